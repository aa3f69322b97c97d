mod model;
mod organisations;
mod properties;
mod words;

use weiyi_engine::Transferrer;
use weiyi_testkit::{Sentence, transferrer};

/// Each case is a word and its first translation, which is empty if the engine declines.
#[track_caller]
fn check<E: Transferrer>(label: &str, cases: &[(&str, &str)]) {
    let engine = transferrer::<E>("").unwrap();
    for &(word, expected) in cases {
        let found = Sentence::new(word).with(word, label).transfer(&engine, word).unwrap();
        assert_eq!(found.first().map_or("", String::as_str), expected, "{word}/{label}");
    }
}

/// A chart of words written as `text/label`, `text/label/English` or `text/label/English/attr`.
fn sentence(words: &str) -> Sentence {
    let words: Vec<Vec<_>> = words.split(' ').map(|word| word.split('/').collect()).collect();
    let text: String = words.iter().map(|fields| fields[0]).collect();
    words.iter().fold(Sentence::new(&text), |sentence, fields| {
        let sentence = sentence.with(fields[0], fields[1]).score(-10.0);
        match fields[2..] {
            [english] => sentence.translated(&[&english.replace('_', " ")]),
            [english, attr] => sentence.translated(&[english]).feature("attr", attr),
            _ => sentence,
        }
    })
}
