//! Layer 5: tagging by an HMM (Liu 2004 §3.7). A trained model adds weights for the words around.

use crate::Tag;
use crate::cost::{Cost, NAT, NEVER, NO_STEPS, STEP};
use crate::graph::{Edge, Graph, Origin, RIVALLED};
use crate::line::Line;
use crate::model::perfect::{mix, prefetch};
use crate::model::{Context, EMPTY_HASH, Entry, MAX_TAGS, Match, Tables, TagChoice};
use crate::roles::bits;
use std::hint::select_unpredictable;
use std::ops::Range;
use std::sync::LazyLock;
use wide::i8x32;

/// The tags that a new word can have, by their names for [`Tag::parse`].
pub(crate) const OPEN_TAGS: [&str; 16] = [
    "n", "v", "vn", "vi", "a", "z", "d", "b", "s", "nz", "vl:i", "vl:l", "nl:l", "al:i", "n:j",
    "nt:j",
];
/// Longer words are guessed at as if they had this many atoms.
pub(crate) const GUESSED_LENGTHS: usize = 5;

/// A tag that is this much less likely for the word is not tried.
const HOPELESS: Cost = 8 * NAT;

/// With its features weighed, a tag this near the best goes into the search.
const CLOSE: Cost = 3 * NAT;

/// The most tags that are tried for one word.
const WIDTH: usize = 2 * MAX_TAGS;

pub(crate) const TAG_FEATURES: usize = 9;
/// A feature's hash chooses among this many places in the weights. Its row starts there.
pub(crate) const TAG_PLACES: usize = 1 << 20;

/// The tags that share each place in a row of weights, by their ICTPOS names or first letters. The
/// first that fits counts. Tags that share one seldom compete for a word. Model files depend on this.
const COLUMN_NAMES: [&str; COLUMNS] = [
    "nr",
    "nr1 nr2",
    "nrf nrj",
    "ns",
    "nsf",
    "nt",
    "nz",
    "ng",
    "nl",
    "n",
    "vn",
    "vd",
    "vl",
    "vg",
    "vi vf",
    "v-",
    "ad",
    "an",
    "al z",
    "ag bg rg tg h k",
    "a",
    "b-",
    "d",
    "p-",
    "c",
    "cc s",
    "q-",
    "m- x-",
    "f",
    "t",
    "u- e",
    "r- y o w-",
];
pub(crate) const COLUMNS: usize = 32;

/// A word with several possible tags.
#[derive(Clone)]
pub(crate) struct Ambiguous {
    pub word: u32,
    /// The likeliest first.
    pub choices: [TagChoice; WIDTH],
    pub features: [u32; TAG_FEATURES],
}

/// A tag that is still in the running when the features have been weighed.
#[derive(Clone, Copy, Default)]
struct State {
    tag: Tag,
    cost: Cost,
    /// The best path to it, and that path's state before.
    total: Cost,
    from: u32,
}

#[derive(Clone, Default)]
pub(crate) struct Tagger {
    /// The tag of each word.
    pub tags: Vec<Tag>,
    pub ambiguous: Vec<Ambiguous>,
    /// Each word's class and likeliest tags, with two words past either end.
    neighbours: Vec<[u16; 2]>,
    /// The words that are left for the search, each with its states.
    open: Vec<(usize, Range<usize>)>,
    states: Vec<State>,
}

impl Tagger {
    /// Gives each word its commonest tag.
    pub fn skip(&mut self, graph: &Graph, words: &[u32]) {
        self.open.clear();
        self.tags.clear();
        self.tags.extend(words.iter().map(|&word| graph.edges[word as usize].context.tag));
    }

    /// Lists the possible tags of each word. With `has_weights`, those include the other kinds of
    /// word that the graph has in the same place.
    pub fn prepare(
        &mut self,
        tables: &Tables,
        line: &Line,
        graph: &Graph,
        words: &[u32],
        has_weights: bool,
    ) {
        self.skip(graph, words);
        let edge_of = |word: usize| &graph.edges[words[word] as usize];
        self.neighbours.clear();
        if has_weights {
            let outside = [[Context::of(Tag::STOP).class, 0]; 2];
            self.neighbours.extend(outside);
            self.neighbours.extend((0..words.len()).map(edge_of).map(|edge| {
                let second = tables.entry(edge.found).tags[1];
                let second = if Cost::from(second.steps) * STEP < 3 * NAT {
                    second.tag.index() + 1
                } else {
                    0
                };
                [edge.context.class, (edge.context.tag.index() << 8 | second) as u16]
            }));
            self.neighbours.extend(outside);
        }

        self.ambiguous.clear();
        for first in (0..words.len()).step_by(64) {
            let flags = (first..words.len().min(first + 64)).rev().map(|word| edge_of(word).flags);
            for word in bits(
                flags.fold(0, |all, flags| all << 1 | u64::from(flags & Entry::AMBIGUOUS != 0)),
            )
            .map(|bit| first + bit)
            {
                let (edge, mut choices) = (edge_of(word), [TagChoice::NONE; WIDTH]);
                let has_rivals = has_weights && edge.flags & RIVALLED != 0 && !edge.is_users();
                match (has_rivals, edge.found) {
                    (true, _) => {
                        choices = pool_choices(tables, line, graph.rivals(words[word] as usize))
                    }
                    (false, Match::NONE) => {
                        choices = pool_choices(tables, line, std::slice::from_ref(edge))
                    }
                    (false, found) => {
                        choices[..MAX_TAGS].copy_from_slice(&tables.entry(found).tags)
                    }
                }
                let features = self
                    .neighbours
                    .get(word..word + 5)
                    .map_or([0; TAG_FEATURES], |around| features(line, edge, around));
                features.iter().for_each(|&place| prefetch(&tables.tag_weights, place as usize));
                self.ambiguous.push(Ambiguous { word: word as u32, choices, features });
            }
        }
    }

    /// Chooses the tags. `weigh` gives the sum of the rows of a word's features.
    pub fn choose<W: Copy + Into<Cost>>(
        &mut self,
        transitions: &[[i16; Tag::SLOTS]],
        weigh: impl Fn(&Ambiguous) -> [W; COLUMNS],
    ) {
        let (columns, mut count) = (columns(), 0);
        self.open.clear();
        self.states.resize(self.states.len().max(WIDTH * self.ambiguous.len()), State::default());
        for word in &self.ambiguous {
            let weights = weigh(word);
            let cost = |choice: TagChoice| {
                let weight: Cost =
                    weights[usize::from(columns[choice.tag.index()]) % COLUMNS].into();
                select_unpredictable(
                    choice.steps == NO_STEPS,
                    NEVER,
                    (Cost::from(choice.steps) + weight) * STEP,
                )
            };
            let (first, states) = (count, &mut self.states[count..][..WIDTH]);
            count += match word.choices[MAX_TAGS].steps {
                NO_STEPS => keep_close::<MAX_TAGS>(&word.choices, cost, states),
                _ => keep_close::<WIDTH>(&word.choices, cost, states),
            };
            self.tags[word.word as usize] = states[0].tag;
            if count > first + 1 {
                self.open.push((word.word as usize, first..count));
            }
        }
        self.search(transitions);
    }

    /// Viterbi's search, over each run of open words.
    fn search(&mut self, transitions: &[[i16; Tag::SLOTS]]) {
        let Tagger { tags, open, states, .. } = self;
        let transition =
            |before: Tag, after: Tag| Cost::from(transitions[before.index()][after.index()]);
        let best_way = |states: &[State], before: &Range<usize>, tag: Tag| {
            let way = |(from, state): (usize, &State)| {
                i64::from(state.total + transition(state.tag, tag)) << 32 | from as i64
            };
            let best =
                before.clone().zip(&states[before.clone()]).map(way).fold(i64::MAX, i64::min);
            ((best >> 32) as Cost, best as u32)
        };
        for run in open.chunk_by(|a, b| a.0 + 1 == b.0) {
            let (first, last) = (&run[0], &run[run.len() - 1]);
            let [before, after] =
                [first.0.wrapping_sub(1), last.0 + 1].map(|word| tag_at(tags, word));
            for state in &mut states[first.1.clone()] {
                state.total = transition(before, state.tag) + state.cost;
            }
            for pair in run.windows(2) {
                for at in pair[1].1.clone() {
                    let (total, from) = best_way(states, &pair[0].1, states[at].tag);
                    (states[at].total, states[at].from) = (total + states[at].cost, from);
                }
            }
            let mut best = best_way(states, &last.1, after).1;
            for &(word, _) in run.iter().rev() {
                (tags[word], best) = (states[best as usize].tag, states[best as usize].from);
            }
        }
    }

    /// The close tags that a word did not get, and how much worse each fits between its neighbours'.
    pub fn runners_up(
        &self,
        transitions: &[[i16; Tag::SLOTS]],
        word: usize,
    ) -> impl Iterator<Item = (Tag, Cost)> {
        let found = self.open.binary_search_by_key(&word, |open| open.0);
        let states = found.map_or(&[][..], |at| &self.states[self.open[at].1.clone()]);
        let [before, own, after] =
            [word.wrapping_sub(1), word, word + 1].map(|word| tag_at(&self.tags, word));
        let cost = move |state: &State| {
            let tag = state.tag.index();
            state.cost
                + Cost::from(transitions[before.index()][tag])
                + Cost::from(transitions[tag][after.index()])
        };
        let best = states.iter().find(|state| state.tag == own).map_or(0, cost);
        states
            .iter()
            .filter(move |state| state.tag != own)
            .map(move |state| (state.tag, cost(state) - best))
    }
}

/// The sum of the rows of a word's features, in a trained model's weights.
#[inline(always)]
pub(crate) fn weigh(weights: &[i8], word: &Ambiguous) -> [i8; COLUMNS] {
    let row = |place: u32| {
        i8x32::new(weights[place as usize..].first_chunk().copied().unwrap_or_default())
    };
    word.features.iter().fold(i8x32::ZERO, |sum, &place| sum.saturating_add(row(place))).to_array()
}

/// Writes out those of the first `N` choices that are near the best, and says how many they are.
#[inline(always)]
fn keep_close<const N: usize>(
    choices: &[TagChoice; WIDTH],
    cost: impl Fn(TagChoice) -> Cost,
    states: &mut [State],
) -> usize {
    let costs: [Cost; N] = std::array::from_fn(|at| cost(choices[at]));
    let (limit, mut count) = (costs.into_iter().fold(NEVER, Cost::min) + CLOSE, 0);
    for (choice, cost) in choices.iter().zip(costs) {
        (states[count % WIDTH].tag, states[count % WIDTH].cost) = (choice.tag, cost);
        count += usize::from(cost <= limit);
    }
    count
}

/// The likeliest tags of edges with one span.
#[inline(never)]
fn pool_choices(tables: &Tables, line: &Line, rivals: &[Edge]) -> [TagChoice; WIDTH] {
    let (mut best, mut count) = ([(NEVER, Tag::NOUN); WIDTH + 1], 0);
    let mut offer = |tag: Tag, cost: Cost| {
        let mut at = best[..count].iter().position(|old| old.1 == tag).unwrap_or(count);
        if at == count || cost < best[at].0 {
            count = WIDTH.min(count.max(at + 1));
            while at > 0 && cost < best[at - 1].0 {
                (best[at], at) = (best[at - 1], at - 1);
            }
            best[at] = (cost, tag);
        }
    };
    for rival in rivals {
        let prior = Cost::from(rival.prior);
        if rival.found != Match::NONE {
            tables
                .entry(rival.found)
                .choices()
                .for_each(|choice| offer(choice.tag, prior + Cost::from(choice.steps) * STEP));
        } else if rival.context.tag == Tag::NOUN && matches!(rival.origin, Origin::Roles(_)) {
            guesses(tables, line, rival.span()).for_each(|(tag, cost)| offer(tag, prior + cost));
        } else {
            offer(rival.context.tag, prior);
        }
    }
    best.first_chunk().unwrap_or(&[(0, Tag::NOUN); WIDTH]).map(|(cost, tag)| {
        match cost - best[0].0 {
            cost @ ..=HOPELESS => TagChoice { tag, steps: (cost / STEP) as u8 },
            _ => TagChoice::NONE,
        }
    })
}

/// Each tag's place in a row of weights.
pub(crate) fn columns() -> &'static [u8; Tag::SLOTS] {
    static PLACES: LazyLock<[u8; Tag::SLOTS]> = LazyLock::new(|| {
        let mut places = [0; Tag::SLOTS];
        for tag in Tag::all() {
            let fits = |name: &str| {
                name.strip_suffix('-')
                    .map_or(tag.ict() == name, |start| tag.ict().starts_with(start))
            };
            places[tag.index()] =
                COLUMN_NAMES.iter().position(|names| names.split(' ').any(fits)).unwrap_or(0) as u8;
        }
        places
    });
    &PLACES
}

pub(crate) fn tag_at(tags: &[Tag], word: usize) -> Tag {
    tags.get(word).copied().unwrap_or(Tag::STOP)
}

pub(crate) fn open_tags() -> &'static [Tag; 16] {
    static TAGS: LazyLock<[Tag; 16]> =
        LazyLock::new(|| OPEN_TAGS.map(|name| Tag::parse(name).unwrap_or_default()));
    &TAGS
}

/// The open tags of a new word, by its first atom, its last and its length. The best costs nothing.
fn guesses(tables: &Tables, line: &Line, span: Range<usize>) -> impl Iterator<Item = (Tag, Cost)> {
    let [first, last] = [span.start, span.end - 1].map(|at| 2 * usize::from(line.atoms[at].symbol));
    let length = 2 * tables.symbols.len() + span.len().min(GUESSED_LENGTHS) - 1;
    let rows = [first, last + 1, length].map(|row| &tables.guesses[row]);
    let costs: [Cost; 16] =
        std::array::from_fn(|tag| rows.iter().map(|row| Cost::from(row[tag]) * STEP).sum());
    let best = costs.into_iter().min().unwrap_or(0);
    open_tags()
        .iter()
        .zip(costs)
        .map(move |(&tag, cost)| (tag, cost - best))
        .filter(|guess| guess.1 <= 5 * NAT)
}

/// Where each of a word's features has its weights. Model files depend on this.
#[inline]
fn features(line: &Line, edge: &Edge, around: &[[u16; 2]]) -> [u32; TAG_FEATURES] {
    let [far_before, before, own, after, far_after] =
        std::array::from_fn(|at| around[at].map(u32::from));
    let span = edge.span();
    let [first, last] = [span.start, span.end - 1].map(|at| u32::from(line.atoms[at].symbol));
    let length = span.len().min(GUESSED_LENGTHS) as u32;
    let both = |a: u32, b: u32| a << 16 | b;
    // A common word is known by its class, and a rare one by its shape.
    let (start, end) = (both(first, length) ^ 1 << 15, both(last, length) ^ 1 << 14);
    let is_rare = own[0] < Tag::SLOTS as u32;
    let values = [
        both(own[0], own[1]),
        before[0],
        after[0],
        select_unpredictable(is_rare, start, both(before[0], own[0])),
        both(own[0], after[0]),
        both(own[1], after[1]),
        both(after[1], far_after[1]),
        both(far_before[1], before[1]),
        select_unpredictable(is_rare, end, both(own[0], after[1])),
    ];
    // A row that starts in the first half of a cache line lies within it.
    std::array::from_fn(|at| {
        (mix(mix(EMPTY_HASH, at as u32), values[at]) >> (64 - TAG_PLACES.ilog2())) as u32
            & !(COLUMNS as u32)
    })
}
