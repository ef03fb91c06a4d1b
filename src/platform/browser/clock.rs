//! The date and the time of day. Races are timed in ticks, and never by this clock.

use jiff::{
    Timestamp, Zoned,
    tz::{Offset, TimeZone},
};
use js_sys::Date;

pub fn now() -> Timestamp {
    from_page(Date::now())
}

/// Gives a moment in the player's own time zone.
pub fn local(moment: Timestamp) -> Zoned {
    let minutes_behind = Date::new(&to_page(moment).into()).get_timezone_offset();
    let offset = Offset::from_seconds((-60.0 * minutes_behind) as i32).unwrap_or(Offset::UTC);
    moment.to_zoned(TimeZone::fixed(offset))
}

/// A page counts milliseconds since 1970.
pub(super) fn from_page(milliseconds: f64) -> Timestamp {
    Timestamp::from_millisecond(milliseconds as i64).unwrap_or_default()
}

pub(super) fn to_page(moment: Timestamp) -> f64 {
    moment.as_millisecond() as f64
}
