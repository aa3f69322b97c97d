//! The binary interface between the Weiyi host and its plugins.
//!
//! Engine authors use `weiyi-engine`, which hides everything here.
//!
//! A host refuses a plugin whose types differ from its own by one field or method, so this
//! interface grows only through data: options and manifests are TOML, nodes carry key/value
//! features, and both sides answer `extension` calls with versioned ids.
//!
//! No call may unwind. A panic that reaches the boundary ends the process.

// abi_stable's macros put impls inside constants.
#![allow(non_local_definitions)]

mod calls;
mod data;
pub mod keys;
mod plugin;

pub use calls::*;
pub use data::*;
pub use plugin::*;
