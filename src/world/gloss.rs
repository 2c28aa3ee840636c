//! Text with Gloss annotations, resolved.

use std::borrow::Cow;

use super::{Literal, LocationId, Subject, World};
use crate::source::{Sources, Span};

#[derive(Debug)]
pub enum Segment {
    Text(String),
    Annotation { referent: Referent, label: Option<Vec<Segment>> },
}

#[derive(Clone, Copy, Debug)]
pub enum Referent {
    /// With the value that its `name` property starts with, if players may see that.
    Entity(Subject, Option<Literal>),
    Location(LocationId),
    /// The reference as written, with its sigil.
    Unresolved(Span),
}

/// Names are longer than their references, so a text could grow thirtyfold without this.
const MOST_WORDS: usize = 512;

impl World {
    /// The words that a player reads at the start of the story: each annotation's label, or else a name.
    pub fn visible_words<'s>(&self, text: Span, sources: &'s Sources) -> Cow<'s, str> {
        let Some(segments) = self.glosses.get(&text) else { return sources.text(text).into() };
        let mut words = String::new();
        self.push_words(segments, sources, &mut words);
        words.into()
    }

    fn push_words(&self, segments: &[Segment], sources: &Sources, words: &mut String) {
        for segment in segments {
            match segment {
                Segment::Text(text) => words.push_str(text),
                Segment::Annotation { label: Some(label), .. } => self.push_words(label, sources, words),
                Segment::Annotation { .. } if words.len() > MOST_WORDS => {}
                &Segment::Annotation { referent, label: None } => match referent {
                    Referent::Entity(_, Some(name)) => words.push_str(&name.kind.content(sources.text(name.span))),
                    Referent::Entity(entity, None) => words.push_str(sources.text(entity.name)),
                    Referent::Location(location) => words.push_str(sources.text(self[location].name)),
                    Referent::Unresolved(reference) => words.push_str(&sources.text(reference)[1..]),
                },
            }
        }
    }
}
