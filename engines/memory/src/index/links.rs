//! A shard's word alignment. Its file holds the suffix arrays too.

use super::completion::complete;
use super::file::Arrays;
use super::occurrences::sorted_suffixes;
use super::texts::Texts;
use crate::aligned::{LANGUAGES, Place, chinese_places, cut_words, english_places, link};
use bytemuck::cast_slice;
use rayon::prelude::*;
use std::io;
use std::path::Path;
use weiyi_alignment::{Bitext, Settings};
use weiyi_engine::{Host, Result};
use weiyi_tokens::Language;

/// How many units are segmented in one call.
const BATCH: usize = 1024;

pub struct Links(Arrays);

impl Links {
    pub fn open(path: &Path) -> io::Result<Self> {
        Arrays::open(path).map(Links)
    }

    pub fn write(
        path: &Path,
        texts: &Texts,
        host: &Host,
        progress: &mut dyn FnMut(f64),
    ) -> Result<()> {
        let sides = LANGUAGES.map(|language| texts.side(language));
        let [chinese, english] = LANGUAGES.map(|language| unlinked_places(texts, language, host));
        let mut places = [chinese?, english?];
        let atoms = |at: usize, unit| {
            let start = sides[at].starts[unit] as usize;
            start..start + sides[at].of(unit).len()
        };
        let pair = |unit| LANGUAGES.map(|language| texts.text(unit, language, false));
        let words = |places: &[Vec<Place>; 2], unit| {
            [0, 1].map(|at| {
                let words = cut_words(&places[at][atoms(at, unit)], pair(unit)[at]);
                Vec::from_iter(words.into_iter().map(|word| word.1))
            })
        };
        let (units, mut bitext) = (0..sides[0].units(), Bitext::default());
        for [chinese, english] in units.clone().map(|unit| words(&places, unit)) {
            bitext.push(chinese, english);
        }
        let alignments = weiyi_alignment::align(&bitext, &Settings::default(), progress);
        for unit in units {
            let (words, [chinese, english]) = (words(&places, unit), &mut places);
            let links = alignments.links(unit).iter().map(|link| [link.0.into(), link.1.into()]);
            let own = [&mut chinese[atoms(0, unit)], &mut english[atoms(1, unit)]];
            link(own, pair(unit), complete([&words[0], &words[1]], links.collect()));
        }
        let suffixes = sides.map(sorted_suffixes);
        let firsts = [0, 1].map(|at| {
            let first =
                |id| suffixes[at].partition_point(|&own| sides[at].atoms[own as usize] < id) as u32;
            (0..=sides[at].vocabulary.len() as u32).map(first).collect::<Vec<_>>()
        });
        let places = places.each_ref().map(|own| cast_slice(own));
        let [suffixes, firsts] =
            [&suffixes, &firsts].map(|both| both.each_ref().map(|own| cast_slice(own)));
        Ok(Arrays::write(path, &[places, suffixes, firsts].concat())?)
    }

    /// One for each of the side's atoms.
    pub fn places(&self, language: Language) -> &[Place] {
        self.0.get(language as usize)
    }

    /// The position of each atom, in the order of the text from there on; and where those of each id
    /// start among them.
    pub fn suffixes(&self, language: Language) -> [&[u32]; 2] {
        [1, 2].map(|kind| self.0.get(kind * LANGUAGES.len() + language as usize))
    }
}

fn unlinked_places(texts: &Texts, language: Language, host: &Host) -> Result<Vec<Place>> {
    let side = texts.side(language);
    let text = |unit| if side.of(unit).is_empty() { "" } else { texts.text(unit, language, false) };
    let of_batch = |batch: &[&str]| {
        let mut all = match language {
            Language::Chinese => chinese_places(batch, host)?,
            Language::English => batch.iter().map(|text| english_places(text)).collect(),
        };
        all.iter_mut().for_each(|own| own.push(Place::default()));
        Ok(all.concat())
    };
    let all = Vec::from_iter((0..side.units()).map(text));
    all.par_chunks(BATCH).map(of_batch).collect::<Result<Vec<_>>>().map(|all| all.concat())
}
