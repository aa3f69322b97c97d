//! `weiyi engine check` and `weiyi engine new`. `cargo xtask check-installs` builds the new crates.

use crate::user::{User, built, library_name};
use serde_json::Value;
use std::collections::BTreeSet;

/// The exit code, and each check with this verdict.
fn check(user: &User, arguments: &str, verdict: &str) -> (Option<i32>, Vec<String>) {
    let outcome = user.run(&format!("engine check {arguments} --json"), "");
    let result: Value = serde_json::from_str(&outcome.out).unwrap();
    let found =
        result["checks"].as_array().unwrap().iter().filter(|check| check["verdict"] == verdict);
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    (
        outcome.code,
        found
            .map(|c| {
                format!("{} {}: {}", text(&c["engine"]), text(&c["check"]), text(&c["reason"]))
            })
            .collect(),
    )
}

#[test]
fn every_stock_plugin_and_example_passes_every_check() {
    let user = User::new();
    user.install_built("weiyi_examples", "home/engines");
    user.write("weiyi_protocol.py", include_str!("../../examples/python/weiyi_protocol.py"));
    user.write("idle.py", "import weiyi_protocol\nweiyi_protocol.serve(lambda work: {})");
    let engines = user.json("engine list");
    let libraries = BTreeSet::from_iter(
        engines.as_array().unwrap().iter().map(|e| e["library"].as_str().unwrap()),
    );
    assert!(libraries.len() > 8);
    // The decoder needs models, so the tests of training check it.
    for library in libraries.into_iter().filter(|library| !library.contains("weiyi_statistical")) {
        let mut command = user.command("engine check --seconds 300");
        if library.contains("weiyi_command") {
            command.args(["--set", "command=python3 idle.py"]);
        }
        let report = crate::user::Outcome::of(command.arg(library), "").quiet();
        assert!(report.ends_with(" ok, 0 failed, 0 skipped\n"), "{report}");
    }
}

#[test]
fn each_unsound_engine_fails_its_own_check_and_no_other() {
    let user = User::new();
    user.install("unsound", ".");
    let (code, failures) = check(&user, &library_name("unsound"), "failed");
    let expected = [
        ["counting repeatable", "another result a second time"],
        ["cramped huge-input", "index out of bounds"],
        ["dotted.name manifest", "overrides cannot spell"],
        ["lenient unknown-options", "started with the option"],
        ["overreaching valid-nodes", "outside the sentence"],
        ["presuming empty-input", "with a bare chart: panicked"],
        ["racing two-threads", "another result beside another thread"],
        ["secretive valid-nodes", "the score `unknown`"],
        ["squeamish odd-input", "it crashed (signal: 6"],
        ["stillborn start", "its model is missing"],
        ["heedless valid-nodes", "changed \"Excel\""],
    ];
    assert!(code == Some(1) && failures.len() == expected.len(), "{failures:#?}");
    for (failure, [subject, cause]) in failures.iter().zip(expected) {
        assert!(failure.starts_with(subject) && failure.contains(cause), "{failure}");
    }
}

#[test]
fn a_hang_or_a_damaged_file_is_a_finding_and_missing_options_are_not() {
    let user = User::with_plugin("faulty");
    user.write("own.txt", "一只独角兽");
    let hang = "faulty-selector --set fault=hang --set when=独角兽 --seconds 3 --input own.txt";
    assert_eq!(
        check(&user, hang, "failed").1,
        ["faulty-selector valid-nodes: on \"一只独角兽\" it did not finish within 3 seconds"]
    );

    user.write("cut.so", &std::fs::read(built("weiyi_search")).unwrap()[..9000]);
    let (code, failures) = check(&user, "cut.so", "failed");
    assert!(code == Some(1) && failures[0].starts_with(" abi-version: the library is truncated"));

    let (code, skipped) = check(&user, "command-selector", "skipped");
    assert!(code == Some(0) && skipped[0].contains("it needs options"));
    user.run("engine check beam --set widht=1", "").refused(&["did you mean `width`?"]);
    user.run("engine check gone.so", "").refused(&["there is no such file"]);
}

#[test]
fn a_new_crate_refers_to_nothing_outside_itself_and_replaces_nothing() {
    let user = User::new();
    assert!(
        user.run("engine new Dates_2 --kind recognizer", "")
            .quiet()
            .contains(&library_name("Dates_2"))
    );
    let read = |name: &str| std::fs::read_to_string(user.path("Dates_2").join(name)).unwrap();
    assert!(
        read("src/lib.rs").contains("recognizer \"Dates_2\"")
            && read("pipeline.toml").contains("use = \"Dates_2\"")
    );

    let mut cargo = std::process::Command::new(env!("CARGO"));
    let output = cargo
        .args(["tree", "--offline", "--prefix=none"])
        .current_dir(user.path("Dates_2"))
        .output()
        .unwrap();
    let tree = String::from_utf8(output.stdout).unwrap();
    let own: Vec<_> = tree.lines().filter(|line| line.starts_with("weiyi-")).collect();
    assert!(
        own.len() >= 5 && own.iter().all(|line| line.contains("Dates_2/weiyi-sdk/")),
        "{:?}",
        String::from_utf8(output.stderr)
    );

    user.run("engine new Dates_2 --kind selector", "").refused(&["exists already"]);
    user.run("engine new lexer --kind recognizer", "").refused(&["try `my-lexer`"]);
    for name in ["../up", "2nd", "词典", "test", "weiyi_engine"] {
        assert_eq!(
            user.run(&format!("engine new {name} --kind selector"), "").code,
            Some(2),
            "{name}"
        );
    }
}

#[test]
fn the_guides_code_is_cut_from_the_examples() {
    let guide = include_str!("../../docs/guide.md");
    for (fence, source) in [
        ("```rust\n", include_str!("../../examples/rust/src/transferrer.rs")),
        ("```toml\n", include_str!("../../examples/rust/transferrer.toml")),
        ("```python\n", include_str!("../../examples/python/transferrer.py")),
    ] {
        let source =
            source.replace("my-transferrer", "my-terms").replace("LIBRARY", "libmy_terms.so");
        let blocks: Vec<_> =
            guide.split(fence).skip(1).filter_map(|rest| rest.split("```").next()).collect();
        assert!(!blocks.is_empty() && blocks.iter().all(|block| source.contains(block)), "{fence}");
    }
}
