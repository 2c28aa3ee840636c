//! The edges of each rule. The corpus has the ordinary cases, and the layout of the HTML.

use super::html;
use crate::notations::carve::RawHtml;

/// Compares without the white space around block tags.
fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let page: String = html(text, RawHtml::Pass).lines().map(str::trim_start).collect::<Vec<_>>().join("\n");
        assert_eq!(page.replace(">\n", ">").replace("\n<", "<"), *expected, "for {text:?}");
    }
}

#[test]
fn brackets_and_code_bind_before_marks() {
    check(&[
        ("*a [b* c](u)", r#"<p>*a <a href="u">b* c</a></p>"#),
        ("*a [b* c]", "<p><strong>a [b</strong> c]</p>"),
        ("[a `]` b](u)", r#"<p><a href="u">a <code>]</code> b</a></p>"#),
        (r"`\` *a*", r"<p><code>\</code> <strong>a</strong></p>"),
        ("[a]([b](u) c", r#"<p><a href="[b](u">a</a> c</p>"#),
        ("[a]([b](u c [d](v)", r#"<p>[a]([b](u c <a href="v">d</a></p>"#),
        (":kbd[a [b] c]", "<p><kbd>a [b</kbd> c]</p>"),
        ("![a]{.b}", r#"<p>!<span class="b">a</span></p>"#),
        ("*\"a\"*'s", "<p><strong>“a”</strong>’s</p>"),
        ("{++} {--} {-a--}", "<p>{++} {--} <del>a-</del></p>"),
    ]);
}

#[test]
fn attributes_merge_and_must_touch_an_element() {
    check(&[
        ("[a]{.b #c .d .b}{#e k=1 k=2}", r#"<p><span class="b d" id="e" k="2">a</span></p>"#),
        ("a{.b} *c* {.d} *e*{}", "<p>a{.b} <strong>c</strong> {.d} <strong>e</strong>{}</p>"),
        ("[a]{.b .1}", "<p>[a]{.b .1}</p>"),
        ("[a](u){HREF=v}", r#"<p><a href="u">a</a></p>"#),
        ("{.a}\n\n%% b\n{.c}{#d}\ne", r#"<p class="a c" id="d">e</p>"#),
        ("{title=a}\n``` \"b\"\n```", r#"<pre title="a"><code></code></pre>"#),
        ("{.a\n\n.b}", "<p>{.a</p><p>.b}</p>"),
    ]);
}

#[test]
fn containers_claim_their_lines() {
    check(&[
        ("1. a\n  - b", "<ol><li>a\n- b</li></ol>"),
        ("10. a\n\n  b", r#"<ol start="10"><li><p>a</p><p>b</p></li></ol>"#),
        ("- a\n\n b", "<ul><li>a</li></ul><p>b</p>"),
        ("- a\n > b", "<ul><li>a<blockquote><p>b</p></blockquote></li></ul>"),
        ("- - a\n  - b\n\n- c", "<ul><li><ul><li>a</li><li>b</li></ul></li><li><p>c</p></li></ul>"),
        ("- > a\n  - b", "<ul><li><blockquote><p>a</p></blockquote><ul><li>b</li></ul></li></ul>"),
        ("- | a |\nb", "<ul><li><table><tbody><tr><td>a</td></tr></tbody></table></li></ul><p>b</p>"),
        ("- a\n+\n~~~\n- b\n\n~~~\n- c", "<ul><li>a<pre><code>- b\n</code></pre></li><li>c</li></ul>"),
        ("- a\n+\n> b\n+\nc\n- d", "<ul><li>a<blockquote><p>b</p></blockquote><p>c</p></li><li>d</li></ul>"),
        ("> a\n> ~~~\nb\n> ~~~", "<blockquote><p>a\n~~~\nb\n~~~</p></blockquote>"),
        ("a\n~~~~\n~~~\nb\n~~~", "<p>a\n~~~~</p><pre><code>b</code></pre>"),
        ("::: a\n- ::: b\n  c\n  :::\n:::", r#"<div class="a"><ul><li><div class="b"><p>c</p></div></li></ul></div>"#),
    ]);
}

#[test]
fn the_second_item_settles_what_a_letter_means() {
    check(&[
        ("i. a", r#"<ol type="i"><li>a</li></ol>"#),
        ("v. a", r#"<ol type="a" start="22"><li>a</li></ol>"#),
        ("i. a\nj. b", r#"<ol type="a" start="9"><li>a</li><li>b</li></ol>"#),
        ("X. a\nXI. b", r#"<ol type="I" start="10"><li>a</li><li>b</li></ol>"#),
        ("a. a\nB. b", r#"<ol type="a"><li>a</li></ol><ol type="A" start="2"><li>b</li></ol>"#),
        ("99999999999999999999. a", "<p>99999999999999999999. a</p>"),
    ]);
}

#[test]
fn a_row_needs_a_cell_between_pipes_outside_code() {
    check(&[
        ("||", "<p>||</p>"),
        ("| a", "<p>| a</p>"),
        (r"| a \|", "<p>| a |</p>"),
        ("| ``a`|`` | b |", "<table><tbody><tr><td><code>a`|</code></td><td>b</td></tr></tbody></table>"),
        ("| a |\n|-|\n+ b |", "<table><thead><tr><th>a</th></tr></thead></table><p>+ b |</p>"),
        ("|= a | < |", r#"<table><thead><tr><th colspan="2">a</th></tr></thead></table>"#),
    ]);
}

#[test]
fn ids_are_unique_and_references_go_one_level_deep() {
    check(&[
        ("> # a\n>\n> {#a}\n> b", r#"<blockquote><h1 id="a-2">a</h1><p id="a">b</p></blockquote>"#),
        ("# e\u{301}\u{200B}x", "<section id=\"éx\"><h1>e\u{301}\u{200B}x</h1></section>"),
        ("# a </#A>", r##"<section id="a"><h1>a <a href="#a">a </a></h1></section>"##),
        (
            "{#f}\n> a\n^ Song #: b\n\n</#f>",
            "<figure id=\"f\"><blockquote><p>a</p></blockquote><figcaption>Song 1: b</figcaption></figure>\
             <p><a href=\"#f\">Song 1</a></p>",
        ),
    ]);
}

#[test]
fn a_script_url_is_dropped_however_it_is_spelled() {
    for url in ["javascript:a", "JaVaScRiPt:a", "\u{1}java\u{B}script:a", "java\u{202E}script\u{A0}:a", "vbscript:a"] {
        check(&[
            (&format!("[b]({url})"), r#"<p><a href="">b</a></p>"#),
            (&format!("![b]({url})"), r#"<img src="" alt="b">"#),
            (&format!("[b][]\n\n[b]: {url}"), r#"<p><a href="">b</a></p>"#),
            (&format!("[b]{{SRC=' \t{url}' ping='a {url}' k='{url}' OnLoad=a srcdoc}}"), "<p><span>b</span></p>"),
        ]);
    }
    check(&[("[a](b/javascript:c) [d](&#106;avascript:e)", {
        r#"<p><a href="b/javascript:c">a</a> <a href="&amp;#106;avascript:e">d</a></p>"#
    })]);
}
