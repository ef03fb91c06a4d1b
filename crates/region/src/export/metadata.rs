//! Writes `metadata.json` and `boundaries.json`.

use std::io;

use glam::{DVec2, DVec3};
use land::SEA_LEVEL;
use serde_json::{Map, Value, json};

use super::{
    images::{MASKS, level_value},
    raster::Raster,
};
use crate::{BoundaryKind, Link, Outline, Region, terrain::LevelScale};

/// This name in `metadata.json` shows that an export wrote the folder's files.
pub(super) const GENERATOR: &str = "nightlane-region";
const FORMAT: u32 = 1;
const AXES: &str = "Metres from the map's centre: x east (columns), y up, z south (rows). \
                    A point is [x, y, z] or [x, z].";

pub(super) fn metadata(region: &Region, raster: &Raster) -> io::Result<Vec<u8>> {
    let (config, [least, most], tour) = (region.config(), raster.range, region.tour());
    let (range, cell) = (most - least, raster.lattice.cell);
    let corner_cm = -100.0 * config.half();
    let place = |(id, place): (usize, &crate::Place)| {
        let crossing = &region.crossings()[id];
        let at = (DVec2::new(place.position.x, place.position.z) + config.half()) / cell;
        json!({
            "id": id,
            "name": place.name,
            "kind": place.kind,
            "position": point(place.position),
            "pixel": at.round().as_uvec2(),
            "level": place.level,
            "roads": crossing.arms.iter().map(|arm| arm.road).collect::<Vec<_>>(),
        })
    };
    text(json!({
        "generator": GENERATOR,
        "format": FORMAT,
        "seed": config.seed_text,
        "axes": AXES,
        "heightmap": {
            "size": config.size,
            "metres_per_sample": cell,
            "height_at_0_m": least,
            "height_at_65535_m": most,
            "sea_level_m": SEA_LEVEL,
        },
        "import": {
            // At a Z scale of 100, Unreal's heights span 512 m and are centred on the value 32768.
            "unreal": {
                "resolution": [config.size, config.size],
                "scale": { "x": 100.0 * cell, "y": 100.0 * cell, "z": range * 100.0 / 512.0 },
                "location_cm": { "x": 0.0, "y": 0.0, "z": 100.0 * (least + range * 32768.0 / 65535.0) },
                "corner_cm": { "x": corner_cm, "y": corner_cm },
            },
            "unity": {
                "resolution": config.size,
                "depth": 16,
                "byte_order": "Windows",
                "flip_vertically": true,
                "terrain_size": { "x": config.extent_m, "y": range, "z": config.extent_m },
                "position": { "x": -config.half(), "y": least, "z": -config.half() },
            },
        },
        "masks": legends(&raster.level_scale),
        "places": region.places().iter().enumerate().map(place).collect::<Vec<_>>(),
        "roads": region.roads().iter().enumerate().map(road).collect::<Vec<_>>(),
        "tour": {
            "length_m": millimetres(tour.road.end()),
            "places": tour.stops.iter().map(|stop| stop.place).collect::<Vec<_>>(),
            "roads": tour.roads,
        },
        "settings": config,
    }))
}

pub(super) fn boundaries(region: &Region) -> io::Result<Vec<u8>> {
    let polygon = |outline: &Outline| -> Vec<[f64; 2]> {
        outline.ring().iter().map(|point| point.to_array().map(millimetres)).collect()
    };
    let boundaries = region.boundaries().iter().map(|boundary| {
        json!({
            "name": boundary.name,
            "kind": boundary.kind,
            "shuts_out": if boundary.kind == BoundaryKind::Edge { "outside" } else { "inside" },
            "polygon": polygon(&boundary.outline),
            "holes": boundary.holes.iter().map(polygon).collect::<Vec<_>>(),
        })
    });
    let zones = region
        .zones()
        .iter()
        .map(|zone| json!({ "name": zone.name, "polygon": polygon(&zone.outline) }));
    text(json!({
        "axes": AXES,
        "boundaries": boundaries.collect::<Vec<_>>(),
        "blocking_zones": zones.collect::<Vec<_>>(),
    }))
}

fn road((id, link): (usize, &Link)) -> Value {
    let segments = link.road.segments().iter().map(|segment| {
        let it = segment.curve();
        let bezier =
            [it.start, it.start + it.start_tangent / 3.0, it.end - it.end_tangent / 3.0, it.end];
        json!({ "kind": segment.kind.name(), "bezier": bezier.map(point) })
    });
    json!({
        "id": id,
        "from": link.ends[0],
        "to": link.ends[1],
        "length_m": millimetres(link.road.end()),
        "ramps": link.ramps,
        "segments": segments.collect::<Vec<_>>(),
    })
}

/// Returns the meaning of each value of each mask.
fn legends(level_scale: &LevelScale) -> Map<String, Value> {
    let level = |level: i8| {
        let what = match level {
            ..0 => "under water",
            0 => "lowland",
            _ if level < level_scale.background => "plateau",
            _ if level == level_scale.background => "background",
            _ => "visual-only peak",
        };
        (level_value(level_scale, level), format!("level {level}: {what}"))
    };
    let legend = |given: &[(u8, &str)]| {
        let values: Vec<(u8, String)> = match given {
            [] => (level_scale.lowest..=level_scale.peaks()).map(level).collect(),
            _ => given.iter().map(|&(value, what)| (value, what.to_owned())).collect(),
        };
        values.into_iter().map(|(value, what)| (value.to_string(), what)).collect()
    };
    MASKS.iter().map(|mask| (mask.file.to_owned(), legend(mask.legend))).collect()
}

fn millimetres(metres: f64) -> f64 {
    libm::round(metres * 1000.0) / 1000.0
}

fn point(at: DVec3) -> [f64; 3] {
    at.to_array().map(millimetres)
}

/// Formats JSON with indentation, but keeps each list of numbers on one line.
fn text(value: Value) -> io::Result<Vec<u8>> {
    fn write(out: &mut Vec<u8>, value: &Value, depth: usize) -> io::Result<()> {
        let (brackets, items): (_, Vec<(Option<&String>, &Value)>) = match value {
            Value::Object(fields) if !fields.is_empty() => {
                (b"{}", fields.iter().map(|(key, value)| (Some(key), value)).collect())
            }
            Value::Array(items) if items.iter().any(Value::is_object) => {
                (b"[]", items.iter().map(|item| (None, item)).collect())
            }
            _ => return Ok(serde_json::to_writer(out, value)?),
        };
        out.push(brackets[0]);
        for (index, (key, item)) in items.into_iter().enumerate() {
            out.extend(
                if index == 0 { "\n" } else { ",\n" }.bytes().chain(b"  ".repeat(depth + 1)),
            );
            if let Some(key) = key {
                serde_json::to_writer(&mut *out, key)?;
                out.extend(b": ");
            }
            write(out, item, depth + 1)?;
        }
        out.extend([b'\n'].into_iter().chain(b"  ".repeat(depth)).chain([brackets[1]]));
        Ok(())
    }
    let mut out = Vec::new();
    write(&mut out, &value, 0)?;
    out.push(b'\n');
    Ok(out)
}
