//! Bytes, cut anywhere, to whole lines of text.

use std::ops::Range;

use super::Fault;
use crate::source::decode::decode;

const MAX_LINE_BYTES: usize = 16 << 20;

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";
const UTF16_LITTLE_MARK: &[u8] = b"\xFF\xFE";
const UTF16_BIG_MARK: &[u8] = b"\xFE\xFF";

/// Without its line end.
#[derive(Clone, Copy)]
pub struct Line<'t> {
    pub text: &'t str,
    pub start: usize,
}

impl Line<'_> {
    pub fn span(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub fn skip(self, bytes: usize) -> Self {
        Self { text: &self.text[bytes..], start: self.start + bytes }
    }

    /// How many bytes at its start are among these characters.
    pub fn leading(self, characters: &[char]) -> usize {
        self.text.len() - self.text.trim_start_matches(characters).len()
    }
}

/// Why no more can be read, and where.
pub type Refusal = (Fault, usize);

#[derive(Debug, Default)]
pub struct Lines {
    /// The byte order mark of the input's encoding, once that is known.
    mark: Option<&'static [u8]>,
    unfinished: Vec<u8>,
    /// Where the unfinished line starts.
    offset: usize,
    is_after_return: bool,
}

impl Lines {
    pub fn feed(&mut self, bytes: &[u8], take: &mut impl FnMut(Line<'_>)) -> Result<(), Refusal> {
        for &byte in bytes {
            self.unfinished.push(byte);
            if self.mark.is_none() {
                self.find_mark();
            }
            match (self.mark, &self.unfinished[..]) {
                (Some(UTF8_MARK), &[.., end @ (b'\n' | b'\r')]) => self.end_line(end, 1, take)?,
                (Some(UTF16_LITTLE_MARK), &[.., end @ (b'\n' | b'\r'), 0])
                | (Some(UTF16_BIG_MARK), &[.., 0, end @ (b'\n' | b'\r')])
                    if self.unfinished.len().is_multiple_of(2) =>
                {
                    self.end_line(end, 2, take)?;
                }
                _ if self.unfinished.len() > MAX_LINE_BYTES => return Err((Fault::LineTooLong, self.offset)),
                _ => {}
            }
        }
        Ok(())
    }

    pub fn finish(&mut self, take: &mut impl FnMut(Line<'_>)) -> Result<(), Refusal> {
        if self.unfinished.is_empty() { Ok(()) } else { self.deliver(take) }
    }

    fn find_mark(&mut self) {
        let marks = [UTF8_MARK, UTF16_LITTLE_MARK, UTF16_BIG_MARK];
        match marks.into_iter().find(|mark| mark.starts_with(&self.unfinished)) {
            None => self.mark = Some(UTF8_MARK),
            Some(mark) if mark == self.unfinished => {
                self.mark = Some(mark);
                self.offset = if mark == UTF8_MARK { mark.len() } else { 0 };
                self.unfinished.clear();
            }
            Some(_) => {}
        }
    }

    /// A carriage return ends its line at once, so a line feed right after it is passed over.
    fn end_line(&mut self, end: u8, width: usize, take: &mut impl FnMut(Line<'_>)) -> Result<(), Refusal> {
        self.unfinished.truncate(self.unfinished.len() - width);
        let was_after_return = std::mem::replace(&mut self.is_after_return, end == b'\r');
        if !(was_after_return && end == b'\n' && self.unfinished.is_empty()) {
            self.deliver(take)?;
        }
        self.offset += 1;
        Ok(())
    }

    /// Each line is decoded as a file of its own, with the mark in front.
    fn deliver(&mut self, take: &mut impl FnMut(Line<'_>)) -> Result<(), Refusal> {
        let decoded = decode([self.mark.unwrap_or(UTF8_MARK), &self.unfinished].concat());
        self.unfinished.clear();
        if let Some(fault) = decoded.fault {
            return Err((Fault::BadEncoding, self.offset + fault.at));
        }
        take(Line { text: &decoded.text, start: self.offset });
        self.offset += decoded.text.len();
        Ok(())
    }
}
