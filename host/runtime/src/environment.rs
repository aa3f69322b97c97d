//! Where the runtime looks for engines, pipelines and data.

use crate::Helper;
use std::env;
use std::ffi::OsStr;
use std::path::{self, Path, PathBuf};
use std::sync::Arc;
use weiyi_support::extension::{Answer, Progress};

/// Hears how far a plugin's long piece of work has come.
pub type ProgressSink = Arc<dyn Fn(&Progress) + Send + Sync>;

/// Answers a plugin's call of an extension, from its id and its encoded request.
pub type Service = Arc<dyn Fn(&Environment, &str, &[u8]) -> Answer + Send + Sync>;

/// The engines and pipelines that come with an installation.
#[derive(Clone, Default)]
pub struct Stock {
    /// The plugins.
    pub libraries: Vec<StockLibrary>,
    /// Each pipeline's name and text.
    pub pipelines: &'static [(&'static str, &'static str)],
    /// The same for the definition of each pack that can be installed.
    pub packs: &'static [(&'static str, &'static str)],
}

/// A plugin that comes with an installation.
#[derive(Clone)]
pub enum StockLibrary {
    /// In a file of its own.
    File(PathBuf),
    /// Inside the program. It is written into the cache, and loaded from there.
    Embedded {
        /// Its file name.
        name: &'static str,
        /// The XXH3 hash of its contents, so that they need not be read once they are in the cache.
        hash: u128,
        /// Its contents.
        bytes: &'static [u8],
    },
}

/// The folders and stock parts that the runtime uses. Nothing else decides what code is loaded.
#[derive(Clone)]
#[non_exhaustive]
pub struct Environment {
    /// The data folder, which holds `engines/`, `pipelines/`, `memories/`, `data/` and `cache/`.
    pub home: PathBuf,
    /// The user's plugin folders, strongest first. All come before the stock libraries.
    pub engine_folders: Vec<PathBuf>,
    /// The stock parts.
    pub stock: Stock,
    /// Runs plugins in child processes. Without it no step can be isolated, and a new library or a
    /// swapped engine is first tried in this process, where a crash ends the program.
    pub helper: Option<Helper>,
    /// Where plugins' reports of progress go.
    pub progress: Option<ProgressSink>,
    /// What the host offers to plugins beyond the runtime's own extensions, asked in order.
    pub services: Vec<Service>,
    /// The store whose lessons a pipeline learns if it names none.
    pub store: Option<PathBuf>,
    /// The subcommands that plugins have called and that are still running, the outermost first.
    pub(crate) nested_commands: Vec<String>,
}

impl Environment {
    /// An environment with no stock parts, which keeps everything under `home`.
    pub fn new(home: impl Into<PathBuf>) -> Self {
        let home = home.into();
        let home = path::absolute(&home).unwrap_or(home);
        Environment {
            engine_folders: vec![home.join("engines")],
            home,
            stock: Stock::default(),
            helper: None,
            progress: None,
            services: Vec::new(),
            store: None,
            nested_commands: Vec::new(),
        }
    }

    /// Follows `WEIYI_HOME` and `WEIYI_ENGINE_PATH`.
    pub fn from_env() -> Self {
        let folder = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        let data_folder = || {
            let usual = if cfg!(windows) { "LOCALAPPDATA" } else { "XDG_DATA_HOME" };
            let named = folder(usual).filter(|path| path.is_absolute());
            named.or_else(|| {
                Some(env::home_dir().filter(|path| path.is_absolute())?.join(".local/share"))
            })
        };
        // With no home at all, a folder that cannot exist: a shared one could hold anyone's code.
        let home = folder("WEIYI_HOME").or_else(|| Some(data_folder()?.join("weiyi")));
        let mut environment = Self::new(home.unwrap_or_else(|| "/dev/null/weiyi".into()));

        // `absolute` refuses an empty entry, which a shell would take for the current folder.
        let extra = env::var_os("WEIYI_ENGINE_PATH").unwrap_or_default();
        let extra = env::split_paths(&extra).filter_map(|folder| path::absolute(folder).ok());
        environment.engine_folders.splice(..0, extra);
        environment
    }

    /// The folder of the user's named pipelines.
    pub fn pipeline_folder(&self) -> PathBuf {
        self.home.join("pipelines")
    }

    /// The folder of the installed packs.
    pub fn data_folder(&self) -> PathBuf {
        self.home.join("data")
    }

    /// The folder of the user's named translation memories.
    pub fn memory_folder(&self) -> PathBuf {
        self.home.join("memories")
    }

    /// The store that has a name, whether it exists or not.
    pub fn named_memory(&self, name: &OsStr) -> PathBuf {
        self.memory_folder().join(name).with_added_extension("db")
    }

    /// What a value of `--memory` means. With no folder and no extension it is a store's name,
    /// unless there is such a file.
    pub fn memory_path(&self, value: &Path) -> PathBuf {
        let is_name = value.file_stem() == Some(value.as_os_str()) && !value.is_file();
        if is_name { self.named_memory(value.as_os_str()) } else { value.into() }
    }

    /// The folder of the private copies of plugins.
    pub(crate) fn cache_folder(&self) -> PathBuf {
        self.home.join("cache/plugins")
    }
}
