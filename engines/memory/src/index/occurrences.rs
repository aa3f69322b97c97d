//! Finds every place where a phrase occurs, by a suffix array.

use super::Shard;
use super::texts::{END, Side};
use rayon::prelude::*;
use weiyi_tokens::Language;

/// Suffixes are in order only this far.
pub const MAX_PHRASE_ATOMS: usize = 16;

/// Where a phrase occurs on one side of a shard.
#[derive(Clone, Copy)]
pub struct Occurrences<'a> {
    pub shard: &'a Shard,
    pub side: Side<'a>,
    pub positions: &'a [u32],
    firsts: &'a [u32],
    /// Of the phrase.
    atoms: usize,
}

impl<'a> Occurrences<'a> {
    /// Those of the empty phrase.
    pub fn new(shard: &'a Shard, language: Language) -> Self {
        let [positions, firsts] =
            shard.links.as_ref().map_or([&[][..]; 2], |own| own.suffixes(language));
        Occurrences { shard, side: shard.texts.side(language), positions, firsts, atoms: 0 }
    }

    /// Those of the phrase with one more atom, up to [`MAX_PHRASE_ATOMS`].
    pub fn followed_by(self, key: u64) -> Self {
        if self.positions.is_empty() || self.atoms == MAX_PHRASE_ATOMS {
            return self;
        }
        let id = self.side.id(key);
        let next = |&position: &u32| self.side.atoms[position as usize + self.atoms];
        let positions = match self.firsts.get(id as usize..) {
            Some(&[start, end, ..]) if self.atoms == 0 => {
                &self.positions[start as usize..end as usize]
            }
            Some(_) => {
                let from = &self.positions[self.positions.partition_point(|own| next(own) < id)..];
                &from[..from.partition_point(|own| next(own) == id)]
            }
            None => &[],
        };
        Occurrences { positions, atoms: self.atoms + 1, ..self }
    }
}

pub fn sorted_suffixes(side: Side) -> Vec<u32> {
    let atoms = side.atoms;
    let head = |at: usize| (u64::from(atoms[at]) << 32 | u64::from(atoms[at + 1]), at as u32);
    let mut all: Vec<_> = (0..atoms.len()).filter(|&at| atoms[at] != END).map(head).collect();
    let suffix = |position: u32| atoms[position as usize..].iter().take(MAX_PHRASE_ATOMS);
    all.par_sort_unstable_by(|a, b| {
        a.0.cmp(&b.0).then_with(|| suffix(a.1).cmp(suffix(b.1))).then(a.1.cmp(&b.1))
    });
    all.into_iter().map(|own| own.1).collect()
}
