mod examples;
mod notations;
mod properties;

use crate::Tree;
use fastrand::Rng;

/// A tree with chains, flat phrases, and words that need escaping.
fn random_tree(random: &mut Rng, words: usize) -> Tree {
    let mut builder = Tree::builder();
    let leaf = |_| {
        let word = random.choice(["书", "book", "(", "\"", "a|b", "3:30", "\\"]).unwrap();
        builder.leaf(random.choice(["n", "v", "cc", "PRP$", ":"]).unwrap(), word)
    };
    let mut tops: Vec<_> = (0..words).map(leaf).collect();
    while tops.len() > 1 || random.bool() {
        let start = random.usize(..tops.len());
        let children = start..tops.len().min(start + random.usize(1..=4));
        let phrase =
            builder.phrase(random.choice(["NP", "VP", "S"]).unwrap(), &tops[children.clone()]);
        tops.splice(children, [phrase]);
    }
    builder.finish()
}
