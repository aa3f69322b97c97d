//! Chinese lexical analysis (Liu 2004, chapter 3) as a recognizer and as subcommands.
//! `weiyi-lexical` does the work.

mod commands;
mod models;
mod recognizer;
#[cfg(test)]
mod tests;
