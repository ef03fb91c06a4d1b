//! The numbers that are stepped up and down, or typed.

use std::ops::RangeInclusive;

use course::{
    District,
    track::{Design, Point},
};

use super::{Editor, edits};
use crate::format::capitalised;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dial {
    Height,
    Width,
    Bank,
    Reach,
    District,
    Scenery,
    Laps,
}

impl Dial {
    pub fn name(self) -> &'static str {
        match self {
            Dial::Height => "Height",
            Dial::Width => "Width",
            Dial::Bank => "Banking",
            Dial::Reach => "Soft reach",
            Dial::District => "District",
            Dial::Scenery => "Scenery",
            Dial::Laps => "Laps",
        }
    }

    pub fn purpose(self) -> &'static str {
        match self {
            Dial::Height => "How high the road is here",
            Dial::Width => "The room between the walls here",
            Dial::Bank => "How far the road leans, to the right or the left",
            Dial::Reach => "How far along the road an edit brings other points with it",
            Dial::District => "The country that the track stands in",
            Dial::Scenery => "Each number has its own land, buildings and weather",
            Dial::Laps => "The length of a time trial",
        }
    }

    pub fn range(self) -> RangeInclusive<f64> {
        match self {
            Dial::Height => Point::HEIGHT,
            Dial::Width => Point::WIDTH,
            Dial::Bank => Point::BANK,
            Dial::Reach => 0.0..=5000.0,
            Dial::District => 0.0..=(District::ALL.len() - 1) as f64,
            Dial::Scenery => 0.0..=u32::MAX.into(),
            Dial::Laps => 1.0..=Design::MOST_LAPS.into(),
        }
    }

    /// `None` while it has nothing to act on.
    pub fn value(self, editor: &Editor) -> Option<f64> {
        let (design, point) = (editor.document.design(), editor.document.selected_point());
        Some(match self {
            Dial::Height => point?.at.y,
            Dial::Width => point?.width,
            Dial::Bank => point?.bank,
            Dial::Reach => editor.reach,
            Dial::District => District::ALL.iter().position(|one| *one == design.district)? as f64,
            Dial::Scenery => design.scenery.into(),
            Dial::Laps => Some(design.laps).filter(|_| design.closed)?.into(),
        })
    }

    pub fn words(self, value: f64) -> String {
        let short = (value * 10.0).round() / 10.0 + 0.0;
        match self {
            Dial::Reach if value == 0.0 => "Off".into(),
            Dial::Height | Dial::Width | Dial::Reach => format!("{short} m"),
            Dial::Bank if short == 0.0 => "Level".into(),
            Dial::Bank => {
                format!("{}° {}", short.abs(), if value < 0.0 { "left" } else { "right" })
            }
            Dial::District => capitalised(District::ALL[value as usize].name()),
            Dial::Scenery | Dial::Laps => value.to_string(),
        }
    }

    pub fn turn(self, editor: &mut Editor, steps: i8) {
        let Some(value) = self.value(editor) else { return };
        let step = if self == Dial::Reach { 50.0 } else { 1.0 };
        let turned = ((value / step).round() + f64::from(steps)) * step;
        let count = District::ALL.len() as f64;
        self.set(editor, if self == Dial::District { turned.rem_euclid(count) } else { turned });
    }

    pub fn set(self, editor: &mut Editor, value: f64) {
        let Some(old) = self.value(editor) else { return };
        let (value, reach) =
            (value.clamp(*self.range().start(), *self.range().end()), editor.reach);
        let document = &mut editor.document;
        let field: fn(&mut Point) -> &mut f64 = match self {
            Dial::Height => |point| &mut point.at.y,
            Dial::Width => |point| &mut point.width,
            Dial::Bank => |point| &mut point.bank,
            Dial::Reach => return editor.reach = value,
            Dial::District => {
                return document.edit(|design, _| design.district = District::ALL[value as usize]);
            }
            Dial::Scenery => return document.edit(|design, _| design.scenery = value as u32),
            Dial::Laps => return document.edit(|design, _| design.laps = value as u8),
        };
        document.edit(|design, selected| {
            if let Some(point) = *selected {
                edits::softly(design, point, reach, |near, share| {
                    *field(near) += (value - old) * share
                });
            }
        });
    }
}
