//! What is written over the picture.

pub mod cards;
mod gauges;
mod rivals;
mod style;

use bevy::prelude::*;

use crate::{play::Stage, scene::Chase};

/// The window that the layout's pixels are measured in. Others scale it.
const DESIGN_SIZE: Vec2 = Vec2::new(1280.0, 720.0);

pub fn plugin(app: &mut App) {
    app.init_resource::<style::Typeface>()
        .add_plugins((gauges::plugin, rivals::plugin))
        .add_systems(Update, fit_to_window.in_set(Stage::Present));
}

/// A race time, to the hundredth of a second.
pub fn clock(seconds: f64) -> String {
    let hundredths = (seconds * 100.0).round() as u64;
    let (minutes, rest) =
        (hundredths / 6000, format!("{:02}.{:02}", hundredths / 100 % 60, hundredths % 100));
    if minutes < 60 {
        format!("{minutes}:{rest}")
    } else {
        format!("{}:{:02}:{rest}", minutes / 60, minutes % 60)
    }
}

fn fit_to_window(camera: Single<&Camera, With<Chase>>, mut scale: ResMut<UiScale>) {
    let fitted =
        camera.logical_viewport_size().map(|size| (size / DESIGN_SIZE).min_element().max(0.25));
    if let Some(fitted) = fitted.filter(|fitted| *fitted != scale.0) {
        scale.0 = fitted;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_clock_carries_when_it_rounds() {
        assert_eq!(
            [0.0, 59.996, 83.25, 3723.5].map(super::clock),
            ["0:00.00", "1:00.00", "1:23.25", "1:02:03.50"]
        );
    }
}
