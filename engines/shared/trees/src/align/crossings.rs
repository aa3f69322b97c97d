//! The evidence against a link between phrases: the word links that lead out of one and not into
//! the other.

use super::words::reversed;
use crate::links::WordLink;
use std::ops::Range;

/// Only so many words at each end of a phrase are looked at, which keeps the time linear. That is
/// where a parser misplaces them.
const EDGE: usize = 16;

pub struct Crossings {
    forward: Outgoing,
    backward: Outgoing,
}

/// The links of each word on one side.
struct Outgoing {
    /// The word on the other side, and the link's weight.
    links: Vec<(usize, f64)>,
    /// Where each word's links start, and where the last one's end.
    bounds: Vec<usize>,
}

impl Crossings {
    /// The links are sorted, and within the lengths.
    pub fn new(links: &[WordLink], [sources, targets]: [usize; 2]) -> Self {
        let mut totals = [vec![0.0; sources], vec![0.0; targets]];
        for link in links {
            totals[0][link.source] += link.score;
            totals[1][link.target] += link.score;
        }
        // A doubtful link says little, and neither does one of several rivals.
        let weigh = |link: &WordLink| {
            let share = link.score / f64::max(totals[0][link.source], totals[1][link.target]);
            WordLink { score: link.score * share * share, ..*link }
        };
        let links: Vec<_> = links.iter().map(weigh).collect();
        Crossings {
            forward: Outgoing::new(&links, sources),
            backward: Outgoing::new(&reversed(&links), targets),
        }
    }

    pub fn weight(&self, source: &Range<usize>, target: &Range<usize>) -> f64 {
        self.forward.leaving(source, target) + self.backward.leaving(target, source)
    }
}

impl Outgoing {
    fn new(links: &[WordLink], words: usize) -> Self {
        let mut bounds = Vec::with_capacity(words + 1);
        links.iter().enumerate().for_each(|(at, link)| bounds.resize(link.source + 1, at));
        bounds.resize(words + 1, links.len());
        Outgoing { links: links.iter().map(|link| (link.target, link.score)).collect(), bounds }
    }

    fn leaving(&self, own: &Range<usize>, other: &Range<usize>) -> f64 {
        let of_words = |start: usize, end: usize| -> f64 {
            let links = &self.links[self.bounds[start]..self.bounds[end]];
            links.iter().filter(|link| !other.contains(&link.0)).map(|link| link.1).sum()
        };
        if own.len() <= 2 * EDGE {
            return of_words(own.start, own.end);
        }
        of_words(own.start, own.start + EDGE) + of_words(own.end - EDGE, own.end)
    }
}
