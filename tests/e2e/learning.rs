//! What corrections do to later translations: `learn`, the engines that learn, and `replay`.

use crate::user::{Outcome, User};
use std::fs;

/// Three senses, as in Huang 2017, §5.2.4.
const CHAIRS: &str = "\
The girl sat down in the chair by the door and took her hat off.\t女孩在门边的椅子上坐下，摘下了帽子。
A waiter will wipe the guest's chair in a minute.\t服务员马上会擦客人的椅子。
Grandpa, on his chair, reads the news and drinks tea.\t爷爷坐在椅子上，看新闻，喝茶。
Dr. Moore holds the chair of geology.\t穆尔博士担任地质学讲座。
The publication chair is responsible for all printed papers.\t出版主席负责所有印刷的论文。
";

#[track_caller]
pub fn learn(user: &User, flags: &str, text: &str, translation: &str) -> String {
    Outcome::of(user.command(&format!("learn {flags}")).args([text, translation]), "").quiet()
}

/// A job whose words no dictionary translates so.
pub fn job(count: usize) -> String {
    let things = [
        ["工单", "ticket"],
        ["看板", "dashboard"],
        ["坐席", "agent"],
        ["租户", "tenant"],
        ["流水线", "pipeline"],
    ];
    let deeds = [["删除", "Delete"], ["点按", "Click"], ["回退", "Revert"], ["签入", "Commit"]];
    let kinds = [
        ["新", "new"],
        ["旧", "old"],
        ["主", "main"],
        ["空", "empty"],
        ["默认", "default"],
        ["本地", "local"],
        ["共享", "shared"],
    ];
    let pair = |at: usize| {
        let [deed, kind, thing] = [deeds[at % 4], kinds[at % 7], things[at % 5]];
        format!("{}{}{}。\t{} the {} {}.\n", deed[0], kind[0], thing[0], deed[1], kind[1], thing[1])
    };
    (0..count).map(pair).collect()
}

#[test]
fn one_correction_is_enough_in_another_sentence() {
    let user = User::new();
    for (number, [text, translation, other, expected]) in [
        [
            "Please open a ticket for this problem.",
            "请为这个问题提交一个工单。",
            "Both tickets were closed.",
            "工单",
        ],
        [
            "You should commit your changes.",
            "你应该签入你的更改。",
            "She committed the file yesterday.",
            "签入",
        ],
        [
            "The tenant can create projects.",
            "甲方可以创建项目。",
            "The tenant is not old.",
            "甲方不",
        ],
        ["The model is very robust.", "这个模型非常鲁棒。", "We need a robust method.", "鲁棒"],
        [
            "Hitoshi Isahara gave a talk in Tokyo.",
            "井佐原均在东京做了报告。",
            "I met Hitoshi Isahara last year.",
            "井佐原均。",
        ],
        ["The web guard blocks attacks.", "云盾可以拦截攻击。", "Our web guard is free.", "云盾"],
        [
            "我们的客户很满意。",
            "Our clients are very satisfied.",
            "这个客户没有付款。",
            "This client didn't",
        ],
        [
            "云盾可以拦截攻击。",
            "CloudShield can block attacks.",
            "我们昨天购买了云盾。",
            "CloudShield",
        ],
        [
            "会议推迟到下周。",
            "The session is deferred until next week.",
            "我们推迟了旅行。",
            "We deferred",
        ],
        ["客户很满意。", "The client is satisfied.", "客户的名字不重要。", "Clients' name"],
        [
            "他负责出版工作。",
            "He oversees the publishing work.",
            "她负责这个项目。",
            "She oversees this",
        ],
        [
            "小程序已经上线。",
            "The Mini Program is live.",
            "我们开发了两个小程序。",
            "two Mini Programs",
        ],
    ]
    .into_iter()
    .enumerate()
    {
        let store = format!("--store s{number}");
        assert!(!user.translate("", other).contains(expected), "{other}");
        assert_eq!(learn(&user, &store, text, translation), "learned 1\n");
        let both = user.translate(&store, &format!("{text}\n{other}"));
        assert!(both.starts_with(&format!("{translation}\n")), "{both}");
        assert!(both[translation.len()..].contains(expected), "{both}");
    }
}

#[test]
fn a_lone_pair_is_aligned_where_the_dictionary_is_silent() {
    let user = User::new();
    for (number, [chinese, english, expected]) in [
        ["甲方应当支付全部费用。", "The Client shall pay all fees.", "甲方=Client |"],
        [
            "老师批改了作业。",
            "The instructor graded the homework.",
            "老师=instructor | 批改=graded |",
        ],
        ["必须更新驱动程序。", "The driver must be updated.", "驱动程序=driver |"],
        ["我们今晚将回退该版本。", "We will roll back the release tonight.", "回退=roll back |"],
        ["这款手机的续航很好。", "This phone has good battery life.", "续航=battery life |"],
        ["张伟明在北京工作。", "Raymond Cheung works in Beijing.", "张伟明=Raymond Cheung |"],
    ]
    .into_iter()
    .enumerate()
    {
        let mut command = user.command(&format!("learn -v --store s{number}"));
        let outcome = Outcome::of(command.args([chinese, english]), "");
        assert!(outcome.err.contains(expected), "{outcome:#?}");
    }
}

#[test]
fn the_forests_choose_by_context_and_the_cache_by_age() {
    let user = User::new();
    user.run("learn", CHAIRS).quiet();
    let input = "She sat down in the chair.\nThe program chair is responsible for our budget.\n\
                 The cat sleeps on his chair.\nPlease write to the publication chair.\n\
                 She bought a new chair.\nThe program chair accepted our paper.";
    let chairs = |model: &str| {
        let output = user
            .translate(&format!("--set memory.enabled=false --set learned.model={model}"), input);
        let chair = |line: &str| {
            ["椅子", "主席"].into_iter().filter(|own| line.contains(own)).collect::<String>()
        };
        Vec::from_iter(output.lines().map(chair))
    };
    assert_eq!(chairs("online-forest"), ["椅子", "主席", "椅子", "主席", "椅子", "主席"]);
    assert_eq!(chairs("batch-forest")[..4], ["椅子", "主席", "椅子", "主席"]);
    assert_eq!(chairs("cache")[3], "主席");
    user.run("translate --set learned.model=tree", "猫").refused(&["`tree`", "online-forest"]);
}

#[test]
fn a_change_of_mind_wins_and_forgetting_brings_back_what_was() {
    let (user, other) = (User::new(), "Both tickets were closed.");
    let before = user.translate("", other);
    learn(&user, "", "Please submit a ticket.", "请提交工单。");
    learn(&user, "", "Please submit a ticket.", "请提交服务单。");
    assert!(user.translate("", other).contains("服务单"));
    assert!(user.translate("--to zh-Hant", other).contains("服務單"));
    assert!(user.translate("", "这个工单很旧。").contains("ticket"));
    assert_eq!(user.translate("--store none", other), before);

    assert_eq!(user.run("learn --forget 2", "").quiet(), "forgot 2\n");
    assert!(user.translate("", other).contains("工单"));
    assert_eq!(user.run("learn --forget 请提交工单。", "").quiet(), "forgot 1\n");
    assert_eq!(user.translate("", other), before);
    assert_eq!(user.json("memory list")[0]["units"], 0);
}

#[test]
fn results_depend_only_on_the_lessons_that_stand() {
    let (user, all) = (User::new(), job(140));
    let rows = Vec::from_iter(all.split_inclusive('\n'));
    let input = "Click the old shared ticket now.\nThe new agent will revert the main pipeline.";
    let result = |store: &str| user.translate(&format!("--store {store} --nbest 3"), input);
    user.write("at-once.tsv", [&rows[..3], &rows[4..130]].concat().concat());
    user.run("learn at-once.tsv --store once", "").quiet();
    let expected = result("once");
    let best = user.translate("--store once", input);
    assert!(
        expected.starts_with(&format!("0 ||| {} |||", best.lines().next().unwrap())),
        "{expected}"
    );
    assert!(best.contains("点按") && best.contains("工单") && best.contains("坐席"), "{best}");

    // In pieces that end on both sides of where the aligner is saved, and with a pair too many.
    for piece in [0..60, 60..70, 70..129, 129..130] {
        user.run("learn --store pieces", rows[piece].concat()).quiet();
    }
    user.run("learn --forget 4 --store pieces", "").quiet();
    assert_eq!(result("pieces"), expected);

    let journal = user.path("home/memories/once.db.learned/lessons");
    let whole = fs::read(&journal).unwrap();
    for damaged in
        [&whole[..whole.len() / 2], b"nonsense", &[&whole[..900], &whole[901..]].concat()]
    {
        fs::write(&journal, damaged).unwrap();
        assert_eq!(result("once"), expected);
        assert!(fs::read(&journal).unwrap() == whole);
    }
    assert_eq!(
        user.translate("--store once --nbest 3 --set learned.isolate=true --threads 2", input),
        expected
    );
}

#[test]
fn a_lesson_comes_before_a_memory_and_after_a_glossary() {
    let user = User::new();
    user.write("past.tsv", "请提交工单。\tPlease file a request.\n");
    user.write("terms.tsv", "工单\twork order\n");
    learn(&user, "", "请提交工单。", "Please open a ticket.");
    assert_eq!(user.translate("--memory past.tsv", "请提交工单。"), "Please open a ticket.");
    let output = user.translate("--glossary terms.tsv", "请提交工单。\n这个工单很旧。");
    assert!(output.matches("work order").count() == 2 && !output.contains("ticket"), "{output}");
    learn(&user, "", "请在3天内提交工单。", "Tickets are due within 3 days.");
    assert_eq!(user.translate("", "请在15天内提交工单。"), "Tickets are due within 15 days.");
}

#[test]
fn quotes_around_a_known_sentence_stay_around_it() {
    let user = User::new();
    learn(&user, "", "Open the old log file", "打开旧日志文件");
    assert_eq!(user.translate("", "\"Open the old log file\""), "“打开旧日志文件”");
}

#[test]
fn measuring_and_testing_use_no_store_unless_it_is_named() {
    let user = User::new();
    learn(&user, "", "我们喜欢音乐。", "We are fond of tunes.");
    assert_eq!(user.run("pipeline test zh-en", "").code, Some(0));
    user.write("test.tsv", "我们喜欢音乐。\tWe are fond of tunes.\n");
    let systems = &user.json("compare zh-en zh-en:store=default --test test.tsv")["systems"];
    assert!(systems[0]["chrf"].as_f64() < Some(50.0), "{systems}");
    assert_eq!(systems[1]["chrf"], 100.0);

    user.write("acme/p.toml", "extends = 'zh-en'\nstore = 'acme.db'");
    assert_eq!(
        user.run("translate -p acme/p.toml", "我们喜欢音乐。")
            .warned(&["acme.db", "no such store"]),
        "We like music.\n"
    );
    learn(&user, "-p acme/p.toml", "我们喜欢音乐。", "Music pleases us.");
    assert_eq!(user.translate("--store acme/acme.db", "我们喜欢音乐。"), "Music pleases us.");
}

#[test]
fn a_running_process_that_watches_takes_up_lessons() {
    let user = User::new();
    let mut weiyi = crate::swapping::Watching::start(&user, "--to en");
    let mut comes_to = |expected: &str| {
        let nap = |_: &usize| std::thread::sleep(std::time::Duration::from_millis(50));
        assert!((0..1000).inspect(nap).any(|_| weiyi.translate("我们喜欢音乐。") == expected));
    };
    comes_to("We like music.");
    learn(&user, "", "我们喜欢音乐。", "We are fond of tunes.");
    comes_to("We are fond of tunes.");
    user.run("learn --forget 1", "").quiet();
    comes_to("We like music.");
}

#[test]
fn a_strangers_engine_learns_in_every_process() {
    let user = User::new();
    user.write("weiyi_protocol.py", include_str!("../../examples/python/weiyi_protocol.py"));
    user.write(
        "mine.py",
        "from weiyi_protocol import serve
words = {}
def learn(lessons, starts_over):
    if starts_over:
        words.clear()
    words.update((own['chinese'], own['english'].upper()) for own in lessons)
serve(lambda work: {'add': [{'text': words[text]} for text in [work.node['text']] if text in words]}, learn)",
    );
    user.write(
        "p.toml",
        "extends = 'zh-en-gloss'\n[[transfer]]\nname = 'mine'\nuse = 'command-transferrer'\n\
         before = 'cedict'\noptions.command = 'python3 mine.py'",
    );
    user.run("learn -p p.toml", "猫\tmoggy\n狗\thound\n").quiet();
    user.run("learn --forget 2", "").quiet();
    let output = user.translate("-p p.toml --threads 3", &"猫和狗\n".repeat(600));
    assert!(
        output.lines().all(|line| line.contains("MOGGY") && !line.contains("HOUND")),
        "{output}"
    );

    user.run("learn -p zh-en-gloss 鱼 fish", "").warned(&["stored", "no engine"]);
}

#[test]
fn replay_learns_only_after_translating_and_leaves_no_trace() {
    let user = User::new();
    user.write("job.tsv", job(60) + &job(2));
    let sources = String::from_iter(
        job(60)
            .lines()
            .chain(job(2).lines())
            .flat_map(|row| [row.split('\t').nth(1).unwrap(), "\n"]),
    );
    let unlearned = user.run("translate", sources).quiet();
    assert_eq!(user.run("replay job.tsv -p en-zh -q", "").quiet(), unlearned);

    let learning = user.run("replay job.tsv --to zh --learn --html curve.html", "");
    let lines = Vec::from_iter(learning.out.lines());
    assert_eq!((lines.len(), lines[0]), (62, unlearned.lines().next().unwrap()));
    let rows = job(60);
    let right =
        lines.iter().zip(rows.lines()).filter(|(own, row)| row.starts_with(&format!("{own}\t")));
    assert!(right.count() > 45, "{learning:#?}");
    assert!(
        learning.err.starts_with("62 segments, with 2 exact repeats\nwithout learning: BLEU"),
        "{learning:#?}"
    );
    assert_eq!(
        fs::read_to_string(user.path("curve.html")).unwrap().matches("<polyline").count(),
        4
    );
    assert!(!user.path("home/memories").exists());

    learn(&user, "--store acme", "Delete the new ticket.", "把新单删掉。");
    assert!(
        user.run("replay job.tsv -p en-zh --learn --store acme -q", "")
            .quiet()
            .starts_with("把新单删掉。\n")
    );
    assert_eq!(user.run("learn --list --store acme", "").quiet().lines().count(), 1);
    user.run("replay job.tsv -p zh-en-gloss --learn", "").refused(&["no engine", "--learn"]);
    assert_eq!(user.run("replay job.tsv", "").code, Some(2));
}
