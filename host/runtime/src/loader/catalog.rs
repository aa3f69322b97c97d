//! The engine search path: which library each engine's name means.

use crate::{Environment, Error, Library};
use std::collections::HashSet;
use std::env::consts::DLL_EXTENSION;
use std::path::{Path, PathBuf};
use weiyi_support::extension::{Ending, Invocation};
use weiyi_support::manifest::{CommandInfo, EngineInfo};
use weiyi_support::nearest;

/// Every engine on the search path, as it stood when it was scanned.
pub struct Catalog {
    environment: Environment,
    /// Strongest first, each with whether it is a stock one.
    libraries: Vec<(Library, bool)>,
    broken: Vec<Error>,
}

/// An engine and where it comes from.
#[derive(Clone, Copy)]
pub struct Listing<'a> {
    /// The engine.
    pub info: &'a EngineInfo,
    /// Its library.
    pub library: &'a Library,
    /// Whether that came with the installation.
    pub stock: bool,
}

impl Catalog {
    /// Reads the user's folders, each in the order of its file names, then the stock libraries.
    /// A file that is no working plugin is set aside in [`broken`](Self::broken).
    pub fn scan(environment: &Environment) -> Self {
        let (mut libraries, mut broken) = (Vec::new(), Vec::new());
        let mut keep = |library: Result<Library, Error>, stock: bool| match library {
            Ok(library) => libraries.push((library, stock)),
            Err(error) => broken.push(error),
        };
        let mut seen = HashSet::new();
        for folder in environment.engine_folders.iter().filter(|&folder| seen.insert(folder)) {
            // The data folder's own need not exist; one that the user named should.
            if !folder.exists() && folder.starts_with(&environment.home) {
                continue;
            }
            match libraries_in(folder) {
                Ok(paths) => {
                    paths.iter().for_each(|path| keep(Library::read(path, environment), false))
                }
                Err(error) => keep(Err(error), false),
            }
        }
        for library in &environment.stock.libraries {
            keep(Library::read_stock(library, environment), true);
        }
        Catalog { environment: environment.clone(), libraries, broken }
    }

    /// The environment that was scanned.
    pub fn environment(&self) -> &Environment {
        &self.environment
    }

    /// Every engine, strongest first. Of several with one name, pipelines get the first.
    pub fn engines(&self) -> impl Iterator<Item = Listing<'_>> {
        self.libraries.iter().flat_map(|(library, stock)| {
            library.engines().iter().map(|info| Listing { info, library, stock: *stock })
        })
    }

    /// The engine that a name means. The error gives the nearest name, or where it was sought.
    pub fn find(&self, name: &str) -> Result<Listing<'_>, String> {
        self.engines().find(|engine| engine.info.name == name).ok_or_else(|| {
            let cure = match nearest(name, self.engines().map(|engine| engine.info.name.as_str())) {
                Some(near) => format!("did you mean `{near}`?"),
                None => {
                    let folders =
                        self.environment.engine_folders.iter().map(|f| f.display().to_string());
                    let folders = folders.collect::<Vec<_>>().join(" or ");
                    format!("see `weiyi engine list`, or put its library in {folders}")
                }
            };
            format!("there is no engine `{name}`; {cure}")
        })
    }

    /// Every plugin's subcommands, strongest first. Of several with one name, the first runs.
    pub fn commands(&self) -> impl Iterator<Item = (&CommandInfo, &Library)> {
        let libraries = self.libraries.iter().map(|(library, _)| library);
        libraries.flat_map(|library| library.commands().iter().map(move |info| (info, library)))
    }

    /// Runs a plugin's subcommand in this process.
    pub fn run(&self, invocation: &Invocation) -> Result<Ending, Error> {
        let missing = || {
            Error::Request(format!(
                "no plugin has the command `{}`; see `weiyi --help`",
                invocation.name
            ))
        };
        let found = self.commands().find(|(info, _)| info.name == invocation.name);
        found
            .ok_or_else(missing)?
            .1
            .call::<Invocation>(&self.environment, invocation)?
            .ok_or_else(missing)
    }

    /// Why each unusable file or folder on the search path was skipped.
    pub fn broken(&self) -> &[Error] {
        &self.broken
    }
}

pub(crate) fn libraries_in(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let entries = folder.read_dir().map_err(|error| {
        let message = format!("cannot list this plugin folder: {error}; check WEIYI_ENGINE_PATH");
        Error::Library { path: folder.into(), message }
    })?;
    // Hidden files are other programs' unfinished copies and resource forks.
    let visible =
        entries.flatten().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    let mut paths: Vec<_> = visible
        .map(|entry| entry.path())
        .filter(|p| p.extension().is_some_and(|e| e == DLL_EXTENSION))
        .collect();
    paths.sort();
    Ok(paths)
}
