//! `link`: prints a link to a run or a course.

use run::Link;
use sim::{Mode, Terms};

use super::{args, course::check_laps, input, output};
use crate::{
    failure::Failure,
    platform::Storage,
    play::new_setup,
    save::{peek_settings, site_address},
};

pub fn link(args: args::Link) -> Result<(), Failure> {
    let from_settings = || Storage::find().map(|storage| peek_settings(&storage).site_address);
    let base = match &args.base {
        Some(base) => site_address(base)?,
        None => from_settings().unwrap_or_default(),
    };
    let link = match (args.course.id()?, &args.run) {
        (_, Some(path)) => {
            let (run, name) = (input::load_run(path)?, input::name_of(path));
            // A link keeps only the commands, so a run that they do not give would never open.
            run::verify(&run).map_err(|why| Failure::of_file(&name, why))?;
            Link::of_run(&run)
                .map_err(|why| Failure::new(format_args!("a link to {name} {why}")))?
        }
        (Some(course), None) => {
            check_laps(&course, args.laps)?;
            let terms = Terms::from(args.mode.map_or(Mode::Endless, Into::into));
            let terms = terms.with_laps(args.laps.unwrap_or(0)).with_traffic(!args.no_traffic);
            Link::Course(new_setup(course, terms))
        }
        (None, None) => {
            return Err(Failure::new("nothing was given; add a run, or --seed and any text"));
        }
    };
    output::say(format_args!("{base}{}", link.to_text()));
    Ok(())
}
