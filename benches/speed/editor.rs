//! The time from an edit to its diagnostics, through a real `urd lsp`.

#[allow(dead_code, reason = "the tests use more of it")]
#[path = "../../tests/lsp/client.rs"]
mod client;

use std::io::{self, Error};
use std::path::Path;
use std::time::{Duration, Instant};

use client::{Client, uri};
use serde_json::json;

pub const EDITS: usize = 41;

/// The median and the longest, over edits that break and mend a file in turn.
pub fn latency(file: &Path) -> io::Result<[Duration; 2]> {
    let (mut client, uri, sound) = (Client::start(&[]), uri(file), std::fs::read_to_string(file)?);
    client.open(&uri, &sound);
    client.next();
    let before = client.diagnostics[&uri].len();
    let mut times = Vec::new();
    for edit in 1..=EDITS {
        let (text, expected) = (sound.clone() + &"@nobody: Hello.\n".repeat(edit % 2), before + edit % 2);
        let start = Instant::now();
        client.change(&uri, edit, json!({ "text": text }));
        client.next();
        times.push(start.elapsed());
        if client.diagnostics[&uri].len() != expected {
            return Err(Error::other("the diagnostics after an edit are not fresh"));
        }
    }
    times.sort();
    Ok([times[EDITS / 2], times[EDITS - 1]])
}
