//! The result of aligning.

use crate::Bitext;

/// The positions of a Chinese and an English word, from 0.
pub type Link = (u16, u16);

/// A link, and how far it is believed, from 0 to 1.
pub type Candidate = (Link, f32);

/// The links of every pair of a bitext.
#[derive(Debug, PartialEq, Eq)]
pub struct Alignments<L = Link> {
    links: Vec<L>,
    /// Where each pair's links start, and where the last one's end.
    bounds: Vec<usize>,
}

impl Alignments {
    /// Joins the links of each piece, which count from that piece's start.
    pub(crate) fn of_pieces(bitext: &Bitext, found: impl IntoIterator<Item = Vec<Link>>) -> Self {
        Self::placed(bitext, found, |link| link)
    }
}

impl<L> Alignments<L> {
    /// The same for anything that has a link.
    pub(crate) fn placed(
        bitext: &Bitext,
        found: impl IntoIterator<Item = Vec<L>>,
        link_of: fn(&mut L) -> &mut Link,
    ) -> Self {
        let (mut links, mut bounds) = (Vec::new(), Vec::with_capacity(bitext.len() + 1));
        for (piece, found) in bitext.pieces.iter().zip(found) {
            bounds.resize(piece.pair + 1, links.len());
            let place = |mut item| {
                let link = link_of(&mut item);
                *link = (link.0 + piece.offsets[0], link.1 + piece.offsets[1]);
                (*link, item)
            };
            let mut found: Vec<_> = found.into_iter().map(place).collect();
            found.sort_unstable_by_key(|placed| placed.0);
            found.dedup_by_key(|placed| placed.0);
            links.extend(found.into_iter().map(|placed| placed.1));
        }
        bounds.resize(bitext.len() + 1, links.len());
        Alignments { links, bounds }
    }

    /// A pair's links as (Chinese, English), sorted. A pair that does not exist has none.
    pub fn links(&self, pair: usize) -> &[L] {
        match self.bounds.get(pair..) {
            Some(&[start, end, ..]) => &self.links[start..end],
            _ => &[],
        }
    }
}
