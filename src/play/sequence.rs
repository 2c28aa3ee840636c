//! The running sequence, and when it moves on.

use std::collections::BTreeSet;

use super::Game;
use super::cursor::Verdicts;
use super::story::{Advance, Jump, PhaseId, RuleId, SequenceId, Step, all_steps};
use super::turn::Flow;

#[derive(Clone, Debug)]
pub struct Run {
    pub sequence: SequenceId,
    stage: Stage,
    /// The branches that stand in the sequence's script, and in the phase's.
    pub sequence_kept: Verdicts,
    pub phase_kept: Verdicts,
    /// The player has done what this phase asks for.
    pub has_acted: bool,
    /// The rules that have fired in this phase.
    pub fired: BTreeSet<RuleId>,
}

#[derive(Clone, Copy, Debug)]
enum Stage {
    Begun,
    /// The lines above the first phase have been played.
    Introduced,
    In(PhaseId),
}

impl Game<'_> {
    pub(super) fn begin(&mut self, sequence: SequenceId) {
        self.begun.insert(sequence);
        let (sequence_kept, phase_kept, has_acted, fired) = Default::default();
        self.run = Some(Run { sequence, stage: Stage::Begun, sequence_kept, phase_kept, has_acted, fired });
    }

    pub(super) fn phase(&self) -> Option<PhaseId> {
        if let Stage::In(phase) = self.run.as_ref()?.stage { Some(phase) } else { None }
    }

    /// Whether a sequence is running and has nothing more to wait for where it stands.
    pub(super) fn is_due(&self) -> bool {
        let Some(run) = &self.run else { return false };
        let Stage::In(phase) = run.stage else { return true };
        match &self.story[phase].advance {
            Advance::Auto => true,
            Advance::OnAction | Advance::Manual => run.has_acted,
            Advance::End => run.has_acted || !self.story[phase].has_actions,
            Advance::OnRule(Some(rule)) => run.fired.contains(rule),
            Advance::OnRule(None) => !run.fired.is_empty(),
            Advance::OnCondition(test) => self.holds(test, None),
        }
    }

    pub(super) fn waits_for_action(&self) -> bool {
        self.phase().is_some_and(|phase| matches!(self.story[phase].advance, Advance::OnAction | Advance::End))
    }

    /// `owner` is the phase whose action the player's move is. A phase with no actions is content with any move.
    pub(super) fn count_action(&mut self, owner: Option<PhaseId>) {
        let counts = self.phase().is_some_and(|phase| owner == Some(phase) || !self.story[phase].has_actions);
        if counts && self.waits_for_action() {
            self.run.iter_mut().for_each(|run| run.has_acted = true);
        }
    }

    pub(super) fn advance(&mut self) -> Flow {
        let (story, Some(run)) = (self.story, &mut self.run) else { return Flow::Done };
        let mut next = match run.stage {
            Stage::Begun => {
                run.stage = Stage::Introduced;
                let script = &story[run.sequence].script;
                let (flow, kept) = self.play_through(script);
                self.run.iter_mut().for_each(|run| run.sequence_kept.clone_from(&kept));
                return flow;
            }
            Stage::Introduced => story[run.sequence].first,
            Stage::In(phase) => story[phase].next.filter(|_| !matches!(story[phase].advance, Advance::End)),
        };
        while let Some(skipped) = next.filter(|&phase| !self.shut_by(&story[phase].offers.script).is_empty()) {
            next = story[skipped].next;
        }
        let Some((phase, run)) = next.zip(self.run.as_mut()) else {
            self.run = None;
            return Flow::Done;
        };
        (run.stage, run.has_acted, run.fired) = (Stage::In(phase), false, BTreeSet::new());
        let offers = &story[phase].offers;
        let (flow, kept) = self.play_through(&offers.script);
        self.run.iter_mut().for_each(|run| run.phase_kept.clone_from(&kept));
        self.is_stirred = true;
        self.settle_all();
        let has_own_menu = all_steps(&offers.script).any(|step| matches!(step, Step::Choice(_)));
        match (flow, offers.sections.first()) {
            (Flow::Done, Some(&first)) if !has_own_menu => Flow::Jump(Jump::Section(first)),
            _ => flow,
        }
    }
}
