//! `terms convert`, and the formats that `--glossary` reads.

use crate::glossaries::assert_has;
use crate::user::User;
use std::fs;
use std::io::Read;

const FORMATS: [&str; 4] = ["tbx", "xlsx", "csv", "tsv"];

#[test]
fn any_glossary_survives_every_format() {
    let pieces = [
        "a", "B c", "=", "+", "-", "@", "'", "\"", ",", ";", "<", "&amp;", "_x0041_", "# x", "1.5",
        "é", "]]>",
    ];
    let statuses = [
        "",
        "locked",
        "preferred",
        "admitted",
        "synonym",
        "forbidden",
        "forbidden-zh",
        "forbidden-en",
    ];
    let mut rng = fastrand::Rng::with_seed(4);
    let mut table = String::from(
        "Note,Chinese,English,POS,Status,Keep\n,,germ,,forbidden\n,病菌,,,forbidden\n,微信,,,,yes\n",
    );
    for number in 0..300 {
        let [note, chinese, english] = [(); 3].map(|()| {
            String::from_iter((0..rng.usize(..4)).map(|_| pieces[rng.usize(..pieces.len())]))
                .replace('"', "\"\"")
        });
        let (parts, status) = (["", "n", "v/adj", "adv", "name"][number % 5], statuses[number % 8]);
        table += &format!(
            "\"n{note}\",\"{chinese}词{number}\",\"{english}w{number}\",{parts},{status}\n"
        );
    }
    let user = User::new();
    user.write("first.csv", table);
    let expected = user.run("terms convert first.csv", "").quiet();
    assert_eq!(expected.lines().count(), 304);
    for format in FORMATS {
        user.run(&format!("terms convert first.csv -o next.{format}"), "").quiet();
        assert_eq!(
            user.run(&format!("terms convert next.{format}"), "").quiet(),
            expected,
            "{format}"
        );
    }
}

#[test]
fn each_format_translates_alike() {
    let user = User::new();
    user.write(
        "first.tsv",
        "云盾\tCloudShield\n部署\troll out\tv\tpreferred\n微信\t\tDNT\n买\tbuy\tforbidden\n",
    );
    let translate = |file: &str| {
        user.translate(&format!("--glossary {file}"), "我们用微信部署了云盾。他买书。")
    };
    let expected = translate("first.tsv");
    assert_has(&expected, &["CloudShield", "roll out", "微信", "purchase"]);
    for format in FORMATS {
        user.run(&format!("terms convert first.tsv -o next --format {format}"), "").quiet();
        fs::rename(user.path("next"), user.path(&format!("next.{format}"))).unwrap();
        assert_eq!(translate(&format!("next.{format}")), expected);
    }
}

#[test]
fn a_formula_stays_text() {
    let user = User::new();
    user.write("terms.tsv", "求和\t=SUM(A1,B1)\n@某人\t-mention\n");
    let csv = user.run("terms convert terms.tsv --format csv", "").quiet();
    assert_eq!(csv, "\u{FEFF}Chinese,English\r\n求和,\"'=SUM(A1,B1)\"\r\n'@某人,'-mention\r\n");
    user.run("terms convert terms.tsv -o terms.xlsx", "").quiet();
    let mut archive =
        zip::ZipArchive::new(fs::File::open(user.path("terms.xlsx")).unwrap()).unwrap();
    let mut sheet = String::new();
    archive.by_name("xl/worksheets/sheet1.xml").unwrap().read_to_string(&mut sheet).unwrap();
    assert_has(&sheet, &["t=\"inlineStr\"><is><t>=SUM(A1,B1)</t>"]);
}

#[test]
fn merging_joins_repeats_and_reports_clashes() {
    let user = User::new();
    user.write("a.csv", "zh,en,note\n猫,cat,a pet\n狗,dog,");
    user.write("b.csv", "zh,en,note\n猫,cat,purrs\n狗,hound,");
    let merged =
        user.run("terms convert a.csv b.csv", "").warned(&["b.csv:3", "a.csv:3, which wins"]);
    assert_eq!(merged, "Chinese\tEnglish\tNote\n猫\tcat\ta pet | purrs\n狗\tdog\t\n狗\thound\t\n");
    user.run("terms convert a.csv -o a.csv", "").refused(&["would replace the input"]);
    user.run("terms convert a.csv -o a.xls", "").refused(&["a.xls", ".xlsx"]);
}

#[test]
fn scored_rows_for_one_term_do_not_clash() {
    let user = User::new();
    user.write("mined.tsv", "云盾\tCloudShield\t0.930\n云盾\tSkyGuard\t0.410\n");
    assert_eq!(user.translate("--glossary mined.tsv", "云盾"), "CloudShield");
}
