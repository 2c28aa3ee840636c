//! Proves that an expression cannot match where certain others fail.

use super::facts::Fact;
use super::prefix::{Cell, End, Evaluator};
use crate::peg::charset::CharSet;
use crate::peg::outcome::Outcomes;
use crate::peg::tree::{Expr, Grammar, Kind};

const STEPS_PER_PROOF: usize = 10_000;
const STEPS_IN_ALL: usize = 20_000_000;
/// After this many like characters, a proof tries to deal with all further ones at once.
const RUN_AFTER: usize = 4;
/// Rules and groups that are opened to see what a sequence starts with.
const MOST_OPENED: usize = 64;

/// The rest of a sequence, its next part last.
type Rest<'g> = Vec<&'g Expr>;

pub struct Prover<'g> {
    grammar: &'g Grammar,
    pub evaluator: Evaluator<'g>,
    budget: usize,
}

impl<'g> Prover<'g> {
    pub fn new(grammar: &'g Grammar, outcomes: &'g Outcomes) -> Self {
        Self { grammar, evaluator: Evaluator::new(grammar, outcomes), budget: STEPS_IN_ALL }
    }

    pub fn spend(&mut self, steps: usize) {
        self.budget = self.budget.saturating_sub(steps);
    }

    pub fn is_spent(&self) -> bool {
        self.budget == 0
    }

    /// Those of the facts that keep `part` from matching, if they do.
    pub fn refute(&mut self, part: &'g Expr, facts: &[Fact<'g>]) -> Option<Vec<Fact<'g>>> {
        self.spend(facts.len());
        let starts = self.evaluator.outcome(part).matches();
        let mut facts = facts.to_vec();
        facts.retain(|fact| {
            let outcome = self.evaluator.outcome(fact.fails);
            !outcome.passes.is_empty() || !outcome.takes.intersection(&starts).is_empty()
        });
        if let Some(&fact) =
            facts.iter().find(|fact| self.attempt(|prover| prover.implies(vec![part], vec![fact.fails])))
        {
            return Some(vec![fact]);
        }
        if facts.len() < 2 || !self.excludes(part, &facts) {
            return None;
        }
        for index in (0..facts.len()).rev() {
            let fact = facts.remove(index);
            if !self.excludes(part, &facts) {
                facts.insert(index, fact);
            }
        }
        Some(facts)
    }

    pub fn excludes(&mut self, part: &'g Expr, facts: &[Fact<'g>]) -> bool {
        self.spend(facts.len());
        let failing: Vec<Rest> = facts.iter().map(|fact| vec![fact.fails]).collect();
        self.attempt(|prover| prover.search(&[part], &failing, &[]))
    }

    fn attempt(&mut self, proof: impl FnOnce(&mut Self) -> bool) -> bool {
        self.evaluator.steps = STEPS_PER_PROOF;
        let is_proved = !self.is_spent() && proof(self);
        self.spend(STEPS_PER_PROOF - self.evaluator.steps);
        is_proved
    }

    /// Whether `other` matches wherever `part` does. A start that they share takes the same text in both, so it is
    /// dropped unseen, which settles recursive rules too.
    fn implies(&mut self, mut part: Rest<'g>, mut other: Rest<'g>) -> bool {
        while self.evaluator.step() {
            if other.iter().all(|expr| !self.evaluator.can_fail(expr)) {
                return true;
            }
            let (part_starts, other_starts) = (self.starts(&part), self.starts(&other));
            let is_shared = |start: &&Expr| other_starts.contains(start);
            let shared = part_starts.iter().copied().find(is_shared);
            for rest in [&mut part, &mut other] {
                self.open_to(rest, shared);
            }
            if shared.is_none() {
                return self.implies_by_cases(&part, &other) || self.search(&part, &[other], &[]);
            }
            part.pop();
            other.pop();
        }
        false
    }

    fn implies_by_cases(&mut self, part: &[&'g Expr], other: &[&'g Expr]) -> bool {
        let (Some((first, after)), Some((other_first, other_after))) = (part.split_last(), other.split_last()) else {
            return false;
        };
        let before = |rest: &[&'g Expr], start: &'g Expr| [rest, &[start]].concat();
        let ends_well = other_after.iter().all(|expr| !self.evaluator.can_fail(expr));
        match (&first.kind, &other_first.kind) {
            (Kind::Choice(cases), _) => cases.iter().all(|case| self.implies(before(after, case), other.to_vec())),
            (Kind::Not(_) | Kind::And(_), _) => self.implies(after.to_vec(), other.to_vec()),
            (_, Kind::Choice(_) | Kind::Plus(_)) if ends_well => {
                other_first.children().iter().any(|case| self.implies(part.to_vec(), vec![case]))
            }
            (Kind::Plus(inner), _) if ends_well => self.implies(vec![inner], other.to_vec()),
            (_, Kind::Optional(inner)) => {
                // If `part` starts with what is optional in `other`, it is there.
                self.starts(part).contains(&&**inner) && self.implies(part.to_vec(), before(other_after, inner))
            }
            _ => false,
        }
    }

    /// The next part of `rest`, what that starts with, and so on inward.
    fn starts(&self, rest: &[&'g Expr]) -> Vec<&'g Expr> {
        let inner = |expr: &&'g Expr| self.inside(expr).and_then(<[Expr]>::first);
        std::iter::successors(rest.last().copied(), inner).take(MOST_OPENED).collect()
    }

    /// Opens rules and groups until `start` is next, or as far as they go.
    fn open_to(&self, rest: &mut Rest<'g>, start: Option<&Expr>) {
        for _ in 1..MOST_OPENED {
            let Some(parts) = rest.last().filter(|next| Some(**next) != start).and_then(|next| self.inside(next))
            else {
                return;
            };
            rest.pop();
            rest.extend(parts.iter().rev());
        }
    }

    fn inside(&self, expr: &'g Expr) -> Option<&'g [Expr]> {
        match &expr.kind {
            Kind::Call(rule) => Some(std::slice::from_ref(&self.grammar.rules[*rule].body)),
            Kind::Sequence(parts) => Some(parts),
            _ => None,
        }
    }

    /// Whether, on every input that starts as `input` does, `part` fails or one of `failing` matches.
    /// Where that is still open, the inputs are split in two by the first test that they leave undecided.
    fn search(&mut self, part: &[&'g Expr], failing: &[Rest<'g>], input: &[Cell]) -> bool {
        if !self.evaluator.step() {
            return false;
        }
        self.evaluator.question = None;
        let verdict = self.evaluator.sequence(part.iter().rev().copied(), input, 0);
        if verdict.end == End::Nowhere {
            return true;
        }
        let mut question = self.evaluator.question.take().filter(|_| verdict.may_fail);
        for other in failing {
            let verdict = self.evaluator.sequence(other.iter().rev().copied(), input, 0);
            if !verdict.may_fail {
                return true;
            }
            let asked = self.evaluator.question.take().filter(|_| verdict.end != End::Nowhere);
            question = question.into_iter().chain(asked).min_by_key(|(at, _)| *at);
        }
        let Some((at, test)) = question else { return false };
        let mut input = input.to_vec();
        if at == input.len() {
            if let Some(run) = run_at_end(&input) {
                let longer = [input.as_slice(), &[Cell::Run(run.clone()), Cell::One(run.complement())]].concat();
                if self.search(part, failing, &longer) {
                    return true;
                }
            }
            input.push(Cell::One(CharSet::everything()));
        }
        let Cell::One(cell) = input[at].clone() else { return false };
        [cell.minus(&test), cell.intersection(&test)].into_iter().all(|half| {
            input[at] = Cell::One(half);
            self.search(part, failing, &input)
        })
    }
}

/// The characters of the last cells, if those are all alike.
fn run_at_end(input: &[Cell]) -> Option<CharSet> {
    match input.last_chunk::<RUN_AFTER>()? {
        [first @ Cell::One(run), rest @ ..] if rest.iter().all(|cell| cell == first) => Some(run.clone()),
        _ => None,
    }
}
