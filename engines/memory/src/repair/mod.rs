//! Repairs a near match: the example's translation, with the draft's words for what differs.

mod checks;
mod gaps;
mod names;
mod patches;
mod splicing;

pub use names::part_names;

use crate::aligned::Example;
use crate::sentence::Sentence;
use crate::text::is_content;
use crate::written::{Word, text_of};
use gaps::Difference;
use patches::Patch;
use weiyi_semantics::{Class, Similarity};
use weiyi_tokens::Language;

pub struct Repair {
    pub words: Vec<Word>,
    /// The share of the longer side's atoms that both have, once the gaps are wide enough.
    pub kept: f64,
    pub gaps: usize,
    pub doubts: usize,
    /// Each gap's old and new text in Chinese, where both have some.
    swaps: Vec<[(String, Option<Class>); 2]>,
}

/// Fails with the reason.
pub fn repair(
    sentence: &Sentence,
    example: Example,
    spaces_scripts: bool,
) -> Result<Repair, &'static str> {
    let difference = Difference::new(sentence, example);
    if difference.matched() == 0 {
        return Err("none of it can be kept");
    }
    let patches = difference.patches().ok_or("the new words have no place")?;
    let words = splicing::splice(&difference, &patches, example, spaces_scripts);
    if let Some(fault) = difference.fault(&patches, &text_of(&words)) {
        return Err(fault);
    }
    Ok(Repair {
        words,
        kept: difference.matched() as f64
            / sentence.atoms.len().max(difference.source.len()) as f64,
        gaps: patches.len(),
        doubts: patches.iter().map(|patch| patch.doubts).sum(),
        swaps: patches.iter().filter_map(|patch| swap(&difference, patch)).collect(),
    })
}

impl Repair {
    /// How unlike the words that were swapped are: from 0 to 1 for each gap. Words that are alike
    /// stand in like constructions, so the rest of the translation suits the new one too.
    pub fn unlikeness(&self, similarity: &Similarity) -> f64 {
        let likeness = |swap: &[(String, Option<Class>); 2]| {
            let [old, new] =
                swap.each_ref().map(|(text, class)| weiyi_semantics::Word { text, class: *class });
            similarity.of(old, new)
        };
        self.gaps as f64 - self.swaps.iter().map(likeness).sum::<f64>()
    }
}

/// The last content word on each side, which in Chinese is the head.
fn swap(difference: &Difference, patch: &Patch) -> Option<[(String, Option<Class>); 2]> {
    let (sentence, gap) = (difference.sentence, &patch.gap);
    if patch.is_copied {
        let texts = [difference.source.text_of(gap.old.clone()), sentence.text_of(gap.new.clone())];
        return Some(texts.map(|text| (text.into(), Some(Class::Person))));
    }
    let (chinese, old) = match sentence.source {
        Language::Chinese => (difference.source, gap.old.clone()),
        Language::English => (difference.target, patch.place.clone()),
    };
    let (own, text) = chinese.words(old).filter(|own| is_content(own.1)).last()?;
    let old = (
        text.into(),
        Some(chinese.places[own.start].class()).filter(|&class| class != Class::Other),
    );
    let new = match sentence.source {
        Language::Chinese => {
            let mut words = gap.new.clone().map(|atom| sentence.word_around(atom));
            let head = words.rfind(|own| is_content(sentence.text_of(own.clone())))?;
            (sentence.text_of(head.clone()), sentence.tag(head.start))
        }
        Language::English => {
            let mut words = patch.drafted.iter().map(|&at| &sentence.draft[at]);
            let own = words.rfind(|own| is_content(own.word.text()))?;
            let is_name = own.word.text().is_ascii()
                && own.atoms.clone().any(|atom| sentence.tag(atom).starts_with("NNP"));
            (own.word.text(), if is_name { "nr" } else { own.word.label() })
        }
    };
    Some([old, (new.0.into(), Some(Class::of_tag(new.1)).filter(|&class| class != Class::Other))])
}
