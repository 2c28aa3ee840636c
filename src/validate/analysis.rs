//! Properties that cannot do what their tests and effects suggest.

use rustc_hash::FxHashSet;

use super::Validator;
use super::datum::{Datum, some_between_passes};
use super::usage::{Usage, Usages};
use crate::ast::Operator;
use crate::diagnostic::Code;
use crate::diagnostic::words::quote;
use crate::source::Span;
use crate::world::{Bounds, PropertyId, ValueType};

impl Validator<'_> {
    pub(super) fn analyse(&mut self) {
        let usages = Usages::collect(self.world, self.sources);
        for (id, usage) in (0..).map(PropertyId).zip(&usages.declared) {
            if usage.tests.is_empty() && usage.writes.is_empty() {
                continue;
            }
            let (name, holds) = (self.property_name(id), &self.world[id].holds);
            if self.check_both_tested_and_set(usage, &name) {
                self.check_deadlock(usage, &name);
                match holds {
                    ValueType::Enum(_) if !usage.is_watched => self.check_values_told_apart(usage, &name),
                    ValueType::Integer(bounds) | ValueType::Number(bounds) => {
                        self.check_thresholds(usage, *bounds, &name)
                    }
                    _ => {}
                }
            }
        }
        for (name, usage) in usages.of_undeclared_player.iter().filter(|(name, _)| **name != "container") {
            self.check_both_tested_and_set(usage, &quote(&format!("player.{name}")));
        }
    }

    /// The first in file order, then source order.
    fn first<T, U>(&self, uses: &[(Span, T, U)]) -> Option<Span> {
        uses.iter().map(|(span, ..)| *span).min_by_key(|span| (self.sources.rank(*span), span.start))
    }

    /// Says whether there was nothing to report.
    fn check_both_tested_and_set(&mut self, usage: &Usage<'_>, name: &str) -> bool {
        if usage.writes.is_empty()
            && usage.initial.values.len() <= 1
            && let Some(span) = self.first(&usage.tests)
        {
            let found = self.report(
                Code::NEVER_SET,
                span,
                format!("{name} is tested but never set, so the test always comes out the same."),
            );
            found.help("Set it in an effect, or remove the test.");
            false
        } else if usage.tests.is_empty()
            && !usage.is_watched
            && let Some(span) = self.first(&usage.writes)
        {
            let found = self.report(Code::NEVER_TESTED, span, format!("{name} is set but never tested."));
            found.help("Test it in a condition, or allow this warning if only the game reads it.");
            false
        } else {
            true
        }
    }

    fn check_deadlock(&mut self, usage: &Usage<'_>, name: &str) {
        if !usage.has_free_write
            && let Some(span) = self.first(&usage.writes)
        {
            let message = format!(
                "{name} can never change: every effect on it stands behind a test of it that fails at the start."
            );
            self.report(Code::DEADLOCK, span, message)
                .help("Change it somewhere without that test, or give it another initial value.");
        }
    }

    fn check_values_told_apart(&mut self, usage: &Usage<'_>, name: &str) {
        let tested: FxHashSet<&Datum> = usage.tests.iter().map(|(_, _, value)| value).collect();
        let occurring = usage.writes.iter().map(|(_, _, value)| value).chain(&usage.initial.values);
        let mut alike: FxHashSet<&Datum> =
            occurring.filter(|value| !tested.contains(value) && **value != Datum::Unknown).collect();
        if alike.len() < 2 {
            return;
        }
        let mut writes: Vec<_> =
            usage.writes.iter().filter(|(_, _, value)| !usage.initial.values.contains(value)).collect();
        writes.sort_by_key(|(span, ..)| (self.sources.rank(*span), span.start));
        for (span, _, value) in writes {
            if let (Datum::Text(text), true) = (value, alike.remove(value)) {
                let message =
                    format!("{name} is set to {}, but no test tells that value from the others.", quote(text));
                self.report(Code::UNTESTED_VALUE, *span, message).help("Test for it, or set a value that is tested.");
            }
        }
    }

    fn check_thresholds(&mut self, usage: &Usage<'_>, bounds: Option<Bounds>, name: &str) {
        let mut possible = usage.initial.clone();
        let (mut rises, mut falls) = (false, false);
        for (_, operator, value) in &usage.writes {
            let change = match operator {
                Operator::Assign => {
                    possible.add(value.clone());
                    continue;
                }
                Operator::Add => value.number().unwrap_or_default(),
                Operator::Subtract => -value.number().unwrap_or_default(),
            };
            (rises, falls) = (rises || change > 0.0, falls || change < 0.0);
        }
        let Some((least, greatest)) = possible.extent else { return };
        let (min, max) = bounds
            .map_or((f64::NEG_INFINITY, f64::INFINITY), |bounds| (bounds.min.approximate(), bounds.max.approximate()));
        let extent = (if falls { min } else { least }, if rises { max } else { greatest });
        for (span, comparator, value) in &usage.tests {
            let may_pass = match value.number() {
                Some(number) if rises || falls => some_between_passes(extent, *comparator, number),
                _ => possible.may_pass(*comparator, value),
            };
            if !may_pass {
                let message =
                    format!("This test can never pass: no initial value of {name} and no effect on it gets there.");
                self.report(Code::UNREACHABLE_THRESHOLD, *span, message)
                    .help("Change the number, or add an effect that reaches it.");
            }
        }
    }
}
