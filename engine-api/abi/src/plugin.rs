//! What a plugin library exports.

use crate::{EngineBox, HostArc, Outcome, Reply};
use abi_stable::library::RootModule;
use abi_stable::sabi_types::VersionStrings;
use abi_stable::std_types::{RSlice, RStr, RString};
use abi_stable::{StableAbi, declare_root_module_statics, package_version_strings};

/// The major and minor version of this interface. Host and plugin must agree on both.
pub const ABI_VERSION: [u32; 2] = [0, 1];

/// The name of the plain static in which a plugin exports its [`ABI_VERSION`]. The host reads it
/// before it trusts any other layout.
pub const VERSION_SYMBOL: &str = "WEIYI_ABI_VERSION";

/// The host's logger.
#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct LogSink {
    /// The most verbose level wanted: 0 for none, then 1 (error) to 5 (trace).
    pub max_level: u32,
    /// Takes one record, from any thread.
    pub write: extern "C" fn(level: u32, target: RStr<'_>, message: RStr<'_>),
}

/// A plugin's entry points. Any thread may call them.
#[repr(C)]
#[derive(StableAbi)]
#[sabi(kind(Prefix(prefix_ref = PluginRef, prefix_fields = PluginFields)))]
pub struct Plugin {
    /// Called before the others, and perhaps again later. Returns the manifest, as TOML.
    pub start: extern "C" fn(log: LogSink) -> Outcome<RString>,

    /// Makes the named engine from a TOML table of options.
    pub create:
        extern "C" fn(name: RStr<'_>, options: RStr<'_>, host: HostArc) -> Outcome<EngineBox>,

    /// Calls an extension that needs no configured engine, such as a subcommand.
    #[sabi(last_prefix_field)]
    pub extension: extern "C" fn(id: RStr<'_>, request: RSlice<'_, u8>, host: HostArc) -> Reply,
}

impl RootModule for PluginRef {
    declare_root_module_statics! {PluginRef}
    const BASE_NAME: &'static str = "weiyi_plugin";
    const NAME: &'static str = "weiyi_plugin";
    const VERSION_STRINGS: VersionStrings = package_version_strings!();
}
