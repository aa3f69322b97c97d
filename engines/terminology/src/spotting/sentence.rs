//! A sentence as tagged words, and the key by which any of its phrases is known.

use super::Words;
use std::ops::Range;
use weiyi_inflection::{Form, inflect, lemma, noun_head};
use weiyi_tokens::{Key, Language, is_spelt, tokens};

pub struct Word {
    pub bytes: Range<usize>,
    /// Of ICTPOS or the Penn Treebank.
    pub tag: Box<str>,
    pub key: Box<str>,
    /// Of its key.
    pub hash: u64,
}

pub struct Sentence {
    pub language: Language,
    pub text: String,
    pub words: Vec<Word>,
}

impl Sentence {
    /// From words as they are given: the bytes and the tag of each, in order.
    pub fn new<'a>(
        language: Language,
        text: String,
        words: impl IntoIterator<Item = (Range<usize>, &'a str)>,
    ) -> Self {
        let word = |(bytes, tag): (Range<usize>, &str)| {
            let key = key(text.get(bytes.clone())?);
            Some(Word { hash: Key::hash(&key), key: key.into(), tag: tag.into(), bytes })
        };
        let words = words.into_iter().filter_map(word).collect();
        Sentence { language, text, words }
    }

    /// From a tagger's words. Those of `follow-up` or `H5N1` become one, which no term can cut.
    pub fn compounded<'a>(
        language: Language,
        text: String,
        words: impl IntoIterator<Item = (Range<usize>, &'a str)>,
    ) -> Self {
        let goes_on = |at: usize| {
            let Some((before, after)) = text.split_at_checked(at) else { return false };
            before.strip_suffix('-').unwrap_or(before).ends_with(is_spelt)
                && after.strip_prefix('-').unwrap_or(after).starts_with(is_spelt)
        };
        let mut whole: Vec<(Range<usize>, &str)> = Vec::new();
        for (bytes, tag) in words {
            match whole.last_mut() {
                Some(last) if last.0.end == bytes.start && goes_on(bytes.start) => {
                    *last = (last.0.start..bytes.end, tag_of_compound(language, [last.1, tag]));
                }
                _ => whole.push((bytes, tag)),
            }
        }
        Sentence::new(language, text, whole)
    }

    pub fn bytes(&self, words: &Words) -> Range<usize> {
        self.words[words.start].bytes.start..self.words[words.end - 1].bytes.end
    }

    pub fn written(&self, words: &Words) -> &str {
        &self.text[self.bytes(words)]
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.words.iter().map(|word| &self.text[word.bytes.clone()])
    }

    /// The words that fill some bytes, if any do.
    pub fn words_of(&self, bytes: &Range<usize>) -> Option<Words> {
        let first = self.words.binary_search_by_key(&bytes.start, |word| word.bytes.start).ok()?;
        let last = self.words.binary_search_by_key(&bytes.end, |word| word.bytes.end).ok()?;
        (first <= last).then_some(first..last + 1)
    }

    /// The hash of some words' [`key`].
    pub fn hash(&self, words: &Words) -> u64 {
        let mut key = Key::default();
        self.words[words.clone()].iter().for_each(|word| _ = key.push_exact(&word.key));
        Key::hash(&key.text)
    }

    /// The head of an English noun phrase: its last word before any preposition.
    pub fn head(&self, words: &Words) -> usize {
        let rest = self.words[words.clone()].iter().skip(1);
        words.start + rest.take_while(|word| !["IN", "TO"].contains(&&*word.tag)).count()
    }

    pub fn is_plural(&self, words: &Words) -> bool {
        ["NNS", "NNPS"].contains(&&*self.words[self.head(words)].tag)
    }

    /// From words apart by spaces, each `word/tag`.
    #[cfg(test)]
    pub fn tagged(line: &str) -> Self {
        let is_chinese = line.contains(weiyi_chinese::is_han);
        let (mut text, mut words) = (String::new(), Vec::new());
        for (word, tag) in line.split(' ').filter_map(|word| word.rsplit_once('/')) {
            words.push((text.len()..text.len() + word.len(), tag));
            text.extend([word, if is_chinese { "" } else { " " }]);
        }
        Sentence::new(super::LANGUAGES[usize::from(!is_chinese)], text, words)
    }
}

fn tag_of_compound(language: Language, [first, last]: [&str; 2]) -> &str {
    match language {
        // A range of numbers.
        _ if ["m", "CD"].contains(&first) && !last.starts_with(['N', 'J', 'x']) => first,
        Language::Chinese => "x",
        Language::English if last.starts_with("NN") => last,
        Language::English if ["JJ", "VBN", "VBD", "VBG", "RB"].contains(&last) => "JJ",
        Language::English => "NN",
    }
}

/// What the ways to write a phrase share: script, case, spacing, hyphens and plurals do not count.
pub fn key(text: &str) -> String {
    let mut key = Key::default();
    for token in tokens(text).filter(|token| token.text != "-") {
        let word = key.push(token.text);
        let is_regular = key.text.ends_with('s') && word.len() > 3;
        if let Some(one) =
            is_regular.then(|| lemma(&key.text[word.clone()], Form::Plural)).flatten()
        {
            key.text.replace_range(word, &one);
        }
    }
    key.text
}

/// An English noun phrase whose plural this is.
pub fn singular(phrase: &str) -> Option<String> {
    let mut words: Vec<_> = phrase.split(' ').map(String::from).collect();
    let head = &mut words[noun_head(phrase)];
    // The tagger takes `necrosis` for a plural.
    if ["is", "us"].iter().any(|ending| head.ends_with(ending)) {
        return None;
    }
    *head = match head.strip_suffix('s').filter(|rest| rest.ends_with(char::is_uppercase)) {
        Some(abbreviation) => abbreviation.into(),
        None => lemma(head, Form::Plural)?,
    };
    Some(words.join(" ")).filter(|one| inflect(one, Form::Plural) == phrase)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ways_to_write_a_term_share_a_key() {
        assert_eq!(key("Heat-Pumps"), key("heat pump"));
        assert_eq!(key("ＵＳＢ 介面卡"), key("USB介面卡"));
        assert_eq!(key("電腦"), key("电脑"));
        assert_ne!(key("a part"), key("apart"));
    }

    #[test]
    fn a_hyphen_joins_words() {
        let words = [(0..3, "JJ"), (3..4, "HYPH"), (4..8, "NN"), (9..10, ":"), (11..13, "NN")];
        let sentence = Sentence::compounded(Language::English, "low-pass - ok".into(), words);
        let words: Vec<_> = sentence.words.iter().map(|word| &*word.key).collect();
        assert_eq!(words, ["low pass", "", "ok"]);
    }
}
