//! A token's lemma and form, given its tag.

use super::contractions::full_word;
use super::tag::Tag;
use super::tagger::Tagger;
use weiyi_inflection::{Abbreviation, Form, lemma};

/// Their tags say that they are inflected, but dictionaries list them as they are.
const OWN_LEMMAS: [&str; 7] = ["more", "most", "less", "least", "gonna", "wanna", "gotta"];

/// What a token is under one of its tags.
pub struct Reading<'k> {
    /// The full word, if the token is part of a contraction.
    pub word: Option<&'k str>,
    pub lemma: String,
    pub form: Option<Form>,
}

impl<'k> Reading<'k> {
    /// Of the token `at` in the sentence that was tagged last, whose text is `text`.
    pub fn of(tagger: &'k Tagger, at: usize, text: &str, tag: Tag) -> Self {
        let word = full_word(tagger.keys(), tagger.best(), at, tag);
        let mut plain = word.map_or_else(|| text.to_lowercase(), String::from);
        if plain.contains('’') {
            plain = plain.replace('’', "'");
        }
        let form = form_of(tag).filter(|_| !OWN_LEMMAS.contains(&plain.as_str()));
        let mut lemma = match (tag, plain.as_str(), form) {
            (Tag::Nnp, ..) => text.into(),
            (Tag::Nnps, ..) => singular_name(text, &plain),
            (Tag::Vb | Tag::Vbp, "am" | "are", _) => "be".into(),
            (Tag::Dt, "an", _) => "a".into(),
            (Tag::Rbr | Tag::Rbs, "better" | "best", _) => "well".into(),
            (_, _, Some(form)) => lemma(&plain, form).unwrap_or(plain),
            _ => plain,
        };
        // The sentence took the full stop of "U.S.", and dictionaries have it.
        let is_cut_short = tagger.keys().get(at + 1).is_some_and(|next| next == ".");
        if is_cut_short && Abbreviation::of(text) == Some(Abbreviation::Trailing) {
            lemma.push('.');
        }
        Reading { word, lemma, form }
    }
}

pub fn form_of(tag: Tag) -> Option<Form> {
    match tag {
        Tag::Nns | Tag::Nnps => Some(Form::Plural),
        Tag::Vbz => Some(Form::Third),
        Tag::Vbd => Some(Form::Past),
        Tag::Vbn => Some(Form::Participle),
        Tag::Vbg => Some(Form::Ing),
        Tag::Jjr | Tag::Rbr => Some(Form::Comparative),
        Tag::Jjs | Tag::Rbs => Some(Form::Superlative),
        _ => None,
    }
}

/// It keeps the name's capitals: Americans, MPs, ALLIES.
fn singular_name(text: &str, lower: &str) -> String {
    if let Some(letters) = text.strip_suffix('s').filter(|rest| rest.ends_with(char::is_uppercase))
    {
        return letters.into();
    }
    let Some(singular) = lemma(lower, Form::Plural) else { return text.into() };
    let capitals = text.chars().map(char::is_uppercase).chain(std::iter::repeat(false));
    let recase = |(c, is_capital): (char, bool)| match is_capital {
        true => c.to_uppercase().next().unwrap_or(c),
        false => c,
    };
    singular.chars().zip(capitals).map(recase).collect()
}
