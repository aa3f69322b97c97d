//! Tunes a pipeline's weights on a dev set, and writes them as an ordinary pipeline file.
//!
//! `rounds` translates the dev set again and again, and gathers the candidates in a `pool`. From
//! them `optimise` proposes the next weights, and only a real translation can confirm those.

mod file;
mod job;
mod objective;
mod optimise;
mod pool;
mod rounds;
mod service;
mod settings;
mod shape;
mod system;
#[cfg(test)]
mod toy;
mod trial;
mod weights;

pub use job::{Job, Summary};
pub use rounds::{Round, Verdict};
pub use service::service;
pub use settings::{METRICS, Method, Settings};
pub use shape::Flaw;
pub use weiyi_metrics::Metric;
