//! Reads a corpus as tagged words.

use crate::mining::markup::Paragraph;
use crate::spotting::{LANGUAGES, Sentence, Tagger, marks::of_segment};
use std::convert::Infallible;
use std::ops::Range;
use std::path::Path;
use weiyi_corpus::Corpus;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Result, log};
use weiyi_fluency::Casing;
use weiyi_tokens::tokens;

/// They are all held in memory.
const MAX_PAIRS: usize = 200_000;

pub struct Pairs {
    pub sentences: Vec<[Sentence; 2]>,
    /// Where each starts in the file, from 1.
    pub lines: Vec<usize>,
    /// The bytes of each sentence's natural marks.
    pub marks: Vec<[Vec<Range<usize>>; 2]>,
}

impl Pairs {
    pub fn read(path: &Path, is_tokenised: bool, tagger: &Tagger) -> Result<Self> {
        let mut corpus = Corpus::open(path)?;
        let pairs: Vec<_> = corpus.by_ref().take(MAX_PAIRS + 1).collect::<Result<_, _>>()?;
        let name = corpus.tally().name();
        ensure!(
            pairs.len() <= MAX_PAIRS,
            "{name}: it has over {MAX_PAIRS} pairs; split it by field"
        );
        corpus.tally().lines().iter().for_each(|line| log::warn!("{line}"));
        ensure!(
            !pairs.is_empty(),
            "{name}: it has no usable pair; give Chinese and English side by side, with a tab between"
        );

        let (mut texts, mut lines, mut marks) = ([Vec::new(), Vec::new()], Vec::new(), Vec::new());
        for pair in pairs {
            let read = |text: String| match is_tokenised {
                true => Paragraph { text, marks: Vec::new() },
                false => of_segment(text),
            };
            let [chinese, english] = [pair.chinese, pair.english].map(read);
            texts[0].push(chinese.text);
            texts[1].push(english.text);
            marks.push([chinese.marks, english.marks]);
            lines.push(pair.line);
        }
        let [chinese, english] = [0, 1].map(|side| {
            let tag = if is_tokenised { Tagger::of_words } else { Tagger::sentences };
            tag(tagger, LANGUAGES[side], std::mem::take(&mut texts[side]))
        });
        let (chinese, mut english) = (chinese?, english?);
        recase(&mut english);
        Ok(Pairs {
            sentences: chinese.into_iter().zip(english).map(Into::into).collect(),
            lines,
            marks,
        })
    }
}

/// A glossary takes a term with capitals for a name, so those of openings and headings must go.
fn recase(sentences: &mut [Sentence]) {
    let Ok(casing) =
        Casing::learn(sentences.iter().map(|own| Ok::<_, Infallible>(own.text.clone())));
    for sentence in sentences {
        let written = sentence.text.clone();
        for (token, usual) in tokens(&written).zip(casing.tokens(&written)) {
            if written[token.bytes.clone()].eq_ignore_ascii_case(&usual) {
                sentence.text.replace_range(token.bytes, &usual);
            }
        }
    }
}
