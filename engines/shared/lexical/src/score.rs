//! Measures a model against a gold corpus, as the SIGHAN bakeoffs and Liu 2004 §3.8 do.

use crate::corpus::{Sentence, Token};
use crate::model::{Match, word_hash};
use crate::train::vocabulary_key;
use crate::{Analyzer, Corpus, Model, Settings, Standard, Tag, atoms};
use rustc_hash::FxHashSet;
use std::ops::Range;
use weiyi_chinese::narrow;

/// How many things there were, how many were found, and how many of those were right.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Tally {
    pub gold: usize,
    pub found: usize,
    pub right: usize,
}

impl Tally {
    /// The share of what was found that was right.
    pub fn precision(self) -> Option<f64> {
        share(self.right, self.found)
    }

    /// The share of what there was that was found.
    pub fn recall(self) -> Option<f64> {
        share(self.right, self.gold)
    }

    /// Their harmonic mean, if there was anything to find.
    pub fn f(self) -> Option<f64> {
        share(2 * self.right, self.gold + self.found).filter(|_| self.gold > 0)
    }

    fn add(&mut self, gold: &[Range<usize>], found: &[Range<usize>]) {
        (self.gold, self.found) = (self.gold + gold.len(), self.found + found.len());
        let found = FxHashSet::from_iter(found);
        self.right += gold.iter().filter(|item| found.contains(item)).count();
    }

    fn note(&mut self, is_right: bool) {
        (self.gold, self.right) = (self.gold + 1, self.right + usize::from(is_right));
    }
}

fn share(part: usize, whole: usize) -> Option<f64> {
    (whole > 0).then(|| part as f64 / whole as f64)
}

/// The result. What the gold corpus does not mark is empty.
#[derive(Clone, Debug, Default)]
pub struct Scores {
    /// Words with the right start and end.
    pub words: Tally,
    /// Those that the model's corpus lacks, or for the built-in model its lexicon.
    pub unknown: Tally,
    /// Those that are in neither its corpus nor its lexicon.
    pub unlisted: Tally,
    /// Words with the right start, end and tag.
    pub tags: Tally,
    /// The same for the tag's major class.
    pub major_tags: Tally,
    /// Whole names of persons.
    pub persons: Tally,
    /// Places; the nested ones too, if the gold corpus has brackets.
    pub places: Tally,
    /// Organisations, likewise.
    pub organisations: Tally,
}

/// A stretch where the words or their tags differ from the gold ones.
pub struct Difference<'a> {
    /// The gold words, each with its tag if the corpus has tags.
    pub gold: Vec<(&'a str, Option<&'a str>)>,
    /// The model's.
    pub found: Vec<(&'a str, Option<&'a str>)>,
}

type Tagged = (Range<usize>, Tag);

/// A gold corpus, ready to score against.
pub struct Gold {
    standard: Standard,
    /// Whose tags the corpus has, if any.
    tags: Option<Standard>,
    has_brackets: bool,
    /// Each line's text, its words, and its names.
    lines: Vec<(String, Vec<Tagged>, Vec<Tagged>)>,
}

impl Gold {
    /// For [`Standard::Ict`], a corpus with PKU's tags is converted first.
    pub fn new(corpus: &Corpus, standard: Standard) -> Self {
        let mut converted = corpus.clone();
        converted.convert();
        let line = |(raw, line): (&Sentence, &Sentence)| {
            let (text, words) = spell(&converted, line);
            let groups = line
                .groups
                .iter()
                .map(|(group, tag)| (words[group.start].0.start..words[group.end - 1].0.end, *tag));
            let names: Vec<_> =
                words.iter().filter(|word| word.1.is_name()).cloned().chain(groups).collect();
            let words = match (standard, corpus.standard) {
                (Standard::Ict, _) => join_groups(words, line),
                (Standard::Pku, Some(Standard::Ict)) => split_persons(words, line, &text),
                (Standard::Pku, _) => spell(corpus, raw).1,
            };
            (text, words, names)
        };
        let lines = corpus.lines.iter().zip(&converted.lines).map(line).collect();
        Gold { standard, tags: corpus.standard, has_brackets: corpus.has_brackets(), lines }
    }

    /// Analyses the text, and shows `report` each difference.
    pub fn score(
        &self,
        model: &Model,
        settings: &Settings,
        mut report: impl FnMut(Difference),
    ) -> Scores {
        let (mut scores, mut analyzer) = (Scores::default(), Analyzer::default());
        for (text, gold, gold_names) in &self.lines {
            let (mut found, mut names) = (Vec::new(), Vec::new());
            analyzer.analyze(model, settings, text, |analysis| {
                analysis.each_word(self.standard, |word| found.push((word.bytes, word.tag)));
                analysis.each_word(Standard::Ict, |word| {
                    let parts = if word.is_nested() { analysis.parts(&word) } else { Vec::new() };
                    let own = Some(word).filter(|word| self.has_brackets || !word.is_nested());
                    names.extend(parts.into_iter().chain(own).map(|word| (word.bytes, word.tag)));
                });
            });
            // Written in ICTPOS, an abbreviation cannot be told from a name.
            if self.tags == Some(Standard::Ict) {
                names.iter_mut().for_each(|name| name.1 = Tag::of(name.1.ict()));
            }
            self.count_words(&mut scores, model, text, gold, &found);
            let kinds = [
                (&mut scores.persons, Tag::is_person as fn(Tag) -> bool),
                (&mut scores.places, Tag::is_place),
                (&mut scores.organisations, |tag| tag == Tag::ORGANISATION),
            ];
            for (tally, is_kind) in kinds {
                let spans = |names: &[Tagged]| {
                    names
                        .iter()
                        .filter(|name| is_kind(name.1))
                        .map(|name| name.0.clone())
                        .collect::<Vec<_>>()
                };
                tally.add(&spans(gold_names), &spans(&names));
            }
            self.differences(text, gold, &found, &mut report);
        }
        scores
    }

    fn count_words(
        &self,
        scores: &mut Scores,
        model: &Model,
        text: &str,
        gold: &[Tagged],
        found: &[Tagged],
    ) {
        scores.words.found += found.len();
        for (span, tag) in gold {
            let at = found.binary_search_by_key(&span.start, |word| word.0.start).ok();
            let own = at
                .map(|at| &found[at])
                .filter(|word| word.0 == *span)
                .map(|word| word.1.name(self.standard));
            scores.words.note(own.is_some());
            let word = &text[span.clone()];
            let is_seen = model
                .tables()
                .vocabulary
                .binary_search(&vocabulary_key(&weiyi_chinese::fold(word)))
                .is_ok();
            let is_unlisted = !is_seen && !is_listed(model, word);
            for (tally, counts) in [
                (&mut scores.unknown, is_unlisted || !is_seen && model.is_trained()),
                (&mut scores.unlisted, is_unlisted),
            ] {
                if counts {
                    tally.note(own.is_some());
                }
            }
            if self.tags.is_some() {
                let (name, major) =
                    (tag.name(self.standard), |name: &str| name.as_bytes()[0].to_ascii_lowercase());
                scores.tags.note(own == Some(name));
                scores.major_tags.note(own.map(major) == Some(major(name)));
            }
        }
    }

    fn differences<'a>(
        &self,
        text: &'a str,
        mut gold: &[Tagged],
        mut found: &[Tagged],
        report: &mut impl FnMut(Difference<'a>),
    ) {
        let show = |words: &[Tagged]| -> Vec<_> {
            words
                .iter()
                .map(|(span, tag)| {
                    (&text[span.clone()], self.tags.is_some().then(|| tag.name(self.standard)))
                })
                .collect()
        };
        while !gold.is_empty() && !found.is_empty() {
            let mut counts = [1, 1];
            while counts[0] < gold.len() || counts[1] < found.len() {
                match gold[counts[0] - 1].0.end.cmp(&found[counts[1] - 1].0.end) {
                    std::cmp::Ordering::Less if counts[0] < gold.len() => counts[0] += 1,
                    std::cmp::Ordering::Greater if counts[1] < found.len() => counts[1] += 1,
                    _ => break,
                }
            }
            let difference =
                Difference { gold: show(&gold[..counts[0]]), found: show(&found[..counts[1]]) };
            if difference.gold != difference.found {
                report(difference);
            }
            (gold, found) = (&gold[counts[0]..], &found[counts[1]..]);
        }
    }
}

/// A line's text and its words. A space stays only between two Latin words, as it would in print.
fn spell(corpus: &Corpus, line: &Sentence) -> (String, Vec<Tagged>) {
    let (mut text, mut words) = (String::new(), Vec::new());
    let is_letter = |c: char| narrow(c).is_ascii_alphabetic();
    for token in &line.tokens {
        let word = corpus.written(token);
        text.extend((text.ends_with(is_letter) && word.starts_with(is_letter)).then_some(' '));
        words.push((text.len()..text.len() + word.len(), token.tag));
        text.push_str(word);
    }
    (text, words)
}

fn join_groups(words: Vec<Tagged>, line: &Sentence) -> Vec<Tagged> {
    let (mut joined, mut done) = (Vec::new(), 0);
    for (group, tag) in &line.groups {
        joined.extend_from_slice(&words[done..group.start]);
        joined.push((words[group.start].0.start..words[group.end - 1].0.end, *tag));
        done = group.end;
    }
    [&joined, &words[done..]].concat()
}

fn split_persons(words: Vec<Tagged>, line: &Sentence, text: &str) -> Vec<Tagged> {
    let split = |((span, tag), token): (Tagged, &Token)| {
        let surname =
            text[span.clone()].char_indices().nth(token.surname.into()).map_or(0, |c| c.0);
        [span.start..span.start + surname, span.start + surname..span.end].map(|part| (part, tag))
    };
    words.into_iter().zip(&line.tokens).flat_map(split).filter(|word| !word.0.is_empty()).collect()
}

fn is_listed(model: &Model, word: &str) -> bool {
    let (tables, mut atoms) = (model.tables(), Vec::new());
    atoms::cut(&tables.symbol_of, word, usize::MAX, &mut atoms);
    atoms.len() == 1 || Match::is_word(tables.word(word_hash(atoms.iter().map(|atom| atom.key))))
}
