//! The differences between two grammars, in words.

use std::io::{self, Write};

use super::compare::{Change, Pair, Side, Site, Verdict};
use super::{Difference, Findings, edited_rules};
use crate::diagnostic::words::{count, either, printable};
use crate::workbench::generate::quoted;
use crate::workbench::refusal::Refusal;

pub fn write(out: &mut impl Write, pair: &Pair<'_>, findings: &Findings<'_>) -> io::Result<()> {
    for Difference { file, text, change } in &findings.differences {
        let subject = file.clone().unwrap_or_else(|| quoted(text));
        let (headline, old, new) = match change {
            Change::Verdict { old, new } => {
                (format!("{} -> {}", name(*old), name(*new)), verdict(&pair.old, text), verdict(&pair.new, text))
            }
            Change::Tree { parent, old, new } => (
                parent.map_or("tree changed".to_owned(), |parent| format!("tree changed in {parent}")),
                site(old.as_ref(), text),
                site(new.as_ref(), text),
            ),
        };
        for line in [format!("{subject}: {headline}"), format!("  old: {old}"), format!("  new: {new}")] {
            writeln!(out, "{}", printable(&line))?;
        }
    }
    let tried = format!("{} and {}", count(findings.files, "file"), count(findings.sentences, "generated sentence"));
    if findings.differences.is_empty() {
        return writeln!(out, "no differences in {tried}");
    }
    let files = findings.differences.iter().filter(|difference| difference.file.is_some()).count();
    writeln!(out, "\nedited rules: {}", edits(pair))?;
    writeln!(
        out,
        "{} shown; {files} of {} and {} of {} changed",
        count(findings.differences.len(), "difference"),
        count(findings.files, "file"),
        findings.differing_sentences,
        count(findings.sentences, "generated sentence"),
    )
}

fn edits(pair: &Pair<'_>) -> String {
    let (old, new) = (pair.old.machine.grammar, pair.new.machine.grammar);
    let in_new = edited_rules(new, old).into_iter().map(|rule| &new.rules[rule].name);
    let in_new = in_new.map(|name| if old.find(name).is_some() { name.clone() } else { format!("{name} (added)") });
    let removed = old.rules.iter().filter(|rule| new.find(&rule.name).is_none());
    let mut all: Vec<_> = in_new.chain(removed.map(|rule| format!("{} (removed)", rule.name))).collect();
    let start = &new.rules[pair.new.start].name;
    all.extend((old.rules[pair.old.start].name != *start).then(|| format!("{start} (now the start)")));
    all.join(", ")
}

fn name(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Accepted => "accepted",
        Verdict::Rejected => "rejected",
        Verdict::Stopped => "stopped",
    }
}

fn verdict(side: &Side<'_>, text: &str) -> String {
    const MOST_EXPECTED: usize = 4;
    let rule_name = |rule: usize| &side.machine.grammar.rules[rule].name;
    match side.refusal(text) {
        None => "matches".to_owned(),
        Some(Refusal::Mismatch { at, mut expected }) => {
            if expected.len() > MOST_EXPECTED {
                expected.splice(MOST_EXPECTED - 1.., ["others".to_owned()]);
            }
            format!("at {}, expected {}", place(text, at), either(expected))
        }
        Some(Refusal::Backtracks { rule, .. }) => format!("the rule {} backtracks too much", rule_name(rule)),
        Some(Refusal::TooDeep { rule, .. }) => format!("nested too deeply in the rule {}", rule_name(rule)),
    }
}

fn site(site: Option<&Site<'_>>, text: &str) -> String {
    const LONGEST: usize = 60;
    let Some(&Site { rule, start, end }) = site else { return "no node".to_owned() };
    let shown: String = text[start..end].chars().take(LONGEST).collect();
    let more = if shown.len() < end - start { "…" } else { "" };
    format!("{rule} {}-{} {}{more}", place(text, start), place(text, end), quoted(&shown))
}

fn place(text: &str, at: usize) -> String {
    let before = &text[..at];
    format!("{}:{}", before.matches('\n').count() + 1, at + 1 - before.rfind('\n').map_or(0, |end| end + 1))
}
