//! What the other engines have for runs of units: their nodes' translations, and pieces of the draft.

use super::draft::Draft;
use super::units::Units;
use std::ops::Range;
use weiyi_candidates::{is_filler, spaced};
use weiyi_engine::{Chart, Node, Target};
use weiyi_tokens::Language;
use weiyi_tokens::fidelity::is_faithful;

/// The most units in a phrase that rules built.
const MAX_BUILT_UNITS: usize = 6;
/// How many translations of another engine's word are tried.
const SENSES: usize = 3;
/// How many of the phrases that rules built over one run are.
const ANALYSES: usize = 2;

/// A generator gives a lone verb phrase one of these for its subject, which the sentence has elsewhere.
const SUBJECTS: [&str; 7] = ["I", "we", "you", "he", "she", "it", "they"];

/// Some leaves of one of a node's translations.
pub struct Offer<'s> {
    pub units: Range<usize>,
    pub node: Node<'s>,
    pub rank: usize,
    pub leaves: Range<usize>,
    pub words: Vec<Target<'s>>,
    /// The candidate's own score, which a piece of the draft lacks.
    pub total: Option<f32>,
}

/// All within a stretch, by their units.
pub fn within<'s>(
    chart: &Chart<'s>,
    units: &Units<'s>,
    draft: &Draft<'s>,
    stretch: Range<usize>,
    target: Language,
) -> Vec<Offer<'s>> {
    let mut offers = Vec::new();
    for start in stretch.clone() {
        let (mut last_end, mut analyses) = (0, 0);
        for node in chart.starting_at(units.all[start].sections.start) {
            let own = units.touched_by(node.span());
            let fits = own.end <= stretch.end && units.span(own.clone()) == node.span();
            let only_wraps =
                node.children().next().is_some_and(|child| child.span() == node.span());
            if !fits || only_wraps || draft.node.is_some_and(|whole| whole.id() == node.id()) {
                continue;
            }
            let is_built = node.children().len() > 0;
            analyses = usize::from(is_built) + if own.end == last_end { analyses } else { 0 };
            last_end = own.end;
            if !is_built || (own.len() <= MAX_BUILT_UNITS && analyses <= ANALYSES) {
                offers.extend(of_node(chart, units, node, if is_built { 1 } else { SENSES }));
            }
        }
    }
    offers.extend(of_draft(units, draft, stretch, target));
    offers.extend(offers.iter().filter_map(Offer::without_fillers).collect::<Vec<_>>());
    offers.sort_by_key(|offer| (offer.units.start, offer.units.end));
    offers
}

/// Those of a node's best few translations that are sound.
pub fn of_node<'s>(
    chart: &Chart<'s>,
    units: &Units<'s>,
    node: Node<'s>,
    limit: usize,
) -> impl Iterator<Item = Offer<'s>> {
    let offer = move |(rank, translation): (usize, Target<'s>)| {
        let (words, total) = (translation.words(), Some(translation.total() as f32));
        Offer {
            units: units.touched_by(node.span()),
            node,
            rank,
            leaves: 0..words.len(),
            words,
            total,
        }
    };
    chart.translations(node, limit).enumerate().map(offer).filter(|offer| offer.is_sound(units))
}

fn of_draft<'s>(
    units: &Units<'s>,
    draft: &Draft<'s>,
    stretch: Range<usize>,
    target: Language,
) -> Vec<Offer<'s>> {
    let Some(node) = draft.node else { return Vec::new() };
    let offers = draft.pieces(stretch).into_iter().map(|piece| {
        let words = draft.leaves[piece.leaves.clone()].to_vec();
        Offer { units: piece.units, node, rank: 0, leaves: piece.leaves, words, total: None }
    });
    // A generator may have moved a negation or a mark out of a piece.
    let is_whole = |offer: &Offer| {
        let source: Vec<_> = offer.units.clone().map(|unit| units.key(unit..unit + 1)).collect();
        is_faithful(target.sides([&source.join(" "), &spaced(&offer.words)]))
    };
    offers.filter(is_whole).collect()
}

impl Offer<'_> {
    /// Whether it says something, adds no subject, and keeps all that is reserved within it. The host has seen to
    /// protected text.
    fn is_sound(&self, units: &Units) -> bool {
        let mut reserved =
            units.all[self.units.clone()].iter().filter_map(|unit| unit.reserved.as_ref());
        let is_made_up =
            |word: &Target| word.source().is_none() && SUBJECTS.contains(&word.original().text());
        self.words.iter().any(|word| !word.text().is_empty())
            && !self.words.iter().any(is_made_up)
            && reserved.all(|own| {
                own.is_protected()
                    || own.node.is_some_and(|part| is_built_on(self.node, part))
                    || own.is_kept_in(&spaced(&self.words))
            })
    }

    /// The same less the fillers at its ends, if it has any.
    fn without_fillers(&self) -> Option<Self> {
        let is_kept = |word: &Target| !word.text().is_empty() && !is_filler(*word);
        let kept = self.words.iter().position(is_kept)?..self.words.iter().rposition(is_kept)? + 1;
        let mut cut = self.words[..kept.start].iter().chain(&self.words[kept.end..]);
        cut.any(|word| is_filler(*word)).then(|| Offer {
            units: self.units.clone(),
            leaves: self.leaves.start + kept.start..self.leaves.start + kept.end,
            words: self.words[kept].to_vec(),
            ..*self
        })
    }
}

fn is_built_on(node: Node, part: Node) -> bool {
    node.id() == part.id()
        || node
            .children()
            .any(|child| child.span().contains(part.span()) && is_built_on(child, part))
}
