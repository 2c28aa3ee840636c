//! `urd conform`, run as a user runs it.

mod builtin;
#[cfg(unix)]
mod compiler;
mod coverage;
mod grammar;

use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use tempfile::TempDir;

/// Turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(60);
const WORLD: &str = "---\nworld: inn\nstart: hall\n---\n# Hall\n";

/// A working directory. Its corpus is `corpus/`.
struct Project(TempDir);

struct Report {
    code: Option<i32>,
    out: String,
    err: String,
}

impl Project {
    fn of(files: &[(&str, &str)]) -> Self {
        let project = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| project.put(name, text));
        project
    }

    fn at(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn put(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.at(name);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, bytes)).unwrap();
    }

    fn conform(&self, arguments: &[&str]) -> Report {
        let mut command = assert_cmd::cargo_bin_cmd!("urd");
        let output = command.current_dir(&self.0).timeout(PATIENCE).arg("conform").args(arguments).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Report { code: output.status.code(), out, err }
    }
}

impl Report {
    #[track_caller]
    fn ends(&self, code: i32, last_line: &str) -> &Self {
        assert_eq!((self.code, self.out.lines().last()), (Some(code), Some(last_line)), "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    fn says(&self, text: &str) -> &Self {
        assert!(self.out.contains(text) || self.err.contains(text), "no '{text}' in:\n{}{}", self.out, self.err);
        self
    }

    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }
}
