//! Reads one amount in digits, words or both: 1,200.5, two hundred and six, 4.2 million, 3bn.

use super::Read;
use super::spelling::{SCALES, below_hundred, cardinal_word};
use super::tokens::Place;
use crate::decimal::Decimal;

#[derive(Clone, Copy)]
pub struct Amount<'a> {
    pub value: Decimal,
    /// The digits as written, if that is all it is.
    pub written: Option<&'a str>,
    /// The power of ten that its last word multiplies everything by: 6 for "35 million".
    pub magnitude: i32,
}

impl Amount<'_> {
    pub fn plain(value: Decimal) -> Self {
        Amount { value, written: None, magnitude: 0 }
    }

    pub fn scaled(self, power: i32) -> Option<Self> {
        Some(Amount {
            value: self.value.shifted(power)?,
            written: None,
            magnitude: self.magnitude + power,
        })
    }
}

/// `is_money` if a currency's sign stands before it, which makes "5m" five million.
pub fn amount(at: Place<'_>, is_money: bool) -> Option<Read<'_, Amount<'_>>> {
    let (found, rest) = below(0, at)?;
    if let Some(rest) = rest.skip_hyphen().word("dozen") {
        return Some((Amount::plain(found.value.times(12)?), rest));
    }
    match short_scale(rest, is_money).filter(|_| found.written.is_some()) {
        Some(power) => Some((found.scaled(power)?, rest.next())),
        None => Some((found, rest)),
    }
}

/// Without a currency, "5m" is as often five metres, and "4K" a screen.
fn short_scale(at: Place<'_>, is_money: bool) -> Option<i32> {
    let counts = is_money || at.next().is_plural_noun() || at.next().is("yuan yen");
    let table = [
        ("bn bln", 9, true),
        ("tn trn", 12, true),
        ("mn mln", 6, true),
        ("m", 6, counts),
        ("k", 3, counts),
        ("b", 9, is_money),
    ];
    let is_screen = !is_money && at.text() == "K";
    let &(_, power, _) = table.iter().find(|&&(words, _, applies)| applies && at.is(words))?;
    (!is_screen && (at.is_joined() || at.text().len() > 1)).then_some(power)
}

/// An amount whose scale words are `SCALES[level..]`.
fn below(level: usize, at: Place<'_>) -> Option<Read<'_, Amount<'_>>> {
    let Some(&(scale, power)) = SCALES.get(level) else { return coefficient(at) };
    let (factor, after_factor) = below(level + 1, at)?;
    let scaled =
        after_factor.skip_hyphen().word(scale).and_then(|rest| Some((factor.scaled(power)?, rest)));
    let Some((whole, rest)) = scaled else { return Some((factor, after_factor)) };

    if let Some(rest) = rest.phrase("and a half") {
        return Some((Amount::plain(factor.value.plus(Decimal::HALF)?.shifted(power)?), rest));
    }
    let with_remainder = || {
        let start = rest.skip("and");
        // Digits after "5 million" are another number, as is the "a" of "5 million a year".
        cardinal_word(start.text())
            .filter(|_| factor.written.is_none() && factor.value.decimals() == 0)?;
        let (part, end) = below(level + 1, start)?;
        // In "two hundred and three hundred" the second number has its own scale.
        let is_part = part.value.whole_digits() as i32 <= power && !end.is(scale);
        is_part.then_some((Amount::plain(whole.value.plus(part.value)?), end))
    };
    with_remainder().or(Some((whole, rest)))
}

/// What a scale word multiplies.
fn coefficient(at: Place<'_>) -> Option<Read<'_, Amount<'_>>> {
    let before_scale =
        |rest: Place<'_>| rest.is("dozen") || SCALES.iter().any(|scale| rest.is(scale.0));
    let shares = [
        ("a", "1"),
        ("half a", "0.5"),
        ("a quarter of a|quarter of a", "0.25"),
        ("three quarters of a", "0.75"),
    ];
    if let Some((value, rest)) =
        at.look_up(&shares).filter(|(_, rest)| before_scale(rest.skip_hyphen()))
    {
        return Some((Amount::plain(Decimal::parse(value)?), rest));
    }
    // "Another thousand", "per million".
    if SCALES.iter().any(|scale| at.is(scale.0)) && at.previous().digits().is_none() {
        return Some((Amount::plain(Decimal::whole(1)), at));
    }
    let (whole, rest) = if let Some(written) = at.digits() {
        (Amount { written: Some(written), ..Amount::plain(Decimal::parse(written)?) }, at.next())
    } else if let Some((value, rest)) = below_hundred(at) {
        let (value, rest) = spelt_decimals(value, rest).unwrap_or((Decimal::whole(value), rest));
        (Amount::plain(value), rest)
    } else if at.is(".") {
        let stands_alone = (!at.is_joined() || at.previous().is("$ ( -")) && at.next().is_joined();
        let decimals =
            at.next().digits().filter(|digits| stands_alone && !digits.contains([',', '.']))?;
        return Some((Amount::plain(Decimal::parse(&format!("0.{decimals}"))?), at.next().next()));
    } else {
        return None;
    };
    let fractions =
        [("and a half|½|1/2", "0.5"), ("and a quarter|¼|1/4", "0.25"), ("¾|3/4", "0.75")];
    let is_mixed =
        |&(_, end): &Read<'_, &str>| whole.value.decimals() == 0 && end.joint("/").is_none();
    match rest.skip_hyphen().look_up(&fractions).filter(is_mixed) {
        Some((part, rest)) => Some((Amount::plain(whole.value.plus(Decimal::parse(part)?)?), rest)),
        None => Some((whole, rest)),
    }
}

/// "point one four".
fn spelt_decimals(whole: u32, at: Place<'_>) -> Option<Read<'_, Decimal>> {
    const MOST_DECIMALS: usize = 20;
    let (mut digits, mut rest) = (String::new(), at.word("point")?);
    while let Some(digit) = cardinal_word(rest.text()).and_then(|value| char::from_digit(value, 10))
        && digits.len() < MOST_DECIMALS
    {
        digits.push(digit);
        rest = rest.next();
    }
    // "At one point two men left".
    let is_idiom = at.previous().previous().phrase("at one point").is_some();
    (!digits.is_empty() && !is_idiom)
        .then_some((Decimal::parse(&format!("{whole}.{digits}"))?, rest))
}

/// "tens of thousands of", "a few hundred": the power of ten that there are several of.
pub fn several(at: Place<'_>) -> Option<Read<'_, Decimal>> {
    const PLURALS: [(&str, i32); 6] = [
        ("dozens", 1),
        ("hundreds", 2),
        ("thousands", 3),
        ("millions", 6),
        ("billions", 9),
        ("trillions", 12),
    ];
    let (power, rest) = if let Some(rest) = at.phrase("several|a few|multi").map(Place::skip_hyphen)
    {
        let (first, rest) = rest.look_up(&SCALES).or_else(|| Some((1, rest.word("dozen")?)))?;
        rest.look_up(&SCALES)
            .filter(|&(second, _)| first == 2 && second > 2)
            .map_or((first, rest), |(second, rest)| (first + second, rest))
    } else {
        let multiple =
            at.look_up(&[("tens of", 1), ("hundreds of", 2)]).and_then(|(first, rest)| {
                let (second, rest) = rest.look_up(&PLURALS[2..])?;
                Some((first + second, rest))
            });
        let (power, rest) = multiple.or_else(|| at.look_up(&PLURALS))?;
        (power, rest.skip("of"))
    };
    Some((Decimal::whole(1).shifted(power)?, rest))
}
