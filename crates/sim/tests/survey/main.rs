//! What rules 3 must show over many seeds. Each test prints its figures, and takes a few seeds
//! unless `NIGHTLANE_SEEDS` asks for more:
//!
//! ```sh
//! NIGHTLANE_SEEDS=200 cargo test -p nightlane-sim --test survey -- --nocapture
//! ```

mod autopilot;
mod drivers;
mod packs;
mod school;
mod tricks;

use std::sync::Arc;

use course::{Course, CourseId, Forks, Rules};
use nightlane_sim::{Autopilot, Command, Simulation, State, TICKS_PER_SECOND, Terms};

/// A freeway of the survey. Its route alternates with its number, so both ways are driven.
struct Road {
    course: Arc<Course>,
    forks: Forks,
}

fn roads(usually: usize) -> impl Iterator<Item = Road> {
    let count = std::env::var("NIGHTLANE_SEEDS").map_or(usually, |count| count.parse().unwrap());
    (0..count).map(|number| {
        let id = CourseId::Freeway(format!("survey {number}").parse().unwrap());
        let forks = ["L", "R", "LR", "RL"][number % 4].parse().unwrap();
        Road { course: Arc::new(Course::with_rules(id, Rules::V3)), forks }
    })
}

impl Road {
    fn pilot(&self) -> Autopilot {
        Autopilot::new(self.forks.clone())
    }

    fn name(&self) -> &str {
        self.course.id().name()
    }

    fn drive(&self, terms: impl Into<Terms>, pilot: Autopilot, most_seconds: u32) -> State {
        self.watch(terms, pilot, most_seconds, |_, _| ())
    }

    /// Drives until the run ends, and shows `watch` each tick with its command.
    fn watch(
        &self,
        terms: impl Into<Terms>,
        mut pilot: Autopilot,
        most_seconds: u32,
        mut watch: impl FnMut(&Simulation, Command),
    ) -> State {
        let mut sim = Simulation::new(self.course.clone(), terms.into());
        while sim.state().end.is_none() && sim.state().tick < most_seconds * TICKS_PER_SECOND {
            let command = pilot.command(sim.world());
            sim.step(command);
            watch(&sim, command);
        }
        sim.state().clone()
    }
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) / 2.0
}
