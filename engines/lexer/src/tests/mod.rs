//! The lexer with its built-in model, and with one trained on a small corpus.

mod chart;
mod layers;
mod properties;
mod training;
mod word_lists;

use crate::models;
use std::sync::LazyLock;
use weiyi_engine::Data;
use weiyi_lexical::{Analyzer, Corpus, Layer, Layers, Model, Settings, Standard};

const CORPUS: &str = include_str!("../../../../tests/fixtures/tagged.txt");

static BUILT_IN: LazyLock<Model> =
    LazyLock::new(|| models::open(&Data::new(Data::BUILT_IN)).unwrap());
static TRAINED: LazyLock<Model> = LazyLock::new(|| train(&CORPUS.repeat(20)));

fn corpus(text: &str) -> Corpus {
    Corpus::parse("corpus".as_ref(), text.lines()).unwrap()
}

fn train(text: &str) -> Model {
    Model::train(&models::seed().unwrap(), vec![corpus(text)], &mut |_, _| {})
}

fn without(layers: &[Layer]) -> Settings {
    Settings { layers: Layers::ALL.without(layers), ..Settings::default() }
}

fn words(
    model: &Model,
    settings: &Settings,
    standard: Standard,
    text: &str,
) -> Vec<(String, String)> {
    let mut words = Vec::new();
    Analyzer::default().analyze(model, settings, text, |analysis| {
        analysis.each_word(standard, |word| {
            words.push((text[word.bytes.clone()].into(), word.tag_name(standard).into()))
        })
    });
    words
}

/// `expected` has the words apart by spaces, with a tag on those where it matters and `_` for a space.
#[track_caller]
fn check_with(model: &Model, settings: &Settings, standard: Standard, expected: &str) {
    let wanted: Vec<_> =
        expected.split(' ').map(|word| word.split_once('/').unwrap_or((word, ""))).collect();
    let text = wanted.iter().map(|word| word.0).collect::<String>().replace('_', " ");
    let show = |(word, tag): (String, String)| {
        let word = word.replace(' ', "_");
        let is_untagged = wanted.contains(&(&word, ""));
        if is_untagged { word } else { format!("{word}/{tag}") }
    };
    let found: Vec<_> = words(model, settings, standard, &text).into_iter().map(show).collect();
    assert_eq!(found.join(" "), expected.replace(" _ ", " "));
}

#[track_caller]
fn check(expected: &str) {
    check_with(&BUILT_IN, &Settings::default(), Standard::Ict, expected);
}
