//! One line of a dictionary file.

use crate::features::{CLASSES, Features, is_among};
use weiyi_chinese::is_han;
use weiyi_support::suggestion;

const PARTS: &str = "n v a b d t s e nr ns nt nz r rz m q p f c cc aux vf u";
/// In characters.
const MAX_CELL: usize = 1000;

#[derive(Clone)]
pub struct Row {
    pub word: String,
    pub part: String,
    pub translations: Vec<String>,
    pub features: Features,
    pub cues: String,
}

impl Row {
    /// `None` for a comment, a header or a blank line.
    pub fn parse(line: &str) -> Result<Option<Self>, String> {
        let cells: Vec<_> = line.trim_end().split('\t').map(unquoted).collect();
        let (word, part, translations, written) = match cells[..] {
            [""] => return Ok(None),
            [comment, ..] if comment.starts_with('#') => return Ok(None),
            [_, part, ..] if ["pos", "part of speech", "词性"].contains(&&*part.to_lowercase()) =>
            {
                return Ok(None);
            }
            [word, part, translations] => (word, part, translations, ""),
            [word, part, translations, features] => (word, part, translations, features),
            _ => {
                return Err(format!(
                    "this has {} column{}; write a word, its part of speech, its translations and \
                     any features, apart by tabs",
                    cells.len(),
                    if cells.len() == 1 { "" } else { "s" }
                ));
            }
        };
        if cells.iter().any(|cell| cell.chars().count() > MAX_CELL) {
            return Err(format!("a cell is longer than {MAX_CELL} characters; shorten it"));
        }
        if cells.iter().any(|cell| {
            cell.contains(|c: char| c.is_control() || c == '\u{2028}' || c == '\u{2029}')
        }) {
            return Err("a cell holds a control character; remove it".into());
        }
        if crate::key(word).is_empty() || translations.split('|').any(|text| text.trim().is_empty())
        {
            return Err(
                "the word or a translation is empty; write `∅` to leave a word unsaid".into()
            );
        }
        let part = &part.to_lowercase();
        if !is_among(part, PARTS) {
            let cure = suggestion(part, PARTS.split(' '));
            return Err(format!("`{part}` is no part of speech; {cure}"));
        }

        let is_chinese = word.contains(is_han);
        let (mut features, mut cues) = (Features::default(), Vec::new());
        for feature in written.split_whitespace() {
            match feature.split_at_checked(1) {
                Some((side @ ("<" | ">" | "~"), words)) => {
                    check_classes(words)?;
                    cues.push(format!("{side}{}", crate::key(words)));
                }
                _ => features.read(feature, is_chinese)?,
            }
        }
        if !is_chinese && word.contains(char::is_uppercase) && !word.contains('{') {
            features.set("spelling", word);
        }
        let translations = translations.split('|').map(|text| {
            let verb = text.trim().strip_prefix("to ").filter(|_| part == "v");
            verb.unwrap_or(text.trim()).replace('∅', "")
        });
        Ok(Some(Row {
            word: word.split_whitespace().collect::<Vec<_>>().join(" "),
            part: part.into(),
            translations: translations.collect(),
            features,
            cues: cues.join(" "),
        }))
    }
}

fn check_classes(cues: &str) -> Result<(), String> {
    let mut classes = cues.split('|').filter_map(|cue| cue.strip_prefix('@'));
    match classes.find(|class| !is_among(class, CLASSES)) {
        Some(class) => {
            Err(format!("`{class}` is no class; {}", suggestion(class, CLASSES.split_whitespace())))
        }
        None if cues.split('|').any(str::is_empty) => Err("a cue is empty; name a word".into()),
        None => Ok(()),
    }
}

/// A cell without the quotes that a spreadsheet may put around it.
fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    let inner = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.filter(|inner| !inner.contains('"')).unwrap_or(cell)
}
