//! Writes a program in pest's notation.

use super::charset::CharSet;
use super::program::{Program, Role};
use super::tree::{Expr, Kind, RuleId};

pub fn write(program: &Program) -> String {
    let writer = Writer::new(program);
    let mut leading = vec![Vec::new(); program.names.len()];
    for rule in &program.rules {
        writer.leading_calls(&rule.body, &mut leading[rule.id]);
    }
    let mut text = String::new();
    for rule in &program.rules {
        let modifier = match rule.role {
            Role::Branch => '$',
            Role::Leaf | Role::Scan => '@',
            Role::Silent => '_',
        };
        // The validator also sees left recursion behind what can never match, as in `A ← ([] A)? 'a'`.
        let body = if reaches_itself(rule.id, &leading) {
            format!("PEEK_ALL ~ {}", writer.term(&rule.body))
        } else {
            writer.bare(&rule.body)
        };
        text += &format!("{} = {modifier}{{ {body} }}\n", program.names[rule.id]);
    }
    text
}

fn reaches_itself(rule: RuleId, calls: &[Vec<RuleId>]) -> bool {
    let mut reached = vec![false; calls.len()];
    let mut pending = vec![rule];
    while let Some(caller) = pending.pop() {
        pending.extend(calls[caller].iter().filter(|&&callee| !std::mem::replace(&mut reached[callee], true)));
    }
    reached[rule]
}

/// The ranges that spell a class, and whether they are the ones it leaves out. `!… ~ ANY` is slow, so only `.` is spelled so.
pub fn class_ranges(class: &CharSet) -> (Vec<(char, char)>, bool) {
    if class.negated().ranges().next().is_none() { (Vec::new(), true) } else { (class.by_likelihood(), false) }
}

struct Writer<'p> {
    names: &'p [String],
    /// For each rule, whether pest's validator believes that it can match nothing.
    looks_empty: Vec<bool>,
}

impl<'p> Writer<'p> {
    fn new(program: &'p Program) -> Self {
        let mut writer = Self { names: &program.names, looks_empty: vec![false; program.names.len()] };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for rule in program.rules.iter().rev() {
                if !writer.looks_empty[rule.id] && writer.looks_empty(&rule.body) {
                    writer.looks_empty[rule.id] = true;
                    changed = true;
                }
            }
        }
        writer
    }

    fn looks_empty(&self, expr: &Expr) -> bool {
        match &expr.kind {
            Kind::Literal(text) => text.is_empty(),
            Kind::Class(class) => class.ranges().next().is_none(),
            Kind::Call(rule) => self.looks_empty[*rule],
            Kind::Undefined(_) => false,
            Kind::Sequence(parts) => parts.iter().all(|part| self.looks_empty(part)),
            Kind::Choice(alternatives) => alternatives.iter().any(|alternative| self.looks_empty(alternative)),
            Kind::Plus(inner) => self.looks_empty(inner),
            Kind::Optional(_) | Kind::Star(_) | Kind::And(_) | Kind::Not(_) | Kind::Until(_) => true,
        }
    }

    /// The calls that pest's validator believes can come before any text is taken.
    fn leading_calls(&self, expr: &Expr, calls: &mut Vec<RuleId>) {
        match &expr.kind {
            Kind::Call(rule) => calls.push(*rule),
            Kind::Sequence(parts) => {
                let empty = parts.iter().take_while(|part| self.looks_empty(part)).count();
                parts.iter().take(empty + 1).for_each(|part| self.leading_calls(part, calls));
            }
            _ => expr.children().iter().for_each(|child| self.leading_calls(child, calls)),
        }
    }

    fn bare(&self, expr: &Expr) -> String {
        match &expr.kind {
            Kind::Literal(text) => literal(text),
            Kind::Class(class) => self::class(class),
            Kind::Call(rule) => self.names[*rule].clone(),
            Kind::Undefined(name) => name.clone(),
            Kind::Sequence(parts) => parts.iter().map(|part| self.term(part)).collect::<Vec<_>>().join(" ~ "),
            Kind::Choice(alternatives) => alternatives.iter().map(|one| self.bare(one)).collect::<Vec<_>>().join(" | "),
            Kind::Optional(inner) => format!("{}?", self.operand(inner)),
            // pest turns `(x ~ y)* ~ x` into something that matches other text. The `?` hides the pattern.
            Kind::Star(inner) if !matches!(inner.kind, Kind::Class(_)) && self.operand(inner).starts_with('(') => {
                format!("({}*)?", self.repeated(inner))
            }
            Kind::Star(inner) => format!("{}*", self.repeated(inner)),
            Kind::Plus(inner) => format!("{}+", self.repeated(inner)),
            Kind::And(inner) => format!("&{}", self.operand(inner)),
            Kind::Not(inner) => format!("!{}", self.operand(inner)),
            Kind::Until(stops) => {
                format!("(!({}) ~ ANY)*", stops.iter().map(|stop| literal(stop)).collect::<Vec<_>>().join(" | "))
            }
        }
    }

    fn term(&self, expr: &Expr) -> String {
        if matches!(expr.kind, Kind::Choice(_) | Kind::Class(_)) { self.operand(expr) } else { self.bare(expr) }
    }

    fn operand(&self, expr: &Expr) -> String {
        let text = self.bare(expr);
        let is_single = match &expr.kind {
            Kind::Literal(_) | Kind::Call(_) | Kind::Undefined(_) => true,
            Kind::Class(class) => {
                matches!(class_ranges(class), (ranges, outside) if ranges.len() == usize::from(!outside))
            }
            _ => false,
        };
        if is_single { text } else { format!("({text})") }
    }

    /// pest's validator refuses `(!EOF Line)*` when a line may be empty only at the end of the input.
    /// `PEEK_ALL` matches nothing, since nothing is ever pushed, but the validator counts it as progress.
    fn repeated(&self, expr: &Expr) -> String {
        if self.looks_empty(expr) { format!("({} ~ PEEK_ALL)", self.term(expr)) } else { self.operand(expr) }
    }
}

fn class(class: &CharSet) -> String {
    let (ranges, outside) = class_ranges(class);
    let range = |&(low, high): &(char, char)| {
        if low == high { literal(&low.to_string()) } else { format!("'{}'..'{}'", escape(low), escape(high)) }
    };
    let listed = ranges.iter().map(range).collect::<Vec<_>>().join(" | ");
    match (ranges.is_empty(), outside) {
        (true, true) => "ANY".to_owned(),
        (true, false) => "!\"\"".to_owned(),
        (false, true) => format!("!({listed}) ~ ANY"),
        (false, false) => listed,
    }
}

fn literal(text: &str) -> String {
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

fn escape(character: char) -> String {
    match character {
        ' '..='~' | '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ => format!("\\u{{{:02X}}}", u32::from(character)),
    }
}
