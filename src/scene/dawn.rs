//! In Dawn, the night turns through the blue hour to first light as the car nears the finish.

use bevy::prelude::*;
use road::ease::smooth_between;
use sim::{Dawn, Mode};

use crate::{
    play::{Session, SessionStarted},
    render::Night,
};

/// The light at one moment of the sunrise. The other fields are as in [`Night`].
struct Hour {
    daylight: f64,
    horizon: Vec3,
    zenith: Vec3,
    from_below: Vec3,
    from_above: Vec3,
    /// The sun's light comes from the moon's side, and takes its place.
    moon: Vec3,
}

const HOURS: [Hour; 3] = [
    // The blue hour.
    Hour {
        daylight: 0.36,
        horizon: Vec3::new(0.085, 0.125, 0.30),
        zenith: Vec3::new(0.008, 0.020, 0.095),
        from_below: Vec3::new(0.09, 0.10, 0.20),
        from_above: Vec3::new(0.09, 0.14, 0.33),
        moon: Vec3::new(0.16, 0.22, 0.40),
    },
    // The horizon turns to rose.
    Hour {
        daylight: 0.7,
        horizon: Vec3::new(0.36, 0.19, 0.29),
        zenith: Vec3::new(0.022, 0.055, 0.19),
        from_below: Vec3::new(0.20, 0.15, 0.23),
        from_above: Vec3::new(0.19, 0.23, 0.44),
        moon: Vec3::new(0.46, 0.28, 0.34),
    },
    // First light.
    Hour {
        daylight: 1.0,
        horizon: Vec3::new(0.68, 0.33, 0.20),
        zenith: Vec3::new(0.055, 0.135, 0.34),
        from_below: Vec3::new(0.36, 0.26, 0.25),
        from_above: Vec3::new(0.36, 0.39, 0.58),
        moon: Vec3::new(1.05, 0.56, 0.26),
    },
];
/// At first light, this share of the haze is left.
const MORNING_HAZE: f32 = 0.6;

pub fn plugin(app: &mut App) {
    app.init_resource::<DawnRace>().add_observer(plan_race);
}

/// This resource holds the session's race, if its mode is Dawn.
#[derive(Resource, Default)]
pub struct DawnRace(pub Option<Dawn>);

fn plan_race(_: On<SessionStarted>, mut race: ResMut<DawnRace>, session: Res<Session>) {
    let terms = session.plan.setup.terms;
    race.0 = (terms.mode == Mode::Dawn).then(|| Dawn::on(&session.course, terms)).flatten();
}

impl DawnRace {
    /// Turns a district's night to the hour at distance `s`. In any other mode it changes nothing.
    pub fn brighten(&self, night: &mut Night, s: f64) {
        let Some(daylight) = self.0.as_ref().map(|dawn| dawn.daylight(s)) else { return };
        let mut since = 0.0;
        for hour in &HOURS {
            let share = smooth_between(since, hour.daylight, daylight) as f32;
            night.horizon = night.horizon.lerp(hour.horizon, share);
            night.zenith = night.zenith.lerp(hour.zenith, share);
            night.from_below = night.from_below.lerp(hour.from_below, share);
            night.from_above = night.from_above.lerp(hour.from_above, share);
            night.moon = night.moon.lerp(hour.moon * (1.0 - 0.4 * night.overcast), share);
            since = hour.daylight;
        }
        night.daylight = daylight as f32;
        night.haze *= 1.0.lerp(MORNING_HAZE, night.daylight);
    }
}

#[cfg(test)]
mod tests {
    use course::CourseId;
    use sim::Setup;

    use super::*;

    #[test]
    fn the_sky_starts_as_the_night_and_brightens_with_no_jump_until_the_finish() {
        let setup = Setup::new(CourseId::Freeway("sunrise".parse().unwrap()), Mode::Dawn);
        let dawn = Dawn::on(&setup.build_course(), setup.terms).unwrap();
        let (finish, race, dark) = (dawn.finish(), DawnRace(Some(dawn)), Vec3::splat(0.02));
        let sky = |race: &DawnRace, s: f64| {
            let mut night = Night { horizon: dark, zenith: dark, ..default() };
            race.brighten(&mut night, s);
            (night.horizon + night.zenith).element_sum()
        };
        let along: Vec<f32> =
            (0..=200).map(|i| sky(&race, finish * f64::from(i) / 200.0)).collect();
        assert_eq!(along[0], sky(&DawnRace(None), finish));
        assert!(along.array_windows().all(|[a, b]| (-1e-6..0.04).contains(&(b - a))));
        assert!(along[200] > 10.0 * along[0] && sky(&race, 2.0 * finish) == along[200]);
    }
}
