use super::*;

#[test]
fn every_form_of_the_glossary_reads_alike() {
    let record = |(row, number): (&str, usize)| {
        let [word, tag, definition] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        format!(
            "NO.={number}\r\nW_C={word}\r\nG_C={tag}\r\nE_C=\r\nW_E=x\r\nDEF={definition}\r\n\r\n"
        )
    };
    let records = GLOSSARY.lines().chain(GLOSSARY.lines()).zip(1..).map(record).collect();
    let described = |similarity: Similarity| {
        let explanation = similarity.explain(["男人", "写信"].map(Word::new), [None; 2]);
        format!("{:?}", explanation.unwrap())
    };
    let expected = described(full());
    for glossary in [
        records,
        GLOSSARY.replace('\t', "   "),
        GLOSSARY.replace('\t', "/"),
        GLOSSARY.replace('\n', "\tnote\n"),
    ] {
        let files = [("HowNet.TXT", &*glossary), ("whole.dat", TREE), ("Cilin_ex.txt", CILIN)];
        assert_eq!(described(open(&files, &[]).unwrap()), expected, "{glossary}");
    }
    let completed = open(&[("WHOLE.DAT", TREE)], &[("hownet.txt", GLOSSARY)]);
    assert_eq!(described(completed.unwrap()), expected);
}

#[test]
fn a_word_may_be_a_mark_or_hold_capitals() {
    let glossary = ", PUNC fish|鱼\n卡拉 OK机\tN\tfish|鱼\n著 V write|写\n着 N fish|鱼\n";
    let similarity = open(&[("glossary.dat", glossary), ("WHOLE.DAT", TREE)], &[]).unwrap();
    assert_eq!([score(&similarity, ",", "卡拉 OK机"), score(&similarity, ",", "着")], [1.0; 2]);
    assert!(score(&similarity, ",", "著") < 0.1);
}

#[test]
fn a_bad_file_is_named_with_its_line() {
    for (name, text, expected) in [
        ("glossary.dat", "鱼 N fish|鱼\n鲤鱼", "glossary.dat:2: this is no sense"),
        ("glossary.dat", "fish|鱼 N 鱼", "glossary.dat:1: this is no sense"),
        ("WHOLE.DAT", "0,a,甲,0", "WHOLE.DAT:1: this is no row"),
        ("glossary.dat", "NO.=1\nDEF=fish|鱼", "glossary.dat:2: this definition has no word"),
        (
            "glossary.dat",
            "W_C=鱼\nDEF={fish|鱼:size={big|大}}",
            ":2: this definition has the nested",
        ),
        ("glossary.dat", "\n", "has no senses"),
        ("WHOLE.DAT", "0 a|甲 0\n1 b|乙", "WHOLE.DAT:2: this is no row"),
        ("WHOLE.DAT", "0 a|甲 0\n0 b|乙 0", ":2: an earlier sememe"),
        ("WHOLE.DAT", "0 a|甲 0\n\n1 b|乙 7", ":3: no sememe has the parent's"),
        ("WHOLE.DAT", "0 a|甲 1\n1 b|乙 0", ":1: this sememe's parents lead to no root"),
        ("notes.txt", "", "it has no glossary.dat"),
    ] {
        let error = open(&[(name, text)], &[("hownet.txt", GLOSSARY)]).err().unwrap().to_string();
        assert!(error.contains(expected), "{error}");
    }
}
