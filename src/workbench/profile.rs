//! Counts the work that each rule does, as the grammar is written.

use std::cmp::Reverse;
use std::io::{self, Write};

use crate::peg::tree::{Expr, Grammar, Kind, RuleId};
use crate::peg::walk::Observer;
use crate::source::SourceFile;

#[derive(Clone, Default)]
struct Counts {
    calls: u64,
    failures: u64,
    /// Calls at a place where the rule had been tried before.
    repeats: u64,
    /// Times that a sequence of the rule took text and then failed.
    backtracks: u64,
    bytes_given_back: u64,
    /// A bit for each place in the input.
    tried: Vec<u8>,
}

pub struct Profile<'i> {
    input: &'i str,
    rules: Vec<Counts>,
    open: Vec<RuleId>,
    /// The end of the text taken so far.
    cursor: usize,
}

impl<'i> Profile<'i> {
    pub fn new(grammar: &Grammar, input: &'i str) -> Self {
        Self { input, rules: vec![Counts::default(); grammar.rules.len()], open: Vec::new(), cursor: 0 }
    }

    /// A table of the rules that were called, the busiest first.
    pub fn write(&self, out: &mut dyn Write, grammar: &Grammar, peg: &SourceFile) -> io::Result<()> {
        let mut called: Vec<_> = grammar.rules.iter().zip(&self.rules).filter(|(_, counts)| counts.calls > 0).collect();
        called.sort_by_key(|(_, counts)| Reverse(counts.calls));
        writeln!(out, "     calls   failures    repeats backtracks bytes back  rule")?;
        let mut total = [0; 5];
        let cells = |numbers: [u64; 5]| numbers.map(|number| format!("{number:>10}")).join(" ");
        for (rule, counts) in called {
            let numbers = [counts.calls, counts.failures, counts.repeats, counts.backtracks, counts.bytes_given_back];
            total.iter_mut().zip(numbers).for_each(|(sum, number)| *sum += number);
            writeln!(out, "{}  {} ({})", cells(numbers), rule.name, super::trace::cite(peg, rule.name_at))?;
        }
        writeln!(out, "{}  in all", cells(total))
    }
}

impl Observer<'_> for Profile<'_> {
    fn enter(&mut self, rule: RuleId, at: usize) {
        self.open.push(rule);
        let counts = &mut self.rules[rule];
        if counts.tried.is_empty() {
            counts.tried = vec![0; self.input.len() / 8 + 1];
        }
        let (byte, bit) = (&mut counts.tried[at / 8], 1 << (at % 8));
        counts.calls += 1;
        counts.repeats += u64::from(*byte & bit != 0);
        *byte |= bit;
    }

    fn leave(&mut self, rule: RuleId, _start: usize, end: Option<usize>) {
        self.open.pop();
        self.rules[rule].failures += u64::from(end.is_none());
    }

    fn took(&mut self, expr: &Expr) {
        self.cursor += match &expr.kind {
            Kind::Literal(text) => text.len(),
            Kind::Class(_) => self.input[self.cursor..].chars().next().map_or(0, char::len_utf8),
            _ => 0,
        };
    }

    fn mark(&self) -> usize {
        self.cursor
    }

    fn rewind(&mut self, mark: usize) {
        if let Some(&rule) = self.open.last().filter(|_| mark < self.cursor) {
            self.rules[rule].backtracks += 1;
            self.rules[rule].bytes_given_back += (self.cursor - mark) as u64;
        }
        self.cursor = mark;
    }
}
