//! `weiyi engine new`. The engines that it writes are those of `examples/`, under another name.

use anyhow::{Context, Result, bail};
use clap::{Args, ValueEnum};
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::io::{self, Write};
use std::path::Path;
use weiyi_console::output;

// `EXAMPLES` and `SDK`: each file's path and text.
include!(concat!(env!("OUT_DIR"), "/scaffold.rs"));

const MAX_NAME_BYTES: usize = 64;
/// Cargo or the compiler has another use for these.
const RESERVED: [&str; 12] = [
    "alloc",
    "build",
    "core",
    "crate",
    "deps",
    "examples",
    "incremental",
    "proc-macro",
    "self",
    "std",
    "super",
    "test",
];

#[derive(Args)]
#[command(after_help = "Example:\n  weiyi engine new my-terms --kind transferrer")]
pub struct Arguments {
    /// The engine's name, and that of its new folder
    #[arg(value_parser = name)]
    name: String,

    /// What it does
    #[arg(long)]
    kind: Kind,

    /// What it is written in
    #[arg(long, default_value = "rust")]
    language: Language,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    /// Finds words and phrases
    Recognizer,
    /// Prunes what others have found
    Selector,
    /// Translates a word or phrase
    Transferrer,
    /// Rewrites the chosen translation
    Generator,
}

#[derive(Clone, Copy, ValueEnum)]
enum Language {
    Rust,
    Python,
}

fn name(name: &str) -> Result<String, String> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    let as_package = name.to_ascii_lowercase().replace('_', "-");
    if !name.starts_with(|c: char| c.is_ascii_alphabetic())
        || !name.chars().all(is_plain)
        || name.len() > MAX_NAME_BYTES
    {
        return Err(format!(
            "use up to {MAX_NAME_BYTES} ASCII letters, digits and hyphens, with a letter first"
        ));
    }
    let is_in_sdk = SDK
        .iter()
        .any(|(_, text)| text.starts_with(&format!("[package]\nname = \"{as_package}\"")));
    if RESERVED.contains(&as_package.as_str()) || is_in_sdk {
        return Err(format!("Rust or the SDK uses that name; try `my-{name}`"));
    }
    Ok(name.into())
}

pub fn run(Arguments { name, kind, language }: &Arguments) -> Result<()> {
    let folder = Path::new(name);
    if folder.symlink_metadata().is_ok()
        && !folder.read_dir().is_ok_and(|mut entries| entries.next().is_none())
    {
        bail!("{name}: it exists already; choose another name, or remove it");
    }
    let stock = weiyi::Pipeline::load("zh-en", &[], &crate::setup::environment()?)?;
    if stock.steps.iter().any(|step| step.name == *name) {
        bail!("the pipeline `zh-en` has a step `{name}` already; try `my-{name}`");
    }

    let kind = kind.to_possible_value().context("the kind has no name")?;
    let kind = kind.get_name();
    let library = format!("{DLL_PREFIX}{}{DLL_SUFFIX}", name.replace('-', "_"));
    let example = |path: &str| {
        let (_, text) =
            EXAMPLES.iter().find(|file| file.0 == path).context("an example is missing")?;
        let text =
            text.replace("LIBRARY", &library).replace(&format!("\"{kind}.py\""), "\"engine.py\"");
        anyhow::Ok(text.replace(&format!("my-{kind}"), name))
    };
    let mut files = vec![("test.tsv".to_owned(), example("test.tsv")?)];
    let mut add = |path: &str, text: String| files.push((path.into(), text));
    let first_steps = match language {
        Language::Rust => {
            add("Cargo.toml", manifest(name));
            add(".gitignore", "/target\n".into());
            add("src/lib.rs", example(&format!("rust/src/{kind}.rs"))?);
            add("pipeline.toml", example(&format!("rust/{kind}.toml"))?);
            SDK.iter().for_each(|(path, text)| add(path, text.to_string()));
            format!("cargo build\n  cargo test\n  weiyi engine check target/debug/{library}\n  ")
        }
        Language::Python => {
            add("engine.py", example(&format!("python/{kind}.py"))?);
            add("weiyi_protocol.py", example("python/weiyi_protocol.py")?);
            add("pipeline.toml", example(&format!("python/{kind}.toml"))?);
            String::new()
        }
    };
    write_folder(folder, &files)
        .with_context(|| format!("{name}: cannot write it; choose a writable folder"))?;
    Ok(writeln!(
        output::stdout(),
        "Wrote the {kind} `{name}`. Next:\n\n  cd {name}\n  {first_steps}weiyi pipeline test pipeline.toml\n  weiyi compare zh-en pipeline.toml --test test.tsv"
    )?)
}

fn manifest(name: &str) -> String {
    format!(
        r#"[package]
name = "{name}"
version = "0.1.0"
edition = "2024"

[lib]
crate-type = ["cdylib"]

# A copy of the SDK of Weiyi {version}. `cargo doc --open -p weiyi-engine` shows its reference.
[dependencies]
weiyi-engine = {{ path = "weiyi-sdk/sdk" }}

[dev-dependencies]
weiyi-testkit = {{ path = "weiyi-sdk/testkit" }}

[workspace]
exclude = ["weiyi-sdk"]

[profile.dev]
debug = "line-tables-only"
"#,
        version = env!("CARGO_PKG_VERSION")
    )
}

/// The folder appears whole or not at all.
fn write_folder(folder: &Path, files: &[(String, String)]) -> io::Result<()> {
    let staging = tempfile::Builder::new().prefix(".weiyi-").tempdir_in(".")?;
    let top = staging.path().join(folder);
    for (path, text) in files {
        let path = top.join(path);
        fs::create_dir_all(path.with_file_name(""))?;
        fs::write(path, text)?;
    }
    fs::rename(top, folder)
}
