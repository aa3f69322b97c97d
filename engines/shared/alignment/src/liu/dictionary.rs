//! The English-Chinese dictionary of Liu's method.

use crate::bitext::{Bitext, CHINESE, ENGLISH};
use crate::{Thesaurus, cedict, english};
use rustc_hash::{FxHashMap, FxHashSet};
use weiyi_chinese::{fold, is_han};

/// Stands between the halves of a split translation.
pub const GAP: char = '…';

/// Entries that are used beside the built-in CC-CEDICT.
#[derive(Default)]
pub struct Dictionary {
    entries: FxHashMap<String, Vec<String>>,
    /// The English words that matter, if not all do.
    wanted: Option<FxHashSet<String>>,
}

impl Dictionary {
    /// An empty dictionary that will keep only the entries that a bitext can use.
    pub fn for_words_of(bitext: &Bitext) -> Self {
        let forms = |word: &str| [word.into(), english::lemma(word)];
        let wanted = bitext.vocabularies[ENGLISH].words().flat_map(forms).collect();
        Dictionary { entries: FxHashMap::default(), wanted: Some(wanted) }
    }

    /// Adds a word or a phrase, with its translations as a printed dictionary has them:
    /// `n. 敬礼; vt. 向...致敬, (正式)迎接`. Labels and notes in brackets are dropped.
    pub fn add(&mut self, english: &str, translations: &str) {
        let english = english.to_lowercase();
        let has_all = |wanted: &FxHashSet<_>| english.split(' ').all(|word| wanted.contains(word));
        if !self.wanted.as_ref().is_none_or(has_all) {
            return;
        }
        let text = without_notes(&fold(translations)).replace("...", "…").replace("……", "…");
        let runs = text.split(|c| !is_han(c) && c != GAP).map(|run| run.trim_matches(GAP));
        // An adjective's 的 is a word of its own in the text.
        let bare = |run: &str| {
            run.strip_suffix(['的', '地'])
                .filter(|stem| stem.chars().count() > 1)
                .unwrap_or(run)
                .to_owned()
        };
        let usable =
            |run: &String| run.split(GAP).count() <= 2 && !run.split(GAP).any(str::is_empty);
        self.entries.entry(english).or_default().extend(runs.map(bare).filter(usable));
    }
}

/// A dictionary together with CC-CEDICT, which is turned round for the Chinese words that can
/// matter: those within the bitext's, and those that have synonyms.
pub struct Translations<'a> {
    own: &'a Dictionary,
    built_in: FxHashMap<String, Vec<&'a str>>,
}

impl<'a> Translations<'a> {
    pub fn new(own: &'a Dictionary, bitext: &'a Bitext, thesaurus: &'a Thesaurus) -> Self {
        let in_text = bitext.vocabularies[CHINESE].words().flat_map(cedict::headwords_in);
        let mut built_in = FxHashMap::<_, Vec<_>>::default();
        for word in in_text.chain(thesaurus.words()).collect::<FxHashSet<_>>() {
            for sense in cedict::glosses(word) {
                built_in.entry(sense.text.to_lowercase()).or_default().push(word);
            }
        }
        Translations { own, built_in }
    }

    /// The folded translations of a lower-case word or phrase, in no order.
    pub fn of(&self, english: &str) -> impl Iterator<Item = &str> + use<'_> {
        let own = self.own.entries.get(english).into_iter().flatten().map(String::as_str);
        own.chain(self.built_in.get(english).into_iter().flatten().copied())
    }
}

fn without_notes(text: &str) -> String {
    let mut depth = 0_usize;
    let is_outside = |c: &char| {
        let was_outside = depth == 0;
        match c {
            '(' | '[' | '<' | '【' => depth += 1,
            ')' | ']' | '>' | '】' => depth = depth.saturating_sub(1),
            _ => {}
        }
        was_outside && depth == 0
    };
    text.chars().filter(is_outside).collect()
}
