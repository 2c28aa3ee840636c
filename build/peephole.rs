//! Shortens the Rust that pest generates for tests of one character. Around each, pest saves and restores all of its
//! state, which is a third of the time of a parse. Nothing here knows a grammar, or changes what matches.
//!
//! Code in a shape that is not expected is left as it is.

use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ExprLit, ExprMethodCall, Lit, Pat, Stmt, parse_quote};

pub fn shorten(generated: &mut syn::File) {
    Peephole.visit_file_mut(generated);
}

struct Peephole;

impl VisitMut for Peephole {
    fn visit_item_impl_mut(&mut self, parser: &mut syn::ItemImpl) {
        parser.attrs.push(parse_quote!(#[allow(unused_braces, dead_code)]));
        visit_mut::visit_item_impl_mut(self, parser);
    }

    /// A rule that cannot start here fails before it opens a node.
    fn visit_item_fn_mut(&mut self, rule: &mut syn::ItemFn) {
        if let [Stmt::Expr(body, None)] = &mut rule.block.stmts[..]
            && call(body, "atomic").or(call(body, "rule")).is_some()
            && let Some(class) = first(body)
        {
            let guard = next_is(&class, &parse_quote!(true));
            *body = parse_quote!(#guard.and_then(|state| #body));
        }
        visit_mut::visit_item_fn_mut(self, rule);
    }

    /// From the outside in, so that each pattern meets pest's own code.
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if let Some(shorter) = take(expr).or_else(|| peek(expr)).or_else(|| needless_sequence(expr)) {
            *expr = shorter;
            return self.visit_expr_mut(expr);
        }
        visit_mut::visit_expr_mut(self, expr);
    }
}

fn call<'e>(expr: &'e Expr, method: &str) -> Option<&'e ExprMethodCall> {
    match expr {
        Expr::MethodCall(call) if call.method == method => Some(call),
        _ => None,
    }
}

/// The value of the closure that a call ends in.
fn inside(call: &ExprMethodCall) -> Option<&Expr> {
    let Expr::Closure(closure) = call.args.last()? else { return None };
    let Expr::Block(body) = &*closure.body else { return None };
    if let Stmt::Expr(value, None) = body.block.stmts.last()? { Some(value) } else { None }
}

/// The characters that `expr` takes, if it takes just one.
fn class(expr: &Expr) -> Option<Pat> {
    let Expr::MethodCall(call) = expr else { return None };
    match (call.method.to_string().as_str(), call.args.first()?) {
        ("match_range", Expr::Range(syn::ExprRange { start: Some(low), end: Some(high), .. })) => {
            Some(parse_quote!(#low..=#high))
        }
        ("match_string", Expr::Lit(ExprLit { lit: Lit::Str(text), .. })) => {
            text.value().parse::<char>().ok().map(|only| parse_quote!(#only))
        }
        ("or_else", _) => {
            let (last, others) = (class(inside(call)?)?, class(&call.receiver)?);
            Some(parse_quote!(#others | #last))
        }
        _ => None,
    }
}

/// `'a'..'z' | "_"` as one test.
fn take(expr: &Expr) -> Option<Expr> {
    let class = call(expr, "match_string").is_none().then(|| class(expr))??;
    Some(parse_quote!(state.match_char_by(|next| matches!(next, #class))))
}

/// `&"@"` without a look ahead.
fn peek(expr: &Expr) -> Option<Expr> {
    let lookahead = call(expr, "lookahead")?;
    Some(next_is(&class(inside(lookahead)?)?, lookahead.args.first()?))
}

/// The test refuses every character, so it takes none, but notes what it saw.
fn next_is(class: &Pat, is_wanted: &Expr) -> Expr {
    parse_quote!(::core::convert::identity({
        let mut is_there = false;
        let (Ok(state) | Err(state)) = state.match_char_by(|next| {
            is_there = matches!(next, #class);
            false
        });
        if is_there == #is_wanted { Ok(state) } else { Err(state) }
    }))
}

/// The characters that `expr` must start with, where its first part says so.
fn first(expr: &Expr) -> Option<Pat> {
    let Expr::MethodCall(call) = expr else { return None };
    match (call.method.to_string().as_str(), call.args.first()?) {
        ("atomic" | "rule" | "sequence", _) => first(inside(call)?),
        ("and_then", _) => first(&call.receiver),
        ("match_string", Expr::Lit(ExprLit { lit: Lit::Str(text), .. })) => {
            text.value().chars().next().map(|first| parse_quote!(#first))
        }
        _ => class(expr),
    }
}

/// A sequence undoes its earlier parts when a later one fails. There is nothing to undo if all parts before the last
/// that can fail take nothing.
fn needless_sequence(expr: &Expr) -> Option<Expr> {
    let sequence = call(expr, "sequence")?;
    let Expr::Closure(syn::ExprClosure { body, .. }) = sequence.args.first()? else { return None };
    let (mut parts, mut rest) = (Vec::new(), inside(sequence)?);
    while let Some(step) = call(rest, "and_then") {
        parts.push(inside(step)?);
        rest = &step.receiver;
    }
    parts.push(rest);
    let cannot_fail =
        |part: &&&Expr| ["repeat", "optional", "skip_until"].iter().any(|method| call(part, method).is_some());
    let mut earlier = parts.iter().skip_while(cannot_fail).skip(1);
    earlier.all(|part| call(part, "lookahead").is_some()).then(|| parse_quote!(::core::convert::identity(#body)))
}
