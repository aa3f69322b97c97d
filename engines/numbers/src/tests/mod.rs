//! Tests of a reader and a writer together.

mod nodes;
mod properties;
mod to_chinese;
mod to_english;

use crate::features::Features;
use crate::read_chinese::recognizer::Numbers;
use crate::read_english::recognizer::EnglishNumbers;
use crate::write_chinese::transferrer::ChineseNumerals;
use crate::write_english::transferrer::Numerals;
use weiyi_testkit::{Found, Sentence, recognizer, transferrer};

#[derive(Clone, Copy)]
enum Direction {
    ToEnglish,
    ToChinese,
}

impl Features for Found {
    fn label(&self) -> &str {
        &self.label
    }

    fn get(&self, key: &str) -> Option<&str> {
        self.features.get(key).map(String::as_str)
    }
}

fn recognize(direction: Direction, mut sentence: Sentence) -> Vec<Found> {
    let engine = match direction {
        Direction::ToEnglish => recognizer::<Numbers>(""),
        Direction::ToChinese => recognizer::<EnglishNumbers>(""),
    };
    sentence.recognize(&engine.unwrap()).unwrap()
}

fn write(direction: Direction, found: &Found) -> Option<String> {
    let engine = match direction {
        Direction::ToEnglish => transferrer::<Numerals>(""),
        Direction::ToChinese => transferrer::<ChineseNumerals>(""),
    };
    let node = Sentence::new(&found.text).with(&found.text, &found.label);
    let node = found.features.iter().fold(node, |node, (key, value)| node.feature(key, value));
    node.transfer(&engine.unwrap(), &found.text).unwrap().pop()
}

/// The text with the first expression at each place translated.
fn translate(direction: Direction, text: &str) -> String {
    let (mut done, mut rest, mut end) = (String::new(), text, 0);
    for found in recognize(direction, Sentence::new(text)) {
        if found.span.start >= end {
            let (before, after) = rest.split_once(&found.text).unwrap();
            done = done + before + &write(direction, &found).unwrap();
            (rest, end) = (after, found.span.end);
        }
    }
    done + rest
}

#[track_caller]
fn check_table(direction: Direction, cases: &[(&str, &str)]) {
    let faults: Vec<_> = (cases.iter())
        .map(|&(text, expected)| (text, translate(direction, text), expected))
        .filter(|(_, found, expected)| found != expected)
        .collect();
    assert!(faults.is_empty(), "text, found, expected: {faults:?}");
}
