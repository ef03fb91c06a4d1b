//! The date and the time of day. Races are timed in ticks, and never by this clock.

use jiff::{Timestamp, Zoned, tz::TimeZone};

pub fn now() -> Timestamp {
    Timestamp::now()
}

/// Gives a moment in the player's own time zone.
pub fn local(moment: Timestamp) -> Zoned {
    moment.to_zoned(TimeZone::system())
}
