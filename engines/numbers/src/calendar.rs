//! Reads dates and times of day.

use crate::amount::{RANGE_MARKS, amount, digit_string, literal, small};
use crate::expression::{Expression, ends_with_any, starts_with_any};
use std::ops::RangeInclusive;

/// A value, and the text after it.
type Read<'a> = (u32, &'a str);

/// A whole number in `range`, then one of `units`.
fn counted<'a>(text: &'a str, range: RangeInclusive<u32>, units: &[char]) -> Option<Read<'a>> {
    let (value, rest) = small(text)?;
    let rest = rest.trim_start_matches(' ').strip_prefix(units)?;
    range.contains(&value).then_some((value, rest))
}

pub fn date<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    if let Some((start, rest)) =
        year_digits(text).filter(|(year, _)| year % 10 == 0).or(small(text))
        && let Some(rest) =
            rest.strip_prefix("年代").filter(|rest| start % 10 == 0 && !rest.starts_with('表'))
    {
        return Some(Expression::new("decade", rest).with("value", Some(start)));
    }

    let year = year(text, before);
    let rest = year.map_or(text, |(_, rest)| rest);
    let value = |part: Option<Read<'_>>| part.map(|(value, _)| value);
    let dated = |rest| Expression::new("date", rest).with("year", value(year));
    if let Some((first, rest)) = small(rest).filter(|(first, _)| (1..12).contains(first))
        && let Some((last, rest)) =
            rest.strip_prefix(RANGE_MARKS).and_then(month).filter(|&(last, _)| last > first)
    {
        return Some(dated(rest).with("month", Some(first)).with("to", Some(last)));
    }

    let month = month(rest);
    let day = match month {
        Some((_, rest)) => counted(rest, 1..=31, &['日', '号']),
        // Alone, 三日 is as often three days.
        None => counted(text, 1..=31, &['日'])
            .filter(|(_, rest)| literal(text).is_some() && !starts_with_any(rest, "内 元 游")),
    };
    let (_, rest) = day.or(month).or(year)?;
    Some(dated(rest).with("month", value(month)).with("day", value(day)))
}

fn month(text: &str) -> Option<Read<'_>> {
    let (month, rest) = counted(text, 1..=12, &['月'])?;
    Some((month, rest.strip_prefix('份').unwrap_or(rest)))
}

/// 1998, 一九九八, or 两千零八.
fn year_digits(text: &str) -> Option<Read<'_>> {
    let (digits, rest) =
        literal(text).map_or_else(|| digit_string(text), |(digits, rest)| (digits.into(), rest));
    let in_digits =
        digits.parse().ok().filter(|year| digits.len() == 4 && (1000..2200).contains(year));
    let in_full = || {
        let (found, rest) = amount(text).filter(|(found, _)| found.written.is_none())?;
        found.value.to_u32().filter(|year| (2001..2100).contains(year)).map(|year| (year, rest))
    };
    in_digits.map(|year| (year, rest)).or_else(in_full)
}

/// A year of the calendar with its 年, and not a number of years.
fn year<'a>(text: &'a str, before: &str) -> Option<Read<'a>> {
    let in_era = ends_with_any(before, "公元 公元前");
    let any_year = || {
        amount(text)
            .filter(|_| in_era)
            .and_then(|(found, rest)| Some((found.value.to_u32()?, rest)))
    };
    let (year, rest) = year_digits(text).or_else(any_year)?;
    let rest = rest.trim_start_matches(' ').strip_prefix('年')?;
    let is_round = year % 100 == 0 && year <= 2000;
    let lasts = starts_with_any(rest, "历史 的历史 之久 前 以前 的时间")
        || ends_with_any(before, "达 近 有 过");
    (in_era || !(is_round && lasts)).then_some((year, rest))
}

pub fn time<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    let is_digits = literal(text).is_some();
    let clock = |hour: u32, (minute, rest): Read<'a>, second: Option<Read<'a>>| {
        let time = Expression::new("time", second.map_or(rest, |(_, rest)| rest));
        time.with("hour", Some(hour))
            .with("minute", Some(minute))
            .with("second", second.map(|(second, _)| second))
    };
    if let Some((hour, rest)) = counted(text, 0..=24, &[':']).filter(|_| is_digits) {
        let minute = two_digits(rest)?;
        return Some(clock(hour, minute, minute.1.strip_prefix(':').and_then(two_digits)));
    }

    let (hour, rest) = counted(text, 0..=24, &['点', '时'])?;
    // 一点也不 is "not at all".
    if hour == 1 && starts_with_any(rest, "也 都 儿 点") {
        return None;
    }
    let after_weekday =
        ends_with_any(before.trim_end_matches(|c| "一二三四五六".contains(c)), "周 星期 礼拜");
    let is_set = after_weekday || ends_with_any(before, "午 晚上 早上 晨 晚 今天 明天 昨天 日");
    if let Some(minute) = minutes(rest, is_set || is_digits) {
        return Some(clock(hour, minute, counted(minute.1, 0..=59, &['秒'])));
    }
    let counts_points = ends_with_any(before.trim_end_matches('了'), "涨 跌 升 降 加 少 下 这");
    let on_the_hour = rest.strip_prefix(['钟', '整']);
    let is_time = on_the_hour.is_some() || is_set || (is_digits && !counts_points);
    is_time.then(|| Expression::new("time", on_the_hour.unwrap_or(rest)).with("hour", Some(hour)))
}

fn two_digits(text: &str) -> Option<Read<'_>> {
    let (digits, rest) = literal(text).filter(|(digits, _)| digits.len() == 2)?;
    Some((digits.parse().ok().filter(|&value| value < 60)?, rest))
}

/// What follows 点. Unless the context says that it is a time, 九点五分 is a score, and the 十分 of
/// 这一点十分重要 is "very".
fn minutes(text: &str, is_sure: bool) -> Option<Read<'_>> {
    let named = [("半", 30), ("一刻", 15), ("三刻", 45)];
    if let Some(found) =
        named.iter().find_map(|&(word, minute)| Some((minute, text.strip_prefix(word)?)))
    {
        return Some(found);
    }
    if let Some((minute, rest)) = counted(text, 0..=59, &['分']) {
        let is_very = minute == 10
            && rest.starts_with(char::is_alphabetic)
            && !starts_with_any(rest, "到 开 出 起 左 的 了 前 后 至");
        return (is_sure || text.starts_with('零') || (minute > 9 && !is_very))
            .then_some((minute, rest));
    }
    small(text).filter(|&(minute, rest)| {
        (10..60).contains(&minute) && !starts_with_any(rest, "万 亿 元 米")
    })
}
