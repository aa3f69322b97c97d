//! `weiyi lm`.

use crate::user::User;
use std::fs;

const TEXT: &str = "猫 吃 鱼\n猫 喝 水\n\n狗 吃 肉\n狗 喝 水\n猫 吃 肉\n";
const TRIALS: &str = "猫 吃 肉\n肉 吃 猫\n\n猫 吃 月饼\n";

fn trained() -> User {
    let user = User::new();
    user.write("text", TEXT);
    user.run("lm train text -q -o model --order 3 --prune 0", "").quiet();
    user
}

#[test]
fn a_tiny_text_trains_and_says_that_smoothing_fell_back() {
    let outcome = User::new().run("lm train - -o model", TEXT);
    assert_eq!(outcome.code, Some(0));
    for part in ["warning: ", "5-grams, so smoothing falls back", "on 15 words in 5 sentences"] {
        assert!(outcome.err.contains(part), "{outcome:#?}");
    }
}

#[test]
fn each_line_is_scored_and_the_summary_gives_the_perplexity() {
    let outcome = trained().run("lm score model", TRIALS);
    let scores: Vec<f64> = outcome.out.lines().map(|score| score.parse().unwrap()).collect();
    assert_eq!(scores.len(), 4);
    let perplexity = 10_f64.powf(-scores.iter().sum::<f64>() / 13.0);
    let summary =
        format!("Perplexity {perplexity:.2} on 9 words in 4 sentences, with 1 unknown.\n");
    assert_eq!(outcome.err, summary);
    assert!(scores[1] < scores[3] && scores[3] < scores[0] && scores[0] < 0.0, "{scores:?}");
}

#[test]
fn encodings_streams_threads_and_memory_give_the_same_model() {
    let user = trained();
    let (first, second) = TEXT.split_at(TEXT.find('狗').unwrap());
    let wide = format!("\u{FEFF}{first}").replace('\n', "\r\n");
    user.write("wide", wide.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    user.run("lm train wide - -q -o other --order 3 --prune 0 --threads 3 --memory 1M", second)
        .quiet();
    assert_eq!(fs::read(user.path("other")).unwrap(), fs::read(user.path("model")).unwrap());
}

#[test]
fn arpa_goes_out_and_comes_back_unchanged() {
    let user = trained();
    let arpa = user.run("lm export model -q -o -", "").quiet();
    assert!(arpa.starts_with("\\data\\\nngram 1=10\nngram 2=12\n"), "{arpa}");
    user.run("lm export model -q -o model.arpa.gz", "").quiet();
    assert!(fs::read(user.path("model.arpa.gz")).unwrap().starts_with(b"\x1F\x8B"));
    user.run("lm import model.arpa.gz -q -o again", "").quiet();
    assert_eq!(fs::read(user.path("again")).unwrap(), fs::read(user.path("model")).unwrap());
    let scores = |model| user.run(&format!("lm score {model} -q"), TRIALS).quiet();
    assert_eq!(scores("model.arpa.gz"), scores("model"));
}

#[test]
fn mistakes_are_named_and_leave_no_file() {
    let user = trained();
    let mut damaged = fs::read(user.path("model")).unwrap();
    user.write("short", &damaged[..100]);
    damaged[40] ^= 1;
    user.write("damaged", damaged);
    user.write("bad.arpa", "\\data\\\nngram 1=1\n\\1-grams:\nlikely 猫\n");
    for (arguments, parts) in [
        ("score short", &["short", "truncated"][..]),
        ("export damaged -o new", &["damaged", "rebuild"]),
        ("score text", &["text", "ARPA"]),
        ("import bad.arpa -o new", &["bad.arpa:4", "`likely`"]),
        ("train - -o new", &["no words"]),
        ("train text missing -o new", &["missing", "cannot read"]),
        ("train text -o text", &["replace the input"]),
        ("train text -o -", &["regular file"]),
        ("train text -o nowhere/new", &["folder does not exist"]),
    ] {
        user.run(&format!("lm {arguments}"), "").refused(parts);
    }
    for flag in ["--order 7", "--prune 1,0", "--memory 500"] {
        assert_eq!(user.run(&format!("lm train text -o new {flag}"), "").code, Some(2), "{flag}");
    }
    assert!(!user.path("new").exists());
}
