//! `templates`, and its engines in the stock pipelines.

use crate::user::{User, built};
use serde_json::Value;
use std::fs;

const WRITTEN: &str = "\
# Labels may have any case, and a chain of them may be cut short.
vp(v(拟定) n:1) <=> vp(v(draw up) np(t(one's) n:1))
n(电脑) ⇔ n(gizmo)
V(修理) ⇔ V(tweak)
v(喜欢) ⇔ v(not like)
np(num(三) q(本) np:1) ⇔ np(t(some) np:1)
vp(adv(不) vp:1) ⇔ vp:1
";

fn user_with_templates() -> User {
    let user = User::new();
    user.write("my.templates", WRITTEN);
    user
}

/// The rules say "car" and "repair", and put an owner first.
fn corpus() -> String {
    let owners = [["老师", "teacher"], ["医生", "doctor"], ["司机", "driver"], ["学生", "student"]];
    let things =
        [["电脑", "computer"], ["桌子", "table"], ["房子", "house"], ["汽车", "automobile"]];
    let verbs = [["修理", "tweaked"], ["卖", "sold"], ["看见", "saw"]];
    let pair = |at: usize| {
        let [who, what, did] = [owners[at % 4], things[at / 4 % 4], verbs[at / 16]];
        format!(
            "我们{}{}的{}。\tWe {} the {} of the {}.\n",
            did[0], who[0], what[0], did[1], what[1], who[1]
        )
    };
    (0..48).map(pair).collect()
}

#[track_caller]
fn extract(user: &User, arguments: &str) -> String {
    let outcome = user.run(&format!("templates extract {arguments}"), "");
    assert!(outcome.code == Some(0) && outcome.err.contains("Extracted "), "{outcome:#?}");
    outcome.out
}

#[test]
fn a_written_template_wins_where_it_fits_and_loses_nothing() {
    let user = user_with_templates();
    user.write("terms.tsv", "电脑\tlaptop\n");
    let flags = "--set templates.files=my.templates";
    for (input, expected) in [
        ("我们拟定计划。", "We draw up one's plan."),
        ("他修理了三台電腦。", "He tweaked three gizmos."),
        ("他买了三本书。", "He bought three books."),
        ("我们喜欢音乐。", "We like music."),
        ("我们不买书。", &user.translate("", "我们不买书。")),
        (
            "他修理了<b>电脑</b>。",
            &user
                .translate("", "他修理了<b>电脑</b>。")
                .replace("repaired", "tweaked")
                .replace("computer", "gizmo"),
        ),
    ] {
        assert_eq!(user.translate(flags, input), expected);
    }
    assert!(
        user.translate(&format!("{flags} --glossary terms.tsv"), "他修理电脑。").contains("laptop")
    );

    user.write("memory.tsv", "请在周末以前把桌子送到我们的办公室。\tKindly get the table to our office by the weekend.\n");
    let repaired = user
        .translate(&format!("{flags} --memory memory.tsv"), "请在周末以前把电脑送到我们的办公室。");
    assert_eq!(repaired, "Kindly get the computer to our office by the weekend.");

    user.write(
        "zh.templates",
        encoding_rs::GB18030.encode("to zh\r\nN(computer) <=> n(计算器)\r\n").0,
    );
    let both = "--set templates.files=zh.templates,my.templates";
    assert_eq!(
        user.translate(both, "He bought a computer."),
        user.translate("", "He bought a computer.").replace("电脑", "计算器")
    );
    let other_way = user.run("translate --set templates.files=zh.templates", "我们喜欢音乐。");
    assert_eq!(other_way.warned(&["into English"]), "We like music.\n");
}

#[test]
fn origins_scores_and_explain_name_the_template() {
    let (user, input) = (user_with_templates(), "他修理了汽车。");
    let json = |flags: &str| -> Value {
        serde_json::from_str(&user.translate(&format!("{flags} --json --nbest 5"), input)).unwrap()
    };
    let flags = "--set templates.files=my.templates";
    let (stock, line) = (json(""), json(flags));
    let origin = |text: &str| {
        let word =
            line["words"].as_array().unwrap().iter().find(|word| word["text"] == text).unwrap();
        format!("{} {}", word["source"], word["engine"]).replace('"', "")
    };
    assert_eq!(["tweaked", "car"].map(origin), ["修理 templated", "汽车 core-dictionary"]);
    assert_eq!(line["nbest"][1]["translation"], stock["translation"]);
    let [scores, inherited] =
        [&line, &stock].map(|own| own["nbest"][0]["scores"].as_object().unwrap());
    assert!(inherited.iter().all(|(name, value)| scores[name] == *value), "{scores:?}");
    assert_eq!(scores["templates.written"], 1.0);
    assert_eq!(line, json(&format!("{flags} --set templates.isolate=true")));
    assert!(
        user.run(&format!("explain {input} {flags}"), "")
            .quiet()
            .contains("修理: V(修理) ⇔ V(tweak)")
    );
}

#[test]
fn extracted_templates_change_words_and_order_in_new_sentences() {
    let user = User::new();
    user.write("pairs.tsv", corpus());
    extract(&user, "pairs.tsv --to en -o en.templates --keep made --threads 3");
    let again = extract(&user, "made --to en --threads 1 --memory 1M");
    assert_eq!(
        again,
        fs::read_to_string(user.path("en.templates"))
            .unwrap()
            .replace("language-model en.templates.lm\n", "")
    );
    user.write("bare.templates", again);
    for file in ["en", "bare"] {
        let flags = format!("--set templates.files={file}.templates");
        assert_eq!(
            user.translate(&flags, "他修理了经理的汽车。"),
            "He tweaked the automobile of the manager."
        );
        let listed = user.translate(&format!("{flags} --nbest 4"), "他修理了经理的汽车。");
        assert!(
            listed.lines().count() == 4
                && listed.lines().next().unwrap().contains("the automobile of"),
            "{listed}"
        );
    }
    extract(&user, "made --to zh -o zh.templates");
    assert!(
        user.translate("--set templates.files=zh.templates", "He tweaked the house.")
            .contains("修理")
    );

    let shown = user.run("templates show en.templates --word 汽車 --label n --top 1", "").quiet();
    assert!(
        shown.starts_with("N(汽车) ⇔ ") && shown.contains("(automobile) count=12 of=12"),
        "{shown}"
    );
    let tables = user.json("templates show en.templates --statistics");
    let sum = |table: &str| {
        tables[table]
            .as_array()
            .unwrap()
            .iter()
            .map(|row| row["phrases"].as_u64().unwrap())
            .sum::<u64>()
    };
    assert!(sum("lengths") > 0 && sum("frequencies") == 2 * sum("lengths"), "{tables}");

    let library = built("weiyi_templates");
    for engine in ["templates --set files=en.templates", &library.display().to_string()] {
        let report = user.run(&format!("engine check --seconds 300 {engine}"), "").quiet();
        assert!(report.ends_with(" ok, 0 failed, 0 skipped\n"), "{report}");
    }
}

#[test]
fn trees_and_links_come_from_files() {
    let user = User::new();
    user.write("zh.trees", "(VP (VV 买) (NP (JJ 新) (NN 书)))\n");
    user.write("en.trees", "(VP (VB buy)\n  (NP (JJ new) (NNS books)))\n");
    user.write("links", "0-0 1-1 2-2\n");
    let flags = "--trees zh.trees en.trees --links links --minimal --min-frequency 1";
    let text = extract(&user, &format!("{flags} --to zh"));
    assert!(text.contains("VP(VB:1 NP:2) ⇔ VP(VV:1 NP:2) count=1 of=1\n"), "{text}");
    assert_eq!(text.matches('⇔').count(), 5);
    assert_eq!(extract(&user, &format!("{flags} --to en --max-length 2")).matches('⇔').count(), 3);

    user.write("links", "0-0 1-3\n");
    user.run(&format!("templates extract {flags} --to en"), "").refused(&["links:1", "1-3"]);
    user.run("templates extract --trees en.trees zh.trees --to en", "")
        .refused(&["name it before"]);
}

#[test]
fn a_mistake_is_reported_by_line_and_column() {
    let user = User::new();
    user.write("my.templates", "n(书) ⇔ n(book)\nnp(a:1 n:2 ⇔ np(a:1 n:2)\n");
    for command in ["translate --set templates.files=my.templates", "templates show my.templates"] {
        user.run(command, "书").refused(&["my.templates:2:3", "not closed"]);
    }
    user.write("my.templates", "language-model gone.lm\n");
    user.run("translate --set templates.files=my.templates", "书").refused(&["gone.lm"]);
    user.write("empty.tsv", "");
    assert!(
        user.run("templates extract empty.tsv --to en -o out", "").err.contains("no usable pair")
    );
    assert!(!user.path("out").exists());
}
