//! The Weiyi runtime: finds plugins, reads pipelines, and schedules engines over a chart.
//!
//! It ships no engine and no pipeline. The `weiyi` crate adds the stock ones, and shows how the
//! parts fit together.

mod environment;
mod error;
mod loader;
mod pipeline;
mod services;
mod translate;

pub use environment::{Environment, Stock, StockLibrary};
pub use error::{Error, Origin, Result};
pub use loader::{Catalog, Library, Listing, Probe};
pub use pipeline::{OptionSetting, Pipeline, PipelineSource, Slot, Step, Stop, TestCase};
pub use translate::*;
pub use weiyi_support as support;
