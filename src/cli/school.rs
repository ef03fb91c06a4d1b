//! `school`: the night school's events, and the medals that the player has won.

use run::{Medal, Summary};
use serde::Serialize;
use sim::{CarModel, SchoolEvent, Targets, TrafficLevel};

use super::{args::List, output};
use crate::{
    failure::Failure,
    platform::Storage,
    save::{Library, peek_settings},
};

/// Its fields are the keys of `school --json`.
#[derive(Serialize)]
struct EventReport {
    event: u8,
    tier: u8,
    title: &'static str,
    goal: &'static str,
    course: String,
    metres: f64,
    car: CarModel,
    traffic: bool,
    traffic_level: TrafficLevel,
    /// One of these two holds the results that win gold, silver and bronze.
    medal_seconds: Option<[f64; 3]>,
    medal_scores: Option<[u64; 3]>,
    medal: Option<String>,
}

pub fn school(args: List) -> Result<(), Failure> {
    let storage = Storage::find()?;
    let (library, settings) = (Library::open(&storage), peek_settings(&storage));
    for event in SchoolEvent::all() {
        let best = library.record(&settings, &event.setup()).map(|entry| &entry.summary);
        let report = EventReport::of(event, best.and_then(Summary::school_medal));
        if args.json {
            output::say(serde_json::to_string(&report).map_err(Failure::new)?);
        } else {
            let EventReport { event, title, goal, medal, .. } = report;
            let medal = medal.as_deref().unwrap_or("-");
            output::say(format_args!("{event:2}  {medal:6}  {title}: {goal}"));
        }
    }
    Ok(())
}

impl EventReport {
    fn of(event: &'static SchoolEvent, medal: Option<Medal>) -> EventReport {
        let setup = event.setup();
        let (medal_seconds, medal_scores) = match event.targets {
            Targets::Seconds(seconds) => (Some(seconds), None),
            Targets::Points(scores) => (None, Some(scores)),
            _ => (None, None),
        };
        EventReport {
            event: event.number,
            tier: event.tier(),
            title: &event.title,
            goal: &event.goal,
            course: setup.course.to_string(),
            metres: event.metres,
            car: setup.terms.car,
            traffic: setup.terms.traffic,
            traffic_level: setup.terms.level,
            medal_seconds,
            medal_scores,
            medal: medal.map(|medal| medal.to_string()),
        }
    }
}
