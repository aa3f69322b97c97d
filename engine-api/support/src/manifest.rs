//! How a plugin describes its engines. It crosses the ABI as TOML, and readers ignore keys that
//! they do not know.

use serde::{Deserialize, Serialize};
use std::fmt;
use std::path::{Path, PathBuf};

/// All that one plugin offers.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Manifest {
    /// Sorted by name.
    #[serde(default)]
    pub engines: Vec<EngineInfo>,
    /// Likewise.
    #[serde(default)]
    pub commands: Vec<CommandInfo>,
}

/// A subcommand of `weiyi`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CommandInfo {
    /// The word after `weiyi`.
    pub name: String,
    /// A line for `weiyi --help`.
    pub description: String,
}

/// One engine.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct EngineInfo {
    /// The name that pipelines use.
    pub name: String,
    /// Where in a pipeline it can stand.
    pub kind: Kind,
    /// The version of the crate that defines it.
    pub version: String,
    /// A summary line, then any detail.
    pub description: String,
    /// The names of its scores, if it lists them. A `*` at the end stands for any ending.
    #[serde(default)]
    pub scores: Vec<String>,
    /// Its options.
    #[serde(default)]
    pub options: Vec<OptionInfo>,
}

impl EngineInfo {
    /// Whether it lists a score, or lists none.
    pub fn may_score(&self, name: &str) -> bool {
        let fits = |listed: &String| {
            listed.strip_suffix('*').map_or(listed == name, |start| name.starts_with(start))
        };
        self.scores.is_empty() || self.scores.iter().any(fits)
    }
}

/// The four kinds of engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// Adds nodes to the chart.
    Recognizer,
    /// Prunes nodes from the chart.
    Selector,
    /// Turns a source node into target trees.
    Transferrer,
    /// Rewrites the target tree.
    Generator,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Kind::Recognizer => "recognizer",
            Kind::Selector => "selector",
            Kind::Transferrer => "transferrer",
            Kind::Generator => "generator",
        })
    }
}

/// One option of an engine.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct OptionInfo {
    /// Its key in a pipeline.
    pub name: String,
    /// The type of its value, or of each item if it is a list.
    #[serde(rename = "type")]
    pub value_type: ValueType,
    /// Whether it takes a list.
    #[serde(default)]
    pub list: bool,
    /// Its value when the pipeline gives none.
    pub default: Option<toml::Value>,
    /// What it does.
    pub description: String,
}

impl OptionInfo {
    /// What it takes, in words.
    pub fn takes(&self) -> String {
        let (one, many) = match self.value_type {
            ValueType::Boolean => ("true or false", "booleans"),
            ValueType::Count => ("a whole number from 0 up", "whole numbers from 0 up"),
            ValueType::Integer => ("a whole number", "whole numbers"),
            ValueType::Number => ("a number", "numbers"),
            ValueType::String => ("a string", "strings"),
            ValueType::Path => ("a path", "paths"),
            ValueType::Command => ("a program and its arguments", "commands"),
            ValueType::Data => ("`auto`, `built-in`, a pack's name or a path", "kinds of data"),
            ValueType::Other => ("a value", "values"),
        };
        if self.list { format!("a list of {many}") } else { one.into() }
    }
}

/// The type of an option's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ValueType {
    /// `true` or `false`.
    Boolean,
    /// A whole number, zero or more.
    Count,
    /// A whole number.
    Integer,
    /// Any number.
    Number,
    /// Text.
    String,
    /// A file or folder. The host makes it absolute, from the file that names it.
    Path,
    /// A [`CommandLine`], which a pipeline writes as a list of words or as one string.
    Command,
    /// An engine's [`Data`]. The host finds it, and says which was used.
    Data,
    /// Something that only the engine can check.
    #[serde(other)]
    Other,
}

/// The value of an option that names a program to run.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CommandLine {
    /// The program, then its arguments.
    pub run: Vec<String>,
    /// Where to run it: the folder of the file that names it.
    pub folder: PathBuf,
}

impl CommandLine {
    /// Each word as a path from the folder. The script and its data are among them.
    pub fn possible_files(&self) -> impl Iterator<Item = PathBuf> {
        self.run.iter().map(|word| self.folder.join(word))
    }
}

/// The value of an option that chooses an engine's data.
///
/// A pipeline writes `built-in`, the name of an installed pack, a path, or `auto` for the standard
/// pack if it is there. The engine gets the first, or an absolute path.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Data(String);

impl Data {
    /// The standard pack if it is installed, and else the built-in data.
    pub const AUTO: &str = "auto";
    /// What the engine carries.
    pub const BUILT_IN: &str = "built-in";

    /// A value as a pipeline writes it, for an option's default.
    pub fn new(value: impl Into<String>) -> Self {
        Data(value.into())
    }

    /// Whether it is a pack, or a folder that is laid out as one.
    pub fn is_folder(&self) -> bool {
        Path::new(&self.0).is_absolute() && Path::new(&self.0).is_dir()
    }

    /// The file to read, which in a pack or another folder has this name. `None` for the built-in data.
    pub fn file(&self, name: &str) -> Option<PathBuf> {
        let path = Path::new(&self.0);
        (self.0 != Data::AUTO && self.0 != Data::BUILT_IN)
            .then(|| if self.is_folder() { path.join(name) } else { path.into() })
    }
}
