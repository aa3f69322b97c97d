//! Web pages that stand alone: no script, and nothing fetched. Users' text is escaped by the
//! templates.

mod comparison;
mod curve;
mod examples;
mod explanation;
mod page;
mod plots;
mod tree;

pub use comparison::{ablation, comparison};
pub use curve::curve;
pub use explanation::explanation;
