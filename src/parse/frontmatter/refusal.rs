//! The diagnostics for frontmatter lines that cannot be read.

use super::Root;
use super::lower::MAX_DEPTH;
use crate::diagnostic::words::quote;
use crate::diagnostic::{Code, Diagnostics};
use crate::parse::failure::{Explainer, MOST_EXPLAINED};
use crate::parse::hints::Cut;
use crate::parse::{FRONTMATTER_GRAMMAR, Input};
use crate::source::Span;

static EXPLAINER: Explainer = Explainer::new(FRONTMATTER_GRAMMAR, include_str!("lines.peg"));

pub enum Refusal {
    Grammar,
    Indented,
    IndentedTooDeeply,
    NestedTooDeeply,
    PropertyWithoutType,
    TypeInsideType,
    MisspeltKey(Span, &'static str),
}

pub struct Refusals<'d> {
    explained: usize,
    diagnostics: &'d mut Diagnostics,
}

/// The block key that `key` is a slip away from.
pub fn misspelt_key(key: &str) -> Option<&'static str> {
    let is_near = |meant: &&str| key.len() <= 10 && strsim::osa_distance(&key.to_ascii_lowercase(), meant) <= 1;
    ["types", "entities"].into_iter().find(is_near).or((key == "entity").then_some("entities"))
}

impl<'d> Refusals<'d> {
    pub fn new(diagnostics: &'d mut Diagnostics) -> Self {
        Self { explained: 0, diagnostics }
    }

    /// Reports the line, and gives the rule that it failed in.
    pub fn report(&mut self, refusal: Refusal, line: Input<'_>, root: Root) -> Option<&'static str> {
        let span = line.file.span(line.base..line.base + line.text.len());
        let mut report = |code, message: &'static str, help: &'static str| {
            self.diagnostics.report(code, span, message).help(help);
        };
        match refusal {
            Refusal::Grammar => return self.explain(line.text, span, root),
            Refusal::Indented => report(
                Code::BAD_FRONTMATTER_LINE,
                "This line is indented, but the line above opens no block.",
                "Move it to the margin.",
            ),
            Refusal::IndentedTooDeeply => {
                report(Code::FRONTMATTER_TOO_DEEP, "Frontmatter nesting exceeds 8 levels.", "Use two spaces a level.");
            }
            Refusal::NestedTooDeeply => {
                let message = format!("Lists, braces or types are nested more than {MAX_DEPTH} deep.");
                self.diagnostics.report(Code::NESTED_TOO_DEEPLY, span, message);
            }
            Refusal::PropertyWithoutType => report(
                Code::BAD_FRONTMATTER_LINE,
                "This property belongs to no type.",
                "Indent it deeper than a type's name, which starts with a capital.",
            ),
            Refusal::TypeInsideType => report(
                Code::BAD_FRONTMATTER_LINE,
                "This reads as a type, but is indented like a property.",
                "Line it up with the other types. A property is in lower case and has a type, as in 'fare: int'.",
            ),
            Refusal::MisspeltKey(key, meant) => {
                let message = format!("The lines under {} cannot be read.", quote(&line.text[..key.len()]));
                self.diagnostics.report(Code::BAD_FRONTMATTER_LINE, key, message).suggest(Some(meant));
            }
        }
        None
    }

    fn explain(&mut self, line: &str, span: Span, root: Root) -> Option<&'static str> {
        self.explained += 1;
        if self.explained > MOST_EXPLAINED {
            self.diagnostics.report(Code::BAD_FRONTMATTER_LINE, span, "Unrecognised frontmatter syntax.");
            return None;
        }
        let mut failure = EXPLAINER.explain(root.name(), &format!("{line}\n"));
        failure.at = failure.at.min(line.len());
        if failure.is_too_deep {
            return self.report(
                Refusal::NestedTooDeeply,
                Input { file: span.file, base: span.range().start, text: line },
                root,
            );
        }
        let (before, rest) = line.split_at(failure.at);
        let place = span.part(failure.at..failure.at + failure.culprit(line).len());
        if let Some((code, message, help)) = yaml_habit(line, rest) {
            self.diagnostics.report(code, place, message).help(help);
            return None;
        }
        let (expected, help) = match root {
            Root::FrontmatterBody | Root::TopLine | Root::FieldLine => {
                ("a key", "A line here reads 'key: value'. The story starts after the second '---'.")
            }
            Root::TypesLine => (
                "a type or a property",
                "A type reads 'Boat [portable]:', and a property under it 'fare: int = 3', its name in lower case.",
            ),
            Root::EntitiesLine => {
                ("an entity with its '@'", "An entity reads '@osk: Ferryman { fare: 5 }', on one line.")
            }
        };
        if failure.at == 0 {
            failure.expected = vec![expected.to_owned()];
        }
        let message = format!("Unrecognised frontmatter syntax: {}.", failure.describe(line));
        let found = self.diagnostics.report(Code::BAD_FRONTMATTER_LINE, place, message);
        found.help(Cut { before, rest }.in_frontmatter().unwrap_or(help));
        failure.rules.get(1).copied().filter(|_| failure.at > 0)
    }
}

fn yaml_habit(line: &str, rest: &str) -> Option<(Code, &'static str, &'static str)> {
    Some(match (line.as_bytes(), rest.as_bytes()) {
        ([b'<', b'<', ..], _) => (
            Code::YAML_MERGE_KEY,
            "YAML merge keys are not supported in Urd frontmatter.",
            "Give the type a default instead.",
        ),
        ([b'-'] | [b'-', b' ', ..], _) => {
            (Code::YAML_BLOCK_LIST, "Block-style lists are not supported.", "Use flow-style lists: [item1, item2].")
        }
        (_, [b'&', ..]) => {
            (Code::YAML_ANCHOR, "YAML anchors are not supported in Urd frontmatter.", "Define each value explicitly.")
        }
        (_, [b'*', ..]) => {
            (Code::YAML_ALIAS, "YAML aliases are not supported in Urd frontmatter.", "Repeat the value where needed.")
        }
        (_, [b'!', b'!', ..]) => {
            (Code::YAML_TAG, "YAML custom tags are not supported in Urd frontmatter.", "Write the value alone.")
        }
        _ => return None,
    })
}
