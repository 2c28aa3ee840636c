//! Completes LINK's mentions with the declarations, and says which of them are one name.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::link::mention::{Mention, Role, Symbol};
use crate::source::{Sources, Span};
use crate::world::{
    EntityId, ExitId, LocationId, PhaseId, PropertyId, RuleId, SectionId, SequenceId, Trigger, TypeId, World,
};

pub fn all_mentions(linked: &[Mention], world: &World, sources: &Sources) -> Vec<Mention> {
    let mut all = declarations(world);
    all.extend(parts_of_action_ids(world, sources));
    all.extend(linked.iter().map(|&found| Mention { span: without_quotes(found.span, sources), ..found }));
    // A line may be resolved twice, as a gate and with its choice.
    let mut seen = FxHashSet::default();
    all.retain(|found| seen.insert((found.span, found.symbol)));
    all.sort_by_key(|found| found.span);
    all
}

fn without_quotes(span: Span, sources: &Sources) -> Span {
    match sources.text(span).as_bytes() {
        [first @ (b'"' | b'\''), .., last] if first == last => span.part(1..span.len() - 1),
        _ => span,
    }
}

fn declarations(world: &World) -> Vec<Mention> {
    let mut all = Vec::new();
    let mut add = |span, symbol| all.push(Mention { span, symbol, role: Role::Declares });
    (0..).zip(&world.types).for_each(|(id, item)| add(item.name, Symbol::Type(TypeId(id))));
    (0..).zip(&world.properties).for_each(|(id, item)| add(item.name, Symbol::Property(PropertyId(id))));
    (0..).zip(&world.entities).for_each(|(id, item)| add(item.name, Symbol::Entity(EntityId(id))));
    (0..).zip(&world.exits).for_each(|(id, item)| add(item.name, Symbol::Exit(ExitId(id))));
    // A refused heading has no id, and its whole line for a name.
    for (id, item) in (0..).zip(&world.locations).filter(|(_, item)| !item.id.is_empty()) {
        add(item.name, Symbol::Location(LocationId(id)));
    }
    for (id, item) in (0..).zip(&world.sequences).filter(|(_, item)| !item.id.is_empty()) {
        add(item.name, Symbol::Sequence(SequenceId(id)));
    }
    for (id, item) in (0..).zip(&world.sections).filter(|(_, item)| !item.id.ends_with('/')) {
        add(item.name, Symbol::Section(SectionId(id)));
    }
    // `phase_is` means every phase of that id, so they are one name.
    let mut first_phases = FxHashMap::default();
    for (id, item) in (0..).zip(&world.phases).filter(|(_, item)| !item.id.is_empty()) {
        add(item.name, Symbol::Phase(*first_phases.entry(&item.id).or_insert(PhaseId(id))));
    }
    for (id, rule) in (0..).map(RuleId).zip(&world.rules) {
        add(rule.name, Symbol::Rule(id));
        rule.selection.iter().for_each(|selection| add(selection.variable, Symbol::Variable(id)));
    }
    all
}

/// The trigger `action inn/talk/pay` spells out the headings that its choice stands under.
fn parts_of_action_ids(world: &World, sources: &Sources) -> Vec<Mention> {
    let locations: FxHashMap<_, _> =
        (0..).zip(&world.locations).map(|(id, item)| (&*item.id, LocationId(id))).collect();
    let sections: FxHashMap<_, _> = (0..).zip(&world.sections).map(|(id, item)| (&*item.id, SectionId(id))).collect();
    let sequences: FxHashMap<_, _> =
        (0..).zip(&world.sequences).map(|(id, item)| (&*item.id, SequenceId(id))).collect();
    let phases: FxHashMap<_, _> =
        world.phases.iter().enumerate().rev().map(|(id, item)| (&*item.id, PhaseId(id as u32))).collect();
    let mut all = Vec::new();
    for rule in &world.rules {
        let Trigger::Action(span) = rule.trigger else { continue };
        let Some((owner, _)) = sources.text(span).rsplit_once('/') else { continue };
        let (outer, inner) = owner.split_once('/').unwrap_or((owner, ""));
        let (first, second) = (span.part(0..outer.len()), span.part(owner.len() - inner.len()..owner.len()));
        let mut add = |span, symbol| all.push(Mention { span, symbol, role: Role::Names });
        if let Some(&section) = sections.get(owner) {
            add(second, Symbol::Section(section));
        } else if let Some(&location) = locations.get(owner) {
            add(first, Symbol::Location(location));
        } else if let Some((&sequence, &phase)) = sequences.get(outer).zip(phases.get(inner)) {
            add(first, Symbol::Sequence(sequence));
            add(second, Symbol::Phase(phase));
        }
    }
    all
}

/// All mentions of `symbol`. Through a rule's variable, one word may name a property of several types, which
/// makes those one name too.
pub fn occurrences(mentions: &[Mention], symbol: Symbol) -> Vec<Mention> {
    let mut linked: FxHashMap<Symbol, Vec<Symbol>> = FxHashMap::default();
    for pair in mentions.windows(2).filter(|pair| pair[0].span == pair[1].span) {
        linked.entry(pair[0].symbol).or_default().push(pair[1].symbol);
        linked.entry(pair[1].symbol).or_default().push(pair[0].symbol);
    }
    let (mut same, mut pending) = (FxHashSet::from_iter([symbol]), vec![symbol]);
    while let Some(next) = pending.pop() {
        pending.extend(linked.get(&next).into_iter().flatten().filter(|&&other| same.insert(other)));
    }
    let mut found: Vec<Mention> = mentions.iter().filter(|found| same.contains(&found.symbol)).copied().collect();
    found.dedup_by_key(|found| found.span);
    found
}

pub fn declaration(mentions: &[Mention], symbol: Symbol) -> Option<Span> {
    mentions.iter().find(|found| found.symbol == symbol && found.role == Role::Declares).map(|found| found.span)
}
