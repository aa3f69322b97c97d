//! Finds a pipeline's text.

use crate::stamps::Stamps;
use crate::{Environment, Error, Origin, Result};
use std::fmt;
use std::path::{self, Path, PathBuf};
use weiyi_support::{suggestion, text};

const MAX_FILE_BYTES: u64 = 4 << 20;

/// Where a pipeline's text is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PipelineSource {
    /// In a file.
    File(PathBuf),
    /// In the installation.
    Stock {
        /// Its name.
        name: &'static str,
        /// Its text.
        text: &'static str,
    },
}

impl PipelineSource {
    /// Every pipeline that has a name: the user's, then the stock ones that they do not replace.
    pub fn list(environment: &Environment) -> Vec<(String, PipelineSource)> {
        let files = environment.pipeline_folder().read_dir().into_iter().flatten().flatten();
        let mut named: Vec<_> = files
            .filter_map(|entry| {
                let name = entry.file_name().to_str()?.strip_suffix(".toml")?.to_owned();
                Some((name, PipelineSource::File(entry.path())))
            })
            .collect();
        named.sort_by(|a, b| a.0.cmp(&b.0));
        for &(name, text) in environment.stock.pipelines {
            if !named.iter().any(|(taken, _)| taken == name) {
                named.push((name.into(), PipelineSource::Stock { name, text }));
            }
        }
        named
    }

    /// Resolves a name or a path; see [`Pipeline::load`](crate::Pipeline::load).
    pub fn find(reference: &str, environment: &Environment) -> Result<Self> {
        Self::resolve(reference, None, environment, &mut Stamps::default())
    }

    /// Resolves a reference, which the `extends` of another pipeline may have made. It stamps the
    /// file that the reference would mean, even if there is none.
    pub(super) fn resolve(
        reference: &str,
        made_by: Option<(&PipelineSource, &Origin)>,
        environment: &Environment,
        stamps: &mut Stamps,
    ) -> Result<Self> {
        let fail = |message: String| match made_by {
            Some((_, origin)) => origin.error(message),
            None => Error::Request(message),
        };
        if reference.ends_with(".toml") || reference.contains(path::is_separator) {
            let path = match made_by {
                Some((PipelineSource::File(file), _)) => file.with_file_name("").join(reference),
                _ => reference.into(),
            };
            stamps.add_file(&path);
            if !path.exists() {
                return Err(fail(format!(
                    "there is no pipeline file {}; check the path",
                    path.display()
                )));
            }
            return Ok(PipelineSource::File(path));
        }

        stamps.add_file(&environment.pipeline_folder().join(format!("{reference}.toml")));
        let named = Self::list(environment);
        let found = named.iter().find(|(name, _)| name == reference).map(|(_, source)| source);
        let stock = environment.stock.pipelines.iter().find(|(name, _)| *name == reference);
        // A user's `zh-en` may extend the stock one that it replaces, and a stock pipeline means
        // the same thing for everyone.
        let means_stock = made_by.is_some_and(|(maker, _)| {
            matches!(maker, PipelineSource::Stock { .. })
                || found.is_some_and(|found| found.is(maker))
        });
        match (found, stock) {
            (_, Some(&(name, text))) if means_stock => Ok(PipelineSource::Stock { name, text }),
            (Some(source), _) => Ok(source.clone()),
            _ => {
                let cure = match Path::new(reference).with_extension("toml") {
                    file if file.is_file() => format!("for the file, write `{}`", file.display()),
                    _ => suggestion(reference, named.iter().map(|(name, _)| name.as_str())),
                };
                Err(fail(format!("there is no pipeline named `{reference}`; {cure}")))
            }
        }
    }

    /// Whether both are the same text, however their paths are spelt.
    pub(super) fn is(&self, other: &PipelineSource) -> bool {
        match (self, other) {
            (PipelineSource::File(a), PipelineSource::File(b)) => {
                a == b || a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
            }
            _ => self == other,
        }
    }

    /// The text as written, with its comments.
    pub fn text(&self) -> Result<String> {
        match self {
            PipelineSource::Stock { text, .. } => Ok((*text).into()),
            PipelineSource::File(path)
                if path.metadata().is_ok_and(|m| m.len() > MAX_FILE_BYTES) =>
            {
                let limit = MAX_FILE_BYTES >> 20;
                Err(self
                    .origin()
                    .error(format!("a pipeline is at most {limit} MiB; check the path")))
            }
            PipelineSource::File(path) => Ok(text::read_to_string(path)?),
        }
    }

    pub(super) fn origin(&self) -> Origin {
        let file = match self {
            PipelineSource::File(path) => path::absolute(path).unwrap_or_default(),
            PipelineSource::Stock { .. } => PathBuf::new(),
        };
        Origin {
            name: self.to_string().into(),
            line: None,
            folder: file.parent().unwrap_or(&file).into(),
        }
    }
}

impl fmt::Display for PipelineSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            PipelineSource::File(path) => path.display().fmt(f),
            PipelineSource::Stock { name, .. } => write!(f, "stock pipeline {name}"),
        }
    }
}
