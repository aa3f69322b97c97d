//! End-to-end tests: the real binary, or the runtime, with real shared libraries.

mod architecture;
mod broken_libraries;
mod broken_pipelines;
mod commands;
mod embedding;
mod faults;
mod input;
mod pipelines;
mod search_path;
mod translation;
mod user;
