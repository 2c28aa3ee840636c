//! The errors for names that stand for nothing, unless an earlier error explains them.

use rustc_hash::FxHashSet;

use super::Linker;
use super::slug::slug;
use crate::ast::{Entry, Line};
use crate::diagnostic::Code;
use crate::diagnostic::words::{either, quote};
use crate::import::File;
use crate::source::{Sources, Span};
use crate::world::{LocationId, TypeId};

/// What errors of earlier phases may have hidden.
#[derive(Default)]
pub struct Damage {
    /// For each file, whether declarations that it should see are missing.
    lacks_declarations: Vec<bool>,
    pub hides_locations: bool,
    /// The words of refused frontmatter lines.
    declared: FxHashSet<String>,
    /// The words of refused headings, labels and exits.
    headed: FxHashSet<String>,
}

/// A name without the differences that a slip makes.
fn loose(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn loose_words(text: &str) -> impl Iterator<Item = String> {
    let words = text.split(|letter: char| !letter.is_alphanumeric() && !"_-".contains(letter));
    words.chain(text.split(['\n', ':'])).map(loose)
}

impl Damage {
    pub fn new(files: &[File], sources: &Sources) -> Self {
        let mut is_opaque = vec![false; files.len()];
        files.iter().for_each(|file| is_opaque[file.id.index()] = file.is_opaque);
        let mut damage = Self { lacks_declarations: is_opaque.clone(), ..Self::default() };
        for file in files {
            let lacks = file.is_opaque || file.lacks_import || file.imports.iter().any(|seen| is_opaque[seen.index()]);
            damage.lacks_declarations[file.id.index()] = lacks;
            damage.hides_locations |= lacks;
            let entries = file.ast.frontmatter.as_ref().map_or(&[][..], |frontmatter| &frontmatter.entries);
            damage.note_refused(entries, sources);
            for entry in entries.iter().filter_map(Line::parsed) {
                match entry {
                    Entry::Types(types) => {
                        damage.note_refused(types, sources);
                        types
                            .iter()
                            .filter_map(Line::parsed)
                            .for_each(|one| damage.note_refused(&one.properties, sources));
                    }
                    Entry::Entities(entities) => damage.note_refused(entities, sources),
                    Entry::Field(field) => damage.note_refused(&field.fields, sources),
                    Entry::Import(_) => {}
                }
            }
        }
        damage
    }

    fn note_refused<T>(&mut self, lines: &[Line<T>], sources: &Sources) {
        let refused = lines.iter().filter(|line| line.is_error());
        self.declared.extend(refused.flat_map(|line| loose_words(sources.text(line.span))));
    }

    pub fn note_heading(&mut self, text: &str) {
        self.headed.extend(loose_words(text).chain([loose(&slug(text))]));
    }

    /// Whether an error may have hidden the type, entity or key `name` from the file at `span`.
    pub fn hides_declaration(&self, name: &str, span: Span) -> bool {
        self.lacks_declarations[span.file.index()] || self.declared.contains(&loose(name))
    }

    pub fn hides_heading(&self, name: &str) -> bool {
        self.headed.contains(&loose(name))
    }
}

impl Linker<'_, '_> {
    fn report_not_imported(&mut self, code: Code, span: Span, declaration: Span) {
        let path = quote(&self.sources[declaration.file].path);
        let message = format!("{} is declared in {path}, which this file does not import.", quote(self.text(span)));
        let found = self.report(code, span, message).related(declaration, "declared here");
        found.help("Add an 'import:' line for it; imports are not passed on.");
    }

    pub(super) fn unknown_entity<T>(&mut self, name: Span, code: Code) -> Option<T> {
        let (text, span) = (self.text(name), self.sources.with_sigil(name));
        if self.damage.hides_declaration(text, name) {
            return None;
        }
        if let Some(&declared) = self.names.entities.get(text) {
            self.report_not_imported(code, span, self.world[declared].name);
            return None;
        }
        let nearest = self.suggester.nearest(text, self.names.entities.keys().copied().chain(["player"]));
        let found = self.report(code, span, format!("Unknown entity {}.", quote(&format!("@{text}"))));
        found.help("Declare it under 'entities:', or import the file that does.");
        found.suggest(nearest.map(|nearest| format!("@{nearest}")));
        None
    }

    pub(super) fn unknown_type<T>(&mut self, name: Span, code: Code) -> Option<T> {
        let text = self.text(name);
        if self.damage.hides_declaration(text, name) {
            return None;
        }
        if let Some(&declared) = self.names.types.get(text) {
            self.report_not_imported(code, name, self.world[declared].name);
            return None;
        }
        let nearest = self.suggester.nearest(text, self.names.types.keys().copied());
        let found = self.report(code, name, format!("Unknown type {}.", quote(text)));
        found.help("Declare it under 'types:', or import the file that does.").suggest(nearest);
        None
    }

    pub(super) fn unknown_property<T>(&mut self, owner: TypeId, name: Span) -> Option<T> {
        let (text, owner) = (self.text(name), &self.world[owner]);
        if self.damage.declared.contains(&loose(text)) {
            return None;
        }
        let known = owner.properties.iter().map(|&id| self.text(self.world[id].name));
        let nearest = self.suggester.nearest(text, known.clone());
        let help = match owner.properties.len() {
            0 => "Declare it under the type.".to_owned(),
            _ => format!("Use {}, or declare it under the type.", either(known.map(quote))),
        };
        let message = format!("The type {} has no property {}.", quote(self.text(owner.name)), quote(text));
        self.report(Code::UNKNOWN_PROPERTY, name, message).help(help).suggest(nearest);
        None
    }

    pub(super) fn unknown_location<T>(&mut self, id: &str, span: Span, code: Code) -> Option<T> {
        self.world.map_has_gaps = true;
        if self.damage.hides_locations || self.damage.hides_heading(id) {
            return None;
        }
        let text = self.text(span);
        let nearest = self.suggester.nearest(id, self.names.locations.keys().map(|id| &**id));
        let heading = nearest.map(|id| self.text(self.world[self.names.locations[id]].name));
        let mut suggestion = if text == id { nearest } else { heading }.map(str::to_owned);
        if code == Code::UNKNOWN_NAME && suggestion.is_none() {
            suggestion =
                self.suggester.nearest(text, ["here", "player"]).filter(|&word| word != text).map(str::to_owned);
        }
        if code == Code::UNKNOWN_NAME && self.names.entities.contains_key(text) {
            suggestion = Some(format!("@{text}"));
        }
        let found = self.report(code, span, format!("There is no location {}.", quote(text)));
        found.help("Name a '#' heading of any file in the world, or its id.").suggest(suggestion);
        None
    }

    /// `is_jump` says that an exit of `location`, or `end`, would have done as well as a section.
    pub(super) fn unknown_section<T>(&mut self, name: Span, is_jump: bool, location: Option<LocationId>) -> Option<T> {
        let text = self.text(name);
        if self.damage.hides_heading(text) {
            return None;
        }
        let exits = location.iter().flat_map(|&id| &self.world[id].exits).map(|&exit| self.text(self.world[exit].name));
        let sections = self.names.sections[name.file.index()].keys().copied();
        let nearest = self.suggester.nearest(text, sections.chain(exits).chain(is_jump.then_some("end")));
        let files = self.suggester.spend(self.names.sections.len()).map_or(&[][..], |()| &self.names.sections);
        let help = match files.iter().position(|sections| sections.contains_key(text)) {
            Some(file) => format!(
                "{} has one, but a section is seen only in its own file.",
                quote(&self.sources.files[file].path)
            ),
            None if is_jump && self.names.locations.contains_key(text) => {
                "A jump cannot name a location. Declare an exit, as in '-> north: The Far Bank', and jump to that."
                    .to_owned()
            }
            None => format!("Start one with {}.", quote(&format!("== {text}"))),
        };
        let also = if is_jump { " and no exit of that name here" } else { "" };
        let message = format!("There is no section {} in this file{also}.", quote(text));
        self.report(Code::UNKNOWN_JUMP, name, message).help(help).suggest(nearest);
        None
    }

    pub(super) fn unknown_exit<T>(&mut self, name: Span, location: LocationId) -> Option<T> {
        let (text, location) = (self.text(name), &self.world[location]);
        if self.damage.hides_heading(text) {
            return None;
        }
        let nearest = self.suggester.nearest(text, location.exits.iter().map(|&exit| self.text(self.world[exit].name)));
        let message = format!("The location {} has no exit {}.", quote(self.text(location.name)), quote(text));
        let help = format!("Declare it with {}.", quote(&format!("-> {text}: Destination")));
        self.report(Code::UNKNOWN_EXIT, name, message).help(help).suggest(nearest);
        None
    }

    pub(super) fn report_outside_location(&mut self, span: Span, what: &str) {
        let found = self.report(Code::OUTSIDE_LOCATION, span, format!("This {what} stands before any location."));
        found.help("Put a '# Heading' above it.");
    }
}
