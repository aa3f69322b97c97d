//! TMX as tools write it, and as it gets damaged.

use crate::{PAIRS, encoded, gzip, records, tmx_of, unit_of};
use std::io::{Cursor, Read, repeat};
use weiyi_corpus::Document;
use weiyi_corpus::memory::{BadRows, MAX_SEGMENT_BYTES, Records};

#[test]
fn the_bytes_decide_the_encoding_whatever_is_declared() {
    let units: String = PAIRS
        .iter()
        .map(|(zh, en)| unit_of(&zh.replace('<', "&lt;"), &en.replace('<', "&lt;")))
        .collect();
    // The first Chinese comes after all that is looked at to tell the format.
    let padding = format!("<!-- {} -->", "x".repeat(70_000));
    for label in ["UTF-8", "utf-16", "GB2312", "Big5", "ISO-8859-1", "unknown"] {
        let file = format!(
            "<?xml version='1.0' encoding='{label}'?>{}",
            tmx_of(&format!("{padding}{units}"))
        );
        for (number, bytes) in encoded(&file).into_iter().enumerate() {
            let (found, _) = records("stdin", gzip(bytes)).unwrap();
            let texts =
                found.iter().map(|record| (&*record.segments[0].text, &*record.segments[1].text));
            assert_eq!(Vec::from_iter(texts), PAIRS, "encoding {number}, declared {label}");
        }
    }
}

#[test]
fn a_declaration_settles_what_the_bytes_leave_open() {
    for encoding in [encoding_rs::GBK, encoding_rs::BIG5, encoding_rs::SHIFT_JIS] {
        let file = format!(
            "<?xml version='1.0' encoding='{}'?>{}",
            encoding.name(),
            tmx_of(&unit_of("犬", "dog"))
        );
        let (found, _) = records("a.tmx", encoding.encode(&file).0).unwrap();
        assert_eq!(found[0].segments[0].text, "犬", "{}", encoding.name());
    }
}

#[test]
fn each_kind_of_chinese_gives_a_record_and_other_languages_are_reported() {
    let codes = ["ZH-cn", "zh_TW", "fr", "zh-Hans-HK", "zh-Hant", "zho", "EN-US"];
    let variants = codes.map(|code| format!("<tuv lang='{code}'><seg>{code}</seg></tuv>")).concat();
    let file = tmx_of(&format!("<tu>{variants}</tu>\n{}", unit_of("狗", " ")));
    let (found, warnings) = records("a.tmx", file.clone()).unwrap();
    let scripts = found.iter().map(|record| record.description.is_traditional());
    assert_eq!(Vec::from_iter(scripts), [false, true, false, true, false]);
    assert_eq!(
        warnings,
        ["a.tmx: left out the text in fr", "a.tmx: skipped 1 unit with an empty side (line 2)"]
    );
    assert_eq!(
        Document::from_reader(file.as_bytes(), "a.tmx".into()).unwrap().pairs().unwrap().len(),
        1
    );
}

#[test]
fn text_is_told_from_markup() {
    let segment = " a\r\n<bpt i='1'>&lt;a title='<sub>tip</sub>'></bpt><hi>b</hi><ept i='1'>&lt;/a></ept>&#13;&#x1F;";
    let (found, warnings) = records("a.tmx", tmx_of(&unit_of("甲", segment))).unwrap();
    assert_eq!(found[0].segments[1].text, " a\nb\r");
    assert_eq!(found[0].segments[1].marked(), " a\n<a title='tip'>b</a>\r");
    assert_eq!(warnings, ["a.tmx: mended 1 unit with control characters (line 1)"]);
}

#[test]
fn one_line_may_be_of_any_length() {
    let file = tmx_of(&unit_of("猫", &"cat ".repeat(5000)).repeat(1000));
    assert!(file.len() > 16 << 20 && !file.contains('\n'));
    assert_eq!(
        Document::from_reader(file.as_bytes(), "stdin".into()).unwrap().pairs().unwrap().len(),
        1000
    );
}

#[test]
fn a_unit_without_end_is_refused_at_the_limit() {
    for start in
        ["<tmx><tu><tuv lang='en'><seg>", "<tmx><!--", "<tmx><tu tuid='", "<!DOCTYPE tmx ["]
    {
        let endless = Cursor::new(start).chain(repeat(b'a'));
        let error = Records::new(endless, "a.tmx".into(), BadRows::Skip)
            .unwrap()
            .next()
            .unwrap()
            .unwrap_err();
        assert!(error.to_string().contains("limit of 16 MiB"), "{error}");
    }
}

#[test]
fn a_malformed_file_is_refused_by_line() {
    let third = |unit: &str| tmx_of(&format!("\r\n{}\r{unit}\n", unit_of("猫", "cat")));
    let with = |english: &str| third(&unit_of("狗", english));
    let doctype =
        "<!DOCTYPE tmx [<!ENTITY a 'aaaa'><!ENTITY b '&a;&a;'><!ENTITY c SYSTEM 'a.tsv'>]>";
    let attributes: String = (0..101).map(|number| format!(" a{number}=''")).collect();
    let mut bad_bytes = with("d#g").into_bytes();
    bad_bytes.iter_mut().filter(|byte| **byte == b'#').for_each(|byte| *byte = 0xFF);
    let cases = [
        (with("a & b"), "not valid TMX"),
        (with("<hi>dog"), "expected `</hi>`"),
        (with("&nbsp;"), "the entity &nbsp;"),
        (with("&#xD800;"), "the entity &#xD800;"),
        (doctype.to_owned() + &with("&b;"), "the entity &b;"),
        (doctype.to_owned() + &with("<ph x='&c;'/>"), "the entity &c;"),
        (with("<ph x='1' x='2'/>"), "duplicated attribute"),
        (with(&"<hi>".repeat(40)), "32 deep"),
        (with(&"<ph/>".repeat(10_000)), "10000 elements"),
        (with(&format!("<ph{attributes}/>")), "100 attributes"),
        (with(&"a".repeat(MAX_SEGMENT_BYTES + 1)), "1 MiB"),
        (with("a</seg><seg>b"), "more than one <seg>"),
        (third("<tu><tuv><seg>dog</seg></tuv></tu>"), "no language"),
        (third("<tuv lang='en'/>"), "out of its place"),
        (
            third(&format!("<tu>{}</tu>", "<tuv lang='en'><seg>a</seg></tuv>".repeat(33))),
            "32 variants",
        ),
        (third("</body></tmx><tmx><body>"), "more follows"),
    ];
    let cases = cases.map(|(file, cause)| (file.into_bytes(), cause));
    for (bytes, cause) in cases.into_iter().chain([(bad_bytes, "not valid UTF-8")]) {
        let error = records("a.tmx", bytes).unwrap_err();
        assert!(error.starts_with("a.tmx:3: ") && error.contains(cause), "{cause}: {error}");
    }
    assert!(records("a.tmx", doctype.to_owned() + &with("dog")).is_ok());
}
