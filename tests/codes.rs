//! Every code of the compiler has a case: in the corpus or, where a checked-in file will not do, here.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;

use urd_compiler::{Code, Memory, Options, Reader, compile};

const MAIN: &str = "main.urd.md";

fn entry(frontmatter: &str, story: &str) -> Memory {
    Memory::new().with(MAIN, format!("---\nworld: sample\nstart: Yard\n{frontmatter}---\n# Yard\n{story}"))
}

fn codes(reader: &dyn Reader) -> Vec<String> {
    compile(MAIN, reader, &Options::new()).diagnostics().iter().map(|found| found.code.to_string()).collect()
}

fn of_size(bytes: usize) -> Vec<String> {
    let start = "---\nworld: sample\nstart: Yard\n---\n# Yard\n";
    codes(&Memory::new().with(MAIN, format!("{start}{}", "a".repeat(bytes - start.len()))))
}

/// Both of these count the entry file.
fn chain_of(files: usize) -> Vec<String> {
    let link = |n: usize| if n + 1 < files { format!("---\nimport: f{}.urd.md\n---\n", n + 1) } else { String::new() };
    codes(&(1..files).fold(entry("import: f1.urd.md\n", ""), |all, n| all.with(format!("f{n}.urd.md"), link(n))))
}

fn fan_of(files: usize) -> Vec<String> {
    let imports: String = (1..files).map(|n| format!("import: f{n}.urd.md\n")).collect();
    codes(&(1..files).fold(entry(&imports, ""), |all, n| all.with(format!("f{n}.urd.md"), "")))
}

fn selection_among(types: usize) -> Vec<String> {
    let declared: String = (0..types).map(|n| format!("  T{n}:\n")).collect();
    let entities: String = (0..types).map(|n| format!("  @e{n}: T{n}\n")).collect();
    let candidates = (0..types).map(|n| format!("@e{n}")).collect::<Vec<_>>().join(", ");
    let rule = format!("rule cull:\n  @e0 selects one from [{candidates}]\n  > destroy one\n");
    codes(&entry(&format!("types:\n{declared}entities:\n{entities}"), &rule))
}

fn name_of(bytes: usize) -> Vec<String> {
    codes(&entry("", &format!("== {}\n+ Wait\n", "a".repeat(bytes))))
}

fn copies_of_an_exit(choices: usize) -> Vec<String> {
    let choices: String = (0..choices).map(|n| format!("+ Leave {n} -> out\n")).collect();
    codes(&entry("", &format!("-> out: Yard\n  ! {}\n{choices}", "a".repeat(100_000))))
}

/// Fails to read anything but the entry file.
struct Failing(ErrorKind);

impl Reader for Failing {
    fn read(&self, path: &str, limit: usize) -> io::Result<Vec<u8>> {
        if path == MAIN { entry("import: cast.urd.md\n", "").read(path, limit) } else { Err(self.0.into()) }
    }
}

/// A file system that ignores letter case.
struct Caseless(Memory);

impl Reader for Caseless {
    fn read(&self, path: &str, limit: usize) -> io::Result<Vec<u8>> {
        self.0.read(&path.to_lowercase(), limit)
    }

    fn list(&self, folder: &str) -> Vec<String> {
        self.0.list(folder)
    }
}

fn expected_diagnostics(folder: &Path) -> String {
    let read = |path: &Path| match path.extension() {
        _ if path.is_dir() => expected_diagnostics(path),
        Some(extension) if extension == "diagnostics" => fs::read_to_string(path).unwrap(),
        _ => String::new(),
    };
    fs::read_dir(folder).unwrap().map(|entry| read(&entry.unwrap().path())).collect()
}

#[test]
fn every_code_has_a_case() {
    let miscased = entry("import: Cast.urd.md\n", "").with("cast.urd.md", "");
    let made_here = [
        ("URD100", codes(&Memory::new())),
        ("URD103", of_size((1 << 20) + 1)),
        ("URD201", codes(&miscased)),
        ("URD204", chain_of(65)),
        ("URD205", fan_of(257)),
        ("URD206", codes(&Caseless(miscased))),
        ("URD213", codes(&Failing(ErrorKind::PermissionDenied))),
        ("URD214", codes(&Failing(ErrorKind::Other))),
        ("URD329", selection_among(65)),
        ("URD330", name_of(513)),
        ("URD505", copies_of_an_exit(21)),
    ];
    for (code, found) in &made_here {
        assert_eq!(found, &[*code]);
    }
    let corpus = expected_diagnostics(&Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus"));
    let missing: Vec<_> = Code::all()
        .map(|code| code.to_string())
        .filter(|code| !code.starts_with("URD7") && !corpus.contains(&format!("({code})")))
        .filter(|code| made_here.iter().all(|(made, _)| made != code))
        .collect();
    assert!(missing.is_empty(), "add a case to corpus/ for {missing:?}");
}

#[test]
fn a_world_exactly_at_a_limit_compiles() {
    for found in [of_size(1 << 20), chain_of(64), fan_of(256), selection_among(64), name_of(512), copies_of_an_exit(20)]
    {
        assert!(found.is_empty(), "{found:?}");
    }
}
