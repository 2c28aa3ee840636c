//! The reader of PEG notation.

use pretty_assertions::assert_eq;
use urd_compiler::peg::notation::{MAX_NESTING, MAX_RULES, read};
use urd_compiler::peg::tree::{Expr, Kind};

/// An expression with its structure spelled out.
fn shape(expr: &Expr) -> String {
    let inside = expr.children().iter().map(shape).collect::<Vec<_>>().join(" ");
    match &expr.kind {
        Kind::Literal(text) => format!("{text:?}"),
        Kind::Class(class) => {
            class.ranges().map(|(low, high)| format!("<{:X}-{:X}>", low as u32, high as u32)).collect()
        }
        Kind::Call(rule) => format!("#{rule}"),
        Kind::Undefined(name) => format!("?{name}"),
        Kind::Sequence(_) => format!("seq({inside})"),
        Kind::Choice(_) => format!("or({inside})"),
        Kind::Optional(_) => format!("opt({inside})"),
        Kind::Star(_) => format!("star({inside})"),
        Kind::Plus(_) => format!("plus({inside})"),
        Kind::And(_) => format!("and({inside})"),
        Kind::Not(_) => format!("not({inside})"),
        Kind::Until(_) => panic!("only a rewrite makes a scan"),
    }
}

#[track_caller]
fn rules(text: &str) -> String {
    let rules = read(text).unwrap().rules;
    rules.iter().map(|rule| format!("{}: {}", rule.name, shape(&rule.body))).collect::<Vec<_>>().join("; ")
}

#[track_caller]
fn body(text: &str) -> Kind {
    read(&format!("A <- {text}")).unwrap().rules.remove(0).body.kind
}

#[test]
fn every_arrow_reads_alike() {
    for arrow in ["←", "⟵", "<-", "::=", "="] {
        assert_eq!(rules(&format!("A {arrow} B B{arrow}'b'")), r#"A: #1; B: "b""#);
    }
}

#[test]
fn suffixes_bind_tighter_than_prefixes_sequences_and_choices() {
    assert_eq!(rules("A <- !x* y / &z? (x / y)+"), "A: or(seq(not(star(?x)) ?y) seq(and(opt(?z)) plus(or(?x ?y))))");
    assert_eq!(rules("A <- !!((x))+?"), "A: not(not(opt(plus(?x))))");
}

#[test]
fn literals_take_either_quote_and_escapes() {
    for (written, meant) in [
        (r#"'"'"#, "\""),
        (r#""'""#, "'"),
        (r"'\'\\'", "'\\"),
        ("''", ""),
        ("ε", ""),
        ("' # // /* ← '", " # // /* ← "),
        (r"'\n\r\t\v\f\a\b\e'", "\n\r\t\x0B\x0C\x07\x08\x1B"),
        (r"'\x41B\u00e9\u{1F600}\U0001F600'", "ABé😀😀"),
        (r"'\0\101\1018'", "\0AA8"),
    ] {
        assert_eq!(body(written), Kind::Literal(meant.to_owned()), "{written}");
    }
}

#[test]
fn classes_hold_what_they_list() {
    for (written, inside, outside) in [
        ("[a-cx]", "abcx", "d-w"),
        ("[^a-c\\n]", "d^😀", "abc\n"),
        ("[-a]", "-a", "."),
        ("[a-]", "-a", "b"),
        (r"[a\-c]", "a-c", "b"),
        (r"[\]\\[]", "]\\[", "a"),
        ("[a^]", "a^", "b"),
        ("[ #/'\"]", " #/'\"", "a"),
        (r"[\u0430-я]", "аю", "a"),
        ("[]", "", "a]"),
        (".", "a\n\0\u{10FFFF}", ""),
    ] {
        let Kind::Class(class) = body(written) else { panic!("{written} is no class") };
        assert!(inside.chars().all(|letter| class.contains(letter)), "{written}");
        assert!(!outside.chars().any(|letter| class.contains(letter)), "{written}");
    }
}

#[test]
fn rules_run_over_lines_and_comments() {
    let text =
        "\u{FEFF}# one\r\nA // two\r  <- b-c /* three\n / x */\n   / Größe # 'four\n\nb-c\n<- 'x';Größe <- A // end";
    assert_eq!(rules(text), r#"A: or(#1 #2); b-c: "x"; Größe: #0"#);
}

#[test]
fn an_extent_covers_its_expression_and_no_spacing() {
    let text = "Größe ←  'é'+  // more\n  / ![a-z] x  \n";
    let rule = read(text).unwrap().rules.remove(0);
    let mut covered = vec![&text[rule.name_at.start..rule.name_at.end]];
    rule.body.children().iter().for_each(|one| one.visit(&mut |expr| covered.push(&text[expr.at.start..expr.at.end])));
    assert_eq!(covered, ["Größe", "'é'+", "'é'", "![a-z] x", "![a-z]", "[a-z]", "x"]);
}

#[test]
fn a_mistake_is_named_at_its_place() {
    // `§` marks the place.
    for (marked, saying) in [
        ("§", "expected a rule"),
        ("# nothing\n§", "the grammar ends here"),
        ("A §'a'", "after the rule name `A`"),
        ("A <-§\nB <- 'b'", "expected an expression"),
        ("A <- 'a' /§\n\nB <- 'b'", "expected an expression"),
        ("A <- §* 'a'", "found '*'"),
        ("A ← 'é' §'a\nB <- 'b'", "quote is never closed"),
        ("A <- §[a-", "bracket is never closed"),
        ("A <- §('a'\nB <- 'b'", "parenthesis is never closed"),
        ("A <- 'a' §/* b", "comment is never closed"),
        ("A <- 'a'§)", "found ')'"),
        ("A <- [a§z-a]", "runs backwards"),
        (r"A <- 'a§\d'", r"`\d` is not an escape"),
        (r"A <- '§\x4'", "not an escape"),
        (r"A <- '§\uD800'", "not an escape"),
        (r"A <- '§\u{110000}'", "not an escape"),
        ("A <- 'a' §| 'b'", "separated by `/`"),
        ("A <- 'a'§{2}", "counted repetitions"),
        ("A <- §‘a’", "curly quote"),
        ("A <- 'a'§..'z'", "[a-z]"),
        ("A <- \"0\" §.. \"9\"", "[a-z]"),
        (r"A <- [§\d]", "write [0-9]"),
        ("A = left§:B", "no labels"),
        ("A = §$[0-9]+", "no captures"),
        ("A <- §< [0-9]+ >", "no captures"),
        ("A = 'a' §~ 'b'", "side by side"),
        ("A <- 'a'\n§%whitespace <- ' '", "no directives"),
        ("A <- 'a' §-- note", "a comment starts"),
        ("A <- §/ 'a' / 'b'", "is empty"),
        ("A <- [[:alpha:]§]", "closes nothing"),
    ] {
        let fault = read(&marked.replace('§', "")).unwrap_err();
        assert!(Some(fault.at.start) == marked.find('§') && fault.message.contains(saying), "{marked:?}: {fault:?}");
    }
}

#[test]
fn size_is_limited() {
    for deep in ["(".repeat(100_000), "!".repeat(100_000), format!("x{}", "?".repeat(100_000))] {
        assert!(read(&format!("A <- {deep}")).unwrap_err().message.contains(&format!("{MAX_NESTING} levels")));
    }
    assert_eq!(read(&"A <- 'a'\n".repeat(MAX_RULES)).unwrap().rules.len(), MAX_RULES);
    assert!(read(&"A <- 'a'\n".repeat(MAX_RULES + 1)).unwrap_err().message.contains("at most"));
}
