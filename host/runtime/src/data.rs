//! Which data an engine gets: its built-in data, an installed pack's, or the user's own.
//!
//! A pack is a folder under `data/`, and a receipt beside it that names the folder. Replacing the
//! receipt is the one step that installs a pack, so no reader sees half of one.

use crate::{Environment, Error, Result};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fmt, fs, io};
use weiyi_support::manifest::Data;

/// The pack that `auto` means.
pub const STANDARD_PACK: &str = "standard";

/// What the value of a [`Data`] option came to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DataSource {
    /// What the engine carries.
    BuiltIn,
    /// An installed pack, and its folder.
    Pack(String, PathBuf),
    /// A file or a folder of the user's.
    Path(PathBuf),
}

/// The record of an installed pack, in TOML.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Receipt {
    /// The version of this format.
    pub format: u32,
    /// The name of the pack's folder.
    pub folder: String,
    /// The text of the definition that it was made from.
    pub definition: String,
    /// The XXH3 hash of each of its files.
    pub files: BTreeMap<String, String>,
}

impl Receipt {
    /// The version of the format that this code reads and writes.
    pub const FORMAT: u32 = 1;

    /// Where a pack's receipt is, if it is installed.
    pub fn path(pack: &str, environment: &Environment) -> PathBuf {
        environment.data_folder().join(format!("{pack}.receipt"))
    }

    /// What the name of each folder that is made for a pack starts with.
    pub fn folder_prefix(pack: &str) -> String {
        format!("{pack}.pack-")
    }

    /// `None` if the pack is not installed.
    pub fn read(pack: &str, environment: &Environment) -> Result<Option<Self>> {
        let path = Self::path(pack, environment);
        let refuse = |cause: String| damaged(&path, pack, &cause);
        let text = match fs::read_to_string(&path) {
            Err(error)
                if matches!(
                    error.kind(),
                    io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
                ) =>
            {
                return Ok(None);
            }
            text => text.map_err(|error| refuse(format!("cannot read it: {error}")))?,
        };
        let table: toml::Table = text.parse().unwrap_or_default();
        if table.get("format").and_then(toml::Value::as_integer) > Some(Self::FORMAT.into()) {
            return Err(refuse("a later Weiyi wrote it".into()));
        }
        let receipt = table.try_into().ok().filter(|own: &Receipt| {
            own.folder.strip_prefix(&Self::folder_prefix(pack)).is_some_and(is_pack_name)
        });
        receipt.map(Some).ok_or_else(|| refuse("it is damaged".into()))
    }
}

fn damaged(path: &Path, pack: &str, cause: &str) -> Error {
    let path = path.display();
    Error::Request(format!(
        "{path}: {cause}; run `weiyi data install {pack}`, or `weiyi data remove {pack}`"
    ))
}

/// Whether a text could name a pack. Any other value of a [`Data`] option is a path.
pub fn is_pack_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphanumeric())
        && text.len() <= 100
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_')
}

/// The pack whose coming or going changes what a value means.
pub(crate) fn pack_of(value: &str) -> Option<&str> {
    match value {
        Data::AUTO => Some(STANDARD_PACK),
        Data::BUILT_IN => None,
        _ => is_pack_name(value).then_some(value),
    }
}

impl DataSource {
    /// What the value of a [`Data`] option means now.
    pub fn find(value: &str, environment: &Environment) -> Result<Self> {
        let Some(pack) = pack_of(value) else {
            let path = || DataSource::Path(std::path::absolute(value).unwrap_or(value.into()));
            return Ok(if value == Data::BUILT_IN { DataSource::BuiltIn } else { path() });
        };
        match Receipt::read(pack, environment)?
            .map(|own| environment.data_folder().join(own.folder))
        {
            Some(folder) if folder.is_dir() => Ok(DataSource::Pack(pack.into(), folder)),
            Some(folder) => Err(damaged(&folder, pack, "the pack's folder is gone")),
            None if value == Data::AUTO => Ok(DataSource::BuiltIn),
            None if pack == STANDARD_PACK => Err(Error::Request(format!(
                "the pack `{pack}` is not installed; run `weiyi data install {pack}`"
            ))),
            None => Err(Error::Request(format!(
                "no pack `{pack}` is installed; write `auto`, `built-in`, a pack from `weiyi data list`, or a path such as `./{pack}`"
            ))),
        }
    }

    /// The value that the engine gets.
    pub(crate) fn value(&self) -> String {
        match self {
            DataSource::BuiltIn => Data::BUILT_IN.into(),
            DataSource::Pack(_, path) | DataSource::Path(path) => path.to_string_lossy().into(),
        }
    }
}

/// As a pipeline would ask for it.
impl fmt::Display for DataSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            DataSource::Pack(name, _) => f.write_str(name),
            other => f.write_str(&other.value()),
        }
    }
}
