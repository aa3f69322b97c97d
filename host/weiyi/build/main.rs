//! Lists the stock plugins and pipelines, and outside a checkout builds and embeds the plugins,
//! because `cargo install` copies nothing but the binary.

mod scaffold;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};
use xxhash_rust::xxh3::xxh3_128;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let root = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../..").canonicalize()?;
    let out = PathBuf::from(env::var("OUT_DIR")?);
    println!("cargo::rerun-if-env-changed=WEIYI_CHECKOUT");
    println!("cargo::rerun-if-changed={}", root.join("Cargo.toml").display());
    let (pipelines, packs) =
        (named_texts(&root.join("pipelines"))?, named_texts(&root.join("packs"))?);

    let folders = sorted_entries(&root.join("engines"))?;
    let plugins: Vec<_> = folders.iter().filter_map(|folder| package_name(folder)).collect();
    let (prefix, suffix) = match env::var("CARGO_CFG_TARGET_OS")?.as_str() {
        "windows" => ("", "dll"),
        "macos" => ("lib", "dylib"),
        _ => ("lib", "so"),
    };
    let files: Vec<_> =
        plugins.iter().map(|name| format!("{prefix}{}.{suffix}", name.replace('-', "_"))).collect();

    let mut embedded = String::new();
    if env::var_os("WEIYI_CHECKOUT").is_none() || env::var_os("CARGO_FEATURE_BUNDLE").is_some() {
        let built = build_plugins(&root, &out.join("plugins"), &plugins)?;
        for name in &files {
            let path = built.join(name);
            let hash = xxh3_128(&fs::read(&path)?);
            embedded += &format!(
                "StockLibrary::Embedded {{ name: {name:?}, hash: {hash}, bytes: include_bytes!({path:?}) }},"
            );
        }
    }

    let code = format!(
        "const PIPELINES: &[(&str, &str)] = &[{pipelines}];
         const PACKS: &[(&str, &str)] = &[{packs}];
         const LIBRARY_FILES: &[&str] = &{files:?};
         static EMBEDDED: &[StockLibrary] = &[{embedded}];"
    );
    fs::write(out.join("scaffold.rs"), scaffold::code(&root)?)?;
    Ok(fs::write(out.join("stock.rs"), code)?)
}

/// The name of the crate in a folder, if there is one.
fn package_name(folder: &Path) -> Option<String> {
    let manifest = fs::read_to_string(folder.join("Cargo.toml")).ok()?;
    let name = manifest.lines().find_map(|line| line.strip_prefix("name = "))?;
    Some(name.trim_matches('"').into())
}

/// The items of a list that has the name and the text of each TOML file in a folder.
fn named_texts(folder: &Path) -> Result<String> {
    println!("cargo::rerun-if-changed={}", folder.display());
    let mut paths = sorted_entries(folder)?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "toml"));
    Ok(paths.iter().map(|path| format!("({:?}, include_str!({path:?})),", stem(path))).collect())
}

/// Returns the folder that the libraries are in.
fn build_plugins(root: &Path, target_folder: &Path, plugins: &[String]) -> Result<PathBuf> {
    for source in ["engines", "engine-api", "Cargo.lock"] {
        println!("cargo::rerun-if-changed={}", root.join(source).display());
    }
    let target = env::var("TARGET")?;
    let status = Command::new(env::var("CARGO")?)
        .args(["build", "--release", "--locked", "--target", &target, "--target-dir"])
        .arg(target_folder)
        .args(plugins.iter().map(|name| format!("--package={name}")))
        .current_dir(root)
        // Clippy would otherwise lint the plugins a second time.
        .env_remove("RUSTC_WORKSPACE_WRAPPER")
        .status()?;
    if !status.success() {
        return Err("the stock plugins did not build; see cargo's output above".into());
    }
    Ok(target_folder.join(target).join("release"))
}

fn sorted_entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths =
        folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort_by_key(|path| stem(path));
    Ok(paths)
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}
