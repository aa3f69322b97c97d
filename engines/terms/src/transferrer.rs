//! Writes the terms that `glossary` found.

use crate::features::{KEYS, PARTS, TERM, TRADITIONAL};
use crate::{context, english};
use weiyi_candidates::{PREFERRED, RIVALS, WORDS, score_named};
use weiyi_corpus::is_chinese;
use weiyi_engine::{Engine, Host, Result, Target, TargetBuilder, Transfer, Transferrer, keys};

weiyi_engine::export! {
    /// Translates the nodes of `glossary` as the glossary says, and declines any other.
    ///
    /// It offers one uninflected word for each part of speech that the term may have, labelled `n`,
    /// `v`, `a`, `d` or `nz`, with the features `term`, and `frame`, `count` or `form` as they apply.
    /// Scores: `part`, a cost for all but the likeliest. For a preferred term also `rivals`, what the
    /// dictionaries' words gain over the lexer's; `agreed`, if they say the same; `covered`, the loss of
    /// its bonus within a longer word.
    transferrer "terms" => Terms,
}

const OTHER_PART: f64 = -2.0;
/// Of several preferred translations, this puts the dictionary's first.
const AGREED: f64 = 2.0;
/// What a preferred term keeps of its bonus within a longer word: less than that word gains.
const COVERED_SHARE: f64 = 0.03;
/// How many of a dictionary's senses are compared with a term.
const SENSES: usize = 4;

/// The features that say what a function word does in a sentence.
const GRAMMAR: [&str; 5] = ["type", "coverb", "position", "class", "asks"];

pub struct Terms;

impl Engine for Terms {
    type Options = ();
    const SCORES: &[&str] = &["part", RIVALS, "agreed", "covered"];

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
        let senses = dictionary_senses(work);
        let (usual, scores) = (senses.first().copied(), context_scores(work));
        let offer = |word: &mut TargetBuilder| {
            scores.iter().for_each(|&(name, value)| _ = word.score(name, value));
            work.offer(word)
        };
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
            return offer(word.label(usual.label()).score("part", 0.0));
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
                ("measure", borrowed("measure")),
                ("count", is_english_noun.then(|| english::count(text)).flatten()),
                ("form", node.feature(part.form)),
            ];
            let mut word = work.word(text);
            // The dictionary knows more of a word's grammar than its spelling tells.
            let same =
                senses.iter().find(|sense| sense.text() == text && sense.label() == part.label);
            let known = |key| same.and_then(|sense| sense.feature(key));
            for (key, value) in same.iter().flat_map(|sense| sense.features()) {
                if features.iter().all(|own| own.0 != key) {
                    word.feature(key, value);
                }
            }
            for (key, value) in features {
                known(key)
                    .filter(|_| key != "form")
                    .or(value)
                    .map(|value| word.feature(key, value));
            }
            if same.is_some()
                && scores.iter().all(|own| own.0 != "covered")
                && node.feature(PREFERRED).is_some()
            {
                word.score("agreed", AGREED);
            }
            offer(word.label(part.label).score("part", if rank == 0 { 0.0 } else { OTHER_PART }))?;
        }
        Ok(())
    }
}

/// None for a locked term, which no context can beat.
fn context_scores(work: &Transfer) -> Vec<(&'static str, f64)> {
    let node = work.node();
    if node.feature(PREFERRED).is_none() {
        return Vec::new();
    }
    let words = score_named(node.scores(), WORDS);
    let mut scores =
        vec![(RIVALS, (context::best_path(work, node.span().range()) - words).max(0.0))];
    let bonus = node.total() - words;
    if bonus > 0.0 && context::is_covered(work, node.span()) {
        scores.push(("covered", bonus * (COVERED_SHARE - 1.0)));
    }
    scores
}

/// What the dictionaries make of the same text, as they know its grammar.
fn dictionary_senses<'s>(work: &Transfer<'s>) -> Vec<Target<'s>> {
    let words = work
        .spanning(work.node().span())
        .filter(|node| node.feature(TERM).is_none() && node.children().len() == 0);
    words.flat_map(|word| work.translations(word, SENSES)).collect()
}

fn is_function_word(word: &Target) -> bool {
    ["c", "cc", "p", "f", "aux", "r", "rz"].contains(&word.label())
        || (word.label() == "d" && word.feature("type").is_some())
}
