//! Holds and sorts more records than fit in memory.
//!
//! What exceeds a budget goes to a temporary file that has no name, so a killed process leaves
//! nothing behind.
//!
//! ```
//! let mut sorter = weiyi_spill::Sorter::new(&std::env::temp_dir(), 1 << 10);
//! for number in (0..1000_u32).rev() {
//!     sorter.push(number)?;
//! }
//! assert_eq!(sorter.finish()?.nth(7).transpose()?, Some(7));
//! # Ok::<(), std::io::Error>(())
//! ```

mod merge;
mod sorter;
mod store;
mod tape;

pub use sorter::{Sorted, Sorter};
pub use tape::Tape;
