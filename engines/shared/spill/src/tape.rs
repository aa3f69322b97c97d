//! Records in the order of their arrival.

use crate::store::{BLOCK_BYTES, Cursor, Store};
use bytemuck::Pod;
use std::io;
use std::path::Path;

/// A list that is written once and read any number of times.
pub struct Tape<T>(Store<T>);

impl<T: Pod> Tape<T> {
    /// What exceeds `budget_bytes` goes to a file in `folder`.
    pub fn new(folder: &Path, budget_bytes: usize) -> Self {
        Tape(Store::new(folder, budget_bytes))
    }

    /// Adds a record at the end.
    #[inline]
    pub fn push(&mut self, record: T) -> io::Result<()> {
        if !self.0.has_room() {
            self.0.spill()?;
        }
        self.0.buffer.push(record);
        Ok(())
    }

    /// How many records it has.
    pub fn len(&self) -> u64 {
        self.0.len()
    }

    /// Whether it has none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Reads from the start. Each reader takes up to as much memory as the tape.
    pub fn iter(&self) -> impl Iterator<Item = io::Result<T>> {
        let store = &self.0;
        let block_bytes = BLOCK_BYTES.min(store.limit * size_of::<T>());
        let mut cursor = Cursor::new(0..store.spilled, block_bytes);
        std::iter::from_fn(move || cursor.next(store).transpose())
            .chain(store.buffer.iter().copied().map(Ok))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn readers_do_not_disturb_each_other_or_later_writing() {
        let folder = tempfile::tempdir().unwrap();
        let mut tape = Tape::new(folder.path(), 100);
        for end in [500_u32, 1000] {
            (end - 500..end).for_each(|number| tape.push(number).unwrap());
            let pairs = tape.iter().zip(tape.iter().skip(90));
            let pairs = pairs.map(|(a, b)| (a.unwrap(), b.unwrap()));
            assert!(pairs.eq((0..).zip(90..end)));
        }
    }
}
