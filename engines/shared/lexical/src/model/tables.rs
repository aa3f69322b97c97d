//! What a model holds. Training fills the tables, and analysis reads them where they lie.

use super::perfect::{mix, prefetch, slot_of};
use crate::Tag;
use crate::cost::{Cost, NEVER, NO_STEPS, STEP};
use crate::roles::MAX_STATES;
use bytemuck::{Pod, Zeroable};
use std::borrow::Cow;
use wide::{CmpEq, i32x4};

macro_rules! tables {
    ($( $(#[$doc:meta])* $name:ident: $item:ty, )+) => {
        #[derive(Clone, Default)]
        pub(crate) struct Tables<'a> { $( $(#[$doc])* pub $name: Cow<'a, [$item]>, )+ }

        impl<'a> Tables<'a> {
            /// Each table's bytes, in the file's order.
            pub(super) fn sections(&self) -> Vec<&[u8]> {
                vec![$( bytemuck::cast_slice(&self.$name), )+]
            }

            pub(super) fn from_sections(mut next: impl FnMut() -> Option<&'a [u8]>) -> Option<Self> {
                Some(Tables { $( $name: bytemuck::try_cast_slice(next()?).ok()?.into(), )+ })
            }
        }
    };
}

tables! {
    /// The symbol of each character below U+10000, or 0 for those that need Unicode's rules.
    symbol_of: u16,
    symbols: Symbol,
    /// Words of two atoms and more, and their prefixes.
    word_pilots: u16,
    words: WordSlot,
    entries: Entry,
    /// Lines that entries point into.
    spellings: u8,
    /// The fingerprints of the corpus's words, sorted.
    vocabulary: u32,

    /// The role models of layers 2 and 3.
    automata: Automaton,
    /// Rows for symbols come first, by symbol.
    emissions: Emissions,

    /// The class bigrams of layer 4.
    pair_pilots: u16,
    pairs: Pair,
    backoffs: i16,
    /// How much likelier a tag is after another than anywhere.
    tag_ratios: [i16; Tag::SLOTS],

    /// The costs of the open tags: by first symbol and by last in turn, then by length.
    guesses: [u8; 16],
    /// Layer 5: the same ratios after training, and the weights of its features.
    transitions: [i16; Tag::SLOTS],
    tag_weights: i8,

    /// The character model, which may be empty.
    character_weights: i16,
    bigram_pilots: u16,
    bigrams: Bigram,
}

impl Tables<'_> {
    /// What the lexicon has for a hash from [`word_hash`].
    #[inline(always)]
    pub fn word(&self, hash: u64) -> Match {
        self.words[slot_of(hash, &self.word_pilots, self.words.len())].for_hash(hash)
    }

    #[inline(always)]
    pub fn entry(&self, found: Match) -> &Entry {
        &self.entries[found.entry()]
    }

    /// Starts to load an entry that will soon be read.
    #[inline(always)]
    pub fn expect_entry(&self, found: Match) {
        prefetch(&self.entries, found.entry());
    }

    pub fn spelling_of(&self, entry: &Entry) -> Option<&str> {
        let line = self.spellings[entry.spelling as usize..].split(|&byte| byte == b'\n').next()?;
        str::from_utf8(line).ok().filter(|line| !line.is_empty())
    }

    /// The cost of one class after another, less its cost anywhere. Unseen pairs go by their tags.
    #[inline]
    pub fn pair_cost(&self, before: Context, after: Context) -> Cost {
        self.pair_cost_at(
            slot_of(pair_hash([before.class, after.class]), &self.pair_pilots, self.pairs.len()),
            before,
            after,
        )
    }

    /// The same, when the pair's slot is known.
    #[inline(always)]
    pub fn pair_cost_at(&self, slot: usize, before: Context, after: Context) -> Cost {
        let (classes, pair) = ([before.class, after.class], self.pairs[slot]);
        let unseen = self.backoffs[usize::from(before.class)]
            + self.tag_ratios[before.tag.index()][after.tag.index()];
        std::hint::select_unpredictable(pair.classes == classes, pair.cost, unseen).into()
    }
}

pub(crate) const EMPTY_HASH: u64 = 0x2545_F491_4F6C_DD1D;

pub(crate) fn word_hash(keys: impl IntoIterator<Item = u32>) -> u64 {
    keys.into_iter().fold(EMPTY_HASH, mix)
}

/// Words are not stored, so one lookup in four billion finds a word that is not there.
#[inline(always)]
pub(crate) fn fingerprint(hash: u64) -> u32 {
    hash as u32
}

#[inline(always)]
pub(crate) fn pair_hash([first, second]: [u16; 2]) -> u64 {
    mix(EMPTY_HASH, u32::from(first) << 16 | u32::from(second))
}

/// A word as its neighbours see it in layer 4.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Context {
    /// A common word has a class of its own, and any other has that of its tag.
    pub class: u16,
    pub tag: Tag,
}

impl Context {
    pub fn of(tag: Tag) -> Self {
        let class = match tag {
            Tag::JAPANESE => Tag::FOREIGNER,
            Tag::FOREIGN_PLACE => Tag::PLACE,
            tag => tag,
        };
        Context { class: class.index() as u16, tag }
    }
}

/// A character, or a kind of atom such as a run of four digits.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Symbol {
    /// It as a word.
    pub alone: Match,
    /// The least that it costs at the start, in the middle and at the end of an unknown word.
    pub least: [u8; 3],
    /// See `morphology`.
    pub flags: u8,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct WordSlot {
    pub check: u32,
    pub found: Match,
}

impl WordSlot {
    #[inline(always)]
    pub fn for_hash(self, hash: u64) -> Match {
        std::hint::select_unpredictable(self.check == fingerprint(hash), self.found, Match::NONE)
    }
}

/// All that the rough path needs of a word: its cost, its [`Source`], whether a longer word starts
/// with it, and the index of its [`Entry`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Match(u32);

/// Where a word is known from, which tells the character model how far to trust it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    /// Built in, and split by the standard or the corpus.
    Phrase = 1,
    RarelyListed,
    Listed,
    Name,
    GivenName,
    RareInCorpus,
    CommonInCorpus,
}

impl Match {
    pub const NONE: Match = Match(NO_STEPS as u32);
    pub const MAX_ENTRIES: usize = 1 << 20;

    pub fn new(steps: u8, source: Source, entry: usize) -> Self {
        Match(u32::from(steps) | (source as u32) << 8 | (entry as u32) << 12)
    }

    /// The costs of four at once, each [`NEVER`] if it is no word.
    #[inline(always)]
    pub fn costs(four: [Match; 4]) -> i32x4 {
        let steps = bytemuck::cast::<_, i32x4>(four) & i32x4::splat(0xFF);
        (steps << STEP.ilog2())
            | (steps.cmp_eq(i32x4::splat(NO_STEPS.into())) & i32x4::splat(NEVER))
    }

    /// A bit for each of four that is from a source.
    #[inline(always)]
    pub fn which_are(four: [Match; 4], source: Source) -> u32 {
        let sources = bytemuck::cast::<_, i32x4>(four) & i32x4::splat(7 << 8);
        sources.cmp_eq(i32x4::splat((source as i32) << 8)).move_mask() as u32
    }

    pub fn continuing(self) -> Self {
        Match(self.0 | 1 << 11)
    }

    #[inline(always)]
    pub fn continues(self) -> bool {
        self.0 & 1 << 11 != 0
    }

    /// Whether it can stand in a path, as a mere prefix or a phrase cannot.
    #[inline(always)]
    pub fn is_word(self) -> bool {
        self.0 as u8 != NO_STEPS
    }

    #[inline(always)]
    pub fn cost(self) -> Cost {
        Cost::from(self.0 as u8) * STEP
    }

    /// Its [`Source`] as a number, or 0 for no entry.
    #[inline(always)]
    pub fn source(self) -> usize {
        (self.0 >> 8 & 7) as usize
    }

    #[inline(always)]
    fn entry(self) -> usize {
        (self.0 >> 12) as usize
    }
}

pub(crate) const MAX_TAGS: usize = 4;

/// The rest of what is known of a word. Rare words that behave alike share one.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Entry {
    /// Its row of emissions in each [`Automaton`].
    pub rows: [u32; 2],
    pub spelling: u32,
    pub class: u16,
    /// The commonest first.
    pub tags: [TagChoice; MAX_TAGS],
    /// If it can be a Chinese name, the length of the surname.
    pub surname: u8,
    pub flags: u8,
}

impl Entry {
    pub const SEPARABLE: u8 = 1;
    pub const STARTS_NESTED_NAME: u8 = 2;
    pub const IN_NESTED_NAME: u8 = 4;
    pub const ENDS_NESTED_NAME: u8 = 8;
    /// It has more than one tag.
    pub const AMBIGUOUS: u8 = 16;
    /// It follows a surname, and is no given name: 太太, 教授.
    pub const TITLE: u8 = 32;

    #[inline(always)]
    pub fn context(&self) -> Context {
        Context { class: self.class, tag: self.tag() }
    }

    #[inline(always)]
    pub fn tag(&self) -> Tag {
        self.tags[0].tag
    }

    pub fn choices(&self) -> impl Iterator<Item = TagChoice> {
        self.tags.into_iter().take_while(|choice| choice.steps != NO_STEPS)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct TagChoice {
    pub tag: Tag,
    /// Its cost, given the word.
    pub steps: u8,
}

impl TagChoice {
    pub const NONE: TagChoice = TagChoice { tag: Tag::NOUN, steps: NO_STEPS };
}

/// The transitions of the role models of one layer. Their paths are the thesis's patterns.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Automaton {
    /// For each state, those that can follow it. The last state is the start.
    pub successors: [u64; MAX_STATES],
    pub steps: [[u8; MAX_STATES]; MAX_STATES],
    /// What it costs to end in each state.
    pub ends: [u8; MAX_STATES],
    /// The row of an unknown word, by its tag.
    pub tag_rows: [u32; Tag::SLOTS],
}

/// The cost of one word or symbol in each state.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Emissions {
    /// The states that it can take.
    pub states: u64,
    pub steps: [u8; MAX_STATES],
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Pair {
    pub classes: [u16; 2],
    pub cost: i16,
}

/// What two neighbouring symbols say of the four atoms around their middle.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Bigram {
    pub steps: [[i8; 3]; 4],
    pub symbols: [u16; 2],
}
