//! `urd grammar check` and `urd grammar translate`, as a user runs them.

use assert_cmd::Command;
use pretty_assertions::assert_eq;

const JSON: &str = r#"
Json    <- WS* Value WS* !.
Value   <- WS* (Object / Array / String / Number / 'true' / 'false' / 'null') WS*
Object  <- '{' WS* (Member (WS* ',' WS* Member)*)? WS* '}'
Member  <- WS* String WS* ':' WS* Value
Array   <- '[' WS* (Value (',' Value)*)? WS* ']'
String  <- '"' (Escape / !["\\] .)* '"'
Escape  <- '\\' (["\\/bfnrt] / 'u' Hex Hex Hex Hex)
Hex     <- [0-9a-fA-F]
Number  <- '-'? ('0' / [1-9] [0-9]*) ('.' [0-9]+)? ([eE] [-+]? [0-9]+)?
WS      <- [ \t\r\n]
"#;

const ARITHMETIC: &str = r"
Program <- _ Stmt* _ !.
Stmt    <- Let Name '=' _ Compare ';' _ / If Compare Stmt Else Stmt / If Compare Stmt / Compare ';' _
Compare <- Sum (_ ('<=' / '<' / '>=' / '>' / '==') _ Sum)?
Sum     <- Product _ [-+] _ Sum / Product
Product <- Power (_ ('*' !'*' / '/') _ Power)*
Power   <- Atom ('**' _ Power)?
Atom    <- Float _ / Int _ / Name '(' _ Compare ')' _ / Name / '(' _ Compare ')' _ / '-' _ Atom
Float   <- [0-9]+ '.' [0-9]*
Int     <- [0-9]+ !IdChar
Name    <- !(Let / If / Else) [a-z] IdChar* !IdChar _
Let     <- 'let' !IdChar _
If      <- 'if' !IdChar _
Else    <- 'else' !IdChar _
IdChar  <- [a-z0-9_]
_       <- ([ \t\n] / '#' (!'\n' .)* ('\n' / !.))*
";

/// The exit status, standard output and standard error.
fn urd(arguments: &[&str], grammar: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_urd"));
    let output = command.arg("grammar").args(arguments).write_stdin(grammar).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn check(grammar: &str) -> String {
    urd(&["check", "-", "--message-format", "short"], grammar).2
}

/// Each grammar is one line, with `»` before each place where `code` is expected.
fn expect(code: &str, grammars: &[&str]) {
    for marked in grammars {
        let pieces: Vec<&str> = marked.split('»').collect();
        let columns = (1..pieces.len()).map(|count| pieces[..count].concat().chars().count() + 1);
        let expected: Vec<_> = columns.map(|column| format!("stdin:1:{column}: (URD{code})")).collect();
        let report = check(&pieces.concat());
        let summary = |line: &str| format!("{} {}", line.split(' ').nth(1).unwrap(), line.rsplit(' ').next().unwrap());
        assert_eq!(report.lines().map(summary).collect::<Vec<_>>(), expected, "{marked}\n{report}");
    }
}

#[test]
fn errors() {
    expect("701", &["S <- 'a' »| 'b'"]);
    expect("702", &["S <- »A »B"]);
    expect("703", &["S <- 'a'; »S <- 'b'"]);
    expect("704", &["S <- 'x'? »A; A <- S 'a'"]);
    expect("705", &["S <- »A*; A <- 'a'?"]);
}

#[test]
fn unused_rules() {
    expect("710", &["S <- 'a'; »A <- 'a' A?", "S <- !A .; A <- 'a'; »B <- C; »C <- 'c' B?"]);
}

#[test]
fn shadowed_alternatives() {
    expect(
        "711",
        &[
            "S <- 'a' / »'ab'",
            "S <- 'a' / 'b' / »'a'",
            "S <- [a-z]+ / »'if'",
            "S <- 'a'? / »'b' / »'c'*",
            "S <- 'a' / 'b' / »[ab] 'c'",
            "S <- 'a' / ('b' / »'ab')",
            "S <- ('x' ('<' / »'<='))*",
            "S <- 'a' / B; B <- 'b' / »'ab'",
            "S <- Name / »Word; Name <- [a-z] [a-z0-9]*; Word <- ('if' / 'else') ![a-z]",
            "S <- A / »A 'b'; A <- '(' A* ')'",
            "S <- A 'x' / »B; A <- '(' A* ')'; B <- A 'xy'",
            "S <- 'if' S / »'if' S 'else' S / 'x'",
            "S <- A+ / »!'x' A 'b'; A <- '(' A* ')'",
            "S <- [a-z]+ ':' / »[a-c]+ ':' 'x'",
            "S <- [0-9]+ / »[0-9]+ '.' [0-9]+",
            "S <- !('a' / »'ab') .",
        ],
    );
}

#[test]
fn parts_that_a_repetition_starves() {
    expect(
        "712",
        &[
            "S <- [a-z]* »'x'",
            "S <- 'a'* »'a'",
            "S <- .* »'x'",
            "S <- '/*' .* »'*/'",
            "S <- ' '* »' '+",
            "S <- [a-z]+ ('1' / »'x')",
            "S <- [a-z]+ »'x'? »'y'* '1'",
            "S <- [a-z]+ ('-' [a-z]+)? !'1' »'x'",
            "S <- ([a-z]+ / [a-y0-9]+) »'x'",
            "S <- A+? »A; A <- '(' A* ')'",
            "Line <- Words »Tag? EOL; Words <- (!EOL .)+; Tag <- ' #' [a-z]+; EOL <- '\\n' / !.",
            "Line <- Words »Tag? EOL; Words <- (!EOL !' //' .)+; Tag <- ' #' [a-z]+; EOL <- '\\r'? '\\n'",
            "Line <- Words Note? »Tag? EOL; Words <- (!EOL !Mark .)+; Mark <- ' '+ '//'; Note <- Mark (!EOL .)*; \
             Tag <- ' '+ '#' [a-z]+; EOL <- ' '* '\\n'",
            "S <- A »Tag; A <- '>' B; B <- 'x'? C; C <- Char+; Char <- !'\\n' .; Tag <- ('#' [a-z]+)?",
            "S <- Words Rest; Words <- [^\\n]+; Rest <- »' #'? '\\n'",
        ],
    );
}

#[test]
fn no_false_alarms() {
    for grammar in [
        JSON,
        ARITHMETIC,
        "S <- 'ab' / 'a' / ''",
        "S <- 'a' 'b' / 'a' 'c' / 'a'",
        "S <- 'if' ![a-z] / [a-z]+",
        "S <- 'a'? 'a'",
        "S <- [a-z]* '1'? 'x'",
        "S <- 'ab'* 'a'",
        "S <- .* !.",
        "S <- [ \\t]* ' '* 'x' W W? 'x'; W <- ' '+",
        "S <- 'a' / B '1' / '2' B; B <- 'b' / 'ab'",
        "Line <- Words Tag? '\\n'; Words <- (!'\\n' !' #' .)+; Tag <- ' #' [a-z]+",
        "S <- [a-z]+ End / '1' End; End <- 'x'? '.'",
    ] {
        assert_eq!(check(grammar), "", "{grammar}");
    }
    let ours = ["check", "grammar/urd-schema-markdown.peg", "grammar/urd-frontmatter.peg"];
    for arguments in [&ours[..], &["check"]] {
        assert_eq!(urd(arguments, ""), (0, String::new(), String::new()));
    }
}

#[test]
fn warnings_pass_unless_denied() {
    let run = |flags: &[&str]| urd(&[&["check", "-"], flags].concat(), "S <- 'a' / 'ab'");
    let (status, _, report) = run(&[]);
    assert!(status == 0 && report.contains("tried first"), "{report}");
    assert_eq!(run(&["--allow", "URD711"]).2, "");
    assert_eq!([run(&["--deny", "URD711"]).0, run(&["--deny", "warnings"]).0, run(&["missing.peg"]).0], [1; 3]);
}

#[test]
fn grammars_that_explode_are_still_checked() {
    for body in ["N N", "N 'x' / N 'y'", "N? N?", "N"] {
        let rules = (0..1_500).map(|n| format!("R{n} <- {}\n", body.replace('N', &format!("R{}", n + 1))));
        let grammar = format!("S <- ('k' / 'kk') (R0 'b' / 'a' R0)\n{}R1500 <- 'a' 'b'*", rules.collect::<String>());
        assert!(check(&grammar).contains("stdin:1:13:"), "{body}");
    }
}

#[test]
fn pest_accepts_a_translation_with_every_rule_under_its_name() {
    let ours = ["urd-schema-markdown", "urd-frontmatter"];
    let ours = ours.map(|name| std::fs::read_to_string(format!("grammar/{name}.peg")).unwrap());
    let odd = "S <- a-b a_b ANY type; a-b <- 'a'; a_b <- 'b'; ANY <- 'c'; type <- []; Unused <- 'a'? / 'b'";
    for grammar in [JSON, ARITHMETIC, &ours[0], &ours[1], odd] {
        let (status, text, _) = urd(&["translate", "-"], grammar);
        assert_eq!(status, 0);
        let (_, rules) = pest_meta::parse_and_optimize(&text).unwrap_or_else(|errors| panic!("{}", errors[0]));
        for rule in urd_compiler::peg::load(grammar).unwrap().rules {
            let name = if ["ANY", "COMMENT", "NEWLINE", "_"].contains(&&*rule.name) {
                format!("r_{}", rule.name)
            } else {
                rule.name
            };
            assert!(name.contains('-') || rules.iter().any(|rule| rule.name == name), "{name} in\n{text}");
        }
    }
    assert!(urd(&["translate", "-"], odd).1.contains("\na_b = @{ \"b\" }"));
    assert_eq!(urd(&["translate", "-"], "S <- Missing").0, 1);
}

#[test]
fn recursion_with_no_way_out_is_reported_once_where_it_is() {
    expect("713", &["A <- 'a' B / 'c' »B <- 'b' B", "»A <- '(' B ')' B <- 'x' A / 'y' A", "A <- 'a' A?", "A <- [] A?"]);
}

#[test]
fn what_other_tools_have_built_in_is_explained() {
    assert!(check("A <- 'if'i").contains("ignores letter case"));
    assert!(check("A <- ANY* EOI").contains("Add: ANY <- ."));
    assert!(check("A <- 'a' EOF Eof <- !.").contains("Did you mean 'Eof'?"));
}

#[test]
fn urd_check_knows_a_grammar_by_its_name() {
    let file = tempfile::Builder::new().suffix(".peg").tempfile().unwrap();
    std::fs::write(&file, "A <- 'a' / 'ab'").unwrap();
    let output =
        Command::new(env!("CARGO_BIN_EXE_urd")).args(["check", "--deny=warnings"]).arg(file.path()).output().unwrap();
    assert!(output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains("URD711"));
}
