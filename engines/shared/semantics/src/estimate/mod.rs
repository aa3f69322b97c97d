//! A score for the pairs that Liu's measure cannot take, on the same scale.
//!
//! HowNet, Cilin and the words' classes each say how alike the words are, and those scores are
//! averaged. Shared glosses, characters and sememes can only speak for a likeness, so each closes
//! a share of the gap to 1.

mod characters;
mod classes;
mod glosses;
mod heads;
mod profile;
mod shapes;

pub use profile::Profile;

use crate::explanation::Evidence;
use crate::hownet::HowNet;
use crate::{Class, WordGroup};
use glosses::Glosses;

/// Only Liu's measure says that two words are wholly alike.
const CEILING: f64 = 0.99;
/// That measure is generous to words of one kind. This power of the gap ranks estimates among its scores.
const STRETCH: f64 = 1.5;

const HOWNET_WEIGHT: f64 = 1.0;
const CILIN_WEIGHT: f64 = 1.0;
const CLASS_WEIGHT: f64 = 0.2;

/// The score of two groups of Cilin by the levels between them, from one line to no shared class.
const CILIN_SCORES: [f64; 6] = [0.95, 0.65, 0.5, 0.3, 0.15, 0.07];
/// On a line whose words are related, and no synonyms.
const CILIN_RELATED: f64 = 0.72;
/// The share of the gap that two words close by having all their sememes in common, in any role.
const TOPIC_SHARE: f64 = 0.35;

pub fn between<'a>(
    a: &Profile<'a>,
    b: &Profile<'a>,
    hownet: &HowNet,
    grounds: &mut Grounds,
) -> f64 {
    if let Some((score, _)) = hownet.closest(&a.senses.found, &b.senses.found) {
        let (a, b) = (a.senses.origin, b.senses.origin);
        let weight = HOWNET_WEIGHT * (a.trust() * b.trust());
        grounds
            .weigh("hownet", score * a.ceiling().min(b.ceiling()), weight, || format!("{a}; {b}"));
    }
    if let Some((score, codes)) = closest_groups(&a.groups.found, &b.groups.found) {
        let (a, b) = (a.groups.origin, b.groups.origin);
        let weight = CILIN_WEIGHT * (a.trust() * b.trust());
        grounds.weigh("cilin", score * a.ceiling().min(b.ceiling()), weight, || {
            format!("{} ({a}); {} ({b})", codes[0], codes[1])
        });
    }
    grounds.weigh("classes", classes::likeness(a.class, b.class), CLASS_WEIGHT, || {
        [a, b]
            .map(|word| word.class.map_or("unknown".into(), |class| format!("{class:?}")))
            .join("; ")
            .to_lowercase()
    });

    let mut gap = 1.0 - grounds.sum / grounds.weight;
    // The spelling of a name or a number says nothing: 张三 is not like 三月.
    if ![a, b].iter().any(|word| matches!(word.class, Some(Class::Person | Class::Number))) {
        gap = (gap * unexplained(a, b, hownet, grounds)).powf(STRETCH);
    }
    CEILING * (1.0 - gap)
}

/// The share of the gap to 1 that is left by what the words have in common.
fn unexplained<'a>(
    a: &Profile<'a>,
    b: &Profile<'a>,
    hownet: &HowNet,
    grounds: &mut Grounds,
) -> f64 {
    let glosses = [a, b].map(|word| Glosses::of(&word.text));
    let by_glosses = glosses[0].likeness(&glosses[1]);
    grounds.note("glosses", by_glosses, || glosses[0].shared(&glosses[1]));

    let (by_characters, detail) = characters::likeness(&a.text, &b.text);
    grounds.note("characters", by_characters, || detail.into());

    let topics = [a, b].map(|word| hownet.topics(&word.senses.found));
    let shared = || topics[0].iter().copied().filter(|topic| topics[1].contains(topic));
    let size = ((topics[0].len() * topics[1].len()).max(1) as f64).sqrt();
    let trust = a.senses.origin.trust() * b.senses.origin.trust();
    let by_topics = TOPIC_SHARE * trust * shared().count() as f64 / size;
    grounds.note("sememes", by_topics, || shared().collect::<Vec<_>>().join(" "));

    (1.0 - by_glosses) * (1.0 - by_characters) * (1.0 - by_topics)
}

fn closest_groups<'a>(a: &[&'a WordGroup], b: &[&'a WordGroup]) -> Option<(f64, [&'a str; 2])> {
    let scored = |a: &'a WordGroup, b: &'a WordGroup| {
        let score = match a.levels_apart(b) {
            0 if !(a.is_synonymous && b.is_synonymous) => CILIN_RELATED,
            levels => CILIN_SCORES[levels],
        };
        (score, [&*a.code, &*b.code])
    };
    let pairs = a.iter().flat_map(|a| b.iter().map(move |b| scored(a, b)));
    pairs.max_by(|x, y| x.0.total_cmp(&y.0))
}

/// The evidence so far.
pub struct Grounds {
    sum: f64,
    weight: f64,
    record: Option<Vec<Evidence>>,
}

impl Grounds {
    pub fn unrecorded() -> Self {
        Grounds { sum: 0.0, weight: 0.0, record: None }
    }

    pub fn recorded() -> Self {
        Grounds { record: Some(Vec::new()), ..Grounds::unrecorded() }
    }

    pub fn into_evidence(self) -> Vec<Evidence> {
        self.record.unwrap_or_default()
    }

    fn weigh(
        &mut self,
        source: &'static str,
        score: f64,
        weight: f64,
        detail: impl Fn() -> String,
    ) {
        self.sum += weight * score;
        self.weight += weight;
        if let Some(record) = &mut self.record {
            record.push(Evidence { source, score, weight: Some(weight), detail: detail() });
        }
    }

    fn note(&mut self, source: &'static str, score: f64, detail: impl Fn() -> String) {
        if let Some(record) = self.record.as_mut().filter(|_| score > 0.0) {
            record.push(Evidence { source, score, weight: None, detail: detail() });
        }
    }
}
