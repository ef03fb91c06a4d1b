//! Reads text files: RON, with the line and field of any mistake, and plain text or tables in the
//! encodings that editors and spreadsheets save. Every crate builds on this one, so it also holds
//! [`steps`], which divides long work.
//!
//! ```
//! use nightlane_content::{decode_text, parse};
//!
//! #[derive(Debug, serde::Deserialize)]
//! struct Lamp {
//!     height_m: f64,
//! }
//!
//! // A Windows editor saved this with a byte-order mark and CRLF line ends.
//! let text = decode_text(b"\xef\xbb\xbf(\r\n  height_m: 12.0,\r\n)");
//! assert_eq!(parse::<Lamp>("lamp.ron", &text).unwrap().height_m, 12.0);
//!
//! let mistake = parse::<Lamp>("lamp.ron", "(\n  height_m: tall,\n)").unwrap_err();
//! assert!(mistake.starts_with("lamp.ron line 2, at `height_m`"));
//! ```

#![warn(missing_docs)]

pub mod file;
pub mod steps;
pub mod table;
mod text;

use serde::de::DeserializeOwned;

pub use text::decode_text;

/// Embeds a RON file of the calling crate, and parses it. The path is relative to that crate's
/// folder.
///
/// # Panics
/// Panics if the file has a mistake, and names its line and field. The tests load every embedded
/// file, so only someone who is editing one sees this.
#[macro_export]
macro_rules! embedded {
    ($path:literal) => {
        $crate::parse($path, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $path)))
            .unwrap_or_else(|mistake| panic!("{mistake}"))
    };
}

/// Parses RON text. An error is one sentence that gives `name`, the line and the nearest field.
pub fn parse<T: DeserializeOwned>(name: &str, text: &str) -> Result<T, String> {
    ron::from_str(text).map_err(|error| {
        let at = error.span.end;
        let earlier = text.lines().take(at.line - 1).map(str::to_owned);
        let this_line =
            text.lines().nth(at.line - 1).map(|line| line.chars().take(at.col).collect());
        let last_name = |line: String| {
            let (before, _) = line.split("//").next()?.rsplit_once(':')?;
            before.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().map(str::to_owned)
        };
        let field = earlier.chain(this_line).filter_map(last_name).last();
        let field = field.map(|field| format!(", at `{field}`")).unwrap_or_default();
        format!("{name} line {}{field}: {}", at.line, error.code)
    })
}

#[cfg(test)]
mod tests {
    #[derive(Debug, serde::Deserialize, PartialEq)]
    #[serde(deny_unknown_fields)]
    struct Lamp {
        height_m: f64,
        colours: Vec<u8>,
    }

    #[test]
    fn a_mistake_names_its_file_line_and_field() {
        for (text, wanted) in [
            ("(\n height_m: tall, colours: [])", "lamp.ron line 2, at `height_m`"),
            (
                "(height_m: 1.0,\n colours: [ // see: below\n 1,\n 999])",
                "lamp.ron line 4, at `colours`",
            ),
            ("(\n\n hieght_m: 1.0)", "lamp.ron line 3, at `hieght_m`"),
            ("(height_m: 1.0\n)", "`colours`"),
        ] {
            let said = super::parse::<Lamp>("lamp.ron", text).unwrap_err();
            assert!(said.contains(wanted), "{said}");
        }
    }
}
