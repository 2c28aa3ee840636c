//! What a malformed head was probably meant to be.

use super::generated::{Kind, Root};

/// `toll-house` as a key: `tollHouse`.
pub fn camel_case(words: &str) -> String {
    let mut key = String::with_capacity(words.len());
    for word in words.split(['-', '_', ' ']) {
        let mut letters = word.chars();
        let case = if key.is_empty() { char::to_ascii_lowercase } else { char::to_ascii_uppercase };
        key.extend(letters.next().as_ref().map(case).into_iter().chain(letters));
    }
    key
}

pub fn is_key(name: &str) -> bool {
    starts_well(&format!("{{~{name}}}"))
}

fn starts_well(text: &str) -> bool {
    let first = Root::Pieces.parse(text).and_then(|tree| Some(tree.roots().next()?.kind()));
    matches!(first, Some(Kind::Bare | Kind::Opening))
}

/// `head` runs from the brace to the `}`, or to the `|` and the spaces after it.
pub fn repair(head: &str) -> Option<String> {
    let (opener, rest) = head.split_at_checked(2)?;
    let (inside, end) =
        rest.trim_end().strip_suffix('|').map(|inside| (inside, " | ")).or(rest.strip_suffix('}').zip(Some("}")))?;
    let repaired = match inside.trim().split_once(' ') {
        _ if opener == "{~" => format!("{opener}{}{end}", camel_case(inside)),
        Some((reference, label)) if end == "}" => format!("{opener}{reference} | {}}}", label.trim_start()),
        _ => format!("{opener}{}{end}", inside.trim()),
    };
    starts_well(&repaired).then_some(repaired)
}

#[cfg(test)]
mod tests {
    use super::repair;

    #[test]
    fn a_head_is_repaired_only_into_a_sound_one() {
        for (head, repaired) in [
            ("{@osk|", Some("{@osk | ")),
            ("{@osk  |   ", Some("{@osk | ")),
            ("{@ osk }", Some("{@osk}")),
            ("{@osk the ferryman}", Some("{@osk | the ferryman}")),
            ("{~toll-house}", Some("{~tollHouse}")),
            ("{~Toll House | ", Some("{~tollHouse | ")),
            ("{@}", None),
            ("{~2nd}", None),
            ("{@old osk | ", None),
            ("{@", None),
        ] {
            assert_eq!(repair(head).as_deref(), repaired, "{head}");
        }
    }
}
