//! Bytes as letters and digits, with a header and a checksum.
//!
//! The header is the same in every version of the format. It has a check of its own, so a wrong
//! length is not taken for a link that is cut off, nor a wrong version for a newer one.

use super::{
    Link, LinkError,
    percent::{self, MOST_LAYERS, is_filler},
    readable::refuse_more_fields,
    search::Found,
};

const VERSION: u8 = 1;
const DIGITS: &[u8; 62] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const BASE: u128 = DIGITS.len() as u128;
/// The header has one digit for the version, three for the length and one for its check.
const HEADER: usize = 5;
/// 62¹⁹ is just over 256¹⁴, so a digit carries 5.9 bits.
const BLOCK_BYTES: usize = 14;
const BLOCK_DIGITS: usize = 19;
const CHECKSUM: usize = 4;
/// The most bytes that fit in [`Link::MOST_DATA`] digits.
pub(super) const MOST_BYTES: usize = Link::MOST_DATA / BLOCK_DIGITS * BLOCK_BYTES - CHECKSUM;

pub(super) fn seal(key: &str, body: &[u8]) -> String {
    let mut data = Vec::new();
    for block in [body, &checksum(key, body)].concat().chunks(BLOCK_BYTES) {
        let count = (block.len() * BLOCK_DIGITS).div_ceil(BLOCK_BYTES);
        data.extend(digits(number(block, 256), BASE, count));
    }
    format!("#{key}={}{}", header(VERSION, data.len()), spelled(&data))
}

pub(super) fn header(version: u8, length: usize) -> String {
    let mut header = [vec![version], digits(length as u128, BASE, 3)].concat();
    header.push(header_check(&header));
    spelled(&header)
}

pub(super) fn open(found: &Found) -> Result<Vec<u8>, LinkError> {
    let text = percent::decode(found.after, MOST_LAYERS);
    let (header, rest) = take_digits(&text, HEADER)?;
    if header[HEADER - 1] != header_check(&header[..HEADER - 1]) || header[0] == 0 {
        return Err(LinkError::Damaged("its header is wrong"));
    } else if header[0] > VERSION {
        return Err(LinkError::Newer(format!("format version {}", header[0])));
    }
    let length = number(&header[1..HEADER - 1], BASE) as usize;
    if length > Link::MOST_DATA {
        return Err(LinkError::TooLarge("100,000 characters of data"));
    }

    let (data, rest) = take_digits(rest, length)?;
    let (mut bytes, mut fits) = (Vec::new(), true);
    for block in data.chunks(BLOCK_DIGITS) {
        let (value, count) = (number(block, BASE), block.len() * BLOCK_BYTES / BLOCK_DIGITS);
        fits &= value >> (8 * count) == 0;
        bytes.extend(digits(value, 256, count));
    }
    let sum = bytes.split_off(bytes.len().saturating_sub(CHECKSUM));
    if !fits || sum != checksum(&found.key, &bytes) {
        return Err(LinkError::Damaged("its checksum does not match"));
    }
    refuse_more_fields(rest).map(|()| bytes)
}

/// Gives the values of so many digits, and the text after them. Wrapping may add hyphens too.
fn take_digits(text: &str, count: usize) -> Result<(Vec<u8>, &str), LinkError> {
    let (mut values, mut chars) = (Vec::new(), text.chars());
    while values.len() < count {
        match chars.next().ok_or(LinkError::CutOff)? {
            c @ '0'..='9' => values.push(c as u8 - b'0'),
            c @ 'A'..='Z' => values.push(c as u8 - b'A' + 10),
            c @ 'a'..='z' => values.push(c as u8 - b'a' + 36),
            c if is_filler(c) || c == '-' => {}
            // The link stops here, unless the rest of its digits follow.
            _ => {
                let word = chars.take_while(char::is_ascii_alphanumeric).count();
                let is_whole = values.len() + 1 + word >= count && word > 0;
                let damaged = LinkError::Damaged("it holds a stray character");
                return Err(if is_whole { damaged } else { LinkError::CutOff });
            }
        }
    }
    Ok((values, chars.as_str()))
}

/// The weights share no factor with 62, so a change to any one digit changes the sum.
fn header_check(header: &[u8]) -> u8 {
    let terms = header.iter().zip([3, 5, 7, 9]).map(|(digit, weight)| u128::from(*digit) * weight);
    (terms.sum::<u128>() % BASE) as u8
}

fn checksum(key: &str, body: &[u8]) -> [u8; CHECKSUM] {
    crc32fast::hash(&[key.as_bytes(), body].concat()).to_le_bytes()
}

fn spelled(values: &[u8]) -> String {
    values.iter().map(|value| char::from(DIGITS[usize::from(*value)])).collect()
}

/// The most significant digit comes first, here and in [`digits`].
fn number(digits: &[u8], base: u128) -> u128 {
    digits.iter().fold(0, |number, digit| number * base + u128::from(*digit))
}

fn digits(mut number: u128, base: u128, count: usize) -> Vec<u8> {
    let mut digits = vec![0; count];
    for digit in digits.iter_mut().rev() {
        (*digit, number) = ((number % base) as u8, number / base);
    }
    digits
}
