//! Cuts a lesson into words and aligns them, by the anchored HMM, which learns from it in turn.

use super::linking::{join_compounds, settle};
use crate::aligned::{Aligned, Example, Place, chinese_places, english_places, link};
use crate::index::MAX_ATOMS;
use crate::text::keys_of;
use weiyi_alignment::{Bitext, IncrementalAligner, Link};
use weiyi_engine::support::extension::Lesson;
use weiyi_engine::{Host, Result, log};

/// A lesson's sides, the Chinese first. One that is too long has no atoms, and matches only exactly.
#[derive(Clone)]
pub struct Studied {
    pub digest: u64,
    pub texts: [String; 2],
    pub keys: [Vec<u64>; 2],
    pub places: [Vec<Place>; 2],
}

impl Studied {
    /// They have no links yet.
    pub fn segmented(lessons: &[Lesson], host: &Host) -> Result<Vec<Self>> {
        let sides = |lesson: &'_ Lesson| {
            let texts = [&lesson.chinese, &lesson.english];
            let keys = texts
                .map(|text| if text.len() <= u16::MAX.into() { keys_of(text) } else { Vec::new() });
            let fits = keys.iter().all(|own| (1..=MAX_ATOMS).contains(&own.len()));
            let keys = if fits { keys } else { Default::default() };
            Studied {
                digest: lesson.digest,
                texts: texts.map(String::clone),
                keys,
                places: Default::default(),
            }
        };
        let mut all = Vec::from_iter(lessons.iter().map(sides));
        let chinese =
            chinese_places(&Vec::from_iter(all.iter().map(|own| own.text_in_atoms(0))), host)?;
        for (own, mut chinese) in all.iter_mut().zip(chinese) {
            join_compounds(&mut chinese, &own.texts[0], &own.texts[1]);
            own.places = [chinese, english_places(own.text_in_atoms(1))];
        }
        Ok(all)
    }

    fn text_in_atoms(&self, side: usize) -> &str {
        if self.keys[side].is_empty() { "" } else { &self.texts[side] }
    }

    pub fn align(&mut self, aligner: &mut IncrementalAligner) {
        let (links, [chinese, english]) = (self.teach(aligner), &mut self.places);
        let links = links.iter().map(|&(chinese, english)| [chinese.into(), english.into()]);
        link([chinese, english], self.texts.each_ref().map(String::as_str), links);
        log::info!("{}", self.links());
    }

    /// One pair at a time, so that the aligner is the same however the lessons arrived.
    pub fn teach(&self, aligner: &mut IncrementalAligner) -> Vec<Link> {
        let [chinese, english] =
            self.pair().0.map(|side| side.words(0..side.len()).map(|word| word.1));
        aligner
            .learn_settled(&Bitext::of_pair(chinese, english), |clues| settle(self.pair(), clues))
    }

    /// As `工单=ticket`, for each Chinese word that has any.
    pub fn links(&self) -> String {
        let [chinese, english] = self.pair().0;
        let spelt =
            |(atoms, word)| Some(format!("{word}={}", english.text_of(chinese.links_of(atoms)?)));
        Vec::from_iter(chinese.words(0..chinese.len()).filter_map(spelt)).join(" | ")
    }

    pub fn pair(&self) -> Example<'_> {
        Example([0, 1].map(|side| Aligned { text: &self.texts[side], places: &self.places[side] }))
    }
}
