//! The anchored, incremental HMM of Huang Guoping's thesis (2017, §5.3).

mod anchors;
mod bytes;
mod chain;
mod model;
mod partition;

pub use model::Clue;

use crate::alignments::{Alignments, Link};
use crate::bitext::{Bitext, CHINESE, ENGLISH};
use crate::hmm::{JumpCounts, Jumps};
use crate::pieces::Piece;
use model::{ChineseWord, Evidence, Key, Model, TERM_HINT};
use partition::Phrase;
use rayon::prelude::*;
use std::borrow::Cow;

/// The most words on a side of a phrase, and the farthest that neighbouring anchors should be.
const MAX_DISTANCE: usize = 7;
/// The model is updated after so many pairs.
const BATCH: usize = 500;
/// After so many pairs, jumps and the translations that are well known are left as they are.
const MATURE_PAIRS: usize = 500_000;
/// A link that is less likely is not counted.
const MIN_PROBABILITY: f32 = 0.1;

/// Aligns pairs as they come, and learns from them. At first it knows only the dictionary.
///
/// ```
/// use weiyi_alignment::{Bitext, IncrementalAligner};
///
/// let mut aligner = IncrementalAligner::default();
/// let pair = Bitext::of_pair(["猫", "喜欢", "牛奶"], ["cats", "like", "milk"]);
/// assert_eq!(aligner.learn(&pair).links(0), [(0, 0), (1, 1), (2, 2)]);
/// ```
pub struct IncrementalAligner {
    model: Model,
    jump_counts: JumpCounts,
    jumps: Jumps,
}

impl Default for IncrementalAligner {
    fn default() -> Self {
        let jump_counts = JumpCounts::new(chain::CONTEXTS);
        let jumps = Jumps::estimate(&jump_counts);
        IncrementalAligner { model: Model::default(), jump_counts, jumps }
    }
}

/// What the model makes of a piece: its best links, and its expected links and jumps.
struct Expectation {
    links: Vec<Link>,
    expected: Vec<(usize, usize, f32)>,
    jumps: JumpCounts,
}

/// A bitext, with the model's key for each of its words.
struct Keyed<'a> {
    bitext: &'a Bitext,
    keys: [Vec<Key>; 2],
}

impl<'a> Keyed<'a> {
    fn new(bitext: &'a Bitext) -> Self {
        let keys = [CHINESE, ENGLISH].map(|side| {
            bitext.vocabularies[side].words().map(|word| Key::of(side, word)).collect()
        });
        Keyed { bitext, keys }
    }

    fn of(&self, piece: &Piece) -> [Vec<Key>; 2] {
        let words = piece.of(&self.bitext.tokens);
        [CHINESE, ENGLISH]
            .map(|side| words[side].iter().map(|&id| self.keys[side][id as usize]).collect())
    }
}

impl IncrementalAligner {
    /// Takes each pair of a bitext as a term, whose words make the surest anchors.
    pub fn add_terms(&mut self, terms: &Bitext) {
        let keyed = Keyed::new(terms);
        self.enter_words(&keyed);
        for piece in &terms.pieces {
            let [chinese, english] = keyed.of(piece);
            let hint = TERM_HINT / chinese.len().min(english.len()) as f32;
            for key in chinese {
                let word = self.model.chinese.entry(key).or_default();
                english.iter().for_each(|&other| word.suggest(other, hint));
            }
        }
    }

    /// All that it has learned, for a cache on this machine.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut out = Vec::new();
        self.jump_counts.cells().iter().for_each(|&count| bytes::put(&mut out, count));
        self.model.write(&mut out);
        out
    }

    /// `None` if they are cut short.
    pub fn from_bytes(mut bytes: &[u8]) -> Option<Self> {
        let mut jump_counts = JumpCounts::new(chain::CONTEXTS);
        for count in jump_counts.cells_mut() {
            *count = bytes::take(&mut bytes)?;
        }
        let (model, jumps) = (Model::read(&mut bytes)?, Jumps::estimate(&jump_counts));
        Some(IncrementalAligner { model, jump_counts, jumps })
    }

    /// Aligns pairs, and learns nothing.
    pub fn align(&self, bitext: &Bitext) -> Alignments {
        let keyed = Keyed::new(bitext);
        let align = |piece| links(&self.partition(&keyed, piece).1);
        Alignments::of_pieces(bitext, bitext.pieces.par_iter().map(align).collect::<Vec<_>>())
    }

    /// Aligns pairs, and learns from them by online EM: after every 500, and after the last.
    pub fn learn(&mut self, bitext: &Bitext) -> Alignments {
        self.learn_with(bitext, &mut |_| ())
    }

    pub(crate) fn learn_with(
        &mut self,
        bitext: &Bitext,
        progress: &mut dyn FnMut(f64),
    ) -> Alignments {
        let (keyed, mut found) = (Keyed::new(bitext), Vec::new());
        self.enter_words(&keyed);
        for batch in bitext.pieces.chunks(BATCH) {
            let expect = |piece| (keyed.of(piece), self.expect(&keyed, piece));
            let is_mature = self.model.pairs >= MATURE_PAIRS;
            for (words, Expectation { links, expected, jumps }) in
                batch.par_iter().map(expect).collect::<Vec<_>>()
            {
                self.model.update(&words, &expected, is_mature);
                if !is_mature {
                    self.jump_counts.merge(&jumps);
                }
                found.push(links);
            }
            self.jumps = Jumps::estimate(&self.jump_counts);
            progress(found.len() as f64 / bitext.pieces.len() as f64);
        }
        Alignments::of_pieces(bitext, found)
    }

    /// Aligns one pair, and learns the links that `settle` makes of what is known of it: a row for
    /// each Chinese word. Alone, the HMM links an unknown word to whatever stands near, and then
    /// believes itself; a caller that knows more of the words can do better.
    pub fn learn_settled(
        &mut self,
        pair: &Bitext,
        settle: impl FnOnce(&[Vec<Clue>]) -> Vec<Link>,
    ) -> Vec<Link> {
        let keyed = Keyed::new(pair);
        self.enter_words(&keyed);
        let expectations =
            Vec::from_iter(pair.pieces.iter().map(|piece| self.expect(&keyed, piece)));
        let words = [CHINESE, ENGLISH].map(|side| {
            Vec::from_iter(pair.tokens[side].iter().map(|&id| keyed.keys[side][id as usize]))
        });
        let mut clues = self.model.clues(&words);
        let proposed =
            Alignments::of_pieces(pair, expectations.iter().map(|own| own.links.clone()));
        proposed
            .links(0)
            .iter()
            .for_each(|&(c, e)| clues[usize::from(c)][usize::from(e)].is_proposed = true);

        let links = settle(&clues);
        let certain = Vec::from_iter(links.iter().map(|&(c, e)| (c.into(), e.into(), 1.0)));
        self.model.update(&words, &certain, false);
        expectations.iter().for_each(|own| self.jump_counts.merge(&own.jumps));
        self.jumps = Jumps::estimate(&self.jump_counts);
        links
    }

    fn expect(&self, keyed: &Keyed, piece: &Piece) -> Expectation {
        let (evidence, phrases) = self.partition(keyed, piece);
        let (mut expected, mut jumps) = (Vec::new(), JumpCounts::new(chain::CONTEXTS));
        for [(right, _), (left, _)] in &phrases {
            expected.push((right.anchor[CHINESE], right.anchor[ENGLISH], 1.0));
            for chain in [right, left].into_iter().filter(|chain| chain.length > 0) {
                expected.extend(chain.expect(&evidence, &self.jumps, &mut jumps));
            }
        }
        expected.retain(|link| link.2 >= MIN_PROBABILITY);
        Expectation { links: links(&phrases), expected, jumps }
    }

    /// Gives the model the Chinese words that it lacks, with their hints.
    fn enter_words(&mut self, keyed: &Keyed) {
        let words = keyed.keys[CHINESE].iter().zip(keyed.bitext.vocabularies[CHINESE].words());
        let new: Vec<_> = words.filter(|(key, _)| !self.model.chinese.contains_key(key)).collect();
        self.model
            .chinese
            .par_extend(new.into_par_iter().map(|(&key, word)| (key, ChineseWord::new(word))));
    }

    fn partition(&self, keyed: &Keyed, piece: &Piece) -> (Evidence, Vec<Phrase>) {
        let (keys, words) = (keyed.of(piece), keyed.bitext.spelled(piece));
        let known = |(key, word): (&Key, &&str)| {
            self.model
                .chinese
                .get(key)
                .map_or_else(|| Cow::Owned(ChineseWord::new(word)), Cow::Borrowed)
        };
        let chinese: Vec<_> = keys[CHINESE].iter().zip(&words[CHINESE]).map(known).collect();
        let chinese: Vec<_> = chinese.iter().map(AsRef::as_ref).collect();
        let evidence = self.model.evidence(&chinese, &keys[ENGLISH], &words[ENGLISH]);
        let phrases = partition::best(&anchors::find(&words, &evidence), &evidence, &self.jumps);
        (evidence, phrases)
    }
}

/// The anchors, and the links of each path. A phrase may not take another's anchor.
fn links(phrases: &[Phrase]) -> Vec<Link> {
    let anchors = phrases.iter().map(|phrase| phrase[0].0.anchor);
    let mut links: Vec<_> = anchors.clone().map(|[c, e]| (c as u16, e as u16)).collect();
    for (chain, path) in phrases.iter().flatten() {
        for (steps, emitter) in path.emitters.iter().enumerate() {
            let Some(c) = emitter.map(|at| chain.window.start + usize::from(at)) else { continue };
            if c == chain.anchor[CHINESE] || anchors.clone().all(|anchor| anchor[CHINESE] != c) {
                links.push((c as u16, chain.english(steps) as u16));
            }
        }
    }
    links
}
