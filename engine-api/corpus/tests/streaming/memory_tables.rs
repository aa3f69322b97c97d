//! Tables as translation memories, which keep what training would skip.

use crate::{clean, encoded, records};
use weiyi_corpus::memory::{BadRows, MAX_SEGMENT_BYTES, Record, Records};

fn texts(records: &[Record]) -> String {
    let row = |Record { segments: [chinese, english], .. }: &Record| {
        format!("{}\t{}\n", chinese.text, english.text)
    };
    records.iter().map(row).collect()
}

#[test]
fn no_pair_is_judged() {
    let long = format!("{}\t{}\n", "好".repeat(900), "so ".repeat(400).trim());
    let rows = format!(
        "{}iPhone\tiPhone\n原文\tSource\n是\t{}\n乱码\u{FFFD}\tMojibake\n{long}",
        clean(),
        "yes ".repeat(30).trim()
    );
    let (found, warnings) = records("a.tsv", rows.clone()).unwrap();
    assert_eq!((texts(&found), warnings), (rows, vec![]));
}

#[test]
fn titles_headers_and_gaps_are_passed_over_in_any_encoding() {
    let table = format!("My memory\n\nChinese\tEnglish\n{}\n\t\n狗\t\n", clean());
    for bytes in encoded(&table) {
        let (found, warnings) = records("a.tsv", bytes).unwrap();
        assert_eq!(texts(&found), clean());
        assert_eq!(
            warnings,
            [
                "a.tsv: left out line 1 as a title, since it is no pair",
                "a.tsv: skipped 1 row with an empty side (line 10)"
            ]
        );
    }
}

#[test]
fn several_titles_with_no_header_must_be_set_apart() {
    for titles in ["My memory\nMay 2024\n\n", "# My memory\n# May 2024\n"] {
        let (found, warnings) = records("a.tsv", titles.to_owned() + &clean()).unwrap();
        assert_eq!((texts(&found), warnings.len()), (clean(), 2));
    }
    assert!(
        records("a.tsv", format!("猫 cat\n狗 dog\n{}", clean()))
            .unwrap_err()
            .starts_with("a.tsv:1: ")
    );
}

#[test]
fn a_quoted_cell_keeps_its_lines_whatever_they_look_like() {
    let (found, _) = records("a.csv", "狗,dog\n猫,\"cat\n鱼, fish\nbird\"\n马,horse\n").unwrap();
    assert_eq!(texts(&found), "狗\tdog\n猫\tcat\n鱼, fish\nbird\n马\thorse\n");
}

#[test]
fn named_columns_are_kept_and_others_are_reported() {
    let table = "ID,en-US,zh_TW,日期,Author,Notes,Client\n7,cat,貓,2024/2/29 12:00,Li,checked,Acme\n8,dog,狗,01/02/2024,,,\n";
    let (found, warnings) = records("a.csv", table).unwrap();
    let [cat, dog] = [0, 1].map(|at| &found[at].description);
    assert_eq!(
        (cat.date(), cat.author(), cat.is_traditional()),
        (Some(1_709_208_000), Some("Li"), true)
    );
    assert_eq!(
        (Vec::from_iter(cat.notes()), &*cat.unit.attributes["tuid"]),
        (vec!["checked"], "7")
    );
    assert_eq!(cat.unit.remarks[1].kind.as_deref(), Some("x-Client"));
    assert_eq!((dog.date(), &*dog.unit.remarks[0].text), (None, "01/02/2024"));
    assert!(
        matches!(&warnings[..], [only] if only.contains("kept only as text") && only.contains("line 3"))
    );

    let (_, warnings) = records("a.tsv", "猫\tcat\t0.9\n狗\tdog\t0.8\n").unwrap();
    assert_eq!(warnings, ["a.tsv: left out column 3; to keep it, name it in a header"]);
}

#[test]
fn a_broken_row_is_refused_by_line_or_skipped() {
    let huge = format!("长\t{}", "x".repeat(MAX_SEGMENT_BYTES + 1));
    for (name, row, cause) in [
        ("a.tsv", "狗 dog".as_bytes(), "one column"),
        ("a.tsv", "狗\tdog\thound".as_bytes(), "too many columns"),
        ("a.tsv", b"\xE7\x8B\tdog", "bytes that are not valid"),
        ("a.tsv", huge.as_bytes(), "over 1 MiB"),
        ("a.csv", "狗,\"dog".as_bytes(), "never closed"),
    ] {
        let good = "猫\tcat\n鱼\tfish\n".replace('\t', if name == "a.csv" { "," } else { "\t" });
        let bytes = [good.as_bytes(), row, b"\n", good.as_bytes()].concat();
        let error = records(name, bytes.clone()).unwrap_err();
        assert!(error.starts_with(&format!("{name}:3: ")) && error.contains(cause), "{error}");

        let mut lenient =
            Records::new(std::io::Cursor::new(bytes), name.into(), BadRows::Skip).unwrap();
        assert_eq!(lenient.by_ref().map(Result::unwrap).count(), 4, "{cause}");
        assert_eq!(lenient.tally().skipped(), 1);
    }
}

#[test]
fn a_table_in_other_languages_is_refused() {
    for table in [
        "chat\tcat\n",
        "私は学生です。\tI am a student.\n",
        "猫在桌上。\tLe chat est sur la table.\n",
        "软件\t軟體\n",
    ] {
        assert!(
            records("a.tsv", table).unwrap_err().contains("not Chinese and English"),
            "{table}"
        );
    }
    assert!(records("a.tsv", "\n").unwrap_err().contains("no Chinese-English pairs"));
    assert!(records("a.tsv", "一百\t100\n").is_ok());
}
