//! Records in a temporary file, and the newest of them in memory.

use bytemuck::Pod;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

/// Larger reads are no faster, and fall out of the cache.
pub const BLOCK_BYTES: usize = 256 << 10;

pub struct Store<T> {
    pub folder: PathBuf,
    /// The records that follow those in the file.
    pub buffer: Vec<T>,
    /// How many records the budget allows.
    pub limit: usize,
    /// How many are in the file.
    pub spilled: u64,
    /// Readers share its position.
    file: Option<Mutex<File>>,
}

impl<T: Pod> Store<T> {
    pub fn new(folder: &Path, budget_bytes: usize) -> Self {
        const { assert!(size_of::<T>() > 0) };
        let limit = (budget_bytes / size_of::<T>()).max(1);
        Store { folder: folder.into(), buffer: Vec::new(), limit, spilled: 0, file: None }
    }

    pub fn len(&self) -> u64 {
        self.spilled + self.buffer.len() as u64
    }

    /// Whether the buffer can take a record, if need be by growing.
    #[inline]
    pub fn has_room(&mut self) -> bool {
        self.buffer.len() < self.buffer.capacity() || self.grow()
    }

    /// The old buffer and the new one may exist at once. So the last step starts from a small one,
    /// and takes all that the budget leaves.
    #[cold]
    fn grow(&mut self) -> bool {
        let held = self.buffer.len();
        let wanted = if held < self.limit / 32 { (held * 2).max(1) } else { self.limit - held };
        // A budget larger than the machine's memory is met with smaller steps, or by spilling.
        [wanted, wanted.min(held * 2)]
            .into_iter()
            .any(|size| size > held && self.buffer.try_reserve_exact(size - held).is_ok())
    }

    /// Moves the buffer's records to the file, and says where they are.
    pub fn spill(&mut self) -> io::Result<Range<u64>> {
        let file = match &mut self.file {
            Some(file) => file,
            None => self.file.insert(tempfile::tempfile_in(&self.folder)?.into()),
        };
        let file = file.get_mut().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(self.spilled * size_of::<T>() as u64))?;
        file.write_all(bytemuck::cast_slice(&self.buffer))?;
        let run = self.spilled..self.len();
        self.spilled = run.end;
        self.buffer.clear();
        Ok(run)
    }

    fn read(&self, start: u64, records: &mut [T]) -> io::Result<()> {
        let file = self.file.as_ref().ok_or(io::ErrorKind::UnexpectedEof)?;
        let mut file = file.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(start * size_of::<T>() as u64))?;
        file.read_exact(bytemuck::cast_slice_mut(records))
    }
}

/// Reads a stretch of a store's file, a block at a time.
pub struct Cursor<T> {
    unread: Range<u64>,
    block: Vec<T>,
    at: usize,
}

impl<T: Pod> Cursor<T> {
    pub fn new(run: Range<u64>, budget_bytes: usize) -> Self {
        let size = (budget_bytes.min(BLOCK_BYTES) / size_of::<T>()).max(1);
        let size = (run.end - run.start).min(size as u64) as usize;
        Cursor { unread: run, block: vec![T::zeroed(); size], at: size }
    }

    /// There is nothing after an error.
    #[inline]
    pub fn next(&mut self, store: &Store<T>) -> io::Result<Option<T>> {
        if self.at == self.block.len() {
            self.refill(store)?;
        }
        let record = self.block.get(self.at).copied();
        self.at += usize::from(record.is_some());
        Ok(record)
    }

    #[cold]
    fn refill(&mut self, store: &Store<T>) -> io::Result<()> {
        let size = (self.unread.end - self.unread.start).min(self.block.len() as u64);
        self.block.truncate(size as usize);
        self.at = 0;
        if size > 0 {
            store.read(self.unread.start, &mut self.block).inspect_err(|_| self.block.clear())?;
            self.unread.start += size;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_buffer_fills_most_of_its_budget_and_never_exceeds_it_while_growing() {
        for budget in [8, 100, 4096, 100_000, 1 << 20] {
            let mut store = Store::<u64>::new(Path::new("unused"), budget);
            let mut former = 0;
            while store.has_room() {
                store.buffer.push(0);
                if store.buffer.capacity() != former {
                    assert!((former + store.buffer.capacity()) * 8 <= budget);
                    former = store.buffer.capacity();
                }
            }
            assert!(store.buffer.len() * 8 >= budget * 9 / 10, "{budget}");
        }
    }
}
