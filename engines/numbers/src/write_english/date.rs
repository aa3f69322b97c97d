//! Writes dates in the American order.

use super::number::{ordinal, short_ordinal};
use crate::calendar::{Date, MONTHS};
use crate::features::Features;

/// The date, and the preposition that makes it an adverbial.
pub fn write(node: &dyn Features) -> Option<(String, &'static str)> {
    let (start, end) = Date::of(node)?;
    if let Some(end) = end {
        return range(start, end);
    }
    let mut text = single(start)?;
    if let Some((reign, year)) = node.get("reign").zip(node.whole("reign-year")) {
        text += &format!(" (the {} year of {reign})", ordinal(year));
    }
    let at = match start {
        Date { day: Some(_), .. } => "on",
        Date { part: Some("start" | "end"), .. } => "at",
        _ => "in",
    };
    Some((text, at))
}

fn range(start: Date, end: Date) -> Option<(String, &'static str)> {
    if let Some((first, second)) = start.decade.zip(end.decade)
        && second.checked_sub(first) == Some(10)
        && start.part.or(end.part).is_none()
    {
        return Some((format!("the {first}s and {second}s"), "in"));
    }
    // A year that holds for both ends is said once, last. December to March lies in two years.
    let same_year = start.month.is_some()
        && end.year.is_none()
        && end.month.is_none_or(|_| end.month >= start.month);
    let text = match (start.year, end.day) {
        (year, Some(day)) if same_year && end.month.is_none() => {
            let year =
                year.map(|year| format!(", {}", in_era(year, start.era))).unwrap_or_default();
            format!("{} to {day}{year}", single(Date { year: None, ..start })?)
        }
        (year @ Some(_), _) if same_year => {
            let end = Date { year, era: start.era, ..end };
            format!("{} to {}", single(Date { year: None, ..start })?, single(end)?)
        }
        _ => format!("{} to {}", single(start)?, single(end)?),
    };
    Some((text, "from"))
}

fn single(date: Date) -> Option<String> {
    let (article, name) = match (date.decade, date.century) {
        (Some(decade), _) => ("the ", format!("{decade:02}s{}", bc(date.era))),
        (_, Some(Date::LAST_CENTURY)) if date.part.is_some() => {
            let part = match date.part? {
                "early" => "the beginning",
                "mid" => "the middle",
                "late" => "the end",
                "first-half" => "the first half",
                _ => "the second half",
            };
            return Some(format!("{part} of the last century"));
        }
        (_, Some(Date::LAST_CENTURY)) => ("the ", "last century".into()),
        (_, Some(century)) => {
            let era = date.era.map(|era| format!(" {era}")).unwrap_or_default();
            ("the ", format!("{} century{era}", short_ordinal(century)))
        }
        _ => ("", day_month_year(date)?),
    };
    Some(match date.part {
        Some("start") => format!("the beginning of {article}{name}"),
        Some("end") => format!("the end of {article}{name}"),
        Some("first-half") => format!("the first half of {article}{name}"),
        Some("second-half") => format!("the second half of {article}{name}"),
        Some("mid") => format!("{article}mid-{name}"),
        Some(part) => format!("{article}{part} {name}"),
        None => format!("{article}{name}"),
    })
}

fn day_month_year(date: Date) -> Option<String> {
    let month = date.month.and_then(|month| MONTHS.get((month as usize).wrapping_sub(1)));
    Some(match (date.year.map(|year| in_era(year, date.era)), month, date.day) {
        (Some(year), Some(month), Some(day)) => format!("{month} {day}, {year}"),
        (Some(year), Some(month), None) => format!("{month} {year}"),
        (None, Some(month), Some(day)) => format!("{month} {day}"),
        (None, Some(&month), None) => month.into(),
        (Some(year), None, None) => year,
        (None, None, Some(day)) => format!("the {}", short_ordinal(day)),
        _ => return None,
    })
}

fn in_era(year: u32, era: Option<&str>) -> String {
    if era == Some("AD") { format!("AD {year}") } else { format!("{year}{}", bc(era)) }
}

fn bc(era: Option<&str>) -> &'static str {
    if era == Some("BC") { " BC" } else { "" }
}
