//! One plugin file. Its code is loaded only when one of its engines is used.

use super::cache::PrivateCopy;
use super::open::open;
use super::probe::probe;
use crate::{Environment, Error, Helper, Result, StockLibrary, services};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use weiyi_abi as abi;
use weiyi_support::AtomicFile;
use weiyi_support::extension::Extension;
use weiyi_support::manifest::{CommandInfo, EngineInfo, Manifest};

/// A plugin, as its file stood when it was read.
pub struct Library {
    path: PathBuf,
    pub(crate) copy: Arc<PrivateCopy>,
    manifest: Manifest,
    plugin: OnceLock<Result<abi::PluginRef, String>>,
}

impl Library {
    /// Checks a plugin file and reads its manifest.
    pub fn read(path: &Path, environment: &Environment) -> Result<Self> {
        let copy = PrivateCopy::of_file(path, &environment.cache_folder());
        let library = copy.and_then(|copy| Self::new(path.into(), copy, environment));
        library.map_err(|message| Error::Library { path: path.into(), message })
    }

    pub(super) fn read_stock(stock: &StockLibrary, environment: &Environment) -> Result<Self> {
        match *stock {
            StockLibrary::File(ref path) => Self::read(path, environment),
            StockLibrary::Embedded { name, hash, bytes } => {
                let copy =
                    PrivateCopy::of_bytes(name.as_ref(), hash, bytes, &environment.cache_folder());
                let library = copy.and_then(|copy| Self::new(copy.path.clone(), copy, environment));
                library.map_err(|message| Error::Library { path: name.into(), message })
            }
        }
    }

    fn new(path: PathBuf, copy: PrivateCopy, environment: &Environment) -> Result<Self, String> {
        let remembered = fs::read_to_string(copy.manifest_path()).ok();
        let manifest = match remembered.and_then(|text| toml::from_str(&text).ok()) {
            Some(manifest) => manifest,
            None => first_look(&copy, environment.helper.as_ref())?,
        };
        Ok(Library { path, copy: Arc::new(copy), manifest, plugin: OnceLock::new() })
    }

    /// The file that it was read from.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The engines that it exports, by name.
    pub fn engines(&self) -> &[EngineInfo] {
        &self.manifest.engines
    }

    /// The subcommands that it adds, by name.
    pub fn commands(&self) -> &[CommandInfo] {
        &self.manifest.commands
    }

    /// Calls an extension of the plugin as a whole. `None` if it does not offer it.
    pub fn call<X: Extension>(
        &self,
        environment: &Environment,
        request: &X::Request,
    ) -> Result<Option<X::Reply>> {
        let extension = self.plugin()?.extension();
        let host = services::host(environment);
        X::call(request, |id, bytes| abi::from_reply(extension(id.into(), bytes.into(), host)))
            .map_err(|message| Error::Library { path: self.path.clone(), message })
    }

    pub(crate) fn plugin(&self) -> Result<abi::PluginRef> {
        let plugin = self.plugin.get_or_init(|| open(&self.copy.path).map(|(plugin, _)| plugin));
        plugin.clone().map_err(|message| Error::Library { path: self.path.clone(), message })
    }
}

fn first_look(copy: &PrivateCopy, helper: Option<&Helper>) -> Result<Manifest, String> {
    let probed = helper.and_then(|helper| {
        probe(helper, &copy.path)
            .inspect_err(|error| log::debug!("cannot run the probe: {error}"))
            .ok()
    });
    let text = probed.unwrap_or_else(|| open(&copy.path).map(|(_, manifest)| manifest))?;
    let manifest = toml::from_str(&text).map_err(|error| {
        format!("its manifest is malformed: {}; tell its author", error.message())
    })?;
    // Failing to remember costs only time.
    let _ = AtomicFile::write(&copy.manifest_path(), text.as_bytes());
    Ok(manifest)
}
