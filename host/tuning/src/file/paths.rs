//! Where the output stands beside the pipeline's files.

use std::path::{self, Component, Path, PathBuf};
use weiyi_runtime::{Environment, PipelineSource};

/// Whether a reference to a pipeline is a path, and no name.
pub fn is_path(reference: &str) -> bool {
    reference.ends_with(".toml") || reference.contains(path::is_separator)
}

/// The files need not exist, but their folders must.
pub fn is_same(one: &Path, other: &Path) -> bool {
    let real = |path: &Path| path.canonicalize().ok().or_else(|| in_real_folder(path));
    real(one).is_some_and(|one| Some(one) == real(other))
}

/// A link to the file itself is kept, since a pipeline's paths start from the link's folder.
fn in_real_folder(file: &Path) -> Option<PathBuf> {
    Some(path::absolute(file).ok()?.parent()?.canonicalize().ok()?.join(file.file_name()?))
}

/// How the file `from` would refer to `file`: by a relative path if they share a folder below the
/// root, so that they can be moved together. `None` if TOML cannot hold the path.
pub fn relative(file: &Path, from: Option<&Path>) -> Option<String> {
    let file = in_real_folder(file)?;
    let from = from.and_then(in_real_folder).unwrap_or_default();
    let shared = from.ancestors().skip(1).enumerate().find_map(|(depth, folder)| {
        Some((depth, file.strip_prefix(folder).ok().filter(|_| folder.parent().is_some())?))
    });
    let path = match shared {
        Some((depth, rest)) => PathBuf::from_iter(vec![Component::ParentDir; depth]).join(rest),
        None => file.clone(),
    };
    path.to_str().map(|path| if is_path(path) { path.into() } else { format!("./{path}") })
}

/// Whether `source` extends the file, directly or not, or would once it exists.
pub fn is_extended(file: &Path, source: &PipelineSource, environment: &Environment) -> bool {
    let parent = |own: &PathBuf| {
        let table: toml::Table = PipelineSource::File(own.clone()).text().ok()?.parse().ok()?;
        let parent = match table.get("extends")?.as_str()? {
            path if is_path(path) => own.with_file_name("").join(path),
            name => environment.pipeline_folder().join(format!("{name}.toml")),
        };
        // A user's pipeline that extends its own name means the stock one.
        (!is_same(own, &parent)).then_some(parent)
    };
    let PipelineSource::File(own) = source else { return false };
    std::iter::successors(parent(own), parent).any(|parent| is_same(&parent, file))
}
