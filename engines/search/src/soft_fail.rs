//! Covers the sentence with the best pieces on the chart (Liu 2004 §7.6.2).

use crate::lattice::Lattice;
use weiyi_engine::{Engine, Host, Recognition, Recognizer, Result};

weiyi_engine::export! {
    /// Joins the best pieces into one node that covers the sentence.
    ///
    /// Each piece is scored by its best translation, so a word that no dictionary knows loses to
    /// known ones. Pair it with `concatenate`.
    recognizer "soft-fail" => SoftFail,
}

pub struct SoftFail;

impl Engine for SoftFail {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(SoftFail)
    }
}

impl Recognizer for SoftFail {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let best =
            Lattice::new(work, |node| Some(work.translations(node, 1).next()?.total())).backward();
        let mut pieces = Vec::new();
        let mut at = 0;
        while let Some(&(_, piece)) = best.get(at) {
            pieces.extend(piece);
            at = piece.map_or(at + 1, |piece| piece.span().range().end);
        }
        work.add(work.node(work.span(), "pieces").children(pieces)).map(drop)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use weiyi_testkit::{Sentence, recognizer};

    fn pieces(text: &str, words: &[(&str, f64)], prepare: impl Fn(Sentence) -> Sentence) -> String {
        let add = |s: Sentence, &(word, score): &(&str, f64)| {
            s.with(word, "n").score(score).translated(&["x"])
        };
        let mut sentence = prepare(words.iter().fold(Sentence::new(text), add));
        sentence.recognize(&recognizer::<SoftFail>("").unwrap()).unwrap()[0].children.join(" ")
    }

    #[test]
    fn the_best_path_wins() {
        let words = [("研究生", -2.0), ("命", -6.0), ("研究", -3.0), ("生命", -3.0)];
        assert_eq!(pieces("研究生命", &words, |s| s), "研究 生命");
    }

    #[test]
    fn a_node_with_no_translation_is_no_piece() {
        assert_eq!(pieces("很大", &[("很", -5.0), ("大", -5.0)], |s| s.with("很大", "a")), "很 大");
    }

    #[test]
    fn gaps_are_skipped_only_when_nothing_covers_them() {
        assert_eq!(pieces("甲乙丙", &[("甲", -900.0), ("丙", -1.0)], |s| s), "甲 丙");
    }
}
