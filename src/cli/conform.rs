use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::console::{self, Console, Failure, Outcome};
use super::output::write_atomically;
use crate::conform::{self, Builtin, External, Judge, report};

#[derive(clap::Args)]
pub struct Conform {
    /// A folder with valid/, invalid/, worlds/ or rejected/ in it
    #[arg(default_value = "corpus", value_name = "DIR")]
    corpus: PathBuf,
    /// Write the expected results anew. A case with the wrong verdict still fails
    #[arg(long)]
    bless: bool,
    /// Run only the cases whose path holds this text
    #[arg(long, value_name = "TEXT")]
    filter: Option<String>,
    /// How the outcomes are written
    #[arg(long, default_value = "text")]
    format: Format,
    /// Judge another compiler. {} stands for the file; no shell is involved
    #[arg(long, value_name = "CMD", conflicts_with = "bless")]
    compiler: Option<String>,
    /// How long that compiler may take for one case
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Junit,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    const A_DAY: f64 = 86_400.0;
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0 && seconds <= A_DAY);
    seconds.map(Duration::from_secs_f64).ok_or("expected a number of seconds, above 0 and up to a day")
}

fn bless(path: &Path, text: &str) -> io::Result<()> {
    write_atomically(path, |out| out.write_all(text.as_bytes()))
}

impl Conform {
    pub fn run(&self, _console: &Console) -> Outcome {
        match &self.compiler {
            Some(command) => self.judge(&External::new(command, self.timeout).map_err(Failure::Usage)?),
            None => self.judge(&Builtin),
        }
    }

    fn judge(&self, judge: &dyn Judge) -> Outcome {
        let mut cases = conform::find_cases(&self.corpus).map_err(Failure::Other)?;
        cases.retain(|case| judge.applies_to(case) && self.filter.as_ref().is_none_or(|text| case.name.contains(text)));
        let outcomes: Vec<_> =
            cases.iter().map(|case| conform::run(case, judge, self.bless.then_some(&bless))).collect();
        if outcomes.is_empty() {
            let cause = if self.filter.is_some() {
                "that the filter matches"
            } else {
                "under valid/, invalid/, worlds/ or rejected/"
            };
            console::tell(&format!("error: '{}' has no cases {cause}", self.corpus.display()));
        }
        console::print(|out| match self.format {
            Format::Text => {
                report::write_text(out, &outcomes).and_then(|()| writeln!(out, "{}", report::summary(&outcomes)))
            }
            Format::Json => writeln!(out, "{:#}", report::json(&outcomes)),
            Format::Junit => report::write_junit(out, &outcomes),
        })?;
        if self.format != Format::Text {
            console::tell(&report::summary(&outcomes));
        }
        if outcomes.is_empty() || report::failed(&outcomes) > 0 { Err(Failure::Reported) } else { Ok(()) }
    }
}
