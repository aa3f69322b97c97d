//! Finds the sentence's phrases in the lessons, and scores their translations.

use super::context::{Context, key_of};
use super::lessons::{Lessons, Position};
use super::phrases::{Phrase, Phrases, Query};
use crate::fragments::Fragment;
use crate::fragments::instances::{Attested, count, instances, is_phrase, other_forms, weight};
use crate::fragments::scores::Score;
use crate::index::MAX_PHRASE_ATOMS;
use crate::sentence::Sentence;
use crate::text::{is_content, is_pronoun, keys_of};
use std::borrow::Cow;
use std::ops::Range;

/// How many of a phrase's translations are tried, beside its latest.
const TRANSLATIONS: usize = 5;
/// How many of a translation's latest uses are read for its spelling.
const SPELLINGS: usize = 8;
/// The latest translation has at least this probability, since the user may have changed their mind.
const LATEST_SHARE: f64 = 0.15;

pub fn find(lessons: &Lessons, phrases: &Phrases, sentence: &Sentence) -> Vec<Fragment> {
    let (search, mut all) = (Search { lessons, phrases, sentence }, Vec::new());
    for start in (0..sentence.atoms.len()).filter(|&at| sentence.is_boundary[at]) {
        let (mut starts, mut keys) = (Cow::default(), Vec::new());
        for last in (start..sentence.atoms.len()).take(MAX_PHRASE_ATOMS) {
            let followed = |key| match last - start {
                0 => Cow::Borrowed(lessons.positions(sentence.source, key)),
                length => lessons.followed_by(sentence.source, &starts, length, key).into(),
            };
            let found = |key| Some((key, followed(key))).filter(|own| !own.1.is_empty());
            let others = || other_forms(sentence, last).into_iter().find_map(found);
            let found = found(sentence.atoms[last].key).or_else(others);
            let Some((key, found)) = found else { break };
            keys.push(key);
            starts = found;
            if is_phrase(sentence, start..last + 1) {
                all.extend(search.fragments(start..last + 1, &keys, &starts));
            }
        }
    }
    all
}

struct Search<'a, 's> {
    lessons: &'a Lessons,
    phrases: &'a Phrases,
    sentence: &'a Sentence<'s>,
}

impl Search<'_, '_> {
    /// The likeliest first.
    fn fragments(&self, atoms: Range<usize>, keys: &[u64], starts: &[Position]) -> Vec<Fragment> {
        let context = Context::in_sentence(self.sentence, atoms.clone());
        let key = key_of(keys.iter().copied());
        let query =
            Query { language: self.sentence.source, length: keys.len(), key, starts, context };
        self.phrases.with(self.lessons, &query, |phrase, probabilities| {
            let mut likeness = vec![0.0_f64; probabilities.len()];
            for sample in phrase.samples.iter().filter(|_| self.phrases.has_context()) {
                likeness[sample.class] =
                    likeness[sample.class].max(context.likeness(&sample.context));
            }
            let likest = likeness.iter().copied().fold(0.0, f64::max);
            let latest = phrase.samples.last().map(|sample| sample.class);

            let streak =
                phrase.samples.iter().rev().take_while(|own| Some(own.class) == latest).count();
            let probability = |class: usize| {
                (1.0 - LATEST_SHARE) * probabilities[class]
                    + LATEST_SHARE * f64::from(Some(class) == latest)
            };

            let mut classes = Vec::from_iter(0..probabilities.len());
            classes.sort_by(|&a, &b| probabilities[b].total_cmp(&probabilities[a]));
            classes.truncate(TRANSLATIONS);
            classes.extend(latest.filter(|class| !classes.contains(class)));
            let drafted =
                self.sentence.drafted(atoms.clone()).into_iter().map(|at| &self.sentence.draft[at]);
            let drafted =
                drafted.filter(|own| !own.is_added).flat_map(|own| keys_of(own.word.text()));
            let drafted = phrase.class_of(key_of(drafted));
            let mut all = Vec::new();
            for class in classes {
                for mut fragment in
                    self.wordings(atoms.clone(), phrase, class, probability(class), starts.len())
                {
                    fragment.scores[Score::Latest] =
                        -f64::from(Some(class) != latest) * (streak.min(4) as f64).sqrt();
                    fragment.scores[Score::Context] = likeness[class] - likest;
                    fragment.scores[Score::Disputed] =
                        -f64::from(drafted.is_some_and(|own| own != class));
                    all.push(fragment);
                }
            }
            all
        })
    }

    /// A translation as the links give it, and with the function words that have stood beside it.
    fn wordings(
        &self,
        atoms: Range<usize>,
        phrase: &Phrase,
        class: usize,
        probability: f64,
        occurrences: usize,
    ) -> Vec<Fragment> {
        let Search { lessons, sentence, .. } = *self;
        let own =
            phrase.samples.iter().zip(&phrase.positions).rev().filter(|own| own.0.class == class);
        let uses = Vec::from_iter(own.map(|own| *own.1));
        let (mut tallies, read) = (Vec::new(), &uses[..uses.len().min(SPELLINGS)]);
        for position in read {
            let (lesson, theirs) =
                (&lessons.all()[position.lesson as usize], position.atoms(atoms.len()));
            let weight = weight(
                sentence,
                atoms.clone(),
                lesson.pair().aligned(sentence.source),
                theirs.clone(),
            );
            for instance in instances(lesson.pair(), sentence.source, theirs) {
                let keys = lesson.keys[sentence.target as usize][instance.target.clone()].into();
                count(&mut tallies, instance, keys, weight, sentence.target);
            }
        }

        let most = tallies.first().map_or(0.0, |own| own.count);
        let translated =
            phrase.samples.len() as f64 / (phrase.samples.len() + phrase.failures) as f64;
        let is_loose = |atom| {
            let word = sentence.text_of(sentence.word_around(atom));
            f64::from(!is_content(word) || is_pronoun(word))
        };
        let loose_edges = is_loose(atoms.start) + is_loose(atoms.end - 1);
        // One word with its neighbours would escape that word's forest, on the strength of one lesson.
        let words =
            atoms.clone().filter(|&atom| sentence.is_boundary[atom] && is_loose(atom) == 0.0);
        if loose_edges > 0.0 && uses.len() < 2 && words.count() == 1 {
            return Vec::new();
        }
        let fragments = tallies.into_iter().enumerate().filter_map(|(rank, tally)| {
            let part = tally.count / most;
            let count = part * uses.len() as f64 * occurrences as f64 / phrase.occurrences() as f64;
            let inverse =
                (count / f64::from(lessons.model(sentence.target).uses(&tally.keys))).min(1.0);
            let share = probability * translated * part.min(1.0);
            let instance = tally.into_instance()?;
            let is_term = loose_edges == 0.0 && rank == 0 && instance.unlinked == 0;
            let found = Attested { atoms: atoms.clone(), instance, count, share, inverse, is_term };
            let mut fragment = Fragment::new(found, sentence)?;
            fragment.scores[Score::Padded] = -f64::from(rank > 0) * (1.0 + 2.0 / count.max(1.0));
            fragment.scores[Score::Guessed] = -loose_edges / count.max(1.0);
            // Where the context speaks for a rare translation, it is less likely a slip.
            let expected = part * probability * phrase.samples.len() as f64;
            fragment.scores[Score::Rare] = -1.0 / count.max(expected).max(0.25);
            fragment.scores[Score::Phrases] = -1.0;
            fragment.scores[Score::Capitals] = most / read.len() as f64 - 1.0;
            Some(fragment)
        });
        fragments.collect()
    }
}
