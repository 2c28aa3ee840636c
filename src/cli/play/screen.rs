//! What the player reads. A world's text goes out through `line` alone, which disarms control characters.

use std::io::{self, Write};

use crate::diagnostic::words::printable;
use crate::play::{Event, Game};

pub struct Screen<W> {
    out: W,
    /// Whether anything has been written since the last blank line.
    in_paragraph: bool,
}

impl<W: Write> Screen<W> {
    pub fn new(out: W) -> Self {
        Self { out, in_paragraph: false }
    }

    pub fn line(&mut self, text: &str) -> io::Result<()> {
        self.in_paragraph = true;
        text.split('\n').try_for_each(|line| writeln!(self.out, "{}", printable(line)))
    }

    pub fn gap(&mut self) -> io::Result<()> {
        if std::mem::take(&mut self.in_paragraph) { writeln!(self.out) } else { Ok(()) }
    }

    /// Shows all that was written, and then `prompt`.
    pub fn wait(&mut self, prompt: &str) -> io::Result<()> {
        self.out.write_all(prompt.as_bytes())?;
        self.out.flush()
    }

    pub fn events(&mut self, game: &Game<'_>) -> io::Result<()> {
        self.gap()?;
        for event in game.events() {
            let text = match event {
                Event::Arrival { location } => {
                    self.gap()?;
                    format!("# {location}")
                }
                Event::Presence { things } => format!("Here: {}.", things.join(", ")),
                Event::Narration { actor: Some(actor), text } => format!("{actor} {text}"),
                Event::Narration { actor: None, text } | Event::Blocked { text } => text.to_string(),
                Event::Speech { speaker, text } => format!("{speaker}: {text}"),
                Event::Revelation { thing, property, value } => format!("[{thing}: {property} is {value}]"),
                Event::Note { message } => format!("[{message}]"),
            };
            self.line(&text)?;
        }
        Ok(())
    }

    pub fn menu(&mut self, game: &Game<'_>) -> io::Result<()> {
        self.gap()?;
        if game.menu().is_empty() {
            return self.line("The end.");
        }
        let width = game.menu().len().to_string().len() + 2;
        game.menu()
            .iter()
            .zip(1..)
            .try_for_each(|(item, number)| self.line(&format!("{number:width$}. {}", item.label())))
    }

    pub fn state(&mut self, game: &Game<'_>) -> io::Result<()> {
        game.phase_path().iter().try_for_each(|phase| self.line(&format!("Phase {phase}")))?;
        for thing in game.things() {
            let place = thing.container.map(|container| format!(" in {container}")).unwrap_or_default();
            let values: Vec<_> = thing.properties.iter().map(|(name, value)| format!("{name} = {value}")).collect();
            let colon = if values.is_empty() { "" } else { ": " };
            self.line(&format!("@{}{place}{colon}{}", thing.id, values.join(", ")))?;
        }
        Ok(())
    }

    pub fn obstacles(&mut self, game: &Game<'_>) -> io::Result<()> {
        let obstacles = game.obstacles();
        if obstacles.is_empty() {
            return self.line("No choice is hidden here.");
        }
        obstacles.iter().try_for_each(|obstacle| self.line(&format!("{}: {}", obstacle.label, obstacle.reason)))
    }
}
