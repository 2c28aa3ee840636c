//! The player's lines, typed or from a file that any editor saved.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read};

const LONGEST_LINE: u64 = 1 << 20;

pub struct Keyboard<R> {
    input: R,
    /// A lone CR ends a line too, so one read may bring several.
    waiting: VecDeque<String>,
}

impl<R: BufRead> Keyboard<R> {
    pub fn new(input: R) -> Self {
        Self { input, waiting: VecDeque::new() }
    }

    /// The next line, trimmed, or `None` at the end of the input.
    pub fn line(&mut self) -> io::Result<Option<String>> {
        if self.waiting.is_empty() {
            let mut bytes = Vec::new();
            match self.input.by_ref().take(LONGEST_LINE + 1).read_until(b'\n', &mut bytes)? as u64 {
                0 => return Ok(None),
                1..=LONGEST_LINE => {}
                _ => return Err(io::Error::other(format!("a line has more than {LONGEST_LINE} bytes"))),
            }
            // Without its mark and its zeros, UTF-16 reads as the numbers and commands that it holds.
            let marks: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];
            let mark = marks.into_iter().find(|mark| bytes.starts_with(mark)).map_or(0, <[u8]>::len);
            let text = String::from_utf8_lossy(&bytes[mark..]).replace('\0', "");
            self.waiting.extend(text.trim().split('\r').map(|line| line.trim().to_owned()));
        }
        Ok(self.waiting.pop_front())
    }
}
