//! A walk through a script that enters the branches which hold.

use std::collections::BTreeMap;

use super::Game;
use super::story::{BranchId, EntityId, Offer, Step};

/// Which branches are taken. One that is not listed is tested when it is reached.
pub type Verdicts = BTreeMap<BranchId, bool>;

#[derive(Clone, Debug)]
pub struct Cursor<'s> {
    /// The steps that are left at each level, the innermost last.
    rest: Vec<&'s [Step]>,
    pub verdicts: Verdicts,
    pub target: Option<EntityId>,
}

impl<'s> Cursor<'s> {
    pub fn new(script: &'s [Step], verdicts: Verdicts, target: Option<EntityId>) -> Self {
        Self { rest: vec![script], verdicts, target }
    }

    /// The next step that is not a branch.
    pub fn next(&mut self, game: &Game<'s>) -> Option<&'s Step> {
        while game.budget.spend(1) {
            let level = self.rest.pop()?;
            let Some((step, rest)) = level.split_first() else { continue };
            self.rest.push(rest);
            let Step::When(branch, then) = step else { return Some(step) };
            if !self.verdicts.contains_key(branch) {
                // Siblings are tested together, so that one's effects do not open another.
                for sibling in level {
                    if let &Step::When(id, _) = sibling {
                        self.verdicts.entry(id).or_insert_with(|| game.all_hold(&game.story[id].tests, self.target));
                    }
                }
            }
            if self.verdicts[branch] {
                self.rest.push(then);
            }
        }
        None
    }

    /// The steps that are left, if none of them were to change anything.
    pub fn ahead(mut self, game: &Game<'s>) -> impl Iterator<Item = &'s Step> {
        std::iter::from_fn(move || self.next(game))
    }

    pub fn offers(self, game: &Game<'s>) -> impl Iterator<Item = &'s Offer> {
        self.ahead(game).filter_map(Step::offer)
    }

    /// The verdicts that the script's own effects have since made untrue. They stand for the rest of the visit, or a
    /// branch that sets `met` would lose its choices before they were shown.
    pub fn overturned(&self, game: &Game<'s>) -> Verdicts {
        let mut verdicts = self.verdicts.clone();
        verdicts.retain(|&id, held| *held != game.all_hold(&game.story[id].tests, self.target));
        verdicts
    }
}
