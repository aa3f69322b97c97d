//! Puts English numeric expressions on the chart.

use super::spelling::cardinal_word;
use super::tokens::{Place, Token, tokens};
use super::{Expression, expression, quantity, year};
use crate::calendar::Date;
use weiyi_engine::{Engine, Host, Recognition, Recognizer, Result};

weiyi_engine::export! {
    /// Finds English numbers, shares, money, discounts, dates and times, in digits or words.
    ///
    /// The value goes into features, for `chinese-numerals` or a transferrer into another language.
    /// Score: `words`, which is 2 for each word of an expression, and -1 for a lone "one" or
    /// "second".
    recognizer "english-numbers" => EnglishNumbers,
}

const EACH_WORD: f64 = 2.0;
/// Four digits as a number where they seem to be a year, and the reverse.
const OTHER_READING: f64 = 1.0;
const DOUBTFUL: f64 = -1.0;

/// What may touch digits without making them part of a name.
const PREFIXES: &str = "mid pre post early late under over top sub to";
const UNITS: &str =
    "km m cm mm kg g mg lb lbs oz ft mph kph ml kb mb gb tb hz khz mhz ghz kw mw gw min h ms";

pub struct EnglishNumbers;

impl Engine for EnglishNumbers {
    type Options = ();
    const SCORES: &[&str] = &["words"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(EnglishNumbers)
    }
}

impl Recognizer for EnglishNumbers {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let tokens = tokens(work);
        let mut at = Place::start(&tokens);
        while !at.is_outside() {
            let found = (!continues_a_name(at)).then(|| expression(at)).flatten();
            let Some(found) = found.filter(|found| !runs_into_a_name(found.rest)) else {
                at = at.next();
                continue;
            };
            let covered = &tokens[at.index()..found.rest.index()];
            if let [first, .., last] | [first @ last] = covered {
                let span = (first.sections.start..last.sections.end).into();
                let is_doubtful = covered.len() == 1 && at.is("one second");
                let score = if is_doubtful { DOUBTFUL } else { EACH_WORD * words(covered) as f64 };
                found.add_to(work, span, ("words", score))?;
                if let Some(other) = other_reading(at, &found) {
                    other.add_to(work, span, ("words", OTHER_READING))?;
                }
            }
            at = found.rest;
        }
        Ok(())
    }
}

/// COVID-19, mp3, A320, and the later parts of 1.2.3.
fn continues_a_name(at: Place<'_>) -> bool {
    let before = at.previous();
    let touches = at.is_joined() && before.text().ends_with(char::is_alphanumeric);
    if touches {
        return at.text().starts_with(char::is_alphanumeric) || at.is("$");
    }
    let stem = before.previous();
    let is_linked = at.digits().is_some() && at.is_joined() && before.is_joined();
    let is_name = stem.is_word() && !stem.is(PREFIXES) && cardinal_word(stem.text()).is_none();
    is_linked && ((before.is("- _") && is_name) || (before.is(".") && stem.digits().is_some()))
}

/// 5G, 3D, and the start of 1.2.3.
fn runs_into_a_name(rest: Place<'_>) -> bool {
    let is_unit = rest.is(UNITS) && !matches!(rest.text(), "G" | "M" | "H");
    let touches = rest.is_joined() && rest.previous().text().ends_with(char::is_alphanumeric);
    let is_version = rest.previous().digits().is_some()
        && rest.joint(".").is_some_and(|next| next.digits().is_some());
    is_version || (touches && !is_unit && (rest.is_word() || rest.digits().is_some()))
}

/// "$5m" is one word, and "twenty-five" two.
fn words(tokens: &[Token<'_>]) -> usize {
    let starts_word = |pair: &&[Token<'_>]| {
        pair[1].is_spaced || (pair[0].text == "-" && pair[1].text.starts_with(char::is_alphabetic))
    };
    1 + tokens.windows(2).filter(starts_word).count()
}

fn other_reading<'a>(at: Place<'a>, found: &Expression<'a>) -> Option<Expression<'a>> {
    let (year, rest) = year::number(at).filter(|(_, rest)| rest.index() == found.rest.index())?;
    match found.label {
        "date" => quantity::digits(at),
        _ if year::is_identifier(at) => None,
        _ => Some(Date { year: Some(year), ..Date::default() }.expression(None, rest)),
    }
}
