//! Translates the grammars to pest, so that no translation is ever committed.

use std::path::Path;
use std::process::ExitCode;

#[allow(dead_code, reason = "the build needs only the translator")]
#[path = "src/peg/mod.rs"]
mod peg;

#[path = "build/peephole.rs"]
mod peephole;

use peg::program::{Plan, Program};
use peg::tree::{Grammar, Kind};

struct Parser {
    /// The generated file's stem.
    output: &'static str,
    /// The grammar, then the rules that recovery adds to it.
    sources: &'static [&'static str],
    /// The rules at which the compiler starts a parse.
    roots: &'static [&'static str],
    /// Characters that never reach the parser.
    absent: &'static str,
    /// See [`Plan::commonest`].
    commonest: &'static str,
}

/// Reading an Urd file replaces every carriage return.
const NOT_IN_URD: &str = "\r";

const PARSERS: &[Parser] = &[
    Parser {
        output: "story",
        sources: &["grammar/urd-schema-markdown.peg", "src/parse/story/recovery.peg"],
        roots: &["HEAD", "Opening", "LATE_HEAD", "Recovering", "LoneLine", "OrConditionLine", "RuleLine", "RuleBlock"],
        absent: NOT_IN_URD,
        // Speech, jumps, effects, conditions and choices make most of a story.
        commonest: "@->?*",
    },
    Parser {
        output: "frontmatter",
        sources: &["grammar/urd-frontmatter.peg", "src/parse/frontmatter/lines.peg"],
        roots: &["FrontmatterBody", "TOP_LINE", "TYPES_LINE", "ENTITIES_LINE", "FIELD_LINE"],
        absent: NOT_IN_URD,
        commonest: "@-",
    },
    Parser {
        output: "carve",
        sources: &["grammar/carve.peg", "src/notations/carve/roots.peg"],
        roots: &["HEAD", "OPENING", "MORE_ATTRIBUTES", "SLIP", "RUN", "TAIL"],
        absent: "",
        commonest: "",
    },
    Parser {
        output: "gloss",
        sources: &["grammar/gloss.peg", "src/notations/gloss/recovery.peg"],
        roots: &["PIECES"],
        absent: "",
        commonest: "",
    },
    Parser {
        output: "udon",
        sources: &["grammar/udon.peg", "src/notations/udon/steps.peg"],
        roots: &[
            "LINE_START",
            "CLOSING_FENCE",
            "BLOCK_HEAD",
            "SAMELINE_HEAD",
            "EMBEDDED_HEAD",
            "DIRECTIVE_HEAD",
            "ITEMS",
            "IN_PROSE",
            "IN_SAMELINE",
            "IN_BRACES",
            "IN_VERBATIM",
        ],
        // It is given one line at a time.
        absent: "\r\n",
        commonest: "",
    },
];

fn main() -> ExitCode {
    let folder = std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    let errors: Vec<String> = PARSERS.iter().filter_map(|parser| generate(parser, folder.as_ref()).err()).collect();
    for line in errors.iter().flat_map(|error| error.lines()) {
        println!("cargo::error={line}");
    }
    if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn generate(parser: &Parser, folder: &Path) -> Result<(), String> {
    let mut grammar = load(parser.sources)?;
    make_leaf(&mut grammar, "EntityRef");
    let find = |root: &&str| grammar.find(root).ok_or(format!("{}: the rule `{root}` is missing", parser.sources[0]));
    let roots = parser.roots.iter().map(find).collect::<Result<_, _>>()?;
    let (absent, commonest) = (parser.absent.chars().collect(), parser.commonest.chars().collect());
    let plan = Plan { roots, absent, commonest, ..Plan::by_convention(&grammar) };
    let path = folder.join(parser.output).with_extension("rs");
    std::fs::write(&path, rust(&grammar, &plan)).map_err(|error| format!("{}: {error}", path.display()))
}

/// Leaves out the nodes inside a rule, by putting the body of each rule that it calls in place of the call.
/// Nearly every line names an entity, and one node for that is enough.
fn make_leaf(grammar: &mut Grammar, name: &str) {
    let Some(leaf) = grammar.find(name) else { return };
    let mut body = grammar.rules[leaf].body.clone();
    body.edit(&mut |expr| {
        if let Kind::Call(callee) = expr.kind {
            *expr = grammar.rules[callee].body.clone();
        }
    });
    grammar.rules[leaf].body = body;
}

/// Loads each file on top of those before it, so that a fault lies in the file that was added last.
fn load(sources: &[&str]) -> Result<Grammar, String> {
    let mut text = String::new();
    let mut loaded = Err("no grammar file".to_owned());
    for path in sources {
        println!("cargo::rerun-if-changed={path}");
        let start = text.len();
        text += &std::fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;
        let describe = |fault: &peg::check::Fault| {
            let before = &text[start..fault.at.start.max(start)];
            let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
            format!("{path}:{}:{column}: {}\n", before.matches('\n').count() + 1, fault.message)
        };
        loaded = Ok(peg::load(&text).map_err(|faults| faults.iter().map(describe).collect::<String>())?);
        text.push('\n');
    }
    loaded
}

/// What `#[derive(Parser)]` would make of the pest text, shortened.
fn pest_parser(text: &str) -> String {
    let derived = pest_generator::derive_parser(quote::quote!(#[grammar_inline = #text] struct Generated;), false);
    let mut code = syn::parse2(derived).expect("pest generates Rust");
    peephole::shorten(&mut code);
    quote::quote!(#code).to_string()
}

/// The pest parser, with `Kind` for its nodes and `Root` for its starting points. Lowering matches on
/// `Kind` without a catch-all arm, so a rule that is added or removed fails the build there.
fn rust(grammar: &Grammar, plan: &Plan) -> String {
    let program = Program::new(grammar, plan);
    let variant = |id: usize| -> String {
        let words = grammar.rules[id].name.split(['_', '-']).filter(|word| !word.is_empty());
        let is_capitals = !grammar.rules[id].name.contains(char::is_lowercase);
        let capitalise = |word: &str| -> String {
            let rest: String = word.chars().skip(1).collect();
            word.chars().take(1).flat_map(char::to_uppercase).collect::<String>()
                + &if is_capitals { rest.to_lowercase() } else { rest }
        };
        words.map(capitalise).collect()
    };
    let nodes: Vec<usize> =
        program.rules.iter().map(|rule| rule.id).filter(|&id| plan.nodes.get(id) == Some(&true)).collect();
    let list =
        |ids: &[usize], item: &dyn Fn(usize) -> String| ids.iter().map(|&id| item(id) + ",\n").collect::<String>();
    let pest = |id: usize| format!("Rule::r#{}", program.names[id]);
    format!(
        "struct Generated;
        {parser}

        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind {{ {kinds} }}

        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Root {{ {roots} }}

        impl Root {{
            /// The rule's name in the grammar.
            #[allow(dead_code, reason = \"not every parser names its roots\")]
            pub fn name(self) -> &'static str {{ match self {{ {root_names} }} }}

            /// The nodes of this rule's match at the start of `input`.
            pub fn parse(self, input: &str) -> Option<crate::syntax::Tree<Kind>> {{
                let rule = match self {{ {root_rules} }};
                let pairs = <Generated as pest::Parser<Rule>>::parse(rule, input).ok()?;
                #[allow(unreachable_patterns, reason = \"every rule may be a node\")]
                Some(crate::syntax::Tree::new(pairs, |rule| match rule {{ {rule_kinds} _ => None }}))
            }}
        }}\n",
        parser = pest_parser(&peg::pest_text::write(&program)),
        kinds = list(&nodes, &variant),
        roots = list(&plan.roots, &variant),
        root_names = list(&plan.roots, &|id| format!("Self::{} => {:?}", variant(id), grammar.rules[id].name)),
        root_rules = list(&plan.roots, &|id| format!("Self::{} => {}", variant(id), pest(id))),
        rule_kinds = list(&nodes, &|id| format!("{} => Some(Kind::{})", pest(id), variant(id))),
    )
}
