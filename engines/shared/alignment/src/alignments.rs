//! The result of aligning.

use crate::Bitext;

/// The positions of a Chinese and an English word, from 0.
pub type Link = (u16, u16);

/// The links of every pair of a bitext.
#[derive(Debug, PartialEq, Eq)]
pub struct Alignments {
    links: Vec<Link>,
    /// Where each pair's links start, and where the last one's end.
    bounds: Vec<usize>,
}

impl Alignments {
    /// Joins the links of each piece, which count from that piece's start.
    pub(crate) fn of_pieces(bitext: &Bitext, found: impl IntoIterator<Item = Vec<Link>>) -> Self {
        let (mut links, mut bounds) = (Vec::new(), Vec::with_capacity(bitext.len() + 1));
        for (piece, mut found) in bitext.pieces.iter().zip(found) {
            bounds.resize(piece.pair + 1, links.len());
            found.sort_unstable();
            found.dedup();
            links.extend(found.iter().map(|(c, e)| (c + piece.offsets[0], e + piece.offsets[1])));
        }
        bounds.resize(bitext.len() + 1, links.len());
        Alignments { links, bounds }
    }

    /// A pair's links as (Chinese, English), sorted. A pair that does not exist has none.
    pub fn links(&self, pair: usize) -> &[Link] {
        match self.bounds.get(pair..) {
            Some(&[start, end, ..]) => &self.links[start..end],
            _ => &[],
        }
    }
}
