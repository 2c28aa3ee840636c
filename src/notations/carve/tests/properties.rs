//! What holds for any text, tried on seeded jumbles of markup. `URD_SEEDS` asks for more of them.

use super::{codes, html};
use crate::diagnostic::{Code, Diagnostics};
use crate::notations::carve::fault::MAX_DEPTH;
use crate::notations::carve::tree::{Kind, Node};
use crate::notations::carve::{NOTATION, RawHtml, read};
use crate::source::{FileId, SourceFile, Sources};

#[rustfmt::skip]
const LINE_STARTS: &[&str] = &[
    "> ", ">", "- ", "* ", "1. ", "i) ", "- [x] ", "-{.a} ", "+", "+ ", " ", "  ", "\t", "# ", "## ", "^ ", ":: ", ":  ",
    "[^a]: ", "[a]: ", "*[é]: ", "```", "~~~", "```=html", ":::", "::::", "::: note \"/é/\"", "::: |", "::: \\",
    "::: footnotes", "%%", "%%%", "---", "|", "|=", "| ^ | < |", "|-|", "| a | é |", "{#a}", "{.a", "![a](b)",
];

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "é", "灯", " ", " ", "\t", "/", "*", "_", "~", "^", ",", "=", "{", "}", "{*", "*}", "{~", "~>", "~}", "{-", "-}",
    "{#", "#}", "[", "[", "]", "](", ")", "](a)", "][a]", "][]", "]{.a}", "![", "^[", "[^a]", ":a[", ":a:", "</#a>", "`",
    "``", "$", "{=html}", "\\", "\"", "'", "|", " |", "#", "@", "--", "...", " %%", "<", ">", "&", "\u{1B}", "\u{202E}",
    "<script>", "`<script>`{=html}", "](javascript:a)", "<JavaScript:a>", "]{onclick=a}", "]{href='\tjavascript:a'}",
    "]{a='\"><script>'}", "](a '\"><script>')",
];

fn jumbles() -> impl Iterator<Item = String> {
    let seeds = std::env::var("URD_SEEDS").map_or(1000, |seeds| seeds.parse().unwrap());
    (0..seeds).map(|seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut text = String::new();
        for _ in 0..random.usize(1..10) {
            let length = [0, 2, 14][random.usize(..3)];
            for (parts, most) in [(LINE_STARTS, 2), (PIECES, length)] {
                text.extend((0..random.usize(..=most)).map(|_| parts[random.usize(..parts.len())]));
            }
            text.push('\n');
        }
        text[..text.len() - random.usize(..2)].to_owned()
    })
}

fn check_spans(node: &Node, text: &str) {
    let source = text.get(node.span.range()).unwrap_or_else(|| panic!("{:?} is not in {text:?}", node.span));
    match &node.kind {
        Kind::Text(words) if source.chars().all(char::is_alphanumeric) => assert_eq!(words, source, "in {text:?}"),
        Kind::SoftBreak => assert!(source.starts_with(['\r', '\n']), "{source:?} is no line end in {text:?}"),
        Kind::Code(_) => assert!(source.starts_with('`'), "{source:?} is no code in {text:?}"),
        Kind::BlockQuote => assert!(source.starts_with('>'), "{source:?} is no quote in {text:?}"),
        Kind::Unread(_) => panic!("text is left unread in {text:?}"),
        _ => {}
    }
    assert!(node.children.is_sorted_by_key(|child| child.span.start) || matches!(node.kind, Kind::Row), "in {text:?}");
    for child in &node.children {
        let is_inside = node.span.start <= child.span.start && child.span.end <= node.span.end;
        assert!(is_inside, "{:?} is not inside {:?} in {text:?}", child.span, node.span);
        check_spans(child, text);
    }
}

#[test]
fn each_span_is_its_own_text_and_lies_inside_its_parent() {
    for text in jumbles().flat_map(|text| [text.replace('\n', "\r\n"), text]) {
        let mut diagnostics = Diagnostics::default();
        check_spans(&read(FileId::ENTRY, &text, &mut diagnostics), &text);
        assert!(diagnostics.list.iter().all(|found| text.get(found.span.range()).is_some()), "in {text:?}");
    }
}

#[test]
fn line_ends_make_no_difference() {
    for (text, end) in jumbles().zip(["\r\n", "\r"].into_iter().cycle()) {
        assert_eq!(html(&text.replace('\n', end), RawHtml::Pass), html(&text, RawHtml::Pass), "for {text:?}");
    }
}

#[test]
fn safe_html_is_balanced_and_has_no_markup_from_text() {
    for text in jumbles() {
        let page = html(&text, RawHtml::Escape);
        assert!(!page.contains(['\u{1B}', '\u{202E}']), "for {text:?}");
        let mut open = Vec::new();
        for part in page.split('<').skip(1) {
            let (tag, after) = part.split_once('>').unwrap();
            assert!(!after.contains('>') && tag.matches('"').count() % 2 == 0, "{part:?} for {text:?}");
            let names: String = tag.split('"').step_by(2).collect();
            assert!(!names.contains("script") && !names.contains(" on"), "{tag:?} for {text:?}");
            for url in tag.split(" href=\"").skip(1).chain(tag.split(" src=\"").skip(1)) {
                assert!(!url.trim_start().to_lowercase().starts_with("javascript:"), "{tag:?} for {text:?}");
            }
            match tag.split(' ').next().unwrap() {
                "br" | "hr" | "img" | "input" => {}
                name if name.starts_with('/') => assert_eq!(open.pop(), Some(&name[1..]), "for {text:?}"),
                name => open.push(name),
            }
        }
        assert!(open.is_empty(), "for {text:?}");
    }
}

fn nested(opener: &str, closer: &str, depth: usize) -> String {
    opener.repeat(depth) + "a" + &closer.repeat(depth)
}

#[test]
fn nesting_is_an_error_only_past_the_limit() {
    let divs = |depth: usize| {
        let bars: Vec<_> = (0..depth).map(|level| ":".repeat(level + 3) + "\n").collect();
        bars.iter().rev().chain(&bars).map(String::as_str).collect::<String>()
    };
    let shapes = |depth| {
        let pairs = [("> ", ""), ("- ", ""), ("[", "]{}"), ("![", "](a)"), ("^[", "]")];
        pairs.map(|(opener, closer)| nested(opener, closer, depth)).into_iter().chain([divs(depth)])
    };
    shapes(MAX_DEPTH).for_each(|text| assert_eq!(codes(&text), [], "for {text}"));
    shapes(MAX_DEPTH + 1).for_each(|text| assert_eq!(codes(&text), [Code::MARKUP_TOO_DEEP], "for {text}"));
}

#[test]
fn the_deepest_tree_prints_on_a_test_thread_s_stack() {
    let text = "- ".repeat(MAX_DEPTH) + &nested("[/*_~^,=a ", " a=,^~_*/]{}", 1000);
    let sources = Sources { files: vec![SourceFile::new(String::new(), text.clone())], ..Sources::default() };
    let mut json = Vec::new();
    (NOTATION.parse)(FileId::ENTRY, &text, &mut Diagnostics::default()).write_json(&mut json, &sources).unwrap();
    assert_eq!(String::from_utf8(json).unwrap().matches("\"ListItem\"").count(), MAX_DEPTH);
    assert_eq!(html(&text, RawHtml::Pass).matches("<li>").count(), MAX_DEPTH);
}

#[test]
fn references_cannot_make_the_output_much_larger_than_the_source() {
    let long = "a".repeat(5000);
    for (definition, reference) in [("[r]: ", "[a][r] "), ("{#h}\n# ", "</#h> "), ("*[B]: ", "B ")] {
        let text = format!("{definition}{long}\n\n{}", reference.repeat(1000));
        assert_eq!(codes(&text), [Code::TOO_MUCH_REPEATED]);
        assert!(html(&text, RawHtml::Pass).len() < 200_000);
    }
}
