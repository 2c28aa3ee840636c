//! The second pass: each block's text to inlines, left to right, with nothing read twice.

mod brackets;
mod pieces;
pub mod typography;

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::attributes;
use super::content::Content;
use super::fault::Fault;
use super::matched::{Matched, Pair, Root, Rule};
use super::resolve::Allowance;
use super::tree::{Kind, Node, Target};
use crate::diagnostic::Diagnostics;
use crate::source::Span;
use brackets::Openers;
use pieces::{Piece, What};

/// Each term's expansion, and where that is defined.
type Abbreviations = FxHashMap<String, (Rc<str>, Span)>;

pub fn read_all(document: &mut Node, allowance: &mut Allowance, diagnostics: &mut Diagnostics) {
    let mut abbreviations = Abbreviations::default();
    document.walk(&mut |node| {
        if let Kind::AbbreviationDefinition { term, expansion } = &node.kind
            && let Some((_, earlier)) = abbreviations.insert(term.clone(), (expansion.clone(), node.span))
        {
            Fault::ReplacedDefinition(term, earlier).report(node.span, diagnostics);
        }
    });
    document.walk_mut(&mut |block| {
        if let Some(Node { kind: Kind::Unread(content), .. }) = block.children.first() {
            let is_caption = matches!(block.kind, Kind::Caption);
            let inlines = Reader::new(content, &abbreviations, allowance, diagnostics).read(is_caption);
            block.children.splice(..1, inlines);
        }
    });
}

/// Whether the text is one image or one displayed formula, and so may have a caption.
pub fn is_figure(content: &Content) -> bool {
    let mut content = content.clone();
    content.trim_end();
    let (abbreviations, mut allowance) = (Abbreviations::default(), Allowance::for_source(0));
    let inlines = Reader::new(&content, &abbreviations, &mut allowance, &mut Diagnostics::default()).read(false);
    matches!(&inlines[..], [Node { kind: Kind::Image { .. } | Kind::Math { is_display: true, .. }, .. }])
}

struct Reader<'r> {
    content: &'r Content,
    text: &'r str,
    abbreviations: &'r Abbreviations,
    allowance: &'r mut Allowance,
    diagnostics: &'r mut Diagnostics,
    pieces: Vec<Piece>,
    openers: Openers,
}

impl<'r> Reader<'r> {
    fn new(
        content: &'r Content,
        abbreviations: &'r Abbreviations,
        allowance: &'r mut Allowance,
        diagnostics: &'r mut Diagnostics,
    ) -> Self {
        let (pieces, openers) = (Vec::new(), Openers::default());
        Self { content, text: &content.text, abbreviations, allowance, diagnostics, pieces, openers }
    }

    fn read(mut self, is_caption: bool) -> Vec<Node> {
        // The white space that this comment would need before it went with the block's marker.
        let mut at = if self.text.starts_with("%%") { self.text.find('\n').unwrap_or(self.text.len()) } else { 0 };
        while at < self.text.len() {
            at = self.run(at);
        }
        let mut pieces = pieces::pair(self.content, self.pieces, None);
        if let Some(sign) = pieces.iter_mut().find(|piece| is_caption && matches!(piece.what, What::NumberSign)) {
            *sign = Piece::element(self.content, sign.range.clone(), Kind::CaptionNumber(0), Vec::new());
        }
        pieces::join(self.content, pieces)
    }

    /// Reads as far as the grammar can alone, and gives the place at which to go on.
    fn run(&mut self, mut at: usize) -> usize {
        for pair in Matched::new(Root::Run, self.text, at..self.text.len()).pairs() {
            self.words(at..pair.start());
            at = pair.end();
            match pair.rule() {
                Rule::Backticks | Rule::MathOpen => return self.verbatim(pair),
                Rule::BracketClose => return self.close_bracket(pair.start()),
                Rule::ForcedOpen => return self.open_forced(pair.start()),
                Rule::RawFormat | Rule::EditorComment | Rule::Attributes | Rule::Brace => return self.braced(pair),
                _ => self.settled(pair),
            }
        }
        self.words(at..self.text.len());
        self.text.len()
    }

    fn push(&mut self, range: Range<usize>, what: What) {
        self.pieces.push(Piece { range, what });
    }

    fn leaf(&mut self, range: Range<usize>, kind: Kind) {
        self.pieces.push(Piece::element(self.content, range, kind, Vec::new()));
    }

    fn is_after_word(&self, at: usize) -> bool {
        self.text[..at].ends_with(char::is_alphanumeric)
    }

    /// Plain text, in which only abbreviations are looked for.
    fn words(&mut self, range: Range<usize>) {
        let mut copied = range.start;
        if !self.abbreviations.is_empty() {
            let is_between_words = |character: char| !character.is_alphanumeric();
            let mut start = range.start;
            for part in self.text[range.clone()].split_inclusive(is_between_words) {
                let word = start..start + part.trim_end_matches(is_between_words).len();
                start += part.len();
                if let Some((expansion, _)) = self.abbreviations.get(&self.text[word.clone()])
                    && self.allowance.spend(expansion.len(), self.content.span(word.clone()), self.diagnostics)
                {
                    self.text_piece(copied..word.start);
                    copied = word.end;
                    let text = vec![Piece { range: word.clone(), what: What::Text }];
                    self.pieces.push(Piece::element(self.content, word, Kind::Abbreviation(expansion.clone()), text));
                }
            }
        }
        self.text_piece(copied..range.end);
    }

    fn text_piece(&mut self, range: Range<usize>) {
        if !range.is_empty() {
            self.push(range, What::Text);
        }
    }

    fn settled(&mut self, pair: Pair<'_>) {
        let range = pair.range();
        let inner = |before, after| pair.inner(before, after).to_owned();
        match pair.rule() {
            Rule::Comment => {}
            Rule::Escape => self.push(range, What::Swapped(inner(1, 0).into())),
            Rule::HardSpace => self.push(range, What::Swapped("\u{A0}".into())),
            Rule::Sign => self.push(range, What::Swapped(typography::sign(pair.text()).into())),
            Rule::Hyphens => self.push(range, What::Swapped(typography::dashes(pair.text().len()).into())),
            Rule::Quote => self.push(range, What::Quote),
            Rule::NumberSign => self.push(range, What::NumberSign),
            Rule::Mark => self.push(range, What::Mark),
            Rule::SoftBreak if !self.content.keeps_lines => self.leaf(range, Kind::SoftBreak),
            Rule::SoftBreak | Rule::HardBreak => self.leaf(range, Kind::HardBreak),
            Rule::Autolink | Rule::Email => {
                let scheme = if pair.rule() == Rule::Email { "mailto:" } else { "" };
                let kind = Kind::Link(Target::destination(scheme.to_owned() + pair.inner(1, 1), None));
                let text = vec![Piece { range: range.start + 1..range.end - 1, what: What::Text }];
                self.pieces.push(Piece::element(self.content, range, kind, text));
            }
            Rule::CrossReference => self.leaf(range, Kind::CrossReference { id: inner(3, 1), found: None }),
            Rule::NoteReference => self.leaf(range, Kind::Footnote { label: Some(inner(2, 1)) }),
            Rule::Mention if !self.is_after_word(range.start) => self.leaf(range, Kind::Mention(inner(1, 0))),
            Rule::Tag if !self.is_after_word(range.start) => self.leaf(range, Kind::Tag(inner(1, 0))),
            Rule::Symbol if !self.is_after_word(range.start) => self.leaf(range, Kind::Symbol(inner(1, 1))),
            Rule::BracketOpen | Rule::ImageOpen | Rule::NoteOpen | Rule::ExtensionOpen => self.open_bracket(pair),
            Rule::ForcedClose => self.close_forced(range.start),
            Rule::Becomes => self.becomes(range.start),
            _ => self.push(range, What::Text),
        }
    }

    /// Code or math, up to the next run of as many backticks.
    fn verbatim(&mut self, opener: Pair<'_>) -> usize {
        let backticks = opener.text().trim_start_matches('$').len();
        let rest = &self.text[opener.end()..];
        let (text, end) = match find_run(rest, backticks) {
            Some(length) => (unpadded(&rest[..length]), opener.end() + length + backticks),
            None => {
                Fault::UnclosedCode.report(self.content.span(opener.range()), self.diagnostics);
                (rest, self.text.len())
            }
        };
        let kind = match opener.text().len() - backticks {
            0 => Kind::Code(text.to_owned()),
            dollars => Kind::Math { text: text.to_owned(), is_display: dollars == 2 },
        };
        self.leaf(opener.start()..end, kind);
        end
    }

    /// A group in braces. If it is of no use here, only its brace is taken, as text.
    fn braced(&mut self, pair: Pair<'_>) -> usize {
        let before = self.pieces.last_mut().filter(|piece| piece.range.end == pair.start());
        match (pair.rule(), before) {
            (Rule::EditorComment, _) => self.leaf(pair.range(), Kind::EditorComment(pair.inner(2, 2).to_owned())),
            (Rule::RawFormat, Some(Piece { range, what: What::Element(node, _) }))
                if matches!(node.kind, Kind::Code(_)) =>
            {
                if let Kind::Code(text) = &mut node.kind {
                    node.kind = Kind::RawInline { format: pair.inner(2, 1).to_owned(), text: std::mem::take(text) };
                }
                range.end = pair.end();
                node.span = self.content.span(range.clone());
            }
            (Rule::Attributes, Some(before)) if pair.children().next().is_some() && before.may_take_attributes() => {
                let group = attributes::read(pair, |range| self.content.span(range));
                self.push(pair.range(), What::Attributes(group));
            }
            _ => {
                self.push(pair.start()..pair.start() + 1, What::Text);
                return pair.start() + 1;
            }
        }
        pair.end()
    }
}

/// The offset of the first run of exactly so many backticks.
fn find_run(text: &str, length: usize) -> Option<usize> {
    let mut at = 0;
    loop {
        let start = at + text[at..].find('`')?;
        at = text.len() - text[start..].trim_start_matches('`').len();
        if at - start == length {
            return Some(start);
        }
    }
}

fn unpadded(code: &str) -> &str {
    let inner = code.strip_prefix(' ').and_then(|code| code.strip_suffix(' '));
    inner.filter(|inner| inner.contains(|character| character != ' ')).unwrap_or(code)
}
