//! Any bytes compile to JSON or to diagnostics that can be shown, and a world can be played. A form feed starts an importable file.
#![no_main]

use urd_compiler::play::Story;
use urd_compiler::{Memory, MessageFormat, Options, compile};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let names = ["main.urd.md", "cast.urd.md", "world.urd.md"];
    let files = names.into_iter().zip(bytes.splitn(names.len(), |&byte| byte == 0x0C));
    let files = files.fold(Memory::new(), |files, (name, bytes)| files.with(name, bytes));
    let is_extended = bytes.len() % 2 == 0;
    let compilation = compile(names[0], &files, &Options::new().extended(is_extended));
    let format = [MessageFormat::Human, MessageFormat::Short, MessageFormat::Json][bytes.len() % 3];
    let mut shown = Vec::new();
    compilation.write_diagnostics(&mut shown, format).unwrap();
    assert!(!String::from_utf8(shown).unwrap().contains(|shown: char| shown.is_control() && shown != '\n'));
    if compilation.succeeded() {
        let json = compilation.to_json().unwrap();
        serde_json::from_str::<serde_json::Value>(&json).unwrap();
        if is_extended {
            play(&json, bytes);
        }
    }
});

fn play(json: &str, moves: &[u8]) {
    let story = match Story::from_json(json) {
        Ok(story) => story,
        Err(error) => return assert!(error.to_string().contains("too deep"), "{error}"),
    };
    let mut game = story.start(0);
    for &pick in moves.iter().rev().take(12) {
        game.obstacles();
        if game.menu().is_empty() || game.choose(usize::from(pick) % game.menu().len()).is_err() {
            break;
        }
    }
}
