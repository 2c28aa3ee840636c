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
    let checks = || {
        let (mut faults, mut losses) = Default::default();
        let mut checker = Validator::new(world, sources, extended, &mut faults);
        let mut keeper = Validator::new(world, sources, extended, &mut losses);
        checker.check_declared_values();
        let copies_fit = keeper.exit_copies_fit();
        // Both take each body in turn: in a large world, fetching it costs more than either check.
        for (owner, body) in world.bodies() {
            checker.check_logic_in(body);
            if copies_fit {
                keeper.check_fidelity(owner, body);
            }
        }
        checker.check_logic_outside_bodies();
        checker.check_structure();
        (faults.list, losses.list)
    };
    // A line with an error may be the very test or effect that the analysis would miss.
    let is_linked = !diagnostics.has_errors();
    let analyse = || {
        let mut found = Diagnostics::default();
        if is_linked {
            Validator::new(world, sources, extended, &mut found).analyse();
        }
        found.list
    };
    let ((faults, losses), analysis) = cores::both(sources, checks, analyse);
    diagnostics.list.extend(faults);
    if !diagnostics.has_errors() {
        diagnostics.list.extend(analysis);
    }
    diagnostics.list.extend(losses);
}

impl<'w> Validator<'w> {
    fn new(world: &'w World, sources: &'w Sources, extended: bool, diagnostics: &'w mut Diagnostics) -> Self {
        Self { world, sources, diagnostics, extended, suggester: Suggester::default() }
    }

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
