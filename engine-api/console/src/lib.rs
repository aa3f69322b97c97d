//! What the subcommands of the host and of plugins have in common, so that all behave alike.

mod arguments;
pub mod input;
pub mod output;
pub mod table;

pub use arguments::{Threads, fraction, parse, size};

/// The path that stands for standard input or output.
pub const STANDARD: &str = "-";

/// A control character in users' text could command the terminal.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}
