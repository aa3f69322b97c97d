//! Files that are no working plugin.

use crate::user::{User, built, library_name};
use std::process::Command;

/// Compiles a library that is not made with the SDK.
fn compile(user: &User, source: &str) -> Vec<u8> {
    let (source, library) = (user.write("stranger.rs", source), user.path("stranger.out"));
    let arguments = ["--crate-type=cdylib", "--edition=2021", "-Cstrip=debuginfo", "-o"];
    assert!(
        Command::new("rustc").args(arguments).args([&library, &source]).status().unwrap().success()
    );
    std::fs::read(library).unwrap()
}

fn with_version(version: &str) -> String {
    format!("#[no_mangle] pub static WEIYI_ABI_VERSION: [u32; 2] = {version};")
}

/// In a plugin folder the file costs a warning. Named by a pipeline, it is an error.
#[track_caller]
fn check(user: &User, bytes: &[u8], expected: &[&str]) {
    let name = library_name("broken");
    let expected = [&[name.as_str()], expected].concat();

    let in_folder = user.write(&format!("home/engines/{name}"), bytes);
    assert_eq!(user.run("translate", "猫").warned(&expected), "Cat\n");
    std::fs::rename(in_folder, user.path(&name)).unwrap();

    user.write(
        "p.toml",
        format!("extends = 'zh-en'\n[[analysis]]\nuse = 'beam'\nlibrary = '{name}'"),
    );
    user.run("translate -p p.toml", "猫").refused(&[&["p.toml:4: "], &expected[..]].concat());
}

#[test]
fn truncated() {
    let user = User::new();
    let whole = std::fs::read(built("weiyi_search")).unwrap();
    for length in [30, 5000, whole.len() / 2, whole.len() - 1] {
        check(&user, &whole[..length], &["truncated", "copy or build it again"]);
    }
    check(&user, b"", &["the file is empty"]);
}

#[test]
fn not_a_library() {
    check(&User::new(), b"fn main() {}\n", &["not a shared library", "cdylib"]);
}

#[test]
fn not_a_plugin() {
    let user = User::new();
    check(
        &user,
        &compile(&user, "#[no_mangle] pub extern \"C\" fn other() {}"),
        &["not a Weiyi plugin"],
    );
}

#[test]
fn another_abi_version() {
    let user = User::new();
    let expected = ["built for ABI 7.3, and this host has ABI 0.1", "rebuild it"];
    check(&user, &compile(&user, &with_version("[7, 3]")), &expected);
    let report = user.run(&format!("engine check {}", library_name("broken")), "");
    report.refused(&["1 of its checks failed"]);
    assert!(
        report.out.starts_with("FAILED   library: abi-version: the plugin is built for ABI 7.3")
    );
}

#[test]
fn the_right_version_and_nothing_else() {
    let user = User::new();
    check(&user, &compile(&user, &with_version("[0, 1]")), &["lacks the entry points"]);
}

#[test]
#[cfg(target_os = "linux")]
fn crashes_while_loading() {
    let user = User::new();
    let source = with_version("[0, 1]")
        + "extern \"C\" fn crash() { std::process::abort() }
           #[used] #[link_section = \".init_array\"] static START: extern \"C\" fn() = crash;";
    check(&user, &compile(&user, &source), &["while loading, the library crashed", "SIGABRT"]);
}

#[test]
fn missing() {
    let user = User::new();
    user.write("p.toml", "extends = 'zh-en'\n[[analysis]]\nuse = 'beam'\nlibrary = 'gone.so'");
    user.run("translate -p p.toml", "").refused(&["p.toml:4: ", "gone.so: there is no such file"]);
}
