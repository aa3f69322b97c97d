//! Reads tagged sentences in CoNLL-U.

use super::tag::Tag;
use super::word::Word;
use std::path::Path;
use weiyi_console::printable;
use weiyi_corpus::Document;
use weiyi_engine::Result;
use weiyi_engine::anyhow::{anyhow, bail, ensure};

#[derive(Clone, Debug)]
pub struct Token {
    pub text: String,
    pub lemma: String,
    pub tag: Tag,
    pub spaced: bool,
}

pub type Sentence = Vec<Token>;

impl Token {
    pub fn word(&self) -> Word<'_> {
        Word { text: &self.text, spaced: self.spaced }
    }
}

pub fn read(path: &Path) -> Result<Vec<Sentence>> {
    let file = Document::read(path)?;
    parse(&file.name, file.lines.iter().map(String::as_str))
}

pub fn parse<'l>(name: &str, lines: impl Iterator<Item = &'l str>) -> Result<Vec<Sentence>> {
    let mut reader = Reader::default();
    for (number, line) in lines.chain([""]).enumerate() {
        reader.take(line).map_err(|error| anyhow!("{name}:{}: {error}", number + 1))?;
    }
    ensure!(
        !reader.sentences.is_empty(),
        "{name}: it has no sentences; give a treebank in CoNLL-U"
    );
    Ok(reader.sentences)
}

#[derive(Default)]
struct Reader {
    sentences: Vec<Sentence>,
    sentence: Sentence,
    /// Whether the next word touches the last.
    touches: bool,
    /// Of a token of several words: the last one's number, and whether the next token touches it.
    contraction: Option<(String, bool)>,
}

impl Reader {
    fn take(&mut self, line: &str) -> Result<()> {
        if line.trim().is_empty() {
            let sentence = std::mem::take(&mut self.sentence);
            self.sentences.extend(Some(sentence).filter(|sentence| !sentence.is_empty()));
            (self.touches, self.contraction) = (false, None);
            return Ok(());
        }
        if line.starts_with('#') {
            return Ok(());
        }
        let columns: Vec<_> = line.split('\t').collect();
        let &[id, text, lemma, _, tag, _, _, _, _, remarks] = &columns[..] else {
            bail!("CoNLL-U has 10 columns, and this line has {}; part them by tabs", columns.len());
        };
        let touches_next = remarks.split('|').any(|remark| remark == "SpaceAfter=No");
        if let Some((_, last)) = id.split_once('-') {
            self.contraction = Some((last.into(), touches_next));
            return Ok(());
        }
        // An elided word, which the text lacks.
        if id.contains('.') {
            return Ok(());
        }
        ensure!(!text.is_empty(), "the word is missing; put it in the second column");
        let Some(tag) = Tag::named(tag) else {
            bail!("`{}` is no Penn tag; put one such as NN in the fifth column", printable(tag));
        };
        self.sentence.push(Token {
            text: text.into(),
            lemma: lemma.into(),
            tag,
            spaced: !self.touches,
        });
        self.touches = match self.contraction.take_if(|(last, _)| last == id) {
            Some((_, touches_next)) => touches_next,
            None => touches_next || self.contraction.is_some(),
        };
        Ok(())
    }
}
