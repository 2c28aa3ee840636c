use super::Text;

/// Something to show the player. An entity appears by its `name` if it has one that is not hidden, or else by its id.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// The player comes to a location.
    #[non_exhaustive]
    Arrival { location: String },
    /// What lies in that location.
    #[non_exhaustive]
    Presence { things: Vec<String> },
    /// Prose, or with an actor a stage direction, whose text follows the actor's name.
    #[non_exhaustive]
    Narration { actor: Option<String>, text: Text },
    #[non_exhaustive]
    Speech { speaker: String, text: Text },
    #[non_exhaustive]
    Blocked { text: Text },
    /// A hidden property is no longer hidden.
    #[non_exhaustive]
    Revelation { thing: String, property: String, value: String },
    /// For the writer: something did not go as the story says.
    #[non_exhaustive]
    Note { message: String },
}
