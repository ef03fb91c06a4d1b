//! `link`: prints a link to a run or a course.

use run::Link;
use sim::Mode;

use super::{args, input, output};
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
    let course = args.course.id()?.or(args.terms.event.map(|event| event.setup().course));
    let link = match (course, &args.run) {
        (_, Some(path)) => {
            let (run, name) = (input::load_run(path)?, input::name_of(path));
            // A link keeps only the commands, so a run that they do not give would never open.
            run::verify(&run).map_err(|why| Failure::of_file(&name, why))?;
            Link::of_run(&run)
                .map_err(|why| Failure::new(format_args!("a link to {name} {why}")))?
        }
        (Some(course), None) => Link::Course(args.terms.apply(new_setup(course, Mode::Endless))?),
        (None, None) => {
            return Err(Failure::new("nothing was given; add a run, or --seed and any text"));
        }
    };
    output::say(format_args!("{base}{}", link.to_text()));
    Ok(())
}
