//! The world to nodes and edges.

use super::gate::{Gate, Gates, branches, line};
use super::{Edge, EdgeKind, Graph, Node, NodeKind, Part};
use crate::play::{Home, offered_sections};
use crate::source::{Sources, Span};
use crate::validate::reach::{impossible_tests, moves_player_to, reached_locations};
use crate::world::{Advance, Body, Jump, LocationId, Owner, Section, SectionId, Step, StepKind, Trigger, World};

/// The locations come first among the nodes, so a location's index is also its node's.
struct Drawing<'w> {
    world: &'w World,
    gates: Gates<'w>,
    graph: Graph,
    only: Option<Part>,
    first_sequence: usize,
    first_phase: usize,
    first_section: usize,
    first_choice: usize,
    anywhere: Option<usize>,
    /// Each exit's location and gate.
    exits: Vec<(usize, Gate)>,
    /// Each jump into a section from outside it, after the section that it stands in.
    jumps: Vec<(Option<SectionId>, SectionId)>,
}

pub fn draw(world: &World, sources: &Sources, only: Option<Part>) -> Graph {
    let first_sequence = world.locations.len();
    let first_phase = first_sequence + world.sequences.len();
    let first_section = first_phase + world.phases.len();
    let mut drawing = Drawing {
        world,
        gates: Gates { sources, impossible: impossible_tests(world, sources) },
        graph: Graph { name: line(&world.header.name), nodes: Vec::new(), edges: Vec::new() },
        only,
        first_sequence,
        first_phase,
        first_section,
        first_choice: first_section + world.sections.len(),
        anywhere: None,
        exits: vec![Default::default(); world.exits.len()],
        jumps: Vec::new(),
    };
    drawing.add_nodes();
    drawing.add_exits();
    drawing.add_sequences();
    world.bodies().for_each(|(owner, body)| drawing.add_body(owner, body));
    drawing.add_rules();
    drawing.offer_sections();
    drawing.graph
}

impl Drawing<'_> {
    fn text(&self, span: Span) -> String {
        line(&self.world.visible_words(span, self.gates.sources))
    }

    fn node(&mut self, kind: NodeKind, name: String) -> &mut Node {
        let id = format!("n{}", self.graph.nodes.len());
        self.graph.nodes.push_mut(Node { id, kind, label: vec![name], is_start: false, is_reached: false })
    }

    fn anywhere(&mut self) -> usize {
        self.anywhere.unwrap_or_else(|| {
            self.node(NodeKind::Anywhere, "anywhere".to_owned()).is_reached = true;
            *self.anywhere.insert(self.graph.nodes.len() - 1)
        })
    }

    fn edge(&mut self, (from, to): (usize, usize), kind: EdgeKind, title: Option<String>, gate: &Gate) -> &mut Edge {
        let label = title.into_iter().chain(gate.label()).collect();
        self.graph.edges.push_mut(Edge { from, to, kind, label, gate: gate.gating(), part: Part::Dialogue })
    }

    fn add_nodes(&mut self) {
        let world = self.world;
        let reached = reached_locations(world);
        for (index, location) in world.locations.iter().enumerate() {
            let node = self.node(NodeKind::Location, self.text(location.name));
            node.is_start = world.header.start.is_some_and(|start| start.index() == index);
            node.is_reached = reached.as_ref().is_none_or(|reached| reached[index]);
        }
        for (index, sequence) in world.sequences.iter().enumerate() {
            let node = self.node(NodeKind::Sequence, self.text(sequence.name));
            node.is_start = world.header.entry.is_some_and(|entry| entry.index() == index);
            node.is_reached = node.is_start;
        }
        for phase in &world.phases {
            self.node(NodeKind::Phase, self.text(phase.name) + if phase.auto { " (auto)" } else { "" });
        }
        for section in &world.sections {
            self.node(NodeKind::Section, format!("== {}", self.text(section.name)));
        }
        for choice in &world.choices {
            self.node(
                NodeKind::Choice,
                format!("{} {}", if choice.sticky { '+' } else { '*' }, self.text(choice.label)),
            );
        }
    }

    fn add_exits(&mut self) {
        let world = self.world;
        for (from, location) in world.locations.iter().enumerate() {
            for &id in &location.exits {
                let (exit, gate) = (&world[id], self.gates.of_tests(&world[id].body.steps));
                if let Some(to) = exit.to {
                    self.edge((from, to.index()), EdgeKind::Exit, Some(self.text(exit.name)), &gate).part = Part::Map;
                }
                self.exits[id.index()] = (from, gate);
            }
        }
    }

    fn add_sequences(&mut self) {
        let world = self.world;
        for (index, sequence) in world.sequences.iter().enumerate() {
            let (mut from, mut title, mut gate) = (self.first_sequence + index, None, Gate::default());
            if !self.graph.nodes[from].is_start {
                let place = sequence.location.map_or_else(|| self.anywhere(), LocationId::index);
                self.edge((place, from), EdgeKind::Offer, None, &gate);
            }
            for &phase in &sequence.phases {
                let to = self.first_phase + phase.index();
                self.edge((from, to), EdgeKind::Jump, title, &gate);
                from = to;
                (title, gate) = match &world[phase].advance {
                    Some((_, Advance::Mode("end"))) => break,
                    Some((_, Advance::Mode(mode))) => (Some(format!("advance: {mode}")), Gate::default()),
                    Some((span, Advance::OnCondition(condition))) => (None, self.gates.of_lines([(*span, condition)])),
                    None => (None, Gate::default()),
                };
            }
        }
    }

    fn node_of(&mut self, owner: Owner) -> usize {
        match owner {
            Owner::Preamble(_) => self.anywhere(),
            Owner::Location(id) => id.index(),
            Owner::Exit(id) => self.exits[id.index()].0,
            Owner::Sequence(id) => self.first_sequence + id.index(),
            Owner::Phase(id) => self.first_phase + id.index(),
            Owner::Section(id) => self.first_section + id.index(),
            Owner::Choice(id) => self.first_choice + id.index(),
        }
    }

    fn add_body(&mut self, owner: Owner, Body { steps, .. }: &Body) {
        let last_choice = steps.iter().rposition(Step::is_choice);
        // Each branch that the step is in: where it ends, and all the tests up to its own.
        let mut open: Vec<(usize, Gate)> = Vec::new();
        let (ungated, mut end_node) = (Gate::default(), None);
        for (index, step) in steps.iter().enumerate() {
            while open.pop_if(|(end, _)| *end <= index).is_some() {}
            let gate = open.last().map_or(&ungated, |(_, gate)| gate);
            match &step.kind {
                StepKind::Test(..) => {
                    let Some((tests, end)) = step.opens() else { continue };
                    let gate = gate.clone().and(&self.gates.of_tests(&steps[index..index + tests]));
                    open.push((end, if index == 0 { self.show_once(owner, steps, end, gate) } else { gate }));
                }
                StepKind::Choice(choice) => {
                    let gate = gate.clone().and(&self.gates.of_choice(&self.world[*choice].body.steps));
                    let ends = (self.node_of(owner), self.first_choice + choice.index());
                    // Among the many edges of a menu, it would be hard to tell whose label is whose.
                    self.graph.nodes[ends.1].label.extend(gate.label());
                    self.edge(ends, EdgeKind::Offer, None, &gate).label.clear();
                }
                // No output keeps a jump of these two.
                StepKind::Jump(_) if matches!(owner, Owner::Preamble(_) | Owner::Exit(_)) => {}
                StepKind::Jump(jump) => {
                    let falls_through =
                        matches!(owner, Owner::Section(_)) && last_choice.is_some_and(|last| last < index);
                    self.add_jump(
                        owner,
                        *jump,
                        falls_through.then(|| "no choice left".to_owned()),
                        gate,
                        &mut end_node,
                    );
                }
                StepKind::Effect(effect) => {
                    if let Some(to) = moves_player_to(self.world, effect) {
                        self.add_move(owner, to, gate);
                    }
                }
                _ => {}
            }
        }
    }

    /// A first branch that gates its whole owner is shown in that node, and not on each edge from it.
    fn show_once(&mut self, owner: Owner, steps: &[Step], end: usize, gate: Gate) -> Gate {
        match owner {
            Owner::Choice(_) if self.only != Some(Part::Map) && branches(steps).nth(1).is_none() => gate.unspoken(),
            Owner::Section(_) | Owner::Phase(_) if self.only != Some(Part::Map) && end == steps.len() => {
                let node = self.node_of(owner);
                self.graph.nodes[node].label.extend(gate.label());
                gate.unspoken()
            }
            _ => gate,
        }
    }

    /// Each body has its own `end_node`, since a shared one would pull long edges across the picture.
    fn add_jump(&mut self, owner: Owner, jump: Jump, title: Option<String>, gate: &Gate, end_node: &mut Option<usize>) {
        let (world, from) = (self.world, self.node_of(owner));
        match jump {
            Jump::Section(section) => {
                let within = match owner {
                    Owner::Section(within) => Some(within),
                    Owner::Choice(choice) => world[choice].section,
                    _ => None,
                };
                let (is_own, to) = (within == Some(section), self.first_section + section.index());
                self.jumps.extend((!is_own).then_some((within, section)));
                self.edge((from, to), if is_own { EdgeKind::Return } else { EdgeKind::Jump }, title, gate);
            }
            Jump::Exit(exit) => {
                let Some(to) = world[exit].to else { return };
                let gate = gate.clone().and(&self.exits[exit.index()].1);
                let name = self.text(world[exit].name);
                let title = title.map_or_else(|| name.clone(), |title| format!("{title}: {name}"));
                self.edge((from, to.index()), EdgeKind::Jump, Some(title), &gate);
            }
            Jump::End => {
                let to = *end_node.get_or_insert_with(|| {
                    self.node(NodeKind::End, "end".to_owned());
                    self.graph.nodes.len() - 1
                });
                self.edge((from, to), EdgeKind::Jump, title, gate);
            }
        }
    }

    /// The map alone has no node for a choice or the like, so there the edge starts at its location and names it.
    fn add_move(&mut self, owner: Owner, to: LocationId, gate: &Gate) {
        let (world, node) = (self.world, self.node_of(owner));
        let (from, title, part) = match owner {
            Owner::Exit(exit) => (node, Some(self.text(world[exit].name)), Part::Map),
            Owner::Preamble(_) | Owner::Location(_) => (node, None, Part::Map),
            _ if self.only != Some(Part::Map) => (node, None, Part::Dialogue),
            _ => {
                let location = match owner {
                    Owner::Choice(choice) => world[choice].location,
                    Owner::Section(section) => world[section].location,
                    _ => None,
                };
                let from = location.map_or_else(|| self.anywhere(), LocationId::index);
                (from, self.graph.nodes[node].label.first().cloned(), Part::Map)
            }
        };
        self.edge((from, to.index()), EdgeKind::Move, title, gate).part = part;
    }

    fn add_rules(&mut self) {
        let world = self.world;
        for rule in &world.rules {
            let gate = self.gates.of_lines(rule.all_conditions().map(|(span, condition)| (*span, condition)));
            for to in rule.effects.iter().filter_map(|(_, effect)| moves_player_to(world, effect)) {
                let from = if let Trigger::Enter(location) = rule.trigger { location.index() } else { self.anywhere() };
                let title = format!("rule {}", self.text(rule.name));
                self.edge((from, to.index()), EdgeKind::Move, Some(title), &gate).part = Part::Map;
            }
        }
    }

    fn offer_sections(&mut self) {
        let home = |section: &Section| match (section.phase, section.location) {
            (Some((_, phase)), _) => Home::Phase(phase.index()),
            (None, Some(location)) => Home::Location(location.index()),
            (None, None) => Home::File(section.name.file),
        };
        let homes: Vec<_> = self.world.sections.iter().map(home).collect();
        let jumps = self.jumps.iter().map(|&(from, to)| (from.map(SectionId::index), to.index()));
        for section in offered_sections(&homes, jumps) {
            let from = match homes[section] {
                Home::Phase(phase) => self.first_phase + phase,
                Home::Location(location) => location,
                Home::File(_) => self.anywhere(),
            };
            self.edge((from, self.first_section + section), EdgeKind::Offer, None, &Gate::default());
        }
    }
}
