//! Parses the story of each file, on several cores where that pays.

use std::num::NonZero;
use std::sync::Mutex;
use std::thread;

use super::File;
use crate::ast::{LineKind, Meant};
use crate::diagnostic::Diagnostics;
use crate::parse;
use crate::source::Sources;

/// With less to parse than this, a thread costs more time than it saves.
const BYTES_PER_THREAD: usize = 1 << 17;
const MOST_THREADS: usize = 8;

pub fn parse_stories(files: &mut [File], sources: &Sources, diagnostics: &mut Diagnostics) {
    let files: Vec<&mut File> = files.iter_mut().filter(|file| !file.is_opaque).collect();
    let bytes: usize = files.iter().map(|file| sources[file.id].text.len()).sum();
    let wanted = (bytes / BYTES_PER_THREAD).min(files.len()).min(MOST_THREADS);
    let threads = if wanted > 1 { thread::available_parallelism().map_or(1, NonZero::get).min(wanted) } else { 1 };
    // Each file has its own list, so the order of diagnostics does not depend on which thread took it.
    let mut found: Vec<Diagnostics> = files.iter().map(|_| Diagnostics::default()).collect();
    let queue = Mutex::new(files.into_iter().zip(&mut found));
    let work = || {
        while let Some((file, diagnostics)) = queue.lock().ok().and_then(|mut queue| queue.next()) {
            file.ast.content =
                parse::content(file.id, &sources[file.id].text, file.ast.frontmatter.as_ref(), diagnostics);
            let mut lines = file.ast.content.iter();
            file.is_opaque =
                lines.any(|line| matches!(line.kind, LineKind::Error(error) if error.meant == Meant::Frontmatter));
        }
    };
    thread::scope(|scope| {
        // If a thread cannot be started, the others do its share.
        (1..threads).for_each(|_| _ = thread::Builder::new().spawn_scoped(scope, work));
        work();
    });
    drop(queue);
    for mut found in found {
        if diagnostics.list.is_empty() {
            std::mem::swap(diagnostics, &mut found);
        }
        diagnostics.list.append(&mut found.list);
    }
}
