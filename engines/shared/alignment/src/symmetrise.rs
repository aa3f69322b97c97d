//! Joins the links of two directions, by the heuristics of Koehn, Och and Marcu.

use crate::alignments::Link;
use crate::grid::Grid;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// How the links of two directions are joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symmetrisation {
    /// As `GrowDiag`, and then the links between two words that still have none.
    GrowDiagFinalAnd,
    /// As `GrowDiag`, and then the links of any word that still has none.
    GrowDiagFinal,
    /// The intersection, grown by neighbouring links of either direction that cover a new word.
    GrowDiag,
    /// The links of both directions.
    Intersection,
    /// The links of either.
    Union,
    /// Each English word has at most one link.
    Forward,
    /// Each Chinese word has at most one link.
    Reverse,
}

/// The source that each target word chose, if it chose any.
pub type Choice = Option<u8>;

/// For each row of posteriors, the likeliest column, unless the empty word is likelier.
pub fn best_links(posteriors: &Grid) -> Vec<Choice> {
    let best = |row: &[f32]| {
        let (at, best) = row.iter().enumerate().rev().max_by(|a, b| a.1.total_cmp(b.1))?;
        (*best > 1.0 - row.iter().sum::<f32>()).then_some(at as u8)
    };
    (0..posteriors.rows()).map(|row| best(&posteriors[row])).collect()
}

impl Symmetrisation {
    /// Joins the choices of the Chinese words and of the English words.
    pub(crate) fn join_choices(self, [chinese, english]: [&[Choice]; 2]) -> Vec<Link> {
        let reverse = chinese.iter().zip(0..).filter_map(|(e, c)| Some((c, (*e)?.into())));
        let forward = english.iter().zip(0..).filter_map(|(c, e)| Some(((*c)?.into(), e)));
        self.join(&forward.collect::<Vec<_>>(), &reverse.collect::<Vec<_>>())
    }

    /// Joins one pair's links in the two directions. The result is sorted.
    pub fn join(self, forward: &[Link], reverse: &[Link]) -> Vec<Link> {
        let [forward, reverse] =
            [forward, reverse].map(|links| BTreeSet::from_iter(links.iter().copied()));
        let links = match self {
            Symmetrisation::Forward => forward,
            Symmetrisation::Reverse => reverse,
            Symmetrisation::Union => &forward | &reverse,
            Symmetrisation::Intersection => &forward & &reverse,
            Symmetrisation::GrowDiag => grow(&forward, &reverse, None),
            Symmetrisation::GrowDiagFinal => grow(&forward, &reverse, Some(1)),
            Symmetrisation::GrowDiagFinalAnd => grow(&forward, &reverse, Some(2)),
        };
        links.into_iter().collect()
    }
}

/// In a last step, links with no neighbour join too if `last_step` of their words are new.
fn grow(
    forward: &BTreeSet<Link>,
    reverse: &BTreeSet<Link>,
    last_step: Option<u8>,
) -> BTreeSet<Link> {
    let (mut links, mut covered) = (BTreeSet::new(), <[FxHashSet<u16>; 2]>::default());
    let mut offer = |links: &mut BTreeSet<Link>, (c, e): Link, new_words: u8| {
        let [chinese, english] = &mut covered;
        if u8::from(!chinese.contains(&c)) + u8::from(!english.contains(&e)) >= new_words {
            chinese.insert(c);
            english.insert(e);
            links.insert((c, e));
        }
    };
    forward.intersection(reverse).for_each(|&link| offer(&mut links, link, 0));
    let (disputed, mut before) = (forward ^ reverse, 0);
    while before < links.len() {
        before = links.len();
        for &(c, e) in &disputed {
            let mut near = links.range((c.saturating_sub(1), 0)..=(c.saturating_add(1), u16::MAX));
            if near.any(|link| link.1.abs_diff(e) <= 1) {
                offer(&mut links, (c, e), 1);
            }
        }
    }
    if let Some(new_words) = last_step {
        forward.iter().chain(reverse).for_each(|&link| offer(&mut links, link, new_words));
    }
    links
}

#[cfg(test)]
mod tests {
    use super::Symmetrisation::*;

    #[test]
    fn each_way_adds_its_links() {
        let chinese = [Some(0), None, None, None, Some(5), None, Some(0)];
        let english = [Some(0), Some(0), Some(1), None, None, None];
        let check = |way: super::Symmetrisation, expected: &[(u16, u16)]| {
            assert_eq!(way.join_choices([&chinese, &english]), expected, "{way:?}")
        };
        check(Intersection, &[(0, 0)]);
        check(GrowDiag, &[(0, 0), (0, 1), (1, 2)]);
        check(GrowDiagFinalAnd, &[(0, 0), (0, 1), (1, 2), (4, 5)]);
        check(GrowDiagFinal, &[(0, 0), (0, 1), (1, 2), (4, 5), (6, 0)]);
        check(Union, &[(0, 0), (0, 1), (1, 2), (4, 5), (6, 0)]);
        check(Forward, &[(0, 0), (0, 1), (1, 2)]);
        check(Reverse, &[(0, 0), (4, 5), (6, 0)]);
    }
}
