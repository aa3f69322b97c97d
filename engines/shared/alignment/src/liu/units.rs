//! Step 1: the English side as lemmas and phrases, with their translations.

use super::dictionary::{Dictionary, Translations};
use crate::Thesaurus;
use crate::bitext::{Bitext, ENGLISH};
use crate::english;
use crate::vocabulary::Vocabulary;
use rayon::prelude::*;

const MAX_PHRASE_WORDS: usize = 4;

/// A content word or a phrase, where it stands in a piece.
#[derive(Clone, Copy)]
pub struct Unit {
    /// Its lemma's number.
    pub entry: u32,
    pub start: u8,
    pub length: u8,
}

impl Unit {
    pub fn places(self) -> std::ops::Range<usize> {
        usize::from(self.start)..usize::from(self.start) + usize::from(self.length)
    }
}

/// What the dictionary and the thesaurus have for a lemma.
#[derive(Default)]
pub struct Entry {
    pub translations: Vec<String>,
    /// The translations' groups of synonyms, sorted.
    pub groups: Vec<usize>,
}

pub struct Units {
    pub entries: Vec<Entry>,
    /// For each piece its phrases, none of which overlap, and then all its content words.
    pub of_pieces: Vec<Box<[Unit]>>,
}

impl Units {
    pub fn find(bitext: &Bitext, dictionary: &Dictionary, thesaurus: &Thesaurus) -> Self {
        let dictionary = &Translations::new(dictionary, bitext, thesaurus);
        let words: Vec<_> = bitext.vocabularies[ENGLISH].words().collect();
        let lemmas: Vec<_> = words.par_iter().map(|word| english::lemma(word)).collect();
        let (mut names, mut entries) = (Vocabulary::default(), Vec::<Entry>::new());
        let mut enter = |lemma: &str, form: &str| {
            let id = names.intern(lemma);
            let is_new = id as usize == entries.len();
            entries.resize_with(names.len(), Entry::default);
            let translations = &mut entries[id as usize].translations;
            // A number or a name may stand unchanged.
            if is_new {
                translations.extend(dictionary.of(lemma).chain([lemma]).map(String::from));
            }
            if form != lemma {
                translations.extend(dictionary.of(form).chain([form]).map(String::from));
            }
            id
        };
        let entry_of = |(word, lemma): (&&str, &String)| {
            english::is_content_word(word).then(|| enter(lemma, word))
        };
        let word_entries: Vec<_> = words.iter().zip(&lemmas).map(entry_of).collect();

        let mut of_pieces = Vec::with_capacity(bitext.pieces.len());
        for block in bitext.pieces.chunks(crate::pieces::BLOCK) {
            let tokens = |at: usize| block[at].of(&bitext.tokens)[ENGLISH];
            let find = |at| phrases(tokens(at), &words, &lemmas, dictionary);
            let found: Vec<_> = (0..block.len()).into_par_iter().map(find).collect();
            for (at, phrases) in found.into_iter().enumerate() {
                let phrases = phrases.iter().map(|(text, start, length)| Unit {
                    entry: enter(text, text),
                    start: *start as u8,
                    length: *length as u8,
                });
                let singles = tokens(at).iter().zip(0..=u8::MAX).filter_map(|(&word, start)| {
                    Some(Unit { entry: word_entries[word as usize]?, start, length: 1 })
                });
                of_pieces.push(phrases.chain(singles).collect());
            }
        }
        entries.par_iter_mut().for_each(|Entry { translations, groups }| {
            // The longest is the least likely to be found by chance.
            translations.sort_by(|a, b| b.len().cmp(&a.len()).then(a.cmp(b)));
            translations.dedup();
            groups.extend(translations.iter().flat_map(|word| thesaurus.synonym_groups(word)));
            groups.sort_unstable();
        });
        Units { entries, of_pieces }
    }
}

/// The longest phrases from the left that the dictionary has, with their starts and lengths.
/// The first word may be inflected (gave up), or the last (real estate agents).
fn phrases(
    tokens: &[u32],
    words: &[&str],
    lemmas: &[String],
    dictionary: &Translations,
) -> Vec<(String, usize, usize)> {
    let (mut found, mut start) = (Vec::new(), 0);
    while start < tokens.len() {
        let listed = |length: usize| {
            let tokens = tokens.get(start..start + length)?;
            let mut parts: Vec<_> = tokens.iter().map(|&word| words[word as usize]).collect();
            // "the world" and the like would swallow an article.
            let has_article = matches!(parts[0], "the" | "a" | "an") && length == 2;
            if has_article || !parts.iter().any(|word| english::is_content_word(word)) {
                return None;
            }
            [None, Some(0), Some(length - 1)].into_iter().find_map(|inflected| {
                if let Some(at) = inflected {
                    let lemma = &*lemmas[tokens[at] as usize];
                    parts[0] = words[tokens[0] as usize];
                    (std::mem::replace(&mut parts[at], lemma) != lemma).then_some(())?;
                }
                let text = parts.join(" ");
                dictionary.of(&text).next().map(|_| (text, start, length))
            })
        };
        let phrase = (2..=MAX_PHRASE_WORDS).rev().find_map(listed);
        start += phrase.as_ref().map_or(1, |phrase| phrase.2);
        found.extend(phrase);
    }
    found
}
