//! Locks, prefers and forbids translations as a user's glossaries say, in either direction.

mod boundaries;
mod context;
mod english;
mod features;
mod index;
mod matches;
mod readings;
mod recognizer;
mod spellings;
mod transferrer;

#[cfg(test)]
mod tests;
