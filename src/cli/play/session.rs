//! The loop of menu and answer.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Write};

use super::keyboard::Keyboard;
use super::screen::Screen;
use crate::cli::console::{self, Failure, Outcome};
use crate::diagnostic::words::quote;
use crate::play::{Game, MenuItem};

const MAX_UNDO: usize = 1000;
const HELP: &str = "\
Type an item's number, or its first words.
:state  where everything is, and its properties
:why    what hides each hidden choice
:undo   take back the last choice
:menu   show the menu again
:quit   stop";

struct Session<'s, W> {
    game: Game<'s>,
    past: VecDeque<Game<'s>>,
    screen: Screen<W>,
    /// A terminal shows what is typed; a transcript needs an echo.
    is_typed: bool,
}

pub fn play(game: Game<'_>) -> Outcome {
    let is_typed = io::stdin().is_terminal() && io::stdout().is_terminal();
    let mut outcome = Ok(());
    console::print(|out| {
        outcome = Session { game, past: VecDeque::new(), screen: Screen::new(out), is_typed }.run()?;
        Ok(())
    })?;
    outcome
}

impl<W: Write> Session<'_, W> {
    /// The outer error is one in writing.
    fn run(&mut self) -> io::Result<Outcome> {
        let mut keyboard = Keyboard::new(io::stdin().lock());
        if self.is_typed {
            self.screen.line("Type :help for the commands.")?;
        }
        self.show()?;
        loop {
            if let Some(error) = self.game.error() {
                return Ok(Err(Failure::Other(error.to_string())));
            }
            self.screen.wait(if self.is_typed { "> " } else { "" })?;
            match keyboard.line() {
                Ok(Some(line)) if self.answer(&line)? => {}
                Ok(Some(_)) => return Ok(Ok(())),
                Ok(None) => return self.screen.wait(if self.is_typed { "\n" } else { "" }).map(Ok),
                Err(error) => return Ok(Err(Failure::Other(format!("cannot read standard input: {error}")))),
            }
        }
    }

    fn show(&mut self) -> io::Result<()> {
        self.screen.events(&self.game)?;
        if self.game.error().is_none() {
            self.screen.menu(&self.game)?;
            if self.is_typed && self.game.menu().is_empty() {
                self.screen.line("Press Enter to leave, or type :undo.")?;
            }
        }
        Ok(())
    }

    fn echo(&mut self, text: &str) -> io::Result<()> {
        if self.is_typed { Ok(()) } else { self.screen.line(&format!("> {text}")) }
    }

    /// Says whether to go on.
    fn answer(&mut self, line: &str) -> io::Result<bool> {
        if let Some(command) = line.strip_prefix(':') {
            self.echo(line)?;
            return self.command(&command.trim().to_lowercase());
        }
        if line.is_empty() || line.starts_with("//") {
            return Ok(!(self.is_typed && self.game.menu().is_empty()));
        }
        match find(self.game.menu(), line) {
            _ if self.game.menu().is_empty() => return Ok(false),
            Ok(index) => self.choose(index)?,
            Err(complaint) => {
                self.echo(line)?;
                let range = match self.game.menu().len() {
                    1 => "1".to_owned(),
                    last => format!("a number from 1 to {last}"),
                };
                self.screen.line(&format!("{} {complaint}. Type {range}, or :help.", quote(line)))?;
            }
        }
        Ok(true)
    }

    fn choose(&mut self, index: usize) -> io::Result<()> {
        self.echo(&format!("{}. {}", index + 1, self.game.menu()[index].label()))?;
        if self.past.len() == MAX_UNDO {
            self.past.pop_front();
        }
        self.past.push_back(self.game.clone());
        // The game keeps its error, for `run` to report after what led to it.
        _ = self.game.choose(index);
        self.show()
    }

    fn command(&mut self, name: &str) -> io::Result<bool> {
        match name {
            "quit" | "q" => return Ok(false),
            "state" | "s" => self.screen.state(&self.game)?,
            "why" | "w" => self.screen.obstacles(&self.game)?,
            "menu" | "m" => self.screen.menu(&self.game)?,
            "help" | "h" | "?" => self.screen.line(HELP)?,
            "undo" | "u" => match self.past.pop_back() {
                Some(game) => {
                    self.game = game;
                    self.show()?;
                }
                None => self.screen.line("There is nothing to undo.")?,
            },
            _ => self.screen.line("There is no such command. Type :state, :why, :undo, :menu, :help or :quit.")?,
        }
        Ok(true)
    }
}

/// The index of the item with this number, or this label, or the only label that starts so.
fn find(menu: &[MenuItem<'_>], line: &str) -> Result<usize, &'static str> {
    const UNKNOWN: &str = "is not on the menu";
    // The echo `2. Label` is an answer too, so the lines of a transcript can be played again.
    let (number, label) = line.split_once('.').unwrap_or((line, ""));
    let labels: Vec<_> = menu.iter().map(|item| fold(item.label().as_str())).collect();
    if let Ok(number) = number.parse::<usize>() {
        let index =
            number.checked_sub(1).filter(|&index| labels.get(index).is_some_and(|it| it.starts_with(&fold(label))));
        if let Some(index) = index.or_else(|| labels.iter().position(|label| *label == fold(line))) {
            return Ok(index);
        }
        return Err(UNKNOWN);
    }
    let start = fold(line);
    let mut matches = (0..labels.len()).filter(|&index| !start.is_empty() && labels[index].starts_with(&start));
    match (labels.iter().position(|label| *label == start), matches.next(), matches.next()) {
        (Some(index), ..) | (None, Some(index), None) => Ok(index),
        (None, Some(_), Some(_)) => Err("fits several items"),
        (None, None, _) => Err(UNKNOWN),
    }
}

fn fold(label: &str) -> String {
    label.trim().trim_start_matches('(').to_lowercase()
}
