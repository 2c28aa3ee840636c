use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::console::{self, Console, Failure, Outcome};
use super::output::write_atomically;
use super::watch::{Run, watch};
use crate::conform::coverage::Coverage;
use crate::conform::{self, Builtin, ByGrammar, Case, External, Judge, report};
use crate::workbench::load::Refused;
use crate::workbench::on_big_stack;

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
    /// Judge the corpus by this grammar alone
    #[arg(long, value_name = "X.peg", conflicts_with = "compiler")]
    grammar: Option<PathBuf>,
    /// Show the rules, alternatives, optionals and repetitions that no valid file used
    #[arg(long)]
    coverage: bool,
    /// Show the coverage, and fail if that of a grammar is below this percentage
    #[arg(long, value_name = "N", value_parser = percentage)]
    min_coverage: Option<f64>,
    /// Run again whenever the grammar or a file of the corpus is saved
    #[arg(long)]
    watch: bool,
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

fn percentage(text: &str) -> Result<f64, &'static str> {
    let number = text.strip_suffix('%').unwrap_or(text).parse().ok();
    number.filter(|number| (0.0..=100.0).contains(number)).ok_or("expected a percentage from 0 to 100")
}

fn bless(path: &Path, text: &str) -> io::Result<()> {
    write_atomically(path, |out| out.write_all(text.as_bytes()))
}

impl Conform {
    pub fn run(&self, console: &Console) -> Outcome {
        let external = self.compiler.as_ref().map(|command| External::new(command, self.timeout));
        let external = external.transpose().map_err(Failure::Usage)?;
        let run = || {
            let mut outputs = Vec::new();
            let outcome = on_big_stack(|| self.run_once(console, external.as_ref(), &mut outputs));
            Run { outcome, inputs: self.grammar.iter().chain([&self.corpus]).cloned().collect(), outputs }
        };
        if self.watch { watch(console, &self.grammar, run) } else { run().outcome }
    }

    fn run_once(&self, console: &Console, external: Option<&External>, blessed: &mut Vec<PathBuf>) -> Outcome {
        let refuse = |Refused { sources, diagnostics }| {
            _ = console.report(&diagnostics, &sources);
            Failure::Reported
        };
        let grammar = self.grammar.as_deref().map(|path| super::grammar::read(Some(path), console)).transpose()?;
        let judge: &dyn Judge = match (&grammar, external) {
            (Some(file), _) => &ByGrammar::new(&file.grammar, self.bless),
            (None, Some(external)) => external,
            (None, None) => &Builtin,
        };
        let cases = self.cases(judge)?;
        let outcomes: Vec<_> =
            cases.iter().map(|case| conform::run(case, judge, self.bless.then_some(&bless))).collect();
        blessed.extend(outcomes.iter().flat_map(|outcome| outcome.blessed.clone()));

        let accepted = cases.iter().zip(&outcomes).filter(|(_, outcome)| outcome.is_rightly_accepted);
        let accepted: Vec<_> = accepted.map(|(case, _)| case).collect();
        let coverage = match &grammar {
            _ if !self.wants_coverage() => Vec::new(),
            Some(file) => vec![Coverage::of(file, &accepted)],
            None => Coverage::of_builtins(&accepted).map_err(refuse)?,
        };
        self.write(&outcomes, &coverage)?;

        let shortfalls = self.shortfalls(&coverage);
        shortfalls.iter().for_each(|shortfall| console::tell(&format!("error: {shortfall}")));
        if self.format == Format::Text {
            console::print(|out| writeln!(out, "{}", report::summary(&outcomes)))?;
        } else {
            console::tell(&report::summary(&outcomes));
        }
        let is_good = !outcomes.is_empty() && report::failed(&outcomes) == 0 && shortfalls.is_empty();
        if is_good { Ok(()) } else { Err(Failure::Reported) }
    }

    fn wants_coverage(&self) -> bool {
        self.coverage || self.min_coverage.is_some()
    }

    fn cases(&self, judge: &dyn Judge) -> Result<Vec<Case>, Failure> {
        if self.corpus.is_file() {
            let advice = "give the corpus's folder, and --filter to run one case";
            return Err(Failure::Usage(format!("'{}' is a file; {advice}", self.corpus.display())));
        }
        let mut cases = conform::find_cases(&self.corpus).map_err(Failure::Other)?;
        cases.retain(|case| judge.applies_to(case));
        let cause = match &self.filter {
            Some(text) if !cases.is_empty() => {
                cases.retain(|case| case.name.contains(text));
                "that the filter matches"
            }
            _ if self.grammar.is_some() => "for this grammar under its own valid/, invalid/ or worlds/",
            _ => "under valid/, invalid/, worlds/ or rejected/",
        };
        if cases.is_empty() {
            console::tell(&format!("error: '{}' has no cases {cause}", self.corpus.display()));
        }
        Ok(cases)
    }

    fn shortfalls(&self, coverage: &[Coverage]) -> Vec<String> {
        match self.min_coverage {
            None => Vec::new(),
            Some(least) if coverage.is_empty() && least > 0.0 => {
                vec![format!("no valid file was accepted, so the coverage is below the minimum of {least}%")]
            }
            Some(least) => coverage.iter().filter_map(|grammar| grammar.shortfall(least)).collect(),
        }
    }

    fn write(&self, outcomes: &[conform::Outcome], coverage: &[Coverage]) -> Outcome {
        let write_coverage = |out: &mut dyn Write| coverage.iter().try_for_each(|grammar| grammar.write_text(out));
        console::print(|out| match self.format {
            Format::Text => report::write_text(out, outcomes).and_then(|()| write_coverage(out)),
            Format::Json => {
                let mut json = report::json(outcomes);
                if self.wants_coverage() {
                    json["coverage"] = coverage.iter().map(Coverage::json).collect();
                }
                writeln!(out, "{json:#}")
            }
            Format::Junit => {
                // JUnit has no place for it.
                _ = write_coverage(&mut io::stderr());
                report::write_junit(out, outcomes)
            }
        })
    }
}
