//! The shape of the world: its player, choices, sections, sequences and map.

use rustc_hash::FxHashMap;

use super::Validator;
use crate::diagnostic::Code;
use crate::diagnostic::words::quote;
use crate::source::Span;
use crate::world::{LocationId, Section, Step, StepKind, Trait};

impl Validator<'_> {
    pub(super) fn check_structure(&mut self) {
        let world = self.world;
        self.check_player();
        for choice in world.choices.iter().filter(|choice| choice.depth >= 3) {
            let found =
                self.report(Code::DEEP_CHOICE, choice.label, format!("This choice is inside {} others.", choice.depth));
            found.help("Move the inner choices to a section of their own, and jump to it.");
            if choice.depth == 3 {
                found.warning();
            }
        }
        let exits = (0..)
            .map(LocationId)
            .zip(&world.locations)
            .flat_map(|(id, location)| location.exits.iter().map(move |&exit| (id, world[exit].name)));
        let exits: FxHashMap<_, _> = exits.map(|(location, name)| ((location, self.text(name)), name)).collect();
        for section in &world.sections {
            let namesake = section.location.and_then(|location| exits.get(&(location, self.text(section.name))));
            self.check_section(section, namesake.copied());
        }
        self.check_sequences();
        self.check_map();
    }

    fn check_player(&mut self) {
        let Some(player) = self.world.player.map(|player| &self.world[player]) else { return };
        let Some(of_type) = player.of_type.map(|of_type| &self.world[of_type]) else { return };
        if !of_type.may_have(Trait::Mobile) || !of_type.may_have(Trait::Container) {
            let message =
                format!("The player's type {} must be both mobile and a container.", quote(self.text(of_type.name)));
            let found = self.report(Code::PLAYER_TRAITS, player.name, message).related(of_type.name, "the type");
            found.help("Put [mobile, container] after the type's name.");
        }
    }

    fn check_section(&mut self, section: &Section, namesake: Option<Span>) {
        let name = self.text(section.name);
        if name == "end" {
            let found = self.report(Code::SECTION_NAMED_END, section.name, "No jump can reach a section named 'end'.");
            found.help("'-> end' always ends the conversation. Rename the section.");
        }
        if let Some(exit) = namesake {
            let message = format!("The section {} is named like an exit of its location.", quote(name));
            let found = self.report(Code::SECTION_NAMED_LIKE_EXIT, section.name, message).related(exit, "the exit");
            found.help("A jump to that name takes the section. Rename one of them.");
        }
        let body = &section.body;
        let last = body.steps.iter().rfind(|step| !matches!(step.kind, StepKind::Declaration));
        if !body.is_damaged
            && last.is_some_and(Step::is_choice)
            && body.choices().all(|choice| !self.world[choice].sticky)
        {
            let message =
                format!("The section {} has nothing to show once its one-shot choices are used.", quote(name));
            self.report(Code::DEAD_END_SECTION, section.name, message)
                .help("Make one sticky with '+', or add a line after the last.");
        }
    }

    fn check_sequences(&mut self) {
        let world = self.world;
        for sequence in
            world.sequences.iter().filter(|sequence| sequence.phases.is_empty() && !sequence.body.is_damaged)
        {
            let message = format!("The sequence {} has no phase.", quote(self.text(sequence.name)));
            self.report(Code::EMPTY_SEQUENCE, sequence.name, message)
                .help("Add a '### Phase' under it, or use '#' for a location.");
        }
        for phase in world.phases.iter().filter(|phase| phase.auto && !phase.actions.is_empty()) {
            let message = format!("The phase {} is automatic, but has choices.", quote(self.text(phase.name)));
            self.report(Code::AUTO_PHASE_WITH_CHOICES, phase.name, message)
                .help("Remove '(auto)', so that it waits for the player.");
        }
    }

    fn check_map(&mut self) {
        let world = self.world;
        let Some(reached) = super::reach::reached_locations(world) else { return };
        for (location, _) in world.locations.iter().zip(reached).filter(|(_, is_reached)| !is_reached) {
            let message = format!("No chain of exits leads to {} from the start.", quote(self.text(location.name)));
            self.report(Code::UNREACHABLE_LOCATION, location.name, message)
                .help("Give a location that can be reached an exit to it.");
        }
    }
}
