use super::fault::{MAX_DEPTH, Reason};
use super::{NOTATION, Segment, read};
use crate::source::{FileId, Span};
use crate::workbench::machine::Machine;

fn segments(text: &str) -> (Vec<Segment>, Vec<Reason>) {
    let (segments, faults) = read(FileId::ENTRY.span(0..text.len()), text);
    assert!(
        faults.iter().all(|fault| text.get(fault.span.range()).is_some_and(|head| head.starts_with('{'))),
        "{text:?}"
    );
    (segments, faults.iter().map(|fault| fault.reason).collect())
}

/// Checks that the segments follow one another without a gap, and gives the stretch that they cover.
fn covered(segments: &[Segment], text: &str) -> Option<Span> {
    let span = |segment: &Segment| match segment {
        Segment::Text(_, span) => *span,
        Segment::Annotation(found) => {
            if let Some(label) = found.label.as_deref().and_then(|label| covered(label, text)) {
                assert_eq!((label.start, label.end), (found.reference.end + 3, found.span.end - 1), "{text:?}");
            }
            found.span
        }
    };
    segments.iter().map(span).reduce(|all, next| {
        assert!(all.end == next.start && text.get(next.range()).is_some(), "{text:?}");
        all.to(next)
    })
}

#[test]
fn recovery_loses_nothing_and_finds_a_fault_just_where_the_grammar_refuses() {
    const PIECES: [&str; 16] =
        ["{@a | ", "{~b | ", "{@é}", "}", "}", "{", "{@", "{~", "|", " ", "\\", "a", "~", "🕯", "\r\n", "\u{A0}"];
    let grammar = crate::peg::load(NOTATION.grammar.1).unwrap();
    let machine = Machine::with_plan(&grammar, crate::peg::program::Plan::by_convention(&grammar));
    let mut random = fastrand::Rng::with_seed(1);
    let mut verdicts = [0, 0];
    for _ in 0..10_000 {
        let text: String = (0..random.usize(1..10)).map(|_| PIECES[random.usize(..PIECES.len())]).collect();
        let (segments, faults) = segments(&text);
        assert_eq!(covered(&segments, &text).map(Span::range), Some(0..text.len()), "{text:?}");
        assert_eq!(machine.parse(0, &text).is_ok(), faults.is_empty(), "{text:?}");
        verdicts[usize::from(faults.is_empty())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 1000), "{verdicts:?}");
}

#[test]
fn nesting_stops_at_the_limit() {
    let nested = |depth| segments(&("{@a | ".repeat(depth) + &"}".repeat(depth))).1;
    assert_eq!(nested(MAX_DEPTH), []);
    assert_eq!(nested(MAX_DEPTH + 1), [Reason::TooDeep]);
    assert_eq!(nested(20_000), [Reason::TooDeep]);
}
