//! From an input's bytes to its text: the encoding, line ends and Unicode form NFC.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};
use unicode_normalization::UnicodeNormalization;

use crate::support::{Meter, Stop, is_composed};

/// The text of UTF-8, or of UTF-16 with a byte-order mark, with lines that end in `\n`. If some bytes
/// were not in that encoding, U+FFFD stands for them, and the encoding is returned too.
pub(super) fn text(
    bytes: Vec<u8>,
    meter: &Meter,
) -> Result<(String, Option<&'static Encoding>), Stop> {
    // All but UTF-8 is copied, and a byte can become three.
    meter.check_limits(if Encoding::utf8_valid_up_to(&bytes) < bytes.len() {
        3 * bytes.len()
    } else {
        0
    })?;
    let (text, encoding, has_bad_bytes) = UTF_8.decode(&bytes);
    let mut text = match text {
        Cow::Owned(text) => text,
        Cow::Borrowed(_) => String::from_utf8(bytes).expect("it needed no change"),
    };
    // What DOS tools put at the end, and what Windows tools put at the start.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    Ok((with_unix_line_ends(text), has_bad_bytes.then_some(encoding)))
}

/// The text in Unicode form NFC, if that changes it.
pub(super) fn composed(text: &str, meter: &Meter) -> Result<Option<String>, Stop> {
    if is_composed(text) {
        return Ok(None);
    }
    meter.check_limits(text.len())?;
    text.nfc().map(|c| meter.tick().map(|()| c)).collect::<Result<_, _>>().map(Some)
}

fn with_unix_line_ends(text: String) -> String {
    // In a file that has other line ends, these are white space, and a comment goes on past them.
    const RARE: [char; 3] = ['\u{85}', '\u{2028}', '\u{2029}'];
    if text.ends_with(RARE) && !text.contains(['\n', '\r']) {
        return text.replace(RARE, "\n");
    }
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    let (mut bytes, mut previous) = (text.into_bytes(), 0);
    bytes.retain_mut(|byte| {
        let after_return = std::mem::replace(&mut previous, *byte) == b'\r';
        let keep = !(after_return && *byte == b'\n');
        if *byte == b'\r' {
            *byte = b'\n';
        }
        keep
    });
    String::from_utf8(bytes).expect("only ASCII was changed")
}
