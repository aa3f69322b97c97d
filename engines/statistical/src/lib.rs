//! The statistical translator: its decoder, and the commands that train its models.

mod commands;
mod decoder;
mod model_words;
mod table;
mod training;
