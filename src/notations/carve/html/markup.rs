//! Tags and escaped text. All of the source's text reaches the HTML through here.

use crate::diagnostic::words::visible;
use crate::notations::carve::attributes::{self, Attribute};
use crate::notations::carve::safety::{is_direction_override, is_safe_attribute};

#[derive(Default)]
pub struct Markup(pub String);

/// Attributes that the renderer sets.
pub type Fixed<'a> = &'a [(&'a str, &'a str)];

impl Markup {
    /// Markup of the renderer's own.
    pub fn put(&mut self, markup: &str) {
        self.0 += markup;
    }

    pub fn indent(&mut self, depth: usize) {
        self.0.extend(std::iter::repeat_n("  ", depth));
    }

    pub fn line(&mut self, depth: usize, markup: &str) {
        self.indent(depth);
        self.0.extend([markup, "\n"]);
    }

    pub fn text(&mut self, text: &str) {
        self.escaped(text, &['&', '<', '>', '\u{A0}']);
    }

    /// The writer's own HTML. Only what a terminal would obey is changed.
    pub fn raw(&mut self, html: &str) {
        self.escaped(html, &[]);
    }

    fn escaped(&mut self, text: &str, special: &[char]) {
        for character in text.chars() {
            match character {
                'a'..='z' | ' ' | '\n' | '\t' => self.0.push(character),
                _ if special.contains(&character) => self.put(entity(character)),
                _ if character.is_control() => self.0.push(visible(character)),
                _ if is_direction_override(character) => {}
                _ => self.0.push(character),
            }
        }
    }

    /// A start tag. The writer's attributes stand between `before` and `after`, and can only add classes to those.
    pub fn open_with(&mut self, tag: &str, before: Fixed<'_>, written: &[Attribute], after: Fixed<'_>) {
        self.0.extend(["<", tag]);
        if written.is_empty() {
            before.iter().chain(after).for_each(|(name, value)| self.attribute(name, value));
        } else {
            let is_fixed = |name: &str| before.iter().chain(after).any(|(fixed, _)| fixed.eq_ignore_ascii_case(name));
            let kept = attributes::pairs(written)
                .filter(|&(name, value)| (name == "class" || !is_fixed(name)) && is_safe_attribute(name, value));
            let all = before.iter().copied().chain(kept).chain(after.iter().copied());
            attributes::merge(all).iter().for_each(|(name, value)| self.attribute(name, value));
        }
        self.put(">");
    }

    pub fn open(&mut self, tag: &str, written: &[Attribute]) {
        self.open_with(tag, &[], written, &[]);
    }

    pub fn close(&mut self, tag: &str) {
        self.0.extend(["</", tag, ">"]);
    }

    /// Ends a block that is on one line.
    pub fn close_line(&mut self, tag: &str) {
        self.close(tag);
        self.put("\n");
    }

    /// The grammar allows nothing in a name that needs escaping.
    fn attribute(&mut self, name: &str, value: &str) {
        self.0.extend([" ", name, "=\""]);
        self.escaped(value, &['&', '<', '>', '"', '\'']);
        self.put("\"");
    }
}

fn entity(character: char) -> &'static str {
    match character {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        '"' => "&quot;",
        '\'' => "&apos;",
        _ => "&nbsp;",
    }
}
