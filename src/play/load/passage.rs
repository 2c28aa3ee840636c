//! A text and its `x_segments`. The JSON parser bounds how deep labels nest.

use super::Loader;
use super::json::{Loaded, Object};
use crate::play::text::{Part, Passage, Text};

impl Loader<'_> {
    /// All prose, speech, blocked messages and labels come in through here.
    pub(super) fn passage(&self, holder: Object<'_>, key: &str) -> Loaded<Passage> {
        let written = holder.string(key)?;
        if !holder.has("x_segments") {
            return Ok(Passage::Plain(Text::plain(written)));
        }
        let mut parts = Vec::new();
        self.parts(holder, "x_segments", &mut parts)?;
        Ok(Passage::Annotated(parts))
    }

    fn parts(&self, holder: Object<'_>, key: &str, parts: &mut Vec<Part>) -> Loaded<()> {
        for segment in holder.objects(key)? {
            if segment.has("label") {
                self.parts(segment, "label", parts)?;
            } else if let Some(entity) = self.entity_at(segment, "entity")? {
                parts.push(Part::Entity(entity));
            } else if let Some(location) = self.location_at(segment, "location")? {
                parts.push(Part::Location(location));
            } else if let Some(reference) = segment.optional_string("unresolved")? {
                parts.push(Part::Words(reference.strip_prefix(['@', '~']).unwrap_or(reference).to_owned()));
            } else {
                parts.push(Part::Words(segment.string("text")?.to_owned()));
            }
        }
        Ok(())
    }
}
