//! Reads discounts. Chinese says what is left to pay, in tenths: 八折 is 20% off.

use super::Expression;
use super::amount::{decimal_amount, digit_string};
use super::text::{after_range_mark, starts_with_any};
use crate::decimal::Decimal;

pub fn read<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    let discount = |off, rest| Expression::new("discount", rest).with("value", Some(off));
    if let Some(rest) = text.strip_prefix("半价").filter(|rest| !rest.starts_with(['值', '格']))
    {
        return Some(discount(Decimal::whole(50), rest));
    }
    // 一波三折 is "full of twists".
    if before.ends_with('波') {
        return None;
    }
    let (most, rest) = percent_off(text)?;
    let range = || {
        let (least, rest) = percent_off(after_range_mark(after_unit(rest).unwrap_or(rest))?)?;
        let rest = after_unit(rest).filter(|_| least.is_below(most))?;
        Some(discount(least, rest).with("to", Some(most)))
    };
    range().or_else(|| Some(discount(most, after_unit(rest)?)))
}

/// 八, 七五, 75 or 8.8.
fn percent_off(text: &str) -> Option<(Decimal, &str)> {
    let (digits, rest) = digit_string(text);
    let (paid, rest) = if digits.len() == 2 {
        (Decimal::parse(&digits)?, rest)
    } else {
        let (found, rest) = decimal_amount(text).filter(|(found, _)| found.bound.is_none())?;
        match found.value.whole_digits() {
            0 | 1 => (found.value.shifted(1)?, rest),
            // 十折 is the full price.
            2 if found.value.to_u32()? > 10 => (found.value, rest),
            _ => return None,
        }
    };
    Some((Decimal::whole(100).minus(paid).filter(|_| paid != Decimal::whole(0))?, rest))
}

fn after_unit(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(' ').strip_prefix('折')?;
    (!starts_with_any(rest, "叠 合 算 磨 腾 射 断 返 页 扇 戏 旧")).then_some(rest)
}
