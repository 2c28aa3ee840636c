use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::sync::mpsc;

use crate::{PATIENCE, Project, Report};

const SUM: &str = "Sum <- Number ('+' Number)*\nNumber <- [0-9]+\n";

fn judge(project: &Project) -> Report {
    project.conform(&["--grammar", "g.peg"])
}

#[test]
fn only_its_own_syntax_cases_and_worlds_are_judged() {
    let project = Project::of(&[
        ("g.peg", SUM),
        ("corpus/valid/a.txt", "1+2"),
        ("corpus/valid/deeper/b", "3"),
        ("corpus/valid/c.urd.md", "4"),
        ("corpus/valid/c.tree", "the compiler's"),
        ("corpus/invalid/prefix.urd.md", "1+"),
        ("corpus/invalid/prefix.diagnostics", "the compiler's"),
        ("corpus/worlds/w/main.urd.md", "5"),
        ("corpus/worlds/w/rooms/cellar.urd.md", "6"),
        ("corpus/rejected/a.urd.md", "?"),
        ("corpus/other/valid/a.txt", "?"),
    ]);
    judge(&project).ends(0, "5 passed, 0 failed");
    project.put("corpus/worlds/w/rooms/cellar.urd.md", "6?");
    judge(&project).ends(1, "4 passed, 1 failed").says("FAIL worlds/w/main.urd.md").says("cellar.urd.md:1:2");
}

#[test]
fn a_rules_tree_is_blessed_and_compared() {
    let project = Project::of(&[("g.peg", SUM), ("corpus/valid/a.txt", "1+2")]);
    project.conform(&["--grammar", "g.peg", "--bless"]).ends(0, "1 passed, 0 failed").says("a.txt.rules");
    judge(&project).ends(0, "1 passed, 0 failed");
    project.put("g.peg", SUM.replace("Number", "Term"));
    judge(&project).ends(1, "0 passed, 1 failed").says("-  Number 1:1-1:2").says("+  Term 1:1-1:2");
}

#[test]
fn a_frontmatter_grammar_sees_only_frontmatter() {
    let project = Project::of(&[
        ("g.peg", "FrontmatterBody <- ('a' '\\r'? '\\n')+"),
        ("corpus/valid/a.urd.md", "---\r\na\r\n---  \r\nStory\r\n"),
        ("corpus/valid/none.urd.md", "Story\n"),
        ("corpus/valid/whole.txt", "a\n"),
        ("corpus/invalid/story.urd.md", "---\na\n---\n#\n"),
        ("corpus/invalid/whole.txt", "b\n"),
    ]);
    judge(&project).ends(0, "4 passed, 0 failed");
    project.put("corpus/valid/a.urd.md", "---\na\nab\n---");
    project.put("corpus/valid/none.urd.md", "---\na\n");
    judge(&project).ends(1, "2 passed, 2 failed").says("a.urd.md:3:2").says("never closed");
}

#[test]
fn a_parse_that_is_given_up_is_no_refusal() {
    let project = Project::of(&[
        ("g.peg", "Nest <- '(' Nest ')' / 'x'"),
        ("corpus/invalid/deep", &"(".repeat(100_000)),
        ("corpus/invalid/large", &"x".repeat(2 << 20)),
    ]);
    project.put("corpus/invalid/no-text", b"\xff");
    judge(&project).ends(1, "1 passed, 2 failed").says("'Nest'").says("size limit");
}

#[test]
fn a_faulty_grammar_is_reported() {
    let project = Project::of(&[("corpus/valid/a", "")]);
    assert_eq!(judge(&project).says("no such file").code, Some(1));
    project.put("g.peg", "A <- Missing");
    assert_eq!(judge(&project).says("g.peg:1:6").code, Some(1));
}

#[test]
fn watching_runs_again_on_a_save_of_the_grammar_or_a_case() {
    let project = Project::of(&[("g.peg", "A <- 'a'"), ("corpus/valid/a", "b")]);
    let mut command = Command::new(env!("CARGO_BIN_EXE_urd"));
    command.current_dir(&project.0).args(["conform", "--grammar", "g.peg", "--watch"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let (lines, (sender, receiver)) = (BufReader::new(child.stdout.take().unwrap()).lines(), mpsc::channel());
    std::thread::spawn(move || lines.map_while(Result::ok).try_for_each(|line| sender.send(line)));
    let prints = |wanted: &str| std::iter::from_fn(|| receiver.recv_timeout(PATIENCE).ok()).any(|line| line == wanted);

    let first = prints("0 passed, 1 failed");
    project.put("g.peg", "A <- [ab]");
    let second = prints("1 passed, 0 failed");
    project.put("corpus/invalid/c", "c");
    let third = prints("2 passed, 0 failed");
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!([first, second, third], [true; 3]);
}
