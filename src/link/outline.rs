//! Cuts a file at its headings, and declares all that a line elsewhere may name.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Linker;
use super::slug::slug;
use crate::ast::{Block, ErrorNode, LineKind, Meant};
use crate::diagnostic::Code;
use crate::diagnostic::words::quote;
use crate::import::File;
use crate::source::Span;
use crate::world::{
    Body, Exit, ExitId, Location, LocationId, Owner, Phase, PhaseId, Section, SectionId, Sequence, SequenceId,
};

/// The name of a heading or section is repeated in the id of each choice under it.
const MAX_NAME_LENGTH: usize = 512;

/// The headings that a line stands under.
#[derive(Clone, Copy, Default)]
pub struct Under {
    pub location: Option<LocationId>,
    pub sequence: Option<SequenceId>,
    pub phase: Option<PhaseId>,
    pub section: Option<SectionId>,
}

/// The top-level lines from one heading to the next.
pub struct Part {
    pub owner: Owner,
    pub under: Under,
    pub lines: Range<usize>,
    /// The exits among them follow one another from this id.
    pub first_exit: ExitId,
}

impl Linker<'_, '_> {
    pub(super) fn outline(&mut self, file: &File) -> Vec<Part> {
        let content = &file.ast.content;
        let mut under = Under::default();
        let mut phases = FxHashMap::default();
        let mut parts = vec![self.open_part(Owner::Preamble(self.world.preambles.len()), under, 0..content.len())];
        self.world.preambles.push(Body::default());
        for (index, line) in content.iter().enumerate() {
            // A refused heading still opens its part, nameless, so that the lines under it are checked as meant.
            let (meant, name, auto) = match line.kind {
                LineKind::Parsed(Block::LocationHeading(name)) => (Meant::Location, Some(name), false),
                LineKind::Parsed(Block::SequenceHeading(name)) => (Meant::Sequence, Some(name), false),
                LineKind::Parsed(Block::PhaseHeading { name, auto }) => (Meant::Phase, Some(name), auto),
                LineKind::Parsed(Block::SectionLabel(name)) => (Meant::Section, Some(name), false),
                LineKind::Parsed(Block::Exit { direction, .. }) => {
                    self.declare_exit(direction, line.span, under.location);
                    continue;
                }
                LineKind::Error(ErrorNode { meant, .. }) if meant != Meant::Nothing => {
                    self.damage.note_heading(self.text(line.span));
                    self.world.map_has_gaps = true;
                    (meant, None, false)
                }
                LineKind::Parsed(_) | LineKind::Comment(_) | LineKind::Error(_) => continue,
            };
            let span = name.unwrap_or(line.span);
            let mut id = || name.map_or_else(|| Arc::from(""), |name| self.heading_id(name));
            let owner = match meant {
                Meant::Location => {
                    let id = id();
                    under = Under { location: Some(self.declare_location(id, span)), ..Under::default() };
                    under.location.map(Owner::Location)
                }
                Meant::Sequence => {
                    let id = id();
                    phases = FxHashMap::default();
                    let sequence = Some(self.declare_sequence(id, span, under.location));
                    under = Under { location: under.location, sequence, ..Under::default() };
                    sequence.map(Owner::Sequence)
                }
                Meant::Phase => {
                    let id = id();
                    let phase = Some(self.declare_phase(id, span, auto, under.sequence, &mut phases));
                    under = Under { phase, section: None, ..under };
                    phase.map(Owner::Phase)
                }
                Meant::Section => {
                    under.section = Some(self.declare_section(span, name.is_some(), under));
                    under.section.map(Owner::Section)
                }
                Meant::Nothing | Meant::Exit | Meant::Frontmatter => None,
            };
            if let Some((owner, last)) = owner.zip(parts.last_mut()) {
                last.lines.end = index;
                // Whatever the refused line was meant to be, it may have been a line of the part above.
                self.world.body_mut(last.owner).is_damaged |= name.is_none();
                self.world.body_mut(owner).is_damaged |= name.is_none();
                parts.push(self.open_part(owner, under, index + 1..content.len()));
            }
        }
        parts
    }

    fn open_part(&self, owner: Owner, under: Under, lines: Range<usize>) -> Part {
        Part { owner, under, lines, first_exit: ExitId(self.world.exits.len() as u32) }
    }

    fn heading_id(&mut self, name: Span) -> Arc<str> {
        if !self.check_name_length(name) {
            return "".into();
        }
        let id = slug(self.text(name));
        if id.is_empty() {
            self.report_empty_id(name);
        }
        id.into()
    }

    fn check_name_length(&mut self, name: Span) -> bool {
        if name.len() > MAX_NAME_LENGTH {
            let message = format!("This name is longer than {MAX_NAME_LENGTH} bytes.");
            self.report(Code::NAME_TOO_LONG, name, message).help("Shorten it, and put the rest on a line of its own.");
            self.damage.note_heading(self.text(name));
        }
        name.len() <= MAX_NAME_LENGTH
    }

    pub(super) fn report_empty_id(&mut self, name: Span) {
        let found = self.report(Code::EMPTY_ID, name, format!("{} gives an empty id.", quote(self.text(name))));
        found.help("Put at least one letter or digit in it; accented Latin letters do not count.");
    }

    fn declare_location(&mut self, id: Arc<str>, name: Span) -> LocationId {
        let location =
            Location { id: id.clone(), name, contains: Vec::new(), exits: Vec::new(), body: Body::default() };
        let added = self.world.add(location);
        if id.is_empty() {
            self.world.map_has_gaps = true;
        } else if let Some(&first) = self.names.locations.get(&id) {
            self.world.map_has_gaps = true;
            self.report_duplicate(
                Code::DUPLICATE_LOCATION,
                &format!("location id {}", quote(&id)),
                name,
                self.world[first].name,
            );
        } else {
            self.names.locations.insert(id, added);
        }
        added
    }

    fn declare_sequence(&mut self, id: Arc<str>, name: Span, location: Option<LocationId>) -> SequenceId {
        let added =
            self.world.add(Sequence { id: id.clone(), name, location, phases: Vec::new(), body: Body::default() });
        if let Some(&first) = self.names.sequences.get(&id) {
            self.report_duplicate(
                Code::DUPLICATE_SEQUENCE,
                &format!("sequence id {}", quote(&id)),
                name,
                self.world[first].name,
            );
        } else if !id.is_empty() {
            self.names.sequences.insert(id, added);
        }
        added
    }

    fn declare_phase(
        &mut self,
        id: Arc<str>,
        name: Span,
        auto: bool,
        sequence: Option<SequenceId>,
        siblings: &mut FxHashMap<Arc<str>, Span>,
    ) -> PhaseId {
        let phase =
            Phase { id: id.clone(), name, auto, actions: Vec::new(), rule: None, advance: None, body: Body::default() };
        let added = self.world.add(phase);
        sequence.into_iter().for_each(|sequence| self.world[sequence].phases.push(added));
        if id.is_empty() {
            self.world[added].body.is_damaged = true;
            return added;
        }
        self.names.phases.entry(id.clone()).or_insert(added);
        self.check_phase_name(name);
        if sequence.is_none() {
            let found = self.report(Code::PHASE_OUTSIDE_SEQUENCE, name, "This phase stands before any sequence.");
            found.help("Put a '## Sequence' heading above it.");
        } else if let Some(&first) = siblings.get(&id) {
            self.world[added].body.is_damaged = true;
            self.report_duplicate(Code::DUPLICATE_PHASE, &format!("phase id {}", quote(&id)), name, first);
        } else {
            siblings.insert(id, name);
        }
        added
    }

    fn declare_section(&mut self, name: Span, is_named: bool, under: Under) -> SectionId {
        let is_named = is_named && self.check_name_length(name);
        let text = if is_named { self.text(name) } else { "" };
        let id = [self.sources[name.file].stem(), "/", text].concat().into();
        let (location, phase) = (under.location, under.sequence.zip(under.phase));
        let added = self.world.add(Section { id, name, location, phase, body: Body::default() });
        if is_named {
            let first = *self.names.sections[name.file.index()].entry(text).or_insert(added);
            if first != added {
                self.report_duplicate(
                    Code::DUPLICATE_SECTION,
                    &format!("section {}", quote(text)),
                    name,
                    self.world[first].name,
                );
            }
        }
        added
    }

    fn declare_exit(&mut self, name: Span, line: Span, location: Option<LocationId>) {
        let added = self.world.add(Exit { name, to: None, body: Body::default() });
        let Some(location) = location else {
            self.damage.note_heading(self.text(name));
            return self.report_outside_location(line, "exit");
        };
        self.world[location].exits.push(added);
        let text = self.text(name);
        let first = *self.names.exits.entry((location, text)).or_insert(added);
        if first != added {
            self.report_duplicate(Code::DUPLICATE_EXIT, &format!("exit {}", quote(text)), name, self.world[first].name);
        }
    }
}
