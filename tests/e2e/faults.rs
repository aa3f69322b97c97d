//! An engine that fails is named, and the sentence is still translated.

use crate::user::{Outcome, User};

const INPUT: &str = "我们喜欢音乐。";
const EXPECTED: &str = "We like music.\n";

fn run(user: &User, kind: &str, options: &str, input: &str) -> Outcome {
    let step = match kind {
        "recognizer" => "[[analysis]]\ntransfer = ['copy']",
        "selector" => "[[analysis]]",
        "transferrer" => {
            "[[analysis]]\nname = 'lexer'\ntransfer = ['bad', 'core-dictionary', 'cedict', 'copy']\n[[transfer]]"
        }
        _ => "[[generation]]",
    };
    user.write("p.toml", format!("extends = 'zh-en'\n{step}\nname = 'bad'\nuse = 'faulty-{kind}'\noptions = {{ {options} }}"));
    user.run("translate -p p.toml", input)
}

#[test]
fn a_panic_or_an_error_in_any_kind_costs_only_that_engines_work() {
    let user = User::with_plugin("faulty");
    for kind in ["recognizer", "selector", "transferrer", "generator"] {
        for (fault, cause) in [
            ("panic", "lib.rs:"),
            ("panic", ": on purpose"),
            ("unprintable", "while describing an error"),
            ("error", "cannot go on: the disk is on fire"),
        ] {
            let outcome = run(&user, kind, &format!("fault = '{fault}'"), INPUT);
            assert_eq!(
                outcome.warned(&["stdin:1: the engine `bad` failed", cause]),
                EXPECTED,
                "{kind}"
            );
        }
    }
}

#[test]
#[cfg(unix)]
fn what_an_engine_prints_stays_out_of_the_translation() {
    let outcome = run(&User::with_plugin("faulty"), "selector", "fault = 'print'", INPUT);
    assert!(outcome.out == EXPECTED && outcome.err.starts_with("a remark\n"), "{outcome:?}");
}

#[test]
fn impossible_nodes_are_refused() {
    let user = User::with_plugin("faulty");
    for (kind, fault, cause) in [
        ("recognizer", "outside", "outside the sentence (0..7)"),
        ("recognizer", "empty", "its span 1..1 is empty"),
        ("recognizer", "child", "its child at 0..7 is out of order or outside"),
        ("recognizer", "score", "not a finite number"),
        ("recognizer", "deep", "more than 500 levels deep"),
        ("recognizer", "endless", "limit"),
        ("transferrer", "newline", "holds a line break"),
        ("transferrer", "doubling", "its tree has more than"),
    ] {
        let outcome = run(&user, kind, &format!("fault = '{fault}'"), INPUT);
        assert_eq!(
            outcome.warned(&["`bad` failed: made an impossible node", cause]),
            EXPECTED,
            "{fault}"
        );
    }
}

#[test]
fn a_transferrer_that_asks_for_its_own_node_gets_nothing() {
    assert_eq!(
        run(&User::with_plugin("faulty"), "transferrer", "fault = 'itself'", INPUT).quiet(),
        EXPECTED
    );
}

#[test]
fn no_engine_can_lose_protected_text() {
    let user = User::with_plugin("faulty").and_words();
    let lost = ["`bad` failed: lost the protected text \"a@b.cn\""];
    assert_eq!(
        run(&user, "generator", "fault = 'quietly'", "音乐 a@b.cn").warned(&lost),
        "Music a@b.cn\n"
    );

    let overrides =
        "--set protected.transfer=faulty-transferrer --set faulty-transferrer.fault=quietly";
    let outcome = user.run(&format!("translate -p words {overrides}"), "猫 a@b.cn");
    assert_eq!(
        outcome.warned(&["`faulty-transferrer` failed: lost the protected text"]),
        "Cat a@b.cn\n"
    );
}

#[test]
fn an_unsound_candidate_gives_way_to_the_next_one_or_the_next_transferrer() {
    let user = User::with_plugin("faulty").and_words();
    for (fault, cause) in [("quietly", "lost"), ("twice", "repeated"), ("best", "lost")] {
        let overrides = format!(
            "--set protected.transfer=faulty-transferrer,copy --set faulty-transferrer.fault={fault}"
        );
        let output = user
            .run(&format!("translate -p words --json {overrides}"), "猫%1")
            .warned(&[&format!("{cause} the protected text \"%1\"")]);
        let line: serde_json::Value = serde_json::from_str(&output).unwrap();
        assert_eq!(line["translation"], "Cat %1");
        assert_eq!(
            line["words"][1]["engine"],
            if fault == "best" { "faulty-transferrer" } else { "copy" }
        );
    }
}

#[test]
fn pruning_does_not_end_protection_and_a_generator_cannot_blank_a_sentence() {
    let user = User::with_plugin("faulty");
    assert_eq!(run(&user, "selector", "fault = 'quietly'", "ＡＢ").quiet(), "AB\n");
    assert_eq!(
        run(&user, "generator", "fault = 'silence'", INPUT).warned(&["left nothing"]),
        EXPECTED
    );
}

#[test]
fn asking_for_every_translation_gets_a_bounded_number() {
    let user = User::with_plugin("faulty");
    let step = "use = 'faulty-recognizer'\ntransfer = 'copy'\noptions.fault = 'greedy'\nafter = 'soft-fail'";
    user.write("p.toml", format!("extends = 'zh-en'\n[[analysis]]\n{step}"));
    user.run("translate -p p.toml", "问题".repeat(30)).warned(&["got at most 2000"]);
}

#[test]
fn the_host_covers_for_the_splitter_and_for_soft_fail() {
    let user = User::with_plugin("faulty");
    for step in ["sentences", "soft-fail"] {
        let outcome = user.run(&format!("translate --set {step}.use=faulty-recognizer"), INPUT);
        assert_eq!(outcome.warned(&[&format!("`{step}` failed")]), EXPECTED);
    }
}

#[test]
fn faults_are_reported_by_line_and_then_counted() {
    let user = User::with_plugin("faulty");
    let outcome = run(&user, "selector", "when = '狗'", &"猫\n狗\n".repeat(5));
    assert_eq!((outcome.code, &outcome.out), (Some(0), &"Cat\nDog\n".repeat(5)));
    let places: Vec<_> = outcome.err.lines().map(|line| line.split(": ").nth(1).unwrap()).collect();
    assert_eq!(places, ["stdin:2", "stdin:4", "stdin:6", "stdin"]);
    assert!(outcome.err.contains("`bad` failed on 5 lines in all"));
    assert!(
        user.run("translate -p p.toml --json", "狗")
            .out
            .contains(r#""faults":[{"engine":"bad","message":"panicked"#)
    );
}

#[test]
fn a_panic_at_start_is_an_error_and_one_at_the_end_a_warning() {
    let user = User::with_plugin("faulty");
    run(&user, "selector", "fault = 'start'", INPUT)
        .refused(&["p.toml:4: `bad` cannot start: panicked", "cannot even start"]);
    assert_eq!(
        run(&user, "selector", "fault = 'drop'", INPUT).warned(&["cannot let go"]),
        EXPECTED
    );
}
