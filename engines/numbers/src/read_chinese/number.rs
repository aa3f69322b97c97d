//! Reads numbers with no unit: signed ones, ordinals, shares and strings of digits.

use super::Expression;
use super::amount::{Bound, amount, decimal_amount, digit, digit_string, plain, small};
use super::quantity::{Quantity, bare_unit, quantity, with_unit};
use super::text::{after_range_mark, ends_with_any, starts_with_any};
use crate::decimal::Decimal;
use crate::digits::literal;

pub fn read<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    if let Some(rest) = text.strip_prefix('负') {
        // In 3胜2负1平 it counts defeats.
        let is_sign = !before.ends_with(|c: char| c.is_ascii_digit() || digit(c).is_some());
        return negative(share(rest).or_else(|| number(rest, before)).filter(|_| is_sign)?);
    }
    (ordinal(text).or_else(|| share(text)).or_else(|| spelt_digits(text)))
        .or_else(|| number(text, before))
        .or_else(|| digits(text))
        .or_else(|| bare_decimals(text, before))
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

/// `.5`, where the point cannot be a full stop.
fn bare_decimals<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    let (decimals, rest) = literal(text.strip_prefix('.')?)?;
    let expects_number = before.is_empty() || ends_with_any(before, "是 为 约 到 至 有 于 ( = :");
    if !expects_number || decimals.contains([',', '.']) || rest.starts_with(['年', '月', '日']) {
        return None;
    }
    let (label, rest) = rest.strip_prefix('%').map_or(("number", rest), |rest| ("percent", rest));
    Some(
        Expression::new(label, rest).with("value", Some(Decimal::parse(&format!("0.{decimals}"))?)),
    )
}

fn negative(expression: Expression<'_>) -> Option<Expression<'_>> {
    matches!(expression.label, "number" | "percent").then(|| expression.with("sign", Some('-')))
}

fn ordinal(text: &str) -> Option<Expression<'_>> {
    let (found, rest) = amount(text.strip_prefix('第')?.trim_start_matches(' '))?;
    Some(Expression::new("ordinal", rest).with("value", Some(found.value.to_u32()?)))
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
    let mut part = quantity(rest, "").or_else(|| bare_unit(rest).map(Quantity::single))?;
    if let Some((high, rest)) = after_range_mark(part.rest)
        .and_then(|rest| decimal_amount(rest.strip_prefix("百分之").unwrap_or(rest)))
        && part.other.is_none()
        && part.amount.value.is_below(high.value)
        && !starts_with_any(rest, "分之 年 月")
    {
        (part.other, part.rest) = (Some(("to", high)), rest);
    }
    let percent = part.labelled("percent");
    if unsigned.is_some() { negative(percent) } else { Some(percent) }
}

/// 一一〇, 二〇二四.
fn spelt_digits(text: &str) -> Option<Expression<'_>> {
    let (digits, rest) = digit_string(text);
    let is_string = digits.len() > 2 || (digits.len() == 2 && digits.contains('0'));
    (is_string && !starts_with_any(rest, "十 百 千 万 点"))
        .then(|| Expression::new("number", rest).with("written", Some(digits)))
}

/// A quantity, with the percent sign or 成 that changes its value.
fn number<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    let found = quantity(text, before)?;
    if found.amount.bound == Some(Bound::Several) {
        return Some(
            Expression::new("several", found.rest).with("value", Some(found.amount.value)),
        );
    }
    if let Some((percent, ())) =
        with_unit(&found, before, |rest| Some(((), rest.strip_prefix('%')?)))
    {
        return Some(percent.labelled("percent"));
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
    let other = found.other.and_then(|(key, high)| Some((key, plain(high.value.shifted(1)?))));
    Some(Quantity { amount, other, rest }.labelled("percent"))
}

/// Whether 成 is a tenth here, and not part of a word such as 成员 or 一成不变.
fn are_tenths(text: &str, found: &Quantity<'_>, after: &str) -> bool {
    found.amount.value.whole_digits() == 1
        && !text.starts_with('一')
        && !starts_with_any(after, "员 为 功 立 本 长 绩 交 果 分 都 年 品 群")
}
