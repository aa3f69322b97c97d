//! Estimates the role models of layers 2 and 3 from patterns (Liu 2004 §3.4.5 and §3.5).

use super::SEED_WORDS;
use super::patterns::Pattern;
use super::vocabulary::{Vocabulary, WordId};
use super::words::Words;
use crate::Tag;
use crate::atoms::shape;
use crate::corpus::nested_suffix;
use crate::cost::{Cost, NAT, NO_STEPS, STEP, cost_of, steps_of};
use crate::model::{Automaton, Emissions};
use crate::roles::{EMISSION_OFFSET, Kind, Level, MAX_BASE, MAX_STATES, Role, START, bits};
use bytemuck::Zeroable;
use rustc_hash::FxHashMap;
use weiyi_chinese::is_han;

/// How often a word of news is one of each kind that the seed lacks, before a corpus says more.
fn seed_rate(kind: Kind) -> f64 {
    match kind {
        Kind::Person => 6e-3,
        Kind::Familiar => 1e-4,
        Kind::GivenName => 2e-5,
        Kind::Japanese => 1e-4,
        Kind::Foreigner => 2e-3,
        Kind::Place => 1e-3,
        Kind::ForeignPlace => 3e-4,
        Kind::OtherName => 5e-4,
        Kind::NewWord => 2e-3,
        Kind::Number => 5e-3,
        Kind::Time => 2e-3,
        Kind::NestedPlace => 1e-3,
        Kind::Organisation => 7e-3,
    }
}

/// In layer 3, a word's group counts as this many of its own uses.
const GROUP_WEIGHT: f64 = 3.0;
/// A word takes no role in which it is this much rarer than anywhere.
const UNLIKELY_ROLE: Cost = 2 * NAT;

/// Words fall back on their tag, or on these for words that end like an organisation or a place.
const GROUPS: usize = Tag::SLOTS + 2;

#[derive(Clone)]
pub(super) struct RoleCounts {
    level: Level,
    /// The last column is the end.
    transitions: Vec<[f64; MAX_STATES]>,
    emissions: FxHashMap<(WordId, usize), f64>,
    /// How many words of each kind were new.
    pub novel: [f64; Kind::COUNT],
}

impl RoleCounts {
    pub fn new(level: Level) -> Self {
        RoleCounts {
            level,
            transitions: vec![[0.0; MAX_STATES]; MAX_STATES],
            emissions: FxHashMap::default(),
            novel: [0.0; Kind::COUNT],
        }
    }

    /// The seed's patterns, with each kind scaled to count as `size` words.
    pub fn of_seed(level: Level, patterns: &[Pattern], size: impl Fn(Kind, f64) -> f64) -> Self {
        let (mut counts, mut totals) = (RoleCounts::new(level), [0.0; Kind::COUNT]);
        patterns.iter().for_each(|pattern| totals[pattern.kind as usize] += pattern.weight);
        for pattern in patterns {
            let total = totals[pattern.kind as usize];
            counts.add(
                pattern,
                size(pattern.kind, seed_rate(pattern.kind) * SEED_WORDS).min(total * 10.0) / total,
            );
        }
        counts
    }

    pub fn add(&mut self, pattern: &Pattern, times: f64) {
        let state = |&(_, role): &(WordId, Role)| {
            self.level.states().iter().position(|&state| state == (pattern.kind, role))
        };
        let Some(states) = pattern.parts.iter().map(state).collect::<Option<Vec<_>>>() else {
            return;
        };
        let (mut before, weight) = (START, pattern.weight * times);
        for (&(word, _), state) in pattern.parts.iter().zip(states) {
            self.transitions[before][state] += weight;
            *self.emissions.entry((word, state)).or_default() += weight;
            before = state;
        }
        self.transitions[before][START] += weight;
    }

    pub fn rate(&self, kind: Kind, words: &Words) -> f64 {
        (self.novel[kind as usize] + seed_rate(kind) * SEED_WORDS)
            / (words.corpus_size + SEED_WORDS)
    }

    fn total(&self, state: usize) -> f64 {
        self.transitions[state].iter().sum()
    }

    pub fn automaton(&self, words: &Words) -> Automaton {
        let (mut automaton, states) = (Automaton::zeroed(), self.level.states());
        automaton.ends = [NO_STEPS; MAX_STATES];
        for from in (0..states.len()).chain([START]) {
            for (to, &count) in
                self.transitions[from].iter().enumerate().filter(|(_, count)| **count > 0.0)
            {
                if to == START {
                    automaton.ends[from] = steps_of(count / self.total(from));
                    continue;
                }
                let kind = states[to].0;
                let of_kind = bits(self.level.mask(|other, _| other == kind))
                    .map(|first| self.transitions[START][first]);
                let probability = if from == START {
                    self.rate(kind, words) * count / of_kind.sum::<f64>()
                } else {
                    count / self.total(from)
                };
                automaton.steps[from][to] = steps_of(probability);
                automaton.successors[from] |= 1 << to;
            }
        }
        automaton
    }

    /// Sorted, so that sums over them come out the same every time.
    fn sorted_emissions(&self) -> Vec<(WordId, usize, f64)> {
        let mut all: Vec<_> =
            self.emissions.iter().map(|(&(word, state), &count)| (word, state, count)).collect();
        all.sort_by_key(|emission| (emission.0, emission.1));
        all
    }
}

pub(super) const NO_EMISSIONS: Emissions = Emissions { states: 0, steps: [NO_STEPS; MAX_STATES] };

impl Emissions {
    fn set(&mut self, state: usize, cost: Cost) {
        self.states |= 1 << state;
        self.steps[state] = (cost / STEP).clamp(0, Cost::from(NO_STEPS - 1)) as u8;
    }
}

/// The emissions of one level: of words that have their own, and else of their group.
pub(super) struct WordEmissions {
    pub own: FxHashMap<WordId, Emissions>,
    pub groups: Vec<Emissions>,
}

/// For layer 2: each symbol's emissions, and those of longer words.
pub(super) fn simple_emissions(
    counts: &RoleCounts,
    vocabulary: &Vocabulary,
    words: &Words,
) -> (Vec<Emissions>, WordEmissions) {
    let (states, symbols) = (Level::Simple.states(), vocabulary.symbol_count);
    let mut by_symbol = vec![[0.0; MAX_STATES]; symbols];
    let mut by_tag = vec![[0.0; MAX_STATES]; GROUPS];
    let mut lexical = Vec::new();
    for (word, state, count) in counts.sorted_emissions() {
        let share = count / counts.total(state);
        match states[state] {
            _ if word < symbols => by_symbol[word][state] += share,
            (Kind::Foreigner | Kind::Place | Kind::NewWord, Role::Known | Role::KnownTail) => {
                by_tag[words.estimates[word].context.tag.index()][state] += share;
            }
            _ => lexical.push((word, state, share)),
        }
    }

    let mut groups = vec![NO_EMISSIONS; GROUPS];
    for (tag, (row, shares)) in groups.iter_mut().zip(&by_tag).take(Tag::SLOTS).enumerate() {
        for (state, share) in shares.iter().enumerate().filter(|(_, share)| **share > 0.03) {
            row.set(state, cost_of(share * words.total / words.tag_counts[tag]) + EMISSION_OFFSET);
        }
    }
    let mut own = FxHashMap::default();
    for (word, state, share) in lexical {
        let estimate = &words.estimates[word];
        let row = own.entry(word).or_insert(if estimate.count > 0.0 {
            groups[estimate.context.tag.index()]
        } else {
            NO_EMISSIONS
        });
        let base = (Cost::from(steps_of(estimate.count / words.total)) * STEP).min(MAX_BASE);
        row.set(state, cost_of(share) - base + EMISSION_OFFSET);
    }
    (smoothed(&by_symbol, vocabulary), WordEmissions { own, groups })
}

/// Lets each open role take characters that it has not been seen with.
fn smoothed(shares: &[[f64; MAX_STATES]], vocabulary: &Vocabulary) -> Vec<Emissions> {
    let states = Level::Simple.states();
    let mask = |test: &dyn Fn(Kind, Role) -> bool| Level::Simple.mask(test);
    let spelt = |role| matches!(role, Role::First | Role::Middle | Role::Last);
    let given = mask(&|kind, role| {
        kind == Kind::Person
            && matches!(role, Role::GivenFirst | Role::GivenLast | Role::GivenSingle)
    });
    let foreign =
        mask(&|kind, role| matches!(kind, Kind::Foreigner | Kind::ForeignPlace) && spelt(role));
    let any_name = mask(&|kind, role| kind != Kind::NewWord && spelt(role)) | given;
    let like = |kind, role| mask(&|other, its| (other, its) == (kind, role));
    // For each state: the states that it resembles and their share, then the share of any character.
    let mixes = states.iter().map(|&(kind, role)| match (kind, role) {
        (Kind::Person, Role::Surname) => (0, 0.0, 0.002),
        (Kind::Person | Kind::Familiar, Role::Surname | Role::SecondSurname) => {
            (like(Kind::Person, Role::Surname), 0.7, 0.0)
        }
        (Kind::Person, Role::GivenFirst | Role::GivenLast | Role::GivenSingle) => {
            (given, 0.15, 0.05)
        }
        (Kind::GivenName, _) => (like(Kind::Person, role), 0.85, 0.01),
        (Kind::Japanese, Role::Surname | Role::SecondSurname) => {
            (like(Kind::Place, Role::First), 0.1, 0.0)
        }
        (Kind::Japanese, _) if spelt(role) => (given, 0.3, 0.0),
        (Kind::Foreigner | Kind::ForeignPlace, _) if spelt(role) => (foreign, 0.2, 0.003),
        (Kind::Place | Kind::OtherName, _) if spelt(role) => (any_name, 0.2, 0.02),
        (Kind::NewWord, _) if spelt(role) => (0, 0.0, 0.03),
        _ => (0, 0.0, 0.0),
    });
    let mixes: Vec<(u64, f64, f64)> = mixes.collect();
    let row = |(symbol, shares): (usize, &[f64; MAX_STATES])| {
        let is_han = symbol == WordId::from(shape::RARE_HAN)
            || vocabulary.lexemes[symbol].text.contains(is_han);
        let mut row = NO_EMISSIONS;
        for (state, &(others, borrowed, any)) in mixes.iter().enumerate() {
            let mean = bits(others).map(|other| shares[other]).sum::<f64>()
                / f64::from(others.count_ones().max(1));
            let probability = (1.0 - borrowed - any) * shares[state]
                + borrowed * mean
                + if is_han { any / 5000.0 } else { 0.0 };
            if probability > 1e-7 {
                row.set(state, cost_of(probability));
            }
        }
        row
    };
    shares.iter().enumerate().map(row).collect()
}

/// The least that a symbol costs as the first, a middle and the last atom of an unknown word.
pub(super) fn least_costs(automaton: &Automaton, symbols: &[Emissions]) -> Vec<[u8; 3]> {
    let never = u32::from(NO_STEPS);
    let step = |from: usize, to: usize| {
        if automaton.successors[from] >> to & 1 != 0 {
            automaton.steps[from][to].into()
        } else {
            never
        }
    };
    let extras: Vec<[u32; 3]> = (0..START)
        .map(|state| {
            let entering = (0..START).map(|from| step(from, state)).min().unwrap_or(never);
            let going_on = if automaton.successors[state] == 0 { never } else { 0 };
            [
                step(START, state) + going_on,
                entering + going_on,
                entering + u32::from(automaton.ends[state]),
            ]
        })
        .collect();
    let least = |row: &Emissions, label: usize| {
        bits(row.states)
            .map(|state| u32::from(row.steps[state]) + extras[state][label])
            .fold(never, u32::min) as u8
    };
    symbols.iter().map(|row| std::array::from_fn(|label| least(row, label))).collect()
}

pub(super) fn group_of(text: &str, tag: Tag) -> usize {
    match nested_suffix(text, tag) {
        Some(kind) if !tag.is_name() => Tag::SLOTS + usize::from(kind == Tag::PLACE),
        _ => tag.index(),
    }
}

/// For layer 3. A role's probability for a word is smoothed by that for the rare words of its group.
pub(super) fn nested_emissions(
    counts: &RoleCounts,
    words: &Words,
    groups: &[usize],
) -> WordEmissions {
    let state_count = Level::Nested.states().len();
    let mut seen: FxHashMap<WordId, [f64; MAX_STATES]> = FxHashMap::default();
    let mut typical = vec![[0.0; MAX_STATES]; GROUPS];
    for (word, state, count) in counts.sorted_emissions() {
        seen.entry(word).or_insert([0.0; MAX_STATES])[state] = count;
        typical[groups[word]][state] +=
            count * (GROUP_WEIGHT / words.estimates[word].count).min(1.0);
    }
    let mut sizes = [1.0; GROUPS];
    groups
        .iter()
        .zip(&words.estimates)
        .for_each(|(&group, word)| sizes[group] += word.count.min(GROUP_WEIGHT));
    let overall: Vec<_> = (0..state_count).map(|state| counts.total(state) / words.total).collect();

    let row = |group: usize, count: f64, seen: &[f64; MAX_STATES]| {
        let mut row = NO_EMISSIONS;
        for (state, overall) in overall.iter().enumerate().filter(|(_, overall)| **overall > 0.0) {
            let share = ((seen[state] + GROUP_WEIGHT * typical[group][state] / sizes[group])
                / (count + GROUP_WEIGHT))
                .min(1.0);
            // Whole nats, so that more words share a row.
            let cost = (cost_of(share / overall) + NAT / 4).div_euclid(NAT / 2) * (NAT / 2);
            if cost <= UNLIKELY_ROLE {
                row.set(state, cost + EMISSION_OFFSET);
            }
        }
        row
    };
    let none = [0.0; MAX_STATES];
    let telling = (0..groups.len())
        .filter(|word| words.estimates[*word].count >= 1.0 || seen.contains_key(word));
    WordEmissions {
        own: telling
            .map(|word| {
                (
                    word,
                    row(
                        groups[word],
                        words.estimates[word].count,
                        seen.get(&word).unwrap_or(&none),
                    ),
                )
            })
            .collect(),
        groups: (0..GROUPS).map(|group| row(group, 0.0, &none)).collect(),
    }
}
