//! The outcomes of a run, for a person, a program or a CI server.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::PathBuf;

use serde_json::{Value, json};

use super::Outcome;
use crate::diagnostic::words::printable;

const MOST_DETAIL_LINES: usize = 60;

pub fn failed(outcomes: &[Outcome]) -> usize {
    outcomes.iter().filter(|outcome| !outcome.faults.is_empty()).count()
}

pub fn summary(outcomes: &[Outcome]) -> String {
    format!("{} passed, {} failed", outcomes.len() - failed(outcomes), failed(outcomes))
}

fn file_names(paths: &[PathBuf]) -> impl Iterator<Item = Cow<'_, str>> {
    paths.iter().filter_map(|path| path.file_name()).map(|name| name.to_string_lossy())
}

pub fn write_text(out: &mut dyn Write, outcomes: &[Outcome]) -> io::Result<()> {
    for Outcome { name, faults, blessed, .. } in outcomes {
        let name = printable(name);
        file_names(blessed).try_for_each(|file| writeln!(out, "blessed {name}: {}", printable(&file)))?;
        for fault in faults {
            writeln!(out, "FAIL {name}: {}", printable(&fault.message))?;
            let mut lines = fault.detail.lines();
            lines.by_ref().take(MOST_DETAIL_LINES).try_for_each(|line| writeln!(out, "    {}", printable(line)))?;
            if let left @ 1.. = lines.count() {
                writeln!(out, "    … and {left} more lines; `--format json` has them all")?;
            }
        }
    }
    Ok(())
}

pub fn json(outcomes: &[Outcome]) -> Value {
    let case = |case: &Outcome| json!({"name": case.name, "passed": case.faults.is_empty(), "faults": case.faults, "blessed": file_names(&case.blessed).collect::<Value>()});
    json!({"passed": outcomes.len() - failed(outcomes), "failed": failed(outcomes), "cases": outcomes.iter().map(case).collect::<Value>()})
}

/// XML cannot hold most control characters at all, even escaped.
fn xml(text: &str) -> String {
    let lines: Vec<_> =
        text.split('\n').map(|line| printable(line).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")).collect();
    quick_xml::escape::escape(lines.join("\n")).into_owned()
}

pub fn write_junit(out: &mut dyn Write, outcomes: &[Outcome]) -> io::Result<()> {
    let counts = format!(r#"tests="{}" failures="{}""#, outcomes.len(), failed(outcomes));
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, "<testsuites {counts}>\n  <testsuite name=\"urd conform\" {counts}>")?;
    for Outcome { name, faults, .. } in outcomes {
        let folder = name.rsplit_once('/').map_or("corpus", |(folder, _)| folder);
        write!(out, r#"    <testcase name="{}" classname="{}""#, xml(name), xml(folder))?;
        let Some(first) = faults.first() else {
            writeln!(out, "/>")?;
            continue;
        };
        let detail: String = faults.iter().map(|fault| format!("{}\n{}", fault.message, fault.detail)).collect();
        writeln!(
            out,
            ">\n      <failure message=\"{}\">{}</failure>\n    </testcase>",
            xml(&first.message),
            xml(&detail)
        )?;
    }
    writeln!(out, "  </testsuite>\n</testsuites>")
}
