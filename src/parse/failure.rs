//! Why the grammar refused a line, in a writer's words.

use std::sync::OnceLock;

use crate::diagnostic::words::{either, quote};
use crate::peg::furthest::{Furthest, Miss};
use crate::peg::tree::{Grammar, Kind};
use crate::peg::walk::{Limits, Stop, walk};

/// Past this many bad lines in a file, the column is no longer looked for.
pub const MOST_EXPLAINED: usize = 2000;

const SPACE: &str = "a space";
const LINE_END: &str = "the end of the line";

/// What to call a rule when it is expected.
const NAMES: &[(&[&str], &str)] = &[
    (&["SP", "GAP"], SPACE),
    (&["EOL", "NEWLINE", "EOF"], LINE_END),
    (&["COLON_EOL"], "':'"),
    (&["Identifier"], "a name in lower case"),
    (&["TypeName"], "a type name that starts with a capital"),
    (&["EntityRef"], "an entity such as @osk"),
    (&["Subject"], "an @entity, 'player' or 'target'"),
    (&["Text", "Label", "PhaseName", "ActionName"], "some text"),
    (&["ConditionExpr", "RuleCondition"], "a condition"),
    (&["Effect", "RuleEffect"], "an effect"),
    (&["Comparator"], "a comparison (==, !=, <, <=, >, >=)"),
    (&["Value", "InnerValue"], "a value"),
    (&["Number"], "a number"),
    (&["Place"], "a place ('player', 'here', an @entity or a location)"),
    (&["Trigger"], "a trigger (phase_is, action, enter, state_change, always)"),
    (&["Key"], "a key"),
    (&["Word"], "a word"),
    (&["Variant"], "a name in lower case or a text in quotes"),
    (&["Type"], "a type such as bool, int or string"),
    (&["QuotedPath", "Bare"], "a path"),
];

/// What to call each rule of a grammar, if anything.
type RuleNames = Vec<Option<&'static str>>;

/// A grammar and its recovery rules, read only when a line fails.
pub struct Explainer {
    sources: [&'static str; 2],
    loaded: OnceLock<Option<(Grammar, RuleNames)>>,
}

#[derive(Default)]
pub struct Failure {
    /// Where the grammar gave up.
    pub at: usize,
    pub expected: Vec<String>,
    /// The rules that were open there, the outermost first.
    pub rules: Vec<&'static str>,
    pub is_too_deep: bool,
}

impl Explainer {
    pub const fn new(grammar: &'static str, recovery: &'static str) -> Self {
        Self { sources: [grammar, recovery], loaded: OnceLock::new() }
    }

    pub fn explain(&'static self, root: &str, text: &str) -> Failure {
        self.try_explain(root, text).unwrap_or_default()
    }

    fn try_explain(&'static self, root: &str, text: &str) -> Option<Failure> {
        let (grammar, names) = self.loaded.get_or_init(|| load(&self.sources.join("\n"))).as_ref()?;
        let is_named = |rule: usize| names[rule].is_some();
        let mut furthest = Furthest::new(&is_named);
        let limits = Limits { steps: 10_000 + 60 * text.len() as u64, depth: 200 };
        let stop = walk(grammar, grammar.find(root)?, text, limits, &mut furthest).err();

        let follows_space = text[..furthest.at].ends_with(' ');
        let mut expected: Vec<String> = Vec::new();
        for words in furthest.misses.iter().filter_map(|miss| describe(miss, names)) {
            if !(expected.contains(&words) || follows_space && words == SPACE) {
                expected.push(words);
            }
        }
        let open = furthest.misses.first().into_iter().flat_map(|miss| miss.outer).flatten();
        let rules = open.map(|rule| grammar.rules[rule].name.as_str()).collect();
        Some(Failure { at: furthest.at, expected, rules, is_too_deep: matches!(stop, Some(Stop::TooDeep { .. })) })
    }
}

fn load(text: &str) -> Option<(Grammar, RuleNames)> {
    let grammar = crate::peg::notation::read(text).ok()?;
    let words = |name: &str| NAMES.iter().find(|(rules, _)| rules.contains(&name)).map(|&(_, words)| words);
    let names = grammar.rules.iter().map(|rule| words(&rule.name)).collect();
    Some((grammar, names))
}

fn describe(miss: &Miss<'_>, names: &[Option<&'static str>]) -> Option<String> {
    match (miss.named.and_then(|rule| names[rule]), &miss.expr.kind) {
        (Some(words), _) => Some(words.to_owned()),
        // A comment or an escape may stand in many places, but is never what is missing.
        (None, Kind::Literal(text)) if ["//", "#", "\\", "''"].contains(&text.as_str()) => None,
        (None, Kind::Literal(text)) if ["\"", "'"].contains(&text.as_str()) => Some("a closing quote".to_owned()),
        (None, Kind::Literal(text)) => Some(quote(text)),
        (None, _) => None,
    }
}

impl Failure {
    /// The character or word at which the grammar gave up.
    pub fn culprit<'t>(&self, line: &'t str) -> &'t str {
        let rest = line[self.at..].trim_end_matches([' ', '\n']);
        let first = rest.chars().next().unwrap_or(' ');
        let ends_it = |next: char| match first {
            _ if first.is_alphanumeric() => !next.is_alphanumeric() && next != '_',
            _ => !first.is_ascii_graphic() || next == ' ',
        };
        &rest[..rest.char_indices().skip(1).find(|&(_, next)| ends_it(next)).map_or(rest.len(), |(at, _)| at)]
    }

    /// `expected …, but found …`
    pub fn describe(&self, line: &str) -> String {
        let found = match self.culprit(line) {
            "" if self.expected == [SPACE] => return "the line ends too soon".to_owned(),
            "" => LINE_END.to_owned(),
            " " => SPACE.to_owned(),
            "=" if line[..self.at].ends_with('=') => return "there is one '=' too many".to_owned(),
            culprit => super::hints::name_odd_character(culprit).unwrap_or_else(|| quote(culprit)),
        };
        if self.expected.is_empty() {
            format!("{found} cannot stand here")
        } else {
            format!("expected {}, but found {found}", either(&self.expected))
        }
    }
}
