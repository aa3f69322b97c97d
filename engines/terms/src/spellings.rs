//! The ways in which a term's translation may be written. The host knows no grammar, so it gets a list.

use crate::english;
use std::collections::HashSet;
use weiyi_chinese::fold;
use weiyi_corpus::{Part, Term};
use weiyi_glossary::Source;
use weiyi_inflection::{Form, inflect};

const OF_NOUNS: &[Form] = &[Form::Plural];
const OF_VERBS: &[Form] = &[Form::Third, Form::Past, Form::Participle, Form::Ing];
const OF_ADJECTIVES: &[Form] = &[Form::Comparative, Form::Superlative, Form::Adverb];

/// A feature's value, with one spelling on each line.
#[derive(Default)]
pub struct Lines {
    pub text: String,
    seen: HashSet<String>,
}

impl Lines {
    fn add(&mut self, text: &str, source: Source, forms: &[Form]) {
        self.push(text.into());
        match source {
            Source::Chinese => forms.iter().for_each(|&form| self.push(inflect(text, form))),
            Source::English => self.push(fold(text).into()),
        }
    }

    fn push(&mut self, line: String) {
        if !self.seen.contains(&line) {
            self.text.extend([if self.text.is_empty() { "" } else { "\n" }, &line]);
            self.seen.insert(line);
        }
    }
}

fn forms_of(part: Part) -> &'static [Form] {
    match part {
        Part::Noun | Part::Name => OF_NOUNS,
        Part::Verb => OF_VERBS,
        Part::Adjective | Part::Adverb => OF_ADJECTIVES,
    }
}

/// A translation that is wanted as a part of speech. The grammar may make a noun of a verb.
pub fn add_wanted(text: &str, part: Part, source: Source, lines: &mut Lines) {
    lines.add(text, source, forms_of(part));
    if part == Part::Verb {
        lines.add(text, source, OF_NOUNS);
    }
}

/// A translation that is forbidden for one term, as whatever part of speech.
pub fn add_forbidden(term: &Term, source: Source, lines: &mut Lines) {
    add_unwanted(term, source, &[OF_NOUNS, OF_VERBS, OF_ADJECTIVES].concat(), lines);
}

/// A text that is forbidden everywhere. A ban on "new" must spare "news".
pub fn add_banned(term: &Term, source: Source, lines: &mut Lines) {
    let forms = english::parts(term).likely.into_iter().flat_map(forms_of);
    add_unwanted(term, source, &Vec::from_iter(forms.copied()), lines);
}

/// Spreadsheets often give a capital to every cell.
fn add_unwanted(term: &Term, source: Source, forms: &[Form], lines: &mut Lines) {
    let text = source.translation(term);
    lines.add(text, source, forms);
    if text.split(' ').all(|word| !word.chars().skip(1).any(char::is_uppercase)) {
        lines.add(&text.to_lowercase(), source, forms);
    }
}
