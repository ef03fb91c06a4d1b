//! Numbers and angles as people and loggers write them in a cell.

use content::table;

use crate::track::TrackError;

/// It may have its unit after it, and its thousands grouped if that cannot be a decimal mark.
pub(super) fn number(cell: &str) -> Option<f64> {
    let digits = cell.strip_suffix(['m', '°']).unwrap_or(cell);
    let ungrouped = || {
        let (whole, fraction) = digits.rsplit_once(['.', ','])?;
        let groups = || whole.split(['.', ',', '\'', ' ', '\u{a0}', '\u{202f}']);
        let mark = &digits[whole.len()..=whole.len()];
        let in_threes = groups().skip(1).all(|group| group.len() == 3) && !whole.contains(mark);
        table::number(&format!("{}.{fraction}", groups().collect::<String>())).filter(|_| in_threes)
    };
    let whole = || {
        let groups = || digits.split(['\'', '\u{a0}', '\u{202f}']);
        let in_threes = groups().skip(1).all(|group| group.len() == 3);
        table::number(&groups().collect::<String>()).filter(|_| in_threes)
    };
    table::number(digits).or_else(ungrouped).or_else(whole).filter(|_| !digits.contains('%'))
}

/// Looks for a table whose marks may be grouping thousands, as in "4,956" beside "463".
#[derive(Default)]
pub(super) struct Marks {
    /// The first cell that has three digits after its one mark, with its line.
    suspect: Option<(usize, String)>,
    /// Whether any cell has a mark that can only be a decimal one.
    has_decimals: bool,
    /// The number of cells that have three digits and no mark.
    hundreds: usize,
}

impl Marks {
    pub(super) fn see(&mut self, line: usize, cell: &str) {
        if self.has_decimals {
            return;
        }
        let digits = cell.trim_start_matches(['-', '+']);
        match digits.split_once(['.', ',']) {
            None => self.hundreds += usize::from(digits.len() == 3),
            Some((whole, part))
                if whole.len() <= 3 && !whole.starts_with('0') && part.len() == 3 =>
            {
                self.suspect.get_or_insert_with(|| (line, cell.to_owned()));
            }
            Some(_) => self.has_decimals = true,
        }
    }

    pub(super) fn check(self) -> Result<(), TrackError> {
        match self.suspect.filter(|_| !self.has_decimals && self.hundreds >= 3) {
            Some((line, cell)) => Err(TrackError::on_line(
                line,
                format_args!(
                    "has {cell:?}, whose mark may group thousands; save the numbers without grouping"
                ),
            )),
            None => Ok(()),
        }
    }
}

/// Reads `-45.21`, `45.21 S`, `S45.21` and `45°12'36"S` alike. `letters` are those of the positive
/// hemisphere and the negative, and `beside` is the cell that may hold one of them.
pub(super) fn angle(cell: &str, beside: &str, letters: [char; 2]) -> Option<f64> {
    let is_letter = |letter: char| letters.contains(&letter.to_ascii_uppercase());
    let digits = cell.trim_matches(is_letter).trim();
    let own =
        cell.chars().next().into_iter().chain(cell.chars().next_back()).find(|c| is_letter(*c));
    let is_word =
        ["north", "south", "east", "west"].iter().any(|word| word.eq_ignore_ascii_case(beside));
    let apart = beside.chars().next().filter(|c| is_letter(*c) && (beside.len() == 1 || is_word));
    let value = number(digits).or_else(|| sexagesimal(digits))?;
    let is_negative = own.or(apart).is_some_and(|letter| letter.to_ascii_uppercase() == letters[1]);
    Some(if is_negative { -value.abs() } else { value })
}

/// Reads degrees and minutes, and perhaps seconds.
fn sexagesimal(text: &str) -> Option<f64> {
    let parts =
        text.split(['°', 'º', '\'', '′', '"', '″', ' ', ':']).filter(|part| !part.is_empty());
    let parts: Vec<f64> = parts.map(table::number).collect::<Option<_>>()?;
    let (degrees, minutes, seconds) = match parts[..] {
        [degrees, minutes] => (degrees, minutes, 0.0),
        [degrees, minutes, seconds] => (degrees, minutes, seconds),
        _ => return None,
    };
    let is_valid =
        degrees.fract() == 0.0 && [minutes, seconds].iter().all(|part| (0.0..60.0).contains(part));
    is_valid.then(|| (degrees.abs() + minutes / 60.0 + seconds / 3600.0).copysign(degrees))
}
