//! Tables: rows to cells, and cells that join their neighbours.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Reader;
use super::lines::Line;
use crate::notations::carve::attributes::Attribute;
use crate::notations::carve::content::Content;
use crate::notations::carve::matched::{Pair, Rule};
use crate::notations::carve::tree::{Alignment, Cell, Kind, Node};
use crate::source::Span;

struct WrittenRow {
    span: Span,
    attributes: Vec<Attribute>,
    cells: Vec<WrittenCell>,
}

struct WrittenCell {
    span: Span,
    is_header: bool,
    alignment: Option<Alignment>,
    /// `JoinUp` or `JoinLeft`.
    join: Option<Rule>,
    attributes: Vec<Attribute>,
    content: Content,
}

/// The pipes that stand outside code, if the row ends in one.
fn pipes(row: Pair<'_>) -> Option<Vec<Pair<'_>>> {
    let run = |piece: Pair<'_>| piece.text().trim_start_matches('\\').len();
    let runs = row.children().filter(|piece| piece.rule() != Rule::Pipe);
    let last_of_length: FxHashMap<usize, usize> = runs.map(|piece| (run(piece), piece.start())).collect();
    let (mut pipes, mut open) = (Vec::new(), None);
    for piece in row.children() {
        match (piece.rule(), open) {
            (Rule::Pipe, None) => pipes.push(piece),
            (Rule::Pipe, Some(_)) => {}
            (_, Some(length)) => open = open.filter(|_| run(piece) != length),
            (rule, None) => {
                let length = run(piece) - usize::from(rule == Rule::EscapedBackticks);
                open = last_of_length.get(&length).filter(|&&last| last > piece.start()).map(|_| length);
            }
        }
    }
    let last = *pipes.last()?;
    let is_closed = row.text()[last.end() - row.start()..].trim_matches([' ', '\t']).is_empty()
        && last.children().all(|child| child.rule() == Rule::Attributes);
    let has_cell = row.rule() == Rule::ContinuedRow || last.start() > row.start() + 1;
    (is_closed && has_cell).then_some(pipes)
}

pub fn is_row(row: Pair<'_>) -> bool {
    pipes(row).is_some()
}

/// The columns' alignment, if the row is all dashes.
fn ruled_alignment(pipes: &[Pair<'_>]) -> Option<Vec<Option<Alignment>>> {
    let alignment = |ruler: Pair<'_>| match (ruler.text().starts_with(':'), ruler.text().ends_with(':')) {
        (true, true) => Some(Alignment::Centre),
        (true, false) => Some(Alignment::Left),
        (false, true) => Some(Alignment::Right),
        (false, false) => None,
    };
    pipes[..pipes.len() - 1].iter().map(|pipe| pipe.child(Rule::Ruler).map(alignment)).collect()
}

impl Reader<'_> {
    pub(super) fn table(&mut self, first: Line, row: Pair<'_>) -> Option<Node> {
        let first_pipes = pipes(row)?;
        let second_line = self.lines.at + 1;
        let mut rows = vec![self.row(first, &first_pipes)];
        let mut ruled = None;
        while let Some(line) = self.lines.peek() {
            let opening = self.lines.opening(line);
            let row = opening.first().filter(|row| matches!(row.rule(), Rule::Row | Rule::ContinuedRow));
            let Some((row, pipes)) = row.zip(row.and_then(pipes)) else { break };
            if row.rule() == Rule::ContinuedRow {
                let is_under_ruler = ruled.is_some() && rows.len() == 1;
                let Some(above) = rows.last_mut().filter(|_| !is_under_ruler) else { break };
                self.continue_row(above, line, &pipes);
            } else if let Some(alignment) = ruled_alignment(&pipes).filter(|_| self.lines.at == second_line) {
                self.lines.take(line);
                ruled = Some(alignment);
                rows[0].cells.iter_mut().for_each(|cell| cell.is_header = true);
            } else {
                rows.push(self.row(line, &pipes));
            }
        }
        Some(assemble(rows, ruled.unwrap_or_default(), self.since(first.first)))
    }

    fn row(&mut self, line: Line, pipes: &[Pair<'_>]) -> WrittenRow {
        self.lines.take(line);
        let group = pipes.last().and_then(|last| last.child(Rule::Attributes));
        WrittenRow {
            span: self.since(line.first),
            attributes: group.map(|group| self.attributes(group)).unwrap_or_default(),
            cells: pipes.array_windows().map(|&[pipe, next]| self.cell(pipe, next.start())).collect(),
        }
    }

    fn cell(&self, pipe: Pair<'_>, end: usize) -> WrittenCell {
        let mut cell = self.empty_cell(pipe.start() + 1..end);
        let mut start = pipe.end();
        for mark in pipe.children() {
            match mark.rule() {
                Rule::Header => cell.is_header = true,
                Rule::Left => cell.alignment = Some(Alignment::Left),
                Rule::Right => cell.alignment = Some(Alignment::Right),
                Rule::Centre => cell.alignment = Some(Alignment::Centre),
                Rule::Attributes => cell.attributes = self.attributes(mark),
                Rule::Ruler => start = mark.start(),
                join => cell.join = Some(join),
            }
        }
        cell.content.copy(self.source, self.trimmed(start..end));
        cell
    }

    fn empty_cell(&self, range: Range<usize>) -> WrittenCell {
        let (span, content) = (self.file.span(range), Content::new(self.file));
        WrittenCell { span, is_header: false, alignment: None, join: None, attributes: Vec::new(), content }
    }

    fn trimmed(&self, range: Range<usize>) -> Range<usize> {
        let text = self.source[range.clone()].trim_start_matches([' ', '\t']);
        let start = range.end - text.len();
        start..start + text.trim_end_matches([' ', '\t']).len()
    }

    fn continue_row(&mut self, above: &mut WrittenRow, line: Line, pipes: &[Pair<'_>]) {
        self.lines.take(line);
        above.span = above.span.to(self.since(line.first));
        let mut start = line.first + 1;
        for (column, pipe) in pipes.iter().enumerate() {
            let range = std::mem::replace(&mut start, pipe.start() + 1)..pipe.start();
            if column == above.cells.len() {
                above.cells.push(self.empty_cell(range.clone()));
            }
            let (cell, text) = (&mut above.cells[column], self.trimmed(range.clone()));
            if !text.is_empty() {
                if !cell.content.text.is_empty() {
                    cell.content.substitute(" ", text.start - 1..text.start);
                }
                cell.content.copy(self.source, text);
                (cell.span, cell.join) = (cell.span.to(self.file.span(range)), None);
            }
        }
    }
}

fn assemble(written: Vec<WrittenRow>, mut alignment: Vec<Option<Alignment>>, span: Span) -> Node {
    let is_header = |row: &&WrittenRow| {
        row.cells.iter().any(|cell| cell.is_header)
            && row.cells.iter().all(|cell| cell.is_header || cell.join.is_some())
    };
    let header_rows = written.iter().take_while(is_header).count();
    let width = written.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    alignment.resize(width, None);
    // For each column, the row and the place in it of the lowest cell that has joined no other.
    let mut lowest: Vec<Option<(usize, usize)>> = vec![None; width];
    let mut rows: Vec<Node> = Vec::with_capacity(written.len());
    for (index, row) in written.into_iter().enumerate() {
        let mut cells: Vec<Node> = Vec::with_capacity(row.cells.len());
        for (column, cell) in row.cells.into_iter().enumerate() {
            let neighbour = match cell.join {
                Some(Rule::JoinUp) => lowest[column].map(|(row, place)| &mut rows[row].children[place]),
                Some(_) => cells.last_mut(),
                None => None,
            };
            if let Some(Node { kind: Kind::Cell(joined), .. }) = neighbour {
                *(if cell.join == Some(Rule::JoinUp) { &mut joined.rowspan } else { &mut joined.colspan }) += 1;
                continue;
            }
            if index < header_rows {
                alignment[column] = cell.alignment.or(alignment[column]);
            }
            lowest[column] = Some((index, cells.len()));
            let is_header = cell.is_header || index < header_rows;
            let kind = Kind::Cell(Cell { is_header, column, alignment: cell.alignment, colspan: 1, rowspan: 1 });
            let text = vec![Node::new(Kind::Unread(cell.content), cell.span)];
            cells.push(Node { attributes: cell.attributes, ..Node::over(kind, cell.span, text) });
        }
        rows.push(Node { attributes: row.attributes, ..Node::over(Kind::Row, row.span, cells) });
    }
    Node::over(Kind::Table { header_rows, alignment }, span, rows)
}
