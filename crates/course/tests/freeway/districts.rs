//! Each district has its own look, and the road and the land agree in all of them.

use std::collections::BTreeSet;

use glam::Vec3Swizzles;
use land::SEA_LEVEL;
use nightlane_course::{District, SignStyle, Weather};
use road::Kind;

use crate::{course, each_route, route, stations};

#[test]
fn all_five_come_in_40_km_and_a_forks_signs_name_two_different_ones() {
    for seed in 0..40 {
        let course = course(seed);
        let routes = ["L", "R"].map(|forks| route(&course, forks, 40_000.0));
        let districts: BTreeSet<District> = routes[0].iter().map(|piece| piece.district).collect();
        assert_eq!(districts.len(), 5, "seed {seed}");
        for (piece, sign) in
            routes[0].iter().flat_map(|piece| piece.signs.iter().map(move |sign| (piece, sign)))
        {
            let SignStyle::Direction { arrow, .. } = sign.style else { continue };
            let [taken, other] = [arrow, arrow.other()]
                .map(|branch| course.piece(nightlane_course::Place { branch, s: sign.s + 900.0 }));
            assert!(
                *taken.place_name == sign.text
                    && taken.district != other.district
                    && taken.district != piece.district
            );
        }
    }
}

#[test]
fn no_tunnel_or_bridge_is_short_and_the_road_stays_above_the_sea() {
    each_route(60, 40_000.0, |name, pieces| {
        let covers = pieces
            .iter()
            .flat_map(|piece| &piece.covers)
            .filter(|cover| cover.kind == nightlane_course::CoverKind::Tunnel);
        for cover in covers {
            assert!(cover.span.end - cover.span.start >= 200.0, "{name}: {cover:?}");
        }
        let raised = |kind: Kind| matches!(kind, Kind::Bridge | Kind::Overpass);
        let runs: Vec<_> =
            pieces.chunk_by(|a, b| raised(a.segment.kind) == raised(b.segment.kind)).collect();
        for run in runs[..runs.len() - 1]
            .iter()
            .filter(|run| run.iter().any(|piece| piece.segment.kind == Kind::Bridge))
        {
            assert!(
                run[run.len() - 1].segment.end() - run[0].segment.start >= 120.0,
                "{name} at {}",
                run[0].segment.start
            );
        }
        assert!(
            pieces.iter().all(|piece| piece.segment.curve().start.y > SEA_LEVEL + 3.0),
            "{name}"
        );
    });
}

#[test]
fn the_ground_is_never_above_an_open_road_and_never_far_below_one_that_has_no_piers() {
    for seed in 0..16 {
        let course = course(seed);
        for piece in route(&course, ["LR", "RL"][seed % 2], 40_000.0) {
            let ground = course.ground(piece.segment.curve().start, 140.0);
            for (s, _) in stations(std::slice::from_ref(&piece), 10) {
                for edge in
                    piece.segment.edges(s).walls.map(|wall| piece.segment.frame(s).point(wall, 0.0))
                {
                    let over = ground.height(edge) - edge.y;
                    match piece.segment.kind {
                        Kind::Tunnel => assert!(
                            ground.land.height(edge.xz()) > edge.y + 8.0,
                            "seed {seed} at {s}"
                        ),
                        Kind::Bridge | Kind::Overpass => assert!(over < 0.0, "seed {seed} at {s}"),
                        _ => assert!((-4.0..0.0).contains(&over), "seed {seed} at {s}: {over}"),
                    }
                }
            }
        }
    }
}

/// What the land beside a district's trunks is like.
#[derive(Debug)]
struct Landscape {
    water_share: f64,
    highest: f64,
    cliff_share: f64,
}

#[test]
fn the_harbour_has_water_the_mountains_peaks_and_the_canyon_cliffs() {
    for seed in 0..8 {
        let course = course(seed);
        let landscape = |district: District| {
            let pieces = route(&course, "L", 40_000.0);
            let mut sections: Vec<Vec<f64>> = Vec::new();
            for piece in pieces
                .iter()
                .filter(|piece| piece.district == district && piece.segment.branch.is_none())
            {
                let centre = piece.segment.curve().start;
                let land = course.land(centre, 1700.0);
                sections.push(
                    (-100..100)
                        .map(|i| land.height(centre.xz() + glam::DVec2::X * 16.0 * f64::from(i)))
                        .collect(),
                );
            }
            let (all, steps) =
                (sections.concat(), sections.iter().flat_map(|section| section.windows(2)));
            let share = |count: usize| count as f64 / all.len() as f64;
            let cliffs = share(steps.filter(|pair| (pair[0] - pair[1]).abs() > 16.0).count());
            Landscape {
                water_share: share(all.iter().filter(|height| **height < SEA_LEVEL).count()),
                highest: all.iter().copied().fold(0.0, f64::max),
                cliff_share: cliffs,
            }
        };
        let [downtown, harbour, mountains, canyon, outskirts] = District::ALL.map(landscape);
        assert!(
            harbour.water_share > 0.3 && downtown.water_share < 0.1 && mountains.highest > 400.0,
            "seed {seed}: {harbour:?} {downtown:?} {mountains:?}"
        );
        assert!(
            canyon.cliff_share > 0.04 && canyon.cliff_share > 3.0 * outskirts.cliff_share,
            "seed {seed}: {canyon:?} {outskirts:?}"
        );
    }
}

#[test]
fn the_land_is_the_same_from_wherever_it_is_asked() {
    let course = course("same");
    for piece in route(&course, "R", 30_000.0).iter().step_by(7) {
        let at = piece.segment.frame(piece.segment.start).point(300.0, 0.0);
        let from_afar = course.land(at + glam::DVec3::Z * 1900.0, 2000.0);
        assert_eq!(course.land(at, 0.0).height(at.xz()), from_afar.height(at.xz()));
    }
}

#[test]
fn seeds_have_every_weather() {
    let weathers: Vec<Weather> = (0..20).map(|seed| course(seed).weather()).collect();
    assert!(
        [Weather::Clear, Weather::Mist, Weather::Rain]
            .iter()
            .all(|weather| weathers.contains(weather))
    );
}
