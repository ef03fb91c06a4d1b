//! The Daily: one freeway for everyone, which changes at midnight UTC.

use course::CourseId;
use jiff::{Timestamp, civil::Date, tz::Offset};

const PREFIX: &str = "daily ";

/// The Daily's course at a time, given in seconds since 1970 began in UTC. A time beyond the
/// years -9999 to 9999 gets the course of the nearest day within them.
pub fn daily_course(unix_seconds: i64) -> CourseId {
    let nearest = if unix_seconds < 0 { Timestamp::MIN } else { Timestamp::MAX };
    let time = Timestamp::from_second(unix_seconds).unwrap_or(nearest);
    let date = Offset::UTC.to_datetime(time).date();
    CourseId::Freeway(format!("{PREFIX}{date}").parse().expect("a date is a valid seed"))
}

/// Whether a course is the Daily of today or of any other day.
pub fn is_daily(course: &CourseId) -> bool {
    let date = course.name().strip_prefix(PREFIX);
    course.is_endless() && date.is_some_and(|date| date.parse::<Date>().is_ok())
}
