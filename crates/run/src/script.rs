//! Input scripts: CSV rows of controls, each holding until the next.

use std::{
    fs::File,
    io::{self, Read},
    ops::RangeInclusive,
    path::Path,
};

use content::table;
use sim::{Command, TICK_SECONDS, TICKS_PER_SECOND};

use crate::Run;

const COLUMNS: [&str; 6] = ["seconds", "steer", "throttle", "brake", "handbrake", "boost"];
/// A script must have this many of the columns, counted from the first.
const REQUIRED: usize = 5;
/// These may be written as `true` and `false`.
const BUTTONS: [&str; 2] = ["handbrake", "boost"];
const HEADER: &str = "seconds,steer,throttle,brake,handbrake";
const LARGEST_MIB: u64 = 64;
/// Lines of title or comment that may come before the header.
const LONGEST_PREAMBLE: usize = 20;

/// Why a script cannot be used. Each message is written to follow the name of its file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ScriptError {
    /// The system refused to read it.
    #[error("cannot be read ({0}); check the path")]
    Unreadable(#[from] io::Error),
    /// It is over the size limit.
    #[error("is larger than {LARGEST_MIB} MiB; leave out rows that change nothing")]
    TooLarge,
    /// None of its first lines names the columns.
    #[error("has no header; begin it with the line {HEADER}")]
    NoHeader,
    /// Its header lacks a column, or has one more than once.
    #[error("has {count} columns named {column}; its header should be {HEADER}")]
    Column {
        /// The name of the column.
        column: &'static str,
        /// How many times the header has it.
        count: usize,
    },
    /// It has nothing under its header.
    #[error("has no rows; add one under the header, such as 0,0,1,0,0")]
    NoRows,
    /// A row has more cells than the header.
    #[error("line {line} has more cells than the header; write decimals with a point")]
    Ragged {
        /// The line, counted from 1.
        line: usize,
    },
    /// A cell does not hold a number within its column's range.
    #[error("line {line} has {column} {value:?}; give a number from {} to {}", range.start(), range.end())]
    Value {
        /// The line, counted from 1.
        line: usize,
        /// The name of the cell's column.
        column: &'static str,
        /// The start of what the cell holds.
        value: String,
        /// The numbers that the column allows.
        range: RangeInclusive<f64>,
    },
    /// A row's time is before that of the row above.
    #[error("line {line} is earlier than the row above; put the rows in order of seconds")]
    Order {
        /// The line, counted from 1.
        line: usize,
    },
}

/// A list of commands, each of which holds from its tick until the next.
#[derive(Clone, Debug, PartialEq)]
pub struct Script(Vec<Row>);

#[derive(Clone, Debug, PartialEq)]
struct Row {
    from_tick: u32,
    command: Command,
}

impl Script {
    /// Opens a CSV file, and reads it as [`Script::parse`] does.
    pub fn load(path: &Path) -> Result<Script, ScriptError> {
        let mut bytes = Vec::new();
        File::open(path)?.take((LARGEST_MIB << 20) + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > LARGEST_MIB << 20 {
            return Err(ScriptError::TooLarge);
        }
        Script::parse(&bytes)
    }

    /// Reads CSV with the columns `seconds`, `steer`, `throttle`, `brake` and `handbrake`, in any
    /// order. It may also have `boost`, where an empty cell means 0.
    pub fn parse(bytes: &[u8]) -> Result<Script, ScriptError> {
        let text = content::decode_text(bytes);
        let header = Header::find(&text)?;
        let mut rows: Vec<Row> = Vec::new();
        let mut last_seconds = 0.0;
        for (line, record) in table::rows(&text, header.line, header.delimiter) {
            let [seconds, steer, throttle, brake, handbrake, boost] = header.read(&record, line)?;
            if seconds < std::mem::replace(&mut last_seconds, seconds) {
                return Err(ScriptError::Order { line });
            }
            // A row that lasts less than a tick still gets one, as a key's tap does.
            let tick = (seconds * f64::from(TICKS_PER_SECOND)).round() as u32;
            let command = Command::new(steer, throttle, brake)
                .with_handbrake(handbrake >= 0.5)
                .with_boost(boost >= 0.5);
            let from_tick = match rows.as_slice() {
                [.., resting, brief]
                    if brief.from_tick == tick
                        && resting.from_tick < tick
                        && resting.command == command
                        && brief.command != command =>
                {
                    tick + 1
                }
                [.., last] => tick.max(last.from_tick),
                [] => tick,
            };
            rows.push(Row { from_tick, command });
        }
        if rows.is_empty() { Err(ScriptError::NoRows) } else { Ok(Script(rows)) }
    }

    /// The command after `tick` ticks. Before the first row, nothing is pressed.
    pub fn command(&self, tick: u32) -> Command {
        let begun = &self.0[..self.0.partition_point(|row| row.from_tick <= tick)];
        begun.last().map_or_else(Command::default, |row| row.command)
    }

    /// Whether any of its rows holds the boost's button.
    pub fn uses_boost(&self) -> bool {
        self.0.iter().any(|row| row.command.boost())
    }

    /// The tick of its last row.
    pub fn last_tick(&self) -> u32 {
        self.0.last().map_or(0, |row| row.from_tick)
    }
}

struct Header {
    /// The header's line, counted from 1.
    line: usize,
    delimiter: u8,
    cells: usize,
    /// Where each of [`COLUMNS`] is, if the script has it.
    positions: [Option<usize>; COLUMNS.len()],
}

impl Header {
    fn find(text: &str) -> Result<Header, ScriptError> {
        for (line, content) in (1..).zip(text.lines().take(LONGEST_PREAMBLE)) {
            for delimiter in table::DELIMITERS {
                let names = table::cells(content, delimiter);
                let found = COLUMNS.map(|column| -> Vec<usize> {
                    (0..names.len()).filter(|at| names[*at].eq_ignore_ascii_case(column)).collect()
                });
                if found[..REQUIRED].iter().filter(|places| !places.is_empty()).count() < 2 {
                    continue;
                }
                let is_wrong =
                    |i: &usize| found[*i].len() > 1 || (found[*i].is_empty() && *i < REQUIRED);
                return match (0..COLUMNS.len()).find(is_wrong) {
                    Some(i) => {
                        Err(ScriptError::Column { column: COLUMNS[i], count: found[i].len() })
                    }
                    None => Ok(Header {
                        line,
                        delimiter,
                        cells: names.len(),
                        positions: found.map(|places| places.first().copied()),
                    }),
                };
            }
        }
        Err(ScriptError::NoHeader)
    }

    fn read(
        &self,
        record: &csv::StringRecord,
        line: usize,
    ) -> Result<[f64; COLUMNS.len()], ScriptError> {
        if record.iter().skip(self.cells).any(|cell| !cell.is_empty()) {
            return Err(ScriptError::Ragged { line });
        }
        let latest = (f64::from(Run::MOST_TICKS) * TICK_SECONDS).round();
        let ranges = [0.0..=latest, -1.0..=1.0, 0.0..=1.0, 0.0..=1.0, 0.0..=1.0, 0.0..=1.0];
        let mut values = [0.0; COLUMNS.len()];
        for (i, range) in ranges.into_iter().enumerate() {
            let Some(position) = self.positions[i] else { continue };
            let (column, cell) = (COLUMNS[i], record.get(position).unwrap_or_default());
            if cell.is_empty() && i >= REQUIRED {
                continue;
            }
            let switch =
                || ["false", "true"].iter().position(|word| cell.eq_ignore_ascii_case(word));
            let value = table::number(cell)
                .or_else(|| switch().filter(|_| BUTTONS.contains(&column)).map(|on| on as f64));
            values[i] = value.filter(|value| range.contains(value)).ok_or_else(|| {
                ScriptError::Value { line, column, value: cell.chars().take(40).collect(), range }
            })?;
        }
        Ok(values)
    }
}
