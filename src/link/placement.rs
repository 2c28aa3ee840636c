//! Gives each step the field of format 1 that holds it. A step that gets none stays `Lost`, and is warned of.

use crate::world::{Choice, Jump, Owner, Slot, Step, StepKind, World};

pub fn place(owner: Owner, steps: &mut [Step], world: &mut World) {
    let mut choices = 0;
    for step in steps.iter_mut() {
        match step.kind {
            StepKind::Choice(_) => (step.slot, choices) = (Slot::Choice, choices + 1),
            StepKind::Declaration => step.slot = Slot::Implied,
            StepKind::Jump(Jump::End) if step.slot == Slot::Lost => step.slot = Slot::Implied,
            _ => {}
        }
    }
    if choices > 1 {
        place_gates(steps, world);
    }
    match owner {
        Owner::Preamble(_) => {}
        Owner::Location(_) => {
            let opening = steps
                .iter()
                .take_while(|step| !matches!(step.kind, StepKind::Choice(_) | StepKind::Declaration))
                .count();
            fill(&mut steps[..opening], Slot::Text, |kind| matches!(kind, StepKind::Narrate { actor: None, .. }));
        }
        Owner::Exit(_) => {
            fill_first(steps, Slot::Speech, |kind| matches!(kind, StepKind::Blocked(_)));
            fill_logic(steps);
        }
        Owner::Sequence(_) => fill(steps, Slot::Text, is_text),
        Owner::Phase(_) => {
            fill(steps, Slot::Text, is_text);
            fill_logic(steps);
        }
        Owner::Section(_) => place_section(steps),
        Owner::Choice(choice) => place_choice(steps, &world[choice]),
    }
}

fn is_text(kind: &StepKind) -> bool {
    matches!(kind, StepKind::Say { .. } | StepKind::Narrate { .. })
}

fn is_speech(kind: &StepKind) -> bool {
    matches!(kind, StepKind::Say { .. })
}

fn is_test(kind: &StepKind) -> bool {
    matches!(kind, StepKind::Test(..))
}

fn fill(steps: &mut [Step], slot: Slot, fits: impl Fn(&StepKind) -> bool) {
    steps.iter_mut().filter(|step| step.slot == Slot::Lost && fits(&step.kind)).for_each(|step| step.slot = slot);
}

fn fill_first(steps: &mut [Step], slot: Slot, fits: impl Fn(&StepKind) -> bool) {
    steps.iter_mut().find(|step| fits(&step.kind)).into_iter().for_each(|step| step.slot = slot);
}

fn fill_logic(steps: &mut [Step]) {
    fill(steps, Slot::Condition, is_test);
    fill(steps, Slot::Effect, |kind| matches!(kind, StepKind::Effect(_)));
}

/// The `?` lines between two choices that guard the second go into its conditions.
fn place_gates(steps: &mut [Step], world: &mut World) {
    let mut previous = None;
    for index in 0..steps.len() {
        let StepKind::Choice(choice) = steps[index].kind else { continue };
        for first in previous.replace(index).map_or(0..0, |previous| previous + 1..index) {
            if let Some((tests, _)) = steps[first].opens().filter(|&(_, end)| index < end) {
                steps[first..first + tests].iter_mut().for_each(|step| step.slot = Slot::Gate);
                world[choice].gate.extend_from_slice(&steps[first..first + tests]);
            }
        }
    }
}

fn place_section(steps: &mut [Step]) {
    let first_choice = steps.iter().position(Step::is_choice).unwrap_or(steps.len());
    let opening = &mut steps[..first_choice];
    fill_first(opening, Slot::Speech, is_speech);
    fill(opening, Slot::Text, is_text);
    fill(opening, Slot::Condition, is_test);

    let Some(last_choice) = steps.iter().rposition(Step::is_choice) else { return };
    let fallthrough = &mut steps[last_choice + 1..];
    fill(fallthrough, Slot::Fallthrough, is_text);
    let has_text = fallthrough.iter().any(|step| step.slot == Slot::Fallthrough);
    place_jumps(fallthrough, |jump| has_text && matches!(jump, Jump::Section(_)));
}

fn place_choice(steps: &mut [Step], choice: &Choice) {
    fill_logic(steps);
    if choice.section.is_some() {
        fill_first(steps, Slot::Speech, is_speech);
    } else {
        steps.iter_mut().filter(|step| step.is_choice()).for_each(|step| step.slot = Slot::Lost);
    }
    let has_goto = choice.section.is_some() && choice.aim.is_none();
    place_jumps(steps, |jump| has_goto || matches!(jump, Jump::Exit(_)));
}

/// The first jump stands, if it `fits`. One on a choice's own line is the first, and comes already marked.
fn place_jumps(steps: &mut [Step], fits: impl Fn(Jump) -> bool) {
    let own = steps.iter().position(|step| step.slot == Slot::Jump);
    let Some(first) = own.or_else(|| steps.iter().position(|step| step.jump().is_some())) else { return };
    let Some(jump) = steps[first].jump() else { return };
    if jump == Jump::End || fits(jump) {
        steps[first].slot = Slot::Jump;
        fill(steps, Slot::Implied, |kind| matches!(kind, StepKind::Jump(same) if *same == jump));
    } else {
        steps[first].slot = Slot::Lost;
    }
}
