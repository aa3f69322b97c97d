//! What the tagger notices about each word and its neighbours: the features of the CRF.
//!
//! A model knows a clue only by its hash, so any change here needs a new format version. No clue
//! holds more than one word, so a model cannot give away its treebank's text.

use super::casing::Casing;
use super::tag::Tag;
use super::vocabulary::Profile;
use super::word::Word;
use weiyi_inflection::{Form, Uses, lemma, uses};

pub type Clue = u64;

pub fn hash(text: &str) -> Clue {
    xxhash_rust::xxh3::xxh3_64(text.as_bytes())
}

fn mix(clue: Clue, part: u64) -> Clue {
    let product = u128::from(clue ^ part) * 0x9E37_79B9_7F4A_7C15;
    (product >> 64) as u64 ^ product as u64
}

/// The facts about one word that clues combine. All are 0 beyond the sentence's ends.
#[derive(Clone, Copy, Default)]
struct Facts {
    profile: Profile,
    /// The same for all unknown words.
    word: u64,
    /// Its usual tags, or for an unknown word what they depend on.
    class: u64,
    /// Its commonest tag, or for an unknown word a guess of the same grain.
    usual: u64,
    shape: u64,
    /// Its first letter's case, and whether that means anything where it stands.
    capital: u64,
    /// Its last two letters.
    ending: u64,
    /// What the dictionary knows of it and of its possible lemmas.
    listing: u64,
    /// The last likely verb before it in its clause.
    last_verb: u64,
    /// That verb's commonest tag.
    last_verb_tag: u64,
    /// The commonest tag of the next likely verb in its clause.
    next_verb_tag: u64,
    /// The word before it, not counting adverbs.
    before_adverbs: u64,
}

/// The clues of one sentence. The memory is reused.
#[derive(Default)]
pub struct Clues {
    facts: Vec<Facts>,
}

impl Clues {
    /// Starts on a sentence. `profile` is asked about the hash of each key.
    pub fn set(&mut self, words: &[Word], keys: &[String], profile: impl Fn(Clue) -> Profile) {
        let casing = Casing::of(words);
        self.facts.clear();
        let mut is_opening = true;
        for (word, key) in words.iter().zip(keys) {
            self.facts.push(Facts::of(word.text, key, profile(hash(key)), casing, is_opening));
            is_opening = ["\"", ":", ".", "!", "?"].contains(&key.as_str())
                || (is_opening && !key.is_empty() && !key.contains(char::is_alphanumeric));
        }
        self.look_along_clauses();
    }

    fn look_along_clauses(&mut self) {
        const VERBS: [Tag; 7] =
            [Tag::Vb, Tag::Vbp, Tag::Vbz, Tag::Vbd, Tag::Vbn, Tag::Vbg, Tag::Md];
        const BORDERS: [Tag; 5] = [Tag::Stop, Tag::Colon, Tag::Wdt, Tag::Wp, Tag::Wrb];
        let (mut verb, mut verb_tag, mut before_adverbs) = (0, 0, 0);
        for facts in &mut self.facts {
            (facts.last_verb, facts.last_verb_tag) = (verb, verb_tag);
            facts.before_adverbs = before_adverbs;
            if facts.is_usually(&VERBS) || facts.is_usually(&BORDERS) {
                (verb, verb_tag) = (facts.word, facts.usual);
            }
            if !facts.is_usually(&[Tag::Rb]) {
                before_adverbs = facts.word;
            }
        }
        verb_tag = 0;
        for facts in self.facts.iter_mut().rev() {
            facts.next_verb_tag = verb_tag;
            if facts.is_usually(&VERBS)
                || facts.is_usually(&BORDERS)
                || facts.is_usually(&[Tag::Comma, Tag::Cc])
            {
                verb_tag = facts.usual;
            }
        }
    }

    pub fn is_known(&self, at: usize) -> bool {
        self.facts[at].profile.is_known()
    }

    /// Passes on each clue to the tag of the word `at`.
    pub fn each(&self, words: &[Word], key: &str, at: usize, mut notice: impl FnMut(Clue)) {
        let beyond = Facts::default();
        let near = |offset| self.facts.get(at.wrapping_add_signed(offset)).unwrap_or(&beyond);
        let [second_last, last, this, next, second_next] = [-2, -1, 0, 1, 2].map(near);
        let spacing = u64::from(words[at].spaced) * 2
            + u64::from(words.get(at + 1).is_none_or(|next| next.spaced));
        let band = u64::from(this.profile.band);
        let mut template = 0;
        let mut clue = |parts: &[u64]| {
            template += 1;
            notice(parts.iter().fold(mix(0x5EED, template), |clue, &part| mix(clue, part)));
        };

        clue(&[this.word]);
        clue(&[this.word, this.capital]);
        clue(&[this.word, spacing]);
        clue(&[this.class, band]);
        clue(&[this.class, this.capital]);
        clue(&[this.shape, this.capital]);
        clue(&[last.capital, this.capital, next.capital]);

        for neighbour in [last, next] {
            clue(&[neighbour.word]);
            clue(&[neighbour.class]);
            clue(&[neighbour.ending]);
            clue(&[neighbour.shape, this.shape]);
            clue(&[neighbour.usual, this.word]);
            clue(&[neighbour.word, this.usual]);
            clue(&[neighbour.usual, this.class]);
            clue(&[neighbour.usual, neighbour.capital, this.capital]);
        }
        clue(&[second_last.word]);
        clue(&[second_next.word]);
        clue(&[second_last.usual, last.usual]);
        clue(&[next.usual, second_next.usual]);
        clue(&[last.usual, next.usual]);
        clue(&[last.usual, this.usual, next.usual]);
        clue(&[second_last.usual, last.usual, this.usual]);
        clue(&[this.usual, next.usual, second_next.usual]);
        clue(&[this.word, second_next.usual]);

        clue(&[this.before_adverbs]);
        clue(&[this.last_verb]);
        clue(&[this.last_verb_tag, this.usual]);
        clue(&[this.last_verb_tag, last.usual]);
        clue(&[this.last_verb_tag, this.next_verb_tag]);
        clue(&[this.next_verb_tag, this.word]);

        // A frequent word speaks for itself.
        if this.profile.band == Profile::FREQUENT {
            return;
        }
        clue(&[this.listing]);
        clue(&[this.listing, this.capital, band.min(1)]);
        clue(&[this.listing, this.usual]);
        clue(&[this.ending, this.capital, band.min(1)]);
        clue(&[key.len().min(12) as u64, this.capital]);
        for length in 1..=5 {
            clue(&[hash(suffix(key, length))]);
        }
        for length in 1..=4 {
            clue(&[hash(prefix(key, length))]);
        }
    }
}

impl Facts {
    fn of(text: &str, key: &str, profile: Profile, casing: Casing, is_opening: bool) -> Facts {
        let case = match text.chars().next() {
            Some(first) if first.is_lowercase() => 1 + u64::from(casing == Casing::Lower),
            Some(first) if first.is_uppercase() => {
                let is_all_capitals = text.len() > 1 && !text.contains(char::is_lowercase);
                3 + u64::from(is_all_capitals) + 2 * u64::from(is_opening) + 4 * casing as u64
            }
            _ => 20,
        };
        let mut facts = Facts {
            profile,
            word: 1,
            // A headline's capitals must not borrow the weights of a name's.
            shape: mix(shape(text), u64::from(matches!(casing, Casing::Title | Casing::Capitals))),
            capital: case,
            ending: hash(suffix(key, 2)),
            listing: if profile.band < Profile::FREQUENT { listing(key) } else { 0 },
            ..Facts::default()
        };
        if profile.is_known() {
            facts.word = hash(key);
            facts.class = profile.tags.iter().fold(0, |class, &tag| class << 8 | u64::from(tag));
            facts.usual = profile.tags[0].into();
        } else {
            let ending = ["s", "ed", "ing", "ly", "0"].iter().position(|end| key.ends_with(end));
            let is_name = casing == Casing::Ordinary && text.starts_with(char::is_uppercase);
            facts.usual = if is_name { 100 } else { 101 + ending.map_or(0, |at| at as u64 + 1) };
            facts.class = mix(facts.usual, facts.listing);
        }
        facts
    }

    fn is_usually(&self, tags: &[Tag]) -> bool {
        tags.iter().any(|&tag| tag as u8 + 1 == self.profile.tags[0])
    }
}

/// The kinds of its characters, with each run as one: Xx for London, 0.0 for 3.14.
fn shape(text: &str) -> u64 {
    let kind = |c: char| match c {
        _ if c.is_uppercase() => 'X',
        _ if c.is_alphabetic() => 'x',
        _ if c.is_numeric() => '0',
        '’' => '\'',
        _ if c.is_ascii() => c,
        _ => '*',
    };
    let mut last = None;
    let runs = text.chars().map(kind).filter(|&kind| last.replace(kind) != Some(kind));
    runs.take(6).fold(1, |shape, kind| shape << 8 | kind as u64)
}

fn listing(key: &str) -> u64 {
    const FORMS: [Form; 6] =
        [Form::Plural, Form::Past, Form::Ing, Form::Comparative, Form::Superlative, Form::Adverb];
    let code = |uses: Uses| {
        1 + u64::from(uses.noun) + 2 * u64::from(uses.verb) + 4 * u64::from(uses.adjective)
    };
    let inflected = FORMS
        .iter()
        .find_map(|&form| Some((form as u64 + 1) << 4 | code(uses(&lemma(key, form)?)?)));
    inflected.unwrap_or(0) << 4 | uses(key).map_or(0, code)
}

fn suffix(key: &str, length: usize) -> &str {
    key.char_indices().nth_back(length - 1).map_or("", |(at, _)| &key[at..])
}

fn prefix(key: &str, length: usize) -> &str {
    key.char_indices().nth(length).map_or("", |(at, _)| &key[..at])
}
