//! Cuts the input into messages. lsp-server's own reader allocates whatever length a header claims.

use std::io::{self, BufRead, Error, ErrorKind, Read};

const MAX_HEADER: u64 = 4096;
const MAX_MESSAGE: usize = 64 << 20;

/// The next message's body, or `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let invalid = |message: &str| Error::new(ErrorKind::InvalidData, message);
    let mut length = None;
    loop {
        let mut line = String::new();
        if input.take(MAX_HEADER).read_line(&mut line)? == 0 {
            return Ok(None);
        }
        match line.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => length = value.trim().parse().ok(),
            Some(_) => {}
            None if line.trim().is_empty() => break,
            None => return Err(invalid("a message does not start with its headers")),
        }
    }
    let length: usize = length.ok_or_else(|| invalid("a message has no valid Content-Length"))?;
    if length > MAX_MESSAGE {
        return Err(invalid("a message is longer than 64 MiB"));
    }
    let mut body = vec![0; length];
    input.read_exact(&mut body)?;
    Ok(Some(body))
}
