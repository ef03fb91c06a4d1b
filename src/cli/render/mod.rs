//! `render` saves a run as sound, or as a film with picture and sound.

mod ffmpeg;
mod film;
mod interrupt;
mod soundtrack;
mod wav;

use run::Timeline;
use sim::End;

use super::{args::Render, input, output};
use crate::{failure::Failure, physics::WRECK_SECONDS, platform::terminal};

/// A longer run is refused, because a WAV file cannot be larger than 4 GiB.
const MOST_HOURS: f64 = 6.0;

pub fn render(args: Render) -> Result<(), Failure> {
    let is_film = match input::extension(&args.out).as_str() {
        "wav" => false,
        "mp4" => true,
        _ => {
            return Err(Failure::of_file(
                args.out.display(),
                "has no format that a run can be rendered to; end it with .wav or .mp4",
            ));
        }
    };
    let run = input::load_run(&args.run)?;
    let seconds = run.outcome().seconds()
        + if run.outcome().end == End::Wrecked { WRECK_SECONDS.into() } else { 0.0 };
    if seconds > MOST_HOURS * 3600.0 {
        return Err(Failure::of_file(
            input::name_of(&args.run),
            format_args!("is longer than {MOST_HOURS} hours; render a shorter run"),
        ));
    }
    let timeline = Timeline::new(run)
        .map_err(|mismatch| Failure::of_file(input::name_of(&args.run), mismatch))?;

    interrupt::catch_ctrl_c();
    let written = if is_film {
        film::write(&args, &timeline, seconds)
    } else {
        output::write_file(&args.out, |file| wav::write(file, &timeline, seconds))
    };
    // Ctrl-C also stops ffmpeg, so any other failure is only a result of it.
    if written.is_err() && interrupt::check().is_err() {
        return Err(Failure::of_file(
            args.out.display(),
            "was not saved, because Ctrl-C was pressed",
        ));
    }
    written?;
    terminal::say(format_args!("saved {}", args.out.display()));
    Ok(())
}
