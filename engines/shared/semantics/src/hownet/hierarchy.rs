//! How far apart two sememes are.

use super::tree::{Places, Tree};
use crate::Thesaurus;
use std::sync::Arc;
use weiyi_chinese::fold;

/// The distance between sememes under different roots. The thesis gives none, but its tables do.
const UNRELATED: usize = 20;
/// What Cilin's levels, from one line to none shared, are worth as distances in the sememe tree.
const CILIN_DISTANCES: [usize; 6] = [1, 2, 2, 4, 7, UNRELATED];

pub enum Hierarchy {
    Tree(Tree),
    /// For want of the tree: the Chinese names of most sememes are words of Cilin.
    Cilin(Arc<Thesaurus>),
}

impl Hierarchy {
    pub fn places(&self, sememe: &str, in_function_word: bool) -> Places {
        match self {
            Hierarchy::Tree(tree) => tree.places(sememe, in_function_word),
            Hierarchy::Cilin(cilin) => {
                cilin.numbers_of(&fold(sememe.rsplit('|').next().unwrap_or(sememe))).into()
            }
        }
    }

    /// The distance between two sememes of different names, by their nearest places.
    pub fn distance(&self, a: &Places, b: &Places) -> usize {
        let between = |a, b| match self {
            Hierarchy::Tree(tree) => tree.distance(a, b),
            Hierarchy::Cilin(cilin) => {
                Some(CILIN_DISTANCES[cilin.group(a).levels_apart(cilin.group(b))])
            }
        };
        let distances = a.iter().flat_map(|&a| b.iter().filter_map(move |&b| between(a, b)));
        distances.min().unwrap_or(UNRELATED)
    }
}
