//! A grammar or an input from a file.

use crate::diagnostic::suggest::Suggester;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::peg::check::{Fault, FaultKind};
use crate::peg::tree::{Extent, Grammar};
use crate::source::{FileId, SourceFile, Sources, Span};
use crate::{Entry, parse, peg};

pub struct GrammarFile {
    pub sources: Sources,
    pub grammar: Grammar,
    /// The path as the user gave it.
    pub name: String,
}

/// A file that cannot be used, and why.
pub struct Refused {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
}

/// A file with its own line ends, as [`FileId::ENTRY`].
pub fn read_input(entry: Entry) -> Result<Sources, Refused> {
    let mut diagnostics = Diagnostics::default();
    match entry.load_with(std::convert::identity, &mut diagnostics) {
        (sources, true) => Ok(sources),
        (sources, false) => Err(Refused { sources, diagnostics: diagnostics.list }),
    }
}

impl GrammarFile {
    /// The grammar that this compiler was built from.
    pub fn ours() -> Result<Self, Refused> {
        Self::from_text("urd-schema-markdown.peg", parse::STORY_GRAMMAR)
    }

    pub fn from_text(name: &str, text: &str) -> Result<Self, Refused> {
        Self::from_sources(Sources {
            files: vec![SourceFile::new(name.to_owned(), text.to_owned())],
            ..Sources::default()
        })
    }

    pub fn from_sources(sources: Sources) -> Result<Self, Refused> {
        let file = &sources[FileId::ENTRY];
        match peg::load(&file.text) {
            Ok(grammar) => {
                Ok(Self { name: sources.folder.join(&file.path).to_string_lossy().into_owned(), sources, grammar })
            }
            Err(faults) => {
                let (read, suggester) = (peg::notation::read(&file.text).ok(), Suggester::default());
                let diagnostics =
                    faults.into_iter().map(|fault| describe(fault, &file.text, read.as_ref(), &suggester)).collect();
                Err(Refused { sources, diagnostics })
            }
        }
    }

    pub fn span(&self, extent: Extent) -> Span {
        span(extent)
    }
}

fn span(extent: Extent) -> Span {
    FileId::ENTRY.span(extent.start..extent.end)
}

fn describe(
    Fault { kind, at, message }: Fault,
    text: &str,
    grammar: Option<&Grammar>,
    suggester: &Suggester,
) -> Diagnostic {
    let mut letters = message.trim_end_matches('.').chars();
    let sentence: String =
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect();
    let (code, help) = match kind {
        FaultKind::Notation => (Code::PEG_NOTATION, "A rule reads: Name <- 'text' [a-z]+ (Other / .)?"),
        FaultKind::Undefined { .. } => (Code::UNDEFINED_RULE, "Define it, or put text in quotes."),
        FaultKind::Duplicate { .. } => (Code::DUPLICATE_RULE, "Join the two with '/', or rename one."),
        FaultKind::LeftRecursion => (Code::LEFT_RECURSION, "Repeat instead: Sum <- Term ('+' Term)*"),
        FaultKind::EmptyRepetition => (Code::EMPTY_REPETITION, "Make what is repeated take at least one character."),
    };
    let mut diagnostic = Diagnostic::new(code, span(at), sentence);
    diagnostic.help(help);
    match kind {
        FaultKind::Undefined { name } if name == "i" && text[..at.start].ends_with(['\'', '"', ']']) => {
            diagnostic.help("PEG has no suffix that ignores letter case. Write both cases: [Ii] [Ff].");
        }
        FaultKind::Undefined { name } => {
            let names = grammar.iter().flat_map(|grammar| &grammar.rules).map(|rule| rule.name.as_str());
            // Every short name is near to every other.
            let built_in = peg::dialect::built_in(&name);
            let is_slip = |near: &&str| built_in.is_none() || near.eq_ignore_ascii_case(&name);
            if let Some(body) = built_in {
                diagnostic.help(format!("No rule is built in. Add: {name} <- {body}"));
            }
            diagnostic.suggest(suggester.nearest(&name, names).filter(is_slip));
        }
        FaultKind::Duplicate { first } => _ = diagnostic.related(span(first), "the first"),
        FaultKind::Notation | FaultKind::LeftRecursion | FaultKind::EmptyRepetition => {}
    }
    diagnostic
}
