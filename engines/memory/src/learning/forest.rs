//! A forest of extremely randomised trees that tells a phrase's translation from its context:
//! grown at once (§5.1), or sample by sample (§5.2, figure 5.3).

use super::context::{Context, Test};
use fastrand::Rng;
use smallvec::SmallVec;

/// How many random tests a leaf tries each time.
const TESTS: usize = 12;
/// A large leaf that would not split is tried again when it has grown by so many times.
const PATIENCE: f32 = 1.25;
const MAX_DEPTH: usize = 12;
/// A node's own counts are believed by half at so many samples. The rest is its parent's.
const SMOOTHING: f64 = 2.0;
/// A tree with a lower out-of-bag error is never replaced.
const TOLERATED_ERROR: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Settings {
    pub trees: usize,
    pub alpha: u32,
    pub beta: f64,
    pub gamma: u32,
}

/// A use of the phrase.
pub struct Sample {
    pub context: Context,
    /// The number of its translation, from 0.
    pub class: usize,
}

/// How many samples each class has.
#[derive(Clone, Default)]
struct Counts {
    by_class: SmallVec<[(u32, u32); 2]>,
    total: u32,
}

#[derive(Default)]
struct Node {
    counts: Counts,
    /// Its test, and its child for those that fail. The other is the next.
    split: Option<(Test, usize)>,
    /// A leaf's, by their places, as often as they were drawn.
    samples: Vec<u32>,
    /// How many samples it waits for until it tries to split again.
    next_try: u32,
}

struct Tree {
    nodes: Vec<Node>,
    /// How many samples it has met, how many of them were out of its bag, and how many of those it got wrong.
    age: u32,
    unseen: u32,
    errors: u32,
}

pub struct Forest {
    trees: Vec<Tree>,
    random: Rng,
    /// How many samples it has had.
    seen: usize,
}

impl Counts {
    fn add(&mut self, class: usize) {
        match self.by_class.iter_mut().find(|own| own.0 == class as u32) {
            Some(own) => own.1 += 1,
            None => self.by_class.push((class as u32, 1)),
        }
        self.total += 1;
    }

    /// The entropy, times the number of samples.
    fn disorder(&self) -> f64 {
        let weighted = |count: u32| f64::from(count) * f64::from(count.max(1)).ln();
        weighted(self.total) - self.by_class.iter().map(|own| weighted(own.1)).sum::<f64>()
    }
}

impl Tree {
    fn new() -> Self {
        Tree { nodes: vec![Node::default()], age: 0, unseen: 0, errors: 0 }
    }

    /// From the root to a leaf.
    fn path(&self, context: &Context) -> SmallVec<[usize; MAX_DEPTH]> {
        let child = |&at: &usize| {
            self.nodes[at].split.map(|(test, first)| first + usize::from(context.passes(test)))
        };
        std::iter::successors(Some(0), child).collect()
    }

    /// Gives a sample to the nodes on its path, and says which those are.
    fn add(&mut self, sample: usize, samples: &[Sample]) -> SmallVec<[usize; MAX_DEPTH]> {
        let path = self.path(&samples[sample].context);
        path.iter().for_each(|&at| self.nodes[at].counts.add(samples[sample].class));
        self.nodes[path[path.len() - 1]].samples.push(sample as u32);
        path
    }

    /// Splits a leaf by the best of some random tests, if α and β allow. Gives its first child.
    fn split(
        &mut self,
        leaf: usize,
        samples: &[Sample],
        settings: Settings,
        random: &mut Rng,
    ) -> Option<usize> {
        let Node { counts, samples: own, next_try, .. } = &mut self.nodes[leaf];
        if counts.total <= settings.alpha || counts.total < *next_try || counts.by_class.len() < 2 {
            return None;
        }
        *next_try = (counts.total as f32 * PATIENCE) as u32;
        let parted = |test| {
            let mut halves = [Counts::default(), Counts::default()];
            for sample in own.iter().map(|&at| &samples[at as usize]) {
                halves[usize::from(sample.context.passes(test))].add(sample.class);
            }
            (halves[0].disorder() + halves[1].disorder(), test, halves)
        };
        let tests = (0..TESTS)
            .map(|_| samples[own[random.usize(..own.len())] as usize].context.random_test(random));
        let (disorder, test, halves) = tests
            .map(parted)
            .min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.rank().cmp(&b.1.rank())))?;
        let gain = (counts.disorder() - disorder) / f64::from(counts.total);
        if gain <= settings.beta || halves.iter().any(|half| half.total == 0) {
            return None;
        }

        let mut children = halves.map(|counts| Node { counts, ..Node::default() });
        for at in std::mem::take(own) {
            children[usize::from(samples[at as usize].context.passes(test))].samples.push(at);
        }
        let first = self.nodes.len();
        self.nodes[leaf].split = Some((test, first));
        self.nodes.extend(children);
        Some(first)
    }

    /// Whether its leaf's commonest class is another than a sample's.
    fn errs_on(&self, sample: &Sample) -> bool {
        let leaf = self.path(&sample.context).pop().unwrap_or_default();
        let best = self.nodes[leaf].counts.by_class.iter().max_by_key(|own| own.1);
        best.is_some_and(|own| own.0 as usize != sample.class)
    }
}

impl Forest {
    /// It has had no sample. The same seed and samples give the same forest.
    pub fn new(settings: Settings, seed: u64) -> Self {
        Forest {
            trees: (0..settings.trees).map(|_| Tree::new()).collect(),
            random: Rng::with_seed(seed),
            seen: 0,
        }
    }

    /// Each tree grows in full from a bootstrap of all the samples.
    pub fn of_batch(samples: &[Sample], settings: Settings, seed: u64) -> Self {
        let mut forest = Forest { seen: samples.len(), ..Forest::new(settings, seed) };
        for tree in &mut forest.trees {
            samples
                .iter()
                .for_each(|_| _ = tree.add(forest.random.usize(..samples.len()), samples));
            let mut leaves = vec![(0, 1)];
            while let Some((leaf, depth)) = leaves.pop().filter(|_| !samples.is_empty()) {
                if depth < MAX_DEPTH
                    && let Some(first) = tree.split(leaf, samples, settings, &mut forest.random)
                {
                    leaves.extend([(first, depth + 1), (first + 1, depth + 1)]);
                }
            }
        }
        forest
    }

    pub fn seen(&self) -> usize {
        self.seen
    }

    /// Takes in those that it has not had, one by one.
    pub fn update(&mut self, samples: &[Sample], settings: Settings) {
        let random = &mut self.random;
        for sample in std::mem::replace(&mut self.seen, samples.len())..samples.len() {
            for tree in &mut self.trees {
                tree.age += 1;
                let draws = poisson(random);
                for _ in 0..draws {
                    let path = tree.add(sample, samples);
                    if path.len() < MAX_DEPTH {
                        tree.split(path[path.len() - 1], samples, settings, random);
                    }
                }
                if draws == 0 {
                    tree.unseen += 1;
                    tree.errors += u32::from(tree.errs_on(&samples[sample]));
                    let tolerated = TOLERATED_ERROR + (1.0 - TOLERATED_ERROR) * random.f64();
                    if tree.age > settings.gamma
                        && f64::from(tree.errors) > tolerated * f64::from(tree.unseen)
                    {
                        *tree = Tree::new();
                    }
                }
            }
        }
    }

    /// Formula 5.1, with each leaf smoothed by its ancestors, and the roots by `prior`.
    pub fn probabilities(&self, context: &Context, prior: &[f64]) -> Vec<f64> {
        let (mut all, mut unspent) = (vec![0.0; prior.len()], 0.0);
        for tree in &self.trees {
            let mut share = 1.0 / self.trees.len() as f64;
            for &at in tree.path(context).iter().rev() {
                let Counts { by_class, total } = &tree.nodes[at].counts;
                let each = share / (f64::from(*total) + SMOOTHING);
                by_class
                    .iter()
                    .for_each(|&(class, count)| all[class as usize] += each * f64::from(count));
                share = each * SMOOTHING;
            }
            unspent += share;
        }
        all.iter_mut().zip(prior).for_each(|(own, prior)| *own += unspent * prior);
        all
    }
}

/// With a mean of 1, which is how often a bootstrap draws a sample.
fn poisson(random: &mut Rng) -> usize {
    let products = std::iter::repeat_with(|| random.f64()).scan(1.0, |product, factor| {
        *product *= factor;
        Some(*product)
    });
    products.take_while(|&product| product > 1.0 / std::f64::consts::E).count()
}

#[cfg(test)]
mod tests;
