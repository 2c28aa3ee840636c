//! Seeded properties: the same cases on every run. `URD_SEEDS` sets how many.

use std::fs;

use fastrand::Rng;
use urd_compiler::Severity;
use urd_compiler::udon::{Event, EventKind};

use crate::{events, events_of, outline};

/// What the grammar can judge without knowing columns.
const PLAIN: &[&str] = &[
    "|a", " |b", "|", "|{", "|{e ", "}", "}", "{", "!{{", "}}", "!{{x}}", "!{d ", "!{:r:", "!{:", "!if ", "!", ";{",
    " ;", ";", ":k", " :k ", ":", ":[", "@[", "[", "]", "]", "[i]", ".c", "?", "'", "\"", "'q'", "\\", " ", " ", "  ",
    "\t", "word", "é", "舟", "🚣", "1", "0x", "2.5", "true",
];
const LINES: &[&str] = &["\n", "\n", "\n ", "\n  ", "\n    ", "\r\n", "\r", "\n\n", "```", "!:r:", "!:", "\u{A0A}"];

fn seeds(usual: u64) -> impl Iterator<Item = Rng> {
    (0..std::env::var("URD_SEEDS").map_or(usual, |count| count.parse().unwrap())).map(Rng::with_seed)
}

fn document(random: &mut Rng) -> String {
    let count = random.usize(..40);
    let piece = |_| {
        let pieces = if random.u8(..4) == 0 { LINES } else { PLAIN };
        pieces[random.usize(..pieces.len())]
    };
    (0..count).map(piece).collect()
}

fn in_random_chunks(random: &mut Rng, mut bytes: &[u8]) -> Vec<Event> {
    events_of(std::iter::from_fn(|| {
        bytes.split_off(..random.usize(..9).min(bytes.len())).filter(|chunk| chunk.len() + bytes.len() > 0)
    }))
}

#[test]
fn events_are_the_same_wherever_the_input_is_cut() {
    for mut random in seeds(1000) {
        let mut bytes = document(&mut random).into_bytes();
        if random.u8(..4) == 0 {
            bytes.insert(random.usize(..=bytes.len()), random.u8(..));
        }
        let whole = events_of([&bytes[..]]);
        assert_eq!(events_of(bytes.chunks(1)), whole, "{bytes:?}");
        assert_eq!(in_random_chunks(&mut random, &bytes), whole, "{bytes:?}");
    }
}

#[test]
fn neither_the_encoding_nor_the_line_ends_matter() {
    for mut random in seeds(500) {
        let text = document(&mut random).replace('\r', "");
        let (plain, marked) = (events(&text), format!("\u{FEFF}{text}"));
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = marked.encode_utf16().flat_map(unit).collect();
            assert_eq!(in_random_chunks(&mut random, &bytes), plain, "{text:?}");
        }
        for saved in [marked, text.replace('\n', "\r\n"), text.replace('\n', "\r")] {
            assert_eq!(outline(&in_random_chunks(&mut random, saved.as_bytes())), outline(&plain), "{saved:?}");
        }
    }
}

#[test]
fn events_balance_and_their_spans_hold_every_word() {
    for mut random in seeds(3000) {
        let text = document(&mut random);
        let (mut open, mut is_held) = (Vec::new(), vec![false; text.len()]);
        for Event { kind, span, .. } in events(&text) {
            assert!(text.get(span.clone()).is_some(), "{kind:?} at {span:?} in {text:?}");
            match kind {
                EventKind::Start(container) => open.push((container, span.end)),
                EventKind::End(container) => {
                    assert!(open.pop().is_some_and(|(start, at)| start == container && at <= span.end), "{text:?}");
                }
                _ => is_held[span].fill(true),
            }
        }
        assert!(open.is_empty(), "{text:?}");
        let lost = text.char_indices().find(|&(at, character)| character.is_alphanumeric() && !is_held[at]);
        assert_eq!(lost, None, "{text:?}");
    }
}

/// Has `urd conform` judge the texts, each in the folder that the errors among its events call for.
fn conform(texts: impl Iterator<Item = String>, arguments: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    for (number, text) in texts.enumerate() {
        let is_error =
            |event: &Event| matches!(event.kind, EventKind::Fault(fault) if fault.severity() == Severity::Error);
        let verdict = folder.path().join(if events(&text).iter().any(is_error) { "invalid" } else { "valid" });
        fs::create_dir_all(&verdict).unwrap();
        fs::write(verdict.join(format!("{number}.udon")), text).unwrap();
    }
    let run = assert_cmd::cargo_bin_cmd!("urd").arg("conform").arg(folder.path()).args(arguments).output().unwrap();
    let report = String::from_utf8_lossy(&run.stdout);
    let failed = report.lines().filter_map(|line| line.strip_prefix("FAIL ")?.split(':').next());
    let failed: Vec<_> = failed.map(|name| (name, fs::read_to_string(folder.path().join(name)).unwrap())).collect();
    assert!(run.status.success(), "{failed:#?}\n{}", String::from_utf8_lossy(&run.stderr));
}

#[test]
fn any_text_has_a_tree() {
    conform(seeds(300).map(|mut random| document(&mut random)), &["--bless"]);
}

#[test]
fn the_reader_accepts_the_lines_that_the_grammar_accepts() {
    let line = |mut random: Rng| (0..random.usize(..8)).map(|_| *random.choice(PLAIN).unwrap()).collect::<String>();
    let lines = seeds(1500).map(line).filter(|line| !line.contains("!:"));
    conform(lines, &["--grammar", concat!(env!("CARGO_MANIFEST_DIR"), "/grammar/udon.peg")]);
}
