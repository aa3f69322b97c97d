//! Writes an example's translation with its patches, spaced and capitalised as the example is.

use super::gaps::Difference;
use super::patches::Patch;
use crate::aligned::Example;
use crate::quoting;
use crate::text::{article_before, changes_script, with_capital, without_capital};
use crate::written::{Maker, Word};
use std::ops::Range;
use weiyi_engine::keys;
use weiyi_tokens::{Language, is_spelt};

const OPENING: [char; 6] = ['(', '[', '{', '“', '‘', '$'];
const CLOSING: [char; 12] = [')', ']', '}', '”', '’', '.', ',', ';', ':', '?', '!', '%'];

/// `spaces_scripts` is the memory's habit, for an example with no Latin text to follow.
pub fn splice(
    difference: &Difference,
    patches: &[Patch],
    example: Example,
    spaces_scripts: bool,
) -> Vec<Word> {
    let (sentence, target) = (difference.sentence, difference.target);
    let spaces_scripts = target.script_joints().max().unwrap_or(spaces_scripts);
    let mut splicer = Splicer { difference, words: Vec::new(), spaces_scripts };
    let is_kept = |atom: usize| !patches.iter().any(|own| own.removed.contains(&atom));
    let starting =
        |atom: usize| patches.iter().filter(move |own| own.place.start == atom && own.adds_text());
    let (mut atom, mut is_whole) = (0, true);
    while atom <= target.len() {
        for patch in starting(atom) {
            splicer.push(splicer.drafted(patch), Some(atom).filter(|_| !patch.place.is_empty()));
            is_whole = !patch.place.is_empty();
        }
        let end = (atom..target.len())
            .find(|&at| !is_kept(at) || at > atom && starting(at).next().is_some());
        let kept = atom..end.unwrap_or(target.len());
        if !kept.is_empty() {
            let mut words = quoting::words(
                target,
                kept.clone(),
                |old| difference.ours[old],
                0..sentence.atoms.len(),
                sentence,
            );
            if atom == 0
                && words[0].maker != Maker::Protected
                && !splicer.words.is_empty()
                && !quoting::starts_with_name(example, sentence)
            {
                words[0].text = without_capital(&words[0].text);
            }
            let is_replaced = patches.iter().any(|own| own.place.end == atom && own.adds_text());
            splicer.push(words, Some(atom).filter(|_| is_whole && is_replaced));
        }
        atom = kept.end.max(atom + 1);
    }

    let mut words = splicer.words;
    let has_capital =
        target.text.starts_with(char::is_uppercase) && sentence.target == Language::English;
    if let Some(first) =
        words.first_mut().filter(|first| has_capital && first.maker != Maker::Protected)
    {
        let is_copied = sentence.text.contains(&first.text);
        if !is_copied && !first.text.contains(char::is_uppercase) {
            first.text = with_capital(&first.text);
        }
    }
    words
}

struct Splicer<'a, 's> {
    difference: &'a Difference<'a, 's>,
    words: Vec<Word>,
    spaces_scripts: bool,
}

impl Splicer<'_, '_> {
    fn drafted(&self, patch: &Patch) -> Vec<Word> {
        let sentence = self.difference.sentence;
        if patch.is_copied {
            let (text, atoms) =
                (sentence.text_of(patch.gap.new.clone()).into(), patch.gap.new.clone());
            return vec![Word { space: String::new(), text, atoms, maker: Maker::Linked }];
        }
        let mut words: Vec<Word> = Vec::new();
        for &at in &patch.drafted {
            let (mut word, own) = (Word::of_draft(sentence, at), sentence.draft[at].word);
            if own.feature(keys::PROTECTED).is_none()
                && own.original().text().starts_with(char::is_lowercase)
            {
                word.text = without_capital(&word.text);
            }
            let is_adjacent = at > 0 && patch.drafted.contains(&(at - 1));
            if let Some(before) =
                words.last().filter(|own| !is_adjacent || changes_script(&own.text, &word.text))
            {
                word.space = self.joint(&before.text, &word.text, None).into();
            }
            words.push(word);
        }
        words
    }

    /// `old` is the atom whose space the first word takes over, where nothing else decides.
    fn push(&mut self, mut words: Vec<Word>, old: Option<usize>) {
        let target = self.difference.target;
        if let Some((before, first)) = self.words.last().zip(words.first_mut()) {
            let old =
                old.filter(|&atom| 0 < atom && atom < target.len()).map(|atom| atom - 1..atom + 1);
            first.space = self.joint(&before.text, &first.text, old).into();
        }
        if let Some((before, first)) = self.words.last_mut().zip(words.first())
            && let Some(article) = article_before(&before.text, &first.text)
            && self.difference.sentence.target == Language::English
        {
            before.text = article.into();
        }
        self.words.extend(words);
    }

    /// `old` are the two atoms that met there in the example.
    fn joint(&self, before: &str, after: &str, old: Option<Range<usize>>) -> &'static str {
        let target = self.difference.target;
        let was_spaced = old.map(|own| !target.space_before(own.start + 1).is_empty());
        let is_latin = |c: char| c.is_ascii() || is_spelt(c);
        let is_spaced = match () {
            () if before.ends_with(is_spelt) && after.starts_with(is_spelt) => true,
            () if changes_script(before, after) => self.spaces_scripts,
            () if before.ends_with(OPENING)
                || after.starts_with(CLOSING)
                || after.starts_with("'s") =>
            {
                false
            }
            () if self.difference.sentence.target == Language::English => {
                was_spaced.unwrap_or(true)
            }
            () => {
                was_spaced == Some(true)
                    && (before.ends_with(is_latin) || after.starts_with(is_latin))
            }
        };
        if is_spaced { " " } else { "" }
    }
}
