//! Finds the n-grams of every order, and their adjusted counts, in one pass over sorted windows.
//!
//! An adjusted count is the number of different words that precede an n-gram. Those that nothing can
//! precede, in the highest order or at the start of a sentence, keep their plain counts.

use super::Settings;
use super::discounts::Discounts;
use crate::Model;
use crate::budget::Budget;
use crate::gram::Gram;
use bytemuck::{Pod, Zeroable};
use std::io;
use weiyi_spill::{Sorter, Tape};

/// An n-gram, which sorts by its context.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(C)]
pub struct Counted {
    pub context: Gram,
    /// The last word, or [`PRUNED`]: the count still adds to the context's.
    pub word: u32,
    pub count: u32,
}

pub const PRUNED: u32 = u32::MAX;

pub struct Order {
    pub grams: Tape<Counted>,
    pub discounts: Discounts,
}

/// One order during the pass.
struct Tally {
    grams: Tape<Counted>,
    counts_of_counts: [u64; 4],
    threshold: u64,
    /// Of the n-gram that the latest window ends with.
    occurrences: u64,
    predecessors: u32,
}

impl Tally {
    fn close(&mut self, gram: Gram, length: usize) -> io::Result<()> {
        let count = match std::mem::take(&mut self.predecessors) {
            0 => self.occurrences.try_into().unwrap_or(u32::MAX),
            predecessors => predecessors,
        };
        if let Some(tally) = self.counts_of_counts.get_mut(count as usize - 1) {
            *tally += 1;
        }
        let word = gram.words()[0];
        let is_special = length == 1 && word <= Model::END;
        let is_kept = std::mem::take(&mut self.occurrences) > self.threshold || is_special;
        let word = if is_kept { word } else { PRUNED };
        self.grams.push(Counted { context: gram.context(), word, count })
    }
}

pub fn count(
    windows: Sorter<Gram>,
    settings: &Settings,
    budget: &Budget,
) -> io::Result<Vec<Order>> {
    let tally = |at: usize| Tally {
        grams: budget.tape(),
        counts_of_counts: [0; 4],
        threshold: settings.prune.get(at).or(settings.prune.last()).copied().unwrap_or(0),
        occurrences: 0,
        predecessors: 0,
    };
    let mut tallies: Vec<_> = (0..settings.order).map(tally).collect();

    // The latest window, and its length without the padding before `<s>`.
    let (mut latest, mut length) = (Gram::zeroed(), 0);
    for window in windows.finish()? {
        let window = window?;
        let (words, former) = (window.words(), latest.words());
        let shared = (0..length).take_while(|&at| words[at] == former[at]).count();
        close(&mut tallies[..length], latest, shared)?;
        let start = words.iter().position(|&word| word == Model::BEGIN);
        (latest, length) = (window, start.map_or(settings.order, |at| at + 1));
        tallies[..length].iter_mut().for_each(|tally| tally.occurrences += 1);
    }
    close(&mut tallies[..length], latest, 0)?;

    let finish = |tally: Tally| Order {
        grams: tally.grams,
        discounts: Discounts::estimate(tally.counts_of_counts),
    };
    Ok(tallies.into_iter().map(finish).collect())
}

/// Records the suffixes of a window that the next one does not share.
fn close(tallies: &mut [Tally], window: Gram, shared: usize) -> io::Result<()> {
    for length in (shared + 1..=tallies.len()).rev() {
        tallies[length - 1].close(window.suffix(length), length)?;
        if length > 1 {
            tallies[length - 2].predecessors += 1;
        }
    }
    Ok(())
}
