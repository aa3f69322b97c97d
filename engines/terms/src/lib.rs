//! Puts a user's terms above everything else, in either direction.

mod boundaries;
mod english;
mod features;
mod index;
mod key;
mod readings;
mod recognizer;
mod transferrer;

#[cfg(test)]
mod tests;
