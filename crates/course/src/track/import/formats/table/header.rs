//! Finds a table's header, below whatever title or details a program puts first.

use content::table;

use super::{
    cells,
    columns::{Column, Meaning, unit},
};
use crate::track::TrackError;

/// Lines of title or comment that may come before the header.
const LONGEST_PREAMBLE: usize = 200;
/// Rows of units, sources or channel numbers that may come after it.
const MOST_UNIT_ROWS: usize = 4;
pub(super) const LONGEST_LINE: usize = 4096;

pub(super) struct Header {
    /// The number of lines before the first row of data.
    pub lines: usize,
    pub delimiter: u8,
    pub columns: Vec<Column>,
    /// Whether the file has no header, so that the columns' names are guesses.
    pub is_implied: bool,
    /// The track's name, if a logger gives it above the table.
    pub title: Option<String>,
}

/// One way to split one of the file's first lines.
struct Candidate {
    /// The number of lines before it.
    before: usize,
    delimiter: u8,
    cells: Vec<String>,
}

fn candidates(text: &str) -> impl Iterator<Item = Candidate> {
    let lines = text.lines().take(LONGEST_PREAMBLE).enumerate();
    lines.filter(|(_, line)| line.len() <= LONGEST_LINE).flat_map(|(before, line)| {
        // A comma may be a decimal one, so it is tried last.
        let delimiters = table::DELIMITERS.into_iter().rev();
        delimiters.filter(|delimiter| line.as_bytes().contains(delimiter)).map(move |delimiter| {
            let cells = table::cells(line, delimiter).iter().map(str::to_owned).collect();
            Candidate { before, delimiter, cells }
        })
    })
}

impl Header {
    pub(super) fn find(text: &str) -> Result<Header, TrackError> {
        let mut header =
            Header::named(text).or_else(|| Header::implied(text)).ok_or(TrackError::Foreign)?;
        header.check_repeats()?;
        header.title = title(text, &header);
        Ok(header)
    }

    /// The place of the column that is read for a meaning.
    pub(super) fn place(&self, meaning: Meaning) -> Option<usize> {
        let places =
            (0..self.columns.len()).filter(|at| self.columns[*at].meaning == Some(meaning));
        places.min_by_key(|at| !self.columns[*at].is_plain)
    }

    pub(super) fn has(&self, meanings: [Meaning; 2]) -> bool {
        meanings.iter().all(|meaning| self.place(*meaning).is_some())
    }

    fn named(text: &str) -> Option<Header> {
        let header = |Candidate { before, delimiter, cells }: Candidate| {
            let columns = cells.iter().map(|cell| Column::named(cell)).collect();
            Header { lines: before + 1, delimiter, columns, is_implied: false, title: None }
        };
        let locates = |header: &Header| {
            header.has([Meaning::X, Meaning::Y])
                || header.has([Meaning::X, Meaning::Z])
                || header.has([Meaning::Longitude, Meaning::Latitude])
        };
        candidates(text).map(header).find(locates)
    }

    /// With nothing but titles and comments before the numbers, the columns are x and y, then up
    /// to two more.
    fn implied(text: &str) -> Option<Header> {
        let is_comment = |cell: &str| cell.starts_with('#') && !cell.ends_with(['!', '?']);
        let is_title = |row: &Candidate| row.cells.len() < 2 || is_comment(&row.cells[0]);
        let numbers =
            |row: &Candidate| row.cells.iter().filter(|cell| cells::number(cell).is_some()).count();
        let mut rows: Vec<Candidate> = candidates(text).collect();
        for row in &mut rows {
            while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        }
        rows.retain(|row| !is_title(row));
        // The first row may have a mistake in it, which is then refused with its line.
        let is_early = |row: &&Candidate| row.before <= rows[0].before + 1;
        let clean = rows.iter().take_while(is_early).find(|row| numbers(row) == row.cells.len())?;
        let first = rows.iter().find(|row| row.delimiter == clean.delimiter)?;
        if first.before != rows[0].before || numbers(first) + 1 < clean.cells.len() {
            return None;
        }
        let (before, delimiter, cells) = (first.before, clean.delimiter, &clean.cells);
        let names: &[&str] = match cells.len() {
            2 => &["x", "y"],
            3 => &["x", "y", "z"],
            4 => &["x", "y", "right", "left"],
            _ => return None,
        };
        let columns = names.iter().map(|name| Column::named(name)).collect();
        Some(Header { lines: before, delimiter, columns, is_implied: true, title: None })
    }

    /// A logger with two receivers repeats its columns, and the first receiver is read. Any other
    /// repeat leaves it unclear which column is meant.
    fn check_repeats(&self) -> Result<(), TrackError> {
        use Meaning::{Left, Right, UpY, Width, X, Y, Z};
        let in_degrees = self.has([Meaning::Longitude, Meaning::Latitude]);
        for meaning in [X, Y, Z, Left, Right, Width, UpY].into_iter().filter(|_| !in_degrees) {
            let is_it = |column: &&Column| column.is_plain && column.meaning == Some(meaning);
            if let [first, _, ..] = self.columns.iter().filter(is_it).collect::<Vec<_>>()[..] {
                let what = format_args!("has two columns for {}; remove one", first.name);
                return Err(TrackError::on_line(self.lines, what));
            }
        }
        Ok(())
    }

    /// Steps over the rows between the header and the data, and takes the units that they give.
    pub(super) fn read_units(&mut self, text: &str) {
        for (line, row) in table::rows(text, self.lines, self.delimiter).take(MOST_UNIT_ROWS) {
            let filled = || row.iter().filter(|cell| !cell.is_empty());
            // A spreadsheet's error, such as #REF!, is a fault in the data.
            let is_words = filled().all(|cell| {
                let is_value = cell.contains(|c: char| c.is_ascii_digit())
                    && (cells::number(cell).is_some() || cell.contains('.') || cell.contains('°'));
                let is_error = cell.starts_with('#') && cell.len() > 1;
                !is_value && !is_error
            });
            let counts_up = filled().zip(1..).all(|(cell, number)| cell.parse() == Ok(number));
            let numbers_channels = counts_up
                && filled().count() > 2
                && self.has([Meaning::Longitude, Meaning::Latitude]);
            if !is_words && !numbers_channels {
                return;
            }
            for (column, cell) in self.columns.iter_mut().zip(&row) {
                column.scale = column.scale.or(unit(cell));
            }
            self.lines = line;
        }
    }
}

/// Loggers write details above the header, as a key and a value on each line.
fn title(text: &str, header: &Header) -> Option<String> {
    let lines = text.lines().take(header.lines.saturating_sub(1));
    lines.filter(|line| line.len() <= LONGEST_LINE).find_map(|line| {
        let cells = table::cells(line, header.delimiter);
        let is_title =
            ["track name", "venue", "track"].contains(&cells.get(0)?.to_lowercase().as_str());
        cells.get(1).filter(|name| is_title && !name.is_empty()).map(str::to_owned)
    })
}
