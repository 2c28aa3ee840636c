//! Ids from headings and labels. They are stored in saved games, so this must never change.

use unicode_normalization::UnicodeNormalization;
use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};
use unicode_script::{Script, UnicodeScript};

const SHORT: usize = 64;

pub fn slug(text: &str) -> String {
    let mut slug = String::with_capacity(text.len());
    push_slug(&mut slug, text);
    slug
}

pub fn push_slug(out: &mut String, text: &str) {
    if text.len() <= SHORT && text.is_ascii() {
        push_ascii(out, text);
    } else {
        push_kept(out, text.nfc().collect::<String>().to_lowercase().chars());
    }
}

/// The same as [`push_kept`], in a third of the time.
fn push_ascii(out: &mut String, text: &str) {
    let mut kept = [0; SHORT];
    let (mut length, mut last) = (0, b'-');
    for byte in text.bytes() {
        let next = match byte {
            b'a'..=b'z' | b'0'..=b'9' => byte,
            b' ' | b'-' | b'\t'..=b'\r' if last != b'-' => b'-',
            b'A'..=b'Z' => byte.to_ascii_lowercase(),
            _ => continue,
        };
        (kept[length % SHORT], last) = (next, next);
        length += 1;
    }
    let kept = &kept[..length];
    out.push_str(str::from_utf8(kept.strip_suffix(b"-").unwrap_or(kept)).unwrap_or_default());
}

fn push_kept(out: &mut String, characters: impl Iterator<Item = char>) {
    let start = out.len();
    let (mut wants_dash, mut follows_other_script) = (false, false);
    for character in characters {
        follows_other_script = !character.is_ascii() && is_of_other_script(character, follows_other_script);
        if character.is_ascii_alphanumeric() || follows_other_script {
            if std::mem::take(&mut wants_dash) && out.len() > start {
                out.push('-');
            }
            out.push(character);
        } else if character == '-' || character.is_whitespace() {
            wants_dash = true;
        }
    }
}

/// Marks and signs that scripts share, such as the Japanese `ー`, count as the script that they follow.
fn is_of_other_script(character: char, follows_other_script: bool) -> bool {
    use GeneralCategoryGroup::{Letter, Mark, Number};
    matches!(character.general_category_group(), Letter | Mark | Number)
        && match character.script() {
            Script::Latin | Script::Unknown => false,
            Script::Common | Script::Inherited => follows_other_script,
            _ => true,
        }
}

#[cfg(test)]
mod tests {
    use super::slug;

    #[test]
    fn slugs() {
        for (text, id) in [
            ("Café & Bar!", "caf-bar"),
            ("Cafe\u{301} & Bar!", "caf-bar"),
            ("Старая башня", "старая-башня"),
            ("コーヒー　を飲む", "コーヒー-を飲む"),
            ("हिन्दी", "हिन्दी"),
            ("- What's  up_here -", "whats-uphere"),
            ("🕯\u{FE0F}", ""),
        ] {
            assert_eq!(slug(text), id);
            assert_eq!(slug(&format!("{text}{}", "!".repeat(super::SHORT))), id);
        }
    }
}
