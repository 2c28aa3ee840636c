//! What our grammars accept, PARSE lowers to an AST with no ErrorNode.
//!
//! Two things are beyond the story grammar, so a sentence is not used quite as drawn. A PEG cannot compare the
//! indentation of lines, so that is laid anew from the sentence's tree. And the grammar takes any lines as
//! frontmatter, so those are drawn from the frontmatter's own grammar. The few that pass the compiler's limit on
//! nesting are counted and let off.

use super::Generator;
use crate::parse::{FRONTMATTER_GRAMMAR, STORY_GRAMMAR};
use crate::peg::tree::{Grammar, RuleId};
use crate::syntax::Nodes;
use crate::workbench::machine::Machine;
use crate::workbench::on_big_stack;
use crate::{Code, Entry, peg, syntax_check};

const COUNT: usize = 1_000;

/// A node's rule, and where it starts and ends.
type Placed<'g> = (&'g str, usize, usize);

fn flatten<'g>(grammar: &'g Grammar, nodes: Nodes<'_, RuleId>, placed: &mut Vec<Placed<'g>>) {
    for node in nodes {
        placed.push((&grammar.rules[node.kind()].name, node.start(), node.end()));
        flatten(grammar, node.children(), placed);
    }
}

/// Sentences of `rule`, each line at the level that `level_at` gives for the offset of its first character.
fn relaid(machine: &Machine, rule: &str, level_at: fn(&[Placed], usize) -> usize) -> Vec<String> {
    let rule = machine.grammar.find(rule).unwrap();
    let relay = |text: String| {
        let mut placed = Vec::new();
        flatten(machine.grammar, machine.parse(rule, &text).unwrap().roots(), &mut placed);
        let (mut result, mut end) = (String::new(), 0);
        for line in text.split_inclusive(['\r', '\n']) {
            end += line.len();
            let words = line.trim_start_matches(' ');
            let is_blank = words.trim_end_matches(['\r', '\n']).is_empty();
            result +=
                &if is_blank { line.to_owned() } else { "  ".repeat(level_at(&placed, end - words.len())) + words };
        }
        result
    };
    Generator::new(machine.grammar, rule, 1).sentences(machine, COUNT).into_iter().map(relay).collect()
}

/// What follows a choice goes under it, so that nesting is tried too.
fn story_level(placed: &[Placed], at: usize) -> usize {
    let is_body =
        |&(rule, start, end): &Placed| matches!(rule, "RuleBlock" | "OrConditionBlock") && start < at && at < end;
    let choices = placed.iter().filter(|&&(rule, _, end)| rule == "ChoiceLine" && end <= at).count();
    choices % 3 + usize::from(placed.iter().any(is_body))
}

fn frontmatter_level(placed: &[Placed], at: usize) -> usize {
    let level = |&(rule, start, end): &Placed| match rule {
        "PropertyDef" if start == at => 2,
        "TypesBlock" | "EntitiesBlock" | "KeyBlock" if start < at && at < end => 1,
        _ => 0,
    };
    placed.iter().map(level).max().unwrap_or(0)
}

#[test]
fn generated_sentences_lower_with_no_error_node() {
    on_big_stack(|| {
        let [story, frontmatter] = [STORY_GRAMMAR, FRONTMATTER_GRAMMAR].map(|text| peg::load(text).unwrap());
        let machine = Machine::new(&story);
        let stories = relaid(&machine, "Content", story_level);
        let heads = relaid(&Machine::new(&frontmatter), "FrontmatterBody", frontmatter_level);
        assert_eq!((stories.len(), heads.len()), (COUNT, COUNT));
        let (mut faults, mut too_deep) = (Vec::new(), 0);
        for (index, (story, head)) in stories.iter().zip(&heads).enumerate() {
            let text = if index % 4 == 0 { story.clone() } else { format!("---\n{head}\n---\n{story}") };
            assert!(machine.parse(0, &text).is_ok(), "{text:?} is no longer a sentence");
            let entry = Entry { folder: "".into(), name: "drawn.urd.md".into(), bytes: Ok(text.clone().into()) };
            let parsed = syntax_check::run(entry);
            let mut tree = Vec::new();
            parsed.view.unwrap().write_tree(&mut tree, &parsed.sources).unwrap();
            let error = parsed.diagnostics.iter().find(|diagnostic| diagnostic.is_error());
            if error.is_some_and(|error| error.code == Code::NESTED_TOO_DEEPLY) {
                too_deep += 1;
            } else if error.is_some() || String::from_utf8(tree).unwrap().contains("ErrorNode") {
                faults.push(format!("{text:?}: {:?}", error.map(|error| &error.message)));
            }
        }
        assert!(too_deep < COUNT / 100, "{too_deep} sentences are nested too deeply");
        faults.sort_by_key(String::len);
        assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults[..faults.len().min(10)].join("\n"));
    });
}
