//! Sets of characters, with room for the end of the input.

/// Stands for the end of the input: one past the last character.
const END: u32 = char::MAX as u32 + 1;

/// Sorted inclusive ranges that neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet(Vec<(u32, u32)>);

impl CharSet {
    pub fn single(character: char) -> Self {
        Self(vec![(character.into(), character.into())])
    }

    pub fn any_char() -> Self {
        Self(vec![(0, END - 1)])
    }

    /// Every character, and the end of the input.
    pub fn everything() -> Self {
        Self(vec![(0, END)])
    }

    pub fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        Self::merged(ranges.into_iter().map(|(low, high)| (low.into(), high.into())).collect())
    }

    fn merged(mut ranges: Vec<(u32, u32)>) -> Self {
        ranges.sort();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, character: char) -> bool {
        let code = u32::from(character);
        let index = self.0.partition_point(|range| range.1 < code);
        self.0.get(index).is_some_and(|range| range.0 <= code)
    }

    pub fn contains_end(&self) -> bool {
        self.0.last().is_some_and(|range| range.1 == END)
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::merged([self.0.as_slice(), other.0.as_slice()].concat())
    }

    /// Everything else, the end of the input included.
    pub fn complement(&self) -> Self {
        let mut gaps = Vec::with_capacity(self.0.len() + 1);
        let mut next = 0;
        for &(low, high) in &self.0 {
            if low > next {
                gaps.push((next, low - 1));
            }
            next = high + 1;
        }
        if next <= END {
            gaps.push((next, END));
        }
        Self(gaps)
    }

    /// Every other character.
    pub fn negated(&self) -> Self {
        Self::any_char().minus(self)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::default();
        }
        self.minus(&other.complement())
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.complement().union(other).complement()
    }

    /// The ranges of real characters: no surrogates, and not the end of the input.
    pub fn ranges(&self) -> impl Iterator<Item = (char, char)> + '_ {
        self.0.iter().filter(|range| range.0 < END).filter_map(|&(low, high)| {
            let low = char::from_u32(low).unwrap_or('\u{E000}');
            let high = char::from_u32(high.min(END - 1)).unwrap_or('\u{D7FF}');
            (low <= high).then_some((low, high))
        })
    }

    /// The ranges, those that ordinary text has most of first.
    pub fn by_likelihood(&self) -> Vec<(char, char)> {
        const WEIGHTS: [(char, char, usize); 5] =
            [('a', 'z', 20), (' ', ' ', 60), ('0', '9', 8), ('A', 'Z', 3), ('!', '~', 1)];
        let weight = |&(low, high): &(char, char)| -> usize {
            WEIGHTS.iter().map(|&(from, to, weight)| (low.max(from)..=high.min(to)).count() * weight).sum()
        };
        let mut ranges: Vec<_> = self.ranges().collect();
        ranges.sort_by_key(|range| std::cmp::Reverse(weight(range)));
        // pest tests one character far faster than a range, so after the likeliest range the `_` of names goes first.
        if let Some(rest) = ranges.get_mut(1..) {
            rest.sort_by_key(|&range| range != ('_', '_'));
        }
        ranges
    }

    /// The characters, if there are no more than `most`.
    pub fn few(&self, most: usize) -> Option<Vec<char>> {
        let characters: Vec<char> = self.ranges().flat_map(|(low, high)| low..=high).take(most + 1).collect();
        (characters.len() <= most).then_some(characters)
    }
}
