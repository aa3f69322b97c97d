//! The draft: the other engines' translation of the whole sentence. Its words are inflected for
//! their context, and its order reaches further than a search's distortion limit.

use super::Decoder;
use super::units::Units;
use std::ops::Range;
use weiyi_candidates::{Whole, attach_added_words, is_filler};
use weiyi_engine::{Node, Target};
use weiyi_fluency::Token;

/// Longer pieces are offered only if they cannot be put together from shorter ones.
const MAX_PIECE_UNITS: usize = 2;
/// How many words a piece that cannot be cut may have.
const MAX_PIECE_WORDS: usize = 64;

/// A word with text.
struct Word {
    /// Its place among all the draft's leaves.
    leaf: usize,
    units: Range<usize>,
    ids: Range<usize>,
}

/// Some words that translate a run of units and nothing else.
pub struct Piece {
    pub units: Range<usize>,
    pub leaves: Range<usize>,
}

#[derive(Default)]
pub struct Draft<'s> {
    pub node: Option<Node<'s>>,
    pub leaves: Vec<Target<'s>>,
    words: Vec<Word>,
    /// The tokens of the words that are no fillers.
    ids: Vec<Token>,
    /// For each unit, from the first to the last word that comes from it.
    said: Vec<Option<Range<usize>>>,
}

impl<'s> Draft<'s> {
    pub fn new(whole: Option<Whole<'s>>, units: &Units, decoder: &Decoder) -> Self {
        let mut draft = Draft { said: vec![None; units.all.len()], ..Draft::default() };
        let Some(whole) = whole else { return draft };
        (draft.node, draft.leaves) = (Some(whole.node), whole.translation.words());
        let target = decoder.table.target();
        for (leaf, word) in draft.leaves.iter().enumerate().filter(|own| !own.1.text().is_empty()) {
            let start = draft.ids.len();
            if !is_filler(*word) {
                decoder.fluency.push_tokens(word.text(), &mut draft.ids);
            }
            draft.words.push(Word {
                leaf,
                units: units.touched_by(word.span()),
                ids: start..draft.ids.len(),
            });
        }
        let (words, mut origins): (Vec<_>, Vec<_>) =
            draft.words.iter().map(|word| (draft.leaves[word.leaf], word.units.clone())).unzip();
        attach_added_words(&words, &mut origins, target);
        draft.words.iter_mut().zip(origins).for_each(|(word, origin)| word.units = origin);
        for (at, word) in draft.words.iter().enumerate() {
            for said in &mut draft.said[word.units.clone()] {
                said.get_or_insert(at..at).end = at + 1;
            }
        }
        draft
    }

    pub fn leaves_unsaid(&self, unit: usize) -> bool {
        self.node.is_some() && self.said[unit].is_none()
    }

    /// The place of each unit of a stretch in the draft's order. One that is unsaid stays behind its
    /// neighbour in the source.
    pub fn order(&self, stretch: Range<usize>) -> Vec<usize> {
        let mut place = 0;
        let places = self.said[stretch].iter().map(|said| {
            place = said.as_ref().map_or(place, |words| words.start + 1);
            place
        });
        let mut units: Vec<_> = places.zip(0..).collect();
        units.sort_unstable();
        let mut order = vec![0; units.len()];
        units.iter().enumerate().for_each(|(place, &(_, unit))| order[unit] = place);
        order
    }

    /// From the first to the last word that comes from some units.
    fn words_of(&self, units: Range<usize>) -> Option<Range<usize>> {
        self.said[units]
            .iter()
            .flatten()
            .cloned()
            .reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))
    }

    /// The tokens that it has for some units.
    pub fn ids_of(&self, units: Range<usize>, ids: &mut Vec<Token>) {
        ids.clear();
        let words = &self.words[self.words_of(units.clone()).unwrap_or_default()];
        for word in
            words.iter().filter(|word| word.units.start < units.end && units.start < word.units.end)
        {
            ids.extend(&self.ids[word.ids.clone()]);
        }
    }

    /// The pieces within a stretch. None ends in an unsaid unit, unless it has an added word that may
    /// say what that did.
    pub fn pieces(&self, stretch: Range<usize>) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for start in stretch.clone() {
            let mut is_shortest = self.said[start].is_some();
            for end in start + 1..=stretch.end.min(start + MAX_PIECE_WORDS) {
                if end - start > MAX_PIECE_UNITS && !is_shortest {
                    break;
                }
                let Some(words) = self.words_of(start..end).map(|words| &self.words[words]) else {
                    continue;
                };
                if words.len() > MAX_PIECE_WORDS
                    || words.iter().any(|word| word.units.start < start)
                {
                    break;
                }
                let has_unsaid_edge = self.said[start].is_none() || self.said[end - 1].is_none();
                let has_added_word =
                    || words.iter().any(|word| self.leaves[word.leaf].source().is_none());
                if words.iter().all(|word| word.units.end <= end)
                    && (!has_unsaid_edge || has_added_word())
                {
                    let leaves = words[0].leaf..words[words.len() - 1].leaf + 1;
                    pieces.push(Piece { units: start..end, leaves });
                    is_shortest = false;
                }
            }
        }
        pieces
    }
}
