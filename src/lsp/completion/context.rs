//! Guesses what comes next from the part of a line before the cursor, which is seldom well-formed yet.

use crate::link::{ADVANCE_MODES, TYPE_NAMES};

#[derive(Debug, PartialEq)]
pub enum Wanted<'t> {
    /// After an `@`.
    Entities,
    /// After `{~`.
    Keys,
    /// What a condition starts with.
    Tested,
    /// What an effect starts with.
    Changed,
    Subjects,
    Properties(Holder<'t>),
    Values(Holder<'t>, &'t str),
    Places,
    Headings,
    Locations,
    Exits,
    Jumps,
    Targets,
    Types,
    Traits,
    Sequences,
    Phases,
    Words(Vec<&'t str>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Holder<'t> {
    /// As written, with any `@`.
    Subject(&'t str),
    Type(&'t str),
}

/// What is wanted, and the part of it that is typed already.
pub type Context<'t> = Option<(Wanted<'t>, &'t str)>;

const TRIGGERS: [&str; 5] = ["phase_is", "action", "enter", "state_change", "always"];

/// All before the last word, and that word.
fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.trim_end_matches(|letter: char| letter.is_ascii_alphanumeric() || letter == '_').len())
}

/// What follows the first `count` words and a space.
fn after_words(text: &str, count: usize) -> Option<&str> {
    (0..count).try_fold(text, |rest, _| Some(rest.split_once(' ')?.1.trim_start()))
}

fn entity(line: &str) -> Context<'_> {
    let (stem, word) = split_word(line);
    let before = stem.strip_suffix('@')?;
    split_word(before).1.is_empty().then_some((Wanted::Entities, word))
}

pub fn in_story(line: &str) -> Context<'_> {
    let line = line.trim_start();
    let (stem, word) = split_word(line);
    if line.starts_with("//") || line.contains(" //") {
        return None;
    }
    if stem.ends_with("{~") {
        return Some((Wanted::Keys, word));
    }
    let (lead, rest) = line.split_once(' ').map_or((line, None), |(lead, rest)| (lead, Some(rest.trim_start())));
    entity(line).or_else(|| match (lead, rest) {
        ("->", Some(rest)) => match rest.split_once(": ") {
            Some((_, destination)) => Some((Wanted::Headings, destination.trim_start())),
            None => arrow(rest, Wanted::Jumps),
        },
        ("*" | "+", Some(rest)) => arrow(rest.rsplit_once(" -> ")?.1.trim_start(), Wanted::Targets),
        ("?" | "where", Some(rest)) => logic(rest, Wanted::Tested),
        (">", Some(rest)) => match rest.split_once(' ') {
            Some(("move" | "reveal" | "destroy", rest)) => logic(rest.trim_start(), Wanted::Subjects),
            _ => logic(rest, Wanted::Changed),
        },
        ("advance:", Some(rest)) => match rest.strip_prefix("on_condition ") {
            Some(condition) => logic(condition.trim_start(), Wanted::Tested),
            None => (rest == word).then(|| (Wanted::Words([&ADVANCE_MODES[..], &["on_condition"]].concat()), word)),
        },
        ("actor:", Some(rest)) => after_words(rest, 1).map_or(Some((Wanted::Subjects, word)), trigger),
        // A line under `? any:` has no sigil of its own.
        _ if line.starts_with('@') || ["player", "target"].iter().any(|word| line.starts_with(word)) => {
            logic(line, Wanted::Tested).filter(|(wanted, _)| !matches!(wanted, Wanted::Tested))
        }
        _ => None,
    })
}

fn arrow<'t>(tail: &'t str, plain: Wanted<'t>) -> Context<'t> {
    let (stem, word) = split_word(tail);
    match stem.trim_end() {
        "" => Some((plain, word)),
        "exit:" => Some((Wanted::Exits, word)),
        "any" => Some((Wanted::Types, word)),
        _ => None,
    }
}

fn trigger(text: &str) -> Context<'_> {
    match text.split_once(' ').map(|(kind, rest)| (kind, rest.trim_start())) {
        None => Some((Wanted::Words(TRIGGERS.into()), text)),
        Some(("enter", rest)) => Some((Wanted::Locations, rest)),
        Some(("phase_is", rest)) => Some((Wanted::Phases, rest)),
        Some(("state_change", rest)) => logic(rest, Wanted::Subjects),
        Some(_) => None,
    }
}

/// `text` starts where a subject does.
fn logic<'t>(text: &'t str, first: Wanted<'t>) -> Context<'t> {
    let words: Vec<&str> = text.split_whitespace().take(3).collect();
    let lead = words.first().copied().unwrap_or_default();
    let (subject, property) =
        lead.split_once('.').map_or((lead, None), |(subject, property)| (subject, Some(property)));
    match (property, &words[words.len().min(1)..], text.contains(' ')) {
        (None, _, false) => Some((first, text)),
        (Some(property), _, false) => {
            split_word(property).0.is_empty().then_some((Wanted::Properties(Holder::Subject(subject)), property))
        }
        (None, ["not", "in"], _) => Some((Wanted::Places, after_words(text, 3)?)),
        (None, ["in" | "->", ..], _) | (Some("container"), [_, ..], _) => Some((Wanted::Places, after_words(text, 2)?)),
        (Some(property), ["=" | "==" | "!=", ..], _) => {
            Some((Wanted::Values(Holder::Subject(subject), property), after_words(text, 2)?))
        }
        _ => None,
    }
}

/// `block` is the key at the margin that the line stands under.
pub fn in_frontmatter<'t>(line: &'t str, block: &str) -> Context<'t> {
    let line = line.trim_start();
    let (stem, word) = split_word(line);
    if line.starts_with('#') || line.contains(" #") {
        return None;
    }
    let Some((key, value)) = line.split_once(": ") else {
        return (block == "types" && stem.contains('[') && !stem.contains(']')).then_some((Wanted::Traits, word));
    };
    let value = value.trim_start();
    entity(value).or_else(|| match (block, key) {
        ("types", _) => property_type(value),
        ("entities", _) => match value.split_once('{') {
            Some((of_type, members)) => member(Holder::Type(of_type.trim()), members),
            None => (value == word).then_some((Wanted::Types, word)),
        },
        (_, "start") => Some((Wanted::Locations, value)),
        (_, "entry") => Some((Wanted::Sequences, value)),
        _ => None,
    })
}

fn property_type(text: &str) -> Context<'_> {
    let (stem, word) = split_word(text);
    let wanted = match stem.trim_end().strip_suffix('=').map(str::trim_end) {
        Some("bool" | "boolean") => Wanted::Words(vec!["true", "false"]),
        Some(declared) => {
            Wanted::Words(declared.strip_prefix("enum(")?.strip_suffix(')')?.split(',').map(str::trim).collect())
        }
        None if stem.ends_with("ref(") => Wanted::Types,
        None if stem.is_empty() || stem.ends_with("list(") => Wanted::Words(TYPE_NAMES.into()),
        None => return None,
    };
    Some((wanted, word))
}

fn member<'t>(holder: Holder<'t>, members: &'t str) -> Context<'t> {
    let (stem, word) = split_word(members);
    if stem.matches('"').count() % 2 == 1 || stem.contains('}') {
        return None;
    }
    let is_in_list = stem.rfind('[') > stem.rfind(']');
    match stem.trim_end().chars().next_back() {
        None | Some(',') if !is_in_list => Some((Wanted::Properties(holder), word)),
        Some(':' | '[' | ',') => Some((Wanted::Values(holder, split_word(stem.rsplit_once(':')?.0).1), word)),
        _ => None,
    }
}
