//! What a parse tried, in order, and why each try failed.

use std::collections::VecDeque;
use std::io::{self, Write};

use crate::diagnostic::words::printable;
use crate::peg::tree::{Expr, Extent, Grammar, Kind, RuleId};
use crate::peg::walk::Observer;
use crate::source::SourceFile;

/// A long trace keeps its start and, since that is where a parse fails, more of its end.
const FIRST_STEPS: usize = 1_000;
const LAST_STEPS: usize = 4_000;
const DEEPEST_INDENT: usize = 30;
const LONGEST_EXCERPT: usize = 40;
const LONGEST_LINE: usize = 100;

#[derive(Clone, Copy)]
enum Event<'g> {
    Tried(RuleId),
    /// The rule matched this many times in a row.
    Matched {
        rule: RuleId,
        end: usize,
        times: usize,
    },
    Failed(RuleId),
    Missed(&'g Expr),
}

#[derive(Clone, Copy)]
struct Step<'g> {
    event: Event<'g>,
    at: usize,
    depth: usize,
}

#[derive(Default)]
pub struct Trace<'g> {
    first: Vec<Step<'g>>,
    left_out: u64,
    last: VecDeque<Step<'g>>,
    depth: usize,
}

impl<'g> Trace<'g> {
    fn push(&mut self, event: Event<'g>, at: usize) {
        self.last.push_back(Step { event, at, depth: self.depth });
        if self.last.len() > LAST_STEPS
            && let Some(oldest) = self.last.pop_front()
        {
            if self.first.len() < FIRST_STEPS {
                self.first.push(oldest);
            } else {
                self.left_out += 1;
            }
        }
    }

    /// One step a line, under the line of the input that it began on.
    pub fn write(
        &self,
        out: &mut dyn Write,
        grammar: &Grammar,
        peg: &SourceFile,
        input: &SourceFile,
    ) -> io::Result<()> {
        let mut shown_line = None;
        for (index, step) in self.first.iter().chain(&self.last).enumerate() {
            if index == self.first.len() && self.left_out > 0 {
                writeln!(out, "… {} steps left out …", self.left_out)?;
                shown_line = None;
            }
            let (line, column) = input.line_and_column(step.at as u32);
            if shown_line.replace(line) != Some(line) {
                let text = cut(input.line(line).trim_end_matches('\r'), LONGEST_LINE);
                writeln!(out, "{}", printable(&format!("{}:{} │ {text}", input.path, line + 1)))?;
            }
            let (words, written_at) = step.describe(grammar, &peg.text, &input.text);
            let (place, indent) = (format!("{}:{}", line + 1, column + 1), step.depth.min(DEEPEST_INDENT) * 2);
            writeln!(out, "{place:>7}  {:indent$}{}  ({})", "", printable(&words), cite(peg, written_at))?;
        }
        Ok(())
    }
}

impl Step<'_> {
    /// What happened, and the part of the grammar that it happened to.
    fn describe(&self, grammar: &Grammar, peg: &str, input: &str) -> (String, Extent) {
        let of_rule =
            |rule: RuleId, result: &str| (format!("{}{result}", grammar.rules[rule].name), grammar.rules[rule].name_at);
        match self.event {
            Event::Tried(rule) => of_rule(rule, ""),
            Event::Failed(rule) => of_rule(rule, " failed"),
            Event::Matched { rule, end, times } => {
                let times = if times > 1 { format!(" {times} times:") } else { String::new() };
                of_rule(rule, &format!(" matched{times} {:?}", cut(&input[self.at..end], LONGEST_EXCERPT)))
            }
            Event::Missed(expr) => {
                let written = cut(&peg[expr.at.start..expr.at.end], LONGEST_EXCERPT);
                let written = written.split(['\n', '\r']).map(str::trim).collect::<Vec<_>>().join(" ");
                let shown = match &expr.kind {
                    Kind::Literal(text) => text.chars().take(LONGEST_EXCERPT).count(),
                    Kind::Class(_) => 1,
                    _ => 10,
                };
                let found: String = input[self.at..].chars().take(shown).collect();
                let found = if found.is_empty() { "the end of the input".to_owned() } else { format!("{found:?}") };
                (format!("expected {written}, found {found}"), expr.at)
            }
        }
    }
}

impl<'g> Observer<'g> for Trace<'g> {
    fn enter(&mut self, rule: RuleId, at: usize) {
        self.push(Event::Tried(rule), at);
        self.depth += 1;
    }

    fn leave(&mut self, rule: RuleId, start: usize, end: Option<usize>) {
        self.depth -= 1;
        // A rule with no steps inside it needs only one line, and a run of those only one.
        self.last.pop_back_if(|step| matches!(step.event, Event::Tried(_)));
        let Some(end) = end else { return self.push(Event::Failed(rule), start) };
        match self.last.back_mut() {
            Some(Step { event: Event::Matched { rule: before, end: reached, times }, depth, .. })
                if (*before, *reached, *depth) == (rule, start, self.depth) =>
            {
                (*reached, *times) = (end, *times + 1);
            }
            _ => self.push(Event::Matched { rule, end, times: 1 }, start),
        }
    }

    fn missed(&mut self, expr: &'g Expr, at: usize) {
        self.push(Event::Missed(expr), at);
    }
}

/// `calc.peg:3`
pub fn cite(peg: &SourceFile, at: Extent) -> String {
    format!("{}:{}", printable(&peg.path), peg.line_and_column(at.start as u32).0 + 1)
}

fn cut(text: &str, longest: usize) -> String {
    text.char_indices().nth(longest).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
