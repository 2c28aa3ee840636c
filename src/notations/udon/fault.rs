//! What can be wrong with a document, and the words for it.

use std::fmt;

use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::source::Span;

/// Something wrong, or probably not meant. It displays as its message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fault {
    Tab,
    UnclosedString,
    /// Of an element or a key.
    UnclosedName,
    UnclosedId,
    UnclosedList,
    /// An embedded element, an inline directive or inline raw content.
    UnclosedBrace,
    UnclosedComment,
    UnclosedInterpolation,
    UnclosedFreeform,
    MalformedLabel,
    ReservedSuffix,
    SecondId,
    StrayText,
    LateAttribute,
    MisplacedElement,
    /// The container that passes the limit is left out, with all that it holds.
    TooDeep,
    UnevenText,
    UnevenSiblings,
    /// A no-break space or the like, in a key or before a marker.
    OddSpace,
    /// The input ends before this line.
    BadEncoding,
    /// The input ends before this line.
    LineTooLong,
}

impl Fault {
    /// The code under which `urd` reports it.
    pub fn code(self) -> Code {
        self.wording().0
    }

    pub fn severity(self) -> Severity {
        self.code().severity()
    }

    pub(super) fn diagnostic(self, span: Span) -> Diagnostic {
        let (code, message, help) = self.wording();
        let mut diagnostic = Diagnostic::new(code, span, message);
        diagnostic.help(help);
        diagnostic
    }

    fn wording(self) -> (Code, &'static str, &'static str) {
        const QUOTE: &str = "End it with the same quote, on the same line.";
        match self {
            Self::Tab => (Code::UDON_TAB, "A tab is used to indent or to separate.", "Use spaces."),
            Self::UnclosedString => (Code::UDON_UNCLOSED_QUOTE, "This string is never closed.", QUOTE),
            Self::UnclosedName => (Code::UDON_UNCLOSED_QUOTE, "This quoted name is never closed.", QUOTE),
            Self::UnclosedId => (
                Code::UDON_UNCLOSED_ID,
                "This id is never closed.",
                "Write one value and then ']', on the same line. Quote a value that has brackets or quotes in it.",
            ),
            Self::UnclosedList => (Code::UDON_UNCLOSED_LIST, "This list is never closed.", "End it with ']'."),
            Self::UnclosedBrace => (
                Code::UDON_UNCLOSED_BRACE,
                "This brace is never closed.",
                "End it with '}'. Each '{' inside it needs a '}' of its own.",
            ),
            Self::UnclosedComment => (
                Code::UDON_UNCLOSED_BRACE,
                "This comment is never closed.",
                "End it with '}'. If its braces do not balance, make it a line comment.",
            ),
            Self::UnclosedInterpolation => (
                Code::UDON_UNCLOSED_INTERPOLATION,
                "This interpolation is never closed.",
                "End it with '}}', on the same line.",
            ),
            Self::UnclosedFreeform => (
                Code::UDON_UNCLOSED_FREEFORM,
                "This freeform block is never closed.",
                "Start a later line with ```, no further right than this one.",
            ),
            Self::MalformedLabel => (
                Code::UDON_RAW_LABEL,
                "Raw content needs a label between two colons.",
                "Write it without spaces, as in !:sql: or !{:sql: text}.",
            ),
            Self::ReservedSuffix => (
                Code::UDON_RESERVED_SUFFIX,
                "A suffix directly after a class is reserved.",
                "Put it after the name or the id, or put a space before it.",
            ),
            Self::SecondId => {
                (Code::UDON_SECOND_ID, "This element already has an id.", "Remove one, or make it a class.")
            }
            Self::StrayText => (
                Code::UDON_STRAY_TEXT,
                "Text follows the end of an attribute.",
                "Quote the whole value, or move the text to a line of its own.",
            ),
            Self::LateAttribute => (
                Code::UDON_LATE_ATTRIBUTE,
                "This attribute comes after its element's content.",
                "Move it above the content. If the line is prose, put an apostrophe before it.",
            ),
            Self::MisplacedElement => (
                Code::UDON_MISPLACED_ELEMENT,
                "An element between braces needs braces of its own.",
                "Write it as |{name text}. If the pipe is text, put a space after it.",
            ),
            Self::TooDeep => (
                Code::UDON_TOO_DEEP,
                "This is nested too deeply, and is left out.",
                "Close what lies around it, or move it out and refer to it with @[id].",
            ),
            Self::UnevenText => (
                Code::UDON_UNEVEN_TEXT,
                "Inconsistent indentation: this line starts left of the text above it.",
                "Indent the first line no further than any other.",
            ),
            Self::UnevenSiblings => (
                Code::UDON_UNEVEN_SIBLINGS,
                "This element starts left of its earlier siblings.",
                "Start siblings in the same column.",
            ),
            Self::OddSpace => (
                Code::UDON_ODD_SPACE,
                "This is a no-break space or the like, so it neither indents nor separates.",
                "Replace it with an ordinary space.",
            ),
            Self::BadEncoding => {
                (Code::NOT_UTF8, "The input is neither UTF-8 nor UTF-16 with a byte order mark.", "Save it as UTF-8.")
            }
            Self::LineTooLong => (Code::FILE_TOO_LARGE, "This line is too long.", "Split it."),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.wording().1)
    }
}
