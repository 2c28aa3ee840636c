use std::fs;
use std::process::Stdio;

use serde_json::{Value, json};
use wait_timeout::ChildExt;

use super::{Folder, PATIENCE};

const MAIN: &str = "main.urd.md";
const ALONE: &str = "---\nworld: mill\nstart: Yard\n---\n# Yard\n";
const IMPORTING: &str = "---\nworld: mill\nstart: Yard\nimport: ./up/stairs/loft.urd.md\n---\n# Yard\n-> up: Loft\n";
const LOFT: &str = "up/stairs/loft.urd.md";

#[test]
fn a_failed_build_keeps_the_last_good_output() {
    let folder = Folder::with(&[(MAIN, ALONE)]);
    let watch = folder.watch("main.urd.md -o out.json");
    watch.runs("Wrote 'out.json'");
    watch.rests();
    let good = folder.read("out.json");
    folder.append(MAIN, "-> up: Loft\n");
    watch.runs("(URD312)\nLeft 'out.json' as it was.");
    fs::remove_file(folder.path(MAIN)).unwrap();
    watch.runs("URD100");
    assert_eq!(folder.read("out.json"), good);
    folder.save(MAIN, &format!("{ALONE}Mud.\n"));
    watch.runs("Wrote");
    assert!(folder.read("out.json").contains("Mud."));
}

#[test]
fn the_watched_files_follow_the_imports() {
    let folder = Folder::with(&[("w/main.urd.md", ALONE)]);
    let loft = format!("w/{LOFT}");
    let watch = folder.watch("compile w/main.urd.md");
    watch.runs("\"yard\"");
    folder.save("w/main.urd.md", IMPORTING);
    watch.runs("was not found");
    folder.save(&loft, "---\nimport: ../../cast.urd.md\n---\n# Loft\n");
    watch.runs("'cast.urd.md' was not found");
    folder.save("w/cast.urd.md", "");
    watch.runs("\"loft\"");
    folder.append(&loft, "Flour.\n");
    watch.runs("Flour.");
    fs::rename(folder.path("w/up"), folder.path("w/away")).unwrap();
    watch.runs("was not found");
    fs::rename(folder.path("w/away"), folder.path("w/up")).unwrap();
    watch.runs("Flour.");
    folder.save("w/main.urd.md", ALONE);
    watch.runs("\"yard\"");
    folder.append(&loft, "Dust.\n");
    watch.rests();
}

#[test]
fn check_watches_every_world_and_notation() {
    let folder = Folder::with(&[(MAIN, IMPORTING), (LOFT, "# Loft\n"), ("other.urd.md", ALONE), ("a.gloss", "Text")]);
    let watch = folder.watch("check main.urd.md other.urd.md a.gloss");
    watch.runs("No errors.");
    folder.append(LOFT, "-> down: Cellar\n");
    watch.runs("'Cellar'");
    folder.append("other.urd.md", "[@nobody]\n");
    watch.runs("nobody");
    fs::remove_file(folder.path("a.gloss")).unwrap();
    watch.runs("Cannot read 'a.gloss'");
}

#[test]
fn json_messages_are_all_json_and_mark_the_end_of_each_run() {
    let folder = Folder::with(&[(MAIN, IMPORTING)]);
    let watch = folder.watch("main.urd.md -o out.json --message-format json");
    let run =
        || watch.until("event").lines().map(|line| serde_json::from_str(line).expect(line)).collect::<Vec<Value>>();
    let failed = run();
    assert_eq!(failed[0]["code"], "URD201");
    assert_eq!(failed[1..], [json!({ "event": "finished", "succeeded": false })]);
    folder.save(LOFT, "# Loft\n");
    assert_eq!(run(), [json!({ "event": "finished", "succeeded": true })]);
}

#[test]
fn a_watch_ends_at_an_output_that_is_a_source_or_that_nobody_reads() {
    let folder = Folder::with(&[(MAIN, ALONE)]);
    for (arguments, code) in [("main.urd.md -o main.urd.md", 2), ("main.urd.md", 0)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut child = folder.command(arguments).stdout(writer).stderr(Stdio::null()).spawn().unwrap();
        let status = child.wait_timeout(PATIENCE).unwrap();
        _ = child.kill().and_then(|()| child.wait());
        assert_eq!(status.and_then(|status| status.code()), Some(code), "{arguments}");
    }
    assert_eq!(folder.read(MAIN), ALONE);
}

#[cfg(target_os = "linux")]
#[test]
fn builds_leave_no_memory_behind() {
    // The frontmatter is never closed, so each build holds a megabyte and is still quick.
    let folder = Folder::with(&[(MAIN, &format!("---\n{}", "x".repeat(1_000_000)))]);
    let watch = folder.watch("main.urd.md -o out.json");
    let kilobytes_after = |builds| {
        for _ in 0..builds {
            folder.append(MAIN, "x");
            watch.runs("[error]");
        }
        let status = fs::read_to_string(format!("/proc/{}/status", watch.child.id())).unwrap();
        status.split_whitespace().skip_while(|word| *word != "VmRSS:").nth(1).unwrap().parse::<u64>().unwrap()
    };
    watch.runs("[error]");
    let (early, late) = (kilobytes_after(2), kilobytes_after(10));
    assert!(late < early + 5_000, "{early} kB grew to {late} kB");
}
