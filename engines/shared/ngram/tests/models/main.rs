//! Models beside naive references, and their files.

mod arpa;
mod estimation;
mod files;

use fastrand::Rng;
use weiyi_ngram::{Builder, Error, Model, Report, Settings, State};

type Sentence = Vec<String>;

/// A few words are common and many are rare, and a word depends on the one before it.
fn sentences(random: &mut Rng, count: usize, words: usize) -> Vec<Sentence> {
    let mut sentence = || {
        let (length, mut word) = (random.usize(1..9), 0);
        let mut next = || {
            let rank = (words as f64).powf(random.f64() * random.f64()) as usize;
            word = if random.bool() { rank } else { (word + rank) % words };
            format!("w{word}")
        };
        (0..length).map(|_| next()).collect()
    };
    (0..count).map(|_| sentence()).collect()
}

fn settings(order: usize, prune: &[u64]) -> Settings {
    Settings { order, prune: prune.into(), memory: 64 << 20 }
}

fn train(text: &[Sentence], settings: Settings) -> (Model, Report) {
    let folder = tempfile::tempdir().unwrap();
    let mut builder = Builder::new(settings, folder.path()).unwrap();
    for sentence in text {
        builder.add(sentence.iter().map(String::as_str)).unwrap();
    }
    let path = folder.path().join("model");
    let report = builder.finish(&path, &mut |_| {}).unwrap();
    (Model::open(&path).unwrap(), report)
}

fn open(contents: impl AsRef<[u8]>) -> Result<Model, Error> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("model");
    std::fs::write(&path, contents).unwrap();
    Model::open(&path)
}

fn id(model: &Model, word: &str) -> u32 {
    model.word(word).unwrap_or(Model::UNKNOWN)
}

fn state_after(model: &Model, words: &[&str]) -> State {
    words.iter().fold(State::EMPTY, |state, word| model.score(&state, id(model, word)).1)
}

fn score(model: &Model, context: &[&str], word: &str) -> f64 {
    model.score(&state_after(model, context), id(model, word)).0.into()
}

fn arpa_of(model: &Model) -> String {
    let mut text = Vec::new();
    model.write_arpa(&mut text).unwrap();
    String::from_utf8(text).unwrap()
}
