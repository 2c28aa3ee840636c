//! `--watch`. A test waits for the line that ends a run, and reads every run in turn, so a stray run fails it.

mod parse;
mod world;

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use tempfile::TempDir;

/// Turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(120);

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.save(name, text));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// By rename, so that no run can see half of it.
    fn save(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path("draft"), text).unwrap();
        fs::rename(self.path("draft"), self.path(name)).unwrap();
    }

    /// In place, in one write.
    fn append(&self, name: &str, text: &str) {
        let mut file = fs::File::options().append(true).open(self.path(name)).unwrap();
        std::io::Write::write_all(&mut file, text.as_bytes()).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_urd"));
        command.current_dir(&self.0).env("URD_MESSAGE_FORMAT", "short").stdin(Stdio::null());
        command.args(arguments.split_whitespace()).arg("--watch");
        command
    }

    fn watch(&self, arguments: &str) -> Watch {
        let (reader, writer) = std::io::pipe().unwrap();
        let child = self.command(arguments).stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
        Watch::new(child, reader)
    }
}

struct Watch {
    child: Child,
    lines: Receiver<String>,
}

impl Watch {
    fn new(child: Child, output: impl Read + Send + 'static) -> Self {
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || {
            BufReader::new(output).lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Self { child, lines }
    }

    /// All up to the first line that holds `last`, and that line.
    #[track_caller]
    fn until(&self, last: &str) -> String {
        let mut said = String::new();
        loop {
            let line = self.lines.recv_timeout(PATIENCE).expect(&said);
            said.extend([&line, "\n"]);
            if line.contains(last) {
                return said;
            }
        }
    }

    #[track_caller]
    fn runs(&self, saying: &str) {
        let said = self.until("Watching");
        assert!(said.contains(saying), "no {saying} in {said}");
    }

    /// That nothing happens is the one thing that has no event to wait for.
    #[track_caller]
    fn rests(&self) {
        assert_eq!(self.lines.recv_timeout(Duration::from_millis(500)).ok(), None);
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

#[test]
fn standard_input_cannot_be_watched() {
    for arguments in ["parse -", "parse a --grammar -", "conform --grammar -", "compile -", "-", "check a.urd.md -"] {
        let output = Folder::with(&[]).command(arguments).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot watch standard input"), "{arguments}");
    }
}
