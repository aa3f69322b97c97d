//! What the stock pipelines make of text.

use crate::user::User;
use serde_json::Value;

#[track_caller]
fn check(arguments: &str, cases: &[(&str, &str)]) {
    let input: Vec<_> = cases.iter().map(|case| case.0).collect();
    let output = User::new().translate(arguments, &input.join("\n"));
    assert_eq!(
        output.split('\n').collect::<Vec<_>>(),
        cases.iter().map(|case| case.1).collect::<Vec<_>>()
    );
}

#[test]
fn sentences() {
    check(
        "",
        &[
            ("他买了三本书。", "He bought three books."),
            ("你是学生吗？我是老师。", "Are you a student? I'm a teacher."),
            ("他说：“谢谢！”", "He said, \"Thank you!\""),
            ("我們喜歡音乐。", "We like music."),
            ("……", "..."),
            ("啊", "Ah"),
        ],
    );
}

#[test]
fn numbers_compete_with_words() {
    check(
        "",
        &[
            ("42亿美元", "$4.2 billion"),
            ("两万三千人", "23,000 people"),
            ("十分重要", "Very important"),
            ("二十分钟", "20 minutes"),
            ("四川", "Sichuan"),
            ("三条鱼", "Three fish"),
            ("三次", "Three times"),
            ("周五十点", "Friday at 10 o'clock"),
            ("24支队伍", "24 teams"),
            ("160万亩", "1.6 million mu"),
            ("5千米", "5 kilometers"),
        ],
    );
    // Here 万 starts a word, and multiplies nothing.
    let user = User::new();
    for (text, word) in [("网上万能", "万能"), ("2019万圣节", "万圣节")] {
        let line: Value = serde_json::from_str(&user.translate("--json", text)).unwrap();
        assert!(line["words"].as_array().unwrap().iter().any(|w| w["source"] == word), "{line}");
    }
}

#[test]
fn protected_text_is_kept_once() {
    check(
        "",
        &[
            ("见https://example.com/a?b=1。", "See https://example.com/a?b=1."),
            ("{name}有%2$d个👍🏽", "{name} has %2$d 👍🏽"),
            ("我们喜欢<b>音乐</b>。", "We like <b>music</b>."),
            ("我们喜欢iPhone 15。", "We like iPhone 15."),
            ("Ｈｅｌｌｏ", "Hello"),
            ("$h$有", "$h$has"),
            ("Plain English stays (as it is), really.", "Plain English stays (as it is), really."),
        ],
    );
}

#[test]
fn words_that_no_dictionary_has() {
    check(
        "",
        &[
            ("李文秀", "Li Wenxiu"),
            ("政治权利", "Political rights"),
            ("T恤和A股", "T-shirt and A shares"),
        ],
    );
}

#[test]
fn a_measure_word_that_counts_nothing_is_not_dropped() {
    let output = User::new().translate("", "（名）\n（件）\n“个”");
    assert!(output.lines().all(|line| line.contains(char::is_alphabetic)), "{output}");
}

#[test]
fn the_gloss_baseline_uses_cedict_alone() {
    check(
        "-p zh-en-gloss",
        &[("图书馆有12本书。", "Library have 12 root book."), ("集团公司", "Group company")],
    );
}

#[test]
fn the_stock_pipelines_pass_their_own_tests() {
    let output = User::new().run("pipeline test", "").quiet();
    let passed = output.lines().filter(|line| line.ends_with(" passed, 0 failed"));
    let names: Vec<_> = passed.filter_map(|line| line.split(':').next()).collect();
    assert_eq!(names, ["en-zh", "en-zh-Hant", "zh-en", "zh-en-gloss"], "{output}");
}

#[test]
fn any_chinese_is_translated_without_a_fault_and_the_same_on_any_thread_count() {
    let words = [
        "我们", "發展", "的", "三", "万", "点", "年", "T恤", "ok", "是", "不", "了", "把", "被",
        "在", "和", "个", "吗", "买", "书", "说",
    ];
    check_random_text("en", &words, "好");
}

#[test]
fn any_english_is_translated_without_a_fault_and_the_same_on_any_thread_count() {
    let words = [
        "We ", "the ", "a ", "of ", "is ", "not ", "was ", "by ", "in ", "and ", "that ", "to ",
        "bought ", "books ", "said ", "three ", "million ", "May ", "Mr. ", "who ", "'s ", "n't ",
        "ok", "?", "$", "-", "發展",
    ];
    check_random_text("zh", &words, " good");
}

/// Translates lines that mix `words` with marks and oddities, and end in `last`.
fn check_random_text(target: &str, words: &[&str], last: &str) {
    let oddities = [
        "𠮷", "12", "３", ".", ",", "%", "。", "，", "“", "”", "\"", "（", "·", "—", " ", "\t",
        "|||", "<", ">", "{", "}", "\u{1}", "\u{E000}", "\u{301}", "☔", " a@b.cn ", "http://",
    ];
    let pieces = [words, &oddities].concat();
    let mut rng = fastrand::Rng::with_seed(12);
    let mut line =
        || -> String { (0..rng.usize(..14)).map(|_| pieces[rng.usize(..pieces.len())]).collect() };
    let lines: Vec<_> = (0..1000).map(|_| line() + last).collect();
    let user = User::new();
    let translate =
        |threads| user.translate(&format!("--to {target} --threads {threads}"), &lines.join("\n"));
    let output = translate(1);
    assert_eq!(output, translate(3));

    assert_eq!(output.split('\n').count(), lines.len());
    for (source, target) in lines.iter().zip(output.split('\n')) {
        for kept in ["\t", "|", "\u{1}", "\u{E000}", "☔", "a@b.cn", "http://"] {
            assert_eq!(
                source.matches(kept).count(),
                target.matches(kept).count(),
                "{source:?} gave {target:?}"
            );
        }
    }
}

#[test]
fn letters_stay_protected_in_a_word_that_only_pinyin_can_translate() {
    let user = User::new().and_words();
    let line: Value = serde_json::from_str(&user.translate("-p words --json", "X射线")).unwrap();
    assert_eq!([&line["translation"], &line["words"][0]["recognizer"]], ["X ray", "protected"]);
}
