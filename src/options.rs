use crate::diagnostic::{Code, Levels};

/// How to compile. Each method does what the command-line flag of its name does.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) extended: bool,
    pub(crate) levels: Levels,
}

impl Options {
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the `x_` keys, which keep what format 1 cannot hold.
    #[must_use]
    pub fn extended(mut self, extended: bool) -> Self {
        self.extended = extended;
        self
    }

    /// Drops warnings with this code. Errors stay.
    #[must_use]
    pub fn allow(mut self, code: Code) -> Self {
        self.levels.allowed.push(code);
        self
    }

    /// Makes warnings with this code errors, even if it is also allowed.
    #[must_use]
    pub fn deny(mut self, code: Code) -> Self {
        self.levels.denied.push(code);
        self
    }

    /// Makes every warning that is not allowed an error.
    #[must_use]
    pub fn deny_warnings(mut self) -> Self {
        self.levels.deny_warnings = true;
        self
    }
}
