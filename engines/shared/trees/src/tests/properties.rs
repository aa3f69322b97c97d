//! What holds for any trees and links.

use super::random_tree;
use crate::{Aligner, Tree, WordLink, survivors};
use fastrand::Rng;

fn is_at_or_above(tree: &Tree, upper: usize, lower: usize) -> bool {
    std::iter::successors(Some(lower), |&node| tree.nodes()[node].parent).any(|node| node == upper)
}

fn diagonal(words: usize) -> Vec<WordLink> {
    (0..words).map(|at| WordLink::sure(at, at)).collect()
}

#[test]
fn links_are_one_to_one_join_the_roots_and_never_cross() {
    let mut random = Rng::with_seed(4);
    for round in 0..2000 {
        let [source, target] =
            [random.usize(1..14), random.usize(1..14)].map(|words| random_tree(&mut random, words));
        let link = |_| {
            let score = random.choice([1.0, 0.5, 0.01, 0.0, -1.0, f64::NAN, f64::MAX]).unwrap();
            WordLink { source: random.usize(..14), target: random.usize(..14), score }
        };
        let mut words: Vec<_> = (0..round % 90).map(link).collect();
        let aligner = if random.bool() { Aligner::THESIS } else { Aligner::default() };
        let aligner = Aligner { beam: random.usize(..10), ..aligner };
        let links = aligner.align(&source, &target, &words);

        let roots = links.last().map(|link| (link.source, link.target));
        assert_eq!(roots, Some((source.root(), target.root())));
        assert!(links.windows(2).all(|two| two[0].source < two[1].source));
        for one in &links {
            assert!(one.score.is_finite());
            for other in &links {
                assert_eq!(
                    is_at_or_above(&source, one.source, other.source),
                    is_at_or_above(&target, one.target, other.target),
                    "{source}\n{target}\n{one:?} {other:?}"
                );
            }
        }
        random.shuffle(&mut words);
        assert_eq!(aligner.align(&source, &target, &words), links);
    }
}

#[test]
fn a_tree_finds_itself_among_weak_rivals() {
    let mut random = Rng::with_seed(5);
    for length in (2..40).cycle().take(300) {
        let tree = random_tree(&mut random, length);
        let mut words = diagonal(length);
        let far = |at: usize| WordLink { source: at, target: at + 7, score: 0.05 };
        words.extend((0..length).filter(|_| random.bool()).map(far));
        let links = Aligner::default().align(&tree, &tree, &words);
        assert!(links.iter().map(|link| link.target).eq(0..tree.nodes().len()), "{tree}");
        assert_eq!(survivors(&tree, &tree, &words, &links), diagonal(length));
    }
}

#[test]
fn very_deep_and_very_flat_trees_overflow_nothing() {
    const WORDS: usize = 5000;
    let (mut deep, mut flat) = (Tree::builder(), Tree::builder());
    (1..WORDS).fold(deep.leaf("n", "a"), |below, _| {
        let leaf = deep.leaf("n", "a");
        deep.phrase("NP", &[leaf, below])
    });
    let leaves: Vec<_> = (0..WORDS).map(|_| flat.leaf("n", "a")).collect();
    flat.phrase("NP", &leaves);
    for tree in [deep.finish(), flat.finish()] {
        assert_eq!(tree.to_string().matches('(').count(), tree.nodes().len());
        let links = Aligner::default().align(&tree, &tree, &diagonal(WORDS));
        assert_eq!(links.len(), tree.nodes().len());
        let links = Aligner::THESIS.align(&tree, &tree, &diagonal(WORDS));
        assert!(links.iter().all(|link| link.score.is_finite()));
    }
}
