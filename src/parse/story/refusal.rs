//! The diagnostics for story lines that the grammar refuses.

use super::Root;
use crate::ast::{ErrorNode, Line, LineKind, Meant, RulePart};
use crate::diagnostic::words::quote;
use crate::diagnostic::{Code, Diagnostics};
use crate::parse::failure::{Explainer, Failure, MOST_EXPLAINED};
use crate::parse::hints::{Cut, name_odd_character};
use crate::parse::{STORY_GRAMMAR, tabs};
use crate::source::Span;

static EXPLAINER: Explainer = Explainer::new(STORY_GRAMMAR, include_str!("recovery.peg"));

const CONDITION_HELP: &str = "A condition reads '? @osk.fare <= 3', '? @coin in player' or '? topics.exhausted'.";
const ALTERNATIVE_HELP: &str = "Each line under '? any:' is one condition, without its '?', as in '@coin in player'.";
const EFFECT_HELP: &str = "An effect reads '> @osk.fare = 3', '> @osk.fare + 1', '> move @coin -> player', \
                           '> reveal @osk.grudge' or '> destroy @coin'.";
const RULE_HELP: &str = "A rule has 'actor: @name', any 'where' lines, perhaps 'selects x from […]' with its own \
                         'where' lines, and then its '>' effects.";
const HEADING_HELP: &str =
    "'# Name' is a location, '## Name' a sequence and '### Name' a phase; there is no fourth level.";
const ARROW_HELP: &str = "A jump reads '-> farewell' or '-> exit:north', and an exit '-> north: The Far Bank'.";
const ENTITY_HELP: &str = "Speech reads '@osk: Pay first.' and a stage direction '@osk spits.'";

/// For each rule that a line may fail in: what a writer calls such a line, and how one looks.
const ATTEMPTS: &[(&[&str], &str, &str)] = &[
    (&["OrConditionBlock"], "list of alternatives", "Write '? any:' alone, and indent one condition a line under it."),
    (&["ConditionExpr"], "condition", CONDITION_HELP),
    (&["EffectLine", "RuleEffectLine"], "effect", EFFECT_HELP),
    (&["RuleBlock"], "rule header", "A rule starts with 'rule its_name:', the name in lower case."),
    (&["RuleActorLine", "RuleSelectingActorLine", "RuleSelectLine", "RuleWhereLine"], "line of a rule", RULE_HELP),
    (&["LocationHeading", "SequenceHeading", "PhaseHeading"], "heading", HEADING_HELP),
    (&["SectionLabel"], "section label", "A section starts with '== its_name': one word, in lower case."),
    (&["EntitySpeech", "StageDirection"], "speech or stage direction", ENTITY_HELP),
    (&["ExitDeclaration", "ExitJump", "Jump"], "jump or exit", ARROW_HELP),
    (&["ChoiceLine"], "choice", "A choice reads '* Label' (once) or '+ Label' (every time)."),
    (&["BlockedMessage"], "blocked message", "A blocked message reads '! The gate is down.'"),
    (&["EntityPresence"], "presence list", "A presence list reads '[@osk, @skiff]'."),
    (&["AdvanceLine"], "advance line", "It reads 'advance: on_action' or 'advance: on_condition @osk.fare == 0'."),
];

pub struct Refusals<'t, 'd> {
    text: &'t str,
    explained: usize,
    pub diagnostics: &'d mut Diagnostics,
}

impl<'t, 'd> Refusals<'t, 'd> {
    pub fn new(text: &'t str, diagnostics: &'d mut Diagnostics) -> Self {
        Self { text, explained: 0, diagnostics }
    }

    /// Reports a line that `root` does not match.
    #[cold]
    pub fn refuse(&mut self, span: Span, root: Root) -> ErrorNode {
        let repaired = tabs::repair(&self.text[span.range()]);
        let line = repaired.trim_start_matches(' ');
        let span = span.part(repaired.len() - line.len()..repaired.len());
        let meant = meant(line);
        self.explained += 1;
        if self.explained > MOST_EXPLAINED {
            self.diagnostics.report(Code::BAD_LINE, span, "Unrecognised syntax.");
            return ErrorNode { attempted_rule: None, meant };
        }

        let mut failure = EXPLAINER.explain(root.name(), line);
        let attempted_rule = attempted_rule(&failure, root, line);
        let attempt = ATTEMPTS.iter().find(|(rules, ..)| attempted_rule.is_some_and(|rule| rules.contains(&rule)));
        let (noun, help) = match (root, attempt) {
            (Root::OrConditionLine, _) => ("condition", ALTERNATIVE_HELP),
            (_, Some(&(_, noun, help))) => (noun, help),
            (Root::RuleLine, None) => ("line of a rule", RULE_HELP),
            (_, None) if line.starts_with("actor:") => ("line", "Indent it under a 'rule its_name:' line."),
            (_, None) => ("line", "It starts like logic, so it is not taken as prose. A comment starts with '//'."),
        };
        if failure.at == 0 && (root == Root::LoneLine || name_odd_character(line).is_some()) {
            failure.expected.clear();
        }
        let (before, rest) = line.split_at(failure.at);
        let is_condition = matches!(attempted_rule, Some("ConditionExpr" | "RuleWhereLine" | "AdvanceLine"));
        let message = format!("Unrecognised syntax in this {noun}: {}.", failure.describe(line));
        let place = span.part(failure.at..failure.at + failure.culprit(line).len());
        let found = self.diagnostics.report(Code::BAD_LINE, place, message);
        found.help(Cut { before, rest }.in_story(is_condition).unwrap_or(help));
        ErrorNode { attempted_rule, meant }
    }

    pub fn empty_any(&mut self, span: Span) -> ErrorNode {
        let found = self.diagnostics.report(Code::BAD_LINE, span, "This '? any:' has no conditions under it.");
        found.help("Indent one condition a line under it, with no blank line between them.");
        ErrorNode { attempted_rule: Some("OrConditionBlock"), meant: Meant::Nothing }
    }

    pub fn misplaced_frontmatter(&mut self, span: Span) -> ErrorNode {
        let opening = self.text[span.range()].split(['\n', ' ']).next().unwrap_or_default();
        let message = match name_odd_character(opening) {
            Some(odd) => format!("Frontmatter must start on line 1 with three plain hyphens, but here stands {odd}."),
            None if opening != "---" => format!("Frontmatter must start on line 1 with '---', not {}.", quote(opening)),
            None => "Frontmatter must start on line 1.".to_owned(),
        };
        let found = self.diagnostics.report(Code::LATE_FRONTMATTER, span.part(0..opening.len()), message);
        found.help("Make '---' the first line of the file, with nothing before it. A file has one such block.");
        ErrorNode { attempted_rule: Some("Frontmatter"), meant: Meant::Frontmatter }
    }

    /// Asks the grammar whether well-formed lines make a rule, in this order.
    pub fn check_rule(&mut self, header: Span, body: &mut [Line<RulePart>]) {
        let last = body.iter().rfind(|line| line.parsed().is_some());
        let whole = last.map_or(header, |last| header.to(last.span));
        // Two spaces keep a tab's level; no span is taken from this text.
        let text = self.text[whole.range()].replace('\t', "  ");
        let text = text.trim_start_matches(' ');
        if Root::RuleBlock.parse(text).is_some_and(|tree| tree.roots().any(|rule| rule.end() == text.len())) {
            return;
        }
        let has = |test: fn(&RulePart) -> bool| body.iter().filter_map(Line::parsed).any(test);
        let has_actor = has(|part| matches!(part, RulePart::Actor { .. } | RulePart::Select { actor: Some(_), .. }));
        let lacks = match (has_actor, has(|part| matches!(part, RulePart::Effect(_)))) {
            (false, false) => "no actor and no effect",
            (false, true) => "no actor",
            (true, false) => "no effect",
            (true, true) => return self.line_out_of_order(header, text, body),
        };
        let found = self.diagnostics.report(Code::INCOMPLETE_RULE, header, format!("This rule has {lacks}."));
        found.help("Indent 'actor: @name' under the header, and after it at least one '>' effect.");
    }

    fn line_out_of_order(&mut self, header: Span, text: &str, body: &mut [Line<RulePart>]) {
        let lines_before = text[..EXPLAINER.explain(Root::RuleBlock.name(), text).at].matches('\n').count();
        let mut newlines = self.text[header.range().start..].match_indices('\n');
        let start = header.range().start + newlines.nth(lines_before.saturating_sub(1)).map_or(0, |(at, _)| at);
        let culprit = body.iter_mut().find(|line| line.span.range().start > start && line.parsed().is_some());
        let span = culprit.map_or(header, |line| {
            line.kind = LineKind::Error(ErrorNode { attempted_rule: Some("RuleBlock"), meant: Meant::Nothing });
            line.span
        });
        self.diagnostics
            .report(Code::BAD_LINE, span, "This line cannot stand at this place in a rule.")
            .help(RULE_HELP);
    }
}

fn attempted_rule(failure: &Failure, root: Root, line: &str) -> Option<&'static str> {
    if root == Root::OrConditionLine {
        return Some("ConditionExpr");
    }
    let is_attempt = |rule: &&str| *rule == "Condition" || ATTEMPTS.iter().any(|(rules, ..)| rules.contains(rule));
    let rule = failure.rules.iter().copied().find(is_attempt).filter(|_| failure.at > 0)?;
    let first_word =
        line.split(|letter: char| !letter.is_alphanumeric() && letter != '_').find(|word| !word.is_empty());
    Some(match rule {
        "Condition" | "OrConditionBlock" if first_word.is_some_and(|word| word.eq_ignore_ascii_case("any")) => {
            "OrConditionBlock"
        }
        "Condition" | "OrConditionBlock" => "ConditionExpr",
        rule => rule,
    })
}

fn meant(line: &str) -> Meant {
    let line =
        line.trim_start_matches(|blank: char| blank.is_whitespace() || ['\u{FEFF}', '\u{200B}'].contains(&blank));
    match line.as_bytes() {
        [b'#', b'#', b'#', b'#', ..] => Meant::Nothing,
        [b'#', b'#', b'#', ..] => Meant::Phase,
        [b'#', b'#', ..] => Meant::Sequence,
        [b'#', ..] => Meant::Location,
        [b'=', b'=', ..] => Meant::Section,
        [b'-' | b'=' | 0x80.., ..] if line.contains(':') => Meant::Exit,
        _ => Meant::Nothing,
    }
}
