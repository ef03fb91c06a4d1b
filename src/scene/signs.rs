//! This module draws the faces of direction signs, billboards, braking boards and banners.

use bevy::prelude::*;
use course::{Piece, SignStyle};

use super::decal::{DecalPlane, Ink};

const GREEN: Ink = Ink::paint(Vec3::new(0.012, 0.20, 0.095));
const BLACK: Ink = Ink::paint(Vec3::splat(0.004));
const WHITE: Ink = Ink::paint(Vec3::new(1.5, 1.6, 1.5));

pub fn faces(piece: &Piece) -> road::Mesh {
    let mut mesh = road::Mesh::near(piece.segment.curve().start);
    for sign in &piece.signs {
        let frame = piece.segment.frame(sign.s);
        let plane = DecalPlane {
            centre: frame.point(sign.centre.x, sign.centre.y),
            right: frame.right,
            up: frame.up,
        };
        let half = sign.size.as_vec2() / 2.0;
        match sign.style {
            SignStyle::Direction { arrow, note } => {
                plane.fill_box(&mut mesh, half, 0.25, GREEN);
                plane.outline_box(&mut mesh, half - 0.16, 0.2, 0.08, WHITE);
                plane.text(
                    &mut mesh,
                    &sign.text,
                    Vec2::Y * 0.65,
                    Vec2::new(1.72 * half.x, 1.25),
                    WHITE,
                );
                let way = arrow.sign() as f32;
                plane.text(
                    &mut mesh,
                    arrow.pick(["↖", "↗"]),
                    Vec2::new(2.1 * way, -0.7),
                    Vec2::splat(1.7),
                    WHITE,
                );
                plane.text(
                    &mut mesh,
                    note,
                    Vec2::new(-0.5 * way, -0.7),
                    Vec2::new(half.x, 1.0),
                    WHITE,
                );
            }
            SignStyle::Route => {
                plane.fill_box(&mut mesh, half, 0.25, GREEN);
                plane.outline_box(&mut mesh, half - 0.12, 0.2, 0.06, WHITE);
                for (line, text) in sign.text.lines().enumerate() {
                    let (height, ink) = if line == 0 {
                        (1.35, WHITE)
                    } else {
                        (0.8, Ink { opacity: 0.4, ..WHITE })
                    };
                    let at = Vec2::Y * (half.y - 0.95 - 1.05 * line as f32);
                    plane.text(&mut mesh, text, at, Vec2::new(1.8 * half.x, height), ink);
                }
            }
            SignStyle::Board => {
                plane.fill_box(&mut mesh, half, 0.08, Ink::paint(Vec3::splat(0.95)));
                plane.text(
                    &mut mesh,
                    &sign.text,
                    Vec2::ZERO,
                    2.0 * half * Vec2::new(0.86, 1.0),
                    BLACK,
                );
            }
            SignStyle::Banner { chequered } => {
                let square = half.y / 2.0;
                let squares = (0..4).flat_map(|column| (0..4).map(move |row| (column, row)));
                for (column, row) in
                    squares.filter(|(column, row)| chequered && (column + row) % 2 == 0)
                {
                    for side in [-1.0, 1.0] {
                        let x = side * (half.x - (column as f32 + 0.5) * square);
                        let y = (row as f32 + 0.5) * square - half.y;
                        let centre =
                            plane.centre + plane.right * f64::from(x) + plane.up * f64::from(y);
                        DecalPlane { centre, ..plane }.fill_box(
                            &mut mesh,
                            Vec2::splat(square / 2.0),
                            0.0,
                            WHITE,
                        );
                    }
                }
                let room = Vec2::new(2.0 * (half.x - half.y * 2.3).max(0.5), 1.5 * half.y);
                plane.text(&mut mesh, &on_a_banner(&sign.text), Vec2::ZERO, room, WHITE);
            }
            SignStyle::Neon(colour) => {
                let tube = Ink::light(colour * 3.0 + 0.25);
                plane.outline_box(
                    &mut mesh,
                    half - 0.5,
                    0.7,
                    0.7,
                    Ink { feather: 0.9, ..Ink::light(colour * 0.35) },
                );
                plane.outline_box(&mut mesh, half - 0.5, 0.7, 0.16, tube);
                plane.text(&mut mesh, &sign.text, Vec2::ZERO, Vec2::new(1.6 * half.x, 3.8), tube);
            }
        }
    }
    mesh
}

/// A track's name may be in any script, but the atlas of letters has only Latin ones.
fn on_a_banner(text: &str) -> String {
    let plain = text.chars().all(|letter| letter.is_ascii_alphanumeric() || " -_".contains(letter));
    if plain { text.to_ascii_uppercase() } else { "NIGHTLANE".to_owned() }
}
