//! From a form back to its lemma: the likeliest word that inflects to it.

use crate::irregular::IRREGULAR;
use crate::words::{COMPOUNDING, PREFIXES, suffixed, with_s};
use crate::{Form, inflect, uses};
use std::collections::HashMap;
use std::sync::LazyLock;

/// Spellings that inflection reads and never writes.
const VERB_VARIANTS: [(&str, &str); 19] = [
    ("am", "be"),
    ("are", "be"),
    ("is", "be"),
    ("were", "be"),
    ("has", "have"),
    ("born", "bear"),
    ("lay", "lie"),
    ("lain", "lie"),
    ("burnt", "burn"),
    ("learnt", "learn"),
    ("dreamt", "dream"),
    ("leant", "lean"),
    ("leapt", "leap"),
    ("spelt", "spell"),
    ("spilt", "spill"),
    ("spoilt", "spoil"),
    ("smelt", "smell"),
    ("dove", "dive"),
    ("bade", "bid"),
];
const DEGREE_VARIANTS: [(&str, &str); 2] = [("further", "far"), ("furthest", "far")];
const NOUN_VARIANTS: [(&str, &str); 2] = [("indices", "index"), ("monies", "money")];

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
    let variants: &[_] = match form {
        Form::Plural => &NOUN_VARIANTS,
        Form::Third | Form::Past | Form::Participle => &VERB_VARIANTS,
        Form::Comparative | Form::Superlative => &DEGREE_VARIANTS,
        Form::Ing | Form::Adverb => &[],
    };
    if let Some((_, lemma)) = variants.iter().find(|variant| variant.0 == word) {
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
    let undoubled = undoubled.filter(|short| {
        let last = &stem[short.len()..];
        short.ends_with(last) && !"aeiou".contains(last) && !word.ends_with(&format!("{last}s"))
    });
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
    // British spelling doubles an l, and many words have a regular form beside the usual one.
    let is_other_spelling = |lemma: &str| {
        let is_regular = match form {
            Form::Plural => with_s(lemma) == word,
            Form::Past | Form::Participle => suffixed(lemma, "ed") == word,
            Form::Comparative => suffixed(lemma, "er") == word,
            Form::Superlative => suffixed(lemma, "est") == word,
            _ => false,
        };
        (is_regular || Some(lemma) == undoubled) && uses(lemma).is_some()
    };
    let likelihood = |lemma: &String| {
        let Some(uses) = uses(lemma) else { return plausibility(lemma) };
        let fits = match form {
            Form::Plural => uses.noun,
            Form::Third | Form::Past | Form::Participle | Form::Ing => uses.verb,
            _ => uses.adjective,
        };
        (10 + 5 * u64::from(uses.count)) * if fits { 100 } else { 1 }
    };
    let fitting = candidates.into_iter().flatten().filter(|lemma| {
        lemma.len() > 1
            && lemma != word
            && (inflect(lemma, form) == word || is_other_spelling(lemma))
    });
    fitting.rev().max_by_key(likelihood)
}

/// How much an unlisted word looks like a lemma, from 0 to 4.
fn plausibility(lemma: &str) -> u64 {
    const WITH_E: [&str; 16] = [
        "ate", "ize", "ise", "ose", "use", "ce", "ve", "ue", "ure", "le", "ge", "ine", "ide",
        "ude", "ume", "one",
    ];
    const UNLIKELY: [&str; 15] = [
        "che", "she", "sse", "xe", "zze", "oe", "lle", "oate", "eate", "oure", "ule", "aile",
        "ele", "aine", "oine",
    ];
    let stems =
        PREFIXES.iter().chain(&["de", "dis", "co", "pro"]).filter_map(|p| lemma.strip_prefix(p));
    let stems = stems.chain(lemma.rsplit('-').next()).filter(|stem| stem.len() > 2);
    let ends = |ends: &[&str]| ends.iter().any(|end| lemma.ends_with(end));
    // As nabb and nabbe, beside nab.
    let is_doubled = matches!(lemma.trim_end_matches('e').as_bytes(), [.., a, b] if a == b && b"bgmnprt".contains(b));
    match stems.filter_map(uses).map(|uses| uses.verb).max() {
        Some(is_verb) => 3 + u64::from(is_verb),
        None if is_doubled || ends(&UNLIKELY) => 0,
        None => 1 + u64::from(ends(&WITH_E)),
    }
}
