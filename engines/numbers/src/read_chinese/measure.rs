//! Reads measures whose unit stands inside the number or changes it: 一米七五, 两斤半, 零下五度.

use super::Expression;
use super::amount::{digit_string, plain};
use super::quantity::{Quantity, quantity, with_unit};
use super::text::{is_boundary, look_up, starts_with_any, strip_any};
use crate::decimal::Decimal;
use crate::digits::literal;

const AND_A_HALF: [(&str, &str); 11] = [
    ("个半小时 个半钟头 小时半", "hour"),
    ("个半月", "month"),
    ("个半星期 个半礼拜 周半", "week"),
    ("分半钟 分钟半 分半", "minute"),
    ("天半", "day"),
    ("年半", "year"),
    ("岁半", "age"),
    ("公斤半", "kilogram"),
    ("斤半", "jin"),
    ("公里半", "kilometer"),
    ("米半", "meter"),
];

const SCALES: [(&str, &str); 2] = [("摄氏", "celsius"), ("华氏", "fahrenheit")];
const DEGREES: [(&str, &str); 3] =
    [("摄氏度 ℃ °C", "celsius"), ("华氏度 ℉ °F", "fahrenheit"), ("度", "degree")];

pub fn read<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    temperature(text, before).or_else(|| {
        let found = quantity(text, before)?;
        let points = |rest| look_up(rest, &[("个百分点 百分点", "percentage-point")]);
        let (found, unit) = with_unit(&found, before, points)
            .or_else(|| and_a_half(&found))
            .or_else(|| height(&found))?;
        Some(found.labelled("measure").with("unit", Some(unit)))
    })
}

/// A bare 度 is left alone: it also counts times, angles and electricity.
pub fn temperature<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    let scale_of =
        |text| look_up(text, &SCALES).map_or((None, text), |(scale, rest)| (Some(scale), rest));
    let (scale_first, text) = scale_of(text);
    let below_zero = strip_any(text, "零下 负");
    let (scale_second, text) = scale_of(below_zero.unwrap_or(text));

    let found = quantity(text.trim_start_matches(' '), before)?;
    let degrees = |rest| look_up(rest, &DEGREES);
    let (found, unit) = match below_zero {
        // 零下5度到10度 ends above zero, so its ends stay apart.
        Some(_) => degrees(found.rest.trim_start_matches(' '))
            .map(|(unit, rest)| (Quantity { rest, ..found }, unit)),
        None => with_unit(&found, before, degrees),
    }?;
    let unit = scale_first.or(scale_second).unwrap_or(unit);
    (unit != "degree" || below_zero.is_some()).then(|| {
        found.labelled("measure").with("unit", Some(unit)).with("sign", below_zero.map(|_| '-'))
    })
}

fn and_a_half<'a>(found: &Quantity<'a>) -> Option<(Quantity<'a>, &'static str)> {
    found.exact()?;
    let (unit, rest) = look_up(found.rest.trim_start_matches(' '), &AND_A_HALF)?;
    let value = found.amount.value.plus(Decimal::HALF)?;
    // 一年半载 is "a year or so".
    (!starts_with_any(rest, "载 夜 导体 决赛 岛 径"))
        .then(|| (Quantity::single((plain(value), rest)), unit))
}

/// 一米七五, 1米8, 两米零五.
fn height<'a>(found: &Quantity<'a>) -> Option<(Quantity<'a>, &'static str)> {
    let meters = found.exact().filter(|meters| (1..10).contains(meters))?;
    let text = found.rest.strip_prefix('米')?;
    let (digits, rest) =
        literal(text).map_or_else(|| digit_string(text), |(digits, rest)| (digits.into(), rest));
    let ends = is_boundary(rest) || starts_with_any(rest, "高 长 宽 深 多 几 身高 个子 大个");
    let value = Decimal::parse(&format!("{meters}.{digits}"))?;
    ((1..=2).contains(&digits.len()) && ends)
        .then(|| (Quantity::single((plain(value), rest)), "meter"))
}
