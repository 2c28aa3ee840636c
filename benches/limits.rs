//! The worst inputs that the limits allow, each through the whole `urd` process in 1 GB of address space.
//! `cargo bench --bench limits [WORD]` prints the time of the slowest way to run each.

mod common;

use std::process::ExitCode;
use std::time::Duration;

use common::{MEGABYTE, filled, filter, run};

const HEAD: &str =
    "---\nworld: w\nstart: a\ntypes:\n  T [portable, container]:\n    n: int = 0\nentities:\n  @e: T\n---\n# A\n";
const WAYS: [&str; 5] = [
    "compile --message-format human",
    "compile --message-format short",
    "compile --message-format json --extended",
    "parse --message-format short --format tree",
    "parse --message-format short",
];

fn inputs() -> Vec<(&'static str, String)> {
    let same = |head: &str, piece: &str| filled(MEGABYTE, head, |_| piece.to_owned(), "\n");
    let story = |head: &str, piece: &str| same(&format!("{HEAD}{head}"), piece);
    let numbered = |head: &str, piece: fn(usize) -> String| filled(MEGABYTE, &format!("{HEAD}{head}"), piece, "");
    let front = |head: &str, piece: &str| filled(MEGABYTE, &format!("---\n{head}"), |_| piece.to_owned(), "\n---\n");
    let halves = |head: &str, first: fn(usize) -> String, middle: &str, second: fn(usize) -> String| {
        filled(MEGABYTE, &filled(MEGABYTE / 2, head, first, middle), second, "")
    };
    let entities = "---\ntypes:\n  T:\nentities:\n";
    vec![
        ("one line of prose", story("", "word ")),
        ("one bad line", filled(MEGABYTE, "? @e.n == \"", |_| "é".to_owned(), "")),
        ("one label of arrows", story("* ", "a -> b ")),
        ("one line of spaces", filled(MEGABYTE, "* a", |_| " ".to_owned(), "\t")),
        ("short lines", story("", "a\n")),
        ("bad lines", story("", "#\n")),
        ("bad frontmatter lines", front("", "?\n")),
        ("tabs", story("", "\t")),
        ("tabs between words", story("", "a\t")),
        ("lines of tabs", story("", "\ta\n")),
        ("lost lines", story("[@e]\n", "a\n")),
        (
            "unknown entities",
            halves(entities, |n| format!("  @name{n}: T\n"), "---\n# A\n", |n| format!("@nome{n} a\n")),
        ),
        ("unknown names on one line", filled(MEGABYTE, "# A\n[", |n| format!("@e{n},"), "@e]")),
        ("unknown locations", numbered("", |n| format!("# Room {n}\n-> n: Roam {n}\n"))),
        ("unknown sections", numbered("", |n| format!("== s{n}\n-> z{n}\n"))),
        (
            "unknown properties",
            halves(
                "---\nentities:\n  @e: T\ntypes:\n  T:\n",
                |n| format!("    p{n}: int\n"),
                "---\n",
                |n| format!("> @e.q{n} + 1\n"),
            ),
        ),
        (
            "unknown enum values",
            halves(
                "---\nentities:\n  @e: T\ntypes:\n  T:\n    p: enum(",
                |n| format!("v{n},"),
                "v)\n---\n",
                |n| format!("> @e.p = w{n}\n"),
            ),
        ),
        ("choices in one section", numbered("== s\n", |n| format!("* {n}\n"))),
        ("the same choice", story("== s\n", "* a\n")),
        ("gated choices", numbered("== s\n", |n| format!("? @e.n > {n}\n+ {n}\n"))),
        ("branches in one choice", numbered("== s\n+ a\n", |n| format!("  ? @e.n != {n}\n  a\n"))),
        ("jumps in one choice", story("== s\n+ a\n", "  -> s\n")),
        (
            "choices through a long exit",
            halves(&format!("{HEAD}-> x: A\n"), |_| "  > @e.n + 1\n".to_owned(), "== s\n", |n| format!("+ {n} -> x\n")),
        ),
        ("choices under a long name", halves("== ", |_| "a".to_owned(), "\n", |n| format!("+ {n}\n"))),
        ("exits to a long name", halves("# ", |_| "a".to_owned(), "\n", |n| format!("-> e{n}: b\n"))),
        (
            "labels of long names",
            filled(
                MEGABYTE,
                &HEAD.replace("n: int = 0", &format!("name: string = {}", "n".repeat(128))),
                |n| format!("+ {n}{}\n", "{@e}".repeat(5)),
                "",
            ),
        ),
        ("unclosed annotations", story("", "{@")),
        ("phases", numbered("## S\n", |n| format!("### {n}\n"))),
        ("ever deeper choices", numbered("== s\n", |n| format!("{}* {n}\n", "  ".repeat(n)))),
        ("ever deeper conditions", numbered("== s\n", |n| format!("{}? @e.n > {n}\n", "  ".repeat(n)))),
        ("ever deeper frontmatter", filled(MEGABYTE, "---\n", |n| format!("{}a:\n", " ".repeat(n)), "---\n")),
        ("brackets in the story", story("", "[")),
        ("brackets in a value", front("a: ", "[")),
        ("nested types", front("types:\n  T:\n    p: ", "list(")),
        ("one long list", front("a: [", "1,")),
        ("rules without bodies", story("", "rule a:\n")),
        ("one rule out of order", story("rule a:\n  actor: @e\n", "  > @e.n + 1\n  where @e.n > 1\n")),
        ("empty alternatives", story("", "? any:\n")),
        ("late frontmatter", story("", "---\nworld:\n")),
        ("missing imports", filled(MEGABYTE, "---\n", |n| format!("import: {n}/a.urd.md\n"), "---\n")),
    ]
}

fn main() -> std::io::Result<ExitCode> {
    let word = filter();
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("main.urd.md");
    let mut has_crashed = false;
    println!("{:30} {:>9}  slowest way", "1 MB of", "ms");
    for (name, text) in inputs().into_iter().filter(|(name, _)| name.contains(&word)) {
        std::fs::write(&file, text)?;
        let mut slowest = (Duration::ZERO, "");
        for way in WAYS {
            let (time, crash) = run(way, &file)?;
            slowest = slowest.max((time, way));
            if let Some(status) = crash {
                has_crashed = true;
                println!("{name:30} CRASHED with {status}: {way}");
            }
        }
        println!("{name:30} {:9}  {}", slowest.0.as_millis(), slowest.1);
    }
    Ok(if has_crashed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}
