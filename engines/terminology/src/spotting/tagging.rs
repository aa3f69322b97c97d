//! Has the host cut lines into tagged words.

use super::Sentence;
use rayon::prelude::*;
use std::io::Write;
use std::ops::Range;
use tempfile::NamedTempFile;
use weiyi_engine::anyhow::Context;
use weiyi_engine::support::extension::{Parse, Segment};
use weiyi_engine::{Host, Result};
use weiyi_tokens::Language;

/// How many lines share the cost of a call to the host.
const LINES_PER_CALL: usize = 128;
const OLD_HOST: &str = "this host cannot tag words; upgrade Weiyi";

/// The stock pipeline would also parse and translate, and a user may have replaced it.
const ENGLISH_PIPELINE: &str = r#"
source = "en"
target = "zh"
splitter = { use = "sentences" }
analysis = [{ use = "english-words", options = { margin = 0.0 }, transfer = ["copy"] }]
"#;

/// The bytes and the tag of each word of a line.
type Tagged = Vec<(Range<usize>, String)>;

pub struct Tagger<'a> {
    host: &'a Host,
    english_pipeline: NamedTempFile,
}

impl<'a> Tagger<'a> {
    pub fn new(host: &'a Host) -> Result<Self> {
        let file = tempfile::Builder::new().suffix(".toml").tempfile();
        let file =
            file.and_then(|mut file| file.write_all(ENGLISH_PIPELINE.as_bytes()).map(|()| file));
        let cure = "cannot write a temporary file; set TMPDIR to a writable folder";
        Ok(Tagger { host, english_pipeline: file.context(cure)? })
    }

    /// Works on the current rayon pool.
    pub fn sentences(&self, language: Language, lines: Vec<String>) -> Result<Vec<Sentence>> {
        let tagged = self.tag(language, &lines)?;
        let sentence = |(text, words): (String, Tagged)| {
            let words = words.iter().map(|(bytes, tag)| (bytes.clone(), tag.as_str()));
            Sentence::compounded(language, text, words)
        };
        Ok(lines.into_par_iter().zip(tagged).map(sentence).collect())
    }

    /// The same for lines whose words stand apart by spaces. Each gets the tag of its last letter.
    pub fn of_words(&self, language: Language, lines: Vec<String>) -> Result<Vec<Sentence>> {
        let space = if language == Language::Chinese { "" } else { " " };
        let join = |line: &String| {
            let (mut text, mut words) = (String::new(), Vec::new());
            for word in line.split_whitespace() {
                let is_latin = |c: char| c.is_ascii_alphanumeric();
                let meets = text.ends_with(is_latin) && word.starts_with(is_latin);
                text.extend([if meets { " " } else { space }, word]);
                words.push(text.len() - word.len()..text.len());
            }
            (text, words)
        };
        let (texts, words): (Vec<_>, Vec<_>) = lines.iter().map(join).unzip();
        let tagged = self.tag(language, &texts)?;
        let sentence = |((text, words), tagged): ((String, Vec<Range<usize>>), Tagged)| {
            let tag = |end| tagged.iter().find(|own| own.0.end >= end).map_or("", |own| &own.1);
            Sentence::new(
                language,
                text,
                words.into_iter().map(|word| (word.clone(), tag(word.end))),
            )
        };
        Ok(texts.into_iter().zip(words).zip(tagged).map(sentence).collect())
    }

    fn tag(&self, language: Language, lines: &[String]) -> Result<Vec<Tagged>> {
        let call = |lines: &[String]| match language {
            Language::Chinese => self.tag_chinese(lines.to_vec()),
            Language::English => self.tag_english(lines.to_vec()),
        };
        let parts: Vec<_> = lines.par_chunks(LINES_PER_CALL).map(call).collect::<Result<_>>()?;
        Ok(parts.into_iter().flatten().collect())
    }

    fn tag_chinese(&self, lines: Vec<String>) -> Result<Vec<Tagged>> {
        let found = self.host.call::<Segment>(&Segment { lines })?.context(OLD_HOST)?.into_iter();
        Ok(found
            .map(|line| line.into_iter().map(|it| (it.0[0]..it.0[1], it.1)).collect())
            .collect())
    }

    fn tag_english(&self, lines: Vec<String>) -> Result<Vec<Tagged>> {
        let pipeline = self.english_pipeline.path().to_string_lossy().into();
        let request = Parse { pipeline, settings: Vec::new(), word_feature: String::new(), lines };
        let found = self.host.call::<Parse>(&request)?.context(OLD_HOST)?.into_iter();
        let nodes = found.map(|line| line.nodes.into_iter().filter(|node| node.2 == 0));
        Ok(nodes.map(|line| line.map(|node| (node.1[0]..node.1[1], node.0)).collect()).collect())
    }
}
