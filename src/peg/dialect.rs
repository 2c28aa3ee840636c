//! What to tell an author who writes in the notation of another PEG tool.

/// Why `rest` cannot be read, if it starts like something that another tool takes.
pub fn foreign_syntax(rest: &str) -> Option<&'static str> {
    Some(match rest.chars().next()? {
        _ if rest.starts_with("--") => "a comment starts with `#` or `//`, not `--`",
        _ if rest.starts_with(":=") || rest.starts_with("->") => return None,
        '|' => "alternatives are separated by `/`, not `|`",
        '/' => "the alternative before `/` is empty; remove the `/`, or write '' to match nothing",
        '{' => "PEG has no counted repetitions, actions or rule bodies in braces",
        ':' => "PEG has no labels, and a rule's name is followed by `<-`, not `:`",
        '$' | '@' | '<' | '>' => "PEG has no captures or marks around names; each rule is a node of the tree",
        '~' => "PEG has no `~`; write the parts of a sequence side by side, and a class for a regular expression",
        ',' => "the parts of a sequence stand side by side, without commas",
        '%' => "PEG has no directives or built-in classes; white space needs a rule, called wherever it may stand",
        ']' => "this `]` closes nothing; inside a class write `\\]`, and ranges for names such as [:alpha:]",
        _ => return None,
    })
}

/// What to write for a regular expression's escape.
pub fn for_escape(escape: &str) -> Option<&'static str> {
    Some(match escape {
        r"\d" => "[0-9]",
        r"\D" => "[^0-9]",
        r"\w" => "[A-Za-z0-9_]",
        r"\W" => "[^A-Za-z0-9_]",
        r"\s" => r"[ \t\r\n]",
        r"\S" => r"[^ \t\r\n]",
        r"\p" | r"\P" => r"ranges, such as [\u00C0-\u024F]",
        _ => return None,
    })
}

/// The body of a rule that other tools have built in.
pub fn built_in(name: &str) -> Option<&'static str> {
    Some(match name.to_ascii_uppercase().trim_start_matches("ASCII_") {
        "EOF" | "EOI" => "!.",
        "SOI" => "''",
        "ANY" => ".",
        "NEWLINE" | "EOL" => r"'\r\n' / '\n'",
        "DIGIT" => "[0-9]",
        "HEX_DIGIT" => "[0-9A-Fa-f]",
        "ALPHA" => "[A-Za-z]",
        "ALPHANUMERIC" => "[A-Za-z0-9]",
        _ => return None,
    })
}
