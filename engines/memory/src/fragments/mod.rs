//! Offers the phrases that a sentence shares with the examples, and a draft that uses them.

mod familiarity;
mod lookup;
mod scores;
mod stitching;
mod wording;

use crate::index::{Fluency, MAX_ATOMS, Memories};
use crate::sentence::Sentence;
use crate::written::{Proposal, SPACED, Word};
use lookup::Found;
use scores::{Score, Scores};
use std::ops::Range;
use std::path::PathBuf;
use stitching::Stitcher;
use weiyi_engine::{Engine, Host, Recognition, Recognizer, Result};
use weiyi_tokens::Language;

weiyi_engine::export! {
    /// Offers the aligned phrases of your translation memories, and puts the best into the draft.
    ///
    /// The draft is the other engines' translation, so put this after `soft-fail`, with the
    /// transferrer `examples`. `--memory` does that. docs/memory.md describes its scores.
    recognizer "fragments" => Fragments,
}

weiyi_engine::options! {
    pub struct FragmentsOptions {
        /// Stores, or TMX, TSV or CSV files. The first that has a phrase decides its translation.
        files: Vec<PathBuf> = Vec::new(),
        /// Also cover the sentence with a draft that has the best fragments in it.
        stitch: bool = true,
    }
}

/// A language model of so many atoms is believed by half.
const HALF_TRUSTED_ATOMS: f64 = 30_000.0;
/// How many translations of one phrase go on the chart.
const OFFERED: usize = 2;

pub struct Fragments {
    memories: Memories,
    /// By language.
    sides: [Option<Side>; 2],
    stitches: bool,
    spaces_scripts: bool,
}

/// What is known of the memories' text in one language.
struct Side {
    model: Fluency,
    /// How far the amount of text lets the model be believed, from 0 to 1.
    trust: f64,
    usual_share: f64,
}

/// A translation of some atoms.
struct Fragment {
    atoms: Range<usize>,
    words: Vec<Word>,
    scores: Scores,
}

impl Engine for Fragments {
    type Options = FragmentsOptions;
    const SCORES: &[&str] = scores::NAMES;

    fn new(options: FragmentsOptions, host: &Host) -> Result<Self> {
        let memories = Memories::open_aligned(&options.files, host)?;
        let side = |language| -> Result<_> {
            let size =
                memories.largest_shard(language).map_or(0, |own| own.texts.side(language).size());
            let trust = size as f64 / (size as f64 + HALF_TRUSTED_ATOMS);
            let usual_share = familiarity::usual_share(&memories, language);
            Ok(memories.fluency(language, host)?.map(|model| Side { model, trust, usual_share }))
        };
        let sides = [side(Language::Chinese)?, side(Language::English)?];
        Ok(Fragments {
            spaces_scripts: memories.spaces_scripts(),
            memories,
            sides,
            stitches: options.stitch,
        })
    }
}

impl Recognizer for Fragments {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let sentence = Sentence::new(work);
        let [source, target] =
            [sentence.source, sentence.target].map(|own| self.sides[own as usize].as_ref());
        let Some((source, target)) =
            source.zip(target).filter(|_| sentence.atoms.len() <= MAX_ATOMS)
        else {
            return Ok(());
        };
        let sentence = sentence.with_draft();
        let fragment = |found: lookup::Attested| {
            let mut scores = Scores::default();
            scores[Score::Share] = found.share.ln();
            scores[Score::Inverse] = found.inverse.ln();
            scores[Score::Rare] = -1.0 / found.count.max(0.25);
            scores[Score::Unlinked] = -(found.instance.unlinked as f64);
            Some(Fragment {
                words: wording::words_of(&found, &sentence)?,
                atoms: found.atoms,
                scores,
            })
        };
        let Found { attested, share } = lookup::find(&self.memories, &sentence);
        let fragments: Vec<_> = attested.into_iter().filter_map(fragment).collect();

        for own in
            fragments.chunk_by(|a, b| a.atoms == b.atoms).flat_map(|own| own.iter().take(OFFERED))
        {
            let span = sentence.span(own.atoms.clone());
            let within = sentence.words.iter().filter(|word| span.contains(word.span()));
            let scores = &own.scores.named(within.map(|word| word.total()).sum());
            // One over the whole sentence has a better rival below.
            if span != work.span() {
                Proposal { span, label: "fragment", words: &own.words, features: &[], scores }
                    .add(work, &sentence)?;
            }
        }
        if self.stitches && !fragments.is_empty() {
            let rivals = sentence.best_score();
            let features = &[(SPACED, "")][..usize::from(self.spaces_scripts)];
            let familiarity = familiarity::familiarity(share, source.usual_share);
            let stitcher = Stitcher::new(&sentence, &target.model, target.trust, familiarity);
            for (words, scores) in stitcher.stitch(&fragments, work.wanted()) {
                let (span, scores) = (work.span(), &scores.named(rivals));
                Proposal { span, label: "stitched", words: &words, features, scores }
                    .add(work, &sentence)?;
            }
        }
        Ok(())
    }
}
