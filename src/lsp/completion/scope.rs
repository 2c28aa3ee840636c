//! What names mean at the cursor, told from the lines above it.

use super::context::Holder;
use crate::import;
use crate::lsp::analysis::Analysis;
use crate::lsp::workspace::Cursor;
use crate::source::{FileId, Span};
use crate::world::{Aim, EntityId, Location, Property, Selection, TypeId, Who};

pub struct Scope<'a> {
    pub analysis: &'a Analysis,
    file: FileId,
    line_start: u32,
    indent: usize,
    imports: Vec<FileId>,
}

fn indent_of(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

impl<'a> Scope<'a> {
    /// `line` is the part of the cursor's line before it.
    pub fn new(Cursor { analysis, file, offset }: &'a Cursor, line: &str) -> Self {
        let written = import::written_imports(*file, &analysis.sources);
        let imports =
            written.iter().filter_map(|(path, _)| analysis.file(&analysis.sources.folder.join(path))).collect();
        Self { analysis, file: *file, line_start: (offset - line.len()) as u32, indent: indent_of(line), imports }
    }

    pub fn sees(&self, declaration: Span) -> bool {
        declaration.file == self.file || self.imports.contains(&declaration.file)
    }

    pub fn location(&self) -> Option<&'a Location> {
        let is_above = |name: Span| name.file == self.file && name.start < self.line_start;
        self.analysis.world.locations.iter().rfind(|location| is_above(location.name))
    }

    pub fn sections(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let (analysis, file) = (self.analysis, self.file);
        let named = analysis
            .world
            .sections
            .iter()
            .filter(move |section| section.name.file == file && !section.id.ends_with('/'));
        named.map(|section| analysis.text(section.name))
    }

    /// The lines that the cursor's is indented under, the nearest first.
    fn parents(&self) -> impl Iterator<Item = Span> {
        let above = &self.analysis.sources[self.file].text[..self.line_start as usize];
        let (mut indent, mut start) = (self.indent, above.len());
        above.split_inclusive('\n').rev().filter_map(move |line| {
            start -= line.len();
            let is_parent = indent_of(line) < indent && !line.trim().is_empty() && !line.trim_start().starts_with("//");
            is_parent.then(|| {
                indent = indent_of(line);
                self.file.span(start..start + line.len())
            })
        })
    }

    /// What `target` stands for.
    pub fn aim(&self) -> Option<Aim> {
        let choices = &self.analysis.world.choices;
        self.parents().find_map(|line| choices.iter().find(|choice| lies_in(choice.label, line))?.aim)
    }

    pub fn selection(&self) -> Option<&'a Selection> {
        let rules = &self.analysis.world.rules;
        self.parents().find_map(|line| rules.iter().find(|rule| lies_in(rule.name, line))?.selection.as_ref())
    }

    /// The types that it may have, and the entity if it is one. `None` if it names nothing.
    pub fn types_of(&self, holder: Holder<'_>) -> Option<(Vec<TypeId>, Option<EntityId>)> {
        let (analysis, world) = (self.analysis, &self.analysis.world);
        let who = match holder {
            Holder::Type(name) => {
                Who::AnyOf(TypeId(world.types.iter().position(|of_type| analysis.text(of_type.name) == name)? as u32))
            }
            Holder::Subject(word)
                if let Some(selection) = self.selection()
                    && analysis.text(selection.variable) == word =>
            {
                return Some((selection.types.clone(), None));
            }
            Holder::Subject("target") => match self.aim()? {
                Aim::Entity(entity) => entity.who,
                Aim::AnyOf(of_type) => Who::AnyOf(of_type),
            },
            Holder::Subject("player" | "@player") => world.player.map_or(Who::UndeclaredPlayer, Who::Entity),
            Holder::Subject(word) => {
                let name = word.trim_start_matches('@');
                Who::Entity(EntityId(
                    world.entities.iter().position(|entity| analysis.text(entity.name) == name)? as u32
                ))
            }
        };
        Some((world.types_of(&who).to_vec(), if let Who::Entity(entity) = who { Some(entity) } else { None }))
    }

    pub fn property(&self, owner: TypeId, name: &str) -> Option<&'a Property> {
        let world = &self.analysis.world;
        world[owner].properties.iter().map(|&id| &world[id]).find(|property| self.analysis.text(property.name) == name)
    }
}

fn lies_in(name: Span, line: Span) -> bool {
    name.file == line.file && (line.start..line.end).contains(&name.start)
}
