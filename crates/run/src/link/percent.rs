//! Percent-encoding, and the other marks that a link gathers on its way.

use std::fmt::Write;

/// A link is encoded once by the game, and may be encoded twice more on its way.
pub(super) const MOST_LAYERS: usize = 3;

/// Whether wrapping or quoting may have put this character inside a link. The last five are the
/// invisible ones that mark where a line may break.
pub(super) fn is_filler(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '>' | '\u{ad}' | '\u{200b}' | '\u{200c}' | '\u{2060}' | '\u{feff}')
}

/// Leaves only letters, digits and hyphens as they are, so that no chat program sees markup.
pub(super) fn encode(text: &str) -> String {
    let mut encoded = String::new();
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || byte == b'-' {
            encoded.push(byte.into());
        } else {
            _ = write!(encoded, "%{byte:02X}");
        }
    }
    encoded
}

/// Gives the byte of the escape that some text starts with, and the text after it. A line may
/// have been wrapped in the middle of the escape.
pub(super) fn escape(text: &str) -> Option<(u8, &str)> {
    hex_byte(text.strip_prefix('%')?)
}

pub(super) fn hex_byte(text: &str) -> Option<(u8, &str)> {
    let (mut byte, mut rest) = (0, text);
    for _ in 0..2 {
        let mut chars = rest.trim_start_matches(is_filler).chars();
        byte = 16 * byte + chars.next()?.to_digit(16)? as u8;
        rest = chars.as_str();
    }
    Some((byte, rest))
}

/// Undoes one layer. A `%` that begins no escape stands for itself.
pub(super) fn decode_bytes(text: &str) -> Vec<u8> {
    let (mut bytes, mut rest) = (Vec::new(), text);
    while let Some(at) = rest.find('%') {
        bytes.extend(rest[..at].bytes());
        let (byte, after) = escape(&rest[at..]).unwrap_or((b'%', &rest[at + 1..]));
        bytes.push(byte);
        rest = after;
    }
    bytes.extend(rest.bytes());
    bytes
}

/// Undoes so many layers. Bytes that are not UTF-8 become the replacement character.
pub(super) fn decode(text: &str, layers: usize) -> String {
    let once = |text: String, _| String::from_utf8_lossy(&decode_bytes(&text)).into_owned();
    (0..layers).fold(text.to_owned(), once)
}
