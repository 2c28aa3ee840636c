//! Source files: reading, decoding, and places in them.

pub mod decode;
mod file;
mod reader;
mod span;

pub use file::{Position, SourceFile, Sources};
pub use reader::{Disk, Memory, Reader, Subfolder, read_limited};
pub use span::{FileId, Span};

/// The most bytes that one source file may have.
pub const MAX_FILE_SIZE: usize = 1 << 20;
