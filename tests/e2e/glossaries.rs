//! `--glossary`, and the engines behind it.

use crate::direction::EN_ZH;
use crate::swapping::Watching;
use crate::user::{Outcome, User};

const TERMS: &str = "云盾\tCloudShield\n中国\tCathay\n华为\tHW\n微译通\tWeiyiPro\n清华\tTHU\n\
                     K8s集群\tKube fleet\nK8s\tKubernetes\n三六零\tQihoo\n苹果手机\tiPhone\n微信\n\
                     分片\tshard\n台積電\tTSMC\n头发\thair\n";

fn user() -> User {
    let user = User::new();
    user.write("terms.tsv", TERMS);
    user.write("home/pipelines/en-zh.toml", EN_ZH);
    user
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| text.contains(part)), "expected {parts:?} in {text:?}");
}

#[test]
fn terms_win_inside_any_sentence() {
    let cases = [
        ("新的雲盾上线了。", "CloudShield"),
        ("微译通通过了测试。", "WeiyiPro"),
        ("他在清华大学工作。", "THU"),
        ("我们用AWS K8s集群。", "AWS Kube fleet"),
        ("我们用K8s。", "Kubernetes"),
        ("三六零万用户", "Qihoo"),
        ("苹果手机很贵。", "iPhone"),
        ("我用微信。", "微信"),
        ("见https://a.cn/K8s/云盾.html", "https://a.cn/K8s/云盾.html"),
    ];
    let input = cases.map(|case| case.0).join("\n") + "\n发展中国家\n中华为什么强大";
    let output = user().translate("--glossary terms.tsv", &input);
    output.lines().zip(cases).for_each(|(line, (_, term))| assert_has(line, &[term]));
    assert!(!output.contains("Cathay") && !output.contains("HW"), "{output}");
}

#[test]
fn the_same_file_serves_english_in_either_script() {
    let user = user();
    let input = "TSMC shards, CloudShield and hair.";
    let simplified = user.translate("--glossary terms.tsv", input);
    assert_has(&simplified, &["台積電分片，云盾", "头发。"]);
    user.write("hant.toml", "extends = 'en-zh'\n[[generation]]\nuse = 'traditional'");
    let traditional = user.translate("--glossary terms.tsv -p hant.toml", input);
    assert_has(&traditional, &["台積電分片，雲盾", "頭髮。"]);
}

#[test]
fn it_works_with_any_pipeline_any_path_and_every_command() {
    let (user, path) = (user(), "my \"best\", it's [1]=a.csv");
    user.write(path, "English,Chinese\nSkyGuard,云盾");
    let mut command = user.command("translate -p zh-en-gloss --glossary");
    assert_has(&Outcome::of(command.arg(path), "云盾很好").quiet(), &["SkyGuard"]);
    assert_has(
        &user.run("explain 云盾 --glossary terms.tsv", "").quiet(),
        &["glossary", "CloudShield"],
    );

    let first = "-p zh-en-gloss --set stop=first --glossary terms.tsv";
    assert_has(&user.translate(first, "中国"), &["Cathay"]);

    user.write("test.tsv", "云盾\tCloudShield\n");
    let compared = user.run("compare zh-en zh-en:glossary=terms.tsv --test test.tsv --json", "");
    assert_has(&compared.out, &["CloudShield"]);
    assert_has(
        &user.run("ablate zh-en-gloss --test test.tsv --glossary terms.tsv", "").out,
        &["glossary"],
    );
}

#[test]
fn the_earlier_file_wins_a_clash_and_the_pipelines_own_come_last() {
    let user = user();
    user.write("first.tsv", "猫\tmoggy\n云盾\tSkyGuard");
    user.write("own/own.tsv", "狗\tpooch");
    user.write(
        "own/p.toml",
        "extends = 'zh-en'\n[[analysis]]\nuse = 'glossary'\noptions.files = 'own.tsv'",
    );
    let outcome =
        user.run("translate -p own/p.toml --glossary first.tsv --glossary terms.tsv", "云盾和狗");
    assert_has(
        &outcome.warned(&["terms.tsv:1", "first.tsv:2, which wins"]),
        &["SkyGuard", "pooch"],
    );
    user.write("dog.tsv", "狗\tdoggo");
    let outcome = user.run("translate -p own/p.toml --glossary dog.tsv", "云盾和狗");
    assert_has(&outcome.warned(&["own.tsv:1", "dog.tsv:1, which wins"]), &["doggo"]);
}

#[test]
fn a_mistake_names_its_place() {
    let user = user();
    user.write("bad.tsv", "猫\tcat\n狗 dog");
    user.run("translate --glossary bad.tsv", "猫").refused(&["bad.tsv:2", "put a tab"]);
    user.run("translate --glossary none.tsv", "猫").refused(&["none.tsv", "check the path"]);
}

#[test]
fn watching_follows_the_file() {
    let user = user();
    let mut weiyi = Watching::start(&user, "--glossary terms.tsv");
    assert_has(&weiyi.translate("云盾"), &["CloudShield"]);
    user.write("terms.tsv", "云盾\tSkyGuard");
    weiyi.reports(&["swapped: glossary changed"]);
    assert_has(&weiyi.translate("云盾"), &["SkyGuard"]);
}
