use crate::{Project, Report, WORLD};

fn by_script(project: &Project, script: &str) -> Report {
    project.put("other.sh", script);
    project.conform(&["--compiler", "sh other.sh {}"])
}

#[test]
fn our_own_compiler_conforms() {
    let command = format!("'{}' compile --message-format short {{}}", env!("CARGO_BIN_EXE_urd"));
    let report = Project::of(&[]).conform(&[concat!(env!("CARGO_MANIFEST_DIR"), "/corpus"), "--compiler", &command]);
    assert_eq!(report.code, Some(0), "{}", report.out);
}

#[test]
fn json_is_compared_by_meaning() {
    let project = Project::of(&[("corpus/worlds/a.urd.md", WORLD), ("corpus/worlds/a.urd.json", r#"{"a":1,"b":2}"#)]);
    by_script(&project, r#"echo '{ "b": 2.0, "a": 1 }'"#).ends(0, "1 passed, 0 failed");
    by_script(&project, r#"echo '{ "b": 3, "a": 1 }'"#).ends(1, "0 passed, 1 failed").says(r#"+  "b": 3"#);
    by_script(&project, "echo done").ends(1, "0 passed, 1 failed").says("not JSON");
}

#[test]
fn codes_are_compared_and_a_crash_is_no_refusal() {
    let project = Project::of(&[("corpus/rejected/a.urd.md", ""), ("corpus/rejected/a.diagnostics", "x (URD301)\n")]);
    by_script(&project, "echo 'URD301: in other words' >&2; exit 1").ends(0, "1 passed, 0 failed");
    by_script(&project, "echo URD302 >&2; exit 1").ends(1, "0 passed, 1 failed").says("-URD301");
    by_script(&project, "echo URD301 >&2; exit 101").ends(1, "0 passed, 1 failed").says("crashed");
    project.conform(&["--compiler", "./absent"]).ends(1, "0 passed, 1 failed").says("cannot run './absent'");
}

#[test]
fn a_slow_compiler_is_stopped() {
    let project = Project::of(&[("corpus/invalid/a.urd.md", ""), ("slow.sh", "sleep 600")]);
    project.conform(&["--compiler", "sh slow.sh", "--timeout", "0.1"]).ends(1, "0 passed, 1 failed").says("timed out");
}

#[test]
fn the_file_name_is_one_argument() {
    let project = Project::of(&[("corpus/valid/it's $HOME; a b.urd.md", "")]);
    by_script(&project, r#"test $# = 1 && test -f "$1""#).ends(0, "1 passed, 0 failed");
}
