//! Writes one number.

use crate::decimal::Decimal;

const CARDINALS: [&str; 11] =
    ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
const ORDINALS: [&str; 11] = [
    "zeroth", "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth",
    "tenth",
];

pub fn several(unit: Decimal) -> Option<String> {
    let power = unit.whole_digits().checked_sub(1)? as usize;
    let multiple =
        if power == 1 { "dozens of " } else { ["", "tens of ", "hundreds of "][power % 3] };
    let scale =
        ["", "thousands of", "millions of", "billions of", "trillions of"].get(power / 3)?;
    Some(format!("{multiple}{scale}").trim_end().into())
}

pub fn cardinal(value: Decimal) -> String {
    let word = value.to_u32().and_then(|value| CARDINALS.get(value as usize));
    word.map_or_else(|| figure(value), |&word| word.into())
}

/// In millions, billions or trillions where that takes few decimals; else in full.
pub fn figure(value: Decimal) -> String {
    let scales = [(12, "trillion"), (9, "billion"), (6, "million")];
    let scale = scales.iter().find(|&&(power, _)| value.whole_digits() as i32 > power);
    let scaled = scale.and_then(|&(power, name)| Some((value.shifted(-power)?, name)));
    match scaled.filter(|(count, _)| count.decimals() <= 4) {
        Some((count, name)) => format!("{} {name}", count.grouped()),
        None => value.grouped(),
    }
}

pub fn ordinal(value: u32) -> String {
    ORDINALS.get(value as usize).map_or_else(|| short_ordinal(value), |&word| word.into())
}

pub fn short_ordinal(value: u32) -> String {
    let suffix = match (value % 100, value % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{value}{suffix}")
}

pub fn fraction(part: Decimal, whole: Decimal) -> String {
    match (part.to_u32(), whole.to_u32()) {
        (Some(1), Some(2)) => "one half".into(),
        (Some(count @ 1..=10), Some(size @ 3..=10)) => {
            let name = if size == 4 { "quarter" } else { ORDINALS[size as usize] };
            format!("{} {name}{}", CARDINALS[count as usize], if count > 1 { "s" } else { "" })
        }
        _ => format!("{}/{}", part.grouped(), whole.grouped()),
    }
}
