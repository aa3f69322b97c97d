//! `weiyi tune`, and the host's services that a trainer calls.

use crate::user::User;
use serde_json::Value;
use std::fs;

/// Each word has a usual translation, and a rarer one that the references prefer.
const MINE: &str = "\
# My own pipeline.
source = \"zh\"
target = \"en\"
stop = \"end\"

[[analysis]]
use = \"user-words\"
options = { files = [\"words.tsv\"] }
transfer = [\"entries\"]

[[analysis]]
use = \"soft-fail\"
transfer = [\"concatenate\"]

[[transfer]]
use = \"entries\"
weights = { sense = 0.5 }  # A guess.
";

const WORDS: [[&str; 3]; 6] = [
    ["猫", "cat", "kitten"],
    ["狗", "dog", "puppy"],
    ["马", "horse", "foal"],
    ["牛", "cow", "calf"],
    ["羊", "sheep", "lamb"],
    ["鸡", "hen", "chick"],
];

/// Has `model/mine.toml` and `dev.tsv`.
fn prepared(user: User) -> User {
    let rows = WORDS.map(|[word, usual, rare]| format!("{word}\tn\t{usual}|{rare}\n"));
    user.write("model/words.tsv", rows.concat());
    let pair = |first: usize| {
        let words = || WORDS.iter().cycle().skip(first).take(4 + first / 6);
        let (source, reference): (String, Vec<_>) = words().map(|word| (word[0], word[2])).unzip();
        format!("{source}\t{}\n", reference.join(" "))
    };
    user.write("dev.tsv", (0..12).map(pair).collect::<String>());
    user.write("model/mine.toml", MINE);
    user
}

fn read(user: &User, file: &str) -> String {
    fs::read_to_string(user.path(file)).unwrap()
}

#[test]
fn the_tuned_file_extends_the_pipeline_and_translates_as_reported() {
    let user = prepared(User::new());
    assert_eq!(user.translate("-p model/mine.toml", "猫狗"), "cat dog");
    fs::create_dir(user.path("out")).unwrap();
    for (method, metric, best) in [("mira", "bleu", 100.0), ("mert", "ter", 0.0)] {
        let flags = format!("--method {method} --metric {metric} --json");
        let run =
            user.run(&format!("tune model/mine.toml --dev dev.tsv -o out/t.toml {flags}"), "");
        assert!(run.err.contains("Start: ") && run.err.contains("Round 1: "), "{run:#?}");
        let summary: Value = serde_json::from_str(&run.out).unwrap();
        assert_eq!(summary["after"].as_f64().map(f64::round), Some(best), "{run:#?}");
        assert!(read(&user, "out/t.toml").contains("extends = \"../model/mine.toml\""));
        assert_eq!(user.translate("-p out/t.toml", "猫狗"), "kitten puppy");
    }
}

#[test]
fn in_place_only_weights_change_whatever_the_folder_and_the_threads() {
    let texts = [1, 3].map(|threads| {
        let user = prepared(User::new());
        let output = user.path("model/mine.toml");
        let mut command = user.command("-q tune model/mine.toml --dev dev.tsv --threads");
        assert!(command.arg(threads.to_string()).arg("-o").arg(output).status().unwrap().success());
        fs::rename(user.path("model"), user.path("moved")).unwrap();
        assert_eq!(user.translate("-p moved/mine.toml", "猫狗"), "kitten puppy");
        read(&user, "moved/mine.toml")
    });
    assert_eq!(texts[0], texts[1]);
    let others = |text: &str| {
        text.lines().filter(|line| !line.starts_with("weight")).collect::<Vec<_>>().join("\n")
    };
    assert!(others(&texts[0]).starts_with(&others(MINE)) && texts[0].contains("  # A guess."));
}

#[test]
fn overrides_are_kept() {
    let user = prepared(User::new());
    let tune = |set: &str| {
        user.run(&format!("-q tune model/mine.toml --dev dev.tsv -o t.toml --set {set}"), "")
            .quiet();
        read(&user, "t.toml")
    };
    // That is the best already, so nothing else changes.
    let table = "[[transfer]]\nuse = \"entries\"\nweights = { sense = -3.0 }\n";
    assert!(tune("entries.weights.sense=-3").ends_with(&format!("mine.toml\"\n\n{table}")));
    user.write("other.tsv", "猫\tn\tpuss\n");
    tune("user-words.files=other.tsv");
    assert!(user.run("pipeline show t.toml", "").quiet().contains("other.tsv"));
}

#[test]
fn mistakes_are_named_before_any_work() {
    let user = prepared(User::new());
    user.write("empty.tsv", "");
    user.write("child.toml", "extends = 'model/mine.toml'");
    for (arguments, parts) in [
        ("model/mine.toml --dev empty.tsv -o t.toml", ["empty.tsv", "empty"]),
        ("model/mine.toml --dev dev.tsv -o dev.tsv", ["dev.tsv", "replace the input"]),
        ("model/mine.toml --dev dev.tsv -o no/t.toml", ["no/t.toml", "folder"]),
        ("child.toml --dev dev.tsv -o model/mine.toml", ["child.toml", "extends this file"]),
        ("child.toml --dev dev.tsv -o child.toml --set stop=first", ["in place", "stop=first"]),
    ] {
        user.run(&format!("tune {arguments}"), "").refused(&parts);
    }
    assert_eq!(user.run("tune zh-en --dev dev.tsv -o t.toml --metric nist", "").code, Some(2));
    assert!(!user.path("t.toml").exists() && read(&user, "model/mine.toml") == MINE);
}

#[test]
fn a_plugin_can_have_a_pipeline_tuned_and_a_command_run() {
    let user = prepared(User::with_plugin("samples"));
    assert_eq!(user.run("retune model/mine.toml dev.tsv chrf", "").quiet(), "chrF 100\n");
    assert_eq!(user.translate("-p model/mine.toml", "猫狗"), "kitten puppy");
    user.run("retune model/mine.toml dev.tsv blue", "").refused(&["`blue`", "bleu"]);

    assert_eq!(user.run("relay relay count a b", "").quiet(), "2\n");
    user.run("relay nothing", "").refused(&["no plugin has the command `nothing`"]);
    user.run("relay", "").refused(&["without end", "relay → relay"]);
}
