//! Carries the rules' translations from the recognizer to the transferrer, and writes them.

use super::filling::{SENSES, is_noun};
use super::{Kind, Part};
use crate::spotting::singular;
use weiyi_chinese::features::FORM;
use weiyi_engine::{Engine, Host, Result, TargetBuilder, Transfer, Transferrer, keys};
use weiyi_tokens::Language;

weiyi_engine::export! {
    /// Writes the translations that `term-rules` found, and declines any other node.
    ///
    /// Scores: `context`, `pair`, `slot` and `template`, 1 for a rule of that kind; `direct`, `inverse`,
    /// `lexical` and `inverse-lexical`, its log probabilities; `rare`, −1 over its count; `filler` and
    /// `boundary`, the log probabilities of what fills its slot and of the term's boundaries; `joined`, 1 for
    /// each source word after the first; `fragment`, −1 if the words are no noun phrase.
    transferrer "ruled-terms" => RuledTerms,
}

/// On a node: the cells of its offers, apart by tabs.
pub const OFFERS: &str = "ruled-terms";

const SCORES: &[&str] = &[
    "direct",
    "inverse",
    "lexical",
    "inverse-lexical",
    "rare",
    "filler",
    "boundary",
    "joined",
    "fragment",
    "context",
    "pair",
    "slot",
    "template",
];
/// How many of them are not those of the kinds.
const MEASURES: usize = SCORES.len() - Kind::ALL.len();

/// What a compound has of its head.
const HEAD_FEATURES: [&str; 3] = ["class", "count", "measure"];

pub struct Offer {
    pub kind: Kind,
    pub part: Part,
    pub text: String,
    /// In the order of [`SCORES`].
    pub scores: [f64; MEASURES],
}

impl Offer {
    pub fn encode(&self, offers: &mut String) {
        let text = self.text.replace(char::is_whitespace, " ");
        let scores = self.scores.map(|score| score.to_string()).join(" ");
        offers.extend(
            [self.kind.name(), self.part.name(), &text, &scores]
                .into_iter()
                .flat_map(|cell| [cell, "\t"]),
        );
    }
}

pub struct RuledTerms;

impl Engine for RuledTerms {
    type Options = ();
    const SCORES: &[&str] = SCORES;

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(RuledTerms)
    }
}

impl Transferrer for RuledTerms {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let cells: Vec<_> = work.node().feature(OFFERS).unwrap_or_default().split('\t').collect();
        let source =
            work.feature(keys::SOURCE_LANGUAGE).map_or(Language::Chinese, Language::of_code);
        for &[kind, part, text, scores] in cells.as_chunks().0 {
            let (Some(kind), Some(part)) = (Kind::named(kind), Part::named(part)) else { continue };
            let one = (part == Part::Plural).then(|| singular(text)).flatten();
            let text = one.as_deref().unwrap_or(text);
            let mut word = work.word(text);
            word.label(["n", "n", "nz", Part::Words.name()][part as usize]).score(kind.name(), 1.0);
            if part != Part::Words {
                borrow_grammar(work, text, &mut word);
            }
            match (part, source) {
                (Part::Plural, Language::English) => word.feature(FORM, "plural"),
                // The generators make it plural again, unless the sentence counts only one.
                (Part::Plural, _) => {
                    word.feature("count", if one.is_some() { "many" } else { "plural" })
                }
                _ => &mut word,
            };
            // Typography would give `f-string` a capital at the start of a sentence.
            let opens = |own: &&str| own.starts_with(char::is_lowercase) && text.starts_with(own);
            let inner = work.node().span().range().flat_map(|at| work.starting_at(at));
            inner
                .filter_map(|node| node.feature(keys::PROTECTED))
                .find(opens)
                .map(|own| word.feature(keys::PROTECTED, own));
            for (name, value) in SCORES.iter().zip(scores.split(' ')) {
                word.score(name, value.parse()?);
            }
            work.offer(&word)?;
        }
        Ok(())
    }
}

/// A dictionary that ends the text with the same word knows how that behaves.
fn borrow_grammar<'a, 's: 'a>(work: &Transfer<'s>, text: &str, word: &mut TargetBuilder<'a>) {
    let span = work.node().span().range();
    let heads = span.clone().flat_map(|start| work.spanning((start..span.end).into()));
    let heads = heads.filter(|node| node.children().len() == 0 && node.feature(OFFERS).is_none());
    let mut senses =
        heads.flat_map(|node| work.translations(node, SENSES)).filter(|sense| is_noun(*sense));
    let Some(same) = senses.clone().find(|sense| text.ends_with(sense.text())) else {
        // Another word for the same thing is at least of its class.
        senses.find_map(|sense| sense.feature("class")).map(|class| word.feature("class", class));
        return;
    };
    if same.text() == text {
        word.label(same.label());
    }
    for (key, value) in
        same.features().filter(|own| same.text() == text || HEAD_FEATURES.contains(&own.0))
    {
        word.feature(key, value);
    }
}
