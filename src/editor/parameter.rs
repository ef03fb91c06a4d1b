//! The numbers that are stepped up and down, or typed.

use std::ops::RangeInclusive;

use course::{
    District,
    track::{Design, Point},
};

use super::{Editor, edits};
use crate::failure::Failure;
use crate::format::{self, Units, capitalised};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    Height,
    Width,
    Bank,
    Reach,
    District,
    Scenery,
    Laps,
}

impl Parameter {
    pub fn name(self) -> &'static str {
        match self {
            Parameter::Height => "Height",
            Parameter::Width => "Width",
            Parameter::Bank => "Banking",
            Parameter::Reach => "Soft reach",
            Parameter::District => "District",
            Parameter::Scenery => "Scenery",
            Parameter::Laps => "Laps",
        }
    }

    pub fn purpose(self) -> &'static str {
        match self {
            Parameter::Height => "How high the road is here",
            Parameter::Width => "The room between the walls here",
            Parameter::Bank => "How far the road leans, to the right or the left",
            Parameter::Reach => "How far along the road an edit brings other points with it",
            Parameter::District => "The country that the track stands in",
            Parameter::Scenery => "Each number has its own land, buildings and weather",
            Parameter::Laps => "The length of a time trial",
        }
    }

    /// Gives how much of its stored value makes one of the units that the player sees.
    pub fn unit(self, units: Units) -> f64 {
        match self {
            Parameter::Height | Parameter::Width | Parameter::Reach => units.short().metres,
            _ => 1.0,
        }
    }

    /// Reads a number that was typed in the player's units.
    pub fn parse(self, text: &str, units: Units) -> Result<f64, Failure> {
        let (unit, range) = (self.unit(units), self.range());
        // The limits are rounded as the values are, so that any value that is shown can be typed.
        let [least, most] =
            [range.start(), range.end()].map(|end| (10.0 * end / unit).round() / 10.0);
        let typed = content::table::number(text).filter(|typed| (least..=most).contains(typed));
        let refusal = || Failure::new(format_args!("give a number from {least} to {most}"));
        Ok(unit * typed.ok_or_else(refusal)?)
    }

    fn range(self) -> RangeInclusive<f64> {
        match self {
            Parameter::Height => Point::HEIGHT,
            Parameter::Width => Point::WIDTH,
            Parameter::Bank => Point::BANK,
            Parameter::Reach => 0.0..=5000.0,
            Parameter::District => 0.0..=(District::ALL.len() - 1) as f64,
            Parameter::Scenery => 0.0..=u32::MAX.into(),
            Parameter::Laps => 1.0..=Design::MOST_LAPS.into(),
        }
    }

    /// It has no value while it has nothing to act on.
    pub fn value(self, editor: &Editor) -> Option<f64> {
        let (design, point) = (editor.document.design(), editor.document.selected_point());
        Some(match self {
            Parameter::Height => point?.at.y,
            Parameter::Width => point?.width,
            Parameter::Bank => point?.bank,
            Parameter::Reach => editor.reach,
            Parameter::District => {
                District::ALL.iter().position(|one| *one == design.district)? as f64
            }
            Parameter::Scenery => design.scenery.into(),
            Parameter::Laps => Some(design.laps).filter(|_| design.closed)?.into(),
        })
    }

    pub fn words(self, value: f64, units: Units) -> String {
        let short = (value * 10.0).round() / 10.0 + 0.0;
        match self {
            Parameter::Reach if value == 0.0 => "Off".into(),
            Parameter::Height | Parameter::Width | Parameter::Reach => format::length(units, value),
            Parameter::Bank if short == 0.0 => "Level".into(),
            Parameter::Bank => {
                format!("{}° {}", short.abs(), if value < 0.0 { "left" } else { "right" })
            }
            Parameter::District => capitalised(District::ALL[value as usize].name()),
            Parameter::Scenery | Parameter::Laps => value.to_string(),
        }
    }

    pub fn turn(self, editor: &mut Editor, steps: i8) {
        let Some(value) = self.value(editor) else { return };
        let step = self.unit(editor.units) * if self == Parameter::Reach { 50.0 } else { 1.0 };
        let turned = ((value / step).round() + f64::from(steps)) * step;
        let count = District::ALL.len() as f64;
        self.set(
            editor,
            if self == Parameter::District { turned.rem_euclid(count) } else { turned },
        );
    }

    pub fn set(self, editor: &mut Editor, value: f64) {
        let Some(old) = self.value(editor) else { return };
        let (value, reach) =
            (value.clamp(*self.range().start(), *self.range().end()), editor.reach);
        let document = &mut editor.document;
        let field: fn(&mut Point) -> &mut f64 = match self {
            Parameter::Height => |point| &mut point.at.y,
            Parameter::Width => |point| &mut point.width,
            Parameter::Bank => |point| &mut point.bank,
            Parameter::Reach => return editor.reach = value,
            Parameter::District => {
                return document.edit(|design, _| design.district = District::ALL[value as usize]);
            }
            Parameter::Scenery => return document.edit(|design, _| design.scenery = value as u32),
            Parameter::Laps => return document.edit(|design, _| design.laps = value as u8),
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
