//! Tree alignment, and translation by templates.

mod commands;
mod corpus;
mod parsed;
