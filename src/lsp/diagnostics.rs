//! Diagnostics and their quick fixes, as the protocol has them.

use std::collections::{BTreeMap, HashSet};
use std::path::PathBuf;
use std::rc::Rc;

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString,
    PublishDiagnosticsParams, TextEdit, Uri, WorkspaceEdit,
};

use super::analysis::Analysis;
use super::workspace::Workspace;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::{printable, quote};

/// Editors slow down long before this.
const MOST_IN_A_FILE: usize = 1000;

type ByFile = BTreeMap<PathBuf, (Uri, Vec<lsp_types::Diagnostic>)>;

/// What the editor was last told.
#[derive(Default)]
pub struct Published(ByFile);

impl Published {
    pub fn updates(&mut self, workspace: &mut Workspace) -> Vec<PublishDiagnosticsParams> {
        let Some(touched) = workspace.touched.take() else { return Vec::new() };
        let mut now = current(workspace);
        let buffers = touched.iter().filter_map(|path| Some((path, &workspace.documents.open.get(path)?.uri)));
        for (path, uri) in buffers.chain(self.0.iter().map(|(path, (uri, _))| (path, uri))) {
            now.entry(path.clone()).or_insert_with(|| (uri.clone(), Vec::new()));
        }
        let is_news =
            |path: &PathBuf, list| touched.contains(path) || self.0.get(path).map(|(_, old)| old) != Some(list);
        let updates = now.iter().filter(|(path, (_, list))| is_news(path, list)).map(|(path, (uri, list))| {
            let version = workspace.documents.open.get(path).map(|document| document.version);
            PublishDiagnosticsParams::new(uri.clone(), list.clone(), version)
        });
        let updates = updates.collect();
        now.retain(|_, (_, list)| !list.is_empty());
        self.0 = now;
        updates
    }
}

/// The diagnostics of each world that has an open file, errors first.
fn current(workspace: &mut Workspace) -> ByFile {
    let mut worlds: Vec<Rc<Analysis>> = Vec::new();
    for path in workspace.documents.open.keys().cloned().collect::<Vec<_>>() {
        let (home, _) = workspace.home(&path);
        if !worlds.iter().any(|world| Rc::ptr_eq(world, &home)) {
            worlds.push(home);
        }
    }
    let mut all: Vec<_> =
        worlds.iter().flat_map(|world| world.diagnostics.iter().map(move |found| (world, found))).collect();
    all.sort_by_key(|(_, found)| found.severity);
    let (mut by_file, mut seen) = (ByFile::new(), HashSet::new());
    for (world, found) in all {
        let path = world.path(found.span.file);
        if !by_file.contains_key(path) {
            by_file.extend(workspace.documents.uri(path).map(|uri| (path.clone(), (uri, Vec::new()))));
        }
        // Two worlds may share a file.
        if let Some((_, list)) = by_file.get_mut(path).filter(|(_, list)| list.len() < MOST_IN_A_FILE)
            && seen.insert((path, found.span.range(), &found.message))
        {
            list.push(convert(found, world, workspace));
        }
    }
    by_file
}

fn convert(found: &Diagnostic, analysis: &Analysis, workspace: &Workspace) -> lsp_types::Diagnostic {
    let related = found.related.and_then(|(span, label)| {
        Some(vec![DiagnosticRelatedInformation {
            location: workspace.location(analysis, span)?,
            message: label.into(),
        }])
    });
    let sentences: Vec<_> = [&found.message].into_iter().chain(&found.help).map(|text| printable(text)).collect();
    lsp_types::Diagnostic {
        range: analysis.range(found.span),
        severity: Some(if found.is_error() { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING }),
        code: Some(NumberOrString::String(found.code.to_string())),
        source: Some("urd".into()),
        message: sentences.join(" "),
        related_information: related,
        ..Default::default()
    }
}

/// The fixes on the lines that the range touches.
pub fn quick_fixes(workspace: &mut Workspace, params: CodeActionParams) -> Vec<CodeAction> {
    let (analysis, file) = workspace.document(&params.text_document);
    let lines = params.range.start.line..=params.range.end.line;
    let is_wanted = |kind: &CodeActionKind| ["", CodeActionKind::QUICKFIX.as_str()].contains(&kind.as_str());
    if params.context.only.is_some_and(|kinds| !kinds.iter().any(is_wanted)) {
        return Vec::new();
    }
    let action = |found: &Diagnostic| {
        let (fix, range) = (found.fix.clone()?, analysis.range(found.span));
        lines.contains(&range.start.line).then(|| CodeAction {
            title: if fix.is_empty() { "Remove it".into() } else { format!("Change to {}", printable(&quote(&fix))) },
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![convert(found, &analysis, workspace)]),
            edit: Some(WorkspaceEdit::new(
                [(params.text_document.uri.clone(), vec![TextEdit::new(range, fix)])].into(),
            )),
            is_preferred: Some(range.start <= params.range.end && params.range.start <= range.end),
            ..Default::default()
        })
    };
    let in_file = analysis.diagnostics.iter().filter(|found| found.span.file == file);
    let mut actions: Vec<_> = in_file.filter_map(action).take(MOST_IN_A_FILE).collect();
    actions.sort_by_key(|action| action.is_preferred != Some(true));
    actions
}
