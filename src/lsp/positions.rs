//! Byte offsets to the protocol's lines and UTF-16 columns, and back. Neither way reads a whole line.

use lsp_types::{Position, Range};

pub struct Positions {
    /// Where each line starts, and where it ends without its line end.
    lines: Vec<(u32, u32)>,
    /// For each character outside ASCII, its start and its end.
    wide: Vec<[Mark; 2]>,
    /// UTF-16 units that the editor has before the text: one for a byte order mark.
    lead: u32,
}

/// A place, counted from the start of the text.
#[derive(Clone, Copy, Default)]
struct Mark {
    bytes: u32,
    units: u32,
}

impl Positions {
    pub fn new(text: &str, lead: u32) -> Self {
        let (mut lines, mut start) = (Vec::new(), 0);
        for end in memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()) {
            if end >= start {
                lines.push((start as u32, end as u32));
                start = end + if text[end..].starts_with("\r\n") { 2 } else { 1 };
            }
        }
        lines.push((start as u32, text.len() as u32));
        let mut last = Mark::default();
        let marks = |(at, character): (usize, char)| {
            let start = Mark { bytes: at as u32, units: last.units + (at as u32 - last.bytes) };
            let (bytes, units) = (character.len_utf8() as u32, character.len_utf16() as u32);
            last = Mark { bytes: start.bytes + bytes, units: start.units + units };
            [start, last]
        };
        Self {
            lines,
            wide: text.char_indices().filter(|(_, character)| !character.is_ascii()).map(marks).collect(),
            lead,
        }
    }

    /// The last end of a wide character that `is_reached`, and the start of the next.
    fn around(&self, is_reached: impl Fn(Mark) -> bool) -> (Mark, Option<Mark>) {
        let next = self.wide.partition_point(|&[_, end]| is_reached(end));
        let before = next.checked_sub(1).map_or(Mark::default(), |index| self.wide[index][1]);
        (before, self.wide.get(next).map(|&[start, _]| start))
    }

    fn units(&self, offset: u32) -> u32 {
        let (before, _) = self.around(|end| end.bytes <= offset);
        before.units + (offset - before.bytes)
    }

    fn lead_of(&self, line: usize) -> u32 {
        if line == 0 { self.lead } else { 0 }
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.lines.partition_point(|&(start, _)| start <= offset) - 1;
        let (start, end) = self.lines[line];
        Position::new(line as u32, self.units(offset.min(end)) - self.units(start) + self.lead_of(line))
    }

    pub fn range(&self, start: u32, end: u32) -> Range {
        Range::new(self.position(start), self.position(end))
    }

    /// A position past its line's end, or inside a character, moves back.
    pub fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(&(start, end)) = self.lines.get(line as usize) else {
            return self.lines.last().map_or(0, |&(_, end)| end as usize);
        };
        let column = character.saturating_sub(self.lead_of(line as usize));
        let units = self.units(start).saturating_add(column).min(self.units(end));
        let (before, next) = self.around(|end| end.units <= units);
        (before.bytes + (units - before.units)).min(next.map_or(end, |next| next.bytes)) as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_is_where_counting_utf16_puts_it() {
        let lines = ["a🕯é灯b", "", "🕯🕯", "plain", "é"];
        for line_end in ["\n", "\r\n", "\r"] {
            let positions = Positions::new(&lines.join(line_end), 0);
            let mut start = 0;
            for (number, line) in (0..).zip(lines) {
                for at in (0..=line.len()).filter(|&at| line.is_char_boundary(at)) {
                    let position = Position::new(number, line[..at].encode_utf16().count() as u32);
                    assert_eq!(positions.position((start + at) as u32), position);
                    assert_eq!(positions.offset(position), start + at);
                }
                assert_eq!(positions.offset(Position::new(number, u32::MAX)), start + line.len());
                start += line.len() + line_end.len();
            }
        }
    }

    #[test]
    fn half_a_surrogate_pair_is_the_start_of_its_character() {
        assert_eq!(Positions::new("a🕯b", 0).offset(Position::new(0, 2)), 1);
    }
}
