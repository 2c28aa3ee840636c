use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use super::console::{self, Console, Failure, Outcome};
use super::input;
use super::watch::{Run, watch};
use crate::notations::{self, udon};
use crate::peg::tree::RuleId;
use crate::source::{FileId, SourceFile, Sources};
use crate::syntax_check::{self, Parsed};
use crate::view::View;
use crate::workbench::load::{self, Refused};
use crate::workbench::machine::Machine;
use crate::workbench::profile::Profile;
use crate::workbench::trace::Trace;
use crate::workbench::{on_big_stack, tree};

#[derive(clap::Args)]
pub struct Parse {
    /// The file, or - for standard input. Its imports are not followed
    file: PathBuf,
    /// How the tree is written [default: json]
    #[arg(long)]
    format: Option<Format>,
    /// Parse by this grammar alone
    #[arg(long, value_name = "X.peg")]
    grammar: Option<PathBuf>,
    /// Start at this rule of the grammar instead of its first
    #[arg(long)]
    rule: Option<String>,
    /// Show what was tried and why it failed, in place of the tree
    #[arg(long)]
    trace: bool,
    /// Count each rule's calls, failures and backtracking, in place of the tree
    #[arg(long)]
    profile: bool,
    /// Run again each time the file or the grammar is saved
    #[arg(long)]
    watch: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Every node and name with its span
    Json,
    /// One node a line, indented
    Tree,
    /// For a .udon file, its stream of events as a JSON array
    Events,
}

impl Parse {
    pub fn run(&self, console: &Console) -> Outcome {
        let is_udon =
            notations::of(&self.file.to_string_lossy()).is_some_and(|found| found.name == udon::NOTATION.name);
        if matches!(self.format, Some(Format::Events)) && (!is_udon || self.is_by_grammar()) {
            let message = "--format events needs a .udon file, and none of --grammar, --rule, --trace and --profile";
            return Err(Failure::Usage(message.to_owned()));
        }
        if !self.watch {
            return self.run_once(console);
        }
        let inputs: Vec<_> = self.grammar.iter().chain([&self.file]).cloned().collect();
        watch(console, &inputs, || Run { outcome: self.run_once(console), inputs: inputs.clone(), outputs: Vec::new() })
    }

    fn is_by_grammar(&self) -> bool {
        self.grammar.is_some() || self.rule.is_some() || self.trace || self.profile
    }

    fn run_once(&self, console: &Console) -> Outcome {
        if self.is_by_grammar() {
            return on_big_stack(|| self.run_grammar(console));
        }
        let Parsed { sources, diagnostics, view } = syntax_check::run(input::read(&self.file));
        if let Some(view) = view {
            self.print_tree(&view, &sources)?;
        }
        console.report(&diagnostics, &sources)
    }

    fn run_grammar(&self, console: &Console) -> Outcome {
        if input::is_standard(&self.file) && self.grammar.as_deref().is_some_and(input::is_standard) {
            return Err(Failure::Usage("the grammar and the file cannot both be standard input".to_owned()));
        }
        let report = |Refused { sources, diagnostics }| {
            _ = console.report(&diagnostics, &sources);
            Failure::Reported
        };
        let peg = super::grammar::read(self.grammar.as_deref(), console)?;
        let rule = super::grammar::start_rule(&peg, self.rule.as_deref())?;
        let sources = load::read_input(input::read(&self.file)).map_err(report)?;
        let (machine, file) = (Machine::new(&peg.grammar), &sources[FileId::ENTRY]);
        let is_explained = self.trace || self.profile;
        if is_explained {
            let explain = |out: &mut dyn Write| self.explain(out, &machine, rule, &peg.sources[FileId::ENTRY], file);
            match self.format {
                None => console::print(|out| explain(out))?,
                Some(_) => _ = explain(&mut BufWriter::new(io::stderr().lock())),
            }
        }
        match machine.parse(rule, &file.text) {
            Ok(_) if is_explained && self.format.is_none() => Ok(()),
            Ok(tree) => self.print_tree(&tree::view(&peg.grammar, &tree, FileId::ENTRY, &file.text), &sources),
            Err(refusal) => console.report(&[refusal.diagnostic(&peg.grammar, FileId::ENTRY, &file.text)], &sources),
        }
    }

    /// A walk that is given up still shows how far it came; the parse that follows says why.
    fn explain(
        &self,
        out: &mut dyn Write,
        machine: &Machine<'_>,
        rule: RuleId,
        peg: &SourceFile,
        file: &SourceFile,
    ) -> io::Result<()> {
        if self.trace {
            let mut trace = Trace::default();
            _ = machine.observe(rule, &file.text, &mut trace);
            trace.write(out, machine.grammar, peg, file)?;
        }
        if self.profile {
            let mut profile = Profile::new(machine.grammar, &file.text);
            _ = machine.observe(rule, &file.text, &mut profile);
            profile.write(out, machine.grammar, peg)?;
        }
        Ok(())
    }

    fn print_tree(&self, view: &View, sources: &Sources) -> Outcome {
        console::print(|out| match self.format {
            None | Some(Format::Json) => view.write_json(out, sources),
            Some(Format::Tree) => view.write_tree(out, sources),
            Some(Format::Events) => out.write_all(udon::listing(&sources[FileId::ENTRY].text).as_bytes()),
        })
    }
}
