//! Chooses a way for each node. The target grows from left to right, so the language models always
//! know what comes before. A node is searched once for each context that it is reached in.

use super::draft::Draft;
use super::reader::Reader;
use super::scores::Scores;
use super::ways::{Item, Way};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// In any further context a node takes only its first way, which bounds the time.
const MAX_CONTEXTS: usize = 24;

/// The end of a partial translation of one node.
#[derive(Clone, Copy)]
pub struct Step {
    pub last: Last,
    /// Of the node's translation so far.
    pub score: f64,
    context: u32,
}

/// Other steps are named by their places.
#[derive(Clone, Copy)]
pub enum Last {
    Start { node: usize, way: usize },
    Words { before: usize },
    Node { before: usize, end: usize },
}

/// Items as the language models see them.
enum Hop {
    /// Their place among the tokens of all hops.
    Words(Range<usize>),
    Node(usize),
}

struct Search<'a, 'm> {
    ways: &'a [Vec<Way<'a>>],
    /// By node and way.
    hops: &'a [Vec<Vec<Hop>>],
    tokens: &'a [u32],
    reader: &'a mut Reader<'m>,
    weights: &'a Scores,
    beam: usize,
    margin: f64,
    /// By node and context.
    ends: FxHashMap<(usize, u32), Vec<usize>>,
    contexts: Vec<usize>,
    lattice: Lattice,
    keeps_rivals: bool,
}

#[derive(Default)]
pub struct Lattice {
    pub steps: Vec<Step>,
    /// The steps that lost to a step with the same future.
    pub rivals: FxHashMap<usize, Vec<usize>>,
    pub best: usize,
}

pub struct Problem<'a, 's> {
    pub draft: &'a Draft<'s>,
    pub ways: &'a [Vec<Way<'a>>],
    pub weights: &'a Scores,
}

impl Problem<'_, '_> {
    pub fn text<'t>(&'t self, item: &'t Item) -> &'t str {
        match item {
            Item::Kept(at) => self.draft.words[*at].target.text(),
            Item::New { text, .. } => text,
            Item::Node(_) => "",
        }
    }

    /// Skips the nodes that only pass on their child's translation.
    fn first_with_a_choice(&self, mut node: usize) -> usize {
        while let [way] = &self.ways[node][..]
            && let [Item::Node(child)] = way.items[..]
        {
            node = child;
        }
        node
    }

    pub fn search(
        &self,
        beam: usize,
        margin: f64,
        keeps_rivals: bool,
        reader: &mut Reader,
    ) -> Lattice {
        let mut tokens = vec![reader.end()];
        let mut hop = |items: &[Item]| {
            if let [Item::Node(node)] = items {
                return Hop::Node(self.first_with_a_choice(*node));
            }
            let start = tokens.len();
            items.iter().for_each(|item| reader.push_tokens(self.text(item), &mut tokens));
            Hop::Words(start..tokens.len())
        };
        let are_words =
            |a: &Item, b: &Item| !matches!((a, b), (Item::Node(_), _) | (_, Item::Node(_)));
        let mut of_way = |way: &Way| way.items.chunk_by(are_words).map(&mut hop).collect();
        let hops: Vec<Vec<_>> =
            self.ways.iter().map(|ways| ways.iter().map(&mut of_way).collect()).collect();
        let mut search = Search {
            ways: self.ways,
            hops: &hops,
            tokens: &tokens,
            reader,
            weights: self.weights,
            beam,
            margin,
            ends: FxHashMap::default(),
            contexts: vec![0; hops.len()],
            lattice: Lattice::default(),
            keeps_rivals,
        };
        search.run(self.draft.tree.root());
        search.lattice
    }
}

impl Search<'_, '_> {
    fn run(&mut self, root: usize) {
        let mut ends = Vec::new();
        for before in self.translate(root, self.reader.start) {
            let step = Step { context: 0, ..self.after_words(before, &(0..1)) };
            ends.push(self.add(step));
        }
        self.lattice.best = self.survivors(ends)[0];
    }

    fn add(&mut self, step: Step) -> usize {
        self.lattice.steps.push(step);
        self.lattice.steps.len() - 1
    }

    /// The best translations of a node after a context, each of which leaves another.
    fn translate(&mut self, node: usize, context: u32) -> Vec<usize> {
        if let Some(ends) = self.ends.get(&(node, context)) {
            return ends.clone();
        }
        self.contexts[node] += 1;
        let tried = if self.contexts[node] > MAX_CONTEXTS { 1 } else { usize::MAX };
        let (hops, mut ends) = (self.hops, Vec::new());
        for (way, hops) in hops[node].iter().enumerate().take(tried) {
            let score = self.ways[node][way].total;
            let mut partial =
                vec![self.add(Step { last: Last::Start { node, way }, score, context })];
            for hop in hops {
                partial = self.survivors(partial);
                partial = self.advance(&partial, hop);
            }
            ends.append(&mut partial);
        }
        let ends = self.survivors(ends);
        self.ends.insert((node, context), ends.clone());
        ends
    }

    fn advance(&mut self, partial: &[usize], hop: &Hop) -> Vec<usize> {
        let mut next = Vec::new();
        for &before in partial {
            match hop {
                Hop::Words(tokens) => {
                    let step = self.after_words(before, tokens);
                    next.push(self.add(step));
                }
                Hop::Node(node) => {
                    let Step { score, context, .. } = self.lattice.steps[before];
                    for end in self.translate(*node, context) {
                        let own = self.lattice.steps[end];
                        let last = Last::Node { before, end };
                        next.push(self.add(Step { last, score: score + own.score, ..own }));
                    }
                }
            }
        }
        next
    }

    fn after_words(&mut self, before: usize, tokens: &Range<usize>) -> Step {
        let mut step = Step { last: Last::Words { before }, ..self.lattice.steps[before] };
        for &token in &self.tokens[tokens.clone()] {
            for (score, value) in self.reader.read(&mut step.context, token) {
                step.score += value * self.weights.get(score);
            }
        }
        step
    }

    /// The best few, with one for each context.
    fn survivors(&mut self, mut all: Vec<usize>) -> Vec<usize> {
        let Lattice { steps, rivals, .. } = &mut self.lattice;
        all.sort_by(|&a, &b| steps[b].score.total_cmp(&steps[a].score));
        let (mut kept, floor) = (0, steps[all[0]].score - self.margin);
        for at in 0..all.len() {
            let step = all[at];
            match all[..kept].iter().find(|&&own| steps[own].context == steps[step].context) {
                Some(&winner) if self.keeps_rivals => rivals.entry(winner).or_default().push(step),
                None if kept < self.beam && steps[step].score >= floor => {
                    all[kept] = step;
                    kept += 1;
                }
                _ => {}
            }
        }
        all.truncate(kept);
        all
    }
}
