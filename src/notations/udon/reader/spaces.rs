//! White space that looks like a space but is text, as in what was pasted from a web page.

use super::Reader;
use crate::notations::udon::Fault;
use crate::notations::udon::lines::Line;

impl Reader {
    pub(super) fn check_spaces(&mut self, text: Line<'_>) {
        let mut odd = text.text.match_indices(|character: char| character.is_whitespace() && !character.is_ascii());
        if let Some((at, space)) = odd.next() {
            self.sink.fault(Fault::OddSpace, text.start + at..text.start + at + space.len());
        }
    }

    /// Text may start with such a space, but before a marker it was meant as indentation or as a separator.
    pub(super) fn check_spaces_before_marker(&mut self, text: Line<'_>) {
        let after = text.text.trim_start();
        if after.starts_with(['|', ':', '!', ';']) {
            self.check_spaces(Line { text: &text.text[..text.text.len() - after.len()], ..text });
        }
    }
}
