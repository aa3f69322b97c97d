//! The statistical translator: its decoder, and the commands that train its models.

mod commands;
mod decoder;
mod table;
mod training;
