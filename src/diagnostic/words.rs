//! Small pieces of wording that many messages share.

use std::borrow::Cow;

const LONGEST_QUOTE: usize = 60;
const LONGEST_LIST: usize = 12;

/// The user's text in quotes, cut short if it is long.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("'{}…'", &text[..end]),
        None => format!("'{text}'"),
    }
}

/// `a, b or c`, with the end of a long list left out.
pub fn either(items: impl IntoIterator<Item = impl Into<String>>) -> String {
    let mut items: Vec<String> = items.into_iter().take(LONGEST_LIST + 1).map(Into::into).collect();
    let last = if items.len() > LONGEST_LIST { items.pop().map(|_| "others".to_owned()) } else { items.pop() };
    let last = last.unwrap_or_default();
    if items.is_empty() { last } else { format!("{} or {last}", items.join(", ")) }
}

/// `1 error`, `2 errors`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Whether a terminal would obey this character, or reorder the line for it, instead of showing it.
pub fn is_unsafe(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

pub fn has_unsafe(text: &str) -> bool {
    // Without an early exit this first test runs on many bytes at once.
    let is_plain = text.bytes().fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~'));
    !is_plain && text.contains(is_unsafe)
}

/// A visible stand-in for an unsafe character; any other as it is.
pub fn visible(character: char) -> char {
    match character {
        '\0'..' ' => char::from_u32(0x2400 + u32::from(character)).unwrap_or('\u{FFFD}'),
        _ if is_unsafe(character) => '\u{FFFD}',
        _ => character,
    }
}

/// Text that is safe to show on one line of a terminal.
pub fn printable(text: &str) -> Cow<'_, str> {
    if has_unsafe(text) { text.chars().map(visible).collect() } else { text.into() }
}

/// [`printable`], and cut with `…` after so many characters.
pub fn clipped(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((cut, _)) => format!("{}…", printable(&text[..cut])),
        None => printable(text).into_owned(),
    }
}

/// An enum's value as a line would have it.
pub fn as_written(value: &str) -> String {
    let is_bare = value.starts_with(|first: char| first.is_ascii_lowercase())
        && value.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'));
    if is_bare { value.to_owned() } else { format!("\"{}\"", value.replace('\\', "\\\\").replace('"', "\\\"")) }
}
