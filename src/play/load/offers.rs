//! Decides where each section, sequence and loose action is offered.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::words::quote;
use crate::play::story::{
    ChoiceId, Jump, LocationId, Offer, Offers, RuleId, SectionId, SequenceId, Step, Test, action_triggers, all_steps,
};
use crate::play::{Home, Story, offered_sections};

/// `loose` are the actions that stand outside any section and location.
pub fn arrange(story: &mut Story, loose: impl Iterator<Item = (ChoiceId, Vec<Test>)>) {
    offer_actions(story, loose);
    offer_sections(story);
    for index in 0..story.sequences.len() {
        offers_at(story, story.sequences[index].location).sequences.push(SequenceId(index));
    }
    let first = (!story.locations.is_empty()).then_some(LocationId(0));
    story.start = story.start.or(story[story.player].start).or(story.entry.and_then(|id| story[id].location)).or(first);
    story.warnings = [dead_rules(story), dead_lines(story)].concat();
}

fn offers_at(story: &mut Story, location: Option<LocationId>) -> &mut Offers {
    match location {
        Some(LocationId(index)) => &mut story.locations[index].offers,
        None => &mut story.everywhere,
    }
}

/// The scripts of all but sections and choices.
fn outer_scripts(story: &Story) -> impl Iterator<Item = &[Step]> {
    let offers = story.locations.iter().map(|location| &location.offers);
    let offers = offers.chain(story.phases.iter().map(|phase| &phase.offers)).chain([&story.everywhere]);
    offers.map(|offers| &offers.script[..]).chain(story.sequences.iter().map(|sequence| &sequence.script[..]))
}

fn offer_actions(story: &mut Story, loose: impl Iterator<Item = (ChoiceId, Vec<Test>)>) {
    let steps = outer_scripts(story).chain(story.choices.iter().map(|choice| &choice.script[..])).flat_map(all_steps);
    let placed: FxHashSet<_> = steps.filter_map(Step::offer).map(|offer| offer.choice).collect();
    for (choice, mut gate) in loose.filter(|(choice, _)| !placed.contains(choice)) {
        // No script holds its gate, which is what format 1 has beyond the choice's own tests.
        let branches = all_steps(&story[choice].script).flat_map(|step| match step {
            Step::When(branch, _) => &story[*branch].tests[..],
            Step::Choice(offer) => &offer.gate,
            _ => &[],
        });
        let own: FxHashSet<_> = branches.flat_map(|test| &test.0).map(|condition| &condition.written).collect();
        gate.retain(|test| !test.0.iter().all(|condition| own.contains(&condition.written)));
        story.everywhere.script.push(Step::Choice(Offer { choice, gate }));
    }
}

/// Each jump to a section, after the section that it stands in.
fn jumps(story: &Story) -> Vec<(Option<SectionId>, SectionId)> {
    let mut jumps = Vec::new();
    let sections =
        story.sections.iter().enumerate().map(|(index, section)| (Some(SectionId(index)), &section.script[..]));
    let mut seen = FxHashSet::default();
    for (from, script) in outer_scripts(story).map(|script| (None, script)).chain(sections) {
        let mut scripts = vec![script];
        while let Some(script) = scripts.pop() {
            for step in all_steps(script) {
                match step {
                    Step::Choice(offer) if seen.insert(offer.choice) => scripts.push(&story[offer.choice].script),
                    // A jump back to its own top is no way into a section.
                    &Step::Jump(Jump::Section(to)) if from != Some(to) => jumps.push((from, to)),
                    _ => {}
                }
            }
        }
    }
    jumps
}

fn offer_sections(story: &mut Story) {
    for index in 0..story.sections.len() {
        let first_choice = all_steps(&story.sections[index].script).find_map(Step::offer);
        let phase = first_choice.and_then(|offer| story[offer.choice].phase);
        story.sections[index].phase = story.sections[index].phase.or(phase);
    }
    let homes: Vec<_> = (0..story.sections.len()).map(|index| home(story, SectionId(index))).collect();
    let jumps = jumps(story).into_iter().map(|(from, to)| (from.map(|from| from.0), to.0));
    for id in offered_sections(&homes, jumps).into_iter().map(SectionId) {
        story.sections[id.0].is_offered = true;
        match story[id].phase {
            Some(phase) => story.phases[phase.0].offers.sections.push(id),
            None => offers_at(story, story[id].location).sections.push(id),
        }
    }
}

fn home(story: &Story, section: SectionId) -> Home<Option<&str>> {
    let section = &story[section];
    let file = || Home::File(section.id.split('/').next());
    let location = section.location.map(|location| Home::Location(location.0));
    section.phase.map(|phase| Home::Phase(phase.0)).or(location).unwrap_or_else(file)
}

/// Format 1 keeps an effect that follows a jump, so the compiler has no loss to report.
fn dead_lines(story: &Story) -> Vec<String> {
    fn has_dead_step(steps: &[Step]) -> bool {
        let is_jump = |step: &Step| matches!(step, Step::Jump(_));
        steps.iter().skip_while(|step| !is_jump(step)).any(|step| !is_jump(step))
            || steps.iter().any(|step| matches!(step, Step::When(_, then) if has_dead_step(then)))
    }
    let locations = story.locations.iter().map(|location| ("location", &location.id, &location.offers.script));
    let phases = story.phases.iter().map(|phase| ("phase", &phase.id, &phase.offers.script));
    let sections = story.sections.iter().map(|section| ("section", &section.id, &section.script));
    let choices = story.choices.iter().map(|choice| ("choice", &choice.id, &choice.script));
    let dead = locations.chain(phases).chain(sections).chain(choices).filter(|(.., script)| has_dead_step(script));
    dead.map(|(noun, id, _)| format!("in the {noun} {}, the lines after a jump are never played", quote(id))).collect()
}

/// The compiler does not check the name in `action NAME`.
fn dead_rules(story: &Story) -> Vec<String> {
    let named = |kind: &'static str| story.triggered.iter().filter(move |(trigger, _)| trigger.starts_with(kind));
    let mut dead: FxHashMap<_, _> = named("action ").chain(named("phase_is ")).collect();
    if !dead.is_empty() {
        let actions = story.choices.iter().flat_map(|choice| action_triggers(&choice.id));
        for trigger in actions.chain(story.phases.iter().map(|phase| format!("phase_is {}", phase.id))) {
            dead.remove(&trigger);
        }
    }
    let mut dead: Vec<_> =
        dead.into_iter().flat_map(|(trigger, rules)| rules.iter().map(move |&id| (id, trigger))).collect();
    dead.sort();
    let warning = |(rule, trigger): (RuleId, &String)| {
        let (kind, name) = trigger.split_once(' ').unwrap_or_default();
        let noun = if kind == "action" { "choice" } else { "phase" };
        format!("the rule {} never fires: no {noun} has the id {}", quote(&story[rule].name), quote(name))
    };
    dead.into_iter().map(warning).collect()
}
