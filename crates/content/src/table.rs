//! Rows of cells, as spreadsheets save them.

/// The bytes that may stand between cells.
pub const DELIMITERS: [u8; 4] = *b",;\t|";

/// The cells of one line, trimmed.
pub fn cells(line: &str, delimiter: u8) -> csv::StringRecord {
    reader(line, delimiter).records().next().and_then(Result::ok).unwrap_or_default()
}

/// The rows after the first `skipped` lines, each with its line from 1. Empty rows and comments
/// are left out.
pub fn rows(
    text: &str,
    skipped: usize,
    delimiter: u8,
) -> impl Iterator<Item = (usize, csv::StringRecord)> {
    let body = text.splitn(skipped + 1, '\n').nth(skipped).unwrap_or_default();
    let records = reader(body, delimiter).into_records().map_while(Result::ok);
    records.filter(|record| !record.iter().all(str::is_empty) && !is_comment(&record[0])).map(
        move |record| {
            // The reader's position is before any blank lines that it skipped.
            let (offset, before) =
                record.position().map_or((0, 0), |at| (at.byte() as usize, at.line() as usize));
            let blank = body[offset..].bytes().take_while(|byte| *byte == b'\n').count();
            (skipped + before + blank, record)
        },
    )
}

/// A finite number, with a decimal point or comma, either minus sign, and perhaps a per cent sign.
pub fn number(cell: &str) -> Option<f64> {
    if let Ok(value) = cell.parse::<f64>() {
        return value.is_finite().then_some(value);
    }
    let plain = cell.trim().replace('\u{2212}', "-").replace(',', ".");
    let (digits, scale) =
        plain.strip_suffix('%').map_or((plain.as_str(), 1.0), |digits| (digits, 100.0));
    digits.trim().parse::<f64>().ok().filter(|value| value.is_finite()).map(|value| value / scale)
}

/// A spreadsheet's errors begin with `#` too, and a row that holds one must not go unnoticed.
fn is_comment(first_cell: &str) -> bool {
    let Some(rest) = first_cell.strip_prefix('#') else { return false };
    let shouted = |c: char| c.is_ascii_uppercase() || "/0!?".contains(c);
    !(rest == "N/A" || (rest.ends_with(['!', '?']) && rest.chars().all(shouted)))
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).trim(csv::Trim::All).delimiter(delimiter);
    builder.from_reader(text.as_bytes())
}
