//! Works out a table's units and axes from its numbers, where its header does not give them.
//!
//! Each guess is noted, so that the user can tell if it is wrong.

use glam::{DVec2, DVec3};

use super::{
    Points,
    columns::{Meaning, SEMICIRCLE},
    header::Header,
};
use crate::track::import::{
    path::quantile,
    report::range,
    survey::{Fix, Margins},
};

/// A unit that x and y may be in without saying so.
struct Unit {
    per_metre: f64,
    name: &'static str,
}

const TENTHS: Unit = Unit { per_metre: 10.0, name: "tenths of a metre" };
const UNITS: [Unit; 4] = [
    Unit { per_metre: 1.0 / 0.3048, name: "feet" },
    TENTHS,
    Unit { per_metre: 100.0, name: "centimetres" },
    Unit { per_metre: 1000.0, name: "millimetres" },
];
/// Metres. An unnamed third column that keeps within these is the road's width.
const WIDTHS: std::ops::RangeInclusive<f64> = 1.0..=50.0;

pub(super) fn interpret(points: &mut Points, header: &Header, text: &str) {
    if points.in_degrees {
        return scale_angles(points, header);
    }
    if header.place(Meaning::UpY).is_some() {
        return;
    }
    if are_degrees(&points.way.fixes) {
        return read_as_degrees(points, header);
    }
    if header.place(Meaning::Height).is_none() && is_y_up(&points.way.fixes) {
        for fix in &mut points.way.fixes {
            let north = fix.height.unwrap_or(f64::NAN);
            fix.height = Some(std::mem::replace(&mut fix.place.y, north));
        }
        points.notes.add("read the columns as x, up and z");
    } else if header.is_implied && header.columns.len() == 3 {
        read_third_column(points);
    }
    let states_unit = header.place(Meaning::X).is_some_and(|at| header.columns[at].scale.is_some());
    if let Some(unit) = unit_of_length(points, text).filter(|_| !states_unit) {
        for fix in &mut points.way.fixes {
            fix.place /= unit.per_metre;
            fix.height = fix.height.map(|height| height / unit.per_metre);
        }
        points.notes.add(format!("read x, y and z as {}", unit.name));
    }
}

/// Whether x and y are the same places as the degrees, or the degrees are no line at all.
pub(super) fn prefers_metres(metres: &Points, degrees: &Points) -> bool {
    let reach = |points: &Points| {
        let placed = placed(&points.way.fixes).filter(|fix| fix.place != DVec2::ZERO);
        let positions: Vec<DVec3> = placed.map(|fix| fix.position(points.in_degrees)).collect();
        quantile(
            positions.iter().map(|at| at.distance(positions[positions.len() / 2])).collect(),
            0.7,
        )
    };
    !metres.in_degrees
        && (reach(degrees) == 0.0 || (0.95..1.05).contains(&(reach(metres) / reach(degrees))))
}

fn placed(fixes: &[Fix]) -> impl Iterator<Item = &Fix> + Clone {
    fixes.iter().filter(|fix| !fix.place.is_nan())
}

/// The median size of a coordinate, without the zeros of a receiver that has no fix.
fn usual(fixes: &[Fix], coordinate: fn(&Fix) -> f64) -> f64 {
    quantile(
        placed(fixes).map(|fix| coordinate(fix).abs()).filter(|size| *size > 0.0).collect(),
        0.5,
    )
}

/// A latitude over 90 is in some other unit than degrees.
fn scale_angles(points: &mut Points, header: &Header) {
    let fixes = &mut points.way.fixes;
    let (longitude, latitude) = (usual(fixes, |fix| fix.place.x), usual(fixes, |fix| fix.place.y));
    let Some(column) = header.place(Meaning::Latitude).map(|at| &header.columns[at]) else {
        return;
    };
    let are_whole = placed(fixes).all(|fix| fix.place.fract() == DVec2::ZERO);
    let has_letters = header.place(Meaning::NorthSouth).is_some();
    let has_minutes = |fix: &Fix| (fix.place.abs() % 100.0).max_element() < 60.0;
    let (convert, unit): (fn(f64) -> f64, &str) =
        if latitude <= 90.0 || column.scale.is_some_and(|scale| scale != 1.0) {
            return;
        } else if are_whole && latitude > 1e5 && column.name == "position_lat" {
            (|angle| angle * SEMICIRCLE, "semicircles")
        } else if are_whole && (latitude > 9e7 || longitude > 18e7) && latitude <= 9e8 {
            (|angle| angle / 1e7, "ten-millionths of a degree")
        } else if has_letters && latitude <= 9000.0 && placed(fixes).all(has_minutes) {
            (|angle| (angle / 100.0).trunc() + angle % 100.0 / 60.0, "degrees and minutes")
        } else {
            return;
        };
    for fix in fixes {
        fix.place = fix.place.map(convert);
    }
    points.notes.add(format!("read the positions as {unit}"));
}

/// Simulators have y up. Then z changes far too fast to be a height, and y does not.
fn is_y_up(fixes: &[Fix]) -> bool {
    let points: Vec<DVec3> = placed(fixes)
        .filter_map(|fix| Some(fix.place.extend(fix.height?)))
        .filter(|point| point.is_finite())
        .collect();
    let steps = || points.windows(2).map(|leg| (leg[1] - leg[0]).abs());
    let slope = |rise: fn(DVec3) -> f64, run: fn(DVec3) -> f64| {
        steps().map(rise).sum::<f64>() / steps().map(run).sum::<f64>()
    };
    // The spread leaves out the highest and lowest tenths, where any false heights are.
    let spread = |axis: usize| {
        let values: Vec<f64> = points.iter().map(|point| point[axis]).collect();
        quantile(values.clone(), 0.9) - quantile(values, 0.1)
    };
    spread(2) > spread(1).max(20.0)
        && slope(|step| step.z, |step| step.truncate().length()) > 0.3
        && slope(|step| step.y, |step| step.with_y(0.0).length()) < 0.2
}

/// The third of three unnamed columns is a width if it can be one, and otherwise a height.
fn read_third_column(points: &mut Points) {
    let thirds = points.way.fixes.iter().filter_map(|fix| fix.height);
    let is_one_width =
        range(thirds.clone()) == 0.0 && thirds.clone().all(|third| (0.0..=1000.0).contains(&third));
    if is_one_width || thirds.clone().all(|third| WIDTHS.contains(&third)) {
        for fix in &mut points.way.fixes {
            let half = fix.height.take().map(|width| width / 2.0);
            fix.margins = half.map(|half| Margins { left: half, right: half });
        }
        points.notes.add("read the third column as the width");
    } else {
        points.notes.add("read the third column as the height");
    }
}

/// A whole track within a degree or so, away from the origin, cannot be in metres.
fn are_degrees(fixes: &[Fix]) -> bool {
    let places = placed(fixes).map(|fix| fix.place).filter(|place| *place != DVec2::ZERO);
    let spread = range(places.clone().map(|at| at.x)).max(range(places.clone().map(|at| at.y)));
    let are_angles =
        places.clone().all(|at| at.abs().max_element() <= 180.0 && at.abs().min_element() <= 90.0);
    are_angles && spread > 0.0 && spread < 1.5 && places.clone().all(|at| at.length() > 2.0)
}

/// Maps call longitude x. Lists with no header most often have latitude first.
fn read_as_degrees(points: &mut Points, header: &Header) {
    let fixes = &mut points.way.fixes;
    let latitude_first = usual(fixes, |fix| fix.place.y) > 90.0
        || (header.is_implied && usual(fixes, |fix| fix.place.x) <= 90.0);
    for fix in fixes.iter_mut().filter(|_| latitude_first) {
        fix.place = DVec2::new(fix.place.y, fix.place.x);
    }
    points.in_degrees = true;
    let order = if latitude_first { "latitude and longitude" } else { "longitude and latitude" };
    points.notes.add(format!("read the first two coordinates as {order}"));
}

/// Compares the line's length with the distance that the table says was travelled.
fn unit_of_length(points: &Points, text: &str) -> Option<&'static Unit> {
    let places: Vec<DVec2> =
        placed(&points.way.fixes).map(|fix| fix.place).filter(|at| *at != DVec2::ZERO).collect();
    if points.travelled == 0.0 {
        // Formula 1's position feed is in tenths of a metre, and has this status on most rows.
        return text.contains(",OnTrack,").then_some(&TENTHS);
    }
    let length: f64 = places.windows(2).map(|leg| leg[0].distance(leg[1])).sum();
    // A shorter distance may be in kilometres or a share of the lap, and then proves nothing.
    let fits = |unit: &&Unit| (0.9..1.1).contains(&(length / unit.per_metre / points.travelled));
    UNITS.iter().find(fits).filter(|_| points.travelled > 150.0)
}
