//! A run's car, from its trace alone.

use std::f64::consts::TAU;

use content::steps::{Budget, finish};
use course::{Course, Place};
use road::ease::lerp;
use sim::{CarModel, TICK_SECONDS};

use crate::{Outcome, Run, minute::SAMPLE_EVERY, steps::MINUTES_PER_STEP, trace::Sample};

const SAMPLE_SECONDS: f64 = SAMPLE_EVERY as f64 * TICK_SECONDS;

/// A run's car to race against. It comes from the run's trace, so it needs no simulation.
#[derive(Clone, Debug)]
pub struct Ghost {
    name: String,
    car: CarModel,
    samples: Vec<Sample>,
    outcome: Outcome,
    /// The greatest distance up to each sample, which can be searched even if the car reversed.
    furthest: Vec<f64>,
}

/// Where a ghost is, in road coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct GhostPose {
    /// Its branch, and its distance along the road.
    pub place: Place,
    /// How many metres it is to the right of the reference line.
    pub lateral: f64,
    /// How many metres it is above the surface.
    pub height: f64,
    /// The angle from the road to its body, in radians to the right.
    pub yaw: f64,
    /// Whether its brake lights are on.
    pub braking: bool,
    /// Whether it is spending boost.
    pub boosting: bool,
    /// Whether it has come off a loop here. It is then hidden until it is put back.
    pub fallen: bool,
}

/// A distance, and the race time at which the ghost had reached it.
struct Passing {
    metres: f64,
    seconds: f64,
}

impl Ghost {
    /// Unpacks a run's trace. The ghost is named after the run's driver.
    pub fn new(run: &Run) -> Self {
        finish(Self::in_steps(run))
    }

    /// Does the work of [`Ghost::new`] in [steps](content::steps), which suits a run of hours.
    pub async fn in_steps(run: &Run) -> Self {
        let count = 1 + (run.outcome.ticks / SAMPLE_EVERY) as usize;
        let (mut samples, mut furthest) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut most = 0.0_f64;
        let mut add = |sample: Sample| {
            most = most.max(sample.s());
            samples.push(sample);
            furthest.push(most);
        };
        add(run.start);
        let mut budget = Budget::new(MINUTES_PER_STEP);
        for index in 0..run.minutes.len() {
            run.minute(index).trace.into_iter().for_each(&mut add);
            budget.spend(1).await;
        }
        let (name, car) = (run.driver.to_string(), run.setup.terms.car);
        Self { name, car, furthest, samples, outcome: run.outcome.clone() }
    }

    /// The same ghost under another name.
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// The result of its run.
    pub fn outcome(&self) -> &Outcome {
        &self.outcome
    }

    /// The car that its run was driven in.
    pub fn car(&self) -> CarModel {
        self.car
    }

    /// The name to show for it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The race time at which its trace ends.
    pub fn seconds(&self) -> f64 {
        (self.samples.len() - 1) as f64 * SAMPLE_SECONDS
    }

    /// The distance of its pose, to within a sample. It needs no road, so it is cheap however
    /// far away the ghost is.
    pub fn distance(&self, seconds: f64) -> f64 {
        let ([_, now, ..], _) = self.around(seconds);
        now.s()
    }

    /// The greatest distance that it had reached by a race time, to within a sample.
    pub(crate) fn furthest(&self, seconds: f64) -> f64 {
        self.furthest[((seconds / SAMPLE_SECONDS) as usize).min(self.furthest.len() - 1)]
    }

    /// Its pose at a race time. After its end it stays there.
    pub fn pose(&self, course: &Course, seconds: f64) -> GhostPose {
        let (samples, t) = self.around(seconds);
        let now = samples[1];
        // Across a gore the offset is measured from the other branch's line.
        let lateral = |sample: Sample| {
            if sample.branch() == now.branch() {
                return sample.lateral();
            }
            let segment = &course.piece(Place { branch: sample.branch(), s: sample.s() }).segment;
            sample.lateral()
                - segment.gore.map_or(0.0, |gore| 2.0 * gore.seam(&segment.frame(sample.s())))
        };
        let yaw = |sample: Sample| sample.yaw() - TAU * ((sample.yaw() - now.yaw()) / TAU).round();
        GhostPose {
            place: Place {
                branch: now.branch(),
                s: catmull_rom(samples.map(|sample| sample.s()), t),
            },
            lateral: catmull_rom(samples.map(lateral), t),
            height: lerp(now.height(), samples[2].height(), t),
            yaw: catmull_rom(samples.map(yaw), t),
            braking: now.braking(),
            boosting: now.boosting(),
            fallen: now.fallen(),
        }
    }

    /// Seconds by which a car that has got `furthest` metres at a race time trails this ghost:
    /// negative if it leads, and `None` where the ghost never got.
    pub fn gap(&self, furthest: f64, seconds: f64) -> Option<f64> {
        let after = self.furthest.partition_point(|reached| *reached <= furthest).max(1);
        let sampled = |index: usize| {
            let metres = *self.furthest.get(index)?;
            Some(Passing { metres, seconds: index as f64 * SAMPLE_SECONDS })
        };
        let from = sampled(after - 1)?;
        // Its run goes on a few ticks past its last sample.
        let end = Passing { metres: self.outcome.metres, seconds: self.outcome.seconds() };
        let to = sampled(after)
            .or((end.metres >= furthest && end.metres > from.metres).then_some(end))?;
        let share = (furthest - from.metres) / (to.metres - from.metres);
        let passed_at = lerp(from.seconds, to.seconds, share);
        // On the start line neither has passed the other.
        Some(if furthest <= 0.0 { (seconds - passed_at).max(0.0) } else { seconds - passed_at })
    }

    /// The four samples around a time, and how far it is from the second to the third.
    fn around(&self, seconds: f64) -> ([Sample; 4], f64) {
        let position = seconds.clamp(0.0, self.seconds()) / SAMPLE_SECONDS;
        let last = self.samples.len() - 1;
        let sample =
            |offset: usize| self.samples[(position as usize + offset).saturating_sub(1).min(last)];
        let mut samples: [Sample; 4] = std::array::from_fn(sample);
        // The ghost jumps to a checkpoint, and does not glide there.
        for (outer, inner) in [(0, 1), (2, 1), (3, 2)] {
            if (samples[outer].s() - samples[inner].s()).abs() > Sample::LONGEST_STRIDE {
                samples[outer] = samples[inner];
            }
        }
        (samples, position.fract())
    }
}

fn catmull_rom([a, b, c, d]: [f64; 4], t: f64) -> f64 {
    let (a, c, d) = (a - b, c - b, d - b);
    b + 0.5 * t * (c - a + t * (2.0 * a + 4.0 * c - d + t * (d - a - 3.0 * c)))
}
