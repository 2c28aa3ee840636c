//! A world as a picture: the map of its locations and the flow of its dialogue.

mod dot;
mod draw;
mod gate;
mod mermaid;
mod style;

use crate::source::Sources;
use crate::world::World;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Part {
    /// Locations, exits, and effects that move the player
    Map,
    /// Sections, choices and sequences, and the locations that they touch
    Dialogue,
}

pub struct Graph {
    name: String,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

struct Node {
    /// Letters and digits, and no keyword of any format.
    id: String,
    kind: NodeKind,
    label: Vec<String>,
    is_start: bool,
    is_reached: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum NodeKind {
    Location,
    Section,
    Choice,
    Sequence,
    Phase,
    End,
    /// The source of what belongs to no location.
    Anywhere,
}

struct Edge {
    from: usize,
    to: usize,
    kind: EdgeKind,
    label: Vec<String>,
    gate: Gating,
    part: Part,
}

#[derive(Clone, Copy, PartialEq)]
enum EdgeKind {
    Exit,
    /// An effect moves the player.
    Move,
    /// To a section or choice from the place that offers it.
    Offer,
    Jump,
    /// From a choice to its own section.
    Return,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gating {
    Open,
    Gated,
    /// One of its tests can never pass.
    Shut,
}

impl Graph {
    /// The world must have no errors.
    pub fn of(world: &World, sources: &Sources, only: Option<Part>) -> Self {
        let mut graph = draw::draw(world, sources, only);
        graph.spread_reach();
        if let Some(part) = only {
            graph.keep(part);
        }
        graph
    }

    /// Layout starts at the first node, so the start comes first.
    fn nodes_from_start(&self) -> impl Iterator<Item = &Node> {
        self.nodes.iter().filter(|node| node.is_start).chain(self.nodes.iter().filter(|node| !node.is_start))
    }

    /// Marks all dialogue that a reached node leads to. VALIDATE has decided for the locations.
    fn spread_reach(&mut self) {
        let mut next = vec![Vec::new(); self.nodes.len()];
        self.edges.iter().filter(|edge| edge.gate != Gating::Shut).for_each(|edge| next[edge.from].push(edge.to));
        let mut pending: Vec<_> = (0..self.nodes.len()).filter(|&node| self.nodes[node].is_reached).collect();
        while let Some(from) = pending.pop() {
            for &to in &next[from] {
                let node = &mut self.nodes[to];
                if node.kind != NodeKind::Location && !std::mem::replace(&mut node.is_reached, true) {
                    pending.push(to);
                }
            }
        }
    }

    /// Keeps the part's nodes and edges, and any other node at which such an edge ends.
    fn keep(&mut self, part: Part) {
        self.edges.retain(|edge| edge.part == part);
        let belongs = |node: &Node| match node.kind {
            NodeKind::Location => part == Part::Map,
            NodeKind::Anywhere => false,
            _ => part == Part::Dialogue,
        };
        let mut is_kept: Vec<_> = self.nodes.iter().map(belongs).collect();
        self.edges.iter().flat_map(|edge| [edge.from, edge.to]).for_each(|node| is_kept[node] = true);
        let mut places = Vec::with_capacity(is_kept.len());
        for (node, is_kept) in std::mem::take(&mut self.nodes).into_iter().zip(is_kept) {
            places.push(self.nodes.len());
            self.nodes.extend(is_kept.then_some(node));
        }
        self.edges.iter_mut().for_each(|edge| (edge.from, edge.to) = (places[edge.from], places[edge.to]));
    }
}

impl Node {
    /// The marks are words as well as colours, so that they survive a grey print and can be searched for.
    fn lines(&self) -> impl Iterator<Item = &str> {
        let marks = [(self.is_start, "(start)"), (!self.is_reached && self.kind != NodeKind::End, "(unreachable)")];
        self.label.iter().map(String::as_str).chain(marks.into_iter().filter_map(|(is, mark)| is.then_some(mark)))
    }
}
