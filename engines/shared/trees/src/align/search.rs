//! Finds each source node's best local alignments from its children's, up to the root.

use super::Aligner;
use super::beam::{Local, Origin, Span, Tops, keep_best, keep_distinct};
use super::cover::Cover;
use super::scoring::Scorer;
use super::seeds::seeds;
use crate::links::{NodeLink, WordLink};
use crate::tree::Tree;
use std::iter;
use std::ops::Range;

/// The lowest target node that can be linked, its parent and its grandparent.
const HEIGHTS: usize = 3;
/// A child may fall between this many linked siblings before it. Earlier ones count as one span,
/// which keeps the time linear for a flat tree.
const SIBLINGS: usize = 32;
/// Rewards that multiply would overflow in a very deep tree.
const MAX_SCORE: f64 = 1e300;
/// The place of the alignment without links, which every node has beside its beam.
const UNLINKED: u32 = 0;

pub struct Search<'a> {
    aligner: &'a Aligner,
    source: &'a Tree,
    target: &'a Tree,
    links: &'a [WordLink],
    cover: Cover<'a>,
    scorer: Scorer<'a>,
    /// Every local alignment that was in a beam.
    locals: Vec<Local>,
    /// The places of each finished source node's beam.
    beams: Vec<Range<u32>>,
    candidates: Vec<Local>,
}

impl<'a> Search<'a> {
    pub fn new(
        aligner: &'a Aligner,
        source: &'a Tree,
        target: &'a Tree,
        links: &'a [WordLink],
    ) -> Self {
        Search {
            aligner,
            source,
            target,
            links,
            cover: Cover::new(target),
            scorer: Scorer::new(aligner, source, target, links),
            locals: vec![Local::UNLINKED],
            beams: Vec::with_capacity(source.nodes().len()),
            candidates: Vec::new(),
        }
    }

    pub fn run(mut self) -> Vec<NodeLink> {
        let seeds = seeds(self.source, &self.cover, self.links, self.aligner.saves_words);
        let mut seeds = seeds.iter().peekable();
        for id in 0..self.source.root() {
            for below in self.merge_children(id) {
                self.offer_links(id, below);
            }
            while let Some(seed) = seeds.next_if(|seed| seed.source == id) {
                self.offer_seed(seed);
            }
            let beam = self.settle(keep_distinct);
            self.beams.push(beam);
        }
        let (source, target) = (self.source.root(), self.target.root());
        let mut best = self.link(source, target, 0.0, UNLINKED);
        for below in self.merge_children(source) {
            let score = self.scorer.roots(&self.locals[below as usize]);
            if score > best.score {
                best = self.link(source, target, score, below);
            }
        }
        self.links_of(best)
    }

    /// Moves the best candidates to a new beam.
    fn settle(&mut self, prune: fn(&mut Vec<Local>, usize)) -> Range<u32> {
        prune(&mut self.candidates, self.aligner.beam.max(1));
        let start = self.locals.len() as u32;
        self.locals.append(&mut self.candidates);
        start..self.locals.len() as u32
    }

    /// The best ways to align all of a node's children, which are merged two at a time.
    fn merge_children(&mut self, id: usize) -> Range<u32> {
        let children = &self.source.nodes()[id].children;
        if let [only] = children[..] {
            return self.beams[only].clone();
        }
        let has_links = |child: &&usize| !self.beams[**child].is_empty();
        let last = children.iter().rfind(has_links);
        let mut merged = 0..0;
        for child in children {
            let beam = self.beams[*child].clone();
            if beam.is_empty() {
                continue;
            }
            for earlier in merged.clone() {
                self.candidates.push(self.locals[earlier as usize]);
            }
            for earlier in merged.chain([UNLINKED]) {
                beam.clone().for_each(|child| self.offer_merge(earlier, child));
            }
            merged = self.settle(if Some(child) == last { keep_distinct } else { keep_best });
        }
        merged
    }

    fn offer_merge(&mut self, earlier: u32, child: u32) {
        let (left, right) = (&self.locals[earlier as usize], &self.locals[child as usize]);
        if self.is_free(left, right.span) {
            self.candidates.push(Local {
                score: left.score + right.score,
                span: left.span.hull(right.span),
                tops: if earlier == UNLINKED { right.tops } else { Tops::Several },
                origin: Origin::Merge { earlier, child },
            });
        }
    }

    /// Whether none of the merged children has a word of the span.
    fn is_free<'s>(&'s self, mut merged: &'s Local, span: Span) -> bool {
        for _ in 0..SIBLINGS {
            if !merged.span.overlaps(span) {
                return true;
            }
            match merged.origin {
                Origin::Merge { earlier, child }
                    if !self.locals[child as usize].span.overlaps(span) =>
                {
                    merged = &self.locals[earlier as usize];
                }
                _ => return false,
            }
        }
        false
    }

    /// Offers a phrase unlinked, and linked to each node that can stand above its children's.
    fn offer_links(&mut self, id: usize, below: u32) {
        let local = self.locals[below as usize];
        self.candidates.push(local);
        let targets = self.target.nodes();
        let lowest = match local.tops {
            Tops::One(top) => targets[top as usize].parent,
            _ => Some(self.cover.lowest(local.span.start as usize..local.span.end as usize)),
        };
        for target in iter::successors(lowest, |&lower| targets[lower].parent).take(HEIGHTS) {
            if target != self.target.root()
                && let Some(score) = self.scorer.phrases(id, target, &local)
            {
                self.candidates.push(self.link(id, target, score, below));
            }
        }
    }

    fn offer_seed(&mut self, seed: &NodeLink) {
        if seed.target != self.target.root() {
            let link = self.link(seed.source, seed.target, seed.score, UNLINKED);
            let below = self.locals.len() as u32;
            // The link is reported with its own score, whatever it counts for.
            self.locals.push(link);
            let origin = Origin::Merge { earlier: UNLINKED, child: below };
            self.candidates.push(Local {
                score: self.scorer.seed(seed).min(MAX_SCORE),
                origin,
                ..link
            });
        }
    }

    fn link(&self, source: usize, target: usize, score: f64, below: u32) -> Local {
        let words = &self.target.nodes()[target].words;
        Local {
            score: score.min(MAX_SCORE),
            span: Span { start: words.start as u32, end: words.end as u32 },
            tops: Tops::One(target as u32),
            origin: Origin::Link { source: source as u32, below },
        }
    }

    fn links_of(&self, root: Local) -> Vec<NodeLink> {
        let (mut links, mut pending) = (Vec::new(), vec![&root]);
        while let Some(local) = pending.pop() {
            match (local.origin, local.tops) {
                (Origin::Merge { earlier, child }, _) => {
                    pending.extend([earlier, child].map(|place| &self.locals[place as usize]));
                }
                (Origin::Link { source, below }, Tops::One(target)) => {
                    let (source, target) = (source as usize, target as usize);
                    links.push(NodeLink { source, target, score: local.score });
                    pending.push(&self.locals[below as usize]);
                }
                _ => {}
            }
        }
        links.reverse();
        links
    }
}
