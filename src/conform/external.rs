//! Judges cases by another compiler: its exit status, its JSON and the URD codes that it prints.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::{self, Read};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::Value;
use wait_timeout::ChildExt;

use super::{Case, Expected, Judge, Observation, Verdict};
use crate::diagnostic::{Code, Severity};

const MAX_OUTPUT: u64 = 1 << 26;
const REASON_LINES: usize = 20;
/// How a Rust program ends on a panic, and a shell when it cannot run a command or that is killed.
const CRASH_STATUSES: [std::ops::RangeInclusive<i32>; 2] = [101..=101, 126..=159];

pub struct External {
    words: Vec<String>,
    time_limit: Duration,
}

impl External {
    /// `command` is split as a shell would split it, but no shell runs it.
    pub fn new(command: &str, time_limit: Duration) -> Result<Self, String> {
        let mut words =
            shell_words::split(command).map_err(|error| format!("cannot split the compiler's command: {error}"))?;
        if words.is_empty() {
            return Err("the compiler's command is empty".to_owned());
        }
        if !words.iter().any(|word| word.contains("{}")) {
            words.push("{}".to_owned());
        }
        Ok(Self { words, time_limit })
    }

    /// The exit status, standard output and standard error; no status if time ran out.
    fn run(&self, file: &Path) -> io::Result<(Option<ExitStatus>, String, String)> {
        let file = if file.to_string_lossy().starts_with('-') { Path::new(".").join(file) } else { file.to_owned() };
        let fill = |word: &String| word.split("{}").map(OsString::from).collect::<Vec<_>>().join(file.as_os_str());
        let mut command = Command::new(fill(&self.words[0]));
        command
            .args(self.words[1..].iter().map(fill))
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut child = command.spawn()?;
        let outputs = [collect(child.stdout.take()), collect(child.stderr.take())];
        let status = child.wait_timeout(self.time_limit);
        stop(&mut child);
        let [out, err] = outputs.map(|output| output.recv_timeout(Duration::from_secs(1)).unwrap_or_default());
        Ok((status?, out, err))
    }
}

fn collect(pipe: Option<impl Read + Send + 'static>) -> Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut bytes = Vec::new();
        _ = pipe.map(|pipe| pipe.take(MAX_OUTPUT).read_to_end(&mut bytes));
        _ = sender.send(String::from_utf8_lossy(&bytes).into_owned());
    });
    receiver
}

/// Also stops whatever the child started, which would otherwise keep its pipes open.
fn stop(child: &mut Child) {
    #[cfg(unix)]
    let _ = rustix::process::kill_process_group(rustix::process::Pid::from_child(child), rustix::process::Signal::KILL);
    _ = child.kill();
    _ = child.wait();
}

fn codes_in(text: &str) -> BTreeSet<&str> {
    let candidates = text.match_indices("URD").filter_map(|(at, _)| text.get(at..at + 6));
    candidates.filter(|code| code[3..].bytes().all(|digit| digit.is_ascii_digit())).collect()
}

fn is_syntax_code(code: &str) -> bool {
    code.starts_with("URD1") || code == "URD212"
}

fn one_a_line<'c>(codes: impl IntoIterator<Item = &'c str>) -> String {
    codes.into_iter().flat_map(|code| [code, "\n"]).collect()
}

/// The same text for documents that mean the same, whatever their layout and order of keys.
fn canonical(json: &str) -> String {
    fn unify_numbers(value: &mut Value) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(unify_numbers),
            Value::Object(members) => members.values_mut().for_each(unify_numbers),
            Value::Number(number)
                if let Some(whole) =
                    number.to_string().strip_suffix(".0").and_then(|text| text.parse::<i64>().ok()) =>
            {
                *value = whole.into();
            }
            _ => {}
        }
    }
    serde_json::from_str(json).map_or_else(
        |error| format!("not JSON: {error}\n"),
        |mut value: Value| {
            unify_numbers(&mut value);
            value.sort_all_objects();
            format!("{value:#}\n")
        },
    )
}

impl Judge for External {
    fn observe(&self, case: &Case) -> Result<Observation, String> {
        let (status, out, err) =
            self.run(&case.path).map_err(|error| format!("cannot run '{}': {error}", self.words[0]))?;
        let status = status.ok_or(format!("timed out: no result within the time limit of {:?}", self.time_limit))?;
        if status.code().is_none_or(|code| CRASH_STATUSES.iter().any(|crash| crash.contains(&code))) {
            return Err(format!("the compiler crashed ({status})"));
        }
        // Some compilers print their errors to standard output.
        let messages = if status.success() { err } else { err + &out };
        let mut codes = codes_in(&messages);
        let mut is_accepted = status.success();
        if case.verdict.is_about_syntax() {
            // A file that parses need not compile, so a failure with only later codes counts as parsed.
            let is_error = |code: &str| code.parse().map_or(true, |code: Code| code.severity() == Severity::Error);
            let failed_later = !codes.is_empty() && !codes.iter().any(|code| is_syntax_code(code) && is_error(code));
            is_accepted |= failed_later && case.verdict == Verdict::Parses;
            codes.retain(|code| is_syntax_code(code));
        }
        let mut results = vec![(Expected::Diagnostics, one_a_line(codes))];
        if case.has(Expected::Json) {
            results.push((Expected::Json, canonical(&out)));
        } else if case.verdict == Verdict::Compiles && is_accepted && serde_json::from_str::<Value>(&out).is_err() {
            return Err("succeeded, but wrote no JSON".to_owned());
        }
        let reason = format!("{status}\n{}", one_a_line(messages.lines().take(REASON_LINES)));
        Ok(Observation { is_accepted, reason, results })
    }

    fn applies_to(&self, case: &Case) -> bool {
        case.is_urd() || case.verdict.is_about_syntax() && !case.is_in_subcorpus
    }

    fn comparable(&self, kind: Expected, text: String) -> String {
        if kind == Expected::Json { canonical(&text) } else { one_a_line(codes_in(&text)) }
    }
}
