//! Definitions and references.

use std::collections::HashSet;
use std::rc::Rc;

use lsp_types::{
    DocumentHighlight, DocumentHighlightKind, DocumentHighlightParams, GotoDefinitionParams, Location, Range,
    ReferenceParams,
};

use super::analysis::Analysis;
use super::symbols::{declaration, occurrences};
use super::workspace::{Cursor, Workspace};
use crate::link::mention::{Mention, Role};

pub fn definition(workspace: &mut Workspace, params: GotoDefinitionParams) -> Option<Vec<Location>> {
    let cursor = workspace.cursor(&params.text_document_position_params);
    let Some(mention) = cursor.mention() else { return imported_file(workspace, &cursor).map(|file| vec![file]) };
    let at_cursor = cursor.analysis.mentions_in(cursor.file).iter().filter(|other| other.span == mention.span);
    let symbols: HashSet<_> = at_cursor.map(|found| found.symbol).collect();
    let declarations = cursor
        .analysis
        .mentions()
        .iter()
        .filter(|found| found.role == Role::Declares && symbols.contains(&found.symbol));
    declarations.map(|found| workspace.location(&cursor.analysis, found.span)).collect()
}

/// The file that the `import:` line under the cursor names.
fn imported_file(workspace: &Workspace, Cursor { analysis, file, offset }: &Cursor) -> Option<Location> {
    let imports = crate::import::written_imports(*file, &analysis.sources);
    let (path, _) = imports.iter().find(|(_, span)| (span.range().start..=span.range().end).contains(offset))?;
    let path = analysis.sources.folder.join(path);
    analysis.file(&path)?;
    Some(Location::new(workspace.documents.uri(&path)?, Range::default()))
}

/// The mentions of the name under the cursor, in every world that has its declaration. None comes twice.
pub fn everywhere(workspace: &mut Workspace, cursor: &Cursor) -> Option<Vec<(Rc<Analysis>, Mention)>> {
    let home = &cursor.analysis;
    let declared = declaration(home.mentions(), cursor.mention()?.symbol)?;
    let path = home.path(declared.file);
    let (mut all, mut seen) = (Vec::new(), HashSet::new());
    for world in [home.clone()].into_iter().chain(workspace.worlds_with(std::slice::from_ref(path))) {
        let Some(same) = world.file(path).and_then(|file| world.mention_at(file, declared.range().start)) else {
            continue;
        };
        for found in occurrences(world.mentions(), same.symbol) {
            if seen.insert((world.path(found.span.file).clone(), found.span.start)) {
                all.push((world.clone(), found));
            }
        }
    }
    Some(all)
}

pub fn references(workspace: &mut Workspace, params: ReferenceParams) -> Option<Vec<Location>> {
    let cursor = workspace.cursor(&params.text_document_position);
    let is_wanted = |role| role == Role::Names || role == Role::Declares && params.context.include_declaration;
    let all = everywhere(workspace, &cursor)?;
    all.iter()
        .filter(|(_, found)| is_wanted(found.role))
        .map(|(world, found)| workspace.location(world, found.span))
        .collect()
}

pub fn highlights(workspace: &mut Workspace, params: DocumentHighlightParams) -> Option<Vec<DocumentHighlight>> {
    let cursor = workspace.cursor(&params.text_document_position_params);
    let highlight = |found: Mention| DocumentHighlight {
        range: cursor.analysis.range(found.span),
        kind: Some(DocumentHighlightKind::TEXT),
    };
    Some(
        occurrences(cursor.analysis.mentions_in(cursor.file), cursor.mention()?.symbol)
            .into_iter()
            .map(highlight)
            .collect(),
    )
}
