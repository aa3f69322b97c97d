//! The alignment HMM of Vogel, Ney and Tillmann, with Och and Ney's empty word.
//!
//! Each *target* word is emitted by a *source* position or by nothing. The next position depends
//! on the last one that emitted.

mod jumps;
mod lattice;

pub use jumps::{JumpCounts, Jumps};
pub use lattice::{Lattice, Observations};
