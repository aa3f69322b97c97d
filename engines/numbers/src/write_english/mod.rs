//! Writes English.

mod date;
mod number;
mod quantity;
mod time;
pub mod transferrer;
