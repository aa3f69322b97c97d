//! Writes the terms that `glossary` found.

use crate::english;
use crate::features::{KEYS, PARTS, TERM, TRADITIONAL};
use weiyi_corpus::is_chinese;
use weiyi_engine::{Engine, Host, Result, Target, Transfer, Transferrer, keys};

weiyi_engine::export! {
    /// Translates the nodes of `glossary` as the glossary says, and declines any other.
    ///
    /// It offers one uninflected word for each part of speech that the term may have, labelled `n`,
    /// `v`, `a`, `d` or `nz`, with the features `term`, and `frame`, `count` or `form` as they apply.
    /// Score: `part`, a cost for all but the likeliest.
    transferrer "terms" => Terms,
}

const OTHER_PART: f64 = -2.0;

/// The features that say what a function word does in a sentence.
const GRAMMAR: [&str; 5] = ["type", "coverb", "position", "class", "asks"];

pub struct Terms;

impl Engine for Terms {
    type Options = ();
    const SCORES: &[&str] = &["part"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Terms)
    }
}

impl Transferrer for Terms {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let node = work.node();
        let Some(parts) = node.feature(TERM).and(node.feature(PARTS)) else { return Ok(()) };
        let writes_english = work.feature(keys::SOURCE_LANGUAGE).is_none_or(is_chinese);
        let parts = parts.split(' ').filter_map(|label| KEYS.iter().find(|it| it.label == label));
        let usual = usual_translation(work);
        // 如果 stays a conjunction, whatever it is to be called.
        if let Some((usual, part)) = usual.filter(is_function_word).zip(parts.clone().next()) {
            let mut word = work.word(node.feature(part.text).unwrap_or(node.text()));
            for (key, value) in usual
                .features()
                .filter(|feature| GRAMMAR.contains(&feature.0))
                .chain(node.features())
            {
                if GRAMMAR.contains(&key) || [TERM, TRADITIONAL, keys::PROTECTED].contains(&key) {
                    word.feature(key, value);
                }
            }
            return work.offer(word.label(usual.label()).score("part", 0.0));
        }
        for (rank, part) in parts.enumerate() {
            let Some(text) = node.feature(part.text) else { continue };
            let is_english_noun = writes_english && part.label == "n";
            let borrowed = |key| usual.filter(|usual| usual.label() == part.label)?.feature(key);
            let features = [
                (TERM, Some("")),
                (TRADITIONAL, node.feature(TRADITIONAL)),
                (keys::PROTECTED, node.feature(keys::PROTECTED)),
                ("frame", (part.label == "v").then(|| borrowed("frame").unwrap_or("vt vi"))),
                ("kind", borrowed("kind")),
                ("class", borrowed("class")),
                ("count", is_english_noun.then(|| english::count(text)).flatten()),
                ("form", node.feature(part.form)),
            ];
            let mut word = work.word(text);
            for (key, value) in features {
                value.map(|value| word.feature(key, value));
            }
            work.offer(
                word.label(part.label).score("part", if rank == 0 { 0.0 } else { OTHER_PART }),
            )?;
        }
        Ok(())
    }
}

/// What the dictionary makes of the same word, which knows its grammar.
fn usual_translation<'s>(work: &Transfer<'s>) -> Option<Target<'s>> {
    let word = work.spanning(work.node().span()).find(|node| node.feature(TERM).is_none())?;
    work.translations(word, 1).next().filter(|_| word.children().len() == 0)
}

fn is_function_word(word: &Target) -> bool {
    ["c", "cc", "p", "f", "aux", "r", "rz"].contains(&word.label())
        || (word.label() == "d" && word.feature("type").is_some())
}
