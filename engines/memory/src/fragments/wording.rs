//! Makes an example's phrase fit the sentence, or finds that it cannot.

use super::instances::Attested;
use crate::quoting;
use crate::sentence::{DraftWord, Sentence, overlap};
use crate::text::{atoms, is_auxiliary, is_content, is_mark, is_numeric, without_capital};
use crate::written::{Maker, Word, text_of};
use std::ops::Range;
use weiyi_engine::Target;
use weiyi_inflection::{Form, inflect, lemma, uses};
use weiyi_tokens::Language;
use weiyi_tokens::fidelity::{is_faithful, negations};

/// With fewer occurrences, what one side has and the other lacks may be the aligner's fault.
const TRUSTED_COUNT: f64 = 3.0;
/// Only a phrase's usual translation may say much less than the draft, or lack a name, or a negation that the
/// draft found in a word such as "unset".
const USUAL_SHARE: f64 = 0.3;
/// How many of the draft's words before a verb or a noun may govern its form.
const GOVERNING_WORDS: usize = 5;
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
    if instance.target.start == 0
        && words[0].maker != Maker::Protected
        && !quoting::starts_with_name(instance.example, sentence)
    {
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
        (0..words.len()).for_each(|at| _ = agree(&mut words, at, found, sentence));
        keep_possessive(&mut words, found, sentence);
    } else {
        // What the example copied is copied as this sentence has it.
        for word in &mut words {
            let ours = sentence.text_of(word.atoms.clone());
            if ours.contains(char::is_uppercase)
                && word.atoms.start > 0
                && ours.eq_ignore_ascii_case(&word.text)
            {
                word.text = ours.into();
            }
        }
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
        atoms(text).iter().filter(|own| ".。;；!！".contains(&text[own.bytes.clone()])).count()
    };
    let denies = [source, &text].map(negations);
    let drafted =
        sentence.drafted(found.atoms.clone()).into_iter().map(|at| sentence.draft[at].word.text());
    let draft_denies = drafted.clone().map(negations).sum::<usize>() > denies[1];
    // An example that left a name out may have linked it to some other word.
    let is_name =
        |atom: usize| ["nr", "ns", "nt"].iter().any(|tag| sentence.tag(atom).starts_with(tag));
    let loses_name = found.atoms.clone().any(is_name)
        && drafted.clone().any(|own| own.starts_with(char::is_uppercase))
        && !found
            .instance
            .example
            .aligned(sentence.target)
            .text_of(found.instance.target.clone())
            .contains(char::is_uppercase);
    // A loose translation says less than its source, whatever the links claim.
    let said = words.iter().filter(|word| is_content(&word.text)).count();
    let is_short = drafted.filter(|text| is_content(text)).count() > 2 * said;
    !is_mark(&text)
        && edges(source) == edges(&text)
        && stops(source) == stops(&text)
        && is_balanced(source)
        && is_balanced(&text)
        && (!draft_denies && !is_short && !loses_name
            || is_trusted && found.share >= USUAL_SHARE
            || found.is_term && denies[0] == 0)
        && (denies[1] >= denies[0] || !draft_denies && !sentence.denies(found.atoms.clone()))
        // "Invalid" is 无效, and 不同 is "not the same".
        && (denies[0] == denies[1] || is_trusted && denies[0] + denies[1] == 1)
        && (is_trusted || found.is_term || !words.iter().any(|word| is_foreign(&word)))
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

/// The draft's "customer's" says a 的 that stands outside the fragment too.
fn keep_possessive(words: &mut [Word], found: &Attested, sentence: &Sentence) {
    let last = sentence.drafted(found.atoms.clone()).pop().map(|at| sentence.draft[at].word);
    let is_possessive = last
        .is_some_and(|own| own.label() == "n" && own.text().trim_end_matches('s').ends_with('\''));
    let after = found.atoms.end..(found.atoms.end + 1).min(sentence.atoms.len());
    if let Some(word) =
        words.last_mut().filter(|own| own.maker == Maker::Linked && !own.text.contains('\''))
        && is_possessive
        && sentence.text_of(after) == "的"
    {
        word.text += if word.text.ends_with('s') { "'" } else { "'s" };
    }
}

fn is_singular_verb(own: &DraftWord) -> bool {
    let has_s =
        own.word.feature("inflect").is_some_and(|forms| forms.split(' ').any(|own| own == "third"));
    has_s || ["is", "was", "has", "does"].contains(&own.word.text().trim_end_matches("n't"))
}

/// The plain form of a word that may be a verb.
pub fn verb_base(word: &str) -> Option<String> {
    let forms = [Form::Third, Form::Past, Form::Participle, Form::Ing].into_iter();
    let mut bases = [word.into()].into_iter().chain(forms.filter_map(|form| lemma(word, form)));
    bases.find(|base| !is_auxiliary(base) && uses(base).is_some_and(|own| own.verb))
}

/// The draft's verb for some atoms, if it has become the end of its subject, as in "she's".
pub fn contracted_verb<'s>(sentence: &Sentence<'s>, atoms: Range<usize>) -> Option<Target<'s>> {
    let first = sentence.drafted(atoms.clone()).first()?.checked_sub(1)?;
    let subject = Some(&sentence.draft[first]).filter(|own| own.word.text().contains('\''))?;
    let verb = *sentence.whole?.translation.words().get(subject.leaf? + 1)?;
    (verb.text().is_empty()
        && verb.label() == "v"
        && overlap(&sentence.touched_by(verb.span()), &atoms))
    .then_some(verb)
}

/// Gives a noun the number, and a verb the form, that the draft's word has, where that depends on
/// words outside the fragment. `None` if the word stays.
fn agree(words: &mut [Word], at: usize, found: &Attested, sentence: &Sentence) -> Option<()> {
    let word = &words[at];
    let is_plain =
        word.maker == Maker::Linked && word.text.chars().skip(1).all(|c| c.is_ascii_lowercase());
    let mut drafted = sentence.drafted(word.atoms.clone());
    drafted.retain(|&own| is_plain && !sentence.draft[own].is_added);
    // The verb of "put off" or "is in charge" comes first, and a noun last.
    let verb = drafted.first().filter(|&&own| sentence.draft[own].word.label() == "v");
    let place = *verb.filter(|_| at == 0).or(drafted.last())?;
    let model = contracted_verb(sentence, word.atoms.clone()).unwrap_or(sentence.draft[place].word);
    let named = |name: &str| Form::named(name.trim_end_matches("-plural"));
    let form = model.feature("inflect").and_then(|forms| forms.split(' ').find_map(named));
    // A name has no forms, but "Mini Program" is counted as a noun is.
    if !word.text.starts_with(char::is_lowercase)
        && (form != Some(Form::Plural) || uses(&word.text.to_lowercase()).is_none())
    {
        return None;
    }
    let outside = sentence.draft[..place].iter().rev().take(GOVERNING_WORDS);
    let mut outside = outside
        .take_while(|own| !is_mark(own.word.text()))
        .filter(|own| own.is_added || !overlap(&own.atoms, &found.atoms));
    let is_last =
        words[at + 1..].iter().all(|next| next.atoms != word.atoms || next.maker != Maker::Linked);

    words[at].text = match model.label() {
        "v" if at == 0
            || !words[..at].iter().any(|own| {
                !is_content(&own.text) && own.text != "this" && own.text != "the"
                    || is_auxiliary(&own.text)
            }) && outside.any(|own| is_auxiliary(own.word.text().trim_end_matches("n't"))) =>
        {
            let base = verb_base(&word.text)?;
            form.map_or(base.clone(), |form| inflect(&base, form))
        }
        "n" | "q" if is_last && is_content(&word.text) => {
            let singular = lemma(&word.text, Form::Plural)
                .filter(|base| uses(base).is_some_and(|own| own.noun));
            let is_counted = words[..at]
                .iter()
                .any(|own| SINGULAR.contains(&&*own.text) || is_numeric(&own.text));
            match singular.filter(|_| !is_counted) {
                None if !is_counted
                    && form == Some(Form::Plural)
                    && lemma(&word.text.to_lowercase(), Form::Plural).is_none()
                    && uses(&word.text).is_none_or(|own| own.noun) =>
                {
                    inflect(&word.text, Form::Plural)
                }
                Some(singular)
                    if form.is_none()
                        && (found.is_term && found.count < TRUSTED_COUNT
                            || outside.take(2).any(|own| SINGULAR.contains(&own.word.text()))
                            || sentence.draft.get(place + 1).is_some_and(is_singular_verb)) =>
                {
                    singular
                }
                _ => return None,
            }
        }
        _ => return None,
    };
    Some(())
}
