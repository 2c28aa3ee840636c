//! `urd grammar generate` and `urd grammar diff`, as a user runs them.

use std::collections::HashSet;
use std::fs;

use assert_cmd::cargo::cargo_bin_cmd;
use tempfile::TempDir;

const OURS: &str = include_str!("../grammar/urd-schema-markdown.peg");
const SUM: &str =
    "Sum <- Term ([-+] Term)*\nTerm <- Atom ('*' Atom)*\nAtom <- Number / '(' Sum ')'\nNumber <- [0-9]+\n";

struct Run {
    status: i32,
    out: String,
    err: String,
}

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn run(folder: &TempDir, arguments: &str) -> Run {
    let output = cargo_bin_cmd!("urd").current_dir(folder).arg("grammar").args(arguments.split(' ')).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

fn generate(grammar: &str, flags: &str) -> Run {
    run(&folder(&[("x.peg", grammar)]), &format!("generate x.peg {flags}"))
}

fn sentences(grammar: &str, count: usize) -> Vec<String> {
    let run = generate(grammar, &format!("--count {count} --format json"));
    let sentences: Vec<String> = serde_json::from_str(&run.out).expect(&run.err);
    assert_eq!(sentences.iter().collect::<HashSet<_>>().len(), count, "{grammar}");
    sentences
}

fn diff(old: &str, new: &str) -> String {
    assert_ne!(old, new);
    let run = run(&folder(&[("old.peg", old), ("new.peg", new)]), "diff old.peg new.peg");
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    run.out
}

#[test]
fn the_seed_decides_the_sentences() {
    let first = generate(SUM, "--seed 1 --count 20");
    assert_eq!((first.status, first.out.lines().count(), first.err.as_str()), (0, 20, ""));
    assert_eq!(first.out, generate(SUM, "--seed 1 --count 20").out);
    assert_ne!(first.out, generate(SUM, "--seed 2 --count 20").out);
}

#[test]
fn a_few_sentences_reach_a_rare_branch() {
    let chain: String = (0..30).map(|n| format!("R{n} <- 'x' / '.' R{}\n", n + 1)).collect();
    assert!(sentences(&format!("{chain}R30 <- 'rare'"), 31).iter().any(|text| text.ends_with("rare")));
}

#[test]
fn lookaheads_hold() {
    let counted = "S <- &(A 'c') 'a'+ B !.\nA <- 'a' A? 'b'\nB <- 'b' B? 'c'";
    for text in sentences(counted, 6) {
        assert_eq!(text, ["a", "b", "c"].map(|letter| letter.repeat(text.len() / 3)).concat());
    }
    assert!(sentences("S <- (![ -y] [ -z])+", 4).concat().chars().all(|letter| letter == 'z'));
    assert!(sentences(r#"S <- '"' [^"]* '"'"#, 50).concat().chars().all(|letter| matches!(letter, ' '..='~')));
}

#[test]
fn sparse_languages_give_as_many_as_asked() {
    for (grammar, count) in
        [("S <- 'a'*", 100), ("S <- '(' S ')' / 'x'", 60), ("S <- [0-9] [0-9]", 100), ("S <- .", 150)]
    {
        sentences(grammar, count);
    }
}

#[test]
fn grammars_that_explode_still_end() {
    sentences("S <- '(' S S S S ')' / 'x'", 50);
    sentences("E <- T '+' E / T '-' E / T\nT <- F '*' T / F '/' T / F\nF <- '(' E ')' / [0-9]+", 30);
}

#[test]
fn too_few_sentences_are_owned_up_to() {
    let few = generate("S <- 'a' / 'ab' / 'c'", "--count 5");
    assert_eq!((few.status, few.out.lines().collect::<HashSet<_>>()), (0, HashSet::from(["a", "c"])));
    assert!(few.err.contains("only 2 distinct sentences"), "{}", few.err);
    for grammar in ["S <- 'a' S", "S <- 'a'* 'a'", "S <- !'a' 'a'"] {
        let none = generate(grammar, "--count 1");
        assert_eq!((none.status, none.out.as_str()), (1, ""));
        assert!(none.err.contains("no sentence") && none.err.contains("'S'"), "{}", none.err);
    }
}

#[test]
fn the_rule_flag_picks_the_start() {
    assert!(generate(SUM, "--rule Number").out.lines().all(|line| line.parse::<u128>().is_ok()));
    let unknown = generate(SUM, "--rule Numbr");
    assert!(unknown.status == 2 && unknown.err.contains("'Number'"), "{}", unknown.err);
}

#[test]
fn control_characters_are_escaped_or_go_to_files() {
    let files = folder(&[("x.peg", r"S <- 'a\n\u0085'"), ("taken/0-0001.txt", "mine")]);
    assert_eq!(run(&files, "generate x.peg --count 1").out, "\"a\\n\\u0085\"\n");
    assert_eq!(run(&files, "generate x.peg --count 1 --out new").status, 0);
    assert_eq!(run(&files, "generate x.peg --count 1 --out taken").status, 1);
    let read = |name| fs::read_to_string(files.path().join(name)).unwrap();
    assert_eq!([read("new/0-0001.txt"), read("taken/0-0001.txt")], ["a\n\u{85}", "mine"]);
}

#[test]
fn a_diff_starts_with_the_smallest_change() {
    assert!(diff("S <- 'a'+", "S <- 'a' 'a'?").starts_with("\"aaa\": accepted -> rejected\n"));
    assert!(diff("S <- 'a' / 'ab'", "S <- 'ab' / 'a'").starts_with("\"ab\": rejected -> accepted\n"));
    let tree = diff("S <- A / B\nA <- [a-m]\nB <- [m-z]", "S <- B / A\nA <- [a-m]\nB <- [m-z]");
    assert!(tree.starts_with("\"m\": tree changed in S\n  old: A 1:1-1:2 \"m\"\n  new: B 1:1-1:2 \"m\"\n"), "{tree}");
}

#[test]
fn a_diff_finds_an_edit_to_a_rare_rule_without_a_corpus() {
    let edits = [
        ("'state_change' SP+ '@'?", "'state_change' SP+ '@'", "state_change"),
        (" / '%%%'", "", "\"%%%\": rejected -> accepted"),
        (" / '&&'", "", "&&"),
        ("➜", "", "➜"),
        (" / 'start') ':'", ") ':'", "start:"),
    ];
    std::thread::scope(|scope| {
        for (old, new, sign) in edits {
            scope.spawn(move || {
                let report = diff(OURS, &OURS.replace(old, new));
                assert!(report.lines().next().unwrap().contains(sign), "{old}: {report}");
            });
        }
    });
}

#[test]
fn a_diff_tells_a_node_from_a_lookahead_and_a_child_from_a_sibling() {
    assert!(diff("S <- &B 'x' B <- 'x'", "S <- B B <- 'x'").contains("tree changed"));
    assert!(diff("S <- A 'x' A <- B B <- ''", "S <- B A 'x' A <- '' B <- ''").contains("tree changed"));
    assert!(diff("S <- 'x'", "T <- 'x'").contains("tree changed"));
}

#[test]
fn another_wording_is_no_difference() {
    assert!(diff(OURS, &OURS.replace(" ← ", "\n  <- ")).starts_with("no differences"));
    assert!(diff(SUM, &SUM.replace("[0-9]+", "[0-9] [0-9]*")).starts_with("no differences"));
}

#[test]
fn a_diff_reads_a_corpus_or_a_plain_folder() {
    let new = SUM.replace("[-+]", "'+'");
    let inputs = [("corpus/valid/minus", "10-2"), ("corpus/valid/plus", "1+2"), ("plain/long", "1-2-3")];
    let files = folder(&[&[("old.peg", SUM), ("new.peg", &new)], &inputs[..]].concat());
    let by_default = run(&files, "diff old.peg new.peg").out;
    assert!(by_default.contains("minus: accepted -> rejected") && !by_default.contains("plus"), "{by_default}");
    assert!(run(&files, "diff old.peg new.peg plain").out.contains("long: accepted -> rejected"));
    assert_eq!(run(&files, "diff old.peg new.peg missing").status, 1);
}
