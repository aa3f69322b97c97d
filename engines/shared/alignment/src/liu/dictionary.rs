//! The English-Chinese dictionary of Liu's method.

use crate::bitext::{Bitext, ENGLISH};
use crate::{cedict, english};
use rustc_hash::{FxHashMap, FxHashSet};
use weiyi_chinese::{fold, is_han};

/// Stands between the halves of a split translation.
pub const GAP: char = '…';

/// Entries that are looked up before the built-in CC-CEDICT.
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

    /// The folded translations of a lower-case word or phrase.
    pub(super) fn translations(&self, english: &str) -> Vec<String> {
        let own = self.entries.get(english).into_iter().flatten().cloned();
        let built_in = cedict::headwords_for(english).filter(|word| !word.is_empty());
        own.chain(built_in.map(|word| fold(word).into())).collect()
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
