//! The state of one playthrough, and its public face.

use std::cell::RefCell;
use std::collections::{BTreeSet, VecDeque};

use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::cursor::{Cursor, Verdicts};
use super::facts::Facts;
use super::menu::Asking;
use super::sequence::Run;
use super::story::{ChoiceId, LocationId, RuleId, SectionId, SequenceId};
use super::turn::Flow;
use super::{Error, Event, MenuItem, Story};

/// One playthrough. A clone holds all of it, the random generator included, so keep clones to undo or to search.
#[derive(Clone, Debug)]
pub struct Game<'s> {
    pub(super) story: &'s Story,
    pub(super) facts: Facts<'s>,
    pub(super) random: fastrand::Rng,
    /// The one-shot choices that were taken.
    pub(super) spent: BTreeSet<ChoiceId>,
    /// The sections that were played to their end, with nothing changed since.
    pub(super) heard: BTreeSet<SectionId>,
    pub(super) begun: BTreeSet<SequenceId>,
    /// The location that holds the player, through any number of containers.
    pub(super) location: Option<LocationId>,
    /// The branches of its script that stand for this visit.
    pub(super) location_kept: Verdicts,
    /// Locations that were entered and are not yet described.
    pub(super) arrivals: VecDeque<LocationId>,
    pub(super) run: Option<Run>,
    pub(super) talk: Option<Talk>,
    /// Choices whose nested menu was shown, each stopped after its last choice. The innermost is last.
    pub(super) nested: Vec<(ChoiceId, Cursor<'s>)>,
    /// The rules to try next.
    pub(super) triggered: BTreeSet<RuleId>,
    /// The `always` rules that have fired since the player's last move.
    pub(super) fired: BTreeSet<RuleId>,
    /// Whether `always` and `phase_is` rules are to be tried again.
    pub(super) is_stirred: bool,
    pub(super) asking: Asking<'s>,
    pub(super) menu: Vec<MenuItem<'s>>,
    pub(super) events: Vec<Event>,
    pub(super) error: Option<Error>,
    pub(super) budget: Budget,
    /// What is known during one test of exhaustion.
    pub(super) exhaustion: RefCell<FxHashMap<SectionId, bool>>,
}

/// The section whose menu a choice returns to.
#[derive(Clone, Debug)]
pub(super) struct Talk {
    pub section: SectionId,
    /// Where the player was when it opened.
    pub location: Option<LocationId>,
    /// The branches with choices that its opening entered.
    pub entered: Verdicts,
    /// The branches that stand for this visit.
    pub kept: Verdicts,
    /// Its menu has been shown since it opened.
    pub has_asked: bool,
}

impl Story {
    /// Plays up to the first menu. The same seed and the same choices give the same game.
    pub fn start(&self, seed: i64) -> Game<'_> {
        let mut game = Game {
            story: self,
            facts: Facts::new(self),
            random: fastrand::Rng::with_seed(seed.cast_unsigned()),
            spent: BTreeSet::new(),
            heard: BTreeSet::new(),
            begun: BTreeSet::new(),
            location: None,
            location_kept: Verdicts::new(),
            arrivals: VecDeque::new(),
            run: None,
            talk: None,
            nested: Vec::new(),
            triggered: BTreeSet::new(),
            fired: BTreeSet::new(),
            is_stirred: true,
            asking: Asking::Nothing,
            menu: Vec::new(),
            events: Vec::new(),
            error: None,
            budget: Budget::default(),
            exhaustion: RefCell::default(),
        };
        self.start.into_iter().for_each(|start| game.enter(start));
        self.entry.into_iter().for_each(|entry| game.begin(entry));
        game.play_on(Flow::Done);
        game
    }
}

impl<'s> Game<'s> {
    /// What happened since the last choice, or since the start.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// What the player can do. It is empty only when the game is over.
    pub fn menu(&self) -> &[MenuItem<'s>] {
        &self.menu
    }

    /// What stopped the game, if it did not end as a story does.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    /// Takes the item at this index of the menu, and plays up to the next menu.
    /// [`Error::NoSuchItem`] changes nothing; any other error ends the game.
    pub fn choose(&mut self, index: usize) -> Result<(), Error> {
        if index >= self.menu.len() {
            return Err(Error::NoSuchItem);
        }
        let item = self.menu.swap_remove(index);
        self.menu.clear();
        self.events.clear();
        self.budget.renew();
        self.act(item.deed);
        self.error.clone().map_or(Ok(()), Err)
    }

    pub(super) fn tell(&mut self, event: Event) {
        // Events are kept until the turn ends, so they cost what they weigh.
        let names = match &event {
            Event::Arrival { location: name } | Event::Speech { speaker: name, .. } | Event::Note { message: name } => {
                name.len()
            }
            Event::Narration { actor, .. } => actor.as_ref().map_or(0, String::len),
            Event::Presence { things } => things.iter().map(|thing| size_of::<String>() + thing.len()).sum(),
            Event::Revelation { value, .. } => value.len(),
            Event::Blocked { .. } => 0,
        };
        self.budget.spend((size_of::<Event>() + names) / 4);
        self.events.push(event);
    }

    pub(super) fn note(&mut self, message: String) {
        self.tell(Event::Note { message });
    }
}
