//! Random grammars and inputs: the translation must match what a plain interpreter matches, with the same tree.
//!
//! `URD_SEEDS=100000 cargo test --lib differential` searches for longer, and `URD_FIRST_SEED` elsewhere.

mod built_in;
mod model;
mod random;
mod signs;

use std::collections::BTreeMap;

use model::{Interpreter, Model, Node, Peg};
use random::Random;

use super::machine::Machine;
use super::refusal::Refusal;
use crate::peg::program::{Plan, Program};
use crate::peg::tree::Grammar;
use crate::peg::{self, pest_text};
use crate::syntax::{Nodes, Tree};

const SEEDS: u64 = 500;
const INPUTS_PER_PLAN: usize = 24;
const FUEL: usize = 20_000;
/// How often each rewrite must have been put to the test.
const FEWEST_USES: usize = 5;

type Tally = BTreeMap<&'static str, usize>;

fn nodes(nodes: Nodes<'_, usize>) -> Vec<Node> {
    let node = |node: crate::syntax::Node<'_, usize>| Node {
        rule: node.kind(),
        start: node.start(),
        end: node.end(),
        children: self::nodes(node.children()),
    };
    nodes.map(node).collect()
}

/// The pest text, read by pest's own parser, validator and optimiser, as the build has it read.
struct Text<'p> {
    vm: pest_vm::Vm,
    program: &'p Program,
}

impl<'p> Text<'p> {
    fn new(program: &'p Program, plan: &Plan) -> Result<Self, String> {
        let probes = plan.roots.iter().map(|&root| format!("probe{root} = ${{ {} ~ rest }}\n", program.names[root]));
        let text = format!("{}{}rest = @{{ ANY* }}\n", pest_text::write(program), probes.collect::<String>());
        let (_, rules) = pest_meta::parse_and_optimize(&text).map_err(|errors| errors[0].to_string())?;
        Ok(Self { vm: pest_vm::Vm::new(rules), program })
    }

    /// Where the match ends, and its nodes.
    fn parse(&self, root: usize, input: &str, plan: &Plan) -> Option<(usize, Vec<Node>)> {
        let probe = format!("probe{root}");
        let pairs = self.vm.parse(&probe, input).ok()?.next()?.into_inner();
        let end = pairs.clone().next_back()?.as_span().start();
        let id = |name: &str| self.program.names.iter().position(|known| known == name);
        let tree = Tree::new(pairs, |name| id(name).filter(|&id| plan.nodes.get(id) == Some(&true)));
        Some((end, nodes(tree.roots())))
    }
}

fn plans(grammar: &Grammar) -> [Plan; 3] {
    let as_built = Plan {
        roots: vec![0],
        absent: vec!['\r'],
        commonest: vec!['e', ' ', '/', 'a'],
        ..Plan::by_convention(grammar)
    };
    [Plan::all_rules(grammar), Plan::by_convention(grammar), as_built]
}

fn compare(seed: u64, random: &mut Random, model: &Model, grammar: &Grammar, plan: Plan, tally: &mut Tally) {
    let program = Program::new(grammar, &plan);
    let pest = pest_text::write(&program);
    let case = format!("seed {seed}, absent {:?}\n{}\n{pest}", plan.absent, model.text());
    let hinted = |absent: &[char], commonest: &[char]| Plan {
        nodes: plan.nodes.clone(),
        roots: plan.roots.clone(),
        absent: absent.to_vec(),
        commonest: commonest.to_vec(),
    };
    let mut signs = signs::signs(grammar, &plan, &program);
    for (sign, without) in [("absent", hinted(&[], &plan.commonest)), ("commonest first", hinted(&plan.absent, &[]))] {
        if !plan.absent.is_empty() && pest != pest_text::write(&Program::new(grammar, &without)) {
            signs.push(sign);
        }
    }
    let text = Text::new(&program, &plan).unwrap_or_else(|error| panic!("pest refuses {case}\n{error}"));
    let machine = Machine::with_plan(grammar, hinted(&plan.absent, &plan.commonest));
    for &root in plan.roots.iter().cycle().take(INPUTS_PER_PLAN) {
        let input = random.input(model, root).replace(&plan.absent[..], "");
        let mut interpreter = Interpreter { model, is_node: &plan.nodes, input: &input, fuel: FUEL };
        let mut found = Vec::new();
        let expected = interpreter.run(&Peg::Call(root), 0, &mut found).map(|end| (end, found));
        if interpreter.fuel == 0 {
            continue;
        }
        assert_eq!(text.parse(root, &input, &plan), expected, "pest text, rule {root} on {input:?}, {case}");
        let whole = expected.filter(|(end, _)| *end == input.len()).map(|(_, nodes)| nodes);
        let by_machine = match machine.parse(root, &input) {
            Ok(tree) => Some(nodes(tree.roots())),
            Err(Refusal::Mismatch { .. }) => None,
            Err(_) => panic!("the machine gave up, rule {root} on {input:?}, {case}"),
        };
        assert_eq!(by_machine, whole, "machine, rule {root} on {input:?}, {case}");
        signs.push(if whole.is_some() { "accepted" } else { "refused" });
    }
    signs.into_iter().for_each(|sign| *tally.entry(sign).or_default() += 1);
}

#[test]
fn the_translation_matches_what_a_plain_interpreter_matches() {
    let number = |name, usual| std::env::var(name).map_or(usual, |number| number.parse().expect(name));
    let first = number("URD_FIRST_SEED", 0);
    let mut tally = Tally::new();
    for seed in first..first + number("URD_SEEDS", SEEDS) {
        let mut random = Random::new(seed);
        let model = random.grammar();
        let grammar = peg::notation::read(&model.text()).unwrap_or_else(|fault| panic!("{fault:?}\n{}", model.text()));
        if peg::check::faults(&grammar).is_empty() {
            *tally.entry("grammars").or_default() += 1;
            for plan in plans(&grammar) {
                compare(seed, &mut random, &model, &grammar, plan, &mut tally);
            }
        }
    }
    println!("{tally:#?}");
    for rewrite in signs::REWRITES {
        assert!(tally.get(rewrite).is_some_and(|&uses| uses >= FEWEST_USES), "too little of {rewrite}: {tally:#?}");
    }
    assert!(tally["accepted"] * 5 > tally["refused"] && tally["refused"] * 5 > tally["accepted"], "{tally:#?}");
}

#[test]
fn pest_sees_no_left_recursion_behind_what_never_matches() {
    let grammar = peg::load("A <- ([] A)? 'a'").unwrap();
    let plan = Plan::all_rules(&grammar);
    let program = Program::new(&grammar, &plan);
    assert_eq!(Text::new(&program, &plan).unwrap().parse(0, "aa", &plan).map(|(end, _)| end), Some(1));
}
