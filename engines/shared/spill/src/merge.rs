//! Merges the sorted runs of a file.

use crate::store::{Cursor, Store};
use bytemuck::Pod;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::io;
use std::ops::Range;

pub struct Merge<T> {
    cursors: Vec<Cursor<T>>,
    /// The next record of each run that has one, and the run's number.
    heads: BinaryHeap<Reverse<(T, usize)>>,
}

impl<T: Pod + Ord> Merge<T> {
    pub fn new(store: &Store<T>, runs: &[Range<u64>], budget_bytes: usize) -> io::Result<Self> {
        let bookkeeping = size_of::<Cursor<T>>() + size_of::<(T, usize)>();
        let share = (budget_bytes / runs.len()).saturating_sub(bookkeeping);
        let mut cursors: Vec<_> = runs.iter().map(|run| Cursor::new(run.clone(), share)).collect();
        let mut heads = BinaryHeap::with_capacity(runs.len());
        for (run, cursor) in cursors.iter_mut().enumerate() {
            heads.extend(cursor.next(store)?.map(|record| Reverse((record, run))));
        }
        Ok(Merge { cursors, heads })
    }

    #[inline]
    pub fn next(&mut self, store: &Store<T>) -> io::Result<Option<T>> {
        let Some(mut head) = self.heads.peek_mut() else { return Ok(None) };
        let Reverse((least, run)) = *head;
        match self.cursors[run].next(store)? {
            Some(record) => *head = Reverse((record, run)),
            None => drop(PeekMut::pop(head)),
        }
        Ok(Some(least))
    }
}
