//! Whether a test holds, and whether a choice can be taken.

use super::Game;
use super::cursor::{Cursor, Verdicts};
use super::story::{Aim, Check, Condition, Effect, EntityId, ExitId, Jump, Offer, Path, SectionId, Step, Test, TypeId};
use super::value::{Kind, Value};

/// The tests that fail, for each way in which something could be allowed. Empty if it is allowed.
pub type Failures<'s> = Vec<Vec<&'s Test>>;

/// What a choice would be aimed at.
pub enum Targets {
    Given(Option<EntityId>),
    /// The player picks one of these.
    AtHand(TypeId, Vec<EntityId>),
}

impl<'s> Game<'s> {
    pub(super) fn all_hold(&self, tests: &[Test], bound: Option<EntityId>) -> bool {
        tests.iter().all(|test| self.holds(test, bound))
    }

    pub(super) fn holds(&self, test: &Test, bound: Option<EntityId>) -> bool {
        test.0.iter().any(|condition| self.budget.spend(1) && self.check(condition, bound) == Some(true))
    }

    pub(super) fn failing(&self, tests: &'s [Test], bound: Option<EntityId>) -> Failures<'s> {
        let failing: Vec<_> = tests.iter().filter(|test| !self.holds(test, bound)).collect();
        if failing.is_empty() { Vec::new() } else { vec![failing] }
    }

    fn check(&self, condition: &Condition, bound: Option<EntityId>) -> Option<bool> {
        Some(match &condition.check {
            Check::Compare(path, comparator, literal) => {
                let entity = path.subject.resolve(bound)?;
                let expected = match self.story.property(entity, &path.name).map(|property| property.kind) {
                    Some(Kind::String | Kind::Enum | Kind::Ref) => Value::Word(literal.word.clone()),
                    _ => literal.value.clone(),
                };
                let expected = self.bound_value(entity, path, bound).unwrap_or(expected);
                match self.facts.value(entity, &path.name) {
                    Some(value) => value.passes(*comparator, &expected),
                    None => Value::empty(expected.kind()).passes(*comparator, &expected),
                }
            }
            &Check::Inside { thing, place, is_negated } => {
                (self.facts.place(thing.resolve(bound)?) == self.facts.locate(place, bound)?) != is_negated
            }
            &Check::Exhausted(section) => self.is_exhausted(section),
        })
    }

    /// The bound entity, where the value beside a ref names it.
    pub(super) fn bound_value(&self, entity: EntityId, path: &Path, bound: Option<EntityId>) -> Option<Value> {
        let is_ref = || self.story.property(entity, &path.name).is_some_and(|property| property.kind == Kind::Ref);
        bound.filter(|_| path.value_is_bound && is_ref()).map(|bound| Value::Word(self.story[bound].id.as_str().into()))
    }

    /// A section counts as not exhausted while it is being judged, so a choice that waits for its own section's
    /// exhaustion comes when all others have gone.
    pub(super) fn is_exhausted(&self, section: SectionId) -> bool {
        if let Some(&known) = self.exhaustion.borrow().get(&section) {
            return known;
        }
        let is_outermost = self.exhaustion.borrow().is_empty();
        self.exhaustion.borrow_mut().insert(section, false);
        let open = self.talk.as_ref().filter(|talk| talk.section == section);
        let cursor =
            Cursor::new(&self.story[section].script, open.map(|talk| talk.kept.clone()).unwrap_or_default(), None);
        // A chain of sections may ask after one another.
        let is_exhausted = stacker::maybe_grow(64 << 10, 1 << 20, || {
            !cursor.offers(self).any(|offer| self.available(offer, None).is_some())
        });
        if is_outermost {
            self.exhaustion.take();
        } else {
            self.exhaustion.borrow_mut().insert(section, is_exhausted);
        }
        is_exhausted
    }

    /// `outer` is the target of the choice around it.
    pub(super) fn targets(&self, offer: &Offer, outer: Option<EntityId>) -> Targets {
        let is_of = |thing: EntityId, of_type| self.story[thing].of_type == Some(of_type);
        match self.story[offer.choice].aim {
            Some(Aim::Entity(entity)) => Targets::Given(Some(entity)),
            Some(Aim::AnyOf { of_type, picks_again }) if picks_again || !outer.is_some_and(|it| is_of(it, of_type)) => {
                let mut things = self.facts.at_hand(self.says_where_target_is(offer));
                self.budget.spend(things.len());
                things.retain(|&thing| is_of(thing, of_type));
                Targets::AtHand(of_type, things)
            }
            Some(Aim::AnyOf { .. }) | None => Targets::Given(outer),
        }
    }

    /// `? target in @chest` reaches into the chest. Without such a test, what is in there stays out of sight.
    fn says_where_target_is(&self, offer: &Offer) -> bool {
        let own = self.story[offer.choice].script.iter().flat_map(|step| match step {
            Step::When(branch, _) => &self.story[*branch].tests[..],
            _ => &[],
        });
        own.chain(&offer.gate)
            .flat_map(|test| &test.0)
            .any(|condition| condition.written.starts_with("target.container =="))
    }

    pub(super) fn is_spent(&self, offer: &Offer) -> bool {
        self.spent.contains(&offer.choice)
    }

    /// The entity that the choice names as its target, if that is destroyed.
    pub(super) fn lost_target(&self, offer: &Offer) -> Option<EntityId> {
        match self.story[offer.choice].aim {
            Some(Aim::Entity(entity)) if !self.facts.exists(entity) => Some(entity),
            _ => None,
        }
    }

    /// The targets for which the choice can be taken, if there are any.
    pub(super) fn available(&self, offer: &'s Offer, outer: Option<EntityId>) -> Option<Targets> {
        if self.is_spent(offer) || self.lost_target(offer).is_some() {
            return None;
        }
        match self.targets(offer, outer) {
            Targets::Given(target) => self.hindrances(offer, target).is_empty().then_some(Targets::Given(target)),
            Targets::AtHand(of_type, mut things) => {
                things.retain(|&thing| self.hindrances(offer, Some(thing)).is_empty());
                (!things.is_empty()).then_some(Targets::AtHand(of_type, things))
            }
        }
    }

    /// What hides a choice: its gate, or else its own branches, or else the exit that it takes.
    pub(super) fn hindrances(&self, offer: &'s Offer, target: Option<EntityId>) -> Failures<'s> {
        let script = &self.story[offer.choice].script;
        let mut failing = self.failing(&offer.gate, target);
        if failing.is_empty() {
            failing = self.closed_opening(script, target);
        }
        if failing.is_empty()
            && let Some(exit) = self.exit_ahead(script, target)
        {
            return self.failing(&self.story[exit].tests, None);
        }
        failing
    }

    /// If the script starts with a branch and none of its top-level branches holds, the tests that fail.
    pub(super) fn closed_opening(&self, script: &'s [Step], target: Option<EntityId>) -> Failures<'s> {
        let mut failing = Vec::new();
        if matches!(script.first(), Some(Step::When(..))) && self.budget.spend(script.len()) {
            for step in script {
                let &Step::When(branch, _) = step else { continue };
                let own = self.failing(&self.story[branch].tests, target);
                if own.is_empty() {
                    return own;
                }
                failing.extend(own);
            }
        }
        failing
    }

    /// The exit that the script would take, unless an effect before it may be what opens that exit.
    fn exit_ahead(&self, script: &'s [Step], target: Option<EntityId>) -> Option<ExitId> {
        let mut written = Vec::new();
        let exit = Cursor::new(script, Verdicts::new(), target).ahead(self).find_map(|step| {
            match step {
                Step::Effect(Effect::Set(path, _) | Effect::Add { path, .. }) => written.push(&*path.name),
                Step::Effect(Effect::Move(..) | Effect::Destroy(_)) => written.push("container"),
                Step::Jump(Jump::Exit(exit)) => return Some(Some(*exit)),
                Step::Jump(_) | Step::Choice(_) => return Some(None),
                _ => {}
            }
            None
        })??;
        let may_change = |condition: &Condition| match &condition.check {
            Check::Compare(path, ..) => self.budget.spend(written.len()) && written.contains(&&*path.name),
            Check::Inside { .. } => self.budget.spend(written.len()) && written.contains(&"container"),
            Check::Exhausted(_) => false,
        };
        let failing = self.failing(&self.story[exit].tests, None);
        failing.iter().flatten().any(|test| !test.0.iter().any(may_change)).then_some(exit)
    }
}
