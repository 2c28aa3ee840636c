//! VALIDATE: what is wrong with a world whose names all resolve. It changes nothing.

mod analysis;
mod branches;
mod datum;
mod fidelity;
mod logic;
pub mod reach;
mod structure;
mod usage;
mod values;

use crate::diagnostic::suggest::Suggester;
use crate::diagnostic::words::quote;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::source::{Sources, Span};
use crate::world::{PropertyId, World};

struct Validator<'w> {
    world: &'w World,
    sources: &'w Sources,
    diagnostics: &'w mut Diagnostics,
    extended: bool,
    suggester: Suggester,
}

pub fn validate(world: &World, sources: &Sources, extended: bool, diagnostics: &mut Diagnostics) {
    let mut validator = Validator { world, sources, diagnostics, extended, suggester: Suggester::default() };
    validator.check_declared_values();
    validator.check_logic();
    validator.check_structure();
    // A line with an error may be the very test or effect that the analysis would miss.
    if !validator.diagnostics.has_errors() {
        validator.analyse();
    }
    validator.check_fidelity();
}

impl<'w> Validator<'w> {
    fn text(&self, span: Span) -> &'w str {
        self.sources.text(span)
    }

    fn report(
        &mut self,
        code: Code,
        span: Span,
        message: impl Into<std::borrow::Cow<'static, str>>,
    ) -> &mut Diagnostic {
        self.diagnostics.report(code, span, message)
    }

    /// `'Ferryman.fare'`
    fn property_name(&self, id: PropertyId) -> String {
        let property = &self.world[id];
        let short = |span| &self.text(span)[..Span::len(span).min(80)];
        quote(&[short(self.world[property.owner].name), ".", short(property.name)].concat())
    }
}
