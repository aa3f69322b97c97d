//! Puts Chinese numeric expressions on the chart.

use super::number::{self, digits};
use super::text::ends_with_any;
use super::{Expression, expression, may_start};
use weiyi_chinese::FoldedSentence;
use weiyi_engine::{Class, Engine, Host, Recognition, Recognizer, Result, keys};

weiyi_engine::export! {
    /// Finds Chinese numbers, shares, money, discounts, dates and times, in digits or numerals.
    ///
    /// The value goes into features, for `numerals` or a transferrer into another language.
    /// Score: `probability`. Numerals score as a common word does, so 十分 and 四川 stay words.
    recognizer "numbers" => Numbers,
}

const WITH_DIGITS: f64 = -1.0;
/// Digits without the unit after them, which may start a word: 2019万圣节, 2019年底.
const BARE_DIGITS: f64 = -1.5;
/// Numerals before a measure word, which beat a dictionary's 三条, "three of a kind".
const COUNTING: f64 = -2.5;
const NUMERALS: f64 = -6.5;
/// An expression that starts with a common word: 上万, 负三.
const DOUBTFUL: f64 = -10.0;

const MEASURE_WORDS: &str = "个条次位项名家只本张件倍年天岁元人度种辆台部份场座所届起";

/// No real expression is longer, and the limit keeps time linear.
const MAX_SECTIONS: usize = 40;

/// How many sections before an expression its readers see.
const CONTEXT: usize = 6;

pub struct Numbers;

impl Engine for Numbers {
    type Options = ();
    const SCORES: &[&str] = &["probability"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Numbers)
    }
}

impl Recognizer for Numbers {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let mut sentence = work.scratch::<FoldedSentence>();
        sentence.set(work.spaced_sections());
        let mut covered = 0;
        for start in 0..work.sections().len() {
            let protected =
                work.starting_at(start).filter(|node| node.feature(keys::PROTECTED).is_some());
            covered = protected.fold(covered, |covered, node| covered.max(node.span().range().end));
            if start < covered || !sentence.from(start).starts_with(may_start) {
                continue;
            }
            let Some(end) = read_at(work, &sentence, start)? else { continue };
            // The first numeral may end another word (统一三千), so the second gets its turn too.
            let is_doubtful = start > covered && !has_digits(sentence.text(start..end));
            covered = if is_doubtful { start + 1 } else { end };
        }
        Ok(())
    }
}

/// Adds the expression at a section, and returns its end.
fn read_at(work: &Recognition, sentence: &FoldedSentence, start: usize) -> Result<Option<usize>> {
    // Folding makes Chinese commas ASCII, but they never group thousands.
    let limit = work.sections().len().min(start + MAX_SECTIONS);
    let limit = (start..limit).find(|&at| work.section_text(at) == "，").unwrap_or(limit);
    let text = sentence.text(start..limit);
    let before = if start == 0 { "" } else { sentence.text(start.saturating_sub(CONTEXT)..start) };
    let end_of = |found: &Expression<'_>| sentence.end_of(start, text.len() - found.rest.len());
    let add = |found: &Expression<'_>, end: usize, score: f64| {
        found.add_to(work, (start..end).into(), ("probability", score))
    };

    let Some(found) = expression(text, before) else { return Ok(None) };
    let Some(end) = end_of(&found) else { return Ok(None) };
    let counts = found.rest.starts_with(|c| MEASURE_WORDS.contains(c));
    // The 五 of 周五十点 is Friday's, though the 三 of 每周三次 counts.
    let is_weekday =
        ends_with_any(before, "周 星期 礼拜") && text.starts_with(|c| "一二三四五六".contains(c));
    if is_weekday && !(counts && (end > start + 1 || found.rest.starts_with(['次', '天', '个'])))
    {
        return Ok(None);
    }
    let score = match sentence.text(start..end) {
        numerals if has_digits(numerals) => WITH_DIGITS,
        numerals if numerals.starts_with(['上', '负', '半']) && found.label == "number" => {
            DOUBTFUL
        }
        // 一个 and the like are "a".
        numerals if counts && numerals != "一" && found.label == "number" => COUNTING,
        _ => NUMERALS,
    };
    add(&found, end, score)?;

    // What was taken for a unit may start a word, so the number is offered without it too.
    let has_unit = matches!(found.label, "money" | "measure" | "discount");
    let without_unit = has_unit.then(|| number::read(text, before)).flatten();
    let only_digits = (work.sections()[start].class == Class::Digits).then(|| digits(text));
    let mut longer_end = end;
    for bare in without_unit.into_iter().chain(only_digits.flatten()) {
        if let Some(end) = end_of(&bare).filter(|&end| end < longer_end) {
            add(
                &bare,
                end,
                if has_digits(sentence.text(start..end)) { BARE_DIGITS } else { NUMERALS },
            )?;
            longer_end = end;
        }
    }
    Ok(Some(end))
}

fn has_digits(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}
