use super::*;
use crate::words::model::{BUILT_IN, Model};
use crate::words::training::{Settings, train};
use crate::words::treebank;

/// Here "the" is a verb, which no other model would say.
const SENTENCES: [&str; 4] = [
    "Cats/NNS the/VBP fish/NN ./.",
    "Dogs/NNS the/VBP red/JJ meat/NN ./.",
    "Ann/NNP likes/VBZ cats/NNS ./.",
    "Red/JJ dogs/NNS sleep/VBP ./.",
];

fn row(id: &str, text: &str, tag: &str, remarks: &str) -> String {
    format!("{id}\t{text}\t_\t_\t{tag}\t_\t_\t_\t_\t{remarks}\n")
}

fn trained(seed: u64) -> Vec<u8> {
    let mut file = String::new();
    for sentence in SENTENCES {
        for (at, (text, tag)) in
            sentence.split(' ').filter_map(|word| word.split_once('/')).enumerate()
        {
            file += &row(&(at + 1).to_string(), text, tag, "_");
        }
        file += "\n";
    }
    let sentences = treebank::parse("tiny", file.repeat(10).lines()).unwrap();
    train(&sentences, &Settings { seed, ..Settings::DEFAULT }, |_| {})
}

#[test]
fn a_users_model_is_repeatable_and_is_used() {
    assert!(trained(1) == trained(1) && trained(1) != trained(2));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("own.model");
    std::fs::write(&path, trained(1)).unwrap();
    let found = nodes(Sentence::new("Dogs the fish."), &format!("margin = 0\nmodel = {path:?}"));
    assert_eq!(show(&found, Found::to_string), "Dogs/NNS the/VBP fish/NN ./.");
}

#[test]
fn any_damage_is_refused_by_name() {
    assert!(Model::from_bytes(BUILT_IN).is_ok());
    let (folder, bytes) = (tempfile::tempdir().unwrap(), trained(1));
    let path = folder.path().join("own.model");
    for at in [0, 10, 21, 25, 33, 100, bytes.len() - 1] {
        let mut flipped = bytes.clone();
        flipped[at] ^= 4;
        for damaged in [&flipped[..], &bytes[..at]] {
            std::fs::write(&path, damaged).unwrap();
            let opened = recognizer::<EnglishWords>(&format!("model = {path:?}"));
            assert!(opened.is_err_and(|error| error.to_string().contains("own.model")), "{at}");
        }
    }
}

#[test]
fn treebanks_give_spacing_and_name_their_faults() {
    let rows = [
        ("1-2", "don't", "_", "SpaceAfter=No"),
        ("1", "do", "VB", "_"),
        ("2", "n't", "RB", "_"),
        ("2.1", "go", "VB", "_"),
        ("3", ",", ",", "_"),
        ("4", "Ann", "NNP", "_"),
    ];
    let file = rows.map(|(id, text, tag, remarks)| row(id, text, tag, remarks)).concat();
    let sentences = treebank::parse("t", file.lines()).unwrap();
    assert!(sentences[0].iter().map(|token| token.spaced).eq([true, false, false, true]));

    let fault = |text: &str| treebank::parse("t", text.lines()).unwrap_err().to_string();
    assert!(fault("# a remark\n1 cat").starts_with("t:2: CoNLL-U has 10 columns"));
    assert!(fault(&row("1", "cat", "NOUN", "_")).starts_with("t:1: `NOUN` is no Penn tag"));
    assert!(fault("").starts_with("t: it has no sentences"));
}
