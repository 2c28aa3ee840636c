//! Indentation that stops growing, or the output of a deep tree would be the square of its input.

use std::io::{self, Write};

use serde_json::ser::{CompactFormatter, Formatter, PrettyFormatter};

/// In levels of nodes.
pub const DEEPEST_INDENT: usize = 100;

/// Indents as usual, and writes what lies deeper on one line.
#[derive(Default)]
pub struct Layout {
    pretty: PrettyFormatter<'static>,
    depth: usize,
}

macro_rules! forward {
    ($($method:ident($($first:ident)?) $before:literal $after:literal;)*) => {$(
        fn $method<W: ?Sized + Write>(&mut self, out: &mut W $(, $first: bool)?) -> io::Result<()> {
            self.depth += $before;
            // A node is an object and a list.
            let is_deep = self.depth > 2 * DEEPEST_INDENT;
            self.depth -= $after;
            if is_deep { CompactFormatter.$method(out $(, $first)?) } else { self.pretty.$method(out $(, $first)?) }
        }
    )*};
}

impl Formatter for Layout {
    forward! {
        begin_array() 1 0;
        begin_array_value(first) 0 0;
        end_array_value() 0 0;
        end_array() 0 1;
        begin_object() 1 0;
        begin_object_key(first) 0 0;
        begin_object_value() 0 0;
        end_object_value() 0 0;
        end_object() 0 1;
    }
}
