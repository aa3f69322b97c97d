//! Makes a model from the seed and a corpus.
//!
//! The HMMs are counted. The character model and the tagger's weights build on their lexicon, and
//! must learn what it is worth on new text. So each part of the corpus is analysed with HMMs that
//! were counted without it.

mod characters;
mod classes;
mod lexicon;
mod patterns;
mod roles;
mod tagger;
mod vocabulary;
mod words;
mod written;

use crate::model::{Tables, fingerprint, word_hash};
use crate::roles::{Kind, Level};
use crate::{Analyzer, Corpus, Model, NestedName, Seed, Tag};
use patterns::{Pattern, nested_pattern, patterns};
use roles::RoleCounts;
use rustc_hash::FxHashMap;
use vocabulary::{Sample, Vocabulary, WordId};
use weiyi_chinese::fold;
use words::{Seen, Words};
use written::Written;

/// The seed counts as a corpus of this many words.
const SEED_WORDS: f64 = 100_000.0;
/// Each kind of simple name in the seed counts as this many names.
const SEED_NAMES: f64 = 4_000.0;

/// The parts of the corpus that are each analysed with the HMMs of the others.
const FOLDS: usize = 8;

impl Model {
    /// The model of the seed alone.
    pub fn from_seed(seed: &Seed) -> Model {
        Model::from_tables(Trainer::new(seed, &Corpus::default()).0.count(&[]))
    }

    /// Learns from tagged corpora. The same input gives the same model. `progress` gets the stage
    /// and the share of all the work that is done.
    pub fn train(seed: &Seed, corpora: Vec<Corpus>, progress: &mut dyn FnMut(&str, f64)) -> Model {
        progress("converting tags", 0.0);
        let (mut corpus, mut vocabulary) = (Corpus::default(), Vec::new());
        for mut part in corpora {
            let tokens = part.lines.iter().flat_map(|line| &line.tokens);
            vocabulary.extend(tokens.map(|token| vocabulary_key(part.folded(token))));
            part.convert();
            if !part.has_brackets() {
                part.derive_groups();
            }
            corpus.append(part);
        }
        vocabulary.sort_unstable();
        vocabulary.dedup();

        let (trainer, samples) = Trainer::new(seed, &corpus);
        let samples: Vec<_> = samples.iter().collect();
        let (mut by_character, mut by_word, mut analyzer) =
            (Vec::new(), Vec::new(), Analyzer::default());
        let size = samples.len().div_ceil(FOLDS).max(1);
        for start in (0..samples.len()).step_by(size) {
            progress("counting", 0.1 + 0.5 * start as f64 / samples.len() as f64);
            let end = samples.len().min(start + size);
            let tables = trainer.count(&[&samples[..start], &samples[end..]].concat());
            for sample in &samples[start..end] {
                analyzer.line.read(&tables, &sample.text);
                by_character.push(characters::Example::new(&analyzer.line, sample));
                by_word.push(tagger::Example::new(&tables, &mut analyzer, sample));
            }
        }
        let mut tables = trainer.count(&samples);
        characters::train(&mut tables, by_character, &mut |done| {
            progress("weighing characters", 0.65 + 0.25 * done)
        });
        tagger::train(&mut tables, by_word, &mut |done| {
            progress("weighing tags", 0.9 + 0.1 * done)
        });
        tables.vocabulary = vocabulary.into();
        Model::from_tables(tables)
    }
}

pub(crate) fn vocabulary_key(folded: &str) -> u32 {
    fingerprint(word_hash(folded.chars().map(u32::from)))
}

/// The patterns of each word of the corpus, with each of its tags.
type PatternsByWord = FxHashMap<(WordId, Tag), Vec<Pattern>>;

/// What is the same for every part of the corpus.
struct Trainer<'s> {
    seed: &'s Seed,
    vocabulary: Vocabulary<'s>,
    written: Written,
    /// The keys of each other spelling of a word.
    variants: Vec<(Vec<u32>, WordId)>,
    classes: Vec<Option<u16>>,
    /// Classes below this are for words with cues, however rare they are.
    written_classes: u16,
    /// What each word falls back on in layer 3.
    groups: Vec<usize>,
    patterns: PatternsByWord,
    seed_roles: [RoleCounts; 2],
}

impl<'s> Trainer<'s> {
    fn new(seed: &'s Seed, corpus: &Corpus) -> (Self, Vec<Sample>) {
        let mut vocabulary = Vocabulary::new(seed, corpus);
        let samples = vocabulary.samples(corpus);
        let all: Vec<_> = samples.iter().collect();
        let variants = vocabulary.variants();
        let seen = words::count(&vocabulary, &all);
        let (of_seed, patterns) = simple_patterns(&mut vocabulary, &seen);
        let seed_roles = [
            RoleCounts::of_seed(Level::Simple, &of_seed, |_, _| SEED_NAMES),
            RoleCounts::of_seed(
                Level::Nested,
                &nested_patterns(seed, &mut vocabulary),
                |_, count| count,
            ),
        ];

        let written = Written::new(&mut vocabulary);
        let cues = written.cues.iter().map(|cue| cue.word);
        // Parts of names have been added since the words were counted.
        let classes = words::number_classes(&words::count(&vocabulary, &all), cues.clone());
        let written_classes =
            cues.filter_map(|word| classes[word]).max().map_or(0, |last| last + 1);
        let estimates = Words::estimate(&vocabulary, &all, &classes, written_classes).estimates;
        let words = vocabulary.lexemes.iter().zip(estimates);
        let groups =
            words.map(|(lexeme, word)| roles::group_of(&lexeme.text, word.context.tag)).collect();
        let trainer = Trainer {
            seed,
            vocabulary,
            written,
            variants,
            classes,
            written_classes,
            groups,
            patterns,
            seed_roles,
        };
        (trainer, samples)
    }

    /// The tables of the five HMMs.
    fn count(&self, samples: &[&Sample]) -> Tables<'static> {
        let words = Words::estimate(&self.vocabulary, samples, &self.classes, self.written_classes);
        let [simple, nested] = self.count_roles(&words, samples);
        let (symbol_rows, simple_rows) = roles::simple_emissions(&simple, &self.vocabulary, &words);
        let nested_rows = roles::nested_emissions(&nested, &words, &self.groups);
        let mut tables = Tables::default();
        let automata = [simple.automaton(&words), nested.automaton(&words)];
        lexicon::lay_out(
            &mut tables,
            self,
            &words,
            automata,
            symbol_rows,
            [&simple_rows, &nested_rows],
        );

        let rate = |kind: Kind| {
            (
                kind.tag(),
                if kind < Kind::NestedPlace { &simple } else { &nested }.rate(kind, &words),
            )
        };
        let ratios = classes::tag_ratios(self.seed, &words, samples);
        classes::estimate_pairs(
            &mut tables,
            &words,
            samples,
            &Kind::ALL.map(rate),
            &ratios,
            &self.written.cues,
        );
        tables.guesses = classes::guesses(&self.vocabulary, &words).into();
        tables
    }

    /// A simple name counts once however often it is seen, since the models are for new ones.
    fn count_roles(&self, words: &Words, samples: &[&Sample]) -> [RoleCounts; 2] {
        let [mut simple, mut nested] = self.seed_roles.clone();
        for (id, seen) in words.seen.iter().enumerate() {
            let is_novel = !seen.is_spread
                && self.vocabulary.lexemes[id].listed.is_none_or(|word| word.is_phrase);
            for &(tag, count) in &seen.tags {
                for pattern in self.patterns.get(&(id, tag)).into_iter().flatten() {
                    simple.add(pattern, 1.0);
                    simple.novel[pattern.kind as usize] +=
                        if is_novel { pattern.weight * f64::from(count) } else { 0.0 };
                }
            }
        }
        for sample in samples {
            for (group, tag) in &sample.groups {
                let parts = sample.words[group.clone()].iter().map(|word| {
                    Some((word.id?, &*self.vocabulary.lexemes[word.id?].text, word.tag))
                });
                if let Some(pattern) =
                    parts.collect::<Option<Vec<_>>>().map(|parts| nested_pattern(*tag, &parts))
                {
                    nested.add(&pattern, 1.0);
                    nested.novel[pattern.kind as usize] += 1.0;
                }
            }
        }
        [simple, nested]
    }
}

/// The patterns of the seed's words, and those of the corpus's.
fn simple_patterns(vocabulary: &mut Vocabulary, seen: &[Seen]) -> (Vec<Pattern>, PatternsByWord) {
    let known = vocabulary.lexemes.iter().zip(seen);
    let known: Vec<_> = known
        .map(|(lexeme, seen)| seen.count > 0 || lexeme.listed.is_some_and(|word| !word.is_phrase))
        .collect();
    let is_word = |id: WordId| known.get(id) == Some(&true);
    // New words resemble rare ones.
    let teaches =
        |tag: Tag, is_rare| is_rare || tag.is_name() || matches!(tag, Tag::NUMBER | Tag::TIME);

    let (mut of_seed, mut of_corpus) = (Vec::new(), FxHashMap::default());
    for (id, seen) in seen.iter().enumerate() {
        let (text, listed) = (vocabulary.lexemes[id].text.clone(), vocabulary.lexemes[id].listed);
        for &(tag, _) in seen.tags.iter().filter(|tag| teaches(tag.0, seen.count <= 2)) {
            of_corpus
                .insert((id, tag), patterns(vocabulary, &text, tag, seen.surname.into(), &is_word));
        }
        let example = listed.filter(|word| !word.is_phrase || word.tags[0].0.is_person());
        if let Some(word) = example.filter(|word| teaches(word.tags[0].0, word.count < 50.0)) {
            of_seed.extend(patterns(vocabulary, &text, word.tags[0].0, 0, &is_word));
        }
    }
    (of_seed, of_corpus)
}

fn nested_patterns(seed: &Seed, vocabulary: &mut Vocabulary) -> Vec<Pattern> {
    let pattern = |name: &NestedName| {
        let folded: Vec<_> = name.parts.iter().map(|(text, tag)| (fold(text), *tag)).collect();
        let parts = folded.iter().map(|(text, tag)| Some((vocabulary.find(text)?, &**text, *tag)));
        Some(nested_pattern(name.tag, &parts.collect::<Option<Vec<_>>>()?))
    };
    seed.nested.iter().filter_map(pattern).collect()
}
