mod properties;
mod rules;

use super::{RawHtml, render};
use crate::diagnostic::{Code, Diagnostics};
use crate::source::FileId;

fn html(text: &str, raw: RawHtml) -> String {
    render(FileId::ENTRY, text, raw, &mut Diagnostics::default())
}

fn codes(text: &str) -> Vec<Code> {
    let mut diagnostics = Diagnostics::default();
    render(FileId::ENTRY, text, RawHtml::Pass, &mut diagnostics);
    diagnostics.list.iter().map(|found| found.code).collect()
}
