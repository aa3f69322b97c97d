//! Glossaries as users save them.

use weiyi_corpus::{Document, Term};

/// Rows are apart by `¶`, and tabs are `|`.
fn read(name: &str, rows: &str) -> Result<String, String> {
    let text = rows.replace('¶', "\n").replace('|', "\t");
    let terms = Document::from_reader(text.as_bytes(), name.into()).and_then(|file| file.terms());
    let shown = |term: &Term| {
        let kept = if term.is_kept { " kept" } else { "" };
        format!("{}={}{:?}{kept}", term.chinese, term.english, term.parts).replace("[]", "")
    };
    Ok(terms.map_err(|error| error.to_string())?.iter().map(shown).collect::<Vec<_>>().join("; "))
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
