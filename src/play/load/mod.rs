//! The document to a [`Story`]. Every name is resolved here, so play meets none that is unknown.

mod declarations;
mod json;
mod logic;
mod offers;
mod passage;
mod script;

use rustc_hash::FxHashMap;
use serde_json::Value as Json;

pub use json::{Loaded, Object};
use json::{Table, damaged, within};

use super::story::{
    Advance, Aim, Choice, ChoiceId, EntityId, Exit, ExitId, Location, LocationId, Offers, Phase, PhaseId, RuleId,
    Section, SectionId, Sequence, SequenceId, Test, TypeId,
};
use super::text::Passage;
use super::{Error, Story, Text};
use crate::diagnostic::words::quote;

impl Story {
    /// Reads what `urd compile --extended` writes. Unknown keys are ignored.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        let document = Table::of_document(json)?;
        if document.index_of("world").is_none() {
            return damaged("it has no 'world', so it is not a compiled Urd world");
        }
        let names = Names {
            types: document.table("types")?,
            entities: document.table("entities")?,
            locations: document.table("locations")?,
            rules: document.table("rules")?,
            actions: document.table("actions")?,
            sequences: document.table("sequences")?,
            sections: document.table("dialogue")?,
        };
        let mut loader = Loader {
            names: &names,
            story: Self::default(),
            exits: FxHashMap::default(),
            phases: FxHashMap::default(),
            aims: Vec::new(),
            choices: Vec::new(),
            has_scripts: false,
        };
        within("block", "world", document.read("world", |header| loader.header(header)))?;
        loader.blocks()?;
        Ok(loader.story)
    }

    /// The world's `seed`, or 0.
    pub fn seed(&self) -> i64 {
        self.seed
    }

    /// For the writer: parts of the story that can never be played.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// The blocks of the document. A thing's id in the story is its index in its block.
struct Names<'j> {
    types: Table<'j>,
    entities: Table<'j>,
    locations: Table<'j>,
    rules: Table<'j>,
    actions: Table<'j>,
    sequences: Table<'j>,
    sections: Table<'j>,
}

fn unknown<T>(noun: &str, id: &str) -> Loaded<T> {
    damaged(format!("there is no {noun} {}", quote(id)))
}

fn find<T>(table: &Table<'_>, noun: &str, id: &str, wrap: fn(usize) -> T) -> Loaded<T> {
    table.index_of(id).map_or_else(|| unknown(noun, id), |index| Ok(wrap(index)))
}

struct Loader<'n> {
    names: &'n Names<'n>,
    story: Story,
    exits: FxHashMap<(LocationId, String), ExitId>,
    /// By `sequence/phase`.
    phases: FxHashMap<String, PhaseId>,
    /// For each action. That of a section has its label and script in `dialogue`, which is read later.
    aims: Vec<Option<Aim>>,
    choices: Vec<Option<Choice>>,
    has_scripts: bool,
}

impl Loader<'_> {
    fn header(&mut self, header: Object<'_>) -> Loaded<()> {
        if let Some(format) = header.optional_string("urd")?.filter(|&format| format != "1") {
            return damaged(format!("the format is {}, and only '1' is known", quote(format)));
        }
        self.story.seed = header.optional("seed", "an integer", Json::as_i64)?.unwrap_or(0);
        self.story.start = self.location_at(header, "start")?;
        let entry = header.optional_string("entry")?;
        self.story.entry = entry.map(|id| find(&self.names.sequences, "sequence", id, SequenceId)).transpose()?;
        Ok(())
    }

    fn blocks(&mut self) -> Loaded<()> {
        let names = self.names;
        self.story.types = names.types.read_each("type", declarations::of_type)?;
        self.entities()?;
        names.locations.read_each("location", |id, location| self.location(id, location))?;
        let loose = names.actions.read_each("action", |id, action| self.action(id, action))?;
        let phase_paths = names.sections.read_each("section", |id, section| self.section(id, section))?;
        for (id, choice) in names.actions.ids().zip(std::mem::take(&mut self.choices)) {
            let unowned = || Error::Damaged(format!("the action {} has no script, and is in no section", quote(id)));
            self.story.choices.push(choice.ok_or_else(unowned)?);
        }
        names.sequences.read_each("sequence", |id, sequence| self.sequence(id, sequence))?;
        names.rules.read_each("rule", |id, rule| self.rule(id, rule))?;
        for (section, path) in self.story.sections.iter_mut().zip(phase_paths) {
            let Some(path) = path else { continue };
            section.phase = self.phases.get(&path).copied();
            if section.phase.is_none() {
                return within("section", &section.id, unknown("phase", &path));
            }
        }
        offers::arrange(&mut self.story, loose.into_iter().flatten());
        Ok(())
    }

    fn entity(&self, id: &str) -> Loaded<EntityId> {
        if id == "player" { Ok(self.story.player) } else { find(&self.names.entities, "entity", id, EntityId) }
    }

    fn entity_at(&self, holder: Object<'_>, key: &str) -> Loaded<Option<EntityId>> {
        holder.optional_string(key)?.map(|id| self.entity(id)).transpose()
    }

    fn location_at(&self, holder: Object<'_>, key: &str) -> Loaded<Option<LocationId>> {
        holder.optional_string(key)?.map(|id| find(&self.names.locations, "location", id, LocationId)).transpose()
    }

    fn location(&mut self, id: &str, object: Object<'_>) -> Loaded<()> {
        let here = LocationId(self.story.locations.len());
        let mut location = Location { id: id.to_owned(), ..Location::default() };
        for (name, exit) in object.members("exits")? {
            let added = ExitId(self.story.exits.len());
            self.story.exits.push(within("exit", name, self.exit(name, exit))?);
            self.exits.insert((here, name.to_owned()), added);
            location.exits.push(added);
        }
        for id in object.strings("contains")? {
            let entity = self.entity(id)?;
            // Of two places, the first stands.
            let start = &mut self.story.entities[entity.0].start;
            if start.is_none() {
                *start = Some(here);
                location.contains.push(entity);
            }
        }
        location.offers.script = self.script(object, Some(here))?;
        location.name = object.optional_string("x_name")?.unwrap_or(id).to_owned();
        self.story.locations.push(location);
        Ok(())
    }

    fn exit(&self, name: &str, exit: Object<'_>) -> Loaded<Exit> {
        let tests = match exit.optional_string("condition")? {
            Some(only) if !exit.has("x_when") => vec![Test(vec![self.condition(only, logic::TARGET)?])],
            _ => self.tests(exit, "x_when", logic::TARGET)?,
        };
        let blocked = exit.has("blocked_message").then(|| self.passage(exit, "blocked_message")).transpose()?;
        Ok(Exit {
            name: name.to_owned(),
            to: find(&self.names.locations, "location", exit.string("to")?, LocationId)?,
            tests,
            blocked: blocked.unwrap_or_else(|| Passage::Plain(Text::plain("The way is blocked."))),
            effects: self.effects(exit, logic::TARGET)?,
        })
    }

    /// Gives an action outside any section and location, with the tests that format 1 has for it.
    fn action(&mut self, id: &str, action: Object<'_>) -> Loaded<Option<(ChoiceId, Vec<Test>)>> {
        let aim = match action.optional_string("target_type")? {
            Some(name) => Some(Aim::AnyOf {
                of_type: find(&self.names.types, "type", name, TypeId)?,
                picks_again: action.flag("x_picks_again")?,
            }),
            None => self.entity_at(action, "target")?.map(Aim::Entity),
        };
        let added = ChoiceId(self.aims.len());
        self.aims.push(aim);
        if !action.has("description") {
            self.choices.push(None);
            return Ok(None);
        }
        let location = self.location_at(action, "x_location")?;
        let (label, is_sticky) = (self.passage(action, "description")?, action.flag("x_sticky")?);
        let script = self.script(action, location)?;
        self.choices.push(Some(Choice { id: id.to_owned(), label, is_sticky, aim, phase: None, script }));
        location.is_none().then(|| Ok((added, self.tests(action, "conditions", logic::TARGET)?))).transpose()
    }

    /// Gives its `x_phase`.
    fn section(&mut self, id: &str, section: Object<'_>) -> Loaded<Option<String>> {
        let location = self.location_at(section, "x_location")?;
        let script = self.script(section, location)?;
        let mut choices = section.objects("choices")?;
        while let Some(choice) = choices.pop() {
            let id = choice.string("id")?;
            within("choice", id, self.choice(id, choice, location))?;
            choices.extend(choice.objects("choices")?);
        }
        self.story.sections.push(Section { id: id.to_owned(), script, location, phase: None, is_offered: false });
        Ok(section.optional_string("x_phase")?.map(str::to_owned))
    }

    fn choice(&mut self, id: &str, choice: Object<'_>, location: Option<LocationId>) -> Loaded<()> {
        let ChoiceId(index) = find(&self.names.actions, "action", id, ChoiceId)?;
        let (label, is_sticky) = (self.passage(choice, "label")?, choice.flag("sticky")?);
        let (script, aim) = (self.script(choice, location)?, self.aims[index]);
        match self.choices[index].replace(Choice { id: id.to_owned(), label, is_sticky, aim, phase: None, script }) {
            Some(_) => damaged("the id is given twice"),
            None => Ok(()),
        }
    }

    fn sequence(&mut self, id: &str, sequence: Object<'_>) -> Loaded<()> {
        let location = self.location_at(sequence, "x_location")?;
        let (script, phases) = (self.script(sequence, location)?, sequence.objects("phases")?);
        let (first, end) = (self.story.phases.len(), self.story.phases.len() + phases.len());
        let phase_at = |index| (index < end).then_some(PhaseId(index));
        for (index, phase) in (first..).zip(phases) {
            let name = phase.string("id")?;
            within("phase", name, self.phase(phase, location, phase_at(index + 1)))?;
            self.phases.insert(format!("{id}/{name}"), PhaseId(index));
        }
        self.story.sequences.push(Sequence { id: id.to_owned(), script, location, first: phase_at(first) });
        Ok(())
    }

    fn phase(&mut self, phase: Object<'_>, location: Option<LocationId>, next: Option<PhaseId>) -> Loaded<()> {
        let mut actions = phase.strings("actions")?;
        actions.extend(phase.optional_string("action")?);
        for id in &actions {
            let ChoiceId(index) = find(&self.names.actions, "action", id, ChoiceId)?;
            self.story.choices[index].phase = Some(PhaseId(self.story.phases.len()));
        }
        let phase = Phase {
            id: phase.string("id")?.to_owned(),
            sequence: SequenceId(self.story.sequences.len()),
            next,
            advance: self.advance(phase)?,
            has_actions: !actions.is_empty(),
            offers: Offers { script: self.script(phase, location)?, ..Offers::default() },
        };
        self.story.phases.push(phase);
        Ok(())
    }

    fn advance(&self, phase: Object<'_>) -> Loaded<Advance> {
        Ok(match phase.string("advance")? {
            "on_action" => Advance::OnAction,
            "auto" => Advance::Auto,
            // An `(auto)` phase does not wait for a rule that finds nothing to do.
            "on_rule" if phase.flag("auto")? => Advance::Auto,
            "on_rule" => {
                let rule = phase.optional_string("rule")?;
                Advance::OnRule(rule.map(|id| find(&self.names.rules, "rule", id, RuleId)).transpose()?)
            }
            "manual" => Advance::Manual,
            "end" => Advance::End,
            other => match other.strip_prefix("on_condition ") {
                Some(condition) => Advance::OnCondition(Test(vec![self.condition(condition, logic::TARGET)?])),
                None => return unknown("advance mode", other),
            },
        })
    }

    fn section_named(&self, id: &str) -> Loaded<SectionId> {
        find(&self.names.sections, "section", id, SectionId)
    }
}
