//! Opens a library in this process. It is never unloaded.

// Loading code and reading its version symbol cannot be checked by the compiler.
#![allow(unsafe_code)]

use crate::services::log_sink;
use abi_stable::library::{LibraryError, lib_header_from_path};
use std::path::Path;
use weiyi_abi::{ABI_VERSION, PluginRef, VERSION_SYMBOL};

/// Opens a plugin and starts it. Returns its entry points and the text of its manifest.
pub(crate) fn open(path: &Path) -> Result<(PluginRef, String), String> {
    // SAFETY: the file was found on the engine search path or named by a pipeline, which is the
    // user's consent to run it.
    let library = unsafe { libloading::Library::new(path) }.map_err(|error| {
        let cause = error.to_string().replace(&format!("{}: ", path.display()), "");
        format!("the system cannot load it: {cause}; build it again on this machine")
    })?;
    // SAFETY: every version of the ABI exports this symbol as two `u32`.
    let version =
        unsafe { library.get::<*const [u32; 2]>(VERSION_SYMBOL.as_bytes()).map(|symbol| **symbol) }
            .map_err(
                |_| "this library is not a Weiyi plugin; build it with `weiyi_engine::export!`",
            )?;
    std::mem::forget(library);

    let [major, minor] = ABI_VERSION;
    let cure = "rebuild it with the `weiyi-engine` crate of this release";
    if version != ABI_VERSION {
        let [its_major, its_minor] = version;
        return Err(format!(
            "the plugin is built for ABI {its_major}.{its_minor}, and this host has ABI {major}.{minor}; {cure}"
        ));
    }

    // Not `RootModule::load_from_file`, which returns the first plugin loaded whatever the path.
    let plugin =
        lib_header_from_path(path).and_then(|header| header.init_root_module::<PluginRef>());
    let plugin = plugin.map_err(|error| {
        log::debug!("{}: {error}", path.display());
        let cause = match error {
            LibraryError::GetSymbolError { .. } => "it lacks the entry points",
            _ => "its types differ from the host's",
        };
        format!("the plugin claims ABI {major}.{minor}, but {cause}; {cure}")
    })?;
    let manifest = plugin.start()(log_sink()).into_result();
    let manifest =
        manifest.map_err(|cause| format!("the plugin cannot start: {cause}; tell its author"))?;
    Ok((plugin, manifest.into()))
}
