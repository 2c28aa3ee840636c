use std::fmt;
use std::sync::Arc;

use super::Game;
use super::story::{EntityId, LocationId};
use crate::notations::gloss::MAX_SHOWN_NAME;

/// Words for the player. They may hold any character, so escape them for wherever they are shown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    words: Arc<str>,
}

impl Text {
    pub(super) fn plain(words: &str) -> Self {
        Self { words: words.into() }
    }

    pub fn as_str(&self) -> &str {
        &self.words
    }
}

impl fmt::Display for Text {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.words.fmt(out)
    }
}

/// A writer's text. The names in it are filled in when it is shown, since they may change or be revealed.
#[derive(Debug)]
pub enum Passage {
    Plain(Text),
    Annotated(Vec<Part>),
}

#[derive(Debug)]
pub enum Part {
    Words(String),
    Entity(EntityId),
    Location(LocationId),
}

impl Game<'_> {
    pub(super) fn words(&self, passage: &Passage) -> Text {
        let short = |name: String, id: &String| if name.len() > MAX_SHOWN_NAME { id.clone() } else { name };
        let words = |part: &Part| match *part {
            Part::Words(ref words) => words.clone(),
            Part::Entity(entity) => short(self.facts.name(entity), &self.story[entity].id),
            Part::Location(location) => short(self.story[location].name.clone(), &self.story[location].id),
        };
        // Unlike plain text this is a copy, so it costs what it weighs.
        let is_affordable = |words: &String| self.budget.spend(1 + words.len() / 4);
        match passage {
            Passage::Plain(text) => text.clone(),
            Passage::Annotated(parts) => {
                Text::plain(&parts.iter().map(words).take_while(is_affordable).collect::<String>())
            }
        }
    }
}
