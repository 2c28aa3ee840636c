//! `urd lsp`, driven over standard input and output.

mod client;
mod completion;
mod diagnostics;
mod editor;
mod names;
mod protocol;
mod views;
