//! Covers the sentence with the best pieces on the chart (Liu 2004 §7.6.2).

use crate::lattice::Lattice;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Engine, Host, Recognition, Recognizer, Result};

weiyi_engine::export! {
    /// Joins the best pieces into one node that covers the sentence.
    ///
    /// Each piece is scored by its best translation, so a word that no dictionary knows loses to
    /// known ones. Pair it with `concatenate`. Score: `pieces`, their cost.
    recognizer "soft-fail" => SoftFail,
}

weiyi_engine::options! {
    pub struct SoftFailOptions {
        /// What each piece costs, so that a parser's phrase beats the words in it.
        cost: f64 = 0.0,
    }
}

pub struct SoftFail(SoftFailOptions);

impl Engine for SoftFail {
    type Options = SoftFailOptions;
    const SCORES: &[&str] = &["pieces"];

    fn new(options: SoftFailOptions, _: &Host) -> Result<Self> {
        ensure!(options.cost.is_finite(), "`cost` must be a finite number");
        Ok(SoftFail(options))
    }
}

impl Recognizer for SoftFail {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let cost = self.0.cost * work.weight("pieces");
        let score = |node| Some(work.translations(node, 1).next()?.total() - cost);
        let best = Lattice::new(work, score).backward();
        let mut pieces = Vec::new();
        let mut at = 0;
        while let Some(&(_, piece)) = best.get(at) {
            pieces.extend(piece);
            at = piece.map_or(at + 1, |piece| piece.span().range().end);
        }
        let mut whole = work.node(work.span(), "pieces");
        // A node that covers the sentence by itself pays nothing either.
        if pieces.len() > 1 && self.0.cost != 0.0 {
            whole.score("pieces", -self.0.cost * (pieces.len() - 1) as f64);
        }
        work.add(whole.children(pieces)).map(drop)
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
