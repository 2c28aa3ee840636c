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

use crate::cores;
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
    let run = |check: fn(&mut Validator<'_>)| {
        let mut found = Diagnostics::default();
        check(&mut Validator { world, sources, diagnostics: &mut found, extended, suggester: Suggester::default() });
        found.list
    };
    let checks = || {
        let faults = run(|validator| {
            validator.check_declared_values();
            validator.check_logic();
            validator.check_structure();
        });
        (faults, run(|validator| validator.check_fidelity()))
    };
    // A line with an error may be the very test or effect that the analysis would miss.
    let is_linked = !diagnostics.has_errors();
    let analyse = || if is_linked { run(|validator| validator.analyse()) } else { Vec::new() };
    let ((faults, losses), analysis) = cores::both(sources, checks, analyse);
    diagnostics.list.extend(faults);
    if !diagnostics.has_errors() {
        diagnostics.list.extend(analysis);
    }
    diagnostics.list.extend(losses);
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
