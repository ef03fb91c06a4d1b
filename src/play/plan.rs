//! What to play.

use course::{CourseId, Rules, SeedText};
use run::{Run, Timeline};
use sim::{Mode, Setup, Terms};

use crate::{platform::clock, save::Settings};

#[derive(Clone)]
pub struct Plan {
    pub setup: Setup,
    pub seat: Seat,
    /// If this is empty, the player races their best run and a ghost at a medal's pace.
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

    pub fn showcase(setup: Setup) -> Plan {
        Plan { setup: setup.with_terms(Mode::Cruise), seat: Seat::Showcase, ghosts: Vec::new() }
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

    /// Applies the player's magnetism setting, even if the setup came from another run.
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

pub fn todays_daily() -> CourseId {
    run::daily_course(clock::now().as_second())
}

/// Makes a setup under the newest rules, which every drive gets unless a run brings its own.
pub fn new_setup(course: CourseId, terms: impl Into<Terms>) -> Setup {
    Setup::new(course, terms).with_rules(Rules::NEWEST)
}
