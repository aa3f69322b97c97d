//! Reads years, decades and centuries.

use super::Read;
use super::quantity::is_owned;
use super::spelling::{below_hundred, cardinal_word, ordinal};
use super::tokens::Place;
use crate::calendar::Date;

const ERAS: [(&str, &str); 2] = [("BC|BCE|B.C|B.C.E", "BC"), ("AD|CE|A.D", "AD")];

const BEFORE_A_YEAR: &str = "in since by of until till from the a an before after during through \
    between to and or for circa year fiscal spring summer autumn fall winter early mid late \
    his her its their s (";

const BEFORE_AN_IDENTIFIER: &str = "room suite apartment apt flat unit gate flight route bus \
    platform box extension ext pin code passcode password id number # port error page line ticket";

/// Whether digits name something, as in "Room 1204", "my PIN is 1984" and 555-1234.
pub fn is_identifier(at: Place<'_>) -> bool {
    let (before, earlier) = (at.previous(), at.previous().previous());
    let is_stated = before.is("is was :") && earlier.is("pin code passcode password id number");
    let is_numbered = before.is(".") && earlier.is("no ext");
    let ends_code = at.is_joined()
        && before.is("-")
        && before.is_joined()
        && earlier.digits().is_some_and(|digits| digits.len() == 3);
    before.is(BEFORE_AN_IDENTIFIER) || is_stated || is_numbered || ends_code
}

/// Four digits that could be a year, or "nineteen eighty-four".
pub fn number(at: Place<'_>) -> Option<Read<'_>> {
    if let Some(digits) = at.digits() {
        let year =
            digits.parse().ok().filter(|year| digits.len() == 4 && (1000..2200).contains(year))?;
        return Some((year, at.next()));
    }
    let hundreds = cardinal_word(at.text()).filter(|hundreds| (17..=20).contains(hundreds))?;
    let (years, rest) =
        below_hundred(at.next()).filter(|&(years, rest)| years >= 10 && !rest.is("-"))?;
    Some((hundreds * 100 + years, rest))
}

/// Whether the words around a number say that it is a year.
pub fn is_in_context(year: u32, at: Place<'_>, rest: Place<'_>) -> bool {
    let is_recent = (1900..2100).contains(&year);
    // "The 2016 elections" were not 2,016 in number.
    let names_event = is_recent && year != 2000 && at.previous().is("the");
    let counts = rest.is_plural_noun() || rest.joint("-").is_some_and(|next| next.is_word());
    // Prose would write such a count with a comma, but rarely a round one.
    let is_announced = match is_recent && !year.is_multiple_of(100) {
        true => !at.previous().is("than over nearly almost approximately some least"),
        false if year == 2000 && at.previous().is("and or to of the") => true,
        false if year.is_multiple_of(100) => {
            at.previous().is("in since until till by from before after year early mid late")
        }
        false => at.previous().is(BEFORE_A_YEAR),
    };
    at.is_word() || (is_announced && (!counts || names_event) && !is_identifier(at))
}

/// "221 BC", "AD 79".
pub fn with_era(at: Place<'_>) -> Option<Read<'_, Date>> {
    let year = |at: Place<'_>| at.digits()?.replace(',', "").parse().ok();
    let (year, era, rest) = match era(at) {
        Some(("AD", digits)) => (year(digits)?, "AD", digits.next()),
        _ => year(at).and_then(|year| era(at.next()).map(|(era, rest)| (year, era, rest)))?,
    };
    Some((Date { year: Some(year), era: Some(era), ..Date::default() }, rest))
}

pub fn era(at: Place<'_>) -> Option<Read<'_, &'static str>> {
    let (era, rest) = at.is_capitalised().then(|| at.look_up(&ERAS))??;
    Some((era, if at.next().is(".") { rest.skip_abbreviation_stop() } else { rest }))
}

/// "1990s", "'80s", "eighties".
pub fn tens(at: Place<'_>) -> Option<Read<'_>> {
    if let Some(stem) = at.text().strip_suffix("ties") {
        return Some((cardinal_word(&format!("{stem}ty"))?, at.next()));
    }
    let value = at.digits().filter(|digits| matches!(digits.len(), 2 | 4))?.parse().ok()?;
    let plural = at.next().joint("' ’").unwrap_or(at.next());
    (value % 10 == 0 && value < 2200 && plural.is_joined() && plural.text() == "s")
        .then(|| (value, plural.next()))
}

pub fn decade(at: Place<'_>) -> Option<Read<'_, Date>> {
    let after_apostrophe = at.word("' ’ ‘").filter(|digits| digits.is_joined());
    let (start, rest) = tens(after_apostrophe.unwrap_or(at))?;
    // A bare "30s" may be an age, or seconds.
    let is_decade = start >= 1000
        || after_apostrophe.is_some()
        || (at.previous().is("the early mid late - and") && !is_owned(at));
    is_decade.then_some((Date { decade: Some(start), ..Date::default() }, rest))
}

pub fn century(at: Place<'_>) -> Option<Read<'_, Date>> {
    let (number, rest) = ordinal(at).filter(|(number, _)| (1..=40).contains(number))?;
    let rest = rest.skip_hyphen().word("century")?;
    let (era, rest) = era(rest).map_or((None, rest), |(era, rest)| (Some(era), rest));
    Some((Date { century: Some(number), era, ..Date::default() }, rest))
}
