//! Reads sums of money: 35亿元, 人民币五百元, ¥20, 三块五.

use super::Expression;
use super::amount::{Amount, Bound, decimal_amount, digit, plain};
use super::quantity::{Quantity, quantity, with_unit};
use super::text::{after_range_mark, ends_with_any, is_boundary, starts_with_any, strip_any};
use crate::currency::{CURRENCIES, YUAN};
use crate::decimal::Decimal;
use crate::digits::literal;

/// In Chinese text ¥ is the yuan.
pub const SIGNS: [(char, &str); 6] =
    [('¥', YUAN), ('￥', YUAN), ('$', "USD"), ('€', "EUR"), ('£', "GBP"), ('￡', "GBP")];

/// What makes 元 the start of another word.
const AFTER_ANOTHER_YUAN: &str =
    "旦 宵 素 件 首 老 帅 年 论 化 方程 函数 组 结构 对立 一次 二次 桥 里 锂 催化";

pub fn read<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    let (sum, code) = (after_sign(text).or_else(|| after_name(text))).or_else(|| {
        let found = quantity(text, before)?;
        let named = || with_unit(&found, before, currency);
        spoken(&found, before).map(|sum| (sum, YUAN)).or_else(named)
    })?;
    // In 三块五美元 and 五百元港币 the name comes last.
    let (code, rest) = name(sum.rest).filter(|_| code == YUAN).unwrap_or((code, sum.rest));
    Some(Quantity { rest, ..sum }.labelled("money").with("currency", Some(code)))
}

/// A currency's name, other than the 元 that any of them may be counted in.
fn name(text: &str) -> Option<(&'static str, &str)> {
    CURRENCIES.iter().find_map(|currency| {
        let mut names = currency.chinese.split('|').filter(|&name| name != "元");
        Some((currency.code, names.find_map(|name| text.strip_prefix(name))?))
    })
}

fn currency(text: &str) -> Option<(&'static str, &str)> {
    let is_unit = |rest: &&str| {
        !starts_with_any(rest, AFTER_ANOTHER_YUAN) || starts_with_any(rest, "年薪 首付 一次性")
    };
    name(text).or_else(|| Some((YUAN, text.strip_prefix('元').filter(is_unit)?)))
}

/// ¥20, $3万, $10-$20.
fn after_sign(text: &str) -> Option<(Quantity<'_>, &'static str)> {
    let &(sign, code) = SIGNS.iter().find(|(sign, _)| text.starts_with(*sign))?;
    let digits = text.strip_prefix(sign)?.trim_start_matches(' ');
    literal(digits)?;
    let mut sum = quantity(digits, "")?;
    let high = after_range_mark(sum.rest).and_then(|rest| decimal_amount(rest.strip_prefix(sign)?));
    if let Some((high, rest)) = high.filter(|(high, _)| sum.other.is_none() && high.bound.is_none())
    {
        (sum.other, sum.rest) = (Some(("to", high)), rest);
    }
    // The name says more than the sign: ¥500日元.
    let (code, rest) = match currency(sum.rest) {
        Some((YUAN, rest)) => (code, rest),
        named => named.unwrap_or((code, sum.rest)),
    };
    Some((Quantity { rest, ..sum }, code))
}

/// 人民币500元, 港币3万. With neither 元 nor 万, the number may be a rate or a date.
fn after_name(text: &str) -> Option<(Quantity<'_>, &'static str)> {
    let (code, rest) = name(text)?;
    let found = quantity(rest.trim_start_matches(' '), "")?;
    let in_yuan = with_unit(&found, "", |rest| Some(((), strip_any(rest, "元整 圆整 元 圆")?)));
    let is_large = found.amount.magnitude >= 4 && is_boundary(found.rest);
    in_yuan.map(|(sum, ())| sum).or(is_large.then_some(found)).map(|sum| (sum, code))
}

/// Sums with 块, 毛, 角 or 分.
fn spoken<'a>(found: &Quantity<'a>, before: &str) -> Option<Quantity<'a>> {
    let text = found.rest.trim_start_matches(' ');
    let sum = |value, rest: &'a str| {
        Quantity::single((plain(value), rest.strip_prefix('钱').unwrap_or(rest)))
    };
    if let Some(rest) = text.strip_prefix(['毛', '角']) {
        let tenths = found.exact().filter(|tenths| (1..10).contains(tenths))?;
        let (hundredths, rest) = coin(rest, "分").unwrap_or((0, rest));
        // 三角 is a triangle.
        let is_money = rest.starts_with('钱')
            || hundredths > 0
            || (text.starts_with('毛') && ends_price(rest));
        return is_money
            .then_some(sum(Decimal::whole(tenths * 10 + hundredths).shifted(-2)?, rest));
    }
    let rest = text.strip_prefix(['块', '元'])?;
    if let Some((hundredths, rest)) = change(rest).filter(|_| found.exact().is_some()) {
        return Some(sum(found.amount.value.plus(Decimal::whole(hundredths).shifted(-2)?)?, rest));
    }
    let more = rest
        .strip_prefix('多')
        .filter(|rest| found.exact().is_some() && (rest.starts_with('钱') || ends_price(rest)));
    let amount =
        Amount { bound: more.map(|_| Bound::More).or(found.amount.bound), ..found.amount.clone() };
    let rest = more.unwrap_or(rest);
    let is_money = rest.starts_with('钱')
        || name(rest).is_some()
        || if text.starts_with('块') { is_price(found, before, rest) } else { more.is_some() };
    let rest = rest.strip_prefix('钱').unwrap_or(rest);
    is_money.then(|| Quantity { amount, other: found.other.clone(), rest })
}

/// The hundredths after 块: 五, 五毛, 五毛二, 零五分.
fn change(text: &str) -> Option<(u32, &str)> {
    if let Some(rest) = text.strip_prefix('零') {
        return coin(rest, "分");
    }
    let (tenths, rest) = coin(text, "毛 角")?;
    let (hundredths, rest) =
        coin(rest, "分").filter(|_| text.len() - rest.len() > 3).unwrap_or((0, rest));
    Some((tenths * 10 + hundredths, rest))
}

/// A digit with its unit, or without at the end of a price. The 一 of 三块一斤 is "per".
fn coin<'a>(text: &'a str, units: &str) -> Option<(u32, &'a str)> {
    let mut chars = text.chars();
    let value = chars.next().and_then(|c| c.to_digit(10).or(digit(c)))?;
    let rest = chars.as_str();
    // Before a verb the digit can count nothing else.
    let is_before_verb = starts_with_any(rest, "打 卖 能 可以 还 才 算 太 很 不 就 够");
    let is_last = (ends_price(rest)
        || (is_before_verb && value > 1)
        || rest.starts_with('钱')
        || name(rest).is_some())
        && !rest.starts_with(['.', '%']);
    strip_any(rest, units).or(is_last.then_some(rest)).map(|rest| (value, rest))
}

fn ends_price(text: &str) -> bool {
    is_boundary(text)
        || starts_with_any(
            text,
            "一斤 一个 一张 一本 一瓶 一杯 一碗 一件 一份 一天 一晚 一公斤 买 给",
        )
}

/// Whether a bare 块 is money, and not "pieces".
fn is_price(found: &Quantity<'_>, before: &str, after: &str) -> bool {
    let before = before.trim_end_matches(['了', '是', '我', '你', '他', '她']);
    let is_paid =
        ends_with_any(before, "花 卖 值 付 赚 挣 欠 借 找 省 价 费 资 共 罚 便宜 贵 每斤");
    let is_many = found.amount.value.whole_digits() > 1 || found.amount.value.decimals() > 0;
    let is_per_piece = after.starts_with('一');
    ends_price(after)
        && (is_paid || is_per_piece || is_many)
        && !ends_with_any(before, "成 分为 第")
}
