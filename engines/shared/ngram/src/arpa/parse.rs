//! Reads an ARPA file's text.

use crate::gram::{Entry, Gram, IMPOSSIBLE, NO_BACKOFF};
use crate::vocabulary::Vocabulary;
use crate::{Error, MAX_ORDER, Model, text};
use rayon::slice::ParallelSliceMut;
use std::io::Read;
use weiyi_support::text::TextError;

/// What KenLM gives `<unk>` in a model that lacks it.
const UNLISTED_UNKNOWN: f32 = -100.0;

/// A file's words, and the sorted entries of each order.
pub fn parse(source: impl Read, name: &str) -> Result<(Vocabulary, Vec<Vec<Entry>>), Error> {
    let lines = weiyi_corpus::lines(source, name, None);
    let mut parser =
        Parser { lines, name, line: String::new(), number: 0, vocabulary: Vocabulary::new() };
    let counts = parser.header()?;
    let mut orders = Vec::new();
    for (length, &count) in (1..).zip(&counts) {
        orders.push(parser.section(length, count, length == counts.len())?);
    }
    parser.expect("\\end\\")?;
    // Only at its end does a gzipped file show that it is intact.
    parser.lines.try_for_each(|line| line.map(drop))?;
    Ok((parser.vocabulary, orders))
}

struct Parser<'a, L> {
    lines: L,
    name: &'a str,
    /// The current line, which is empty only at the end of the file.
    line: String,
    number: u64,
    vocabulary: Vocabulary,
}

impl<L: Iterator<Item = Result<String, weiyi_corpus::Error>>> Parser<'_, L> {
    fn advance(&mut self) -> Result<(), weiyi_corpus::Error> {
        self.line.clear();
        for line in &mut self.lines {
            self.number += 1;
            let line = line?;
            if text::words(&line).next().is_some() {
                self.line = line;
                break;
            }
        }
        Ok(())
    }

    fn error(&self, line: Option<u64>, message: impl Into<String>) -> Error {
        Error::Arpa { name: self.name.into(), line, message: message.into() }
    }

    fn error_here(&self, message: impl Into<String>) -> Error {
        self.error(Some(self.number), message)
    }

    fn expect(&self, mark: &str) -> Result<(), Error> {
        match self.line.trim() {
            line if line == mark => Ok(()),
            "" => Err(self.error_here(format!("the file ends before `{mark}`; copy it again"))),
            _ => Err(self.error_here(format!("`{mark}` should stand here; mend the line"))),
        }
    }

    /// How many n-grams each order is said to have.
    fn header(&mut self) -> Result<Vec<usize>, Error> {
        let foreign = "this is neither a Weiyi language model nor an ARPA file, which has a line `\\data\\`; check the path, or have the tool that made it write ARPA";
        while self.line.trim() != "\\data\\" {
            match self.advance() {
                Ok(()) if !self.line.is_empty() => {}
                Ok(()) | Err(weiyi_corpus::Error::Text(TextError::Binary { .. })) => {
                    return Err(self.error(None, foreign));
                }
                Err(error) => return Err(error.into()),
            }
        }
        let mut counts = Vec::new();
        loop {
            self.advance()?;
            if !counts.is_empty() && self.is_past_section() {
                return Ok(counts);
            }
            let length = counts.len() + 1;
            let line: String = text::words(&self.line).collect();
            let count = line.strip_prefix(&format!("ngram{length}=")).and_then(|n| n.parse().ok());
            let cure = || format!("`ngram {length}=COUNT` should stand here; mend the line");
            counts.push(count.ok_or_else(|| self.error_here(cure()))?);
            if length > MAX_ORDER {
                let message = format!("the highest order is {MAX_ORDER}; train a smaller model");
                return Err(self.error_here(message));
            }
        }
    }

    fn is_past_section(&self) -> bool {
        self.line.is_empty() || self.line.trim_start().starts_with('\\')
    }

    fn section(&mut self, length: usize, count: usize, is_last: bool) -> Result<Vec<Entry>, Error> {
        self.expect(&format!("\\{length}-grams:"))?;
        let mut numbered = Vec::new();
        self.advance()?;
        while !self.is_past_section() {
            if length == 1
                && let Some(word) = text::words(&self.line).nth(1)
            {
                self.vocabulary.intern(word)?;
            }
            let entry = self.entry(length).map_err(|message| self.error_here(message))?;
            // Nothing can follow an n-gram of the highest order.
            let backoff = if is_last { NO_BACKOFF } else { entry.backoff };
            numbered.push((Entry { backoff, ..entry }, self.number));
            self.advance()?;
        }
        if numbered.len() != count {
            return Err(self.error_here(format!(
                "the header promises {count} {length}-grams, and there are {}; copy the file again, or mend the header",
                numbered.len()
            )));
        }

        numbered.par_sort_unstable_by_key(|&(entry, line)| (entry.gram, line));
        if let Some(pair) = numbered.windows(2).find(|pair| pair[0].0.gram == pair[1].0.gram) {
            let message = format!("this n-gram is also on line {}; remove one", pair[0].1);
            return Err(self.error(Some(pair[1].1), message));
        }
        let mut entries = numbered.into_iter().map(|(entry, _)| entry).collect();
        if length == 1 {
            self.check_special_words(&mut entries)?;
        }
        Ok(entries)
    }

    fn entry(&self, length: usize) -> Result<Entry, String> {
        let shape = || {
            format!(
                "a line of the {length}-grams has a log probability, {length} word(s) and perhaps a backoff; mend this one"
            )
        };
        let mut fields = text::words(&self.line);
        let probability = logarithm(fields.next().ok_or_else(shape)?)?;
        if probability > 0.0 {
            return Err(format!("the log probability {probability} is above 0; mend the line"));
        }
        let mut gram = Gram::new([0; MAX_ORDER]);
        for _ in 0..length {
            let word = fields.next().ok_or_else(shape)?;
            let unlisted = || format!("`{word}` is not among the 1-grams; list it there");
            gram = gram.followed_by(self.vocabulary.words().find(word).ok_or_else(unlisted)?);
        }
        let backoff = fields.next().map(logarithm).transpose()?.filter(|&backoff| backoff != 0.0);
        match fields.next() {
            Some(_) => Err(shape()),
            None => Ok(Entry { gram, probability, backoff: backoff.unwrap_or(NO_BACKOFF) }),
        }
    }

    fn check_special_words(&self, unigrams: &mut Vec<Entry>) -> Result<(), Error> {
        let gram = Gram::of_word(Model::UNKNOWN);
        if unigrams.first().is_none_or(|first| first.gram != gram) {
            log::warn!(
                "{}: it has no <unk>, so an unknown word scores {UNLISTED_UNKNOWN}; add a 1-gram to change that",
                self.name
            );
            unigrams.insert(0, Entry { gram, probability: UNLISTED_UNKNOWN, backoff: NO_BACKOFF });
        }
        if unigrams.len() < self.vocabulary.len() {
            return Err(self.error_here("the 1-grams that end here lack <s> or </s>; list both"));
        }
        Ok(())
    }
}

fn logarithm(field: &str) -> Result<f32, String> {
    match field.parse() {
        Ok(f32::NEG_INFINITY) => Ok(IMPOSSIBLE),
        Ok(value) if value.is_finite() => Ok(value),
        _ => Err(format!("`{field}` stands where a number such as -1.25 should; mend the line")),
    }
}
