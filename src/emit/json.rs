//! Lays out JSON with two-space indents. serde_json would test each byte of each key and string, which costs
//! more than LINK and VALIDATE together; here it is left the numbers, and the strings that need escapes.

use std::io::{self, Write};

const BUFFER_SIZE: usize = 1 << 16;

pub struct Json<'o> {
    out: &'o mut dyn Write,
    /// The first failure. Nothing is written after it.
    written: io::Result<()>,
    buffer: Vec<u8>,
    /// A comma, a line end and the indentation.
    separator: Vec<u8>,
    /// The innermost list or object has no member yet.
    is_empty: bool,
}

impl<'o> Json<'o> {
    pub fn new(out: &'o mut dyn Write) -> Self {
        Self {
            out,
            written: Ok(()),
            buffer: Vec::with_capacity(BUFFER_SIZE + 4096),
            separator: b",\n".to_vec(),
            is_empty: true,
        }
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.buffer.push(b'\n');
        self.hand_over();
        self.written
    }

    fn hand_over(&mut self) {
        if self.written.is_ok() {
            self.written = self.out.write_all(&self.buffer);
        }
        self.buffer.clear();
    }

    pub fn open(&mut self, bracket: u8) {
        self.buffer.push(bracket);
        self.separator.extend_from_slice(b"  ");
        self.is_empty = true;
    }

    pub fn close(&mut self, bracket: u8) {
        self.separator.truncate(self.separator.len() - 2);
        if !std::mem::take(&mut self.is_empty) {
            self.buffer.extend_from_slice(&self.separator[1..]);
        }
        self.buffer.push(bracket);
        if self.buffer.len() >= BUFFER_SIZE {
            self.hand_over();
        }
    }

    /// Starts the next member of a list.
    #[inline]
    pub fn item(&mut self) -> &mut Self {
        self.buffer.extend_from_slice(&self.separator[usize::from(std::mem::take(&mut self.is_empty))..]);
        self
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
        if needs_escapes(&self.buffer[start..]) {
            let text = String::from_utf8_lossy(&self.buffer[start..]).into_owned();
            self.buffer.truncate(start - 1);
            self.scalar(text);
        } else {
            self.buffer.push(b'"');
        }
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

/// Tests whole blocks without an early exit, which the compiler turns into vector instructions.
fn needs_escapes(text: &[u8]) -> bool {
    fn in_block<const N: usize>(block: &[u8; N]) -> bool {
        block.iter().fold(false, |found, &byte| found | (byte < b' ') | (byte == b'"') | (byte == b'\\'))
    }
    match (text.last_chunk::<16>(), text.first_chunk::<8>().zip(text.last_chunk::<8>())) {
        (Some(last), _) => in_block(last) || text.as_chunks::<16>().0.iter().any(in_block),
        (None, Some((first, last))) => in_block(first) | in_block(last),
        (None, None) => text.iter().any(|&byte| in_block(&[byte])),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_are_escaped_as_serde_json_would_wherever_the_character_stands() {
        for odd in ['"', '\\', '\n', '\x1F', '\x7F', 'é'] {
            for (before, after) in (0..40).flat_map(|before| (0..20).map(move |after| (before, after))) {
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
