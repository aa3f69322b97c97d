//! Translating with `--memory`, and `memory search`.

use crate::user::{Outcome, User};
use serde_json::Value;

const PAIRS: &str = "\
去年写的小说\tthe story penned last year
李四写的小说\tthe novel authored by Li Si
上个月拍的电影\tthe film shot last month
请在3天内提交工单。\tPlease submit the ticket within 3 days.
服务器已于2020年3月5日重启。\tThe server was rebooted on March 5, 2020.
该功能支持离线模式。\tThis feature supports offline mode.
用户不能删除这个文件。\tUsers may not delete this file.
他买了一个苹果。\tHe purchased an apple.
公司去年投资了300万美元。\tThe firm invested $3 million last year.
保存文件。然后退出。\tsave the file , then QUIT
调用 Frobnicate 即可。\tJust call it.
使用 mode 参数打开管道。\tUse the mode argument to open the pipe.
";

fn user() -> User {
    let user = User::new();
    user.write("m.tsv", PAIRS);
    user
}

#[track_caller]
fn check(arguments: &str, cases: &[(&str, &str)]) {
    let input: Vec<_> = cases.iter().map(|case| case.0).collect();
    let output = user().translate(&format!("--memory m.tsv {arguments}"), &input.join("\n"));
    assert_eq!(input.into_iter().zip(output.lines()).collect::<Vec<_>>(), cases);
}

fn tmx(units: &[(&str, &str, &str, &str)]) -> String {
    let unit = |(date, code, chinese, english): &(&str, &str, &str, &str)| {
        format!(
            "<tu changedate='{date}0101T000000Z' changeid='ann'><note>checked</note>\
             <tuv xml:lang='en'><seg>{english}</seg></tuv><tuv xml:lang='{code}'><seg>{chinese}</seg></tuv></tu>"
        )
    };
    format!(
        "<tmx version='1.4'><header/><body>{}</body></tmx>",
        units.iter().map(unit).collect::<String>()
    )
}

#[test]
fn an_exact_match_stands_though_it_has_two_sentences_or_drops_a_latin_word() {
    let pairs: Vec<_> = PAIRS.lines().filter_map(|line| line.split_once('\t')).collect();
    check("--to en", &pairs);
    check("--to zh", &pairs.iter().map(|&(zh, en)| (en, zh)).collect::<Vec<_>>());
    let amid = "他买了一个苹果。保存文件。然后退出。";
    check("--to en", &[(amid, "He purchased an apple. save the file , then QUIT")]);
    check("--to zh-Hant", &[("He purchased an apple.", "他買了一個蘋果。")]);
}

#[test]
fn rivals_go_by_the_order_of_memories_and_then_by_date() {
    let user = user();
    let units = [
        ("2021", "zh-CN", "新的", "Done"),
        ("2019", "zh-CN", "旧的", "Done"),
        ("2024", "zh-TW", "繁體的", "Done"),
    ];
    user.write("dated.tmx", tmx(&units));
    user.write("rows.tsv", "先的\tDone\n后的\tDone\n");
    assert_eq!(user.translate("--memory dated.tmx --memory rows.tsv", "Done"), "新的");
    assert_eq!(user.translate("--memory rows.tsv --memory dated.tmx", "Done"), "后的");
    assert_eq!(user.translate("--memory dated.tmx --to zh-Hant", "Done"), "繁體的");
}

#[test]
fn inline_tags_match_as_the_markup_that_they_hold() {
    let bold = |text| format!("<bpt i='1'>&lt;b&gt;</bpt>{text}<ept i='1'>&lt;/b&gt;</ept>");
    let (user, chinese, english) =
        (user(), format!("轻点{}", bold("存档")), format!("Tap {}", bold("Save")));
    user.write("tags.tmx", tmx(&[("2020", "zh", &chinese, &english)]));
    assert_eq!(
        user.translate("--memory tags.tmx", "Tap <b>Save</b>\nTap Save"),
        "轻点<b>存档</b>\n轻点存档"
    );
}

#[test]
fn a_near_match_is_repaired_into_english() {
    check(
        "--to en",
        &[
            ("请在15天内提交工单。", "Please submit the ticket within 15 days."),
            ("请在一天内提交工单。", "Please submit the ticket within a day."),
            ("请在3天内提交报告。", "Please submit the report within 3 days."),
            ("服务器已于2023年12月25日重启。", "The server was rebooted on December 25, 2023."),
            ("公司去年投资了45亿美元。", "The firm invested $4.5 billion last year."),
            ("该功能不支持离线模式。", "This feature doesn't support offline mode."),
            ("用户能删除这个文件。", "Users may delete this file."),
            ("他买了一个梨。", "He purchased a pear."),
            ("他买了三个苹果。", "He purchased three apples."),
        ],
    );
}

#[test]
fn a_near_match_is_repaired_into_chinese() {
    check(
        "--to zh",
        &[
            ("The server was rebooted on July 9, 2021.", "服务器已于2021年7月9日重启。"),
            ("The firm invested $20 million last year.", "公司去年投资了2000万美元。"),
            ("This feature does not support offline mode.", "该功能不支持离线模式。"),
            ("Users may not delete this large file.", "用户不能删除这个大文件。"),
            ("Use the size argument to open the pipe.", "使用 size 参数打开管道。"),
        ],
    );
}

#[test]
fn the_match_with_the_likest_word_is_followed() {
    let cases = [
        ("张三写的小说", "the novel authored by Zhang San"),
        ("王五写的小说", "the novel authored by Wang Wu"),
        ("昨天写的小说", "the story penned yesterday"),
    ];
    check("--to en", &cases);
}

#[test]
fn no_old_number_stays_wherever_the_numbers_stand() {
    let (user, mut rng) = (User::new(), fastrand::Rng::with_seed(3));
    let nouns = [("猫", "cats"), ("坐席", "reps"), ("工单", "tickets")];
    let (mut memory, mut cases) = (String::new(), Vec::new());
    for (place, town) in [("东区", "east"), ("西区", "west"), ("南区", "south"), ("北区", "north")]
    {
        let [one, other] = [0; 2].map(|_| nouns[rng.usize(..nouns.len())]);
        let chinese = |[a, b]: [u32; 2]| format!("{place}有{a}个{}和{b}个{}。", one.0, other.0);
        let old = [rng.u32(11..14), rng.u32(11..14)];
        let english = format!("In the {town}, {} {} join {} {}.", old[1], other.1, old[0], one.1);
        memory += &format!("{}\t{english}\n", chinese(old));
        cases.extend([[old[0], 57], [48, old[1]], [48, 57]].map(|new| (chinese(new), new)));
    }
    user.write("m.tsv", memory);
    let input: Vec<_> = cases.iter().map(|case| case.0.as_str()).collect();
    let output = user.translate("--memory m.tsv", &input.join("\n"));
    for (line, (_, mut wanted)) in output.lines().zip(cases) {
        let mut found: Vec<u32> =
            line.split([' ', ',', '.']).filter_map(|word| word.parse().ok()).collect();
        [&mut found[..], &mut wanted].into_iter().for_each(<[_]>::sort_unstable);
        assert_eq!(found, wanted, "{line}");
    }
}

#[test]
fn fragments_bring_the_memorys_terms_to_other_sentences() {
    check("--to en", &[("我们收到了两个工单。", "We received two tickets.")]);
    let user = user();
    assert!(user.translate("--memory m.tsv", "Nobody reads tickets.").contains("工单"));
    user.write("spaced.tsv", "用 Vim 关闭工单。\tClose the ticket with Vim.\n");
    let output = user.translate("--memory spaced.tsv", "We like Emacs and this ticket.");
    assert!(output.contains(" Emacs ") && output.contains("工单"), "{output}");
    let explanation = user.run("explain 我们收到了两个工单。 --memory m.tsv", "").quiet();
    assert!(explanation.lines().any(|line| line.contains("fragment ") && line.contains("ticket")));
}

#[test]
fn a_name_that_an_example_left_out_is_not_taken_for_another_word() {
    let user = User::new();
    user.write("m.tsv", "我们读了英国报纸。\tWe read a tabloid newspaper.\n");
    assert!(!user.translate("--memory m.tsv", "英国很冷。").to_lowercase().contains("tabloid"));
}

#[test]
fn a_glossary_outranks_even_an_exact_match() {
    let user = user();
    user.write("terms.tsv", "工单\tcase\n");
    let output = user.translate("--memory m.tsv --glossary terms.tsv", "请在3天内提交工单。");
    assert_eq!(output, "Please submit the case within 3 days.");
}

#[test]
fn a_store_that_grows_or_a_damaged_index_is_noticed() {
    let user = user();
    let translate = || user.translate("--memory work --set memory.isolate=true", "晚安。再见。");
    user.run("memory import -q m.tsv --memory work", "").quiet();
    assert_ne!(translate(), "Night-night.");
    user.run("memory import -q - --memory work", "晚安。再见。\tNight-night.\n").quiet();
    assert_eq!(translate(), "Night-night.");
    for file in user.path("home/cache/examples").read_dir().unwrap() {
        std::fs::write(file.unwrap().path(), "WEIYI").unwrap();
    }
    assert_eq!(translate(), "Night-night.");
    user.run("translate --memory missing.tmx", "你好").refused(&["missing.tmx"]);
}

#[test]
fn search_gives_percentages_diffs_and_a_concordance() {
    let user = user();
    user.write("dated.tmx", tmx(&[("2021", "zh", "请提交工单。", "Please submit the ticket.")]));
    let search = |arguments: &[&str]| {
        Outcome::of(
            user.command("memory search --memory dated.tmx --memory m.tsv").args(arguments),
            "",
        )
    };
    assert_eq!(
        search(&["Please submit the ticket within 5 days."]).quiet(),
        " 87%  Please submit the ticket within [-3-]{+5+} days.\n      请在3天内提交工单。\n      (m.tsv)\n \
         62%  Please submit the ticket {+within 5 days+}.\n      请提交工单。\n      (dated.tmx, 2021-01-01, ann, checked)\n"
    );
    let field = |arguments: &[&str], key: &str| {
        let answer: Value = serde_json::from_str(&search(arguments).out).unwrap();
        answer["matches"]
            .as_array()
            .unwrap()
            .iter()
            .map(|own| own[key].to_string())
            .collect::<Vec<_>>()
    };
    assert_eq!(field(&["请提交工单。", "--json"], "percent"), ["100", "60"]);
    assert_eq!(field(&["PLEASE submit the ticket.", "--json", "--min", "80"], "percent"), ["99"]);
    assert_eq!(
        field(&["-c", "工單", "--json"], "diff"),
        ["\"请提交[工单]。\"", "\"请在3天内提交[工单]。\""]
    );
    assert!(search(&["nothing like it"]).err.contains("No match reaches 50%"));
}
