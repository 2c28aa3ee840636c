//! The way out for events: it joins the pieces of a text, holds events back when asked, and bounds their nesting.

use std::ops::Range;

use super::{Container, Event, EventKind, Fault};

const MAX_DEPTH: usize = 128;

#[derive(Debug, Default)]
pub struct Sink {
    ready: Vec<Event>,
    /// A text that may still grow.
    text: Option<Event>,
    /// Events that wait for one which must go before them.
    held: Option<Vec<Event>>,
    depth: usize,
    /// How far the events so far reach.
    end: usize,
}

impl Sink {
    pub fn push(&mut self, kind: EventKind, text: impl Into<String>, span: Range<usize>) {
        self.end_text();
        self.end = self.end.max(span.end);
        self.send(Event::new(kind, text, span));
    }

    pub fn start(&mut self, container: Container, opener: Range<usize>) {
        self.push(EventKind::Start(container), "", opener);
    }

    /// Ends a container that has no closer, after the last thing in it.
    pub fn end(&mut self, container: Container) {
        self.push(EventKind::End(container), "", self.end..self.end);
    }

    /// It does not cut a text in two, but comes before it.
    pub fn fault(&mut self, fault: Fault, span: Range<usize>) {
        self.send(Event::new(EventKind::Fault(fault), "", span));
    }

    pub fn append(&mut self, kind: EventKind, text: &str, span: Range<usize>) {
        self.end = self.end.max(span.end);
        let event = self.text.get_or_insert_with(|| Event::new(kind, "", span.clone()));
        event.text += text;
        event.span.end = span.end;
    }

    pub fn end_text(&mut self) {
        if let Some(text) = self.text.take() {
            self.send(text);
        }
    }

    pub fn hold(&mut self) {
        self.held = Some(Vec::new());
    }

    pub fn release_after(&mut self, first: Event) {
        let held = self.held.take().into_iter().flatten();
        std::iter::once(first).chain(held).for_each(|event| self.send(event));
    }

    /// Reports why the input ends, at whatever depth that is.
    pub fn give_up(&mut self, fault: Fault, at: usize) {
        self.ready.push(Event::new(EventKind::Fault(fault), "", at..at));
    }

    pub fn take(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.ready)
    }

    fn send(&mut self, mut event: Event) {
        if let Some(held) = &mut self.held {
            return held.push(event);
        }
        let is_shown = self.depth <= MAX_DEPTH;
        match event.kind {
            EventKind::Start(_) => {
                if self.depth == MAX_DEPTH {
                    event.kind = EventKind::Fault(Fault::TooDeep);
                }
                self.depth += 1;
            }
            EventKind::End(_) => self.depth -= 1,
            _ => {}
        }
        if is_shown {
            self.ready.push(event);
        }
    }
}
