//! The ghosts that are named on the command line, and the race that they and the flags make.

use std::path::PathBuf;

use course::CourseId;
use run::Run;
use sim::{Mode, Setup, Terms};

use super::{input, output, terms::TermsArgs};
use crate::{
    failure::Failure,
    format,
    play::{MOST_GHOSTS, Plan, fresh_course, new_setup},
};

/// Plans a drive. What the flags leave out comes from the first ghost, and then from `usual`. If the
/// ghosts overrule a flag, this also gives the sentence that says so, which goes to standard error.
pub fn plan(
    course: Option<CourseId>,
    usual: Terms,
    flags: &TermsArgs,
    paths: &[PathBuf],
) -> Result<(Plan, Option<String>), Failure> {
    let asked_rules = flags.rules.asked_for(flags.newer_flag())?;
    let ghosts = load(paths)?;
    let first = ghosts.first().map(Run::setup);
    let course = (course.or(flags.event.map(|event| event.setup().course)))
        .or_else(|| first.map(|setup| setup.course.clone()))
        .unwrap_or_else(fresh_course);
    for (path, ghost) in paths.iter().zip(&ghosts) {
        check_road(ghost, &course).map_err(|why| Failure::of_file(input::name_of(path), why))?;
    }
    let mode = flags.mode.map(Mode::from);
    let theirs =
        first.map(|setup| setup.terms).filter(|terms| mode.is_none_or(|mode| mode == terms.mode));
    let asked = flags.apply(new_setup(course, theirs.unwrap_or(usual).with_car(usual.car)))?;
    let plan = Plan::against(asked, ghosts, |index| input::name_of(&paths[index]))?;

    let Setup { rules, terms, .. } = plan.setup;
    let is_overruled = asked_rules.is_some_and(|asked| asked != rules)
        || flags.rules.traffic.is_some_and(|level| level != terms.level)
        || flags.car.is_some_and(|car| car != terms.car)
        || (flags.no_traffic && terms.traffic);
    let news = is_overruled.then(|| {
        let raced = format::rules_and_terms(&plan.setup);
        format!("A ghost is raced under its own rules and in its own traffic, so this is {raced}.")
    });
    if let Some(news) = &news {
        output::note(news);
    }
    Ok((plan, news))
}

fn load(paths: &[PathBuf]) -> Result<Vec<Run>, Failure> {
    if paths.len() > MOST_GHOSTS {
        return Err(Failure::new(format_args!(
            "{} ghosts are too many; race at most {MOST_GHOSTS}",
            paths.len()
        )));
    }
    paths.iter().map(|path| input::load_run(path)).collect()
}

/// The error is written to follow the ghost's name.
fn check_road(ghost: &Run, course: &CourseId) -> Result<(), String> {
    if ghost.setup().course.road_key() == course.road_key() {
        return Ok(());
    }
    let [theirs, ours] = [&ghost.setup().course, course].map(format::course);
    let ours = ours.strip_prefix("seed ").filter(|_| theirs.starts_with("seed")).unwrap_or(&ours);
    let whose = if theirs == ours {
        format!("another version of {theirs}")
    } else {
        format!("{theirs}, not {ours}")
    };
    Err(format!("was driven on {whose}; race it on its own course, with `play --ghost` alone"))
}
