//! The host's side of the chart: sections, node storage, and the rules that every node must obey.
//!
//! The runtime and the test kit both use it, so an engine meets the same checks in its unit tests
//! as in a pipeline.

mod render;
mod sections;
mod store;
mod turn;

pub use render::{render, space_before, text_of};
pub use sections::{cut_sections, is_line_break, is_space};
pub use store::{MAX_DEPTH, Maker, Store, index_by_start, own_score};
pub use turn::{Duty, Effects, Services, Turn};
