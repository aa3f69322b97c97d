//! The word graph that the layers share (Liu 2004 §3.2.3). Its vertices are the gaps between atoms.

use crate::Tag;
use crate::cost::Cost;
use crate::model::{Context, Entry, Match, Tables};
use std::ops::Range;

/// In an edge's flags, above those of [`Entry`]: another may have the same span.
pub(crate) const RIVALLED: u8 = 64;

/// A candidate word.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub start: u16,
    pub end: u16,
    /// Its cost out of context, with the character model's.
    pub cost: Cost,
    /// The same by the HMMs alone.
    pub prior: i16,
    /// Its entry in the lexicon, if it has one.
    pub found: Match,
    pub context: Context,
    /// Those of [`Entry`].
    pub flags: u8,
    pub origin: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Lexicon,
    /// Reduplicated, or with an affix.
    Derived,
    /// The second half of a separable verb, and how far back the first is.
    Separated(u8),
    /// A position in the line's list of user words.
    User(u16),
    /// Found by a role model, with the length of any surname.
    Roles(u8),
    /// How many parts it has, and where they start in [`Graph::parts`].
    Nested(u8, u16),
}

impl Edge {
    #[inline(always)]
    pub fn listed(tables: &Tables, span: Range<usize>, found: Match, cost: Cost) -> Self {
        let entry = tables.entry(found);
        Edge {
            start: span.start as u16,
            end: span.end as u16,
            cost,
            prior: found.cost() as i16,
            found,
            context: entry.context(),
            flags: entry.flags,
            origin: Origin::Lexicon,
        }
    }

    /// A word that the lexicon lacks. The character model's cost is still to be added.
    pub fn unlisted(span: Range<usize>, tag: Tag, prior: Cost, origin: Origin) -> Self {
        let can_lead = tag.is_name() && !matches!(origin, Origin::Nested(..));
        Edge {
            start: span.start as u16,
            end: span.end as u16,
            cost: prior,
            prior: prior.clamp(0, i16::MAX.into()) as i16,
            found: Match::NONE,
            context: Context::of(tag),
            flags: if can_lead { Entry::STARTS_NESTED_NAME } else { 0 }
                | Entry::IN_NESTED_NAME
                | Entry::AMBIGUOUS,
            origin,
        }
    }

    pub fn is_users(&self) -> bool {
        matches!(self.origin, Origin::User(_))
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start.into()..self.end.into()
    }
}

#[derive(Default)]
pub(crate) struct Graph {
    /// Words by start and then end, followed by nested names in the same order.
    pub edges: Vec<Edge>,
    pub first_nested: usize,
    /// The edges inside nested names.
    pub parts: Vec<u32>,
    spare: Vec<Edge>,
}

impl Graph {
    pub fn clear(&mut self) {
        self.edges.clear();
        self.parts.clear();
        self.first_nested = 0;
    }

    /// Merges words in, and leaves `added` empty. It must come before any nested name.
    pub fn insert(&mut self, added: &mut Vec<Edge>) {
        if !added.is_empty() {
            added.sort_by_key(|edge| (edge.start, edge.end));
            std::mem::swap(&mut self.edges, &mut self.spare);
            self.edges.clear();
            let mut rest = &self.spare[..];
            for edge in added.drain(..) {
                let before =
                    rest.partition_point(|old| (old.start, old.end) <= (edge.start, edge.end));
                self.edges.extend_from_slice(&rest[..before]);
                let rival = self.edges.last_mut().filter(|last| last.span() == edge.span());
                let flag = rival.map_or(0, |rival| {
                    rival.flags |= Entry::AMBIGUOUS | RIVALLED;
                    Entry::AMBIGUOUS | RIVALLED
                });
                self.edges.push(Edge { flags: edge.flags | flag, ..edge });
                rest = &rest[before..];
            }
            self.edges.extend_from_slice(rest);
        }
        self.first_nested = self.edges.len();
    }

    /// Takes out the words that have the same span as one of a user's.
    pub fn keep_only_users_tags(&mut self) {
        self.spare.clear();
        for rivals in self.edges.chunk_by(|a, b| a.span() == b.span()) {
            let listed = rivals.iter().find(|edge| edge.is_users());
            self.spare.extend_from_slice(listed.map_or(rivals, std::slice::from_ref));
        }
        std::mem::swap(&mut self.edges, &mut self.spare);
        self.first_nested = self.edges.len();
    }

    /// The words with the same span as one of them.
    #[inline]
    pub fn rivals(&self, index: usize) -> &[Edge] {
        let words = &self.edges[..self.first_nested];
        let is_rival = |edge: &&Edge| edge.span() == words[index].span();
        let before = words[..index].iter().rev().take_while(is_rival).count();
        &words[index - before..index + words[index..].iter().take_while(is_rival).count()]
    }

    /// The indexes of the words in a nested name.
    pub fn parts_of(&self, edge: &Edge) -> Option<&[u32]> {
        let Origin::Nested(count, first) = edge.origin else { return None };
        Some(&self.parts[first.into()..][..count.into()])
    }
}

/// Cuts edges that are sorted by start into the stretches that no edge crosses.
pub(crate) fn stretches<T>(
    edges: &[T],
    span: impl Fn(&T) -> Range<usize>,
) -> impl Iterator<Item = Range<usize>> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let (first, mut reach) = (next, span(edges.get(next)?).end);
        next += 1;
        while let Some(inside) = edges.get(next).map(&span).filter(|span| span.start < reach) {
            (reach, next) = (reach.max(inside.end), next + 1);
        }
        Some(first..next)
    })
}
