//! Tables of points: surveyed centre lines, and what lap loggers and simulators export.

mod axes;
mod cells;
mod columns;
mod header;

use content::table;
use glam::DVec2;

use super::is_missing;
use crate::track::{
    TrackError,
    import::{
        Format,
        report::Notes,
        survey::{Fix, MOST_POINTS, Margins, Survey, Way, excerpt},
    },
};
use columns::Meaning;
use header::{Header, LONGEST_LINE};

/// Even empty lines and cells cost time and memory.
const MOST_LINES: usize = 2 * MOST_POINTS;
const MOST_CELLS: usize = 8 * MOST_POINTS;
/// The cosine of the most that road outside a loop can lean.
const LEAST_UPRIGHT: f64 = 0.85;

/// A table's points, before it is known for sure what their numbers mean.
struct Points {
    way: Way,
    in_degrees: bool,
    /// Metres travelled in all, by the table's own column of distances.
    travelled: f64,
    notes: Notes,
}

pub(super) fn read(text: &str) -> Result<Survey, TrackError> {
    match read_delimited(text) {
        Err(TrackError::Foreign) => read_delimited(&spaces_as_tabs(text)),
        other => other,
    }
}

/// This lets columns that are lined up with spaces be read as any others.
fn spaces_as_tabs(text: &str) -> String {
    let mut tabbed = String::new();
    for letter in text.chars() {
        match letter {
            ' ' if tabbed.is_empty() || tabbed.ends_with(['\n', '\t', '#']) => {}
            ' ' => tabbed.push('\t'),
            _ => tabbed.push(letter),
        }
    }
    tabbed
}

fn read_delimited(text: &str) -> Result<Survey, TrackError> {
    let mut header = Header::find(text)?;
    check_size(text, header.delimiter)?;
    header.read_units(text);
    let read = |in_degrees: bool| {
        let mut points = read_rows(text, &header, in_degrees)?;
        axes::interpret(&mut points, &header, text);
        for fix in &mut points.way.fixes {
            *fix = fix
                .checked(points.in_degrees)
                .map_err(|what| TrackError::on_line(fix.line, what))?;
        }
        Ok::<Points, TrackError>(points)
    };
    let has_degrees = header.has([Meaning::Longitude, Meaning::Latitude]);
    let points = if has_degrees && header.has([Meaning::X, Meaning::Y]) {
        // Beside a position, x and y may be the same place in metres, or may be accelerations.
        match (read(false), read(true)) {
            (Ok(metres), Ok(degrees)) if axes::prefers_metres(&metres, &degrees) => metres,
            (Ok(metres), Err(_)) => metres,
            (_, degrees) => degrees?,
        }
    } else {
        read(has_degrees)?
    };
    let mut survey = Survey::new(Format::Csv);
    survey.name = header.title.as_deref().map(excerpt);
    survey.in_degrees = points.in_degrees;
    survey.notes = points.notes;
    survey.add(points.way).map_err(|what| TrackError::mistake(&what))?;
    Ok(survey)
}

fn check_size(text: &str, delimiter: u8) -> Result<(), TrackError> {
    let mut cells = 0;
    for (line, row) in (1..).zip(text.lines()) {
        if row.len() > LONGEST_LINE {
            let what =
                format_args!("is past the limit of {LONGEST_LINE} bytes; give a point to a line");
            return Err(TrackError::on_line(line, what));
        }
        cells += row.bytes().filter(|byte| *byte == delimiter).count();
        if line > MOST_LINES || cells > MOST_CELLS {
            let limit = format!("is past the limit of {MOST_LINES} lines and {MOST_CELLS} cells");
            return Err(TrackError::on_line(line, limit + "; give one lap, with fewer columns"));
        }
    }
    Ok(())
}

fn read_rows(text: &str, header: &Header, in_degrees: bool) -> Result<Points, TrackError> {
    let reader = RowReader::new(header, in_degrees);
    let mut points =
        Points { way: Way::default(), in_degrees, travelled: 0.0, notes: Notes::default() };
    let mut rows = table::rows(text, header.lines, header.delimiter).peekable();
    let (mut last_distance, mut usual_cells, mut in_loops) = (f64::NAN, 0, 0);
    let mut marks = cells::Marks::default();
    while let Some((line, record)) = rows.next() {
        let row: Vec<&str> = record.iter().collect();
        let here = |what: String| TrackError::on_line(line, what);
        if row.iter().skip(header.columns.len()).any(|cell| !cell.is_empty()) {
            return Err(here("has more cells than the header; write decimals with a point".into()));
        }
        // Two logs that were put in one file each have the header.
        if row.get(reader.north) == Some(&header.columns[reader.north].name.as_str()) {
            points.way.begin_segment();
            continue;
        }
        // A logger that loses power stops in the middle of a row.
        if in_degrees
            && row.len() < usual_cells
            && row.len() <= reader.east.max(reader.north) + 1
            && rows.peek().is_none()
        {
            points.notes.add("left out the last row, which is cut off");
            break;
        }
        usual_cells = row.len();
        marks.see(line, cell(&row, reader.east));
        marks.see(line, cell(&row, reader.north));
        // A line seen from above cannot hold a vertical loop.
        if reader.optional(&row, reader.up_y).map_err(here)?.is_some_and(|up| up < LEAST_UPRIGHT) {
            in_loops += 1;
            continue;
        }
        let distance = reader.optional(&row, reader.distance).ok().flatten().unwrap_or(f64::NAN);
        points.travelled += (distance - std::mem::replace(&mut last_distance, distance)).max(0.0);
        reader.fix(line, &row).and_then(|fix| points.way.push_unchecked(fix)).map_err(here)?;
    }
    marks.check()?;
    points.notes.left_out(in_loops, "point", "in vertical loops");
    Ok(points)
}

/// Knows which cell of a row holds what.
struct RowReader<'a> {
    header: &'a Header,
    in_degrees: bool,
    east: usize,
    north: usize,
    /// This is -1 where the second axis points south.
    north_sign: f64,
    /// The cells that may hold the hemispheres' letters.
    east_west: usize,
    north_south: usize,
    /// The height is the first of these two that a row has.
    heights: [Option<usize>; 2],
    left: Option<usize>,
    right: Option<usize>,
    width: Option<usize>,
    distance: Option<usize>,
    up_y: Option<usize>,
}

impl RowReader<'_> {
    fn new(header: &Header, in_degrees: bool) -> RowReader<'_> {
        use Meaning::*;
        let is_own = header.has([UpY, Z]) && !in_degrees;
        let [east, north, up] = match in_degrees {
            true => [Longitude, Latitude, Z],
            false if is_own || header.place(Y).is_none() => [X, Z, Y],
            false => [X, Y, Z],
        };
        let [east, north] = [east, north].map(|meaning| header.place(meaning).unwrap_or(0));
        RowReader {
            header,
            in_degrees,
            east,
            north,
            north_sign: if is_own { -1.0 } else { 1.0 },
            east_west: header.place(EastWest).unwrap_or(east + 1),
            north_south: header.place(NorthSouth).unwrap_or(north + 1),
            heights: [header.place(Height), header.place(up)],
            left: header.place(Left),
            right: header.place(Right),
            width: header.place(Width),
            distance: header.place(Distance),
            up_y: header.place(UpY),
        }
    }

    fn fix(&self, line: usize, row: &[&str]) -> Result<Fix, String> {
        // A receiver may lose half of a position. A survey in metres that does so has a mistake.
        let missing = [self.east, self.north].map(|at| is_missing(cell(row, at)));
        let place = if missing == [true; 2] || (self.in_degrees && missing.contains(&true)) {
            DVec2::NAN
        } else {
            let east = self.coordinate(row, self.east, self.east_west, ['E', 'W'])?;
            let north = self.coordinate(row, self.north, self.north_south, ['N', 'S'])?;
            DVec2::new(east, self.north_sign * north)
        };
        let height = |at: usize| match self.optional(row, Some(at)) {
            Err(_) if is_missing(cell(row, at)) || cell(row, at).ends_with("inf") => {
                Some(Ok(f64::NAN))
            }
            other => other.transpose(),
        };
        let height = self.heights.into_iter().flatten().find_map(height).transpose()?;
        let (left, right) = (self.optional(row, self.left)?, self.optional(row, self.right)?);
        let half = self.optional(row, self.width)?.map(|width| width / 2.0);
        let margins = left.or(right).or(half).zip(right.or(left).or(half));
        Ok(Fix {
            line,
            place,
            height,
            margins: margins.map(|(left, right)| Margins { left, right }),
        })
    }

    fn coordinate(
        &self,
        row: &[&str],
        at: usize,
        hemisphere: usize,
        letters: [char; 2],
    ) -> Result<f64, String> {
        let value = if self.in_degrees {
            cells::angle(cell(row, at), cell(row, hemisphere), letters)
        } else {
            cells::number(cell(row, at))
        };
        self.scaled(row, at, value)
    }

    /// Gives `None` for an empty cell, and for a column that the table does not have.
    fn optional(&self, row: &[&str], column: Option<usize>) -> Result<Option<f64>, String> {
        let filled = column.filter(|at| !cell(row, *at).is_empty());
        filled.map(|at| self.scaled(row, at, cells::number(cell(row, at)))).transpose()
    }

    fn scaled(&self, row: &[&str], at: usize, value: Option<f64>) -> Result<f64, String> {
        let column = &self.header.columns[at];
        let refusal = || format!("has {} {:?}; give a number", column.name, excerpt(cell(row, at)));
        value.map(|value| value * column.scale.unwrap_or(1.0)).ok_or_else(refusal)
    }
}

fn cell<'a>(row: &[&'a str], at: usize) -> &'a str {
    row.get(at).copied().unwrap_or_default()
}
