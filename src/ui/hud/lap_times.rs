//! Laps and sectors in words. Each is empty on a course that has none.

use course::Race;
use run::lap_ticks;
use sim::State;

use crate::{
    format,
    play::{Session, Split},
};

/// Laps are counted from 1, and the count stops at the last.
fn lap_number(session: &Session, state: &State) -> usize {
    let lap = session.course.race().map_or(0.0, |race| state.furthest / race.length()) as usize + 1;
    if state.terms.laps > 0 { lap.min(state.terms.laps.into()) } else { lap }
}

/// Gives the tick at which this lap began, and those at which its sectors ended. A car that was placed
/// for a picture has none.
fn this_lap<'a>(session: &'a Session, state: &State) -> Option<(u32, &'a [u32])> {
    session.course.race()?;
    let (before, own) =
        session.splits.split_at_checked(Race::SECTORS * (lap_number(session, state) - 1))?;
    Some((before.last().copied().unwrap_or(0), own))
}

pub fn lap_count(session: &Session, state: &State) -> String {
    let of = (state.terms.laps > 0).then(|| format!(" / {}", state.terms.laps));
    format!("Lap {}{}", lap_number(session, state), of.unwrap_or_default())
}

/// It is empty on the first lap, whose time is the race's own.
pub fn lap(session: &Session, state: &State) -> String {
    let later = this_lap(session, state).filter(|(began, _)| *began > 0);
    later.map_or(String::new(), |(began, _)| format!("lap {}", format::ticks(state.tick - began)))
}

pub fn sectors(session: &Session, state: &State) -> String {
    let Some((mut began, ends)) = this_lap(session, state) else { return String::new() };
    let sector = |index: usize| {
        let ticks = ends.get(index).map(|end| end - std::mem::replace(&mut began, *end));
        let time = ticks.map(|ticks| format!("{:.2}", f64::from(ticks) * sim::TICK_SECONDS));
        format!("S{} {}", index + 1, time.as_deref().unwrap_or("–"))
    };
    (0..Race::SECTORS).map(sector).collect::<Vec<_>>().join("   ")
}

pub fn best_lap(session: &Session) -> String {
    let best =
        session.plan.setup.course.laps().and_then(|_| lap_ticks(&session.splits).into_iter().min());
    best.map_or(String::new(), |ticks| format!("best {}", format::ticks(ticks)))
}

/// Names what has just been passed, with the race's time, or at a lap's end with that lap's.
pub fn split(session: &Session, split: &Split) -> String {
    let (lap, sector) = (split.number / Race::SECTORS, split.number % Race::SECTORS);
    let setup = &session.plan.setup;
    match lap_ticks(&session.splits).last().filter(|_| sector == 0 && setup.course.laps().is_some())
    {
        Some(ticks) if lap + 1 == usize::from(setup.terms.laps) => {
            format!("Lap {lap}    {}    one to go", format::ticks(*ticks))
        }
        Some(ticks) => format!("Lap {lap}    {}", format::ticks(*ticks)),
        None if setup.course.is_endless() => {
            format!("{} km    {}", split.number, format::clock(split.seconds))
        }
        None => format!(
            "Sector {}    {}",
            (split.number - 1) % Race::SECTORS + 1,
            format::clock(split.seconds)
        ),
    }
}
