//! The invariants of `docs/architecture.md` that the workspace's shape can show.

use crate::user::User;
use serde_json::Value;
use std::path::Path;
use std::process::Command;

#[test]
fn no_host_crate_links_an_engine_and_no_engine_knows_the_host() {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1", "--no-deps"])
        .output()
        .unwrap();
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let root = metadata["workspace_root"].as_str().unwrap();
    let area = |path: &Value| {
        let inside = Path::new(path.as_str()?).strip_prefix(root).unwrap();
        inside.iter().next()?.to_str().map(String::from)
    };

    let mut checked = 0;
    for package in metadata["packages"].as_array().unwrap() {
        let from = area(&package["manifest_path"]).unwrap();
        let linked = package["dependencies"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|d| from != "host" || d["kind"] != "dev");
        for to in linked.filter_map(|dependency| area(&dependency["path"])) {
            assert!(
                to == from || to == "engine-api",
                "{} depends on a crate in {to}",
                package["name"]
            );
            checked += 1;
        }
    }
    assert!(checked > 20);
}

#[test]
fn a_bare_cargo_run_builds_every_stock_plugin() {
    let manifest = include_str!("../../Cargo.toml");
    let engines: Value =
        serde_json::from_str(&User::new().run("engine list --json", "").quiet()).unwrap();
    for engine in engines.as_array().unwrap() {
        let stem =
            Path::new(engine["library"].as_str().unwrap()).file_stem().unwrap().to_str().unwrap();
        let package = stem[stem.find("weiyi_").unwrap()..].replace('_', "-");
        let path = format!("\n{package} = {{ path = \"../../");
        let listed = include_str!("../../host/weiyi/Cargo.toml").split_once(&path).unwrap().1;
        let folder = listed.split_once('"').unwrap().0;
        assert!(manifest.contains(&format!("\"{folder}\"")), "add {folder} to default-members");
    }
}
