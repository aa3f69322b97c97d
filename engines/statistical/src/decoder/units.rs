//! Cuts a sentence into the units that the search covers one by one: words, mostly.

use crate::table::Table;
use std::ops::Range;
use weiyi_candidates::reserved::{self, Reserved};
use weiyi_candidates::{Whole, Wishes, first_words};
use weiyi_engine::{Chart, Class, Node, Span};
use weiyi_tokens::{Key, Language, tokens};

/// The most units that one search covers, so that a set of them fits in an integer.
pub const MAX_STRETCH: usize = u128::BITS as usize;

pub struct Unit<'s> {
    pub sections: Range<usize>,
    /// Its bytes in the sentence's key.
    pub key: Range<usize>,
    /// What the first recognizer scored its text, which every candidate over it has paid too.
    pub base: f32,
    /// It starts inside one of that recognizer's words.
    pub is_split: bool,
    /// It is punctuation that ends a phrase.
    pub is_mark: bool,
    /// The character of a unit that is one bracket or quote.
    pub bracket: Option<char>,
    /// No word moves across it.
    pub is_wall: bool,
    pub reserved: Option<Reserved<'s>>,
}

pub struct Units<'s> {
    pub all: Vec<Unit<'s>>,
    pub wishes: Wishes<'s>,
    key: Key,
    of_section: Vec<u32>,
}

/// What is known of a section.
#[derive(Clone, Default)]
struct Place {
    key: Range<usize>,
    base: f32,
    starts_word: bool,
    starts_unit: bool,
}

impl<'s> Units<'s> {
    pub fn new(chart: &Chart<'s>, table: &Table, whole: Option<Whole<'s>>) -> Self {
        let words = first_words(chart);
        let mut key = Key::default();
        let mut places = match table.target() {
            Language::English => chinese_places(chart, table, &words, whole, &mut key),
            Language::Chinese => english_places(chart, &mut key),
        };
        for word in &words {
            let share = word.total() as f32 / word.span().range().len() as f32;
            places[word.span().range()].iter_mut().for_each(|place| place.base = share);
        }
        let wishes = Wishes::of(chart);
        for span in wishes.preferred.iter().map(|wish| wish.node.span().range()) {
            for edge in [span.start, span.end] {
                if let Some(place) = places.get_mut(edge) {
                    place.starts_unit = true;
                }
            }
        }
        let reserved = reserved::find(chart, &words, whole.map(|whole| whole.node));
        for span in reserved.iter().map(|own| own.span.range()) {
            places[span.clone()].iter_mut().for_each(|place| place.starts_unit = false);
            for edge in [span.start, span.end] {
                if let Some(place) = places.get_mut(edge) {
                    (place.starts_unit, place.starts_word) = (true, true);
                }
            }
        }

        let (mut all, mut of_section) = (Vec::new(), Vec::with_capacity(places.len()));
        let mut reserved = reserved.into_iter().peekable();
        for run in places.chunk_by(|_, next| !next.starts_unit) {
            let sections = of_section.len()..of_section.len() + run.len();
            of_section.resize(sections.end, all.len() as u32);
            let bytes = run[0].key.start..run[run.len() - 1].key.end;
            let text = &key.text[bytes.clone()];
            let reserved = reserved.next_if(|own| own.span.range() == sections);
            all.push(Unit {
                base: run.iter().map(|place| place.base).sum(),
                is_split: !run[0].starts_word,
                is_mark: !text.is_empty() && text.chars().all(|c| MARKS.contains(c)),
                bracket: text.parse().ok().filter(|c| BRACKETS.as_flattened().contains(c)),
                is_wall: reserved.as_ref().is_some_and(Reserved::is_markup),
                sections,
                key: bytes,
                reserved,
            });
        }
        // A bullet stays first, and the closing marks last.
        all.iter_mut().rev().take_while(|unit| unit.is_mark).for_each(|unit| unit.is_wall = true);
        all[0].is_wall |= chart.sections()[0].class == Class::Mark;
        Units { all, wishes, key, of_section }
    }

    pub fn key(&self, units: Range<usize>) -> &str {
        &self.key.text[self.all[units.start].key.start..self.all[units.end - 1].key.end]
    }

    pub fn span(&self, units: Range<usize>) -> Span {
        (self.all[units.start].sections.start..self.all[units.end - 1].sections.end).into()
    }

    /// The units that share a section with a span.
    pub fn touched_by(&self, span: Span) -> Range<usize> {
        let span = span.range();
        self.of_section[span.start] as usize..self.of_section[span.end - 1] as usize + 1
    }

    /// Runs of at most [`MAX_STRETCH`] units, which end at a mark where they can.
    pub fn stretches(&self) -> impl Iterator<Item = Range<usize>> {
        let mut start = 0;
        std::iter::from_fn(move || {
            let rest = self.all.get(start..).filter(|rest| !rest.is_empty())?;
            let length = match rest.len() > MAX_STRETCH {
                true => rest[..MAX_STRETCH]
                    .iter()
                    .rposition(|unit| unit.is_mark)
                    .map_or(MAX_STRETCH, |at| at + 1),
                false => rest.len(),
            };
            start += length;
            Some(start - length..start)
        })
    }
}

pub const BRACKETS: [[char; 2]; 7] =
    [['(', ')'], ['[', ']'], ['【', '】'], ['“', '”'], ['「', '」'], ['《', '》'], ['"', '"']];
const MARKS: &str = ",.;:!?。\"“”「」()[]【】《》…—";

/// Units are the words, cut again where the draft has a boundary or the table lacks a word.
fn chinese_places(
    chart: &Chart,
    table: &Table,
    words: &[Node],
    whole: Option<Whole>,
    key: &mut Key,
) -> Vec<Place> {
    let place = |(gap, text): (&str, &str)| {
        let key = if gap.is_empty() { key.extend(text) } else { key.push(text) };
        Place { key, base: 0.0, starts_word: true, starts_unit: true }
    };
    let mut places: Vec<_> = chart.spaced_sections().map(place).collect();
    for word in words {
        let span = word.span().range();
        let text = &key.text[places[span.start].key.start..places[span.end - 1].key.end];
        let is_person = word.label().starts_with("nr");
        let needs_parts = span.len() > 1 && !is_person && table.get(text).is_none();
        for place in &mut places[span][1..] {
            (place.starts_word, place.starts_unit) = (false, needs_parts);
        }
    }
    for word in whole.map_or(Vec::new(), |whole| whole.translation.words()) {
        for edge in [word.span().start, word.span().end] {
            if let Some(place) = places.get_mut(edge as usize) {
                place.starts_unit = true;
            }
        }
    }
    places
}

/// Units are the tokens that training saw.
fn english_places(chart: &Chart, key: &mut Key) -> Vec<Place> {
    let sections = chart.sections();
    let offset = sections[0].start as usize;
    let mut tokens = tokens(chart.text(chart.span())).peekable();
    let mut places = Vec::with_capacity(sections.len());
    let mut done = 0;
    for (at, section) in sections.iter().enumerate() {
        let own = section.start as usize - offset..section.end as usize - offset;
        let starts_unit = at == 0 || done <= own.start;
        let (mut start, mut is_first) = (key.text.len(), true);
        while let Some(token) = tokens.next_if(|token| token.bytes.start < own.end) {
            let bytes = key.push(token.text);
            if std::mem::take(&mut is_first) {
                start = bytes.start;
            }
            done = token.bytes.end;
        }
        places.push(Place {
            key: start..key.text.len(),
            base: 0.0,
            starts_word: true,
            starts_unit,
        });
    }
    places
}
