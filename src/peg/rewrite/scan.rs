//! Skips over text with `memchr` instead of testing it a character at a time.
//!
//! pest does that only for `(!("a" | "b") ~ ANY)*` with at most three literals. So a repetition jumps to
//! the next place where its body might do anything but take one character, and runs the body only there.

use super::super::tree::{Expr, Grammar, Kind};

const MOST_STOPS: usize = 3;
/// How many rules deep to look for the text that an expression must start with.
const LOOK_DEPTH: usize = 4;
const MOST_OPENERS: usize = 16;

pub fn scan_text(grammar: &mut Grammar) {
    let original = grammar.clone();
    for rule in &mut grammar.rules {
        rule.body.edit(&mut |expr| match &expr.kind {
            Kind::Star(body) if let Some(scan) = scan(body, &original) => *expr = scan,
            Kind::Plus(body) if let Some(scan) = scan(body, &original) => {
                expr.kind = Kind::Sequence(vec![(**body).clone(), scan]);
            }
            _ => {}
        });
    }
}

/// The places at which a repeated body does not simply take one character.
struct Stops {
    texts: Vec<String>,
    /// The body fails at every one of them.
    are_final: bool,
}

fn scan(body: &Expr, grammar: &Grammar) -> Option<Expr> {
    let Stops { mut texts, are_final } = stops(body, grammar).filter(|stops| !stops.texts.is_empty())?;
    texts.sort();
    texts.dedup();
    if are_final && texts.len() <= MOST_STOPS {
        return Some(until(texts));
    }
    let whole_line = straight_to_the_end(body, &texts);
    if texts.len() > MOST_STOPS {
        texts = texts.iter().map(|text| text.chars().take(1).collect()).collect();
        texts.dedup();
    }
    (texts.len() <= MOST_STOPS).then(|| {
        let skip = until(texts);
        let again = Kind::Sequence(vec![body.clone(), skip.clone()]);
        let word_by_word = Kind::Sequence(vec![skip, Kind::Star(Box::new(again.into())).into()]);
        Kind::Choice(whole_line.into_iter().chain([word_by_word.into()]).collect()).into()
    })
}

/// For `(!(' ->' Target) !' //' [^\n])*`: if neither `->` nor `//` comes before the line's end, go there.
fn straight_to_the_end(body: &Expr, texts: &[String]) -> Option<Expr> {
    let Kind::Class(class) = &body.parts().last()?.kind else { return None };
    let ends: Vec<String> = class.negated().few(MOST_STOPS - 1)?.iter().map(char::to_string).collect();
    let tail = |text: &String| text.strip_prefix(' ').filter(|tail| !tail.is_empty()).map(str::to_owned);
    let tails: Vec<String> = texts.iter().filter(|text| !ends.contains(text)).map(tail).collect::<Option<_>>()?;
    let past = |tail: &String| -> Expr {
        let not_tail = Kind::Not(Box::new(Kind::Literal(tail.clone()).into()));
        Kind::Sequence(vec![Kind::Until([&ends[..], std::slice::from_ref(tail)].concat()).into(), not_tail.into()])
            .into()
    };
    let [first, second] = &tails[..] else { return None };
    Some(Kind::Sequence(vec![Kind::And(Box::new(past(first))).into(), past(second)]).into())
}

/// Spaces are everywhere in text, so a stop such as ` //` is slow to look for. Look for `//` first:
/// unless that is what ends the search, there was no ` //` on the way.
fn until(texts: Vec<String>) -> Expr {
    let mut spaced = texts.iter().filter_map(|text| text.strip_prefix(' '));
    let (Some(tail), None) = (spaced.next().filter(|tail| !tail.is_empty()), spaced.next()) else {
        return Kind::Until(texts).into();
    };
    let unspaced = texts.iter().map(|text| text.strip_prefix(' ').unwrap_or(text).to_owned()).collect();
    let not_tail = Kind::Not(Box::new(Kind::Literal(tail.to_owned()).into()));
    let quick = Kind::Sequence(vec![Kind::Until(unspaced).into(), not_tail.into()]);
    Kind::Choice(vec![quick.into(), Kind::Until(texts).into()]).into()
}

fn stops(body: &Expr, grammar: &Grammar) -> Option<Stops> {
    let (last, before) = match &body.kind {
        Kind::Class(class) => {
            let texts = class.negated().few(MOST_STOPS)?.iter().map(char::to_string).collect();
            return Some(Stops { texts, are_final: true });
        }
        Kind::Sequence(members) | Kind::Choice(members) => members.split_last()?,
        _ => return None,
    };
    let mut stops = stops(last, grammar)?;
    for member in before {
        let trigger = match (&body.kind, &member.kind) {
            (Kind::Sequence(_), Kind::Not(excluded)) => {
                stops.are_final &= is_only_literals(excluded);
                excluded
            }
            (Kind::Choice(_), _) => {
                stops.are_final = false;
                member
            }
            _ => return None,
        };
        stops.texts.extend(openers(trigger, grammar, LOOK_DEPTH)?);
    }
    Some(stops)
}

fn is_only_literals(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Literal(_) | Kind::Class(_) => true,
        Kind::Choice(alternatives) => alternatives.iter().all(is_only_literals),
        _ => false,
    }
}

/// Texts, none empty, one of which comes next wherever `expr` matches.
fn openers(expr: &Expr, grammar: &Grammar, depth: usize) -> Option<Vec<String>> {
    match &expr.kind {
        Kind::Literal(text) if !text.is_empty() => Some(vec![text.clone()]),
        Kind::Class(class) => Some(class.few(MOST_STOPS)?.iter().map(char::to_string).collect()),
        Kind::Call(rule) => openers(&grammar.rules[*rule].body, grammar, depth.checked_sub(1)?),
        Kind::Sequence(_) | Kind::Plus(_) | Kind::And(_) => openers(expr.children().first()?, grammar, depth),
        Kind::Choice(alternatives) => alternatives.iter().try_fold(Vec::new(), |mut all, alternative| {
            all.extend(openers(alternative, grammar, depth)?);
            (all.len() <= MOST_OPENERS).then_some(all)
        }),
        _ => None,
    }
}
