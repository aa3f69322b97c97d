//! Reads what is built on an amount: signs, ranges, rough numbers, shares and ordinals.

use crate::amount::{
    Amount, Bound, RANGE_MARKS, amount, decimal_amount, digit, digit_string, literal, plain, small,
};
use crate::decimal::Decimal;
use crate::expression::{Expression, starts_with_any};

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
struct Quantity<'a> {
    amount: Amount<'a>,
    other: Option<(&'static str, Decimal)>,
    rest: &'a str,
}

impl<'a> Quantity<'a> {
    fn single((amount, rest): (Amount<'a>, &'a str)) -> Self {
        Quantity { amount, other: None, rest }
    }

    fn labelled(self, label: &'static str) -> Expression<'a> {
        let bound =
            self.amount.bound.map(|bound| if bound == Bound::More { "more" } else { "about" });
        let expression = Expression::new(label, self.rest).with("value", Some(self.amount.value));
        let expression = expression.with("written", self.amount.written).with("bound", bound);
        self.other
            .into_iter()
            .fold(expression, |expression, (key, value)| expression.with(key, Some(value)))
    }
}

pub fn read<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    if let Some(rest) = text.strip_prefix('负') {
        // In 3胜2负1平 it counts defeats.
        let is_sign = !before.ends_with(|c: char| c.is_ascii_digit() || digit(c).is_some());
        return negative(share(rest).or_else(|| number(rest)).filter(|_| is_sign)?);
    }
    (ordinal(text).or_else(|| share(text)).or_else(|| several(text)).or_else(|| spelt_digits(text)))
        .or_else(|| number(text))
        .or_else(|| digits(text))
}

/// Only the digits that `text` starts with, however many.
pub fn digits(text: &str) -> Option<Expression<'_>> {
    let (written, rest) = literal(text)?;
    Some(
        Expression::new("number", rest)
            .with("value", Decimal::parse(written))
            .with("written", Some(written)),
    )
}

fn negative(expression: Expression<'_>) -> Option<Expression<'_>> {
    (expression.label != "fraction").then(|| expression.with("sign", Some('-')))
}

fn ordinal(text: &str) -> Option<Expression<'_>> {
    let (found, rest) = amount(text.strip_prefix('第')?.trim_start_matches(' '))?;
    Some(Expression::new("ordinal", rest).with("value", Some(found.value.to_u32()?)))
}

fn bare_unit(text: &str) -> Option<(Amount<'_>, &str)> {
    BARE_UNITS.iter().find_map(|&(unit, power)| {
        Some((plain(Decimal::whole(1).shifted(power)?), text.strip_prefix(unit)?))
    })
}

/// 百分之三, 三分之一.
fn share(text: &str) -> Option<Expression<'_>> {
    let (whole, rest) = amount(text).or_else(|| bare_unit(text))?;
    let rest = rest.strip_prefix("分之")?;
    if whole.value != Decimal::whole(100) {
        let (part, rest) = decimal_amount(rest).filter(|(part, _)| part.magnitude == 0)?;
        return Some(
            Expression::new("fraction", rest)
                .with("value", Some(part.value))
                .with("denominator", Some(whole.value)),
        );
    }
    let unsigned = rest.strip_prefix('负');
    let rest = unsigned.unwrap_or(rest);
    let mut part = quantity(rest).or_else(|| bare_unit(rest).map(Quantity::single))?;
    if let Some((high, rest)) = part.rest.strip_prefix(RANGE_MARKS).and_then(decimal_amount)
        && part.amount.value.is_below(high.value)
        && !starts_with_any(rest, "分之 年 月")
    {
        (part.other, part.rest) = (Some(("to", high.value)), rest);
    }
    let percent = part.labelled("percent");
    if unsigned.is_some() { negative(percent) } else { Some(percent) }
}

/// 数千万, 几十, 上亿.
fn several(text: &str) -> Option<Expression<'_>> {
    let rest = text.strip_prefix(['数', '几', '上'])?;
    let tens = || Some((plain(Decimal::whole(10)), rest.strip_prefix('十')?));
    let (unit, rest) = bare_unit(rest).or_else(tens)?;
    // 上千 is "a thousand or more", but 上十点 is "ten o'clock" after 晚.
    if text.starts_with('上') {
        let amount = Amount { bound: Some(Bound::More), ..unit };
        return (amount.value.whole_digits() > 2)
            .then(|| Quantity::single((amount, rest)).labelled("number"));
    }
    Some(Expression::new("several", rest).with("value", Some(unit.value)))
}

/// 一一〇, 二〇二四.
fn spelt_digits(text: &str) -> Option<Expression<'_>> {
    let (digits, rest) = digit_string(text);
    let is_string = digits.len() > 2 || (digits.len() == 2 && digits.contains('0'));
    (is_string && !starts_with_any(rest, "十 百 千 万 点"))
        .then(|| Expression::new("number", rest).with("written", Some(digits)))
}

/// A quantity, with the percent sign or 成 that changes its value.
fn number(text: &str) -> Option<Expression<'_>> {
    let found = quantity(text).or_else(|| round_number(text).map(Quantity::single))?;
    if let Some(rest) = found.rest.trim_start_matches(' ').strip_prefix('%') {
        return Some(Quantity { rest, ..found }.labelled("percent"));
    }
    let Some(rest) = found.rest.strip_prefix('成').filter(|rest| are_tenths(text, &found, rest))
    else {
        return Some(found.labelled("number"));
    };
    let half = rest.strip_prefix('半').map(|rest| (5, rest));
    let digit = || {
        small(rest).filter(|&(digit, after)| digit < 10 && !after.starts_with(char::is_alphabetic))
    };
    let (extra, rest) = half.or_else(digit).unwrap_or((0, rest));
    let amount = plain(found.amount.value.shifted(1)?.plus(Decimal::whole(extra))?);
    let other = found.other.and_then(|(key, value)| Some((key, value.shifted(1)?)));
    Some(Quantity { amount, other, rest }.labelled("percent"))
}

/// Whether 成 is a tenth here, and not part of a word such as 成员 or 一成不变.
fn are_tenths(text: &str, found: &Quantity<'_>, after: &str) -> bool {
    found.amount.value.whole_digits() == 1
        && !text.starts_with('一')
        && !starts_with_any(after, "员 为 功 立 本 长 绩 交 果 分 都 年 品 群")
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

fn quantity(text: &str) -> Option<Quantity<'_>> {
    rough_pair(text).or_else(|| {
        let (low, rest) = decimal_amount(text)?;
        Some(range(&low, rest).unwrap_or(Quantity::single((low, rest))))
    })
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
    Some(Quantity { amount: plain(value(low)?), other: Some(("or", value(high)?)), rest })
}

/// A range whose units are said only at its upper end: 3到5万, 三到五百万, but not 8000到1万.
fn range<'a>(low: &Amount<'_>, text: &'a str) -> Option<Quantity<'a>> {
    let upper = text.strip_prefix(RANGE_MARKS)?;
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
    Some(Quantity { amount: plain(low), other: Some(("to", high.value)), rest })
}
