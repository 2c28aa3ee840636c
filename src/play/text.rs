use std::fmt;
use std::sync::Arc;

use super::load::{Loaded, Object};

/// Words for the player. They may hold any character, so escape them for wherever they are shown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    words: Arc<str>,
}

impl Text {
    /// The writer's text under `key`. All prose, speech, blocked messages and labels come in through here.
    pub(super) fn written(holder: Object<'_>, key: &str) -> Loaded<Self> {
        Ok(Self::plain(holder.string(key)?))
    }

    /// Words of the engine's own, such as the label of an exit.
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
