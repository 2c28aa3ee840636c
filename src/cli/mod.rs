//! The command line: the only code that prints or exits. It is no part of the library's API.

mod build;
mod check;
mod compile;
mod completions;
mod conform;
mod console;
mod diff;
mod explain;
mod flags;
mod generate;
mod grammar;
mod graph;
mod input;
mod lsp;
mod output;
mod parse;
mod play;
mod render;
mod watch;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use console::{Console, Failure, Format};

/// Compiles Urd Schema Markdown (.urd.md) to the .urd.json that game runtimes load.
#[derive(Parser)]
#[command(name = "urd", version, after_help = "`urd FILE` is short for `urd compile FILE`.")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// How diagnostics are written
    #[arg(long, global = true, env = "URD_MESSAGE_FORMAT", default_value = "human", value_name = "FORMAT")]
    message_format: Format,
}

#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Compile a world to JSON
    Compile(compile::Compile),
    /// Report what is wrong with worlds, and write nothing
    Check(check::Check),
    /// Draw a world's map and dialogue, as DOT or Mermaid
    Graph(graph::Graph),
    /// Play a world in the terminal
    Play(play::Play),
    /// Serve an editor over standard input and output
    Lsp(lsp::Lsp),
    /// Print a file's syntax tree
    Parse(parse::Parse),
    /// Render a Carve page as HTML
    Render(render::Render),
    /// Run a corpus of valid and invalid files
    Conform(conform::Conform),
    /// Check, translate and try out a PEG grammar
    Grammar(grammar::Grammar),
    /// Say what a diagnostic code means, or list them all
    Explain(explain::Explain),
    /// Print a completion script for a shell
    Completions(completions::Completions),
}

pub fn main() -> ExitCode {
    let Arguments { command, message_format } =
        Arguments::try_parse_from(with_default_command(std::env::args_os().collect()))
            .unwrap_or_else(|error| console::exit_with(&error));
    let console = Console::new(message_format);
    let outcome = match command {
        Command::Compile(command) => command.run(&console),
        Command::Check(command) => command.run(&console),
        Command::Graph(command) => command.run(&console),
        Command::Play(command) => command.run(&console),
        Command::Lsp(command) => command.run(),
        Command::Parse(command) => command.run(&console),
        Command::Render(command) => command.run(&console),
        Command::Conform(command) => command.run(&console),
        Command::Grammar(command) => command.run(&console),
        Command::Explain(command) => command.run(),
        Command::Completions(command) => command.run(),
    };
    outcome.map_or_else(Failure::exit, |()| ExitCode::SUCCESS)
}

/// Turns `urd FILE` into `urd compile FILE`.
fn with_default_command(mut arguments: Vec<OsString>) -> Vec<OsString> {
    const TAKE_A_VALUE: [&str; 5] = ["--message-format", "-o", "--output", "--allow", "--deny"];
    let mut rest = arguments.iter().skip(1).map(|argument| argument.to_string_lossy());
    let first_word = loop {
        match rest.next() {
            Some(flag) if TAKE_A_VALUE.contains(&&*flag) => _ = rest.next(),
            Some(flag) if flag.starts_with('-') && flag != "-" && flag != "--" => {}
            word => break word,
        }
    };
    if first_word.is_some_and(|word| !is_meant_as_command(&word)) {
        arguments.insert(1, "compile".into());
    }
    arguments
}

/// A slip such as `chek` counts too, so that clap can suggest the command.
fn is_meant_as_command(word: &str) -> bool {
    let is_near = |command: &clap::Command| strsim::osa_distance(word, command.get_name()) <= 2;
    let is_slip =
        || !Path::new(word).exists() && <Arguments as clap::CommandFactory>::command().get_subcommands().any(is_near);
    word == "help" || Command::has_subcommand(word) || !word.contains(['.', '/', '-']) && is_slip()
}
