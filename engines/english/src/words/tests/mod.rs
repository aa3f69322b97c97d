//! The recognizer with its built-in model, and with one trained on a few sentences.

mod tags;
mod tokens;
mod training;

use super::recognizer::EnglishWords;
use weiyi_testkit::{Found, Sentence, recognizer};

fn nodes(mut sentence: Sentence, options: &str) -> Vec<Found> {
    sentence.recognize(&recognizer::<EnglishWords>(options).unwrap()).unwrap()
}

fn best(text: &str) -> Vec<Found> {
    nodes(Sentence::new(text), "margin = 0")
}

fn show(nodes: &[Found], show: impl Fn(&Found) -> String) -> String {
    nodes.iter().map(show).collect::<Vec<_>>().join(" ")
}
