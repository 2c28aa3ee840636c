//! A PEG and its meaning, straight from the definition. It shares no code with what it judges.

#[derive(Clone)]
pub enum Peg {
    Text(String),
    /// Ranges, and whether the class is everything else.
    Class(Vec<(char, char)>, bool),
    Any,
    Call(usize),
    Sequence(Vec<Peg>),
    Choice(Vec<Peg>),
    /// One of `? * +` after it, or one of `& !` before it.
    Operator(char, Box<Peg>),
}

pub struct Model {
    pub names: Vec<&'static str>,
    pub bodies: Vec<Peg>,
}

#[derive(Debug, PartialEq)]
pub struct Node {
    pub rule: usize,
    pub start: usize,
    pub end: usize,
    pub children: Vec<Node>,
}

impl Model {
    pub fn text(&self) -> String {
        self.names.iter().zip(&self.bodies).map(|(name, body)| format!("{name} <- {}\n", self.spell(body))).collect()
    }

    fn spell(&self, peg: &Peg) -> String {
        let list =
            |members: &[Peg], between| members.iter().map(|one| self.spell(one)).collect::<Vec<_>>().join(between);
        match peg {
            Peg::Text(text) => format!("'{}'", text.escape_default()),
            Peg::Class(ranges, is_negated) => {
                let range = |(low, high): &(char, char)| format!("{}-{}", low.escape_unicode(), high.escape_unicode());
                format!("[{}{}]", if *is_negated { "^" } else { "" }, ranges.iter().map(range).collect::<String>())
            }
            Peg::Any => ".".to_owned(),
            Peg::Call(rule) => self.names[*rule].to_owned(),
            Peg::Sequence(parts) => format!("({})", list(parts, " ")),
            Peg::Choice(alternatives) => format!("({})", list(alternatives, " / ")),
            Peg::Operator(sign @ ('&' | '!'), inner) => format!("({sign}{})", self.spell(inner)),
            Peg::Operator(sign, inner) => format!("{}{sign}", self.spell(inner)),
        }
    }
}

pub struct Interpreter<'i> {
    pub model: &'i Model,
    pub is_node: &'i [bool],
    pub input: &'i str,
    /// At 0 everything fails, and the result means nothing.
    pub fuel: usize,
}

impl Interpreter<'_> {
    /// Where the match ends. Its nodes are added to `nodes`.
    pub fn run(&mut self, peg: &Peg, at: usize, nodes: &mut Vec<Node>) -> Option<usize> {
        self.fuel = self.fuel.checked_sub(1)?;
        let (rest, kept) = (&self.input[at..], nodes.len());
        let next = rest.chars().next();
        let past = |next: char| at + next.len_utf8();
        let end = match peg {
            Peg::Text(text) => rest.starts_with(text).then_some(at + text.len()),
            Peg::Class(ranges, is_negated) => next
                .filter(|next| ranges.iter().any(|(low, high)| low <= next && next <= high) != *is_negated)
                .map(past),
            Peg::Any => next.map(past),
            &Peg::Call(rule) => self.run(&self.model.bodies[rule], at, nodes).inspect(|&end| {
                if self.is_node[rule] {
                    let children = nodes.split_off(kept);
                    nodes.push(Node { rule, start: at, end, children });
                }
            }),
            Peg::Sequence(parts) => parts.iter().try_fold(at, |at, part| self.run(part, at, nodes)),
            Peg::Choice(alternatives) => alternatives.iter().find_map(|one| self.run(one, at, nodes)),
            Peg::Operator('&', inner) => self.run(inner, at, &mut Vec::new()).map(|_| at),
            Peg::Operator('!', inner) => self.run(inner, at, &mut Vec::new()).is_none().then_some(at),
            Peg::Operator('?', inner) => self.run(inner, at, nodes).or(Some(at)),
            Peg::Operator(sign, inner) => {
                let first = self.run(inner, at, nodes);
                let last = std::iter::successors(first, |&end| self.run(inner, end, nodes)).last();
                last.or((*sign == '*').then_some(at))
            }
        };
        if end.is_none() {
            nodes.truncate(kept);
        }
        end
    }
}
