//! Embeds what `weiyi engine new` writes: the examples, and the SDK's source, since an installed
//! `weiyi` has no checkout to point to.

use crate::{Result, sorted_entries};
use std::fs;
use std::path::Path;

/// The crates of `engine-api/` that an engine and its tests need.
const CRATES: [&str; 5] = ["abi", "chart", "sdk", "support", "testkit"];

/// Each file's path and text.
type Files = Vec<(String, String)>;

pub fn code(root: &Path) -> Result<String> {
    let (mut examples, mut sdk) = (Files::new(), Files::new());
    add(&root.join("examples"), "", &mut examples)?;
    for name in CRATES {
        add(&root.join("engine-api").join(name), &format!("weiyi-sdk/{name}"), &mut sdk)?;
    }
    for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
        add(&root.join(licence), &format!("weiyi-sdk/{licence}"), &mut sdk)?;
    }
    // The versions that the SDK is tested with. Cargo drops the rest at the first build.
    add(&root.join("Cargo.lock"), "Cargo.lock", &mut sdk)?;
    let workspace = workspace(&fs::read_to_string(root.join("Cargo.toml"))?, &sdk);
    sdk.push(("weiyi-sdk/Cargo.toml".into(), workspace));
    Ok(format!(
        "const EXAMPLES: &[(&str, &str)] = &{examples:?};\nconst SDK: &[(&str, &str)] = &{sdk:?};"
    ))
}

/// Adds a file, or the sources under a folder, as `name`.
fn add(path: &Path, name: &str, files: &mut Files) -> Result<()> {
    if path.is_file() {
        println!("cargo::rerun-if-changed={}", path.display());
        files.push((name.trim_start_matches('/').into(), fs::read_to_string(path)?));
        return Ok(());
    }
    for entry in sorted_entries(path)? {
        let own = entry.file_name().unwrap_or_default().to_string_lossy();
        let is_source = [".rs", ".toml", ".py", ".tsv"].iter().any(|suffix| own.ends_with(suffix));
        let is_litter = own.starts_with(['.', '_']) || own == "target" || own == "tests";
        if !is_litter && (is_source || entry.is_dir()) {
            add(&entry, &format!("{name}/{own}"), files)?;
        }
    }
    Ok(())
}

/// The tables of the root manifest that the crates inherit from, with only what they use.
fn workspace(root_manifest: &str, sdk: &Files) -> String {
    let is_used =
        |key: &str| sdk.iter().any(|(_, text)| text.contains(&format!("\n{key}.workspace = true")));
    let mut manifest = format!("[workspace]\nresolver = \"3\"\nmembers = {CRATES:?}\n");
    let mut table = "";
    for line in root_manifest.lines() {
        table = if line.starts_with('[') { line } else { table };
        let keeps = match line.split_once(" = ") {
            _ if line.is_empty() || line.starts_with('#') || !table.starts_with("[workspace.") => {
                false
            }
            Some((key, _)) if table == "[workspace.dependencies]" => is_used(key),
            _ => true,
        };
        if keeps {
            manifest += &format!(
                "{}\n",
                line.replace("engine-api/", "").replace("[workspace.", "\n[workspace.")
            );
        }
    }
    manifest
}
