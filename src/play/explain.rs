//! The state of a game and the reasons behind its menu. Neither gives away a hidden property.

use super::Game;
use super::cursor::Verdicts;
use super::facts::Place;
use super::judge::Targets;
use super::menu::Asking;
use super::story::{Advance, Check, Condition, EntityId, Offer, Step, Test};

/// An entity as it is now.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Thing {
    pub id: String,
    /// The id of the location or entity that holds it.
    pub container: Option<String>,
    /// Each name and value, but for those that are hidden.
    pub properties: Vec<(String, String)>,
}

/// Something that the player cannot do now.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Obstacle {
    pub label: String,
    /// Such as `needs gate.locked == false`.
    pub reason: String,
}

impl<'s> Game<'s> {
    /// The player, then every other entity that is not destroyed.
    pub fn things(&self) -> Vec<Thing> {
        let (story, facts) = (self.story, &self.facts);
        let others = (0..story.entities.len()).map(EntityId).filter(|&entity| entity != story.player);
        let thing = |entity: EntityId| {
            let container = match facts.place(entity) {
                Place::Destroyed => return None,
                Place::Nowhere => None,
                Place::Location(location) => Some(story[location].id.clone()),
                Place::Inside(holder) => Some(story[holder].id.clone()),
            };
            let names = facts.property_names(entity).into_iter().filter(|name| !facts.is_hidden(entity, name));
            let properties = names.filter_map(|name| Some((name.to_owned(), facts.value(entity, name)?.to_string())));
            Some(Thing { id: story[entity].id.clone(), container, properties: properties.collect() })
        };
        [story.player].into_iter().chain(others).filter_map(thing).collect()
    }

    /// The running phase, as `sequence/phase`.
    pub fn phase_path(&self) -> Option<String> {
        let phase = &self.story[self.phase()?];
        Some(format!("{}/{}", self.story[phase.sequence].id, phase.id))
    }

    /// The choices that are left off this menu, the exits that are blocked, and what the phase waits for.
    pub fn obstacles(&self) -> Vec<Obstacle> {
        self.budget.renew();
        let mut found = Vec::new();
        match (self.asking, self.nested.last(), &self.talk) {
            (Asking::Outer, ..) => self.outer_obstacles(&mut found),
            (Asking::Section, _, Some(talk)) => {
                self.hidden_choices(&self.story[talk.section].script, &talk.kept, None, None, &mut found);
            }
            (Asking::Nested, Some((choice, rest)), _) => {
                self.hidden_choices(&self.story[*choice].script, &rest.verdicts, rest.target, None, &mut found);
            }
            (Asking::Target(offer), ..) => {
                if let Targets::AtHand(_, things) = self.targets(offer, None) {
                    for thing in things {
                        let reason = self.needs(&self.hindrances(offer, Some(thing)), Some(thing));
                        found.extend(reason.map(|reason| Obstacle { label: self.facts.name(thing), reason }));
                    }
                }
            }
            (Asking::Nothing | Asking::Section | Asking::Nested, ..) => {}
        }
        found
    }

    fn outer_obstacles(&self, found: &mut Vec<Obstacle>) {
        for source in self.sources() {
            self.hidden_choices(source.script, source.kept, None, None, found);
            for &section in source.sections {
                let (script, label) = (&self.story[section].script, self.section_label(section));
                if let Some(reason) = self.needs(&self.shut_by(script), None) {
                    found.push(Obstacle { label, reason });
                } else if self.is_exhausted(section) {
                    // Its menu is never shown, so there is nowhere else to ask.
                    let first = found.len();
                    self.hidden_choices(script, &Verdicts::new(), None, None, found);
                    found[first..].iter_mut().for_each(|choice| choice.label = format!("{label} > {}", choice.label));
                }
            }
        }
        for &exit in self.exits() {
            let reason = self.needs(&self.failing(&self.story[exit].tests, None), None);
            found.extend(reason.map(|reason| Obstacle { label: self.exit_label(exit), reason }));
        }
        let reason = match self.phase().map(|phase| &self.story[phase].advance) {
            Some(Advance::OnCondition(test)) => self.needs(&[vec![test]], None),
            Some(&Advance::OnRule(Some(rule))) => Some(format!("needs the rule {} to fire", self.story[rule].name)),
            Some(Advance::OnRule(None)) => Some("needs a rule to fire".to_owned()),
            _ => None,
        };
        let waiting = self.phase_path().zip(reason);
        found.extend(waiting.map(|(phase, reason)| Obstacle { label: format!("The end of {phase}"), reason }));
    }

    /// `shut` is why a branch around these steps is closed.
    fn hidden_choices(
        &self,
        script: &'s [Step],
        verdicts: &Verdicts,
        outer: Option<EntityId>,
        shut: Option<&str>,
        found: &mut Vec<Obstacle>,
    ) {
        for step in script {
            if let Step::When(branch, then) = step {
                let tests = &self.story[*branch].tests;
                let failing = self.needs(&self.failing(tests, outer), outer);
                let own = match verdicts.get(branch) {
                    Some(true) => None,
                    Some(false) => failing.or_else(|| Some("its branch did not hold when it was reached".to_owned())),
                    None => failing,
                };
                self.hidden_choices(then, verdicts, outer, shut.or(own.as_deref()), found);
            } else if let Step::Choice(offer) = step {
                let label = self.words(&self.story[offer.choice].label).to_string();
                let spent = self.is_spent(offer).then_some("already taken");
                let reason = spent.or(shut).map(str::to_owned).or_else(|| self.why_hidden(offer, outer));
                found.extend(reason.map(|reason| Obstacle { label, reason }));
            }
        }
    }

    fn why_hidden(&self, offer: &'s Offer, outer: Option<EntityId>) -> Option<String> {
        if let Some(target) = self.lost_target(offer) {
            return Some(format!("{} was destroyed", self.story[target].id));
        }
        match self.targets(offer, outer) {
            Targets::Given(target) => self.needs(&self.hindrances(offer, target), target),
            Targets::AtHand(of_type, things) if things.is_empty() => {
                Some(format!("no {} is at hand", self.story[of_type].name))
            }
            Targets::AtHand(_, things) => {
                let reason = |thing: EntityId| {
                    let needs = self.needs(&self.hindrances(offer, Some(thing)), Some(thing))?;
                    Some(format!("{} {needs}", self.story[thing].id))
                };
                Some(things.into_iter().map(reason).collect::<Option<Vec<_>>>()?.join("; "))
            }
        }
    }

    fn needs(&self, failures: &[Vec<&Test>], bound: Option<EntityId>) -> Option<String> {
        let test = |test: &&Test| match &test.0[..] {
            [only] => self.show(only, bound),
            any => format!("any of [{}]", any.iter().map(|it| self.show(it, bound)).collect::<Vec<_>>().join(", ")),
        };
        let ways = failures.iter().map(|tests| tests.iter().map(test).collect::<Vec<_>>().join(" and "));
        (!failures.is_empty()).then(|| format!("needs {}", ways.collect::<Vec<_>>().join(", or ")))
    }

    /// As a writer would put it. That a test fails says something of the value, so one of a hidden property is masked.
    fn show(&self, condition: &Condition, bound: Option<EntityId>) -> String {
        let written = &*condition.written;
        match &condition.check {
            Check::Compare(path, ..) => match path.subject.resolve(bound) {
                Some(entity) if self.facts.is_hidden(entity, &path.name) => {
                    format!("something hidden about {}", self.story[entity].id)
                }
                entity => match entity.and_then(|entity| self.facts.value(entity, &path.name)) {
                    Some(value) => format!("{written} (it is {value})"),
                    None => written.to_owned(),
                },
            },
            Check::Inside { is_negated, .. } => {
                let thing = written.split('.').next().unwrap_or_default();
                let place = written.rsplit(['=', ' ']).next().unwrap_or_default().replace("player.container", "here");
                format!("{thing} {} {place}", if *is_negated { "not in" } else { "in" })
            }
            Check::Exhausted(_) => written.to_owned(),
        }
    }
}
