//! An editor's side of the protocol, over the pipes of a real `urd lsp`.

use std::collections::BTreeMap;
use std::io::BufReader;
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

pub struct Client {
    pub server: Child,
    pub input: ChildStdin,
    inbox: Receiver<Message>,
    /// The latest diagnostics of each URI.
    pub diagnostics: BTreeMap<String, Vec<Value>>,
}

pub fn uri(path: &Path) -> String {
    let escaped = percent_encoding::utf8_percent_encode(path.to_str().unwrap(), percent_encoding::CONTROLS);
    format!("file://{escaped}").replace(' ', "%20")
}

impl Client {
    pub fn start(flags: &[&str]) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_urd"));
        let mut server = command
            .arg("lsp")
            .args(flags)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let (input, mut output) = (server.stdin.take().unwrap(), BufReader::new(server.stdout.take().unwrap()));
        let (sender, inbox) = channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| Message::read(&mut output).unwrap()).try_for_each(|message| sender.send(message).ok())
        });
        let mut client = Self { server, input, inbox, diagnostics: BTreeMap::new() };
        client.ask("initialize", json!({ "capabilities": {} })).unwrap();
        client.tell("initialized", json!({}));
        client
    }

    pub fn tell(&mut self, method: &str, params: Value) {
        Message::from(Notification::new(method.into(), params)).write(&mut self.input).unwrap();
    }

    /// The result, or the error's message. Diagnostics that are due come before it.
    pub fn ask(&mut self, method: &str, params: Value) -> Result<Value, String> {
        Message::from(Request::new(1.into(), method.into(), params)).write(&mut self.input).unwrap();
        loop {
            if let Message::Response(response) = self.next() {
                return response.response_result.map_err(|error| error.message);
            }
        }
    }

    pub fn next(&mut self) -> Message {
        let message = self.inbox.recv_timeout(Duration::from_secs(60)).expect("a message from the server");
        if let Message::Notification(Notification { params, .. }) = &message
            && let Some(list) = params["diagnostics"].as_array()
        {
            self.diagnostics.insert(params["uri"].as_str().unwrap().into(), list.clone());
        }
        message
    }

    pub fn open(&mut self, uri: &str, text: &str) {
        let document = json!({ "uri": uri, "languageId": "urd", "version": 0, "text": text });
        self.tell("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub fn change(&mut self, uri: &str, version: usize, change: Value) {
        let document = json!({ "uri": uri, "version": version });
        self.tell("textDocument/didChange", json!({ "textDocument": document, "contentChanges": [change] }));
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}
