//! Tunes a pipeline's weights on a dev set, and writes them as an ordinary pipeline file.
//!
//! In `rounds`, the `tuner` translates the dev set and gathers each segment's candidates in a `pool`.
//! From those `optimise` proposes the next weights, which only a real translation can confirm.

mod file;
mod jitter;
mod job;
mod objective;
mod optimise;
mod pool;
mod report;
mod rounds;
mod service;
mod settings;
mod shape;
mod system;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod toy;
mod trial;
mod tuner;
mod weights;

pub use job::{Job, Summary};
pub use report::{Round, Verdict};
pub use service::service;
pub use settings::{METRICS, Method, Settings};
pub use shape::Flaw;
pub use weiyi_metrics::Metric;
