//! Reads PEG notation into a tree.

use std::collections::HashMap;

use super::charset::CharSet;
use super::check::{Fault, FaultKind};
use super::dialect;
use super::tree::{Expr, Extent, Grammar, Kind, Rule};

/// How deep parentheses and operators may nest in one rule.
pub const MAX_NESTING: usize = 64;
pub const MAX_RULES: usize = 2_000;

const ARROWS: [&str; 5] = ["←", "⟵", "<-", "::=", "="];

pub fn read(text: &str) -> Result<Grammar, Fault> {
    let mut reader = Reader { text, position: 0, token_end: 0, depth: 0 };
    let mut rules = Vec::new();
    reader.skip_spacing()?;
    while !reader.rest().is_empty() || rules.is_empty() {
        if rules.len() == MAX_RULES {
            return Err(reader.fault(format!("a grammar may have at most {MAX_RULES} rules")));
        }
        rules.push(reader.rule()?);
    }
    resolve_calls(&mut rules);
    Ok(Grammar { rules })
}

fn resolve_calls(rules: &mut [Rule]) {
    let ids: HashMap<String, usize> =
        rules.iter().enumerate().rev().map(|(id, rule)| (rule.name.clone(), id)).collect();
    for rule in rules {
        rule.body.edit(&mut |expr| {
            if let Kind::Undefined(name) = &expr.kind
                && let Some(&id) = ids.get(name)
            {
                expr.kind = Kind::Call(id);
            }
        });
    }
}

#[derive(Clone)]
struct Reader<'t> {
    text: &'t str,
    position: usize,
    /// Where the last token ended, before the spacing after it.
    token_end: usize,
    depth: usize,
}

impl<'t> Reader<'t> {
    /// `Name ← expression`
    fn rule(&mut self) -> Result<Rule, Fault> {
        let start = self.position;
        let name = self.name()?.ok_or_else(|| self.unexpected("a rule, such as `Name ← 'text'`"))?;
        let name_at = self.since(start);
        if !self.arrow()? {
            return Err(self.unexpected(&format!("`←` or `<-` after the rule name `{name}`")));
        }
        let body = self.choice()?;
        self.token(";")?;
        Ok(Rule { name: name.to_owned(), name_at, body })
    }

    /// `a / b / c`
    fn choice(&mut self) -> Result<Expr, Fault> {
        let start = self.position;
        let mut alternatives = vec![self.sequence()?];
        while self.token("/")? {
            alternatives.push(self.sequence()?);
        }
        Ok(self.group(start, alternatives, Kind::Choice))
    }

    /// `a b c`
    fn sequence(&mut self) -> Result<Expr, Fault> {
        let start = self.position;
        let mut parts = vec![self.prefixed()?];
        while self.at_expression() {
            parts.push(self.prefixed()?);
        }
        Ok(self.group(start, parts, Kind::Sequence))
    }

    fn at_expression(&self) -> bool {
        let mut ahead = self.clone();
        match ahead.name() {
            Ok(Some(_)) => !matches!(ahead.arrow(), Ok(true)),
            Ok(None) => self.rest().starts_with(['&', '!', '(', '\'', '"', '[', '.']),
            Err(_) => true,
        }
    }

    /// `&a`, `!a`
    fn prefixed(&mut self) -> Result<Expr, Fault> {
        let (start, depth) = (self.position, self.depth);
        self.descend()?;
        let expr = if self.token("&")? {
            let inner = self.prefixed()?;
            self.finish(start, Kind::And(inner.into()))
        } else if self.token("!")? {
            let inner = self.prefixed()?;
            self.finish(start, Kind::Not(inner.into()))
        } else {
            self.suffixed()?
        };
        self.depth = depth;
        Ok(expr)
    }

    /// `a?`, `a*`, `a+`
    fn suffixed(&mut self) -> Result<Expr, Fault> {
        let start = self.position;
        let mut expr = self.primary()?;
        loop {
            let kind = if self.token("?")? {
                Kind::Optional(expr.into())
            } else if self.token("*")? {
                Kind::Star(expr.into())
            } else if self.token("+")? {
                Kind::Plus(expr.into())
            } else {
                return Ok(expr);
            };
            self.descend()?;
            expr = self.finish(start, kind);
        }
    }

    /// `Name`, `(a)`, `'text'`, `[a-z]`, `.`
    fn primary(&mut self) -> Result<Expr, Fault> {
        let start = self.position;
        if !self.at_expression() {
            let at = Extent { start: self.token_end, end: self.token_end };
            let fault = self.unexpected("an expression (write '' to match nothing)");
            let on_a_later_line = self.text[self.token_end..start].contains(['\n', '\r']);
            return Err(if on_a_later_line { Fault { at, ..fault } } else { fault });
        }
        let kind = if self.token("(")? {
            let inner = self.choice()?;
            if !self.token(")")? {
                let fault = self.unexpected("`)`");
                let stray = !self.rest().is_empty() && self.clone().name()?.is_none();
                return Err(if stray { fault } else { unclosed(start, "parenthesis") });
            }
            return Ok(inner);
        } else if self.token(".")? {
            Kind::Class(CharSet::any_char())
        } else if let Some(name) = self.name()? {
            if name == "ε" { Kind::Literal(String::new()) } else { Kind::Undefined(name.to_owned()) }
        } else if self.rest().starts_with('[') {
            self.class()?
        } else {
            self.literal()?
        };
        Ok(self.finish(start, kind))
    }

    fn literal(&mut self) -> Result<Kind, Fault> {
        let start = self.position;
        let quote = if self.rest().starts_with('"') { "\"" } else { "'" };
        self.position += 1;
        let mut text = String::new();
        while !self.token(quote)? {
            text.push(self.character()?.ok_or_else(|| unclosed(start, "quote"))?);
        }
        // As PEG this is two characters of any kind, which is never what its author meant.
        let after_dots = self.rest().strip_prefix("..").unwrap_or_default().trim_start_matches(' ');
        if text.chars().count() == 1 && after_dots.starts_with(['\'', '"']) {
            let message = "a range is written as [a-z]; for any two characters, write `. .`";
            return Err(syntax(self.position, self.position + 2, message.to_owned()));
        }
        Ok(Kind::Literal(text))
    }

    /// `[a-z_]`, `[^\n]`; a `-` at either end is itself.
    fn class(&mut self) -> Result<Kind, Fault> {
        let start = self.position;
        self.position += 1;
        let negated = self.take("^");
        let mut ranges = Vec::new();
        while !self.token("]")? {
            let range_start = self.position;
            let low = self.character()?.ok_or_else(|| unclosed(start, "bracket"))?;
            let mut high = low;
            if !self.rest().starts_with("-]") && self.take("-") {
                high = self.character()?.ok_or_else(|| unclosed(start, "bracket"))?;
            }
            if low > high {
                let message = format!("the range from {low:?} to {high:?} runs backwards");
                return Err(syntax(range_start, self.position, message));
            }
            ranges.push((low, high));
        }
        let class = CharSet::from_ranges(ranges);
        Ok(Kind::Class(if negated { class.negated() } else { class }))
    }

    /// One character of a literal or class, or `None` at the end of the line.
    fn character(&mut self) -> Result<Option<char>, Fault> {
        let start = self.position;
        let first = self.next_on_line();
        if first != Some('\\') {
            return Ok(first);
        }
        let code = match self.next_on_line() {
            None => return Ok(None),
            Some('n') => Some(0x0A),
            Some('r') => Some(0x0D),
            Some('t') => Some(0x09),
            Some('v') => Some(0x0B),
            Some('f') => Some(0x0C),
            Some('a') => Some(0x07),
            Some('b') => Some(0x08),
            Some('e') => Some(0x1B),
            Some('x') => self.digits(16, 2, 2),
            Some('u') if self.take("{") => self.digits(16, 1, 6).filter(|_| self.take("}")),
            Some('u') => self.digits(16, 4, 4),
            Some('U') => self.digits(16, 8, 8),
            Some('0'..='7') => {
                self.position -= 1;
                self.digits(8, 1, 3)
            }
            Some(other) => (!other.is_alphanumeric()).then_some(other.into()),
        };
        let escape = &self.text[start..self.position];
        let instead = dialect::for_escape(escape).unwrap_or("`\\\\` for a backslash");
        let message = || format!("`{escape}` is not an escape; write {instead}");
        code.and_then(char::from_u32).map(Some).ok_or_else(|| syntax(start, self.position, message()))
    }

    fn digits(&mut self, radix: u32, least: usize, most: usize) -> Option<u32> {
        let count = self.rest().chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        let digits = &self.rest()[..count];
        self.position += count;
        u32::from_str_radix(digits, radix).ok().filter(|_| count >= least)
    }

    fn next_on_line(&mut self) -> Option<char> {
        let character = self.rest().chars().next().filter(|next| !matches!(next, '\n' | '\r'))?;
        self.position += character.len_utf8();
        Some(character)
    }

    /// A hyphen may join the words of a name.
    fn name(&mut self) -> Result<Option<&'t str>, Fault> {
        let rest = self.rest();
        if !rest.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            return Ok(None);
        }
        let length =
            rest.find(|next: char| !next.is_alphanumeric() && next != '_' && next != '-').unwrap_or(rest.len());
        let name = rest[..length].trim_end_matches('-');
        self.token(name)?;
        Ok(Some(name))
    }

    fn arrow(&mut self) -> Result<bool, Fault> {
        ARROWS.iter().find(|arrow| self.rest().starts_with(**arrow)).map_or(Ok(false), |arrow| self.token(arrow))
    }

    fn token(&mut self, token: &str) -> Result<bool, Fault> {
        let found = self.take(token);
        if found {
            self.token_end = self.position;
            self.skip_spacing()?;
        }
        Ok(found)
    }

    fn take(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        if found {
            self.position += text.len();
        }
        found
    }

    fn skip_spacing(&mut self) -> Result<(), Fault> {
        loop {
            let rest = self.rest().trim_start_matches(|next: char| next.is_whitespace() || next == '\u{FEFF}');
            self.position = self.text.len() - rest.len();
            if rest.starts_with('#') || rest.starts_with("//") {
                self.position += rest.find(['\n', '\r']).unwrap_or(rest.len());
            } else if let Some(comment) = rest.strip_prefix("/*") {
                self.position += comment.find("*/").ok_or_else(|| unclosed(self.position, "comment"))? + 4;
            } else {
                return Ok(());
            }
        }
    }

    fn descend(&mut self) -> Result<(), Fault> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(self.fault(format!("an expression may nest at most {MAX_NESTING} levels deep")));
        }
        Ok(())
    }

    fn rest(&self) -> &'t str {
        &self.text[self.position..]
    }

    fn since(&self, start: usize) -> Extent {
        Extent { start, end: self.token_end }
    }

    fn finish(&self, start: usize, kind: Kind) -> Expr {
        Expr { kind, at: self.since(start) }
    }

    fn group(&self, start: usize, mut members: Vec<Expr>, kind: fn(Vec<Expr>) -> Kind) -> Expr {
        if members.len() == 1 { members.remove(0) } else { self.finish(start, kind(members)) }
    }

    fn unexpected(&self, expected: &str) -> Fault {
        if let Some(cause) = dialect::foreign_syntax(self.rest()) {
            return self.fault(cause.to_owned());
        }
        self.fault(match self.rest().chars().next() {
            None => format!("expected {expected}, but the grammar ends here"),
            Some(quote @ ('‘' | '’' | '“' | '”')) => format!("{quote} is a curly quote; write ' or \""),
            Some(found) => format!("expected {expected}, but found {found:?}"),
        })
    }

    fn fault(&self, message: String) -> Fault {
        let width = self.rest().chars().next().map_or(0, char::len_utf8);
        syntax(self.position, self.position + width, message)
    }
}

fn unclosed(start: usize, what: &str) -> Fault {
    syntax(start, start + 1, format!("this {what} is never closed"))
}

fn syntax(start: usize, end: usize, message: String) -> Fault {
    Fault { kind: FaultKind::Notation, at: Extent { start, end }, message }
}
