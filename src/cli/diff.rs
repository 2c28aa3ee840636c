//! `urd grammar diff`

use std::path::{Path, PathBuf};

use super::console::{self, Console, Failure, Outcome};
use super::grammar;
use crate::source::FileId;
use crate::workbench::diff::compare::{Pair, Side};
use crate::workbench::diff::{self, report};
use crate::workbench::load;
use crate::{Entry, conform};

#[derive(clap::Args)]
pub struct Diff {
    /// The grammar before the edit, or - for standard input
    old: PathBuf,
    /// The grammar after it
    new: PathBuf,
    /// A corpus, or any folder of inputs [default: corpus, if it exists]
    #[arg(value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// The rule to start at in both [default: the first of each]
    #[arg(long, value_name = "R")]
    rule: Option<String>,
    /// Another seed tries other sentences
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u64,
}

impl Diff {
    pub fn run(&self, console: &Console) -> Outcome {
        let (old, new) = (grammar::read(Some(&self.old), console)?, grammar::read(Some(&self.new), console)?);
        let side = |file| grammar::start_rule(file, self.rule.as_deref()).map(|rule| Side::new(&file.grammar, rule));
        let pair = Pair { old: side(&old)?, new: side(&new)? };
        let corpus = self.corpus.as_deref().or(Some(Path::new("corpus")).filter(|folder| folder.is_dir()));
        let paths = corpus.map(inputs).transpose().map_err(Failure::Other)?.unwrap_or_default();
        let files = paths.iter().filter_map(|path| match load::read_input(Entry::from_disk(path)) {
            Ok(sources) => Some((path.display().to_string(), sources[FileId::ENTRY].text.clone())),
            Err(refused) => {
                let cause = refused.diagnostics.first().map_or("", |diagnostic| &diagnostic.message);
                console::tell(&format!("note: skipped '{}': {cause}", path.display()));
                None
            }
        });
        let findings = diff::find(&pair, files, self.seed);
        console::print(|out| report::write(out, &pair, &findings))
    }
}

/// The cases of a corpus, or else every file of the folder.
fn inputs(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let cases = conform::find_cases(folder)?;
    if cases.is_empty() {
        return conform::files_under(folder).collect();
    }
    Ok(cases.into_iter().flat_map(|case| std::iter::once(case.path).chain(case.companions)).collect())
}
