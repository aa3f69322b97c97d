//! Reads one amount in digits, numerals or both: 1,200.5, 三万五, 1.2万亿, 三千多万.

use crate::decimal::Decimal;
use crate::digits::literal;

/// From the largest down, each with its power of ten.
const UNITS: [(&[char], i32); 5] =
    [(&['亿'], 8), (&['万'], 4), (&['千', '仟'], 3), (&['百', '佰'], 2), (&['十', '拾'], 1)];

#[derive(Clone, Debug)]
pub struct Amount<'a> {
    pub value: Decimal,
    /// The digits as written, if that is all it is.
    pub written: Option<&'a str>,
    /// The power of ten that its final units multiply everything by: 4 for 35万, 0 for 三十五.
    pub magnitude: i32,
    pub bound: Option<Bound>,
}

/// How the value stands to the true amount.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// 三十多, 十几.
    More,
    /// 十来个.
    About,
    /// 数十, 几百万.
    Several,
}

pub fn digit(c: char) -> Option<u32> {
    let among =
        |digits: &str| digits.chars().position(|known| known == c).map(|value| value as u32);
    match c {
        '〇' | '○' => Some(0),
        '两' => Some(2),
        _ => among("零一二三四五六七八九").or_else(|| among("零壹贰叁肆伍陆柒捌玖")),
    }
}

/// Han digits read one by one, as in 二〇二四.
pub fn digit_string(text: &str) -> (String, &str) {
    let rest = text.trim_start_matches(|c| digit(c).is_some() && c != '两');
    let digits =
        text[..text.len() - rest.len()].chars().filter_map(|c| char::from_digit(digit(c)?, 10));
    (digits.collect(), rest)
}

/// The longest amount that `text` starts with.
pub fn amount(text: &str) -> Option<(Amount<'_>, &str)> {
    let (mut amount, rest) = below(0, text)?;
    let (bound, rest) = bound(&amount, rest);
    amount.bound = amount.bound.or(bound);
    Some((amount, rest))
}

/// An amount that may have decimals after a unit: 二十点五, 十点五亿.
pub fn decimal_amount(text: &str) -> Option<(Amount<'_>, &str)> {
    let (whole, rest) = amount(text)?;
    let Some((decimals, rest)) = fraction(rest).filter(|_| whole.written.is_none()) else {
        return Some((whole, rest));
    };
    let units = [("万亿", 12), ("亿", 8), ("万", 4), ("", 0)];
    let (power, rest) =
        units.iter().find_map(|&(unit, power)| Some((power, rest.strip_prefix(unit)?)))?;
    Some((Amount { magnitude: power, ..plain(whole.value.plus(decimals)?.shifted(power)?) }, rest))
}

/// A whole number below 100. Unlike [`amount`] it stops at 点, and reads 零五.
pub fn small(text: &str) -> Option<(u32, &str)> {
    let text = text.trim_start_matches(' ');
    let rest =
        text.trim_start_matches(|c: char| c.is_ascii_digit() || digit(c).is_some() || c == '十');
    let number = &text[..text.len() - rest.len()];
    let (found, left) =
        amount(number.strip_prefix('零').filter(|n| !n.is_empty()).unwrap_or(number))?;
    found.value.to_u32().filter(|&value| value < 100 && left.is_empty()).map(|value| (value, rest))
}

/// An amount whose units are `UNITS[level..]`.
fn below(level: usize, text: &str) -> Option<(Amount<'_>, &str)> {
    let Some(&(unit, power)) = UNITS.get(level) else { return coefficient(text) };
    let left = below(level + 1, text);
    let (factor, rest) = match &left {
        Some(found) => found.clone(),
        None if power == 1 => (plain(Decimal::whole(1)), text),
        None => return None,
    };
    let (rough, mut before_unit) = if power >= 4 { bound(&factor, rest) } else { (None, rest) };
    if factor.written.is_some() {
        before_unit = before_unit.trim_start_matches(' ');
    }
    // 十个亿 is 十亿.
    before_unit = before_unit.strip_prefix('个').filter(|_| power == 8).unwrap_or(before_unit);
    let Some(rest) = before_unit.strip_prefix(unit).filter(|rest| multiplies(&factor, power, rest))
    else {
        return left;
    };
    let Some(value) = factor.value.shifted(power) else { return left };

    let magnitude =
        if power >= 3 || factor.written.is_some() { factor.magnitude + power } else { 0 };
    let whole = Amount { value, written: None, magnitude, bound: factor.bound.or(rough) };
    if whole.bound.is_some() || factor.value.decimals() > 0 {
        return Some((whole, rest));
    }
    let with_remainder = remainder(level, rest).and_then(|(part, rest)| {
        Some((
            Amount {
                value: value.plus(part.value)?,
                written: None,
                magnitude: 0,
                bound: part.bound,
            },
            rest,
        ))
    });
    with_remainder.or(Some((whole, rest)))
}

/// Whether a unit after `factor` multiplies it, and is not the start of another word.
fn multiplies(factor: &Amount<'_>, power: i32, rest: &str) -> bool {
    let is_small = factor.value.whole_digits() <= 1 && factor.value != Decimal::whole(0);
    match power {
        1 => is_small && factor.written.is_none() && factor.value.decimals() == 0,
        2 => !rest.starts_with("分点") && (is_small || rest.starts_with('万')),
        // 千 is also kilo-.
        3 => {
            !rest.starts_with(['克', '米', '瓦', '卡', '伏', '赫', '焦', '帕'])
                && (is_small || rest.starts_with(['万', '元']))
        }
        _ => true,
    }
}

/// What is added after the unit at `level`: 零五 or 五百 in full, or the short 五 of 三万五.
fn remainder(level: usize, text: &str) -> Option<(Amount<'_>, &str)> {
    let power = UNITS[level].1;
    let after_zero = text.strip_prefix(['零', '〇']);
    let (mut part, rest) = below(level + 1, after_zero.unwrap_or(text))?;
    if part.value.whole_digits() as i32 > power
        || (part.written.is_some() && (power < 3 || rest.starts_with(['年', '月'])))
    {
        return None;
    }
    let is_lone_digit = text.len() - rest.len() <= 3
        && part.value.whole_digits() == 1
        && part.value.decimals() == 0;
    if is_lone_digit && after_zero.is_none() {
        // In 五万一年, "fifty thousand a year", and 十两, "ten taels", the digit is another word.
        let closes = !rest.starts_with(char::is_alphabetic)
            || rest.starts_with(['元', '块', '左', '多', '的', '了', '吧', '啊']);
        if text.starts_with('两') || (power > 1 && text.starts_with('一') && !closes) {
            return None;
        }
        part.value = part.value.shifted(power - 1)?;
    }
    Some((part, rest))
}

/// Digits, or one Han digit with its decimals.
fn coefficient(text: &str) -> Option<(Amount<'_>, &str)> {
    if let Some((written, rest)) = literal(text) {
        return Some((Amount { written: Some(written), ..plain(Decimal::parse(written)?) }, rest));
    }
    let mut chars = text.chars();
    // 參, the traditional 叁, folds into an everyday word.
    let three =
        text.strip_prefix('参').filter(|rest| rest.starts_with(['拾', '佰', '仟', '万', '亿']));
    let whole = digit(chars.next()?).or(three.map(|_| 3))?;
    let (fraction, rest) = fraction(chars.as_str()).unwrap_or((Decimal::default(), chars.as_str()));
    Some((plain(Decimal::whole(whole).plus(fraction)?), rest))
}

/// 点 and its digits.
fn fraction(text: &str) -> Option<(Decimal, &str)> {
    let (digits, rest) = digit_string(text.strip_prefix('点')?);
    // 三点五十 and 三点一刻 are times, and 一点一点 is "bit by bit".
    if digits.is_empty() || rest.starts_with(['十', '刻', '点', '滴']) {
        return None;
    }
    Some((Decimal::parse(&format!("0.{digits}"))?, rest))
}

/// 多, 余, 几 or 来 after a round number.
fn bound<'a>(amount: &Amount<'_>, text: &'a str) -> (Option<Bound>, &'a str) {
    let is_round = amount.value.shifted(-1).is_some_and(|tenth| tenth.decimals() == 0);
    let about = text
        .strip_prefix('来')
        .filter(|rest| rest.starts_with(['个', '万', '亿', '岁', '年', '天', '人']));
    match (text.strip_prefix(['多', '余', '几']), about) {
        (Some(rest), _) if is_round => (Some(Bound::More), rest),
        (_, Some(rest)) if is_round => (Some(Bound::About), rest),
        _ => (None, text),
    }
}

pub fn plain(value: Decimal) -> Amount<'static> {
    Amount { value, written: None, magnitude: 0, bound: None }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Spells a number as a cheque would, independently of the reader.
    fn spell(number: u64) -> String {
        let units = [(100_000_000, "亿"), (10_000, "万"), (1000, "千"), (100, "百"), (10, "十")];
        let Some(&(size, unit)) = units.iter().find(|unit| number >= unit.0) else {
            return "零一二三四五六七八九".chars().nth(number as usize).unwrap().into();
        };
        match number % size {
            0 => format!("{}{unit}", spell(number / size)),
            rest => format!(
                "{}{unit}{}{}",
                spell(number / size),
                if rest < size / 10 { "零" } else { "" },
                spell(rest)
            ),
        }
    }

    #[test]
    fn every_spelt_number_reads_back() {
        let mut rng = fastrand::Rng::with_seed(10);
        for _ in 0..20_000 {
            // Many zeros, since they are what is hard.
            let number = (0..rng.usize(1..16))
                .fold(0, |n, _| n * 10 + if rng.bool() { 0 } else { rng.u64(1..10) });
            let text = spell(number);
            let (found, rest) = amount(&text).unwrap();
            assert_eq!((found.value.to_string(), rest), (number.to_string(), ""), "{text}");
        }
    }
}
