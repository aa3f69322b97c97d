//! Reads dates, from a day to a century, and ranges of them.

use super::quantity::DASHES;
use super::spelling::ordinal;
use super::tokens::Place;
use super::{Expression, Read, amount, unit, year};
use crate::calendar::{Date, MONTHS};

const PARTS: [(&str, &str); 7] = [
    ("beginning of|start of", "start"),
    ("end of", "end"),
    ("early", "early"),
    ("mid|middle of", "mid"),
    ("late", "late"),
    ("first half of", "first-half"),
    ("second half of", "second-half"),
];

pub fn read(at: Place<'_>) -> Option<Expression<'_>> {
    if let Some(found) = days_of_one_month(at).or_else(|| years_of_one_era(at)) {
        return Some(found);
    }
    let range = || {
        let (start, rest) = with_part(at, true)?;
        let (end, rest) = range_end(start, rest)?;
        let is_count = start.month.is_none()
            && start.year.is_some_and(|year| year.is_multiple_of(100))
            && rest.is_plural_noun();
        // "March 5 to April 2, 2024" says its year last, and Chinese first.
        let shares_year = start.year.is_none()
            && start.month.is_some()
            && end.month.is_none_or(|_| start.month <= end.month);
        let (start, end) = match shares_year {
            true => (Date { year: end.year, ..start }, Date { year: None, ..end }),
            false => (start, end),
        };
        (!is_count).then(|| start.expression(Some(end), rest))
    };
    range().or_else(|| with_part(at, false).map(|(date, rest)| date.expression(None, rest)))
}

/// `is_sure` if a lone month or year needs no context to be one.
fn with_part(at: Place<'_>, is_sure: bool) -> Option<Read<'_, Date>> {
    let inner = at.skip("the");

    if let Some((part, rest)) = inner.look_up(&PARTS) {
        let (date, rest) =
            date(rest.skip_hyphen().skip("the"), true).filter(|(date, _)| date.day.is_none())?;
        return Some((Date { part: Some(part), ..date }, rest));
    }
    if inner.index() == at.index() {
        return date(at, is_sure);
    }
    // Before other dates the article belongs to a later noun: "the 2016 election".
    let named_year = || {
        let (year, rest) = date(inner.word("year")?, true)?;
        year.year.map(|_| (year, rest))
    };
    (year::decade(inner).or_else(|| year::century(inner)).or_else(named_year))
        .or_else(|| day_first(inner).filter(|_| ordinal(inner).is_some()))
}

fn date(at: Place<'_>, is_sure: bool) -> Option<Read<'_, Date>> {
    let lone_year = || {
        let (year, rest) = year::number(at)
            .filter(|&(year, rest)| is_sure || year::is_in_context(year, at, rest))?;
        (!is_amount(at)).then_some((Date { year: Some(year), ..Date::default() }, rest))
    };
    (in_digits(at).or_else(|| month_first(at, is_sure)).or_else(|| day_first(at)))
        .or_else(|| year::with_era(at).or_else(|| year::decade(at)).or_else(|| year::century(at)))
        .or_else(lone_year)
}

/// Whether digits have a scale or a unit after them, and so are no day or year.
fn is_amount(at: Place<'_>) -> bool {
    at.digits().is_some()
        && amount::amount(at, false).is_some_and(|(found, rest)| {
            found.written.is_none() || unit::after(found, rest).is_some()
        })
}

/// 2024-03-05, and 25/3/2024 or 3/25/2024 where only one order is possible.
fn in_digits(at: Place<'_>) -> Option<Read<'_, Date>> {
    let second = at.next().joint("- /")?;
    let third = second.next().joint(at.next().text())?;
    let value = |at: Place<'_>| at.digits()?.parse::<u32>().ok();
    let (year, month, day) = match (value(at)?, value(second)?, value(third)?) {
        (year @ 1000..2200, month, day) => (year, month, day),
        (day, month, year @ 1000..2200) if day > 12 || day == month => (year, month, day),
        (month, day @ 13.., year @ 1000..2200) => (year, month, day),
        _ => return None,
    };
    let date = Date { year: Some(year), month: Some(month), day: Some(day), ..Date::default() };
    ((1..=12).contains(&month) && (1..=31).contains(&day)).then(|| (date, third.next()))
}

fn month(at: Place<'_>) -> Option<Read<'_>> {
    let text = Some(at.text()).filter(|_| at.is_capitalised())?;
    (1..).zip(MONTHS).find_map(|(number, name)| {
        if name.eq_ignore_ascii_case(text) {
            return Some((number, at.next()));
        }
        let is_short = name[..3].eq_ignore_ascii_case(text) || (number == 9 && at.is("sept"));
        is_short.then(|| (number, at.next().skip_abbreviation_stop()))
    })
}

fn day(at: Place<'_>) -> Option<Read<'_>> {
    let in_digits =
        || Some((at.digits().filter(|digits| digits.len() <= 2)?.parse().ok()?, at.next()));
    let (day, rest) = ordinal(at).or_else(in_digits).filter(|(day, _)| (1..=31).contains(day))?;
    let is_other =
        rest.joint(":").is_some() || (rest.is_joined() && rest.is_word()) || is_amount(at);
    (!is_other).then_some((day, rest))
}

/// With the year that may follow a month or a day.
fn with_year(date: Date, at: Place<'_>) -> Read<'_, Date> {
    let digits = if date.day.is_some() { at.skip(",") } else { at.skip(", of") };
    let counts =
        |rest: Place<'_>| at.is(",") && rest.is_plural_noun() && digits.text().ends_with("00");
    match year::number(digits).filter(|&(_, rest)| !counts(rest) && !is_amount(digits)) {
        Some((year, rest)) => (Date { year: Some(year), ..date }, rest),
        None => (date, at),
    }
}

/// "March 5, 2024", "March 2024", "March".
fn month_first(at: Place<'_>, is_sure: bool) -> Option<Read<'_, Date>> {
    let (month, rest) = month(at)?;
    // In "in March 20 people left" and "May first spoke", no day follows.
    let is_day = |&(_, end): &Read<'_>| match rest.digits() {
        Some(_) => !(at.previous().is("in") && end.is_plural_noun()),
        None => at.previous().is("on") || !end.is_word(),
    };
    let (day, rest) =
        day(rest.skip("the")).filter(is_day).map_or((None, rest), |(day, rest)| (Some(day), rest));
    let (date, rest) = with_year(Date { month: Some(month), day, ..Date::default() }, rest);
    (is_sure || date.day.or(date.year).is_some() || is_lone_month(at)).then_some((date, rest))
}

/// Whether a month by itself cannot be a verb or a name.
fn is_lone_month(at: Place<'_>) -> bool {
    let (before, after) = (at.previous(), at.next());
    if at.is("January February July September October November December") {
        return true;
    }
    let is_announced =
        before.is("in since until till last next this every during through throughout");
    let may_be_announced = before.is("of by from for to and or before after between");
    let starts_name = (after.is_capitalised() && after.text().len() > 1) || after.is("' ’");
    match at.text() {
        "May" => is_announced && !after.is("' ’"),
        "March" | "April" | "June" | "August" => is_announced || (may_be_announced && !starts_name),
        _ => before.is("in since until") && !starts_name,
    }
}

/// "5 March 2024", "5th of March".
fn day_first(at: Place<'_>) -> Option<Read<'_, Date>> {
    let (day, rest) = day(at)?;
    let is_ordinal = ordinal(at).is_some();
    let name = if is_ordinal { rest.skip("of") } else { rest };
    // "The first March since" names no day.
    let (month, rest) = month(name).filter(|_| !at.is_word() || rest.is("of"))?;
    Some(with_year(Date { month: Some(month), day: Some(day), ..Date::default() }, rest))
}

fn after_range_mark(at: Place<'_>) -> Option<Place<'_>> {
    at.word("to through until till").or_else(|| at.word(DASHES))
}

fn range_end(start: Date, at: Place<'_>) -> Option<Read<'_, Date>> {
    // "2018-19" and "2018/19".
    let short_year = || {
        let (first, digits) = (start.year.filter(|_| start.month.is_none())?, at.joint("- – /")?);
        let last = first / 100 * 100
            + digits.digits().filter(|digits| digits.len() == 2)?.parse::<u32>().ok()?;
        let end = Date { year: Some(last), ..Date::default() };
        digits.next().joint("- /").is_none().then(|| (end, digits.next()))
    };
    let lone_day = |at| {
        let (day, rest) = day(at).filter(|&(day, rest)| {
            start.day.is_some_and(|first| first < day) && !rest.is_plural_noun()
        })?;
        Some(with_year(Date { day: Some(day), ..Date::default() }, rest))
    };
    let said = after_range_mark(at).and_then(|at| with_part(at, true).or_else(|| lone_day(at)));
    said.or_else(short_year).filter(|&(end, _)| start.leads_to(end))
}

/// "5-7 March".
fn days_of_one_month(at: Place<'_>) -> Option<Expression<'_>> {
    let (first, rest) = day(at)?;
    let (last, rest) =
        day_first(after_range_mark(rest)?).filter(|(last, _)| Some(first) < last.day)?;
    let end = Date { day: last.day, ..Date::default() };
    Some(Date { day: Some(first), ..last }.expression(Some(end), rest))
}

/// "551-479 BC".
fn years_of_one_era(at: Place<'_>) -> Option<Expression<'_>> {
    let first = at.digits()?.parse().ok()?;
    let (end, rest) = year::with_era(after_range_mark(at.next())?)?;
    Some(Date { year: Some(first), ..end }.expression(Some(end), rest))
}
