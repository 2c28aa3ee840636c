//! Matches an expression against a text that is still being written.

use rustc_hash::FxHashMap;

use super::map::{Map, PartId};
use crate::peg::tree::Kind;

const MAX_DEPTH: usize = 2_000;

/// The answer depends on text that is yet to come, or lies too deep to find.
pub struct Undecided;

type Answer = Result<Option<usize>, Undecided>;

pub struct Prefix<'m> {
    map: &'m Map<'m>,
    pub text: String,
    /// No more text will come.
    pub is_whole: bool,
    /// Expressions tried so far.
    pub work: usize,
    /// What is decided stays so while the text only grows.
    decided: FxHashMap<(PartId, usize), Option<usize>>,
}

impl<'m> Prefix<'m> {
    pub fn new(map: &'m Map<'m>) -> Self {
        Self { map, text: String::new(), is_whole: false, work: 0, decided: FxHashMap::default() }
    }

    pub fn cut(&mut self, length: usize) {
        if std::mem::take(&mut self.is_whole) || length < self.text.len() {
            self.text.truncate(length);
            self.decided.clear();
        }
    }

    pub fn matches(&mut self, id: PartId, at: usize) -> Result<bool, Undecided> {
        Ok(self.end_of(id, at, 0)?.is_some())
    }

    fn end_of(&mut self, id: PartId, at: usize, depth: usize) -> Answer {
        self.work += 1;
        if depth > MAX_DEPTH {
            return Err(Undecided);
        }
        let part = &self.map.parts[id];
        let (rest, depth) = (&self.text[at..], depth + 1);
        Ok(match &part.expr.kind {
            Kind::Literal(text) if rest.starts_with(text.as_str()) => Some(at + text.len()),
            Kind::Literal(text) if !self.is_whole && text.starts_with(rest) => return Err(Undecided),
            Kind::Class(_) if !self.is_whole && rest.is_empty() => return Err(Undecided),
            Kind::Class(class) => rest.chars().next().filter(|&c| class.contains(c)).map(|c| at + c.len_utf8()),
            Kind::Literal(_) | Kind::Undefined(_) | Kind::Until(_) => None,
            Kind::Call(body) => match self.decided.get(&(*body, at)) {
                Some(&end) => end,
                None => {
                    let end = self.end_of(*body, at, depth)?;
                    self.decided.insert((*body, at), end);
                    end
                }
            },
            Kind::Sequence(_) => {
                let mut end = Some(at);
                for &child in &part.children {
                    let Some(from) = end else { break };
                    end = self.end_of(child, from, depth)?;
                }
                end
            }
            Kind::Choice(_) => {
                let mut ends = part.children.iter().map(|&child| self.end_of(child, at, depth));
                ends.find_map(Result::transpose).transpose()?
            }
            Kind::Optional(_) => self.end_of(part.children[0], at, depth)?.or(Some(at)),
            Kind::Star(_) | Kind::Plus(_) => {
                let mut end = matches!(part.expr.kind, Kind::Star(_)).then_some(at);
                while let Some(next) = self.end_of(part.children[0], end.unwrap_or(at), depth)? {
                    end = Some(next);
                }
                end
            }
            Kind::And(_) => self.end_of(part.children[0], at, depth)?.map(|_| at),
            Kind::Not(_) => self.end_of(part.children[0], at, depth)?.is_none().then_some(at),
        })
    }
}
