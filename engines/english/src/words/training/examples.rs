//! A treebank as numbered clues.

use super::variants::{recut, variants};
use crate::words::clues::{Clue, Clues};
use crate::words::tag::Tag;
use crate::words::treebank::{Sentence, Token};
use crate::words::vocabulary::{Profile, Vocabulary};
use crate::words::word::Keys;
use rustc_hash::FxHashMap;

/// Each part of the treebank is seen with the vocabulary of the others, so that training meets
/// unknown words and unforeseen tags about as often as tagging will.
const FOLDS: usize = 10;
/// A clue that is rarer gets no weights.
const LEAST_COUNT: u32 = 3;

pub struct Example {
    pub tag: Tag,
    /// Places in [`Examples::clues`].
    pub clues: Vec<u32>,
}

pub struct Examples {
    pub sentences: Vec<Vec<Example>>,
    pub clues: Vec<Clue>,
}

impl Examples {
    pub fn new(treebank: &[Sentence], rng: &mut fastrand::Rng) -> Self {
        let (mut keys, mut clues) = (Keys::default(), Clues::default());
        let mut places = FxHashMap::default();
        let (mut sentences, mut counted) = (Vec::new(), Vec::<(Clue, u32)>::new());
        let folds: Vec<_> = treebank.chunks(treebank.len().div_ceil(FOLDS).max(1)).collect();
        for (held, fold) in folds.iter().enumerate() {
            let others = folds[..held].iter().chain(&folds[held + 1..]);
            let profiles = profiles(others.copied().flatten());
            let copies: Vec<_> =
                fold.iter().flat_map(|own| variants(own, rng).collect::<Vec<_>>()).collect();
            for sentence in fold.iter().chain(&copies) {
                let words: Vec<_> = sentence.iter().map(Token::word).collect();
                keys.set(&words);
                clues.set(&words, keys.all(), |word| {
                    profiles.get(&word).copied().unwrap_or_default()
                });
                let example = |(at, token): (usize, &Token)| {
                    let mut own = Vec::new();
                    clues.each(&words, &keys.all()[at], at, |clue| {
                        let place = *places.entry(clue).or_insert_with(|| {
                            counted.push((clue, 0));
                            counted.len() - 1
                        });
                        counted[place].1 += 1;
                        own.push(place as u32);
                    });
                    Example { tag: token.tag, clues: own }
                };
                sentences.push(sentence.iter().enumerate().map(example).collect());
            }
        }
        Examples::without_rare_clues(sentences, &counted)
    }

    fn without_rare_clues(mut sentences: Vec<Vec<Example>>, counted: &[(Clue, u32)]) -> Self {
        let mut clues = Vec::new();
        let renumber = |&(clue, count): &(Clue, u32)| {
            (count >= LEAST_COUNT).then(|| {
                clues.push(clue);
                clues.len() as u32 - 1
            })
        };
        let places: Vec<_> = counted.iter().map(renumber).collect();
        for example in sentences.iter_mut().flatten() {
            example.clues = example.clues.iter().filter_map(|&old| places[old as usize]).collect();
        }
        Examples { sentences, clues }
    }
}

pub fn profiles<'t>(sentences: impl Iterator<Item = &'t Sentence>) -> FxHashMap<Clue, Profile> {
    let (mut vocabulary, mut keys) = (Vocabulary::default(), Keys::default());
    for sentence in sentences {
        let recut = recut(sentence);
        let sentence = recut.as_ref().unwrap_or(sentence);
        keys.set(&sentence.iter().map(Token::word).collect::<Vec<_>>());
        keys.all().iter().zip(sentence).for_each(|(key, token)| vocabulary.count(key, token.tag));
    }
    vocabulary.profiles()
}
