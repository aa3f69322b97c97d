//! From a form back to its lemma: the likeliest word that inflects to it.

use crate::irregular::IRREGULAR;
use crate::words::{COMPOUNDING, PREFIXES};
use crate::{Form, inflect, uses};
use std::collections::HashMap;
use std::sync::LazyLock;

/// Spellings that inflection reads and never writes.
const VARIANTS: [(&str, &str); 18] = [
    ("am", "be"),
    ("are", "be"),
    ("is", "be"),
    ("were", "be"),
    ("has", "have"),
    ("born", "bear"),
    ("lain", "lie"),
    ("burnt", "burn"),
    ("learnt", "learn"),
    ("dreamt", "dream"),
    ("leapt", "leap"),
    ("spelt", "spell"),
    ("spilt", "spill"),
    ("smelt", "smell"),
    ("dove", "dive"),
    ("further", "far"),
    ("furthest", "far"),
    ("indices", "index"),
];

/// For nouns, verbs and adjectives: each irregular form's lemma.
static LEMMAS: LazyLock<[HashMap<&str, &str>; 3]> = LazyLock::new(|| {
    [&IRREGULAR.plurals, &IRREGULAR.verbs, &IRREGULAR.degrees].map(|table| {
        let forms = table.iter().flat_map(|(&lemma, forms)| forms.iter().map(move |&f| (f, lemma)));
        let mut forms: Vec<_> = forms.collect();
        // Of two lemmas the last stays, whatever the table's order: good, not well.
        forms.sort_by(|a, b| b.1.cmp(a.1));
        forms.into_iter().collect()
    })
});

/// The lemma of a lower-case word that is in some form. `None` if no word has that form.
pub fn lemma(word: &str, form: Form) -> Option<String> {
    if let Some((_, lemma)) = VARIANTS.iter().find(|variant| variant.0 == word) {
        return Some((*lemma).into());
    }
    let (irregular, ending) = match form {
        Form::Plural => (irregular_singular(word), "s"),
        Form::Third => (None, "s"),
        Form::Past | Form::Participle => (strong_verb(word), "ed"),
        Form::Ing => (None, "ing"),
        Form::Comparative => (LEMMAS[2].get(word).map(|&lemma| lemma.into()), "er"),
        Form::Superlative => (LEMMAS[2].get(word).map(|&lemma| lemma.into()), "est"),
        Form::Adverb => (None, "ly"),
    };
    irregular.or_else(|| regular(word, word.strip_suffix(ending)?, form))
}

fn irregular_singular(word: &str) -> Option<String> {
    let compound = || {
        COMPOUNDING.iter().find_map(|&last| {
            Some(format!("{}{last}", word.strip_suffix(IRREGULAR.plurals[last][0])?))
        })
    };
    let unchanging = || IRREGULAR.unchanging.contains(word).then(|| word.into());
    unchanging().or_else(|| LEMMAS[0].get(word).map(|&lemma| lemma.into())).or_else(compound)
}

fn strong_verb(word: &str) -> Option<String> {
    PREFIXES
        .iter()
        .find_map(|prefix| Some(format!("{prefix}{}", LEMMAS[1].get(word.strip_prefix(prefix)?)?)))
}

fn regular(word: &str, stem: &str, form: Form) -> Option<String> {
    let replaced = |old, new| stem.strip_suffix(old).map(|stem: &str| format!("{stem}{new}"));
    let undoubled = stem.char_indices().last().map(|(at, _)| &stem[..at]);
    let undoubled = undoubled.filter(|short| short.ends_with(&stem[short.len()..]));
    let candidates = [
        replaced("ie", "y"),
        replaced("i", "y"),
        Some(stem.into()),
        replaced("", "e"),
        replaced("e", ""),
        replaced("se", "sis"),
        replaced("y", "ie"),
        replaced("ck", "c"),
        replaced("ical", "ic"),
        replaced("", "le"),
        undoubled.map(String::from),
    ];
    // British spelling doubles an l, and some strong verbs have weak forms too.
    let is_other_spelling = |lemma: &str| {
        let is_weak = lemma == stem && IRREGULAR.verbs.contains_key(lemma);
        is_weak || (Some(lemma) == undoubled && uses(lemma).is_some())
    };
    let likelihood = |lemma: &String| {
        let Some(uses) = uses(lemma) else {
            let wants_e = ["ate", "ize", "ise", "ce", "ve", "ue", "ure", "le", "ge"];
            return u64::from(
                wants_e.iter().any(|end| lemma.ends_with(end)) && !lemma.ends_with("lle"),
            );
        };
        let fits = match form {
            Form::Plural => uses.noun,
            Form::Third | Form::Past | Form::Participle | Form::Ing => uses.verb,
            _ => uses.adjective,
        };
        (2 + u64::from(uses.count)) * if fits { 100 } else { 1 }
    };
    let fitting = candidates.into_iter().flatten().filter(|lemma| {
        lemma.len() > 1
            && lemma != word
            && (inflect(lemma, form) == word || is_other_spelling(lemma))
    });
    fitting.rev().max_by_key(likelihood)
}
