//! The buildings that line a road, a bay at a time: a full grandstand, garages, and a town's houses.

use glam::{DVec3, Vec3};
use land::Dice;
use road::{Mesh, Side};

use super::{
    Glow,
    fittings::{DARK_METAL, STEEL, glowing},
};
use crate::{
    Course, Piece, Place, Role,
    furnish::{Building, Fixture},
};

const ROWS: u8 = 9;
const SEATS: u8 = 22;
/// Metres back, and metres up, from one row to the next.
const ROW_DEPTH: f64 = 1.25;
const ROW_RISE: f64 = 0.8;
const COATS: [Vec3; 6] = [
    Vec3::new(0.75, 0.12, 0.1),
    Vec3::new(0.8, 0.78, 0.75),
    Vec3::new(0.12, 0.28, 0.7),
    Vec3::new(0.85, 0.55, 0.1),
    Vec3::new(0.12, 0.12, 0.15),
    Vec3::new(0.3, 0.3, 0.36),
];
const SKINS: [Vec3; 3] =
    [Vec3::new(0.7, 0.48, 0.36), Vec3::new(0.45, 0.28, 0.18), Vec3::new(0.22, 0.13, 0.09)];
const TEAMS: [Vec3; 4] = [
    Vec3::new(1.0, 0.08, 0.55),
    Vec3::new(0.05, 0.7, 1.0),
    Vec3::new(1.0, 0.5, 0.05),
    Vec3::new(0.2, 1.0, 0.45),
];
const PLASTER: [Vec3; 4] = [
    Vec3::new(0.55, 0.47, 0.36),
    Vec3::new(0.5, 0.27, 0.2),
    Vec3::new(0.3, 0.38, 0.42),
    Vec3::new(0.56, 0.55, 0.5),
];
const SLATE: [f32; 4] = [0.13, 0.09, 0.09, 0.0];
const WARM: Vec3 = Vec3::new(1.0, 0.78, 0.5);

/// A line along a bay, in metres back from the wall and up from the road.
#[derive(Clone, Copy)]
struct Edge {
    back: f64,
    up: f64,
}

fn edge(back: f64, up: f64) -> Edge {
    Edge { back, up }
}

/// One end of a bay.
#[derive(Clone, Copy)]
struct End {
    /// The foot of the road's wall.
    foot: DVec3,
    /// The direction away from the road.
    away: DVec3,
}

/// One bay of a building. A place in it is a share of its length, metres back and metres up.
struct Bay<'a> {
    mesh: &'a mut Mesh,
    dice: Dice,
    side: Side,
    ends: [End; 2],
}

pub(super) fn build(
    course: &Course,
    piece: &Piece,
    side: Side,
    s: f64,
    kind: Building,
    mesh: &mut Mesh,
    glows: &mut Vec<Glow>,
) {
    let end = |s: f64| {
        let main = (piece.role == Role::Main).then(|| course.piece(Place { branch: side, s }));
        let segment = &main.as_deref().unwrap_or(piece).segment;
        let (frame, beyond) = (segment.frame(s), (segment.on_own_lap(s) - segment.end()).max(0.0));
        let foot = frame.point(side.pick(segment.edges(s).walls), 0.0) + frame.forward * beyond;
        End { foot, away: frame.right.with_y(0.0) * side.sign() }
    };
    let dice = course.seed().of("bay").at(s as i64).at(side as i64).dice();
    let mut bay = Bay { mesh, dice, side, ends: [s, s + Fixture::BUILDING.x].map(end) };
    match kind {
        Building::Stand => bay.stand(glows),
        Building::Garage => bay.garage(glows),
        Building::House => bay.house(glows),
    }
}

impl Bay<'_> {
    fn at(&self, along: f64, back: f64, up: f64) -> DVec3 {
        let [from, to] = self.ends.map(|End { foot, away }| foot + away * back);
        from.lerp(to, along) + DVec3::Y * up
    }

    /// Adds a face between two edges, which looks toward the road or upward.
    fn panel(&mut self, along: [f64; 2], low: Edge, high: Edge, finish: [f32; 4]) {
        let [a, b] = self.side.pick([along, [along[1], along[0]]]);
        let corners = [(a, low), (b, low), (b, high), (a, high)];
        self.mesh.face(corners.map(|(along, edge)| self.at(along, edge.back, edge.up)), finish);
    }

    /// Adds a box as long as the bay, between two opposite edges.
    fn slab(&mut self, from: Edge, to: Edge, finish: [f32; 4]) {
        let ends = [0.0, 1.0]
            .map(|along| self.at(along, (from.back + to.back) / 2.0, (from.up + to.up) / 2.0));
        self.mesh.bar(ends, DVec3::Y, [to.up - from.up, to.back - from.back], finish);
    }

    fn stand(&mut self, glows: &mut Vec<Glow>) {
        let (front, floor) = (3.0, 1.8);
        for row in (0..ROWS).map(f64::from) {
            let (back, up) = (front + row * ROW_DEPTH, floor + row * ROW_RISE);
            self.slab(edge(back, -3.0), edge(back + ROW_DEPTH, up), [0.07, 0.07, 0.09, 0.0]);
            // The first seat of each bay is its aisle.
            for seat in (1..SEATS).map(f64::from) {
                if self.dice.chance(0.8) {
                    self.spectator((seat + 0.5) / f64::from(SEATS), back + 0.5, up);
                }
            }
        }
        let rear = front + f64::from(ROWS) * ROW_DEPTH;
        self.slab(edge(rear, -3.0), edge(rear + 0.4, 13.0), [0.06, 0.06, 0.08, 0.0]);
        self.slab(edge(front - 0.5, 13.0), edge(rear + 0.4, 13.4), [0.14, 0.14, 0.18, 0.0]);
        self.panel(
            [0.0, 1.0],
            edge(front - 0.55, 12.9),
            edge(front - 0.55, 13.2),
            glowing(TEAMS[1], 2.5),
        );
        self.panel(
            [0.04, 0.96],
            edge(front - 0.05, 1.45),
            edge(front - 0.05, 1.7),
            glowing(TEAMS[0], 2.0),
        );
        let brace = [self.at(0.0, rear, 9.0), self.at(0.0, front + 2.0, 13.0)];
        self.mesh.bar(brace, DVec3::Y, [0.25; 2], STEEL);
        glows.push(Glow {
            position: self.at(0.5, front + 4.0, 12.6),
            foot: None,
            colour: WARM * 0.7,
            radius: 2.6,
        });
    }

    /// A spectator is two cards, turned half toward the cars that are coming. The stand's own lamps light them.
    fn spectator(&mut self, along: f64, back: f64, floor: f64) {
        let (height, coat, skin) =
            (self.dice.between(0.75, 1.15), self.dice.pick(&COATS), self.dice.pick(&SKINS));
        let (centre, across) = (
            self.at(along, back, floor),
            self.at(along + 0.045, back - 0.7, floor) - self.at(along, back, floor),
        );
        let light = self.dice.between(0.1, 0.3) as f32;
        for (half, from, to, colour) in
            [([0.24, 0.19], 0.0, height, coat), ([0.08, 0.11], height + 0.02, height + 0.27, skin)]
        {
            let [foot, top] = half.map(|half| across * half * -self.side.sign());
            let [low, high] = [from, to].map(|up| centre + DVec3::Y * up);
            self.mesh
                .face([low - foot, low + foot, high + top, high - top], glowing(colour, light));
        }
    }

    /// A house has two or three storeys under a pitched roof, and some have a shop below.
    fn house(&mut self, glows: &mut Vec<Glow>) {
        let (front, storeys) = (self.dice.between(3.0, 5.5), self.dice.pick(&[2_u8, 2, 3]));
        let (from, to) = (self.dice.between(0.03, 0.14), self.dice.between(0.8, 0.97));
        let (rear, eaves) = (front + 8.0, 0.6 + 3.0 * f64::from(storeys));
        let plan = |bay: &Self, inset: f64, jut: f64, up: f64| {
            let [a, b] = bay.side.pick([[from - jut, to + jut], [to + jut, from - jut]]);
            [(a, front + inset), (b, front + inset), (b, rear - inset), (a, rear - inset)]
                .map(|(along, back)| bay.at(along, back, up))
        };
        let plaster = self.dice.pick(&PLASTER).extend(0.0).to_array();
        self.mesh.solid(plan(self, 0.0, 0.0, -6.0), plan(self, 0.0, 0.0, eaves), plaster);
        self.mesh.solid(plan(self, -0.5, 0.02, eaves), plan(self, 3.95, 0.02, eaves + 3.2), SLATE);

        let (face, shop) = (front - 0.04, self.dice.chance(0.3));
        for up in (0..storeys).map(|storey| 1.2 + 3.0 * f64::from(storey)) {
            for across in [0.14, 0.38, 0.62, 0.86].into_iter().filter(|_| !shop || up > 2.0) {
                let (middle, glass) = (from + (to - from) * across, self.glass());
                self.panel(
                    [middle - 0.035, middle + 0.035],
                    edge(face, up),
                    edge(face, up + 1.5),
                    glass,
                );
            }
            // These windows are in the gable that the car drives toward.
            for back in [front + 1.6, front + 5.2] {
                let [a, b] = self.side.pick([[back + 1.2, back], [back, back + 1.2]]);
                let corners = [(a, up), (b, up), (b, up + 1.5), (a, up + 1.5)];
                let (corners, glass) =
                    (corners.map(|(back, up)| self.at(from - 0.004, back, up)), self.glass());
                self.mesh.face(corners, glass);
            }
        }
        if shop {
            let team = self.dice.pick(&TEAMS);
            self.panel(
                [from + 0.06, to - 0.06],
                edge(face, 0.7),
                edge(face, 2.6),
                glowing(WARM, 0.7),
            );
            self.panel(
                [from + 0.06, to - 0.06],
                edge(face, 2.9),
                edge(face, 3.3),
                glowing(team, 2.2),
            );
            let at = |up: f64| self.at(0.5, front - 0.5, up);
            glows.push(Glow {
                position: at(3.1),
                foot: Some(at(0.0)),
                colour: team * 0.3,
                radius: 3.6,
            });
        }
    }

    fn glass(&mut self) -> [f32; 4] {
        let lit = self.dice.between(0.5, 1.4) as f32;
        if self.dice.chance(0.55) { glowing(Vec3::new(1.0, 0.62, 0.26), lit) } else { DARK_METAL }
    }

    fn garage(&mut self, glows: &mut Vec<Glow>) {
        let (front, rear) = (7.0, Fixture::BUILDING.y - 1.0);
        self.slab(edge(0.6, -3.0), edge(front, -0.05), [0.16, 0.16, 0.17, 0.0]);
        self.slab(edge(front, -3.0), edge(rear, 8.6), [0.11, 0.115, 0.14, 0.0]);
        self.slab(edge(front - 2.2, 4.5), edge(front, 4.8), DARK_METAL);
        self.slab(edge(front - 1.2, 8.6), edge(rear, 8.9), DARK_METAL);
        let face = front - 0.04;
        for door in [[0.06, 0.46], [0.54, 0.94]] {
            let (open, team) = (self.dice.chance(0.7), self.dice.pick(&TEAMS));
            // An open garage is lit from its ceiling, and a shut one has slats.
            for band in (0..6).map(f64::from) {
                let depth = (0.05 + 0.02 * band * band) as f32;
                let finish = if open { glowing(WARM.lerp(team, 0.35), depth) } else { STEEL };
                let top = 0.6 * band + if open { 0.6 } else { 0.52 };
                self.panel(door, edge(face, 0.6 * band), edge(face, top), finish);
            }
            self.panel(door, edge(front - 2.25, 4.4), edge(front - 2.25, 4.9), glowing(team, 2.0));
            let at = |up: f64| self.at((door[0] + door[1]) / 2.0, front - 2.6, up);
            glows.push(Glow {
                position: at(4.6),
                foot: Some(at(0.0)),
                colour: team * 0.2,
                radius: 3.4,
            });
        }
        for pane in (0..6).map(|pane| f64::from(pane) / 6.0) {
            let lit = self.dice.between(0.02, 0.22) as f32;
            self.panel(
                [pane + 0.012, pane + 0.155],
                edge(face, 5.6),
                edge(face, 7.9),
                glowing(Vec3::new(0.55, 0.75, 1.0), lit),
            );
        }
    }
}
