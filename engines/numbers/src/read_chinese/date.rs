//! Reads dates, from a day to a century, and ranges of them.

use super::Expression;
use super::amount::{amount, digit, digit_string, small};
use super::text::{
    after_range_mark, ends_with_any, is_boundary, look_up, starts_with_any, strip_any,
};
use crate::calendar::Date;
use crate::digits::literal;
use crate::reign::REIGNS;
use std::ops::RangeInclusive;
use weiyi_chinese::fold_char;

/// A value, and the text after it.
pub type Read<'a, T = u32> = (T, &'a str);

const ERAS: [(&str, &str); 2] = [("公元前 西元前", "BC"), ("公元 西元", "AD")];

/// A whole number in `range`, then one of `units`.
pub fn counted<'a>(text: &'a str, range: RangeInclusive<u32>, units: &[char]) -> Option<Read<'a>> {
    let (value, rest) = small(text)?;
    let rest = rest.trim_start_matches(' ').strip_prefix(units)?;
    range.contains(&value).then_some((value, rest))
}

pub fn read<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    if let Some(found) = in_reign(text, before) {
        return Some(found);
    }
    let (era, text) = look_up(text, &ERAS).map_or((None, text), |(era, rest)| (Some(era), rest));
    let text = text.trim_start_matches(' ');
    if let Some(found) = two_decades(text).or_else(|| range_with_one_unit(text, era)) {
        return Some(found);
    }
    let (start, rest) = date(text, era, before)?;
    Some(match range_end(start, rest) {
        Some((end, rest)) => start.expression(Some(end), rest),
        None => start.expression(None, rest),
    })
}

fn date<'a>(text: &'a str, era: Option<&'static str>, before: &str) -> Option<Read<'a, Date>> {
    let in_words = || {
        let year = year(text, era.is_some(), before);
        let dated = Date { year: year.map(|(year, _)| year), ..Date::default() };
        match year {
            Some((_, rest)) => month_and_day(dated, rest).or(Some((dated, rest))),
            None if era.is_some() => None,
            None => month_and_day(dated, text).or_else(|| lone_day(text)),
        }
    };
    let (date, rest) = iso(text).or_else(|| decade_or_century(text)).or_else(in_words)?;
    Some(with_part(Date { era, ..date }, rest))
}

/// 2024-03-05, 2024/3/5.
fn iso(text: &str) -> Option<Read<'_, Date>> {
    literal(text)?;
    let (year, rest) = year_digits(text)?;
    let mark = rest.chars().next().filter(|mark| matches!(mark, '-' | '/'))?;
    let (month, rest) = counted(rest.strip_prefix(mark)?, 1..=12, &[mark])?;
    let (day, rest) = literal(rest)?;
    let day = day.parse().ok().filter(|day| (1..=31).contains(day))?;
    Some((Date { year: Some(year), month: Some(month), day: Some(day), ..Date::default() }, rest))
}

fn month_and_day(date: Date, text: &str) -> Option<Read<'_, Date>> {
    let (month, rest) = counted(text, 1..=12, &['月'])?;
    let rest = rest.strip_prefix('份').unwrap_or(rest);
    let date = Date { month: Some(month), ..date };
    Some(match counted(rest, 1..=31, &['日', '号']) {
        Some((day, rest)) => (Date { day: Some(day), ..date }, rest),
        None => (date, rest),
    })
}

/// Only in digits: 三日 is as often three days.
fn lone_day(text: &str) -> Option<Read<'_, Date>> {
    let (day, rest) = counted(text, 1..=31, &['日'])?;
    (literal(text).is_some() && !starts_with_any(rest, "内 元 圆 币 游"))
        .then_some((Date { day: Some(day), ..Date::default() }, rest))
}

/// 1998, 一九九八, or 两千零八.
fn year_digits(text: &str) -> Option<Read<'_>> {
    let (digits, rest) =
        literal(text).map_or_else(|| digit_string(text), |(digits, rest)| (digits.into(), rest));
    let in_digits =
        digits.parse().ok().filter(|year| digits.len() == 4 && (1000..2200).contains(year));
    let in_full = || {
        let (found, rest) = amount(text).filter(|(found, _)| found.written.is_none())?;
        found.value.to_u32().filter(|year| (2001..2100).contains(year)).map(|year| (year, rest))
    };
    in_digits.map(|year| (year, rest)).or_else(in_full)
}

/// The number of a year after the name of its era: 221, 二二一, 三十八, 元.
fn year_of_era(text: &str) -> Option<Read<'_>> {
    let text = text.trim_start_matches(' ');
    let (digits, rest) = digit_string(text);
    if digits.len() > 1 {
        return Some((digits.parse().ok()?, rest));
    }
    text.strip_prefix('元').map(|rest| (1, rest)).or_else(|| {
        let (found, rest) = amount(text).filter(|(found, _)| found.bound.is_none())?;
        Some((found.value.to_u32()?, rest))
    })
}

/// A year of the calendar with its 年, and not a number of years.
fn year<'a>(text: &'a str, in_era: bool, before: &str) -> Option<Read<'a>> {
    let (year, rest) = if in_era { year_of_era(text) } else { year_digits(text) }?;
    let rest = rest.trim_start_matches(' ').strip_prefix('年')?;
    let is_round = year % 100 == 0 && year <= 2000;
    let lasts = starts_with_any(rest, "历史 的历史 之久 前 以前 的时间")
        || ends_with_any(before, "达 近 有 过");
    (in_era || !(is_round && lasts)).then_some((year, rest))
}

/// 民国三十八年, 令和元年.
fn in_reign<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    let after = |name: &str| name.chars().try_fold(text, |rest, c| rest.strip_prefix(fold_char(c)));
    let (reign, rest) = REIGNS.iter().find_map(|reign| Some((reign, after(reign.chinese)?)))?;
    let (count, rest) = year_of_era(rest).filter(|(count, _)| (1..=reign.years).contains(count))?;
    let rest =
        rest.trim_start_matches(' ').strip_prefix('年').filter(|rest| !rest.starts_with('代'))?;
    if ends_with_any(before, "大韩 共") {
        return None;
    }
    let year = Date { year: Some(reign.first_year + count - 1), ..Date::default() };
    let (date, rest) =
        month_and_day(year, rest).filter(|_| reign.has_gregorian_months()).unwrap_or((year, rest));
    let (date, rest) = with_part(date, rest);
    Some(
        date.expression(None, rest)
            .with("reign", Some(reign.english))
            .with("reign-year", Some(count)),
    )
}

/// A century's number, and the year that its decades count from.
fn century(text: &str) -> Option<Read<'_, (u32, u32)>> {
    if let Some(rest) = strip_any(text, "上世纪 上个世纪 上一世纪") {
        return Some(((Date::LAST_CENTURY, 1900), rest));
    }
    let (number, rest) = small(text).filter(|(number, _)| (1..=30).contains(number))?;
    Some(((number, (number - 1) * 100), rest.trim_start_matches(' ').strip_prefix("世纪")?))
}

/// What a decade counts from: its century, if one is said.
fn decade_base(text: &str) -> Read<'_> {
    let ours = || Some((2000, text.strip_prefix("本世纪")?));
    let said = century(text).map(|((_, base), rest)| (base, rest)).or_else(ours);
    said.map_or((0, text), |(base, rest)| (base, rest.trim_start_matches(['的', ' '])))
}

fn after_decade_word(text: &str) -> Option<&str> {
    text.trim_start_matches(' ').strip_prefix("年代").filter(|rest| !rest.starts_with('表'))
}

fn decade_or_century(text: &str) -> Option<Read<'_, Date>> {
    let decade = || {
        let (base, rest) = decade_base(text);
        let spelt = || {
            let (digits, rest) = digit_string(rest);
            Some((digits.parse().ok().filter(|_| digits.len() == 2)?, rest))
        };
        let in_century = spelt().or_else(|| small(rest)).map(|(tens, rest)| (base + tens, rest));
        let (start, rest) =
            year_digits(rest).or(in_century).filter(|(start, _)| start % 10 == 0)?;
        Some((Date { decade: Some(start), ..Date::default() }, after_decade_word(rest)?))
    };
    decade().or_else(|| {
        let ((number, _), rest) = century(text)?;
        Some((Date { century: Some(number), ..Date::default() }, rest))
    })
}

/// 七八十年代, 上世纪七、八十年代.
fn two_decades(text: &str) -> Option<Expression<'_>> {
    let (base, rest) = decade_base(text);
    let first = digit(rest.chars().next()?)?;
    let rest = rest.strip_prefix(|_| true)?;
    let (second, rest) = small(rest.strip_prefix('、').unwrap_or(rest))?;
    let rest = after_decade_word(rest).filter(|_| second == (first + 1) * 10)?;
    let decade = |tens| Date { decade: Some(base + tens), ..Date::default() };
    Some(decade(first * 10).expression(Some(decade(second)), rest))
}

/// 初, 年底 or 上旬, unless it starts another word.
fn with_part(date: Date, text: &str) -> Read<'_, Date> {
    const OTHER_WORDS: &str = "初中 初级 初步 初次 初始 初创 初赛 初选 初春 初夏 初秋 初冬 \
        底特律 底层 底薪 底下 底线 末日 末班 中期选举";
    let parts: &[_] = match date {
        Date { day: Some(_), .. } => &[],
        Date { month: Some(_), .. } => &[
            ("月初 初 上旬", "early"),
            ("中旬", "mid"),
            ("下旬", "late"),
            ("月底 月末 底 末", "end"),
        ],
        Date { year: Some(_), .. } => &[
            ("年初 初", "start"),
            ("年底 年末 底 末", "end"),
            ("年中 中期 中旬", "mid"),
            ("上半年", "first-half"),
            ("下半年", "second-half"),
        ],
        _ => &[
            ("初期 初叶 早期 初", "early"),
            ("中期 中叶", "mid"),
            ("末期 末叶 后期 晚期 末", "late"),
            ("上半叶", "first-half"),
            ("下半叶", "second-half"),
        ],
    };
    let bare_middle = || {
        let rest = text.strip_prefix('中').filter(|rest| date.day.is_none() && is_boundary(rest));
        rest.filter(|_| date.month.is_some()).map(|rest| ("mid", rest))
    };
    // 五月初五 is a day of the lunar month.
    let is_lunar_day = date.month.is_some()
        && text
            .strip_prefix('初')
            .is_some_and(|rest| rest.starts_with(|c| "一二三四五六七八九十".contains(c)));
    match look_up(text, parts).or_else(bare_middle) {
        Some((part, rest)) if !is_lunar_day && !starts_with_any(text, OTHER_WORDS) => {
            (Date { part: Some(part), ..date }, rest)
        }
        _ => (date, text),
    }
}

/// 至30日, 到2018年.
fn range_end(start: Date, text: &str) -> Option<Read<'_, Date>> {
    let text = after_range_mark(text)?;
    let short_bc = || Some(("BC", text.strip_prefix('前').filter(|_| start.era == Some("BC"))?));
    let (era, text) = look_up(text, &ERAS)
        .or_else(short_bc)
        .map_or((start.era, text), |(era, rest)| (Some(era), rest));
    let day = || {
        let (day, rest) = counted(text, 1..=31, &['日', '号'])?;
        Some((Date { day: Some(day), ..Date::default() }, rest))
    };
    let (mut end, rest) = date(text, era, "").or_else(day)?;
    if let (Some(first), Some(last @ ..100)) = (start.decade, end.decade) {
        end.decade = Some(last + if last > first % 100 { first / 100 * 100 } else { 0 });
    }
    start.leads_to(end).then_some((end, rest))
}

/// A range whose unit is said only at its end: 2018-2020年, 2020年1-6月, 9月28-30日.
fn range_with_one_unit<'a>(text: &'a str, era: Option<&'static str>) -> Option<Expression<'a>> {
    let none = Date { era, ..Date::default() };
    let years = || {
        let (first, rest) = if era.is_some() { year_of_era(text) } else { year_digits(text) }?;
        let start = Date { year: Some(first), ..none };
        let (end, rest) = range_end(start, rest)?;
        // 1000到2000年 is a length of time.
        (era.is_some() || first % 500 != 0 || first == 2000).then_some((start, end, rest))
    };
    let within_year = || {
        let (year, rest) =
            year(text, era.is_some(), "").map_or((None, text), |(year, rest)| (Some(year), rest));
        let (month, rest) = counted(rest, 1..=12, &['月'])
            .map_or((None, rest), |(month, rest)| (Some(month), rest));
        let (first, rest) = small(rest).filter(|&(first, _)| first > 0)?;
        let start = match month {
            Some(_) => Date { year, month, day: Some(first), ..none },
            None => Date { year, month: Some(first), ..none },
        };
        let (end, rest) = range_end(start, rest)?;
        let last = if month.is_some() { end.day } else { end.month };
        (first < last? && end.year.is_none()).then_some((start, end, rest))
    };
    // 2009-11年.
    let short_years = || {
        let (first, rest) = year_digits(text)?;
        let (last, rest) = counted(after_range_mark(rest)?, first % 100 + 1..=99, &['年'])?;
        let year = |year| Date { year: Some(year), ..none };
        Some((year(first), year(first / 100 * 100 + last), rest))
    };
    let longer_periods = || {
        let (base, rest) = decade_base(text);
        let (first, rest) =
            year_digits(rest).or_else(|| small(rest).map(|(tens, rest)| (base + tens, rest)))?;
        let decade = (first % 10 == 0).then_some(Date { decade: Some(first), ..none });
        let century = (1..=30).contains(&first).then_some(Date { century: Some(first), ..none });
        [decade, century]
            .into_iter()
            .flatten()
            .find_map(|start| range_end(start, rest).map(|(end, rest)| (start, end, rest)))
    };
    let (start, end, rest) =
        years().or_else(short_years).or_else(within_year).or_else(longer_periods)?;
    Some(start.expression(Some(end), rest))
}
