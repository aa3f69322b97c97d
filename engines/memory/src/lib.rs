//! Translation by examples.

mod commands;
