//! Glossaries as users save them.

use std::io::{Cursor, Write};
use weiyi_corpus::{Forms, Glossary, Term};

/// Rows are apart by `¶`, and tabs are `|`.
fn read(name: &str, rows: &str) -> Result<String, String> {
    read_bytes(name, rows.replace('¶', "\n").replace('|', "\t").as_bytes())
}

fn read_bytes(name: &str, bytes: &[u8]) -> Result<String, String> {
    let all = Glossary::from_reader(bytes, name.into()).map_err(|error| error.to_string())?;
    let shown = |term: &Term| {
        let kept = if term.is_kept { " kept" } else { "" };
        let status = term.status.map_or(String::new(), |status| format!(" {}", status.name()));
        format!("{}={}{:?}{kept}{status}", term.chinese, term.english, term.parts).replace("[]", "")
    };
    Ok(all.iter().flat_map(|glossary| &glossary.terms).map(shown).collect::<Vec<_>>().join("; "))
}

#[test]
fn every_layout_gives_the_same_terms() {
    for (name, rows) in [
        ("a.tsv", "云盾|Cloud Shield¶部署|deploy|v¶iPad"),
        ("a.tsv", "Cloud  Shield|云盾¶¶# verbs¶部署|deploy|动词¶iPad|iPad"),
        ("a.tsv", "产品术语表¶云盾|\"Cloud Shield\"¶部署|deploy|vt./vi.¶iPad|keep"),
        ("a.tsv", "1|云盾||Cloud Shield¶2|部署|verb|deploy¶3|iPad||"),
        ("a.tsv", "云盾|\"Cloud¶Shield\"¶部署|deploy|v¶iPad"),
        ("a.txt", "云盾,Cloud Shield¶部署,deploy,v¶iPad,,不译"),
        (
            "a.csv",
            "Q3 list¶ID;English term;中文术语;Source;词性;DNT¶a;Cloud Shield;云盾;web;;no¶b;deploy;部署;;v;¶c;iPad;;;;yes",
        ),
        ("a.csv", "source,target,notes,POS¶云盾,\"Cloud¶Shield\",\"a, b\",¶部署,deploy,,V¶,iPad,,"),
        (
            "a.csv",
            "id,sourceLang,Target language,sourceString,targetString,POS¶1,en,zh_CN,Cloud Shield,云盾¶2,en,zh_CN,deploy,部署,v¶3,en,zh_CN,iPad,iPad",
        ),
        ("a.csv", "Term,Name in China,POS¶Cloud Shield,云盾¶deploy,部署,v¶iPad"),
    ] {
        let expected = "云盾=Cloud Shield; 部署=deploy[Verb]; iPad=iPad kept";
        assert_eq!(read(name, rows).as_deref(), Ok(expected), "{rows}");
    }
}

#[test]
fn words_that_look_like_headings_or_marks_may_be_terms() {
    for (rows, expected) in [
        ("翻译|translation¶名词|noun|n", "翻译=translation; 名词=noun[Noun]"),
        ("保留|keep|v¶retain|保留", "保留=keep[Verb]; 保留=retain"),
        ("iPad¶三六零|360¶K8s|Kubernetes", "iPad=iPad kept; 三六零=360; K8s=Kubernetes"),
        ("微信|保留¶微信 Pay|DNT", "微信=微信 kept; 微信 Pay=微信 Pay kept"),
    ] {
        assert_eq!(read("a.tsv", rows).as_deref(), Ok(expected));
    }
}

#[test]
fn a_mistake_is_refused_by_line() {
    for (name, rows, expected) in [
        ("a.tsv", "猫|cat¶狗 dog", "a.tsv:2: this has both languages in one cell"),
        ("a.tsv", "猫|cat¶狗|dog|a pet", "a.tsv:2: \"a pet\" is neither a part of speech"),
        ("a.csv", "猫,cat¶公司,Acme, Inc.", "a.csv:2: \"Inc.\" is neither"),
        ("a.csv", "zh,en,keep¶猫,cat,maybe", "a.csv:2: \"maybe\" does not say"),
        ("a.tsv", "猫|cat¶软件|軟體", "a.tsv:2: both sides are Chinese"),
        ("a.csv", "zh,en,status¶猫,cat,forbiden", "a.csv:2: \"forbiden\" is not one status"),
        ("a.csv", "猫,cat,locked,forbidden", "a.csv:1: this is both locked and forbidden"),
        ("a.csv", "猫,cat,DNT,forbidden", "a.csv:1: a term cannot be both kept and forbidden"),
        ("a.tsv", "chat|cat", "a.tsv:1: neither column is Chinese"),
        ("a.tsv", &format!("猫|{}", "x".repeat(501)), "a.tsv:1: a term has at most 500"),
    ] {
        let error = read(name, rows).unwrap_err();
        assert!(error.starts_with(expected), "expected {expected:?} in {error:?}");
    }
}

#[test]
fn any_table_is_read_or_refused() {
    let pieces =
        ["猫", "cat", "keep", "n", "zh", "en", "词性", "1", "\"", " ", "|", "|", ",", "¶", "¶"];
    let mut rng = fastrand::Rng::with_seed(6);
    for name in ["a.tsv", "a.csv"].repeat(3000) {
        let rows: String =
            (0..rng.usize(..14)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        if let Ok(terms) = read(name, &rows) {
            assert!(!terms.starts_with('=') && !terms.ends_with('='), "{rows}");
        }
    }
}

#[test]
fn a_status_is_a_cell_or_a_column() {
    for rows in [
        "猫|cat|locked¶狗|dog|n, preferred¶狗|cur|Do not use¶|germ|forbidden",
        "猫|cat||锁定¶狗|dog|名词|首选¶狗|cur||禁用¶germ|||弃用",
        "猫|cat|required¶狗|dog|n|recommended¶狗|cur|deprecatedTerm-admn-sts¶germ|forbidden",
        "状态|中文|English|POS¶locked|猫|cat¶Preferred|狗|dog|n¶obsolete|狗|cur¶banned||germ",
        "zh|en|POS|Locked|Preferred|Forbidden¶猫|cat||x¶狗|dog|n|no|yes¶狗|cur||||1¶|germ||||是",
    ] {
        let expected = "猫=cat locked; 狗=dog[Noun] preferred; 狗=cur forbidden; =germ forbidden";
        assert_eq!(read("a.tsv", rows).as_deref(), Ok(expected), "{rows}");
    }
    assert_eq!(read("a.tsv", "禁止|forbidden¶锁定|locked").unwrap(), "禁止=forbidden; 锁定=locked");
    assert_eq!(read("a.tsv", "病菌||forbidden").unwrap(), "病菌= forbidden");
    assert_eq!(read("a.tsv", "猫|cat|0.931¶猫|kitty|1").unwrap(), "猫=cat; 猫=kitty");
}

const MARTIF: &str = r#"<?xml version="1.0"?><!DOCTYPE martif SYSTEM "TBXcoreStructV02.dtd">
<martif type="TBX"><text><body><termEntry>
<langSet xml:lang="EN-us">
  <tig><term>log on</term><termNote type="normativeAuthorization">supersededTerm</termNote></tig>
  <ntig><termGrp><term>sign <hi>in</hi></term><termNote type="partOfSpeech">verb</termNote></termGrp></ntig>
</langSet>
<langSet xml:lang="fr"><tig><term>se connecter</term></tig></langSet>
<langSet xml:lang="zh_CN"><tig><term>登录</term></tig><tig><term>登入</term></tig></langSet>
</termEntry></body></text></martif>"#;

#[test]
fn every_style_of_tbx_gives_the_same_terms() {
    let dca = [
        ("martif", "tbx"),
        ("termEntry", "conceptEntry"),
        ("langSet", "langSec"),
        ("ntig>", "termSec>"),
        ("tig>", "termSec>"),
    ]
    .iter()
    .fold(MARTIF.to_owned(), |text, (old, new)| text.replace(old, new));
    let dct = dca
        .replace(
            r#"<termNote type="partOfSpeech">verb</termNote>"#,
            "<min:partOfSpeech>verb</min:partOfSpeech>",
        )
        .replace(
            r#"<termNote type="normativeAuthorization">supersededTerm</termNote>"#,
            "<min:administrativeStatus>deprecatedTerm-admn-sts</min:administrativeStatus>",
        );
    let wide = Vec::from_iter(MARTIF.encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [
        MARTIF.as_bytes(),
        dca.as_bytes(),
        dct.as_bytes(),
        &wide,
        &encoding_rs::GBK.encode(MARTIF).0,
    ] {
        let expected = "登录=sign in[Verb]; 登录=log on forbidden-en; 登入=sign in[Verb] synonym; 登入=log on forbidden-en";
        assert_eq!(read_bytes("a.xml", bytes).as_deref(), Ok(expected));
    }
    for (text, expected) in [
        (
            MARTIF.replace("zh_CN", "ja"),
            "a.tbx: no entry has both a Chinese and an English term (its languages: EN-us, fr, ja)",
        ),
        (MARTIF.replace("登入", "&secret;"), "a.tbx:8: this is not valid TBX: the entity &secret;"),
        (MARTIF.replace("登入", &"<hi>".repeat(99)), "a.tbx:8: elements are nested over the limit"),
    ] {
        let error = read_bytes("a.tbx", text.as_bytes()).unwrap_err();
        assert!(error.starts_with(expected), "expected {expected:?} in {error:?}");
    }
}

/// With a sheet of notes, one that is hidden, and one that has `rows`.
fn workbook(rows: &str) -> Vec<u8> {
    let link =
        |id, kind, path| format!(r#"<Relationship Id="{id}" Type="x/{kind}" Target="{path}"/>"#);
    let links = |links: &[String]| format!("<Relationships>{}</Relationships>", links.concat());
    let sheet =
        |rows: &str| format!("<x:worksheet><x:sheetData>{rows}</x:sheetData></x:worksheet>");
    let strings = "<sst><si><t>产品术语表</t></si><si><t>云盾</t><rPh><t>yún</t></rPh></si>\
                   <si><r><t>Cloud</t></r><r><rPr><b/></rPr><t>_x000D_Shield</t></r></si></sst>";
    let sheets = r#"<workbook><sheets><sheet name="Notes" r:id="a"/><sheet name="Old" state="hidden" r:id="b"/>
                    <sheet name="IT" r:id="b"/></sheets></workbook>"#;
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, text) in [
        ("_rels/.rels", links(&[link("a", "officeDocument", "xl/book.xml")])),
        ("xl/book.xml", sheets.into()),
        (
            "xl/_rels/book.xml.rels",
            links(&[
                link("a", "worksheet", "a.xml"),
                link("b", "worksheet", "/xl/b.xml"),
                link("c", "sharedStrings", "c.xml"),
            ]),
        ),
        ("xl/a.xml", sheet(r#"<row><c t="s"><v>0</v></c></row>"#)),
        ("xl/b.xml", sheet(rows)),
        ("xl/c.xml", strings.into()),
    ] {
        archive.start_file(path, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

const ROWS: &str = r#"<row r="1"><c r="B1" t="s"><v>0</v></c></row>
<row r="3"><c r="B3" t="s"><v>1</v></c><c t="s"><v>2</v></c><c r="XFD3" s="1"/></row>
<row r="4"><c r="B4" t="inlineStr"><is><t>三六零</t></is></c><c r="C4"><v>3.6E2</v></c></row>
<row r="7"><c r="B7" t="str"><f>A1</f><v>求和</v></c><c r="C7" t="e"><f>sum</f><v>#NAME?</v></c></row>"#;

#[test]
fn a_workbook_gives_the_terms_of_its_visible_sheets() {
    assert_eq!(
        read_bytes("a.xlsx", &workbook(ROWS)).unwrap(),
        "云盾=Cloud Shield; 三六零=360; 求和==sum"
    );
    let mut oversized = workbook(ROWS);
    let directory = oversized.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    oversized[directory + 27] = 0x7F;
    for (bytes, expected) in [
        (
            workbook(&ROWS.replace("#NAME?</v>", "</v></c><c t='s'><v>2</v>")),
            "a.xlsx[IT]:7: \"Cloud",
        ),
        (
            workbook(&ROWS.replace("<v>2<", "<v>9<")),
            "a.xlsx: this is not valid xlsx: a cell's text is missing",
        ),
        (oversized, "a.xlsx: it is over the limit of 512 MiB"),
        (b"\xD0\xCF\x11\xE0\xA1\xB1".to_vec(), "a.xlsx: this is an old .xls workbook"),
    ] {
        let error = read_bytes("a.xlsx", &bytes).unwrap_err();
        assert!(error.starts_with(expected), "expected {expected:?} in {error:?}");
    }
}

#[test]
fn a_damaged_file_is_read_or_refused_by_name() {
    let mut rng = fastrand::Rng::with_seed(9);
    for round in 0..1500 {
        let mut damaged = if round % 3 == 0 { MARTIF } else { ROWS }.as_bytes().to_vec();
        if round % 3 == 2 {
            damaged = workbook(ROWS);
        }
        let at = rng.usize(..damaged.len());
        damaged.splice(at..damaged.len().min(at + rng.usize(..9)), rng.choice(*b"<>/\"9A&_\xFF"));
        if round % 3 == 1 {
            damaged = workbook(&String::from_utf8_lossy(&damaged));
        }
        if let Err(error) = read_bytes("file", &damaged) {
            assert!(error.starts_with("file"), "{error}");
        }
    }
}

#[test]
fn a_form_is_found_as_whole_words() {
    for (forms, text, expected) in [
        ("germ\ngerms", "Germs, GERM's, Germany, gErm", "Germs|GERM"),
        ("log in", "login, log  in, log-in, log into", "log  in"),
        ("Wechat", "WeChat wechat Wechat", "Wechat"),
        ("电脑\n艾滋病（AIDS）", "用 电 脑查艾滋病 (AIDS)", "电 脑|艾滋病 (AIDS)"),
    ] {
        let found = Vec::from_iter(Forms::new(forms).find(text).map(|bytes| &text[bytes]));
        assert_eq!(found.join("|"), expected);
    }
}
