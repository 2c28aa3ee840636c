//! What a name stands for, with its types and starting values.

use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

use super::analysis::Analysis;
use super::workspace::Workspace;
use crate::diagnostic::words::{clipped, count};
use crate::link::mention::{Mention, Symbol};
use crate::source::Span;
use crate::world::{Body, EntityId, ExitId, PropertyId, Subject, TypeId, Value, ValueType, Who};

const MOST_LINES: usize = 40;
const MOST_COLUMNS: usize = 200;

pub fn hover(workspace: &mut Workspace, params: HoverParams) -> Option<Hover> {
    let cursor = workspace.cursor(&params.text_document_position_params);
    let mention = cursor.mention()?;
    let lines = cursor.analysis.describe(mention);
    let mut shown: Vec<String> = lines.iter().take(MOST_LINES).map(|line| clipped(line, MOST_COLUMNS)).collect();
    shown.extend((lines.len() > MOST_LINES).then(|| format!("// and {} more", lines.len() - MOST_LINES)));
    // In a fence a writer's text is never markup, and no line of ours starts with a backtick that could close it.
    let value = format!("```urd\n{}\n```", shown.join("\n"));
    let contents = HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value });
    Some(Hover { contents, range: Some(cursor.analysis.range(mention.span)) })
}

impl Analysis {
    fn describe(&self, Mention { span, symbol, .. }: Mention) -> Vec<String> {
        let world = &self.world;
        match symbol {
            Symbol::Type(id) => self.with_properties(format!("{}:", self.type_line(id)), Some(id), None),
            Symbol::Entity(id) => {
                let of_type = world[id].of_type.map_or("?".into(), |of_type| self.type_line(of_type));
                let mut lines = self.with_properties(
                    format!("@{}: {of_type}", self.text(world[id].name)),
                    world[id].of_type,
                    Some(id),
                );
                let is_it = |thing: &Subject| thing.who == Who::Entity(id);
                let start = world.locations.iter().find(|location| location.contains.iter().any(is_it));
                lines.extend(start.map(|location| format!("// starts in {}", self.text(location.name))));
                lines
            }
            Symbol::Property(id) | Symbol::Variant(id, _) => {
                let mut lines = vec![
                    format!("{}:", self.type_line(world[id].owner)),
                    format!("  {}", self.property_line(id, None)),
                ];
                let entity = self.entity_before(span).filter(|_| symbol == Symbol::Property(id));
                let start =
                    entity.and_then(|entity| Some((world[entity].name, self.starting_value(id, Some(entity))?)));
                lines.extend(start.map(|(name, value)| format!("// @{} starts with {value}", self.text(name))));
                lines
            }
            Symbol::Location(id) => {
                let location = &world[id];
                let mut lines = vec![format!("# {}", self.text(location.name)), format!("// id: {}", location.id)];
                lines.extend((!location.contains.is_empty()).then(|| self.entity_list(&location.contains)));
                lines.extend(location.exits.iter().map(|&exit| self.exit_line(exit)));
                lines
            }
            Symbol::Exit(id) => [self.exit_line(id)].into_iter().chain(self.body_lines(&world[id].body)).collect(),
            Symbol::Sequence(id) => {
                let phases = world[id].phases.iter().map(|&phase| format!("### {}", self.text(world[phase].name)));
                [format!("## {}", self.text(world[id].name)), format!("// id: {}", world[id].id)]
                    .into_iter()
                    .chain(phases)
                    .collect()
            }
            Symbol::Phase(id) => vec![format!("### {}", self.text(world[id].name)), format!("// id: {}", world[id].id)],
            Symbol::Section(id) => {
                let section = &world[id];
                let note = format!("// id: {}, with {}", section.id, count(section.body.choices().count(), "choice"));
                let choices = section.body.choices().map(|choice| {
                    format!("{} {}", if world[choice].sticky { '+' } else { '*' }, self.text(world[choice].label))
                });
                [format!("== {}", self.text(section.name)), note].into_iter().chain(choices).collect()
            }
            Symbol::Rule(id) => {
                let effects = world[id].effects.iter().map(|(line, _)| line);
                let lines = world[id].all_conditions().map(|(line, _)| line).chain(effects);
                [format!("rule {}:", self.text(world[id].name))]
                    .into_iter()
                    .chain(lines.map(|&line| format!("  {}", self.text(line))))
                    .collect()
            }
            Symbol::Variable(id) => Vec::from_iter(world[id].selection.iter().flat_map(|selection| {
                let types: Vec<_> = selection.types.iter().map(|&of_type| self.text(world[of_type].name)).collect();
                let from = self.entity_list(&selection.from);
                [
                    format!("selects {} from {from}", self.text(selection.variable)),
                    format!("// of type {}", types.join(", ")),
                ]
            })),
        }
    }

    /// `@osk` of `@osk.fare`
    fn entity_before(&self, property: Span) -> Option<EntityId> {
        let dot = self.sources[property.file].text[..property.range().start].strip_suffix('.')?.len();
        if let Symbol::Entity(entity) = self.mention_at(property.file, dot)?.symbol { Some(entity) } else { None }
    }

    fn with_properties(&self, head: String, of_type: Option<TypeId>, entity: Option<EntityId>) -> Vec<String> {
        let properties = of_type.iter().flat_map(|&of_type| &self.world[of_type].properties);
        [head].into_iter().chain(properties.map(|&id| format!("  {}", self.property_line(id, entity)))).collect()
    }

    fn entity_list(&self, entities: &[Subject]) -> String {
        format!(
            "[{}]",
            entities.iter().map(|entity| format!("@{}", self.text(entity.name))).collect::<Vec<_>>().join(", ")
        )
    }

    fn body_lines(&self, body: &Body) -> Vec<String> {
        body.steps.iter().map(|step| format!("  {}", self.text(step.span))).collect()
    }

    pub fn exit_line(&self, id: ExitId) -> String {
        let exit = &self.world[id];
        format!("-> {}: {}", self.text(exit.name), exit.to.map_or("?", |to| self.text(self.world[to].name)))
    }

    /// `Boat [portable]`
    pub fn type_line(&self, id: TypeId) -> String {
        let (name, traits) = (self.text(self.world[id].name), &self.world[id].traits);
        let traits: Vec<_> = traits.iter().map(|known| known.name()).collect();
        if traits.is_empty() { name.to_owned() } else { format!("{name} [{}]", traits.join(", ")) }
    }

    /// `fare: int(0, 20) = 3`, with the entity's own value if it has one.
    pub fn property_line(&self, id: PropertyId, entity: Option<EntityId>) -> String {
        let property = &self.world[id];
        let value = self.starting_value(id, entity).map_or(String::new(), |value| format!(" = {value}"));
        let hidden = if property.hidden { "~" } else { "" };
        format!("{hidden}{}: {}{value}", self.text(property.name), self.value_type(&property.holds))
    }

    fn starting_value(&self, id: PropertyId, entity: Option<EntityId>) -> Option<&str> {
        let span = match self.world.starting_value(id, entity)? {
            Value::Literal(literal) => self.sources.with_sigil(literal.span),
            Value::List(span, _) | Value::Object(span) => *span,
        };
        Some(self.text(span))
    }

    fn value_type(&self, holds: &ValueType) -> String {
        let range = holds.bounds().map_or(String::new(), |bounds| format!("({}, {})", bounds.min, bounds.max));
        match holds {
            ValueType::Boolean => "bool".into(),
            ValueType::Integer(_) => format!("int{range}"),
            ValueType::Number(_) => format!("num{range}"),
            ValueType::Enum(values) => {
                format!("enum({})", Vec::from_iter(values.iter().map(String::as_str)).join(", "))
            }
            ValueType::Ref(Some(of_type)) => format!("ref({})", self.text(self.world[*of_type].name)),
            ValueType::List(Some(element)) => format!("list({})", self.value_type(element)),
            ValueType::Broken => "?".into(),
            ValueType::String | ValueType::Ref(None) | ValueType::List(None) => holds.name().into(),
        }
    }
}
