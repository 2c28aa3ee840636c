//! JSON of unknown shape, with errors that name the key.

use std::fmt;

use indexmap::IndexMap;
use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use crate::diagnostic::words::quote;
use crate::play::Error;

pub type Loaded<T> = Result<T, Error>;

pub fn damaged<T>(how: impl Into<String>) -> Loaded<T> {
    Err(Error::Damaged(how.into()))
}

/// Says where the error is.
pub fn within<T>(noun: &str, id: &str, loaded: Loaded<T>) -> Loaded<T> {
    match loaded {
        Err(Error::Damaged(how)) => damaged(format!("in the {noun} {}, {how}", quote(id))),
        other => other,
    }
}

/// An object whose members are parsed one at a time: a tree of a whole large document would not fit in memory.
#[derive(Default)]
pub struct Table<'j>(IndexMap<String, &'j RawValue>);

impl<'j> Table<'j> {
    pub fn of_document(json: &'j str) -> Loaded<Self> {
        serde_json::from_str(json).or_else(|error| damaged(format!("it is not a JSON object: {error}")))
    }

    /// Empty if there is no such key.
    pub fn table(&self, key: &str) -> Loaded<Self> {
        let Some(raw) = self.0.get(key) else { return Ok(Self::default()) };
        serde_json::from_str(raw.get()).or_else(|error| damaged(format!("in '{key}', {}", without_place(&error))))
    }

    pub fn index_of(&self, id: &str) -> Option<usize> {
        self.0.get_index_of(id)
    }

    pub fn ids(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub fn read<T>(&self, id: &str, read: impl FnOnce(Object<'_>) -> Loaded<T>) -> Loaded<T> {
        let Some(raw) = self.0.get(id) else { return damaged(format!("{} is missing", quote(id))) };
        match serde_json::from_str(raw.get()) {
            Ok(members) => read(Object(&members)),
            Err(error) => damaged(without_place(&error)),
        }
    }

    pub fn read_each<T>(&self, noun: &str, mut read: impl FnMut(&str, Object<'_>) -> Loaded<T>) -> Loaded<Vec<T>> {
        self.ids().map(|id| within(noun, id, self.read(id, |object| read(id, object)))).collect()
    }
}

/// Its line and column count from the member, not the file.
fn without_place(error: &serde_json::Error) -> String {
    let message = error.to_string();
    match message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause) {
        "recursion limit exceeded" => "the nesting is too deep".to_owned(),
        cause => cause.to_owned(),
    }
}

impl<'j> Deserialize<'j> for Table<'j> {
    fn deserialize<D: Deserializer<'j>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'j> Visitor<'j> for Table<'j> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'j>>(mut self, mut members: A) -> Result<Self, A::Error> {
        while let Some((key, value)) = members.next_entry::<String, _>()? {
            if self.0.contains_key(&key) {
                return Err(de::Error::custom(format!("{} is given twice", quote(&key))));
            }
            self.0.insert(key, value);
        }
        Ok(self)
    }
}

/// Keys that nobody asks for are ignored.
#[derive(Clone, Copy)]
pub struct Object<'v>(pub &'v Map<String, Value>);

impl<'v> Object<'v> {
    pub fn has(self, key: &str) -> bool {
        self.0.contains_key(key)
    }

    pub fn optional<T>(self, key: &str, noun: &str, read: impl FnOnce(&'v Value) -> Option<T>) -> Loaded<Option<T>> {
        let wrong = || Error::Damaged(format!("{} should be {noun}", quote(key)));
        self.0.get(key).map(|value| read(value).ok_or_else(wrong)).transpose()
    }

    pub fn required<T>(self, key: &str, noun: &str, read: impl FnOnce(&'v Value) -> Option<T>) -> Loaded<T> {
        self.optional(key, noun, read)?.ok_or_else(|| Error::Damaged(format!("{} is missing", quote(key))))
    }

    pub fn string(self, key: &str) -> Loaded<&'v str> {
        self.required(key, "a string", Value::as_str)
    }

    pub fn optional_string(self, key: &str) -> Loaded<Option<&'v str>> {
        self.optional(key, "a string", Value::as_str)
    }

    pub fn flag(self, key: &str) -> Loaded<bool> {
        Ok(self.optional(key, "true or false", Value::as_bool)?.unwrap_or(false))
    }

    pub fn object(self, key: &str) -> Loaded<Self> {
        self.required(key, "an object", as_object)
    }

    /// Like the three after it, empty if there is no such key.
    pub fn list(self, key: &str) -> Loaded<&'v [Value]> {
        Ok(self.optional(key, "a list", Value::as_array)?.map_or(&[], Vec::as_slice))
    }

    pub fn strings(self, key: &str) -> Loaded<Vec<&'v str>> {
        let strings = |list: &'v Value| list.as_array()?.iter().map(Value::as_str).collect();
        Ok(self.optional(key, "a list of strings", strings)?.unwrap_or_default())
    }

    pub fn objects(self, key: &str) -> Loaded<Vec<Self>> {
        let objects = |list: &'v Value| list.as_array()?.iter().map(as_object).collect();
        Ok(self.optional(key, "a list of objects", objects)?.unwrap_or_default())
    }

    pub fn members(self, key: &str) -> Loaded<Vec<(&'v str, Self)>> {
        let member = |(name, value): (&'v String, _)| Some((name.as_str(), as_object(value)?));
        let members = |table: &'v Value| table.as_object()?.iter().map(member).collect();
        Ok(self.optional(key, "an object of objects", members)?.unwrap_or_default())
    }
}

fn as_object(value: &Value) -> Option<Object<'_>> {
    value.as_object().map(Object)
}
