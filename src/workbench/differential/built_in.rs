//! The parser that the build generated, against the same grammars loaded at run time, on the whole corpus
//! and on damaged pieces of it. This is what holds `build/peephole.rs` to the grammars.

use std::fmt::Debug;

use walkdir::WalkDir;

use crate::parse::{FRONTMATTER_GRAMMAR, FrontmatterRoot, STORY_GRAMMAR, StoryRoot};
use crate::peg::program::Plan;
use crate::peg::tree::Grammar;
use crate::source::decode::unify_line_ends;
use crate::syntax::{Nodes, Tree};
use crate::workbench::machine::Machine;
use crate::workbench::on_big_stack;

const RECOVERY: &str = include_str!("../../parse/story/recovery.peg");

/// Each node's depth, name and extent, in preorder.
type Outline = Vec<(usize, String, usize, usize)>;

fn outline<K: Copy>(nodes: Nodes<'_, K>, depth: usize, name: &dyn Fn(K) -> String) -> Outline {
    let mut lines = Vec::new();
    for node in nodes {
        let kind = name(node.kind());
        // The build leaves out the nodes inside this one.
        let inside = if kind == "EntityRef" { Vec::new() } else { outline(node.children(), depth + 1, name) };
        lines.push((depth, kind, node.start(), node.end()));
        lines.extend(inside);
    }
    lines
}

fn built_in<K: Copy + Debug>(tree: Option<Tree<K>>) -> Option<Outline> {
    tree.map(|tree| outline(tree.roots(), 0, &|kind| format!("{kind:?}")))
}

fn machine(grammar: &Grammar) -> Machine<'_> {
    Machine::with_plan(grammar, Plan::by_convention(grammar))
}

fn at_run_time(machine: &Machine<'_>, rule: &str, input: &str) -> Option<Outline> {
    let tree = machine.parse(machine.grammar.find(rule).unwrap(), input).ok()?;
    Some(outline(tree.roots(), 0, &|rule| machine.grammar.rules[rule].name.clone()))
}

/// Whether the file is well-formed, once both parsers have said the same of it.
fn agree(path: &str, text: &str, story: &Machine<'_>, frontmatter: &Machine<'_>) -> bool {
    let head = built_in(StoryRoot::Head.parse(text)).unwrap();
    let (head_text, content) = text.split_at(head.first().map_or(0, |&(.., end)| end));
    assert_eq!(at_run_time(story, "HEAD", head_text).as_ref(), Some(&head), "{path}");
    if let Some(&(.., start, end)) = head.get(1) {
        let body = &text[start..end];
        let whole = built_in(FrontmatterRoot::FrontmatterBody.parse(body));
        let whole = whole.filter(|nodes| nodes.first().is_none_or(|&(.., end)| end == body.len()));
        assert_eq!(at_run_time(frontmatter, "FrontmatterBody", body), whole, "{path}");
    }
    let lines = built_in(StoryRoot::Recovering.parse(content));
    assert_eq!(at_run_time(story, "Recovering", content), lines, "{path}");
    let is_unclosed = head.is_empty() && StoryRoot::Opening.parse(text).is_some();
    let is_well_formed = !is_unclosed && lines.unwrap().iter().all(|(_, kind, ..)| kind != "FailedLine");
    assert_eq!(at_run_time(story, "File", text).is_some(), is_well_formed, "{path}");
    is_well_formed
}

/// A few lines, as story or as frontmatter, with one character changed.
fn damaged_piece(text: &str, random: &mut fastrand::Rng) -> String {
    let lines = text.split_inclusive('\n').skip(random.usize(..=text.lines().count())).take(4);
    let mut piece: Vec<char> = lines.flat_map(str::chars).chain(['\n']).collect();
    let at = random.usize(..piece.len());
    let new = [random.char(' '..='~'), random.char('\u{80}'..='\u{3001}'), '\n', ' '][random.usize(..4)];
    piece.splice(at..at + random.usize(..2), [new]);
    let piece = String::from_iter(piece);
    let key = ["types", "entities", "world"][random.usize(..3)];
    if random.bool() { piece } else { format!("---\n{key}:\n{piece}\n---\n") }
}

#[test]
fn the_built_in_parser_and_the_run_time_one_agree_on_the_corpus() {
    let story = crate::peg::load(&format!("{STORY_GRAMMAR}\n{RECOVERY}")).unwrap();
    let frontmatter = crate::peg::load(FRONTMATTER_GRAMMAR).unwrap();
    let (story, frontmatter) = (machine(&story), machine(&frontmatter));
    let (mut verdicts, mut random) = (Vec::new(), fastrand::Rng::with_seed(1));
    for entry in WalkDir::new(concat!(env!("CARGO_MANIFEST_DIR"), "/corpus")) {
        let path = entry.unwrap().path().display().to_string();
        if path.ends_with(".urd.md") {
            let text = unify_line_ends(String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned());
            verdicts.push(on_big_stack(|| agree(&path, text.trim_start_matches('\u{FEFF}'), &story, &frontmatter)));
            let pieces: Vec<String> = (0..40).map(|_| damaged_piece(&text, &mut random)).collect();
            on_big_stack(|| pieces.iter().for_each(|piece| _ = agree(piece, piece, &story, &frontmatter)));
        }
    }
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}
