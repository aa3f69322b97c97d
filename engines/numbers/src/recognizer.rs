//! Puts numeric expressions on the chart.

use crate::expression::{Expression, digits, expression, may_start};
use weiyi_chinese::FoldedSentence;
use weiyi_engine::{Class, Engine, Host, Recognition, Recognizer, Result, keys};

weiyi_engine::export! {
    /// Finds numbers, percentages, fractions, ordinals, dates and times, in digits or numerals.
    ///
    /// The value goes into features, for `numerals` or a transferrer into another language.
    /// Score: `probability`. Numerals score as a common word does, so 十分 and 四川 stay words.
    recognizer "numbers" => Numbers,
}

const WITH_DIGITS: f64 = -1.0;
/// Digits without the unit after them, which may start a word: 2019万圣节, 2019年底.
const BARE_DIGITS: f64 = -1.5;
const NUMERALS: f64 = -6.5;

/// No real expression is longer, and the limit keeps time linear.
const MAX_BYTES: usize = 300;

pub struct Numbers;

impl Engine for Numbers {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Numbers)
    }
}

impl Recognizer for Numbers {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let mut sentence = work.scratch::<FoldedSentence>();
        sentence.set(work.spaced_sections());
        let sections = work.sections();
        let mut covered = 0;
        for start in 0..sections.len() {
            let protected =
                work.starting_at(start).filter(|node| node.feature(keys::PROTECTED).is_some());
            covered = protected.fold(covered, |covered, node| covered.max(node.span().range().end));
            let text = sentence.from(start);
            if start < covered || !text.starts_with(may_start) {
                continue;
            }
            let text = &text[..text.floor_char_boundary(MAX_BYTES)];
            // Folding makes Chinese commas ASCII, but they never group thousands.
            let is_comma = |at: &usize| work.section_text(*at) == "，";
            let comma = (start..sections.len()).take(12).find(is_comma);
            let text = comma.map_or(text, |comma| sentence.text(start..comma));
            let before =
                if start == 0 { "" } else { sentence.text(start.saturating_sub(3)..start) };

            let add = |found: Option<Expression<'_>>, score: f64, shorter_than: usize| {
                let end = found
                    .as_ref()
                    .and_then(|found| sentence.end_of(start, text.len() - found.rest.len()));
                let (Some(found), Some(end)) = (&found, end.filter(|&end| end < shorter_than))
                else {
                    return Ok(None);
                };
                let mut node = work.node(start..end, found.label);
                for (key, value) in &found.features {
                    node.feature(key, value);
                }
                work.add(node.score("probability", score)).map(|_| Some(end))
            };
            let found = expression(text, before);
            let has_digits = found.as_ref().is_some_and(|f| {
                text[..text.len() - f.rest.len()].contains(|c: char| c.is_ascii_digit())
            });
            let end = add(found, if has_digits { WITH_DIGITS } else { NUMERALS }, usize::MAX)?;
            if sections[start].class == Class::Digits {
                add(digits(text), BARE_DIGITS, end.unwrap_or(usize::MAX))?;
            }
            // The first numeral may end another word (周三五点), so the second gets its turn too.
            let first_is_doubtful =
                sections[start].class == Class::Han && start > covered && !has_digits;
            covered = if first_is_doubtful { start + 1 } else { end.unwrap_or(covered) };
        }
        Ok(())
    }
}
