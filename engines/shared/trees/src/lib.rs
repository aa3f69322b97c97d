//! Phrase-structure trees, and their alignment. `docs/tree-alignment.md` describes the search.
//!
//! ```
//! use weiyi_trees::{Aligner, Tree, WordLink};
//!
//! let source: Tree = "(S (r 她) (VP (v 买) (n 书)))".parse()?;
//! let target: Tree = "(S (PRP she) (VP (VBZ buys) (NNS books)))".parse()?;
//! let links = [WordLink::sure(1, 1), WordLink::sure(2, 2)];
//! let aligned = Aligner::default().align(&source, &target, &links);
//! let phrase = aligned[2];
//! assert_eq!(source.text(phrase.source, ""), "买书");
//! assert_eq!(target.text(phrase.target, " "), "buys books");
//! # Ok::<(), weiyi_trees::Flaw>(())
//! ```

mod align;
mod links;
mod notation;
mod tree;

pub use align::{Aligner, LabelScores, Reward, survivors};
pub use links::{NodeLink, WordLink};
pub use notation::{Flaw, Treebank, TreebankError, numbered_links};
pub use tree::{Node, Tree, TreeBuilder};

#[cfg(test)]
mod tests;
