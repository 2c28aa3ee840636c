//! LINK's result: the world with every name resolved. VALIDATE and EMIT read nothing else but the text.

mod body;
mod gloss;
mod logic;
mod number;
mod story;
mod types;

use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;

pub use body::{Body, Jump, Run, Slot, Step, StepKind, Test};
pub use gloss::{Referent, Segment};
pub use logic::{Condition, Effect, Literal, Place, PropertyRef, Subject, Who};
pub use number::Number;
pub use story::{Advance, Aim, Choice, Exit, Location, Phase, Rule, Section, Selection, Sequence, Trigger};
pub use types::{Bounds, Entity, Header, Property, Trait, Type, Value, ValueType};

use crate::source::Span;

macro_rules! world {
    ($($table:ident: $id:ident => $item:ident,)*) => {
        /// Each table is in file order, then source order.
        #[derive(Debug, Default)]
        pub struct World {
            pub header: Header,
            $(pub $table: Vec<$item>,)*
            /// What stands before the first heading of each file.
            pub preambles: Vec<Body>,
            /// Runs of these are the declarations behind each [`PropertyRef`].
            pub declarations: Vec<PropertyId>,
            /// The texts that have an annotation or an escape.
            pub glosses: FxHashMap<Span, Vec<Segment>>,
            /// `@player`, if it is declared.
            pub player: Option<EntityId>,
            /// An error has hidden a location or a way to one.
            pub map_has_gaps: bool,
        }

        $(
            #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
            pub struct $id(pub u32);

            impl $id {
                pub fn index(self) -> usize {
                    self.0 as usize
                }
            }

            impl Index<$id> for World {
                type Output = $item;

                fn index(&self, id: $id) -> &$item {
                    &self.$table[id.index()]
                }
            }

            impl IndexMut<$id> for World {
                fn index_mut(&mut self, id: $id) -> &mut $item {
                    &mut self.$table[id.index()]
                }
            }

            impl Item for $item {
                type Id = $id;

                fn add_to(self, world: &mut World) -> $id {
                    world.$table.push(self);
                    $id(world.$table.len() as u32 - 1)
                }
            }
        )*
    };
}

world! {
    types: TypeId => Type,
    properties: PropertyId => Property,
    entities: EntityId => Entity,
    locations: LocationId => Location,
    exits: ExitId => Exit,
    sequences: SequenceId => Sequence,
    phases: PhaseId => Phase,
    sections: SectionId => Section,
    choices: ChoiceId => Choice,
    rules: RuleId => Rule,
}

pub trait Item {
    type Id;

    fn add_to(self, world: &mut World) -> Self::Id;
}

/// What a body belongs to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Owner {
    Preamble(usize),
    Location(LocationId),
    Exit(ExitId),
    Sequence(SequenceId),
    Phase(PhaseId),
    Section(SectionId),
    Choice(ChoiceId),
}

impl World {
    pub fn add<T: Item>(&mut self, item: T) -> T::Id {
        item.add_to(self)
    }

    pub fn body_mut(&mut self, owner: Owner) -> &mut Body {
        match owner {
            Owner::Preamble(index) => &mut self.preambles[index],
            Owner::Location(id) => &mut self[id].body,
            Owner::Exit(id) => &mut self[id].body,
            Owner::Sequence(id) => &mut self[id].body,
            Owner::Phase(id) => &mut self[id].body,
            Owner::Section(id) => &mut self[id].body,
            Owner::Choice(id) => &mut self[id].body,
        }
    }

    /// Every body, once.
    pub fn bodies(&self) -> impl Iterator<Item = (Owner, &Body)> {
        let preambles = self.preambles.iter().enumerate().map(|(index, body)| (Owner::Preamble(index), body));
        preambles
            .chain((0..).zip(&self.locations).map(|(id, item)| (Owner::Location(LocationId(id)), &item.body)))
            .chain((0..).zip(&self.exits).map(|(id, item)| (Owner::Exit(ExitId(id)), &item.body)))
            .chain((0..).zip(&self.sequences).map(|(id, item)| (Owner::Sequence(SequenceId(id)), &item.body)))
            .chain((0..).zip(&self.phases).map(|(id, item)| (Owner::Phase(PhaseId(id)), &item.body)))
            .chain((0..).zip(&self.sections).map(|(id, item)| (Owner::Section(SectionId(id)), &item.body)))
            .chain((0..).zip(&self.choices).map(|(id, item)| (Owner::Choice(ChoiceId(id)), &item.body)))
    }

    /// The types that a subject may have; none for the undeclared player.
    pub fn types_of<'w>(&'w self, who: &'w Who) -> &'w [TypeId] {
        match who {
            Who::UndeclaredPlayer => &[],
            Who::Entity(entity) => self[*entity].of_type.as_slice(),
            Who::AnyOf(of_type) => std::slice::from_ref(of_type),
            Who::Candidate(rule) => self[*rule].selection.as_ref().map_or(&[], |selection| &selection.types),
        }
    }

    pub fn is_player(&self, who: Who) -> bool {
        who == Who::UndeclaredPlayer || Some(who) == self.player.map(Who::Entity)
    }

    /// The property in each type that the subject may have.
    pub fn declarations_of(&self, property: &PropertyRef) -> &[PropertyId] {
        &self.declarations[property.declared.0 as usize..property.declared.1 as usize]
    }

    /// The entity's own value for the property, or else the default.
    pub fn starting_value(&self, property: PropertyId, entity: Option<EntityId>) -> Option<&Value> {
        let own = entity.and_then(|entity| self[entity].overrides.iter().find(|(given, _)| *given == property));
        own.map(|(_, value)| value).or(self[property].default.as_ref())
    }

    /// The exit that a choice's standing jump takes.
    pub fn exit_taken(&self, choice: &Choice) -> Option<&Exit> {
        if let Some(Jump::Exit(exit)) = choice.body.jump() { Some(&self[exit]) } else { None }
    }
}
