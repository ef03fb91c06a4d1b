//! Recognises the feats: close passes, threads, slingshots and drifts.

use std::sync::LazyLock;

use road::Side;
use serde::{Deserialize, Serialize};

use super::traffic::SQUAD_SIZE;
use crate::{Car, Feat, Source, State, TICK_SECONDS, TICKS_PER_SECOND, Vehicle, VehicleId};

static FEATS: LazyLock<FeatSpec> = LazyLock::new(|| content::embedded!("rules/v3/feats.ron"));

/// The gap beside a vehicle counts from this many metres short of its tail.
const APPROACH: f64 = 1.0;
/// A drift counts while the car is further into it than this.
const COUNTED_DRIFT: f64 = 0.6;
/// A vehicle that is this many numbers behind one that has been passed counts as passed too.
const PASSED_WINDOW: i64 = 4 * SQUAD_SIZE;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FeatSpec {
    /// The widest gap that is a close pass. Two cars in the middles of their lanes are 1.7 m apart,
    /// so merely keeping to a lane is not daring.
    close_m: f64,
    /// A thread is two passes on opposite sides, each within this gap and both within this time.
    thread_m: f64,
    thread_s: f64,
    /// The car is in a vehicle's draft when it would hit it within this time.
    draft_s: f64,
    /// A draft counts only if the car closes at least this fast.
    least_closing_mps: f64,
    /// Only this many passes count as feats until the car has moved this far across the road. So a
    /// narrow car cannot earn by holding a lane line without looking.
    feats_on_one_line: u32,
    new_line_m: f64,
    /// After this many passes on one line, more of them no longer keep the car's metres earning.
    most_passes_on_one_line: u32,
    /// Each second of a drift is a feat, for at most this many.
    drift_seconds: u32,
}

/// A feat, with how daring it was: 0 where it only just counts, and at most 1.
#[derive(Clone, Copy)]
pub(super) struct Deed {
    pub source: Source,
    pub daring: f64,
    /// The same feat in the terms that every version of the rules shares.
    pub feat: Feat,
}

/// What has to be remembered to recognise the next feat.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(super) struct FeatProgress {
    pub encounters: Vec<Encounter>,
    /// Every vehicle with a lower number than this has been passed, and so have those listed.
    pub passed_below: i64,
    pub passed: Vec<i64>,
    /// The last pass that could be the first half of a thread.
    pub half_thread: Option<HalfThread>,
    /// The tick of the last pass that keeps the metres earning.
    pub passed_at: u32,
    /// The lateral offset of the line that the car holds, its passes there, and those that paid.
    pub line: f64,
    pub passes_on_line: u32,
    pub paid_on_line: u32,
    /// How long the present drift has lasted.
    pub drift_ticks: u32,
    /// The drifting seconds that have counted since the last pass.
    pub drifts_counted: u32,
}

/// A vehicle that the car is closing on, or is beside.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(super) struct Encounter {
    pub vehicle: VehicleId,
    /// The narrowest that the gap between their sides has been, in metres.
    pub least_gap: f64,
    /// The nearest that the car has been to hitting its tail, in seconds.
    pub least_warning: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(super) struct HalfThread {
    pub side: Side,
    pub tick: u32,
}

/// Follows the car through one tick, and gives the feats that it has just done. A vehicle is passed
/// as the car's centre draws level with its own, and only the first time.
pub(super) fn recognise(state: &mut State, nearby: &[Vehicle]) -> Vec<Deed> {
    let State { car, score, tick, terms, v3, .. } = state;
    let (progress, mut deeds) = (&mut v3.feats, Vec::new());
    let outline = Outline::of(car);
    progress.encounters.retain(|met| nearby.iter().any(|vehicle| vehicle.id == met.vehicle));
    if (car.lateral - progress.line).abs() > FEATS.new_line_m {
        (progress.line, progress.passes_on_line, progress.paid_on_line) = (car.lateral, 0, 0);
    }
    for vehicle in nearby.iter().filter(|vehicle| !vehicle.id.is_parked()) {
        let Some(met) = progress.watch(car, &outline, vehicle) else { continue };
        score.passes += 1;
        progress.passes_on_line += 1;
        if progress.passes_on_line <= FEATS.most_passes_on_one_line {
            (progress.passed_at, progress.drifts_counted) = (*tick, 0);
        }
        if !v3.disturbance.has_shoved(vehicle.id) && progress.paid_on_line < FEATS.feats_on_one_line
        {
            let before = deeds.len();
            progress.judge_pass(met, Side::of(vehicle.lateral - car.lateral), *tick, &mut deeds);
            progress.paid_on_line += u32::from(deeds.len() > before);
        }
    }
    deeds.extend(progress.follow_drift(car, terms.traffic));
    deeds
}

/// The car's speed along the road and its reach, which cost trigonometry to work out.
struct Outline {
    speed: f64,
    half_reach: f64,
    half_span: f64,
}

impl Outline {
    fn of(car: &Car) -> Self {
        let speed = car.stride / TICK_SECONDS;
        Self { speed, half_reach: car.spec.half_length_m, half_span: car.half_span() }
    }
}

impl FeatProgress {
    /// Notes how near the car is to a vehicle, and gives their encounter if it has just ended.
    fn watch(&mut self, car: &Car, outline: &Outline, vehicle: &Vehicle) -> Option<Encounter> {
        let ahead = vehicle.place.s - car.place.s;
        let room = ahead - vehicle.class.half_length() - outline.half_reach;
        let aside = (vehicle.lateral - car.lateral).abs();
        let gap = aside - vehicle.class.half_width() - outline.half_span;
        let closing = outline.speed - vehicle.speed;
        let is_drafting =
            gap < 0.0 && closing > FEATS.least_closing_mps && room < closing * FEATS.draft_s;
        let (is_beside, number) = (room < APPROACH, vehicle.id.number);
        if !(is_drafting || is_beside)
            || number < self.passed_below
            || self.passed.contains(&number)
        {
            return None;
        }

        let known = self.encounters.iter().position(|met| met.vehicle == vehicle.id);
        // A vehicle that is first seen behind the car has not been overtaken.
        let index = known.or((ahead > 0.0).then_some(self.encounters.len()))?;
        if known.is_none() {
            let (least_gap, least_warning) = (f64::MAX, f64::MAX);
            self.encounters.push(Encounter { vehicle: vehicle.id, least_gap, least_warning });
        }
        let met = &mut self.encounters[index];
        if is_beside {
            met.least_gap = met.least_gap.min(gap);
        } else {
            met.least_warning = met.least_warning.min(room / closing);
        }
        if ahead > 0.0 {
            return None;
        }
        self.passed_below = self.passed_below.max(number - PASSED_WINDOW);
        self.passed.retain(|passed| *passed >= self.passed_below);
        self.passed.push(number);
        Some(self.encounters.remove(index))
    }

    fn judge_pass(&mut self, met: Encounter, side: Side, tick: u32, deeds: &mut Vec<Deed>) {
        let closeness = (1.0 - met.least_gap / FEATS.close_m).clamp(0.0, 1.0);
        let feat = Feat::Pass { side, closeness };
        if met.least_gap < FEATS.close_m {
            deeds.push(Deed { source: Source::ClosePass, daring: closeness, feat });
        }
        if met.least_warning < FEATS.draft_s {
            let daring = 1.0 - met.least_warning / FEATS.draft_s;
            deeds.push(Deed { source: Source::Slingshot, daring, feat });
        }
        if met.least_gap < FEATS.thread_m {
            let completes = |first: HalfThread| {
                first.side != side && f64::from(tick - first.tick) * TICK_SECONDS < FEATS.thread_s
            };
            if self.half_thread.take().is_some_and(completes) {
                deeds.push(Deed { source: Source::Thread, daring: 1.0, feat: Feat::Thread });
            } else {
                self.half_thread = Some(HalfThread { side, tick });
            }
        }
    }

    /// A drift counts in the middle of each of its first seconds. In traffic, only so many count
    /// between two passes, or sliding from side to side would pay for ever.
    fn follow_drift(&mut self, car: &Car, has_traffic: bool) -> Option<Deed> {
        self.drift_ticks = if car.drift.abs() > COUNTED_DRIFT { self.drift_ticks + 1 } else { 0 };
        let counts = self.drift_ticks % TICKS_PER_SECOND == TICKS_PER_SECOND / 2
            && self.drift_ticks / TICKS_PER_SECOND < FEATS.drift_seconds
            && !(has_traffic && self.drifts_counted >= FEATS.drift_seconds);
        self.drifts_counted += u32::from(counts);
        counts.then_some(Deed { source: Source::Drift, daring: 1.0, feat: Feat::Drift })
    }
}
