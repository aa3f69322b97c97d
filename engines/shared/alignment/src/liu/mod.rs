//! The method of Liu Xiaohu and others (基于词典和统计的语料库词汇级对齐算法, 1997).
//!
//! Each English content word or phrase takes its translation from a dictionary, or else a synonym
//! of one, or else the Chinese word with the most mutual information, if a t-score confirms it.

mod dictionary;
mod lookup;
mod sentence;
mod statistics;
mod units;

pub use dictionary::Dictionary;

use crate::alignments::{Alignments, Link};
use crate::bitext::{Bitext, CHINESE};
use crate::pieces::{BLOCK, Piece};
use crate::{Settings, Thesaurus};
use lookup::{Lookup, look_up};
use rayon::prelude::*;
use sentence::Sentence;
use std::ops::Range;
use units::{Unit, Units};

/// The paper's least t-score.
pub const THRESHOLD: f32 = 2.0;

/// What aligned a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// One of its translations is in the sentence.
    Dictionary,
    /// A synonym of one is.
    Thesaurus,
    /// Mutual information.
    Statistics,
}

/// What became of one English word or phrase.
#[derive(Clone)]
pub struct Decision {
    english: Unit,
    /// The second span is empty unless the translation is split.
    chinese: [Range<u8>; 2],
    /// Where its piece starts in its pair.
    offsets: [u16; 2],
    stage: Stage,
    t_score: f32,
    is_repair: bool,
}

impl Decision {
    fn new(english: Unit, stage: Stage, chinese: [Range<u8>; 2], is_repair: bool) -> Self {
        Decision { english, chinese, offsets: [0, 0], stage, t_score: 0.0, is_repair }
    }

    /// The stage that aligns it when a t-score must pass `threshold`. `None` if all fail.
    pub fn stage(&self, threshold: f32) -> Option<Stage> {
        let is_confirmed = self.t_score > threshold && !self.chinese[0].is_empty();
        (self.stage != Stage::Statistics || is_confirmed).then_some(self.stage)
    }

    /// Its links in its pair, under a threshold.
    pub fn links(&self, threshold: f32) -> impl Iterator<Item = Link> {
        let [chinese, english] = self.offsets;
        self.local_links(threshold).map(move |(c, e)| (c + chinese, e + english))
    }

    fn local_links(&self, threshold: f32) -> impl Iterator<Item = Link> {
        let spans = self.stage(threshold).into_iter().flat_map(|_| self.chinese.clone());
        spans.flatten().flat_map(|c| self.english.places().map(move |e| (c.into(), e as u16)))
    }

    /// Whether the English is a phrase.
    pub fn is_phrase(&self) -> bool {
        self.english.length > 1
    }

    /// Whether the translation is in two parts, as 向…致敬 is.
    pub fn is_split(&self) -> bool {
        !self.chinese[1].is_empty()
    }

    /// Whether the translation was found in spite of the segmentation.
    pub fn is_repair(&self) -> bool {
        self.is_repair
    }
}

/// Every decision in a bitext. Any threshold can be applied to them afterwards.
pub struct Study<'a> {
    bitext: &'a Bitext,
    /// One for each piece.
    lookups: Vec<Lookup>,
}

impl<'a> Study<'a> {
    /// Runs the method with the settings' dictionary and thesaurus, as [`crate::align`] does.
    pub fn new(bitext: &'a Bitext, settings: &Settings, progress: &mut dyn FnMut(f64)) -> Self {
        let no_thesaurus = Thesaurus::default();
        let thesaurus = settings.thesaurus.as_ref().unwrap_or(&no_thesaurus);
        let units = Units::find(bitext, &settings.dictionary, thesaurus);
        let mut lookups = Vec::with_capacity(bitext.pieces.len());
        for (pieces, found) in bitext.pieces.chunks(BLOCK).zip(units.of_pieces.chunks(BLOCK)) {
            lookups.par_extend(pieces.par_iter().zip(found).map(|(piece, found)| {
                let mut lookup = look_up(&bitext.spelled(piece), found, &units.entries, thesaurus);
                lookup.decisions.iter_mut().for_each(|decision| decision.offsets = piece.offsets);
                lookup
            }));
            progress(0.3 + 0.5 * lookups.len() as f64 / bitext.pieces.len() as f64);
        }
        statistics::choose(bitext, &units, &mut lookups);
        Study { bitext, lookups }
    }

    /// The links when a t-score must pass `threshold`. They count the words as they were given.
    pub fn alignments(&self, threshold: f32) -> Alignments {
        let links = |lookup: &Lookup| {
            lookup.decisions.iter().flat_map(|decision| decision.local_links(threshold)).collect()
        };
        Alignments::of_pieces(self.bitext, self.lookups.iter().map(links))
    }

    /// The decisions in a pair.
    pub fn decisions(&self, pair: usize) -> impl Iterator<Item = &Decision> {
        self.pieces(pair).flat_map(|(_, lookup)| &lookup.decisions)
    }

    /// A pair's Chinese words, folded and apart by spaces, with their segmentation repaired.
    /// A pair with an empty side has none.
    pub fn repaired(&self, pair: usize) -> String {
        let of_piece = |(piece, lookup): (&Piece, &Lookup)| {
            Sentence::new(&self.bitext.spelled(piece)[CHINESE]).repaired(&lookup.repairs)
        };
        self.pieces(pair).map(of_piece).collect::<Vec<_>>().join(" ")
    }

    fn pieces(&self, pair: usize) -> impl Iterator<Item = (&Piece, &Lookup)> {
        let first = self.bitext.pieces.partition_point(|piece| piece.pair < pair);
        let pieces = self.bitext.pieces[first..].iter().take_while(move |piece| piece.pair == pair);
        pieces.zip(&self.lookups[first..])
    }
}
