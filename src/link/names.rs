//! What each name stands for, and who can see it. A look-up that gives `None` has dealt with the error.

use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Linker;
use super::gloss::Keys;
use super::mention::Symbol;
use super::slug::slug;
use super::types::entries;
use crate::ast::Entry;
use crate::diagnostic::Code;
use crate::import::File;
use crate::source::{FileId, Span};
use crate::world::{
    EntityId, ExitId, Literal, LocationId, PhaseId, PropertyId, SectionId, SequenceId, Subject, TypeId, Who,
};

#[derive(Default)]
pub struct Names<'s> {
    pub types: FxHashMap<&'s str, TypeId>,
    pub properties: FxHashMap<(TypeId, &'s str), PropertyId>,
    pub entities: FxHashMap<&'s str, EntityId>,
    pub locations: FxHashMap<Arc<str>, LocationId>,
    /// Made when an annotation first needs them.
    pub keys: Option<Keys>,
    /// The name that annotations show of an entity. Finding it takes as long as the entity has overrides.
    pub shown: FxHashMap<Who, Option<Literal>>,
    pub exits: FxHashMap<(LocationId, &'s str), ExitId>,
    pub sequences: FxHashMap<Arc<str>, SequenceId>,
    /// The first phase of each id, in any sequence.
    pub phases: FxHashMap<Arc<str>, PhaseId>,
    /// By file.
    pub sections: Vec<FxHashMap<&'s str, SectionId>>,
    /// The choices whose ids may clash with those of another part of the world.
    pub choices: FxHashMap<Arc<str>, Span>,
    /// The other choices of the part at hand. A small table stays in the processor's cache.
    pub own_choices: FxHashMap<Arc<str>, Span>,
    pub rules: FxHashMap<&'s str, Span>,
    /// Where each entity was first listed.
    pub placed: FxHashMap<Who, (LocationId, Span)>,
    /// For each file, whether it sees the declarations of each other.
    sees: Vec<Vec<bool>>,
}

impl Names<'_> {
    pub fn new(files: &[File]) -> Self {
        let mut sees = vec![vec![false; files.len()]; files.len()];
        for file in files {
            file.imports.iter().chain([&file.id]).for_each(|seen| sees[file.id.index()][seen.index()] = true);
        }
        // Growing a table hashes every name in it again, so the largest start at about their final size.
        let declared =
            entries(files).map(|entry| if let Entry::Entities(block) = entry { block.len() } else { 0 }).sum();
        let entities = FxHashMap::with_capacity_and_hasher(declared, FxBuildHasher);
        let placed = FxHashMap::with_capacity_and_hasher(declared, FxBuildHasher);
        Self { sees, entities, placed, sections: vec![FxHashMap::default(); files.len()], ..Self::default() }
    }

    pub fn sees(&self, file: FileId, declaration: Span) -> bool {
        self.sees[file.index()][declaration.file.index()]
    }
}

impl Linker<'_, '_> {
    pub(super) fn player(&self, name: Span) -> Subject {
        Subject { name, who: self.world.player.map_or(Who::UndeclaredPlayer, Who::Entity) }
    }

    /// The entity of this name, if its file can see one. Reports nothing.
    pub(super) fn find_entity(&self, name: Span) -> Option<Subject> {
        match self.text(name) {
            "player" => Some(self.player(name)),
            text => {
                let &id = self.names.entities.get(text)?;
                self.names.sees(name.file, self.world[id].name).then_some(Subject { name, who: Who::Entity(id) })
            }
        }
    }

    pub(super) fn entity(&mut self, name: Span) -> Option<Subject> {
        let found = self.find_entity(name).or_else(|| self.unknown_entity(name, Code::UNKNOWN_NAME));
        found.inspect(|&entity| self.mention_subject(entity))
    }

    /// The type of this name, if its file can see one. Reports nothing.
    pub(super) fn find_type(&self, name: Span) -> Option<TypeId> {
        self.names.types.get(self.text(name)).copied().filter(|&id| self.names.sees(name.file, self.world[id].name))
    }

    pub(super) fn named_type(&mut self, name: Span, code: Code) -> Option<TypeId> {
        let found = self.find_type(name).or_else(|| self.unknown_type(name, code));
        found.inspect(|&id| self.mention(name, Symbol::Type(id)))
    }

    pub(super) fn property(&mut self, owner: TypeId, name: Span) -> Option<PropertyId> {
        let found = self.names.properties.get(&(owner, self.text(name))).copied();
        found.or_else(|| self.unknown_property(owner, name)).inspect(|&id| self.mention(name, Symbol::Property(id)))
    }

    /// The location whose heading or id is `text`.
    pub(super) fn location(&mut self, text: &str, span: Span, code: Code) -> Option<LocationId> {
        let id = slug(text);
        let found = self.names.locations.get(id.as_str()).copied().or_else(|| self.unknown_location(&id, span, code));
        found.inspect(|&id| self.mention(span, Symbol::Location(id)))
    }

    pub(super) fn find_section(&self, name: Span) -> Option<SectionId> {
        self.names.sections[name.file.index()].get(self.text(name)).copied()
    }

    pub(super) fn find_exit(&self, location: Option<LocationId>, name: Span) -> Option<ExitId> {
        self.names.exits.get(&(location?, self.text(name))).copied()
    }
}
