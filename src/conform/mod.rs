//! Runs a corpus. A case's verdict comes from its folder, so blessing cannot flip it.

mod builtin;
mod case;
pub mod coverage;
mod external;
mod grammar;
pub mod report;

use std::path::{Path, PathBuf};
use std::{fs, io};

pub use builtin::Builtin;
pub use case::{Case, Expected, Verdict, files_under, find_cases};
pub use external::External;
pub use grammar::ByGrammar;

use crate::source::read_limited;

/// No expected result is larger; the limit only keeps a stray file from filling memory.
const MAX_EXPECTED_SIZE: usize = 1 << 28;

pub trait Judge {
    /// `Err` is a failure whatever the case expects, such as a crash.
    fn observe(&self, case: &Case) -> Result<Observation, String>;

    /// Whether it has anything to say of this case.
    fn applies_to(&self, _case: &Case) -> bool {
        true
    }

    /// Brings the text of an expected result to the form in which this judge gives its own.
    fn comparable(&self, _kind: Expected, text: String) -> String {
        text
    }
}

pub struct Observation {
    pub is_accepted: bool,
    /// Why it was refused.
    pub reason: String,
    /// Each is compared if its file exists. Blessing writes them all.
    pub results: Vec<(Expected, String)>,
}

pub struct Outcome {
    pub name: String,
    /// It should be accepted, and was.
    pub is_rightly_accepted: bool,
    pub faults: Vec<Fault>,
    /// The expected results that were written anew.
    pub blessed: Vec<PathBuf>,
}

#[derive(serde::Serialize)]
pub struct Fault {
    pub message: String,
    /// A diff, or the diagnostics.
    pub detail: String,
}

/// Writes a file whole, or not at all.
pub type Bless<'b> = &'b dyn Fn(&Path, &str) -> io::Result<()>;

pub fn run(case: &Case, judge: &dyn Judge, bless: Option<Bless<'_>>) -> Outcome {
    let mut outcome =
        Outcome { name: case.name.clone(), is_rightly_accepted: false, faults: Vec::new(), blessed: Vec::new() };
    match judge.observe(case) {
        Err(message) => outcome.fail(message, String::new()),
        Ok(seen) if seen.is_accepted != case.verdict.accepts() => {
            outcome.fail(case.verdict.complaint().to_owned(), seen.reason)
        }
        Ok(seen) => {
            outcome.is_rightly_accepted = seen.is_accepted;
            seen.results.iter().for_each(|(kind, actual)| outcome.compare(case, *kind, actual, judge, bless));
        }
    }
    outcome
}

impl Outcome {
    fn fail(&mut self, message: String, detail: String) {
        self.faults.push(Fault { message, detail });
    }

    fn compare(&mut self, case: &Case, kind: Expected, actual: &str, judge: &dyn Judge, bless: Option<Bless<'_>>) {
        let path = case.path_of(kind);
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let expected = match read_limited(&path, MAX_EXPECTED_SIZE) {
            Ok(bytes) => Some(judge.comparable(kind, crate::source::decode::decode(bytes).text.replace("\r\n", "\n"))),
            Err(_) if fs::symlink_metadata(&path).is_err() => None,
            Err(error) => return self.fail(format!("cannot read {name}: {error}"), String::new()),
        };
        match (expected, bless) {
            (Some(expected), _) if expected.trim_end() == actual.trim_end() => {}
            (_, Some(write)) => match write(&path, actual) {
                Ok(()) => self.blessed.push(path),
                Err(error) => self.fail(format!("cannot write {name}: {error}"), String::new()),
            },
            (Some(expected), None) => {
                self.fail(format!("differs from {name}"), diff(&expected, actual, ["expected", "actual"]))
            }
            (None, None) => {}
        }
    }
}

pub fn diff(old: &str, new: &str, [old_name, new_name]: [&str; 2]) -> String {
    let diff = similar::TextDiff::configure().timeout(std::time::Duration::from_secs(1)).diff_lines(old, new);
    diff.unified_diff().context_radius(2).header(old_name, new_name).to_string()
}
