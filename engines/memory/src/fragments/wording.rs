//! Makes an example's phrase fit the sentence, or finds that it cannot.

use super::lookup::Attested;
use crate::quoting;
use crate::sentence::Sentence;
use crate::text::{is_mark, without_capital};
use crate::written::{Word, text_of};
use weiyi_inflection::{Form, inflect, lemma, uses};
use weiyi_tokens::Language;
use weiyi_tokens::fidelity::{is_faithful, negations};

/// With fewer occurrences, what one side has and the other lacks may be the aligner's fault.
const TRUSTED_COUNT: f64 = 3.0;
/// After these a noun is singular.
const SINGULAR: [&str; 8] = ["a", "an", "one", "1", "this", "that", "each", "every"];
const PAIRED_MARKS: [[char; 2]; 8] = [
    ['(', ')'],
    ['[', ']'],
    ['{', '}'],
    ['【', '】'],
    ['“', '”'],
    ['「', '」'],
    ['《', '》'],
    ['<', '>'],
];

/// `None` if it would change what the sentence says.
pub fn words_of(found: &Attested, sentence: &Sentence) -> Option<Vec<Word>> {
    let instance = &found.instance;
    let target = instance.example.aligned(sentence.target);
    let shift = |atom: usize| Some(atom - instance.source.start + found.atoms.start);
    let mut words =
        quoting::words(target, instance.target.clone(), shift, found.atoms.clone(), sentence);
    if instance.target.start == 0 && !quoting::starts_with_name(instance.example, sentence) {
        words[0].text = without_capital(&words[0].text);
    }
    let is_protected = |text: &String| words.iter().any(|word| word.text.contains(text));
    let kept = sentence
        .kept
        .iter()
        .filter(|own| own.reserved.is_protected() && found.atoms.contains(&own.atoms.start));
    // Typography might part the words of protected text.
    if !kept.flat_map(|own| &own.text).all(is_protected) || !is_sound(found, &words, sentence) {
        return None;
    }
    if sentence.target == Language::English {
        agree(&mut words, found, sentence);
    }
    Some(words)
}

fn is_sound(found: &Attested, words: &[Word], sentence: &Sentence) -> bool {
    let (source, text) = (sentence.text_of(found.atoms.clone()), text_of(words));
    let spaced = words.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ");
    let is_trusted = found.count >= TRUSTED_COUNT;
    let is_foreign = |word: &&Word| {
        let letters =
            word.text.trim_matches(|c: char| !c.is_ascii_alphabetic()).to_ascii_lowercase();
        sentence.target == Language::Chinese && !source.to_ascii_lowercase().contains(&letters)
    };
    let edges = |text: &str| {
        [text.chars().next(), text.chars().next_back()]
            .map(|c| c.is_some_and(|c| !c.is_alphanumeric()))
    };
    let stops = |text: &str| {
        crate::text::atoms(text)
            .iter()
            .filter(|own| ".。;；!！".contains(&text[own.bytes.clone()]))
            .count()
    };
    let denies = [source, &text].map(negations);
    !is_mark(&text)
        && edges(source) == edges(&text)
        && stops(source) == stops(&text)
        && is_balanced(source)
        && is_balanced(&text)
        // "Invalid" is 无效, and 不同 is "not the same".
        && (denies[0] == denies[1] || is_trusted && denies[0] + denies[1] == 1)
        && (is_trusted || !words.iter().any(|word| is_foreign(&word)))
        && is_faithful(sentence.target.sides([&sentence.spaced(found.atoms.clone()), &spaced]))
        && sentence.is_kept_in(found.atoms.clone(), &text)
}

fn is_balanced(text: &str) -> bool {
    let text = weiyi_chinese::fold(text);
    let closes = |[open, close]: &[char; 2]| {
        let step = |depth: usize, c| {
            if c == *close { depth.checked_sub(1) } else { Some(depth + usize::from(c == *open)) }
        };
        text.chars().try_fold(0, step) == Some(0)
    };
    PAIRED_MARKS.iter().all(closes) && text.matches('"').count().is_multiple_of(2)
}

/// Gives a noun the number, and a lone verb the form, that the draft's word has.
fn agree(words: &mut [Word], found: &Attested, sentence: &Sentence) {
    let mut drafted = sentence.drafted(found.atoms.clone());
    drafted.retain(|&at| !sentence.draft[at].is_added);
    let Some(&last) = drafted.last() else { return };
    let model = sentence.draft[last].word;
    let form = model.feature("inflect").and_then(|forms| forms.split(' ').find_map(Form::named));
    let is_plain = |word: &&mut Word| {
        word.maker == crate::written::Maker::Linked
            && word.text.chars().all(|c| c.is_ascii_lowercase())
    };
    if model.label() == "v" && drafted.len() == 1 {
        let Some(word) = words.first_mut().filter(is_plain) else { return };
        let inflected = [Form::Third, Form::Past, Form::Participle, Form::Ing].into_iter();
        let mut bases = [word.text.clone()]
            .into_iter()
            .chain(inflected.filter_map(|form| lemma(&word.text, form)));
        if let Some(base) = bases.find(|base| uses(base).is_some_and(|own| own.verb)) {
            word.text = form.map_or(base.clone(), |form| inflect(&base, form));
        }
    } else if model.label() == "n" {
        let Some(word) = words.last_mut().filter(is_plain) else { return };
        let singular =
            lemma(&word.text, Form::Plural).filter(|base| uses(base).is_some_and(|own| own.noun));
        let before = &sentence.draft[drafted[0].saturating_sub(2)..last];
        let is_one = before.iter().any(|own| SINGULAR.contains(&own.word.text()));
        match singular {
            None if form == Some(Form::Plural) && uses(&word.text).is_none_or(|own| own.noun) => {
                word.text = inflect(&word.text, Form::Plural)
            }
            Some(singular) if form.is_none() && is_one => word.text = singular,
            _ => {}
        }
    }
}
