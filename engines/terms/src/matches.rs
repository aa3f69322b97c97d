//! Finds the terms of a sentence.

use crate::boundaries::{is_whole_tokens, respects_words};
use crate::index::{Index, Spelling, starting_with};
use crate::readings::{Reading, fitting, readings};
use std::cmp::Reverse;
use std::ops::Range;
use weiyi_corpus::Glossary;
use weiyi_engine::Chart;
use weiyi_glossary::{Role, Source, key};

/// How many of a term's preferred translations compete.
const MAX_CHOICES: usize = 8;

/// A term that is to be translated as its rows say.
pub struct Match<'e> {
    pub span: Range<usize>,
    pub is_locked: bool,
    /// The readings of each translation that competes, best first. A locked term has one list.
    pub choices: Vec<Vec<Reading<'e>>>,
}

/// A term, and the rows that forbid translations of it.
pub struct Ban<'e> {
    pub span: Range<usize>,
    pub rows: Vec<&'e Spelling>,
}

/// Both in the order of the text. No matches overlap.
pub fn find<'e>(
    chart: &Chart,
    index: &'e Index,
    files: &[Glossary],
) -> (Vec<Match<'e>>, Vec<Ban<'e>>) {
    let mut sentence = chart.scratch::<KeyedSentence>();
    sentence.set(chart);
    let (mut matches, mut bans) = (Vec::new(), Vec::new());
    for start in 0..chart.sections().len() {
        let mut candidates = &index.spellings[..];
        for (key, end) in sentence.runs_from(start) {
            let whole;
            (candidates, whole) = starting_with(candidates, key);
            if candidates.is_empty() {
                break;
            }
            let span = start..end;
            if whole.is_empty() || !is_whole_tokens(chart, &span, index.source) {
                continue;
            }
            let (forbidding, wanting): (Vec<_>, Vec<_>) =
                whole.iter().partition(|it| it.role == Role::Forbidden);
            let stands_apart = index.source == Source::English || respects_words(chart, &span);
            let text = chart.text(span.clone());
            // A ban does no harm where its term turns up by chance, so it holds within longer words too.
            let rows = forbidding.into_iter().filter(|&row| !fitting(&[row], text).is_empty());
            let rows = Vec::from_iter(rows.filter(|_| stands_apart || span.len() > 1));
            bans.extend((!rows.is_empty()).then(|| Ban { span: span.clone(), rows }));
            if stands_apart {
                matches.extend(Match::new(chart, span, fitting(&wanting, text), files));
            }
        }
    }
    (longest(chart, matches), bans)
}

impl<'e> Match<'e> {
    fn new(
        chart: &Chart,
        span: Range<usize>,
        mut rows: Vec<&'e Spelling>,
        files: &[Glossary],
    ) -> Option<Self> {
        rows.sort_by_key(|row| (row.role, row.entry.place));
        let is_locked = rows.first()?.role == Role::Locked;
        let read = |rows: &[&'e Spelling]| readings(chart, span.clone().into(), rows, files);
        let mut choices = if is_locked {
            // Another row has a say only on a part of speech that the locked ones leave open.
            let has_parts = |row: &Spelling| !row.entry.term(files).parts.is_empty();
            let leave_some = rows.iter().all(|row| row.role != Role::Locked || has_parts(row));
            rows.retain(|row| row.role == Role::Locked || leave_some && has_parts(row));
            vec![read(&rows)]
        } else {
            rows.chunk_by(|a, b| a.entry.place == b.entry.place)
                .take(MAX_CHOICES)
                .map(read)
                .collect()
        };
        choices.retain(|readings| !readings.is_empty());
        (!choices.is_empty()).then_some(Match { span, is_locked, choices })
    }
}

/// A preferred term that beats a locked one is locked in its place, or else neither might appear.
fn longest<'e>(chart: &Chart, mut matches: Vec<Match<'e>>) -> Vec<Match<'e>> {
    matches.sort_by_cached_key(|it| {
        (Reverse(chart.text(it.span.clone()).chars().count()), !it.is_locked)
    });
    let mut owners =
        vec![None::<usize>; if matches.is_empty() { 0 } else { chart.sections().len() }];
    let mut winners: Vec<Match> = Vec::new();
    for found in matches {
        match owners[found.span.clone()].iter().find_map(|owner| *owner) {
            Some(at) if found.is_locked => {
                winners[at].is_locked = true;
                winners[at].choices.truncate(1);
            }
            Some(_) => {}
            None => {
                owners[found.span.clone()].fill(Some(winners.len()));
                winners.push(found);
            }
        }
    }
    winners.sort_by_key(|found| found.span.start);
    winners
}

/// A sentence's key, and where its sections lie in that.
#[derive(Default)]
struct KeyedSentence {
    key: String,
    sections: Vec<(usize, usize)>,
}

impl KeyedSentence {
    fn set(&mut self, chart: &Chart<'_>) {
        self.key.clear();
        self.sections.clear();
        for (gap, text) in chart.spaced_sections() {
            let start = key::push(&mut self.key, gap.contains(char::is_whitespace), text);
            self.sections.push((start, self.key.len()));
        }
    }

    /// The keys of ever longer runs of sections from `start`, each with its end.
    fn runs_from(&self, start: usize) -> impl Iterator<Item = (&str, usize)> {
        let from = self.sections[start].0;
        self.sections[start..]
            .iter()
            .map(move |section| &self.key[from..section.1])
            .zip(start + 1..)
    }
}
