//! Nesting by column, the dedentation of prose, and the place of comments.

use urd_compiler::udon::{Container, EventKind};

use crate::{check, events};

#[test]
fn elements_on_one_line_nest_as_they_would_on_several() {
    for text in ["|sea |bay |cove", "|sea\n     |bay\n          |cove", "|sea\n |bay\n  |cove"] {
        check(text, "(sea (bay (cove)))");
    }
}

#[test]
fn a_line_indented_a_little_is_a_sibling_of_the_second_element() {
    check("|sea |bay |cove\n |reef", "(sea (bay (cove)) (reef))");
}

#[test]
fn the_same_column_makes_a_sibling() {
    check("|sea |bay |cove\n     |reef", "(sea (bay (cove)) (reef))");
    check("|sea |bay |cove\n          |reef", "(sea (bay (cove) (reef)))");
}

#[test]
fn columns_count_characters() {
    check("|sjö |vik\n      |skär", "(sjö (vik (skär)))");
}

#[test]
fn a_column_between_two_elements_makes_a_child_of_the_left_one() {
    check("|sea |bay |cove\n      |reef", "(sea (bay (cove) (reef)))");
    check("|sea |bay |cove\n           |reef", "(sea (bay (cove (reef))))");
}

#[test]
fn each_line_sees_only_what_is_still_open() {
    check("|sea |bay |cove\n        |reef\n     |gulf", "(sea (bay (cove) (reef)) (gulf))");
    check("|sea |bay |cove\n  |gulf\n          |reef", "(sea (bay (cove)) (gulf (reef)))");
}

#[test]
fn a_long_chain_closes_as_far_as_each_column_says() {
    check("|p |q |r |s |t |u\n            |in-s\n      |in-q", "(p (q (r (s (t (u)) (in-s))) (in-q)))");
}

#[test]
fn one_line_closes_many_levels() {
    check("|sea\n  |bay\n    |cove\n      |rock\nashore", "(sea (bay (cove (rock)))) 'ashore'");
}

#[test]
fn the_second_line_may_choose_any_indentation() {
    for spaces in [1, 2, 5, 30] {
        let indent = " ".repeat(spaces);
        check(&format!("|log Calm\n{indent}at dawn\n{indent}and noon"), "(log 'Calm' / 'at dawn' / 'and noon')");
    }
}

#[test]
fn lines_under_a_nested_element_go_by_their_column() {
    check("|log Calm |wind west\n          then rain", "(log 'Calm ' (wind 'west') 'then rain')");
    check("|log Calm |wind west\n           by south", "(log 'Calm ' (wind 'west' / 'by south'))");
    check("|log Calm |wind\n          |tide\n   |moon", "(log 'Calm ' (wind) (tide) <UnevenSiblings> (moon))");
}

#[test]
fn each_step_to_the_left_warns_once() {
    check(
        "|log\n     one\n   two\n   three\n      four\n five",
        "(log 'one' / <UnevenText> 'two' / 'three' / '   four' / <UnevenText> 'five')",
    );
}

#[test]
fn spaces_beyond_the_first_line_are_kept() {
    check("|log\n  - gear\n    - oars\n  done", "(log '- gear' / '  - oars' / 'done')");
}

#[test]
fn blank_lines_between_prose_are_passed_through() {
    check("|log\n\n  dawn\n\n \n  dusk\n\n|end", "(log 'dawn' / '' / '' / 'dusk') (end)");
    check("dawn\n\n; later\ndusk", "'dawn' / '' (Comment ' later') / 'dusk'");
}

#[test]
fn a_freeform_block_keeps_all_its_white_space() {
    check("|log\n  ```\n    a  \n\n\tb\n|c\n  ```\n  d", "(log (Freeform '    a  ' / '' / '\tb' / '|c') 'd')");
}

#[test]
fn a_comment_closes_what_its_column_closes() {
    check("|sea\n  |bay\n  ; here\n    |cove", "(sea (bay) (Comment ' here') (cove))");
}

#[test]
fn a_comment_in_the_first_column_closes_everything() {
    check("|sea\n  |bay\n    |cove\n;here\n|land", "(sea (bay (cove))) (Comment 'here') (land)");
}

#[test]
fn an_indented_comment_stays_in_its_element() {
    check("|log\n  dawn\n   ;here\n  dusk", "(log 'dawn' (Comment 'here') / 'dusk')");
}

#[test]
fn without_its_inline_comments_prose_reads_on() {
    let (mut text, mut is_in_comment) = (String::new(), false);
    for event in events("|log Wind;{which {way}?} and rain") {
        match event.kind {
            EventKind::Start(Container::Comment) => is_in_comment = true,
            EventKind::End(Container::Comment) => is_in_comment = false,
            EventKind::Text if !is_in_comment => text += &event.text,
            _ => {}
        }
    }
    assert_eq!(text, "Wind and rain");
}

#[test]
fn an_escaped_semicolon_starts_no_comment() {
    check("|log\n  '; one\n  \\; two", "(log '; one' / '; two')");
}
