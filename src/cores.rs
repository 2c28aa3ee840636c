//! When to use more than one core. What a phase makes never depends on it.

use std::num::NonZero;
use std::sync::LazyLock;
use std::thread;

use crate::source::Sources;

/// With less source than this, a thread costs more time than it saves.
const BYTES_PER_THREAD: usize = 1 << 17;
/// Each thread holds memory of its own, and LINK runs on one core whatever their number.
const MOST_THREADS: usize = 4;

static CORES: LazyLock<usize> = LazyLock::new(|| thread::available_parallelism().map_or(1, NonZero::get));

pub fn threads_for(sources: &Sources) -> usize {
    threads_for_bytes(sources.files.iter().map(|file| file.text.len()).sum())
}

pub fn threads_for_bytes(bytes: usize) -> usize {
    let wanted = (bytes / BYTES_PER_THREAD).min(MOST_THREADS);
    if wanted > 1 { wanted.min(*CORES) } else { 1 }
}

/// Runs both, at once if the world is large and a thread can be started.
pub fn both<A, B: Send>(sources: &Sources, first: impl FnOnce() -> A, second: impl Fn() -> B + Sync) -> (A, B) {
    thread::scope(|scope| {
        let other = (threads_for(sources) > 1).then(|| thread::Builder::new().spawn_scoped(scope, &second).ok());
        (first(), other.flatten().and_then(|other| other.join().ok()).unwrap_or_else(&second))
    })
}
