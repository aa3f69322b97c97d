//! `weiyi terms mine` and `weiyi terms train`.

use crate::user::User;

/// The pairs of a glossary, as `zh=en`.
pub fn pairs(glossary: &str) -> Vec<String> {
    let pair = |row: &str| row.rsplit_once('\t').unwrap().0.replace('\t', "=");
    let mut pairs: Vec<_> = glossary.lines().map(pair).collect();
    pairs.sort();
    pairs
}

fn mine(user: &User, arguments: &str, input: &str) -> Vec<String> {
    pairs(&user.run(&format!("terms mine {arguments} --quiet"), input).quiet())
}

#[track_caller]
fn check(cases: &[(&str, &[&str])]) {
    let user = User::new();
    let found: Vec<_> = cases.iter().map(|case| mine(&user, "-", case.0)).collect();
    let wrong = cases.iter().zip(&found).filter(|(case, found)| case.1 != *found);
    assert_eq!(Vec::from_iter(wrong), []);
}

#[test]
fn terms_are_found_without_marks() {
    check(&[
        (
            "两个程序只好改用进程间通信（interprocess communication，IPC）。",
            &["进程间通信=IPC", "进程间通信=interprocess communication"],
        ),
        ("医生怀疑他患有心肌梗死(myocardial infarction)。", &["心肌梗死=myocardial infarction"]),
        (
            "这种现象叫做量子纠缠（英语：quantum entanglement）。",
            &["量子纠缠=quantum entanglement"],
        ),
        ("我們在這裡採用虛擬記憶體（virtual memory）。", &["虛擬記憶體=virtual memory"]),
        ("该奖由物理学家玛丽·斯特拉顿（Mary Stratton）设立。", &["玛丽·斯特拉顿=Mary Stratton"]),
        (
            "常见的有光合作用（photosynthesis）和细胞呼吸（cellular respiration）。",
            &["光合作用=photosynthesis", "细胞呼吸=cellular respiration"],
        ),
        ("他写过《风与海的故事》（Wind, Sea and Me）。", &["风与海的故事=Wind, Sea and Me"]),
    ]);
}

#[test]
fn other_parentheses_give_nothing() {
    let text = "他生于伦敦（1830-1886），会议在巴黎（May 2019）举行，详见官网（www.example.com）。\n\
                这是旧说（Smith, 1991），可用多种语言（如Java、Python），全长十米（10 m）。\n\
                我们调用函数(x, y)，参见上图（Fig. 3），那是首都（现在的北京）。\n\
                请换一个系统（Debian），改一下配置（setup.cfg），选一种语言（Java、Python）。";
    check(&[(text, &[]), ("", &[]), ("English only (nothing else).", &[])]);
}

#[test]
fn marks_say_where_a_term_starts_and_code_is_skipped() {
    let user = User::new();
    user.write("a.md", "这里用到*随用随取*\n（lazy loading）。\n\n```\n打印（print）\n```\n");
    user.write(
        "b.html",
        "<p>这里用到<b>随用随取</b><sup>[1]</sup>&#xFF08;<i>lazy\n loading</i>）。\
         <script>s = '<p>打印（print）'</script>",
    );
    for file in ["a.md", "b.html"] {
        assert_eq!(mine(&user, file, ""), ["随用随取=lazy loading"], "{file}");
    }
}

#[test]
fn every_encoding_gives_the_same_glossary() {
    let (user, text) = (User::new(), "人們把這個現象稱為光合作用（photosynthesis）。\r\n");
    let expected = user.run("terms mine - --quiet", text).quiet();
    assert_eq!(pairs(&expected), ["光合作用=photosynthesis"]);
    let utf16 = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let [gbk, big5] =
        [encoding_rs::GBK, encoding_rs::BIG5].map(|it| it.encode(text).0.into_owned());
    for bytes in [gbk, big5, utf16] {
        assert_eq!(user.run("terms mine - --quiet", bytes).quiet(), expected);
    }
}

#[test]
fn a_seed_glossary_settles_a_boundary() {
    let (user, text) = (User::new(), "我们都在等云端的那一位（Skykeeper）。");
    user.write("seed.csv", "云端的那一位,Skykeeper\n");
    assert_ne!(mine(&user, "-", text), ["云端的那一位=Skykeeper"]);
    assert_eq!(mine(&user, "- --seed seed.csv", text), ["云端的那一位=Skykeeper"]);
}

#[test]
fn the_glossary_is_ranked_and_translates() {
    let user = User::new();
    user.write("a.txt", "我们部署了“云盾”（Cloud Aegis）。\n它依靠光合作用（photosynthesis）。");
    user.run("terms mine a.txt -o terms.tsv --quiet", "").quiet();
    let glossary = std::fs::read_to_string(user.path("terms.tsv")).unwrap();
    let scores =
        glossary.lines().map(|row| row.rsplit('\t').next().unwrap().parse::<f64>().unwrap());
    assert!(glossary.lines().count() == 2 && scores.rev().is_sorted(), "{glossary}");
    assert!(user.translate("--glossary terms.tsv", "我喜欢云盾。").contains("Cloud Aegis"));
}

#[test]
fn the_table_has_probabilities_and_is_imported() {
    let (user, text) =
        (User::new(), "所谓“缓存”（cache）。\n又见“快取”（cache）。\n即“研发”（R&D）。");
    let table = user.run("terms mine - --moses --to zh --min-score 0 --quiet", text).quiet();
    let forward = |row: &str| row.split(" ||| ").nth(2)?.split(' ').nth(2)?.parse::<f64>().ok();
    let shares: Vec<_> =
        table.lines().filter(|row| row.starts_with("cache ")).flat_map(forward).collect();
    assert!(shares.len() == 2 && (shares[0] + shares[1] - 1.0).abs() < 1e-5, "{table}");
    assert!(table.contains("R&amp;D ||| 研发 ||| 1.000000 "), "{table}");
    user.write("table", table);
    user.run("phrase-table import table -o phrases.model --quiet", "").quiet();
    assert!(user.run("phrase-table show phrases.model cache", "").quiet().contains('缓'));
}

#[test]
fn a_trained_model_learns_its_text_s_habits() {
    let user = User::new();
    let things = [
        "桌子", "河流", "苹果", "火车", "月亮", "钥匙", "老虎", "窗户", "面包", "森林", "铅笔",
        "帽子",
    ];
    let mut text = String::new();
    for lead in ["这是", "我们看见", "他喜欢"] {
        text.extend(things.map(|thing| format!("{lead}*所谓的{thing}*（gadget）。\n\n")));
    }
    user.write("marked.md", text);
    user.run("terms train marked.md -o own.model --quiet", "").quiet();
    let text = "大家都买所谓的椅子（widget）。";
    assert_eq!(mine(&user, "- --model own.model", text), ["所谓的椅子=widget"]);
    assert_eq!(mine(&user, "- --min-score 0", text), ["椅子=widget"]);
}

#[test]
fn mistakes_are_named() {
    let user = User::new();
    user.write("a.txt", "光合作用（photosynthesis）");
    user.write("a.pdf", "%PDF-1.7\n");
    user.write("bad.model", "weiyi term boundaries 1\ncut\tNaN\n");
    for (arguments, parts) in [
        ("mine none.txt", ["none.txt", "check the path"]),
        ("mine a.pdf", ["a.pdf", "PDF"]),
        ("mine a.txt -o a.txt", ["a.txt", "replace the input"]),
        ("mine a.txt --model a.txt", ["a.txt:1", "terms train"]),
        ("mine a.txt --model bad.model", ["bad.model:2", "terms train"]),
        ("train a.txt -o m", ["0 examples", "marked terms"]),
    ] {
        user.run(&format!("terms {arguments}"), "").refused(&parts);
    }
}
