//! Rewrites that make a grammar faster under pest. None changes what matches, or which nodes result.

mod absent;
mod dispatch;
mod factor;
mod inline;
mod scan;
mod shortcut;
mod simplify;
mod unroll;

use super::program::Plan;
use super::tree::Grammar;

pub fn all(mut grammar: Grammar, plan: &Plan) -> Grammar {
    absent::drop_absent_characters(&mut grammar, &plan.absent);
    inline::inline_silent_rules(&mut grammar, plan);
    simplify::simplify(&mut grammar);
    factor::factor_shared_prefixes(&mut grammar);
    scan::scan_text(&mut grammar);
    unroll::unroll_simple_repetitions(&mut grammar);
    simplify::simplify(&mut grammar);
    shortcut::add_shortcuts(&mut grammar);
    dispatch::dispatch_by_first_character(&mut grammar, &plan.commonest);
    grammar
}
