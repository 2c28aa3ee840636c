//! What the parser hands out.

use std::ops::Range;

use super::Fault;

/// One step through a document.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Event {
    pub kind: EventKind,
    /// Without quotes or other markup. Empty if the kind says it all.
    pub text: String,
    /// Byte offsets from the start of the input. UTF-16 is counted as the UTF-8 that it decodes to.
    pub span: Range<usize>,
}

impl Event {
    pub(super) fn new(kind: EventKind, text: impl Into<String>, span: Range<usize>) -> Self {
        Self { kind, text: text.into(), span }
    }
}

/// What an [`Event`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EventKind {
    /// Each has its `End`, even in faulty input.
    Start(Container),
    End(Container),
    /// Of the element or directive that has just started, or the label of raw content.
    Name,
    /// The rest of a directive's line, unparsed.
    Arguments,
    /// The key of an attribute, whose value comes next. An id has the key `$id`, a class `class`, a suffix itself.
    Key,
    /// A line or a part of one. A blank line is an empty text.
    Text,
    /// White space between texts or inline forms: a line break as `\n`, or spaces.
    Space,
    /// A line of a raw block, or all of inline raw content.
    RawText,
    /// `!{{expression}}`, unparsed.
    Interpolation,
    /// `@[id]`
    Reference,
    /// `:[id]`
    Merge,
    /// An unquoted string.
    Bare,
    /// A quoted string with its backslashes as written, or a literal part of a template.
    String,
    /// This and the other numbers are spelled as in the source.
    Integer,
    Float,
    Rational,
    Complex,
    /// `true`, or the value of a key that stands alone.
    True,
    False,
    Nil,
    /// Something is wrong at the span.
    Fault(Fault),
}

/// What holds other events.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Container {
    /// `|name`
    Element,
    /// `|{name}`
    Embedded,
    /// `!name`
    Directive,
    /// `!{name}`
    InlineDirective,
    /// `!:label:`
    Raw,
    /// `!{:label: }`
    InlineRaw,
    /// A line of prose that starts with an interpolation.
    InterpolatedLine,
    /// `;` or `;{}`
    Comment,
    /// The lines between two fences.
    Freeform,
    /// The value `[a b]`.
    List,
    /// A value of strings and interpolations.
    Template,
    /// A value that consists of the lines indented under its key.
    Structure,
}
