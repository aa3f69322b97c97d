//! What the recognisers learn from: marked text, the pairs' own marks, glossaries and found terms.

use super::{Pairs, TermPair};
use crate::mining::markup::Paragraph;
use crate::spotting::marks;
use crate::spotting::{Example, LANGUAGES, Recognisers, Sentence, Tagger, Trust, key, shape};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use weiyi_corpus::{Document, han_share};
use weiyi_engine::{Result, log};
use weiyi_tokens::Key;

/// Writers mark a term once, and glossaries have gaps, so an unmarked word may well be a term.
const MARKS: Trust = Trust { marked: 1.0, unmarked: 0.03 };
/// The user has not chosen the pairs for their marks, which are mostly quotes.
const MARKS_OF_PAIRS: Trust = Trust { marked: 0.1, unmarked: 0.003 };
const FOUND_TERMS: Trust = Trust { marked: 1.0, unmarked: 0.3 };
/// A glossary's common terms must not drown its rare ones.
const MAX_USES: usize = 5;
/// The share of Han characters among a Chinese paragraph's letters.
const LEAST_HAN_SHARE: f64 = 0.2;

/// From the paragraphs of some files, in either language.
pub fn marked_text<'a>(
    recognisers: &mut Recognisers,
    files: impl Iterator<Item = (&'a Path, Result<Vec<Paragraph>>)>,
    tagger: &Tagger,
) -> Result<()> {
    let mut lessons = Vec::new();
    for (path, paragraphs) in files {
        let (first, mut sides) = (lessons.len(), [Vec::new(), Vec::new()]);
        for paragraph in
            paragraphs?.into_iter().map(marks::with_quotes).filter(|own| !own.marks.is_empty())
        {
            sides[usize::from(han_share([&*paragraph.text]) < LEAST_HAN_SHARE)].push(paragraph);
        }
        for (language, paragraphs) in LANGUAGES.into_iter().zip(sides) {
            let (texts, marks): (_, Vec<_>) =
                paragraphs.into_iter().map(|it| (it.text, it.marks)).unzip();
            let tagged = tagger.sentences(language, texts)?.into_iter().zip(marks);
            lessons.extend(tagged.filter(|own| marks::example(&own.0, &own.1).is_some()));
        }
        if lessons.len() == first {
            let cure = "give text with links, bold, italics or quotes";
            log::warn!("{}: it marks no term, and teaches nothing; {cure}", path.display());
        }
    }
    let examples = lessons.iter().filter_map(|(sentence, marks)| marks::example(sentence, marks));
    recognisers.learn(&Vec::from_iter(examples), MARKS);
    Ok(())
}

pub fn marks_of_pairs(recognisers: &mut Recognisers, pairs: &Pairs) {
    let marked = pairs.sentences.iter().flatten().zip(pairs.marks.iter().flatten());
    let examples = marked.filter_map(|(sentence, marks)| marks::example(sentence, marks));
    recognisers.learn(&Vec::from_iter(examples), MARKS_OF_PAIRS);
}

/// From the places where the pairs use the glossaries' terms.
pub fn glossaries(recognisers: &mut Recognisers, paths: &[PathBuf], pairs: &Pairs) -> Result<()> {
    let mut examples = Vec::new();
    for path in paths {
        let (document, first) = (Document::read(path)?, examples.len());
        let sides = document.terms()?.into_iter().flat_map(|term| [term.chinese, term.english]);
        let mut uses: FxHashMap<_, _> = sides.map(|side| (Key::hash(&key(&side)), 0)).collect();
        for sentence in pairs.sentences.iter().flatten() {
            let mut runs: Vec<_> = shape::runs(&shape::places(sentence)).collect();
            let mut is_new = false;
            runs.retain(|run| {
                let Some(count) = uses.get_mut(&sentence.hash(run)) else { return false };
                *count += 1;
                is_new |= *count <= MAX_USES;
                true
            });
            runs.sort_by_key(|run| Reverse(run.len()));
            examples.extend(Example::new(sentence, runs.into_iter()).filter(|_| is_new));
        }
        if examples.len() == first {
            let cure = "give a glossary of their field";
            log::warn!(
                "{}: the pairs use none of its terms, so it teaches nothing; {cure}",
                document.name
            );
        }
    }
    recognisers.learn(&examples, MARKS);
    Ok(())
}

/// From the joint model's result, so that they find the same boundaries with only one side to see.
pub fn found_terms(
    recognisers: &mut Recognisers,
    pairs: &[[Sentence; 2]],
    terms: &[Vec<TermPair>],
) {
    let examples = pairs.iter().zip(terms).flat_map(|(pair, terms)| {
        [0, 1].map(|side| {
            Example::new(&pair[side], terms.iter().map(|term| term.words[side].clone()))
        })
    });
    recognisers.learn(&Vec::from_iter(examples.flatten()), FOUND_TERMS);
}
