//! The one table of codes. `urd explain` and docs/diagnostics.md come from it. Keep it in order of number.

use super::Severity;
use super::code::{Code, Row};

macro_rules! codes {
    ($($number:literal $name:ident $severity:ident $title:literal $explanation:literal)*) => {
        impl Code {
            $(pub(crate) const $name: Self = Self($number);)*
        }

        pub(super) const TABLE: &[Row] =
            &[$(Row { code: Code::$name, severity: Severity::$severity, title: $title, explanation: $explanation }),*];
    };
}

codes! {
    100 UNREADABLE_ENTRY Error "The file cannot be read"
        "The file named on the command line is missing, is not an ordinary file, may not be read, or is named as \
         one of another notation. \
         To read from a pipe, give `-` as the file."
    101 UNCLOSED_FRONTMATTER Error "Unclosed frontmatter"
        "A first line of `---` opens frontmatter, and a second such line must close it. Until then the compiler \
         cannot tell where the story starts, so it reports nothing else in the file."
    102 TAB Error "Tab character"
        "Tabs are allowed nowhere, because editors disagree on their width. Indent with two spaces a level."
    103 FILE_TOO_LARGE Error "File too large"
        "The file is over the size limit. Split it, and join the parts with `import:`."
    104 FRONTMATTER_TOO_DEEP Error "Frontmatter indented too deeply"
        "Nothing in frontmatter needs more than two levels of indentation. The line is skipped."
    105 YAML_ANCHOR Error "YAML anchor"
        "Frontmatter looks like YAML but has no anchors (`&name`). Write each value out, or give the type a default."
    106 YAML_ALIAS Error "YAML alias"
        "Frontmatter has no aliases (`*name`). Repeat the value, or put it in quotes if the `*` is text."
    107 YAML_MERGE_KEY Error "YAML merge key"
        "Frontmatter has no merge keys (`<<:`). Entities share values through their type's defaults."
    108 YAML_TAG Error "YAML tag"
        "Frontmatter has no tags (`!!type`). A value's type comes from its property's declaration."
    109 YAML_BLOCK_LIST Error "Block-style list"
        "Write a list on one line, as `[a, b]`, not as `- a` lines. For several imports, repeat `import:`."
    111 BAD_FRONTMATTER_LINE Error "Unrecognised frontmatter line"
        "The line is not one that may stand under its key. The message points at the column where it stops making \
         sense. Lines indented under it are skipped."
    112 BAD_LINE Error "Unrecognised line"
        "A line that starts with a sigil (`#`, `==`, `@`, `?`, `>`, `->`, `*`, `+`, `!`, `[@`), or stands inside \
         `? any:` or a rule, must be well-formed; it is never taken as prose, so a slip cannot turn logic into story \
         text. The message points at the column where the line stops making sense and says what could stand there. \
         Common causes are a missing space after the sigil, `=` for `==`, a capital in a name, and quotes, arrows or \
         spaces that a word processor has changed."
    113 LATE_FRONTMATTER Error "Frontmatter in the wrong place"
        "Frontmatter starts on line 1, with three plain hyphens. Move any title, comment or blank line below it."
    114 NESTED_TOO_DEEPLY Error "Nested too deeply"
        "Choices, lists or types are nested past the compiler's limit. What lies inside is skipped."
    115 ODD_INDENT Warning "Odd indentation"
        "A level is two spaces, and an odd count is rounded down, so the line may not belong where it seems to."
    116 INCOMPLETE_RULE Error "Rule without an actor or an effect"
        "A rule starts with `actor: @name` or `@name selects …`, and ends with at least one `>` effect. \
         All its lines are indented under the header."
    117 INDENTED_HEADING Warning "Heading inside a choice"
        "A heading or section label ends the choice above it, however it is indented. Move it to the margin."

    201 IMPORT_NOT_FOUND Error "Imported file not found"
        "An import's path starts at the folder of the file that holds it, and letter case matters."
    202 IMPORT_CYCLE Error "Import cycle"
        "Files import each other in a circle. Move what they share into a file that both import. \
         Exits need no import: every file sees every location."
    203 DUPLICATE_STEM Error "Two files with one name"
        "Section ids start with the file's name, without its folder, so no two files of a world may share one."
    204 IMPORTS_TOO_DEEP Error "Chain of imports too long"
        "Import the files from the entry file instead of each from the one before."
    205 TOO_MANY_FILES Error "Too many files"
        "The world has more files than the limit allows. Join some of the small ones."
    206 IMPORT_LETTER_CASE Warning "Import differs in letter case"
        "This file system opened the file although its name is spelled otherwise. Others will not."
    207 SELF_IMPORT Error "File imports itself"
        "A file sees its own declarations already. Remove the line."
    208 IMPORT_OUTSIDE Error "Import leaves the world's folder"
        "Every file of a world lies in or below the entry file's folder. Move the file in, or the entry file up."
    209 ABSOLUTE_IMPORT Error "Absolute import path"
        "A path with a leading `/` or a drive letter works on one machine only. Write it from the importing file."
    210 IMPORT_EXTENSION Error "Import is not a .urd.md file"
        "Write the whole file name, ending in `.urd.md`, and one path to each `import:` line."
    211 EMPTY_IMPORT Error "Empty import path"
        "Write the path on the same line, as in `import: ./cast.urd.md`."
    212 NOT_UTF8 Error "File is not UTF-8"
        "Sources are UTF-8, or UTF-16 with a byte order mark. In your editor, choose Save As and the encoding UTF-8."
    213 IMPORT_DENIED Error "No permission to read an import"
        "The file exists, but this user may not read it. Change its permissions."
    214 IMPORT_UNREADABLE Error "Imported file cannot be read"
        "The path names a folder, a pipe or a device, or reading it failed."

    301 UNKNOWN_NAME Error "Unknown entity or place"
        "A file sees the entities that it declares and those of the files that it imports directly. A place is \
         `player`, `here`, an entity or a location. `target` has a meaning only inside a choice that ends in \
         `-> @entity` or `-> any Type`."
    302 DUPLICATE_ENTITY_OR_RULE Error "Duplicate entity or rule"
        "Entities and rules have one name in the whole world. The first stands; rename the other."
    303 DUPLICATE_TYPE Error "Duplicate type"
        "A type has one definition in the whole world. Import its file instead of repeating it."
    304 DUPLICATE_LOCATION Error "Duplicate location"
        "Two headings give the same id. Ids ignore letter case, punctuation and accented Latin letters."
    305 DUPLICATE_SECTION Error "Duplicate section"
        "Section names are unique within a file, even under different locations."
    306 DUPLICATE_CHOICE Error "Duplicate choice"
        "A choice's id comes from its label, so the labels of one section must differ in their words, at any depth."
    307 UNKNOWN_TYPE Error "Unknown type"
        "Declare the type under `types:`, or import the file that does. Imports are not passed on."
    308 UNKNOWN_PROPERTY Error "Unknown property"
        "The entity's type has no such property. A rule's variable may use only what every candidate has."
    309 UNKNOWN_JUMP Error "Unknown section or jump target"
        "`-> name` goes to `end`, a section of this file, or an exit of this location. \
         Sections of other files cannot be reached."
    310 JUMP_HIDES_EXIT Warning "Jump takes a section, not the exit"
        "A section and an exit share the name, and the section wins. Write `-> exit:name` for the exit."
    311 UNKNOWN_EXIT Error "Unknown exit"
        "`-> exit:name` needs a line `-> name: Destination` under the same location."
    312 UNKNOWN_DESTINATION Error "Unknown exit destination"
        "An exit leads to a location, by its heading or its id, in any file of the world."
    313 EMPTY_ID Error "Name gives an empty id"
        "Ids are made of the letters and digits in a heading or label, so it needs at least one."
    314 OUTSIDE_LOCATION Error "No location yet"
        "Exits, presence lists and `exit:` jumps belong to a location. Put a `# Heading` above them in the same file."
    315 DUPLICATE_EXIT Error "Duplicate exit"
        "A location has one exit of each name."
    316 DUPLICATE_SEQUENCE Error "Duplicate sequence"
        "Two `##` headings give the same id."
    317 DUPLICATE_PHASE Error "Duplicate phase"
        "Two `###` headings of one sequence give the same id."
    318 PHASE_OUTSIDE_SEQUENCE Error "Phase before any sequence"
        "A `###` phase belongs to the `##` sequence above it, and a `#` location ends that sequence."
    319 PLACED_TWICE Warning "Entity placed twice"
        "An entity starts in one place. List it once, and use `> move` to bring it elsewhere."
    320 MISPLACED_ADVANCE Error "Misplaced advance line"
        "`advance:` stands once under a `###` phase heading, outside any choice."
    321 GIVEN_TWICE Error "Given twice"
        "A property, an override, an enum value or a world key appears twice, and one of the two would be lost."
    322 UNKNOWN_KEY Warning "Unknown frontmatter key"
        "The keys are `world`, `import`, `types` and `entities`, and for the world `name`, `start`, `entry`, \
         `version`, `description`, `author` and `seed`. Any other does not reach the output."
    323 NAMELESS_WORLD Warning "World has no name"
        "The world is named after the entry file. Set `name:` under `world:` to choose one."
    324 BAD_WORLD_VALUE Error "Bad world setting"
        "Each world key takes one value. The name must start with a letter from a to z, and `seed` is a whole number."
    325 LOOKS_LIKE_LOGIC Warning "Text that looks like logic"
        "The line is well-formed as text, so players will read it, but it is one slip away from speech, a choice, a \
         condition or a jump: `ada: Hello` without its `@`, say."
    326 MISTYPED_ARROW Error "Word-processor arrow in a choice"
        "The label ends in an arrow character and the name of a target. Type the arrow as `->`."
    327 RESERVED_NAME Error "Name is taken"
        "Every entity has the property `container` already, and a rule's variable cannot be named `player`, \
         `here`, or after an entity."
    328 UNKNOWN_PHASE Error "Unknown phase"
        "`phase_is` names a phase of any sequence, by its heading or its id."
    329 TOO_MANY_CANDIDATE_TYPES Error "Too many types in one selection"
        "The candidates of one `selects` line are of more types than the limit allows. Split the rule."
    330 NAME_TOO_LONG Error "Heading or section name too long"
        "The name is part of the id of every choice under it, so its length is limited."
    331 MALFORMED_ANNOTATION Warning "Malformed annotation"
        "In text, `{@` and `{~` begin a Gloss annotation: `{@osk}`, `{~tollHouse}`, or either with ` | label`. This \
         one is not whole, so players would see the markup. For a literal `{@` or `{~`, double the brace."
    332 UNKNOWN_ANNOTATION Warning "Annotation names nothing"
        "`{@id}` names an entity that the file can see. `{~key}` names a location, by its id in camel case."
    333 AMBIGUOUS_ANNOTATION Warning "Annotation names two locations"
        "Two ids give the same key in camel case, as `room-2` and `room2` do. Reword one heading."

    401 WRONG_TYPE Error "Value of the wrong type"
        "A value must suit its property: `true` or `false`, a number, text, one of an enum's values, an `@entity` \
         or a `[list]`."
    402 BAD_ENUM_OVERRIDE Error "Override is not a value of the enum"
        "Use one of the values in the property's `enum(…)`, or add this one to it."
    404 BAD_START Error "No starting location"
        "`start` names the location where play begins, by its heading or its id. When the key is missing, this is a \
         warning."
    405 BAD_ENTRY Error "Entry is not a sequence"
        "`entry` names the `##` sequence that runs first, by its heading or its id."
    409 BAD_ADVANCE Error "Unknown advance mode"
        "The modes are `on_action`, `on_rule`, `auto`, `manual`, `end`, and `on_condition` followed by a condition."
    410 DEEP_CHOICE Error "Choices nested too deeply"
        "A choice inside three others is a warning, and inside four an error. Move the inner choices to a section of \
         their own and jump to it."
    411 URD_KEY Warning "The `urd` key is set"
        "The compiler writes the format version itself. Remove the line."
    412 PLAYER_TRAITS Error "Player's type lacks a trait"
        "The player moves and carries things, so the type of `@player` needs `[mobile, container]`."
    413 BAD_DEFAULT Error "Default of the wrong type"
        "The value after `=` must suit the type before it."
    414 EMPTY_ENUM Error "Enum without values"
        "List the values, as in `enum(mild, sour)`."
    415 UNKNOWN_REF_TYPE Error "Ref to an unknown type"
        "The type in `ref(Type)` must be declared in this file or one that it imports."
    416 EMPTY_RANGE Error "Minimum above maximum"
        "A range is written `int(min, max)`, the smaller number first."
    417 BAD_RANGE Error "Range on a type that has none"
        "Only `int` and `num` take a range, and that of an `int` has whole numbers."
    418 OUT_OF_RANGE Error "Value outside the range"
        "The value lies outside its property's `(min, max)`, or is too large for 64 bits."
    419 WRONG_REF_TYPE Error "Ref to an entity of another type"
        "A `ref(Type)` holds only entities of that type. A plain `ref` holds any."
    420 ORDERED_NON_NUMBER Error "Ordering something that is no number"
        "`<`, `<=`, `>` and `>=` compare numbers. Use `==` or `!=`, or list the values under `? any:`."
    422 NOT_A_CONTAINER Error "Entity cannot hold things"
        "An entity is a place only if its type has the trait `container`."
    424 ARITHMETIC_ON_NON_NUMBER Error "Adding to something that is no number"
        "`+` and `-` change `int` and `num` properties. Set any other with `=`."
    425 IMMOVABLE Error "Entity cannot be moved"
        "Only the player, and entities whose type is `portable` or `mobile`, can be moved."
    426 NOT_HIDDEN Warning "Revealing what is not hidden"
        "`reveal` changes nothing unless the property is declared with `~` before its name."
    427 AUTO_PHASE_WITH_CHOICES Warning "Automatic phase with choices"
        "An `(auto)` phase does not wait for the player, who may never see its choices."
    428 EMPTY_SEQUENCE Error "Sequence without a phase"
        "`##` starts a sequence, which needs at least one `###` phase. It is not a subheading."
    429 UNKNOWN_PROPERTY_TYPE Warning "Unknown property type"
        "The types are `bool`, `int`, `num`, `string`, `enum(…)`, `ref(…)` and `list(…)`. Any other is taken as string."
    430 UNREACHABLE_LOCATION Warning "Location cannot be reached"
        "No chain of exits leads here from `start`, and no effect moves the player here."
    431 SECTION_NAMED_END Warning "Section named end"
        "`-> end` always ends the conversation, so no jump reaches this section. Rename it."
    433 DEAD_END_SECTION Warning "Section runs out of choices"
        "Once its one-shot choices are used, the section has nothing to show. Make one sticky with `+`, or add a line \
         after the last."
    434 SECTION_NAMED_LIKE_EXIT Warning "Section named like an exit"
        "`-> name` takes the section. Rename one of the two, or write `-> exit:name` for the exit."
    435 BAD_TRAIT Error "Unknown or repeated trait"
        "The traits are `container`, `portable`, `mobile` and `interactable`, each at most once."
    436 NULL_VALUE Error "Null value"
        "Urd has no `null`. Leave the value out, or write `\"null\"` for the word."
    437 GUARDS_NOTHING Warning "Condition guards nothing"
        "A `?` line guards the lines after it. An exit's conditions are indented under the exit, and presence lists \
         and rules are never conditional."

    501 LOST_LINE Warning "Line does not reach the output"
        "Format 1 has no field for this line: narration in a choice, say, or an effect directly in a section. \
         `--extended` keeps every line that belongs to something."
    502 FLATTENED_BRANCH Warning "Branches are merged"
        "A second run of `?` lines starts another branch, but format 1 has one list of conditions, all of which must \
         hold. If the branches contradict, the choice can never appear. Use `--extended`, or give each branch its own \
         choice."
    503 CONDITIONS_DO_NOT_FIT Error "Conditions do not fit format 1"
        "An exit or phase holds one plain condition, and any other list holds either plain conditions or one \
         `? any:`. Dropping one would open what should be shut, so this is an error. `--extended` keeps them all."
    504 BRANCH_MEANT_AS_GATE Warning "First branch looks like a gate"
        "A choice is offered while any of its branches holds. Its first branch here has no effect and no jump, so it \
         was probably meant to gate the whole choice. Indent the later `?` lines to put them inside it."
    505 EXIT_COPIED_TOO_OFTEN Error "Exits repeated too often"
        "Format 1 repeats an exit's lines in each choice that takes it, and this file's copies pass the limit."

    601 NEVER_SET Warning "Tested but never set"
        "No effect changes the property, and every entity of the type starts with the same value, so the test always \
         comes out the same."
    602 NEVER_TESTED Warning "Set but never tested"
        "No condition reads the property. That is fine if only the game shows it; `--allow URD602` silences this."
    603 UNTESTED_VALUE Warning "Enum value that no test tells apart"
        "Every test of the property treats this value like another one, so setting it makes no difference."
    604 UNREACHABLE_THRESHOLD Warning "Test can never pass"
        "No initial value satisfies the comparison, and no effect can bring the number there."
    605 DEADLOCK Warning "Property can never change"
        "Every effect that changes the property stands behind a test of that same property which fails at the start."

    701 PEG_NOTATION Error "Not PEG notation"
        "A grammar is a list of rules, `Name <- expression`. The message points at what cannot be read."
    702 UNDEFINED_RULE Error "Undefined rule"
        "The grammar uses a name that it does not define. There are no built-in rules."
    703 DUPLICATE_RULE Error "Duplicate grammar rule"
        "A rule is defined once. Join its alternatives with `/`."
    704 LEFT_RECURSION Error "Left recursion"
        "The rule can call itself before it has taken any text, and so would never end. Write a repetition instead."
    705 EMPTY_REPETITION Error "Repetition of something that can match nothing"
        "What `*` or `+` repeats must take at least one character, or the repetition would never end."
    710 UNUSED_RULE Warning "Unused grammar rule"
        "The first rule is the start rule, and no chain of calls leads from it to this one."
    711 SHADOWED_ALTERNATIVE Warning "Shadowed alternative"
        "A choice takes the first alternative that matches and never comes back, so `'a' / 'ab'` never takes `ab`. \
         Put the longer or more specific alternative first."
    712 STARVED_PART Warning "Part whose text a repetition always takes"
        "A repetition takes all it can and gives nothing back, so `[a-z]* 'x'` never matches. The repetition may \
         end a rule that was called earlier. Make it stop at the part: `(!'x' [a-z])* 'x'`."
    713 ENDLESS_RULE Warning "Recursion with no way out"
        "A rule such as `List <- Item ',' List` always needs itself again, so no text is long enough for it. \
         Give it a way to end: `List <- Item (',' List)?`."
    720 NO_MATCH Error "Input does not match the grammar"
        "The start rule must match the whole input. The message gives the furthest place that the grammar reached, \
         and what it would have taken there."
    721 TOO_MUCH_BACKTRACKING Error "Too much backtracking"
        "Alternatives that start with the same recursive rule parse it again and again, in time that doubles with \
         each level. Match the shared start once."
    722 INPUT_TOO_DEEP Error "Input nested too deeply"
        "The input makes the rule call itself more often than the limit allows."

    801 GLOSS_SYNTAX Error "Malformed Gloss annotation"
        "`{@` and `{~` always begin an annotation: `{@id}`, `{~key}`, or either with ` | label`. The message gives \
         Gloss's name for the fault. The markup is kept as text."
    802 ANNOTATION_TOO_DEEP Error "Gloss annotations nested too deeply"
        "The annotation lies inside more labels than the limit allows. It is kept as text."

    810 UDON_TAB Error "Tab in UDON"
        "Nesting goes by columns, and editors disagree on the width of a tab. Tabs may stand only inside text, values, \
         and raw or freeform content. This one is read as a space."
    811 UDON_UNCLOSED_QUOTE Error "Unclosed UDON quote"
        "A value, name or key that starts with a quote must end with the same quote on the same line. The rest of the \
         line is taken as its text."
    812 UDON_UNCLOSED_ID Error "Unclosed UDON id"
        "The `[` of `|name[id]` or `:[id]` must be followed by one value and `]` on the same line. The rest of the \
         line is taken as the id."
    813 UDON_UNCLOSED_LIST Error "Unclosed UDON list"
        "A list may span lines, so without its `]` it takes the rest of the file."
    814 UDON_UNCLOSED_BRACE Error "Unclosed UDON brace"
        "`|{`, `!{` and `;{` end at the `}` that balances them, on whatever line. Without one they take the rest of \
         the file."
    815 UDON_UNCLOSED_INTERPOLATION Error "Unclosed UDON interpolation"
        "`!{{` ends at the first `}}` on its line. A single `}` is part of the expression."
    816 UDON_UNCLOSED_FREEFORM Error "Unclosed UDON freeform block"
        "Three backticks open a freeform block, even in the middle of a line. It ends at a later line that starts \
         with three backticks, no further right than the first."
    817 UDON_RAW_LABEL Error "Malformed label of UDON raw content"
        "`!:` and `!{:` must be followed by a label and a second colon. What follows is still read as raw content."
    818 UDON_RESERVED_SUFFIX Error "UDON suffix on a class"
        "`?`, `!`, `*` and `+` may follow the name or the id, or the classes after a space. UDON reserves \
         `.class?` for later use. The suffix is left out."
    819 UDON_SECOND_ID Error "Second id of a UDON element"
        "An element has one identity, and any number of classes. The second id is left out."
    820 UDON_STRAY_TEXT Error "Text after a UDON attribute"
        "On an attribute's own line, a value that starts with `[` is a list, and no text may follow it or a `:[id]`. \
         Quote a value such as a Markdown link."
    821 UDON_LATE_ATTRIBUTE Error "UDON attribute after content"
        "An element's attributes come before its text and its child elements. The attribute is still kept."
    822 UDON_MISPLACED_ELEMENT Error "UDON element without braces inside braces"
        "Inside `|{...}` and `!{...}` every element is written `|{name}`. This one is kept as text."
    823 UDON_TOO_DEEP Error "UDON nested too deeply"
        "Elements, directives, lists and the like lie inside one another more deeply than the limit allows. The one \
         that passes it is left out, with all that it holds."
    824 UDON_UNEVEN_TEXT Warning "Inconsistent indentation of UDON text"
        "The first indented line of text sets how much indentation is taken off. This line has less, so less is taken \
         off from here on, and the lines no longer keep their positions relative to each other."
    825 UDON_UNEVEN_SIBLINGS Warning "Inconsistent indentation of UDON elements"
        "The element has the same parent as one that starts further right, though it looks as if it had not."
    826 UDON_ODD_SPACE Warning "Unusual space in UDON markup"
        "Only U+0020 indents and separates. Any other space becomes part of a key, or turns the markup after it into \
         text. Such spaces often come with text pasted from a web page."

    830 UNCLOSED_FENCE Warning "Unclosed Carve fence"
        "A code or comment fence with no closer takes the rest of the page, quote or list item. A `:::` fence with no \
         closer is text. The first bare `:::` that is long enough closes a block, so an outer one needs more colons."
    831 UNCLOSED_CODE_SPAN Warning "Unclosed Carve code span"
        "A run of backticks opens code, and the next run of the same length closes it. With none, the rest of the \
         block is code."
    832 UNDEFINED_REFERENCE Warning "Undefined Carve reference"
        "A `[text][label]`, `[^label]` or `</#id>` leads nowhere, and is shown as it was written. Letter case counts \
         in a label, but not in an id."
    833 DEFINED_TWICE Warning "Carve label or id defined twice"
        "Of two link definitions or abbreviations, the last wins. Of two footnotes or ids, the first does."
    834 UNUSED_FOOTNOTE Warning "Unused Carve footnote"
        "A footnote is shown only if a `[^label]` refers to it."
    835 UNSAFE_MARKUP Warning "Unsafe URL or attribute"
        "The HTML never has a URL or an attribute that could run a script or open something on the reader's \
         computer. Such a URL is emptied, and such an attribute is left out."
    836 STRAY_ATTRIBUTES Warning "Carve attributes with no block"
        "A line of attributes applies to the block after it, and there is none in the same page, quote or list item."
    837 MARKUP_TOO_DEEP Error "Carve markup nested too deeply"
        "The block or span would pass the limit on nesting. It is kept as text."
    838 TOO_MUCH_REPEATED Warning "Carve references repeat too much"
        "Each use of a link definition, an abbreviation or a cross-reference repeats text. There is a limit on the \
         total, so that a small page cannot ask for a huge output. Past it they are shown as they were written."
    839 BROKEN_BLOCK_LINE Warning "Malformed Carve fence or abbreviation"
        "The line starts like a fence or an abbreviation's definition, but goes on otherwise, so it is shown as text."
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_in_order_and_explains_every_code() {
        assert!(TABLE.is_sorted_by(|one, next| one.code < next.code));
        for row in TABLE {
            assert!(!row.title.is_empty() && row.explanation.ends_with('.'), "{}", row.code);
        }
    }
}
