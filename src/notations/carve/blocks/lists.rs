//! Lists of items, and lists of definitions.

use super::lines::{Container, Line, Open};
use super::{Body, Reader};
use crate::notations::carve::matched::{Pair, Rule};
use crate::notations::carve::tree::{Kind, Node, Numbering};

/// What the items of one list have in common.
struct Style {
    /// The bullet, or what follows the number.
    sign: u8,
    is_task: bool,
    /// What the number may mean, the likelier first. A bullet has none, and `c.` has two.
    readings: Vec<(Numbering, usize)>,
}

impl Style {
    fn of(marker: Pair<'_>) -> Option<Self> {
        let sign = marker.child(Rule::Bullet).or_else(|| marker.child(Rule::Delimiter))?.text().as_bytes()[0];
        let readings = match (marker.child(Rule::Digits), marker.child(Rule::Letters)) {
            (Some(digits), _) => vec![(Numbering::Decimal, digits.text().parse().ok()?)],
            (_, Some(letters)) => readings_of(letters.text()),
            _ => Vec::new(),
        };
        Some(Self { sign, is_task: marker.child(Rule::Task).is_some(), readings })
    }

    /// Whether `next` goes on with this list. If it does, it settles what the first number meant.
    fn admit(&mut self, next: &Self) -> bool {
        let shares = |&&(numbering, _): &&(Numbering, usize)| next.readings.iter().any(|other| other.0 == numbering);
        let precedes =
            |&&(numbering, value): &&(Numbering, usize)| next.readings.contains(&(numbering, value.saturating_add(1)));
        let reading = self.readings.iter().find(precedes).or_else(|| self.readings.iter().find(shares)).copied();
        let is_admitted =
            self.sign == next.sign && self.is_task == next.is_task && (reading.is_some() || self.readings.is_empty());
        if is_admitted {
            self.readings = reading.into_iter().collect();
        }
        is_admitted
    }
}

fn readings_of(letters: &str) -> Vec<(Numbering, usize)> {
    let (alpha, roman) = if letters.starts_with(char::is_uppercase) {
        (Numbering::UpperAlpha, Numbering::UpperRoman)
    } else {
        (Numbering::LowerAlpha, Numbering::LowerRoman)
    };
    let letters = letters.to_ascii_lowercase();
    let as_letter = (letters.len() == 1).then(|| (alpha, usize::from(letters.as_bytes()[0] - b'a') + 1));
    let as_numeral = roman_value(&letters).map(|value| (roman, value));
    if letters == "i" { [as_numeral, as_letter] } else { [as_letter, as_numeral] }.into_iter().flatten().collect()
}

fn roman_value(numeral: &str) -> Option<usize> {
    let (mut total, mut greatest) = (0_usize, 0);
    for letter in numeral.chars().rev() {
        let value = [1, 5, 10, 50, 100, 500, 1000]["ivxlcdm".find(letter)?];
        total = if value < greatest { total.saturating_sub(value) } else { total.saturating_add(value) };
        greatest = greatest.max(value);
    }
    Some(total)
}

impl Reader<'_> {
    pub(super) fn list(&mut self, first: Line, marker: Pair<'_>) -> Option<Node> {
        let mut style = Style::of(marker)?;
        let mut is_tight = true;
        let mut items = vec![self.item(first, marker, &mut is_tight)];
        while let Some(line) = self.lines.peek().filter(|line| line.indent() == first.indent()) {
            let opening = self.lines.opening(line);
            let is_sibling = |marker: &Pair<'_>| Style::of(*marker).is_some_and(|next| style.admit(&next));
            let Some(marker) = opening.first_if(Rule::ItemMarker).filter(is_sibling) else { break };
            is_tight &= !self.lines.is_after_blank;
            items.push(self.item(line, marker, &mut is_tight));
        }
        let kind = Kind::List { numbering: style.readings.first().copied(), is_tight };
        Some(Node::over(kind, self.since(first.first), items))
    }

    fn item(&mut self, line: Line, marker: Pair<'_>, is_tight: &mut bool) -> Node {
        let (task, group) = (marker.child(Rule::Task), marker.child(Rule::Attributes));
        let width = task.map_or(marker.end(), Pair::start) - line.first - group.map_or(0, |group| group.text().len());
        let column = line.indent();
        let container = Container::Item { marker: column, content: column + width };
        let mut is_attaching = self.source[marker.end()..line.end].trim_end() == "+";
        let mut body = if is_attaching {
            self.lines.take(line);
            Body::default()
        } else {
            self.marked_body(container, line, marker)
        };
        while std::mem::take(&mut is_attaching) || self.take_plus(column) {
            self.attach(column, Rule::ItemMarker, &mut body);
            self.fill(Open { container, first_line: None }, &mut body);
        }
        *is_tight &= !body.is_loose;
        let kind = Kind::ListItem { checked: task.map(|task| task.child(Rule::Checked).is_some()) };
        let attributes = group.map(|group| self.attributes(group)).unwrap_or_default();
        Node { attributes, ..Node::over(kind, self.since(line.first), body.blocks) }
    }

    pub(super) fn definition_list(&mut self, first: Line) -> Node {
        let mut entries = Vec::new();
        while let Some(line) = self.lines.peek() {
            match self.lines.opening(line).first() {
                Some(marker) if marker.rule() == Rule::TermMarker => {
                    let content = self.begin_text(line, marker.end());
                    entries.push(self.text_block(Kind::Term, line.first, content));
                }
                Some(marker) if marker.rule() == Rule::DescriptionMarker => {
                    let body = self.marked_body(Container::Description, line, marker);
                    entries.push(Node::over(Kind::Description, self.since(line.first), body.blocks));
                }
                _ if line.is_blank() => self.lines.take(line),
                _ => break,
            }
        }
        Node::over(Kind::DefinitionList, self.since(first.first), entries)
    }
}
