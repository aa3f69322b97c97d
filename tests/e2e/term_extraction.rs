//! `terms extract`, and translation with its rules.

use crate::user::User;
use std::fs;

const PAIRS: &str = "\
热交换器降低了水的温度。\tThe heat exchanger lowers the temperature of the water.
我们昨天清洗了热交换器。\tWe cleaned the heat exchanger yesterday.
两个热交换器都很旧。\tBoth heat exchangers are old.
离心泵在房间里。\tThe centrifugal pump is in the room.
他们需要离心泵。\tThey need a centrifugal pump.
请检查离心泵和止回阀。\tPlease check the centrifugal pump and the check valve.
止回阀在上海生产。\tThe check valve is made in Shanghai.
压力传感器坏了。\tThe pressure sensor is broken.
他买了温度传感器。\tHe bought a temperature sensor.
我们在上海更换了压力传感器。\tWe replaced the pressure sensor in Shanghai.
冷凝器里有水。\tThere is water in the condenser.
冷凝器里没有空气。\tThere is no air in the condenser.
";

/// Their words are odd, so that only they can have given them.
const RULES: &str = "\
# weiyi term rules 1
pair\t<t>冷却塔</t>\t<t>chill tower</t>\tnoun\t1\t1\t1\t1\t9
pair\t<t>3号阀门</t>\t<t>valve 4</t>\tnoun\t1\t1\t1\t1\t9
template\t<t>{X}传感器</t>\t<t>{X} probe</t>\tnoun\t1\t1\t1\t1\t9
slot\t<t>{X}</t>的故障\t<t>{X}</t> glitch\tnoun\t1\t1\t1\t1\t9
context\t<t>电池</t>的寿命\t<t>battery</t> stamina\tnoun\t1\t1\t1\t1\t9
zh\topens always\t1
zh\tcontinues always\t1
en\topens always\t1
en\tcontinues always\t1
";

fn user() -> User {
    let user = User::new();
    user.write("pairs.tsv", PAIRS);
    user
}

#[track_caller]
fn extract(user: &User, arguments: &str) -> String {
    user.run(&format!("terms extract -q {arguments}"), "").quiet()
}

/// A user whose pipelines `zh.toml` and `en.toml` translate from that language with [`RULES`].
fn user_with_rules() -> User {
    let user = user();
    extract(&user, "pairs.tsv --rules my.terms --pipeline zh.toml --extends zh-en");
    extract(&user, "pairs.tsv --rules my.terms --pipeline en.toml --extends en-zh");
    user.write("my.terms", RULES);
    user
}

#[test]
fn a_few_pairs_give_their_terms_and_no_common_word() {
    let found = extract(&user(), "pairs.tsv");
    let rows: Vec<_> = found.lines().map(|line| line.rsplit_once('\t').unwrap()).collect();
    let has = |term: &str| rows.iter().any(|row| row.0 == term);
    for term in
        ["热交换器\theat exchanger", "离心泵\tcentrifugal pump", "压力传感器\tpressure sensor"]
    {
        assert!(has(term), "{found}");
    }
    assert!(!["水\twater", "房间\troom", "上海\tShanghai"].into_iter().any(has), "{found}");
    assert!(rows.is_sorted_by(|one, next| one.1 >= next.1), "{found}");
}

#[test]
fn threads_columns_and_encodings_change_nothing() {
    let user = user();
    let swapped = PAIRS.lines().filter_map(|line| line.split_once('\t'));
    let swapped: String =
        swapped.map(|(chinese, english)| format!("{english}\t{chinese}\r\n")).collect();
    let text = format!("\u{FEFF}English\tChinese\r\n{swapped}");
    user.write("wide.tsv", Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes)));
    let result = |arguments: &str| {
        let terms = extract(&user, &format!("{arguments} --rules out.terms"));
        (terms, fs::read_to_string(user.path("out.terms")).unwrap())
    };
    assert_eq!(result("pairs.tsv --threads 1"), result("wide.tsv --threads 3"));
}

#[test]
fn the_alignment_goes_line_for_line() {
    let user = user();
    user.write(
        "words.txt",
        "她 买 了 显微镜 ||| she bought a microscope\n\n他 笑 了 ||| he laughed\n",
    );
    user.run("terms extract words.txt --tokenised --alignment out.tsv", "");
    let table = fs::read_to_string(user.path("out.tsv")).unwrap();
    let rows: Vec<Vec<_>> = table.lines().map(|line| line.split('\t').collect()).collect();
    assert_eq!(rows[0][..2], ["她 买 了 显微镜", "she bought a microscope"]);
    assert!(rows[0][2].ends_with("3-3") && rows[0][3] == "3..4=3..4", "{table}");
    assert_eq!((rows.len(), &rows[1][..]), (3, &[""][..]));
}

#[test]
fn marks_and_glossaries_train_the_recognisers() {
    let user = user();
    user.write(
        "a.md",
        "这叫做**热交换器**，它很常见。\n\nWe call it a [check valve](v.html) here.\n",
    );
    user.write("b.html", "<p>Water leaves the <dfn>storage tank</dfn> slowly.</p>");
    user.write("known.csv", "离心泵,centrifugal pump\n");

    for (arguments, feature) in [
        ("--marked a.md", "en\topens tags-before DT NN\t0."),
        ("--marked a.md", "zh\topens tag-before v\t0."),
        ("--marked b.html", "en\tcontinues tag NN\t0."),
    ] {
        extract(&user, &format!("{arguments} --recognisers none --rules out.terms"));
        let weights = fs::read_to_string(user.path("out.terms")).unwrap();
        assert!(weights.contains(feature), "{weights}");
    }
    // Untrained recognisers find no term of two words.
    let finds = |flags: &str| {
        extract(&user, &format!("pairs.tsv --stage a --recognisers none {flags}"))
            .contains("centrifugal pump")
    };
    assert!(finds("--glossary known.csv") && !finds(""));
    user.write("plain.txt", "Nothing is marked here.\n");
    user.run("terms extract --marked plain.txt --rules out.terms", "")
        .warned(&["plain.txt", "marks no term"]);
}

#[test]
fn extracted_rules_translate_in_both_directions() {
    let user = user();
    user.write("pairs.tsv", PAIRS.replace("centrifugal pump", "centrifugal impeller pump"));
    fs::create_dir(user.path("out")).unwrap();
    extract(&user, "pairs.tsv --rules out/my.terms --pipeline out/zh.toml --extends zh-en");
    extract(&user, "pairs.tsv --rules out/my.terms --pipeline en.toml --extends en-zh");
    let rules = fs::read_to_string(user.path("out/my.terms")).unwrap();
    assert!(rules.contains("template\t<t>{X}传感器</t>\t<t>{X} sensor</t>\tnoun"), "{rules}");
    let english = user.translate("-p out/zh.toml", "他买了三个离心泵。");
    assert_eq!(english, "He bought three centrifugal impeller pumps.");
    let chinese = user.translate("-p en.toml", "We sold the check valves.");
    assert!(chinese.contains("止回阀"), "{chinese}");
}

#[test]
fn each_kind_of_rule_applies_and_has_its_own_weight() {
    let user = user_with_rules();
    for (kind, source, expected) in [
        ("pair", "我喜欢冷却塔。", "chill tower"),
        ("template", "他买了湿度传感器。", "humidity probe"),
        ("template", "他买了冷却塔传感器。", "chill tower probe"),
        ("slot", "我发现了冷却塔的故障。", "chill tower glitch"),
        ("context", "他测量了电池的寿命。", "battery stamina"),
    ] {
        let output = user.translate("-p zh.toml", source);
        assert!(output.contains(expected), "{output}");
        let output =
            user.translate(&format!("-p zh.toml --set ruled-terms.weights.{kind}=-50"), source);
        assert!(!output.contains(expected), "{output}");
    }
    assert!(user.translate("-p en.toml", "He bought two humidity probes.").contains("湿度传感器"));
}

#[test]
fn rules_keep_numbers_and_protected_text_and_yield_to_a_glossary() {
    let user = user_with_rules();
    user.write("terms.tsv", "冷却塔\tcooling stack\n");
    let flags =
        "-p zh.toml --set ruled-terms.weights.pair=5000 --set ruled-terms.weights.slot=5000";
    let output = user.translate(&format!("{flags} --glossary terms.tsv"), "我发现了冷却塔的故障。");
    assert!(output.contains("cooling stack"), "{output}");
    assert!(user.translate(flags, "他关闭了3号阀门。").contains('3'));
    assert!(user.translate(flags, "他买了pH传感器。").contains("pH probe"));
    assert_eq!(user.translate(flags, "pH传感器"), "pH probe");
}

#[test]
fn mistakes_name_their_place_and_cure() {
    let user = user_with_rules();
    let translate = |flags: &str| user.run(&format!("translate -p zh.toml {flags}"), "你好");
    translate("--set term-rules.kinds=pairs").refused(&["`pairs`", "choose among"]);
    translate("--set term-rules.boundaries=0").refused(&["from 1 to 20"]);
    for (text, parts) in [
        (PAIRS.into(), ["my.terms:1", "--rules"]),
        (RULES.replace("rules 1", "rules 2"), ["my.terms:1", "extract the rules again"]),
        (RULES.replace("{X} probe", "probe"), ["my.terms:4", "{X} for a slot"]),
    ] {
        user.write("my.terms", text);
        translate("").refused(&parts);
    }
    user.run("terms extract pairs.tsv --rules pairs.tsv", "").refused(&["replace the input"]);
    user.run("terms extract pairs.tsv --rules a --pipeline b.toml --extends nowhere", "")
        .refused(&["nowhere"]);
    user.run("terms extract pairs.tsv -o a --rules a", "").refused(&["two outputs"]);
    assert!(!user.path("a").exists());
}
