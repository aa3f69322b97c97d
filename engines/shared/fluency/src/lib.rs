//! The language models of the engines that learn from pairs. Any of them can use another's.

mod casing;
mod feeder;
pub mod model_words;
mod models;
pub mod pack_text;

pub use casing::Casing;
pub use feeder::{Feeder, Text, usual_order};
pub use models::{Context, END, Fluency, Memo, NO_CONTEXT, Token, UNKNOWN};
