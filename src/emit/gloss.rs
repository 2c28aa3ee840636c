//! `x_segments`: a text cut at its annotations.

use super::Emitter;
use crate::source::Span;
use crate::world::{Referent, Segment};

impl Emitter<'_> {
    #[inline]
    pub fn x_segments(&mut self, text: Span) {
        if self.extended
            && let Some(segments) = self.world.glosses.get(&text)
        {
            self.segments("x_segments", segments);
        }
    }

    fn segments(&mut self, key: &'static str, segments: &[Segment]) {
        self.json.key(key);
        self.array(segments, |emit, segment| emit.object(segment, Self::segment));
    }

    fn segment(&mut self, segment: &Segment) {
        match segment {
            Segment::Text(text) => self.put("text", text.as_str()),
            Segment::Annotation { referent, label } => {
                match *referent {
                    Referent::Entity(entity, _) => self.put("entity", self.text(entity.name)),
                    Referent::Location(location) => self.put("location", &*self.world[location].id),
                    Referent::Unresolved(reference) => self.put("unresolved", self.text(reference)),
                }
                label.iter().for_each(|label| self.segments("label", label));
            }
        }
    }
}
