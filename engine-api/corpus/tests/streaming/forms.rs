//! Every way of saving a corpus gives the same pairs.

use crate::{Folder, clean, encoded, gzip, numbered, quoted, read, written};
use weiyi_corpus::{Cause, is_one_language};

fn tmx() -> String {
    let variant = |code, text: &str| {
        format!("<tuv xml:lang=\"{code}\"><seg>{}</seg></tuv>", text.replace('<', "&lt;"))
    };
    let units = written(|zh, en| format!("<tu>{}{}</tu>", variant("en", en), variant("zh", zh)));
    format!("<tmx><body>\n{units}<tu>{}</tu></body></tmx>", variant("zh", "狗"))
}

fn tables() -> Vec<(&'static str, String)> {
    let csv = written(|zh, en| format!("{zh},{}", quoted(en)));
    let noted = clean().replacen(".\n", ".\tchecked by Li and then once more by Wang\n", 1);
    vec![
        ("a.tsv", clean()),
        ("a.txt", written(|zh, en| format!("{en} \t{zh}\t"))),
        ("a.tsv", format!("My corpus\n\nChinese (Simplified)\ten-US\n{}", clean())),
        ("a.tsv", format!("中文\tEnglish\tRemarks\n{noted}")),
        ("a.tsv", written(|zh, en| format!("17\t{zh}\t{en}\t0.93"))),
        ("a.tsv", written(|zh, en| format!("news-2019\t{en}\t{zh}\t新聞"))),
        ("a.txt", written(|zh, en| format!("{zh} ||| {en}"))),
        ("a.csv", format!("source,target\n,\n{csv}")),
        ("a.csv", format!("sep=;\n{}", written(|zh, en| format!("{};{zh}", quoted(en))))),
        ("a.csv", written(|zh, en| format!("{}, {}", quoted(zh), quoted(en)))),
        ("a.csv", clean()),
        ("unnamed", csv),
        ("a.tmx", tmx()),
        ("a.xml", tmx()),
    ]
}

#[test]
fn every_table_in_every_encoding_gives_the_same_pairs() {
    for (name, table) in tables() {
        for ending in ["\n", "\r\n", "\r"] {
            for (number, bytes) in encoded(&table.replace('\n', ending)).iter().enumerate() {
                assert_eq!(read(name, bytes).0, clean(), "encoding {number}, {ending:?}: {table}");
            }
        }
        assert_eq!(read(&format!("{name}.gz"), gzip(&table)).0, clean(), "{table}");
    }
}

#[test]
fn a_long_file_in_any_encoding_is_read_past_its_controls() {
    let rows = numbered(3000);
    let dirty = format!("?{}\n{}", "\0".repeat(200), rows.replace(".\n", ".\0\n"));
    for (number, bytes) in encoded(&dirty).iter().enumerate() {
        assert!(read("a.tsv", bytes).0 == rows, "encoding {number}");
    }
}

#[test]
fn a_file_in_gbk_may_hold_bad_bytes_and_rows_of_utf8() {
    let rows = numbered(50);
    let gbk = encoding_rs::GBK.encode(&rows).0;
    let (text, tally) = read("a.tsv", [b"\xFF\xFF\tbad\n", &*gbk, clean().as_bytes()].concat());
    assert_eq!(text, rows.clone() + &clean());
    assert_eq!(tally.first_lines(Cause::Undecodable), [1]);
}

#[test]
fn a_unit_of_a_memory_that_lacks_a_language_is_counted() {
    assert_eq!(read("a.tmx", tmx()).1.first_lines(Cause::EmptySide), [6]);
}

#[test]
fn one_language_is_told_from_pairs() {
    let folder = Folder::new();
    let check = |name, text: &str| is_one_language(&folder.file(name, text)).unwrap();
    for (name, table) in tables() {
        assert!(!check(name, &table), "{table}");
    }
    assert!(!check("a.tsv", &format!("{}{}", "no pair\n".repeat(12), clean())));
    assert!(!check("a.tsv", "chat\tcat\nchien\tdog\n"));
    assert!(check("a.zh", &(written(|zh, _| zh.into()) + "你好,Tom\n")));
    assert!(check("a.en", &(written(|_, en| en.into()) + "a stray\ttab\n")));
    assert!(check("a.csv", &written(|_, en| quoted(en))));
}
