//! EMIT: the world to JSON, straight to the writer. It finds nothing wrong, and looks nothing up by name.

mod blocks;
mod declarations;
mod gloss;
mod json;
mod logic;
mod script;
mod story;

use std::io::{self, Write};

use crate::source::{Sources, Span};
use crate::world::World;
use json::Json;

/// A method named after a thing writes the members of that thing's object.
struct Emitter<'w> {
    world: &'w World,
    sources: &'w Sources,
    extended: bool,
    json: Json<'w>,
}

pub fn emit(world: &World, sources: &Sources, extended: bool, out: &mut dyn Write) -> io::Result<()> {
    let mut emitter = Emitter { world, sources, extended, json: Json::new(out) };
    emitter.object(world, Emitter::document);
    emitter.json.finish()
}

impl<'w> Emitter<'w> {
    fn document(&mut self, world: &'w World) {
        let sources = self.sources;
        self.json.key("world");
        self.object(&world.header, Self::header);
        self.table("types", world.types.iter().map(|item| (sources.text(item.name), item)), Self::of_type);
        self.table("entities", world.entities.iter().map(|item| (sources.text(item.name), item)), Self::entity);
        self.block("locations", &world.locations, |item| &item.id, |emit, item| emit.location(item));
        self.table("rules", world.rules.iter().map(|item| (sources.text(item.name), item)), Self::rule);
        self.block("actions", &world.choices, |item| &item.id, |emit, item| emit.action(item));
        self.table("sequences", world.sequences.iter().map(|item| (&*item.id, item)), Self::sequence);
        self.block("dialogue", &world.sections, |item| &item.id, |emit, item| emit.section(item));
    }

    fn text(&self, span: Span) -> &'w str {
        self.sources.text(span)
    }

    /// Leaves the key out if there is no text.
    #[inline(always)]
    fn put<'t>(&mut self, key: &'static str, text: impl Into<Option<&'t str>>) {
        if let Some(text) = text.into() {
            self.json.key(key).string(text);
        }
    }

    fn object<T>(&mut self, item: T, members: impl FnOnce(&mut Self, T)) {
        self.json.open(b'{');
        members(self, item);
        self.json.close(b'}');
    }

    fn array<T>(&mut self, items: impl IntoIterator<Item = T>, mut value: impl FnMut(&mut Self, T)) {
        self.json.open(b'[');
        for item in items {
            self.json.item();
            value(self, item);
        }
        self.json.close(b']');
    }

    /// Leaves the key out if there are no items.
    #[inline]
    fn list<T>(&mut self, key: &'static str, items: impl IntoIterator<Item = T>, value: impl FnMut(&mut Self, T)) {
        let mut items = items.into_iter().peekable();
        if items.peek().is_some() {
            self.json.key(key);
            self.array(items, value);
        }
    }

    fn strings<'t>(&mut self, key: &'static str, texts: impl IntoIterator<Item = &'t str>) {
        self.list(key, texts, |emit, text| emit.json.string(text));
    }

    /// An object of named objects. Leaves the key out if there are none.
    fn table<T>(
        &mut self,
        key: &'static str,
        items: impl ExactSizeIterator<Item = (&'w str, T)>,
        members: impl Fn(&mut Self, T),
    ) {
        if items.len() > 0 {
            self.json.key(key).open(b'{');
            for (name, item) in items {
                self.json.name(name);
                self.object(item, &members);
            }
            self.json.close(b'}');
        }
    }
}
