//! `urd play` with its choices on standard input.

use std::time::Duration;

use pretty_assertions::assert_eq;

use crate::{json_of, source};

const KNOCK: &str = "---\nworld: mill\nstart: Yard\n---\n# Yard\n* Knock\n  Nobody.\n+ Kneel\n";
const OPENING: &str = "# Yard\n\n  1. Knock\n  2. Kneel\n";
const KNOCKED: &str = "> 1. Knock\n\nNobody.\n\n  1. Kneel\n";

/// The exit code, standard output and standard error.
fn run(name: &str, file: impl AsRef<[u8]>, flags: &[&str], input: impl Into<Vec<u8>>) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), file).unwrap();
    let mut command = assert_cmd::cargo_bin_cmd!("urd");
    command.current_dir(&folder).timeout(Duration::from_secs(60)).args(["play", name]).args(flags);
    let output = command.write_stdin(input).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, err)
}

fn transcript(input: impl Into<Vec<u8>>) -> String {
    let (code, out, err) = run("mill.urd.md", KNOCK, &[], input);
    assert_eq!((code, &*err), (0, ""));
    out.strip_prefix(OPENING).unwrap().to_owned()
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn a_choice_is_its_number_or_its_words_however_the_input_was_saved() {
    for input in [
        "1",
        "1\n",
        " 1 \r\n",
        "\r1\r",
        "\u{FEFF}1\n",
        "// first\n\n1\n",
        "KNOCK\n",
        "kno\n",
        "1. Knock\n",
        "1\n:quit\n1\n",
    ] {
        assert_eq!(transcript(input).trim_end_matches("> :quit\n"), KNOCKED, "{input:?}");
    }
    assert_eq!(transcript(utf16("1\r\n\r\n")), KNOCKED);
    assert_eq!(transcript(""), "");
}

#[test]
fn a_bad_answer_is_asked_again() {
    for bad in ["0", "3", "-1", "99999999999999999999999", "1. Kneel", "sing"] {
        let complaint = format!("> {bad}\n'{bad}' is not on the menu. Type a number from 1 to 2, or :help.\n");
        assert_eq!(transcript(format!("{bad}\n1\n")), complaint + KNOCKED);
    }
    assert!(transcript("kn\n").contains("'kn' fits several items."));
    assert!(transcript(":sing\n").contains("There is no such command."));
    assert!(transcript(b"\xFF\x1B[2J\n".to_vec()).contains("'\u{FFFD}␛[2J' is not on the menu"));
}

#[test]
fn undo_goes_back_to_the_start() {
    assert_eq!(
        transcript("1\n:undo\n:undo\n"),
        format!("{KNOCKED}> :undo\n\n{OPENING}> :undo\nThere is nothing to undo.\n")
    );
}

#[test]
fn the_seed_decides_and_undo_restores_the_generator() {
    let body = "# Yard\n+ Draw\nrule draw:\n  actor: @bram action draw\n  selects it from [@rope, @lamp, @coin]\n  > @ida.pet = it\n";
    let draws = |flags: &[&str], round: &str| {
        let (_, out, _) = run("mill.urd.md", source("seed: -5\n", body), flags, round.repeat(12));
        out.lines().filter(|line| line.starts_with("@ida")).map(str::to_owned).collect::<Vec<_>>()
    };
    let own = draws(&[], "1\n:state\n");
    assert_eq!(own, draws(&["--seed", "-5"], "1\n:state\n"));
    assert_ne!(own, draws(&["--seed", "6"], "1\n:state\n"));
    assert_eq!(own, draws(&[], "1\n1\n:undo\n:undo\n1\n:state\n"));
}

#[test]
fn a_document_plays_as_its_source_does() {
    let json = json_of(KNOCK);
    for (name, bytes) in [("a.urd.json", json.clone().into_bytes()), ("a.JSON", utf16(&json)), ("a", json.into_bytes())]
    {
        assert_eq!(run(name, bytes, &[], "1\n"), (0, format!("{OPENING}{KNOCKED}"), String::new()));
    }
}

#[test]
fn what_cannot_be_played_fails_with_its_cause() {
    for (name, file, code, cause) in [
        ("a.json", include_str!("../../corpus/worlds/tavern/main.urd.json"), 1, "compile it with --extended"),
        ("a.json", "{\"world\": {", 1, "at line 1 column 11"),
        ("a.json", "{}", 1, "not a compiled Urd world"),
        ("a.urd.md", "# Yard\n-> up: Loft\n", 1, "URD312"),
        ("-", "", 2, "standard input is for the choices"),
    ] {
        let (own_code, out, err) = run(name, file, &[], "");
        assert!(own_code == code && out.is_empty() && err.contains(cause), "{own_code} {err}");
    }
}

#[test]
fn a_loop_fails_the_run() {
    let (code, out, err) = run("mill.urd.md", format!("{KNOCK}== echo\nHo.\n-> echo\n"), &[], "3\n1\n");
    assert!(out.ends_with("> 3. Echo\n\nHo.\n"), "{out}");
    assert_eq!((code, &*err), (1, "error: a loop never waits for the player: section mill/echo → section mill/echo\n"));
}

#[test]
fn commands_still_work_after_the_end() {
    let (code, out, _) = run("mill.urd.md", KNOCK.replace("+ Kneel\n", ""), &[], "1\n:state\n1\n:state\n");
    assert_eq!((code, out.split_once("Nobody.\n\n").unwrap().1), (0, "The end.\n> :state\n@player in yard\n"));
}

#[test]
fn a_world_cannot_steer_the_terminal() {
    let json = json_of(KNOCK).replace("Knock\"", "\\u001b[2J\"").replace("\"Yard\"", "\"\\u009b\\r\"");
    let (_, out, _) = run("a.json", json, &[], "1\n:why\n");
    assert!(out.contains("␛[2J: already taken") && !out.contains(|it: char| it.is_control() && it != '\n'), "{out:?}");
}
