//! VBO: Racelogic's lap log, which is a table of numbers under sections in brackets.

use glam::DVec2;

use super::{height, xml::degrees};
use crate::track::{
    TrackError,
    import::{
        Format,
        survey::{Fix, Survey, Way, excerpt},
    },
};

/// The most lines that may come before the data.
const LONGEST_PREAMBLE: usize = 2000;
const MOST_COLUMNS: usize = 1000;

pub(super) fn is_vbo(text: &str) -> bool {
    let has = |section: &str| {
        text.lines().take(LONGEST_PREAMBLE).any(|line| line.trim().eq_ignore_ascii_case(section))
    };
    has("[data]") && (has("[column names]") || has("[header]"))
}

/// The places of the columns that are read.
struct Columns {
    latitude: usize,
    longitude: usize,
    height: Option<usize>,
}

pub(super) fn read(text: &str) -> Result<Survey, TrackError> {
    let mut survey = Survey::new(Format::Vbo);
    let mut lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, row)| !row.is_empty());
    let (mut section, mut short_names, mut long_names) = (String::new(), Vec::new(), Vec::new());
    for (_, row) in lines.by_ref().take_while(|(_, row)| !row.eq_ignore_ascii_case("[data]")) {
        match (section.as_str(), row.split_once(' ')) {
            _ if row.starts_with('[') => section = excerpt(row).to_lowercase(),
            ("[column names]", _) => {
                short_names = row.split_whitespace().take(MOST_COLUMNS).collect()
            }
            ("[header]", _) => long_names.push(row),
            ("[session data]", Some(("name", name)))
            | ("[circuit details]", Some(("circuit", name))) => {
                survey.name = Some(excerpt(name));
            }
            _ => {}
        }
    }
    let columns = Columns::named(&short_names).or_else(|| Columns::named(&long_names));
    let columns = columns.ok_or_else(|| {
        TrackError::mistake("is a VBO file with no lat and long columns; log it with the GPS on")
    })?;

    let mut way = Way::default();
    let mut lines = lines.take_while(|(_, row)| !row.starts_with('[')).peekable();
    let mut usual_cells = 0;
    while let Some((line, row)) = lines.next() {
        let cells: Vec<&str> = row.split_whitespace().take(MOST_COLUMNS).collect();
        if cells.len() < usual_cells && lines.peek().is_none() {
            survey.notes.add("left out the last row, which is cut off");
            break;
        }
        usual_cells = cells.len();
        let added = columns.fix(line, &cells).and_then(|fix| way.push(fix));
        added.map_err(|what| TrackError::on_line(line, what))?;
    }
    survey.add(way).map_err(|what| TrackError::mistake(&what))?;
    Ok(survey)
}

impl Columns {
    fn named(names: &[&str]) -> Option<Columns> {
        let find = |wanted: [&str; 2]| {
            names.iter().position(|name| wanted.iter().any(|one| one.eq_ignore_ascii_case(name)))
        };
        Some(Columns {
            latitude: find(["lat", "latitude"])?,
            longitude: find(["long", "longitude"])?,
            height: find(["height", "altitude"]),
        })
    }

    /// Angles are in minutes of arc, and longitude counts to the west.
    fn fix(&self, line: usize, cells: &[&str]) -> Result<Fix, String> {
        let cell = |column: usize| cells.get(column).copied().unwrap_or_default();
        let (long, lat) = (cell(self.longitude), cell(self.latitude));
        let place = DVec2::new(-degrees("long", long)?, degrees("lat", lat)?) / 60.0;
        if place.x.abs() > 360.0 || place.y.abs() > 90.0 {
            let [long, lat] = [long, lat].map(excerpt);
            return Err(format!("has long {long} and lat {lat}; give minutes of arc"));
        }
        Ok(Fix::new(line, place, self.height.and_then(|column| height(cell(column)))))
    }
}
