//! Writes one number.

use crate::decimal::Decimal;
use crate::features::Figure;

const DIGITS: [&str; 10] = ["零", "一", "二", "三", "四", "五", "六", "七", "八", "九"];

/// Each with its power of ten, and the decimals that it may have for round digits and for words.
const MYRIADS: [(&str, i32, u32, u32); 3] = [("万亿", 12, 2, 4), ("亿", 8, 2, 4), ("万", 4, 1, 2)];

/// A digit as a Han numeral.
pub fn digit(value: u32) -> &'static str {
    DIGITS[value as usize % 10]
}

/// A whole number below 100 in Han numerals.
fn numeral(value: Decimal) -> Option<String> {
    let value = value.to_u32().filter(|&value| value < 100)?;
    let ones = if value % 10 == 0 { "" } else { digit(value) };
    Some(match value / 10 {
        0 => digit(value).into(),
        1 => format!("十{ones}"),
        tens => format!("{}十{ones}", digit(tens)),
    })
}

/// A number of things. A small one that was spelt out is a Han numeral.
pub fn count(figure: Figure<'_>) -> Option<String> {
    match figure.value.filter(|_| figure.written.is_none()).and_then(numeral) {
        Some(two) if two == "二" => Some("两".into()),
        Some(numeral) => Some(numeral),
        None => in_digits(figure),
    }
}

/// With 万 or 亿 where that takes few decimals; else in full.
pub fn in_digits(figure: Figure<'_>) -> Option<String> {
    let is_code = figure.written.is_some_and(|digits| digits.starts_with('0'));
    let with_unit = || {
        let value = figure.value.filter(|_| !is_code)?;
        MYRIADS.iter().find_map(|&(unit, power, if_digits, if_words)| {
            let count = value.shifted(-power)?;
            let decimals = if figure.written.is_some() { if_digits } else { if_words };
            // 11383.9亿 is usual, and 11383.9万 is not.
            let most_digits = if unit == "亿" { 5 } else { 4 };
            (count.decimals() <= decimals && (1..=most_digits).contains(&count.whole_digits()))
                .then(|| format!("{count}{unit}"))
        })
    };
    with_unit().or_else(|| figure.written_or(|value| value.to_string()))
}

pub fn several(unit: Decimal) -> Option<String> {
    let names = [
        "十",
        "百",
        "千",
        "万",
        "十万",
        "百万",
        "千万",
        "亿",
        "十亿",
        "百亿",
        "千亿",
        "万亿",
        "十万亿",
        "百万亿",
    ];
    Some(format!("数{}", names.get(unit.whole_digits().checked_sub(2)? as usize)?))
}

pub fn ordinal(value: u32, written: Option<&str>) -> String {
    let spelt = || numeral(Decimal::whole(value)).unwrap_or_else(|| value.to_string());
    format!("第{}", written.map_or_else(spelt, String::from))
}

pub fn fraction(part: Decimal, whole: Decimal) -> String {
    let whole_name = match whole.to_u32() {
        Some(100) => Some("百".into()),
        Some(1000) => Some("千".into()),
        Some(1_000_000) => Some("百万".into()),
        Some(1_000_000_000) => Some("十亿".into()),
        _ => numeral(whole),
    };
    match whole_name.zip(numeral(part)) {
        Some((whole, part)) => format!("{whole}分之{part}"),
        None => format!("{part}/{whole}"),
    }
}
