//! Parses the story of each file. In a large world, other cores start on that while IMPORT is still reading.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

use super::File;
use crate::ast::{LineKind, Meant};
use crate::diagnostic::Diagnostics;
use crate::source::Sources;
use crate::{cores, parse};

struct Job {
    rank: usize,
    file: File,
    /// On loan from the sources.
    text: String,
    /// Each file has its own, so their order does not depend on which thread took it.
    diagnostics: Diagnostics,
}

pub struct Stories {
    jobs: Sender<Job>,
    queue: Arc<Mutex<Receiver<Job>>>,
    helpers: Vec<JoinHandle<Vec<Job>>>,
    count: usize,
    bytes: usize,
}

impl Stories {
    pub fn new() -> Self {
        let (jobs, queue) = channel();
        Self { jobs, queue: Arc::new(Mutex::new(queue)), helpers: Vec::new(), count: 0, bytes: 0 }
    }

    /// Gives the file the next rank. Its text is missing from `sources` until [`Self::finish`].
    pub fn add(&mut self, file: File, sources: &mut Sources) {
        let source = &mut sources.files[file.id.index()];
        source.rank = self.count;
        (self.count, self.bytes) = (self.count + 1, self.bytes + source.text.len());
        let text = std::mem::take(&mut source.text);
        // The receiver is ours, so this cannot fail.
        _ = self.jobs.send(Job { rank: source.rank, file, text, diagnostics: Diagnostics::default() });
        if self.helpers.len() + 1 < cores::threads_for_bytes(self.bytes).min(self.count) {
            let queue = self.queue.clone();
            // If a thread cannot be started, the others do its share.
            self.helpers.extend(thread::Builder::new().spawn(move || work(&queue)).ok());
        }
    }

    /// The files in the order of their ranks.
    pub fn finish(self, sources: &mut Sources, diagnostics: &mut Diagnostics) -> Vec<File> {
        drop(self.jobs);
        let mut done = work(&self.queue);
        for helper in self.helpers {
            done.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        done.sort_unstable_by_key(|job| job.rank);
        let hand_back = |mut job: Job| {
            sources.files[job.file.id.index()].text = job.text;
            if diagnostics.list.is_empty() {
                std::mem::swap(diagnostics, &mut job.diagnostics);
            }
            diagnostics.list.append(&mut job.diagnostics.list);
            job.file
        };
        done.into_iter().map(hand_back).collect()
    }
}

fn work(queue: &Mutex<Receiver<Job>>) -> Vec<Job> {
    std::iter::from_fn(|| queue.lock().ok()?.recv().ok()).map(Job::parse).collect()
}

impl Job {
    fn parse(mut self) -> Self {
        let file = &mut self.file;
        if !file.is_opaque {
            file.ast.content =
                parse::content(file.id, &self.text, file.ast.frontmatter.as_ref(), &mut self.diagnostics);
            let mut lines = file.ast.content.iter();
            file.is_opaque =
                lines.any(|line| matches!(line.kind, LineKind::Error(error) if error.meant == Meant::Frontmatter));
        }
        self
    }
}
