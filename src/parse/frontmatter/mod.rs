//! The frontmatter. From the first line that the grammar refuses, it is read a line at a time, and the key above
//! a line says by which rule.

mod lower;
mod refusal;

#[allow(clippy::all, reason = "generated")]
pub mod generated {
    include!(concat!(env!("OUT_DIR"), "/frontmatter.rs"));
}

use std::iter::Peekable;
use std::ops::Range;
use std::vec::IntoIter;

use generated::{Kind, Root};
use lower::Parsed;
use refusal::{Refusal, Refusals};

use super::{Input, tabs};
use crate::ast::{Entry, ErrorNode, Field, Line, LineKind};
use crate::diagnostic::Diagnostics;
use crate::source::{FileId, Span};
use crate::syntax::{Node, Nodes};

/// Eight levels of two spaces.
const MAX_WIDTH: u32 = 16;

#[derive(Clone, Copy)]
struct FlatLine {
    span: Span,
    width: u32,
    /// The width that decides which block it is in. A comment goes with the line after it.
    nesting_width: u32,
}

enum Read {
    Line(Parsed),
    Comment(Span),
}

struct Nester<'t, 'd> {
    text: &'t str,
    body: Input<'t>,
    /// The lines that the grammar took in one go, up to the first that it refused.
    taken: Peekable<IntoIter<Node<'t, Kind>>>,
    lines: Peekable<IntoIter<FlatLine>>,
    refusals: Refusals<'d>,
}

pub fn entries(file: FileId, text: &str, body: Range<usize>, diagnostics: &mut Diagnostics) -> Vec<Line<Entry>> {
    let mut lines = Vec::new();
    let (mut end, mut next_width) = (body.end, 0);
    for line in text[body.clone()].split_inclusive('\n').rev() {
        let span = tabs::trim(line, file.span(end - line.len()..end));
        end -= line.len();
        let width = tabs::indent_width(line);
        match line.trim_start_matches([' ', '\t']).bytes().next() {
            None | Some(b'\n') => continue,
            Some(b'#') => {}
            Some(_) => next_width = width,
        }
        lines.push(FlatLine { span, width, nesting_width: next_width });
    }
    lines.reverse();
    let body = Input { file, base: body.start, text: &text[body] };
    let tree = Root::FrontmatterBody.parse(body.text);
    let mut taken = Vec::with_capacity(lines.len());
    tree.iter().for_each(|tree| flatten(tree.roots(), &mut taken));
    let (lines, taken) = (lines.into_iter().peekable(), taken.into_iter().peekable());
    Nester { text, body, taken, lines, refusals: Refusals::new(diagnostics) }.entries()
}

fn flatten<'t>(nodes: Nodes<'t, Kind>, lines: &mut Vec<Node<'t, Kind>>) {
    for node in nodes {
        match node.kind() {
            Kind::FrontmatterBody | Kind::TypesBlock | Kind::EntitiesBlock | Kind::KeyBlock => {
                flatten(node.children(), lines)
            }
            _ => lines.push(node),
        }
    }
}

impl Nester<'_, '_> {
    fn entries(&mut self) -> Vec<Line<Entry>> {
        self.block(0, Root::TopLine, |nester, parsed, width| match parsed {
            _ if width > 0 => Err(Refusal::Indented),
            Parsed::Import(path) => Ok(Entry::Import(path)),
            Parsed::TypesKey => Ok(Entry::Types(nester.block(1, Root::TypesLine, |nester, parsed, width| {
                let Parsed::Type(mut definition) = parsed else { return Err(Refusal::PropertyWithoutType) };
                definition.properties = nester.block(width + 1, Root::TypesLine, |_, parsed, _| match parsed {
                    Parsed::Property(property) => Ok(property),
                    _ => Err(Refusal::TypeInsideType),
                });
                Ok(definition)
            }))),
            Parsed::EntitiesKey => {
                Ok(Entry::Entities(nester.block(1, Root::EntitiesLine, |_, parsed, _| match parsed {
                    Parsed::Entity(entity) => Ok(entity),
                    _ => Err(Refusal::Grammar),
                })))
            }
            parsed => nester.field(parsed, width).map(Entry::Field),
        })
    }

    fn field(&mut self, parsed: Parsed, width: u32) -> Result<Field, Refusal> {
        let Parsed::Field(mut field) = parsed else { return Err(Refusal::Grammar) };
        // Under a misspelt `types` or `entities`, the key is the one cause of every bad line.
        if let Some(meant) = refusal::misspelt_key(&self.text[field.key.range()]).filter(|_| width == 0)
            && self.lines.peek().is_some_and(|line| line.nesting_width > 0)
        {
            return Err(Refusal::MisspeltKey(field.key, meant));
        }
        field.fields = self.block(width + 1, Root::FieldLine, Self::field);
        Ok(field)
    }

    fn read(&mut self, span: Span, root: Root) -> Result<Read, Refusal> {
        let start = span.range().start - self.body.base;
        while self.taken.next_if(|node| node.start() < start).is_some() {}
        if let Some(node) = self.taken.next_if(|node| node.start() == start) {
            return self.body.entry(node).map(Read::Line);
        }
        let repaired = tabs::repair(&self.text[span.range()]);
        let line = Input::of_line(&repaired, span);
        match root.parse(&format!("{}\n", line.text)).ok_or(Refusal::Grammar)?.roots().next() {
            Some(node) => line.entry(node).map(Read::Line),
            None => {
                let after_mark = repaired.len() - line.text.len() + line.text.chars().next().map_or(0, char::len_utf8);
                Ok(Read::Comment(tabs::trim(&repaired[after_mark..], span.part(after_mark..span.len()))))
            }
        }
    }

    /// The lines that are indented by at least `least_width`. `build` takes those under each.
    fn block<T>(
        &mut self,
        least_width: u32,
        root: Root,
        build: fn(&mut Self, Parsed, u32) -> Result<T, Refusal>,
    ) -> Vec<Line<T>> {
        let mut lines = Vec::new();
        while let Some(FlatLine { mut span, width, .. }) = self.lines.next_if(|line| line.nesting_width >= least_width)
        {
            let built = self.read(span, root).and_then(|read| match read {
                Read::Comment(text) => Ok(LineKind::Comment(text)),
                Read::Line(_) if width > MAX_WIDTH => Err(Refusal::IndentedTooDeeply),
                Read::Line(parsed) => build(self, parsed, width).map(LineKind::Parsed),
            });
            let kind = built.unwrap_or_else(|refusal| {
                let refusal = if width > MAX_WIDTH { Refusal::IndentedTooDeeply } else { refusal };
                let repaired = tabs::repair(&self.text[span.range()]);
                let attempted_rule = self.refusals.report(refusal, Input::of_line(&repaired, span), root);
                while let Some(skipped) = self.lines.next_if(|line| line.nesting_width > width) {
                    span = span.to(skipped.span);
                }
                LineKind::Error(ErrorNode { attempted_rule, ..ErrorNode::default() })
            });
            lines.push(Line { span, indent: width / 2, kind });
        }
        lines
    }
}
