//! The pairs of trees, given or parsed. They are held as text, and built for each pass.

use super::pair::{Pair, Token};
use super::sentences::{Sentence, Sentences};
use crate::corpus::files::TreeFiles;
use crate::corpus::folder::BATCH;
use crate::corpus::parsing::parse;
use crate::parsed::Parsed;
use std::ops::Range;
use weiyi_engine::{Command, Result};
use weiyi_tokens::Language;

pub enum Input {
    Trees(TreeFiles),
    /// A pair with an empty side has nothing.
    Parsed(Vec<Option<[Side; 2]>>),
}

pub struct Side {
    /// In Penn brackets.
    tree: String,
    sentence: Sentence,
    /// The leaves of each of the sentence's tokens.
    leaves: Vec<Range<usize>>,
}

impl Input {
    pub fn parsed(sentences: Sentences, command: &Command) -> Result<Self> {
        let (all, mut pending) = (sentences.pairs.len(), sentences.pairs.into_iter());
        let mut pairs = Vec::with_capacity(all);
        while pairs.len() < all {
            command.progress("parsing", pairs.len() as f64 / all as f64);
            let batch: Vec<_> = pending.by_ref().take(BATCH).collect();
            let texts =
                |side: usize| Vec::from_iter(batch.iter().map(|pair| pair[side].text.clone()));
            let chinese = parse(command.host, Language::Chinese, &texts(0))?;
            let english = parse(command.host, Language::English, &texts(1))?;
            for ([one, other], trees) in batch.into_iter().zip(chinese.into_iter().zip(english)) {
                let sides = |(a, b)| [Side::new(one, &a), Side::new(other, &b)];
                pairs.push(trees.0.zip(trees.1).map(sides));
            }
        }
        command.progress("parsing", 1.0);
        Ok(Input::Parsed(pairs))
    }

    pub fn pairs(&self) -> usize {
        match self {
            Input::Trees(files) => files.pairs(),
            Input::Parsed(pairs) => pairs.len(),
        }
    }

    /// `None` if a side has no words.
    pub fn pair(&self, at: usize) -> Option<Pair> {
        let sides = match self {
            Input::Trees(files) => return files.pair(at).map(Pair::of_trees),
            Input::Parsed(pairs) => pairs[at].as_ref()?,
        };
        let trees = [sides[0].tree.parse().ok()?, sides[1].tree.parse().ok()?];
        Some(match sides[0].leaves.is_empty() {
            true => Pair::of_trees(trees),
            false => Pair { trees, tokens: sides.each_ref().map(Side::tokens) },
        })
    }
}

impl Side {
    fn new(sentence: Sentence, Parsed { tree, offsets, .. }: &Parsed) -> Self {
        let leaves = |token: &Range<usize>| {
            let first = offsets.partition_point(|leaf| leaf.end <= token.start);
            first..offsets.partition_point(|leaf| leaf.start < token.end)
        };
        Side {
            tree: tree.to_string(),
            leaves: sentence.tokens.iter().map(leaves).collect(),
            sentence,
        }
    }

    fn tokens(&self) -> Vec<Token> {
        let token = |(bytes, leaves): (&Range<usize>, &Range<usize>)| Token {
            text: self.sentence.text[bytes.clone()].into(),
            leaves: leaves.clone(),
        };
        self.sentence.tokens.iter().zip(&self.leaves).map(token).collect()
    }
}
