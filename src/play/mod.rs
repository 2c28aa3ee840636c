//! Plays a world. It reads only the `--extended` document, and does no I/O.
//!
//! ```
//! use urd_compiler::play::{Event, Story};
//! use urd_compiler::{Memory, Options, compile};
//!
//! let files = Memory::new().with("main.urd.md", "# Yard\n* Knock\n  Nobody comes.\n");
//! let json = compile("main.urd.md", &files, &Options::new().extended(true)).to_json().unwrap();
//! let story = Story::from_json(&json)?;
//!
//! let mut game = story.start(story.seed());
//! assert_eq!(game.menu()[0].label().as_str(), "Knock");
//! game.choose(0)?;
//! assert!(matches!(game.events(), [Event::Narration { text, .. }] if text.as_str() == "Nobody comes."));
//! assert!(game.menu().is_empty());
//! # Ok::<(), urd_compiler::play::Error>(())
//! ```

mod budget;
mod cursor;
mod effects;
mod error;
mod event;
mod explain;
mod facts;
mod game;
mod judge;
mod load;
mod menu;
mod offering;
mod rules;
mod sequence;
mod story;
mod text;
mod turn;
mod value;

pub use error::Error;
pub use event::Event;
pub use explain::{Obstacle, Thing};
pub use game::Game;
pub use menu::MenuItem;
pub(crate) use offering::{Home, offered_sections};
pub use story::Story;
pub(crate) use story::{action_trigger, action_triggers};
pub use text::Text;
