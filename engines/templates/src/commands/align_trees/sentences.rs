//! Reads the pairs that are still to be parsed.

use crate::corpus::files::read_lines;
use std::ops::Range;
use std::path::Path;
use weiyi_corpus::Document;
use weiyi_engine::Result;
use weiyi_engine::anyhow::{Context, ensure};
use weiyi_engine::support::text::Encoding;

const SEPARATOR: &str = "|||";

pub struct Sentences {
    /// The Chinese of each comes first.
    pub pairs: Vec<[Sentence; 2]>,
    pub is_tokenised: bool,
}

#[derive(Default)]
pub struct Sentence {
    pub text: String,
    /// The bytes of each of the user's words, if the user has cut it.
    pub tokens: Vec<Range<usize>>,
}

impl Sentences {
    pub fn read(path: &Path, encoding: Option<&'static Encoding>) -> Result<Self> {
        let (name, lines) = read_lines(path, encoding)?;
        let first = lines.iter().map(|line| line.trim()).find(|line| !line.is_empty());
        let Some(first) = first.filter(|line| tokenised(line).is_none()) else {
            let read = |(line, number): (&String, usize)| {
                tokenised(line).with_context(|| {
                    format!("{name}:{number}: the line has no ` ||| `; put that between the Chinese and the English words")
                })
            };
            let pairs = lines.iter().zip(1..).map(read).collect::<Result<_>>()?;
            return Ok(Sentences { pairs, is_tokenised: true });
        };
        let is_tree = first.starts_with('(') && first.ends_with("))") && !first.contains('\t');
        ensure!(
            !is_tree && !name.contains(".conll"),
            "{name}: these are the trees of one language; name the Chinese file and then the English one"
        );
        let pairs = Document::from_reader(lines.join("\n").as_bytes(), name)?.pairs()?;
        let whole = |text| Sentence { text, tokens: Vec::new() };
        let pairs = pairs.into_iter().map(|pair| [pair.chinese, pair.english].map(whole));
        Ok(Sentences { pairs: pairs.collect(), is_tokenised: false })
    }
}

/// A blank line is a pair with no words.
fn tokenised(line: &str) -> Option<[Sentence; 2]> {
    let words: Vec<_> = line.split_whitespace().collect();
    let Some(middle) = words.iter().position(|&word| word == SEPARATOR) else {
        return words.is_empty().then(Default::default);
    };
    // The Chinese parser reads running text, in which only Latin words stand apart.
    let is_latin = |c: char| c.is_ascii_alphanumeric();
    let chinese = joined(&words[..middle], |text, word| {
        text.ends_with(is_latin) && word.starts_with(is_latin)
    });
    Some([chinese, joined(&words[middle + 1..], |text, _| !text.is_empty())])
}

fn joined(words: &[&str], needs_space: impl Fn(&str, &str) -> bool) -> Sentence {
    let Sentence { mut text, mut tokens } = Sentence::default();
    for word in words {
        text.extend(needs_space(&text, word).then_some(' '));
        tokens.push(text.len()..text.len() + word.len());
        text.push_str(word);
    }
    Sentence { text, tokens }
}
