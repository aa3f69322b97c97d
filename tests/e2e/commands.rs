//! What each command prints.

use crate::user::User;
use serde_json::{Value, json};

fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn json_gives_each_word_its_origin() {
    let line = parse(&User::new().and_words().translate("-p words --json", "𠀀 好。猫有3万个。"));
    assert_eq!(line["translation"], "He good. Cat have 30,000.");
    let words = line["words"].as_array().unwrap();
    assert_eq!(
        words[3],
        json!({
            "text": "Cat", "span": [9, 12], "source": "猫", "source_span": [4, 5],
            "recognizer": "lexer", "engine": "cedict", "edited_by": ["english-typography"],
        })
    );
    assert_eq!(
        [&words[5]["source"], &words[5]["recognizer"], &words[5]["engine"]],
        ["3万", "numbers", "numerals"]
    );
    assert_eq!([&words[6]["source"], &words[6]["text"]], ["个", ""]);
}

#[test]
fn the_score_is_the_weighted_sum_of_the_named_scores() {
    let weights =
        "--set lexer.weights.probability=0.5 --set cedict.weight=-2 --set numbers.weight=3";
    let arguments = format!("-p words --json --nbest 5 {weights}");
    let line = parse(&User::new().and_words().translate(&arguments, "猫有3万条鱼。"));
    for candidate in line["nbest"].as_array().unwrap() {
        let weigh = |(name, value): (&String, &Value)| {
            let weight = match name.as_str() {
                "lexer.probability" => 0.5,
                "cedict" => -2.0,
                "numbers" => 3.0,
                name => f64::from(u8::from(name.contains('.'))),
            };
            weight * value.as_f64().unwrap()
        };
        let sum: f64 = candidate["scores"].as_object().unwrap().iter().map(weigh).sum();
        assert!((sum - candidate["score"].as_f64().unwrap()).abs() < 1e-3, "{candidate}");
    }
}

#[test]
fn nbest_lists_are_distinct_ordered_and_led_by_the_plain_translation() {
    let user = User::new();
    let input = "他有问题。公司的收入增长了很多。\n\n猫";
    // The core dictionary has fewer senses to offer.
    for (pipeline, lengths) in [("zh-en-gloss", 4..=4), ("zh-en", 2..=4)] {
        let output = user.translate(&format!("-p {pipeline} --nbest 4"), input);
        let rows: Vec<Vec<_>> = output.lines().map(|row| row.split(" ||| ").collect()).collect();
        let lists: Vec<_> = rows.chunk_by(|a, b| a[0] == b[0]).collect();
        assert_eq!(
            lists.iter().map(|list| list[0][1]).collect::<Vec<_>>().join("\n"),
            user.translate(&format!("-p {pipeline}"), input)
        );
        assert_eq!(lists.iter().map(|list| list[0][0]).collect::<Vec<_>>(), ["0", "1", "2"]);

        let first = lists[0];
        let distinct = first.iter().map(|row| row[1]).collect::<std::collections::HashSet<_>>();
        assert!(distinct.len() == first.len() && lengths.contains(&first.len()), "{output}");
        assert!(first.iter().map(|row| -row[3].parse::<f64>().unwrap()).is_sorted());
    }
}

#[test]
fn a_weight_that_reverses_the_senses_does_so_for_any_length_of_list() {
    let user = User::new();
    let translate = |more: &str| user.translate(&format!("-p zh-en-gloss {more}"), "漏洞");
    let reversed = "--set cedict.weights.sense=-1";
    let best = translate(reversed);
    assert!(
        translate(&format!("{reversed} --nbest 9")).starts_with(&format!("0 ||| {best} |||"))
            && best != translate("")
    );
}

#[test]
fn explain_shows_the_chart_both_trees_and_the_words() {
    let user = User::new().and_words();
    let output = user.run("explain 研究生命35亿 -p words --set beam.width=1", "").quiet();
    let squeezed: Vec<_> =
        output.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    for expected in [
        "* 4-6 35亿 number numbers -1.0 3.5 billion",
        "└─ number 35亿 numbers value=\"3500000000\"",
        "└─ number 3.5 billion numerals number=\"plural\" value=\"3500000000\"",
        "Research 研究 lexer cedict english-typography",
        "Research life 3.5 billion",
    ] {
        assert!(squeezed.iter().any(|line| line == expected), "no {expected:?} in\n{output}");
    }
    assert!(
        squeezed
            .iter()
            .any(|line| line.starts_with("- 0-3 研究生") && line.ends_with("(pruned by beam)"))
    );

    let explained = parse(&user.run("explain 猫。狗。 -p words --json", "").quiet());
    assert_eq!(explained["sentences"][1]["target_tree"]["children"][0]["text"], "Dog");
}

#[test]
fn engines_describe_themselves() {
    let user = User::new();
    let shown = user.run("engine show beam", "").quiet();
    assert!(
        shown.starts_with(&format!("beam {} (selector)", env!("CARGO_PKG_VERSION"))),
        "{shown}"
    );
    assert!(
        shown.contains("width (a whole number from 0 up; default: 8)\n      How many nodes"),
        "{shown}"
    );
    user.run("engine show baem", "").refused(&["did you mean `beam`?"]);

    let engines = parse(&user.run("engine list --json", "").quiet());
    let listed = user.run("engine list", "").quiet();
    assert_eq!(listed.lines().count(), 1 + engines.as_array().unwrap().len());
    assert!(listed.lines().any(|row| row.starts_with("cedict ") && row.contains("transferrer")));
}

#[test]
fn wrong_usage_exits_with_two() {
    let user = User::new();
    for arguments in [
        "",
        "translte",
        "translate --threads 0",
        "translate --nbest 0",
        "translate --set width",
        "translate --encoding x",
    ] {
        let outcome = user.run(arguments, "");
        assert_eq!((outcome.code, outcome.out.as_str()), (Some(2), ""), "{arguments}");
    }
}

#[test]
fn the_target_language_must_fit_the_pipeline() {
    let user = User::new();
    assert_eq!(user.translate("--to en", "猫"), "Cat");
    user.run("translate --to zh -p zh-en", "").refused(&["`zh-en` translates into en, not zh"]);
    assert_eq!(user.translate("--to zh", "We like music."), "我们喜欢音乐。");
    assert_eq!(user.translate("--to zh-Hant", "We like music."), "我們喜歡音樂。");
}
