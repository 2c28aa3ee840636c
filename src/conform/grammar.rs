//! Judges cases by a grammar alone.

use std::ops::Range;
use std::path::Path;

use super::builtin::{short, written};
use super::{Case, Expected, Judge, Observation, Verdict};
use crate::diagnostic::{Code, Diagnostics};
use crate::peg::tree::{Grammar, RuleId};
use crate::source::decode::unify_line_ends;
use crate::source::{FileId, Sources};
use crate::workbench::load::{Refused, read_input};
use crate::workbench::machine::Machine;
use crate::workbench::refusal::Refusal;
use crate::workbench::tree;
use crate::{Entry, parse};

pub const START: RuleId = 0;

pub struct ByGrammar<'g> {
    grammar: &'g Grammar,
    machine: Machine<'g>,
    /// Otherwise a tree is written out only where one is expected.
    is_blessing: bool,
}

/// Whether the grammar reads only the frontmatter of an Urd file.
pub fn is_for_frontmatter(grammar: &Grammar) -> bool {
    grammar.rules[START].name == "FrontmatterBody"
}

/// The lines between the two `---`, if the file has them.
pub fn frontmatter_of(text: &str) -> Result<Option<Range<usize>>, &'static str> {
    let text = unify_line_ends(text.to_owned());
    let head = parse::head(FileId::ENTRY, &text, &mut Diagnostics::default());
    Ok(head.map_err(|_| "its frontmatter is never closed")?.and_then(|head| {
        let whole = &text[..head.span.range().end];
        Some(whole.find('\n')? + 1..whole.rfind('\n')? + 1)
    }))
}

fn refused(reason: String) -> Observation {
    Observation { is_accepted: false, reason, results: Vec::new() }
}

impl<'g> ByGrammar<'g> {
    pub fn new(grammar: &'g Grammar, is_blessing: bool) -> Self {
        Self { grammar, machine: Machine::new(grammar), is_blessing }
    }

    fn cuts(&self, case: &Case) -> bool {
        case.is_urd() && is_for_frontmatter(self.grammar)
    }

    fn observe_file(&self, case: &Case, path: &Path) -> Result<Observation, String> {
        let sources = match read_input(Entry::from_disk(path)) {
            Ok(sources) => sources,
            Err(Refused { sources, diagnostics }) => {
                // Bytes that are no text are in no language. A file that was not read says nothing of the grammar.
                return match diagnostics.iter().find(|found| found.code != Code::NOT_UTF8) {
                    Some(unread) => Err(unread.message.to_string()),
                    None => Ok(refused(short(&diagnostics, &sources))),
                };
            }
        };
        let text = &sources[FileId::ENTRY].text;
        let mut accepted = Observation { is_accepted: true, reason: String::new(), results: Vec::new() };
        let part = if self.cuts(case) { frontmatter_of(text)? } else { Some(0..text.len()) };
        let Some(part) = part else { return Ok(accepted) };
        let parsed = match self.machine.parse(START, &text[part.clone()]) {
            Ok(parsed) => parsed,
            Err(refusal) => return self.explain(&refusal, &sources, part),
        };
        // The `.rules` of an Urd file is that of the whole file.
        let has_tree = path == case.path && !self.cuts(case);
        if has_tree && (self.is_blessing && case.verdict == Verdict::Parses || case.has(Expected::Rules)) {
            let view = tree::view(self.grammar, &parsed, FileId::ENTRY, text);
            accepted.results.push((Expected::Rules, written(|out| view.write_tree(out, &sources))));
        }
        Ok(accepted)
    }

    /// A parse that was given up has no verdict, so it cannot pass for the refusal of an invalid file.
    fn explain(&self, refusal: &Refusal, sources: &Sources, part: Range<usize>) -> Result<Observation, String> {
        let mut found = refusal.diagnostic(self.grammar, FileId::ENTRY, &sources[FileId::ENTRY].text[part.clone()]);
        found.span = FileId::ENTRY.span(part).part(found.span.range());
        let reason = short(&[found], sources);
        if matches!(refusal, Refusal::Mismatch { .. }) {
            Ok(refused(reason))
        } else {
            Err(reason.trim_end().to_owned())
        }
    }
}

impl Judge for ByGrammar<'_> {
    fn observe(&self, case: &Case) -> Result<Observation, String> {
        let own = self.observe_file(case, &case.path)?;
        for companion in case.companions.iter().take_while(|_| own.is_accepted) {
            let seen = self.observe_file(case, companion)?;
            if !seen.is_accepted {
                return Ok(seen);
            }
        }
        Ok(own)
    }

    fn applies_to(&self, case: &Case) -> bool {
        !case.is_in_subcorpus
            && match case.verdict {
                Verdict::Parses => true,
                // Its fault may lie in the story.
                Verdict::DoesNotParse => !self.cuts(case),
                Verdict::Compiles => case.is_urd(),
                Verdict::DoesNotCompile => false,
            }
    }
}
