//! Puts fragments on the chart, with a draft that uses them.

use super::instances::Attested;
use super::scores::{Scales, Score, Scores};
use super::stitching::{Stitcher, Wording};
use super::wording;
use crate::sentence::Sentence;
use crate::written::{Proposal, SPACED, Word};
use std::ops::Range;
use weiyi_engine::{Recognition, Result};

/// A language model of so many atoms is believed by half.
const HALF_TRUSTED_ATOMS: f64 = 30_000.0;
/// How many translations of one phrase go on the chart.
const OFFERED: usize = 2;

/// A translation of some atoms.
pub struct Fragment {
    pub atoms: Range<usize>,
    pub words: Vec<Word>,
    pub scores: Scores,
}

impl Fragment {
    /// `None` if it would change what the sentence says.
    pub fn new(found: Attested, sentence: &Sentence) -> Option<Self> {
        let mut scores = Scores::default();
        scores[Score::Share] = found.share.ln();
        scores[Score::Inverse] = found.inverse.ln();
        scores[Score::Rare] = -1.0 / found.count.max(0.25);
        scores[Score::Unlinked] = -(found.instance.unlinked as f64);
        Some(Fragment { words: wording::words_of(&found, sentence)?, atoms: found.atoms, scores })
    }
}

/// How an engine judges fragments.
pub struct Offer<'a, M> {
    pub scales: &'a Scales,
    pub model: &'a M,
    /// How many atoms the model was made from.
    pub size: usize,
    /// How like the examples' own text the sentence is, from 0 to 1.
    pub familiarity: f64,
    pub spaces_scripts: bool,
    pub stitches: bool,
}

impl<M: Wording> Offer<'_, M> {
    /// The fragments of one phrase must stand together, the best first.
    pub fn add<'s>(
        &self,
        fragments: &[Fragment],
        work: &Recognition<'s>,
        sentence: &Sentence<'s>,
    ) -> Result<()> {
        for own in
            fragments.chunk_by(|a, b| a.atoms == b.atoms).flat_map(|own| own.iter().take(OFFERED))
        {
            let span = sentence.span(own.atoms.clone());
            let within = sentence.words.iter().filter(|word| span.contains(word.span()));
            let scores = &own.scores.named(self.scales, within.map(|word| word.total()).sum());
            // One over the whole sentence has a better rival below.
            if span != work.span() {
                Proposal { span, label: "fragment", words: &own.words, features: &[], scores }
                    .add(work, sentence)?;
            }
        }
        if self.stitches && !fragments.is_empty() {
            let rivals = sentence.best_score();
            let features = &[(SPACED, "")][..usize::from(self.spaces_scripts)];
            let trust = self.size as f64 / (self.size as f64 + HALF_TRUSTED_ATOMS);
            let stitcher =
                Stitcher::new(sentence, self.model, trust, self.familiarity, self.scales);
            for (words, scores) in stitcher.stitch(fragments, work.wanted()) {
                let (span, scores) = (work.span(), &scores.named(self.scales, rivals));
                Proposal { span, label: "stitched", words: &words, features, scores }
                    .add(work, sentence)?;
            }
        }
        Ok(())
    }
}
