//! The events of forms that are easy to get wrong, and of faulty input. The corpus has the trees.

use urd_compiler::udon::{EventKind, Fault, Parser};

use crate::{check, events, events_of, outline};

#[test]
fn identity_expands_to_typed_attributes() {
    check("|step[1]? .a.b !", "(step :$id Integer'1' :? True :class Bare'a' :class Bare'b' :! True)");
    check("|li * item", "(li '* item')");
    check("|li.done * item", "(li :class Bare'done' '* item')");
    check("|li.done * :k", "(li :class Bare'done' :* True :k True)");
    check("|p .profile is a file", "(p '.profile is a file')");
}

#[test]
fn a_value_ends_where_its_context_says() {
    check("|a :k 1 x ;c", "(a :k Integer'1' 'x ' (Comment 'c'))");
    check(":k 1 x;y ;c", ":k Bare'1 x;y' (Comment 'c')");
    check("|{a :k 1}}", "(Embedded a :k Integer'1') '}'");
    check("|{a :k !{{x}}}", "(Embedded a :k Interpolation'x')");
    check("|a :k x\\;y z\\;", "(a :k Bare'x;y' 'z;')");
    check("|a[12!{{n}}]", "(a :$id (Template String'12' Interpolation'n'))");
}

#[test]
fn a_lone_key_is_true_unless_content_is_indented_under_it() {
    check("|a\n  :k\n  |b", "(a :k True (b))");
    check("|a\n  :k\n\n   |b\n  :j", "(a :k (Structure (b)) :j True)");
    check(":k ;c\n  ;d\n    e\n:j", ":k True (Comment 'c') (Comment 'd' / 'e') :j True");
    check(":k\n  ;c\n  :j 1", ":k (Structure (Comment 'c') :j Integer'1')");
}

#[test]
fn only_a_comment_on_its_own_line_is_continued() {
    check(";a\n  b\n  |c", "(Comment 'a' / 'b') (c)");
    check("|p ;a\n      b", "(p (Comment 'a') 'b')");
}

#[test]
fn spaces_after_a_leading_embedded_element_are_not_text() {
    check("|p |{a} |{b} c |{d} e", "(p (Embedded a) _ (Embedded b) _ 'c ' (Embedded d) ' e')");
}

#[test]
fn raw_content_keeps_its_shape() {
    check("|a\n  !:sh:\n    if\n\n      \t|x\n  b", "(a (Raw sh RawText'if' / / RawText'  \t|x') 'b')");
    check("!{:js: {\n\n  x}}", "(InlineRaw js RawText'{\n\n  x}')");
}

#[test]
fn a_directive_line_may_have_comments() {
    check("!if a ;{b} or ';' ;c", "(Directive if Arguments'a' (Comment 'b') Arguments'or ';'' (Comment 'c'))");
}

#[test]
fn an_interpolation_ends_only_at_two_braces() {
    check("a !{{b} c}} d", "'a ' Interpolation'b} c' ' d'");
}

#[test]
fn reading_goes_on_after_a_fault() {
    check("|a\n\t|b\n|c", "(a <Tab> (b)) (c)");
    check("|p |{a :k \"x} y\n|q", "(p (Embedded a :k String'x} y' <UnclosedString>)) (q)");
    check("|a.b?.c :k", "(a :class Bare'b' <ReservedSuffix> :class Bare'c' :k True)");
    check("|{a x |b y}", "(Embedded a <MisplacedElement> 'x |b y')");
    check("|a :k [1\n|b", "(a :k (List Integer'1' Bare'|b' <UnclosedList>))");
}

#[test]
fn nesting_past_the_limit_is_left_out_with_one_fault() {
    let nested = |depth| outline(&events(&format!("{}x\n|z", "|a ".repeat(depth))));
    let around = |inside| format!("{}{inside}{} (z)", "(a ".repeat(128), ")".repeat(128));
    assert_eq!(nested(128), around("'x'"));
    assert_eq!(nested(129), around("<TooDeep>"));
    assert_eq!(nested(5000), around("<TooDeep>"));
}

#[test]
fn events_come_as_soon_as_their_line_ends() {
    let mut parser = Parser::new();
    for (chunk, expected) in [
        ("|a |{b one", ""),
        ("\r", "(a (Embedded b 'one'"),
        ("\ntwo}\n", "/ 'two')"),
        ("|c\n", ") (c"),
        (" :k\n", ":k"),
        (" :j 1\n", "True :j Integer'1'"),
    ] {
        assert_eq!(outline(&parser.feed(chunk.as_bytes())), expected);
    }
    assert_eq!(outline(&parser.finish()), ")");
}

#[test]
fn input_ends_at_a_line_that_is_not_text() {
    let events = events_of([&b"|a\n  caf\xE9\n|b\n"[..], b"|c\n"]);
    assert_eq!(outline(&events), "(a <BadEncoding>)");
    assert_eq!(events[2].span, 8..8);
    assert_eq!(outline(&events_of([&b"\xEF\xBB"[..]])), "<BadEncoding>");
    assert_eq!(outline(&events_of([&b"\xFF\xFEa\0\n\0b"[..]])), "'a' <BadEncoding>");
}

#[test]
fn a_line_without_end_is_given_up() {
    let mut parser = Parser::new();
    assert!(parser.feed(&vec![b'a'; 16 << 20]).is_empty());
    assert_eq!(parser.feed(b"a")[0].kind, EventKind::Fault(Fault::LineTooLong));
    assert!(parser.feed(b"\n|a\n").is_empty() && parser.finish().is_empty());
}
