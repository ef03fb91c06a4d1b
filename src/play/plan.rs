//! What to play.

use course::{CourseId, SeedText};
use run::{Run, Timeline};
use sim::{Mode, Setup};

use crate::{platform::clock, save::Settings};

#[derive(Clone)]
pub struct Plan {
    pub setup: Setup,
    pub seat: Seat,
    /// If there are none, the player's best and a medal's pacer are raced.
    pub ghosts: Vec<Run>,
}

/// Who is driving.
#[derive(Clone)]
pub enum Seat {
    Player,
    /// The autopilot drives, behind the title screen.
    Showcase,
    /// The autopilot drives, and is shown as a player would be.
    Autopilot,
    Viewer(Box<Timeline>),
    /// Nobody drives: the car stands for a photograph.
    Posed,
}

impl Plan {
    pub fn drive(setup: Setup, ghosts: Vec<Run>) -> Plan {
        Plan { setup, seat: Seat::Player, ghosts }
    }

    /// The race is on the ghost's own course and in its mode.
    pub fn race(ghost: Run) -> Plan {
        Plan::drive(ghost.setup().clone(), vec![ghost])
    }

    pub fn watch(timeline: Timeline, ghosts: Vec<Run>) -> Plan {
        Plan { setup: timeline.setup(), seat: Seat::Viewer(Box::new(timeline)), ghosts }
    }

    pub fn showcase(course: CourseId) -> Plan {
        Plan { setup: Setup::new(course, Mode::Cruise), seat: Seat::Showcase, ghosts: Vec::new() }
    }

    /// Gives the run that is being watched.
    pub fn replaying(&self) -> Option<&Run> {
        match &self.seat {
            Seat::Viewer(timeline) => Some(timeline.run()),
            _ => None,
        }
    }

    pub fn is_driven(&self) -> bool {
        matches!(self.seat, Seat::Player)
    }

    /// A player drives with their own assists, whoever supplied the rest.
    pub(super) fn for_player(mut self, settings: &Settings) -> Plan {
        if self.is_driven() {
            self.setup.terms = self.setup.terms.with_magnetism(settings.magnetism_percent.get());
        }
        self
    }
}

pub fn fresh_seed() -> SeedText {
    let seed = course::suggest_seed(clock::now().as_microsecond());
    seed.parse().expect("a suggested seed is a valid one")
}

pub fn fresh_course() -> CourseId {
    CourseId::Freeway(fresh_seed())
}

/// The same for everyone until midnight UTC.
pub fn daily_course(now: jiff::Timestamp) -> CourseId {
    CourseId::Freeway(
        now.strftime("daily %Y-%m-%d").to_string().parse().expect("a date is a valid seed"),
    )
}

/// Of any day.
pub fn is_daily(course: &CourseId) -> bool {
    let date = course.name().strip_prefix("daily ");
    course.is_endless() && date.is_some_and(|date| date.parse::<jiff::civil::Date>().is_ok())
}
