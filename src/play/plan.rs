//! What to play.

use course::{CourseId, Rules, SeedText};
use run::{Run, Timeline};
use sim::{Mode, Setup, Terms};

use crate::{failure::Failure, platform::clock, save::Settings};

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

    /// Plans a race under the ghosts' own rules and in their own level of traffic, because only
    /// there do they keep to their gaps. `name_of` gives what to call a ghost, by its index.
    pub fn against(
        setup: Setup,
        ghosts: Vec<Run>,
        name_of: impl Fn(usize) -> String,
    ) -> Result<Plan, Failure> {
        let under = |ghost: &Run| Some(format!("under rules {}", ghost.setup().rules.number()));
        let among = |ghost: &Run| {
            let terms = ghost.setup().terms;
            terms.traffic.then(|| format!("in {} traffic", terms.level))
        };
        for way in [under, among] {
            let mut ways =
                (0..ghosts.len()).filter_map(|index| Some((index, way(&ghosts[index])?)));
            if let Some((first, its)) = ways.next()
                && let Some((other, theirs)) = ways.find(|(_, theirs)| *theirs != its)
            {
                let [first, other] = [first, other].map(name_of);
                return Err(Failure::new(format_args!(
                    "{first} was driven {its} and {other} {theirs}, so they cannot share a road; race one at a time"
                )));
            }
        }
        let theirs = || ghosts.iter().map(Run::setup);
        let rules = theirs().next().map_or(setup.rules, |first| first.rules);
        let level = theirs().find(|it| it.terms.traffic).map(|first| first.terms.level);
        let terms = setup.terms.with_level(level.unwrap_or(setup.terms.level));
        let setup = setup.with_rules(rules).with_terms(terms);
        // Rules 2 lack some modes, and an event of the school has its own level.
        let kept = setup.terms;
        if kept.mode != terms.mode || (kept.traffic && kept.level != terms.level && level.is_some())
        {
            return Err(Failure::new(format_args!(
                "{} was driven under other rules or in other traffic than {} has; race it in its own mode",
                name_of(0),
                terms.mode
            )));
        }
        Ok(Plan::drive(setup, ghosts))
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

    /// Takes the car that was chosen in the garage, unless a lesson or Classic fixes another.
    pub fn in_own_car(self, settings: &Settings) -> Plan {
        let terms = self.setup.terms.with_car(settings.car);
        Plan { setup: self.setup.with_terms(terms), ..self }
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
