//! Random worlds without errors, in which any kind of line may stand anywhere.

use fastrand::Rng;

pub struct Line {
    pub text: String,
    /// What shows in the output if, and only if, the line reached it.
    pub traces: Vec<String>,
    pub belongs_to_nothing: bool,
}

struct Generator {
    rng: Rng,
    lines: Vec<Line>,
    entities: String,
    sections: String,
    has_heading: bool,
    has_location: bool,
}

pub fn world(seed: u64) -> Vec<Line> {
    let (entities, sections) = Default::default();
    let mut story = Generator {
        rng: Rng::with_seed(seed),
        lines: Vec::new(),
        entities,
        sections,
        has_heading: false,
        has_location: false,
    };
    let mut has_sequence = false;
    for part in 0..6 {
        let n = story.number();
        match story.rng.u8(0..6) {
            0 if part == 0 => {}
            0 | 1 => {
                story.push(0, format!("# Room {n}"), format!("room-{n}"));
                (story.has_location, has_sequence) = (true, false);
            }
            2 if has_sequence => story.push(0, format!("### Phase {n}"), format!("phase-{n}")),
            2 => {
                story.push(0, format!("## Sequence {n}"), format!("sequence-{n}"));
                story.has_heading = true;
                story.body(0);
                story.push(0, format!("### Phase {n}"), format!("phase-{n}"));
                has_sequence = true;
            }
            _ => story.push(0, format!("== talk{n}"), format!("talk{n}")),
        }
        story.has_heading |= !story.lines.is_empty();
        story.body(0);
    }
    let head = format!(
        "---\nworld: w\nstart: far\ntypes:\n  T [portable]:\n    n: int = 0\nentities:\n  @a: T\n{}---",
        story.entities
    );
    let plain = |text: &str| Line { text: text.to_owned(), traces: Vec::new(), belongs_to_nothing: false };
    let tail = format!("# Far\n{}", story.sections);
    head.lines().map(plain).chain(story.lines).chain(tail.lines().map(plain)).collect()
}

pub fn text(lines: &[Line]) -> String {
    lines.iter().map(|line| format!("{}\n", line.text)).collect()
}

impl Generator {
    /// A number that no other line has, and that is part of no other number.
    fn number(&self) -> usize {
        10_000 + self.lines.len()
    }

    fn push(&mut self, depth: usize, text: String, trace: String) {
        let text = "  ".repeat(depth) + &text;
        self.lines.push(Line { text, traces: vec![trace], belongs_to_nothing: false });
    }

    fn numbered(&mut self, depth: usize, pattern: &str) {
        let n = self.number().to_string();
        self.push(depth, pattern.replace('N', &n), n);
    }

    fn untraced(&mut self, depth: usize, text: &str) {
        self.lines.push(Line { text: "  ".repeat(depth) + text, traces: Vec::new(), belongs_to_nothing: false });
    }

    fn jump(&mut self) -> (String, String) {
        let n = self.number();
        self.sections += &format!("== to{n}\n");
        (format!("-> to{n}"), format!("\"goto\": \"main/to{n}\""))
    }

    fn body(&mut self, depth: usize) {
        for _ in 0..self.rng.usize(0..6) {
            let first = self.lines.len();
            let kind = self.rng.u8(0..24);
            let is_declaration = matches!(kind, 13 | 14) && self.has_location;
            match kind {
                0 | 1 => self.numbered(depth, "Prose N."),
                2 | 3 => self.numbered(depth, "@a: Speech N."),
                4 => self.numbered(depth, "@a acts N."),
                5 => self.numbered(depth, "! Blocked N."),
                6 | 7 => self.numbered(depth, "> @a.n + N"),
                8 | 9 => self.numbered(depth, "? @a.n != N"),
                10 if self.rng.u8(0..3) == 0 => self.any(depth),
                11 => {
                    let (jump, trace) = self.jump();
                    self.push(depth, jump, trace);
                }
                12 => self.untraced(depth, "-> end"),
                13 if is_declaration => self.exit(depth),
                14 if is_declaration => {
                    let n = self.number();
                    self.entities += &format!("  @thing{n}: T\n");
                    self.push(depth, format!("[@thing{n}]"), format!("\"thing{n}\"\n"));
                    self.lines[first].traces.push(format!("\"thing{n}\","));
                }
                15 => self.untraced(0, "// a note"),
                16 => self.untraced(0, ""),
                17 => {
                    self.numbered(depth, "rule rN:");
                    self.untraced(depth + 1, "actor: @a");
                    self.numbered(depth + 1, "where @a.n < N");
                    self.numbered(depth + 1, "> @a.n = N");
                }
                _ if depth < 3 => self.choice(depth),
                _ => {}
            }
            if is_declaration && depth > 0 || depth == 0 && !self.has_heading && kind < 17 {
                self.lines[first..].iter_mut().for_each(|line| line.belongs_to_nothing = true);
            }
        }
    }

    fn any(&mut self, depth: usize) {
        self.untraced(depth, "? any:");
        self.numbered(depth + 1, "@a.n == N");
        self.numbered(depth + 1, "@a.n > N");
    }

    fn exit(&mut self, depth: usize) {
        self.numbered(depth, "-> wayN: Far");
        let mut has_message = false;
        for _ in 0..self.rng.usize(0..4) {
            let pattern = self.rng.choice(["? @a.n != N", "> @a.n - N", "! Shut N."]).unwrap();
            self.numbered(depth + 1, pattern);
            let is_second_message = pattern.starts_with('!') && std::mem::replace(&mut has_message, true);
            self.lines.last_mut().unwrap().belongs_to_nothing = is_second_message;
        }
    }

    fn choice(&mut self, depth: usize) {
        let (label, sigil) = (format!("Pick {}", self.number()), self.rng.choice(['*', '+']).unwrap());
        let (target, trace) = match self.rng.u8(0..8) {
            0 => self.jump(),
            1 => ("-> @a".to_owned(), label.clone()),
            2 => ("-> any T".to_owned(), label.clone()),
            _ => (String::new(), label.clone()),
        };
        self.push(depth, format!("{sigil} {label} {target}"), trace);
        self.body(depth + 1);
    }
}
