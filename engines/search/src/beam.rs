//! Prunes the nodes that no good path uses.

use crate::lattice::Lattice;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Engine, Host, Result, Selection, Selector, keys};

weiyi_engine::export! {
    /// Keeps the best few nodes at each position.
    ///
    /// A node is ranked by the best path through the whole sentence that uses it, so long and short
    /// nodes compare fairly and the best path always survives. Protected nodes always stay,
    /// as do those that forbid a translation.
    selector "beam" => Beam,
}

weiyi_engine::options! {
    pub struct BeamOptions {
        /// How many nodes may start at one section. At least 1.
        width: usize = 8,
        /// Also prune a node whose best path scores this much below the best of all.
        margin: Option<f64> = None,
    }
}

struct Beam(BeamOptions);

impl Engine for Beam {
    type Options = BeamOptions;

    fn new(options: BeamOptions, _: &Host) -> Result<Self> {
        ensure!(options.width > 0, "`width` must be at least 1");
        ensure!(options.margin.is_none_or(|margin| margin >= 0.0), "`margin` must be zero or more");
        Ok(Beam(options))
    }
}

impl Selector for Beam {
    fn select(&self, work: &Selection) -> Result<()> {
        let mut lattice = Lattice::new(work, |node| Some(node.total()));
        let (forward, backward) = (lattice.forward(), lattice.backward());
        // Sums in another order may differ in their last digits.
        let floor = backward[0].0 - self.0.margin.unwrap_or(f64::INFINITY) - 1e-6;
        for (node, score) in &mut lattice.edges {
            *score += forward[node.span().range().start] + backward[node.span().range().end].0;
        }
        for rivals in lattice.edges.chunk_by_mut(|a, b| a.0.span().start == b.0.span().start) {
            rivals.sort_by(|a, b| b.1.total_cmp(&a.1));
            for (rank, &(node, outlook)) in rivals.iter().enumerate() {
                if (rank >= self.0.width || outlook < floor)
                    && node.feature(keys::PROTECTED).or(node.feature(keys::FORBIDDEN)).is_none()
                {
                    work.prune(node);
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use weiyi_testkit::{Sentence, selector};

    fn kept(options: &str) -> String {
        let words = [
            ("研", -1.0),
            ("研究", -3.0),
            ("研究生", -2.0),
            ("究", -9.0),
            ("生命", -3.0),
            ("命", -6.0),
        ];
        let mut sentence = words.iter().fold(Sentence::new("研究生命"), |s, &(word, score)| {
            s.with(word, "n").score(score)
        });
        let kept = sentence.select(&selector::<Beam>(options).unwrap()).unwrap();
        kept.into_iter().map(|node| node.text).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn nodes_are_ranked_by_their_best_path() {
        assert_eq!(kept("width = 1"), "研究 究 生命 命");
        assert_eq!(kept("width = 2"), "研究 研究生 究 生命 命");
        assert_eq!(kept("margin = 0"), "研究 生命");
        assert_eq!(kept("margin = 2"), "研究 研究生 生命 命");
    }

    #[test]
    fn a_width_of_zero_is_refused() {
        assert_eq!(
            selector::<Beam>("width = 0").err().unwrap().to_string(),
            "`width` must be at least 1"
        );
    }
}
