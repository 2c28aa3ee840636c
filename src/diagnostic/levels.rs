use super::{Code, Diagnostic, Severity};

/// Which warnings are dropped, and which count as errors.
#[derive(Clone, Debug, Default)]
pub struct Levels {
    pub allowed: Vec<Code>,
    pub denied: Vec<Code>,
    pub deny_warnings: bool,
}

impl Levels {
    /// An error stays an error. A denied code beats an allowed one, which beats denying all warnings.
    pub fn apply(&self, diagnostics: &mut Vec<Diagnostic>) {
        diagnostics.retain_mut(|diagnostic| {
            let is_allowed = self.allowed.contains(&diagnostic.code);
            if self.denied.contains(&diagnostic.code) || (self.deny_warnings && !is_allowed) {
                diagnostic.severity = Severity::Error;
            }
            diagnostic.is_error() || !is_allowed
        });
    }
}
