//! Reads times of day, and ranges of them.

use super::quantity::DASHES;
use super::spelling::{below_hundred, small};
use super::tokens::Place;
use super::{Expression, Read};
use crate::calendar::Time;

/// Each with the first of the twelve hours that a time in it can mean.
const PERIODS: [(&str, u32); 2] = [("am|a.m", 0), ("pm|p.m|noon", 12)];
const PARTS_OF_DAY: [(&str, u32); 3] =
    [("in the morning|midnight", 0), ("in the afternoon|in the evening", 12), ("at night", 18)];

/// A time, and whether it can be nothing else.
type Clock = (Time, bool);

pub fn read(at: Place<'_>) -> Option<Expression<'_>> {
    let ((start, is_sure), rest) = clock(at)?;
    let range = || {
        let ((end, _), after) = clock(rest.word("to until").or_else(|| rest.word(DASHES))?)
            .filter(|((_, is_sure), _)| *is_sure)?;
        // In "9 to 11 a.m." and "11 to 2 p.m.", the start is the last such hour before the end.
        let start = match end.hour_of_day().filter(|_| start.period.is_none() && start.hour <= 12) {
            Some(last) => start.at_hour_of_day(last + 24 - (last + 12 - start.hour % 12) % 12),
            None => start,
        };
        Some(start.expression(Some(end), after))
    };
    range().or_else(|| is_sure.then(|| start.expression(None, rest)))
}

fn clock(at: Place<'_>) -> Option<Read<'_, Clock>> {
    let offsets =
        [("half past", 30), ("quarter past|a quarter past", 15), ("quarter to|a quarter to", -15)];
    let minutes_past = || {
        let (minutes, rest) = small(at).filter(|(minutes, _)| (1..30).contains(minutes))?;
        Some((minutes as i32, rest.skip("minutes").word("past")?))
    };
    let Some((offset, hour)) = at.look_up(&offsets).or_else(minutes_past) else {
        return plain_clock(at);
    };
    let ((time, _), rest) = plain_clock(hour).filter(|((time, _), rest)| {
        time.minute.is_none() && time.hour <= 12 && !rest.is("% percent million billion")
    })?;
    let time = match u32::try_from(offset) {
        Ok(minute) => Time { minute: Some(minute), ..time },
        Err(_) => time.less_minutes(offset.unsigned_abs()),
    };
    Some(((time, true), rest))
}

fn plain_clock(at: Place<'_>) -> Option<Read<'_, Clock>> {
    let (time, rest) = hour_and_minutes(at)?;
    let on_the_hour = rest.phrase("o'clock|o’clock");
    let rest = on_the_hour.unwrap_or(rest);
    let is_sure = on_the_hour.is_some() || at.next().is(":") && time.minute.is_some();

    let abbreviated = rest.look_up(&PERIODS).map(|(first, end)| {
        (
            first,
            if rest.next().is(".") && rest.text().len() == 1 {
                end.skip_abbreviation_stop()
            } else {
                end
            },
        )
    });
    // "Two in the morning" may count pills.
    let spelt = || {
        rest.look_up(&PARTS_OF_DAY)
            .filter(|_| is_sure || at.previous().is("at until till around about by"))
    };
    Some(match abbreviated.or_else(spelt) {
        Some((first, rest)) => {
            let hour =
                if time.hour > 12 { time.hour } else { first + (time.hour + 24 - first) % 12 };
            ((time.at_hour_of_day(hour), true), rest)
        }
        None => ((time, is_sure), rest),
    })
}

/// 8, 8:30, 8:30:15, 8.30 or "eight thirty".
fn hour_and_minutes(at: Place<'_>) -> Option<Read<'_, Time>> {
    let sixtieths =
        |digits: &str| digits.parse().ok().filter(|&value: &u32| digits.len() == 2 && value < 60);
    let after_colon = |at: Place<'_>| sixtieths(at.joint(":")?.digits()?);
    let (time, rest) = if let Some((hour, minute)) =
        at.digits().and_then(|digits| digits.split_once('.'))
    {
        (
            Time { hour: hour.parse().ok()?, minute: Some(sixtieths(minute)?), ..Time::default() },
            at.next(),
        )
    } else {
        let (hour, mut rest) = small(at)?;
        let mut time = Time { hour, ..Time::default() };
        for field in [&mut time.minute, &mut time.second] {
            *field = after_colon(rest);
            rest = if field.is_some() { rest.next().next() } else { rest };
        }
        match below_hundred(rest).filter(|(minute, _)| at.is_word() && (10..60).contains(minute)) {
            Some((minute, rest)) => (Time { minute: Some(minute), ..time }, rest),
            None => (time, rest),
        }
    };
    (time.hour <= 24).then_some((time, rest))
}
