//! Lays n-grams out as a model's file, by sorting and with no random access.

use super::file::{Extent, Writer};
use super::table::{MAX_SLOTS, Shape, Slot, SuffixHash, Weights};
use crate::budget::Budget;
use crate::gram::{Entry, Gram, Join};
use crate::vocabulary::Vocabulary;
use bytemuck::{Pod, Zeroable};
use std::io::{self, Write};
use weiyi_spill::{Sorter, Tape};

/// An n-gram on its way to a slot.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(C)]
struct Pending {
    home: u32,
    /// Its place among the sorted entries of its order.
    rank: u32,
    suffix_slot: u32,
    weights: Weights,
}

/// Writes a model. Each of the `orders` is sorted, and has the suffixes of the next. The first has
/// every word.
pub fn compile(
    vocabulary: &Vocabulary,
    orders: &[Tape<Entry>],
    budget: &Budget,
    file: impl Write,
    progress: &mut dyn FnMut(f64),
) -> io::Result<()> {
    let mut writer = Writer::new(file)?;
    let mut slots_below = budget.tape();
    for (id, unigram) in (0..).zip(weighted(orders, 1)?) {
        writer.push(unigram?.1)?;
        slots_below.push(id)?;
    }
    let words = vocabulary.len() as u32;
    let mut extents = vec![Extent { grams: words, homes: words, slots: words }];

    for length in 2..=orders.len() {
        let grams = orders[length - 1].len();
        let mut homes = Shape::fewest_homes(vocabulary.len()).max(grams + grams / 4);
        let (slots, slots_by_rank) = loop {
            if homes + u64::from(u8::MAX) > MAX_SLOTS {
                return Err(io::Error::other("one order has too many n-grams, so prune more"));
            }
            let shape = Shape::new(homes as u32, extents[length - 2].slots);
            let pending = find_homes(orders, length, &slots_below, shape, budget)?;
            match place(pending, shape, budget)? {
                Some(table) => break table,
                None => homes += homes / 4,
            }
        };
        slots.iter().try_for_each(|slot| writer.push(slot?))?;
        extents.push(Extent {
            grams: grams as u32,
            homes: homes as u32,
            slots: slots.len() as u32,
        });
        if length < orders.len() {
            slots_below = budget.tape();
            slots_by_rank.finish()?.try_for_each(|pair| slots_below.push(pair? as u32))?;
        }
        progress(length as f64 / orders.len() as f64);
    }
    writer.finish(&extents, vocabulary.words())
}

fn weighted(
    orders: &[Tape<Entry>],
    length: usize,
) -> io::Result<impl Iterator<Item = io::Result<(Gram, Weights)>>> {
    let longer = orders.get(length).into_iter().flat_map(Tape::iter);
    let mut suffixes = Join::new(longer.map(move |entry| Ok((entry?.gram.suffix(length), ()))))?;
    Ok(orders[length - 1].iter().map(move |entry| {
        let Entry { gram, probability, backoff } = entry?;
        Ok((gram, Weights::new(probability, backoff, suffixes.find(gram)?.is_some())))
    }))
}

fn find_homes(
    orders: &[Tape<Entry>],
    length: usize,
    slots_below: &Tape<u32>,
    shape: Shape,
    budget: &Budget,
) -> io::Result<Sorter<Pending>> {
    let below = orders[length - 2].iter().zip(slots_below.iter());
    let mut below = Join::new(below.map(|(entry, slot)| Ok((entry?.gram, slot?))))?;
    let mut pending = budget.sorter();
    for (rank, entry) in (0..).zip(weighted(orders, length)?) {
        let (gram, weights) = entry?;
        let words = gram.words();
        let suffix = words[..length - 1].iter().copied();
        let home =
            shape.home(suffix.fold(SuffixHash::EMPTY, SuffixHash::preceded_by), words[length - 1]);
        let suffix_slot = below.require(gram.suffix(length - 1))?;
        pending.push(Pending { home, rank, suffix_slot, weights })?;
    }
    Ok(pending)
}

/// A table's slots, and each n-gram's rank above its slot. There are none if it is too crowded.
fn place(
    pending: Sorter<Pending>,
    shape: Shape,
    budget: &Budget,
) -> io::Result<Option<(Tape<Slot>, Sorter<u64>)>> {
    let (mut slots, mut slots_by_rank) = (budget.tape(), budget.sorter());
    for gram in pending.finish()? {
        let Pending { home, rank, suffix_slot, weights } = gram?;
        while slots.len() < home.into() {
            slots.push(Slot::zeroed())?;
        }
        let Some(key) = shape.key(suffix_slot, slots.len() as u32 - home) else { return Ok(None) };
        slots_by_rank.push(u64::from(rank) << 32 | slots.len())?;
        slots.push(Slot { key, weights })?;
    }
    Ok(Some((slots, slots_by_rank)))
}
