//! The rule-based system, construction by construction, and what users add to it.

use crate::user::User;

/// Each line is a text, ` => ` and its translation.
#[track_caller]
fn check(arguments: &str, cases: &str) {
    let (input, expected): (Vec<_>, Vec<_>) =
        cases.lines().filter_map(|case| case.trim().split_once(" => ")).unzip();
    let output = User::new().translate(arguments, &input.join("\n"));
    assert_eq!(output.split('\n').collect::<Vec<_>>(), expected);
}

#[test]
fn every_stock_rule_parses_and_translates_its_examples() {
    for grammar in ["zh-en", "en-zh"] {
        let outcome = User::new().run(&format!("parse --examples {grammar}"), "");
        assert!(
            outcome.code == Some(0) && outcome.err.contains("rules passed"),
            "{}{}",
            outcome.out,
            outcome.err
        );
    }
}

#[test]
fn tense_comes_from_time_words_and_aspect() {
    check(
        "--to en",
        "
        她昨天去了医院。 => She went to the hospital yesterday.
        她明天去医院。 => She will go to the hospital tomorrow.
        她每天去医院。 => She goes to the hospital every day.
        他们已经离开了。 => They have left.
        孩子们正在唱歌。 => Children are singing.
        我们没有看见他。 => We didn't see him.
        他说他很累。 => He said he was tired.",
    );
}

#[test]
fn nouns_get_their_number_and_article() {
    check(
        "--to en",
        "
        我看见了两只老鼠。 => I saw two mice.
        这些城市很古老。 => These cities are ancient.
        她是一个诚实的人。 => She's an honest person.
        他等了一个小时。 => He waited for an hour.
        我们需要更多信息。 => We need more information.
        他举起了手。 => He raised his hands.",
    );
}

#[test]
fn questions_move_their_words() {
    check(
        "--to en",
        "
        她为什么哭了？ => Why did she cry?
        你们在找什么？ => What are you looking for?
        谁打开了窗户？ => Who opened the window?
        你觉得他想买什么？ => What do you think he wants to buy?
        你想喝什么吗？ => Do you want to drink anything?
        我不知道她住在哪里。 => I don't know where she lives.",
    );
}

#[test]
fn phrases_take_their_slots_and_let_adverbs_in() {
    check(
        "--to en",
        "
        她对历史不感兴趣。 => She has no interest in history.
        这项政策对农业产生了重大影响。 => This policy had a major impact on agriculture.
        他们向灾区提供了食品。 => They provided food to the disaster area.
        别生我的气。 => Don't be angry with me.
        在汤姆的帮助下，他找到了工作。 => With the help of Tom, he found a job.",
    );
    check(
        "--to zh",
        "
        She turned the radio off. => 她关掉了收音机。
        We took the cost into account. => 我们考虑到了成本。
        They gave up. => 他们放弃了。",
    );
}

#[test]
fn values_survive_inside_sentences() {
    check(
        "--to en",
        "
        这条铁路耗资82亿元。 => This railway costs 8.2 billion yuan.
        债务达到四万七千亿元。 => Debt reached 4.7 trillion yuan.
        这台电脑八千五。 => This computer is 8,500.
        图书馆有407213本书。 => There are 407213 books in the library.
        产量下降了百分之七点二。 => Production fell by 7.2%.
        比赛于二〇一九年六月八日开始。 => The game started on June 8, 2019.
        她买了２５个鸡蛋。 => She bought 25 eggs.
        比赛9点开始，18:45结束。 => The game started at 9 o'clock and ended at 18:45.",
    );
    check(
        "--to zh",
        "
        The province has 7.5 million farmers. => 该省有750万农民。
        Sales fell by 12% in March 2021. => 销售额在2021年3月下降了12%。",
    );
}

#[test]
fn names_are_spelt_and_never_translated() {
    check("--to en", "
        曾七安是我们的医生。 => Zeng Qi'an is our doctor.
        欧阳文秀住在重庆。 => Ouyang Wenxiu lives in Chongqing.
        蓝杉物流（宁波）有限公司发布了报告。 => Lanshan Logistics (Ningbo) Co., Ltd. released the report.
        约翰·史密斯访问了中国。 => John Smith visited China.
        老王在上海工作。 => Lao Wang works in Shanghai.");
}

#[test]
fn what_is_not_chinese_or_english_passes_once() {
    check(
        "--to en",
        "
        他們昨天去了圖書館。 => They went to the library yesterday.
        请把HDMI线给我。 => Please give the HDMI cable to me.
        我们赢了🎉 => We won 🎉
        {name}删除了%d个文件。 => {name} deleted %d files.
        不知道 => I don't know
        他有not。 => He has not.
        晚上好！你累吗？ => Good evening! Are you tired?",
    );
    check(
        "--to zh",
        "
        They planted Quercus robur there. => 他们在那里种植了Quercus robur。
        Send the file to wu@example.com. => 把文件发送给wu@example.com。
        {name} opened %1$s. => {name}打开了%1$s。
        Is he busy? Come here. => 他忙吗？来这里。",
    );
    check(
        "--to zh-Hant",
        "His hair is black, and he works hard. => 他的頭髮是黑色的，他努力工作。",
    );
}

#[test]
fn chinese_gets_measure_words_aspect_and_negation() {
    check(
        "--to zh",
        "
        She bought two cars and a horse. => 她买了两辆车和一匹马。
        I have never seen this film. => 我从未看过这部电影。
        He does not drink coffee. => 他不喝咖啡。
        He did not find the key. => 他没有找到钥匙。
        The students in this school study music every day. => 这所学校的学生每天学习音乐。
        Where do you live? => 你住在哪里？",
    );
}

#[test]
fn the_selectors_overrule_a_close_parse() {
    let user = User::new();
    let cases = [
        ("verb-noun-noun", "他反对提高价格的计划。", "He opposes the plan to raise prices."),
        ("attachment", "They discussed the impact on prices.", "他们讨论了对价格的影响。"),
    ];
    for (selector, text, translation) in cases {
        assert_eq!(user.translate("", text), translation);
        assert_ne!(user.translate(&format!("--set {selector}.enabled=false"), text), translation);
    }
}

#[test]
fn negation_keeps_its_scope() {
    check(
        "--to en",
        "
        我明天不去了。 => I won't go tomorrow.
        他没来上课。 => He didn't come to class.
        她不一定同意。 => She may not agree.
        千万不要告诉他。 => Don't tell him.
        我找不到我的护照。 => I can't find my passport.",
    );
}

#[test]
fn marks_stay_around_their_words() {
    check(
        "--to en",
        "
        我<b>不</b>认识他。 => I do <b>not</b> know him.
        我**昨天**在<i>北京</i>见到了他。 => I saw him in <i>Beijing</i> **yesterday**.
        <b>他在<i>北京</i>工作</b>。 => <b>He works in <i>Beijing</i></b>.
        - 不要关门 => - Don't close the door",
    );
    check(
        "--to zh",
        "
        I met <b>Tom</b> in <i>Paris</i>. => 我在<i>巴黎</i>见到了<b>汤姆</b>。
        ## Do **not** delete this file => ## **不要**删除这个文件",
    );
}

#[test]
fn terms_are_inflected_and_keep_their_grammar() {
    let user = User::new();
    user.write("terms.tsv", "如果\tin the event that\n部署\troll out\n工单\tticket\n");
    let output = user
        .translate("--glossary terms.tsv", "他昨天部署了两个系统。\n如果你有三个工单，请告诉我。");
    assert_eq!(
        output,
        "He rolled out two systems yesterday.\nIn the event that you have three tickets, please tell me."
    );
}

#[test]
fn parse_prints_a_tree_for_each_line() {
    let user = User::new();
    let tree = "(S (NP (PRON 我们)) (VP (VB (V 喜欢)) (NP (NB (N 音乐)))))";
    assert_eq!(
        user.run("parse", "我们喜欢音乐\n\nWe sing\n").quiet(),
        format!("{tree}\n\n(S (NP (PRON We)) (VP (V sing)))\n")
    );
    assert!(
        user.run("parse --rules --indent", "我们喜欢音乐")
            .quiet()
            .starts_with("(S:subject\n  (NP:pronoun (PRON 我们))\n")
    );
    let json: serde_json::Value =
        serde_json::from_str(&user.run("parse --json", "我们喜欢音乐").quiet()).unwrap();
    assert_eq!(json["trees"][0]["span"], serde_json::json!([0, 6]));
}

const MINE: &str = "extends = 'zh-en'
[[analysis]]
name = 'parser'
options.rules = ['my.rules']
[[analysis]]
name = 'user-words'
options.files = ['my.tsv']";

const RULE: &str = "rule hardly
  VP -> 压根儿 不 *VP
  weight 3
  transfer \"not\"[role=not] *VP \"in the least\"/d[role=adverb, position=end]
  example 我压根儿不喜欢音乐。 => I don't like music in the least.
";

#[test]
fn a_pipeline_adds_rules_and_words() {
    let user = User::new();
    user.write("mine.toml", MINE);
    user.write("my.rules", RULE);
    user.write("my.tsv", "音乐\tn\tmusic\tmass\n刷{X}的屏\tv\tflood {X's} feed\n云杉\tn\tspruce\n");
    assert_eq!(
        user.translate("-p mine.toml", "他刷了我的屏。\n我买了两棵云杉。"),
        "He flooded my feed.\nI bought two spruces."
    );
    assert_eq!(user.run("parse --examples my.rules -p mine.toml -q", "").quiet(), "");

    user.write("my.rules", RULE.replace("the least.", "the slightest."));
    let failed = user.run("parse --examples my.rules", "");
    assert!(
        failed.code == Some(1)
            && failed.out.starts_with("my.rules:5: 我压根儿不喜欢音乐。 should give"),
        "{failed:?}"
    );
}

#[test]
fn a_mistake_in_either_is_reported_by_file_and_line() {
    let user = User::new();
    user.write("mine.toml", MINE);
    user.write("my.tsv", "");
    user.write("my.rules", RULE.replace("*VP\n", "*VQ\n"));
    user.run("translate -p mine.toml", "好").refused(&["my.rules:2: there is no category `VQ`"]);
    user.write("my.rules", RULE);
    user.write("my.tsv", "# mine\n云杉\tspruce\n");
    user.run("translate -p mine.toml", "好").refused(&["my.tsv:2: this has 2 columns"]);
}

#[test]
fn a_sentence_of_any_length_is_parsed_without_a_fault() {
    let user = User::new();
    for (to, word, translation) in [("en", "猫的", "cat"), ("zh", "the cat of ", "猫")] {
        let output = user.translate(&format!("--to {to}"), &word.repeat(500));
        assert_eq!(output.to_lowercase().matches(translation).count(), 500);
    }
}
