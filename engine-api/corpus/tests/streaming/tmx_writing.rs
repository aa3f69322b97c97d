//! What is written is valid, and reads back as it was.

use crate::{records, tmx_of, unit_of};
use weiyi_corpus::memory::{Record, TmxWriter};

const RICH: &str = include_str!("../../../../tests/fixtures/memory.tmx");

fn written(records: &[Record]) -> String {
    let (mut writer, mut text) = (TmxWriter::new(Vec::new()), String::new());
    records.iter().for_each(|record| writer.push(record.clone(), &mut text));
    writer.finish(&mut text);
    text
}

fn rewritten(units: &str) -> String {
    written(&records("a.tmx", tmx_of(units)).unwrap().0)
}

#[test]
fn a_valid_file_keeps_its_units_to_the_letter() {
    let body = |file: &str| file.split_once("<body>").unwrap().1.to_owned();
    assert_eq!(body(&written(&records("a.tmx", RICH).unwrap().0)), body(RICH));
}

#[test]
fn inline_tags_are_made_valid() {
    for (segment, expected) in [
        ("<bpt>[</bpt>a<ept>]</ept>", r#"<bpt i="1">[</bpt>a<ept i="1">]</ept>"#),
        (
            "<bpt i='1'/>a<ept i='1'/><bpt i='1'/><ept i='1'/>",
            r#"<bpt i="1"></bpt>a<ept i="1"></ept><bpt i="2"></bpt><ept i="2"></ept>"#,
        ),
        ("<ept i='1'/>a<bpt i='2' x='3'/>", r#"<it pos="end"></it>a<it pos="begin" x="3"></it>"#),
        ("a<it>&lt;/b></it>", r#"a<it pos="end">&lt;/b&gt;</it>"#),
        (
            "<g id='4' ctype='b'>a</g><x id='5'/>",
            r#"<hi type="x-g" x="4">a</hi><ph type="x-x" x="5"></ph>"#,
        ),
        ("a<ph colour='red'>b<hi>c</hi></ph>", "a<ph>bc</ph>"),
        ("<sub>a</sub>", r#"<hi type="x-sub">a</hi>"#),
        ("<![CDATA[a]]]]>><!-- b -->\x0Bc\x01", "a]]&gt; c"),
    ] {
        let file = rewritten(&unit_of("甲", segment));
        assert!(file.contains(&format!("<seg>{expected}</seg>")), "{segment}: {file}");
    }
}

#[test]
fn what_cannot_be_an_attribute_becomes_a_property() {
    let attributes = "<tu creationdate='2024-02-29 20:00+08:00' changedate='yesterday' segtype='line' srclang='ja' quality='9'>";
    let file = rewritten(
        &unit_of("猫", "cat")
            .replace("<tu>", attributes)
            .replace("</tu>", "<prop>late</prop></tu>"),
    );
    let expected = r#"<tu creationdate="20240229T120000Z">
      <prop type="x-unknown">late</prop>
      <prop type="x-changedate">yesterday</prop>
      <prop type="x-quality">9</prop>
      <prop type="x-segtype">line</prop>
      <tuv xml:lang="zh">"#;
    assert!(file.contains(expected) && file.contains(r#"srclang="*all*""#), "{file}");
}

#[test]
fn a_mutated_file_is_refused_or_survives_a_round_trip() {
    const DIRT: [&str; 12] =
        ["<", ">", "&", "\"", "\0", "\r", "&#9;", "<hi>", "<ept/>", "<bpt/>", "<sub/>", " a='b'"];
    let (mut rng, mut accepted) = (fastrand::Rng::with_seed(7), 0);
    for _ in 0..3000 {
        let mut bytes = RICH.as_bytes().to_vec();
        for _ in 0..rng.usize(1..3) {
            let (at, from) = (rng.usize(..bytes.len() - 20), rng.usize(..bytes.len() - 20));
            let new = match rng.u8(..3) {
                0 => bytes[from..from + rng.usize(..20)].to_vec(),
                1 => vec![rng.u8(..)],
                _ => DIRT[rng.usize(..DIRT.len())].into(),
            };
            bytes.splice(at..at + rng.usize(..3), new);
        }
        if let Ok((found, _)) = records("a.tmx", bytes.clone()) {
            let (again, warnings) = records("b.tmx", written(&found)).unwrap();
            assert_eq!((again, warnings), (found, vec![]), "{}", String::from_utf8_lossy(&bytes));
            accepted += 1;
        }
    }
    assert!(accepted > 500, "{accepted}");
}
