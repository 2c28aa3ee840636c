//! Parses the story of each file, on several cores where that pays.

use std::sync::Mutex;
use std::thread;

use super::File;
use crate::ast::{LineKind, Meant};
use crate::diagnostic::Diagnostics;
use crate::source::Sources;
use crate::{cores, parse};

pub fn parse_stories(files: &mut [File], sources: &Sources, diagnostics: &mut Diagnostics) {
    let files: Vec<&mut File> = files.iter_mut().filter(|file| !file.is_opaque).collect();
    let threads = cores::threads_for(sources).min(files.len());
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
