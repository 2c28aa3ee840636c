//! LINK: collects every declaration, then turns each name into an id and gives each owner its body.

mod body;
mod branches;
mod choice;
mod entities;
mod gloss;
mod header;
mod logic;
mod lookalike;
pub mod mention;
mod names;
mod outline;
mod placement;
mod rule;
pub mod slug;
mod types;
mod unknown;

pub use body::ADVANCE_MODES;
pub use types::TYPE_NAMES;

use crate::diagnostic::suggest::Suggester;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::import::File;
use crate::source::{Sources, Span};
use crate::world::World;
use mention::Mention;
use names::Names;
use unknown::Damage;

struct Linker<'s, 'd> {
    sources: &'s Sources,
    diagnostics: &'d mut Diagnostics,
    world: World,
    names: Names<'s>,
    damage: Damage,
    suggester: Suggester,
    /// Whether `target` has been resolved since this was last cleared.
    used_target: bool,
    /// Where an id is put together.
    scratch: String,
    /// Whether the file at hand may have an annotation.
    story_has_brace: bool,
    /// Whether the file at hand is named like a sequence.
    stem_names_a_sequence: bool,
    mentions: Option<&'d mut Vec<Mention>>,
}

pub fn link(
    files: Vec<File>,
    sources: &Sources,
    diagnostics: &mut Diagnostics,
    mentions: Option<&mut Vec<Mention>>,
) -> World {
    let (names, damage) = (Names::new(&files), Damage::new(&files, sources));
    let world = World { map_has_gaps: damage.hides_locations, ..World::default() };
    let mut linker = Linker {
        sources,
        diagnostics,
        world,
        names,
        damage,
        suggester: Suggester::default(),
        used_target: false,
        scratch: String::new(),
        story_has_brace: false,
        stem_names_a_sequence: false,
        mentions,
    };
    let types = linker.declare_types(&files);
    let entities = linker.declare_entities(&files);
    linker.define_types(types);
    linker.define_entities(entities);
    let outlines: Vec<_> = files.iter().map(|file| linker.outline(file)).collect();
    linker.header(&files);
    // Each AST is dropped as soon as its bodies are made.
    for (file, parts) in files.into_iter().zip(outlines) {
        let start = file.ast.content.first().map_or(0, |line| line.span.range().start);
        linker.story_has_brace = memchr::memchr(b'{', &sources[file.id].text.as_bytes()[start..]).is_some();
        linker.stem_names_a_sequence = linker.names.sequences.contains_key(sources[file.id].stem());
        parts.into_iter().for_each(|part| linker.part(part, &file.ast.content));
    }
    linker.world
}

impl<'s> Linker<'s, '_> {
    fn text(&self, span: Span) -> &'s str {
        self.sources.text(span)
    }

    fn report(
        &mut self,
        code: Code,
        span: Span,
        message: impl Into<std::borrow::Cow<'static, str>>,
    ) -> &mut Diagnostic {
        self.diagnostics.report(code, span, message)
    }

    /// `what` is a phrase such as `entity '@osk'`.
    fn report_duplicate(&mut self, code: Code, what: &str, span: Span, first: Span) -> &mut Diagnostic {
        let message = format!("Duplicate {what}; the first is at {}.", self.sources.cite(first));
        self.report(code, span, message).related(first, "the first").help("Rename or remove one of them.")
    }
}
