//! The Weiyi runtime: finds plugins, reads pipelines, and schedules engines over a chart.
//!
//! It ships no engine and no pipeline. The `weiyi` crate adds the stock ones, and shows how the
//! parts fit together.

mod data;
mod environment;
mod error;
mod helper;
mod live;
mod loader;
mod pipeline;
mod services;
mod stamps;
mod translate;
mod validate;

pub use data::{DataSource, Receipt, STANDARD_PACK, is_pack_name};
pub use environment::{Environment, ProgressSink, Service, Stock, StockLibrary};
pub use error::{Error, Origin, Result};
pub use helper::Helper;
pub use live::{LiveTranslator, Swap, Watch};
pub use loader::{Catalog, Library, Listing};
pub use pipeline::{OptionSetting, Pipeline, PipelineSource, Slot, Step, Stop, TestCase};
pub use translate::*;
pub use validate::{Check, Finding, Validator, Verdict};
pub use weiyi_remote::Limits;
pub use weiyi_support as support;
