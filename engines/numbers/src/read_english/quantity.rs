//! Reads how many or how much: an amount or a range, with its sign and unit.

use super::amount::{Amount, amount, several};
use super::tokens::Place;
use super::unit::{self, Unit};
use super::year::{self, tens};
use super::{Expression, Read};
use crate::decimal::Decimal;
use crate::digits::dash_makes_range;

pub const DASHES: &str = "- – ‑ ~";

/// An amount with its unit: all of a quantity, or one end of a range.
#[derive(Clone, Copy)]
struct Term<'a> {
    amount: Amount<'a>,
    unit: Option<Unit>,
}

pub fn read(at: Place<'_>) -> Option<Expression<'_>> {
    if let Some(rest) = at.phrase("half price|half off") {
        return Some(Expression::new("discount", rest).with("value", Some(50)));
    }
    rough(at).or_else(|| between(at)).or_else(|| signed(at)).or_else(|| digits(at))
}

/// Only the digits at a place, however many.
pub fn digits(at: Place<'_>) -> Option<Expression<'_>> {
    let written = at.digits()?;
    Some(
        Expression::new("number", at.next())
            .with("value", Decimal::parse(written))
            .with("written", Some(written)),
    )
}

/// "thousands of", "millions of dollars".
fn rough(at: Place<'_>) -> Option<Expression<'_>> {
    let (value, rest) = several(at)?;
    let found = match unit::after(Amount::plain(value), rest) {
        Some((unit @ Unit::Money(_), rest)) => {
            labelled(Some(unit), rest).with("bound", Some("several"))
        }
        _ => Expression::new("several", rest),
    };
    Some(found.with("value", Some(value)))
}

/// "between 3 and 5 million", whose first end is wrong without the second, and "between 200 and 300
/// people", whose noun belongs to both.
fn between(at: Place<'_>) -> Option<Expression<'_>> {
    let (low, rest) = term(at.word("between")?)?;
    let is_year = year::number(at.next()).is_some_and(|(year, _)| !year.is_multiple_of(100));
    let (high, rest) = term(rest.word("and")?)
        .filter(|&(high, rest)| lends(high, low) || (rest.is_plural_noun() && !is_year))?;
    range(low, "to", high, rest)
}

fn signed(at: Place<'_>) -> Option<Expression<'_>> {
    let follows_number = at.previous().digits().is_some() || at.previous().is("% or");
    let is_dash = at.is("- −")
        && (!at.is_joined() || at.previous().is("("))
        && at.next().is_joined()
        && !at.next().is_word();
    let is_negative = (is_dash || at.is("minus")) && !follows_number;
    let (low, rest) = term(if is_negative { at.next() } else { at })?;
    let is_temperature =
        matches!(low.unit, Some(Unit::Measure("celsius" | "fahrenheit" | "degree")));
    let below_zero = rest.phrase("below zero").filter(|_| is_temperature);
    if is_negative || below_zero.is_some() {
        return Some(single(low, below_zero.unwrap_or(rest)).with("sign", Some('-')));
    }
    let found = range_from(at, low, rest).unwrap_or_else(|| single(low, rest));
    Some(as_discount(found))
}

fn term(at: Place<'_>) -> Option<Read<'_, Term<'_>>> {
    let Some((currency, digits)) = unit::sign(at) else {
        let (amount, rest) = amount(at, false)?;
        let (unit, rest) =
            unit::after(amount, rest).map_or((None, rest), |(unit, rest)| (Some(unit), rest));
        return Some((Term { amount, unit }, rest));
    };
    let (amount, rest) = amount(digits, true).filter(|_| !digits.is_word())?;
    // The name says more than the sign: "$5 million Canadian dollars".
    let (unit, rest) = unit::currency(rest)
        .filter(|_| !rest.is("won"))
        .map_or((currency, rest), |(named, end)| {
            (if rest.is("dollars dollar") { currency } else { named }, end)
        });
    Some((Term { amount, unit: Some(unit) }, rest))
}

fn range_from<'a>(start: Place<'a>, low: Term<'a>, at: Place<'a>) -> Option<Expression<'a>> {
    let by_word = at.skip_hyphen().word("to or").map(Place::skip_hyphen);
    let (high, rest) = term(by_word.or_else(|| at.word(DASHES))?)?;
    if rest.joint("- : /").is_some_and(|next| next.digits().is_some())
        || super::spelling::ordinal(rest.previous()).is_some()
    {
        return None;
    }
    if at.is("or") {
        let are_neighbours = low.amount.value.plus(Decimal::whole(1)) == Some(high.amount.value);
        return range(low, "or", high, rest).filter(|_| are_neighbours || lends(high, low));
    }
    let is_range = match (by_word, low.amount.written.zip(high.amount.written)) {
        // "Rose from 5% to 8%" and "rose 5% to 8%" tell of a change.
        (Some(_), _) => lends(high, low) || !follows_a_change(start),
        (None, Some((first, last))) if low.unit.or(high.unit).is_none() => {
            dash_makes_range(first, last) && !(start.previous().is("-") && start.is_joined())
        }
        (None, _) => true,
    };
    range(low, "to", high, rest).filter(|_| is_range)
}

fn follows_a_change(at: Place<'_>) -> bool {
    let before = at.previous();
    before.is("from by up down rose fell gained lost added grew jumped climbed surged dropped increased decreased")
|| (before.is("of") && before.previous().is("increase decrease rise fall drop gain"))
}

/// Whether the upper end has a scale or a unit that the lower one shares.
fn lends(high: Term<'_>, low: Term<'_>) -> bool {
    (low.unit.is_none() && high.unit.is_some()) || with_scale_of(high.amount, low.amount).is_some()
}

/// The 3 of "3 to 5 million" as three million, but not the 500 of "500 to 1 million".
fn with_scale_of<'a>(high: Amount<'_>, low: Amount<'a>) -> Option<Amount<'a>> {
    let power = high.magnitude - low.magnitude;
    let lacks_scale = power > 0 && low.magnitude < 3 && low.value.whole_digits() <= 3;
    low.scaled(power).filter(|low| lacks_scale && low.value.is_below(high.value))
}

fn range<'a>(
    low: Term<'a>,
    joint: &str,
    high: Term<'a>,
    rest: Place<'a>,
) -> Option<Expression<'a>> {
    let units_agree = match (low.unit, high.unit) {
        (None, _) | (Some(Unit::Money(_)), None) => true,
        (low, high) => low == high,
    };
    let amount = with_scale_of(high.amount, low.amount).unwrap_or(low.amount);
    (units_agree && amount.value.is_below(high.amount.value)).then(|| {
        single(Term { amount, unit: low.unit.or(high.unit) }, rest)
            .with(joint, Some(high.amount.value))
            .with("to-written", high.amount.written)
    })
}

fn single<'a>(term: Term<'_>, rest: Place<'a>) -> Expression<'a> {
    labelled(term.unit, rest)
        .with("value", Some(term.amount.value))
        .with("written", term.amount.written)
}

fn labelled(unit: Option<Unit>, rest: Place<'_>) -> Expression<'_> {
    match unit {
        None => Expression::new("number", rest),
        Some(Unit::Percent) => Expression::new("percent", rest),
        Some(Unit::Money(code)) => Expression::new("money", rest).with("currency", Some(code)),
        Some(Unit::Measure(name)) => Expression::new("measure", rest).with("unit", Some(name)),
    }
}

/// "20% off", but not "20% off its peak".
fn as_discount(found: Expression<'_>) -> Expression<'_> {
    let is_share = |value: &str| {
        Decimal::parse(value).is_some_and(|off| {
            Decimal::default().is_below(off) && off.is_below(Decimal::whole(100))
        })
    };
    let mut ends =
        found.features.iter().filter(|(key, _)| matches!(&key[..], "value" | "to" | "or"));
    let is_discount = found.label == "percent" && ends.all(|(_, value)| is_share(value));
    match found
        .rest
        .skip_hyphen()
        .word("off")
        .filter(|rest| is_discount && !rest.is("its their from"))
    {
        Some(rest) => Expression { label: "discount", rest, ..found },
        None => found,
    }
}

/// "3-1", which cannot be a range, and "lost 1-3".
pub fn score(at: Place<'_>) -> Option<Expression<'_>> {
    let points = |at: Place<'_>| {
        let digits = at.digits().filter(|digits| digits.len() == 1 || !digits.starts_with('0'))?;
        digits.parse().ok().filter(|&points: &u32| points < 200)
    };
    let last = at.next().joint("- –")?;
    let (first, second, rest) = (points(at)?, points(last)?, last.next());
    let is_result = at.previous().is("won lost win lose losing trailed trailing down drew")
        || rest.is("win victory defeat loss lead draw down deficit");
    let is_longer = rest.joint("- –").is_some() || (at.is_joined() && at.previous().is("- –"));
    ((first >= second || is_result) && !is_longer).then(|| {
        Expression::new("score", rest).with("value", Some(first)).with("against", Some(second))
    })
}

/// "in her 20s". The words before it are needed to tell it from a decade.
pub fn age(at: Place<'_>) -> Option<Expression<'_>> {
    let (value, rest) = tens(at).filter(|&(value, _)| value < 100 && is_owned(at))?;
    let age = Expression::new("measure", rest).with("value", Some(value));
    Some(age.with("bound", Some("more")).with("unit", Some("age")))
}

/// Whether "her" or "her late" comes before a place.
pub fn is_owned(at: Place<'_>) -> bool {
    let mut words =
        std::iter::successors(Some(at.previous()), |word| Some(word.previous())).take(4);
    words
        .find(|word| !word.is("early mid late -"))
        .is_some_and(|word| word.is("my your his her our their"))
}
