//! One line's nodes to its AST.

use super::Kind;
use crate::ast::{
    Advance, Block, Choice, Comparator, Condition, Effect, Jump, Operand, Operator, Place, RulePart, Scalar,
    ScalarKind, Selection, Subject, Target, Trigger,
};
use crate::parse::Input;
use crate::source::Span;

type Node<'t> = crate::syntax::Node<'t, Kind>;
type Nodes<'t> = crate::syntax::Nodes<'t, Kind>;

pub enum Parsed {
    /// Without the lines under it.
    Block(Block),
    /// A line of `? any:`.
    Alternative(Condition),
    RulePart(RulePart),
    Comment(Span),
    Refused,
    /// Frontmatter in the wrong place, with all its lines.
    Misplaced,
}

/// A line whose parts are not what this file expects of its rule counts as refused.
pub fn line(input: Input<'_>, node: Node<'_>) -> Parsed {
    input.line(node).unwrap_or(Parsed::Refused)
}

impl Input<'_> {
    fn line(self, node: Node<'_>) -> Option<Parsed> {
        let parts = &mut node.children();
        let block = match node.kind() {
            Kind::LocationHeading => Block::LocationHeading(self.words(parts)?),
            Kind::SequenceHeading => Block::SequenceHeading(self.words(parts)?),
            Kind::PhaseHeading => {
                Block::PhaseHeading { name: self.words(parts)?, auto: parts.take_kind(Kind::Auto).is_some() }
            }
            Kind::AdvanceLine => Block::Advance(match parts.take_kind(Kind::Text) {
                Some(mode) => Advance::Mode(self.trimmed(mode)),
                None => Advance::OnCondition(Box::new(self.condition(parts.next()?)?)),
            }),
            Kind::SectionLabel => Block::SectionLabel(self.name(parts)?),
            Kind::EntityPresence => Block::Presence(self.names(parts)),
            Kind::EntitySpeech => Block::Speech { entity: self.name(parts)?, text: self.words(parts)? },
            Kind::StageDirection => Block::StageDirection { entity: self.name(parts)?, text: self.words(parts)? },
            Kind::BlockedMessage => Block::BlockedMessage(self.words(parts)?),
            Kind::Prose => Block::Prose(self.words(parts)?),
            Kind::ChoiceLine => Block::Choice(self.choice(parts)?),
            Kind::ExitDeclaration => {
                Block::Exit { direction: self.name(parts)?, destination: self.words(parts)?, children: Vec::new() }
            }
            Kind::ExitJump | Kind::Jump => Block::Jump(self.jump(parts.next()?)),
            Kind::Condition => Block::Condition(self.condition(parts.next()?)?),
            Kind::OrHeader => Block::Any(Vec::new()),
            Kind::EffectLine => Block::Effect(self.effect(parts.next()?)?),
            Kind::RuleHeader => Block::Rule { name: self.name(parts)?, body: Vec::new() },

            Kind::LineComment => {
                let comment = parts.next()?;
                return Some(Parsed::Comment(crate::parse::tabs::trim(self.text(comment), self.span(comment))));
            }
            Kind::OrConditionLine => return self.condition(parts.next()?).map(Parsed::Alternative),
            Kind::RuleActorLine => return self.actor(parts).map(Parsed::RulePart),
            Kind::RuleSelectingActorLine | Kind::RuleSelectLine => return self.select(parts).map(Parsed::RulePart),
            Kind::RuleWhereLine => return Some(Parsed::RulePart(RulePart::Where(self.condition(parts.next()?)?))),
            Kind::RuleEffectLine => return Some(Parsed::RulePart(RulePart::Effect(self.effect(parts.next()?)?))),

            // No catch-all: a rule that is new to the grammar must be given a place here.
            // These span several lines,
            Kind::Frontmatter | Kind::FrontmatterBody | Kind::OrConditionBlock | Kind::RuleBlock | Kind::RuleBody => {
                return None;
            }
            // these are recovery's,
            Kind::Recovering | Kind::FailedLine | Kind::Opening | Kind::Misplaced => return None,
            // and these are parts of a line, read by the functions below.
            Kind::PhaseName | Kind::Auto | Kind::CommentText | Kind::Text | Kind::Label => return None,
            Kind::OneShot | Kind::Sticky | Kind::AnyOfType | Kind::ExitName => return None,
            Kind::PropertyComparison | Kind::ContainmentCheck | Kind::ExhaustionCheck => return None,
            Kind::VariableComparison | Kind::VariableContainment => return None,
            Kind::Comparator | Kind::Container | Kind::Not | Kind::Add | Kind::Subtract => return None,
            Kind::SetEffect | Kind::MoveEffect | Kind::RevealEffect | Kind::DestroyEffect => return None,
            Kind::VariableSet | Kind::VariableMove | Kind::VariableReveal | Kind::VariableDestroy => return None,
            Kind::PhaseTrigger | Kind::ActionTrigger | Kind::EnterTrigger => return None,
            Kind::StateChangeTrigger | Kind::AlwaysTrigger | Kind::ActionName => return None,
            Kind::EntityRef | Kind::Player | Kind::Target | Kind::Here | Kind::WithPlayer => return None,
            Kind::PlaceName | Kind::Number | Kind::Boolean | Kind::String => return None,
            Kind::Identifier | Kind::TypeName => return None,
        };
        Some(Parsed::Block(block))
    }

    fn words(self, parts: &mut Nodes<'_>) -> Option<Span> {
        parts.next().map(|node| self.trimmed(node))
    }

    fn name(self, parts: &mut Nodes<'_>) -> Option<Span> {
        parts.next().map(|node| self.name_in(node))
    }

    fn names(self, parts: &mut Nodes<'_>) -> Vec<Span> {
        parts.map(|node| self.name_in(node)).collect()
    }

    /// `osk` in `osk`, `@osk` or `exit:osk`
    fn name_in(self, node: Node<'_>) -> Span {
        if node.kind() == Kind::EntityRef {
            self.without_sigil(node)
        } else {
            self.span(node.children().next().unwrap_or(node))
        }
    }

    /// `* Pay the fare -> @osk`
    fn choice(self, parts: &mut Nodes<'_>) -> Option<Choice> {
        let sticky = parts.next()?.kind() == Kind::Sticky;
        let label = self.words(parts)?;
        let target = parts.next().map(|node| match node.kind() {
            Kind::EntityRef => Target::Entity(self.name_in(node)),
            Kind::AnyOfType => Target::AnyOfType(self.name_in(node)),
            _ => Target::Jump(self.jump(node)),
        });
        Some(Choice { sticky, label, target, content: Vec::new() })
    }

    /// `farewell` or `exit:north`
    fn jump(self, node: Node<'_>) -> Jump {
        Jump { name: self.name_in(node), is_exit_qualified: node.kind() == Kind::ExitName }
    }

    /// `@osk.fare <= 3`, `@coin not in player` or `haggling.exhausted`
    fn condition(self, node: Node<'_>) -> Option<Condition> {
        let parts = &mut node.children();
        Some(match node.kind() {
            Kind::PropertyComparison | Kind::VariableComparison => {
                let (subject, property) = (self.subject(parts)?, parts.next()?);
                let comparator = Comparator::from_sign(self.text(parts.next()?))?;
                let value = self.operand(property, parts)?;
                Condition::Comparison { subject, property: self.span(property), comparator, value }
            }
            Kind::ContainmentCheck | Kind::VariableContainment => Condition::Containment {
                subject: self.subject(parts)?,
                negated: parts.take_kind(Kind::Not).is_some(),
                place: self.place(parts)?,
            },
            Kind::ExhaustionCheck => Condition::Exhaustion { section: self.name(parts)?, whole: self.span(node) },
            _ => return None,
        })
    }

    /// `@osk.fare + 1`, `move @coin -> @osk`, `reveal @osk.grudge` or `destroy @coin`
    fn effect(self, node: Node<'_>) -> Option<Effect> {
        let parts = &mut node.children();
        let subject = self.subject(parts)?;
        Some(match node.kind() {
            Kind::SetEffect | Kind::VariableSet => {
                let property = parts.next()?;
                let add = parts.take_kind(Kind::Add).map(|_| Operator::Add);
                let operator = add.or_else(|| parts.take_kind(Kind::Subtract).map(|_| Operator::Subtract));
                let (operator, value) = (operator.unwrap_or(Operator::Assign), self.operand(property, parts)?);
                Effect::Set { subject, property: self.span(property), operator, value }
            }
            Kind::MoveEffect | Kind::VariableMove => Effect::Move { subject, place: self.place(parts)? },
            Kind::RevealEffect | Kind::VariableReveal => Effect::Reveal { subject, property: self.name(parts)? },
            Kind::DestroyEffect | Kind::VariableDestroy => Effect::Destroy { subject },
            _ => return None,
        })
    }

    fn subject(self, parts: &mut Nodes<'_>) -> Option<Subject> {
        let node = parts.next()?;
        let name = self.name_in(node);
        Some(if node.kind() == Kind::EntityRef { Subject::Entity(name) } else { Subject::Word(name) })
    }

    fn place(self, parts: &mut Nodes<'_>) -> Option<Place> {
        let node = parts.next()?;
        Some(match node.kind() {
            Kind::EntityRef => Place::Entity(self.name_in(node)),
            Kind::Here => Place::Here(self.span(node)),
            Kind::WithPlayer => Place::Player(self.span(node)),
            Kind::PlaceName => Place::Named(self.trimmed(node)),
            _ => return None,
        })
    }

    fn operand(self, property: Node<'_>, parts: &mut Nodes<'_>) -> Option<Operand> {
        if property.kind() == Kind::Container {
            return self.place(parts).map(Operand::Place);
        }
        let node = parts.next()?;
        let kind = match node.kind() {
            Kind::Number => ScalarKind::Number,
            Kind::Boolean => ScalarKind::Boolean,
            Kind::String => ScalarKind::Quoted,
            Kind::EntityRef => ScalarKind::Entity,
            Kind::Identifier if self.text(node) == "null" => ScalarKind::Null,
            Kind::Identifier => ScalarKind::Bare,
            _ => return None,
        };
        Some(Operand::Scalar(Scalar { span: self.name_in(node), kind }))
    }

    /// `actor: @osk enter toll-house`
    fn actor(self, parts: &mut Nodes<'_>) -> Option<RulePart> {
        let entity = self.name(parts)?;
        let Some(node) = parts.next() else { return Some(RulePart::Actor { entity, trigger: None }) };
        let parts = &mut node.children();
        let trigger = match node.kind() {
            Kind::PhaseTrigger => Trigger::Phase(self.words(parts)?),
            Kind::ActionTrigger => Trigger::Action(self.words(parts)?),
            Kind::EnterTrigger => Trigger::Enter(self.words(parts)?),
            Kind::StateChangeTrigger => Trigger::StateChange { entity: self.name(parts)?, property: self.name(parts)? },
            Kind::AlwaysTrigger => Trigger::Always,
            _ => return None,
        };
        Some(RulePart::Actor { entity, trigger: Some((self.trimmed(node), trigger)) })
    }

    /// `@osk selects boat from [@skiff, @barge]`, with or without the actor
    fn select(self, parts: &mut Nodes<'_>) -> Option<RulePart> {
        let actor = parts.take_kind(Kind::EntityRef).map(|node| self.name_in(node));
        Some(RulePart::Select { actor, selection: Selection { variable: self.name(parts)?, from: self.names(parts) } })
    }
}
