//! `urd graph`. Mermaid's lines are the shorter, so the shapes of graphs are tested on those.

use std::collections::HashMap;
use std::fs;

use assert_cmd::cargo::cargo_bin_cmd;
use pretty_assertions::assert_eq;
use tempfile::TempDir;

const HEAD: &str = "---\nworld: mill\nstart: Yard\ntypes:\n  T [portable]:\n    n: int(0, 9) = 0\n    s: string\n\
    entities:\n  @x: T\n---\n# Yard\n";

fn graph(body: &str, flags: &str) -> String {
    let mut command = cargo_bin_cmd!("urd");
    let run = command.args(["graph", "-"]).args(flags.split_whitespace()).write_stdin(format!("{HEAD}{body}")).assert();
    String::from_utf8(run.success().get_output().stdout.clone()).unwrap()
}

/// Each node's label, and each edge as `from ARROW label to` with the first line of its nodes.
fn shape(body: &str, flags: &str) -> (Vec<String>, Vec<String>) {
    let text = graph(body, &format!("--format mermaid {flags}"));
    let label = |line: &str| {
        let codes = [("#42;", "*"), ("#43;", "+"), ("#58;", ":"), ("#gt;", ">"), ("#quot;", "\""), ("<br>", " | ")];
        let written = line.split('"').nth(1).unwrap_or_default().to_owned();
        codes.iter().fold(written, |label, (code, plain)| label.replace(code, plain))
    };
    let (mut names, mut nodes, mut edges) = (HashMap::new(), Vec::new(), Vec::new());
    for line in text.lines().filter_map(|line| line.strip_prefix("  n")) {
        let (id, rest) = line.split_at(line.find(|letter: char| !letter.is_ascii_digit()).unwrap());
        if rest.contains(":::") {
            names.insert(id, label(line).split(" | ").next().unwrap().to_owned());
            nodes.push(label(line));
        } else {
            let (arrow, to) = (rest.split([' ', '|']).nth(1).unwrap(), rest.rsplit_once(" n").unwrap().1);
            edges.push(format!("{} {arrow} [{}] {}", names[id], label(line), names[to]));
        }
    }
    (nodes, edges)
}

#[test]
fn gates_are_spelled_as_written_without_their_comments() {
    let body =
        "-> up: Loft\n  ? @x.s == \"a // b\" // why\n  ? any:\n    @x in here // so\n    @x not in player\n# Loft\n";
    let label = "up | ? @x.s == \"a // b\" | ? @x in here | or @x not in player";
    assert_eq!(shape(body, "").1, [format!("Yard ==> [{label}] Loft")]);
}

#[test]
fn each_jump_has_the_tests_of_its_own_branch() {
    let body = "-> up: Loft\n  ? @x.n == 0\n== talk\n* Ask\n  ? @x.n == 1\n  -> talk\n  ? @x.n == 2\n  Hm.\n    \
        ? @x in here\n    -> up\n? @x.n == 3\n+ Go\n  ? @x.n != 4\n  * Run -> end\n-> rest\n== rest\n? @x.n == 5\n+ Nap\n# Loft\n";
    let (nodes, edges) = shape(body, "--only dialogue");
    let choices = ["* Ask | ? @x.n == 1 | or | ? @x.n == 2", "+ Go | ? @x.n == 3 | ? @x.n != 4", "* Run", "+ Nap"];
    assert_eq!(
        nodes,
        [&["Yard | (start)", "Loft", "== talk", "== rest | ? @x.n == 5"], &choices[..], &["end"]].concat()
    );
    let expected = [
        "== talk --- [] * Ask",
        "== talk --- [] + Go",
        "== talk --> [no choice left] == rest",
        "== rest --- [] + Nap",
        "* Ask -.-> [? @x.n == 1] == talk",
        "* Ask --> [up | ? @x.n == 2 | ? @x in here | ? @x.n == 0] Loft",
        "+ Go --- [] * Run",
        "* Run --> [] end",
        "Yard --- [] == talk",
    ];
    assert_eq!(edges, expected);
}

#[test]
fn what_play_cannot_get_to_is_marked_even_if_its_warning_is_allowed() {
    let body = "+ Row\n  > move player -> Isle\n  > @x.n = 2\n== first\n+ Never\n  ? @x.n > 5\n  -> secret\n\
        + Maybe\n  ? any:\n    @x.n > 5\n    @x.n == 2\n  -> called\n== secret\n== alone\n+ Again -> alone\n\
        == ping\n-> pong\n== pong\n-> ping\n# Isle\n# Cave\n-> out: Yard\n== echo\n== called\n\
        ## Day\n### Noon\nadvance: end\n### Night\n== dream\n";
    let nodes = shape(body, "--allow URD430,URD604").0;
    let lost: Vec<_> = nodes.iter().filter_map(|node| node.strip_suffix(" | (unreachable)")).collect();
    let never = "+ Never | ? @x.n > 5 | (never passes)";
    assert_eq!(lost, ["Cave", "Day", "Noon", "Night", "== secret", "== ping", "== pong", "== echo", "== dream", never]);
}

#[test]
fn the_map_alone_names_what_moves_the_player() {
    let body = "== talk\n+ Row\n  ? @x in here\n  > move player -> Isle\n  > move @x -> Yard\n# Isle\n\
        rule tide:\n  actor: @x always\n  where @x.n == 0\n  > move player -> Yard\n";
    let (nodes, edges) = shape(body, "--only map");
    assert_eq!(nodes, ["Yard | (start)", "Isle", "anywhere"]);
    assert_eq!(edges, ["Yard -.-> [+ Row | ? @x in here] Isle", "anywhere -.-> [rule tide | where @x.n == 0] Yard"]);
    assert_eq!(shape("-> up: Loft\n# Loft\n", "--only dialogue"), (vec![], vec![]));
}

#[test]
fn a_writers_text_stays_text() {
    let body = "# end\n# \"A\" \\N <b>&lt; 灯台\u{202E}\\\n# 1. `a` _b_ c_d $$ %% direction TB\n";
    let (dot, mermaid) = (graph(body, ""), graph(body, "--format mermaid"));
    assert!(dot.contains(r#"n2 [label="\"A\" \\N <b>&amp;lt; 灯台�\\\n(unreachable)","#), "{dot}");
    for node in [
        "n1[\"end<br>",
        "n2[\"#quot;A#quot; #92;N #lt;b#gt;#amp;lt#59; 灯台�#92;<br>",
        "n3[\"1#46; #96;a#96; #95;b#95; c_d #36;#36; #37;#37; direction#32;TB<br>",
    ] {
        assert!(mermaid.contains(node), "no {node} in {mermaid}");
    }
}

#[test]
fn a_large_gate_over_many_choices_gives_output_of_linear_size() {
    let size = |count: usize| {
        let tests = format!("? @x.s != \"{}\"\n", "a".repeat(count)).repeat(count);
        let choices: String = (0..count).map(|n| format!("+ Choice {n}\n")).collect();
        graph(&format!("== talk\nWell?\n{tests}{choices}"), "").len()
    };
    assert!(size(400) < size(200) * 21 / 10);
}

#[test]
fn the_output_file_is_replaced_only_by_a_whole_graph() {
    let folder = TempDir::new().unwrap();
    let run = |body: &str, output: &str| {
        fs::write(folder.path().join("a.urd.md"), format!("{HEAD}{body}")).unwrap();
        cargo_bin_cmd!("urd").current_dir(&folder).args(["graph", "a.urd.md", "-o", output]).assert()
    };
    run("", "a.mmd").success().stdout("");
    run("-> up: Nowhere\n", "a.mmd").code(1);
    assert_eq!(fs::read_to_string(folder.path().join("a.mmd")).unwrap(), graph("", "--format mermaid"));
    run("", "a.urd.md").code(2);
    run("", "a.svg").code(2);
}

#[test]
fn a_sequence_is_offered_by_its_location_and_a_section_by_its_phase() {
    let body = "## Day\n== chat\n-> late\n### Noon\n== lunch\n### Night\n== late\n";
    let offers: Vec<_> = shape(body, "").1.into_iter().filter(|edge| edge.contains("---")).collect();
    assert_eq!(offers, ["Yard --- [] Day", "Yard --- [] == chat", "Noon --- [] == lunch"]);
}
