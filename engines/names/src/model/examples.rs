//! Reads the names that a model is trained or scored on.

use super::features::LONGEST_NAME;
use std::path::Path;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use weiyi_chinese::{fold, is_han};
use weiyi_corpus::Document;
use weiyi_engine::Result;
use weiyi_engine::anyhow::{bail, ensure};

/// Letters that Unicode does not take apart into a plain one and a mark.
const PLAIN: [(char, &str); 9] = [
    ('ß', "ss"),
    ('æ', "ae"),
    ('œ', "oe"),
    ('þ', "th"),
    ('ø', "o"),
    ('ł', "l"),
    ('đ', "d"),
    ('ð', "d"),
    ('ı', "i"),
];

pub struct Example {
    /// Folded.
    pub chinese: String,
    /// See [`plain_letters`].
    pub latin: String,
    /// How often the pair was seen.
    pub count: u32,
}

impl Example {
    /// Whether it is one word in each script.
    pub fn is_usable(&self) -> bool {
        (1..=LONGEST_NAME).contains(&self.chinese.chars().count())
            && self.chinese.chars().all(is_han)
            && (1..=4 * LONGEST_NAME).contains(&self.latin.len())
            && self.latin.bytes().all(|letter| letter.is_ascii_lowercase())
    }
}

/// A name in lower case, without accents, apostrophes or full stops.
pub fn plain_letters(name: &str) -> String {
    let mut plain = String::new();
    for letter in name.to_lowercase().nfd().filter(|&c| !is_combining_mark(c)) {
        match PLAIN.iter().find(|known| known.0 == letter) {
            Some((_, letters)) => plain.push_str(letters),
            None => plain.extend(Some(letter).filter(|&c| !"'’.".contains(c))),
        }
    }
    plain
}

/// Reads lines of a Latin and a Chinese spelling, in either order, and perhaps a count.
pub fn read_examples(path: &Path) -> Result<Vec<Example>> {
    let file = Document::read(path)?;
    let mut examples = Vec::new();
    for (line, number) in file.lines.iter().zip(1..) {
        if line.trim().is_empty() || line.starts_with('#') {
            continue;
        }
        let place = || format!("{}:{number}", file.name);
        let (first, second, count) = match line.split('\t').map(str::trim).collect::<Vec<_>>()[..] {
            [first, second] => (first, second, "1"),
            [first, second, count] => (first, second, count),
            _ => bail!("{}: it needs two or three columns; write `Smith<TAB>史密斯`", place()),
        };
        let Ok(count @ 1..) = count.parse() else {
            bail!("{}: the third column is no count; write a number from 1, or nothing", place());
        };
        let (chinese, latin) =
            if first.contains(is_han) { (first, second) } else { (second, first) };
        let chinese = fold(chinese).split_whitespace().collect();
        examples.push(Example { chinese, latin: plain_letters(latin), count });
    }
    ensure!(
        examples.iter().any(Example::is_usable),
        "{}: it has no names; give one word in each script on a line, as in `Smith<TAB>史密斯`",
        file.name
    );
    Ok(examples)
}
