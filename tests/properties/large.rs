//! A world large enough for several cores gives what a small one does.

use std::fmt::Write;

use serde_json::Value;
use urd_compiler::{Memory, Options, compile};

const FILES: usize = 3;
const SECTIONS: usize = 500;

fn world(last_line: &str) -> Memory {
    let mut main = "---\nworld: w\nstart: Hall\n".to_owned();
    let mut files = Memory::new();
    for file in 0..FILES {
        writeln!(main, "import: part{file}.urd.md").unwrap();
        let section = |n| format!("== s{n}\n+ Go {n}\n  > player.steps + 1\n  Lost \"{}\".\n", "words ".repeat(30));
        files = files.with(format!("part{file}.urd.md"), (0..SECTIONS).map(section).collect::<String>());
    }
    files.with("main.urd.md", format!("{main}---\n# Hall\n== end_of_it\n+ Stop\n  {last_line}\n"))
}

#[test]
fn its_document_is_whole_and_in_order() {
    let compilation = compile("main.urd.md", &world("-> end"), &Options::new().extended(true));
    let json = compilation.to_json().unwrap();
    let document: Value = serde_json::from_str(&json).unwrap();
    assert!(json == serde_json::to_string_pretty(&document).unwrap() + "\n");
    let sections =
        (0..FILES).flat_map(|file| (0..SECTIONS).map(move |n| (format!("part{file}/s{n}"), format!("go-{n}"))));
    let sections: Vec<_> = sections.chain([("main/end_of_it".into(), "stop".into())]).collect();
    let keys = |block: &str| document[block].as_object().unwrap().keys().cloned().collect::<Vec<_>>();
    assert!(keys("dialogue").iter().eq(sections.iter().map(|(section, _)| section)));
    assert!(keys("actions").into_iter().eq(sections.iter().map(|(section, choice)| format!("{section}/{choice}"))));
}

#[test]
fn its_diagnostics_are_in_order_and_an_error_silences_the_analysis() {
    for (last_line, analysed) in [("-> end", 1), ("> player.steps + 99999999999999999999", 0)] {
        let compilation = compile("main.urd.md", &world(last_line), &Options::new());
        let count =
            |code: &str| compilation.diagnostics().iter().filter(|found| found.code.to_string() == code).count();
        assert_eq!((count("URD501"), count("URD602")), (FILES * SECTIONS, analysed));
        let places = compilation.diagnostics().iter().map(|found| compilation.locate(found.span));
        assert!(places.filter(|at| at.file.starts_with("part")).map(|at| (at.file, at.start)).is_sorted());
    }
}
