//! The external merge sort.

use crate::merge::Merge;
use crate::store::{BLOCK_BYTES, Store};
use bytemuck::Pod;
use rayon::slice::ParallelSliceMut;
use std::io;
use std::ops::Range;
use std::path::Path;

/// With less than this for each run, merging in several passes is faster than seeking.
const MIN_BLOCK_BYTES: usize = 4 << 10;

/// Takes records in any order. All its runs share one file, and are sorted on the current rayon
/// pool. Records that compare equal come out in no fixed order.
pub struct Sorter<T> {
    store: Store<T>,
    runs: Vec<Range<u64>>,
    budget_bytes: usize,
}

impl<T: Pod + Ord + Send> Sorter<T> {
    /// What exceeds `budget_bytes` goes to a file in `folder`. The budget holds until the
    /// [`Sorted`] is dropped.
    pub fn new(folder: &Path, budget_bytes: usize) -> Self {
        Sorter { store: Store::new(folder, budget_bytes), runs: Vec::new(), budget_bytes }
    }

    /// Adds a record.
    #[inline]
    pub fn push(&mut self, record: T) -> io::Result<()> {
        if !self.store.has_room() {
            self.spill()?;
        }
        self.store.buffer.push(record);
        Ok(())
    }

    /// How many records it has.
    pub fn len(&self) -> u64 {
        self.store.len()
    }

    /// Whether it has none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Gives all the records in ascending order.
    pub fn finish(mut self) -> io::Result<Sorted<T>> {
        if self.runs.is_empty() {
            self.store.buffer.par_sort_unstable();
            return Ok(Sorted(Source::Memory(self.store.buffer.into_iter())));
        }
        self.spill()?;
        self.store.buffer = Vec::new();
        let widest = (self.budget_bytes / MIN_BLOCK_BYTES).max(4);
        while self.runs.len() > widest {
            self.merge_groups(widest)?;
        }
        let merge = Merge::new(&self.store, &self.runs, self.budget_bytes)?;
        Ok(Sorted(Source::File(merge, self.store)))
    }

    fn spill(&mut self) -> io::Result<()> {
        self.store.buffer.par_sort_unstable();
        self.runs.push(self.store.spill()?);
        Ok(())
    }

    /// Makes one run of every `width`, in a new file.
    fn merge_groups(&mut self, width: usize) -> io::Result<()> {
        let writing_bytes = BLOCK_BYTES.min(self.budget_bytes / 4);
        let mut merged = Store::new(&self.store.folder, writing_bytes);
        let mut runs = Vec::new();
        for group in self.runs.chunks(width) {
            let mut merge = Merge::new(&self.store, group, self.budget_bytes - writing_bytes)?;
            let start = merged.len();
            while let Some(record) = merge.next(&self.store)? {
                if !merged.has_room() {
                    merged.spill()?;
                }
                merged.buffer.push(record);
            }
            runs.push(start..merged.spill()?.end);
        }
        merged.buffer = Vec::new();
        (self.store, self.runs) = (merged, runs);
        Ok(())
    }
}

/// A [`Sorter`]'s records, in ascending order.
pub struct Sorted<T>(Source<T>);

enum Source<T> {
    Memory(std::vec::IntoIter<T>),
    File(Merge<T>, Store<T>),
}

impl<T: Pod + Ord> Iterator for Sorted<T> {
    type Item = io::Result<T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match &mut self.0 {
            Source::Memory(records) => records.next().map(Ok),
            Source::File(merge, store) => merge.next(store).transpose(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_budget_gives_the_same_order_and_leaves_no_file() {
        let folder = tempfile::tempdir().unwrap();
        let mut random = fastrand::Rng::with_seed(1);
        for count in [0, 1, 2, 341, 20_000] {
            let records: Vec<[u32; 3]> =
                (0..count).map(|_| std::array::from_fn(|_| random.u32(..20))).collect();
            let mut expected = records.clone();
            expected.sort();
            // The smallest make thousands of runs.
            for budget in [0, 50, 4096, 50_000, usize::MAX] {
                let mut sorter = Sorter::new(folder.path(), budget);
                records.iter().for_each(|&record| sorter.push(record).unwrap());
                assert_eq!(sorter.len(), count);
                assert_eq!(folder.path().read_dir().unwrap().count(), 0);
                let sorted: io::Result<Vec<_>> = sorter.finish().unwrap().collect();
                assert_eq!(sorted.unwrap(), expected, "{count} records in {budget} bytes");
            }
        }
    }

    #[test]
    fn the_folder_is_needed_only_beyond_the_budget() {
        let mut sorter = Sorter::new(Path::new("no/such/folder"), 800);
        let taken = (0..200_u64).take_while(|&number| sorter.push(number).is_ok()).count();
        assert!((90..=100).contains(&taken), "{taken}");
    }
}
