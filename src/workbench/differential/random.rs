//! Random grammars in the shapes that the rewrites look for, and inputs that nearly fit them.

use fastrand::Rng;

use super::model::{Model, Peg};

/// Few, so that parts of a grammar collide. Shortcuts are made only for classes that hold an `e`.
const LETTERS: [char; 16] = ['a', 'a', 'b', 'c', 'e', 'e', 'E', 'z', ' ', '/', '-', '"', '\\', '\n', '\r', 'é'];
const RARE_LETTERS: [char; 7] = ['\0', '\'', '\u{7F}', '\u{D7FF}', '\u{E000}', '😀', char::MAX];
const STOPS: [&str; 12] = [" //", " ->", " /", " a", "  a", " ", "//", "->", "\n", "\r\n", "\"", "é"];
const PLAIN_NAMES: [&str; 10] =
    ["Item", "Word", "line", "GAP", "TEXT", "Item_scan", "Item_rare", "a-b", "a_b", "Größe"];
/// What pest, Unicode or Rust has a meaning for.
const TAKEN_NAMES: &str = "ANY EOI SOI NEWLINE WHITESPACE COMMENT PUSH PUSH_LITERAL POP POP_ALL PEEK PEEK_ALL DROP ASCII \
    ASCII_DIGIT r_ANY LETTER NUMBER PUNCTUATION EMOJI LATIN HAN XID_START WHITE_SPACE _ self Self crate super fn type Rule 名 字";

pub struct Random {
    rng: Rng,
    rules: usize,
}

fn operator(sign: char, inner: Peg) -> Peg {
    Peg::Operator(sign, Box::new(inner))
}

impl Random {
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        Self { rules: rng.usize(1..=5), rng }
    }

    /// The grammar may be left-recursive, or repeat nothing.
    pub fn grammar(&mut self) -> Model {
        let mut names = Vec::new();
        while names.len() < self.rules {
            let taken: Vec<_> = TAKEN_NAMES.split_whitespace().collect();
            let name = if self.rng.bool() { self.pick(&PLAIN_NAMES) } else { self.pick(&taken) };
            if !names.contains(&name) {
                names.push(name);
            }
        }
        Model { names, bodies: (0..self.rules).map(|rule| self.shape(rule, 2)).collect() }
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.rng.usize(..options.len())]
    }

    fn several<T>(&mut self, least: usize, most: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.rng.usize(least..=most)).map(|_| make(self)).collect()
    }

    fn letter(&mut self) -> char {
        if self.rng.usize(..30) == 0 { self.pick(&RARE_LETTERS) } else { self.pick(&LETTERS) }
    }

    fn text(&mut self) -> Peg {
        Peg::Text(self.several(1, 2, Self::letter).into_iter().collect())
    }

    fn stop(&mut self) -> Peg {
        Peg::Text(self.pick(&STOPS).to_owned())
    }

    fn class(&mut self) -> Peg {
        let ranges = self.several(1, 3, |random| {
            let (one, other) = (random.letter(), random.letter());
            random.pick(&[(one, one), (one, one), (one.min(other), one.max(other)), ('a', 'z')])
        });
        Peg::Class(ranges, self.rng.usize(..3) == 0)
    }

    /// `.`, `[^\n]` or `[^"\\]`
    fn nearly_any(&mut self) -> Peg {
        let left_out = self.several(0, 2, |random| random.pick(&['\n', '\n', '\r', '"', '\\', ' ', '/']));
        if left_out.is_empty() { Peg::Any } else { Peg::Class(left_out.iter().map(|&one| (one, one)).collect(), true) }
    }

    fn atom(&mut self, rule: usize) -> Peg {
        match self.rng.usize(..20) {
            0..6 if rule + 1 < self.rules => Peg::Call(self.rng.usize(rule + 1..self.rules)),
            6 => Peg::Sequence(vec![self.text(), Peg::Call(self.rng.usize(..self.rules))]),
            7 => match self.rng.usize(..4) {
                0 => Peg::Text(String::new()),
                1 => Peg::Class(Vec::new(), false),
                2 => operator('!', Peg::Any),
                _ => Peg::Call(self.rng.usize(..self.rules)),
            },
            8 => self.nearly_any(),
            9 => self.stop(),
            10..14 => self.class(),
            _ => self.text(),
        }
    }

    fn shape(&mut self, rule: usize, depth: usize) -> Peg {
        let part = |random: &mut Self| {
            if depth == 0 || random.rng.usize(..3) > 0 { random.atom(rule) } else { random.shape(rule, depth - 1) }
        };
        match self.rng.usize(..16) {
            0 | 1 => Peg::Sequence(self.several(2, 4, part)),
            2 => Peg::Choice(self.several(2, 3, part)),
            3 | 4 => operator(self.pick(&['?', '*', '+', '+', '&', '!']), part(self)),
            // `a b / a c`
            5 => {
                let shared = self.several(1, 2, part);
                Peg::Choice(
                    self.several(2, 4, |random| Peg::Sequence([shared.clone(), random.several(0, 2, part)].concat())),
                )
            }
            6 => Peg::Choice(self.several(5, 16, |random| match random.rng.usize(..12) {
                0 => part(random),
                1 => random.text(),
                _ => Peg::Sequence(vec![random.text(), part(random)]),
            })),
            // `(!' //' !(' ->' x) [^\n])* y`
            7..=10 => {
                let mut body = self.several(0, 3, |random| {
                    let stop = match random.rng.usize(..8) {
                        0 => part(random),
                        1 => Peg::Choice(random.several(2, 3, Self::stop)),
                        2..5 => Peg::Sequence(vec![Peg::Text(random.pick(&STOPS[..5]).to_owned()), part(random)]),
                        _ => random.stop(),
                    };
                    operator('!', stop)
                });
                body.push(self.nearly_any());
                let scan = operator(self.pick(&['*', '+']), Peg::Sequence(body));
                Peg::Sequence([vec![scan], self.several(0, 1, part)].concat())
            }
            // `('\\' . / [^"])*`
            11 => {
                let mut ways = self.several(1, 2, |random| Peg::Sequence(vec![random.stop(), part(random)]));
                ways.push(self.nearly_any());
                operator(self.pick(&['*', '+', '?']), Peg::Choice(ways))
            }
            // `!a !b !c d`
            12 => {
                let refusals = self.several(1, 5, |random| operator('!', part(random)));
                Peg::Sequence([refusals, vec![part(self)]].concat())
            }
            // `a? ('\n' / b)`
            13 => Peg::Sequence(vec![operator('?', part(self)), Peg::Choice(vec![self.text(), part(self)])]),
            // `(a b)* a`, which pest's optimiser gets wrong.
            14 => {
                let item = part(self);
                Peg::Sequence(vec![operator('*', Peg::Sequence(vec![item.clone(), part(self)])), item])
            }
            _ => operator(
                '+',
                Peg::Sequence(vec![
                    operator('+', Peg::Sequence(vec![operator('+', part(self)), part(self)])),
                    part(self),
                ]),
            ),
        }
    }

    /// Text in the shape of the rule, sometimes damaged.
    pub fn input(&mut self, model: &Model, rule: usize) -> String {
        let mut letters = Vec::new();
        self.sample(model, &Peg::Call(rule), 12, &mut letters);
        for _ in 0..self.pick(&[0, 0, 0, 1, 1, 3]) {
            let at = self.rng.usize(..=letters.len());
            match self.rng.usize(..3) {
                0 if at < letters.len() => _ = letters.remove(at),
                1 => _ = letters.splice(at..at, self.pick(&STOPS).chars()),
                _ => letters.insert(at, self.letter()),
            }
        }
        letters.into_iter().collect()
    }

    fn sample(&mut self, model: &Model, peg: &Peg, depth: usize, out: &mut Vec<char>) {
        let Some(depth) = depth.checked_sub(1).filter(|_| out.len() < 40) else { return };
        match peg {
            Peg::Text(text) => out.extend(text.chars()),
            Peg::Class(ranges, false) if !ranges.is_empty() => {
                let (low, high) = self.pick(ranges);
                out.push(self.letter().clamp(low, high));
            }
            Peg::Class(..) | Peg::Any => out.push(self.letter()),
            Peg::Call(rule) => self.sample(model, &model.bodies[*rule], depth, out),
            Peg::Sequence(parts) => parts.iter().for_each(|part| self.sample(model, part, depth, out)),
            Peg::Choice(alternatives) => {
                let chosen = &alternatives[self.rng.usize(..alternatives.len())];
                self.sample(model, chosen, depth, out);
            }
            Peg::Operator(sign, inner) => {
                let times = match sign {
                    '*' => self.rng.usize(..5),
                    '+' => self.rng.usize(1..4),
                    '?' => self.rng.usize(..2),
                    // What a look ahead is about must turn up, whole or without its first letter.
                    _ => usize::from(self.rng.usize(..5) == 0),
                };
                let start = out.len();
                (0..times).for_each(|_| self.sample(model, inner, depth, out));
                if *sign == '!' && start < out.len() && self.rng.bool() {
                    out.remove(start);
                }
            }
        }
    }
}
