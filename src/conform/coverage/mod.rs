//! Which parts of a grammar the accepted files of a corpus use.

mod parts;
mod report;

use std::path::Path;

use parts::{Part, Tally};

use super::Case;
use super::grammar::{START, frontmatter_of, is_for_frontmatter};
use crate::peg::walk::walk;
use crate::source::{FileId, SourceFile};
use crate::workbench::load::{GrammarFile, Refused, read_input};
use crate::workbench::machine::limits;
use crate::{Entry, notations, parse};

const URD: &str = ".urd.md";

/// The name and text of each grammar that is built in, and how the names of its files end.
fn builtin_grammars() -> impl Iterator<Item = ((&'static str, &'static str), &'static str)> {
    let urd = [("urd-schema-markdown.peg", parse::STORY_GRAMMAR), ("urd-frontmatter.peg", parse::FRONTMATTER_GRAMMAR)];
    let others = notations::ALL.iter().map(|notation| (notation.grammar, notation.extension));
    urd.into_iter().map(|grammar| (grammar, URD)).chain(others)
}

fn extension_of(case: &Case) -> &'static str {
    notations::of(&case.name).map_or(URD, |notation| notation.extension)
}

pub struct Coverage {
    source: SourceFile,
    /// In the order of the source.
    parts: Vec<Part>,
    files: usize,
}

impl Coverage {
    /// What `accepted` cases use of one grammar.
    pub fn of(file: &GrammarFile, accepted: &[&Case]) -> Self {
        Self::measure(file, accepted.iter().flat_map(|case| case.files().map(|path| (path, case.is_urd()))))
    }

    /// The same for each built-in grammar that has a file among the cases.
    pub fn of_builtins(accepted: &[&Case]) -> Result<Vec<Self>, Refused> {
        let mut all = Vec::new();
        for ((name, text), extension) in builtin_grammars() {
            let cases = accepted.iter().filter(|case| extension_of(case) == extension);
            let files = cases.flat_map(|case| case.files()).map(|path| (path, extension == URD));
            all.push(Self::measure(&GrammarFile::from_text(name, text)?, files));
        }
        all.retain(|coverage| coverage.files > 0);
        Ok(all)
    }

    /// Each file comes with whether it is Urd.
    fn measure<'p>(file: &GrammarFile, files: impl Iterator<Item = (&'p Path, bool)>) -> Self {
        let mut tally = Tally::new(&file.grammar);
        let mut count = 0;
        for (path, is_urd) in files {
            let Ok(sources) = read_input(Entry::from_disk(path)) else { continue };
            let mut text = sources[FileId::ENTRY].text.as_str();
            if is_urd && is_for_frontmatter(&file.grammar) {
                let Ok(Some(part)) = frontmatter_of(text) else { continue };
                text = &text[part];
            }
            count += 1;
            tally.attempt(|tally| walk(&file.grammar, START, text, limits(text), tally) == Ok(Some(text.len())));
        }
        let source = SourceFile::new(file.name.clone(), file.sources[FileId::ENTRY].text.clone());
        Self { source, parts: tally.into_parts(), files: count }
    }

    fn used(&self) -> usize {
        self.parts.iter().filter(|part| part.is_used).count()
    }

    /// Rounded down to a tenth, so that only whole coverage reads 100.
    fn percent(&self) -> f64 {
        (self.used() * 1000 / self.parts.len()) as f64 / 10.0
    }

    /// A complaint, if less than `least` percent is used.
    pub fn shortfall(&self, least: f64) -> Option<String> {
        let is_short = ((self.used() * 100) as f64 / self.parts.len() as f64) < least;
        is_short.then(|| {
            format!("the coverage of {} is {}%, below the minimum of {least}%", self.source.path, self.percent())
        })
    }
}
