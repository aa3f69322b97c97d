//! `weiyi memory`, the store among several processes, and what `--memory` does to a pipeline.

use crate::user::{Outcome, User};
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Child;
use weiyi::{Pipeline, Slot, Stop};

const RICH: &str = include_str!("../fixtures/memory.tmx");

fn numbered(numbers: std::ops::Range<usize>) -> String {
    numbers.map(|number| format!("这是第{number}本书。\tThis is book {number}.\n")).collect()
}

fn units(user: &User) -> serde_json::Value {
    user.json("memory list")[0]["units"].clone()
}

/// An import that is in its transaction, and waits for the rest of its input.
fn unfinished_import(user: &User) -> Child {
    let mut child = user.command("memory import -").spawn().unwrap();
    // Far more than a pipe holds.
    child.stdin.as_mut().unwrap().write_all(numbered(0..30_000).as_bytes()).unwrap();
    child
}

#[test]
fn a_memory_goes_in_and_comes_out_whole() {
    let user = User::new();
    user.write("in.tmx", RICH);
    let imported = user.run("memory import in.tmx", "");
    assert!(
        imported.err.starts_with("Read 5 pairs: 5 added") && imported.out.is_empty(),
        "{imported:?}"
    );
    let exported = user.run("memory export", "").quiet();
    assert_eq!(
        exported.split_once("segtype=\"sentence\">").unwrap().1,
        RICH.split_once("segtype=\"sentence\">").unwrap().1
    );

    assert_eq!(user.json("memory export -o out.tmx.gz")["units"], 5);
    let table = user
        .run("memory export --format tsv", "")
        .warned(&["2 units lost inline tags", "1 unit lost tabs"]);
    assert!(table.ends_with("第一行 第二行\tLine one Line two\niPhone\tiPhone\n"), "{table}");
    user.write("out.tsv", table);
    let again = user.json("memory import in.tmx out.tmx.gz out.tsv default");
    assert_eq!([&again["known"], &again["read"], &again["units"]], [20, 20, 5]);

    assert_eq!(user.json("memory import default --store acme")["added"], 5);
    assert_eq!(user.json("memory list")[0]["name"], "acme");
    let contents = user.json("memory info --memory acme");
    assert_eq!([&contents["traditional"], &contents["authors"]["Chen"]], [1, 1]);
    assert_eq!(contents["newest"], "2024-02-29");
}

#[test]
fn a_mistake_is_named_and_changes_nothing() {
    let user = User::new();
    user.write("bad.tsv", numbered(0..3) + "狗 dog\n");
    user.write("french.tmx", RICH.replace("\"zh", "\"fr"));
    user.run("memory import bad.tsv", "").refused(&[
        "bad.tsv:4: ",
        "--skip-bad",
        "Nothing was imported",
    ]);
    user.run("memory import french.tmx", "").refused(&["its languages are EN-gb, en-US, fr-CN"]);
    user.run("memory export", "").refused(&["default.db: there is no such file or store"]);
    user.run("memory import bad.tsv --memory no/such.db", "").refused(&["folder does not exist"]);
    assert_eq!(user.path("home/memories").read_dir().unwrap().count(), 0);

    let summary = user
        .run("memory import bad.tsv --skip-bad --memory a.db --json", "")
        .warned(&["skipped 1 row", "line 4"]);
    assert!(summary.contains("\"skipped\": 1"), "{summary}");
    user.run("memory export --memory a.db -o a.csv", "").refused(&["--format"]);
    user.run("memory export --memory bad.tsv --format tsv -o a.db", "")
        .refused(&["would replace a database"]);
    user.run("memory export --memory bad.tsv -o bad.tsv", "").refused(&["would replace the input"]);
}

#[test]
fn a_files_bad_rows_are_warned_of_in_every_run_even_without_a_home() {
    let (user, homeless) = (User::new(), User::without_cache());
    homeless.write("home", "");
    for user in [&user, &user, &homeless, &homeless] {
        user.write("a.tsv", numbered(0..3) + "狗 dog\n");
        let mut command = user.command("memory export --memory a.tsv --format tsv");
        let outcome = Outcome::of(command.env("TMPDIR", user.path("")), "");
        assert_eq!(outcome.warned(&["a.tsv: skipped 1 row"]), numbered(0..3));
    }
    assert_eq!(user.path("home/cache/memories").read_dir().unwrap().count(), 1);
}

#[test]
fn several_processes_may_make_one_store_at_once() {
    let user = User::without_cache();
    let imports = [0, 1, 2, 3].map(|part| {
        user.write(&format!("{part}.tsv"), numbered(part * 1000..part * 1000 + 2000));
        user.command(&format!("memory import {part}.tsv")).spawn().unwrap()
    });
    for import in imports {
        let output = import.wait_with_output().unwrap();
        assert!(output.status.success(), "{output:?}");
    }
    assert_eq!(units(&user), 5000);
}

#[test]
fn an_import_holds_up_only_writers_and_a_killed_one_leaves_no_trace() {
    let user = User::new();
    user.write("cat.tsv", "猫\tcat\n");
    user.write("dog.tsv", "狗\tdog\n");
    let kill = |mut child: Child| child.kill().and_then(|()| child.wait()).unwrap();
    kill(unfinished_import(&user));
    assert_eq!(user.json("memory list"), serde_json::json!([]));
    assert_eq!(user.json("memory import cat.tsv")["units"], 1);

    let first = unfinished_import(&user);
    assert_eq!(user.run("memory export --format tsv", "").quiet(), "猫\tcat\n");
    let mut second = user.command("memory import dog.tsv").spawn().unwrap();
    let message = BufReader::new(second.stderr.as_mut().unwrap()).lines().next().unwrap().unwrap();
    assert!(message.contains("waiting for another process"), "{message}");
    kill(first);
    assert!(second.wait().unwrap().success());
    assert_eq!(units(&user), 2);
    assert_eq!(fs::read_dir(user.path("home/memories")).unwrap().count(), 1);
}

#[test]
fn the_override_adds_the_memorys_steps_to_any_pipeline() {
    let user = User::new();
    user.write(
        "home/pipelines/plain.toml",
        r#"source = "zh"
           target = "en"
           analysis = [{ use = "lexer" }, { use = "soft-fail" }, { use = "decoder" }]
           generation = [
               { use = "english-structure", enabled = false },
               { use = "english-inflection", name = "forms" },
               { use = "english-typography" },
           ]"#,
    );
    let overrides = ["memory=acme", "memory.enabled=false", "memory=/a,b.tmx"].map(String::from);
    let pipeline = Pipeline::load("plain", &overrides, &user.environment()).unwrap();
    let analysis = Vec::from_iter(pipeline.steps.iter().filter(|step| step.slot == Slot::Analysis));
    let engines = Vec::from_iter(analysis.iter().map(|step| &step.engine));
    assert_eq!(engines, ["lexer", "soft-fail", "fragments", "decoder", "memory"]);
    assert_eq!(pipeline.stop, Stop::End);

    let store = user.path("home/memories/acme.db");
    for (step, finish) in
        [(analysis[2], &["forms"][..]), (analysis[4], &["forms", "english-typography"])]
    {
        assert_eq!(step.options["files"].value, vec!["/a,b.tmx", store.to_str().unwrap()].into());
        let lists = [&step.transfer, &step.finish]
            .map(|list| Vec::from_iter(list.iter().map(|(name, _)| name)));
        assert!(step.enabled && lists == [&["examples"], finish], "{step:?}");
    }
}
