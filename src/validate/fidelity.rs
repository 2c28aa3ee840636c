//! What format 1 cannot hold.

use super::Validator;
use crate::diagnostic::Code;
use crate::world::{Body, Choice, Exit, Jump, Owner, Slot, Step, StepKind, Test};

/// Format 1 copies an exit into each choice that takes it, so one file could ask for gigabytes of output.
const MAX_COPIED: usize = 2 << 20;
const USE_EXTENDED: &str = "Compile with --extended to keep them all";

impl Validator<'_> {
    pub(super) fn check_fidelity(&mut self, owner: Owner, body: &Body) {
        if body.is_damaged {
            return;
        }
        let mut lost = body.in_slot(Slot::Lost).peekable();
        let has_jump = lost.peek().is_some() && body.jump().is_some();
        lost.for_each(|step| self.report_lost(owner, has_jump, step));
        self.check_branches(owner, body);
        if !self.extended {
            self.check_conditions_fit(owner, body);
        }
    }

    pub(super) fn exit_copies_fit(&mut self) -> bool {
        let mut copied = vec![0; self.sources.files.len()];
        for choice in &self.world.choices {
            let Some(exit) = self.world.exit_taken(choice) else { continue };
            let copied = &mut copied[choice.label.file.index()];
            *copied += exit.body.steps.last().map_or(0, |last| exit.name.to(last.span).len());
            if *copied > MAX_COPIED {
                let message =
                    format!("This file's choices repeat more than {MAX_COPIED} bytes of the exits that they take.");
                let found =
                    self.report(Code::EXIT_COPIED_TOO_OFTEN, choice.label, message).related(exit.name, "the exit");
                found.help("Move the exit's effects to a rule with the trigger 'enter'.");
                return false;
            }
        }
        true
    }

    fn report_lost(&mut self, owner: Owner, has_jump: bool, step: &Step) {
        let belongs_to_nothing =
            matches!((owner, &step.kind), (Owner::Preamble(_) | Owner::Exit(_), _) | (_, StepKind::Stray));
        if self.extended && !belongs_to_nothing {
            return;
        }
        let choice = if let Owner::Choice(choice) = owner { Some(&self.world[choice]) } else { None };
        // A nested action's own line is reported as a step of the choice above it.
        if choice.is_some_and(|choice| choice.section.is_none() && choice.depth > 0 && is_own_jump(choice, step, self))
        {
            return;
        }
        let (message, help) = why_lost(owner, choice, has_jump, step);
        let help = if belongs_to_nothing { help.to_owned() } else { format!("{help}, or compile with --extended.") };
        let alternatives = step.conditions().map(|(span, _)| span).filter(|&span| span != step.span);
        for span in std::iter::once(step.span).chain(alternatives) {
            self.report(Code::LOST_LINE, span, message).help(help.clone());
        }
    }

    fn check_conditions_fit(&mut self, owner: Owner, body: &Body) {
        let is_any = |step: &&Step| matches!(step.test(), Some(Test::Any(_)));
        match owner {
            Owner::Exit(_) | Owner::Phase(_) => {
                let mut tests = body.in_slot(Slot::Condition).enumerate();
                if let Some((_, step)) = tests.find(|(index, step)| *index > 0 || is_any(step)) {
                    let holder = if matches!(owner, Owner::Exit(_)) { "an exit" } else { "a phase" };
                    let message = format!("In format 1 {holder} holds one plain condition, and no more.");
                    self.report(Code::CONDITIONS_DO_NOT_FIT, step.span, message)
                        .help(format!("{USE_EXTENDED}, or test one property that sums them up."));
                }
            }
            Owner::Section(_) => self.check_any_stands_alone(body.in_slot(Slot::Condition), None),
            Owner::Choice(choice) => {
                let choice = &self.world[choice];
                self.check_any_stands_alone(choice.tests(), self.world.exit_taken(choice));
            }
            Owner::Preamble(_) | Owner::Location(_) | Owner::Sequence(_) => {}
        }
    }

    fn check_any_stands_alone<'s>(&mut self, tests: impl Iterator<Item = &'s Step> + Clone, exit: Option<&Exit>) {
        let Some(any) = tests.clone().filter(|step| matches!(step.test(), Some(Test::Any(_)))).last() else { return };
        let of_exit = exit.into_iter().flat_map(|exit| exit.body.in_slot(Slot::Condition)).map(|step| step.span);
        if let Some(other) = tests.map(|step| step.span).chain(of_exit).find(|&span| span != any.span) {
            let message = "In format 1 '? any:' cannot stand together with another condition.";
            let found =
                self.report(Code::CONDITIONS_DO_NOT_FIT, any.span, message).related(other, "the other condition");
            found.help(format!("{USE_EXTENDED}, or write one choice for each alternative."));
        }
    }
}

fn is_own_jump(choice: &Choice, step: &Step, validator: &Validator<'_>) -> bool {
    step.jump().is_some() && !validator.text(choice.label.to(step.span)).contains('\n')
}

/// The message and the help. Unless the line belongs to nothing, the help lacks its ending.
fn why_lost(owner: Owner, choice: Option<&Choice>, has_jump: bool, step: &Step) -> (&'static str, &'static str) {
    macro_rules! lost {
        ($why:literal, $help:literal) => {
            (concat!("This line does not reach the output: ", $why), $help)
        };
    }
    let is_action = choice.is_some_and(|choice| choice.section.is_none());
    match (&step.kind, owner) {
        (StepKind::Stray | StepKind::Declaration, _) => {
            lost!("an exit or presence list cannot be part of a choice.", "Move it out, under the location's heading.")
        }
        (_, Owner::Preamble(_)) => {
            lost!(
                "it stands before any heading.",
                "Put a '# Location' or '== section' above it, or start it with '//'."
            )
        }
        (_, Owner::Exit(_)) => lost!("an exit has one blocked message.", "Join the messages into one line."),
        (StepKind::Blocked(_), _) => lost!("only an exit has a blocked message.", "Indent it under an exit"),
        (StepKind::Choice(_), _) => {
            lost!("outside a section, choices cannot nest, so this one stands alone.", "Put them in a '== section'")
        }
        (StepKind::Effect(_), _) => {
            lost!("only choices, exits, phases and rules have effects.", "Indent it under a choice or an exit")
        }
        (StepKind::Test(..), Owner::Section(_)) => {
            lost!("after a section's first choice, a condition can only gate a choice.", "Put it just above a choice")
        }
        (StepKind::Test(..), _) => {
            lost!("this condition belongs to no choice or exit.", "Indent it under the one that it guards")
        }
        (StepKind::Jump(_), Owner::Choice(_)) if has_jump => {
            lost!("a choice keeps only its first jump.", "Give each jump its own choice")
        }
        (StepKind::Jump(_), Owner::Choice(_)) if is_action => {
            lost!("a choice outside a section cannot jump to one.", "Put the choice in a '== section'")
        }
        (StepKind::Jump(_), Owner::Choice(_)) => {
            lost!("a choice with a target cannot also jump to a section.", "Remove the target")
        }
        (StepKind::Jump(Jump::Section(_)), Owner::Section(_)) => {
            lost!("a section keeps one jump, after its last choice and some text.", "Move it there or into a choice")
        }
        (StepKind::Jump(_), _) => lost!("here only a choice can jump.", "Indent it under a choice"),
        (StepKind::Say { .. } | StepKind::Narrate { .. }, Owner::Choice(_)) if is_action => {
            lost!("a choice outside a section keeps no text.", "Put the choice in a '== section'")
        }
        (StepKind::Say { .. } | StepKind::Narrate { .. }, Owner::Choice(_)) => {
            lost!(
                "a choice keeps one line of speech, and no narration.",
                "Move it to a section that the choice jumps to"
            )
        }
        (StepKind::Say { .. } | StepKind::Narrate { .. }, Owner::Section(_)) => {
            lost!("text between two choices has no field.", "Move it above the first choice or below the last")
        }
        (StepKind::Say { .. } | StepKind::Narrate { actor: Some(_), .. }, _) => {
            lost!("a location's description takes only prose.", "Put it in a '== section'")
        }
        (StepKind::Narrate { actor: None, .. }, _) => {
            lost!(
                "a location's description ends at its first presence list, exit or choice.",
                "Move it up under the heading"
            )
        }
    }
}
