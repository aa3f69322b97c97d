//! The fourth column of a row.

use weiyi_support::suggestion;

pub const CLASSES: &str = "human kin title org place time event animal food body vehicle clothes \
                           text language money sport device disease abstract";

/// Each feature that a bare word can set, and those words.
const FLAGS: [(&str, &str); 10] = [
    ("class", CLASSES),
    ("count", "many mass plural"),
    ("article", "the"),
    ("frame", "vt vi clause to ing pivot cause double"),
    ("kind", "state done say"),
    ("position", "front end degree after"),
    ("tense", "past future present"),
    ("aspect", "perfect"),
    ("particle", "split"),
    ("asks", "wh"),
];
const KEYS: &str =
    "attr at prep adv measure tail coverb type person number gender article polarity asked unasked";
/// What `chinese-structure` reads of an English word's translation.
const CHINESE_KEYS: &str = "zh-absolute zh-alone zh-aspect zh-at zh-attr-tail zh-close zh-counted zh-denied zh-graded \
    zh-impersonal zh-inner zh-lasting zh-modal zh-not zh-outer zh-own zh-passed zh-passive \
    zh-perfect zh-place zh-plural zh-predicate zh-question zh-result zh-the zh-thing zh-total \
    zh-change zh-not-perfect zh-stem";
/// A key that is a preposition of the source language says how a word's dependent is translated.
pub const CHINESE_COVERBS: &str = "对 与 向 给 为 从 在 于 以 把";
pub const ENGLISH_PREPOSITIONS: &str = "about above across after against along among around as at \
    before behind between by for from in into like of off on onto out over through to toward \
    towards under upon with within without";

pub fn is_among(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|known| known == word)
}

/// Keys and values. A feature with several values has them apart by spaces.
#[derive(Clone, Default)]
pub struct Features(Vec<(String, String)>);

impl Features {
    /// Takes in a flag, or `key=value`. In an English word's row `at` is a preposition.
    pub fn read(&mut self, written: &str, is_chinese: bool) -> Result<(), String> {
        let Some((key, value)) = written.split_once('=') else {
            let Some((key, _)) = FLAGS.iter().find(|flags| is_among(written, flags.1)) else {
                let known = FLAGS.iter().flat_map(|flags| flags.1.split_whitespace());
                return Err(format!("`{written}` is no flag; {}", suggestion(written, known)));
            };
            self.add(key, written);
            return Ok(());
        };
        if value.is_empty() || value.contains('|') {
            return Err(format!("`{key}` needs one value; write `∅` for nothing"));
        }
        let value = value.replace('_', " ").replace('∅', "");
        let prepositions = if is_chinese { CHINESE_COVERBS } else { ENGLISH_PREPOSITIONS };
        if is_among(key, prepositions) {
            self.govern(key, &value);
        } else if is_among(key, KEYS) || is_among(key, CHINESE_KEYS) || key.starts_with("x-") {
            self.set(key, &value);
        } else {
            let known = [KEYS, prepositions].into_iter().flat_map(str::split_whitespace);
            let cure = suggestion(key, known);
            return Err(format!("`{key}` is no feature (your own start with `x-`); {cure}"));
        }
        Ok(())
    }

    /// Says that a dependent with the source's preposition takes the target's.
    pub fn govern(&mut self, source: &str, target: &str) {
        self.add("coverb", source);
        self.set(&format!("with-{source}"), target);
    }

    pub fn set(&mut self, key: &str, value: &str) {
        self.remove(key);
        self.0.push((key.into(), value.into()));
    }

    pub fn has(&self, key: &str) -> bool {
        self.0.iter().any(|feature| feature.0 == key)
    }

    fn remove(&mut self, key: &str) {
        self.0.retain(|feature| feature.0 != key);
    }

    fn add(&mut self, key: &str, value: &str) {
        match self.0.iter_mut().find(|feature| feature.0 == key) {
            Some((_, values)) if is_among(value, values) => {}
            Some((_, values)) => values.extend([" ", value]),
            None => self.set(key, value),
        }
    }

    /// As a [`Sense`](crate::Sense) holds them.
    pub fn encode(&self) -> String {
        self.join("|")
    }

    pub fn join(&self, separator: &str) -> String {
        let features = self.0.iter().map(|(key, value)| format!("{key}={value}"));
        features.collect::<Vec<_>>().join(separator)
    }
}
