//! URIs to paths and back.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::Value;

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// A buffer that is no file, such as `untitled:1`, gets a relative path that leads nowhere.
pub fn to_path(uri: &Uri) -> PathBuf {
    if !uri.scheme().is_some_and(|scheme| scheme.as_str().eq_ignore_ascii_case("file")) {
        return uri.as_str().to_lowercase().replace(|sign: char| !sign.is_alphanumeric() && sign != '.', "-").into();
    }
    let path = percent_decode_str(uri.path().as_str()).decode_utf8_lossy();
    match (uri.authority().map_or("", |host| host.as_str()), path.as_bytes()) {
        (_, [b'/', _, b':', ..]) if cfg!(windows) => path[1..].into(),
        (host, _) if cfg!(windows) && !["", "localhost"].contains(&host) => format!("//{host}{path}").into(),
        _ => path.into_owned().into(),
    }
}

pub fn from_path(path: &Path) -> Option<Uri> {
    let path = with_slashes(&std::path::absolute(path).ok()?);
    let lead = match path.as_bytes() {
        [b'/', b'/', ..] => "",
        [b'/', ..] => "//",
        _ => "///",
    };
    format!("file:{lead}{}", utf8_percent_encode(&path, ESCAPED)).parse().ok()
}

pub fn with_slashes(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// Escapes what some editors leave bare in a document's URI, such as brackets, and lsp-types would refuse.
pub fn mend(mut params: Value) -> Value {
    const REFUSED: &AsciiSet = &CONTROLS
        .add(b' ')
        .add(b'"')
        .add(b'<')
        .add(b'>')
        .add(b'[')
        .add(b']')
        .add(b'\\')
        .add(b'^')
        .add(b'`')
        .add(b'{')
        .add(b'|')
        .add(b'}');
    if let Some(Value::String(uri)) = params.pointer_mut("/textDocument/uri") {
        *uri = utf8_percent_encode(uri, REFUSED).to_string();
    }
    params
}
