//! Carve: light markup for pages of prose. Blocks are read first, then their text, then what refers to what.

mod attributes;
mod blocks;
mod content;
mod fault;
mod html;
mod ids;
mod inlines;
mod matched;
mod resolve;
mod safety;
#[cfg(test)]
mod tests;
mod tree;
mod view;
#[allow(clippy::all, reason = "generated")]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/carve.rs"));
}

pub use html::RawHtml;

use super::Notation;
use crate::diagnostic::Diagnostics;
use crate::source::FileId;
use tree::Node;

pub const NOTATION: Notation = Notation {
    name: "Carve",
    extension: ".crv",
    grammar: ("carve.peg", include_str!("../../../grammar/carve.peg")),
    parse: |file, text, diagnostics| view::of(read(file, text, diagnostics)),
    render: Some(|text| render(FileId::ENTRY, text, RawHtml::Pass, &mut Diagnostics::default())),
};

pub fn render(file: FileId, text: &str, raw: RawHtml, diagnostics: &mut Diagnostics) -> String {
    html::write(&read(file, text, diagnostics), raw)
}

fn read(file: FileId, text: &str, diagnostics: &mut Diagnostics) -> Node {
    let mut document = blocks::read(file, text, diagnostics);
    let mut allowance = resolve::Allowance::for_source(text.len());
    inlines::read_all(&mut document, &mut allowance, diagnostics);
    resolve::resolve(&mut document, &mut allowance, diagnostics);
    document
}
