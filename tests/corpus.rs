//! Our corpus, through the same runner that users have. `urd conform --bless` rewrites its expected results.

use std::fs;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn conform(arguments: &[&str]) -> String {
    let run = assert_cmd::cargo_bin_cmd!("urd").current_dir(ROOT).arg("conform").args(arguments).assert().success();
    String::from_utf8_lossy(&run.get_output().stdout).into_owned()
}

#[test]
fn the_corpus_passes_and_uses_every_part_of_every_grammar() {
    let report = conform(&["--min-coverage", "100"]);
    for grammar in fs::read_dir(format!("{ROOT}/grammar")).unwrap() {
        let line = format!("coverage of {}: 100%", grammar.as_ref().unwrap().file_name().display());
        assert!(report.contains(&line), "no '{line}' in:\n{report}");
    }
}

#[test]
fn the_frontmatter_grammar_alone_is_covered() {
    conform(&["--grammar", "grammar/urd-frontmatter.peg", "--min-coverage", "100"]);
}

#[test]
fn the_story_grammar_alone_gives_every_verdict() {
    conform(&["--grammar", "grammar/urd-schema-markdown.peg", "--min-coverage", "100"]);
}
