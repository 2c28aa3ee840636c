//! Which characters of a class to try, the readable ones first.

use fastrand::Rng;

use crate::diagnostic::words::is_unsafe;
use crate::peg::charset::CharSet;

/// Letters stand here more than once, so that free text looks like words.
const COMMON: &[u8] = b"abcdefghijklmnopqrstuvwxyzaeioulnrst0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghiklmnop     ";

/// With `is_wild`, the first may be any character of the class.
pub fn candidates<'c>(class: &'c CharSet, is_wild: bool, random: &mut Rng) -> impl Iterator<Item = char> + use<'c> {
    const DRAWS: usize = 12;
    let mut random = random.fork();
    let start = random.u8(..95);
    let ascii = (0..95).map(move |step| char::from(b' ' + (start + step) % 95));
    let ranges: Vec<_> = class.ranges().collect();
    let mut others: Vec<char> =
        (0..4).filter_map(|_| random.choice(&ranges).map(|&(low, high)| random.char(low..=high))).collect();
    let wild = others.first().copied().filter(|&first| is_wild && first != '\0');
    others.sort_by_key(|&character| (is_unsafe(character), !character.is_alphanumeric()));
    let drawn = (0..DRAWS).map(move |_| match random.u8(..8) {
        0 => random.char(' '..='~'),
        _ => char::from(COMMON[random.u32(..COMMON.len() as u32) as usize]),
    });
    let edges = ranges.into_iter().flat_map(|(low, high)| [high, low]);
    let all = wild.into_iter().chain(drawn).chain(ascii).chain(others).chain(['\n', '\t']).chain(edges);
    all.filter(|&character| class.contains(character))
}
