//! Numbers the symbols and words of the seed and the corpus, once for every model made from them.

use crate::Tag;
use crate::atoms::{self, Atom, SPACED, shape, stands_alone};
use crate::corpus::Corpus;
use crate::line::WINDOW;
use crate::model::word_hash;
use crate::seed::{Seed, SeedWord};
use rustc_hash::FxHashMap;
use std::ops::Range;
use weiyi_chinese::{fold, fold_char, narrow};

/// Longer words are left out of the lexicon.
const MAX_WORD_ATOMS: usize = 32;
/// A corpus's lines are cut into samples at the first full stop after this many words.
const SAMPLE_WORDS: usize = 60;
const MAX_SAMPLE_WORDS: usize = 200;

pub(super) type WordId = usize;

/// A word as the lexicon knows it: 1998年 and 2026年 are one.
#[derive(Default)]
pub(super) struct Lexeme<'s> {
    /// Folded.
    pub text: Box<str>,
    pub keys: Box<[u32]>,
    pub listed: Option<&'s SeedWord>,
}

pub(super) struct Vocabulary<'s> {
    pub symbol_of: Vec<u16>,
    pub symbol_count: usize,
    /// Each symbol as a word, then the longer ones.
    pub lexemes: Vec<Lexeme<'s>>,
    ids: FxHashMap<u64, WordId>,
    atoms: Vec<Atom>,
}

/// A stretch of the corpus that fits one window.
pub(super) struct Sample {
    pub text: String,
    pub words: Vec<GoldWord>,
    pub groups: Vec<(Range<usize>, Tag)>,
    /// The lexicon's words that it has in pieces.
    pub split: Vec<WordId>,
}

pub(super) struct GoldWord {
    pub atoms: Range<usize>,
    pub id: Option<WordId>,
    pub tag: Tag,
    pub surname: u8,
}

impl<'s> Vocabulary<'s> {
    pub fn new(seed: &'s Seed, corpus: &Corpus) -> Self {
        let mut counts = vec![0.0; 0x10000];
        let listed = seed.words.iter().map(|word| (&*word.text, word.count.max(1.0)));
        for (word, count) in listed.chain(corpus.words.iter().map(|[_, folded]| (&**folded, 1.0))) {
            word.chars()
                .map(fold_char)
                .filter(|&c| stands_alone(c))
                .for_each(|c| counts[c as usize] += count);
        }
        // Common symbols come first, so that their rows share the cache.
        let mut characters: Vec<_> =
            ('\0'..='\u{FFFF}').filter(|&c| counts[c as usize] > 0.0).collect();
        characters.sort_by(|&a, &b| counts[b as usize].total_cmp(&counts[a as usize]));
        let mut symbol_of = vec![0; 0x10000];
        characters
            .iter()
            .zip(shape::COUNT..)
            .for_each(|(&c, symbol)| symbol_of[c as usize] = symbol);
        for variant in ('\0'..='\u{FFFF}').filter(|&c| stands_alone(c)) {
            symbol_of[variant as usize] =
                symbol_of.get(fold_char(variant) as usize).copied().unwrap_or(0);
        }

        let texts =
            (0..shape::COUNT).map(|_| String::new()).chain(characters.iter().map(char::to_string));
        let lexeme = |(text, symbol): (String, u32)| Lexeme {
            text: text.into(),
            keys: [symbol].into(),
            listed: None,
        };
        let lexemes: Vec<_> = texts.zip(0..).map(lexeme).collect();
        let (symbol_count, ids, atoms) = (lexemes.len(), FxHashMap::default(), Vec::new());
        let mut vocabulary = Vocabulary { symbol_of, symbol_count, lexemes, ids, atoms };
        for word in &seed.words {
            if let Some(id) =
                vocabulary.intern(&word.text).filter(|&id| id > WordId::from(shape::RARE_MARK))
            {
                vocabulary.lexemes[id].listed.get_or_insert(word);
            }
        }
        vocabulary
    }

    /// The id of a word, which is added if it is new and not too long.
    pub fn intern(&mut self, text: &str) -> Option<WordId> {
        let keys = self.keys_of(text)?;
        Some(self.id_of(&keys).unwrap_or_else(|| {
            self.ids.insert(word_hash(keys.iter().copied()), self.lexemes.len());
            self.lexemes.push(Lexeme { text: fold(text).into(), keys: keys.into(), listed: None });
            self.lexemes.len() - 1
        }))
    }

    pub fn find(&mut self, text: &str) -> Option<WordId> {
        let keys = self.keys_of(text)?;
        self.id_of(&keys)
    }

    /// One atom alone goes by its symbol.
    pub fn keys_of(&mut self, text: &str) -> Option<Vec<u32>> {
        let fits = atoms::cut(&self.symbol_of, text, MAX_WORD_ATOMS, &mut self.atoms);
        match self.atoms[..] {
            [atom] => Some(vec![atom.symbol.into()]),
            _ => (fits && !self.atoms.is_empty())
                .then(|| self.atoms.iter().map(|atom| atom.key & !SPACED).collect()),
        }
    }

    pub fn id_of(&self, keys: &[u32]) -> Option<WordId> {
        match *keys {
            [key] => Some(key as usize).filter(|&symbol| symbol < self.symbol_count),
            _ => self.ids.get(&word_hash(keys.iter().copied())).copied(),
        }
    }

    /// The keys of each other spelling of a word of the seed.
    pub fn variants(&mut self) -> Vec<(Vec<u32>, WordId)> {
        let listed =
            self.lexemes.iter().enumerate().filter_map(|(id, own)| Some((id, own.listed?)));
        let spellings: Vec<_> = listed
            .flat_map(|(id, word)| word.variants.iter().map(move |text| (text, id)))
            .collect();
        let keys = spellings.into_iter().filter_map(|(text, id)| Some((self.keys_of(text)?, id)));
        // A character with no symbol of its own shares one with all the others.
        keys.filter(|(keys, _)| keys[..] != [u32::from(shape::RARE_HAN)]).collect()
    }

    /// The symbols of a word, each with its folded text.
    pub fn atoms_of(&mut self, text: &str) -> Vec<(WordId, String)> {
        atoms::cut(&self.symbol_of, text, MAX_WORD_ATOMS, &mut self.atoms);
        self.atoms
            .iter()
            .map(|atom| (atom.symbol.into(), text[atom.start as usize..atom.end as usize].into()))
            .collect()
    }

    pub fn samples(&mut self, corpus: &Corpus) -> Vec<Sample> {
        let mut samples = Vec::new();
        for line in &corpus.lines {
            let mut start = 0;
            for end in 1..=line.tokens.len() {
                let is_stop = end - start >= SAMPLE_WORDS && line.tokens[end - 1].tag == Tag::STOP;
                if is_stop || end - start == MAX_SAMPLE_WORDS || end == line.tokens.len() {
                    samples.extend(self.sample(corpus, line, start..end));
                    start = end;
                }
            }
        }
        for sample in &mut samples {
            sample.split = self.split_words(&sample.words);
        }
        samples
    }

    fn sample(
        &mut self,
        corpus: &Corpus,
        line: &crate::corpus::Sentence,
        range: Range<usize>,
    ) -> Option<Sample> {
        let (mut text, mut ends) = (String::new(), Vec::new());
        let is_latin = |c: char| narrow(c).is_ascii_alphanumeric();
        for word in line.tokens[range.clone()].iter().map(|token| corpus.written(token)) {
            text.extend((text.ends_with(is_latin) && word.starts_with(is_latin)).then_some(' '));
            text.push_str(word);
            ends.push(text.len());
        }
        let mut atoms = Vec::new();
        if !atoms::cut(&self.symbol_of, &text, WINDOW, &mut atoms) {
            return None;
        }
        // Words that share an atom, such as 1 . 5, become one.
        let (mut words, mut moved, mut start) = (Vec::new(), Vec::new(), 0);
        for (token, end) in line.tokens[range.clone()].iter().zip(ends) {
            moved.push(words.len());
            if let Ok(last) = atoms.binary_search_by_key(&end, |atom| atom.end as usize) {
                let id = self.intern(&text[atoms[start].start as usize..end]);
                words.push(GoldWord {
                    atoms: start..last + 1,
                    id,
                    tag: token.tag,
                    surname: token.surname,
                });
                start = last + 1;
            }
        }
        moved.push(words.len());
        let inside = line
            .groups
            .iter()
            .filter(|group| range.start <= group.0.start && group.0.end <= range.end);
        let groups = inside.map(|(group, tag)| {
            (moved[group.start - range.start]..moved[group.end - range.start], *tag)
        });
        let groups = groups.filter(|group| group.0.len() > 1).collect();
        (start == atoms.len() && start > 0).then_some(Sample {
            text,
            words,
            groups,
            split: Vec::new(),
        })
    }

    fn split_words(&self, words: &[GoldWord]) -> Vec<WordId> {
        let (mut split, mut keys) = (Vec::new(), Vec::new());
        for start in 0..words.len() {
            keys.clear();
            for (count, id) in words[start..].iter().take(4).map_while(|word| word.id).enumerate() {
                keys.extend(&self.lexemes[id].keys);
                split.extend(self.id_of(&keys).filter(|_| count > 0));
            }
        }
        split
    }
}
