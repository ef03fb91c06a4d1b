//! The road has enough variety to be worth driving.

use std::collections::BTreeSet;

use nightlane_course::Role;
use road::Kind;

use crate::{course, each_route, route, stations};

#[test]
fn tunnels_overpasses_and_forks_come_in_every_10_km() {
    each_route(150, 50_000.0, |name, pieces| {
        for kind in [Kind::Tunnel, Kind::Overpass, Kind::Fork] {
            let mut last = 0.0;
            for piece in pieces.iter().filter(|piece| piece.segment.kind == kind) {
                let wait = if last == 0.0 { 9_000.0 } else { 12_000.0 };
                assert!(piece.segment.start - last < wait, "{name}: no {kind:?} after {last}");
                last = piece.segment.end();
            }
            assert!(last > 38_000.0, "{name}: no {kind:?} after {last}");
        }
    });
}

#[test]
fn there_are_straights_sweepers_s_bends_and_crests() {
    each_route(60, 20_000.0, |name, pieces| {
        let frames: Vec<_> =
            stations(pieces, 10).map(|(s, piece)| piece.segment.frame(s)).collect();
        let holds = |metres: usize, test: &dyn Fn(f64) -> bool| {
            frames.windows(metres / 10).any(|run| run.iter().all(|frame| test(frame.curvature)))
        };
        assert!(holds(200, &|k| k.abs() < 1e-6), "{name}: no straight");
        assert!(holds(500, &|k| k > 4e-4) || holds(500, &|k| k < -4e-4), "{name}: no sweeper");
        assert!(
            frames.windows(30).any(|run| run[0].curvature * run[29].curvature < -1e-6),
            "{name}: no S-bend"
        );
        assert!(
            frames.windows(50).any(|run| run[0].forward.y > 0.015 && run[49].forward.y < -0.015),
            "{name}: no crest"
        );
    });
}

#[test]
fn bends_tighten_as_difficulty_rises() {
    let tightest = |from: f64, to: f64| -> f64 {
        let peak = |seed| {
            let pieces = route(&course(seed), "L", to);
            let late = pieces.iter().filter(|piece| piece.segment.start >= from);
            late.map(|piece| piece.segment.curve().peak_curvature()).fold(0.0, f64::max)
        };
        (0..40).map(peak).sum()
    };
    assert!(tightest(8_000.0, 11_000.0) > 1.15 * tightest(0.0, 3_000.0));
}

#[test]
fn every_lane_count_and_stacks_two_and_three_high_appear() {
    let (mut lanes, mut decks) = (BTreeSet::new(), BTreeSet::new());
    let course = course("variety");
    for (s, piece) in stations(&route(&course, "LR", 100_000.0), 50) {
        lanes.insert(piece.segment.carriageway(s).1);
    }
    for stretch in course.stretches(0.0..100_000.0) {
        let ways = stretch
            .pieces
            .iter()
            .filter(|piece| piece.role == Role::Deck)
            .map(|piece| piece.id.way);
        decks.insert(ways.collect::<BTreeSet<_>>().len());
    }
    assert_eq!(lanes, BTreeSet::from([2, 3, 4, 5]));
    assert_eq!(decks, BTreeSet::from([0, 1, 2]));
}
