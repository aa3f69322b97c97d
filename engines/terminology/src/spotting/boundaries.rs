//! What a recogniser makes of a sentence: how likely each run is to be a term, and the best readings.

use super::Words;
use super::shape::{self, MAX_WORDS, Places};

pub struct Boundaries {
    pub places: Vec<Places>,
    /// For each word, the probability that it opens a term if it continues none.
    opens: Vec<f32>,
    /// The probability that it continues a term if the word before is in one. The last is past the end.
    continues: Vec<f32>,
    /// The probability that it continues none.
    is_free: Vec<f32>,
}

/// The last step of a reading.
#[derive(Clone, Copy)]
struct Step {
    log_probability: f32,
    /// The place and the rank of the reading that it goes on from.
    from: (usize, usize),
    is_term: bool,
}

impl Boundaries {
    pub(super) fn new(places: Vec<Places>, opens: Vec<f32>, mut continues: Vec<f32>) -> Self {
        let mut inside = 0.0;
        let free = |(opens, continues): (&f32, &f32)| {
            let is_free = 1.0 - inside * continues;
            inside = 1.0 - is_free * (1.0 - opens);
            is_free
        };
        let is_free = opens.iter().zip(&continues).map(free).collect();
        continues.push(0.0);
        Boundaries { places, opens, continues, is_free }
    }

    /// The probability that these very words are a term.
    pub fn probability(&self, words: &Words) -> f32 {
        self.is_free[words.start] * self.of_labels(words)
    }

    fn of_labels(&self, words: &Words) -> f32 {
        let inner: f32 = self.continues[words.start + 1..words.end].iter().product();
        self.opens[words.start] * inner * (1.0 - self.continues[words.end])
    }

    /// The terms of the best `count` readings, in order. Each stretch between words that no term can
    /// hold has its own readings, or those of a long sentence would differ in one place only.
    pub fn best(&self, count: usize) -> Vec<Words> {
        let (mut terms, mut start) = (Vec::new(), 0);
        for stretch in self.places.chunk_by(|one, next| one.inner && next.inner) {
            self.read(start..start + stretch.len(), count, &mut terms);
            start += stretch.len();
        }
        terms.sort_unstable_by_key(|term| (term.start, term.end));
        terms.dedup();
        terms
    }

    fn read(&self, stretch: Words, count: usize, terms: &mut Vec<Words>) {
        let mut beams = vec![vec![Step { log_probability: 0.0, from: (0, 0), is_term: false }]];
        for end in 1..=stretch.len() {
            let mut beam = Vec::new();
            let mut extend = |start: usize, probability: f32, is_term: bool| {
                beam.extend(beams[start].iter().enumerate().map(|(rank, last)| Step {
                    log_probability: last.log_probability + probability.ln(),
                    from: (start, rank),
                    is_term,
                }));
            };
            extend(end - 1, 1.0 - self.opens[stretch.start + end - 1], false);
            for start in end.saturating_sub(MAX_WORDS)..end {
                let words = stretch.start + start..stretch.start + end;
                if shape::fits(&self.places, &words) {
                    extend(start, self.of_labels(&words), true);
                }
            }
            beam.sort_by(|one, other| other.log_probability.total_cmp(&one.log_probability));
            beam.truncate(count);
            beams.push(beam);
        }
        for rank in 0..beams[stretch.len()].len() {
            let mut at = (stretch.len(), rank);
            while at.0 > 0 {
                let Step { from, is_term, .. } = beams[at.0][at.1];
                terms.extend(is_term.then(|| stretch.start + from.0..stretch.start + at.0));
                at = from;
            }
        }
    }

    /// Those of a recogniser that is nearly sure of these terms and of no other.
    #[cfg(test)]
    pub fn sure_of(sentence: &super::Sentence, terms: &[Words]) -> Self {
        let chances = |is_sure: fn(&Words, usize) -> bool| {
            let chance = |at| if terms.iter().any(|term| is_sure(term, at)) { 0.8 } else { 0.2 };
            (0..sentence.words.len()).map(chance).collect()
        };
        let opens = chances(|term, at| term.start == at);
        let continues = chances(|term, at| term.start < at && at < term.end);
        Boundaries::new(shape::places(sentence), opens, continues)
    }
}

#[cfg(test)]
mod tests {
    use super::super::overlap;
    use super::*;

    #[test]
    fn the_best_reading_is_legal_and_among_the_three_best() {
        let mut rng = fastrand::Rng::with_seed(41);
        for _ in 0..500 {
            let length = rng.usize(..14);
            let mut place =
                |_| Places { first: rng.bool(), inner: rng.f32() < 0.9, last: rng.bool() };
            let places: Vec<_> = (0..length).map(&mut place).collect();
            let [opens, continues] = [(); 2].map(|()| (0..length).map(|_| rng.f32()).collect());
            let found = Boundaries::new(places, opens, continues);
            let (best, three) = (found.best(1), found.best(3));
            assert!(best.windows(2).all(|terms| !overlap(&terms[0], &terms[1])));
            assert!(best.iter().all(|term| three.contains(term)));
            assert!(three.iter().all(|term| shape::fits(&found.places, term)));
            for word in 0..length {
                let around = shape::runs(&found.places).filter(|run| run.contains(&word));
                assert!(around.map(|run| found.probability(&run)).sum::<f32>() <= 1.001);
            }
        }
    }
}
