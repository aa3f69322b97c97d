//! Reads one amount in digits, numerals or both: 1,200.5, 三万五, 1.2万亿, 三千多万.
//!
//! All text here is folded, and every reader returns what is left of it.

use crate::decimal::Decimal;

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
    /// Whether 多 or 余 makes it a lower bound.
    pub more: bool,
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

/// Digits with their thousands commas and decimal point.
pub fn literal(text: &str) -> Option<(&str, &str)> {
    let digits = |from: usize| {
        text.get(from..).map_or(0, |rest| rest.bytes().take_while(u8::is_ascii_digit).count())
    };
    let mut end = digits(0);
    if (1..=3).contains(&end) && !text.starts_with('0') {
        while text[end..].starts_with(',') && digits(end + 1) == 3 {
            end += 4;
        }
    }
    if end > 0 && text[end..].starts_with('.') && digits(end + 1) > 0 {
        end += 1 + digits(end + 1);
    }
    (end > 0).then(|| text.split_at(end))
}

/// The longest amount that `text` starts with.
pub fn amount(text: &str) -> Option<(Amount<'_>, &str)> {
    let (mut amount, rest) = below(0, text)?;
    let (more, rest) = more(&amount, rest);
    amount.more |= more;
    Some((amount, rest))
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
    let (has_more, after_more) = if power >= 4 { more(&factor, rest) } else { (false, rest) };
    let after_more =
        if factor.written.is_some() { after_more.trim_start_matches(' ') } else { after_more };
    let Some(rest) = after_more.strip_prefix(unit).filter(|rest| multiplies(&factor, power, rest))
    else {
        return left;
    };
    let Some(value) = factor.value.shifted(power) else { return left };

    let magnitude =
        if power >= 3 || factor.written.is_some() { factor.magnitude + power } else { 0 };
    let whole = Amount { value, written: None, magnitude, more: has_more || factor.more };
    if whole.more || factor.value.decimals() > 0 {
        return Some((whole, rest));
    }
    let with_remainder = remainder(level, rest).and_then(|(part, rest)| {
        Some((
            Amount { value: value.plus(part.value)?, written: None, magnitude: 0, more: part.more },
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
    let whole = digit(chars.next()?)?;
    let (fraction, rest) = fraction(chars.as_str()).unwrap_or((Decimal::default(), chars.as_str()));
    Some((plain(Decimal::whole(whole).plus(fraction)?), rest))
}

/// 点 and its digits.
pub fn fraction(text: &str) -> Option<(Decimal, &str)> {
    let (digits, rest) = digit_string(text.strip_prefix('点')?);
    // 三点五十 and 三点一刻 are times, and 一点一点 is "bit by bit".
    if digits.is_empty() || rest.starts_with(['十', '刻', '点', '滴']) {
        return None;
    }
    Some((Decimal::parse(&format!("0.{digits}"))?, rest))
}

/// 多 or 余 after a round number.
fn more<'a>(amount: &Amount<'_>, text: &'a str) -> (bool, &'a str) {
    let is_round = amount.value.shifted(-1).is_some_and(|tenth| tenth.decimals() == 0);
    match text.strip_prefix(['多', '余']) {
        Some(rest) if is_round => (true, rest),
        _ => (false, text),
    }
}

pub fn plain(value: Decimal) -> Amount<'static> {
    Amount { value, written: None, magnitude: 0, more: false }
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
