//! Corpus worlds as people really save and type them: the same document, or a message that names the cause.

use std::fs;

use urd_compiler::{Compilation, Memory, MessageFormat, Options, compile};

const WORLDS: [&str; 2] = ["interrogation", "game-show"];

fn files(world: &str) -> Vec<(String, String)> {
    let folder = format!("{}/corpus/worlds/{world}", env!("CARGO_MANIFEST_DIR"));
    let paths = walkdir::WalkDir::new(&folder).sort_by_file_name().into_iter().map(|entry| entry.unwrap().into_path());
    let sources = paths.filter(|path| path.to_string_lossy().ends_with(".urd.md"));
    sources
        .map(|path| (path.strip_prefix(&folder).unwrap().to_string_lossy().into(), fs::read_to_string(&path).unwrap()))
        .collect()
}

fn compile_saved(files: &[(String, String)], save: impl Fn(&str, &str) -> Vec<u8>) -> Compilation {
    let memory = files.iter().fold(Memory::new(), |memory, (name, text)| memory.with(name, save(name, text)));
    compile("main.urd.md", &memory, &Options::new().extended(true))
}

fn messages(compilation: &Compilation) -> String {
    let mut text = Vec::new();
    compilation.write_diagnostics(&mut text, MessageFormat::Short).unwrap();
    String::from_utf8(text).unwrap()
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_document() {
    let ways: [fn(&str) -> Vec<u8>; 9] = [
        |text| format!("\u{FEFF}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.replace('\n', "   \r\n").into(),
        |text| text.trim_end().into(),
        |text| format!("{text}\n\n  ").into(),
        |text| text.replace("import: ./", "import: .\\").into(),
        |text| utf16(&format!("\u{FEFF}{}", text.replace('\n', "\r\n")), u16::to_le_bytes),
        |text| utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes),
    ];
    for files in WORLDS.map(files) {
        let clean = compile_saved(&files, |_, text| text.into()).to_json().unwrap();
        for (index, way) in ways.iter().enumerate() {
            let saved = compile_saved(&files, |_, text| way(text));
            assert_eq!((messages(&saved).as_str(), saved.to_json().as_ref()), ("", Some(&clean)), "way {index}");
        }
    }
}

#[test]
fn a_file_in_the_wrong_form_gives_one_error_that_names_it() {
    type Way = (fn(&str) -> Vec<u8>, &'static str);
    let ways: [Way; 5] = [
        (|text| [text.as_bytes(), b"A caf\xE9.\n"].concat(), "Windows-1252"),
        (|text| utf16(text, u16::to_le_bytes), "UTF-16"),
        (|text| format!("\n{text}").into(), "line 1"),
        (|text| text.replace("---\n", "—\n").into(), "U+2014"),
        (|text| format!("\u{FEFF}\u{FEFF}{text}").into(), "U+FEFF"),
    ];
    for files in WORLDS.map(files) {
        for (victim, _) in files.iter().filter(|(_, text)| text.starts_with("---")) {
            for (way, cause) in ways {
                let said =
                    messages(&compile_saved(&files, |name, text| if name == victim { way(text) } else { text.into() }));
                assert!(
                    said.lines().count() == 1 && said.contains(cause) && said.contains(victim),
                    "{victim}, {cause}:\n{said}"
                );
            }
        }
    }
}

/// What was typed, what it became, and a word that the message must have.
const SLIPS: [(&str, &str, &str); 16] = [
    ("  ", "\u{A0}\u{A0}", "U+00A0"),
    ("  ", "\t", "Tab"),
    ("? ", "?\u{A0}", "U+00A0"),
    ("> ", ">\u{3000}", "U+3000"),
    ("* ", "*\u{A0}", "U+00A0"),
    ("# ", "#\u{A0}", "U+00A0"),
    ("== ", "\u{200B}== ", "U+200B"),
    ("->", "→", "U+2192"),
    ("->", "–>", "U+2013"),
    (": \"", ": “", "U+201C"),
    (" true", " True", "true"),
    (" == ", " = ", "=="),
    (" + ", " += ", "without '='"),
    ("? @", "? ", "'@'"),
    ("> @", "> ", "'@'"),
    ("start:", "Start:", "lower case"),
];

#[test]
fn a_slip_in_one_line_is_named_there_and_nowhere_else() {
    let mut tried = 0;
    for files in WORLDS.map(files) {
        for (victim, source) in &files {
            for (number, line) in
                source.lines().enumerate().filter(|(_, line)| !line.contains("//") && !line.contains("  #"))
            {
                let is_logic =
                    line.contains(": \"") || !line.trim_start().starts_with(|c: char| c.is_uppercase() || c == '@');
                for (typed, slip, cause) in SLIPS.iter().filter(|(typed, ..)| is_logic && line.contains(typed)) {
                    let is_sigil = typed.len() <= 3 && typed.ends_with([' ', '@']) && !typed.starts_with(' ');
                    let is_sticky_choice = *typed == " + " && line.trim_start().starts_with('+');
                    if is_sticky_choice
                        || is_sigil && !line.trim_start().starts_with(typed)
                        || *typed == "  " && !line.starts_with(typed)
                    {
                        continue;
                    }
                    let slipped = line.replacen(typed, slip, 1);
                    let changed: String = source
                        .lines()
                        .enumerate()
                        .flat_map(|(at, line)| [if at == number { &slipped } else { line }, "\n"])
                        .collect();
                    let said = messages(&compile_saved(&files, |name, text| {
                        if name == victim { changed.as_str() } else { text }.into()
                    }));
                    let place = format!("{victim}:{}:", number + 1);
                    assert!(
                        said.lines().count() == 1 && said.contains(&place) && said.contains(cause),
                        "{slipped:?}:\n{said}"
                    );
                    tried += 1;
                }
            }
        }
    }
    assert!(tried > 100, "{tried}");
}
