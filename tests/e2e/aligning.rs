//! `weiyi align`.

use crate::user::User;

const PAIR: &str = "她 昨天 买 了 苹果 ||| She bought apples yesterday\n";
const LINKS: &str = "0-0 1-3 2-1 4-2\n";

#[test]
fn every_line_gets_a_line() {
    let input = format!("{PAIR}猫 |||\n||| cat\n\n貓 喝 牛奶\tcats drink milk\r\n");
    let (user, expected) = (User::new(), format!("{LINKS}\n\n\n0-0 1-1 2-2\n"));
    for flags in ["", "- --threads 3", "--method liu", "--method anchored"] {
        assert_eq!(user.run(&format!("align {flags}"), &input).quiet(), expected, "{flags}");
    }
    for method in ["model1", "hmm"] {
        let found = user.run(&format!("align --method {method} --symmetrise union"), &input);
        assert_eq!(found.quiet().lines().count(), 5);
    }
    assert_eq!(user.run("align", "").quiet(), "");
}

#[test]
fn the_last_lines_are_scored() {
    let user = User::new();
    user.write("pairs.txt", format!("猫 ||| cat\n{PAIR}"));
    user.write("gold.txt", "1-1 2-4 3-2 4-2 5p3\n");
    let table = user.run("align pairs.txt --gold gold.txt -o links.txt", "").quiet();
    assert_eq!(table, "Pairs  Precision  Recall  AER\n1      100.0      75.0    12.5\n");
    assert_eq!(std::fs::read_to_string(user.path("links.txt")).unwrap(), format!("0-0\n{LINKS}"));
    assert_eq!(user.json("align --links links.txt --gold gold.txt")["aer"], 12.5);
}

#[test]
fn another_aligner_s_directions_are_joined() {
    let user = User::new();
    user.write("forward", "0-0 0-1 3-3\n");
    user.write("reverse", "0-0 5-0\n");
    let join = |flags| user.run(&format!("align --links forward reverse {flags}"), "");
    assert_eq!(join("").quiet(), "0-0 0-1 3-3\n");
    assert_eq!(join("--symmetrise intersection").quiet(), "0-0\n");
    user.write("reverse", "");
    join("").refused(&["reverse", "ends before"]);
}

#[test]
fn liu_s_method_takes_files_and_reports_its_stages() {
    let user = User::new();
    user.write("words.csv", "word,translation\nsalute,vt. 向...致敬\nzorg,完人\nblick,旗手\n");
    user.write("cilin.txt", "Xa01A01= 完人 贤哲\n");
    user.write("pairs.txt", "红 旗 手们 向 贤哲 致敬 ||| blick saluted the zorg quux\n");
    let flags = "align pairs.txt --method liu --dictionary words.csv --thesaurus cilin.txt";
    assert_eq!(user.run(flags, "").quiet(), "1-0 2-0 3-1 4-3 5-1\n");
    let stages = &user.json(&format!("{flags} --stages --repaired words.txt"))["stages"]["chosen"];
    let kinds = ["dictionary", "thesaurus", "unaligned", "split translations", "repairs"];
    assert_eq!(kinds.map(|kind| stages[kind]["units"].as_u64().unwrap()), [2, 1, 1, 1, 1]);
    let repaired = std::fs::read_to_string(user.path("words.txt")).unwrap();
    assert_eq!(repaired, "红 旗手 们 向 贤哲 致敬\n");
}

#[test]
fn a_corpus_beyond_the_memory_is_aligned_in_parts() {
    let pair = |number| format!("{number} 猫 ||| cats {number}\n");
    let input: String = (100_000..170_000).map(pair).collect();
    assert!(User::new().run("align --memory 128M", input).quiet() == "0-1 1-0\n".repeat(70_000));
}

#[test]
fn mistakes_are_named() {
    let user = User::new();
    user.write("pairs.txt", PAIR);
    user.run("align", format!("{PAIR}猫 cat\n")).refused(&["stdin:2", " ||| "]);
    user.run("align pairs.txt -o pairs.txt", "").refused(&["would replace the input"]);
    user.run("align pairs.txt --stages", "").refused(&["--method liu"]);
    user.run("align pairs.txt -m liu --thesaurus pairs.txt", "").refused(&["pairs.txt:1", "Cilin"]);
    for (gold, message) in [("0-0", "count from 1"), ("9-1", "outside"), ("1-1\n1-1", "only 1")] {
        user.write("gold.txt", gold);
        user.run("align pairs.txt --gold gold.txt", "").refused(&["gold.txt", message]);
    }
    let unknown = user.run("align pairs.txt --method giza", "");
    assert!(unknown.code == Some(2) && unknown.err.contains("joint, liu"), "{unknown:?}");
}
