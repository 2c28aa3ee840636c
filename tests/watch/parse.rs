use std::fs;
use std::io::Read;
use std::process::Stdio;

use super::{Folder, Watch};

const BY_GRAMMAR: &str = "parse --format tree --grammar x.peg in.txt";

#[test]
fn every_way_of_saving_counts_and_nothing_else() {
    let folder = Folder::with(&[("x.peg", "Number <- [0-9]+"), ("in.txt", "1")]);
    let watch = folder.watch(BY_GRAMMAR);
    watch.runs("text=\"1\"");
    folder.append("in.txt", "2");
    watch.runs("text=\"12\"");
    for (grammar, saying) in [("Broken <- (", "x.peg:1:"), ("Renamed <- .+", "Renamed 1:1")] {
        folder.save("x.peg", grammar);
        watch.runs(saying);
    }
    folder.read("in.txt");
    folder.save("other.txt", "3");
    watch.rests();
    fs::remove_file(folder.path("in.txt")).unwrap();
    watch.runs("[error] in.txt");
}

#[test]
fn a_file_whose_folder_is_yet_to_come_is_waited_for() {
    let folder = Folder::with(&[]);
    let watch = folder.watch("parse a/b/late.urd.md");
    watch.runs("[error]");
    folder.save("a/b/late.urd.md", "# Yard\n");
    watch.runs("\"Yard\"");
}

#[test]
fn a_save_during_the_first_run_is_not_lost() {
    let folder = Folder::with(&[("x.peg", "All <- Item* '.'?\nItem <- 'a' 'b'"), ("in.txt", &"ab".repeat(20_000))]);
    let mut child = folder.command(BY_GRAMMAR).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut out = child.stdout.take().unwrap();
    // The tree is larger than a pipe holds, so the run cannot end before it is read.
    out.read_exact(&mut [0]).unwrap();
    folder.save("in.txt", ".");
    Watch::new(child, out).until("text=\".\"");
}
