//! What the stock pipelines make of Chinese.

use crate::user::User;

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
            ("他买了三本书。", "He buy three book."),
            ("你是学生吗？我是老师。", "You are students? I am teacher."),
            ("他说：“谢谢！”", "He said: \"Thank you!\""),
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
            ("42亿美元", "4.2 billion US dollars"),
            ("两万三千人", "23,000 people"),
            ("十分重要", "Very important"),
            ("二十分钟", "20 minutes"),
            ("四川", "Sichuan"),
            ("三条鱼", "Three fish"),
            ("去了三次", "Go three times"),
            ("周五十点", "Friday 10 o'clock"),
            ("网上万能", "Online omnipotent"),
            ("2019万圣节", "2019 All Saints"),
            ("24支队伍", "24 ranks"),
            ("160万亩", "1.6 million mu"),
            ("5千米", "5 kilometer"),
        ],
    );
}

#[test]
fn protected_text_is_kept_once() {
    check(
        "",
        &[
            ("见https://example.com/a?b=1。", "See https://example.com/a?b=1."),
            ("{name}有%2$d个👍🏽", "{name} have %2$d 👍🏽"),
            ("<b>猫</b>和iPhone 15", "<b>Cat</b> and iPhone 15"),
            ("Ｈｅｌｌｏ", "Hello"),
            ("$h$有", "$h$have"),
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
            ("政治权利", "Political right"),
            ("T恤和A股", "T-shirt and A shares"),
        ],
    );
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
    assert_eq!(output, "zh-en: 3 passed, 0 failed\nzh-en-gloss: 1 passed, 0 failed\n");
}

#[test]
fn any_text_is_translated_without_a_fault_and_the_same_on_any_thread_count() {
    let pieces = [
        "我们", "發展", "的", "三", "万", "点", "年", "𠮷", "12", "３", ".", ",", "%", "。", "，",
        "“", "”", "\"", "（", "·", "—", " ", "\t", "|||", "<", ">", "{", "}", "\u{1}", "\u{E000}",
        "\u{301}", "☔", "T恤", "ok", " a@b.cn ", "http://",
    ];
    let mut rng = fastrand::Rng::with_seed(12);
    let mut line =
        || -> String { (0..rng.usize(..14)).map(|_| pieces[rng.usize(..pieces.len())]).collect() };
    let lines: Vec<_> = (0..2000).map(|_| line() + "好").collect();
    let user = User::new();
    let output = user.translate("--threads 1", &lines.join("\n"));
    assert_eq!(output, user.translate("--threads 3", &lines.join("\n")));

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
    let user = User::new();
    let line: serde_json::Value = serde_json::from_str(&user.translate("--json", "X射线")).unwrap();
    assert_eq!([&line["translation"], &line["words"][0]["recognizer"]], ["X ray", "protected"]);
}
