//! What is one unit, and what is kept of it.

use super::{Folder, RICH, numbered};
use crate::{BadRows, Format, import};
use weiyi_support::extension::Unit;

fn cat(attributes: &str, remarks: &str) -> String {
    let variants = "<tuv lang='zh'><seg>猫</seg></tuv><tuv lang='en'><seg>cat</seg></tuv>";
    format!("<tmx><body><tu {attributes}>{remarks}{variants}</tu></body></tmx>")
}

#[test]
fn an_engine_gets_text_markup_script_date_author_and_notes() {
    let folder = Folder::new();
    assert_eq!(folder.counts(RICH), [5, 0, 0]);
    let units = folder.units();
    let expected = Unit {
        id: 1,
        chinese: "点击保存。".into(),
        english: "Click Save.".into(),
        marked: Some(["点击<b>保存</b>。".into(), "Click <b>Save</b>.".into()]),
        is_traditional: false,
        date: Some(1_709_208_000),
        author: Some("李明".into()),
        notes: vec!["Checked.".into(), "不用“储存”。".into()],
    };
    assert_eq!(units[0], expected);
    assert_eq!((units[2].is_traditional, units[2].author.as_deref()), (true, Some("Chen")));
    assert_eq!(units[3].chinese, "第一行\n第二行");
}

#[test]
fn a_pair_that_comes_again_loses_nothing_and_stays_one_unit() {
    let folder = Folder::new();
    let imports = [
        ("猫\tcat".into(), [1, 0, 0]),
        (cat("changedate='20200101T000000Z' changeid='Li' usagecount='9'", ""), [0, 1, 0]),
        (
            cat("changedate='20210101T000000Z' changeid='Li' usagecount='10'", "<note>a</note>"),
            [0, 1, 0],
        ),
        (cat("changedate='20220101T000000Z' changeid='Wu'", "<note>b</note>"), [0, 1, 0]),
        (cat("changedate='20230101T000000Z' changeid='Wu'", "<note>b</note>"), [0, 1, 0]),
        (cat("changedate='20190101T000000Z' changeid='Li'", ""), [0, 0, 1]),
    ];
    for expect_known in [false, true] {
        for (file, counts) in &imports {
            assert_eq!(
                folder.counts(file),
                if expect_known { [0, 0, 1] } else { *counts },
                "{file}"
            );
        }
    }
    let [unit] = &folder.units()[..] else { panic!("one unit") };
    assert_eq!((unit.date, unit.author.as_deref()), (Some(1_672_531_200), Some("Wu")));
    assert_eq!(unit.notes, ["a", "b"]);
    let file = folder.export(Format::Tmx);
    assert_eq!(file.matches("<tu ").count(), 2);
    assert!(
        file.contains(r#"<tu changedate="20210101T000000Z" changeid="Li" usagecount="10">"#),
        "{file}"
    );
    assert_eq!(folder.export(Format::Tsv), "猫\tcat\n");
}

#[test]
fn whatever_a_store_holds_importing_it_or_its_exports_adds_nothing() {
    const CHINESE: [&str; 5] = ["猫", " 猫", "猫<ph>a</ph>", "猫&#10;狗", "cat"];
    const ENGLISH: [&str; 5] = ["cat", "cat&#9;", "<hi>cat</hi>", "a&#13;&#10;cat", "猫"];
    const ATTRIBUTES: [&str; 6] = [
        "",
        "tuid='1'",
        "tuid='1' usagecount='2'",
        "srclang='en'",
        "changedate='2020-01-01'",
        "changedate='2021-01-01' changeid='Li'",
    ];
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..12 {
        let mut pick = |items: &[&'static str]| items[rng.usize(..items.len())];
        let unit = |_| {
            format!(
                "<tu {}>{}<tuv lang='{}'><seg>{}</seg></tuv><tuv lang='en'><seg>{}</seg></tuv></tu>",
                pick(&ATTRIBUTES),
                pick(&["", "<note>a</note>"]),
                pick(&["zh", "zh-CN", "ZH-cn", "zh-TW"]),
                pick(&CHINESE),
                pick(&ENGLISH)
            )
        };
        let file = format!("<tmx><body>{}</body></tmx>", String::from_iter((0..150).map(unit)));
        let (folder, copy) = (Folder::new(), Folder::new());
        folder.import(&file).unwrap();
        let outline = folder.open().blocks().unwrap();
        for again in [file, folder.export(Format::Tmx), folder.export(Format::Tsv)] {
            assert_eq!(folder.counts(&again)[..2], [0, 0], "{again}");
        }
        assert_eq!(folder.open().blocks().unwrap(), outline);

        import(&copy.store(), &[folder.store()], BadRows::Refuse, &|_| {}).unwrap();
        assert_eq!(copy.export(Format::Tsv), folder.export(Format::Tsv));
        assert_eq!(copy.counts(&folder.export(Format::Tmx))[..2], [0, 0]);
    }
}

#[test]
fn only_the_blocks_that_were_written_change() {
    let folder = Folder::new();
    folder.import(&format!("猫\tcat\n{}", numbered(0..599))).unwrap();
    let first = folder.open().blocks().unwrap();
    let shape = first.iter().map(|block| (block.ids, block.units));
    assert_eq!(Vec::from_iter(shape), [([0, 256], 255), ([256, 512], 256), ([512, 768], 89)]);

    folder.import(&numbered(590..600)).unwrap();
    folder.import(&cat("changedate='20200101T000000Z'", "")).unwrap();
    let second = folder.open().blocks().unwrap();
    let are_same = first.iter().zip(&second).map(|(old, new)| old.digest == new.digest);
    assert_eq!((Vec::from_iter(are_same), second[2].units), (vec![false, true, false], 90));
    assert_eq!(folder.open().units(512..768).unwrap().len(), 90);
}
