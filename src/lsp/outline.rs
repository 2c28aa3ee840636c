//! A file's declarations as a tree.

use lsp_types::{DocumentSymbol, DocumentSymbolParams, SymbolKind};

use super::analysis::Analysis;
use super::workspace::Workspace;
use crate::ast::{Block, Entry, Line};
use crate::source::Span;

/// Readers of JSON limit its depth, and only an error has choices this deep.
const DEEPEST_CHOICE: usize = 8;

pub fn outline(workspace: &mut Workspace, params: DocumentSymbolParams) -> Option<Vec<DocumentSymbol>> {
    let (analysis, file) = workspace.document(&params.text_document);
    let ast = analysis.ast(file)?;
    let entries = ast.frontmatter.iter().flat_map(|frontmatter| &frontmatter.entries).filter_map(Line::parsed);
    let mut symbols: Vec<_> = entries.flat_map(|entry| analysis.declared_in(entry)).collect();
    symbols.extend(analysis.story(&ast.content, 0));
    Some(symbols)
}

/// A heading's name and rank. It reaches to the next one of the same or a lower rank.
fn heading(line: &Line<Block>) -> Option<(Span, u8, SymbolKind)> {
    Some(match *line.parsed()? {
        Block::LocationHeading(name) => (name, 0, SymbolKind::NAMESPACE),
        Block::SequenceHeading(name) => (name, 1, SymbolKind::MODULE),
        Block::PhaseHeading { name, .. } => (name, 2, SymbolKind::EVENT),
        Block::SectionLabel(name) => (name, 3, SymbolKind::FUNCTION),
        _ => return None,
    })
}

/// The last line that is nested under this one, or else itself.
fn last_line(line: &Line<Block>) -> Span {
    let last = match line.parsed() {
        Some(Block::Choice(choice)) => choice.content.last().map(last_line),
        Some(Block::Exit { children, .. }) => children.last().map(last_line),
        Some(Block::Any(lines)) => lines.last().map(|last| last.span),
        Some(Block::Rule { body, .. }) => body.last().map(|last| last.span),
        _ => None,
    };
    last.unwrap_or(line.span)
}

impl Analysis {
    #[allow(deprecated, reason = "the field `deprecated` has to be given")]
    fn symbol(&self, name: Span, kind: SymbolKind, whole: Span, children: Vec<DocumentSymbol>) -> DocumentSymbol {
        // Editors refuse a name that is only white space.
        let text = Some(self.text(self.sources.with_sigil(name)).trim()).filter(|text| !text.is_empty());
        DocumentSymbol {
            name: text.unwrap_or("…").to_owned(),
            detail: None,
            kind,
            tags: None,
            deprecated: None,
            range: self.range(whole),
            selection_range: self.range(name),
            children: (!children.is_empty()).then_some(children),
        }
    }

    fn declared_in(&self, entry: &Entry) -> Vec<DocumentSymbol> {
        match entry {
            Entry::Types(types) => Vec::from_iter(types.iter().filter_map(|line| {
                let of_type = line.parsed()?;
                let property = |line: &Line<crate::ast::PropertyDef>| {
                    let (name, detail) =
                        (line.parsed()?.name, Some(self.text(line.parsed()?.declared.span).to_owned()));
                    Some(DocumentSymbol { detail, ..self.symbol(name, SymbolKind::PROPERTY, line.span, Vec::new()) })
                };
                let whole = of_type.properties.last().map_or(line.span, |last| line.span.to(last.span));
                Some(self.symbol(
                    of_type.name,
                    SymbolKind::CLASS,
                    whole,
                    of_type.properties.iter().filter_map(property).collect(),
                ))
            })),
            Entry::Entities(entities) => Vec::from_iter(entities.iter().filter_map(|line| {
                let (name, detail) = (line.parsed()?.name, Some(self.text(line.parsed()?.type_name).to_owned()));
                Some(DocumentSymbol { detail, ..self.symbol(name, SymbolKind::OBJECT, line.span, Vec::new()) })
            })),
            Entry::Import(_) | Entry::Field(_) => Vec::new(),
        }
    }

    fn story(&self, mut lines: &[Line<Block>], depth: usize) -> Vec<DocumentSymbol> {
        let mut symbols = Vec::new();
        while let Some(line) = lines.split_off_first() {
            if let Some((name, rank, kind)) = heading(line) {
                let ends_it = |next: &Line<Block>| heading(next).is_some_and(|(_, other, _)| other <= rank);
                let (under, rest) = lines.split_at(lines.iter().position(ends_it).unwrap_or(lines.len()));
                symbols.push(self.symbol(
                    name,
                    kind,
                    line.span.to(last_line(under.last().unwrap_or(line))),
                    self.story(under, depth),
                ));
                lines = rest;
                continue;
            }
            let (name, kind, children) = match line.parsed() {
                Some(Block::Choice(choice)) if depth < DEEPEST_CHOICE => {
                    (choice.label, SymbolKind::ENUM_MEMBER, self.story(&choice.content, depth + 1))
                }
                Some(&Block::Exit { direction, .. }) => (direction, SymbolKind::KEY, Vec::new()),
                Some(&Block::Rule { name, .. }) => (name, SymbolKind::METHOD, Vec::new()),
                _ => continue,
            };
            symbols.push(self.symbol(name, kind, line.span.to(last_line(line)), children));
        }
        symbols
    }
}
