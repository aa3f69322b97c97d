//! Dates as seconds since 1970, in UTC.

const DAY: i64 = 86_400;
/// The years that have four digits.
const YEARS: std::ops::RangeInclusive<i64> = 1000..=9999;

/// Reads a date that starts with its year, as in `20240131T120000Z`, `2024-01-31 20:00+08:00` or
/// `2024年1月31日`. Any other order is ambiguous. With no zone it is taken for UTC.
pub fn parse(text: &str) -> Option<i64> {
    let (text, offset) = without_zone(text.trim())?;
    let mut fields = Vec::with_capacity(7);
    for run in text.split(|c| "-/.:T 年月日时分秒".contains(c)).filter(|run| !run.is_empty())
    {
        let widths: &[usize] = match (fields.len(), run.len()) {
            _ if !run.bytes().all(|byte| byte.is_ascii_digit()) => return None,
            (0, 4) => &[4],
            (0, 8) => &[4, 2, 2],
            (3, 4) => &[2, 2],
            (3, 6) => &[2, 2, 2],
            (1..=5, 1) => &[1],
            (1..=5, 2) => &[2],
            // A fraction of a second.
            (6, _) => &[],
            _ => return None,
        };
        let mut rest = run;
        for &width in widths {
            let (field, after) = rest.split_at(width);
            fields.push(field.parse::<i64>().ok()?);
            rest = after;
        }
    }
    let (&[year, month, day], time) = fields.split_first_chunk()?;
    let [hour, minute, second] = [0, 1, 2].map(|at| time.get(at).copied().unwrap_or(0));
    let is_real = (1..=12).contains(&month)
        && (1..=days_in(year, month)).contains(&day)
        && hour < 24
        && minute < 60
        && second <= 60;
    if !is_real {
        return None;
    }
    let days =
        days_before(year) + (1..month).map(|month| days_in(year, month)).sum::<i64>() + day - 1;
    let seconds = days * DAY + hour * 3600 + minute * 60 + second - offset;
    YEARS.contains(&fields_of(seconds)[0]).then_some(seconds)
}

/// As TMX writes a date: `20240131T120000Z`.
pub fn to_tmx(seconds: i64) -> String {
    let [year, month, day, hour, minute, second] = fields_of(seconds);
    format!("{year}{month:02}{day:02}T{hour:02}{minute:02}{second:02}Z")
}

/// The day alone: `2024-01-31`.
pub fn to_day(seconds: i64) -> String {
    let [year, month, day, ..] = fields_of(seconds);
    format!("{year}-{month:02}-{day:02}")
}

/// The rest of a date, and how many seconds its zone is ahead.
fn without_zone(text: &str) -> Option<(&str, i64)> {
    let time = text.find(['T', ':']).unwrap_or(text.len());
    let Some(sign) = text[time..].find(['+', '-']).map(|at| time + at) else {
        return Some((text.trim_end_matches("UTC").trim_end_matches(['Z', 'z']), 0));
    };
    let digits = text[sign + 1..].replace(':', "");
    let number = i64::from(digits.parse::<u16>().ok()?);
    let minutes = if digits.len() <= 2 { number * 60 } else { number / 100 * 60 + number % 100 };
    Some((&text[..sign], if text[sign..].starts_with('-') { -60 } else { 60 } * minutes))
}

fn fields_of(seconds: i64) -> [i64; 6] {
    let (mut days, time) = (seconds.div_euclid(DAY), seconds.rem_euclid(DAY));
    // At the mean length of a year, this is at most two too many.
    let mut year = 1971 + (days * 400).div_euclid(146_097);
    while days_before(year) > days {
        year -= 1;
    }
    days -= days_before(year);
    let mut month = 1;
    while days >= days_in(year, month) {
        days -= days_in(year, month);
        month += 1;
    }
    [year, month, days + 1, time / 3600, time / 60 % 60, time % 60]
}

/// From the start of 1970 to that of a year.
fn days_before(year: i64) -> i64 {
    let leap_days = |last: i64| last / 4 - last / 100 + last / 400;
    365 * (year - 1970) + leap_days(year - 1) - leap_days(1969)
}

fn days_in(year: i64, month: i64) -> i64 {
    match month {
        2 => days_before(year + 1) - days_before(year) - 337,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_date_is_read_only_if_it_is_real_and_unambiguous() {
        for noon in [
            "20240229T120000Z",
            "2024-02-29T12:00:00.123Z",
            "2024-02-29 20:00 +08:00",
            "20240229T0630-0530",
            "2024/2/29 12:00",
            "2024年2月29日 12时",
        ] {
            assert_eq!(parse(noon), Some(1_709_208_000), "{noon}");
        }
        for wrong in [
            "",
            "01/02/2024",
            "2023-02-29",
            "2024-13-01",
            "2024-01-01 3:00 PM",
            "45351",
            "00000000T000000Z",
        ] {
            assert_eq!(parse(wrong), None, "{wrong}");
        }
    }

    #[test]
    fn any_time_is_read_as_it_was_written() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let seconds = rng.i64(days_before(1000) * DAY..days_before(10_000) * DAY);
            assert_eq!(parse(&to_tmx(seconds)), Some(seconds));
        }
        assert_eq!(to_day(-1), "1969-12-31");
    }
}
