//! Locked, preferred and forbidden terms, against every kind of engine.

use crate::glossaries::assert_has;
use crate::training::{train, user_with_corpus};
use crate::user::User;

const HELPER: &str = include_str!("../../examples/python/weiyi_protocol.py");

/// Rows are apart by `;`, and cells by `|`.
fn translate(user: &User, rows: &str, flags: &str, input: &str) -> String {
    user.write("g.tsv", rows.replace(';', "\n").replace('|', "\t"));
    user.translate(&format!("--glossary g.tsv {flags}"), input)
}

#[track_caller]
fn assert_lacks(text: &str, parts: &[&str]) {
    let lower = text.to_lowercase();
    assert!(
        !parts.iter().any(|part| lower.contains(part)),
        "expected none of {parts:?} in {text:?}"
    );
}

#[test]
fn context_beats_a_preferred_term_and_never_a_locked_one() {
    let user = User::new();
    for (rows, input, preferred, locked) in [
        ("犬|dog", "The dog ate a hot dog.", &["犬吃", "热狗"][..], &["犬吃", "热犬"][..]),
        ("零件|part", "He took part in it. The part is small.", &["参加", "零件很小"], &["零件"]),
        (
            "记录|log|v",
            "我们记录了数据。这个记录很长。",
            &["logged", "record"],
            &["logged", "logs"],
        ),
        ("严重病（SBD）|SBD", "A bad disease (SBD).", &["病（SBD）"], &["（严重病（SBD））"]),
    ] {
        assert_has(&translate(&user, rows, "--set glossary.status=preferred", input), preferred);
        assert_has(&translate(&user, rows, "", input), locked);
    }
}

#[test]
fn preferred_translations_compete_and_the_bonus_has_a_weight() {
    let user = User::new();
    let rows =
        "部署|rollout|n|preferred;部署|roll out|v|preferred;马|nag|admitted;马|steed|preferred";
    assert_has(
        &translate(&user, rows, "", "我们部署了软件。这次部署很顺利。马很大。"),
        &["rolled out", "rollout", "steed"],
    );
    assert_has(
        &translate(&user, "部署|roll out|v|preferred", "", "我们用微信部署云盾。"),
        &["roll out"],
    );
    assert_has(
        &translate(&user, rows, "--set glossary.weights.preferred=-1", "马很大。"),
        &["horse"],
    );
}

#[test]
fn a_forbidden_translation_gives_way_to_the_next_sense() {
    let user = User::new();
    assert_has(&translate(&user, "买|buy|forbidden", "", "他昨天买了书。"), &["purchased"]);
    assert_has(&translate(&user, "电脑|computer|forbidden", "", "I have a computer."), &["计算机"]);
    // Another word may still be translated so, unless the row has no other side.
    assert_has(&translate(&user, "电脑|computer|forbidden", "", "计算机很贵。"), &["omputer"]);
    assert_lacks(
        &translate(&user, "|computer|forbidden", "", "计算机和电脑都很贵。"),
        &["computer"],
    );
    assert_has(&translate(&user, "电脑|computer|forbidden-zh", "", "电脑很贵。"), &["omputer"]);
    assert_has(
        &translate(&user, "病毒|virus|forbidden;病毒|computer virus", "", "病毒"),
        &["omputer virus"],
    );

    user.write("g.tsv", "买\tbuy\tforbidden");
    let explanation = user.run("explain 他买书。 --glossary g.tsv", "").quiet();
    assert_has(
        &explanation,
        &["is forbidden by", "g.tsv:1", "refused what `core-dictionary` wrote"],
    );
}

#[test]
fn no_weight_outdoes_a_locked_term() {
    let flags = "--set glossary.weights.term=-1";
    assert_has(
        &translate(&User::new(), "猫|moggy", flags, "猫\n我有猫。").to_lowercase(),
        &["moggy\n", " moggy"],
    );
}

#[test]
fn statuses_that_disagree_are_reported() {
    let user = User::new();
    for (first, second, message, output) in [
        ("猫\tmoggy", "猫\tmoggy\tforbidden", "which wins", "Moggy"),
        ("猫\tmoggy\tforbidden", "猫\tmoggy", "forbidden at", "Cat"),
        ("\tmoggy\tforbidden", "猫\tmoggy", "forbidden at", "Cat"),
        ("猫\tmoggy\tpreferred", "猫\tkitty", "gives way", "Kitty"),
        ("猫\tmoggy\tpreferred", "猫\ttabby\tpreferred", "both compete", "Moggy"),
    ] {
        user.write("a.tsv", first);
        user.write("b.tsv", second);
        let outcome = user.run("translate --glossary a.tsv --glossary b.tsv", "猫");
        let said = outcome.warned(&["b.tsv:1", "a.tsv:1", message]).to_lowercase();
        assert_has(&said, &[&output.to_lowercase()]);
    }
}

#[test]
fn the_decoder_keeps_to_all_three() {
    let user = user_with_corpus();
    train(&user, "--corpus corpus.tsv --to en -o m --no-tune");
    for pipeline in ["-p m/pipeline.toml", "-p m/phrases.toml"] {
        let of = |rows, flags| {
            translate(&user, rows, &format!("{pipeline} {flags}"), "医生修理了电脑。")
        };
        assert_has(&of("电脑|table", "--set glossary.status=preferred"), &["tweaked the table"]);
        let forbidden = of("电脑|gizmo|forbidden", "");
        assert_has(&forbidden, &["tweaked"]);
        assert_lacks(&forbidden, &["gizmo"]);
        assert_lacks(&of("|doctor tweaked|forbidden", ""), &["doctor tweaked"]);
    }
}

#[test]
fn memories_and_templates_keep_to_all_three() {
    let user = User::new();
    user.write("m.tsv", "请在3天内提交工单。\tPlease submit the tickets within 3 days.\n");
    let of = |rows| translate(&user, rows, "--memory m.tsv", "请在3天内提交工单。");
    assert_eq!(of("工单|case|preferred"), "Please submit the tickets within 3 days.");
    assert_eq!(of("工单|ticket"), "Please submit the tickets within 3 days.");
    assert_eq!(
        of("工单|case|preferred;工单|ticket|forbidden"),
        "Please submit the case within 3 days."
    );
    assert_lacks(&of("|ticket|forbidden"), &["ticket"]);

    user.write("my.templates", "n(电脑) ⇔ n(gizmo)\nV(修理) ⇔ V(tweak)");
    let output = translate(
        &user,
        "电脑|gizmo|forbidden",
        "--set templates.files=my.templates",
        "他修理了电脑。",
    );
    assert_has(&output, &["tweaked", "computer"]);
}

#[test]
fn no_engine_can_drop_a_locked_term_or_write_a_forbidden_one() {
    let user = User::new();
    user.write("weiyi_protocol.py", HELPER);
    let transferrer = "[[analysis]]\nname = 'soft-fail'\ntransfer = ['mine']\n[[transfer]]";
    let edits = |word, text| {
        format!(
            "{{'edit': [{{'id': w['id'], 'text': '{text}'}} for w in work.words if w['text'] == '{word}']}}"
        )
    };
    for (kind, step, reply) in [
        ("transferrer", transferrer, "{'add': [{'text': 'CloudShield has germs'}]}".into()),
        ("transferrer", transferrer, "{'add': [{'text': 'it has a virus'}]}".into()),
        ("generator", "[[generation]]", edits("virus", "Germs")),
        ("generator", "[[generation]]", edits("CloudShield", "it")),
    ] {
        user.write(
            "engine.py",
            format!("from weiyi_protocol import serve\nserve(lambda work: {reply})"),
        );
        user.write("p.toml", format!("extends = 'zh-en-gloss'\n{step}\nname = 'mine'\nuse = 'command-{kind}'\noptions.command = 'python3 engine.py'"));
        let output =
            translate(&user, "云盾|CloudShield;病毒|germ|forbidden", "-p p.toml", "云盾和病毒");
        assert_has(&output, &["CloudShield", "virus"]);
    }
}

#[test]
fn in_any_sentence_the_locked_appear_and_the_forbidden_do_not() {
    let rows = "云盾|CloudShield;分片|shard;软件|zorp;书|book|forbidden;红苹果|red apple|forbidden;|teacher|forbidden;学生||forbidden";
    let chinese = [
        "云盾",
        "分片",
        "软件",
        "书",
        "红苹果",
        "老师",
        "他",
        "的",
        "了",
        "不",
        "把",
        "被",
        "是",
        "在",
        "和",
        "三个",
        "喜欢",
        "，",
        "<b>",
    ];
    let english = [
        "CloudShield",
        "shard",
        "zorp",
        "books",
        "red apple",
        "student",
        "he",
        "of",
        "the",
        "not",
        "is",
        "by",
        "and",
        "three",
        "likes",
        ",",
        "<b>",
    ];
    let (user, mut rng) = (User::new(), fastrand::Rng::with_seed(12));
    for (flags, words, separator, wanted, unwanted) in [
        (
            "--to en",
            &chinese[..],
            "",
            ["cloudshield", "shard", "zorp"],
            ["book", "red apple", "teacher"],
        ),
        ("--to zh", &english, " ", ["云盾", "分片", "软件"], ["书", "红苹果", "学生"]),
        ("--to zh-Hant", &english, " ", ["雲盾", "分片", "軟件"], ["書", "紅蘋果", "學生"]),
    ] {
        let mut line = || {
            Vec::from_iter((0..rng.usize(1..12)).map(|_| words[rng.usize(..words.len())]))
                .join(separator)
        };
        let lines = Vec::from_iter((0..400).map(|_| line()));
        let output = translate(&user, rows, flags, &lines.join("\n")).to_lowercase();
        assert_eq!(output.lines().count(), lines.len());
        for (source, output) in lines.iter().zip(output.lines()) {
            for (term, translation) in words.iter().zip(wanted) {
                assert!(
                    output.matches(translation).count() >= source.matches(term).count(),
                    "{source}: {output}"
                );
            }
            assert!(!unwanted.iter().any(|text| output.contains(text)), "{source}: {output}");
        }
    }
}
