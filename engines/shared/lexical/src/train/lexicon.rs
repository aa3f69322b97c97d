//! Lays the words out in a model's tables.

use super::Trainer;
use super::roles::{NO_EMISSIONS, WordEmissions, least_costs};
use super::vocabulary::WordId;
use super::words::Words;
use crate::Tag;
use crate::cost::{NO_STEPS, steps_of};
use crate::model::perfect::{mix, place};
use crate::model::{
    Automaton, EMPTY_HASH, Emissions, Entry, MAX_TAGS, Match, Source, Symbol, Tables, TagChoice,
    WordSlot, fingerprint,
};
use crate::names::{is_title, surname_length};
use crate::roles::{Level, Role, START};
use bytemuck::Zeroable;
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// A list that holds each item, or each run of items, once.
struct Pool<T> {
    items: Vec<T>,
    places: FxHashMap<Box<[T]>, u32>,
}

impl<T: Copy + Eq + Hash> Pool<T> {
    fn starting_with(items: Vec<T>) -> Self {
        Pool { items, places: FxHashMap::default() }
    }

    fn place(&mut self, run: &[T]) -> u32 {
        self.places.get(run).copied().unwrap_or_else(|| {
            let place = self.items.len() as u32;
            self.items.extend(run);
            self.places.insert(run.into(), place);
            place
        })
    }
}

struct Layout<'a> {
    trainer: &'a Trainer<'a>,
    words: &'a Words,
    levels: [&'a WordEmissions; 2],
    /// Each level's row for each group.
    group_rows: [Vec<u32>; 2],
    /// The states of layer 3 that can start a name, lie inside one and end one.
    nested_states: [(u64, u8); 3],
    rows: Pool<Emissions>,
    entries: Pool<Entry>,
    spellings: Pool<u8>,
}

pub(super) fn lay_out(
    tables: &mut Tables,
    trainer: &Trainer,
    words: &Words,
    mut automata: [Automaton; 2],
    symbol_rows: Vec<Emissions>,
    levels: [&WordEmissions; 2],
) {
    let least = least_costs(&automata[Level::Simple as usize], &symbol_rows);
    let mut rows = Pool::starting_with(symbol_rows);
    let group_rows =
        levels.map(|level| level.groups.iter().map(|row| rows.place(&[*row])).collect::<Vec<_>>());
    for (automaton, rows) in automata.iter_mut().zip(&group_rows) {
        automaton.tag_rows.copy_from_slice(&rows[..Tag::SLOTS]);
    }
    let ends = Level::Nested.mask(|_, role| role == Role::Suffix);
    let starts = automata[Level::Nested as usize].successors[START];
    let inside = Level::Nested.mask(|_, role| !matches!(role, Role::Suffix | Role::Special));
    let mut layout = Layout {
        trainer,
        words,
        levels,
        group_rows,
        nested_states: [
            (starts, Entry::STARTS_NESTED_NAME),
            (inside, Entry::IN_NESTED_NAME),
            (ends, Entry::ENDS_NESTED_NAME),
        ],
        rows,
        entries: Pool::starting_with(vec![Entry {
            tags: [TagChoice::NONE; MAX_TAGS],
            ..Entry::zeroed()
        }]),
        spellings: Pool::starting_with(vec![b'\n']),
    };

    // Common words first, so that their entries share the cache.
    let mut ids: Vec<_> = (0..words.estimates.len()).collect();
    ids.sort_by_key(|&id| {
        (id >= trainer.vocabulary.symbol_count, steps_of(words.estimates[id].count / words.total))
    });
    let mut found = vec![None; ids.len()];
    ids.into_iter().for_each(|id| found[id] = layout.word(id));

    let own_keys =
        trainer.vocabulary.lexemes.iter().zip(0..).map(|(lexeme, id)| (&*lexeme.keys, id));
    let spellings = own_keys.chain(trainer.variants.iter().map(|(keys, id)| (&**keys, *id)));
    let mut slots: FxHashMap<u64, Match> = FxHashMap::default();
    let mut alone = found[..trainer.vocabulary.symbol_count].to_vec();
    for (keys, word) in spellings.filter_map(|(keys, id)| Some((keys, found[id]?))) {
        let [first, middle @ .., last] = keys else {
            alone[keys[0] as usize] = Some(word);
            continue;
        };
        let mut hash = mix(EMPTY_HASH, *first);
        for &key in middle {
            hash = mix(hash, key);
            let prefix = slots.entry(hash).or_insert(Match::NONE);
            *prefix = prefix.continuing();
        }
        let slot = slots.entry(mix(hash, *last)).or_insert(word);
        *slot = if slot.continues() { word.continuing() } else { word };
    }
    let slots: Vec<_> = slots
        .into_iter()
        .map(|(hash, found)| (hash, WordSlot { check: fingerprint(hash), found }))
        .collect();
    let (pilots, slots) = place(&slots, WordSlot { check: 0, found: Match::NONE });
    (tables.word_pilots, tables.words) = (pilots.into(), slots.into());

    let symbol = |((alone, least), &flags): ((Option<Match>, [u8; 3]), &u8)| Symbol {
        alone: alone.unwrap_or(Match::NONE),
        least,
        flags,
    };
    tables.symbols =
        alone.into_iter().zip(least).zip(&trainer.written.symbol_flags).map(symbol).collect();
    tables.symbol_of = trainer.vocabulary.symbol_of.clone().into();
    tables.automata = automata.to_vec().into();
    tables.emissions = layout.rows.items.into();
    tables.entries = layout.entries.items.into();
    tables.spellings = layout.spellings.items.into();
}

impl Layout<'_> {
    fn word(&mut self, id: WordId) -> Option<Match> {
        let (lexeme, estimate) = (&self.trainer.vocabulary.lexemes[id], &self.words.estimates[id]);
        let is_part = self.levels[Level::Simple as usize].own.contains_key(&id);
        let source =
            estimate.source.or((is_part || lexeme.keys.len() == 1).then_some(Source::GivenName))?;
        let is_word = estimate.count > 0.0;

        let groups = [estimate.context.tag.index(), self.trainer.groups[id]];
        let rows = std::array::from_fn(|level| match self.levels[level].own.get(&id) {
            Some(own) => self.rows.place(&[*own]),
            None if is_word => self.group_rows[level][groups[level]],
            None => self.rows.place(&[NO_EMISSIONS]),
        });
        let nested = self.rows.items[rows[Level::Nested as usize] as usize].states;
        let flags =
            self.nested_states.iter().map(|&(states, flag)| (nested & states != 0, flag)).chain([
                (self.trainer.written.separable.contains(&id), Entry::SEPARABLE),
                (is_title(&lexeme.text), Entry::TITLE),
                (estimate.tags.len() > 1, Entry::AMBIGUOUS),
            ]);
        let flags = flags.filter(|flag| flag.0).map(|flag| flag.1).sum();

        let choice = |&(tag, share): &(Tag, f32)| TagChoice { tag, steps: steps_of(share.into()) };
        let is_person = estimate.tags.iter().any(|tag| tag.0 == Tag::PERSON);
        let surname = match self.words.seen[id].tags.iter().any(|tag| tag.0 == Tag::PERSON) {
            true => self.words.seen[id].surname,
            false => is_person.then(|| surname_length(&lexeme.text)).flatten().unwrap_or(0) as u8,
        };
        let spelling = lexeme.listed.filter(|word| {
            lexeme.keys.iter().all(|&key| key >= crate::atoms::shape::COUNT.into())
                && (*word.text != *lexeme.text || !word.variants.is_empty())
        });
        let entry = Entry {
            tags: std::array::from_fn(|at| estimate.tags.get(at).map_or(TagChoice::NONE, choice)),
            rows,
            spelling: spelling
                .map_or(0, |word| self.spellings.place(format!("{}\n", word.text).as_bytes())),
            class: estimate.context.class,
            surname,
            flags,
        };
        let steps = if is_word { steps_of(estimate.count / self.words.total) } else { NO_STEPS };
        let place = self.entries.place(&[entry]) as usize;
        (place < Match::MAX_ENTRIES).then(|| Match::new(steps, source, place))
    }
}
