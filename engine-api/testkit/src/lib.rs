//! Tests an engine without a host, a pipeline or a shared library.
//!
//! A [`Sentence`] is a chart that you fill by hand and run engines on. They go through the same
//! adapter and the same checks as in a pipeline, so an impossible node or a panic is an error here.
//!
//! ```
#![doc = include_str!("../../sdk/doc/term.rs")]
//!
//! use weiyi_testkit::{Sentence, transferrer};
//!
//! let term = transferrer::<Term>("english = 'WeiYi'").unwrap();
//! let sentence = Sentence::new("微译很快").with("微译", "n").with("很", "d");
//! assert_eq!(sentence.transfer(&term, "微译").unwrap(), ["WeiYi"]);
//! assert!(sentence.transfer(&term, "很").unwrap().is_empty());
//! ```

mod sentence;

pub use sentence::{Found, Sentence};

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RArc, RNone, RSlice, RStr};
use std::marker::PhantomData;
use weiyi_abi as abi;
use weiyi_engine::__private::{AsGenerator, AsRecognizer, AsSelector, AsTransferrer, Role, create};
use weiyi_engine::{Engine, Generator, Recognizer, Result, Selector, Transferrer};

/// An engine that is ready for a [`Sentence`].
pub struct Tested<R>(abi::EngineBox, PhantomData<R>);

/// Makes a recognizer from a TOML table of options.
pub fn recognizer<E: Recognizer>(options: &str) -> Result<Tested<AsRecognizer>> {
    make::<E, _>(options)
}

/// Makes a selector from a TOML table of options.
pub fn selector<E: Selector>(options: &str) -> Result<Tested<AsSelector>> {
    make::<E, _>(options)
}

/// Makes a transferrer from a TOML table of options.
pub fn transferrer<E: Transferrer>(options: &str) -> Result<Tested<AsTransferrer>> {
    make::<E, _>(options)
}

/// Makes a generator from a TOML table of options.
pub fn generator<E: Generator>(options: &str) -> Result<Tested<AsGenerator>> {
    make::<E, _>(options)
}

fn make<E: Engine, R: Role<E>>(options: &str) -> Result<Tested<R>> {
    let host = abi::HostArc::from_ptr(RArc::new(BareHost), TD_Opaque);
    Ok(Tested(create::<E, R>(options, host)?, PhantomData))
}

/// A host that offers no extension.
struct BareHost;

impl abi::Host for BareHost {
    fn extension(&self, _: RStr<'_>, _: RSlice<'_, u8>) -> abi::Reply {
        RNone
    }
}
