//! `{#id .class key=value flag}`.

use std::borrow::Cow;
use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::matched::{Pair, Rule};
use crate::source::Span;

#[derive(Clone)]
pub struct Attribute {
    pub name: String,
    pub value: String,
    pub span: Span,
}

pub type Merged<'a> = IndexMap<&'a str, Cow<'a, str>, FxBuildHasher>;

/// The items of a group. `locate` gives the source of a pair's range.
pub fn read(group: Pair<'_>, locate: impl Fn(Range<usize>) -> Span) -> Vec<Attribute> {
    let attribute = |item: Pair<'_>| {
        let name = item.string(Rule::Name)?;
        let (name, value) = match item.rule() {
            Rule::Id => ("id".to_owned(), name),
            Rule::Class => ("class".to_owned(), name),
            _ => {
                let value = item.child(Rule::Quoted).map(Pair::unquoted).or_else(|| item.string(Rule::Unquoted));
                (name, value.unwrap_or_default())
            }
        };
        Some(Attribute { name, value, span: locate(item.range()) })
    };
    group.children().filter_map(attribute).collect()
}

pub fn id(attributes: &[Attribute]) -> Option<&Attribute> {
    attributes.iter().rfind(|attribute| attribute.name == "id").filter(|id| !id.value.is_empty())
}

pub fn pairs(attributes: &[Attribute]) -> impl Iterator<Item = (&str, &str)> {
    attributes.iter().map(|attribute| (&*attribute.name, &*attribute.value))
}

/// Each name once, where it first stood. Classes add up; of other values the last wins.
pub fn merge<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> Merged<'a> {
    let mut merged = Merged::default();
    let mut classes = FxHashSet::default();
    for (name, value) in pairs {
        if name != "class" {
            merged.insert(name, value.into());
            continue;
        }
        let list = merged.entry(name).or_default().to_mut();
        for class in value.split_ascii_whitespace().filter(|&class| classes.insert(class)) {
            list.extend([if list.is_empty() { "" } else { " " }, class]);
        }
    }
    merged
}
