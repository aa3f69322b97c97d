//! What a metric overlooks or even rewards: a wrong length, gutted lines and untranslated words.
//! All are judged against the references and the starting weights, never by an engine's name.

use std::fmt;
use weiyi_corpus::{is_chinese, is_han};

/// The counts of a translation, in this order. They add up over segments.
pub const WIDTH: usize = 4;
const WORDS: usize = 0;
pub const REFERENCE_WORDS: usize = 1;
/// Words in the source's script, beyond as many as the reference has.
pub const UNTRANSLATED: usize = 2;
const GUTTED_LINES: usize = 3;

/// A line with less than this share of its reference's words is gutted.
const GUTTED_SHARE: f64 = 0.25;

/// How far a translation may stray.
struct Slack {
    /// The ratio of lengths may be this far from 1, or else be as it was at the start.
    length: f64,
    /// More untranslated words than at the start, for each word of the references.
    untranslated: f64,
}

/// Optimisers aim within less than is accepted, since n-best lists foretell the output only roughly.
const AIMED: Slack = Slack { length: 0.08, untranslated: 0.002 };
const ACCEPTED: Slack = Slack { length: 0.12, untranslated: 0.005 };
/// What an output that began out of bounds may still lose in its ratio of lengths.
const LENGTH_NOISE: f64 = 0.02;
/// More gutted lines than at the start, for each word of the references.
const GUTTED_SLACK: f64 = 0.0001;
/// Points of the metric for each word out of bounds in 100. No metric gains as much from one.
const COST: f64 = 1.5;

/// Why weights are refused, whatever they score.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
    /// The output is much shorter than the references.
    Short,
    /// The output is much longer than the references.
    Long,
    /// More words stay in the source's script.
    Untranslated,
    /// More lines have lost most of their words.
    Gutted,
    /// Engines fail more often.
    Faults,
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Flaw::Short => "the output is too short",
            Flaw::Long => "the output is too long",
            Flaw::Untranslated => "more is left untranslated",
            Flaw::Gutted => "lines are emptied",
            Flaw::Faults => "engines fail more often",
        })
    }
}

/// A text's words. A Han character is one, as is a mark.
#[derive(Clone, Copy, Default)]
pub struct Census {
    all: u32,
    marks: u32,
    foreign: u32,
}

impl Census {
    pub fn of(text: &str, target_language: &str) -> Self {
        let (mut census, mut in_word) = (Census::default(), false);
        let into_chinese = is_chinese(target_language);
        for c in text.chars() {
            let (han, alphanumeric) = (is_han(c), c.is_alphanumeric());
            let continues = in_word && alphanumeric && !han;
            in_word = alphanumeric && !han;
            if !continues && !c.is_whitespace() {
                census.all += 1;
                census.marks += u32::from(!alphanumeric);
                census.foreign += u32::from(c.is_alphabetic() && han != into_chinese);
            }
        }
        census
    }

    pub fn counts(self, reference: Census) -> [f64; WIDTH] {
        let [words, wanted] = [self, reference].map(|text| f64::from(text.all - text.marks));
        let untranslated = self.foreign.saturating_sub(reference.foreign);
        [self.all, reference.all, untranslated, u32::from(words < GUTTED_SHARE * wanted)]
            .map(f64::from)
    }
}

/// The counts of the starting weights' translation, which set the bounds for the same segments.
#[derive(Clone, Copy)]
pub struct Bounds(pub [f64; WIDTH]);

impl Bounds {
    /// What an optimiser loses for going out of bounds, in points of the metric.
    pub fn penalty(&self, counts: &[f64]) -> f64 {
        let excess = self.excess(counts, &AIMED, 0.0);
        100.0 * COST * excess.iter().map(|(_, share)| share.max(0.0)).sum::<f64>()
    }

    pub fn flaw(&self, counts: &[f64]) -> Option<Flaw> {
        let excess = self.excess(counts, &ACCEPTED, LENGTH_NOISE);
        excess.into_iter().find(|(_, share)| *share > 0.0).map(|(flaw, _)| flaw)
    }

    /// How far past each bound the counts are, for each word of the references.
    fn excess(&self, counts: &[f64], slack: &Slack, length_noise: f64) -> [(Flaw, f64); 4] {
        let words = self.0[REFERENCE_WORDS].max(1.0);
        let growth = |count: usize| (counts[count] - self.0[count]) / words;
        let (ratio, at_first) = (counts[WORDS] / words, self.0[WORDS] / words);
        [
            (Flaw::Gutted, growth(GUTTED_LINES) - GUTTED_SLACK),
            (Flaw::Short, f64::min(1.0 - slack.length, at_first - length_noise) - ratio),
            (Flaw::Long, ratio - f64::max(1.0 + slack.length, at_first + length_noise)),
            (Flaw::Untranslated, growth(UNTRANSLATED) - slack.untranslated),
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(target: &str, [reference, start, tuned]: [&str; 3], expected: Option<Flaw>) {
        let counts = |text| Census::of(text, target).counts(Census::of(reference, target));
        let bounds = Bounds(counts(start));
        assert_eq!(bounds.flaw(&counts(tuned)), expected);
        assert_eq!(bounds.penalty(&counts(tuned)) > 0.0, expected.is_some());
        assert_eq!((bounds.flaw(&counts(start)), bounds.penalty(&counts(start))), (None, 0.0));
    }

    #[test]
    fn flaws_are_judged_against_the_reference_and_the_start() {
        let cat = "The old cat ate two fish.";
        check("en", [cat, cat, "An old cat eats 2 fish!"], None);
        check("en", [cat, cat, "Cat ate fish."], Some(Flaw::Short));
        check("en", [cat, "Cat ate.", "Cat ate fish."], None);
        check("en", [cat, cat, "The old cat has eaten two of the fish."], Some(Flaw::Long));
        check("en", [cat, cat, "The old 猫 ate two fish."], Some(Flaw::Untranslated));
        check("en", [cat, cat, ", , , , , , ."], Some(Flaw::Gutted));
        check("zh", ["我用Linux。", "我用它。", "我用Linux。"], None);
        check("zh", ["我用Linux。", "我用它。", "我use Linux。"], Some(Flaw::Untranslated));
    }
}
