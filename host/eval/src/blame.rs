//! Names the engine behind a difference between two translations.
//!
//! The words on both sides say at which stage they parted: in generation if they were written
//! alike, in transfer if they come from the same nodes, and otherwise in analysis. Of the steps at
//! work there, the one that differs between the pipelines is the cause.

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
    /// Those of them that sign no word, joined by "or": selectors and splitters, or failing any, all.
    unseen: Option<String>,
}

impl Suspects {
    pub fn between(translators: [&Translator; 2]) -> Self {
        let changed = translators[0].differences(translators[1]);
        let leaves_no_trace = |name: &&str| {
            let mut steps = translators.iter().filter_map(|translator| translator.step(name));
            steps.any(|step| step.kind == Kind::Selector || step.slot == Slot::Splitter)
        };
        let all = || changed.iter().map(String::as_str);
        let lists: [Vec<_>; 2] = [all().filter(leaves_no_trace).collect(), all().collect()];
        let unseen = lists.iter().find(|names| !names.is_empty()).map(|names| names.join(" or "));
        Suspects { changed, unseen }
    }

    pub fn explain(&self, source: &str, sides: [Side<'_>; 2], hunk: &Hunk) -> Difference {
        let origin = origin(sides, hunk);
        let overlaps = |word: &&Word, bytes: &Range<usize>| {
            word.source.start < bytes.end && bytes.start < word.source.end
        };
        // By source and not by hunk, so that a word left unsaid counts too.
        let words = sides
            .map(|side| side.words.iter().filter(|w| overlaps(w, &origin)).collect::<Vec<_>>());

        let at_stage = steps_at_parting(&words);
        let involved = words.iter().rev().flatten().flat_map(|word| steps_of(word));
        let is_changed = |name: &&str| self.changed.contains(*name);
        let direct = at_stage.iter().copied().find(is_changed);
        let indirect = || {
            let mut neighbours = sides.iter().rev().flat_map(|side| beside(side.words, &origin));
            involved.clone().find(is_changed).or_else(|| {
                neighbours.find_map(|word| {
                    word.recognizer.as_deref().into_iter().chain([&*word.engine]).find(is_changed)
                })
            })
        };
        let inferred = direct.is_none().then(|| indirect().or(self.unseen.as_deref())).flatten();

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
            engine: direct.or(inferred).or(at_stage.first().copied()).map(String::from),
            inferred: inferred.is_some(),
            before,
            after,
        }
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

/// The steps of the stage where the two sides part, the likeliest first.
fn steps_at_parting<'a>([old, new]: &[Vec<&'a Word>; 2]) -> Vec<&'a str> {
    let both = || new.iter().chain(old).copied();
    let written = |words: &[&'a Word]| {
        words.iter().flat_map(|w| w.unedited.split_whitespace()).collect::<Vec<_>>()
    };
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
