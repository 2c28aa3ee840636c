//! The URLs and attributes that never reach the HTML.

const SCRIPT_SCHEMES: &[&str] = &["javascript", "vbscript", "livescript"];

/// These hold a whole document, or hand the URL to the reader's own system. So does each that starts with `ms-`.
const LOCAL_SCHEMES: &[&str] =
    &["data", "blob", "file", "jar", "search-ms", "shell", "view-source", "vscode", "vscode-insiders"];

const URL_ATTRIBUTES: &[&str] = &["href", "src", "action", "background", "cite", "data", "longdesc", "poster"];
const URL_LIST_ATTRIBUTES: &[&str] = &["srcset", "imagesrcset", "ping"];

/// Without what a browser may skip in it, and in small letters.
fn squeezed(text: &str) -> impl Iterator<Item = char> {
    let is_skipped = |c: char| c.is_whitespace() || c.is_control() || is_invisible(c);
    text.chars().filter(move |&c| !is_skipped(c)).map(|c| c.to_ascii_lowercase())
}

fn scheme(url: &str) -> Option<String> {
    let mut characters = squeezed(url).peekable();
    let name = std::iter::from_fn(|| characters.next_if(|&c| c.is_ascii_alphanumeric() || "+-.".contains(c))).collect();
    (characters.next() == Some(':')).then_some(name)
}

pub fn is_direction_override(character: char) -> bool {
    matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

pub fn is_invisible(character: char) -> bool {
    is_direction_override(character)
        || matches!(character, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}')
}

pub fn is_safe_url(url: &str) -> bool {
    scheme(url).is_none_or(|scheme| {
        !SCRIPT_SCHEMES.contains(&&*scheme) && !LOCAL_SCHEMES.contains(&&*scheme) && !scheme.starts_with("ms-")
    })
}

pub fn is_safe_attribute(name: &str, value: &str) -> bool {
    match &*name.to_ascii_lowercase() {
        "srcdoc" | "formaction" => false,
        name if name.starts_with("on") => false,
        // Only ever shown, and "JavaScript: a guide" is a fair title.
        "title" | "alt" => true,
        "style" => {
            // An escape or a comment could hide any of the others.
            const ACTIVE: &[&str] = &["\\", "/*", "url(", "expression(", "@import", "behavior:", "binding:", "script:"];
            let style: String = squeezed(value).collect();
            !ACTIVE.iter().any(|active| style.contains(active))
        }
        name if URL_ATTRIBUTES.contains(&name) => is_safe_url(value),
        name if URL_LIST_ATTRIBUTES.contains(&name) => value.split(',').chain(value.split(' ')).all(is_safe_url),
        _ => scheme(value).is_none_or(|scheme| !SCRIPT_SCHEMES.contains(&&*scheme)),
    }
}
