//! Finds and reads the data files.

use crate::error::{BadLine, Error};
use std::path::{Path, PathBuf};
use weiyi_support::manifest::Data;
use weiyi_support::text::read_to_string;

/// The files that there are.
#[derive(Default)]
pub struct Files {
    pub glossary: Option<PathBuf>,
    pub tree: Option<PathBuf>,
    pub cilin: Option<PathBuf>,
}

impl Files {
    /// Takes each file from the user's HowNet, or else from the pack.
    pub fn find(hownet: Option<&Path>, pack: &Data) -> Result<Self, Error> {
        let at = |place: Option<&Path>| place.map_or_else(|| Ok(Files::default()), Files::at);
        let (own, packed) = (at(hownet)?, at(pack.file("").as_deref())?);
        // A tree alone completes the pack's glossary.
        let has_senses = own.glossary.is_some() || own.tree.is_some() && packed.glossary.is_some();
        match hownet {
            Some(place) if !has_senses => Err(Error::NoGlossary(place.into())),
            _ => Ok(Files {
                glossary: own.glossary.or(packed.glossary),
                tree: own.tree.or(packed.tree),
                cilin: own.cilin.or(packed.cilin),
            }),
        }
    }

    /// The files in a folder, or a glossary by any name and the files beside it.
    fn at(place: &Path) -> Result<Self, Error> {
        if place.is_file() {
            let folder = place.parent().filter(|folder| !folder.as_os_str().is_empty());
            let beside = Files::at(folder.unwrap_or(".".as_ref()))?;
            return Ok(Files { glossary: Some(place.into()), ..beside });
        }
        let entries = place.read_dir().map_err(|cause| Error::Folder(place.into(), cause))?;
        let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
        paths.sort();
        let named = |start: &str| {
            let fits = |path: &&PathBuf| {
                let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
                let is_text = name.ends_with(".dat") || name.ends_with(".txt");
                name.starts_with(start) && is_text && path.is_file()
            };
            paths.iter().find(fits).cloned()
        };
        Ok(Files {
            glossary: named("glossary.dat")
                .or_else(|| named("hownet."))
                .or_else(|| named("glossary.")),
            tree: named("whole."),
            cilin: named("cilin"),
        })
    }
}

/// Parses a file in any encoding.
pub fn read<T>(path: &Path, parse: impl FnOnce(String) -> Result<T, BadLine>) -> Result<T, Error> {
    parse(read_to_string(path)?).map_err(|line| Error::Line(path.into(), line))
}
