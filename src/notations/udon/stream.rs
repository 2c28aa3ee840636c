//! The parser that the library offers.

use super::Event;
use super::lines::{Lines, Refusal};
use super::reader::Reader;

/// Takes UDON in chunks, and gives the same events wherever they are cut.
///
/// The input is UTF-8, or UTF-16 with a byte order mark. A line's events come when the line ends, but those that
/// depend on the next line's column wait for it.
///
/// ```
/// use urd_compiler::udon::{Container, EventKind, Parser};
///
/// let mut parser = Parser::new();
/// assert!(parser.feed(b"|ferry :sea").is_empty());
/// let events = parser.feed(b"ts 12\n");
/// let texts: Vec<_> = events.iter().map(|event| event.text.as_str()).collect();
/// assert_eq!(texts, ["", "ferry", "seats", "12"]);
/// assert_eq!(parser.finish()[0].kind, EventKind::End(Container::Element));
/// ```
#[derive(Debug, Default)]
pub struct Parser {
    lines: Lines,
    reader: Reader,
    has_given_up: bool,
}

impl Parser {
    pub fn new() -> Self {
        Self::default()
    }

    /// The events that this chunk completes.
    #[must_use = "each event is handed out once"]
    pub fn feed(&mut self, chunk: &[u8]) -> Vec<Event> {
        if !self.has_given_up {
            let read = self.lines.feed(chunk, &mut |line| self.reader.read(line));
            self.give_up_on(read);
        }
        self.reader.take_events()
    }

    /// Ends the input, and gives the remaining events.
    #[must_use = "each event is handed out once"]
    pub fn finish(mut self) -> Vec<Event> {
        if !self.has_given_up {
            let read = self.lines.finish(&mut |line| self.reader.read(line));
            self.give_up_on(read);
        }
        self.reader.finish()
    }

    fn give_up_on(&mut self, read: Result<(), Refusal>) {
        if let Err((fault, at)) = read {
            self.has_given_up = true;
            self.reader.give_up(fault, at);
        }
    }
}
