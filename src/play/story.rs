//! The document with its names resolved. Nothing here changes during play.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::text::Passage;
use super::value::{Kind, Literal, Value};
use crate::ast::Comparator;
use crate::world::Number;

/// A world that is ready to be played, any number of times.
#[derive(Debug, Default)]
pub struct Story {
    pub(super) seed: i64,
    pub(super) start: Option<LocationId>,
    pub(super) entry: Option<SequenceId>,
    pub(super) player: EntityId,
    pub(super) types: Vec<Type>,
    pub(super) entities: Vec<Entity>,
    pub(super) locations: Vec<Location>,
    pub(super) exits: Vec<Exit>,
    pub(super) choices: Vec<Choice>,
    pub(super) sections: Vec<Section>,
    pub(super) sequences: Vec<Sequence>,
    pub(super) phases: Vec<Phase>,
    pub(super) rules: Vec<Rule>,
    pub(super) branches: Vec<Branch>,
    /// What was written above any location.
    pub(super) everywhere: Offers,
    /// By the text of their trigger.
    pub(super) triggered: FxHashMap<String, Vec<RuleId>>,
    pub(super) warnings: Vec<String>,
}

macro_rules! ids {
    ($($id:ident in $list:ident: $item:ty,)*) => {$(
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(super) struct $id(pub usize);

        impl std::ops::Index<$id> for Story {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$list[id.0]
            }
        }
    )*};
}

ids! {
    TypeId in types: Type,
    EntityId in entities: Entity,
    LocationId in locations: Location,
    ExitId in exits: Exit,
    ChoiceId in choices: Choice,
    SectionId in sections: Section,
    SequenceId in sequences: Sequence,
    PhaseId in phases: Phase,
    RuleId in rules: Rule,
    BranchId in branches: Branch,
}

impl Story {
    pub(super) fn property(&self, entity: EntityId, name: &str) -> Option<&Property> {
        self[self[entity].of_type?].properties.get(name)
    }

    pub(super) fn rules_on(&self, trigger: &str) -> &[RuleId] {
        self.triggered.get(trigger).map_or(&[], Vec::as_slice)
    }
}

#[derive(Debug)]
pub(super) struct Type {
    pub name: String,
    pub is_container: bool,
    pub properties: IndexMap<String, Property>,
}

#[derive(Debug)]
pub(super) struct Property {
    pub kind: Kind,
    pub default: Value,
    pub range: Option<(Number, Number)>,
    pub is_hidden: bool,
}

#[derive(Debug, Default)]
pub(super) struct Entity {
    pub id: String,
    /// Only an undeclared player has none.
    pub of_type: Option<TypeId>,
    pub overrides: FxHashMap<String, Value>,
    pub start: Option<LocationId>,
}

#[derive(Debug, Default)]
pub(super) struct Location {
    pub id: String,
    pub name: String,
    pub contains: Vec<EntityId>,
    pub exits: Vec<ExitId>,
    pub offers: Offers,
}

/// What a location or phase puts on the menu.
#[derive(Debug, Default)]
pub(super) struct Offers {
    pub script: Vec<Step>,
    pub sections: Vec<SectionId>,
    pub sequences: Vec<SequenceId>,
}

#[derive(Debug)]
pub(super) struct Exit {
    pub name: String,
    pub to: LocationId,
    pub tests: Vec<Test>,
    pub blocked: Passage,
    pub effects: Vec<Effect>,
}

#[derive(Debug)]
pub(super) struct Choice {
    pub id: String,
    pub label: Passage,
    pub is_sticky: bool,
    pub aim: Option<Aim>,
    /// The phase of which it is an action.
    pub phase: Option<PhaseId>,
    pub script: Vec<Step>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Aim {
    Entity(EntityId),
    AnyOf { of_type: TypeId, picks_again: bool },
}

#[derive(Debug)]
pub(super) struct Section {
    pub id: String,
    pub script: Vec<Step>,
    pub location: Option<LocationId>,
    pub phase: Option<PhaseId>,
    /// Whether a location or phase has it on its menu.
    pub is_offered: bool,
}

#[derive(Debug)]
pub(super) struct Sequence {
    pub id: String,
    pub script: Vec<Step>,
    pub location: Option<LocationId>,
    pub first: Option<PhaseId>,
}

#[derive(Debug)]
pub(super) struct Phase {
    pub id: String,
    pub sequence: SequenceId,
    pub next: Option<PhaseId>,
    pub advance: Advance,
    pub has_actions: bool,
    pub offers: Offers,
}

#[derive(Debug)]
pub(super) enum Advance {
    OnAction,
    /// The phase's own rule, or else any.
    OnRule(Option<RuleId>),
    OnCondition(Test),
    Auto,
    Manual,
    End,
}

#[derive(Debug)]
pub(super) struct Rule {
    pub name: String,
    pub actor: Option<EntityId>,
    pub tests: Vec<Test>,
    pub select: Option<(Vec<EntityId>, Vec<Test>)>,
    pub effects: Vec<Effect>,
}

#[derive(Debug)]
pub(super) enum Step {
    Say(EntityId, Passage),
    Narrate(Option<EntityId>, Passage),
    Blocked(Passage),
    Effect(Effect),
    Jump(Jump),
    Choice(Offer),
    When(BranchId, Vec<Step>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Jump {
    Section(SectionId),
    Exit(ExitId),
    End,
}

/// A choice, and the `?` lines between it and the choice before it.
#[derive(Debug)]
pub(super) struct Offer {
    pub choice: ChoiceId,
    pub gate: Vec<Test>,
}

#[derive(Debug)]
pub(super) struct Branch {
    pub tests: Vec<Test>,
    pub has_choice: bool,
}

/// It holds if any of its conditions does.
#[derive(Debug)]
pub(super) struct Test(pub Vec<Condition>);

#[derive(Debug)]
pub(super) struct Condition {
    pub written: Box<str>,
    pub check: Check,
}

#[derive(Debug)]
pub(super) enum Check {
    Compare(Path, Comparator, Literal),
    Inside { thing: Subject, place: Destination, is_negated: bool },
    Exhausted(SectionId),
}

#[derive(Debug)]
pub(super) enum Effect {
    Set(Path, Value),
    /// `word` is the expression as written, which is what a string is set to.
    Add {
        path: Path,
        amount: Number,
        subtracts: bool,
        word: Value,
    },
    Move(Subject, Destination),
    Reveal(Path),
    Destroy(Subject),
}

#[derive(Debug)]
pub(super) struct Path {
    pub subject: Subject,
    pub name: Box<str>,
    /// The value beside it is `target` or the rule's variable, if the property is a ref.
    pub value_is_bound: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Subject {
    Entity(EntityId),
    /// `target` or a rule's variable; where nothing is bound, the entity of that name.
    Bound(Option<EntityId>),
}

impl Subject {
    pub fn resolve(self, bound: Option<EntityId>) -> Option<EntityId> {
        match self {
            Self::Entity(entity) => Some(entity),
            Self::Bound(namesake) => bound.or(namesake),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Destination {
    Here,
    Thing(Subject),
    Location(LocationId),
}

/// Every step of a script, whatever branch it is in.
pub(super) fn all_steps(script: &[Step]) -> impl Iterator<Item = &Step> {
    let mut open = vec![script.iter()];
    std::iter::from_fn(move || {
        loop {
            let Some(step) = open.last_mut()?.next() else {
                open.pop();
                continue;
            };
            if let Step::When(_, then) = step {
                open.push(then.iter());
            }
            return Some(step);
        }
    })
}

impl Step {
    pub fn offer(&self) -> Option<&Offer> {
        if let Self::Choice(offer) = self { Some(offer) } else { None }
    }
}

/// The triggers that taking a choice pulls: its id, and each end of it that follows a `/`.
pub fn action_triggers(id: &str) -> impl Iterator<Item = String> {
    let starts = std::iter::once(0).chain(id.match_indices('/').map(|(at, _)| at + 1).rev().take(2));
    starts.map(|start| action_trigger(&id[start..]))
}

/// A slug has hyphens where a writer may put underscores.
pub fn action_trigger(name: &str) -> String {
    format!("action {}", name.replace('_', "-"))
}
