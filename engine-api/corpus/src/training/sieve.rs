//! Decides which pairs are fit to train on.

use super::mend::mend;
use crate::streaming::language::{is_another_european_language, is_chinese, is_english};
use crate::streaming::profile::Profile;
use crate::{Cause, Pair, Tally};
use rustc_hash::FxHashSet;
use std::mem::swap;
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

/// Aligning a pair costs the product of its lengths, and long ones align badly.
pub const MAX_ENGLISH_WORDS: usize = 100;
pub const MAX_HAN_CHARACTERS: usize = 200;
pub const MAX_SIDE_BYTES: usize = 2000;
/// As many hashes as fit a table of 150 MB. Later pairs are compared only with these.
const MAX_REMEMBERED: usize = 14_000_000;

#[derive(Default)]
pub struct Sieve {
    seen: FxHashSet<u64>,
}

impl Sieve {
    /// The pair, mended, unless it is to be skipped. The tally is told either way.
    pub fn sift(&mut self, mut pair: Pair, tally: &mut Tally) -> Option<Pair> {
        let had_controls = mend(&mut pair.chinese) | mend(&mut pair.english);
        let (mut chinese, mut english) = (Profile::of(&pair.chinese), Profile::of(&pair.english));
        let is_swapped = chinese.han == 0 && chinese.latin > 0 && english.han > 0;
        if is_swapped {
            swap(&mut pair.chinese, &mut pair.english);
            swap(&mut chinese, &mut english);
        }
        let fault = fault(&pair, &chinese, &english);
        if let Some(cause) = fault.or_else(|| self.has_seen(&pair).then_some(Cause::Duplicate)) {
            tally.note(cause, pair.line);
            return None;
        }
        let mends = [(had_controls, Cause::ControlCharacters), (is_swapped, Cause::Swapped)];
        tally.keep(pair.line, mends.into_iter().filter_map(|(was, cause)| was.then_some(cause)));
        Some(pair)
    }

    fn has_seen(&mut self, pair: &Pair) -> bool {
        let hash = xxh3_64_with_seed(pair.english.as_bytes(), xxh3_64(pair.chinese.as_bytes()));
        if self.seen.len() < MAX_REMEMBERED {
            !self.seen.insert(hash)
        } else {
            self.seen.contains(&hash)
        }
    }
}

fn fault(pair: &Pair, chinese: &Profile, english: &Profile) -> Option<Cause> {
    let sides = [&pair.chinese, &pair.english];
    Some(if sides.iter().any(|side| side.contains(char::REPLACEMENT_CHARACTER)) {
        Cause::Undecodable
    } else if sides.iter().any(|side| side.is_empty()) {
        Cause::EmptySide
    } else if pair.chinese == pair.english {
        Cause::Untranslated
    } else if !is_chinese(chinese, english) {
        Cause::NotChinese
    } else if !is_english(english) || is_another_european_language(&pair.chinese, &pair.english) {
        Cause::NotEnglish
    } else if sides.iter().any(|side| side.len() > MAX_SIDE_BYTES)
        || chinese.han > MAX_HAN_CHARACTERS
        || english.words > MAX_ENGLISH_WORDS
    {
        Cause::SideTooLong
    } else if are_out_of_ratio(chinese, english) {
        Cause::LengthRatio
    } else {
        return None;
    })
}

/// A word is about 1.6 characters. The allowance is for idioms, titles and abbreviations.
fn are_out_of_ratio(chinese: &Profile, english: &Profile) -> bool {
    let [chinese, english] = [chinese, english].map(|side| side.han + side.runs);
    chinese > 6 * english + 10 || english > 3 * chinese + 6
}
