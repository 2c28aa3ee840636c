//! Why a grammar did not take an input.

use indexmap::{IndexMap, IndexSet};

use super::machine::{MAX_DEPTH, limits};
use crate::diagnostic::words::{either, quote};
use crate::diagnostic::{Code, Diagnostic};
use crate::peg::charset::CharSet;
use crate::peg::furthest::{Furthest, Miss};
use crate::peg::tree::{Expr, Grammar, Kind, RuleId};
use crate::peg::walk::{Observer, Stop, walk};
use crate::source::FileId;

const INPUT_END: &str = "the end of the input";
const MOST_OF_ONE_RULE: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub enum Refusal {
    /// Each expectation is text such as `'+' / '-' (in Sum)`.
    Mismatch {
        at: usize,
        expected: Vec<String>,
    },
    Backtracks {
        rule: RuleId,
        at: usize,
    },
    TooDeep {
        rule: RuleId,
        at: usize,
    },
}

/// How often each rule is open, and how often it was entered.
struct Busy(Vec<(usize, u64)>);

impl Observer<'_> for Busy {
    fn enter(&mut self, rule: RuleId, _at: usize) {
        self.0[rule] = (self.0[rule].0 + 1, self.0[rule].1 + 1);
    }

    fn leave(&mut self, rule: RuleId, _start: usize, _end: Option<usize>) {
        self.0[rule].0 -= 1;
    }
}

impl Refusal {
    pub fn mismatch(grammar: &Grammar, rule: RuleId, input: &str) -> Self {
        let mut furthest = Furthest::new(&|_| false);
        let end = walk(grammar, rule, input, limits(input), &mut furthest).ok().flatten();
        let at = furthest.at.max(end.unwrap_or(0));
        let misses = furthest.misses.iter().filter(|_| furthest.at == at);
        let mut by_rule: IndexMap<RuleId, IndexSet<String>> = IndexMap::new();
        misses.for_each(|miss| _ = by_rule.entry(miss.rule).or_default().insert(expectation(grammar, miss)));
        // More spacing would have matched too, but is never what is missing.
        let is_spacing = |rule: &RuleId| is_optional_spacing(&grammar.rules[*rule].body);
        if end == Some(at) || !by_rule.keys().all(is_spacing) {
            by_rule.retain(|rule, _| !is_spacing(rule));
        }
        let in_rule = |(rule, texts): (RuleId, IndexSet<String>)| {
            let mut texts = Vec::from_iter(texts);
            if texts.len() > MOST_OF_ONE_RULE {
                texts.splice(MOST_OF_ONE_RULE.., ["…".to_owned()]);
            }
            format!("{} (in {})", texts.join(" / "), grammar.rules[rule].name)
        };
        let expected = by_rule.into_iter().map(in_rule).chain((end == Some(at)).then(|| INPUT_END.to_owned()));
        Self::Mismatch { at, expected: expected.collect() }
    }

    /// Blames the rule that is open most often, not the small one in which the budget happened to end.
    pub fn stopped(stop: Stop, grammar: &Grammar, start: RuleId, input: &str) -> Self {
        let mut busy = Busy(vec![(0, 0); grammar.rules.len()]);
        _ = walk(grammar, start, input, limits(input), &mut busy);
        let most_open = busy.0.iter().map(|&(open, _)| open).max().unwrap_or(0);
        let is_suspect = |&rule: &RuleId| match most_open {
            0 | 1 => busy.0[rule].0 == most_open && !grammar.rules[rule].body.calls().is_empty(),
            _ => busy.0[rule].0 + 1 >= most_open && busy.0[rule].0 > 1,
        };
        let mut suspects = (0..grammar.rules.len()).filter(is_suspect);
        let tries_twice = |&rule: &RuleId| {
            let calls = grammar.rules[rule].body.calls();
            calls.iter().collect::<IndexSet<_>>().len() < calls.len()
        };
        match stop {
            Stop::TooManySteps { rule, at } => {
                Self::Backtracks { rule: suspects.clone().find(tries_twice).or(suspects.next()).unwrap_or(rule), at }
            }
            Stop::TooDeep { rule, at } => Self::TooDeep { rule: suspects.next().unwrap_or(rule), at },
        }
    }

    pub fn diagnostic(&self, grammar: &Grammar, file: FileId, input: &str) -> Diagnostic {
        let (Self::Mismatch { at, .. } | Self::Backtracks { at, .. } | Self::TooDeep { at, .. }) = *self;
        let next = input[at..].chars().next();
        let span = file.span(at..at + next.filter(|next| !matches!(next, '\r' | '\n')).map_or(0, char::len_utf8));
        let name = |rule: RuleId| quote(&grammar.rules[rule].name);
        let (code, message, help) = match self {
            Self::Mismatch { expected, .. } => {
                let found = next.map_or(INPUT_END.to_owned(), |next| literal(&next.to_string()));
                let message = format!("The input does not match: expected {}, but found {found}.", either(expected));
                let is_last_line_end = matches!(&input[at..], "\n" | "\r\n")
                    && expected.iter().any(|expected| expected.starts_with(INPUT_END));
                let help = match is_last_line_end {
                    true => "Editors and `echo` end the last line. Let the grammar take that, or leave it out.",
                    false => "`urd parse --trace` shows what was tried.",
                };
                (Code::NO_MATCH, message, help)
            }
            Self::Backtracks { rule, .. } => (
                Code::TOO_MUCH_BACKTRACKING,
                format!(
                    "The rule {} backtracks too much; the parse was stopped after {} steps.",
                    name(*rule),
                    limits(input).steps
                ),
                "Match what alternatives start with only once: write A (x / y) for A x / A y.",
            ),
            Self::TooDeep { rule, .. } => (
                Code::INPUT_TOO_DEEP,
                format!(
                    "The input is nested too deeply in the rule {}: more than {MAX_DEPTH} expressions are open.",
                    name(*rule)
                ),
                "If the rule calls itself to make a list, use '*' instead.",
            ),
        };
        let mut diagnostic = Diagnostic::new(code, span, message);
        diagnostic.help(help);
        diagnostic
    }
}

fn expectation(grammar: &Grammar, miss: &Miss<'_>) -> String {
    match &miss.expr.kind {
        Kind::Not(inner) if inner.as_class() == Some(CharSet::any_char()) => INPUT_END.to_owned(),
        Kind::Not(inner) => format!("anything but {}", sketch(grammar, inner)),
        _ => sketch(grammar, miss.expr),
    }
}

/// Such as `[ \t]*`.
fn is_optional_spacing(body: &Expr) -> bool {
    let mut is_blank = true;
    body.visit(&mut |expr| match &expr.kind {
        Kind::Literal(text) => is_blank &= text.trim().is_empty(),
        Kind::Class(class) => is_blank &= class.ranges().flat_map(|(low, high)| low..=high).all(char::is_whitespace),
        Kind::Call(_) => is_blank = false,
        _ => {}
    });
    is_blank && matches!(body.kind, Kind::Star(_))
}

fn literal(text: &str) -> String {
    quote(&text.escape_debug().to_string().replace("\\\"", "\""))
}

/// The start of an expression, in the grammar's notation.
fn sketch(grammar: &Grammar, expr: &Expr) -> String {
    const MOST_RANGES: usize = 6;
    match &expr.kind {
        Kind::Literal(text) => literal(text),
        Kind::Class(class) if *class == CharSet::any_char() => "any character".to_owned(),
        Kind::Class(class) => {
            let (mark, class) = if class.contains(char::MAX) { ("^", class.negated()) } else { ("", class.clone()) };
            let end = |letter: char| match letter {
                '"' | '\'' => letter.to_string(),
                '-' | ']' | '^' => format!("\\{letter}"),
                _ => letter.escape_debug().to_string(),
            };
            let range = |(low, high): (char, char)| match u32::from(high) - u32::from(low) {
                0 => end(low),
                1 => end(low) + &end(high),
                _ => format!("{}-{}", end(low), end(high)),
            };
            let more = if class.ranges().count() > MOST_RANGES { "…" } else { "" };
            format!("[{mark}{}{more}]", class.ranges().take(MOST_RANGES).map(range).collect::<String>())
        }
        Kind::Call(rule) => grammar.rules[*rule].name.clone(),
        Kind::And(inner) => sketch(grammar, inner),
        _ => expr.children().first().map_or_else(String::new, |first| format!("({} …)", sketch(grammar, first))),
    }
}
