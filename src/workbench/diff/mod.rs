//! The texts whose verdict or tree an edit to a grammar changes.

pub mod compare;
mod probes;
pub mod report;

use rustc_hash::{FxHashMap, FxHashSet};

use compare::{Change, Pair, Signature};
pub use probes::edited_rules;

/// Generated texts that are shrunk, and that are then shown, for each kind of change.
const SHRUNK_PER_KIND: usize = 24;
const SHOWN_PER_KIND: usize = 5;
const LONGEST_REMEMBERED: usize = 64;
/// For comparing generated texts, and again for shrinking them.
const MOST_STEPS: u64 = 30_000_000;

pub struct Difference<'g> {
    /// `None` for a generated text.
    pub file: Option<String>,
    pub text: String,
    pub change: Change<'g>,
}

#[derive(Default)]
pub struct Findings<'g> {
    /// The smallest first.
    pub differences: Vec<Difference<'g>>,
    pub files: usize,
    pub sentences: usize,
    /// Generated texts that differ, before shrinking.
    pub differing_sentences: usize,
}

/// `files` gives names and texts.
pub fn find<'g>(pair: &Pair<'g>, files: impl Iterator<Item = (String, String)>, seed: u64) -> Findings<'g> {
    let mut findings = Findings::default();
    for (name, text) in files {
        findings.files += 1;
        findings.differences.extend(pair.compare(&text).map(|change| Difference { file: Some(name), text, change }));
    }
    let mut texts: Vec<String> = [(&pair.old, &pair.new), (&pair.new, &pair.old)]
        .into_iter()
        .flat_map(|(side, other)| probes::draw(side.machine.grammar, side.start, other.machine.grammar, seed))
        .collect();
    texts.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    texts.dedup();

    let mut kinds: indexmap::IndexMap<Signature<'g>, Vec<String>> = indexmap::IndexMap::new();
    let last_step = pair.steps() + MOST_STEPS;
    for text in texts.into_iter().take_while(|_| pair.steps() < last_step) {
        findings.sentences += 1;
        if let Some(change) = pair.compare(&text) {
            findings.differing_sentences += 1;
            kinds.entry(change.signature()).or_default().push(text);
        }
    }
    let last_step = pair.steps() + MOST_STEPS;
    let mut shapes = FxHashSet::default();
    for (signature, texts) in kinds {
        // The smallest, and then a spread, since the larger ones may have another cause.
        let stride = texts.len().div_ceil(SHRUNK_PER_KIND);
        let mut known = FxHashMap::default();
        let mut still_differs = |text: &str| {
            // Short texts come up again and again; long ones would only fill the memory.
            pair.steps() < last_step
                && match text.len() {
                    ..=LONGEST_REMEMBERED => {
                        *known.entry(text.to_owned()).or_insert_with(|| pair.shows(text, signature))
                    }
                    _ => pair.shows(text, signature),
                }
        };
        let mut small: Vec<String> =
            texts.into_iter().step_by(stride).map(|text| shrink(text, &mut still_differs)).collect();
        small.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        shapes.clear();
        small.retain(|text| shapes.insert(shape(text)));
        for text in small.into_iter().take(SHOWN_PER_KIND) {
            findings.differences.extend(pair.compare(&text).map(|change| Difference { file: None, text, change }));
        }
    }
    findings.differences.sort_by_key(|difference| difference.text.len());
    findings
}

/// Texts that differ only in which letters and digits they have say the same to a reader.
fn shape(text: &str) -> String {
    let plain = |character| match character {
        'a'..='z' => 'a',
        'A'..='Z' => 'A',
        '0'..='9' => '0',
        other => other,
    };
    text.chars().map(plain).collect()
}

/// Cuts stretches out of `text`, long ones first, for as long as it still differs.
fn shrink(text: String, still_differs: &mut impl FnMut(&str) -> bool) -> String {
    /// Up to this length, every stretch is tried.
    const SHORT: usize = 24;
    let mut kept: Vec<char> = text.chars().collect();
    loop {
        let before = kept.len();
        let mut width = before;
        while width > 0 {
            let mut at = 0;
            while at + width <= kept.len() {
                if still_differs(&kept[..at].iter().chain(&kept[at + width..]).collect::<String>()) {
                    kept.drain(at..at + width);
                } else {
                    at += if kept.len() <= SHORT { 1 } else { width.div_ceil(4) };
                }
            }
            width = if kept.len() <= SHORT { width - 1 } else { width * 2 / 3 }.min(kept.len());
        }
        // Brackets go only in pairs.
        let cuts = (1..kept.len().min(SHORT)).flat_map(|start| (1..SHORT / 3).map(move |end| (start, end)));
        let mut middles = cuts.filter_map(|(start, end)| kept.get(start..kept.len().checked_sub(end)?));
        if let Some(middle) = middles.find(|middle| still_differs(&middle.iter().collect::<String>())) {
            kept = middle.to_vec();
        }
        if kept.len() == before {
            return kept.into_iter().collect();
        }
    }
}
