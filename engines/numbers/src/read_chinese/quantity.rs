//! Reads how many there are: an amount, a range of two, or a rough number.

use super::Expression;
use super::amount::{Amount, Bound, amount, decimal_amount, digit, plain};
use super::text::{after_range_mark, ends_with_any, starts_with_any};
use crate::decimal::Decimal;
use crate::digits::dash_makes_range;

/// Units that stand for a number by themselves, the longer first.
const BARE_UNITS: [(&str, i32); 11] = [
    ("万亿", 12),
    ("千亿", 11),
    ("百亿", 10),
    ("十亿", 9),
    ("千万", 7),
    ("百万", 6),
    ("十万", 5),
    ("亿", 8),
    ("万", 4),
    ("千", 3),
    ("百", 2),
];

/// An amount, or two that make a range or a rough pair.
#[derive(Clone)]
pub struct Quantity<'a> {
    pub amount: Amount<'a>,
    pub other: Option<(&'static str, Amount<'a>)>,
    pub rest: &'a str,
}

impl<'a> Quantity<'a> {
    pub fn single((amount, rest): (Amount<'a>, &'a str)) -> Self {
        Quantity { amount, other: None, rest }
    }

    /// The value, if it is one whole number and no estimate.
    pub fn exact(&self) -> Option<u32> {
        self.amount.value.to_u32().filter(|_| self.other.is_none() && self.amount.bound.is_none())
    }

    pub fn labelled(self, label: &'static str) -> Expression<'a> {
        let bound = self.amount.bound.map(|bound| match bound {
            Bound::More => "more",
            Bound::About => "about",
            Bound::Several => "several",
        });
        let expression = Expression::new(label, self.rest).with("value", Some(self.amount.value));
        let expression = expression.with("written", self.amount.written).with("bound", bound);
        self.other.into_iter().fold(expression, |expression, (key, high)| {
            expression.with(key, Some(high.value)).with("to-written", high.written)
        })
    }
}

pub fn quantity<'a>(text: &'a str, before: &str) -> Option<Quantity<'a>> {
    let amounts = || {
        let (low, rest) = decimal_amount(text)?;
        let range = range_with_one_unit(&low, rest).or_else(|| plain_range(&low, rest, before));
        Some(range.unwrap_or(Quantity::single((low, rest))))
    };
    (several(text).map(Quantity::single).or_else(|| rough_pair(text)).or_else(amounts))
        .or_else(|| round_number(text).map(Quantity::single))
}

/// A quantity with the unit after it, and the end of a range that repeats the unit: 5%到8%.
pub fn with_unit<'a, Unit: PartialEq>(
    found: &Quantity<'a>,
    before: &str,
    unit: impl Fn(&'a str) -> Option<(Unit, &'a str)>,
) -> Option<(Quantity<'a>, Unit)> {
    let (first, rest) = unit(found.rest.trim_start_matches(' '))?;
    let range = || {
        let (high, rest) = decimal_amount(after_range_mark(rest)?)?;
        let (second, rest) = unit(rest.trim_start_matches(' '))?;
        // 上涨2元至10元 is "rose by 2 yuan to 10 yuan".
        let is_change = ends_with_any(before.trim_end_matches('了'), "涨 跌 升 降 加 少 调 高");
        let is_range = second == first && found.other.is_none() && rises(&found.amount, &high);
        (is_range && !is_change).then(|| Quantity {
            amount: found.amount.clone(),
            other: Some(("to", high)),
            rest,
        })
    };
    Some((range().unwrap_or_else(|| Quantity { rest, ..found.clone() }), first))
}

pub fn bare_unit(text: &str) -> Option<(Amount<'_>, &str)> {
    BARE_UNITS.iter().find_map(|&(unit, power)| {
        Some((plain(Decimal::whole(1).shifted(power)?), text.strip_prefix(unit)?))
    })
}

/// 数千万, 几十, 上亿.
fn several(text: &str) -> Option<(Amount<'_>, &str)> {
    let rest = text.strip_prefix(['数', '几', '上'])?;
    let tens = || Some((plain(Decimal::whole(10)), rest.strip_prefix('十')?));
    let (unit, rest) = bare_unit(rest).or_else(tens)?;
    // 上千 is "a thousand or more", but 上十点 is "ten o'clock" after 晚.
    if text.starts_with('上') {
        let amount = Amount { bound: Some(Bound::More), ..unit };
        return (amount.value.whole_digits() > 2).then_some((amount, rest));
    }
    Some((Amount { bound: Some(Bound::Several), ..unit }, rest))
}

/// 百万, 千亿, 半亿: large numbers with no digit.
fn round_number(text: &str) -> Option<(Amount<'_>, &str)> {
    if let Some(rest) = text.strip_prefix("半亿") {
        return Some((plain(Decimal::whole(50_000_000)), rest));
    }
    // 千万别 is "be sure not to".
    let is_plea =
        |rest| text.starts_with("千万") && starts_with_any(rest, "别 不 要 记 小心 注意 莫 得");
    bare_unit(text).filter(|(_, rest)| text.len() - rest.len() > '万'.len_utf8() && !is_plea(rest))
}

/// 两三, 七八十, 十五六, 三五万: two neighbouring digits in one place.
fn rough_pair(text: &str) -> Option<Quantity<'_>> {
    let is_unit = |c| "十百千万亿".contains(c);
    let numerals: Vec<_> = text
        .char_indices()
        .take_while(|&(_, c)| digit(c).is_some() || is_unit(c))
        .take(6)
        .collect();
    let are_neighbours = |low, high| matches!((digit(low), digit(high)), (Some(a @ 1..), Some(b)) if b == a + 1 || (a, b) == (3, 5));
    let &[(at, low), (second, high)] =
        numerals.windows(2).find(|pair| are_neighbours(pair[0].1, pair[1].1))?
    else {
        return None;
    };
    let after = &text[second + high.len_utf8()..];
    let rest = after.trim_start_matches(is_unit);
    let value = |digit: char| {
        let spelt = format!("{}{digit}{}", &text[..at], &after[..after.len() - rest.len()])
            .replace('两', "二");
        amount(&spelt).filter(|(_, rest)| rest.is_empty()).map(|(found, _)| found.value)
    };
    Some(Quantity { amount: plain(value(low)?), other: Some(("or", plain(value(high)?))), rest })
}

/// A range whose units are said only at its upper end: 3到5万, 三到五百万, but not 8000到1万.
fn range_with_one_unit<'a>(low: &Amount<'_>, text: &'a str) -> Option<Quantity<'a>> {
    let upper = after_range_mark(text)?;
    let (high, rest) = decimal_amount(upper).filter(|(high, _)| high.bound.is_none())?;
    let digit_then_unit = upper
        .strip_prefix(|c| digit(c).is_some())
        .is_some_and(|after| starts_with_any(after, "百 千"));
    let power = match low.value.whole_digits() {
        1 if digit_then_unit => high.value.whole_digits() as i32 - 1,
        _ if low.magnitude < 4 => high.magnitude - low.magnitude,
        _ => 0,
    };
    let low = low.value.shifted(power).filter(|low| power > 0 && low.is_below(high.value))?;
    Some(Quantity { amount: plain(low), other: Some(("to", high)), rest })
}

/// 三到五, 10-20, 8000到1万.
fn plain_range<'a>(low: &Amount<'a>, text: &'a str, before: &str) -> Option<Quantity<'a>> {
    let (high, rest) = decimal_amount(after_range_mark(text)?)?;
    let is_code = !text.trim_start_matches(' ').starts_with(['到', '至'])
        && (before.ends_with('-')
            || rest.starts_with('-')
            || low
                .written
                .zip(high.written)
                .is_some_and(|(low, high)| !dash_makes_range(low, high)));
    let starts_another = starts_with_any(rest, "月 分之 : /");
    (rises(low, &high) && !is_code && !starts_another).then(|| Quantity {
        amount: low.clone(),
        other: Some(("to", high)),
        rest,
    })
}

fn rises(low: &Amount<'_>, high: &Amount<'_>) -> bool {
    low.bound.is_none() && high.bound.is_none() && low.value.is_below(high.value)
}
