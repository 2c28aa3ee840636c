//! UDON: elements, attributes and prose, nested by column.
//!
//! Bytes become `lines`, the `reader` turns those into events, and `tree` and `listing` are two views of the events.

mod event;
mod fault;
mod lines;
mod listing;
mod reader;
mod sink;
mod stream;
mod tree;
#[allow(clippy::all, reason = "generated")]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/udon.rs"));
}

pub use event::{Container, Event, EventKind};
pub use fault::Fault;
pub use listing::listing;
pub use stream::Parser;

use super::Notation;
use crate::diagnostic::Diagnostics;
use crate::source::FileId;
use crate::view::View;

pub const NOTATION: Notation = Notation {
    name: "UDON",
    extension: ".udon",
    grammar: ("udon.peg", include_str!("../../../grammar/udon.peg")),
    parse,
    render: Some(listing),
};

fn parse(file: FileId, text: &str, diagnostics: &mut Diagnostics) -> View {
    let mut tree = tree::Builder::new(file, text.len());
    for_each_event(text, |event| {
        if let EventKind::Fault(fault) = event.kind {
            diagnostics.list.push(fault.diagnostic(file.span(event.span.clone())));
        }
        tree.add(event);
    });
    tree.finish()
}

/// Feeds the text in parts, so that its events are not all in memory at once.
fn for_each_event(text: &str, mut take: impl FnMut(Event)) {
    let mut parser = Parser::new();
    text.as_bytes().chunks(1 << 12).flat_map(|chunk| parser.feed(chunk)).for_each(&mut take);
    parser.finish().into_iter().for_each(take);
}
