//! The incremental aligner.

use super::*;

fn links(aligner: &IncrementalAligner, line: &str) -> String {
    spelled(line, aligner.align(&bitext(&[line])).links(0))
}

#[test]
fn phrases_may_change_places() {
    let line = "老师 昨天 北京 买 书 ||| teachers bought Beijing books yesterday";
    let expected = "老师=teachers 昨天=yesterday 北京=Beijing 买=bought 书=books";
    assert_eq!(links(&IncrementalAligner::default(), line), expected);
}

#[test]
fn one_pair_teaches_a_new_word() {
    let (mut aligner, line) = (IncrementalAligner::default(), "猫 魈 魃 ||| cat zorg blick");
    assert!(!links(&aligner, line).contains("魃=zorg"));
    aligner.learn(&bitext(&["红色 魃 ||| red zorg"]));
    assert!(links(&aligner, line).contains("魃=zorg"));
}

#[test]
fn a_term_beats_the_dictionary() {
    let (mut aligner, line) = (IncrementalAligner::default(), "猫 魃 ||| cat");
    assert_eq!(links(&aligner, line), "猫=cat");
    aligner.add_terms(&bitext(&["魃 ||| Cats"]));
    assert_eq!(links(&aligner, line), "魃=cat");
}
