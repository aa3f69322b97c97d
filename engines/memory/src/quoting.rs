//! Takes words over from an example's translation.

use crate::aligned::{Aligned, Example};
use crate::sentence::{Sentence, overlap};
use crate::written::{Maker, Word};
use std::ops::Range;
use weiyi_inflection::{Form, lemma, uses};
use weiyi_tokens::Language;

/// Some atoms of the translation as words. `ours` gives the sentence's atom for one of the example's
/// source, and a word with no link comes from `around`.
pub fn words(
    target: Aligned,
    atoms: Range<usize>,
    ours: impl Fn(usize) -> Option<usize>,
    around: Range<usize>,
    sentence: &Sentence,
) -> Vec<Word> {
    // Code such as `f(x)` stays one word, so that typography leaves it alone.
    let is_ascii = |at: usize| target.text_of(at..at + 1).is_ascii();
    let ends_clause = |at: usize| {
        ".,;:?!".contains(target.text_of(at..at + 1))
            && (at + 1 == atoms.end || !is_ascii(at + 1) || !target.space_before(at + 1).is_empty())
    };
    let goes_on = |&before: &usize, &at: &usize| {
        target.space_before(at).is_empty()
            && (!target.is_boundary(at) || is_ascii(before) && is_ascii(at) && !ends_clause(at))
    };
    let word = |own: &[usize]| {
        let own = own[0]..own[own.len() - 1] + 1;
        let text = target.text_of(own.clone());
        let linked: Vec<_> =
            target.links_of(own.clone()).unwrap_or_default().filter_map(&ours).collect();
        let origin = linked.first().zip(linked.last()).map(|(&first, last)| first..last + 1);
        let is_protected = sentence.kept.iter().any(|kept| {
            let is_here = kept.text.as_ref().is_some_and(|own| text.contains(own));
            is_here && kept.reserved.is_protected() && overlap(&kept.atoms, &around)
        });
        let maker = match () {
            () if is_protected => Maker::Protected,
            () if origin.is_some() => Maker::Linked,
            () => Maker::Unlinked,
        };
        let space = match target.space_before(own.start) {
            space if space.contains(|c: char| c.is_control() || "\u{2028}\u{2029}".contains(c)) => {
                " "
            }
            space if space.trim().is_empty() => space,
            // It has invisible characters.
            space => {
                if space.contains(char::is_whitespace) {
                    " "
                } else {
                    ""
                }
            }
        };
        Word {
            space: space.into(),
            text: text.into(),
            atoms: origin.unwrap_or(around.clone()),
            maker,
        }
    };
    atoms.clone().collect::<Vec<_>>().chunk_by(goes_on).map(word).collect()
}

/// Whether the translation's first word has its capital for its own sake.
pub fn starts_with_name(example: Example, sentence: &Sentence) -> bool {
    let [source, target] =
        [sentence.source, sentence.target].map(|language| example.aligned(language));
    sentence.target == Language::Chinese
        || is_unknown(&target.text_of(0..1).to_lowercase())
        || source.text.contains(target.text_of(0..1))
        || target.places[0].links().any(|atom| source.places[atom].is_name())
}

/// No English word, in any form.
fn is_unknown(word: &str) -> bool {
    let forms = [Form::Plural, Form::Past, Form::Participle, Form::Ing].into_iter();
    let mut bases = forms.filter_map(|form| lemma(word, form)).chain([word.into()]);
    word.bytes().all(|byte| byte.is_ascii_lowercase()) && bases.all(|base| uses(&base).is_none())
}
