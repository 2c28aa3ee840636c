//! Bytes to text, however an editor saved them.

pub struct Decoded {
    /// Without a byte order mark. If there is a fault, it ends with the faulty line.
    pub text: String,
    /// The length of a UTF-8 byte order mark.
    pub skipped: u32,
    pub fault: Option<Fault>,
}

pub struct Fault {
    /// Where in the text U+FFFD stands for the first bad byte.
    pub at: usize,
    /// What the file seems to be instead.
    pub likely: &'static str,
}

pub fn decode(mut bytes: Vec<u8>) -> Decoded {
    match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => refuse("", "", "UTF-32"),
        [0xFF, 0xFE, ..] => utf16(&bytes[2..], u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(&bytes[2..], u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, ..] => Decoded { skipped: 3, ..utf8(bytes.split_off(3)) },
        _ => utf8(bytes),
    }
}

fn utf8(bytes: Vec<u8>) -> Decoded {
    let zero = memchr::memchr(0, &bytes);
    let (bytes, invalid) = match String::from_utf8(bytes) {
        Ok(text) if zero.is_none() => return Decoded { text, skipped: 0, fault: None },
        Ok(text) => (text.into_bytes(), None),
        Err(error) => {
            let at = error.utf8_error().valid_up_to();
            (error.into_bytes(), Some(at))
        }
    };
    let at = zero.into_iter().chain(invalid).min().unwrap_or(0);
    let rest = bytes[at + 1..].split(|byte| matches!(byte, b'\n' | b'\r')).next().unwrap_or_default();
    refuse(&String::from_utf8_lossy(&bytes[..at]), &String::from_utf8_lossy(rest), likely_encoding(&bytes))
}

fn likely_encoding(bytes: &[u8]) -> &'static str {
    let count = |test: fn(u8) -> bool| bytes.iter().filter(|&&byte| test(byte)).count();
    let high_pairs = bytes.windows(2).filter(|pair| !pair[0].is_ascii() && !pair[1].is_ascii()).count();
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        "a word processor's document"
    } else if count(|byte| byte == 0) > bytes.len() / 8 {
        "UTF-16 without a byte order mark"
    } else if bytes.contains(&0) {
        "binary data, with a NUL byte here"
    } else if high_pairs * 4 > count(|byte| !byte.is_ascii()) {
        "a code page such as Windows-1251 or Shift JIS"
    } else {
        "Windows-1252 (\"ANSI\" or Latin-1)"
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    const BROKEN: &str = "damaged UTF-16";
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match character {
            Ok('\0') | Err(_) => return refuse(&text, "", BROKEN),
            Ok(character) => text.push(character),
        }
    }
    if odd_byte.is_empty() { Decoded { text, skipped: 0, fault: None } } else { refuse(&text, "", BROKEN) }
}

fn refuse(before: &str, after: &str, likely: &'static str) -> Decoded {
    Decoded { text: format!("{before}\u{FFFD}{after}"), skipped: 0, fault: Some(Fault { at: before.len(), likely }) }
}

/// Ends every line in `\n` and keeps all offsets: the CR of a CRLF becomes a space, which Urd ignores there.
pub fn unify_line_ends(text: String) -> String {
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    text.replace("\r\n", " \n").replace('\r', "\n")
}
