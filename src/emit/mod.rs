//! EMIT: the world to JSON, straight to the writer. It finds nothing wrong, and looks nothing up by name.

mod declarations;
mod logic;
mod script;
mod shape;
mod story;

use std::cell::RefCell;
use std::io::{self, Write};

use serde::ser::SerializeMap;

use crate::source::{Sources, Span};
use crate::world::World;
use shape::{Object, Shape};

struct Emitter<'w> {
    world: &'w World,
    sources: &'w Sources,
    extended: bool,
    /// Where a string of several pieces is put together.
    scratch: RefCell<String>,
}

pub fn emit(world: &World, sources: &Sources, extended: bool, mut out: impl Write) -> io::Result<()> {
    let emitter = Emitter { world, sources, extended, scratch: RefCell::default() };
    serde_json::to_writer_pretty(&mut out, &emitter.object(world))?;
    out.write_all(b"\n")
}

impl<'w> Emitter<'w> {
    fn text(&self, span: Span) -> &'w str {
        self.sources.text(span)
    }
}

impl Shape for &World {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        out.put("world", emit.object(&self.header))?;
        out.table("types", self.types.iter().map(|item| (emit.text(item.name), emit.object(item))))?;
        out.table("entities", self.entities.iter().map(|item| (emit.text(item.name), emit.object(item))))?;
        out.table("locations", self.locations.iter().map(|item| (&*item.id, emit.object(item))))?;
        out.table("rules", self.rules.iter().map(|item| (emit.text(item.name), emit.object(item))))?;
        out.table("actions", self.choices.iter().map(|item| (&*item.id, emit.object(story::Action(item)))))?;
        out.table("sequences", self.sequences.iter().map(|item| (&*item.id, emit.object(item))))?;
        out.table("dialogue", self.sections.iter().map(|item| (&*item.id, emit.object(item))))
    }
}
