//! Tree alignment, and translation by templates.
//!
//! `corpus` parses and links pairs, `extraction` cuts them into templates, `notation` is their text,
//! `library` finds them again, and `engine` translates with them. The other modules hold what
//! extraction and the engine must do alike.

mod commands;
mod corpus;
mod engine;
mod extraction;
mod fragments;
mod library;
mod notation;
mod parsed;
mod projection;
mod wording;
