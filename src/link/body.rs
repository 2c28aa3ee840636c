//! Lines to steps.

use super::mention::Symbol;
use super::outline::{Part, Under};
use super::{Linker, branches, placement};
use crate::ast::{self, Block, Line, LineKind};
use crate::diagnostic::Code;
use crate::diagnostic::words::quote;
use crate::source::Span;
use crate::world::{Advance, Aim, Body, ExitId, Jump, Owner, RuleId, Run, Slot, Step, StepKind, Test};

pub const ADVANCE_MODES: [&str; 5] = ["on_action", "on_rule", "auto", "manual", "end"];

/// All that decides what a line's names mean.
#[derive(Clone, Copy, Default)]
pub struct Scope {
    pub under: Under,
    pub target: Binding<Aim>,
    /// The rule whose variable is known here.
    pub variable: Binding<RuleId>,
    /// How many choices the line is inside.
    pub depth: u8,
}

#[derive(Clone, Copy, Default)]
pub enum Binding<T> {
    #[default]
    Unbound,
    Bound(T),
    /// An error hides what it is bound to.
    Hidden,
}

impl Linker<'_, '_> {
    pub(super) fn part(&mut self, part: Part, content: &[Line<Block>]) {
        let scope = Scope { under: part.under, ..Scope::default() };
        let body = self.body(&content[part.lines], scope, Some(part.first_exit));
        self.finish_body(part.owner, body);
        // Clearing takes as long as the table is large.
        self.names.own_choices.clear();
        self.names.own_choices.shrink_to(64);
    }

    pub(super) fn finish_body(&mut self, owner: Owner, mut body: Body) {
        placement::place(owner, &mut body.steps, &mut self.world);
        let held = self.world.body_mut(owner);
        *held = Body { is_damaged: body.is_damaged || held.is_damaged, ..body };
    }

    /// `next_exit` is given where exits may be declared.
    pub(super) fn body(&mut self, lines: &[Line<Block>], scope: Scope, mut next_exit: Option<ExitId>) -> Body {
        let mut body = Body { steps: Vec::with_capacity(lines.len()), is_damaged: false };
        let mut has_choice = false;
        // Lines under a refused one may be the body of a choice with a target.
        let mut refused_at = None;
        // The index of the choice that the `?` lines before it gate, and whether they use its target.
        let (mut gated, mut gate_uses_target) = (0, false);
        for (index, line) in lines.iter().enumerate() {
            refused_at = refused_at.filter(|&indent| line.indent > indent);
            let block = match &line.kind {
                LineKind::Parsed(block) => block,
                LineKind::Comment(_) => continue,
                LineKind::Error(_) => {
                    (body.is_damaged, refused_at) = (true, refused_at.or(Some(line.indent)));
                    continue;
                }
            };
            let scope = if refused_at.is_some() { Scope { target: Binding::Hidden, ..scope } } else { scope };
            if let &(Block::Speech { text, .. }
            | Block::StageDirection { text, .. }
            | Block::Prose(text)
            | Block::BlockedMessage(text)) = block
            {
                self.annotate(text);
            }
            let kind = match block {
                Block::Choice(choice) => {
                    has_choice = true;
                    Some(StepKind::Choice(self.choice(choice, line, scope, std::mem::take(&mut gate_uses_target))))
                }
                Block::Condition(_) | Block::Any(_) if has_choice => {
                    if gated <= index {
                        gated = index + lines[index..].iter().take_while(|line| may_be_in_gate(line)).count();
                    }
                    match lines.get(gated).and_then(Line::parsed) {
                        Some(Block::Choice(next)) => self.gate(block, next, scope, &mut gate_uses_target),
                        _ => self.test(block, scope),
                    }
                }
                Block::Condition(_) | Block::Any(_) => self.test(block, scope),
                Block::Exit { destination, children, .. } => Some(match &mut next_exit {
                    Some(next) => self.exit(std::mem::replace(next, ExitId(next.0 + 1)), *destination, children, scope),
                    None => {
                        stray_lines(std::slice::from_ref(line), &mut body.steps);
                        self.check_stray_exit(block);
                        continue;
                    }
                }),
                Block::Presence(entities) if next_exit.is_some() => Some(self.presence(entities, line.span, scope)),
                Block::Presence(_) => Some(StepKind::Stray),
                Block::Rule { name, body } => {
                    self.rule(*name, body, scope.under);
                    continue;
                }
                Block::Advance(advance) => {
                    self.advance(advance, line.span, scope);
                    continue;
                }
                &Block::Speech { entity, text } => self.entity(entity).map(|speaker| StepKind::Say { speaker, text }),
                &Block::StageDirection { entity, text } => self.entity(entity).map(|actor| {
                    self.check_stage_direction(text, line.span);
                    StepKind::Narrate { actor: Some(actor), text }
                }),
                &Block::Prose(text) => {
                    self.check_prose(text, scope);
                    Some(StepKind::Narrate { actor: None, text })
                }
                &Block::BlockedMessage(text) => Some(StepKind::Blocked(text)),
                &Block::Jump(jump) => self.jump(jump, scope).map(StepKind::Jump),
                Block::Effect(effect) => self.effect(effect, scope).map(StepKind::Effect),
                // PARSE keeps these at the top level, where the outline cuts the file at them.
                Block::LocationHeading(_)
                | Block::SequenceHeading(_)
                | Block::PhaseHeading { .. }
                | Block::SectionLabel(_) => Some(StepKind::Stray),
            };
            match kind {
                Some(kind) => body.steps.push(Step { span: line.span, indent: line.indent, slot: Slot::Lost, kind }),
                None => body.is_damaged = true,
            }
        }
        branches::mark_runs(&mut body.steps);
        body
    }

    /// An exit inside a choice declares nothing, but its destination is still checked.
    fn check_stray_exit(&mut self, exit: &Block) {
        if let &Block::Exit { destination, .. } = exit {
            self.location(self.text(destination), destination, Code::UNKNOWN_DESTINATION);
        }
    }

    pub(super) fn test(&mut self, block: &Block, scope: Scope) -> Option<StepKind> {
        let test = match block {
            Block::Condition(condition) => Test::One(self.condition(condition, scope)?),
            Block::Any(lines) => {
                let mut resolve = |line: &Line<_>| Some((line.span, self.condition(line.parsed()?, scope)?));
                let lines = lines.iter().filter(|line| !matches!(line.kind, LineKind::Comment(_)));
                // Collected first, so that each line's error is reported.
                Test::Any(lines.map(&mut resolve).collect::<Vec<_>>().into_iter().collect::<Option<_>>()?)
            }
            _ => return None,
        };
        Some(StepKind::Test(test, Run::Continues))
    }

    fn exit(&mut self, id: ExitId, destination: Span, children: &[Line<Block>], scope: Scope) -> StepKind {
        self.world[id].to = self.location(self.text(destination), destination, Code::UNKNOWN_DESTINATION);
        let body = self.body(children, scope, None);
        self.finish_body(Owner::Exit(id), body);
        StepKind::Declaration
    }

    fn presence(&mut self, entities: &[Span], line: Span, scope: Scope) -> StepKind {
        let Some(location) = scope.under.location else {
            self.report_outside_location(line, "presence list");
            return StepKind::Declaration;
        };
        for &name in entities {
            let Some(entity) = self.entity(name) else { continue };
            let (first_in, first) = *self.names.placed.entry(entity.who).or_insert((location, name));
            if first != name {
                let (span, first) = (self.sources.with_sigil(name), self.sources.with_sigil(first));
                let (name, place) = (quote(self.text(span)), quote(self.text(self.world[first_in].name)));
                let message = format!("{name} is already placed in {place}, at {}.", self.sources.cite(first));
                self.report(Code::PLACED_TWICE, span, message)
                    .related(first, "first placed here")
                    .help("An entity starts in one place.");
            }
            if first == name || first_in != location {
                self.world[location].contains.push(entity);
            }
        }
        StepKind::Declaration
    }

    pub(super) fn jump(&mut self, jump: ast::Jump, scope: Scope) -> Option<Jump> {
        self.resolve_jump(jump, scope).inspect(|resolved| match *resolved {
            Jump::Section(section) => self.mention(jump.name, Symbol::Section(section)),
            Jump::Exit(exit) => self.mention(jump.name, Symbol::Exit(exit)),
            Jump::End => {}
        })
    }

    fn resolve_jump(&mut self, ast::Jump { name, is_exit_qualified }: ast::Jump, scope: Scope) -> Option<Jump> {
        let location = scope.under.location;
        if is_exit_qualified {
            let Some(location) = location else {
                self.report_outside_location(name, "jump to an exit");
                return None;
            };
            return self.find_exit(Some(location), name).or_else(|| self.unknown_exit(name, location)).map(Jump::Exit);
        }
        let text = self.text(name);
        if text == "end" {
            return Some(Jump::End);
        }
        match (self.find_section(name), self.find_exit(location, name)) {
            (Some(section), Some(exit)) => {
                let (message, exit) =
                    (format!("This jump goes to the section {}, not the exit.", quote(text)), self.world[exit].name);
                let found = self.report(Code::JUMP_HIDES_EXIT, name, message).related(exit, "the exit");
                found.help(format!("Write {} for the exit, or rename one of them.", quote(&format!("-> exit:{text}"))));
                Some(Jump::Section(section))
            }
            (Some(section), None) => Some(Jump::Section(section)),
            (None, Some(exit)) => Some(Jump::Exit(exit)),
            (None, None) => self.unknown_section(name, true, location),
        }
    }

    fn advance(&mut self, advance: &ast::Advance, line: Span, scope: Scope) {
        let Some(phase) = scope.under.phase.filter(|_| scope.depth == 0) else {
            let found =
                self.report(Code::MISPLACED_ADVANCE, line, "'advance:' says how a phase ends, and cannot stand here.");
            found.help("Put it under a '###' heading, outside any choice.");
            return;
        };
        if let Some((first, _)) = self.world[phase].advance {
            self.report_duplicate(Code::MISPLACED_ADVANCE, "'advance:' line", line, first).help("Keep one of them.");
            return;
        }
        let advance = match advance {
            ast::Advance::OnCondition(condition) => self.condition(condition, scope).map(Advance::OnCondition),
            ast::Advance::Mode(span) => self.advance_mode(*span).map(Advance::Mode),
        };
        self.world[phase].advance = advance.map(|advance| (line, advance));
    }

    fn advance_mode(&mut self, span: Span) -> Option<&'static str> {
        let text = self.text(span);
        let mode = ADVANCE_MODES.into_iter().find(|&mode| mode == text);
        if mode.is_none() {
            let nearest = self.suggester.nearest(text, ADVANCE_MODES);
            let found = self.report(Code::BAD_ADVANCE, span, format!("{} is not an advance mode.", quote(text)));
            found
                .help("Use on_action, on_rule, auto, manual, end, or on_condition followed by a condition.")
                .suggest(nearest);
        }
        mode
    }
}

fn may_be_in_gate(line: &Line<Block>) -> bool {
    matches!(line.kind, LineKind::Parsed(Block::Condition(_) | Block::Any(_)) | LineKind::Comment(_))
}

fn stray_lines(lines: &[Line<Block>], steps: &mut Vec<Step>) {
    let stray = |span, indent| Step { span, indent, slot: Slot::Lost, kind: StepKind::Stray };
    for (line, block) in lines.iter().filter_map(|line| Some((line, line.parsed()?))) {
        steps.push(stray(line.span, line.indent));
        match block {
            Block::Exit { children, .. } => stray_lines(children, steps),
            Block::Any(alternatives) => {
                steps.extend(
                    alternatives
                        .iter()
                        .filter(|line| line.parsed().is_some())
                        .map(|line| stray(line.span, line.indent)),
                );
            }
            _ => {}
        }
    }
}
