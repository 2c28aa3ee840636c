//! Writes one text by a random search that backtracks.
//!
//! A PEG takes an alternative only where the earlier ones fail, and ends a repetition only where its body fails. Each
//! such decision, like each `!`, leaves a ban on the text from there on, which is checked as the text grows.

use fastrand::Rng;

use super::characters;
use super::map::{Map, NEVER, PartId};
use super::prefix::Prefix;
use crate::peg::charset::CharSet;
use crate::peg::tree::Kind;

/// After this many, a fresh start does better than going on.
const MAX_DEAD_ENDS: usize = 600;
const MAX_WORK: usize = 1_000_000;

/// A part that the text must use. A `!` on the way to it is broken on purpose.
pub struct Goal {
    pub distances: Vec<usize>,
    /// What to write, if the part is a class.
    pub character: Option<char>,
}

#[derive(Clone, Copy, Default)]
pub struct Style {
    /// The length from which the text takes the shortest way to its end.
    pub room: usize,
    /// Fills the room.
    pub is_eager: bool,
    /// Does not keep to readable characters.
    pub is_wild: bool,
}

pub struct Draft {
    pub text: String,
    pub used: Vec<PartId>,
}

#[derive(Clone, Copy)]
enum Task {
    /// The flag says that the goal is to be met in here.
    Write(PartId, bool),
    /// Go round a repetition again, or leave it.
    Repeat(PartId, bool),
    /// Go back to where a lookahead began. What it wrote stays, and what follows must agree with it.
    Return(usize),
}

#[derive(Clone, Copy)]
enum Move {
    Alternative { choice: PartId, index: usize, is_aimed: bool },
    Enter { part: PartId, is_aimed: bool, then: Option<Task> },
    Skip(PartId),
}

#[derive(Clone, Default)]
struct State {
    at: usize,
    /// The top of the stack of tasks.
    next: Option<usize>,
    /// Parts that must not match at an offset, and may yet.
    bans: Vec<(PartId, usize)>,
}

struct Fork {
    state: State,
    length: usize,
    used: usize,
    /// The best is last.
    moves: Vec<Move>,
}

pub struct Writer<'m> {
    map: &'m Map<'m>,
    random: &'m mut Rng,
    style: Style,
    goal: Option<Goal>,
    /// For each part, whether to prefer it.
    wanted: &'m [bool],
    prefix: Prefix<'m>,
    state: State,
    /// Each task with the one under it. Forks share these stacks.
    tasks: Vec<(Task, Option<usize>)>,
    forks: Vec<Fork>,
    used: Vec<PartId>,
}

impl<'m> Writer<'m> {
    pub fn new(map: &'m Map<'m>, random: &'m mut Rng, style: Style, goal: Option<Goal>, wanted: &'m [bool]) -> Self {
        let (prefix, state) = (Prefix::new(map), State::default());
        Self { map, random, style, goal, wanted, prefix, state, tasks: vec![], forks: vec![], used: vec![] }
    }

    /// A text for `start`, if one was found, and the work that it took.
    pub fn write(mut self, start: PartId) -> (Option<Draft>, usize) {
        self.push(Task::Write(start, self.goal.is_some()));
        let mut dead_ends = 0;
        while dead_ends < MAX_DEAD_ENDS && self.prefix.work < MAX_WORK {
            self.prefix.work += 1;
            let goes_on = match self.state.next.map(|top| self.tasks[top]) {
                Some((task, under)) => {
                    self.state.next = under;
                    self.perform(task)
                }
                None if self.finish() => {
                    return (Some(Draft { text: self.prefix.text, used: self.used }), self.prefix.work);
                }
                None => false,
            };
            if !goes_on {
                // Following text that a lookahead wrote is parsing, in which most tries fail.
                dead_ends += if self.state.at < self.prefix.text.len() { 1 } else { 4 };
                if !self.take_next_move() {
                    break;
                }
            }
        }
        (None, self.prefix.work)
    }

    fn finish(&mut self) -> bool {
        self.prefix.is_whole = true;
        self.state.at == self.prefix.text.len() && self.keeps_bans(0)
    }

    fn push(&mut self, task: Task) {
        self.tasks.push((task, self.state.next));
        self.state.next = Some(self.tasks.len() - 1);
    }

    fn perform(&mut self, task: Task) -> bool {
        match task {
            Task::Write(id, is_aimed) => self.write_part(id, is_aimed),
            Task::Repeat(id, is_aimed) => self.enter_or_skip(id, is_aimed, true),
            Task::Return(at) => {
                self.state.at = at;
                true
            }
        }
    }

    fn distance(&self, id: PartId) -> usize {
        self.goal.as_ref().map_or(NEVER, |goal| goal.distances[id])
    }

    fn has_room(&self) -> bool {
        self.prefix.text.len() < self.style.room
    }

    fn write_part(&mut self, id: PartId, was_aimed: bool) -> bool {
        let part = &self.map.parts[id];
        let is_aimed = was_aimed && self.distance(id) > 0;
        self.used.push(id);
        match &part.expr.kind {
            _ if part.cost == NEVER => return false,
            Kind::Literal(text) => return self.put(text),
            Kind::Class(class) => return self.put_one_of(class, was_aimed),
            Kind::Choice(_) => return self.choose(id, is_aimed),
            Kind::Optional(_) => return self.enter_or_skip(id, is_aimed, false),
            Kind::Not(_) if !is_aimed => return self.ban(&part.children),
            Kind::Star(_) => self.push(Task::Repeat(id, is_aimed)),
            Kind::Plus(_) => {
                let is_later = is_aimed && self.random.bool();
                self.push(Task::Repeat(id, is_later));
                self.push(Task::Write(part.children[0], is_aimed && !is_later));
            }
            Kind::And(_) | Kind::Not(_) => {
                self.push(Task::Return(self.state.at));
                self.push(Task::Write(part.children[0], is_aimed));
            }
            _ => {
                let ways = if is_aimed { self.ways_to_goal(id) } else { Vec::new() };
                let way = self.random.choice(ways);
                for (index, &child) in part.children.iter().enumerate().rev() {
                    self.push(Task::Write(child, way == Some(index)));
                }
            }
        }
        true
    }

    /// Which children lead to the goal. With no room left, only those that come nearer.
    fn ways_to_goal(&self, id: PartId) -> Vec<usize> {
        let children = &self.map.parts[id].children;
        let bound = if self.has_room() { NEVER } else { self.distance(id) };
        (0..children.len()).filter(|&index| self.distance(children[index]) < bound).collect()
    }

    fn choose(&mut self, choice: PartId, is_aimed: bool) -> bool {
        let children = &self.map.parts[choice].children;
        let mut order = if is_aimed { self.ways_to_goal(choice) } else { (0..children.len()).collect() };
        self.random.shuffle(&mut order);
        let cost = |index: usize| self.map.parts[children[index]].cost;
        if !self.has_room() {
            order.sort_by_key(|&index| std::cmp::Reverse(cost(index)));
        } else if self.style.is_eager {
            let least = order.iter().map(|&index| cost(index)).min();
            order.sort_by_key(|&index| Some(cost(index)) != least);
        } else {
            order.sort_by_key(|&index| self.wanted[children[index]]);
        }
        self.fork(order.into_iter().map(|index| Move::Alternative { choice, index, is_aimed }).collect())
    }

    fn enter_or_skip(&mut self, id: PartId, is_aimed: bool, repeats: bool) -> bool {
        let part = self.map.parts[id].children[0];
        let enter = |is_aimed, later| Move::Enter { part, is_aimed, then: repeats.then_some(Task::Repeat(id, later)) };
        let mut moves = match is_aimed {
            true if repeats && self.has_room() && self.random.u8(..4) == 0 => {
                return self.fork(vec![enter(true, false), enter(false, true)]);
            }
            true => return self.fork(vec![enter(true, false)]),
            false => vec![enter(false, false), Move::Skip(part)],
        };
        let in_eight = match self.map.parts[part].expr.kind {
            _ if self.style.is_eager => 8,
            // Runs of one fixed text are mostly spacing, which is dull at length.
            Kind::Literal(_) if repeats => 2,
            Kind::Call(body) if repeats && matches!(self.map.parts[body].expr.kind, Kind::Literal(_)) => 2,
            _ if self.wanted[part] => 6,
            _ => 4 + u8::from(repeats),
        };
        if self.has_room() && self.random.u8(..8) < in_eight {
            moves.reverse();
        }
        self.fork(moves)
    }

    fn fork(&mut self, moves: Vec<Move>) -> bool {
        let (length, used) = (self.prefix.text.len(), self.used.len());
        self.prefix.work += moves.len();
        self.forks.push(Fork { state: std::mem::take(&mut self.state), length, used, moves });
        self.take_next_move()
    }

    /// Goes back to the last fork with a move that breaks no ban.
    fn take_next_move(&mut self) -> bool {
        while let Some(fork) = self.forks.last_mut() {
            let Some(next) = fork.moves.pop() else {
                self.forks.pop();
                continue;
            };
            self.state = fork.state.clone();
            self.prefix.cut(fork.length);
            self.used.truncate(fork.used);
            if self.make(next) {
                return true;
            }
        }
        false
    }

    fn make(&mut self, next: Move) -> bool {
        match next {
            Move::Alternative { choice, index, is_aimed } => {
                let children = &self.map.parts[choice].children;
                self.push(Task::Write(children[index], is_aimed));
                self.ban(&children[..index])
            }
            Move::Enter { part, is_aimed, then } => {
                then.into_iter().chain([Task::Write(part, is_aimed)]).for_each(|task| self.push(task));
                true
            }
            Move::Skip(part) => self.ban(&[part]),
        }
    }

    fn ban(&mut self, parts: &[PartId]) -> bool {
        let first = self.state.bans.len();
        self.state.bans.extend(parts.iter().map(|&part| (part, self.state.at)));
        self.keeps_bans(first)
    }

    /// Checks the bans from the `first` on. If none is broken, drops those that no longer can be.
    fn keeps_bans(&mut self, first: usize) -> bool {
        let mut open = self.state.bans[..first].to_vec();
        for &(part, at) in &self.state.bans[first..] {
            match self.prefix.matches(part, at) {
                Ok(true) => return false,
                Ok(false) => {}
                Err(_) => open.push((part, at)),
            }
        }
        self.state.bans = open;
        true
    }

    /// Changes nothing if it fails.
    fn put(&mut self, text: &str) -> bool {
        let length = self.prefix.text.len();
        let written = &self.prefix.text[self.state.at..];
        if !written.starts_with(text) {
            let Some(more) = text.strip_prefix(written) else { return false };
            self.prefix.text.push_str(more);
            if !self.keeps_bans(0) {
                self.prefix.cut(length);
                return false;
            }
        }
        self.state.at += text.len();
        true
    }

    fn put_one_of(&mut self, class: &CharSet, is_goal: bool) -> bool {
        let asked = self.goal.as_ref().and_then(|goal| goal.character).filter(|_| is_goal);
        let mut buffer = [0; 4];
        if let Some(only) = self.prefix.text[self.state.at..].chars().next().or(asked) {
            return class.contains(only) && self.put(only.encode_utf8(&mut buffer));
        }
        if self.state.bans.iter().any(|&(part, _)| self.map.is_any_character(part)) {
            return false;
        }
        let is_wild = self.style.is_wild && self.random.bool();
        characters::candidates(class, is_wild, self.random).any(|next| self.put(next.encode_utf8(&mut buffer)))
    }
}
