//! The command line, run as a user runs it.

use std::fs;
use std::path::PathBuf;
use std::process::Stdio;
use std::time::Duration;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};
use tempfile::TempDir;
use urd_compiler::Code;

const URD: &str = env!("CARGO_BIN_EXE_urd");
/// Five lines, so that a body starts on line 6.
const HEAD: &str = "---\nworld: inn\nstart: hall\n---\n# Hall\n";
const UNKNOWN_ENTITY: &str = "[@ada]\n";
const UNREACHABLE: &str = "# Attic\n";
/// Turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(60);

struct Folder(TempDir);

struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Folder {
    /// Holds a main.urd.md with this body.
    fn with(body: &str) -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("main.urd.md", &format!("{HEAD}{body}"));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, program: &str) -> assert_cmd::Command {
        let mut command = assert_cmd::Command::new(program);
        command.current_dir(self.0.path()).env_remove("URD_MESSAGE_FORMAT").env_remove("NO_COLOR").timeout(PATIENCE);
        command
    }

    fn urd(&self, arguments: &str) -> assert_cmd::Command {
        let mut command = self.command(URD);
        command.args(arguments.split_whitespace());
        command
    }

    fn run(&self, arguments: &str) -> Run {
        run(&mut self.urd(arguments))
    }
}

fn run(command: &mut assert_cmd::Command) -> Run {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code().expect("killed"), out: text(output.stdout), err: text(output.stderr) }
}

impl Run {
    #[track_caller]
    fn ends(self, code: i32, saying: &str) -> Self {
        assert!(self.code == code && self.err.contains(saying), "exit {}:\n{}", self.code, self.err);
        self
    }

    #[track_caller]
    fn quietly(self) -> Self {
        assert_eq!((self.code, &*self.err), (0, ""));
        self
    }

    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

#[test]
fn a_plain_file_name_means_compile() {
    let folder = Folder::with("Warm.\n");
    let compiled = folder.run("compile main.urd.md").quietly();
    assert_eq!(compiled.json()["locations"]["hall"]["description"], "Warm.");
    for arguments in ["main.urd.md", "--message-format short main.urd.md", "-o - main.urd.md", "-- main.urd.md"] {
        assert_eq!(folder.run(arguments).quietly().out, compiled.out, "{arguments}");
    }
    assert_eq!(folder.run("--extended main.urd.md").json()["locations"]["hall"]["x_name"], "Hall");
}

#[test]
fn bad_input_exits_1_with_no_json() {
    let folder = Folder::with(UNKNOWN_ENTITY);
    for (file, code) in [("main.urd.md", "URD301"), ("missing.urd.md", "URD100"), (".", "URD100")] {
        assert_eq!(folder.run(file).ends(1, code).out, "");
    }
}

#[test]
fn wrong_usage_exits_2() {
    let folder = Folder::with("");
    folder.run("").ends(2, "Usage:");
    folder.run("check").ends(2, "<FILE>");
    folder.run("chek main.urd.md").ends(2, "'check'");
    folder.run("main.urd.md --fast").ends(2, "'--fast'");
    folder.run("main.urd.md --allow URD999").ends(2, "not a diagnostic code");
    folder.run("main.urd.md --message-format xml").ends(2, "human, short, json");
}

#[test]
fn help_and_version_go_to_standard_output() {
    let folder = Folder::with("");
    assert!(folder.run("--help").quietly().out.contains("urd compile FILE"));
    assert_eq!(folder.run("--version").quietly().out, format!("urd {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn check_reports_on_every_file_and_writes_nothing() {
    let folder = Folder::with("");
    folder.write("bad.urd.md", &format!("{HEAD}{UNKNOWN_ENTITY}"));
    assert_eq!(folder.run("check main.urd.md").quietly().out, "");
    folder.run("check bad.urd.md missing.urd.md main.urd.md").ends(1, "URD301").ends(1, "URD100");
}

#[test]
fn parse_prints_the_tree_even_with_a_bad_line() {
    let folder = Folder::with("?@ada\n");
    assert_eq!(folder.run("parse main.urd.md").ends(1, "URD112").json()["content"][1]["type"], "ErrorNode");
    assert!(folder.run("parse main.urd.md --format tree").out.contains("\n  ErrorNode 6:1-6:6"));
}

#[test]
fn output_replaces_the_file_and_leaves_nothing_else() {
    let folder = Folder::with("");
    folder.write("out.json", "old");
    fs::hard_link(folder.path("out.json"), folder.path("held.json")).unwrap();
    assert_eq!(folder.run("main.urd.md -o out.json").quietly().out, "");
    assert_eq!(folder.read("out.json"), folder.run("main.urd.md").out);
    assert_eq!(folder.read("held.json"), "old", "a reader of the old file must never see it half written");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 3);
}

#[test]
fn errors_leave_the_old_output() {
    let folder = Folder::with(UNKNOWN_ENTITY);
    folder.write("out.json", "old");
    folder.run("main.urd.md -o out.json").ends(1, "URD301");
    assert_eq!(folder.read("out.json"), "old");
}

#[test]
fn output_is_never_a_source() {
    let folder = Folder::with("");
    folder.write("draft.txt", HEAD);
    folder.write("other.urd.md", HEAD);
    for (entry, output) in
        [("main.urd.md", "./main.urd.md"), ("main.urd.md", "other.urd.md"), ("draft.txt", "draft.txt")]
    {
        folder.run(&format!("{entry} -o {output}")).ends(2, "refusing");
        assert_eq!(folder.read(output), HEAD);
    }
    folder.run("main.urd.md -o new.urd.md").ends(2, "refusing");
    assert!(!folder.path("new.urd.md").exists());
}

#[test]
fn unwritable_output_exits_1() {
    Folder::with("").run("main.urd.md -o missing/out.json").ends(1, "cannot write 'missing/out.json'");
}

#[test]
fn standard_input_imports_from_the_working_directory() {
    let folder = Folder::with("");
    let compiled = run(folder.urd("-").write_stdin("---\nimport: main.urd.md\n---\n== talk\n+ Wait\n")).json();
    assert_eq!(compiled["world"]["start"], "hall");
    assert_eq!(compiled["dialogue"]["stdin/talk"]["choices"][0]["label"], "Wait");
}

#[test]
fn a_closed_pipe_is_no_failure() {
    // More than a pipe holds, so that a write fails whichever process is quicker.
    let folder = Folder::with(&"The hall goes on and on.\n".repeat(10_000));
    for command in ["compile", "parse"] {
        let mut urd = std::process::Command::new(URD);
        urd.arg(command).arg(folder.path("main.urd.md")).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = urd.spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn the_working_directory_changes_nothing() {
    let folder = Folder::with("");
    folder.write("inn/main.urd.md", "---\nworld: inn\nstart: hall\nimport: rooms/hall.urd.md\n---\n");
    folder.write("inn/rooms/hall.urd.md", "# Hall\n== talk\n+ Wait\n# Attic\n");
    let from = |directory: &str, entry: PathBuf| {
        let compiled = run(folder.urd("--message-format short").arg(entry).current_dir(folder.path(directory)));
        let Run { out, err, .. } = compiled.ends(0, "[warning] rooms/hall.urd.md:4:");
        (out, err)
    };
    let expected = from("inn", "main.urd.md".into());
    assert_eq!(from("", "inn/main.urd.md".into()), expected);
    assert_eq!(from("inn/rooms", "../main.urd.md".into()), expected);
    assert_eq!(from("", folder.path("inn/main.urd.md")), expected);
}

#[test]
fn human_shows_both_sites_help_and_a_count() {
    let report = Folder::with("# HALL\n").run("main.urd.md").ends(1, "URD304").err;
    for part in ["6 │ # HALL", "5 │ # Hall", "help: ", "\n1 error. "] {
        assert!(report.contains(part), "no {part:?} in:\n{report}");
    }
}

#[test]
fn human_underlines_the_right_place_after_wide_characters() {
    let report = Folder::with("* 日本語 -> @ada\n").run("main.urd.md").err;
    let indent = " ".repeat("* ".len() + 3 * 2 + " -> ".len());
    assert!(report.contains(&format!(" · {indent}────\n")), "{report}");
}

#[test]
fn short_is_one_line_with_place_help_and_code() {
    assert_eq!(
        Folder::with(UNKNOWN_ENTITY).run("main.urd.md --message-format short").err,
        "[error] main.urd.md:6:2: Unknown entity '@ada'. \
         Declare it under 'entities:', or import the file that does. (URD301)\n"
    );
}

#[test]
fn json_is_one_object_a_line() {
    let report = Folder::with("[@ada]\n# Hall\n").run("main.urd.md --message-format json").err;
    let records: Vec<Value> = report.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let [unknown, duplicate] = &records[..] else { panic!("{report}") };
    assert_eq!((&unknown["code"], &unknown["severity"]), (&json!("URD301"), &json!("error")));
    assert!(unknown["message"].is_string() && unknown["help"].is_string());
    assert_eq!(
        unknown["spans"],
        json!([{
            "file": "main.urd.md", "start_line": 6, "start_col": 2, "end_line": 6, "end_col": 6,
            "start": HEAD.len() + 1, "end": HEAD.len() + 5, "primary": true,
        }])
    );
    assert_eq!(duplicate["spans"][1]["start_line"], 5);
}

#[test]
fn the_environment_sets_the_format_unless_the_flag_does() {
    let folder = Folder::with(UNKNOWN_ENTITY);
    let with = |format, arguments| run(folder.urd(arguments).env("URD_MESSAGE_FORMAT", format));
    with("short", "main.urd.md").ends(1, "[error] ");
    with("short", "main.urd.md --message-format json").ends(1, "{\"code\":");
    with("", "main.urd.md").ends(1, "\n1 error. ");
}

#[test]
fn control_sequences_never_reach_the_terminal() {
    const SEQUENCES: &str = "\x1b[2J\x1b]0;title\x07\u{9b}1m\x08\x7f\u{202e}";
    let is_obeyed = |c: char| c != '\n' && c.is_control() || c == '\u{202e}';
    let folder = Folder::with(&format!("? {SEQUENCES}\n-> up: A{SEQUENCES}\n"));
    for arguments in ["check", "check --message-format short", "check --message-format json", "parse --format tree"] {
        let Run { out, err, .. } = folder.run(&format!("{arguments} main.urd.md")).ends(1, "URD112");
        assert!(!out.contains(is_obeyed) && !err.contains(is_obeyed), "{arguments}: {out:?} {err:?}");
    }
    for (arguments, code) in [("check", 1), ("main.urd.md", 2)] {
        let err = run(folder.urd(arguments).arg(format!("{SEQUENCES}.urd.md"))).ends(code, "title").err;
        assert!(!err.contains(is_obeyed), "{err:?}");
    }
}

#[test]
fn allow_and_deny_change_what_a_warning_does() {
    let folder = Folder::with(UNREACHABLE);
    let with = |flags| folder.run(&format!("main.urd.md --message-format short {flags}"));
    with("").ends(0, "[warning]");
    with("--allow URD430").quietly();
    with("--allow URD501 --allow 602,urd430").quietly();
    with("--deny URD501").ends(0, "[warning]");
    assert_eq!(with("--deny URD430").ends(1, "[error]").out, "");
    with("--deny warnings").ends(1, "[error]");
    with("--deny warnings --allow URD430").quietly();
    with("--deny URD430 --allow URD430").ends(1, "[error]");
}

#[test]
fn an_error_cannot_be_allowed() {
    Folder::with(UNKNOWN_ENTITY).run("main.urd.md --allow URD301").ends(1, "URD301");
}

#[test]
fn only_human_caps_warnings_and_it_puts_errors_last() {
    let attics: String = (1..=12).map(|number| format!("# Attic {number}\n")).collect();
    let folder = Folder::with(&format!("{UNKNOWN_ENTITY}{attics}"));
    let report = folder.run("main.urd.md").ends(1, "7 more URD430 warnings; `--message-format short`").err;
    assert_eq!(report.matches("warning URD430").count(), 5);
    assert!(report.find("error URD301") > report.rfind("URD430"), "{report}");
    assert!(report.contains("1 error, 12 warnings."), "{report}");
    for format in ["short", "json"] {
        assert_eq!(folder.run(&format!("main.urd.md --message-format {format}")).err.lines().count(), 13);
    }
}

#[test]
fn explain_gives_one_code_or_lists_all() {
    let folder = Folder::with("");
    assert!(folder.run("explain URD112").quietly().out.starts_with("URD112 (error): Unrecognised line\n\nA line"));
    assert_eq!(folder.run("explain").quietly().out.lines().count(), Code::all().count());
    folder.run("explain URD999").ends(2, "`urd explain` lists them");
}

#[test]
fn completions_know_the_options() {
    let folder = Folder::with("");
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(folder.run(&format!("completions {shell}")).quietly().out.contains("message-format"), "{shell}");
    }
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::{Folder, HEAD, URD, fs, run};

    #[test]
    fn output_goes_through_a_link_and_keeps_permissions() {
        let folder = Folder::with("");
        folder.write("build/real.json", "old");
        fs::set_permissions(folder.path("build/real.json"), fs::Permissions::from_mode(0o640)).unwrap();
        for (link, target) in [("link.json", "build/real.json"), ("dangling.json", "build/new.json")] {
            symlink(target, folder.path(link)).unwrap();
            folder.run(&format!("main.urd.md -o {link}")).quietly();
            assert!(folder.path(link).is_symlink());
            assert_eq!(folder.read(target), folder.run("main.urd.md").out);
        }
        assert_eq!(fs::metadata(folder.path("build/real.json")).unwrap().permissions().mode() & 0o777, 0o640);
    }

    #[test]
    fn a_link_to_a_source_is_refused_as_output() {
        let folder = Folder::with("");
        symlink("main.urd.md", folder.path("out.json")).unwrap();
        folder.run("main.urd.md -o out.json").ends(2, "refusing");
        assert_eq!(folder.read("main.urd.md"), HEAD);
    }

    #[test]
    fn a_named_pipe_is_refused_without_waiting() {
        let folder = Folder::with("");
        folder.write("main.urd.md", "---\nimport: pipe.urd.md\n---\n");
        folder.command("mkfifo").arg("pipe.urd.md").assert().success();
        folder.run("main.urd.md").ends(1, "URD214");
        folder.run("pipe.urd.md").ends(1, "URD100");
    }

    #[test]
    fn a_huge_sparse_file_is_refused() {
        let folder = Folder::with("");
        folder.write("main.urd.md", "---\nimport: huge.urd.md\n---\n");
        fs::File::create(folder.path("huge.urd.md")).unwrap().set_len(10 << 30).unwrap();
        folder.run("huge.urd.md").ends(1, "URD103");
        folder.run("main.urd.md").ends(1, "URD103");
    }

    #[test]
    fn endless_standard_input_is_refused() {
        run(Folder::with("").command("sh").args(["-c", "yes | \"$0\" -", URD])).ends(1, "URD103");
    }

    /// util-linux's `script` supplies the terminal.
    #[cfg(target_os = "linux")]
    #[test]
    fn colour_needs_a_terminal_and_yields_to_no_color() {
        let folder = Folder::with(super::UNKNOWN_ENTITY);
        assert!(!folder.run("main.urd.md").err.contains('\x1b'));
        if folder.command("script").arg("--version").ok().is_err() {
            return eprintln!("not tried on a terminal: `script` is not installed");
        }
        let is_coloured = |variables: &str| {
            let line = format!("env TERM=xterm {variables} '{URD}' main.urd.md");
            let shown = run(folder.command("script").args(["-qc", &line, "typescript"])).out;
            assert!(shown.contains("URD301"), "{shown}");
            shown.contains('\x1b')
        };
        assert!(is_coloured("") && is_coloured("NO_COLOR="));
        assert!(!is_coloured("NO_COLOR=1") && !is_coloured("TERM=dumb"));
    }
}

#[test]
fn render_replaces_its_output_only_with_a_whole_page() {
    let folder = Folder::with("");
    folder.write("lore.crv", "*Osk* [^a]\n");
    folder.write("lore.txt", "*Osk*\n");
    folder.write("lore.html", "old");
    folder.run("render lore.crv -o lore.html --deny warnings").ends(1, "URD832");
    folder.run("render missing.crv -o lore.html").ends(1, "URD100");
    folder.run("render main.urd.md -o lore.html").ends(2, "only Carve");
    assert_eq!(folder.read("lore.html"), "old");
    for source in ["lore.txt", "lore.crv", "main.urd.md"] {
        folder.run(&format!("render lore.txt -o {source}")).ends(2, "names a source file");
    }
    assert_eq!(folder.run("render lore.crv -o lore.html").ends(0, "URD832").out, "");
    assert_eq!(folder.read("lore.html"), "<p><strong>Osk</strong> [^a]</p>\n");
}

#[test]
fn a_file_of_another_kind_is_not_compiled_as_prose() {
    let folder = Folder::with("");
    for (name, kind) in [("world.urd.json", "is JSON"), ("note.gloss", "is Gloss")] {
        folder.write(name, "{}\n");
        assert_eq!(folder.run(&format!("graph {name}")).ends(1, kind).out, "");
    }
}
