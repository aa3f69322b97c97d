//! How a memory budget is shared out.

use bytemuck::Pod;
use std::path::PathBuf;
use weiyi_spill::{Sorter, Tape};

/// Tapes are read in order, so more memory would gain little.
const MAX_TAPE_BYTES: usize = 1 << 20;

/// At most two sorters and sixteen tapes or readers of tapes exist at a time.
pub struct Budget {
    pub folder: PathBuf,
    /// Without a limit, nothing is written to the folder.
    pub bytes: Option<usize>,
}

impl Budget {
    pub fn sorter<T: Pod + Ord + Send>(&self) -> Sorter<T> {
        Sorter::new(&self.folder, self.bytes.map_or(usize::MAX, |bytes| bytes / 8 * 3))
    }

    pub fn tape<T: Pod>(&self) -> Tape<T> {
        let share = |bytes: usize| (bytes / 64).min(MAX_TAPE_BYTES);
        Tape::new(&self.folder, self.bytes.map_or(usize::MAX, share))
    }
}
