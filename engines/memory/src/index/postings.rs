//! Counts, for every unit at once, how many atoms it shares with a query.
//!
//! A *term* is an atom's first, second or later occurrence in a unit, so that repeats count as they
//! should. Units go by their *rank* in order of length. A common term has a bit for each rank, and a
//! rare one a list.

use super::file::Arrays;
use super::texts::{Side, UNKNOWN};
use bytemuck::{Pod, Zeroable, cast_slice};
use std::ops::Range;

pub const ARRAYS: usize = 5;
/// A term is common if one unit in this many has it. Bits are then quicker, and hardly larger.
const COMMON: usize = 64;
const BITS: usize = u64::BITS as usize;

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
struct Term {
    /// In the lists, or in the bits.
    start: u32,
    units: u32,
}

impl Term {
    fn is_common(self, all: usize) -> bool {
        self.units as usize * COMMON >= all
    }
}

pub struct Postings<'a> {
    /// The unit of each rank.
    pub by_length: &'a [u32],
    /// Where each atom's terms start, and where the last one's end.
    first_terms: &'a [u32],
    terms: &'a [Term],
    lists: &'a [u32],
    bits: &'a [u64],
}

/// The counts, in binary: a plane has one bit of every rank's.
pub struct Overlaps(Vec<Vec<u64>>);

/// Each atom with how often it has come before.
fn occurrences(atoms: &[u32], sorted: &mut Vec<u32>, mut visit: impl FnMut(usize, u32)) {
    atoms.clone_into(sorted);
    sorted.sort_unstable();
    for run in sorted.chunk_by(u32::eq).filter(|run| run[0] != UNKNOWN) {
        (0..run.len() as u32).for_each(|repeat| visit(run[0] as usize, repeat));
    }
}

pub fn build(side: Side) -> [Vec<u8>; ARRAYS] {
    let units = side.units();
    let mut by_length: Vec<u32> = (0..units as u32).collect();
    by_length.sort_by_key(|&unit| side.of(unit as usize).len());
    let mut sorted = Vec::new();
    let mut each = |visit: &mut dyn FnMut(usize, usize, u32)| {
        for (rank, &unit) in by_length.iter().enumerate() {
            occurrences(side.of(unit as usize), &mut sorted, |id, repeat| visit(rank, id, repeat));
        }
    };

    let mut first_terms = vec![0; side.vocabulary.len() + 1];
    each(&mut |_, id, repeat| first_terms[id + 1] = first_terms[id + 1].max(repeat + 1));
    (1..first_terms.len()).for_each(|at| first_terms[at] += first_terms[at - 1]);
    let mut terms = vec![Term::default(); first_terms[side.vocabulary.len()] as usize];
    each(&mut |_, id, repeat| terms[(first_terms[id] + repeat) as usize].units += 1);

    let (mut lists, mut bits) = (Vec::<u32>::new(), Vec::<u64>::new());
    for term in &mut terms {
        if term.is_common(units) {
            term.start = bits.len() as u32;
            bits.resize(bits.len() + units.div_ceil(BITS), 0);
        } else {
            term.start = lists.len() as u32;
            lists.resize(lists.len() + term.units as usize, 0);
        }
    }
    let mut filled = vec![0; terms.len()];
    each(&mut |rank, id, repeat| {
        let at = (first_terms[id] + repeat) as usize;
        let start = terms[at].start as usize;
        match terms[at].is_common(units) {
            true => bits[start + rank / BITS] |= 1 << (rank % BITS),
            false => lists[start + filled[at]] = rank as u32,
        }
        filled[at] += 1;
    });
    let (by_length, first_terms) = (cast_slice(&by_length), cast_slice(&first_terms));
    [by_length, first_terms, cast_slice(&terms), cast_slice(&lists), cast_slice(&bits)]
        .map(Vec::from)
}

impl<'a> Postings<'a> {
    pub fn of(file: &'a Arrays, first: usize) -> Self {
        let [by_length, first_terms, lists] = [0, 1, 3].map(|array| file.get(first + array));
        Postings {
            by_length,
            first_terms,
            terms: file.get(first + 2),
            lists,
            bits: file.get(first + 4),
        }
    }

    pub fn overlaps(&self, query: &[u32]) -> Overlaps {
        let words = self.by_length.len().div_ceil(BITS);
        let mut planes =
            vec![vec![0; words]; (query.len() + 1).next_power_of_two().ilog2() as usize];
        let (mut carries, mut added) = (vec![0; words], 0_usize);
        occurrences(query, &mut Vec::new(), |id, repeat| {
            let own = &self.terms[self.first_terms[id] as usize..self.first_terms[id + 1] as usize];
            let Some(term) = own.get(repeat as usize) else { return };
            let start = term.start as usize;
            added += 1;
            if term.is_common(self.by_length.len()) {
                carries.copy_from_slice(&self.bits[start..start + words]);
                for plane in &mut planes[..=added.ilog2() as usize] {
                    for (sum, carry) in plane.iter_mut().zip(&mut carries) {
                        (*sum, *carry) = (*sum ^ *carry, *sum & *carry);
                    }
                }
                return;
            }
            for &rank in &self.lists[start..start + term.units as usize] {
                let (word, bit) = (rank as usize / BITS, 1 << (rank as usize % BITS));
                for plane in &mut planes {
                    plane[word] ^= bit;
                    if plane[word] & bit != 0 {
                        break;
                    }
                }
            }
        });
        Overlaps(planes)
    }
}

impl Overlaps {
    /// Those of some ranks that share exactly so many atoms.
    pub fn ranks_with(&self, shared: usize, ranks: Range<usize>) -> impl Iterator<Item = usize> {
        let words = ranks.start / BITS..ranks.end.div_ceil(BITS);
        let mut found = vec![u64::MAX; words.len()];
        for (bit, plane) in self.0.iter().enumerate() {
            let flip = if shared >> bit & 1 == 1 { 0 } else { u64::MAX };
            found.iter_mut().zip(&plane[words.clone()]).for_each(|(own, set)| *own &= set ^ flip);
        }
        let each_bit = |(bits, word): (u64, usize)| {
            let rest = |bits: &u64| Some(bits & (bits - 1)).filter(|&rest| rest != 0);
            std::iter::successors(Some(bits), rest)
                .map(move |bits| word * BITS + bits.trailing_zeros() as usize)
        };
        let filled = found.into_iter().zip(words).filter(|own| own.0 != 0);
        filled.flat_map(each_bit).filter(move |rank| ranks.contains(rank))
    }
}
