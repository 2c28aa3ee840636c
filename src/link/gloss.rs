//! Gloss annotations in the story's text. No fault in one is an error: the text still reads.

use rustc_hash::FxHashMap;

use super::Linker;
use super::mention::Symbol;
use crate::diagnostic::Code;
use crate::diagnostic::words::quote;
use crate::notations::gloss::{self, Annotation, MAX_SHOWN_NAME, Sigil, camel_case};
use crate::source::Span;
use crate::world::{Literal, LocationId, Referent, Segment, Value, ValueType, Who};

/// The first two locations of each key.
pub type Keys = FxHashMap<String, (LocationId, Option<LocationId>)>;

impl Linker<'_, '_> {
    #[inline]
    pub(super) fn annotate(&mut self, text: Span) {
        if self.story_has_brace && self.text(text).contains('{') {
            self.read_annotations(text);
        }
    }

    #[cold]
    fn read_annotations(&mut self, text: Span) {
        let (segments, faults) = gloss::read(text, self.text(text));
        for fault in faults {
            let mut found = fault.diagnostic();
            found.code = Code::MALFORMED_ANNOTATION;
            found.warning();
            self.diagnostics.list.push(found);
        }
        if !matches!(&segments[..], [gloss::Segment::Text(words, _)] if words == self.text(text)) {
            let segments = self.segments(segments);
            self.world.glosses.insert(text, segments);
        }
    }

    fn segments(&mut self, segments: Vec<gloss::Segment>) -> Vec<Segment> {
        let resolve = |segment| match segment {
            gloss::Segment::Text(text, _) => Segment::Text(text),
            gloss::Segment::Annotation(annotation) => {
                let referent = match annotation.sigil {
                    Sigil::Id => self.annotated_entity(&annotation),
                    Sigil::Key => self.annotated_location(&annotation),
                };
                let label = annotation.label.map(|label| self.segments(label));
                Segment::Annotation { referent: referent.unwrap_or(Referent::Unresolved(annotation.reference)), label }
            }
        };
        segments.into_iter().map(resolve).collect()
    }

    fn annotated_entity(&mut self, annotation: &Annotation) -> Option<Referent> {
        let name = annotation.name();
        if let Some(entity) = self.find_entity(name) {
            self.mention_subject(entity);
            let shown = self.names.shown.get(&entity.who).copied().unwrap_or_else(|| self.shown_name(entity.who));
            self.names.shown.insert(entity.who, shown);
            return Some(Referent::Entity(entity, shown));
        }
        let (text, key) = (self.text(name), camel_case(self.text(name)));
        if self.names.entities.contains_key(text) || !self.keys().contains_key(&key) {
            return self.unknown_entity(name, Code::UNKNOWN_ANNOTATION);
        }
        let message = format!("{} is a location, not an entity.", quote(text));
        self.report(Code::UNKNOWN_ANNOTATION, annotation.reference, message).suggest(Some(format!("~{key}")));
        None
    }

    fn shown_name(&self, who: Who) -> Option<Literal> {
        let Who::Entity(entity) = who else { return None };
        let &id = self.names.properties.get(&(self.world[entity].of_type?, "name"))?;
        let property = &self.world[id];
        let &Value::Literal(name) = self.world.starting_value(id, Some(entity))? else { return None };
        let is_shown = !property.hidden && matches!(property.holds, ValueType::String);
        (is_shown && name.span.len() <= MAX_SHOWN_NAME && !name.kind.content(self.text(name.span)).is_empty())
            .then_some(name)
    }

    fn keys(&mut self) -> &Keys {
        self.names.keys.get_or_insert_with(|| {
            let mut keys = Keys::default();
            for (id, location) in (0..).map(LocationId).zip(&self.world.locations) {
                if self.names.locations.get(&location.id) == Some(&id) {
                    let holders = keys.entry(camel_case(&location.id));
                    holders.and_modify(|(_, second)| _ = second.get_or_insert(id)).or_insert((id, None));
                }
            }
            keys
        })
    }

    fn annotated_location(&mut self, annotation: &Annotation) -> Option<Referent> {
        let (key, span) = (self.text(annotation.name()), annotation.reference);
        match self.keys().get(key).copied() {
            Some((location, None)) => {
                self.mention(annotation.name(), Symbol::Location(location));
                return Some(Referent::Location(location));
            }
            Some((first, Some(second))) => {
                let [first, second] = [first, second].map(|location| self.world[location].name);
                let [one, other] = [first, second].map(|heading| quote(self.text(heading)));
                let message = format!("{} may mean {one} or {other}.", quote(self.text(span)));
                let found = self.report(Code::AMBIGUOUS_ANNOTATION, span, message).related(second, "the second");
                found.help("Reword one of the two headings, so that they differ by more than a space or a hyphen.");
            }
            None if self.damage.hides_locations || self.damage.hides_heading(key) => {}
            None => {
                let meant = self.meant_for_key(key);
                let message = format!("No location has the key {}.", quote(self.text(span)));
                let found = self.report(Code::UNKNOWN_ANNOTATION, span, message);
                found.help("A key is a location's id in camel case: '~tollHouse' for '# Toll House'.").suggest(meant);
            }
        }
        None
    }

    fn meant_for_key(&self, key: &str) -> Option<String> {
        if self.names.entities.contains_key(key) {
            return Some(format!("@{key}"));
        }
        let keys = self.names.keys.as_ref()?;
        let with_article = keys.get_key_value(&camel_case(&format!("the-{key}"))).map(|(key, _)| key.as_str());
        let nearest = with_article.or_else(|| self.suggester.nearest(key, keys.keys().map(String::as_str)));
        nearest.map(|key| format!("~{key}"))
    }
}
