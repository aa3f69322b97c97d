//! A bitext as the statistical models see it: English words as stems, and every word counted.

use crate::bitext::{Bitext, CHINESE, ENGLISH};
use crate::english;
use crate::pieces::Piece;
use crate::vocabulary::Vocabulary;
use rayon::prelude::*;

/// A piece's Chinese words and English stems.
pub type Words = [Vec<u32>; 2];

pub struct Corpus<'a> {
    pub bitext: &'a Bitext,
    pub stems: Vocabulary,
    /// The stem of each of the bitext's English words.
    pub stem_of: Vec<u32>,
    /// How often each Chinese word and each stem occurs.
    pub frequencies: [Vec<u32>; 2],
}

impl<'a> Corpus<'a> {
    pub fn new(bitext: &'a Bitext) -> Self {
        let words: Vec<_> = bitext.vocabularies[ENGLISH].words().collect();
        let spelled: Vec<_> = words.into_par_iter().map(english::stem).collect();
        let mut stems = Vocabulary::default();
        let stem_of = spelled.iter().map(|stem| stems.intern(stem)).collect();
        let mut frequencies = [bitext.vocabularies[CHINESE].len(), stems.len()].map(|n| vec![0; n]);
        let mut corpus = Corpus { bitext, stems, stem_of, frequencies: Default::default() };
        for piece in &bitext.pieces {
            for (words, frequencies) in corpus.words(piece).iter().zip(&mut frequencies) {
                words.iter().for_each(|&word| frequencies[word as usize] += 1);
            }
        }
        corpus.frequencies = frequencies;
        corpus
    }

    pub fn vocabulary(&self, side: usize) -> &Vocabulary {
        if side == CHINESE { &self.bitext.vocabularies[CHINESE] } else { &self.stems }
    }

    pub fn words(&self, piece: &Piece) -> Words {
        let [chinese, english] = piece.of(&self.bitext.tokens);
        [chinese.to_vec(), english.iter().map(|&word| self.stem_of[word as usize]).collect()]
    }
}
