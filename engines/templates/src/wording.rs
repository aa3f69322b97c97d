//! When two target sides say the same, and which words a template may add or drop.

use weiyi_fluency::model_words;
use weiyi_inflection::{Form, lemma, uses, verb_head};
use weiyi_tokens::{Key, Language};

pub fn is_article(word: &str) -> bool {
    matches!(word, "the" | "a" | "an")
}

/// A word's label in our grammars, in ICTPOS, in the Penn treebanks or in Universal Dependencies.
pub fn is_verb(label: &str) -> bool {
    label.starts_with(['v', 'V'])
}

/// A word that one language needs where the other has none.
#[rustfmt::skip]
pub fn is_function_word(word: &str) -> bool {
    matches!(
        word,
        "the" | "a" | "an" | "of" | "'s" | "to" | "in" | "on" | "at" | "for" | "with" | "by" | "from"
            | "as" | "that" | "which" | "who" | "be" | "is" | "are" | "was" | "were" | "been" | "has"
            | "have" | "had" | "and" | "it" | "its" | "their" | "," | "-"
            | "的" | "地" | "得" | "之" | "了" | "着" | "过" | "所" | "个" | "位" | "名" | "项" | "件"
            | "条" | "种" | "家" | "一个" | "在" | "于" | "中" | "上" | "里" | "内" | "方面" | "把" | "被"
            | "对" | "给" | "向" | "以" | "为" | "就" | "都" | "而" | "来" | "是" | "进行" | "们" | "，"
            | "、"
    )
}

/// A target word as it is compared: a mark in one form, "an" as "a", and a verb with or without its
/// ending.
#[derive(Clone, Debug)]
pub struct Wording {
    plain: String,
    lemma: Option<String>,
}

impl Wording {
    pub fn new(label: &str, text: &str, language: Language) -> Self {
        let plain = match text {
            "an" => "a".into(),
            _ if text.contains(char::is_numeric) => text.into(),
            _ => model_words::plain(text, language).into_owned(),
        };
        let inflects = language == Language::English && is_verb(label);
        Wording { lemma: inflects.then(|| verb_lemma(&plain)), plain }
    }

    /// Where the source has a verb, its tense is the rules' affair, and so the ending goes.
    pub fn text(&self, source_has_verb: bool) -> &str {
        self.lemma.as_deref().filter(|_| source_has_verb).unwrap_or(&self.plain)
    }
}

fn verb_lemma(phrase: &str) -> String {
    let mut words: Vec<_> = phrase.split(' ').collect();
    let head = verb_head(phrase);
    let use_as_verb = |word: &str| uses(word).filter(|own| own.verb).map_or(0, |own| own.count);
    // "Feed" is no form of "fee".
    let found = [Form::Past, Form::Third, Form::Ing].into_iter().find_map(|form| {
        lemma(words[head], form).filter(|own| use_as_verb(own) > use_as_verb(words[head]))
    });
    words[head] = found.as_deref().unwrap_or(words[head]);
    words.join(" ")
}

/// A hash of a target side's words and slots, whatever its tree and its segmentation.
pub fn key<'a>(side: impl Iterator<Item = Result<&'a str, usize>>) -> u32 {
    let mut key = Key::default();
    for piece in side {
        match piece {
            Ok(word) => _ = key.push_exact(word),
            Err(slot) => key.text.extend(['\0', char::from(slot as u8)]),
        }
    }
    Key::hash(&key.text) as u32
}
