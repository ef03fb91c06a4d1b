//! What the results say about a run: what it won, why it failed, and what to aim for next.

use std::cmp::Ordering;

use run::{Medal, Medals, Run, Summary, Target};
use sim::{Dawn, End, Failure, State, Task};

use crate::{
    format::{self, Units},
    play::LastRun,
};

/// Says why the rules stopped a run, if they did.
pub fn failure(state: &State, dawn: Option<&Dawn>, units: Units) -> Option<String> {
    if state.failure()? == Failure::OutOfTime {
        let (dawn, passed) = (dawn?, state.dawn()?.checkpoints);
        let next = dawn.checkpoints.get(passed)?;
        let line = if passed + 1 == dawn.checkpoints.len() { "the finish" } else { "a checkpoint" };
        let short = format::distance(units, next.s - state.furthest, 2);
        return Some(format!("Time ran out {short} short of {line}."));
    }
    Some(match state.terms.school_event()?.task {
        Task::NoHits => "You hit something, and this lesson allows no hits.".into(),
        Task::Branch(side) => format!("The lesson asks for the {} branch.", format::side(side)),
        task => {
            format!("{} by the finish.", format::task(task, state.task()?)?.replace("  ", ": "))
        }
    })
}

/// Says what the run won: a medal, and a record or a best lap.
pub fn honours(last: &LastRun, medals: Option<&Medals>) -> String {
    let medal = medals.and_then(|medals| medals.won_by(last.run.outcome()));
    let record = match (last.run.summary().best_lap(), last.lap_to_beat) {
        _ if last.is_record => Some("New record"),
        (Some(now), Some(before)) if now < before => Some("Best lap yet"),
        _ => None,
    };
    joined([
        medal.map(|medal| format!("{} medal", format::capitalised(medal))),
        record.map(str::to_owned),
    ])
}

/// Says how the run stands against its ghost or the record, and what the next medal needs.
pub fn targets(
    last: &LastRun,
    medals: Option<&Medals>,
    ghost: Option<&Run>,
    units: Units,
) -> String {
    let record = last.to_beat.as_ref().map(|best| {
        let name = if last.is_record { "Old record" } else { "Record" };
        format!("{name} {}", format::result(best, units))
    });
    let next_medal = medals.and_then(|medals| {
        let won = medals.won_by(last.run.outcome());
        let next = Medal::ALL.into_iter().rfind(|medal| won.is_none_or(|won| *medal < won))?;
        let needs = match medals.target(next) {
            Target::Points(0) => "the finish".to_owned(),
            Target::Points(points) if last.run.outcome().end != End::Finished => {
                format!("{} at the finish", format::points(points))
            }
            target => format::target(target),
        };
        Some(format!("{} needs {needs}", format::capitalised(next)))
    });
    let margin = ghost.map(|ghost| against(&last.run.summary(), &ghost.summary(), units));
    joined([margin.or(record), next_medal])
}

fn joined(parts: [Option<String>; 2]) -> String {
    parts.into_iter().flatten().collect::<Vec<_>>().join("  ·  ")
}

/// Only a race that both finished has a margin.
fn against(run: &Summary, ghost: &Summary, units: Units) -> String {
    let finished_race = |it: &Summary| it.setup.terms.is_timed() && it.outcome.end == End::Finished;
    let both_finished = finished_race(run) && finished_race(ghost);
    let behind = run.outcome.seconds() - ghost.outcome.seconds();
    match behind.total_cmp(&0.0) {
        _ if !both_finished || run.setup.terms.laps != ghost.setup.terms.laps => {
            format!("Ghost {}", format::result(ghost, units))
        }
        Ordering::Less => format!("Won by {:.2} s", -behind),
        Ordering::Equal => "A dead heat".into(),
        Ordering::Greater => format!("Lost by {behind:.2} s"),
    }
}
