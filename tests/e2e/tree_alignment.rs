//! `weiyi align-trees`.

use crate::user::User;
use serde_json::{Value, json};

const CHINESE: &str = "(S (NP (a 新) (n 文件)) (VP (v 取代) (NP (a 旧) (n 文件))))\n";
const ENGLISH: &str =
    "( (S (NP-SBJ (JJ new) (NNS files))\n  (VP (VBP replace) (NP (JJ old) (NNS files)))) )\n";
const PHRASES: &str = "\
NP(新 文件) ⇔ NP(new files)
NP(旧 文件) ⇔ NP(old files)
VP(取代 旧 文件) ⇔ VP(replace old files)
S(新 文件 取代 旧 文件) ⇔ S(new files replace old files)

";

fn user_with_trees() -> User {
    let user = User::new();
    user.write("zh", CHINESE);
    user.write("en", ENGLISH);
    user.write("links", "0-0 1-1 1-4 2-2 3-3 4-1 4-4\n");
    user
}

#[test]
fn trees_choose_among_the_given_links() {
    let user = user_with_trees();
    assert_eq!(user.run("align-trees zh en --links links", "").quiet(), PHRASES);
    assert_eq!(user.run("align-trees zh en --links links --format links -o kept", "").quiet(), "");
    assert_eq!(std::fs::read_to_string(user.path("kept")).unwrap(), "0-0 1-1 2-2 3-3 4-4\n");
    let found = user.json("align-trees zh en --links links");
    assert_eq!(found["en"]["words"][2], "replace");
    assert_eq!(found["nodes"][2]["zh"], json!({ "label": "NP", "start": 0, "end": 2 }));
    assert_eq!(found["links"][4], json!([4, 4]));
}

#[test]
fn without_links_it_aligns_the_words_of_any_notation() {
    let user = user_with_trees();
    let rows = [
        ("new", "ADJ", 2, "amod"),
        ("files", "NOUN", 3, "nsubj"),
        ("replace", "VERB", 0, "root"),
        ("old", "ADJ", 5, "amod"),
        ("files", "NOUN", 3, "obj"),
    ];
    let row = |((word, tag, head, relation), id)| {
        format!("{id}\t{word}\t_\t{tag}\t_\t_\t{head}\t{relation}\t_\t_\n")
    };
    user.write("en.conllu", rows.into_iter().zip(1..).map(row).collect::<String>());
    assert_eq!(user.run("align-trees zh en.conllu", "").quiet(), PHRASES);
}

/// Table 5.1 of Liu Qun's thesis (汉英机器翻译若干关键技术研究, 2004).
#[test]
fn the_thesis_example_comes_back_with_its_phrases() {
    let user = User::new();
    let chinese = "dj_ZW:10(nsf:1|玻利维亚 vp_PO:9(v:2|举行 np_DZ:8(np_LH:7(n:3|总统 cc:4|与 n:5|国会) vn:6|选举)))";
    let english = "S:10(NNP:1|Bolivia VP:9(NNP:2|Holds NP:8(UCP:7(JJ:3|Presidential CC:4|and NNP:5|Parliament) NNS:6|Elections)))";
    user.write("zh", chinese);
    user.write("en", english);
    let links = "2:2/0.005786 3:3/0.03744 4:4/1 5:5/1 6:6/0.04684";
    let line = user.run("align-trees zh en --links - --thesis --format thesis", links).quiet();
    assert!(line.starts_with(&format!("{chinese}\t{english}\t2:2/0.005786 ")), "{line}");
    assert!(line.contains(" 7:7/1.556 ") && line.ends_with(" 9:9/3.615 10:10/3.977\n"), "{line}");
}

#[test]
fn gold_links_score_the_last_pairs_before_and_after() {
    let user = user_with_trees();
    user.write("gold", "1-1 2-2 3-3 4-4 5-5\n");
    let figures = user.json("align-trees zh en --links links --gold gold");
    assert_eq!(figures["before"]["precision"].as_f64().map(f64::round), Some(71.0));
    assert_eq!(figures["after"], json!({ "precision": 100.0, "recall": 100.0, "f": 100.0 }));
    assert_eq!(figures["phrases"], json!({ "count": 3, "precision": 100.0 }));
    let table = user.run("align-trees zh en --links links --gold gold", "").quiet();
    assert!(table.contains("Before      71.4       100.0   83.3\n"), "{table}");
}

#[test]
fn sentences_are_parsed_and_links_count_the_users_words() {
    let user = User::new();
    user.write("pairs.tsv", "She bought three books.\t她买了三本书。\n");
    let phrases = user.run("align-trees pairs.tsv", "").quiet();
    assert!(phrases.contains("NP(三 本 书) ⇔ NP(three books)\n"), "{phrases}");

    let lines = "我 喜 欢 音乐 ||| I like music\n\n她 |||\n";
    user.write("links", "0-0 1-1 2-1 3-2\n\n\n");
    assert_eq!(
        user.run("align-trees --links links --format links", lines).quiet(),
        "0-0 1-1 2-1 3-2\n\n\n"
    );
    let objects = user.run("align-trees --json", lines).quiet();
    let objects: Vec<Value> = objects.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(objects[0]["zh"]["words"], json!(["我", "喜欢", "音乐"]));
    assert_eq!(objects[1..], [Value::Null, Value::Null]);
}

#[test]
fn it_takes_what_parse_and_align_print_on_any_number_of_threads() {
    let user = User::new();
    user.write("zh", user.run("parse", "我们喜欢音乐\n他买书\n\n".repeat(20)).quiet());
    user.write("en", user.run("parse", "We like music\nHe buys books\nAlone\n".repeat(20)).quiet());
    let pairs = "我们 喜欢 音乐 ||| We like music\n他 买 书 ||| He buys books\n\n".repeat(20);
    let links = user.run("align --candidates 0.05", pairs).quiet();
    assert!(links.starts_with("0-0/"), "{links}");
    for threads in [1, 3] {
        let kept = user.run(
            &format!("align-trees zh en --links - --format links --threads {threads}"),
            &links,
        );
        assert_eq!(kept.quiet(), "0-0 1-1 2-2\n0-0 1-1 2-2\n\n".repeat(20));
    }
}

#[test]
fn a_mistake_is_named_with_its_place_and_cure() {
    let user = user_with_trees();
    user.write("pairs.tsv", "书\tbooks\n");
    for (arguments, input, parts) in [
        ("zh -", "(n a)\n(S (n b)\n", ["stdin:2", "lacks 1 `)`"]),
        ("zh -", "(n a)\n(n b)\n", ["zh has 1 trees", "stdin has 2"]),
        ("en zh", "", ["zh has the Chinese trees", "before en"]),
        ("zh", "", ["zh", "the trees of one language"]),
        ("zh en --links -", "0-0 1_1", ["stdin:1", "`1_1` is no link"]),
        ("zh en --links -", "0-5", ["stdin:1", "outside a pair of 5 and 5 words"]),
        ("zh en --links -", "0-0\n1-1", ["stdin", "2 lines for 1 pairs"]),
        ("zh en --gold -", "1-6", ["stdin:1", "outside its pair"]),
        ("zh en --links links -o links", "", ["links", "would replace the input"]),
        ("pairs.tsv --links links", "", ["--links", "count words"]),
        ("-", "书 ||| books\n书 books\n", ["stdin:2", "no ` ||| `"]),
    ] {
        user.run(&format!("align-trees {arguments}"), input).refused(&parts);
    }
}
