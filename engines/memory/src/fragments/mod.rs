//! Offers the phrases that a sentence shares with the examples, and a draft that uses them.

mod familiarity;
pub mod instances;
mod lookup;
mod offer;
pub mod scores;
mod stitching;
mod wording;

pub use offer::{Fragment, Offer};
pub use stitching::Wording;

use crate::index::{Fluency, MAX_ATOMS, Memories};
use crate::sentence::Sentence;
use lookup::Found;
use std::path::PathBuf;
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
    /// How many atoms that was made from.
    size: usize,
    usual_share: f64,
}

impl Engine for Fragments {
    type Options = FragmentsOptions;
    const SCORES: &[&str] = scores::FRAGMENTS.names;

    fn new(options: FragmentsOptions, host: &Host) -> Result<Self> {
        let memories = Memories::open_aligned(&options.files, host)?;
        let side = |language| -> Result<_> {
            let size =
                memories.largest_shard(language).map_or(0, |own| own.texts.side(language).size());
            let usual_share = familiarity::usual_share(&memories, language);
            Ok(memories.fluency(language, host)?.map(|model| Side { model, size, usual_share }))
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
        let Found { attested, share } = lookup::find(&self.memories, &sentence);
        let fragments = attested.into_iter().filter_map(|found| Fragment::new(found, &sentence));
        let familiarity = familiarity::familiarity(share, source.usual_share);
        let offer = Offer {
            scales: &scores::FRAGMENTS,
            model: &target.model,
            size: target.size,
            familiarity,
            spaces_scripts: self.spaces_scripts,
            stitches: self.stitches,
        };
        offer.add(&Vec::from_iter(fragments), work, &sentence)
    }
}
