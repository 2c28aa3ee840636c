//! Runs a command again whenever something that it read is saved.
//!
//! The system's events only say when to look. Whether to run is decided by comparing the files' stamps with those
//! from before the last run, so reads never count, and a save during a run is not lost.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, SyncSender};
use std::thread::sleep;
use std::time::{Duration, SystemTime};

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};
use walkdir::WalkDir;

use super::console::{self, Console, Failure, Outcome};
use super::input;
use super::output::behind_links;

/// An editor saves in several steps, so a run waits until nothing has changed for this long.
const QUIET: Duration = Duration::from_millis(50);
/// A file that never stops changing gets its run after this many waits.
const MOST_WAITS: usize = 20;
/// Network drives and some containers send no events.
const LOOK_ANYWAY: Duration = Duration::from_secs(2);
/// How far the times of files may lag behind the clock.
const CLOCK_TICK: Duration = Duration::from_millis(20);

/// What one run did.
pub struct Run {
    pub outcome: Outcome,
    /// The files that it read or looked for, and the folders of which it read everything.
    pub inputs: Vec<PathBuf>,
    /// The files that it wrote. They start no run, even inside a watched folder.
    pub outputs: Vec<PathBuf>,
}

/// Runs until the process is interrupted, or nobody reads its output. A run that fails is reported, and the watch
/// goes on. `named` are the files on the command line.
pub fn watch<'p>(
    console: &Console,
    named: impl IntoIterator<Item = &'p PathBuf>,
    mut run: impl FnMut() -> Run,
) -> Outcome {
    if named.into_iter().any(|path| input::is_standard(path)) {
        return Err(Failure::Usage("--watch needs a file, and cannot watch standard input".to_owned()));
    }
    let (wake, woken) = mpsc::sync_channel(1);
    let mut before = Stamps::new();
    let mut watched = Watched::default();
    loop {
        let started = SystemTime::now();
        sleep(CLOCK_TICK);
        let Run { outcome, inputs, outputs } = run();
        if console::reader_has_left() {
            return outcome;
        }
        let succeeded = outcome.map_err(Failure::exit).is_ok();
        let earlier = std::mem::replace(&mut watched, Watched::new(&inputs, &outputs));
        let mut _listener = watched.listen(&wake);
        let seen = watched.stamps();
        if console.is_json() {
            // Without this line, a program could not tell that the errors of the run before are gone.
            console::tell(&serde_json::json!({ "event": "finished", "succeeded": succeeded }).to_string());
        }
        console.note("Watching for changes. Press Ctrl-C to stop.");

        let is_gone = |path: &PathBuf| watched.covers(path) && !seen.contains_key(path);
        let is_saved = |(path, stamp): (&PathBuf, &Stamp)| {
            if earlier.covers(path) {
                before.get(path) != Some(stamp)
            } else {
                stamp.changed.is_some_and(|changed| started < changed && changed <= SystemTime::now())
            }
        };
        if !before.keys().any(is_gone) && !seen.iter().any(is_saved) {
            while watched.stamps() == seen {
                if woken.recv_timeout(LOOK_ANYWAY).is_ok() {
                    sleep(QUIET);
                    // A folder may have come or gone.
                    _listener = watched.listen(&wake);
                }
            }
        }
        before = watched.settled_stamps();
        console.note("");
    }
}

type Stamps = BTreeMap<PathBuf, Stamp>;

#[derive(PartialEq)]
struct Stamp {
    length: u64,
    changed: Option<SystemTime>,
    /// The device and the file's number on it.
    identity: Option<(u64, u64)>,
}

impl Stamp {
    /// Unlike the time of modification, that of the status moves when an older file is renamed into place.
    #[cfg(unix)]
    fn new(file: &Metadata) -> Self {
        use std::os::unix::fs::MetadataExt;
        let since_epoch = u64::try_from(file.ctime()).map(|seconds| Duration::new(seconds, file.ctime_nsec() as u32));
        let changed = since_epoch.ok().and_then(|time| SystemTime::UNIX_EPOCH.checked_add(time));
        Self { length: file.len(), changed, identity: Some((file.dev(), file.ino())) }
    }

    #[cfg(not(unix))]
    fn new(file: &Metadata) -> Self {
        Self { length: file.len(), changed: file.modified().ok(), identity: None }
    }
}

/// What standard output and standard error lead to, which may be a log inside a watched folder.
fn own_streams() -> Vec<(u64, u64)> {
    #[cfg(unix)]
    {
        use std::os::fd::AsFd;
        let streams = [std::io::stdout().as_fd().try_clone_to_owned(), std::io::stderr().as_fd().try_clone_to_owned()];
        let files = streams.into_iter().flatten().flat_map(|stream| fs::File::from(stream).metadata());
        files.filter_map(|file| Stamp::new(&file).identity).collect()
    }
    #[cfg(not(unix))]
    Vec::new()
}

#[derive(Default)]
struct Watched {
    inputs: BTreeSet<PathBuf>,
    outputs: BTreeSet<PathBuf>,
}

impl Watched {
    fn new(inputs: &[PathBuf], outputs: &[PathBuf]) -> Self {
        let absolute = |paths: &[PathBuf]| paths.iter().flat_map(std::path::absolute).collect();
        Self { inputs: absolute(inputs), outputs: absolute(outputs) }
    }

    fn covers(&self, path: &Path) -> bool {
        path.ancestors().any(|input| self.inputs.contains(input)) && !self.outputs.contains(path)
    }

    fn stamps(&self) -> Stamps {
        let streams = own_streams();
        let is_wanted =
            |entry: &walkdir::DirEntry| entry.depth() == 0 || !is_scratch(&entry.file_name().to_string_lossy());
        let entries = self.inputs.iter().flat_map(|input| WalkDir::new(input).into_iter().filter_entry(is_wanted));
        let stamp = |path: PathBuf| {
            let stamp = Stamp::new(&fs::metadata(&path).ok().filter(Metadata::is_file)?);
            let is_stream = stamp.identity.is_some_and(|identity| streams.contains(&identity));
            (self.covers(&path) && !is_stream).then_some((path, stamp))
        };
        entries.flatten().map(walkdir::DirEntry::into_path).filter_map(stamp).collect()
    }

    fn settled_stamps(&self) -> Stamps {
        let mut stamps = self.stamps();
        for _ in 0..MOST_WAITS {
            sleep(QUIET);
            if std::mem::replace(&mut stamps, self.stamps()) == stamps {
                break;
            }
        }
        stamps
    }

    /// Listens to the folders around the inputs, since a save may replace a file, and a file may not exist yet.
    /// Where that fails, [`LOOK_ANYWAY`] still finds the change.
    fn listen(&self, wake: &SyncSender<()>) -> Option<RecommendedWatcher> {
        let wake = wake.clone();
        let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
            if !event.is_ok_and(|event| event.kind.is_access()) {
                _ = wake.try_send(());
            }
        })
        .ok()?;
        let mut folders = BTreeMap::new();
        for path in self.inputs.iter().flat_map(|input| [input.clone(), behind_links(input)]) {
            if let Some(around) = path.ancestors().skip(1).find(|folder| folder.is_dir()) {
                folders.entry(around.to_owned()).or_insert(RecursiveMode::NonRecursive);
            }
            if path.is_dir() {
                folders.insert(path, RecursiveMode::Recursive);
            }
        }
        folders.into_iter().for_each(|(folder, mode)| _ = watcher.watch(&folder, mode));
        Some(watcher)
    }
}

/// Hidden files, and the backups that editors keep.
fn is_scratch(name: &str) -> bool {
    name.starts_with(['.', '#']) || name.ends_with('~')
}
