//! `weiyi score`, and how it and `compare` line files up.

use crate::user::User;

const REFERENCE: &str = "The cat sat on the mat.\nIt is raining in the north today.\n";
const OUTPUT: &str = "The cat sat on a mat.\nIt rains in the north today.\n";
const PAIRS: &str =
    "猫坐在垫子上。\tThe cat sat on the mat.\n今天北方下雨。\tIt is raining in the north today.\n";

fn user() -> User {
    let user = User::new();
    for (name, text) in
        [("ref", REFERENCE), ("out.txt", OUTPUT), ("pairs.tsv", PAIRS), ("empty", "")]
    {
        user.write(name, text);
    }
    user
}

#[test]
fn every_way_of_giving_the_files_scores_the_same() {
    let user = user();
    let expected = user.json("score out.txt --ref ref --to en");
    for (key, value) in [("bleu", "53.27"), ("chrf", "65.90"), ("ter", "23.08"), ("nist", "3.15")] {
        assert_eq!(format!("{:.2}", expected[key].as_f64().unwrap()), value);
    }

    user.write("windows", format!("\u{FEFF}{}\r\n\r\n", OUTPUT.replace('\n', "\r\n")));
    user.write("headed.tsv", format!("zh\ten\n\n{PAIRS}"));
    user.write("headed.txt", format!("Zh\n\n{OUTPUT}"));
    user.write("out.csv", OUTPUT.replace("The cat sat on a mat.", "\"The cat sat on a mat.\""));
    user.write("out.tsv", PAIRS.replace("the mat", "a mat").replace("is raining", "rains"));
    for files in [
        "out.csv --ref ref",
        "out.tsv --ref pairs.tsv --to en",
        "windows --ref ref",
        "out.txt --ref pairs.tsv",
        "out.txt --ref headed.tsv",
        "headed.txt --ref headed.tsv",
    ] {
        assert_eq!(user.json(&format!("score {files}")), expected, "{files}");
    }
    let table = user.run("score - --ref ref", OUTPUT).quiet();
    assert!(
        table.contains("53.27  nrefs:1|case:mixed|eff:no|tok:13a|smooth:exp|version:weiyi-"),
        "{table}"
    );
}

#[test]
fn a_second_reference_counts_and_the_script_chooses_the_tokeniser() {
    let user = user();
    let both = user.json("score out.txt --ref ref --ref out.txt");
    assert_eq!((both["chrf"].as_f64(), both["ter"].as_f64()), (Some(100.0), Some(0.0)));

    user.write("zh.txt", "猫坐在垫子上。\n今天北方下雨。\n");
    let chinese = user.json("score zh.txt --ref zh.txt");
    assert_eq!(chinese["bleu"], 100.0);
    assert!(chinese["signatures"]["bleu"].as_str().unwrap().contains("tok:zh"));
    user.run("score zh.txt --ref zh.txt --to en", "").warned(&["does not look like en"]);
}

#[test]
fn what_could_be_misread_is_refused() {
    let user = user();
    user.write("half.txt", "The cat sat on the mat.\n今天北方下雨。\n");
    user.run("score half.txt --ref pairs.tsv", "").refused(&["half.txt: it mixes", "--to"]);
    user.write("source.txt", "猫坐在垫子上。\n今天北方下雨。\n");
    user.run("score source.txt --ref pairs.tsv", "").warned(&["perhaps the source"]);
    user.write("excel.txt", PAIRS.replace("The cat sat on the mat.", "\"The \"\"cat\"\" sat.\""));
    user.run("score out.txt --ref excel.txt", "").warned(&["excel.txt:1: this looks quoted"]);
    user.write("reversed.tsv", PAIRS.lines().rev().collect::<Vec<_>>().join("\n"));
    user.run("score out.txt --ref pairs.tsv --ref reversed.tsv", "")
        .refused(&["reversed.tsv:1: its source"]);
}

#[test]
fn unequal_or_empty_files_get_both_counts() {
    let user = user();
    user.write("long.txt", format!("{OUTPUT}One more.\n"));
    user.write("padded.tsv", format!("{PAIRS}\n"));
    user.write("headed.tsv", format!("zh\ten\n{PAIRS}"));
    user.write("shifted.txt", "Zh\nThe cat sat.\n\n");
    for (command, counts) in [
        ("score long.txt --ref padded.tsv", ["long.txt has 3 lines", "padded.tsv has 2 pairs"]),
        (
            "score shifted.txt --ref headed.tsv",
            ["3 lines, which can be lined up in two ways", "2 pairs"],
        ),
        ("score long.txt --ref ref", ["long.txt has 3 lines", "ref has 2 lines"]),
        ("score out.txt --ref long.txt", ["out.txt has 2 lines", "long.txt has 3 lines"]),
        ("score out.txt --ref ref --ref long.txt", ["long.txt has 3 lines", "ref has 2 lines"]),
        ("score empty --ref ref", ["empty has 0 lines", "ref has 2 lines"]),
        ("score out.txt --ref empty", ["empty has 0 segments", "out.txt has 2 lines"]),
        (
            "compare zh-en long.txt --test pairs.tsv",
            ["long.txt has 3 lines", "pairs.tsv has 2 pairs"],
        ),
        ("compare zh-en out.txt --test empty", ["empty has 0 segments", "out.txt has 2 lines"]),
        ("ablate zh-en --test empty", ["empty has 0 segments", "0 lines"]),
    ] {
        user.run(command, "").refused(&counts);
    }
}
