//! UDON through the library's events and through the command line.

mod command;
mod properties;
mod scenarios;
mod syntax;

use urd_compiler::udon::{Container, Event, EventKind, Parser};

fn events_of<'b>(chunks: impl IntoIterator<Item = &'b [u8]>) -> Vec<Event> {
    let mut parser = Parser::new();
    let mut events: Vec<_> = chunks.into_iter().flat_map(|chunk| parser.feed(chunk)).collect();
    events.extend(parser.finish());
    events
}

fn events(text: &str) -> Vec<Event> {
    events_of([text.as_bytes()])
}

/// An element is `(name ...)`, another container `(Kind ...)`, and a line break `/`.
fn outline(events: &[Event]) -> String {
    let word = |Event { kind, text, .. }: &Event| match kind {
        EventKind::Start(Container::Element) => "(".to_owned(),
        EventKind::Start(container) => format!("({container:?}"),
        EventKind::End(_) => ")".to_owned(),
        EventKind::Name => text.clone(),
        EventKind::Key => format!(":{text}"),
        EventKind::Text => format!("'{text}'"),
        EventKind::Space => text.replace('\n', "/").replace(' ', "_"),
        EventKind::Fault(fault) => format!("<{fault:?}>"),
        _ if text.is_empty() => format!("{kind:?}"),
        _ => format!("{kind:?}'{text}'"),
    };
    events.iter().map(word).collect::<Vec<_>>().join(" ").replace("( ", "(").replace(" )", ")")
}

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(outline(&events(text)), expected, "in:\n{text}");
}
