//! Runs of `?` lines that will not do what they seem to.

use std::ops::Range;

use super::Validator;
use super::datum::Demands;
use crate::diagnostic::Code;
use crate::world::{Body, Owner, Slot, Step, StepKind};

/// A run that does not gate a choice.
struct Branch {
    tests: Range<usize>,
    end: usize,
}

impl<'w> Validator<'w> {
    pub(super) fn check_branches(&mut self, owner: Owner, body: &Body) {
        let runs = body.steps.iter().enumerate().filter(|(_, step)| step.slot != Slot::Gate);
        let branches = runs
            .filter_map(|(first, step)| step.opens().map(|(tests, end)| Branch { tests: first..first + tests, end }));
        if self.extended && matches!(owner, Owner::Choice(_)) {
            self.check_first_branch(&body.steps);
        }
        let mut demands: Option<(Demands, usize)> = None;
        let mut previous: Option<Branch> = None;
        let mut only_tests_so_far = true;
        for branch in branches {
            let since = previous.as_ref().map_or(0, |previous| previous.tests.end);
            only_tests_so_far &=
                since == branch.tests.start && previous.as_ref().is_none_or(|outer| outer.end >= branch.end);
            let starts_branch = match owner {
                Owner::Choice(_) => !only_tests_so_far,
                Owner::Section(_) => previous.is_some(),
                _ => false,
            };
            if starts_branch && !self.extended {
                let (demands, done) = demands.get_or_insert_default();
                self.demand(demands, &body.steps[*done..branch.tests.start]);
                *done = branch.tests.end;
                let contradicts = self.demand(demands, &body.steps[branch.tests.clone()]);
                self.report_branch(owner, &body.steps[branch.tests.start], contradicts);
            }
            self.check_guards_something(owner, &body.steps, &branch);
            previous = Some(branch);
        }
    }

    /// Adds the conditions among `steps`, and says whether one of them contradicts those before it.
    fn demand(&self, demands: &mut Demands<'w>, steps: &[Step]) -> bool {
        let conditions = steps.iter().filter(|step| step.slot == Slot::Condition).filter_map(Step::condition);
        conditions.filter(|condition| !demands.add(condition, self.world, self.sources)).count() > 0
    }

    fn report_branch(&mut self, owner: Owner, first: &Step, contradicts: bool) {
        let holder = if matches!(owner, Owner::Choice(_)) { "choice" } else { "section" };
        let message = if contradicts {
            format!(
                "Format 1 needs all branches to hold at once, and this one contradicts another: the {holder} can never appear."
            )
        } else if first.slot == Slot::Condition {
            format!("This starts a branch, but format 1 makes it a condition of the whole {holder}.")
        } else {
            "This starts a branch, but format 1 has none.".to_owned()
        };
        self.report(Code::FLATTENED_BRANCH, first.span, message)
            .help(format!("Give each branch its own {holder}, or compile with --extended."));
    }

    fn check_guards_something(&mut self, owner: Owner, steps: &[Step], branch: &Branch) {
        let (first, guarded) = (&steps[branch.tests.start], &steps[branch.tests.end..branch.end]);
        let is_reported = first.slot == Slot::Lost && (!self.extended || matches!(owner, Owner::Preamble(_)));
        let is_idle = match guarded.first().map(|step| &step.kind) {
            Some(StepKind::Declaration) => !matches!(owner, Owner::Phase(_)),
            Some(StepKind::Blocked(_)) | None => matches!(owner, Owner::Location(_) | Owner::Sequence(_)),
            Some(_) => false,
        };
        if is_idle && !is_reported {
            let found = self.report(
                Code::GUARDS_NOTHING,
                first.span,
                "This condition does not guard the exit or presence list beside it.",
            );
            found.help("Indent an exit's conditions under the exit. A presence list cannot have any.");
        }
    }

    fn check_first_branch(&mut self, steps: &[Step]) {
        let Some((_, end)) = steps.first().and_then(Step::opens) else { return };
        let acts = steps[..end].iter().any(|step| matches!(step.kind, StepKind::Effect(_) | StepKind::Jump(_)));
        if let Some(next) = steps[end..].iter().find(|step| step.opens().is_some()).filter(|_| !acts) {
            let message =
                "This first branch has no effect and no jump, and the choice is offered even when it does not hold.";
            let found =
                self.report(Code::BRANCH_MEANT_AS_GATE, steps[0].span, message).related(next.span, "the next branch");
            found.help("If it should gate the whole choice, indent the later '?' lines and their text under it.");
        }
    }
}
