//! A car's strengths as bars, and the night school's medals as spots.

use bevy::prelude::*;
use run::Medal;
use sim::SchoolEvent;

use crate::{
    menus::Bar,
    ui::theme::{CYAN, DIM, FAINT, Typeface, disc, filling, medal_colour, track},
};

pub fn bars(entity: &mut EntityCommands, face: &Typeface, bars: &[Bar], columns: u16) {
    let (size, gap) = if columns == 1 { (15.0, 9) } else { (13.0, 4) };
    let pair = [GridTrack::auto(), GridTrack::flex(1.0)];
    entity.insert(Node {
        display: Display::Grid,
        grid_template_columns: RepeatedGridTrack::repeat_many(columns, pair),
        align_items: AlignItems::Center,
        column_gap: px(12),
        row_gap: px(gap),
        ..default()
    });
    for Bar { name, share } in bars {
        let (node, colour) = filling(CYAN);
        let filled = (Node { width: percent(100.0 * *share as f32), ..node }, colour);
        entity
            .with_child((face.text(*name, size, 500, DIM), TextLayout::no_wrap()))
            .with_child((track(Val::Auto, 7.0), children![filled]));
    }
}

/// The spots of a tier stand together.
pub fn medals(entity: &mut EntityCommands, medals: &[Option<Medal>]) {
    let all = Node { column_gap: px(12), row_gap: px(8), flex_wrap: FlexWrap::Wrap, ..default() };
    entity.insert(all).with_children(|all| {
        for tier in medals.chunks(SchoolEvent::TIER.into()) {
            let mut group = all.spawn(Node { column_gap: px(3), ..default() });
            for medal in tier {
                // A ring stands for a medal that is not won, which a grey spot could be taken for.
                let (node, paint) = disc(14.0, medal.map_or(Color::NONE, medal_colour));
                let rim = BorderColor::all(medal.map_or(FAINT, medal_colour));
                group.with_child((Node { border: px(2).into(), ..node }, paint, rim));
            }
        }
    });
}
