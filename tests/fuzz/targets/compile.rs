//! Any bytes compile to JSON or to diagnostics that can be shown. A form feed starts an importable file.
#![no_main]

use urd_compiler::{Memory, MessageFormat, Options, compile};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let names = ["main.urd.md", "cast.urd.md", "world.urd.md"];
    let files = names.into_iter().zip(bytes.splitn(names.len(), |&byte| byte == 0x0C));
    let files = files.fold(Memory::new(), |files, (name, bytes)| files.with(name, bytes));
    let compilation = compile(names[0], &files, &Options::new().extended(bytes.len() % 2 == 0));
    let format = [MessageFormat::Human, MessageFormat::Short, MessageFormat::Json][bytes.len() % 3];
    let mut shown = Vec::new();
    compilation.write_diagnostics(&mut shown, format).unwrap();
    assert!(!String::from_utf8(shown).unwrap().contains(|shown: char| shown.is_control() && shown != '\n'));
    if compilation.succeeded() {
        serde_json::from_str::<serde_json::Value>(&compilation.to_json().unwrap()).unwrap();
    }
});
