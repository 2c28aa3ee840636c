//! Makes four worlds and measures `urd` on them. Needs `python3`, and `valgrind` to count instructions.
//!
//!     cargo bench --bench speed [-- [small|medium|large|huge]... [OTHER_COMPILER]]
//!
//! Another compiler is run as `OTHER_COMPILER FILE`, and on the huge world only if that is named.

mod editor;
mod process;

use std::fs::{self, File};
use std::io::{self, Error};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use process::{CommandLine, Run, instructions, medians};
use urd_compiler::Options;

/// As in the binary, so that the phases take what they take there.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Name, files, scenes in each, and rounds of measuring.
const SIZES: [(&str, usize, usize, usize); 4] =
    [("small", 1, 10, 51), ("medium", 50, 5, 31), ("large", 100, 50, 31), ("huge", 250, 200, 3)];

struct World {
    name: &'static str,
    entry: PathBuf,
    bytes: u64,
    rounds: usize,
    /// Reads the sources, and writes them and as many bytes as the JSON.
    floor: CommandLine,
}

fn urd(entry: &Path, flags: &[&str]) -> CommandLine {
    [env!("CARGO_BIN_EXE_urd").into(), entry.into()].into_iter().chain(flags.iter().map(Into::into)).collect()
}

fn make_world(folder: &Path, (name, files, scenes, rounds): (&'static str, usize, usize, usize)) -> io::Result<World> {
    let folder = folder.join(name);
    let mut python = Command::new("python3");
    python.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/speed/make_world.py")).arg(&folder).stdout(Stdio::null());
    let made = python.args([format!("--files={files}"), format!("--scenes={scenes}")]).status();
    if !made.map_err(|error| Error::other(format!("cannot run python3: {error}")))?.success() {
        return Err(Error::other(format!("cannot make the {name} world")));
    }
    let sources: Vec<PathBuf> = fs::read_dir(&folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>()?;
    let bytes = sources.iter().map(|path| Ok(fs::metadata(path)?.len())).sum::<io::Result<_>>()?;
    let (entry, json) = (folder.join("main.urd.md"), folder.join("world.urd.json"));
    Command::new(env!("CARGO_BIN_EXE_urd")).arg(&entry).stdout(File::create(&json)?).status()?;
    let floor = std::iter::once("cat".into()).chain(sources.into_iter().chain([json]).map(Into::into)).collect();
    Ok(World { name, entry, bytes, rounds, floor })
}

fn ms(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}

fn mib(run: Run) -> f64 {
    run.peak_bytes as f64 / f64::from(1 << 20)
}

/// How many times the time and the memory of `base`.
fn ratios(run: Run, base: Run) -> String {
    format!("{:.1}× time, {:.1}× memory", ms(run.time) / ms(base.time), mib(run) / mib(base))
}

fn whole_process(worlds: &[World], flags: &[&str]) -> io::Result<()> {
    println!("\nurd FILE {}", flags.join(" "));
    println!("world    source MB        ms    MB/s  floor ms  over floor  peak MiB  M instr.  growth");
    let mut smaller: Option<(&World, Run)> = None;
    for world in worlds {
        let (line, megabytes) = (urd(&world.entry, flags), world.bytes as f64 / 1e6);
        let runs = medians(&[line.clone(), world.floor.clone()], world.rounds)?;
        let (run, time, floor) = (runs[0], ms(runs[0].time), ms(runs[1].time));
        let counted = (world.name != "huge" && flags.is_empty()).then(|| instructions(&line)).flatten();
        let counted = counted.map_or("-".to_owned(), |count| format!("{:.1}", count as f64 / 1e6));
        let growth = smaller.replace((world, run)).map_or(String::new(), |(smaller, base)| {
            format!("{:.1}× source, {}", world.bytes as f64 / smaller.bytes as f64, ratios(run, base))
        });
        print!("{:8} {megabytes:9.3} {time:9.1} {:7.1} {floor:9.1} ", world.name, megabytes / time * 1e3);
        println!("{:10.1}× {:9.1} {counted:>9}  {growth}", time / floor, mib(run));
    }
    Ok(())
}

fn warnings(folder: &Path) -> io::Result<()> {
    println!("\nOne file with a lost line for each choice, --message-format short");
    let mut smaller = None;
    for choices in [2_500, 25_000] {
        let entry = folder.join("warnings.urd.md");
        let text: String = (0..choices).map(|n| format!("+ Choice {n:05}\n  This line is not kept.\n")).collect();
        fs::write(&entry, format!("== talk\n{text}"))?;
        let run = medians(&[urd(&entry, &["--message-format", "short"])], 11)?[0];
        let growth = smaller.replace(run).map_or(String::new(), |base| ratios(run, base));
        println!("{:8} bytes {choices:6} warnings {:7.1} ms {:6.1} MiB  {growth}", text.len(), ms(run.time), mib(run));
    }
    Ok(())
}

fn edits(worlds: &[World]) -> io::Result<()> {
    println!("\nurd lsp: from an edit to its diagnostics, over {} edits", editor::EDITS);
    for world in worlds.iter().filter(|world| world.name != "huge") {
        let [median, longest] = editor::latency(&world.entry.with_file_name("part000.urd.md"))?.map(ms);
        println!("{:8} median {median:7.1} ms  longest {longest:7.1} ms", world.name);
    }
    Ok(())
}

fn compare<'w>(worlds: impl Iterator<Item = &'w World>, other: &str) -> io::Result<()> {
    println!("\n{other}, run in turn with urd");
    for world in worlds {
        let runs =
            medians(&[urd(&world.entry, &[]), vec![other.into(), world.entry.clone().into()]], world.rounds.min(5))?;
        println!(
            "{:8} {:9.1} ms {:7.1} MiB  {} of urd",
            world.name,
            ms(runs[1].time),
            mib(runs[1]),
            ratios(runs[1], runs[0])
        );
    }
    Ok(())
}

fn phases(worlds: &[World]) -> io::Result<()> {
    println!("\nPhases within one process, best of 3, ms");
    for world in worlds {
        let mut best: Vec<(&str, Duration)> = Vec::new();
        for _ in 0..3 {
            let (mut laps, mut last) = (Vec::new(), Instant::now());
            let mut lap = |phase| laps.push((phase, std::mem::replace(&mut last, Instant::now()).elapsed()));
            let compilation = urd_compiler::compile_file_in_laps(&world.entry, &Options::new(), &mut lap);
            compilation.write_json(io::sink())?;
            lap("emit");
            best = laps
                .iter()
                .enumerate()
                .map(|(index, &lap)| best.get(index).map_or(lap, |&best| best.min(lap)))
                .collect();
        }
        let laps: String = best.iter().map(|(phase, time)| format!("  {phase} {:7.2}", ms(*time))).collect();
        println!("{:8}{laps}", world.name);
    }
    Ok(())
}

fn main() -> io::Result<()> {
    let arguments = std::env::args().skip(1).filter(|argument| !argument.starts_with("--"));
    let (named, others): (Vec<_>, Vec<_>) = arguments.partition(|word| SIZES.iter().any(|size| size.0 == word));
    let is_named = |name: &str| named.iter().any(|word| word == name);
    let folder = tempfile::tempdir()?;
    let sizes = SIZES.into_iter().filter(|size| named.is_empty() || is_named(size.0));
    let worlds: Vec<World> = sizes.map(|size| make_world(folder.path(), size)).collect::<io::Result<_>>()?;
    whole_process(&worlds, &[])?;
    whole_process(&worlds, &["--extended"])?;
    warnings(folder.path())?;
    edits(&worlds)?;
    for other in &others {
        compare(worlds.iter().filter(|world| world.name != "huge" || is_named("huge")), other)?;
    }
    // Last, because a child's peak memory starts at its parent's.
    phases(&worlds)
}
