//! Steps 2 to 6: the dictionary, and then the thesaurus.

use super::sentence::{Sentence, Spans};
use super::units::{Entry, Unit};
use super::{Decision, Stage};
use crate::Thesaurus;
use std::ops::Range;

/// The longest synonym that is sought across word boundaries, in characters.
const MAX_SYNONYM: usize = 4;

/// What the look-ups made of a piece.
pub struct Lookup {
    /// One for each unit that is no part of another. Those that failed await the statistics.
    pub decisions: Vec<Decision>,
    /// The spans that were found in spite of the segmentation.
    pub repairs: Box<[Range<usize>]>,
}

/// Each step runs over the whole sentence before the next, so that a weaker kind of match cannot
/// take the word that a stronger one needs.
pub fn look_up(
    [chinese, english]: &[Vec<&str>; 2],
    units: &[Unit],
    entries: &[Entry],
    thesaurus: &Thesaurus,
) -> Lookup {
    let mut sentence = Sentence::new(chinese);
    let (mut decisions, mut repairs) = (Vec::new(), Vec::new());
    let mut is_decided = vec![false; english.len()];
    let is_open = |unit: &Unit, is_decided: &[bool]| !is_decided[unit.places()].contains(&true);
    for stage in [Stage::Dictionary, Stage::Thesaurus] {
        for may_repair in [false, true] {
            let senses = match stage {
                Stage::Thesaurus => senses(&sentence, may_repair, thesaurus),
                _ => Vec::new(),
            };
            for unit in units {
                if !is_open(unit, &is_decided) {
                    continue;
                }
                let entry = &entries[unit.entry as usize];
                let places = match stage {
                    Stage::Dictionary => translations(&sentence, entry, may_repair),
                    _ => synonyms(&sentence, entry, &senses),
                };
                let diagonal = usize::from(unit.start) * sentence.text.len() / english.len();
                let nearest =
                    places.into_iter().min_by_key(|spans| spans[0].start.abs_diff(diagonal));
                let Some(spans) = nearest else { continue };
                let before = repairs.len();
                repairs.extend(spans.iter().filter(|span| !sentence.fits(span)).cloned());
                is_decided[unit.places()].fill(true);
                let words = spans.each_ref().map(|span| sentence.take(span));
                decisions.push(Decision::new(*unit, stage, words, repairs.len() > before));
            }
        }
    }
    for unit in units {
        if is_open(unit, &is_decided) {
            is_decided[unit.places()].fill(true);
            decisions.push(Decision::new(*unit, Stage::Statistics, [0..0, 0..0], false));
        }
    }
    decisions.shrink_to_fit();
    Lookup { decisions, repairs: repairs.into() }
}

/// The places of the first translation that has any.
fn translations(sentence: &Sentence, entry: &Entry, may_repair: bool) -> Vec<Spans> {
    let mut places = entry.translations.iter().map(|word| sentence.find(word, may_repair));
    places.find(|places| !places.is_empty()).unwrap_or_default()
}

/// The free spans that the thesaurus has, with each of their groups. One character out of a word
/// has too many senses to be among them.
fn senses(
    sentence: &Sentence,
    may_repair: bool,
    thesaurus: &Thesaurus,
) -> Vec<(Range<usize>, usize)> {
    let text = &sentence.text;
    let spans: Vec<_> = if may_repair {
        let from = |(start, _)| {
            let ends = text[start..].char_indices().map(move |(at, c)| start + at + c.len_utf8());
            ends.take(MAX_SYNONYM).skip(1).map(move |end| start..end)
        };
        text.char_indices().flat_map(from).collect()
    } else {
        sentence.words().collect()
    };
    let with_groups = |span: Range<usize>| {
        thesaurus.synonym_groups(&text[span.clone()]).map(move |group| (span.clone(), group))
    };
    spans.into_iter().filter(|span| sentence.is_free(span)).flat_map(with_groups).collect()
}

fn synonyms(sentence: &Sentence, entry: &Entry, senses: &[(Range<usize>, usize)]) -> Vec<Spans> {
    let shared = senses.iter().filter(|(_, group)| entry.groups.binary_search(group).is_ok());
    shared
        .filter(|(span, _)| sentence.is_free(span))
        .map(|(span, _)| [span.clone(), 0..0])
        .collect()
}
