//! Lays out JSON with two-space indents. serde_json would test each byte of each key and string, which costs
//! more than LINK and VALIDATE together; here it is left the numbers, and the strings that need escapes.

use std::io::{self, Write};

const BUFFER_SIZE: usize = 1 << 16;

pub struct Json<'o> {
    /// Without one, all stays in the buffer.
    out: Option<&'o mut dyn Write>,
    /// The first failure. Nothing is written after it.
    written: io::Result<()>,
    buffer: Vec<u8>,
    indent: usize,
    /// The innermost list or object has no member yet.
    is_empty: bool,
}

impl<'o> Json<'o> {
    pub fn new(out: &'o mut dyn Write) -> Self {
        Self {
            out: Some(out),
            written: Ok(()),
            buffer: Vec::with_capacity(BUFFER_SIZE + 4096),
            indent: 0,
            is_empty: true,
        }
    }

    /// For further members of an object that another writer has begun.
    pub fn continuing(indent: usize, capacity: usize) -> Self {
        Self { out: None, written: Ok(()), buffer: Vec::with_capacity(capacity), indent, is_empty: false }
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.buffer
    }

    pub fn indent(&self) -> usize {
        self.indent
    }

    /// Adds what a [continuing](Self::continuing) writer made.
    pub fn append(&mut self, members: &[u8]) {
        self.hand_over();
        match &mut self.out {
            Some(out) if self.written.is_ok() => self.written = out.write_all(members),
            Some(_) => {}
            None => self.buffer.extend_from_slice(members),
        }
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.buffer.push(b'\n');
        self.hand_over();
        self.written
    }

    fn hand_over(&mut self) {
        let Some(out) = &mut self.out else { return };
        if self.written.is_ok() {
            self.written = out.write_all(&self.buffer);
        }
        self.buffer.clear();
    }

    pub fn open(&mut self, bracket: u8) -> &mut Self {
        self.buffer.push(bracket);
        self.indent += 2;
        self.is_empty = true;
        self
    }

    pub fn close(&mut self, bracket: u8) {
        self.indent -= 2;
        if !std::mem::take(&mut self.is_empty) {
            self.new_line();
        }
        self.buffer.push(bracket);
        if self.buffer.len() >= BUFFER_SIZE {
            self.hand_over();
        }
    }

    /// Starts the next member of a list.
    #[inline]
    pub fn item(&mut self) -> &mut Self {
        if !std::mem::take(&mut self.is_empty) {
            self.buffer.push(b',');
        }
        self.new_line();
        self
    }

    #[inline]
    fn new_line(&mut self) {
        // A copy of a fixed size needs no call; what is too much is cut off again.
        const LINE_START: &[u8; 32] = b"\n                               ";
        let end = self.buffer.len() + 1 + self.indent;
        self.buffer.extend_from_slice(LINE_START);
        if self.indent < LINE_START.len() { self.buffer.truncate(end) } else { self.buffer.resize(end, b' ') }
    }

    /// Starts the next member of an object, under one of the format's own keys.
    #[inline(always)]
    pub fn key(&mut self, key: &'static str) -> &mut Self {
        self.item().buffer.push(b'"');
        self.buffer.extend_from_slice(key.as_bytes());
        self.buffer.extend_from_slice(b"\": ");
        self
    }

    /// Starts the next member of an object, under a writer's name.
    pub fn name(&mut self, name: &str) -> &mut Self {
        self.item().string(name);
        self.buffer.extend_from_slice(b": ");
        self
    }

    pub fn scalar(&mut self, value: impl serde::Serialize) {
        // Writing a number or a boolean to memory cannot fail.
        _ = serde_json::to_writer(&mut self.buffer, &value);
    }

    pub fn string(&mut self, text: &str) {
        self.joined(|pieces| pieces.add([text]));
    }

    /// One string of the pieces that `build` adds.
    #[inline]
    pub fn joined(&mut self, build: impl FnOnce(&mut Pieces<'_>)) {
        self.buffer.push(b'"');
        let start = self.buffer.len();
        build(&mut Pieces(&mut self.buffer));
        self.end_string(start);
    }

    fn end_string(&mut self, start: usize) {
        // Padded to whole chunks and tested with no early exit, sixteen bytes take a few vector instructions.
        let end = self.buffer.len();
        self.buffer.extend_from_slice(&[b' '; 16]);
        let is_special = |&byte: &u8| (byte < b' ') | (byte == b'"') | (byte == b'\\');
        let has_special = |chunk: &[u8; 16]| chunk.iter().fold(false, |found, byte| found | is_special(byte));
        if self.buffer[start..].as_chunks().0.iter().any(has_special) {
            self.buffer.truncate(end);
            return self.escape(start);
        }
        self.buffer[end] = b'"';
        self.buffer.truncate(end + 1);
    }

    #[cold]
    fn escape(&mut self, start: usize) {
        let text = String::from_utf8_lossy(&self.buffer[start..]).into_owned();
        self.buffer.truncate(start - 1);
        self.scalar(text);
    }
}

pub struct Pieces<'b>(&'b mut Vec<u8>);

impl Pieces<'_> {
    #[inline(always)]
    pub fn add<const N: usize>(&mut self, pieces: [&str; N]) {
        for piece in pieces {
            self.0.extend_from_slice(piece.as_bytes());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_are_escaped_as_serde_json_would_wherever_the_character_stands() {
        for odd in '\0'..='ÿ' {
            for (before, after) in (0..18).flat_map(|before| (0..10).map(move |after| (before, after))) {
                let text = format!("{}{odd}{}", "a".repeat(before), "b".repeat(after));
                let mut bytes = Vec::new();
                let mut json = Json::new(&mut bytes);
                json.string(&text);
                json.finish().unwrap();
                assert_eq!(String::from_utf8(bytes).unwrap(), serde_json::to_string(&text).unwrap() + "\n");
            }
        }
    }
}
