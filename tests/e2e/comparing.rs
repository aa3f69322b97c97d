//! `weiyi compare` and `weiyi ablate`, and the web pages.

use crate::user::User;
use serde_json::{Value, json};

const NOUNS: [(&str, &str); 4] = [("猫", "cat"), ("狗", "dog"), ("鸟", "bird"), ("马", "horse")];

/// Twelve pairs that `words` gets right, and only with its `numbers`.
fn user() -> User {
    let user = User::new().and_words();
    let pair = |(chinese, english), (numeral, value)| {
        format!("{chinese}吃{numeral}鱼。\t{english} eat {value} fish.\n")
    };
    let numbers = [("三百四十二", 342), ("五百一十七", 517), ("九百二十六", 926)];
    user.write(
        "t.tsv",
        String::from_iter(NOUNS.iter().flat_map(|&noun| numbers.map(|number| pair(noun, number)))),
    );
    user
}

fn column(result: &Value, key: &str) -> Value {
    result["systems"].as_array().unwrap().iter().map(|system| system[key].clone()).collect()
}

#[test]
fn pipelines_overrides_and_files_stand_side_by_side_in_order() {
    let user = user();
    let pairs = std::fs::read_to_string(user.path("t.tsv")).unwrap();
    let sources: Vec<_> = pairs.lines().map(|pair| pair.split('\t').next().unwrap()).collect();
    user.write("same.txt", user.translate("-p words", &sources.join("\n")));

    let command = "compare words words:numbers.enabled=false same.txt --test t.tsv";
    let result = user.json(command);
    assert_eq!(
        column(&result, "name"),
        json!(["words", "words:numbers.enabled=false", "same.txt"])
    );
    assert_eq!(column(&result, "verdict"), json!([null, "worse", "undecided"]));
    assert_eq!(column(&result, "p_value"), json!([null, 1.0 / 1001.0, 1.0]));
    let (alone, [whole, worse, file]) =
        (user.json("score same.txt --ref t.tsv"), [0, 1, 2].map(|at| &result["systems"][at]));
    for metric in ["bleu", "chrf", "ter", "nist"] {
        assert!(
            whole[metric] == alone[metric]
                && file[metric] == alone[metric]
                && worse[metric] != alone[metric]
        );
        let [low, high] = [0, 1].map(|end| worse["intervals"][metric][end].as_f64().unwrap());
        assert!((low - 1e-3..high + 1e-3).contains(&worse[metric].as_f64().unwrap()), "{metric}");
    }
    let engines = whole["speed"]["engines"].as_array().unwrap();
    assert!(
        engines
            .iter()
            .any(|engine| engine["name"] == "numbers" && engine["seconds"].as_f64() > Some(0.0))
    );
    assert!(file["speed"].is_null());

    user.write("zh.txt", sources.join("\n"));
    let apart = user.json("compare words words:numbers.enabled=false --test zh.txt --ref t.tsv");
    assert_eq!(apart["systems"][1]["intervals"], worse["intervals"]);

    let intervals = |more: &str| column(&user.json(&format!("{command} {more}")), "intervals");
    assert_eq!(intervals("--threads 3"), intervals("--threads 1"));
    assert_ne!(intervals("--seed 1"), column(&result, "intervals"));
}

#[test]
fn only_a_significant_regression_fails_and_only_when_asked() {
    let user = user();
    let (good, bad) = ("words", "words:numbers.enabled=false");
    let run = |systems: String| user.run(&format!("compare {systems} --test t.tsv"), "");
    let report = run(format!("{good} {bad}")).quiet();
    assert!(
        report.contains("significantly worse") && report.contains("[numbers]  三百四十二: 342 → "),
        "{report}"
    );
    run(format!("{bad} {good} {good} --fail-on-regression --metrics ter")).quiet();
    run(format!("{good} {good} --fail-on-regression")).quiet();
    run(format!("{good} {bad} --fail-on-regression --resamples 9"))
        .warned(&["nothing can be significant"]);
    for metric in ["bleu", "ter"] {
        let outcome = run(format!("{good} {bad} --fail-on-regression --metrics {metric}"));
        outcome.refused(&["a regression", bad]);
        assert!(outcome.out.contains("significantly worse"));
    }
}

#[test]
fn each_difference_is_put_down_to_the_step_that_caused_it() {
    let user = User::new().and_words();
    user.install_built("weiyi_examples", "home/engines");
    user.write("t.tsv", "他从马上下来，看见仓库的颜色和红旗。\tOff the horse, he saw the repository's colour and Hongqi.");
    user.write(
        "all.toml",
        "extends = 'words'
         [[analysis]]\nuse = 'my-recognizer'\ntransfer = ['pinyin']\nweight = 20.0
         [[analysis]]\nuse = 'my-selector'
         [[transfer]]\nuse = 'my-transferrer'\nbefore = 'cedict'\nweight = 5.0
         [[generation]]\nuse = 'my-generator'",
    );
    let result = user.json("compare words all.toml --test t.tsv");
    let system = &result["systems"][1];
    let blame = |difference: &Value| {
        json!([difference["source"], difference["engine"], difference["inferred"]])
    };
    let differences: Value =
        system["gained"][0]["differences"].as_array().unwrap().iter().map(blame).collect();
    let expected = json!([
        ["马上", "my-selector", true],
        ["仓库", "my-transferrer", false],
        ["颜色", "my-generator", false],
        ["红旗", "my-recognizer", false],
    ]);
    assert_eq!(differences, expected);
    let causes = system["causes"].as_array().unwrap();
    assert!(
        causes.len() == 4 && causes.iter().all(|cause| cause["chrf"].as_f64() > Some(0.0)),
        "{causes:?}"
    );

    // What takes over from a step that was removed is not the cause.
    let result = user.json("compare all.toml all.toml:my-transferrer.enabled=false --test t.tsv");
    assert_eq!(blame(&result["systems"][1]["lost"][0]["differences"][0]), expected[1]);
}

#[test]
fn a_changed_option_or_setting_is_named_and_a_bystander_is_not() {
    let user = User::new().and_words();
    user.write("t.tsv", "十二\t12\n他说：“好。”\tHe said: “Good.”");
    let result = user
        .json("compare words:stop=first words:english-typography.curly-quotes=true --test t.tsv");
    let gained = result["systems"][1]["gained"].as_array().unwrap();
    let blame = |example: &Value| json!([example["line"], example["differences"][0]["engine"]]);
    assert_eq!(
        gained.iter().map(blame).collect::<Value>(),
        json!([[1, "stop"], [2, "english-typography"]])
    );
}

#[test]
fn moved_words_are_put_down_to_the_engine_that_ordered_their_phrase() {
    let user = User::with_plugin("samples");
    user.write("t.tsv", "鱼吃猫\tCat eat fish");
    user.write(
        "p.toml",
        "extends = 'zh-en-gloss'\n[[analysis]]\nuse = 'sorter'\ntransfer = ['sorted']\nweight = 9",
    );
    let system = &user.json("compare zh-en-gloss p.toml --test t.tsv")["systems"][1];
    let gain = system["changes"]["chrf"]["difference"].as_f64().unwrap();
    let [cause] = &system["causes"].as_array().unwrap()[..] else { panic!("{system}") };
    assert!(gain > 0.0 && cause["engine"] == "sorted" && cause["chrf"] == gain, "{system}");
    assert_eq!(system["gained"][0]["differences"][0]["inferred"], false);
}

#[test]
fn a_failing_engine_is_named_and_counted() {
    let user = user();
    user.install("faulty", "home/engines");
    user.write(
        "p.toml",
        "extends = 'words'\n[[generation]]\nuse = 'faulty-generator'\noptions.when = '狗'",
    );
    let report = user.run("compare words p.toml --test t.tsv", "").warned(&[
        "t.tsv:4: ",
        "`faulty-generator`",
        "on 3 of",
    ]);
    assert!(report.contains("(failed on 3)"), "{report}");
    user.run("compare words p.toml --test t.tsv -q --fail-on-regression", "")
        .refused(&["fail more often"]);
}

#[test]
fn ablation_leaves_out_each_step_or_every_combination() {
    let user = user();
    let result = user.json("ablate words --test t.tsv");
    let names = column(&result, "name");
    let at = names.as_array().unwrap().iter().position(|name| name == "without numerals").unwrap();
    assert_eq!(
        result["variants"][at],
        json!({"without": ["numerals"], "also_without": ["numbers"]})
    );
    let compared = user.json("compare words words:numbers.enabled=false --test t.tsv");
    assert_eq!(result["systems"][at]["bleu"], compared["systems"][1]["bleu"]);

    let result = user.json("ablate words --test t.tsv --vary numbers,protected+lexer/pinyin");
    let unused = "protected+lexer/pinyin";
    assert_eq!(
        column(&result, "name"),
        json!([
            "words",
            "without numbers",
            format!("without {unused}"),
            format!("without numbers, {unused}")
        ])
    );
    let effect = |at: usize| result["effects"][at]["bleu"].as_f64().unwrap();
    let loss = compared["systems"][1]["changes"]["bleu"]["difference"].as_f64().unwrap();
    assert!((effect(0) + loss).abs() < 1e-9 && effect(1).abs() < 1e-9);
    user.run("ablate words --test t.tsv --vary nubmers", "").refused(&["did you mean `numbers`"]);
    user.run("ablate words --test t.tsv --vary numbers,numerals", "")
        .refused(&["do not vary apart"]);
}

#[test]
fn systems_that_cannot_be_compared_are_refused() {
    let user = user();
    for (arguments, expected) in [
        ("words gone.txt", "gone.txt: cannot read it"),
        ("words wrods", "did you mean `words`?"),
        ("words words:beam.widht=1", "did you mean `width`?"),
        ("words words:target=zh", "translates into zh, not en"),
        ("words words --html t.tsv", "would replace the input"),
    ] {
        user.run(&format!("compare {arguments} --test t.tsv"), "").refused(&[expected]);
    }
    assert_eq!(user.run("compare words --test t.tsv", "").code, Some(2));
}

#[test]
fn pages_stand_alone_and_keep_users_text_as_text() {
    let user = User::new();
    let hostile = "<script>alert(\"x\")</script>";
    user.write("t.tsv", format!("三百四十二只猫{hostile}\t342 cats {hostile}"));
    for (command, marks) in [
        (
            "compare zh-en-gloss zh-en --test t.tsv".to_owned(),
            ["<ins class=\"engine\"", "Change in BLEU"],
        ),
        ("ablate zh-en --test t.tsv".to_owned(), ["<del class=\"engine\"", "without numbers"]),
        (format!("explain 三百四十二只猫{hostile}"), ["class=\"chart\"", "Target tree"]),
    ] {
        assert!(!user.run(&format!("{command} --html page.html"), "").quiet().is_empty());
        let page = std::fs::read_to_string(user.path("page.html")).unwrap();
        for mark in marks.into_iter().chain(["<svg", "&lt;script&gt;alert(&quot;x"]) {
            assert!(page.contains(mark), "{command} lacks {mark}");
        }
        for mark in ["<script", "src=\"", "href=", "url(", "NaN"] {
            assert!(!page.contains(mark), "{command} has {mark}");
        }
    }
}
