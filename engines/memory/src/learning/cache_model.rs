//! The cache language model: Witten-Bell n-grams of the lessons, in which the latest count most.

use crate::fragments::Wording;
use rustc_hash::FxHashMap;
use weiyi_tokens::Language;

const MAX_ORDER: usize = 4;
/// A use counts for so many more at first, and that halves with every so many lessons.
const BOOST: f32 = 10.0;
const HALF_LIFE: f32 = 50.0;
/// Stands before a sentence, and for no atom at all.
const START: u64 = 1;
const NOTHING: u64 = 0;

#[derive(Clone, Copy, Default)]
struct Count {
    uses: u32,
    /// What was left of their boosts at the last one, and its lesson.
    boost: f32,
    last: u32,
}

#[derive(Clone, Copy, Default)]
struct Ngram {
    own: Count,
    /// Of the n-grams that are one atom longer: their uses, and how many differ.
    longer: Count,
    followers: u32,
}

pub struct CacheModel {
    order: usize,
    /// How likely an atom is that no lesson has.
    floor: f32,
    ngrams: FxHashMap<u64, Ngram>,
    lessons: u32,
}

/// The hashes of the last atoms: of one, of two and so on.
type History = [u64; MAX_ORDER - 1];

impl Count {
    fn boost_at(self, now: u32) -> f32 {
        self.boost * (-((now - self.last) as f32) / HALF_LIFE).exp2()
    }

    fn at(self, now: u32) -> f32 {
        self.uses as f32 + self.boost_at(now)
    }

    fn add(&mut self, now: u32) {
        *self = Count { uses: self.uses + 1, boost: self.boost_at(now) + BOOST, last: now };
    }
}

/// The hash of an n-gram with one more atom.
fn extended(hash: u64, key: u64) -> u64 {
    (hash.rotate_left(23) ^ key).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl CacheModel {
    pub fn new(language: Language) -> Self {
        let (order, floor) = language.sides([(4, 1.0 / 3000.0), (3, 1.0 / 20_000.0)])[1];
        CacheModel { order, floor, ngrams: FxHashMap::default(), lessons: 0 }
    }

    pub fn add(&mut self, keys: &[u64]) {
        self.lessons += 1;
        let mut state = self.start();
        for &key in keys {
            for history in self.histories(state) {
                let ngram = self.ngrams.entry(extended(history, key)).or_default();
                ngram.own.add(self.lessons);
                let is_new = ngram.own.uses == 1;
                let shorter = self.ngrams.entry(history).or_default();
                shorter.longer.add(self.lessons);
                shorter.followers += u32::from(is_new);
            }
            state = self.after(state, key);
        }
    }

    /// How many atoms it has had.
    pub fn size(&self) -> usize {
        self.ngrams.get(&NOTHING).map_or(0, |all| all.longer.uses as usize)
    }

    /// How often the lessons have a phrase. For one past the order, it is a bound from above.
    pub fn uses(&self, keys: &[u64]) -> u32 {
        let uses = |keys: &[u64]| {
            let hash = keys.iter().fold(NOTHING, |hash, &key| extended(hash, key));
            self.ngrams.get(&hash).map_or(0, |ngram| ngram.own.uses)
        };
        keys.windows(self.order.min(keys.len()).max(1)).map(uses).min().unwrap_or(0)
    }

    /// From the empty one to the longest.
    fn histories(&self, state: History) -> impl Iterator<Item = u64> + use<> {
        [NOTHING].into_iter().chain(state.into_iter().take_while(|&hash| hash != NOTHING))
    }

    fn after(&self, state: History, key: u64) -> History {
        let mut next = History::default();
        for (hash, history) in next.iter_mut().zip(self.histories(state)).take(self.order - 1) {
            *hash = extended(history, key);
        }
        next
    }
}

impl Wording for CacheModel {
    type Id = u64;
    type State = History;
    const NO_CONTEXT: History = [NOTHING; MAX_ORDER - 1];

    fn start(&self) -> History {
        self.after(Self::NO_CONTEXT, START)
    }

    fn ids(&self, keys: &[u64]) -> Vec<u64> {
        keys.to_vec()
    }

    fn score(&self, state: &mut History, keys: &[u64]) -> f64 {
        let next = |&key: &u64| {
            let (mut probability, mut matched) = (self.floor, 0);
            for history in self.histories(*state) {
                let Some(seen) = self.ngrams.get(&history).filter(|own| own.followers > 0) else {
                    break;
                };
                let own = self.ngrams.get(&extended(history, key));
                matched += usize::from(own.is_some());
                // Each kind of follower has had its boost too.
                let (uses, all) =
                    (own.map_or(0.0, |own| own.own.at(self.lessons)), seen.longer.at(self.lessons));
                let escape = seen.followers as f32 * all / seen.longer.uses as f32;
                probability = (uses + escape * probability) / (all + escape);
            }
            // What no lesson has cannot matter to the next atom, and without it more states are equal.
            *state = self.after(*state, key);
            state.iter_mut().skip(matched).for_each(|hash| *hash = NOTHING);
            f64::from(probability.log10())
        };
        keys.iter().map(next).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn probabilities_sum_to_one_after_any_history() {
        let (mut model, mut random) =
            (CacheModel::new(Language::Chinese), fastrand::Rng::with_seed(3));
        let mut text = |length| Vec::from_iter((0..length).map(|_| random.u64(10..22)));
        (0..200).for_each(|_| model.add(&text(6)));
        for length in 0..6 {
            let mut state = model.start();
            model.score(&mut state, &text(length));
            let sum: f64 =
                (10..3010).map(|key| 10_f64.powf(model.score(&mut { state }, &[key]))).sum();
            assert!((sum - 1.0).abs() < 1e-3, "{sum}");
        }
    }

    #[test]
    fn the_later_of_two_wordings_is_likelier() {
        let mut model = CacheModel::new(Language::English);
        model.add(&[10, 11]);
        (0..100).for_each(|_| model.add(&[20]));
        model.add(&[10, 12]);
        let score = |keys| model.score(&mut model.start(), keys);
        assert!(score(&[10, 12]) > score(&[10, 11]) + 0.3);
        assert_eq!([model.uses(&[10]), model.uses(&[10, 11]), model.uses(&[11, 10])], [2, 1, 0]);
    }
}
