//! Weiyi as a library: the runtime, with the stock engines and pipelines.
//!
//! ```no_run
//! use weiyi::{Catalog, Pipeline, Request, Translator};
//!
//! # fn main() -> weiyi::Result<()> {
//! let environment = weiyi::environment()?;
//! let pipeline = Pipeline::load("zh-en", &[], &environment)?;
//! let translator = Translator::new(&pipeline, &Catalog::scan(&environment))?;
//!
//! let translation = translator.worker().translate("我们喜欢音乐。", Request::default());
//! assert_eq!(translation.text(), "We like music.");
//! # Ok(())
//! # }
//! ```

mod stock;

pub use stock::stock;
pub use weiyi_runtime::*;

/// The user's environment, from `WEIYI_HOME` and `WEIYI_ENGINE_PATH`, with the stock parts,
/// the tuner and the store.
pub fn environment() -> Result<Environment> {
    let mut environment = Environment::from_env();
    environment.stock = stock()?;
    environment.services.push(std::sync::Arc::new(weiyi_tuning::service));
    environment.services.push(std::sync::Arc::new(serve_memories));
    Ok(environment)
}

/// One of an [`Environment`]'s services: it lets engines read translation memories.
pub fn serve_memories(
    environment: &Environment,
    id: &str,
    request: &[u8],
) -> support::extension::Answer {
    let report = |progress: &_| environment.progress.iter().for_each(|sink| sink(progress));
    weiyi_store::answer(&environment.home, &report, id, request)
}
