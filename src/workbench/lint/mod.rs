//! Warnings about a grammar that runs, but not as its author meant. Only what is proved is reported.

mod dead;
mod endings;
mod endless;
mod facts;
mod prefix;
mod prover;
#[cfg(test)]
mod tests;

use super::load::GrammarFile;
use crate::diagnostic::words::quote;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::peg::tree::{Extent, Grammar};
use crate::source::FileId;
use dead::Dead;
use facts::Cause;

pub struct Warnings {
    pub diagnostics: Vec<Diagnostic>,
    /// False if the budget ran out before the end of the grammar.
    pub is_complete: bool,
}

pub fn warnings(file: &GrammarFile) -> Warnings {
    let mut diagnostics = Diagnostics::default();
    report_unused(file, &mut diagnostics);
    for rule in endless::find(&file.grammar).into_iter().map(|rule| &file.grammar.rules[rule]) {
        let message = format!("The rule `{}` can never match: its recursion has no way out.", rule.name);
        diagnostics
            .report(Code::ENDLESS_RULE, file.span(rule.name_at), message)
            .help("Make the call that leads back to it optional, or add an alternative without one.");
    }
    let (found, is_complete) = dead::find(&file.grammar);
    for dead in found {
        report_dead(&dead, file, &mut diagnostics);
    }
    Warnings { diagnostics: diagnostics.into_sorted(&file.sources), is_complete }
}

fn report_unused(file: &GrammarFile, diagnostics: &mut Diagnostics) {
    let Grammar { rules } = &file.grammar;
    let (reached, callers) = (file.grammar.reachable([0]), file.grammar.callers());
    for (id, rule) in rules.iter().enumerate().filter(|(id, _)| !reached[*id]) {
        let message = format!("The rule `{}` is unused: `{}` never leads to it.", rule.name, rules[0].name);
        let help = match callers[id].iter().find(|&&caller| caller != id) {
            Some(&caller) => format!("`{}` calls it, but is unused too.", rules[caller].name),
            None => "Call it or remove it. If parsing starts here, make it the first rule.".to_owned(),
        };
        diagnostics
            .report(Code::UNUSED_RULE, file.span(rule.name_at), message)
            .related(file.span(rules[0].name_at), "the start rule")
            .help(help);
    }
}

fn report_dead(dead: &Dead, file: &GrammarFile, diagnostics: &mut Diagnostics) {
    let name = |rule: usize| &file.grammar.rules[rule].name;
    let (part, owner) = (excerpt(dead.part, file), name(dead.rule));
    let (blamed, blamed_rule) = dead.blamed;
    let mut other = excerpt(blamed, file);
    if blamed_rule != dead.rule {
        other = format!("{other} in `{}`", name(blamed_rule));
    }
    let (code, message, label, help) = match dead.cause {
        Cause::Repetition => (
            Code::STARVED_PART,
            format!("{part} in `{owner}` can never match: the repetition {other} before it always takes its text."),
            "takes the text first",
            "A repetition never gives text back. Make it stop at this part, as in (!Part Item)*.",
        ),
        Cause::Alternative => {
            let verdict = if dead.is_shared { "and others before it match" } else { "before it matches" };
            (
                Code::SHADOWED_ALTERNATIVE,
                format!("The alternative {part} in `{owner}` is shadowed: {other} {verdict} wherever it would."),
                "tried first",
                "The first alternative that matches wins. Put the longer or more specific one first, or remove this one.",
            )
        }
    };
    diagnostics.report(code, file.span(dead.part), message).related(file.span(blamed), label).help(help);
}

/// The expression as it is written, on one line and cut short.
fn excerpt(at: Extent, file: &GrammarFile) -> String {
    let written = &file.sources[FileId::ENTRY].text[at.start..at.end];
    let quoted = quote(&written.lines().map(str::trim).collect::<Vec<_>>().join(" "));
    // Backticks, since a grammar is full of quotes.
    format!("`{}`", &quoted[1..quoted.len() - 1])
}
