//! Renaming. The compiler judges the new name: the edit is tried on a copy, and must leave every name as it resolved.

use std::collections::{BTreeMap, HashSet};
use std::path::PathBuf;
use std::rc::Rc;

use lsp_types::{PrepareRenameResponse, RenameParams, TextDocumentPositionParams, TextEdit, WorkspaceEdit};

use super::analysis::Analysis;
use super::documents::{Document, Documents};
use super::navigate::everywhere;
use super::symbols::declaration;
use super::workspace::{Cursor, Workspace};
use crate::diagnostic::words::quote;
use crate::link::mention::{Mention, Role, Symbol};
use crate::link::slug::slug;
use crate::notations::gloss::{camel_case, is_key};
use crate::play::{action_trigger, action_triggers};
use crate::source::{FileId, Span};
use crate::world::Trigger;

/// For each file, a world that has it and its replacements.
type Edits = BTreeMap<PathBuf, (Rc<Analysis>, Vec<(Span, String)>)>;

/// How a heading is named where its id would do as well.
#[derive(Clone, Copy, PartialEq)]
enum Spelling {
    AsBefore,
    Ids,
}

pub fn prepare(
    workspace: &mut Workspace,
    at: TextDocumentPositionParams,
) -> Result<Option<PrepareRenameResponse>, String> {
    let cursor = workspace.cursor(&at);
    Ok(renamable(&cursor)?.map(|(mention, declared)| PrepareRenameResponse::RangeWithPlaceholder {
        range: cursor.analysis.range(mention.span),
        placeholder: cursor.analysis.text(declared).to_owned(),
    }))
}

/// The name under the cursor, and its declaration.
fn renamable(cursor: &Cursor) -> Result<Option<(Mention, Span)>, String> {
    let Some(mention) = cursor.mention() else { return Ok(None) };
    if mention.role == Role::StandsFor || Some(mention.symbol) == cursor.analysis.world.player.map(Symbol::Entity) {
        return Err(format!("{} is a word of the language.", quote(cursor.analysis.text(mention.span))));
    }
    Ok(declaration(cursor.analysis.mentions(), mention.symbol).map(|declared| (mention, declared)))
}

pub fn rename(workspace: &mut Workspace, params: RenameParams) -> Result<WorkspaceEdit, String> {
    // An edit made from an old copy of a file would damage it.
    workspace.forget();
    let cursor = workspace.cursor(&params.text_document_position);
    let (mention, _) = renamable(&cursor)?.ok_or("There is no declared name here.")?;
    let name = match (mention.symbol, params.new_name.trim()) {
        (Symbol::Entity(_), "player" | "@player") => return Err("'player' is a word of the language.".into()),
        (Symbol::Entity(_), name) => name.strip_prefix('@').unwrap_or(name),
        (_, name) => name,
    };
    let mentions = everywhere(workspace, &cursor).unwrap_or_default();
    if let Some((world, found)) = mentions.iter().find(|(world, found)| is_in_key(world, found.span))
        && !is_key(&camel_case(&slug(name)))
    {
        let (name, place) = (quote(name), world.sources.cite(found.span));
        return Err(format!("Cannot rename to {name}: the annotation at {place} would have no key for it."));
    }
    let mut attempt = |spelling| {
        let edits = edits(&mentions, name, spelling);
        check(workspace, &cursor, &edits, mention.symbol, name).map(|()| edits)
    };
    let edits = attempt(Spelling::AsBefore).or_else(|fault| attempt(Spelling::Ids).map_err(|_| fault));
    let edits = edits.map_err(|fault| format!("Cannot rename to {}: {fault}", quote(name)))?;
    let changes = edits.into_iter().filter_map(|(path, (world, edits))| {
        let edits = edits.into_iter().map(|(span, text)| TextEdit::new(world.range(span), text));
        Some((workspace.documents.uri(&path)?, edits.collect()))
    });
    Ok(WorkspaceEdit::new(changes.collect()))
}

fn edits(mentions: &[(Rc<Analysis>, Mention)], name: &str, spelling: Spelling) -> Edits {
    let mut edits = Edits::new();
    for (world, found) in mentions.iter().filter(|(_, found)| found.role != Role::StandsFor) {
        let (_, list) = edits.entry(world.path(found.span.file).clone()).or_insert_with(|| (world.clone(), Vec::new()));
        list.push((found.span, spell(world, *found, name, spelling)));
    }
    edits.values_mut().for_each(|(_, list)| list.sort_by_key(|(span, _)| span.start));
    edits
}

fn is_in_key(analysis: &Analysis, name: Span) -> bool {
    analysis.sources[name.file].text[..name.range().start].ends_with("{~")
}

/// A heading is named by itself, by its id or by its Gloss key.
fn spell(analysis: &Analysis, Mention { span, symbol, role }: Mention, name: &str, spelling: Spelling) -> String {
    let heading = match symbol {
        _ if role == Role::Declares => return name.to_owned(),
        Symbol::Location(id) => analysis.world[id].name,
        Symbol::Sequence(id) => analysis.world[id].name,
        Symbol::Phase(id) => analysis.world[id].name,
        _ => return name.to_owned(),
    };
    let (text, written) = (&analysis.sources[span.file].text, analysis.text(span));
    let is_in_action_id = text[span.range().end..].starts_with('/');
    if is_in_key(analysis, span) {
        camel_case(&slug(name))
    } else if spelling == Spelling::Ids
        || is_in_action_id
        || written == slug(written) && written != analysis.text(heading)
    {
        slug(name)
    } else {
        name.to_owned()
    }
}

fn edited(documents: &Documents, edits: &Edits) -> Documents {
    let mut copy = documents.clone();
    for (path, (world, list)) in edits {
        let Some((file, uri)) = world.file(path).zip(documents.uri(path)) else { continue };
        let (old, mut text, mut copied) = (&world.sources[file].text, String::new(), 0);
        for (span, name) in list {
            text.extend([old.get(copied..span.range().start).unwrap_or_default(), name]);
            copied = span.range().end;
        }
        copy.open.insert(path.clone(), Document { uri, version: 0, text: text + &old[copied..] });
    }
    copy
}

fn check(workspace: &mut Workspace, cursor: &Cursor, edits: &Edits, symbol: Symbol, name: &str) -> Result<(), String> {
    let documents = edited(&workspace.documents, edits);
    let mut worlds = workspace.worlds_with(&edits.keys().cloned().collect::<Vec<_>>());
    worlds.retain(|world| !Rc::ptr_eq(world, &cursor.analysis));
    for before in [&cursor.analysis].into_iter().chain(&worlds) {
        let after = Analysis::new(before.path(FileId::ENTRY), &documents, &workspace.options);
        let errors = |world: &Analysis, code| {
            world.diagnostics.iter().filter(|found| found.code == code && found.is_error()).count()
        };
        let mut codes: Vec<_> = after.diagnostics.iter().map(|found| found.code).collect();
        codes.sort_unstable();
        codes.dedup();
        codes.retain(|&code| errors(&after, code) > errors(before, code));
        if let Some(new) = after.diagnostics.iter().find(|found| codes.contains(&found.code)) {
            return Err(format!("{} ({})", new.message, after.sources.cite(new.span)));
        }
        // A name that was unknown may come to resolve, but none may be lost or change its meaning.
        let mut resolved = after.mentions().iter();
        if let Some(lost) = before.mentions().iter().find(|old| !resolved.any(|new| new.symbol == old.symbol)) {
            return Err(format!("it would change what a name means, near {}.", before.sources.cite(lost.span)));
        }
        let (heard, still_heard) = (heard_actions(before), heard_actions(&after));
        if let Some((_, rule)) =
            before.world.rules.iter().enumerate().find(|(id, _)| heard[*id] && still_heard.get(*id) == Some(&false))
        {
            return Err(format!(
                "it would change the id of the choice that triggers the rule at {}.",
                before.sources.cite(rule.name)
            ));
        }
        let is_home = Rc::ptr_eq(before, &cursor.analysis);
        if is_home && declaration(after.mentions(), symbol).map(|span| after.text(span)) != Some(name) {
            return Err("only a part of it would be read as the name.".into());
        }
    }
    Ok(())
}

/// For each rule, whether a choice triggers it. An annotation puts a name into the id of its choice.
fn heard_actions(analysis: &Analysis) -> Vec<bool> {
    let triggers: HashSet<_> = analysis.world.choices.iter().flat_map(|choice| action_triggers(&choice.id)).collect();
    let is_heard = |name| triggers.contains(&action_trigger(analysis.text(name)));
    analysis.world.rules.iter().map(|rule| matches!(rule.trigger, Trigger::Action(name) if is_heard(name))).collect()
}
