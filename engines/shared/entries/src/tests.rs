use super::*;

/// The compiled senses of a word, with ` ; ` between fields.
fn compiled(rows: &str, word: &str) -> String {
    let mut table = Table::default();
    table.read(rows.lines()).unwrap();
    table.words[word].trim_end().replace('\t', " ; ")
}

fn mistake(rows: &str) -> String {
    let (line, message) = Table::default().read(rows.lines()).unwrap_err();
    format!("{line}: {message}")
}

#[test]
fn flags_become_features_and_later_senses_cost_more() {
    assert_eq!(
        compiled(
            "# a note\n\n發展\tv\tdevelop|grow\tvt vi\n发展\tn\tgrowth\t对=in_terms_of >经济",
            "发展"
        ),
        "v ; 0 ; develop ; frame=vt vi\nv ; 10 ; grow ; frame=vt vi\n\
         n ; 4 ; growth ; coverb=对|with-对=in terms of ; >经济"
    );
}

#[test]
fn collocations_and_coverbs_become_words_with_cues() {
    let rows = "产生…影响\tv\thave … impact\tabstract\n向{X}提供{Y}\tv\tprovide {X} with {Y}";
    assert_eq!(compiled(rows, "产生"), "v ; 0 ; have ; frame=vt ; ~影响");
    assert_eq!(compiled(rows, "影响"), "n ; 0 ; impact ; class=abstract ; ~产生");
    assert_eq!(
        compiled(rows, "提供"),
        "v ; 0 ; provide ; frame=vt|coverb=向|with-向=|prep=with ; <向"
    );
}

#[test]
fn other_slots_become_a_pattern_under_the_longest_piece() {
    assert_eq!(
        compiled("生{X}的气\tv\tbe angry with {X}\tstate", "的气"),
        "v ; 0 ;  ; kind=state|pattern=生+{X}+的气|transfer=*\"be angry with\"/v[kind=state] 2[case=object]"
    );
}

#[test]
fn a_mistake_has_its_line_cause_and_cure() {
    assert_eq!(
        mistake("书\tn\tbook\n书\tn\tbook\tmas"),
        "2: `mas` is no flag; did you mean `mass`?"
    );
    assert!(mistake("书 n book").starts_with("1: this has 1 column; write a word"));
    assert!(mistake("书\tnoun\tbook").starts_with("1: `noun` is no part of speech"));
    assert!(mistake("打\tv\tplay\t>@sprot").ends_with("did you mean `sport`?"));
    assert_eq!(mistake("帮{X}的忙\tv\thelp"), "1: each slot must stand once on each side");
    assert!(mistake("帮{Z}\tv\thelp {Z}").contains("a slot is one of {X}, {Y}"));
}

#[test]
fn any_row_compiles_or_is_refused() {
    let pieces = [
        "对", "书", "{X}", "{Y}", "{", "}", "…", "\t", "\tv\t", "|", "a b", "=", ">", "∅",
        "\u{200B}",
    ];
    let mut rng = fastrand::Rng::with_seed(4);
    let mut accepted = 0;
    for _ in 0..20_000 {
        let line: String = (0..rng.usize(..9)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let mut table = Table::default();
        if table.read([line.as_str()]).is_ok() && !table.is_empty() {
            assert!(
                table.words.values().all(|entry| senses(entry).count() == entry.lines().count())
            );
            assert!(table.compile(|_| 0.0).is_ok(), "{line:?}");
            accepted += 1;
        }
    }
    assert!(accepted > 100, "{accepted}");
}
