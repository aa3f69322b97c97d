//! What a term's English spelling says of its grammar.

use weiyi_corpus::Part::{self, Adjective, Adverb, Name, Noun, Verb};
use weiyi_corpus::Term;
use weiyi_glossary::spelling;
use weiyi_inflection::{Form, inflect, lemma, noun_head, uses};

const NOUN_ENDINGS: &[&str] = &[
    "ion", "ment", "ness", "ity", "ism", "ist", "ance", "ence", "ship", "hood", "ware", "ogy",
    "er", "or", "ing", "um",
];
const VERB_ENDINGS: &[&str] = &["ize", "ise", "ify", "yze", "yse", "ate"];
const ADJECTIVE_ENDINGS: &[&str] =
    &["able", "ible", "ous", "ful", "less", "ive", "ic", "al", "ant", "ent", "ary", "ed"];
/// Words that follow a verb in a phrase: roll back, raise an error.
const AFTER_A_VERB: &[&str] = &[
    "up", "down", "in", "out", "on", "off", "over", "back", "away", "through", "into", "a", "an",
    "the",
];
const PREPOSITIONS: &[&str] = &["in", "on", "at", "by", "per", "under", "with", "without", "for"];

const MASS_NOUNS: &str = "access advice bandwidth baggage cash compliance consent content data \
    electricity energy equipment evidence feedback freight funding furniture garbage governance \
    health information infrastructure insurance intelligence knowledge labor labour luggage \
    machinery maintenance malware management merchandise metadata money music news oil performance \
    personnel pollution privacy progress research safety security spam staff steel storage \
    support throughput traffic training transport waste water weather";
const MASS_ENDINGS: &[&str] =
    &["ware", "ness", "ics", "ization", "isation", "ability", "ibility", "ing"];
const COUNTABLE: &str = "business witness illness weakness harness topics metrics graphics clinics \
    fabrics critics antibiotics characteristics plastics cosmetics organization organisation \
    liability capability vulnerability ability disability responsibility possibility probability \
    thing ring string spring king wing building meeting setting warning listing rating ranking \
    booking bearing drawing painting mapping binding embedding encoding heading finding holding \
    offering opening recording fitting coating housing hearing filing ruling ceiling morning evening";

/// The vocabulary lacks short words such as "their".
const LEAST_NAME_LETTERS: usize = 8;
const LEAST_TITLE_WORDS: usize = 3;

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

fn has_ending(word: &str, endings: &[&str]) -> bool {
    endings.iter().any(|ending| word.len() > ending.len() + 1 && word.ends_with(ending))
}

/// The parts of speech that a term may have.
pub struct Parts {
    /// Best first. There is at least one.
    pub likely: Vec<Part>,
    /// It has these only where the sentence calls for them.
    pub possible: &'static [Part],
}

pub fn parts(term: &Term) -> Parts {
    let english = term.english.as_str();
    let (likely, possible) = match english.split_once(' ') {
        _ if term.is_kept => (vec![Name], &[][..]),
        _ if !term.parts.is_empty() => (term.parts.clone(), &[][..]),
        _ if english.contains(char::is_uppercase) => (vec![Name], &[][..]),
        _ if spelling(term) != english => {
            (vec![if english.starts_with("to ") { Verb } else { Noun }], &[][..])
        }
        Some((first, rest)) => of_phrase(first, rest),
        None => of_word(english),
    };
    // A mere guess must not turn "outbreak" into "outbroke".
    let is_irregular = || {
        english.split(' ').next().is_some_and(|first| !inflect(first, Form::Past).ends_with("ed"))
    };
    let possible = if possible.contains(&Verb) && is_irregular() {
        &possible[..possible.iter().take_while(|&&it| it != Verb).count()]
    } else {
        possible
    };
    Parts { likely, possible }
}

fn of_phrase(first: &str, rest: &str) -> (Vec<Part>, &'static [Part]) {
    let (second, last) = (rest.split(' ').next(), rest.rsplit(' ').next().unwrap_or(rest));
    let is_verb = || uses(first).is_some_and(|uses| uses.verb) || has_ending(first, VERB_ENDINGS);
    if PREPOSITIONS.contains(&first) {
        (vec![Adverb, Adjective], &[])
    } else if second.is_some_and(|second| AFTER_A_VERB.contains(&second)) && is_verb() {
        (vec![Verb], &[Noun])
    } else {
        // Lexers call many a compound a verb, and "load balancing" must not become one.
        let may_be_verb = is_verb()
            && !uses(first).is_some_and(|uses| uses.adjective)
            && !has_ending(last, &["ing", "tion", "sion", "ment", "er", "or"]);
        (vec![Noun], if may_be_verb { &[Verb] } else { &[] })
    }
}

fn of_word(word: &str) -> (Vec<Part>, &'static [Part]) {
    let last = word.rsplit('-').next().unwrap_or(word);
    let known = uses(last).map_or([false; 3], |uses| [uses.noun, uses.verb, uses.adjective]);
    let is_plain_noun =
        || has_ending(last, NOUN_ENDINGS) || (last.ends_with('s') && is_plural(last));
    let is_adverb = || lemma(last, Form::Adverb).and_then(|it| uses(&it)).is_some();
    match known {
        [false, false, _] if is_adverb() => (vec![Adverb], &[Adjective]),
        [false, false, false] if has_ending(last, VERB_ENDINGS) => (vec![Verb], &[Noun, Adjective]),
        [false, false, false] if is_plain_noun() => (vec![Noun], &[]),
        [false, false, false] if has_ending(last, ADJECTIVE_ENDINGS) => {
            (vec![Adjective, Noun], &[])
        }
        [false, false, false] => (vec![Noun], &[Verb, Adjective]),
        [true, false, false] if is_plain_noun() => (vec![Noun], &[]),
        _ => {
            let parts = [Noun, Verb, Adjective].into_iter().zip(known);
            let possible: &[_] = match known {
                _ if has_ending(last, &["ize", "ify"]) => &[Verb],
                [false, false, true] => &[Noun],
                _ => &[Noun, Verb],
            };
            (parts.filter_map(|(part, is_known)| is_known.then_some(part)).collect(), possible)
        }
    }
}

/// Whether a term means the same in lower case: a long title, or a word that English has in no other
/// sense, as it has "apple" and "aids".
pub fn needs_no_capitals(term: &str) -> bool {
    let lower = term.to_lowercase();
    let is_known = |word: &str| {
        uses(word).is_some()
            || Form::ALL.iter().any(|it| lemma(word, it.0).is_some_and(|it| uses(&it).is_some()))
    };
    match term.split(' ').count() {
        1 => term.len() >= LEAST_NAME_LETTERS && !is_known(&lower),
        words => words >= LEAST_TITLE_WORDS,
    }
}

/// A term's inflected spellings.
pub fn forms(term: &Term) -> Vec<(Form, String)> {
    let (plain, Parts { likely, possible }) = (spelling(term), parts(term));
    let may_be = |part| likely.contains(&part) || possible.contains(&part);
    let mut forms = Vec::new();
    // The plural of "A" is a common word.
    if (may_be(Noun) || may_be(Name)) && plain.len() > 1 {
        forms.push((Form::Plural, inflect(plain, Form::Plural)));
    }
    if may_be(Verb) {
        let of_verbs = [Form::Third, Form::Past, Form::Participle, Form::Ing];
        forms.extend(of_verbs.map(|form| (form, inflect(plain, form))));
        // British spelling: modelled.
        if plain.ends_with("el") || plain.ends_with("al") {
            let endings = [(Form::Past, "led"), (Form::Participle, "led"), (Form::Ing, "ling")];
            forms.extend(endings.map(|(form, ending)| (form, format!("{plain}{ending}"))));
        }
    }
    forms.retain(|(_, spelling)| spelling != plain);
    forms
}

/// A noun's feature `count`, unless it is an ordinary singular.
pub fn count(noun: &str) -> Option<&'static str> {
    let head = noun.split(' ').nth(noun_head(noun))?.to_lowercase();
    if is_among(&head, MASS_NOUNS)
        || (has_ending(&head, MASS_ENDINGS) && !is_among(&head, COUNTABLE))
    {
        return Some("mass");
    }
    is_plural(&head).then_some("plural")
}

fn is_plural(word: &str) -> bool {
    lemma(word, Form::Plural).is_some_and(|singular| singular != word)
        && (!word.ends_with('s') || inflect(word, Form::Plural) == word)
}
