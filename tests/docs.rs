//! Keeps README.md and docs/*.md true.
//!
//! Each page gets one temporary folder, holding copies of `grammar/` and `corpus/`. Its fenced blocks are taken in
//! order:
//!
//! - A block with `file=NAME` in its info string is written to that folder.
//! - In a `console` block, each line that starts with `$ ` is run there by `sh`, with the built `urd` on the PATH.
//!   Its stdout and stderr together must be the lines shown below it. A line `...` stands for any lines, or none.
//!   Spaces at line ends and the exit status are ignored; show the status with `; echo $?`.
//! - An `urd` block without `file=` must parse.
//! - Other blocks, such as `sh` and `text`, are not run.
//!
//! Relative links must lead to a file, and to a heading if they name one. docs/diagnostics.md is generated from the
//! table of codes: `URD_BLESS=1 cargo test --test docs` rewrites it.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use pretty_assertions::assert_eq;
use urd_compiler::Code;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

struct Page {
    path: PathBuf,
    /// The lines outside fenced blocks.
    prose: Vec<String>,
    blocks: Vec<Block>,
}

struct Block {
    line: usize,
    info: String,
    text: String,
}

impl Page {
    fn all() -> Vec<Self> {
        let docs = fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().path());
        let docs = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
        docs.chain([Path::new(ROOT).join("README.md")]).map(Self::read).collect()
    }

    fn read(path: PathBuf) -> Self {
        let text = fs::read_to_string(&path).unwrap();
        let mut page = Self { path, prose: Vec::new(), blocks: Vec::new() };
        let mut lines = text.lines().zip(1..);
        while let Some((text, line)) = lines.next() {
            let info = text.trim_start_matches('`');
            let fence = &text[..text.len() - info.len()];
            if fence.len() < 3 {
                page.prose.push(text.to_owned());
                continue;
            }
            let inside = lines.by_ref().take_while(|&(text, _)| text != fence);
            let text = inside.flat_map(|(text, _)| [text, "\n"]).collect();
            page.blocks.push(Block { line, info: info.to_owned(), text });
        }
        page
    }

    /// The targets of its links, code spans aside.
    fn links(&self) -> Vec<String> {
        let prose: String = self.prose.iter().flat_map(|line| line.split('`').step_by(2)).collect();
        prose.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0.to_owned())).collect()
    }

    fn has_anchor(&self, anchor: &str) -> bool {
        self.prose.iter().filter(|line| line.starts_with('#')).any(|heading| {
            let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
            words.replace(|c: char| !c.is_alphanumeric() && c != '-' && c != '_', "") == anchor
        })
    }
}

#[test]
fn relative_links_lead_somewhere() {
    let mut broken = Vec::new();
    for page in Page::all() {
        for link in page.links().iter().filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.path.clone() } else { page.path.with_file_name(file) };
            if !target.exists() || !anchor.is_empty() && !Page::read(target).has_anchor(anchor) {
                broken.push(format!("{}: {link}", page.path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "broken links:\n{}", broken.join("\n"));
}

#[test]
fn the_readme_links_to_every_page() {
    let links = Page::read(Path::new(ROOT).join("README.md")).links();
    for page in Page::all().iter().filter(|page| !page.path.ends_with("README.md")) {
        assert!(links.iter().any(|link| page.path.ends_with(link)), "README.md omits {}", page.path.display());
    }
}

#[test]
fn the_diagnostics_page_is_the_table_of_codes() {
    const GROUPS: [(&str, &str); 8] = [
        ("URD1", "Reading and parsing"),
        ("URD2", "Imports"),
        ("URD3", "Names"),
        ("URD4", "Types and structure"),
        ("URD5", "What the output cannot hold"),
        ("URD6", "Analysis"),
        ("URD7", "Grammars"),
        ("URD8", "Gloss, UDON and Carve"),
    ];
    let mut page = String::from(
        "# Diagnostics\n\n\
         <!-- Generated from src/diagnostic/codes.rs by `URD_BLESS=1 cargo test --test docs`. -->\n\n\
         `urd explain CODE` prints the same text. [`--allow` and `--deny`](command-line.md) change what a warning\n\
         does, and [Limits](limits.md) has the number behind each limit.\n",
    );
    let mut current = "";
    for code in Code::all() {
        let group = GROUPS.iter().find(|(prefix, _)| code.to_string().starts_with(prefix));
        let (_, group) = group.unwrap_or_else(|| panic!("add a group for {code}"));
        if std::mem::replace(&mut current, group) != *group {
            write!(page, "\n## {group}\n\n| Code | Severity | Meaning |\n|---|---|---|\n").unwrap();
        }
        let meaning = format!("**{}.** {}", code.title(), code.explanation()).replace('|', "\\|");
        writeln!(page, "| {code} | {} | {meaning} |", code.severity().name()).unwrap();
    }
    let path = Path::new(ROOT).join("docs/diagnostics.md");
    if env::var_os("URD_BLESS").is_some_and(|value| value == "1") {
        fs::write(&path, &page).unwrap();
    }
    assert_eq!(fs::read_to_string(path).unwrap(), page, "run `URD_BLESS=1 cargo test --test docs`");
}

#[cfg(unix)]
mod examples {
    use assert_cmd::Command;

    use super::{Block, Page, Path, ROOT, env, fs};

    const URD: &str = env!("CARGO_BIN_EXE_urd");

    #[test]
    fn do_what_the_pages_show() {
        let mut faults = Vec::new();
        for page in Page::all() {
            let folder = tempfile::tempdir().unwrap();
            for name in ["grammar", "corpus"] {
                copy(&Path::new(ROOT).join(name), &folder.path().join(name));
            }
            for block in &page.blocks {
                let place = format!("{}:{}", page.path.display(), block.line);
                faults.extend(faults_of(block, folder.path()).iter().map(|fault| format!("{place}: {fault}")));
            }
        }
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }

    #[test]
    fn a_wrong_example_is_caught() {
        let folder = tempfile::tempdir().unwrap();
        let passes = |info: &str, text: &str| {
            faults_of(&Block { line: 1, info: info.into(), text: text.into() }, folder.path()).is_empty()
        };
        assert!(passes("console", "$ seq 4\n1\n...\n4\n...\n"));
        assert!(!passes("console", "$ seq 4\n...\n3\n"));
        assert!(!passes("console", "$ echo unshown >&2\n"));
        assert!(!passes("console", "no command\n"));
        assert!(!passes("urd", "?@ada\n"));
    }

    fn faults_of(block: &Block, folder: &Path) -> Vec<String> {
        let mut words = block.info.split_whitespace();
        if let Some(name) = words.clone().find_map(|word| word.strip_prefix("file=")) {
            let path = folder.join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, &block.text).unwrap();
            return Vec::new();
        }
        match words.next() {
            Some("console") => {
                let lines: Vec<&str> = block.text.lines().map(str::trim_end).collect();
                lines.chunk_by(|_, next| !next.starts_with("$ ")).filter_map(|run| fault_of(run, folder)).collect()
            }
            Some("urd") => {
                let output = Command::new(URD).args(["parse", "-"]).write_stdin(&*block.text).output().unwrap();
                Vec::from_iter((!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into()))
            }
            _ => Vec::new(),
        }
    }

    /// `run` is a command and the lines shown under it.
    fn fault_of(run: &[&str], folder: &Path) -> Option<String> {
        let Some(command) = run[0].strip_prefix("$ ") else { return Some("the block must start with `$ `".into()) };
        let path = format!("{}:{}", Path::new(URD).parent().unwrap().display(), env::var("PATH").unwrap());
        let output = Command::new("sh")
            .args(["-c", &format!("exec 2>&1\n{command}")])
            .current_dir(folder)
            .env("PATH", path)
            .env_remove("URD_MESSAGE_FORMAT")
            .output()
            .unwrap();
        let printed = String::from_utf8_lossy(&output.stdout);
        let lines: Vec<&str> = printed.lines().map(str::trim_end).collect();
        (!matches(&run[1..], &lines)).then(|| format!("`{command}` printed:\n{printed}"))
    }

    fn matches(shown: &[&str], printed: &[&str]) -> bool {
        match shown {
            [] => printed.is_empty(),
            ["...", rest @ ..] => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
            [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
        }
    }

    fn copy(from: &Path, to: &Path) {
        if from.is_dir() {
            fs::create_dir(to).unwrap();
            for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
                copy(&entry.path(), &to.join(entry.file_name()));
            }
        } else if from.is_file() {
            fs::copy(from, to).unwrap();
        }
    }
}
