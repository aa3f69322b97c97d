//! Layer 1: the N shortest paths under a unigram model (Liu 2004 §3.3).

use super::characters::Evidence;
use super::paths::PathFinder;
use crate::cost::{Cost, NAT, NEVER};
use crate::graph::{Edge, Graph};
use crate::line::{Line, SHORT};
use crate::model::{Match, Tables};
use crate::roles::bits;
use std::hint::select_unpredictable;
use std::ops::Range;
use wide::{CmpGt, i32x4};

/// A path that is this much dearer than the best is not among the N.
const HOPELESS: Cost = 4 * NAT;
/// How much a user's word beats the best other reading of its own atoms.
const USER_BONUS: Cost = 8 * NAT;
/// Once it is on the rough path, no later layer can undo it.
const USER_LOCK: Cost = 200 * NAT;

/// A cost with a word's length in its low bits, so that one comparison chooses both. The length of
/// an edge in `extras` is written as 0.
type Way = i32;
const LENGTH_BITS: i32 = 3;
const LENGTH: Way = (1 << LENGTH_BITS) - 1;

#[derive(Default)]
pub(crate) struct Rough {
    /// Edges besides the short words of the lexicon.
    pub extras: Vec<Edge>,
    /// The short words, by start and length.
    ways: Vec<[Way; SHORT]>,
    /// The best path to each vertex with its last word, and from it with its first.
    arrivals: Vec<Way>,
    departures: Vec<Way>,
    /// For each start and length in turn, a bit that says whether the word is on a close path.
    close: Vec<u64>,
    added: Vec<Edge>,
    finder: PathFinder,
}

impl Rough {
    /// Prices every word, with the `extras` that have been put in, and finds the best path.
    pub fn search(&mut self, tables: &Tables, line: &Line, evidence: &Evidence) {
        self.ways.clear();
        let sums = evidence.opens.iter().zip(evidence.closes[1..].windows(SHORT));
        self.ways.extend(line.found[..line.len()].iter().zip(sums).map(
            |(&found, (&open, closes))| {
                let characters = (i32x4::splat(open) + four(closes)) & i32x4::new([0, -1, -1, -1]);
                ((Match::costs(found) + characters) << LENGTH_BITS | i32x4::new([1, 2, 3, 4]))
                    .to_array()
            },
        ));
        let long = line.long.iter().filter(|(_, found)| found.is_word());
        self.extras.extend(
            long.map(|(span, found)| Edge::listed(tables, span.clone(), *found, found.cost())),
        );
        self.extras.iter_mut().for_each(|edge| edge.cost += evidence.cost(edge.span()));
        self.extras.sort_by_key(|edge| (edge.start, edge.end));

        if self.extras.iter().any(Edge::is_users) {
            self.favour_users_words(line.len());
        }
        self.search_backward(0..line.len());
    }

    fn favour_users_words(&mut self, length: usize) {
        // The shortest first, so that a listed word also beats the listed words in it.
        let mut listed: Vec<_> =
            (0..self.extras.len()).filter(|&at| self.extras[at].is_users()).collect();
        listed.sort_by_key(|&at| self.extras[at].span().len());
        for index in listed {
            let span = self.extras[index].span();
            // One character is a word anyway, and must not break longer ones.
            let bonus = if span.len() > 1 { USER_BONUS } else { 1 };
            self.search_backward(span.clone());
            self.extras[index].cost = self.backward(span.start) - bonus;
        }
        self.search_backward(0..length);
        let starts = std::iter::once(0).chain(self.best_path()).filter(|&start| start < length);
        for index in starts.filter_map(|start| self.extra_from(start)).collect::<Vec<_>>() {
            let edge = &mut self.extras[index];
            edge.cost -= if edge.is_users() && edge.span().len() > 1 { USER_LOCK } else { 0 };
        }
    }

    fn search_backward(&mut self, span: Range<usize>) {
        let Rough { departures, ways, extras, .. } = self;
        departures.resize(ways.len() + SHORT + 1, 0);
        let mut ahead = [0, NEVER << LENGTH_BITS, NEVER << LENGTH_BITS, NEVER << LENGTH_BITS];
        departures[span.end..][..SHORT].copy_from_slice(&ahead);
        let [first, last] =
            [span.start, span.end].map(|at| extras.partition_point(|edge| edge.span().start < at));
        let (mut extras, mut end) = (&extras[first..last], span.end);
        while end > span.start {
            let start = extras.last().map_or(span.start, |edge| edge.span().start);
            for (ways, departure) in ways[start..end].iter().zip(&mut departures[start..end]).rev()
            {
                *departure = least(std::array::from_fn(|last| ways[last] + ahead[last]));
                ahead = [*departure & !LENGTH, ahead[0], ahead[1], ahead[2]];
            }
            while let [rest @ .., edge] = extras
                && edge.span().start == start
            {
                if edge.span().end <= span.end {
                    let way = (edge.cost << LENGTH_BITS) + (departures[edge.span().end] & !LENGTH);
                    departures[start] = departures[start].min(way);
                }
                extras = rest;
            }
            (ahead[0], end) = (departures[start] & !LENGTH, start);
        }
    }

    fn search_forward(&mut self) {
        let Rough { arrivals, ways, .. } = self;
        arrivals.clear();
        arrivals.resize(ways.len() + 1, NEVER << LENGTH_BITS);
        arrivals[0] = 0;
        // The best ways so far to the next three vertices.
        let (mut pending, mut extras, mut start) =
            ([NEVER << LENGTH_BITS; SHORT - 1], &self.extras[..], 0);
        while start < ways.len() {
            let mut here = arrivals[start] & !LENGTH;
            while let [edge, rest @ ..] = extras
                && edge.span().start == start
            {
                let arrival = &mut arrivals[edge.span().end];
                (*arrival, extras) = ((here + (edge.cost << LENGTH_BITS)).min(*arrival), rest);
            }
            let end = extras.first().map_or(ways.len(), |edge| edge.span().start);
            for (ways, arrival) in ways[start..end].iter().zip(&mut arrivals[start + 1..]) {
                *arrival = pending[0].min(*arrival).min(here + ways[0]);
                pending = [
                    pending[1].min(here + ways[1]),
                    pending[2].min(here + ways[2]),
                    here + ways[3],
                ];
                here = *arrival & !LENGTH;
            }
            start = end;
        }
    }

    /// The cost of the best path to a vertex. It needs [`keep_best_paths`](Self::keep_best_paths).
    #[inline(always)]
    pub fn forward(&self, vertex: usize) -> Cost {
        self.arrivals[vertex] >> LENGTH_BITS
    }

    /// The cost of the best path from a vertex.
    #[inline(always)]
    pub fn backward(&self, vertex: usize) -> Cost {
        self.departures[vertex] >> LENGTH_BITS
    }

    /// For each atom from last to first: the cost of the best path to its start, and from its end.
    #[inline(always)]
    pub fn around_atoms(
        &self,
    ) -> impl ExactSizeIterator<Item = (Cost, Cost)> + DoubleEndedIterator {
        let both =
            self.arrivals[..self.ways.len()].iter().zip(&self.departures[1..=self.ways.len()]);
        both.map(|(arrival, departure)| (arrival >> LENGTH_BITS, departure >> LENGTH_BITS))
    }

    #[inline(always)]
    fn short_edge(&self, tables: &Tables, line: &Line, start: usize, last: usize) -> Edge {
        Edge::listed(
            tables,
            start..start + last + 1,
            line.found[start][last % SHORT],
            self.ways[start][last % SHORT] >> LENGTH_BITS,
        )
    }

    /// The place in `extras` of the first word of the best path from a vertex, if it is there.
    fn extra_from(&self, vertex: usize) -> Option<usize> {
        let first = self.extras.partition_point(|edge| edge.span().start < vertex);
        let is_best =
            |edge: &Edge| edge.cost + self.backward(edge.span().end) == self.backward(vertex);
        (self.departures[vertex] & LENGTH == 0)
            .then(|| Some(first + self.extras[first..].iter().position(is_best)?))?
    }

    /// The first word of the best path from a vertex.
    #[inline]
    pub fn edge_from(&self, tables: &Tables, line: &Line, vertex: usize) -> Option<Edge> {
        match self.departures[vertex] & LENGTH {
            _ if vertex == line.len() => None,
            0 => Some(self.extras[self.extra_from(vertex)?]),
            length => Some(self.short_edge(tables, line, vertex, length as usize - 1)),
        }
    }

    /// The last word of the best path to a vertex. It needs [`keep_best_paths`](Self::keep_best_paths).
    #[inline]
    pub fn edge_to(&self, tables: &Tables, line: &Line, vertex: usize) -> Option<Edge> {
        let is_best = |edge: &&Edge| {
            edge.span().end == vertex
                && self.forward(edge.span().start) + edge.cost == self.forward(vertex)
        };
        let before =
            || &self.extras[..self.extras.partition_point(|edge| edge.span().start < vertex)];
        match (self.arrivals[vertex] & LENGTH) as usize {
            0 => before().iter().rfind(is_best).copied(),
            length => Some(self.short_edge(tables, line, vertex - length, length - 1)),
        }
    }

    /// The vertices of the best path, after the first.
    #[inline]
    pub fn best_path(&self) -> impl Iterator<Item = usize> {
        let (departures, mut at) = (&self.departures[..self.ways.len()], 0);
        std::iter::from_fn(move || {
            at = match *departures.get(at)? & LENGTH {
                0 => self.extras[self.extra_from(at)?].span().end,
                length => at + length as usize,
            };
            Some(at)
        })
    }

    /// Puts into the graph the words of the `n` best paths through each ambiguous stretch, but for
    /// those paths that are hopeless. Taken over a whole sentence, N paths would be spent on the
    /// combinations of a few ambiguities.
    pub fn keep_best_paths(&mut self, tables: &Tables, line: &Line, n: usize, graph: &mut Graph) {
        self.search_forward();
        let limit = self.backward(0) + HOPELESS;
        self.close.clear();
        let vertices = self.arrivals.iter().zip(self.departures[1..].windows(SHORT));
        let mut masks = self.ways.iter().zip(vertices).map(|(&ways, (arrival, departures))| {
            let totals = (i32x4::new(ways) >> LENGTH_BITS) + (four(departures) >> LENGTH_BITS);
            i32x4::splat(limit + 1 - (arrival >> LENGTH_BITS)).cmp_gt(totals).move_mask() as u64
        });
        for _ in 0..line.len().div_ceil(64 / SHORT) {
            self.close.push(
                (0..64)
                    .step_by(SHORT)
                    .zip(&mut masks)
                    .fold(0, |all, (shift, mask)| all | mask << shift),
            );
        }
        for (close, found) in self.close.iter().zip(line.found.as_flattened().chunks(64)) {
            bits(*close).for_each(|bit| tables.expect_entry(found[bit]));
        }
        for (first, &close) in (0..).step_by(64).zip(&self.close) {
            for word in bits(close).map(|bit| first + bit) {
                graph.edges.push(self.short_edge(tables, line, word / SHORT, word % SHORT));
            }
        }
        let mut added = std::mem::take(&mut self.added);
        let is_close = |edge: &Edge| {
            self.forward(edge.span().start) + edge.cost + self.backward(edge.span().end) <= limit
        };
        added.extend(self.extras.iter().copied().filter(is_close));
        self.added = added;
        graph.insert(&mut self.added);

        if self.extras.iter().any(Edge::is_users) {
            graph.keep_only_users_tags();
        }
        self.drop_later_paths(n, graph);
    }

    fn drop_later_paths(&mut self, n: usize, graph: &mut Graph) {
        let mut unwanted = Vec::new();
        // Each edge beyond the first at a vertex at most doubles the paths.
        let (mut first, mut forks, mut reach, mut before) = (0, 0, 0, u16::MAX);
        let spans = graph.edges.iter().map(|edge| (edge.start, edge.end)).chain([(u16::MAX, 0)]);
        for (index, (start, end)) in spans.enumerate() {
            let is_new_stretch = start >= reach;
            if is_new_stretch & (forks > n.ilog2()) {
                let known = unwanted.len();
                unwanted.extend((first..index).map(Some));
                let wanted = self.finder.edges_of_best_paths(&graph.edges[first..index], n);
                wanted.iter().for_each(|index| unwanted[known + index] = None);
            }
            (first, forks) = select_unpredictable(
                is_new_stretch,
                (index, 0),
                (first, forks + u32::from(start == before)),
            );
            (reach, before) = (reach.max(end), start);
        }
        if !unwanted.is_empty() {
            let (mut unwanted, mut indexes) = (unwanted.into_iter().flatten().peekable(), 0..);
            graph.edges.retain(|_| unwanted.next_if_eq(&indexes.next().unwrap_or(0)).is_none());
            graph.first_nested = graph.edges.len();
        }
    }
}

#[inline(always)]
fn four(values: &[i32]) -> i32x4 {
    i32x4::new(std::array::from_fn(|at| values[at]))
}

/// The first comes last, since only it waits for the step before.
#[inline(always)]
fn least(ways: [Way; SHORT]) -> Way {
    ways[3].min(ways[2]).min(ways[1]).min(ways[0])
}
