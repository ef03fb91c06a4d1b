//! Finds where a road has a roof: its own tunnel, or another road's deck.

use content::steps::Budget;
use road::Kind;

use super::{SEGMENTS_PER_STEP, SegmentSite};
use crate::{Cover, CoverKind};

/// The road is checked for a deck overhead at points this many metres apart.
const STEP: f64 = 4.0;

pub(super) async fn find(sites: &[SegmentSite<'_>]) -> Vec<Cover> {
    let mut covers: Vec<Cover> = Vec::new();
    let mut add = |kind: CoverKind, from: f64, to: f64| match covers.last_mut() {
        Some(last) if last.kind == kind && last.span.end >= from => last.span.end = to,
        _ => covers.push(Cover { kind, span: from..to }),
    };
    let mut budget = Budget::new(SEGMENTS_PER_STEP);
    for site in sites {
        budget.spend(1).await;
        let segment = site.segment;
        if segment.kind == Kind::Tunnel {
            add(CoverKind::Tunnel, segment.start, segment.end());
        } else if !site.others.is_empty() && segment.kind != Kind::Loop {
            for s in site.stations(STEP, STEP / 2.0) {
                let point = segment.frame(s).position;
                if site.roads_at(point, 0.6).any(|other| other.height > point.y + 4.0) {
                    add(CoverKind::Deck, s - STEP / 2.0, s + STEP / 2.0);
                }
            }
        }
    }
    covers
}
