//! The frontmatter, a line at a time: the key above a line says which rule reads it.

mod lower;
mod refusal;

#[allow(clippy::all, reason = "generated")]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/frontmatter.rs"));
}

use std::borrow::Cow;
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

/// Eight levels of two spaces.
const MAX_WIDTH: u32 = 16;

#[derive(Clone, Copy)]
struct FlatLine {
    span: Span,
    width: u32,
    /// The width that decides which block it is in. A comment goes with the line after it.
    nesting_width: u32,
}

struct Nester<'t, 'd> {
    text: &'t str,
    lines: Peekable<IntoIter<FlatLine>>,
    refusals: Refusals<'d>,
}

pub fn entries(file: FileId, text: &str, body: Range<usize>, diagnostics: &mut Diagnostics) -> Vec<Line<Entry>> {
    let mut lines = Vec::new();
    let (mut end, mut next_width) = (body.end, 0);
    for line in text[body].split_inclusive('\n').rev() {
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
    Nester { text, lines: lines.into_iter().peekable(), refusals: Refusals::new(diagnostics) }.entries()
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
            let written = &self.text[span.range()];
            let repaired = if written.contains('\t') { tabs::repair(written).into() } else { Cow::from(written) };
            let text = repaired.trim_start_matches(' ');
            let input = Input { file: span.file, base: span.range().end - text.len(), text };
            let built = match root.parse(text).as_ref().map(|tree| tree.roots().next()) {
                Some(None) => {
                    Ok(LineKind::Comment(tabs::trim(&text[1..], span.part(span.len() - text.len() + 1..span.len()))))
                }
                _ if width > MAX_WIDTH => Err(Refusal::IndentedTooDeeply),
                Some(Some(node)) => {
                    input.entry(node).and_then(|parsed| build(self, parsed, width)).map(LineKind::Parsed)
                }
                None => Err(Refusal::Grammar),
            };
            let kind = built.unwrap_or_else(|refusal| {
                let attempted_rule = self.refusals.report(refusal, input, root);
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
