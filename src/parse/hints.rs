//! Guesses at what a writer meant by a line that the grammar has already refused. They only choose the help.

const RETYPE_SPACE: &str = "Delete it, and type an ordinary space if one is needed.";
const RETYPE_ARROW: &str =
    "Type an arrow as '->' and a minus as '-', and turn off the editor's automatic replacements.";

fn odd_character(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '\u{A0}' | '\u{2007}' | '\u{202F}' => ("a no-break space", RETYPE_SPACE),
        '\u{3000}' => ("a full-width space", RETYPE_SPACE),
        '\u{FEFF}' => ("a stray byte order mark", "Delete it; it is often left where two files were joined."),
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' => {
            ("an invisible character", "Delete it, or retype the line.")
        }
        '“' | '”' | '„' | '‘' | '’' | '‚' | '«' | '»' => {
            ("a curly quote", "Put the value in straight quotes: \"…\".")
        }
        '←'..='⇿' | '➔'..='➿' | '⟰'..='⟿' | '⭢' | '\u{F0E0}' | '\u{F0E8}' => {
            ("an arrow character", RETYPE_ARROW)
        }
        '‐'..='―' | '−' => ("a typographic dash", RETYPE_ARROW),
        '≠' | '≤' | '≥' => ("a mathematical sign", "Type it as '!=', '<=' or '>='."),
        '！'..='～' => ("a full-width character", "Switch the keyboard to half-width (ASCII) for Urd's own signs."),
        _ if character.is_control() => ("a control character", "Delete it, or retype the line."),
        _ if character.is_whitespace() && character != ' ' => ("an unusual space", RETYPE_SPACE),
        _ => return None,
    })
}

/// `a no-break space (U+00A0)`, if `text` starts with a character that editors put in unasked.
pub fn name_odd_character(text: &str) -> Option<String> {
    let character = text.chars().next()?;
    Some(format!("{} (U+{:04X})", odd_character(character)?.0, u32::from(character)))
}

/// A line cut where the grammar gave up.
#[derive(Clone, Copy)]
pub struct Cut<'t> {
    pub before: &'t str,
    pub rest: &'t str,
}

impl Cut<'_> {
    fn next_word_is(self, words: &[&str]) -> bool {
        words.contains(&self.rest.split(|letter: char| " ,]}".contains(letter)).next().unwrap_or_default())
    }

    fn follows_name(self) -> bool {
        self.before.ends_with(|letter: char| letter.is_ascii_alphanumeric() || letter == '_')
    }

    fn anywhere(self) -> Option<&'static str> {
        let next = self.rest.chars().next()?;
        let has_decimal_comma = self.before.ends_with(|digit: char| digit.is_ascii_digit())
            && self.rest.strip_prefix(',').is_some_and(|rest| rest.starts_with(|digit: char| digit.is_ascii_digit()));
        Some(match next {
            _ if let Some((_, help)) = odd_character(next) => help,
            _ if has_decimal_comma => "Write decimals with a point, as in 1.5, and no mark between thousands.",
            _ if !next.is_ascii() && next.is_alphanumeric() => {
                "Names use only the ASCII letters a-z, digits and '_'. Text for players may use any script."
            }
            'A'..='Z' | '-' if self.before.ends_with('@') || self.follows_name() => {
                "Names use only the lower-case letters a-z, digits and '_', as in toll_keeper."
            }
            _ => return None,
        })
    }

    pub fn in_story(self, is_condition: bool) -> Option<&'static str> {
        let Self { before, rest } = self;
        let body = before.trim_start_matches(['?', '>', ' ']).trim_start_matches("where ");
        let is_logic = is_condition || before.starts_with('>');
        let starts_lower = |text: &str| text.starts_with(|letter: char| letter.is_ascii_lowercase());
        let is_bare_name =
            |word: &str| starts_lower(word) && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let lacks_sigil = match body.trim_end() {
            "player" | "target" => false,
            "" | "move" | "reveal" | "destroy" => {
                is_logic && before.ends_with(' ') && starts_lower(rest) && !(body.is_empty() && rest.contains(" @"))
            }
            word => is_condition && is_bare_name(word) && rest.starts_with(['.', ' ']),
        };
        Some(match () {
            () if self.next_word_is(&["True", "False", "TRUE", "FALSE"]) => "Write true and false in lower case.",
            () if let Some(help) = self.anywhere() => help,
            () if before.is_empty() && rest.starts_with(['-', '=']) && rest.contains('>') => "An arrow is '->'.",
            () if !is_logic => return None,
            () if self.next_word_is(&["and", "&&"]) => "Give each its own line: consecutive '?' lines must all hold.",
            () if self.next_word_is(&["or", "||"]) => {
                "For alternatives, write '? any:' and indent one under it on each line."
            }
            () if is_condition && self.next_word_is(&["=", "is"]) => {
                "Compare with '=='; a single '=' sets, in an effect."
            }
            () if is_condition && body.is_empty() && (rest.starts_with('!') || self.next_word_is(&["not"])) => {
                "Write '== false', '!=' or 'not in'; a condition cannot be negated as a whole."
            }
            () if is_condition && rest.trim().is_empty() && body.contains('.') && !body.contains(' ') => {
                "Say what to compare it with, as in '== true'."
            }
            () if !is_condition && before.ends_with('=') && rest.starts_with('=') => "Set with a single '='.",
            () if before.trim_end().ends_with(['+', '-']) && rest.starts_with(['=', '+', '-']) => {
                "Add and subtract without '=', as in '> @osk.fare + 1'."
            }
            () if rest.starts_with('.') && body.contains(' ') && starts_lower(&rest[1..]) => {
                "The right side is one fixed value, never a property. To add, write '> @osk.fare + 1'."
            }
            () if lacks_sigil => "Write an entity with its '@', as in @osk.",
            () if self.follows_name() && rest.starts_with(['=', '<', '>', '!', '+']) => {
                "Put a space on each side of the sign."
            }
            () if body.contains("= ") && rest.starts_with(char::is_alphabetic) => {
                "Put text with capitals or spaces in \"quotes\"."
            }
            () => return None,
        })
    }

    pub fn in_frontmatter(self) -> Option<&'static str> {
        Some(match self.rest.trim_end() {
            _ if let Some(help) = self.anywhere() => help,
            "|" | ">" | "|-" | ">-" | "|+" | ">+" => "A value stands on its key's line; there are no blocks of text.",
            rest if rest.starts_with('~') && self.before == "~" => {
                "'~~' (visible to the owner) is reserved. One '~' hides a property."
            }
            "" if self.before.matches('"').count() % 2 == 1 => {
                "Close the quotes on the same line, and write \\\" for one inside."
            }
            _ if matches!(self.before.trim_end(), "types:" | "entities:") => {
                "Write nothing after the colon, and indent its lines under it."
            }
            rest if rest.starts_with("//") => "In frontmatter a comment starts with '#'.",
            rest if rest.starts_with(':') && self.before.contains('{') => {
                "Separate overrides with commas, and put text that holds ': ' in quotes."
            }
            _ => return None,
        })
    }
}
