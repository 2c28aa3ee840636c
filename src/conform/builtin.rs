//! Judges cases by this compiler.

use std::io;

use super::{Case, Expected, Judge, Observation, Verdict};
use crate::diagnostic::render::{self, MessageFormat};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{FileId, Sources};
use crate::{Entry, Options, compile_file, notations, syntax_check};

pub struct Builtin;

pub fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).map_or_else(|error| error.to_string(), |()| String::from_utf8_lossy(&bytes).into_owned())
}

pub fn short(diagnostics: &[Diagnostic], sources: &Sources) -> String {
    written(|out| render::write(out, MessageFormat::Short, diagnostics, sources))
}

impl Judge for Builtin {
    fn observe(&self, case: &Case) -> Result<Observation, String> {
        let wants_tree = case.verdict == Verdict::Parses || case.has(Expected::Tree);
        let parsed = syntax_check::run(Entry::from_disk(&case.path));
        if let Some(unread) = parsed.diagnostics.iter().find(|found| found.code == Code::UNREADABLE_ENTRY) {
            return Err(unread.message.to_string());
        }
        let mut results = Vec::new();
        if wants_tree {
            let tree = parsed.view.as_ref().map(|view| written(|out| view.write_tree(out, &parsed.sources)));
            results.push((Expected::Tree, tree.unwrap_or_default()));
        }
        let render = notations::of(&case.name).and_then(|notation| notation.render);
        if let Some(render) = render.filter(|_| case.verdict == Verdict::Parses || case.has(Expected::Rendered)) {
            results.push((Expected::Rendered, render(&parsed.sources[FileId::ENTRY].text)));
        }

        let compile = |extended| compile_file(&case.path, &Options::new().extended(extended));
        let plain = (!case.verdict.is_about_syntax() || case.has(Expected::Json)).then(|| compile(false));
        let (diagnostics, sources) = match plain.as_ref().filter(|_| !case.verdict.is_about_syntax()) {
            Some(plain) => (&plain.diagnostics, &plain.sources),
            None => (&parsed.diagnostics, &parsed.sources),
        };
        let (is_accepted, reason) = (!diagnostics.iter().any(Diagnostic::is_error), short(diagnostics, sources));
        if case.verdict != Verdict::Parses || !reason.is_empty() || case.has(Expected::Diagnostics) {
            results.push((Expected::Diagnostics, reason.clone()));
        }
        if let Some(plain) = plain.as_ref().filter(|plain| plain.succeeded() || case.has(Expected::Json)) {
            results.push((Expected::Json, plain.to_json().ok_or("has an expected document, but does not compile")?));
        }
        if case.has(Expected::ExtendedJson) || case.has(Expected::ExtendedDiagnostics) {
            let extended = compile(true);
            results.push((Expected::ExtendedDiagnostics, short(&extended.diagnostics, &extended.sources)));
            if case.has(Expected::ExtendedJson) {
                let document = extended.to_json().ok_or("has an expected extended document, but does not compile")?;
                results.push((Expected::ExtendedJson, document));
            }
        }
        Ok(Observation { is_accepted, reason, results })
    }

    fn applies_to(&self, case: &Case) -> bool {
        case.verdict.is_about_syntax() || case.is_urd()
    }
}
