//! The story as a flat list of lines, each with what the grammar made of it.

use super::lower::{self, Parsed};
use super::{Kind, Root};
use crate::diagnostic::{Code, Diagnostics};
use crate::parse::{Input, tabs};
use crate::source::{FileId, Span};
use crate::syntax::Nodes;

pub struct FlatLine {
    pub span: Span,
    /// Spaces before it.
    pub width: u32,
    /// The level that decides which block it is in. A comment goes with the line after it.
    pub level: u32,
    pub follows_blank: bool,
    /// Whether the grammar took it as the last line of a whole rule.
    pub ends_rule: bool,
    pub parsed: Parsed,
}

struct Flattener<'t, 'd> {
    input: Input<'t>,
    lines: Vec<FlatLine>,
    /// The end of the last line that was taken.
    done: usize,
    diagnostics: &'d mut Diagnostics,
}

pub fn read(file: FileId, text: &str, start: usize, diagnostics: &mut Diagnostics) -> Vec<FlatLine> {
    let input = Input { file, base: start, text: &text[start..] };
    let mut flattener = Flattener { input, lines: Vec::new(), done: 0, diagnostics };
    match Root::Recovering.parse(input.text) {
        Some(tree) => {
            // Nearly every line has a node of its own and at least one inside it.
            flattener.lines.reserve(tree.len() / 2);
            flattener.flatten(tree.roots());
        }
        None => {
            flattener.diagnostics.report(
                Code::NESTED_TOO_DEEPLY,
                file.top(),
                "The file is nested too deeply to parse.",
            );
        }
    }
    let mut next_level = 0;
    for line in flattener.lines.iter_mut().rev() {
        match line.parsed {
            Parsed::Comment(_) => line.level = line.level.max(next_level),
            _ => next_level = line.level,
        }
    }
    flattener.lines
}

impl Flattener<'_, '_> {
    fn flatten(&mut self, nodes: Nodes<'_, Kind>) {
        for node in nodes {
            match node.kind() {
                Kind::Recovering | Kind::OrConditionBlock | Kind::RuleBody => self.flatten(node.children()),
                Kind::RuleBlock => {
                    self.flatten(node.children());
                    self.lines.last_mut().into_iter().for_each(|line| line.ends_rule = true);
                }
                _ if node.start() < self.done => {}
                Kind::FailedLine => self.failed(node.start(), node.end()),
                _ => {
                    let gap = &self.input.text.as_bytes()[self.done..node.start()];
                    let width = gap.iter().rev().take_while(|&&byte| byte == b' ').count();
                    let (span, follows_blank) = (self.input.trimmed(node), width < gap.len());
                    self.push(span, node.end(), width as u32, follows_blank, lower::line(self.input, node));
                }
            }
        }
    }

    fn failed(&mut self, start: usize, end: usize) {
        let line = &self.input.text[start..end];
        let content = end - line.trim_start_matches(' ').len();
        let misplaced = Root::LateHead.parse(&self.input.text[content..]);
        if let Some(block) = misplaced.as_ref().and_then(|tree| tree.roots().next()) {
            return self.push_failed(start, content + block.end(), 0, Parsed::Misplaced);
        }
        tabs::report(line, self.span(start, end), self.diagnostics);
        if !line.trim_matches([' ', '\t', '\n']).is_empty() {
            self.push_failed(start, end, tabs::indent_width(line), Parsed::Refused);
        }
    }

    fn span(&self, start: usize, end: usize) -> Span {
        self.input.file.span(self.input.base + start..self.input.base + end)
    }

    fn push_failed(&mut self, start: usize, end: usize, width: u32, parsed: Parsed) {
        let span = tabs::trim(&self.input.text[start..end], self.span(start, end));
        self.push(span, end, width, self.done < start, parsed);
    }

    #[inline]
    fn push(&mut self, span: Span, end: usize, width: u32, follows_blank: bool, parsed: Parsed) {
        self.done = end;
        self.lines.push(FlatLine { span, width, level: width / 2, follows_blank, ends_rule: false, parsed });
    }
}
