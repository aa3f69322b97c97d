//! The setting `store`: whose lessons a pipeline's engines learn.

use super::Pipeline;
use super::layer::Located;
use crate::{Environment, Result};
use std::path::{self, Path, PathBuf};

/// The value that turns learning off.
const NONE: &str = "none";

#[derive(Clone, Debug)]
pub(super) enum StoreChoice {
    None,
    Named(String),
    File(PathBuf),
}

impl StoreChoice {
    pub fn read((value, origin): Located<String>) -> Result<Self> {
        Ok(match Path::new(&value) {
            _ if value.is_empty() => {
                return Err(origin.error("`store` is empty; give a name, a path or `none`"));
            }
            _ if value == NONE => StoreChoice::None,
            name if name.file_stem() == Some(name.as_os_str()) => StoreChoice::Named(value),
            file => {
                let file = origin.folder.join(file);
                StoreChoice::File(path::absolute(&file).unwrap_or(file))
            }
        })
    }

    /// As a file that stands alone would write it.
    pub fn value(&self) -> String {
        match self {
            StoreChoice::None => NONE.into(),
            StoreChoice::Named(name) => name.clone(),
            StoreChoice::File(path) => path.to_string_lossy().into(),
        }
    }
}

impl Pipeline {
    /// The store that it learns from: the one that it names, or else the environment's.
    pub fn store(&self, environment: &Environment) -> Option<PathBuf> {
        match &self.store {
            None => environment.store.clone(),
            Some(StoreChoice::None) => None,
            Some(StoreChoice::Named(name)) => Some(environment.named_memory(name.as_ref())),
            Some(StoreChoice::File(path)) => Some(path.clone()),
        }
    }
}
