//! Small adapters that let serde write the world without a copy of it.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Emitter;

/// Something that is written as a JSON object.
pub trait Shape: Copy {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error>;
}

/// An object that is being written. Its methods leave out what is absent or empty.
pub struct Object<M>(M);

impl<M: SerializeMap> Object<M> {
    pub fn put(&mut self, key: &str, value: impl Serialize) -> Result<(), M::Error> {
        self.0.serialize_entry(key, &value)
    }

    pub fn maybe(&mut self, key: &str, value: Option<impl Serialize>) -> Result<(), M::Error> {
        value.map_or(Ok(()), |value| self.put(key, value))
    }

    pub fn list(&mut self, key: &str, items: impl Iterator<Item: Serialize> + Clone) -> Result<(), M::Error> {
        self.maybe(key, items.clone().next().is_some().then_some(List(items)))
    }

    pub fn table<'k, V: Serialize>(
        &mut self,
        key: &str,
        entries: impl Iterator<Item = (&'k str, V)> + Clone,
    ) -> Result<(), M::Error> {
        self.maybe(key, entries.clone().next().is_some().then_some(Table(entries)))
    }
}

pub struct List<I>(pub I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

struct Table<I>(I);

impl<'k, V: Serialize, I: Iterator<Item = (&'k str, V)> + Clone> Serialize for Table<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.clone())
    }
}

#[derive(Clone, Copy)]
pub struct Shaped<'e, T>(&'e Emitter<'e>, T);

impl<T: Shape> Serialize for Shaped<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = Object(serializer.serialize_map(None)?);
        self.1.write(self.0, &mut object)?;
        object.0.end()
    }
}

#[derive(Clone, Copy)]
pub struct Built<'e, F>(&'e Emitter<'e>, F);

impl<F: Fn(&mut String)> Serialize for Built<'_, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut text = self.0.scratch.borrow_mut();
        text.clear();
        self.1(&mut text);
        serializer.serialize_str(&text)
    }
}

/// One of two kinds of value.
#[derive(Clone, Copy, serde::Serialize)]
#[serde(untagged)]
pub enum Either<L, R> {
    Left(L),
    Right(R),
}

impl Emitter<'_> {
    pub fn object<T: Shape>(&self, shape: T) -> Shaped<'_, T> {
        Shaped(self, shape)
    }

    /// The string that `build` writes.
    pub fn string<F: Fn(&mut String)>(&self, build: F) -> Built<'_, F> {
        Built(self, build)
    }
}
