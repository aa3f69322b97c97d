//! Reads times of day, with their part of the day, and ranges of them.

use super::Expression;
use super::amount::small;
use super::date::{Read, counted};
use super::text::{
    after_range_mark, ends_with_any, is_boundary, look_up, starts_with_any, strip_any,
};
use crate::calendar::Time;
use crate::digits::literal;

/// Each with the first of the twelve hours that a time in it can mean: 晚上一点 is 1 a.m.
pub const PARTS_OF_DAY: [(&str, u32); 15] = [
    ("凌晨", 0),
    ("清晨", 0),
    ("早晨", 0),
    ("早上", 1),
    ("上午", 1),
    ("中午", 10),
    ("下午", 12),
    ("午后", 12),
    ("傍晚", 12),
    ("晚上 晚间", 17),
    ("夜里 夜间", 18),
    ("深夜", 18),
    ("半夜 午夜", 18),
    ("晚", 17),
    ("早", 1),
];

/// Words that name a day as well as its part, and so stay outside the time.
const PARTS_OF_A_NAMED_DAY: [(&str, u32); 2] =
    [("今晚 昨晚 明晚 当晚 前晚 每晚 那晚 今夜 昨夜", 17), ("今早 明早 今晨 昨晨", 0)];

/// What can only follow an hour, and not a number of points.
const AFTER_AN_HOUR: &str = "起床 起飞 开始 开会 开门 开车 开饭 出发 出门 上班 下班 上课 下课 上学 放学 \
    关门 结束 睡 醒 吃 见 到达 回家 回来 准时 左右 以前 之前 以后 之后";

pub fn read<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    // In 今晚八点 and 最早三点, 晚 and 早 end another word.
    if text.starts_with(['晚', '早'])
        && ends_with_any(before, "今 昨 明 当 前 每 那 最 提 较 更 太")
        && !starts_with_any(text, "晚上 早上")
    {
        return None;
    }
    let said = look_up(text, &PARTS_OF_DAY);
    let implied = PARTS_OF_A_NAMED_DAY.iter().find(|(words, _)| ends_with_any(before, words));
    let first_hour = said.map(|(hour, _)| hour).or(implied.map(|&(_, hour)| hour));
    // 早一点 is "a little earlier".
    if starts_with_any(text, "早一点 晚一点 早两点") {
        return None;
    }
    let clock_text = said.map_or(text, |(_, rest)| rest.trim_start_matches(' '));
    let is_set = first_hour.is_some() || follows_a_day(before);

    let hour_alone = || {
        let (hour, rest) = small(clock_text).filter(|&(hour, _)| hour <= 24 && is_set)?;
        Some((Time { hour, ..Time::default() }, rest))
    };
    let range = || {
        let (start, rest) = clock(clock_text, first_hour, true, before)
            .or_else(|| hour_alone().map(|(time, rest)| (within(time, first_hour), rest)))?;
        let (end, rest) = range_end(start, rest)?;
        Some(start.expression(Some(end), rest))
    };
    range().or_else(|| {
        clock(clock_text, first_hour, is_set, before)
            .map(|(time, rest)| time.expression(None, rest))
    })
}

fn follows_a_day(before: &str) -> bool {
    ends_with_any(before.trim_end_matches(|c| "一二三四五六".contains(c)), "周 星期 礼拜")
        || ends_with_any(before, "午 晚上 早上 晨 今天 明天 昨天 每天 日 现在 现在是 时间")
}

/// The time as it falls in the twelve hours from `first_hour`.
fn within(time: Time, first_hour: Option<u32>) -> Time {
    match first_hour {
        Some(_) if time.hour == 0 || time.hour > 12 => time.at_hour_of_day(time.hour),
        Some(first) => time.at_hour_of_day(first + (time.hour + 24 - first) % 12),
        None => time,
    }
}

/// An end with no part of the day is the next such hour after the start.
fn range_end(start: Time, text: &str) -> Option<Read<'_, Time>> {
    let text = after_range_mark(text)?;
    match look_up(text, &PARTS_OF_DAY) {
        Some((first_hour, rest)) => clock(rest, Some(first_hour), true, ""),
        None => clock(text, start.hour_of_day(), true, ""),
    }
}

/// `is_set` if the context says that this is a time.
fn clock<'a>(
    text: &'a str,
    first_hour: Option<u32>,
    is_set: bool,
    before: &str,
) -> Option<Read<'a, Time>> {
    let hour_at = |hour| within(Time { hour, ..Time::default() }, first_hour);
    if let Some((minutes, rest)) = minutes_short(text) {
        let (hour, rest) = counted(rest, 0..=24, &['点'])?;
        return Some((hour_at(hour).less_minutes(minutes), rest));
    }
    let with_seconds = |hour, (minute, rest): Read<'a>, second: Option<Read<'a>>| {
        let time = Time {
            minute: Some(minute),
            second: second.map(|(second, _)| second),
            ..hour_at(hour)
        };
        (time, second.map_or(rest, |(_, rest)| rest))
    };
    let is_digits = literal(text).is_some();
    if let Some((hour, rest)) = counted(text, 0..=24, &[':']).filter(|_| is_digits) {
        let minute = two_digits(rest)?;
        return Some(with_seconds(hour, minute, minute.1.strip_prefix(':').and_then(two_digits)));
    }

    let (hour, rest) = counted(text, 0..=24, &['点', '时'])?;
    // 一点也不 is "not at all", and 两点意见 "two comments".
    if (hour == 1 && starts_with_any(rest, "也 都 儿 点"))
        || starts_with_any(rest, "意见 建议 要求 原因")
    {
        return None;
    }
    if let Some((minutes, rest)) = minutes_short(rest) {
        return Some((hour_at(hour).less_minutes(minutes), rest));
    }
    if let Some(minute) = minutes(rest, is_set || is_digits) {
        return Some(with_seconds(hour, minute, counted(minute.1, 0..=59, &['秒'])));
    }
    let counts_points =
        ends_with_any(before.trim_end_matches('了'), "涨 跌 升 降 加 少 下 这 那 有 第");
    let on_the_hour = rest.strip_prefix(['钟', '整']);
    let is_hour = is_digits || (hour > 1 && is_used_as_a_time(before, rest));
    (on_the_hour.is_some() || is_set || (is_hour && !counts_points))
        .then(|| (hour_at(hour), on_the_hour.unwrap_or(rest)))
}

/// 在两点见 and 七点起床, but not 在两点上, 做到两点 or 从三点五亿.
fn is_used_as_a_time(before: &str, after: &str) -> bool {
    let is_result = ends_with_any(before, "做到 提到 谈到 说到 意到 想到 看到 学到 识到 达到 存在");
    let has_preposition = ends_with_any(before, "在 到 从") && !is_result;
    let is_no_hour = small(after).is_some() || starts_with_any(after, "上 之间 间 来看 考虑");
    // 九点了 ends a clause, where a number of points would not.
    let is_announced = after.strip_prefix('了').is_some_and(is_boundary)
        || (after.starts_with('前') && !after.starts_with("前提"));
    is_announced || starts_with_any(after, AFTER_AN_HOUR) || (has_preposition && !is_no_hour)
}

/// 差五分, 差一刻.
fn minutes_short(text: &str) -> Option<Read<'_>> {
    let text = text.strip_prefix('差')?;
    let (minutes, rest) = text
        .strip_prefix("一刻")
        .map(|rest| (15, rest))
        .or_else(|| counted(text, 1..=30, &['分']))?;
    Some((minutes, strip_any(rest, "钟").unwrap_or(rest)))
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
