//! What the model looks at. Any change here needs a new version of the format.

use crate::spelling::reading;

const SLOT_BITS: u32 = 19;
/// How many weights there are.
pub const SLOTS: usize = 1 << SLOT_BITS;
/// In characters.
pub const LONGEST_NAME: usize = 12;
/// The letter before and after a name.
const EDGE: u8 = b'#';

pub fn mix(hash: u64, value: u64) -> u64 {
    (hash.rotate_left(23) ^ value).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

fn hash(values: impl IntoIterator<Item = u64>) -> u64 {
    values.into_iter().fold(0, mix)
}

fn hash_text(text: &str) -> u64 {
    hash(text.bytes().map(u64::from))
}

fn slot(context: u64, value: u64) -> usize {
    (mix(context, value) >> (64 - SLOT_BITS)) as usize
}

/// The letters that one character stands for, which may be none.
pub struct Group {
    pub letters: String,
    hash: u64,
}

impl Group {
    pub fn new(letters: &str) -> Self {
        Group { letters: letters.into(), hash: hash_text(letters) }
    }
}

/// The last eight letters that were written, a byte each.
#[derive(Clone, Copy)]
pub struct History(u64);

impl History {
    pub const START: Self = History(u64::from_le_bytes([EDGE; 8]));

    pub fn then(self, group: &Group) -> Self {
        group.letters.bytes().fold(self, History::push)
    }

    fn push(self, letter: u8) -> Self {
        History(self.0 << 8 | u64::from(letter))
    }

    fn last(self, count: u32) -> u64 {
        self.0 & ((1 << (8 * count)) - 1)
    }
}

/// One character of a name, among its neighbours.
pub struct Position {
    pub syllable: &'static str,
    sound: u64,
    is_last: bool,
    /// Hashes of what bears on the whole group.
    contexts: [u64; 9],
    /// Hashes of what bears on its last letter.
    following: [u64; 2],
}

/// `None` if the name is too long, or a character has no reading.
pub fn positions(name: &str) -> Option<Vec<Position>> {
    let characters: Vec<_> = name.chars().take(LONGEST_NAME + 1).collect();
    let syllables: Vec<_> = characters.iter().map(|&c| reading(c)).collect::<Option<_>>()?;
    let character = |at: usize| characters.get(at).map_or(0, |&c| u64::from(c));
    let sound = |at: usize| syllables.get(at).map_or(0, |syllable| hash_text(syllable));
    let position = |at: usize| {
        let (before, after) = (at.wrapping_sub(1), at + 1);
        let is_last = after == characters.len();
        let place = u64::from(at == 0) + 2 * u64::from(is_last);
        let initial = syllables.get(after).and_then(|s| s.bytes().next()).map_or(0, u64::from);
        let contexts = [
            hash([1, character(at)]),
            hash([2, sound(at)]),
            hash([3, sound(at), place]),
            hash([4, character(at), place]),
            hash([5, sound(at), sound(after)]),
            hash([6, sound(at), sound(before)]),
            hash([7, sound(at), initial]),
            hash([8, character(at), character(after)]),
            // The ending tells the language.
            hash([9, character(characters.len() - 1)]),
        ];
        let following =
            [hash([10, sound(after)]), hash([11, character(after), character(after + 1)])];
        Position { syllable: syllables[at], sound: sound(at), is_last, contexts, following }
    };
    (characters.len() <= LONGEST_NAME).then(|| (0..characters.len()).map(position).collect())
}

impl Position {
    /// The slots of the features that do not depend on earlier letters.
    pub fn fixed_slots(&self, group: &Group, mut visit: impl FnMut(usize)) {
        self.contexts.iter().for_each(|&context| visit(slot(context, group.hash)));
        let last = group.letters.bytes().next_back().map_or(0, u64::from);
        self.following.iter().for_each(|&context| visit(slot(context, last)));
    }

    /// The slots of the others: a model of letters, and how the syllable joins the last ones.
    pub fn history_slots(&self, group: &Group, mut history: History, mut visit: impl FnMut(usize)) {
        for count in 1..=2 {
            visit(slot(hash([12, self.sound, history.last(count)]), group.hash));
        }
        for letter in group.letters.bytes().chain(self.is_last.then_some(EDGE)) {
            history = history.push(letter);
            (2..=5).for_each(|count| visit(slot(mix(13, history.last(count)), 0)));
        }
    }
}
