use std::fmt;
use std::str::FromStr;

use super::Severity;
use super::codes::TABLE;

/// A diagnostic's lasting name, such as `URD301`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code(pub(super) u16);

pub(super) struct Row {
    pub code: Code,
    pub severity: Severity,
    pub title: &'static str,
    pub explanation: &'static str,
}

impl Code {
    /// Every code, in order.
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|row| row.code)
    }

    fn row(self) -> &'static Row {
        &TABLE[TABLE.partition_point(|row| row.code < self)]
    }

    /// A few words on what the code stands for.
    pub fn title(self) -> &'static str {
        self.row().title
    }

    /// When it arises and what to do, in Markdown.
    pub fn explanation(self) -> &'static str {
        self.row().explanation
    }

    /// The severity that it usually has.
    pub fn severity(self) -> Severity {
        self.row().severity
    }
}

impl fmt::Display for Code {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "URD{}", self.0)
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// The text is not one of [`Code::all`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownCode(String);

impl fmt::Display for UnknownCode {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?} is not a diagnostic code; `urd explain` lists them", self.0)
    }
}

impl std::error::Error for UnknownCode {}

/// Takes `URD301`, `urd301` and `301`.
impl FromStr for Code {
    type Err = UnknownCode;

    fn from_str(text: &str) -> Result<Self, UnknownCode> {
        let number = text.to_ascii_uppercase().trim_start_matches("URD").parse().ok();
        Self::all().find(|code| Some(code.0) == number).ok_or_else(|| UnknownCode(text.to_owned()))
    }
}
