//! The labels, features and scores that a grammar relies on.

use super::Direction::{ToChinese, ToEnglish};
use super::recognize;
use crate::reign::REIGNS;
use crate::write_english::transferrer::english;
use weiyi_engine::keys;
use weiyi_testkit::Sentence;

#[test]
fn english_words_carry_what_the_grammar_needs() {
    for (text, expected) in [
        ("一", "number number=singular value=1"),
        ("3万", "number number=plural value=30000"),
        ("一到三", "number number=plural value=1"),
        ("负一", "number number=plural value=-1"),
        ("3月5日", "date at=on"),
        ("80年代", "date at=in"),
        ("2019年底", "date at=at"),
        ("3月下旬", "date at=in"),
        ("3至5月", "date at=from"),
        ("下午三点", "time at=at"),
        ("3点到5点", "time at=from"),
        ("几百", "several"),
        ("五元", "money"),
        ("两斤半", "measure"),
        ("八折", "discount"),
        ("3比1", "score"),
    ] {
        let found = &recognize(ToEnglish, Sentence::new(text))[0];
        let features = english(found).unwrap().features;
        let shown = features
            .iter()
            .fold(found.label.clone(), |shown, (key, value)| format!("{shown} {key}={value}"));
        assert_eq!(shown, expected, "{text}");
    }
}

#[test]
fn english_scores() {
    for (text, expected) in [
        ("two hundred and six", "number 8"),
        ("twenty-five", "number 4"),
        ("$5m", "money 2"),
        ("one", "number -1"),
        ("second", "ordinal -1"),
        ("in 2019", "date 2, number 1"),
        ("2019 cars", "number 2, date 1"),
        ("COVID-19, mp3, A320, 5G, 1.2.3", ""),
    ] {
        let found = recognize(ToChinese, Sentence::new(text));
        let shown: Vec<_> =
            found.iter().map(|node| format!("{} {}", node.label, node.score)).collect();
        assert_eq!(shown.join(", "), expected, "{text}");
    }
}

#[test]
fn protected_text_is_skipped() {
    for direction in [ToEnglish, ToChinese] {
        let sentence =
            Sentence::new("{12} 34").with("{12}", "placeholder").feature(keys::PROTECTED, "{12}");
        let found: Vec<_> =
            recognize(direction, sentence).into_iter().map(|node| node.text).collect();
        assert_eq!(found, ["34"]);
    }
}

#[test]
fn every_reign_is_read() {
    for reign in &REIGNS {
        let found = recognize(ToEnglish, Sentence::new(&format!("{}元年", reign.chinese)));
        assert_eq!(found[0].features["year"], reign.first_year.to_string(), "{}", reign.chinese);
    }
}
