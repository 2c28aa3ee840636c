//! Completion: the names that can stand at the cursor.

mod context;
mod scope;

use lsp_types::{CompletionItem, CompletionItemKind as Kind, CompletionParams, CompletionTextEdit, TextEdit};

use super::workspace::Workspace;
use crate::diagnostic::Diagnostics;
use crate::diagnostic::words::as_written;
use crate::notations::gloss::{camel_case, is_key};
use crate::parse;
use crate::world::{Trait, TypeId, ValueType};
use context::{Holder, Wanted};
use scope::Scope;

pub fn complete(workspace: &mut Workspace, params: CompletionParams) -> Option<Vec<CompletionItem>> {
    let cursor = workspace.cursor(&params.text_document_position);
    let (analysis, text) = (&*cursor.analysis, &cursor.analysis.sources[cursor.file].text);
    let before = text.get(..cursor.offset).filter(|_| analysis.is_urd)?;
    let line = before.rsplit('\n').next()?;
    let head = parse::head(cursor.file, text, &mut Diagnostics::default());
    let (wanted, typed) = if head.ok().is_none_or(|head| head.is_some_and(|head| cursor.offset < head.span.range().end))
    {
        let at_margin = before.rsplit('\n').find(|line| line.starts_with(char::is_alphabetic)).unwrap_or_default();
        context::in_frontmatter(line, at_margin.split(':').next()?.trim_end())?
    } else {
        context::in_story(line)?
    };
    let mut offer = Offer { scope: Scope::new(&cursor, line), typed, items: Vec::new() };
    offer.wanted(wanted);
    let range = analysis.range(cursor.file.span(cursor.offset - typed.len()..cursor.offset));
    for item in &mut offer.items {
        item.text_edit = Some(CompletionTextEdit::Edit(TextEdit::new(range, item.label.clone())));
    }
    Some(offer.items)
}

struct Offer<'a> {
    scope: Scope<'a>,
    typed: &'a str,
    items: Vec<CompletionItem>,
}

impl Offer<'_> {
    fn wanted(&mut self, wanted: Wanted<'_>) {
        let (analysis, world) = (self.scope.analysis, &self.scope.analysis.world);
        match wanted {
            Wanted::Entities => self.entities("", None),
            Wanted::Subjects => self.subjects(),
            Wanted::Tested => {
                self.subjects();
                self.sections(".exhausted");
                self.words(["any:"]);
            }
            Wanted::Changed => {
                self.subjects();
                self.words(["move", "reveal", "destroy"]);
            }
            Wanted::Properties(holder) => self.properties(holder),
            Wanted::Values(holder, property) => self.values(holder, property),
            Wanted::Places => {
                self.words(["here"]);
                self.subjects();
                self.wanted(Wanted::Locations);
            }
            Wanted::Locations if !self.typed.starts_with(char::is_uppercase) => self.locations(|id, _| Some(id.into())),
            Wanted::Locations | Wanted::Headings => self.locations(|_, heading| Some(heading.into())),
            Wanted::Keys => self.locations(|id, _| Some(camel_case(id)).filter(|key| is_key(key))),
            Wanted::Exits => {
                for &exit in self.scope.location().iter().flat_map(|location| &location.exits) {
                    self.add(analysis.text(world[exit].name), Kind::REFERENCE, Some(analysis.exit_line(exit)));
                }
            }
            Wanted::Jumps => {
                self.sections("");
                self.wanted(Wanted::Exits);
                self.words(["end"]);
            }
            Wanted::Targets => {
                self.wanted(Wanted::Jumps);
                self.entities("@", None);
                self.words(["any"]);
            }
            Wanted::Types => {
                for (id, of_type) in (0..).map(TypeId).zip(&world.types) {
                    if self.scope.sees(of_type.name) {
                        self.add(analysis.text(of_type.name), Kind::CLASS, Some(analysis.type_line(id)));
                    }
                }
            }
            Wanted::Traits => self.words(Trait::ALL.map(Trait::name)),
            Wanted::Sequences => world.sequences.iter().for_each(|item| self.add(&item.id, Kind::EVENT, None)),
            Wanted::Phases => world.phases.iter().for_each(|item| self.add(&item.id, Kind::EVENT, None)),
            Wanted::Words(words) => self.words(words),
        }
    }

    fn add(&mut self, label: &str, kind: Kind, detail: Option<String>) {
        if !label.is_empty() {
            self.items.push(CompletionItem { label: label.to_owned(), kind: Some(kind), detail, ..Default::default() });
        }
    }

    fn words<'w>(&mut self, words: impl IntoIterator<Item = &'w str>) {
        words.into_iter().for_each(|word| self.add(word, Kind::KEYWORD, None));
    }

    fn entities(&mut self, sigil: &str, wanted: Option<TypeId>) {
        let (analysis, world) = (self.scope.analysis, &self.scope.analysis.world);
        for entity in &world.entities {
            if self.scope.sees(entity.name) && (wanted.is_none() || entity.of_type == wanted) {
                let of_type = entity.of_type.map(|of_type| analysis.text(world[of_type].name).to_owned());
                self.add(&format!("{sigil}{}", analysis.text(entity.name)), Kind::VARIABLE, of_type);
            }
        }
    }

    fn subjects(&mut self) {
        self.entities("@", None);
        self.words(["player"].into_iter().chain(self.scope.aim().map(|_| "target")));
        if let Some(selection) = self.scope.selection() {
            self.add(self.scope.analysis.text(selection.variable), Kind::VARIABLE, None);
        }
    }

    fn sections(&mut self, suffix: &str) {
        for name in self.scope.sections() {
            self.add(&format!("{name}{suffix}"), Kind::FUNCTION, None);
        }
    }

    /// `label` is given the id and the heading.
    fn locations(&mut self, label: fn(&str, &str) -> Option<String>) {
        let analysis = self.scope.analysis;
        for location in analysis.world.locations.iter().filter(|location| !location.id.is_empty()) {
            let heading = analysis.text(location.name);
            self.add(&label(&location.id, heading).unwrap_or_default(), Kind::MODULE, Some(format!("# {heading}")));
        }
    }

    fn properties(&mut self, holder: Holder<'_>) {
        let analysis = self.scope.analysis;
        if matches!(holder, Holder::Subject(word) if self.scope.sections().any(|name| name == word)) {
            self.words(["exhausted"]);
        }
        let Some((types, entity)) = self.scope.types_of(holder) else { return };
        for &id in types.first().iter().flat_map(|&&first| &analysis.world[first].properties) {
            let name = analysis.text(analysis.world[id].name);
            if types[1..].iter().all(|&other| self.scope.property(other, name).is_some()) {
                self.add(name, Kind::PROPERTY, Some(analysis.property_line(id, entity)));
            }
        }
        if let Holder::Subject(_) = holder {
            self.add("container", Kind::PROPERTY, Some("where it is".into()));
        }
    }

    fn values(&mut self, holder: Holder<'_>, name: &str) {
        let first = self.scope.types_of(holder).and_then(|(types, _)| types.first().copied());
        let Some(property) = first.and_then(|of_type| self.scope.property(of_type, name)) else { return };
        match property.holds.innermost() {
            ValueType::Boolean => self.words(["true", "false"]),
            ValueType::Enum(values) => {
                values.iter().for_each(|value| self.add(&as_written(value), Kind::ENUM_MEMBER, None))
            }
            &ValueType::Ref(wanted) => self.entities("@", wanted),
            _ => {}
        }
    }
}
