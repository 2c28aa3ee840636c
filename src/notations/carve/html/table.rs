//! A table as HTML.

use super::Writer;
use crate::notations::carve::tree::{Alignment, Kind, Node};

impl<'d> Writer<'d> {
    pub(super) fn table(&mut self, table: &'d Node, header_rows: usize, columns: &[Option<Alignment>], depth: usize) {
        let (rows, caption) = table.split_caption();
        let (head, body) = rows.split_at(header_rows);
        self.open_line(depth, "table", &[], &table.attributes);
        if let Some(caption) = caption {
            self.text_line(depth + 1, "caption", &[], &[], &caption.children);
        }
        if !head.is_empty() {
            self.out.indent(depth + 1);
            self.out.put("<thead>");
            head.iter().for_each(|row| self.row(row, columns));
            self.out.close_line("thead");
        }
        if !body.is_empty() {
            self.out.line(depth + 1, "<tbody>");
            for row in body {
                self.out.indent(depth + 2);
                self.row(row, columns);
                self.out.put("\n");
            }
            self.out.line(depth + 1, "</tbody>");
        }
        self.close_line(depth, "table");
    }

    fn row(&mut self, row: &'d Node, columns: &[Option<Alignment>]) {
        self.out.open("tr", &row.attributes);
        for node in &row.children {
            let Kind::Cell(cell) = node.kind else { continue };
            let span = |count: usize| (count > 1).then(|| count.to_string());
            let style = cell.alignment.or(columns[cell.column]).map(|to| format!("text-align: {};", to.name()));
            let fixed = [("rowspan", span(cell.rowspan)), ("colspan", span(cell.colspan)), ("style", style)];
            let fixed: Vec<_> = fixed.iter().filter_map(|(name, value)| Some((*name, value.as_deref()?))).collect();
            let tag = if cell.is_header { "th" } else { "td" };
            self.out.open_with(tag, &[], &node.attributes, &fixed);
            self.inlines(&node.children);
            self.out.close(tag);
        }
        self.out.close("tr");
    }
}
