//! The links between tokens that the search chooses from.

use super::input::Input;
use super::pair::{Pair, Token};
use crate::corpus::files::LinkFile;
use weiyi_alignment::{Alignments, Bitext, Candidate, candidates};
use weiyi_engine::{Command, Result};
use weiyi_trees::WordLink;

/// The search drops wrong links but finds none, so it is given more than the aligner's usual.
const LEAST: f32 = 0.25;
/// A corpus that needs more is aligned in parts.
const MEMORY: usize = 2 << 30;

pub enum WordLinks {
    Given(LinkFile),
    /// Each part of the corpus, with the place of its first pair.
    Found(Vec<(usize, Alignments<Candidate>)>),
}

impl WordLinks {
    pub fn find(input: &Input, command: &Command) -> Self {
        let (mut parts, mut bitext, all) = (Vec::new(), Bitext::default(), input.pairs());
        for at in 0..all {
            let tokens = input.pair(at).map(|pair| pair.tokens).unwrap_or_default();
            let [chinese, english] = tokens.each_ref().map(|side| words(side).map(|word| word.1));
            bitext.push(chinese, english);
            if at + 1 == all || bitext.memory_to_align() > MEMORY {
                let part = std::mem::take(&mut bitext);
                let first = at + 1 - part.len();
                let done = |share| (first as f64 + share * part.len() as f64) / all as f64;
                let mut progress = |share| command.progress("aligning words", done(share));
                parts.push((first, candidates(&part, LEAST, &mut progress)));
            }
        }
        WordLinks::Found(parts)
    }

    pub fn of(&self, at: usize, pair: &Pair) -> Result<Vec<WordLink>> {
        let parts = match self {
            WordLinks::Given(file) => return file.links(at, pair.lengths()),
            WordLinks::Found(parts) => parts,
        };
        let (first, part) = &parts[parts.partition_point(|part| part.0 <= at) - 1];
        let [sources, targets] = pair.tokens.each_ref().map(|side| Vec::from_iter(words(side)));
        let link = |&((chinese, english), belief): &Candidate| WordLink {
            source: sources[usize::from(chinese)].0,
            target: targets[usize::from(english)].0,
            score: belief.into(),
        };
        Ok(part.links(at - first).iter().map(link).collect())
    }
}

/// Each word with its token's position. `weiyi parse` makes one leaf of `New_York`.
fn words(tokens: &[Token]) -> impl Iterator<Item = (usize, &str)> {
    let all = tokens.iter().enumerate();
    let words =
        all.flat_map(|(at, token)| token.text.split(['_', ' ']).map(move |word| (at, word)));
    words.filter(|word| !word.1.is_empty())
}
