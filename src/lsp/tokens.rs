//! Semantic tokens. The tree and LINK say what each name and text is; whatever lies between them is syntax.

use lsp_types::{SemanticToken, SemanticTokens, SemanticTokensParams};
use serde_json::{Value, json};

use super::positions::Positions;
use super::workspace::Workspace;
use crate::link::mention::{Role, Symbol};
use crate::source::Span;
use crate::view;

/// In the order of the legend.
#[derive(Clone, Copy, PartialEq)]
enum Class {
    Namespace,
    Type,
    Variable,
    Parameter,
    Property,
    EnumMember,
    Function,
    Event,
    Keyword,
    Operator,
    String,
    Number,
    Comment,
}

pub fn legend() -> Value {
    let types =
        "namespace type variable parameter property enumMember function event keyword operator string number comment";
    json!({ "tokenTypes": types.split(' ').collect::<Vec<_>>(), "tokenModifiers": ["declaration"] })
}

/// The class of a node, or of its field `key`. `Some(None)` is left plain; `None` is left to its parts.
fn classify(kind: &str, key: &str, text: &str) -> Option<Option<Class>> {
    Some(Some(match (kind, key) {
        ("ErrorNode", "") | ("Prose" | "StageDirection", "text") => return Some(None),
        ("Comment", "") => Class::Comment,
        ("Number", "") | (_, "min" | "max") => Class::Number,
        ("String" | "Bare", "") => Class::String,
        ("EntityRef", "") => Class::Variable,
        ("Comment", _) | (_, "" | "target_prop" | "mode") => return None,
        (_, "text" | "label" | "path") => Class::String,
        ("PhaseHeading" | "SequenceHeading" | "phase_is", _) => Class::Event,
        ("LocationHeading", _) | (_, "destination" | "destination_ref" | "container_ref")
            if text != "here" && text != "player" =>
        {
            Class::Namespace
        }
        ("TypeDef" | "NamedType", "name") | (_, "type_name" | "ref_type" | "target_type") => Class::Type,
        (_, "traits" | "destination_ref" | "container_ref") => Class::Keyword,
        ("PropertyDef", _) | (_, "property" | "key") => Class::Property,
        (_, "value" | "value_expr") if text.starts_with(|first: char| first == '-' || first.is_ascii_digit()) => {
            Class::Number
        }
        (_, "value" | "value_expr") if ["true", "false", "here"].contains(&text) => Class::Keyword,
        (_, "value" | "value_expr") => Class::String,
        (_, "name" | "target" | "direction" | "section_name") => Class::Function,
        _ => Class::Variable,
    }))
}

fn class_of(symbol: Symbol) -> Class {
    match symbol {
        Symbol::Type(_) => Class::Type,
        Symbol::Property(_) => Class::Property,
        Symbol::Variant(..) => Class::EnumMember,
        Symbol::Entity(_) => Class::Variable,
        Symbol::Variable(_) => Class::Parameter,
        Symbol::Location(_) => Class::Namespace,
        Symbol::Sequence(_) | Symbol::Phase(_) => Class::Event,
        Symbol::Exit(_) | Symbol::Section(_) | Symbol::Rule(_) => Class::Function,
    }
}

/// What each byte is: its class, and whether it declares a name.
type Paint = Option<(Class, bool)>;

pub fn tokens(workspace: &mut Workspace, params: SemanticTokensParams) -> Option<SemanticTokens> {
    let (analysis, file) = workspace.document(&params.text_document);
    let text = &analysis.sources[file].text;
    let ast = analysis.ast(file)?;
    let mut known: Vec<Option<Paint>> = vec![None; text.len()];
    let mut paint = |span: Span, paint: Paint| {
        let is_name = matches!(paint, Some((Class::Variable, _)));
        known[if is_name { analysis.sources.with_sigil(span) } else { span }.range()].fill(Some(paint));
    };
    view::file(&ast, file, &analysis.sources).visit_spans(&mut |kind, key, span| {
        if let Some(class) = classify(kind, key, analysis.text(span)) {
            paint(span, class.map(|class| (class, false)));
        }
    });
    for found in analysis.mentions_in(file) {
        let class = if found.role == Role::StandsFor { Class::Keyword } else { class_of(found.symbol) };
        paint(found.span, Some((class, found.role == Role::Declares)));
    }
    let frontmatter_end = ast.frontmatter.map_or(0, |frontmatter| frontmatter.span.range().end);
    let data = encode(&with_syntax(&known, text, frontmatter_end), text, analysis.positions(file));
    Some(SemanticTokens { result_id: None, data })
}

fn with_syntax(known: &[Option<Paint>], text: &str, frontmatter_end: usize) -> Vec<Paint> {
    let mut is_in_comment = false;
    let paint = |(at, byte): (usize, u8)| {
        let opener: &[u8] = if at < frontmatter_end { b"#" } else { b"//" };
        is_in_comment =
            byte != b'\n' && (is_in_comment || known[at].is_none() && text.as_bytes()[at..].starts_with(opener));
        match (known[at], byte) {
            (_, b'\n') => None,
            _ if is_in_comment => Some((Class::Comment, false)),
            (Some(paint), _) => paint,
            (None, b'a'..=b'z' | b'A'..=b'Z' | b'_') => Some((Class::Keyword, false)),
            (None, _) => byte.is_ascii_punctuation().then_some((Class::Operator, false)),
        }
    };
    text.bytes().enumerate().map(paint).collect()
}

fn encode(paints: &[Paint], text: &str, positions: &Positions) -> Vec<SemanticToken> {
    let (mut tokens, mut last, mut end) = (Vec::new(), lsp_types::Position::default(), 0);
    for run in paints.chunk_by(|one, next| one == next) {
        let start = end;
        end += run.len();
        let length = text.get(start..end).unwrap_or_default().trim_end().encode_utf16().count() as u32;
        let Some((class, declares)) = run[0].filter(|_| length > 0) else { continue };
        let at = positions.position(start as u32);
        tokens.push(SemanticToken {
            delta_line: at.line - last.line,
            delta_start: if at.line == last.line { at.character - last.character } else { at.character },
            length,
            token_type: class as u32,
            token_modifiers_bitset: declares.into(),
        });
        last = at;
    }
    tokens
}
