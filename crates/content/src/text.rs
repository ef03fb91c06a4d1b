//! Text files as editors and spreadsheets save them.
//!
//! A general decoder would add its tables for Chinese, Japanese and Korean to a browser's download.

/// These are bytes 0x80 to 0x9f of Windows-1252. Every other byte is its own code point.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Decodes by the byte-order mark or by the look of the bytes, and makes every line end `\n`.
/// What is not Unicode is taken for Windows-1252.
pub fn decode_text(bytes: &[u8]) -> String {
    let is_often_zero = |parity: usize| {
        bytes.iter().skip(parity).step_by(2).filter(|byte| **byte == 0).count() > bytes.len() / 4
    };
    let text = match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => String::from_utf8_lossy(rest),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes).into(),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes).into(),
        _ if is_often_zero(1) => utf16(bytes, u16::from_le_bytes).into(),
        _ if is_often_zero(0) => utf16(bytes, u16::from_be_bytes).into(),
        _ => str::from_utf8(bytes).map_or_else(|_| windows_1252(bytes).into(), Into::into),
    };
    text.replace("\r\n", "\n").replace('\r', "\n").replace(['\u{feff}', '\u{1a}'], "")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd_byte) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
    let mut text = String::from_utf16_lossy(&units);
    // A letter that the file's end cuts gets one mark, even if it has begun a surrogate pair.
    if !odd_byte.is_empty() && !matches!(units.last(), Some(0xd800..0xdc00)) {
        text.push(char::REPLACEMENT_CHARACTER);
    }
    text
}

fn windows_1252(bytes: &[u8]) -> String {
    let mut letters: Vec<char> = (0..=u8::MAX).map(char::from).collect();
    letters.splice(0x80..0xa0, WINDOWS_1252.chars());
    bytes.iter().map(|byte| letters[usize::from(*byte)]).collect()
}

#[cfg(test)]
mod tests {
    use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

    use super::*;

    #[test]
    fn any_bytes_decode_as_the_web_standard_says() {
        let awkward = [0x00, 0x41, 0x80, 0xa9, 0xc3, 0xd8, 0xdc, 0xe2, 0xf0];
        for number in 0..9_usize.pow(5) {
            let digits = (0..5).map(|place| awkward[number / 9_usize.pow(place) % 9]);
            let body: Vec<u8> = digits.take(3 + number % 7 % 3).collect();
            let marks: [(&[u8], _); 3] =
                [(b"\xef\xbb\xbf", UTF_8), (b"\xff\xfe", UTF_16LE), (b"\xfe\xff", UTF_16BE)];
            for (mark, encoding) in marks {
                let expected = encoding.decode_without_bom_handling(&body).0;
                assert_eq!(decode_text(&[mark, &body].concat()), expected, "{body:x?}");
            }
        }
        let every_byte: Vec<u8> = (0x20..=0xff).collect();
        assert_eq!(decode_text(&every_byte), encoding_rs::WINDOWS_1252.decode(&every_byte).0);
    }
}
