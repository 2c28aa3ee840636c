use std::io::Write;

use serde_json::{Value, json};

use crate::client::Client;
use crate::editor::{Editor, WORLD};

#[test]
fn the_exit_status_says_whether_a_shutdown_came_first() {
    for (shuts_down, status) in [(true, 0), (false, 1)] {
        let mut client = Client::start(&["--stdio"]);
        if shuts_down {
            assert_eq!(client.ask("shutdown", Value::Null), Ok(Value::Null));
            assert!(client.ask("textDocument/hover", json!({})).unwrap_err().contains("shut down"));
        }
        client.tell("exit", Value::Null);
        assert_eq!(client.server.wait().unwrap().code(), Some(status));
    }
}

#[test]
fn a_bad_message_does_not_end_the_server() {
    let mut client = Client::start(&[]);
    client.input.write_all(b"Content-Length: 3\r\n\r\n{\xFF[").unwrap();
    client.tell("textDocument/didOpen", json!({ "textDocument": 7 }));
    client.change("file:///never/opened.urd.md", 1, json!({ "text": "" }));
    assert!(client.ask("textDocument/hover", json!({})).unwrap_err().contains("missing field"));
    assert!(client.ask("no/such", Value::Null).unwrap_err().contains("no method"));
}

#[test]
fn an_impossible_length_is_refused() {
    let mut server = assert_cmd::Command::new(env!("CARGO_BIN_EXE_urd"));
    let output = server.arg("lsp").write_stdin("Content-Length: 18446744073709551615\r\n\r\n").assert().code(1);
    assert!(String::from_utf8_lossy(&output.get_output().stderr).contains("longer than 64 MiB"));
}

#[test]
fn a_buffer_that_is_no_file_takes_edits_by_range() {
    let (mut client, uri) = (Client::start(&[]), "untitled:Untitled-1");
    client.open(uri, "---\nworld: w\nstart: a\n---\n# A\n== s\n+ a🕯 -> z\n");
    let mut count = |change| {
        client.change(uri, 1, change);
        client.ask("$/nothing", Value::Null).unwrap_err();
        client.diagnostics[uri].len()
    };
    let range = json!({ "start": { "line": 6, "character": 9 }, "end": { "line": 6, "character": 10 } });
    assert_eq!(count(json!({ "range": range, "text": "y" })), 1);
    assert_eq!(count(json!({ "range": range, "text": "s" })), 0);
}

#[test]
fn every_request_is_answered_anywhere_in_a_damaged_file() {
    let (mut editor, mut random) = (Editor::new(), fastrand::Rng::with_seed(1));
    let odd: Vec<char> = "@.~{}|:[],\"' \n\r\t\0#=*?>-/é灯🕯\u{3000}\u{FEFF}".chars().collect();
    for _ in 0..300 {
        let (file, text) = WORLD[random.usize(..WORLD.len())];
        let mut text: Vec<char> = text.chars().collect();
        let mut at = 0;
        for _ in 0..random.usize(1..4) {
            at = random.usize(..text.len());
            text.splice(at..(at + random.usize(..3)).min(text.len()), [odd[random.usize(..odd.len())]]);
        }
        editor.set(file, &String::from_iter(&text));
        let line = text[..at].iter().filter(|&&character| character == '\n').count();
        let position = json!({ "line": line, "character": random.usize(..40) });
        let params = json!({
            "position": position,
            "range": { "start": position, "end": position },
            "newName": "fresh",
            "context": { "includeDeclaration": true, "triggerKind": 1, "diagnostics": [] },
        });
        for method in
            "definition references documentHighlight hover completion documentSymbol semanticTokens/full codeAction"
                .split(' ')
        {
            editor.ask(method, file, params.clone()).unwrap();
        }
        if let Err(refusal) = editor.ask("rename", file, params) {
            assert!(
                ["Cannot rename", "no declared name", "word of the language"].iter().any(|why| refusal.contains(why))
            );
        }
        editor.close(file);
    }
}

#[test]
fn a_uri_with_bare_brackets_and_letters_is_understood() {
    let mut client = Client::start(&[]);
    client.open("file:///no such/[é]/a.urd.md", "@nobody: Hello.\n");
    client.next();
    assert!(!client.diagnostics["file:///no%20such/%5B%C3%A9%5D/a.urd.md"].is_empty());
}
