//! Reads the signs and words that make an amount money, a share or a measure.

use super::Read;
use super::amount::Amount;
use super::tokens::Place;
use crate::currency::CURRENCIES;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Percent,
    /// With its currency's code.
    Money(&'static str),
    /// With its unit's name.
    Measure(&'static str),
}

const WORDS: [(&str, Unit); 5] = [
    ("%|percent|per cent|pct", Unit::Percent),
    ("percentage points|percentage point", Unit::Measure("percentage-point")),
    (
        "℃|°C|° C|degrees Celsius|degree Celsius|degrees centigrade|degrees C|Celsius",
        Unit::Measure("celsius"),
    ),
    (
        "℉|°F|° F|degrees Fahrenheit|degree Fahrenheit|degrees F|Fahrenheit",
        Unit::Measure("fahrenheit"),
    ),
    ("°|degrees", Unit::Measure("degree")),
];

/// A currency's sign or code before digits.
pub fn sign(at: Place<'_>) -> Option<Read<'_, Unit>> {
    // Most tokens are neither, and the table is long.
    if at.is_word() && !at.is_capitalised() {
        return None;
    }
    let signs = CURRENCIES.iter().filter_map(|currency| {
        let rest = at
            .phrase(currency.signs)
            .or_else(|| (at.text() == currency.code).then(|| at.next()))?;
        Some((Unit::Money(currency.code), rest))
    });
    signs.max_by_key(|(_, rest)| rest.index())
}

pub fn after<'a>(amount: Amount<'_>, at: Place<'a>) -> Option<Read<'a, Unit>> {
    let at = at.skip_hyphen();
    let is_large = amount.value.whole_digits() > 6;
    // Fewer pounds are as often a weight, and in "three won" it is a verb.
    let pounds = || {
        Some((
            Unit::Money("GBP"),
            at.word("pounds pound").filter(|rest| is_large && !rest.is("of"))?,
        ))
    };
    let money = || currency(at).filter(|_| !at.is("won") || amount.value.whole_digits() > 4);
    at.look_up(&WORDS).or_else(money).or_else(pounds).or_else(|| metres(at))
}

/// The "m" of "the 100m race", which elsewhere may be a million.
fn metres(at: Place<'_>) -> Option<Read<'_, Unit>> {
    const AFTER_A_LENGTH: &str = "race sprint dash final relay freestyle backstroke breaststroke \
        butterfly medley champion title long high tall wide deep thick away above below";
    (at.text() == "m" && at.next().is(AFTER_A_LENGTH)).then(|| (Unit::Measure("meter"), at.next()))
}

/// A currency's name or code.
pub fn currency(at: Place<'_>) -> Option<Read<'_, Unit>> {
    let names = CURRENCIES.iter().filter_map(|currency| {
        let rest = at
            .phrase(currency.english)
            .or_else(|| (at.text() == currency.code).then(|| at.next()))?;
        Some((Unit::Money(currency.code), rest))
    });
    names.max_by_key(|(_, rest)| rest.index())
}
