//! The similarity of two senses (§4.4), with the parameters of §4.5.

use super::definition::{Definition, Feature, Value};
use super::hierarchy::Hierarchy;
use crate::explanation::{Match, Part};
use smallvec::SmallVec;

/// α: the distance at which two sememes score one half.
const HALF_DISTANCE: f64 = 1.6;
/// β: the weight of each part.
const WEIGHTS: [f64; 4] = [0.5, 0.2, 0.17, 0.13];
/// γ: a specific word against a sememe.
const WORD_AND_SEMEME: f64 = 0.2;
/// δ: a value against nothing.
const UNMATCHED: f64 = 0.2;

const PARTS: [&str; 4] = ["first sememe", "other sememes", "roles", "symbols"];

/// Formula 4.5, in which each part bounds those after it.
pub fn score(a: &Definition, b: &Definition, hierarchy: &Hierarchy) -> f64 {
    if a.is_function_word != b.is_function_word {
        return 0.0;
    }
    let mut matcher = Matcher { hierarchy, matches: None };
    let (mut product, mut sum) = (1.0, 0.0);
    for (part, weight) in WEIGHTS.iter().enumerate() {
        product *= matcher.part(part, a, b);
        sum += weight * product;
    }
    sum.min(1.0)
}

/// The parts of [`score`].
pub fn explain(a: &Definition, b: &Definition, hierarchy: &Hierarchy) -> Vec<Part> {
    let part = |(part, name)| {
        let mut matcher = Matcher { hierarchy, matches: Some(Vec::new()) };
        let score = matcher.part(part, a, b);
        Part { name, score, matches: matcher.matches.unwrap_or_default() }
    };
    let parts = PARTS.into_iter().enumerate();
    parts.filter(|_| a.is_function_word == b.is_function_word).map(part).collect()
}

struct Matcher<'a> {
    hierarchy: &'a Hierarchy,
    /// What has been paired, if that is wanted.
    matches: Option<Vec<Match>>,
}

impl Matcher<'_> {
    fn part(&mut self, part: usize, a: &Definition, b: &Definition) -> f64 {
        match part {
            0 => self.sets("", std::slice::from_ref(&a.first), std::slice::from_ref(&b.first)),
            1 => self.sets("", &a.others, &b.others),
            2 => self.structures(&a.roles, &b.roles),
            _ => self.structures(&a.symbols, &b.symbols),
        }
    }

    /// The mean over the attributes that both have. §4.4.4.1 would count each of the others as δ,
    /// but the published scores leave them out.
    fn structures(&mut self, a: &[Feature], b: &[Feature]) -> f64 {
        let (mut sum, mut count) = (0.0, 0);
        for a in a {
            if let Some(b) = b.iter().find(|b| b.attribute == a.attribute) {
                sum += self.sets(&a.attribute, &a.values, &b.values);
                count += 1;
            }
        }
        if count == 0 { 1.0 } else { sum / f64::from(count) }
    }

    /// Pairs the most alike values first, and takes the mean (§4.4.4.2).
    fn sets(&mut self, attribute: &str, a: &[Value], b: &[Value]) -> f64 {
        if a.is_empty() && b.is_empty() {
            return 1.0;
        }
        let mut pairs = SmallVec::<[(f64, usize, usize); 16]>::new();
        for (i, a) in a.iter().enumerate() {
            pairs.extend(b.iter().enumerate().map(|(j, b)| (self.values(a, b), i, j)));
        }
        // Ties go by names and not by places, so that the order of the words does not matter.
        let names = |&(_, i, j): &(f64, usize, usize)| {
            let (a, b) = (&a[i].name, &b[j].name);
            (a.min(b), a.max(b))
        };
        pairs.sort_unstable_by(|x, y| y.0.total_cmp(&x.0).then_with(|| names(x).cmp(&names(y))));

        // A bit for each value that has been paired.
        let (mut taken_a, mut taken_b, mut sum) = (0_u64, 0_u64, 0.0);
        for (score, i, j) in pairs {
            if (taken_a >> i | taken_b >> j) & 1 == 0 {
                (taken_a, taken_b) = (taken_a | 1 << i, taken_b | 1 << j);
                sum += self.pair(attribute, [Some(&a[i]), Some(&b[j])], score);
            }
        }
        for i in (0..a.len()).filter(|i| taken_a >> i & 1 == 0) {
            sum += self.pair(attribute, [Some(&a[i]), None], UNMATCHED);
        }
        for j in (0..b.len()).filter(|j| taken_b >> j & 1 == 0) {
            sum += self.pair(attribute, [None, Some(&b[j])], UNMATCHED);
        }
        sum / a.len().max(b.len()) as f64
    }

    /// Formula 4.3, and the rules for specific words (§4.4.2).
    fn values(&self, a: &Value, b: &Value) -> f64 {
        match (a.is_specific_word(), b.is_specific_word()) {
            _ if a.name == b.name => 1.0,
            (true, true) => 0.0,
            (false, false) => {
                HALF_DISTANCE
                    / (self.hierarchy.distance(&a.places, &b.places) as f64 + HALF_DISTANCE)
            }
            _ => WORD_AND_SEMEME,
        }
    }

    fn pair(&mut self, attribute: &str, values: [Option<&Value>; 2], score: f64) -> f64 {
        if let Some(matches) = &mut self.matches {
            let values = values.map(|value| value.map(|value| value.name.to_string()));
            matches.push(Match { attribute: attribute.into(), values, score });
        }
        score
    }
}
