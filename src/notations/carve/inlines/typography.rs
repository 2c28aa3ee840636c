//! Smart typography.

use crate::notations::carve::tree::{Kind, Node};

const SIGNS: [(&str, &str); 12] = [
    ("...", "…"),
    ("<->", "↔"),
    ("->", "→"),
    ("<-", "←"),
    ("=>", "⇒"),
    ("!=", "≠"),
    ("<=", "≤"),
    (">=", "≥"),
    ("+-", "±"),
    ("(c)", "©"),
    ("(r)", "®"),
    ("(tm)", "™"),
];

pub fn sign(written: &str) -> &'static str {
    SIGNS.iter().find(|(plain, _)| *plain == written).map_or("", |(_, smart)| smart)
}

/// The ASCII that a smart character is made from.
pub fn undo(character: char) -> Option<&'static str> {
    match character {
        '–' => Some("--"),
        '—' => Some("---"),
        '‘' | '’' => Some("'"),
        '“' | '”' => Some("\""),
        _ if character.is_ascii() => None,
        _ => SIGNS.iter().find(|(_, smart)| smart.starts_with(character)).map(|(plain, _)| *plain),
    }
}

/// Em dashes take three hyphens and en dashes two. One kind alone is preferred.
pub fn dashes(hyphens: usize) -> String {
    let en = match (hyphens % 3, hyphens % 2) {
        (0, _) => 0,
        (_, 0) => hyphens / 2,
        (2, _) => 1,
        _ => 2,
    };
    "—".repeat((hyphens - 2 * en) / 3) + &"–".repeat(en)
}

/// The curly form of the quote that `rest` starts with. It comes after `node` and then `text`.
pub fn quote(node: Option<&Node>, text: &str, rest: &str) -> char {
    let opens = match (text.chars().next_back(), node.map(|node| &node.kind)) {
        (Some(before), _) => before.is_whitespace() || "([{=:-/–—“‘".contains(before),
        (None, None) => true,
        // At the start of a later line, it opens if there is something to quote.
        (None, Some(Kind::SoftBreak | Kind::HardBreak)) => {
            rest.trim_start_matches(['"', '\'']).starts_with(|next: char| !next.is_whitespace())
        }
        (None, Some(_)) => false,
    };
    match (rest.starts_with('"'), opens) {
        (true, true) => '“',
        (true, false) => '”',
        (false, true) if !rest[1..].starts_with(|next: char| next.is_ascii_digit()) => '‘',
        (false, _) => '’',
    }
}
