//! The events as JSON, under the names that UDON's own test suite uses.

use super::{Container, EventKind, Fault, for_each_event};

/// An array of `"Name"` and `["Name", "text"]`, one to a line.
pub fn listing(text: &str) -> String {
    let mut json = String::from("[");
    let mut add = |name: &str, text: Option<&str>| {
        json += if json.len() > 1 { ",\n  " } else { "\n  " };
        json += &match text {
            Some(text) => format!("[\"{name}\", {}]", serde_json::Value::from(text)),
            None => format!("\"{name}\""),
        };
    };
    let mut previous = None;
    for_each_event(text, |event| {
        let (text, previous) = (Some(event.text.as_str()), previous.replace(event.kind));
        match event.kind {
            EventKind::Start(container) => add(bounds(container).0, None),
            // The error takes the place of the end.
            EventKind::End(_)
                if matches!(previous, Some(EventKind::Fault(Fault::UnclosedList | Fault::UnclosedFreeform))) => {}
            EventKind::End(container) => add(bounds(container).1, None),
            EventKind::Name => {
                add("Name", text);
                if previous == Some(EventKind::Start(Container::Raw)) {
                    add("Raw", Some(""));
                }
            }
            EventKind::Key => add("Attr", text),
            EventKind::Text | EventKind::Arguments => add("Text", text),
            EventKind::Space => {}
            EventKind::RawText => add("RawContent", text),
            EventKind::Interpolation => add("Interpolation", text),
            EventKind::Reference | EventKind::Merge => add("Reference", text),
            EventKind::Bare => add("BareValue", text),
            EventKind::String => add("StringValue", text),
            EventKind::Integer => add("Integer", text),
            EventKind::Float => add("Float", text),
            EventKind::Rational => add("Rational", text),
            EventKind::Complex => add("Complex", text),
            EventKind::True => add("BoolTrue", None),
            EventKind::False => add("BoolFalse", None),
            EventKind::Nil => add("Nil", None),
            EventKind::Fault(Fault::UnevenText) => add("Warning", Some("Inconsistent indentation")),
            EventKind::Fault(fault) => error_name(fault).into_iter().for_each(|name| add("Error", Some(name))),
        }
    });
    let end = if json.len() > 1 { "\n]\n" } else { "]\n" };
    json + end
}

fn bounds(container: Container) -> (&'static str, &'static str) {
    match container {
        Container::Element => ("ElementStart", "ElementEnd"),
        Container::Embedded => ("EmbeddedStart", "EmbeddedEnd"),
        Container::Directive
        | Container::InlineDirective
        | Container::Raw
        | Container::InlineRaw
        | Container::InterpolatedLine => ("DirectiveStart", "DirectiveEnd"),
        Container::Comment => ("CommentStart", "CommentEnd"),
        Container::Freeform => ("FreeformStart", "FreeformEnd"),
        Container::List | Container::Template | Container::Structure => ("ArrayStart", "ArrayEnd"),
    }
}

/// The faults that the vocabulary has a name for, and those that leave something out of the listing.
fn error_name(fault: Fault) -> Option<&'static str> {
    Some(match fault {
        Fault::Tab => "NoTabs",
        Fault::UnclosedName => "Unclosed",
        Fault::UnclosedString => "UnclosedStringValue",
        Fault::UnclosedList => "UnclosedArray",
        Fault::UnclosedBrace => "UnclosedText",
        Fault::UnclosedInterpolation => "UnclosedInterpolation",
        Fault::UnclosedFreeform => "UnclosedFreeform",
        Fault::ReservedSuffix => "ReservedSuffix",
        Fault::SecondId => "SecondId",
        Fault::TooDeep => "TooDeep",
        _ => return None,
    })
}
