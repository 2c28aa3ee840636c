//! The world's own settings.

use std::borrow::Cow;

use super::Linker;
use super::mention::Symbol;
use super::slug::slug;
use crate::ast::{Entry, Field, Line, Scalar, ScalarKind, Value};
use crate::diagnostic::Code;
use crate::diagnostic::words::quote;
use crate::import::File;
use crate::source::{FileId, Span};

const KEYS: [&str; 7] = ["name", "start", "entry", "version", "description", "author", "seed"];

#[derive(Clone, Copy)]
struct Setting<'a> {
    key: Span,
    value: Option<&'a Value>,
}

/// What one file says of the world.
#[derive(Default)]
struct Block<'a> {
    /// The key `world`.
    opening: Option<Span>,
    /// In the order of [`KEYS`].
    settings: [Option<Setting<'a>>; KEYS.len()],
}

fn is_valid_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_lowercase()) && name.is_ascii()
}

impl<'s> Linker<'s, '_> {
    pub(super) fn header(&mut self, files: &[File]) {
        let blocks: Vec<Block> = files.iter().map(|file| self.block(file)).collect();
        let serving = blocks.iter().rposition(|block| block.opening.is_some());
        let opening = serving.and_then(|index| blocks[index].opening).unwrap_or(FileId::ENTRY.top());
        // Keys that the entry file has without a block of its own go on top of the one that serves.
        let mut settings = [None; KEYS.len()];
        for (index, block) in blocks.iter().enumerate().rev() {
            let counts = index + 1 == blocks.len() || Some(index) == serving;
            for (chosen, given) in settings.iter_mut().zip(block.settings) {
                match given {
                    Some(given) if counts && chosen.is_none() => *chosen = Some(given),
                    Some(Setting { key, .. }) => {
                        let found = self.report(Code::LOST_LINE, key, "This setting does not reach the output.");
                        found.help("The world's settings are the entry file's, or else those of the last file with a 'world:' block.");
                    }
                    None => {}
                }
            }
        }

        let is_missing =
            |index: usize| settings[index].is_none() && !self.damage.hides_declaration(KEYS[index], opening);
        let (lacks_name, lacks_start) = (is_missing(0), is_missing(1));
        let [name, start, entry, version, description, author, seed] =
            settings.map(|setting| self.setting_text(setting?));
        self.world.header.name = self.world_name(name, lacks_name);
        self.world.header.start = start.and_then(|(text, span)| self.location(&text, span, Code::BAD_START));
        if lacks_start {
            let found = self.report(Code::BAD_START, opening, "The world has no starting location.").warning();
            found.help("Set 'start:' under 'world:' in the frontmatter.");
        }
        self.world.header.entry = entry.and_then(|(text, span)| self.entry_sequence(&text, span));
        self.world.header.seed = seed.and_then(|(text, span)| self.seed(&text, span));
        let [version, description, author] = [version, description, author].map(|given| Some(given?.0.into_owned()));
        (self.world.header.version, self.world.header.description, self.world.header.author) =
            (version, description, author);
    }

    fn block<'a>(&mut self, file: &'a File) -> Block<'a> {
        let mut block = Block::default();
        for entry in file.ast.frontmatter.iter().flat_map(|frontmatter| &frontmatter.entries).filter_map(Line::parsed) {
            let Entry::Field(field @ Field { key, value, fields }) = entry else { continue };
            if self.key_is(*key, "world") {
                if let Some(first) = block.opening.replace(*key) {
                    self.report_duplicate(Code::GIVEN_TWICE, "key 'world'", *key, first);
                    continue;
                }
                match value {
                    Some(Value::Object(_, members)) => {
                        members.iter().for_each(|member| self.set(&mut block, member.key, Some(&member.value), false));
                    }
                    Some(name) => block.settings[0] = Some(Setting { key: *key, value: Some(name) }),
                    None => {}
                }
                fields.iter().filter_map(Line::parsed).for_each(|field| self.set_field(&mut block, field, false));
            } else if !self.key_is(*key, "import") {
                self.set_field(&mut block, field, true);
            }
        }
        block
    }

    /// A key in the wrong letter case is read as meant, with a warning.
    fn key_is(&mut self, key: Span, known: &'static str) -> bool {
        let text = self.text(key);
        let is_same = text.eq_ignore_ascii_case(known);
        if is_same && text != known {
            self.report(Code::UNKNOWN_KEY, key, format!("Keys are in lower case; '{text}' is read as '{known}'."))
                .suggest(Some(known));
        }
        is_same
    }

    fn set_field<'a>(&mut self, block: &mut Block<'a>, field: &'a Field, is_top_level: bool) {
        self.set(block, field.key, field.value.as_ref(), is_top_level);
        self.report_fields_under(field);
    }

    fn report_fields_under(&mut self, field: &Field) {
        for inner in field.fields.iter().filter_map(Line::parsed) {
            let (name, outer) = (quote(self.text(inner.key)), quote(self.text(field.key)));
            let found = self.report(Code::UNKNOWN_KEY, inner.key, format!("The key {name} under {outer} is ignored."));
            found.help("Check its indentation, and the key above it.");
            self.report_fields_under(inner);
        }
    }

    fn set<'a>(&mut self, block: &mut Block<'a>, key: Span, value: Option<&'a Value>, is_top_level: bool) {
        let text = self.text(key);
        let known = (usize::from(is_top_level)..KEYS.len()).find(|&index| self.key_is(key, KEYS[index]));
        match known {
            Some(index) if let Some(first) = block.settings[index] => {
                self.report_duplicate(Code::GIVEN_TWICE, &format!("key '{}'", KEYS[index]), key, first.key);
            }
            Some(index) => block.settings[index] = Some(Setting { key, value }),
            None if text == "urd" => {
                let found = self.report(Code::URD_KEY, key, "The compiler sets 'urd' itself, to \"1\".");
                found.help("Remove the line.");
            }
            None => {
                let (others, help) = match text {
                    "name" => (&[][..], "Indent it under 'world:'."),
                    "import" | "types" | "entities" => (&[][..], "Move it to the margin, out of 'world:'."),
                    _ if is_top_level => (&["world", "import", "types", "entities"][..], "Start a note with '#'."),
                    _ => (&KEYS[..1], "The keys are name, start, entry, version, description, author and seed."),
                };
                let nearest = self.suggester.nearest(text, KEYS[1..].iter().chain(others).copied());
                self.report(Code::UNKNOWN_KEY, key, format!("Unknown key {}; it is ignored.", quote(text)))
                    .help(help)
                    .suggest(nearest);
            }
        }
    }

    fn setting_text(&mut self, Setting { key, value }: Setting<'_>) -> Option<(Cow<'s, str>, Span)> {
        match value {
            Some(&Value::Scalar(Scalar { span, kind: ScalarKind::Null })) => {
                self.report(Code::NULL_VALUE, span, "Urd has no null.").help("Leave the line out.");
                None
            }
            Some(&Value::Scalar(Scalar { span, kind })) => {
                let span = if kind == ScalarKind::Entity { self.sources.with_sigil(span) } else { span };
                Some((kind.content(self.text(span)), span))
            }
            _ => {
                let message = format!("The key {} needs one value.", quote(self.text(key)));
                let found = self.report(Code::BAD_WORLD_VALUE, value.map_or(key, Value::span), message);
                found.help("Write it on the key's line, in quotes if it starts with '[', '{' or '#'.");
                None
            }
        }
    }

    fn world_name(&mut self, given: Option<(Cow<'_, str>, Span)>, is_missing: bool) -> String {
        if let Some((text, span)) = given {
            let name = slug(&text);
            if !is_valid_name(&name) {
                let found =
                    self.report(Code::BAD_WORLD_VALUE, span, format!("{} cannot be a world's name.", quote(&text)));
                found.help("Start it with a letter from a to z, and use only those, digits, spaces and '-'.");
            }
            return name;
        }
        let name = Some(slug(self.sources[FileId::ENTRY].stem())).filter(|name| is_valid_name(name));
        let name = name.unwrap_or_else(|| "world".to_owned());
        if is_missing {
            let message = format!("The world has no name, so it is called {}.", quote(&name));
            self.report(Code::NAMELESS_WORLD, FileId::ENTRY.top(), message)
                .help("Set 'name:' under 'world:' in the frontmatter.");
        }
        name
    }

    fn entry_sequence(&mut self, text: &str, span: Span) -> Option<crate::world::SequenceId> {
        let id = slug(text);
        let found = self.names.sequences.get(id.as_str()).copied();
        if found.is_none() && !self.damage.hides_locations && !self.damage.hides_heading(&id) {
            let nearest = self.suggester.nearest(&id, self.names.sequences.keys().map(|id| &**id)).map(str::to_owned);
            let found = self.report(Code::BAD_ENTRY, span, format!("There is no sequence {}.", quote(text)));
            found.help("Name a '##' heading, or its id.").suggest(nearest);
        }
        found.inspect(|&id| self.mention(span, Symbol::Sequence(id)))
    }

    fn seed(&mut self, text: &str, span: Span) -> Option<i64> {
        let seed = text.parse().ok().filter(|_| text == self.text(span));
        if seed.is_none() {
            let found = self.report(
                Code::BAD_WORLD_VALUE,
                span,
                format!("The seed {} is not a whole number of 64 bits.", quote(self.text(span))),
            );
            found.help("Write digits alone, as in 'seed: 7'.");
        }
        seed
    }
}
