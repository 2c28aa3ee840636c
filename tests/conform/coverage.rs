use pretty_assertions::assert_eq;

use crate::{Project, WORLD};

fn project(grammar: &str, valid: &str) -> Project {
    Project::of(&[("g.peg", grammar), ("corpus/valid/a", valid)])
}

/// Each as `kind text`.
fn unused(project: &Project) -> Vec<String> {
    let json = project.conform(&["--grammar", "g.peg", "--coverage", "--format", "json"]).json();
    let parts = json["coverage"][0]["unused"].as_array().unwrap().iter();
    parts.map(|part| ["kind", "text"].map(|key| part[key].as_str().unwrap()).join(" ")).collect()
}

#[test]
fn every_kind_of_part_is_counted() {
    let project = project("S <- ('a' / B) 'c'? 'd'* 'e'+\nB <- 'b'\nLost <- 'x'", "ae");
    assert_eq!(unused(&project), ["alternative B", "optional 'c'?", "repetition 'd'*", "rule B", "rule Lost"]);
    project.put("corpus/valid/b", "bcde");
    assert_eq!(unused(&project), ["rule Lost"]);
}

#[test]
fn backtracked_work_does_not_count() {
    assert_eq!(unused(&project("S <- A 'x' / 'ay'\nA <- 'a'", "ay")), ["alternative A 'x'", "rule A"]);
    assert_eq!(unused(&project("S <- ('a' B? ';')* 'ab'\nB <- 'b'", "a;ab")), ["optional B?", "rule B"]);
    assert_eq!(unused(&project("S <- A (A 'x')? 'a'\nA <- 'a'", "aa")), ["optional (A 'x')?"]);
}

#[test]
fn lookaheads_neither_count_nor_cover() {
    assert_eq!(unused(&project("S <- !(K / 'y') .\nK <- 'k' / L?  'l'\nL <- 'm'", "a")), [""; 0]);
    assert_eq!(unused(&project("S <- &A . A?\nA <- 'a'", "a")), ["optional A?", "rule A"]);
}

#[test]
fn only_accepted_valid_files_cover() {
    let project = project("S <- 'a' / 'b' / 'c'", "a");
    project.put("corpus/valid/refused", "b!");
    project.put("corpus/invalid/accepted", "c");
    assert_eq!(unused(&project), ["alternative 'b'", "alternative 'c'"]);
}

#[test]
fn the_outermost_unused_parts_are_shown_on_the_source() {
    let report = project("S\t← 'é' / ('b' 'c'?\r\n  'd')\r\n", "é").conform(&["--grammar", "g.peg", "--coverage"]);
    let lines = [
        "g.peg:1:15: unused alternative in S",
        "    1 | S ← 'é' / ('b' 'c'?",
        "      |            ^^^^^^^^",
        "coverage of g.peg: 50% (1/1 rules, 1/2 alternatives, 0/1 optionals, 0/0 repetitions)",
        "1 passed, 0 failed",
    ];
    assert_eq!((report.code, report.out.lines().collect::<Vec<_>>()), (Some(0), lines.to_vec()));
}

#[test]
fn nearly_whole_coverage_is_not_rounded_up() {
    let project = project(&format!("S <- {} 'b'?", "'a'? ".repeat(2500)), &"a".repeat(2500));
    let at_least = |least| project.conform(&["--grammar", "g.peg", "--min-coverage", least]);
    at_least("100").ends(1, "1 passed, 0 failed").says("is 99.9%, below the minimum of 100%");
    at_least("99.9").ends(0, "1 passed, 0 failed").says("coverage of g.peg: 99.9%");
}

#[test]
fn a_builtin_grammar_without_a_file_is_left_out() {
    let project = Project::of(&[("corpus/invalid/a.urd.md", "#\n")]);
    project.conform(&["--min-coverage", "1"]).ends(1, "1 passed, 0 failed").says("no valid file");
    let grammars = || project.conform(&["--coverage"]).out.matches("coverage of ").count();
    project.put("corpus/valid/a.urd.md", "# Hall\n");
    assert_eq!(grammars(), 1);
    project.put("corpus/worlds/a.urd.md", WORLD);
    assert_eq!(grammars(), 2);
}
