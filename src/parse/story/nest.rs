//! Puts each line under the one that its indentation says, which a PEG cannot do.

use std::vec::IntoIter;

use super::Root;
use super::lines::FlatLine;
use super::lower::{self, Parsed};
use super::refusal::Refusals;
use crate::ast::{Block, Condition, ErrorNode, Line, LineKind, RulePart};
use crate::diagnostic::{Code, Diagnostics};
use crate::parse::{Input, tabs};
use crate::source::Span;

/// Choices and exits inside one another. VALIDATE allows far fewer; this protects the stack.
const MAX_DEPTH: usize = 64;

struct Nester<'t, 'd> {
    text: &'t str,
    lines: IntoIter<FlatLine>,
    refusals: Refusals<'t, 'd>,
}

pub fn nest(text: &str, lines: Vec<FlatLine>, diagnostics: &mut Diagnostics) -> Vec<Line<Block>> {
    let mut nester = Nester { text, lines: lines.into_iter(), refusals: Refusals::new(text, diagnostics) };
    let mut content = Vec::with_capacity(nester.lines.as_slice().iter().filter(|line| line.level == 0).count());
    while let Some(line) = nester.next_block(|_| true) {
        content.push(nester.block(line, 0));
    }
    content
}

fn is_heading(parsed: &Parsed) -> bool {
    use Block::{LocationHeading, PhaseHeading, SectionLabel, SequenceHeading};
    matches!(parsed, Parsed::Block(LocationHeading(_) | SequenceHeading(_) | PhaseHeading { .. } | SectionLabel(_)))
}

fn may_stand_under_exit(parsed: &Parsed) -> bool {
    match parsed {
        Parsed::Block(block) => {
            matches!(block, Block::Condition(_) | Block::Any(_) | Block::Effect(_) | Block::BlockedMessage(_))
        }
        _ => true,
    }
}

impl Nester<'_, '_> {
    /// Parses a line again, alone, as one that `root` describes.
    #[cold]
    fn reparse(text: &str, span: Span, root: Root) -> Parsed {
        let repaired = tabs::repair(&text[span.range()]);
        let input = Input::of_line(&repaired, span);
        let tree = root.parse(input.text);
        tree.as_ref().and_then(|tree| tree.roots().next()).map_or(Parsed::Refused, |node| lower::line(input, node))
    }

    #[inline]
    fn next_if(&mut self, belongs: impl Fn(&FlatLine) -> bool) -> Option<FlatLine> {
        if belongs(self.lines.as_slice().first()?) { self.lines.next() } else { None }
    }

    /// About how many lines stand directly under the one just taken.
    fn children_ahead(&self, level: u32) -> usize {
        const FARTHEST: usize = 32;
        let body = self.lines.as_slice().iter().take(FARTHEST).take_while(|line| line.level > level);
        body.filter(|line| line.level == level + 1).count()
    }

    /// Takes the next line, read as one outside any rule or `? any:`, if it `belongs`.
    fn next_block(&mut self, belongs: impl Fn(&FlatLine) -> bool) -> Option<FlatLine> {
        let line = self.lines.as_mut_slice().first_mut()?;
        if matches!(line.parsed, Parsed::Refused | Parsed::Alternative(_) | Parsed::RulePart(_)) {
            line.parsed = Self::reparse(self.text, line.span, Root::LoneLine);
        }
        self.next_if(belongs)
    }

    #[inline(always)]
    fn block(&mut self, line: FlatLine, depth: usize) -> Line<Block> {
        let FlatLine { mut span, width, level, parsed, .. } = line;
        let kind = match parsed {
            Parsed::Block(Block::Choice(_) | Block::Exit { .. }) if depth >= MAX_DEPTH => {
                let message = format!("Choices are nested more than {MAX_DEPTH} deep.");
                self.refusals.diagnostics.report(Code::NESTED_TOO_DEEPLY, span, message);
                span = self.skip_body(span, level);
                LineKind::Error(ErrorNode::default())
            }
            Parsed::Block(mut block) => {
                if !matches!(block, Block::Prose(_)) {
                    self.check_indent(span, width);
                }
                let has_body =
                    matches!(block, Block::Choice(_) | Block::Exit { .. } | Block::Any(_) | Block::Rule { .. });
                let filled = if has_body { self.fill(&mut block, span, level, depth) } else { Ok(()) };
                filled.map_or_else(LineKind::Error, |()| LineKind::Parsed(block))
            }
            Parsed::Comment(text) => LineKind::Comment(text),
            Parsed::Misplaced => LineKind::Error(self.refusals.misplaced_frontmatter(span)),
            Parsed::Refused | Parsed::Alternative(_) | Parsed::RulePart(_) => {
                let error = self.refusals.refuse(span, Root::LoneLine);
                // The lines under a damaged header would be misread as story.
                let text = &self.text[span.range()];
                let is_header = text.ends_with(':') || text.contains("any:");
                if is_header || matches!(error.attempted_rule, Some("OrConditionBlock" | "RuleBlock")) {
                    span = self.skip_body(span, level);
                }
                LineKind::Error(error)
            }
        };
        Line { span, indent: width / 2, kind }
    }

    /// Gives a block the lines under it.
    #[inline(never)]
    fn fill(&mut self, block: &mut Block, span: Span, level: u32, depth: usize) -> Result<(), ErrorNode> {
        match block {
            Block::Choice(choice) => {
                choice.content.reserve_exact(self.children_ahead(level));
                while let Some(line) = self.next_block(|line| line.level > level && !is_heading(&line.parsed)) {
                    choice.content.push(self.block(line, depth + 1));
                }
                if let Some(heading) = self.lines.as_slice().first().filter(|line| line.level > level && depth == 0) {
                    let message = "This heading is indented under a choice, but ends it.";
                    let found = self.refusals.diagnostics.report(Code::INDENTED_HEADING, heading.span, message);
                    found.help("Move it to the margin, and jump to it from the choice if that is what you meant.");
                }
            }
            Block::Exit { children, .. } => {
                while let Some(line) = self.next_block(|line| line.level > level && may_stand_under_exit(&line.parsed))
                {
                    children.push(self.block(line, depth + 1));
                }
            }
            Block::Any(alternatives) => {
                *alternatives = self.alternatives(level);
                if alternatives.iter().all(|line| matches!(line.kind, LineKind::Comment(_))) {
                    return Err(self.refusals.empty_any(span));
                }
            }
            Block::Rule { body, .. } => *body = self.rule_body(span, level),
            _ => {}
        }
        Ok(())
    }

    fn alternatives(&mut self, level: u32) -> Vec<Line<Condition>> {
        let mut alternatives = Vec::new();
        while let Some(line) = self.next_if(|line| line.level > level && !line.follows_blank) {
            let accept = |parsed| if let Parsed::Alternative(condition) = parsed { Some(condition) } else { None };
            alternatives.push(self.inner_line(line, Root::OrConditionLine, accept));
        }
        alternatives
    }

    fn rule_body(&mut self, header: Span, level: u32) -> Vec<Line<RulePart>> {
        let mut body = Vec::new();
        let mut is_whole = false;
        while let Some(line) = self.next_if(|line| line.level > level) {
            is_whole = if matches!(line.parsed, Parsed::Comment(_)) { is_whole } else { line.ends_rule };
            let accept = |parsed| if let Parsed::RulePart(part) = parsed { Some(part) } else { None };
            body.push(self.inner_line(line, Root::RuleLine, accept));
        }
        if !is_whole && !body.iter().any(Line::is_error) {
            self.refusals.check_rule(header, &mut body);
        }
        body
    }

    /// A line of a rule or of `? any:`.
    fn inner_line<T>(&mut self, line: FlatLine, root: Root, accept: impl Fn(Parsed) -> Option<T>) -> Line<T> {
        let FlatLine { span, width, mut parsed, .. } = line;
        if matches!(parsed, Parsed::Refused)
            && let comment @ Parsed::Comment(_) = Self::reparse(self.text, span, Root::LoneLine)
        {
            parsed = comment;
        }
        let kind = if let Parsed::Comment(text) = parsed {
            LineKind::Comment(text)
        } else if let Some(part) = accept(parsed).or_else(|| accept(Self::reparse(self.text, span, root))) {
            self.check_indent(span, width);
            LineKind::Parsed(part)
        } else {
            LineKind::Error(self.refusals.refuse(span, root))
        };
        Line { span, indent: width / 2, kind }
    }

    /// Skips the lines under the one at `span`, and gives a span that covers them too.
    fn skip_body(&mut self, mut span: Span, level: u32) -> Span {
        while let Some(line) = self.next_if(|line| line.level > level) {
            span = span.to(line.span);
        }
        span
    }

    #[inline]
    fn check_indent(&mut self, span: Span, width: u32) {
        if width % 2 == 1 && !self.text[span.range()].starts_with('\t') {
            let message =
                format!("This line is indented by an odd number of spaces ({width}), taken as {}.", width - 1);
            self.refusals.diagnostics.report(Code::ODD_INDENT, span, message).help("Use two spaces for each level.");
        }
    }
}
