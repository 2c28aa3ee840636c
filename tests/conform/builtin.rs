use std::fs;

use crate::{Project, WORLD};

#[test]
fn the_folder_gives_the_verdict_and_blessing_cannot_flip_it() {
    let project = Project::of(&[
        ("corpus/valid/good.urd.md", "[@nobody]\n"),
        ("corpus/valid/bad.urd.md", "#\n"),
        ("corpus/invalid/good.urd.md", "#\n"),
        ("corpus/invalid/bad.urd.md", WORLD),
        ("corpus/worlds/good.urd.md", WORLD),
        ("corpus/worlds/bad.urd.md", "[@nobody]\n"),
        ("corpus/rejected/good.urd.md", "[@nobody]\n"),
        ("corpus/rejected/bad.urd.md", WORLD),
        ("corpus/valid/README.md", "#\n"),
        ("corpus/valid/.hidden", "#\n"),
    ]);
    for arguments in [&[][..], &["--bless"], &[]] {
        let report = project.conform(arguments);
        for folder in ["valid", "invalid", "worlds", "rejected"] {
            report.ends(1, "4 passed, 4 failed").says(&format!("FAIL {folder}/bad.urd.md: should"));
        }
    }
    assert!(project.at("corpus/valid/good.tree").exists() && !project.at("corpus/valid/bad.tree").exists());
    project.conform(&["--filter", "good"]).ends(0, "4 passed, 0 failed");
    project.conform(&["corpus/invalid"]).ends(1, "1 passed, 1 failed");
}

#[test]
fn each_expected_result_is_compared_and_blessed() {
    let project = Project::of(&[
        ("corpus/valid/a.urd.md", WORLD),
        ("corpus/invalid/a.urd.md", "#\n"),
        ("corpus/worlds/a.urd.md", WORLD),
    ]);
    project.conform(&["--bless"]).ends(0, "3 passed, 0 failed");
    for name in ["corpus/valid/a.tree", "corpus/invalid/a.diagnostics", "corpus/worlds/a.urd.json"] {
        let right = fs::read_to_string(project.at(name)).unwrap();
        project.put(name, right.replace('\n', "\r\n"));
        project.conform(&[]).ends(0, "3 passed, 0 failed");
        project.put(name, format!("stale\n{right}"));
        project.conform(&[]).ends(1, "2 passed, 1 failed").says("    -stale\n");
        project.conform(&["--bless"]).ends(0, "3 passed, 0 failed").says("blessed ");
        assert_eq!(fs::read_to_string(project.at(name)).unwrap(), right);
    }
}

#[test]
fn a_run_without_cases_fails() {
    let project = Project::of(&[("corpus/notes.urd.md", WORLD)]);
    project.conform(&[]).ends(1, "0 passed, 0 failed").says("has no cases under");
    assert_eq!(project.conform(&["nowhere"]).says("cannot read the corpus 'nowhere'").code, Some(1));
    project.put("corpus/valid/a.urd.md", WORLD);
    project.conform(&["--filter", "zzz"]).ends(1, "0 passed, 0 failed").says("that the filter matches");
}

#[cfg(unix)]
#[test]
fn an_odd_file_name_stays_text_in_every_format() {
    let project = Project::of(&[("corpus/valid/<a&\"\x1b>.urd.md", "#\n"), ("corpus/valid/b.urd.md", WORLD)]);
    assert!(!project.conform(&[]).ends(1, "1 passed, 1 failed").out.contains('\x1b'));

    let json = project.conform(&["--format", "json"]).says("1 passed, 1 failed").json();
    assert_eq!((&json["failed"], &json["cases"][0]["name"]), (&1.into(), &"valid/<a&\"\x1b>.urd.md".into()));

    let junit = project.conform(&["--format", "junit", "--coverage"]);
    junit.ends(1, "</testsuites>").says(r#"tests="2" failures="1""#).says("valid/&lt;a&amp;&quot;␛&gt;.urd.md");
    assert!(junit.err.contains("coverage of") && !junit.out.contains("coverage of"));
}

#[cfg(unix)]
#[test]
fn a_broken_link_fails_its_own_case_only() {
    let project = Project::of(&[("corpus/invalid/a.urd.md", "#\n")]);
    for link in ["corpus/invalid/b.urd.md", "corpus/stray"] {
        std::os::unix::fs::symlink("gone", project.at(link)).unwrap();
    }
    project.conform(&[]).ends(1, "1 passed, 1 failed").says("FAIL invalid/b.urd.md: Cannot read");
}

#[test]
fn wrong_usage_exits_with_2() {
    let project = Project::of(&[("corpus/valid/a.urd.md", WORLD)]);
    for arguments in [
        &["--min-coverage", "101"][..],
        &["--min-coverage", "NaN"],
        &["--timeout", "0"],
        &["corpus/valid/a.urd.md"],
        &["--compiler", ""],
        &["--compiler", "'open", "--watch"],
        &["--compiler", "x", "--bless"],
        &["--compiler", "x", "--grammar", "g.peg"],
    ] {
        assert_eq!(project.conform(arguments).code, Some(2), "{arguments:?}");
    }
}
