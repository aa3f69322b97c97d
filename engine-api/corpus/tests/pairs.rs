//! Pairs files as users save them.

use flate2::{Compression, write::GzEncoder};
use std::io::Write;
use weiyi_corpus::Document;

const CLEAN: &str = "他说：好。\t\"Fine,\" he said.\n猫\tcat; kitty\n";
const CSV: &str = "他说：好。,\"\"\"Fine,\"\" he said.\"\n猫,cat; kitty\n";
const TMX: &str = r#"<?xml version="1.0"?><tmx version="1.4"><header/><body>
<tu><note>x</note><tuv xml:lang="EN-us"><seg>&quot;Fine,&#34; <bpt i="1">&lt;b></bpt><hi>he</hi> said.</seg></tuv>
<tuv xml:lang="zh_CN"><seg>他说：好。</seg></tuv></tu>
<tu><tuv lang="fr"><seg>chien</seg></tuv><tuv lang="zh"><seg>狗</seg></tuv></tu>
<tu><tuv lang="zh-Hans"><seg> 猫 </seg></tuv><tuv lang="en"><seg><![CDATA[cat; kitty]]></seg></tuv></tu>
</body></tmx>"#;

fn read(name: &str, bytes: impl AsRef<[u8]>) -> Result<String, String> {
    let pairs = Document::from_reader(bytes.as_ref(), name.into()).and_then(|file| file.pairs());
    let pairs = pairs.map_err(|error| error.to_string())?;
    Ok(pairs.iter().map(|pair| format!("{}\t{}\n", pair.chinese, pair.english)).collect())
}

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn every_form_gives_the_same_pairs() {
    let utf16 =
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let forms: [(&str, Vec<u8>); 15] = [
        ("a.tsv", CLEAN.into()),
        ("a.txt", "\"Fine,\" he said.\t他说：好。\r\n\r\n\t\r\ncat; kitty \t猫\t".into()),
        ("a.tsv", format!("My tests\n\nChinese (Simplified)\ten-US\n{CLEAN}").into()),
        ("a.tsv", format!("测试集\n{CLEAN}狗\t\n").into()),
        ("a.tsv", "id\t原文\t译文\n1\t他说：好。\t\"Fine,\" he said.\n2\t猫\tcat; kitty".into()),
        ("a.tsv", encoding_rs::GBK.encode(CLEAN).0.into()),
        ("a.tsv", "他说：好。\t\"Fine,\" he said.\ncat; kitty\t猫".into()),
        ("a.csv", format!("zh,en,Remarks\n{}", CSV.replace("kitty", "kitty,checked by Li")).into()),
        ("a.tsv.gz", gzip(CLEAN)),
        ("a.csv", CSV.into()),
        ("A.CSV.GZ", gzip(&format!("source,target\n,\n{CSV}"))),
        ("a.csv", "sep=;\n他说：好。;\"\"\"Fine,\"\" he said.\"\n猫;\"cat; kitty\"".into()),
        ("a.tmx", TMX.into()),
        ("a.xml", utf16(TMX)),
        ("a.tmx.gz", gzip(TMX)),
    ];
    for (number, (name, bytes)) in forms.into_iter().enumerate() {
        assert_eq!(read(name, bytes).as_deref(), Ok(CLEAN), "form {number}");
    }
}

#[test]
fn a_wrong_file_is_refused_by_line() {
    let entity = TMX
        .replace("<tmx", "<!DOCTYPE tmx [<!ENTITY e SYSTEM \"a.tsv\">]><tmx")
        .replace("狗", "&e;");
    let cases: [(&str, Vec<u8>, &str); 13] = [
        ("a.tsv", "猫 cat\n狗 dog\n".into(), "a.tsv:1: this has one column of text"),
        ("a.tsv", format!("{CLEAN}\n狗 dog\n").into(), "a.tsv:4: this has one column"),
        ("a.tsv", format!("{CLEAN}狗\tdog\thound\n").into(), "a.tsv:3: this has 3 columns"),
        ("a.tsv", "chat\tcat\n".into(), "a.tsv: neither column is Chinese"),
        ("a.csv", format!("{CSV}\n狗,\"dog\n鱼,fish\n").into(), "a.csv:4: a quote is never closed"),
        (
            "a.csv",
            format!("狗,\"dog\n鱼,fish\n鸟,\"bird\"\n{CSV}").into(),
            "a.csv:1: a quote is never",
        ),
        ("a.csv", format!("{CSV}一千,It is 1,000.\n").into(), "a.csv:3: this has 3 columns"),
        ("a.gz", gzip(CLEAN)[..30].into(), "a.gz: the gzip data is damaged"),
        ("a.tmx", TMX.replace("狗</seg>", "狗").into(), "a.tmx:4: this is not valid TMX"),
        ("a.tmx", TMX.replace("</tmx>", "").into(), "ends too soon"),
        ("a.tmx", entity.into(), "a.tmx:4: this is not valid TMX: the entity &e;"),
        ("a.tmx", TMX.replace("\"zh", "\"ja").into(), "its languages are EN-us, en, fr, ja,"),
        ("a.xlf", "<?xml version='1.0'?><xliff></xliff>".into(), "its root is <xliff>"),
    ];
    for (name, bytes, expected) in cases {
        let error = read(name, bytes).unwrap_err();
        assert!(error.contains(expected), "expected {expected:?} in {error:?}");
    }
}

#[test]
fn damage_never_panics_or_gives_half_a_pair() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut accepted = 0;
    for (name, clean) in [("a.tsv", CLEAN), ("a.csv", CSV), ("a.tmx", TMX)].repeat(700) {
        let mut text: Vec<char> = clean.chars().collect();
        for _ in 0..rng.usize(1..4) {
            let (from, to) = (rng.usize(..text.len()), rng.usize(..text.len()));
            text[to] = text[from];
        }
        let text = String::from_iter(text);
        if let Ok(pairs) = Document::from_reader(text.as_bytes(), name.into()).unwrap().pairs() {
            assert!(pairs.iter().all(|p| !p.chinese.is_empty() && !p.english.is_empty()), "{text}");
            accepted += 1;
        }
    }
    assert!(accepted > 500);
}
