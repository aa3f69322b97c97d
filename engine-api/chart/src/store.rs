//! Owns one sentence's nodes, and refuses impossible ones.

use crate::{is_line_break, is_space};
use abi_stable::std_types::{RSlice, RStr};
use bumpalo::Bump;
use bumpalo::collections::Vec as BumpVec;
use std::cell::{Cell, RefCell};
use std::sync::atomic::{AtomicU64, Ordering};
use weiyi_abi::{Chart, Draft, Feature, NO_NODE, Node, Score, Section, Weight, find_weight, keys};
use weiyi_support::extension::TaskFacts;

/// The deepest tree allowed. Trees are walked by recursion.
pub const MAX_DEPTH: u32 = 500;

/// The pipeline step that makes a node.
#[derive(Clone, Copy)]
pub struct Maker<'s> {
    /// Its position in the pipeline.
    pub step: u32,
    /// Its name.
    pub name: &'s str,
    /// Added to each chart node and each candidate translation that it makes.
    pub weight: f64,
    /// The factors of its named scores.
    pub weights: &'s [Weight],
}

/// What a node scores without its children.
pub fn own_score(base: f64, weights: &[Weight], scores: &[Score<'_>]) -> f64 {
    base + scores.iter().map(|score| score.value * find_weight(weights, &score.name)).sum::<f64>()
}

/// [`Chart::starts`] for the sorted nodes of a sentence of `length` sections.
pub fn index_by_start<'s>(bump: &'s Bump, nodes: &[&Node<'_>], length: usize) -> &'s [u32] {
    let starts = bump.alloc_slice_fill_copy(length + 1, 0_u32);
    for node in nodes {
        starts[node.span.start as usize + 1] += 1;
    }
    for section in 1..starts.len() {
        starts[section] += starts[section - 1];
    }
    starts
}

#[derive(Clone, Copy)]
struct Stored<'s> {
    node: &'s Node<'s>,
    /// The weighted scores of the node alone.
    own: f64,
    depth: u32,
    /// The nodes of its tree, a shared subtree counted each time it occurs.
    size: usize,
}

/// One sentence's chart and target trees. All of it lives in one arena, so nodes never move and
/// are freed together.
pub struct Store<'s> {
    bump: &'s Bump,
    serial: u64,
    chart: Cell<Chart<'s>>,
    revision: Cell<u32>,
    sources: RefCell<BumpVec<'s, Stored<'s>>>,
    targets: RefCell<BumpVec<'s, Stored<'s>>>,
    /// How many nodes each step has made.
    counts: RefCell<BumpVec<'s, usize>>,
}

impl<'s> Store<'s> {
    /// An empty chart over `sections` of `text`.
    pub fn new(
        bump: &'s Bump,
        text: &'s str,
        sections: &'s [Section],
        features: &'s [Feature<'s>],
    ) -> Self {
        static SENTENCES: AtomicU64 = AtomicU64::new(0);
        let chart = Chart {
            text: text.into(),
            sections: sections.into(),
            nodes: RSlice::EMPTY,
            starts: RSlice::EMPTY,
            features: features.into(),
        };
        Store {
            bump,
            serial: SENTENCES.fetch_add(1, Ordering::Relaxed),
            chart: Cell::new(chart),
            revision: Cell::new(0),
            sources: RefCell::new(BumpVec::new_in(bump)),
            targets: RefCell::new(BumpVec::new_in(bump)),
            counts: RefCell::new(BumpVec::new_in(bump)),
        }
    }

    /// The arena, for anything else that lasts as long as the sentence.
    pub fn bump(&self) -> &'s Bump {
        self.bump
    }

    /// The chart as engines see it.
    pub fn chart(&self) -> Chart<'s> {
        self.chart.get()
    }

    /// The source node with this id, whether on the chart or not.
    pub fn source(&self, id: u32) -> Option<&'s Node<'s>> {
        self.sources.borrow().get(id as usize).map(|stored| stored.node)
    }

    /// The target node with this id.
    pub fn target(&self, id: u32) -> Option<&'s Node<'s>> {
        self.targets.borrow().get(id as usize).map(|stored| stored.node)
    }

    /// Puts `added` on the chart and takes the ids in `pruned` off it.
    pub fn update_chart(&self, added: &[&'s Node<'s>], pruned: &mut [u32]) {
        if added.is_empty() && pruned.is_empty() {
            return;
        }
        let mut chart = self.chart.get();
        pruned.sort_unstable();
        let mut nodes = BumpVec::with_capacity_in(chart.nodes.len() + added.len(), self.bump);
        nodes.extend(chart.nodes.iter().filter(|node| pruned.binary_search(&node.id).is_err()));
        nodes.extend_from_slice(added);
        // Stable, so each span's nodes stay in the order of their ids.
        nodes.sort_by_key(|node: &&Node<'_>| node.span);

        chart.starts = index_by_start(self.bump, &nodes, chart.sections.len()).into();
        chart.nodes = nodes.into_bump_slice().into();
        self.chart.set(chart);
        self.revision.update(|revision| revision + 1);
    }

    /// The facts of a task that `maker` runs, which translates `source` if there is one.
    pub(crate) fn facts(&self, maker: Maker<'_>, source: Option<&Node<'_>>) -> TaskFacts {
        TaskFacts {
            sentence: self.serial,
            revision: self.revision.get(),
            next_ids: [&self.sources, &self.targets].map(|side| side.borrow().len() as u32),
            step: maker.step,
            name: maker.name.into(),
            base: source.map_or(maker.weight, |source| self.candidate_base(maker, source)),
        }
    }

    fn candidate_base(&self, maker: Maker<'_>, source: &Node<'_>) -> f64 {
        maker.weight + self.sources.borrow()[source.id as usize].own
    }

    /// Makes a source node, not yet on the chart.
    pub fn add_source(&self, maker: Maker<'s>, draft: &Draft<'_>) -> Result<&'s Node<'s>, String> {
        let mut sources = self.sources.borrow_mut();
        let (mut node, measures) = self.assemble(&sources, maker, maker.weight, draft)?;
        let mut free_from = node.span.start;
        for child in node.children.as_slice() {
            if child.span.start < free_from || child.span.end > node.span.end {
                return Err(format!(
                    "its child at {:?} is out of order or outside its span {:?}",
                    child.span.range(),
                    node.span.range()
                ));
            }
            free_from = child.span.end;
        }
        node.text = self.chart.get().text_of(node.span).into();
        Ok(self.keep(&mut sources, node, measures))
    }

    /// Makes a target node. With a `source` it is a candidate translation of that node, and takes
    /// on the node's own scores.
    pub fn add_target(
        &self,
        maker: Maker<'s>,
        draft: &Draft<'_>,
        source: Option<&'s Node<'s>>,
    ) -> Result<&'s Node<'s>, String> {
        let mut targets = self.targets.borrow_mut();
        let base = source.map_or(0.0, |source| self.candidate_base(maker, source));
        let (mut node, measures) = self.assemble(&targets, maker, base, draft)?;
        if !draft.text.is_empty() && !draft.children.is_empty() {
            return Err("it has both text and children".into());
        }
        if draft.text.contains(is_line_break) {
            return Err("its text holds a line break".into());
        }
        if node.feature(keys::SPACE).is_some_and(|space| !space.chars().all(is_space)) {
            return Err("its `space` feature holds more than spaces".into());
        }
        if draft.revises != NO_NODE {
            node.revises = Some(lookup(&targets, draft.revises)?.node);
        }
        node.text = self.copy(draft.text);
        node.source = source;
        Ok(self.keep(&mut targets, node, measures))
    }

    /// The checks and copying that both sides share. Returns the node's own score, depth and size.
    fn assemble(
        &self,
        side: &[Stored<'s>],
        maker: Maker<'s>,
        base: f64,
        draft: &Draft<'_>,
    ) -> Result<(Node<'s>, (f64, u32, usize)), String> {
        let length = self.chart.get().sections.len();
        if draft.span.start >= draft.span.end || draft.span.end as usize > length {
            let span = draft.span.range();
            return Err(format!(
                "its span {span:?} is empty or outside the sentence (0..{length})"
            ));
        }
        self.count_node(maker, 500_000 + 100 * length)?;

        let own = own_score(base, maker.weights, &draft.scores);
        let (mut total, mut depth, mut size) = (own, 1, 1);
        let mut children = BumpVec::with_capacity_in(draft.children.len(), self.bump);
        for &id in draft.children.as_slice() {
            let child = lookup(side, id)?;
            total += child.node.total;
            depth = depth.max(child.depth + 1);
            size += child.size;
            children.push(child.node);
        }
        if !total.is_finite() {
            return Err("its score is not a finite number".into());
        }
        if depth > MAX_DEPTH {
            return Err(format!("its tree is more than {MAX_DEPTH} levels deep"));
        }
        let size_limit = 10_000 + 100 * length;
        if size > size_limit {
            return Err(format!("its tree has more than {size_limit} nodes"));
        }

        let features = draft
            .features
            .iter()
            .map(|f| Feature { key: self.copy(f.key), value: self.copy(f.value) });
        let scores = draft.scores.iter().map(|s| Score { name: self.copy(s.name), value: s.value });
        let node = Node {
            id: side.len() as u32,
            step: maker.step,
            engine: maker.name.into(),
            span: draft.span,
            label: self.copy(draft.label),
            text: RStr::EMPTY,
            children: children.into_bump_slice().into(),
            features: RSlice::from_slice(self.bump.alloc_slice_fill_iter(features)),
            scores: RSlice::from_slice(self.bump.alloc_slice_fill_iter(scores)),
            total,
            source: None,
            revises: None,
        };
        Ok((node, (own, depth, size)))
    }

    /// Each step has its own limit, so that a runaway engine leaves room for the others.
    fn count_node(&self, maker: Maker<'_>, limit: usize) -> Result<(), String> {
        let mut counts = self.counts.borrow_mut();
        let step = maker.step as usize;
        if counts.len() <= step {
            counts.resize(step + 1, 0);
        }
        counts[step] += 1;
        if counts[step] > limit {
            return Err(format!("it is past the limit of {limit} nodes for this sentence"));
        }
        Ok(())
    }

    fn keep(
        &self,
        side: &mut BumpVec<'s, Stored<'s>>,
        node: Node<'s>,
        (own, depth, size): (f64, u32, usize),
    ) -> &'s Node<'s> {
        let node = self.bump.alloc(node);
        side.push(Stored { node, own, depth, size });
        node
    }

    fn copy(&self, text: RStr<'_>) -> RStr<'s> {
        RStr::from_str(self.bump.alloc_str(&text))
    }
}

fn lookup<'s>(side: &[Stored<'s>], id: u32) -> Result<Stored<'s>, String> {
    side.get(id as usize)
        .copied()
        .ok_or_else(|| format!("it refers to node {id}, which does not exist"))
}
