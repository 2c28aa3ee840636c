//! `urd parse` with a grammar, a trace or a profile.

use std::fs;
use std::process::Command;
use std::time::Duration;

use pretty_assertions::assert_eq;
use tempfile::TempDir;

const URD: &str = env!("CARGO_BIN_EXE_urd");
const SUM: &str = "Sum <- Number '+' Sum\n  / Number\nNumber <- [0-9]+\n";
/// Turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(120);

fn folder(grammar: &str, input: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("x.peg"), grammar).unwrap();
    fs::write(folder.path().join("in.txt"), input).unwrap();
    folder
}

fn command(folder: &TempDir, flags: &str) -> Command {
    let mut command = Command::new(URD);
    command.current_dir(folder.path()).args(["parse", "--message-format=short"]).args(flags.split_whitespace());
    command
}

/// Standard output, once the exit code and standard error are as expected.
#[track_caller]
fn parse(grammar: &str, input: &str, flags: &str, code: i32, saying: &str) -> String {
    let folder = folder(grammar, input);
    let command = command(&folder, &format!("in.txt {flags}"));
    let output = assert_cmd::Command::from_std(command).timeout(PATIENCE).output().unwrap();
    let err = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.code() == Some(code) && err.contains(saying), "{}:\n{err}", output.status);
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn the_tree_has_the_authors_rules() {
    let tree: serde_json::Value = serde_json::from_str(&parse(SUM, "1+23", "--grammar x.peg", 0, "")).unwrap();
    assert_eq!(tree["type"], "Sum");
    assert_eq!(tree["children"][1]["children"][0]["text"], "23");
    assert_eq!(parse(SUM, "23", "--grammar x.peg --rule Number --format tree", 0, ""), "Number 1:1-1:3 text=\"23\"\n");
}

#[test]
fn failures_name_their_place_and_cause() {
    assert_eq!(parse(SUM, "1+x", "--grammar x.peg", 1, "in.txt:1:3: The input does not match: expected [0-9]"), "");
    parse("A <- B", "", "--grammar x.peg", 1, "x.peg:1:6");
    parse(SUM, "1", "--grammar none.peg", 1, "none.peg");
    parse(SUM, "1", "--grammar x.peg --rule numbr", 2, "'x.peg' has no rule 'numbr'. Did you mean 'Number'?");
    parse(SUM, "1", "--grammar x.peg --rule Product", 2, "Use Sum or Number.");
}

#[test]
fn an_expectation_names_the_rule_that_it_is_written_in_and_leaves_out_spacing() {
    let grammar =
        "All <- _ Value !.\nValue <- List / 'yes' / 'no' / Sign\nList <- '[' ']'\nSign <- [-+ab]\n_ <- [ \\t]*";
    let expected = r"expected '[' (in List), 'yes' / 'no' (in Value) or [+\-ab] (in Sign), but found '?'";
    parse(grammar, " ?", "--grammar x.peg", 1, expected);
    parse("A <- 'a' Gap 'b'\nGap <- ' '+", "ab", "--grammar x.peg", 1, "expected ' ' (in Gap), but");
}

#[test]
fn a_last_line_end_that_the_grammar_does_not_take_is_explained() {
    parse(SUM, "1+2\n", "--grammar x.peg", 1, "`echo` end the last line");
    parse(SUM, "1+\n", "--grammar x.peg", 1, "--trace");
}

#[test]
fn the_grammar_may_be_standard_input() {
    let folder = folder("", "7");
    let run = |flags| assert_cmd::Command::from_std(command(&folder, flags)).write_stdin("N <- [0-9]").assert();
    run("--grammar - --format tree in.txt").success().stdout("N 1:1-1:2 text=\"7\"\n");
    run("--grammar - -").code(2);
}

#[test]
fn the_output_of_a_deep_tree_grows_in_step_with_it() {
    let print = |depth: usize, format: &str| {
        let input = "(".repeat(depth) + &")".repeat(depth);
        parse("List <- '(' List? ')'", &input, &format!("--grammar x.peg --format {format}"), 0, "")
    };
    for format in ["json", "tree"] {
        assert!(print(2_000, format).len() < print(1_000, format).len() * 22 / 10, "{format}");
    }
    assert!(print(102, "tree").contains("[101] List 1:102-1:104"));
    let json = print(150, "json");
    assert_eq!(json.matches("\"List\"").count(), 150);
    serde_json::from_str::<serde::de::IgnoredAny>(&json).unwrap();
}

#[test]
fn without_a_grammar_the_flags_use_ours() {
    assert!(parse("", "# Yard\n", "--rule Heading --format tree", 0, "").contains("LocationHeading 1:1-2:1"));
    for flag in ["--trace", "--profile"] {
        assert!(parse("", "# Yard\n", flag, 0, "").contains("(urd-schema-markdown.peg:"));
    }
}

#[test]
fn a_trace_goes_by_the_lines_of_both_files_and_is_safe_to_show() {
    let trace = parse("Lines <- Line+\nLine <- 'a'\n  '\\n'", "a\na\x1B", "--grammar x.peg --trace", 1, "in.txt:2:2");
    assert!(trace.contains("in.txt:2 │ a␛\n    2:1    Line  (x.peg:2)\n"), "{trace}");
    assert!(trace.contains(r#"2:2      expected '\n', found "\u{1b}"  (x.peg:3)"#), "{trace}");
}

#[test]
fn a_long_trace_keeps_its_end() {
    let trace = parse("All <- ('a' / 'b')* '.'", &"b".repeat(50_000), "--grammar x.peg --trace", 1, "1:50001");
    assert!(trace.lines().count() < 5_010 && trace.contains("… 45005 steps left out …"));
    assert!(trace.contains("expected '.', found the end of the input"));
}

#[test]
fn a_profile_counts_calls_failures_repeats_and_backtracking() {
    let profile =
        parse("A <- B 'x' / B 'y' / C / B .\nB <- 'é' [ü]\nC <- &B 'c'", "éüz", "--grammar x.peg --profile", 0, "");
    let rows: Vec<_> =
        profile.lines().skip(1).map(|row| row.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(rows, ["4 0 3 0 0 B (x.peg:2)", "1 0 0 2 8 A (x.peg:1)", "1 1 0 0 0 C (x.peg:3)", "6 1 3 2 8 in all"]);
}

#[test]
fn an_explicit_format_keeps_the_tree_on_standard_output() {
    let tree = parse(SUM, "1", "--grammar x.peg --profile --format json", 0, "backtracks");
    assert_eq!(tree, parse(SUM, "1", "--grammar x.peg", 0, ""));
}

#[test]
fn exponential_backtracking_ends_and_names_the_rule() {
    let grammar = "Top <- Nest\nNest <- Open Nest ')' / Open Nest ']' / 'x'\nOpen <- '('";
    let profile =
        parse(grammar, &"(".repeat(60), "--grammar x.peg --profile", 1, "The rule 'Nest' backtracks too much");
    assert!(profile.contains("Nest (x.peg:2)"));
}

#[test]
fn very_deep_input_ends_and_names_the_rule() {
    let grammar = "Top <- List\nList <- '[' List? ']'";
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    for flags in ["--grammar x.peg", "--grammar x.peg --trace --profile"] {
        parse(grammar, &nested(400_000), flags, 1, "nested too deeply in the rule 'List'");
    }
    assert_eq!(parse(grammar, &nested(3_000), "--grammar x.peg --format tree", 0, "").lines().count(), 3_001);
}
