//! The engine through its public API, and `urd play` as a user runs it.

mod annotations;
mod dialogue;
mod documents;
mod rules;
mod sequences;
mod terminal;
mod things;
mod worlds;

use urd_compiler::play::{Event, Game, Story};
use urd_compiler::{Memory, MessageFormat, Options, compile};

/// What every small world here may use. They start in `# Yard`.
const CAST: &str = "\
types:
  Person [container, mobile]:
    name: string
    trust: int(0, 5) = 1
    purse: num = 0.1
    count: int = 0
    met: bool = false
    mood: enum(calm, cross) = calm
    pet: ref(Item)
    ~debt: int = 77
  Item [portable]:
    worn: bool = false
  Box [portable, container]:
  Stranger:
    ~name: string = Nemo
entities:
  @bram: Person { name: Bram Oake }
  @ida: Person
  @rope: Item
  @lamp: Item
  @coin: Item
  @sack: Box
  @boat: Box
  @hood: Stranger
";

fn source(header: &str, body: &str) -> String {
    format!("---\nworld: mill\nstart: Yard\n{header}{CAST}---\n{body}")
}

fn json_of(source: &str) -> String {
    let compilation =
        compile("mill.urd.md", &Memory::new().with("mill.urd.md", source), &Options::new().extended(true));
    let mut messages = Vec::new();
    compilation.write_diagnostics(&mut messages, MessageFormat::Short).unwrap();
    compilation.to_json().unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&messages)))
}

fn story_of(source: &str) -> &'static Story {
    Box::leak(Box::new(Story::from_json(&json_of(source)).unwrap()))
}

/// `body` follows the heading of the yard.
fn play(body: &str) -> Player {
    Player(story_of(&source("", &format!("# Yard\n{body}"))).start(0))
}

#[derive(Clone)]
struct Player(Game<'static>);

impl Player {
    fn menu(&self) -> Vec<&str> {
        self.0.menu().iter().map(|item| item.label().as_str()).collect()
    }

    #[track_caller]
    fn pick(&mut self, label: &str) -> &mut Self {
        let index = self.menu().iter().position(|item| item.starts_with(label));
        self.0.choose(index.unwrap_or_else(|| panic!("no {label:?} in {:?}", self.menu()))).unwrap();
        self
    }

    /// The last turn, but for the lists of what is present.
    fn said(&self) -> Vec<String> {
        let line = |event: &Event| match event {
            Event::Arrival { location, .. } => Some(format!("# {location}")),
            Event::Narration { actor: Some(actor), text, .. } => Some(format!("{actor} {text}")),
            Event::Narration { text, .. } => Some(text.to_string()),
            Event::Speech { speaker, text, .. } => Some(format!("{speaker}: {text}")),
            Event::Blocked { text, .. } => Some(format!("! {text}")),
            Event::Revelation { thing, property, value, .. } => Some(format!("[{thing}.{property} {value}]")),
            Event::Note { message, .. } => Some(format!("[{message}]")),
            _ => None,
        };
        self.0.events().iter().filter_map(line).collect()
    }

    /// `entity.property` or `entity.container`; `-` if it is hidden, destroyed or nowhere.
    fn get(&self, path: &str) -> String {
        let (id, name) = path.split_once('.').unwrap();
        let thing = self.0.things().into_iter().find(|thing| thing.id == id);
        let value = thing.and_then(|thing| match name {
            "container" => thing.container,
            _ => thing.properties.into_iter().find(|(own, _)| own == name).map(|(_, value)| value),
        });
        value.unwrap_or_else(|| "-".to_owned())
    }

    fn why(&self) -> Vec<String> {
        self.0.obstacles().iter().map(|obstacle| format!("{}: {}", obstacle.label, obstacle.reason)).collect()
    }

    fn is_over(&self) -> bool {
        self.0.menu().is_empty() && self.0.error().is_none()
    }
}
