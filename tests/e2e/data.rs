//! `weiyi data`, with small packs and stand-ins for pip and npm.
#![cfg(unix)]

use crate::segmenting::CORPUS;
use crate::user::{Outcome, User};
use flate2::write::GzEncoder;
use sha2::{Digest, Sha256};
use std::fs;
use std::io::{Cursor, Write};
use std::os::unix::fs::PermissionsExt;
use std::process::{Child, Command};
use std::time::{Duration, Instant};

const TRAIN: &str = "['lexer', 'train', '{pack}/corpus.txt', '-o', '{pack}/lexer.model']";
const COPY: &str = "['copy-file', '{pack}/notes.txt', '{pack}/copy.txt']";
const HANG: &str = "['copy-file', '{pack}/notes.txt', 'started', 'and wait']";

fn tarball(path: &str, text: &str) -> Vec<u8> {
    let mut archive = tar::Builder::new(GzEncoder::new(Vec::new(), Default::default()));
    let mut header = tar::Header::new_gnu();
    header.set_size(text.len() as u64);
    archive.append_data(&mut header, path, text.as_bytes()).unwrap();
    archive.into_inner().unwrap().finish().unwrap()
}

fn wheel(path: &str, text: &str) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file(path, zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(text.as_bytes()).unwrap();
    archive.finish().unwrap().into_inner()
}

fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Writes `pack.toml`, which stands in for the standard pack, and its archives in `mirror/`.
fn define(user: &User, run: &str) {
    let sources = [
        ("pypi", "corpus", "corpus.whl", wheel("data/corpus.txt", &CORPUS.repeat(20))),
        ("npm", "notes", "notes.tgz", tarball("data/notes.txt", "some notes")),
    ];
    let mut text = format!("name = 'standard'\n[[prepare]]\ndoes = 'preparing'\nrun = {run}\n");
    for (registry, name, archive, bytes) in sources {
        user.write(&format!("mirror/{archive}"), &bytes);
        text += &format!(
            "[[source]]\nregistry = '{registry}'\npackage = '{name}'\nversion = '1.0'\narchive = '{archive}'
            bytes = {}\nsha256 = '{}'\nholds = 'Our {name}'\nlicence = 'CC0'\nfiles = {{ '{name}.txt' = 'data/{name}.txt' }}\n",
            bytes.len(),
            sha256(&bytes)
        );
    }
    user.write("pack.toml", text);
}

const INSTALL: &str = "data install pack.toml --from mirror -q";

/// A user who has installed a pack that needs no training.
fn installed() -> User {
    let user = User::with_plugin("samples");
    define(&user, COPY);
    user.run(INSTALL, "").quiet();
    user
}

fn state(user: &User) -> String {
    user.json("data list")[0]["state"].as_str().unwrap().into()
}

/// The names in the data folder, and the receipt.
fn snapshot(user: &User) -> (Vec<String>, Option<String>) {
    let entries = fs::read_dir(user.path("home/data")).into_iter().flatten();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.retain(|name| name != ".lock");
    names.sort();
    (names, fs::read_to_string(user.path("home/data/standard.receipt")).ok())
}

#[test]
fn pipelines_use_the_pack_while_it_is_there_and_say_so() {
    let user = User::new();
    let cut = |flags: &str| user.run(&format!("segment --tags {flags}"), "风光储项目").quiet();
    let shown = || user.run("pipeline show", "").quiet();
    let before = cut("");
    assert_eq!(state(&user), "not-installed");
    assert!(shown().contains("# Data for `model`: built-in"));
    user.run("translate --set lexer.model=standard", "").refused(&["weiyi data install standard"]);

    define(&user, TRAIN);
    let live = weiyi::LiveTranslator::new("zh-en", &[], &user.environment()).unwrap();
    let install = user.run("data install pack.toml --from mirror", "");
    assert!(
        install.code == Some(0)
            && install.err.contains("corpus 1.0 from PyPI")
            && install.err.contains("Licence: CC0"),
        "{install:?}"
    );
    assert_eq!([cut(""), cut("-m built-in")], ["风光储/b 项目/n\n", &before]);
    assert!(shown().contains("# Data for `model`: the standard pack"));
    assert!(live.poll().is_none() && live.poll().unwrap().unwrap().changed.contains("lexer"));

    user.write("test.tsv", "风光储项目\tA project\n");
    let compare = "compare zh-en zh-en:lexer.model=built-in --test test.tsv";
    let systems = user.json(compare)["systems"].clone();
    assert_eq!([0, 1].map(|at| &systems[at]["data"]["lexer.model"]), ["standard", "built-in"]);
    assert!(user.run(compare, "").quiet().contains("Data of zh-en: lexer.model=standard"));

    user.run("data remove standard -q", "").quiet();
    assert_eq!((cut(""), snapshot(&user)), (before, Default::default()));
    user.run("data remove standard", "").refused(&["no pack is installed"]);
}

#[test]
fn a_failed_install_leaves_the_former_pack() {
    let user = installed();
    let before = snapshot(&user);
    let fails = |parts: &[&str]| {
        user.run(&format!("{INSTALL} --force"), "")
            .refused(&[parts, &["Nothing was changed"]].concat());
        assert_eq!(snapshot(&user), before);
    };
    let mut altered = fs::read(user.path("mirror/notes.tgz")).unwrap();
    altered[4] ^= 1;
    user.write("mirror/notes.tgz", &altered);
    fails(&["notes.tgz", "SHA-256", "npm pack notes@1.0"]);
    user.write("mirror/notes.tgz", &altered[1..]);
    fails(&["notes.tgz", "bytes"]);
    fs::remove_file(user.path("mirror/corpus.whl")).unwrap();
    fails(&["lacks corpus.whl", "pip download --no-deps corpus==1.0"]);
    define(&user, "['lexer', 'train', '{pack}/notes.txt', '-o', '{pack}/lexer.model']");
    fails(&["preparing failed", "no tags"]);
    define(&user, "['no-such-command']");
    fails(&["no-such-command", "no plugin"]);
}

#[test]
fn damage_is_found_and_installing_again_mends_it() {
    let user = installed();
    assert!(user.run("data install pack.toml", "").err.contains("installed already"));
    let listed = user.run("data list --json", "").quiet();
    let folder: serde_json::Value = serde_json::from_str(&listed).unwrap();
    let file = format!("{}/copy.txt", folder[0]["folder"].as_str().unwrap());
    for damaged in [&*file, "home/data/standard.receipt"] {
        user.write(damaged, "some nodes");
        user.run("data list", "").warned(&["damaged", "weiyi data install standard"]);
        user.run(INSTALL, "").quiet();
        assert_eq!(snapshot(&user).0.len(), 2);
    }
    user.write("home/data/standard.receipt", "format = 2");
    user.run("translate", "").refused(&[
        "standard.receipt",
        "a later Weiyi",
        "weiyi data remove standard",
    ]);
}

#[test]
fn a_pack_of_ones_own_can_be_mended_by_its_name() {
    let user = User::with_plugin("samples");
    define(&user, COPY);
    user.write(
        "pack.toml",
        fs::read_to_string(user.path("pack.toml")).unwrap().replace("standard", "mine"),
    );
    user.run(INSTALL, "").quiet();
    fs::remove_file(user.path("pack.toml")).unwrap();
    fs::remove_dir_all(user.json("data list")[0]["folder"].as_str().unwrap()).unwrap();
    user.run("segment -m mine", "").refused(&["folder is gone", "weiyi data install mine"]);
    user.run("data install mine --from mirror -q", "").quiet();
    assert_eq!(state(&user), "installed");
}

fn start_and_hang(user: &User) -> Child {
    define(user, HANG);
    let _ = fs::remove_file(user.path("started"));
    let (child, started) = (user.command(INSTALL).spawn().unwrap(), Instant::now());
    while !user.path("started").exists() {
        assert!(started.elapsed() < Duration::from_secs(90));
        std::thread::sleep(Duration::from_millis(5));
    }
    child
}

#[test]
fn an_interrupted_install_leaves_the_former_pack_and_says_what_to_do() {
    let user = installed();
    let before = snapshot(&user);
    let child = start_and_hang(&user);
    user.run("data remove standard", "").refused(&["another `weiyi data`"]);
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -TERM {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    let ended = child.wait_with_output().unwrap();
    assert!(String::from_utf8(ended.stderr).unwrap().contains("run the same command again"));
    assert_eq!((ended.status.code(), snapshot(&user)), (Some(130), before.clone()));

    let mut child = start_and_hang(&user);
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(snapshot(&user).1, before.1);
    assert!(user.run("data list", "").err.contains("was cut short"));
    define(&user, COPY);
    user.run(INSTALL, "").quiet();
    assert_eq!(snapshot(&user).0.len(), 2);
}

#[test]
fn downloads_go_through_pip_with_pinned_hashes_and_npm_and_are_not_repeated() {
    let user = User::with_plugin("samples");
    define(&user, COPY);
    let client = |name: &str, script: &str| {
        let script =
            format!("#!/bin/sh\nPATH=/bin:/usr/bin\nhere='{}'\n{script}", user.path("").display());
        fs::set_permissions(
            user.write(&format!("bin/{name}"), script),
            fs::Permissions::from_mode(0o755),
        )
        .unwrap();
    };
    let install =
        || Outcome::of(user.command("data install pack.toml -q").env("PATH", user.path("bin")), "");
    install().refused(&["needs Python's pip", "--from"]);

    client(
        "pip3",
        "echo \"$@\" $(cat *.txt) >> \"$here/pip.log\"; cp \"$here/mirror/corpus.whl\" .",
    );
    client(
        "npm",
        "until cmp -s corpus.whl \"$here/mirror/corpus.whl\"; do sleep 0.01; done; echo 'npm error no network' >&2; exit 1",
    );
    install().refused(&["npm pack notes@1.0", "no network", "try again"]);
    client("npm", "echo forged > notes.tgz");
    install().refused(&["notes.tgz", "another mirror"]);
    client("npm", "cp \"$here/mirror/notes.tgz\" .");
    install().quiet();

    let (log, hash) = (
        fs::read_to_string(user.path("pip.log")).unwrap(),
        sha256(&fs::read(user.path("mirror/corpus.whl")).unwrap()),
    );
    assert!(
        log.lines().count() == 1 && log.contains("--require-hashes") && log.contains(&hash),
        "{log}"
    );
    assert_eq!(snapshot(&user).0.len(), 2);
}
