//! End-to-end tests: the real binary, or the runtime, with real shared libraries.

mod aligning;
mod architecture;
mod authoring;
mod broken_libraries;
mod broken_pipelines;
mod commands;
mod comparing;
mod data;
mod direction;
mod embedding;
mod faults;
mod glossaries;
mod grammar;
mod input;
mod isolation;
mod language_models;
mod other_languages;
mod pipelines;
mod scoring;
mod search_path;
mod segmenting;
mod swapping;
mod training;
mod translation;
mod tuning;
mod user;
