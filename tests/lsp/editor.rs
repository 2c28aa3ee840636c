//! A folder with a world in it, and an editor on that folder.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::client::{Client, uri};

pub const MAIN: &str = "main.urd.md";
pub const CAST: &str = "lib/cast.urd.md";
pub const TOLL: &str = "lib/toll.urd.md";

pub const WORLD: [(&str, &str); 3] = [
    (
        MAIN,
        "---
world:
  name: ferry
  start: toll-house
  entry: The Crossing
import: ./lib/cast.urd.md
import: ./lib/toll.urd.md
---
# Far Bank
🕯灯 {@osk | He} waves from {~tollHouse}. // 🕯
-> back: Toll House

## The Crossing
### Push Off
> move @skiff -> toll-house

rule drift:
  actor: @osk phase_is push-off
  selects boat from [@skiff, @barge]
    where boat.moored == true
  > boat.moored = false

rule thank:
  actor: @osk action toll/haggle/pay
  > @osk.temper = mild
",
    ),
    (
        CAST,
        "---
types:
  Ferryman [interactable]:
    name: string = \"A ferryman\"
    temper: enum(mild, sour) = mild
    fare: int(0, 20) = 3
    boat: ref(Skiff)
  Skiff [portable]:
    moored: bool = true
  Barge:
    moored: bool = true
    load: int = 0
entities:
  @osk: Ferryman { name: \"🕯 Osk\", temper: sour, fare: 5 }
  @skiff: Skiff
  @barge: Barge
---
",
    ),
    (
        TOLL,
        "---
import: ./cast.urd.md
---
# Toll House
[@osk, @skiff]
-> north: Far Bank

== haggle
@osk: Pay first.
* Pay -> @osk
  ? target.temper == sour
  > @osk.fare - 1
+ Cross 🕯 -> north
+ Again
  ? haggle.exhausted
  -> haggle
",
    ),
];

pub struct Editor {
    pub client: Client,
    folder: tempfile::TempDir,
    buffers: BTreeMap<String, String>,
}

impl Editor {
    pub fn new() -> Self {
        Self::with(&WORLD, &[])
    }

    pub fn with(files: &[(&str, &str)], flags: &[&str]) -> Self {
        let folder = tempfile::Builder::new().prefix("a wörld ").tempdir().unwrap();
        let editor = Self { client: Client::start(flags), folder, buffers: BTreeMap::new() };
        files.iter().for_each(|(name, text)| editor.save(name, text));
        editor
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn uri(&self, name: &str) -> String {
        uri(&self.path(name))
    }

    fn name(&self, uri: &str) -> String {
        uri.strip_prefix(&self.uri("")).unwrap().to_owned()
    }

    pub fn save(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub fn text(&self, name: &str) -> String {
        self.buffers.get(name).cloned().unwrap_or_else(|| fs::read_to_string(self.path(name)).unwrap())
    }

    /// Puts the text in the file's buffer, and leaves it unsaved.
    pub fn set(&mut self, name: &str, text: &str) {
        match self.buffers.insert(name.into(), text.into()) {
            Some(_) => self.client.change(&self.uri(name), 1, json!({ "text": text })),
            None => self.client.open(&self.uri(name), text),
        }
    }

    pub fn replace(&mut self, name: &str, old: &str, new: &str) {
        assert!(self.text(name).contains(old), "{old}");
        self.set(name, &self.text(name).replacen(old, new, 1));
    }

    pub fn close(&mut self, name: &str) {
        self.buffers.remove(name);
        self.client.tell("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(name) } }));
    }

    /// `marked` is text of the file, with `‸` at the cursor.
    pub fn position(&self, name: &str, marked: &str) -> Value {
        let text = self.text(name);
        let before = &text[..text.find(&marked.replace('‸', "")).expect(marked) + marked.find('‸').unwrap()];
        let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
        json!({ "line": before.matches('\n').count(), "character": character })
    }

    pub fn ask(&mut self, method: &str, name: &str, mut params: Value) -> Result<Value, String> {
        params["textDocument"] = json!({ "uri": self.uri(name) });
        self.client.ask(&format!("textDocument/{method}"), params)
    }

    pub fn ask_at(&mut self, method: &str, name: &str, marked: &str) -> Value {
        let params = json!({ "position": self.position(name, marked), "context": { "includeDeclaration": true, "triggerKind": 1 } });
        self.ask(method, name, params).unwrap()
    }

    fn offset(text: &str, position: &Value) -> usize {
        let start: usize =
            text.split_inclusive('\n').take(position["line"].as_u64().unwrap() as usize).map(str::len).sum();
        let units: Vec<u16> =
            text[start..].encode_utf16().take(position["character"].as_u64().unwrap() as usize).collect();
        start + String::from_utf16(&units).unwrap().len()
    }

    pub fn covered(&self, name: &str, range: &Value) -> String {
        let text = self.text(name);
        text[Self::offset(&text, &range["start"])..Self::offset(&text, &range["end"])].to_owned()
    }

    /// `file:line text`
    pub fn show(&self, uri: &str, range: &Value) -> String {
        let name = self.name(uri);
        format!("{name}:{} {}", range["start"]["line"].as_u64().unwrap() + 1, self.covered(&name, range))
    }

    pub fn locations(&mut self, method: &str, name: &str, marked: &str) -> Vec<String> {
        let found = self.ask_at(method, name, marked);
        found.as_array().into_iter().flatten().map(|at| self.show(at["uri"].as_str().unwrap(), &at["range"])).collect()
    }

    /// `CODE file:line text` for each diagnostic that stands.
    pub fn diagnostics(&mut self) -> Vec<String> {
        self.client.ask("$/nothing", Value::Null).unwrap_err();
        let all = self.client.diagnostics.iter().flat_map(|(uri, list)| list.iter().map(move |found| (uri, found)));
        all.map(|(uri, found)| format!("{} {}", found["code"].as_str().unwrap(), self.show(uri, &found["range"])))
            .collect()
    }

    pub fn apply(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            let name = self.name(uri);
            let mut text = self.text(&name);
            for edit in edits.as_array().unwrap().iter().rev() {
                let range = Self::offset(&text, &edit["range"]["start"])..Self::offset(&text, &edit["range"]["end"]);
                text.replace_range(range, edit["newText"].as_str().unwrap());
            }
            self.set(&name, &text);
        }
    }
}
