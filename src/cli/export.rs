//! `export`: a course as a file for other tools.

use std::{
    fmt,
    io::{self, Write},
};

use course::{Course, Forks, Race};

use super::{args::Export, gltf, input, map, output};
use crate::failure::Failure;

const DEFAULT_METRES: f64 = 10_000.0;

pub fn export(args: Export) -> Result<(), Failure> {
    let course = Course::new(args.course.required()?);
    let (asked, lap) = (args.km.map(|km| 1000.0 * km), course.race().map(Race::length));
    let metres = asked.or(lap).unwrap_or(DEFAULT_METRES).min(lap.unwrap_or(f64::MAX));
    match input::extension(&args.out).as_str() {
        "csv" => {
            output::write_file(&args.out, |file| centre_line(file, &course, &args.forks, metres))?
        }
        "png" => output::write_file(&args.out, |file| {
            file.write_all(&map::draw(&course, &args.forks, metres)?)
        })?,
        "glb" => {
            let scene = gltf::build(&course, metres)?;
            output::write_file(&args.out, |file| scene.write(file))?
        }
        "ron" => {
            let track = course.id().track().ok_or_else(|| {
                Failure::new("only a circuit or a track can be saved as an editable .ron; give --circuit or --track")
            })?;
            output::write_new_track(&args.out, &track)?
        }
        _ => {
            return Err(Failure::of_file(
                args.out.display(),
                "has no format that export writes; end its name with .csv, .png, .glb or .ron",
            ));
        }
    }
    output::say(format_args!("saved {}", args.out.display()));
    Ok(())
}

fn centre_line(
    file: &mut dyn Write,
    course: &Course,
    forks: &Forks,
    metres: f64,
) -> io::Result<()> {
    writeln!(file, "s,x,y,z,up_x,up_y,up_z,width,lanes,segment,kind")?;
    // Kilometres written as a decimal can come to a hair under a whole metre.
    let last = (metres + 1e-6).floor();
    let bar = output::progress(last as u64);
    for piece in course.route(forks).take_while(|piece| piece.segment.start <= last) {
        let segment = &piece.segment;
        let rows = (segment.start.ceil() as u64..).map(|s| s as f64);
        for s in rows.take_while(|s| segment.contains(*s) && *s <= last) {
            let (frame, (width, lanes)) = (segment.frame(s), segment.carriageway(s));
            for value in [&[s][..], &frame.position.to_array(), &frame.up.to_array(), &[width]]
                .into_iter()
                .flatten()
            {
                write!(file, "{},", Decimal(*value))?;
            }
            writeln!(file, "{lanes},{},{}", segment.index, segment.kind.name())?;
        }
        bar.set_position(segment.start as u64);
    }
    Ok(())
}

/// It is written with six decimals, and never with a minus sign before a zero.
pub struct Decimal(pub f64);

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.6}", if self.0.abs() <= 5e-7 { 0.0 } else { self.0 })
    }
}
