//! What surrounds a phrase: the features of §5.1 that differ from one of its uses to another.

use crate::aligned::Aligned;
use crate::sentence::Sentence;
use crate::text::{is_content, is_mark, is_numeric, is_pronoun};
use std::ops::Range;
use weiyi_inflection::uses;
use weiyi_semantics::Class;

/// How many source words on each side count.
const REACH: usize = 6;
/// The slots: those words, the nearest first on each side; the kinds of the nearest; the target's
/// atoms before and after; and the phrase's capitals.
const WORDS: usize = 2 * REACH;
const KINDS: usize = WORDS;
const TARGETS: usize = KINDS + 2;
const SHAPE: usize = TARGETS + 2;
const SLOTS: usize = SHAPE + 1;

/// Stands just outside the sentence, and further out.
const EDGE: u32 = 1;
const NOTHING: u32 = 0;
/// Set in the value of a word that carries meaning.
const CONTENT: u32 = 1 << 31;

#[derive(Clone, Copy)]
pub struct Context([u32; SLOTS]);

/// A question about a context.
#[derive(Clone, Copy)]
pub enum Test {
    /// Whether a slot has a value.
    At(u8, u32),
    /// Whether a word is anywhere near.
    Near(u32),
}

impl Test {
    /// Lower for one whose answer is less often chance.
    pub fn rank(self) -> usize {
        match self {
            Test::At(slot, _) if (KINDS..TARGETS).contains(&slot.into()) => 0,
            Test::Near(_) => 1,
            Test::At(slot, _) if usize::from(slot) < WORDS => 1 + usize::from(slot) % REACH,
            Test::At(..) => 2,
        }
    }
}

/// A word of the source: its text, and the keys of its atoms.
type Word<'a> = (&'a str, u64);

impl Context {
    /// Of some atoms of a lesson. `around` has the keys beside their translation.
    pub fn in_lesson(
        side: Aligned,
        keys: &[u64],
        atoms: Range<usize>,
        around: [Option<u64>; 2],
    ) -> Self {
        let word = |atom| {
            let own = side.word_around(atom);
            (own.clone(), (side.text_of(own.clone()), key_of(keys[own].iter().copied())))
        };
        // A lesson's English has no tags.
        let is_adjective = |atom: usize| {
            let own = side.word_around(atom);
            side.places[own.start].class() == Class::Adjective
                || uses(side.text_of(own)).is_some_and(|own| own.adjective)
        };
        Self::new(word, is_adjective, side.len(), atoms.clone(), side.text_of(atoms), around)
    }

    /// Of some atoms of a sentence, whose draft stands in for the translation.
    pub fn in_sentence(sentence: &Sentence, atoms: Range<usize>) -> Self {
        let word = |atom| {
            let own = sentence.word_around(atom);
            let key = key_of(sentence.atoms[own.clone()].iter().map(|atom| atom.key));
            (own.clone(), (sentence.text_of(own), key))
        };
        let drafted = sentence.drafted(atoms.clone());
        let keys =
            |at: Option<usize>| Some(crate::text::keys_of(sentence.draft.get(at?)?.word.text()));
        let around = [
            keys(drafted.first().and_then(|at| at.checked_sub(1)))
                .and_then(|own| own.last().copied()),
            keys(drafted.last().map(|at| at + 1)).and_then(|own| own.first().copied()),
        ];
        let is_adjective = |atom| sentence.tag(atom).starts_with(['J', 'a']);
        Self::new(
            word,
            is_adjective,
            sentence.atoms.len(),
            atoms.clone(),
            sentence.text_of(atoms),
            around,
        )
    }

    /// `word` gives the one that holds an atom, of so many.
    fn new<'a>(
        word: impl Fn(usize) -> (Range<usize>, Word<'a>),
        is_adjective: impl Fn(usize) -> bool,
        length: usize,
        atoms: Range<usize>,
        phrase: &str,
        around: [Option<u64>; 2],
    ) -> Self {
        let mut slots = [NOTHING; SLOTS];
        for (side, mut atom) in [atoms.start.wrapping_sub(1), atoms.end].into_iter().enumerate() {
            for step in 0..REACH {
                if atom >= length {
                    slots[side * REACH + step] = EDGE;
                    break;
                }
                let (own, (text, key)) = word(atom);
                let kind = Kind::of(text);
                slots[side * REACH + step] =
                    key as u32 >> 1 | if kind == Kind::Content { CONTENT } else { 0 };
                if step == 0 {
                    // "A new chair" is more like "a chair" than like "the program chair".
                    slots[KINDS + side] =
                        if is_adjective(atom) { Kind::Function } else { kind } as u32;
                }
                atom = if side == 0 { own.start.wrapping_sub(1) } else { own.end };
            }
            slots[TARGETS + side] = around[side].map_or(EDGE, |key| key as u32);
        }
        let capitals = phrase.chars().skip(usize::from(atoms.start == 0)).any(char::is_uppercase);
        slots[SHAPE] = 1 + u32::from(capitals);
        Context(slots)
    }

    /// One that this context passes, as a rule. Near words are asked about most often.
    pub fn random_test(&self, random: &mut fastrand::Rng) -> Test {
        let word = random.usize(0..2) * REACH + random.usize(0..REACH).min(random.usize(0..REACH));
        let slot = match random.u8(0..8) {
            0..3 if self.0[word] & CONTENT != 0 => return Test::Near(self.0[word]),
            0..5 if self.0[word] != NOTHING => word,
            7 => random.usize(TARGETS..SLOTS),
            _ => random.usize(KINDS..TARGETS),
        };
        Test::At(slot as u8, self.0[slot])
    }

    pub fn passes(&self, test: Test) -> bool {
        match test {
            Test::At(slot, value) => self.0[usize::from(slot)] == value,
            Test::Near(word) => self.0[..WORDS].contains(&word),
        }
    }

    /// 1 for each neighbour that both have, less for one further off, and half for a word of some
    /// meaning that they have in different places.
    pub fn likeness(&self, other: &Context) -> f64 {
        let shared = |slot: usize| match self.0[slot] {
            NOTHING => 0.0,
            word if word & CONTENT == 0 => {
                0.5 * f64::from(word == other.0[slot]) / (1 + slot % REACH) as f64
            }
            word if word == other.0[slot] => 0.5 + 0.5 / (1 + slot % REACH) as f64,
            word => 0.5 * f64::from(other.passes(Test::Near(word))),
        };
        let kinds = (KINDS..TARGETS).filter(|&slot| self.0[slot] == other.0[slot]).count();
        (0..WORDS).map(shared).sum::<f64>() + 0.25 * kinds as f64
    }

    #[cfg(test)]
    pub fn of_words(before: u32, after: u32) -> Self {
        let mut slots = [NOTHING; SLOTS];
        (slots[0], slots[REACH]) = (before | CONTENT, after | CONTENT);
        Context(slots)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Mark = 1,
    Number,
    Function,
    Content,
}

impl Kind {
    fn of(word: &str) -> Self {
        match () {
            () if is_mark(word) => Kind::Mark,
            () if word.starts_with(char::is_numeric) || word.is_ascii() && is_numeric(word) => {
                Kind::Number
            }
            () if is_content(word) && !is_pronoun(word) => Kind::Content,
            () => Kind::Function,
        }
    }
}

/// One key for several atoms.
pub fn key_of(keys: impl Iterator<Item = u64>) -> u64 {
    keys.fold(0, |hash: u64, key| hash.rotate_left(7).wrapping_mul(0x9E37_79B9_7F4A_7C15) ^ key)
}
