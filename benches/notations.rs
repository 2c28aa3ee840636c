//! Shows that the other notations take linear time: each input at 100 KB and at 1 MB, through the whole process.
//! `cargo bench --bench notations [WORD]` prints the best of three runs of the slowest command.

mod common;

use std::cmp::Ordering;
use std::io;
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

use common::{MEGABYTE, filled, filter, run};

/// A name, what the input starts with, and its piece of each number.
type Shape = (&'static str, &'static str, fn(usize) -> String);

const PARSE: &str = "parse --message-format short";

const GLOSS: &[Shape] = &[
    ("ordinary text", "", |n| format!("Ask {{@osk{n} | the {{~tollHouse}} man}} about the fare, then wait a while.\n")),
    ("no annotations", "", |_| "Plain words, and {braces}.\n".into()),
    ("unclosed openers", "", |_| "{@a | ".into()),
    ("unclosed heads", "", |_| "{@".into()),
    ("one unclosed reference", "{@", |_| "a".into()),
    ("openers before spaces", "", |_| format!("{{@a{}", " ".repeat(1000))),
    ("deep nesting", "", |n| if n % 2000 < 1000 { "{@a | " } else { "}" }.into()),
    ("escapes", "{@a | ", |_| "\\}{{@".into()),
];

const UDON: &[Shape] = &[
    ("ordinary text", "", |n| {
        format!(
            "|trip[t{n}].slow :seats 12\n  :route Quay to isle\n  Leaves when |{{em Osk}} is awake, and not before.\n"
        )
    }),
    ("unclosed elements", "", |_| "|{a ".into()),
    ("unclosed elements, a line each", "", |_| "|{a\n".into()),
    ("unclosed directives", "", |_| "!{a ".into()),
    ("unclosed raw content", "", |_| "!{:a:\n".into()),
    ("unclosed comments", "", |_| ";{".into()),
    ("unclosed interpolations", "", |_| "!{{".into()),
    ("unclosed lists", ":a ", |_| "[".into()),
    ("unclosed ids", "", |_| "|{a[[!{{ ]".into()),
    ("unclosed references", "|a", |_| " :b @[".into()),
    ("unclosed quotes", "!if ", |_| "\\'\\\"".into()),
    ("unclosed fence", "```\n", |_| " ```\n".into()),
    ("deep nesting", "", |_| "|a ".into()),
    ("nesting at the limit", "", |_| format!("{}\n", "|a ".repeat(128))),
    ("one line of text", "", |_| "a|b; c! ".into()),
    ("one line of attributes", "|a", |_| " :b 1".into()),
    ("one line of elements", "|p ", |_| "|{é ü} ".into()),
    ("one value with spaces", ":a b", |_| format!("{}c", " ".repeat(5000))),
    ("blank lines", "a", |n| if n % 1000 == 999 { "a" } else { "\n" }.into()),
    ("comments after a lone key", ":a\n", |_| " ; b\n".into()),
    ("very many diagnostics", "", |_| "\t|a.b? :c '\n".into()),
    ("diagnostics on one line", "|{a", |_| " |b".into()),
];

const CARVE: &[Shape] = &[
    ("ordinary text", "", |n| {
        format!(
            "## Day {n}\n\nAsk /Osk/ about the *ferry* -- it's [late](late.html), and the river\n\
             is higher than it has been all year.\n\n- rope\n- `tar`\n\n> So they say.\n\n"
        )
    }),
    ("one long line", "", |_| "a *b* /c/ [d](e) \"f\" ".into()),
    ("one long word", "", |_| "a".into()),
    ("short lines", "", |_| "a\n".into()),
    ("unclosed marks", "", |_| "*a /b _c ~d ^e ,f =g ".into()),
    ("unclosed braced marks", "", |_| "{*a {/b {+c {~d~> {#e ".into()),
    ("unclosed brackets", "", |_| "[![^[[^a".into()),
    ("unclosed extensions", "", |_| ":a[".into()),
    ("unopened brackets", "", |_| "]".into()),
    ("unclosed targets", "", |_| "[a](".into()),
    ("unclosed titles", "", |_| "[a](b \"[a](b '".into()),
    ("unclosed attributes", "", |_| "[a]{b=\"{c='".into()),
    ("unclosed attribute lines", "", |n| if n % 1000 == 0 { "{a\n" } else { "b\n" }.into()),
    ("unclosed autolinks", "", |_| "<a:<b@c.</#d".into()),
    ("unclosed code spans", "", |n| format!("a{}\n\n", "`".repeat(n % 50 + 1))),
    ("unclosed code fences", "a\n", |_| "~~~a\n".into()),
    ("unclosed comments", "", |_| "- %%%\n".into()),
    ("unclosed ::: fences", "", |_| "::: a\n\n".into()),
    ("unclosed attached fences", "- a\n", |_| "+\n::: a\n".into()),
    ("ever shorter fences", "a\n", |n| format!("{}\n", "~".repeat(2000_usize.saturating_sub(n).max(3)))),
    ("deep quotes", "", |_| ">".into()),
    ("deep lists", "", |n| format!("{}- a\n", "  ".repeat(n % 64))),
    ("lazy lines in deep lists", "", |n| if n < 64 { "- " } else { "a\n" }.into()),
    ("blank lines in deep lists", "", |n| if n < 64 { "- " } else { "\n" }.into()),
    ("deep spans", "", |n| if n % 2000 < 1000 { "[" } else { "]{}" }.into()),
    ("deep images", "", |n| if n % 2000 < 1000 { "![" } else { "](a)" }.into()),
    ("equal headings", "", |_| "# A\n\n".into()),
    ("references to a long definition", "[r]: ", |n| led_by(n, "u", "\n\n", "[a][r] ")),
    ("references to a long heading", "{#h}\n# ", |n| led_by(n, "h", "\n\n", "</#h> ")),
    ("uses of a long abbreviation", "*[A]: ", |n| led_by(n, "a", "\n\n", "A ")),
    ("undefined references", "", |n| format!("[r{n}]: u\n[a][x{n}]\n")),
    ("footnotes", "", |n| format!("[^{n}] [^0]\n[^{n}]: a\n")),
    ("many attributes", "", |n| format!("{{.c{n} k{n}}}\n{}", if n % 5000 == 4999 { "a\n" } else { "" })),
    ("a wide table", "|", |_| " a |".into()),
    ("a wide header over narrow rows", "|", |n| led_by(n, "= a |", "\n", "| b |\n")),
    ("joined cells", "| a | b |\n", |_| "| ^ | < |\n".into()),
    ("continued rows", "| a |\n", |_| "+ b |\n".into()),
];

/// `first` for 50 KB, `between` once, and then `rest`.
fn led_by(number: usize, first: &str, between: &str, rest: &str) -> String {
    match number.cmp(&(50_000 / first.len())) {
        Ordering::Less => first,
        Ordering::Equal => between,
        Ordering::Greater => rest,
    }
    .into()
}

/// An extension, the commands to run, and the inputs.
const NOTATIONS: &[(&str, &[&str], &[Shape])] = &[
    ("gloss", &[PARSE], GLOSS),
    ("udon", &[PARSE, "parse --format events"], UDON),
    ("crv", &[PARSE, "render"], CARVE),
];

/// `None` if a run crashed.
fn slowest(commands: &[&str], file: &Path) -> io::Result<Option<Duration>> {
    let mut slowest = Duration::ZERO;
    for command in commands {
        let runs = (0..3).map(|_| run(command, file)).collect::<io::Result<Vec<_>>>()?;
        if runs.iter().any(|(_, crash)| crash.is_some()) {
            return Ok(None);
        }
        slowest = slowest.max(runs.iter().map(|&(time, _)| time).min().unwrap_or_default());
    }
    Ok(Some(slowest))
}

fn main() -> io::Result<ExitCode> {
    let (word, folder) = (filter(), tempfile::tempdir()?);
    let mut has_crashed = false;
    println!("{:44} {:>9} {:>9} {:>7}", "ms for", "100 KB", "1 MB", "growth");
    for &(extension, commands, shapes) in NOTATIONS {
        let file = folder.path().join("input").with_extension(extension);
        for &(shape, head, piece) in shapes {
            let name = format!("{extension}: {shape}");
            if !name.contains(&word) {
                continue;
            }
            let time = |size| {
                std::fs::write(&file, filled(size, head, piece, ""))?;
                io::Result::Ok(slowest(commands, &file)?.map(|time| time.as_secs_f64() * 1e3))
            };
            if let Some((small, large)) = time(MEGABYTE / 10)?.zip(time(MEGABYTE)?) {
                println!("{name:44} {small:9.1} {large:9.1} {:6.1}×", large / small);
            } else {
                has_crashed = true;
                println!("{name:44} CRASHED");
            }
        }
    }
    Ok(if has_crashed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}
