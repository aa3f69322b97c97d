//! Names the engine behind a difference between two translations.
//!
//! Words that have moved point to the phrases around them. Other words say at which stage the two
//! sides parted: in generation if they were written alike, in transfer if they come from the same
//! nodes, and otherwise in analysis. Of the steps at work there, the one that differs between the
//! pipelines is the cause.

use crate::diff::{Hunk, Side};
use crate::{Difference, Wording};
use std::collections::BTreeSet;
use std::ops::Range;
use weiyi_runtime::support::manifest::Kind;
use weiyi_runtime::{Slot, Translator, Word};

/// The steps that differ between two systems.
#[derive(Default)]
pub struct Suspects {
    pub changed: BTreeSet<String>,
    /// Those that sign no word: selectors, splitters, and settings of the pipeline itself.
    unseen: Vec<String>,
    are_pipelines: bool,
}

impl Suspects {
    pub fn between(translators: [&Translator; 2]) -> Self {
        let changed = translators[0].differences(translators[1]);
        let leaves_no_trace = |name: &&String| {
            let mut steps = translators.iter().filter_map(|translator| translator.step(name));
            steps.all(|step| step.kind == Kind::Selector || step.slot == Slot::Splitter)
        };
        Suspects {
            unseen: changed.iter().filter(leaves_no_trace).cloned().collect(),
            changed,
            are_pipelines: true,
        }
    }

    pub fn explain(&self, source: &str, sides: [Side<'_>; 2], hunk: &Hunk) -> Difference {
        let origin = origin(sides, hunk);
        let overlaps = |word: &&Word, bytes: &Range<usize>| {
            word.source.start < bytes.end && bytes.start < word.source.end
        };
        // By source and not by hunk, so that a word left unsaid counts too.
        let words = sides
            .map(|side| side.words.iter().filter(|w| overlaps(w, &origin)).collect::<Vec<_>>());

        let is_moved = self.are_pipelines && have_moved(sides, hunk, &words);
        let holders = sides.iter().rev().flat_map(|side| side.phrases).filter(|phrase| {
            is_moved && phrase.source.start <= origin.start && origin.end <= phrase.source.end
        });
        let mut at_stage: Vec<&str> =
            holders.flat_map(|phrase| &phrase.steps).map(String::as_str).collect();
        at_stage.extend(steps_at_parting(&words));
        let direct =
            at_stage.iter().find(|&&name| !self.are_pipelines || self.changed.contains(name));
        let inferred = (self.are_pipelines && direct.is_none()).then(|| {
            let neighbours = sides.iter().rev().flat_map(|side| beside(side.words, &origin));
            self.infer(words.iter().rev().flatten().copied().chain(neighbours), &at_stage)
        });

        let [before, after] = [0, 1].map(|n| {
            let mut engines: Vec<String> = Vec::new();
            for name in words[n].iter().flat_map(|word| steps_of(word)) {
                if !engines.iter().any(|known| known == name) {
                    engines.push(name.into());
                }
            }
            let text = &sides[n].text[hunk[n].clone()];
            let start = hunk[n].start + text.len() - text.trim_start().len();
            Wording { text: text.trim().into(), bytes: start..start + text.trim().len(), engines }
        });
        Difference {
            source: source[origin].into(),
            inferred: inferred.is_some(),
            engine: inferred.or(direct.map(|&name| name.into())),
            before,
            after,
        }
    }

    /// The candidates when no changed step gave the words: the nearest that found or wrote one of
    /// the words `nearby`, and all that sign none. Failing those, any changed step; and if there
    /// is none, an engine's results vary from run to run.
    fn infer<'a>(&'a self, nearby: impl Iterator<Item = &'a Word>, at_stage: &[&'a str]) -> String {
        let mut makers = nearby.flat_map(|word| word.recognizer.iter().chain([&word.engine]));
        let likely =
            makers.find(|name| self.changed.contains(*name)).into_iter().chain(&self.unseen);
        let lists: [Vec<&str>; 3] = [
            likely.map(String::as_str).collect(),
            self.changed.iter().map(String::as_str).collect(),
            vec![at_stage.first().copied().unwrap_or("host")],
        ];
        lists
            .iter()
            .find(|names| !names.is_empty())
            .map(|names| names.join(" or "))
            .unwrap_or_default()
    }
}

/// The source of the hunk's words. A change of spacing belongs to the word after it.
fn origin(sides: [Side<'_>; 2], hunk: &Hunk) -> Range<usize> {
    let is_spacing = (0..2).all(|n| sides[n].text[hunk[n].clone()].trim().is_empty());
    let words = sides.iter().zip(hunk).flat_map(|(side, bytes)| {
        let end = bytes.end + usize::from(is_spacing);
        let inside = move |word: &&Word| word.target.start < end && bytes.start < word.target.end;
        side.words.iter().filter(|word| !word.target.is_empty()).filter(inside)
    });
    let sources = words.map(|word| word.source.clone());
    sources.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or_default()
}

/// Whether both sides have words for this source, and one has them somewhere else.
fn have_moved(sides: [Side<'_>; 2], hunk: &Hunk, [old, new]: &[Vec<&Word>; 2]) -> bool {
    let is_empty = |n: usize| sides[n].text[hunk[n].clone()].trim().is_empty();
    let is_said = |words: &[&Word]| words.iter().any(|word| !word.target.is_empty());
    let are_here = |n: usize, words: &[&Word]| {
        words.iter().all(|w| {
            w.target.is_empty() || hunk[n].start <= w.target.start && w.target.end <= hunk[n].end
        })
    };
    let is_spacing = is_empty(0) && is_empty(1);
    !is_spacing && is_said(old) && is_said(new) && !(are_here(0, old) && are_here(1, new))
}

fn written<'a>(words: &[&'a Word]) -> Vec<&'a str> {
    words.iter().flat_map(|word| word.unedited.split_whitespace()).collect()
}

/// The steps of the stage where the two sides part, the likeliest first.
fn steps_at_parting<'a>([old, new]: &[Vec<&'a Word>; 2]) -> Vec<&'a str> {
    let both = || new.iter().chain(old).copied();
    let found = |words: &[&'a Word]| {
        BTreeSet::from_iter(words.iter().map(|w| (w.source.start, w.source.end, &w.recognizer)))
    };
    let writers = both().map(|word| word.engine.as_str());
    if written(old) == written(new) {
        both()
            .flat_map(|word| word.edited_by.iter().rev().map(String::as_str))
            .chain(writers)
            .collect()
    } else if old.is_empty() || new.is_empty() || found(old) == found(new) {
        writers.collect()
    } else {
        both().filter_map(|word| word.recognizer.as_deref()).chain(writers).collect()
    }
}

fn steps_of(word: &Word) -> impl Iterator<Item = &str> + Clone {
    word.recognizer.iter().chain([&word.engine]).chain(&word.edited_by).map(String::as_str)
}

/// The words whose source comes just before and just after `origin`.
fn beside<'a>(words: &'a [Word], origin: &Range<usize>) -> impl Iterator<Item = &'a Word> {
    let before = words.iter().filter(|w| w.source.end <= origin.start).max_by_key(|w| w.source.end);
    let after =
        words.iter().filter(|w| w.source.start >= origin.end).min_by_key(|w| w.source.start);
    before.into_iter().chain(after)
}
