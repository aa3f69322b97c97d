//! Writes times of day.

use crate::calendar::Time;
use crate::features::Features;

/// The time, and the preposition that makes it an adverbial.
pub fn write(node: &dyn Features) -> Option<(String, &'static str)> {
    let is_hour = |time: Time| {
        time.period.is_none() && time.minute.is_none() && (1..=12).contains(&time.hour)
    };
    let one = |time: Time| match (time.period, time.minute) {
        (Some(period), minute) => {
            let clock = if minute.is_some() { time.digital() } else { time.hour.to_string() };
            format!("{clock} {}", if period == "am" { "a.m." } else { "p.m." })
        }
        _ => time.digital(),
    };
    Some(match Time::of(node)? {
        (time, None) if is_hour(time) => (format!("{} o'clock", time.hour), "at"),
        (time, None) => (one(time), "at"),
        (start, Some(end)) if is_hour(start) && is_hour(end) => {
            (format!("{} to {} o'clock", start.hour, end.hour), "from")
        }
        (start, Some(end)) => (format!("{} to {}", one(start), one(end)), "from"),
    })
}
