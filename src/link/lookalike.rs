//! Text that is well-formed, but one slip away from logic. The world's own names tell it from real prose.

use super::Linker;
use super::body::Scope;
use super::slug::slug;
use crate::diagnostic::Code;
use crate::source::Span;

const TYPED_ARROWS: [&str; 3] = ["-->", "->", "=>"];
const DRAWN_ARROWS: [&str; 14] =
    ["→", "⟶", "⇒", "➔", "➜", "➝", "➞", "⇾", "⭢", "\u{F0E0}", "\u{F0E8}", "–>", "—>", "−>"];

/// The name at the start of `text`, and what follows it.
fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().position(|byte| !byte.is_ascii_alphanumeric() && byte != b'_').unwrap_or(text.len()))
}

impl Linker<'_, '_> {
    fn is_entity(&self, name: &str) -> bool {
        name.eq_ignore_ascii_case("player") || self.names.entities.contains_key(name.to_ascii_lowercase().as_str())
    }

    fn warn_lookalike(&mut self, span: Span, meant: &str, help: &'static str) {
        let message = format!("This is taken as text, but looks like {meant}.");
        self.report(Code::LOOKS_LIKE_LOGIC, span, message).help(help);
    }

    pub(super) fn check_prose(&mut self, span: Span, scope: Scope) {
        let text = self.text(span);
        let (name, rest) = split_name(text);
        let starts_name = |text: &str| text.starts_with(|first: char| first.is_ascii_lowercase());
        let (meant, help) = match (name, rest.chars().next()) {
            ("Advance" | "ADVANCE", Some(':')) if scope.under.phase.is_some() => {
                ("an advance line", "Write 'advance:' in lower case.")
            }
            (_, Some(':')) if self.is_entity(name) => {
                ("speech", "Start speech with '@' and the entity's name, as in '@osk: Hello.'")
            }
            (_, Some('.')) if starts_name(&rest[1..]) && (name == "target" || self.is_entity(name)) => {
                ("a condition or an effect", "Start a condition with '? @' and an effect with '> @'.")
            }
            ("move" | "reveal" | "destroy", Some(' ')) if rest.starts_with(" @") => {
                ("an effect", "Start an effect with '> '.")
            }
            ("where" | "selects", Some(' ')) if rest.contains('@') => {
                ("a line of a rule", "Indent it under the rule's header.")
            }
            ("rule" | "Rule", Some(' ')) if starts_name(&rest[1..]) && matches!(split_name(&rest[1..]).1, "" | ":") => {
                ("a rule's header", "A rule starts with 'rule its_name:'.")
            }
            ("", Some('*')) if rest[1..].starts_with(char::is_alphabetic) && !rest[1..].contains('*') => {
                ("a choice", "Put a space after the '*'.")
            }
            ("", Some('•' | '●' | '◦' | '▪' | '\u{F0B7}')) if scope.under.section.is_some() => {
                ("a choice", "A word processor makes a bullet of '*'. Type it again as '* '.")
            }
            ("", Some('＊' | '＋' | '＞' | '？' | '＠' | '＃' | '＝')) if self.has_wide_sigil(rest) => {
                ("logic with a full-width sign", "Type the sign in half-width (ASCII).")
            }
            ("", Some('['))
                if rest.ends_with(']') && self.is_entity(split_name(&rest[1..]).0) && starts_name(&rest[1..]) =>
            {
                ("a presence list", "Write each entity with its '@', as in '[@osk, @skiff]'.")
            }
            ("", Some('=')) if rest.strip_prefix("= ").is_some_and(|name| split_name(name).1.is_empty()) => {
                ("a section label", "A section starts with '== '.")
            }
            ("", Some('-')) if rest.starts_with("- > ") => ("a jump", "Write the arrow as '->'."),
            _ => return,
        };
        self.warn_lookalike(span, meant, help);
    }

    /// A row of such signs is an ornament, and `？` opens real sentences; a single sign before words is a slip.
    fn has_wide_sigil(&self, text: &str) -> bool {
        let after = text.trim_start_matches(['＊', '＋', '＞', '？', '＠', '＃', '＝']);
        let words = after.trim_start();
        let is_spaced = words.len() < after.len() || text.starts_with('＠');
        is_spaced && words.starts_with(|next: char| next.is_alphanumeric() || next == '@' || next == '＠')
    }

    pub(super) fn check_stage_direction(&mut self, text: Span, line: Span) {
        let text = self.text(text);
        let place = text.strip_prefix("not ").unwrap_or(text).strip_prefix("in ");
        if place.is_some_and(|place| ["player", "here"].contains(&place) || place.starts_with('@')) {
            self.warn_lookalike(line, "a condition", "Start it with '? ', or put it straight under '? any:'.");
        } else if text.starts_with("selects ") && text.contains("[@") {
            self.warn_lookalike(line, "a line of a rule", "Indent it under the rule's header.");
        }
    }

    pub(super) fn check_phase_name(&mut self, name: Span) {
        let text = self.text(name);
        if text.rsplit_once('(').is_some_and(|(_, last)| last.replace(' ', "").eq_ignore_ascii_case("auto)")) {
            self.warn_lookalike(
                name,
                "the mark of an automatic phase",
                "Write '(auto)' in lower case, without spaces.",
            );
        }
    }

    /// Reports a label that ends in an arrow and the name of a possible target. Says whether that was an error.
    pub(super) fn has_mistyped_arrow(&mut self, label: Span, scope: Scope) -> bool {
        let text = self.text(label);
        if !text.bytes().any(|byte| byte == b'>' || !byte.is_ascii()) {
            return false;
        }
        let last = |&arrow: &&'static str| text.rfind(arrow).map(|at| (at + arrow.len(), arrow.len(), arrow));
        let Some((end, _, arrow)) = TYPED_ARROWS.iter().chain(&DRAWN_ARROWS).filter_map(last).max() else {
            return false;
        };
        let tail = text[end..].trim();
        let name = tail.to_ascii_lowercase();
        let name = name.trim_start_matches("exit:").trim_start();
        let names_target = name == "end"
            || self.names.sections[label.file.index()].contains_key(name)
            || scope.under.location.is_some_and(|location| self.names.exits.contains_key(&(location, name)))
            || self.names.locations.contains_key(slug(tail).as_str())
            || name.strip_prefix('@').is_some_and(|entity| self.is_entity(entity))
            || name.starts_with("any ")
                && self.names.types.keys().take(1000).any(|known| known.eq_ignore_ascii_case(&name[4..]));
        let span = label.part(end - arrow.len()..end);
        let odd = text[end - arrow.len()..].chars().take(4).chain(text[..end - arrow.len()].chars().next_back());
        let odd = odd.filter(|character| !character.is_ascii()).find(|character| !character.is_alphanumeric());
        match odd {
            Some(odd) if names_target => {
                let noun =
                    if odd.is_whitespace() { "a no-break or full-width space" } else { "a typographic arrow or dash" };
                let message = format!(
                    "This choice's arrow has {noun} (U+{:04X}), so its target would be part of the label.",
                    u32::from(odd)
                );
                self.report(Code::MISTYPED_ARROW, span, message).help("Type it as ' -> ', with ordinary spaces.");
            }
            None if names_target => {
                self.warn_lookalike(
                    span,
                    "a target",
                    "A target is ' -> name': a space on each side of the arrow, and the name as declared.",
                );
            }
            Some(_) | None => {}
        }
        names_target && odd.is_some()
    }
}
