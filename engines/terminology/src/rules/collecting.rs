//! Cuts the rules out of aligned pairs, and scores them as Moses does (formulas 4.19 and 4.20).

use super::site::{Site, hash, sites};
use super::{Kind, Part, Rule};
use crate::extraction::{TermPair, WordTable, ends};
use crate::spotting::shape::{self, Places};
use crate::spotting::{Sentence, Words};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use weiyi_alignment::Alignments;
use weiyi_tokens::fidelity::is_faithful;

/// How many pairs the threads share at a time.
const BATCH: usize = 2048;
/// How often a rule of each [`Kind`] must occur.
const LEAST_COUNTS: [u32; 4] = [2, 1, 2, 2];
/// The lexical probability of a word without a link.
const UNLINKED: f32 = 0.1;
const LEAST_PROBABILITY: f32 = 1e-4;

/// How the tags of a noun phrase's words start, in either language.
const NOMINAL_TAGS: [&str; 9] = ["n", "vn", "a", "b", "ude1", "NN", "JJ", "IN", "DT"];

/// What a rule's occurrences have shown.
#[derive(Default)]
struct Seen {
    spellings: BTreeMap<(Kind, [String; 2], Part), u32>,
    lexical_weights: [f32; 2],
}

/// What one pair holds.
#[derive(Default)]
struct Cuts {
    /// Every site on each side, whether or not it gave a rule.
    sites: [Vec<u64>; 2],
    rules: Vec<([u64; 2], Rule)>,
}

/// By kind, and then the commonest first.
pub fn collect(
    pairs: &[[Sentence; 2]],
    terms: &[Vec<TermPair>],
    alignments: &Alignments,
    table: &WordTable,
) -> Vec<Rule> {
    let mut totals = <[FxHashMap<u64, u32>; 2]>::default();
    let mut all = FxHashMap::<[u64; 2], Seen>::default();
    for first in (0..pairs.len()).step_by(BATCH) {
        let cut = |at: usize| {
            let links = alignments.links(at).iter().copied().map(ends).collect();
            Aligned { pair: &pairs[at], links, table }.cut(&terms[at])
        };
        let batch = (first..pairs.len().min(first + BATCH)).into_par_iter();
        for Cuts { sites, rules } in batch.map(cut).collect::<Vec<_>>() {
            for (totals, sites) in totals.iter_mut().zip(sites) {
                sites.into_iter().for_each(|site| *totals.entry(site).or_default() += 1);
            }
            for (hashes, rule) in rules {
                let seen = all.entry(hashes).or_default();
                *seen.spellings.entry((rule.kind, rule.sides, rule.part)).or_default() += 1;
                seen.lexical_weights =
                    [0, 1].map(|side| seen.lexical_weights[side].max(rule.lexical_weights[side]));
            }
        }
    }
    let rule = |(hashes, Seen { spellings, lexical_weights }): ([u64; 2], Seen)| {
        let count: u32 = spellings.values().sum();
        let (kind, sides, part) = spellings.into_iter().max_by_key(|spelling| spelling.1)?.0;
        let probability = |given: usize| count as f32 / totals[given][&hashes[given]] as f32;
        let probabilities = [1, 0].map(|given| probability(given).clamp(LEAST_PROBABILITY, 1.0));
        (count >= LEAST_COUNTS[kind as usize]).then_some(Rule {
            kind,
            sides,
            part,
            probabilities,
            lexical_weights,
            count,
        })
    };
    let mut rules: Vec<_> = all.into_iter().filter_map(rule).collect();
    rules.sort_by(|a, b| (a.kind, b.count, &a.sides).cmp(&(b.kind, a.count, &b.sides)));
    rules
}

struct Aligned<'a> {
    pair: &'a [Sentence; 2],
    links: Vec<[usize; 2]>,
    table: &'a WordTable,
}

impl Aligned<'_> {
    fn cut(&self, terms: &[TermPair]) -> Cuts {
        let (mut cuts, places) = (Cuts::default(), self.pair.each_ref().map(shape::places));
        for term in terms {
            let [chinese, english] = [0, 1].map(|side| {
                let sites = sites(&self.pair[side], &term.words[side]).into_iter().map(|site| {
                    let written = site.written(&self.pair[side]);
                    (hash(&written), site, written)
                });
                sites.collect::<Vec<_>>()
            });
            cuts.sites[0].extend(chinese.iter().map(|site| site.0));
            cuts.sites[1].extend(english.iter().map(|site| site.0));
            for (one, other) in
                chinese.iter().flat_map(|one| english.iter().map(move |it| (one, it)))
            {
                let sites = [&one.1, &other.1];
                if one.1.kind != other.1.kind || !self.is_rule(sites) {
                    continue;
                }
                let rule = Rule {
                    kind: one.1.kind,
                    sides: [one.2.clone(), other.2.clone()],
                    part: self.part(sites, &places),
                    probabilities: [1.0; 2],
                    lexical_weights: [0, 1].map(|side| self.lexical_weight(side, sites[side])),
                    count: 1,
                };
                cuts.rules.push(([one.0, other.0], rule));
            }
        }
        cuts
    }

    /// Whether two sites of one kind translate each other.
    fn is_rule(&self, sites: [&Site; 2]) -> bool {
        let is_closed = |runs: [&Words; 2]| {
            self.links.iter().all(|link| runs[0].contains(&link[0]) == runs[1].contains(&link[1]))
        };
        let is_linked = |side: usize, at: usize| self.links.iter().any(|link| link[side] == at);
        let is_tight = |side: usize| {
            let Site { kind, outer, term, slot } = sites[side];
            let edges = if *kind == Kind::Template {
                [slot.start, slot.end - 1]
            } else {
                [outer.start, outer.end - 1]
            };
            // The 中 of 在…中 seldom has a link.
            let is_exempt = |at: usize| {
                *kind != Kind::Template
                    && (term.contains(&at) || &*self.pair[side].words[at].tag == "f")
            };
            edges.into_iter().all(|at| is_exempt(at) || is_linked(side, at))
                && sites[side].fixed_words().any(|at| is_linked(side, at))
        };
        let spaced = |side: usize| {
            let outer = &sites[side].outer;
            Vec::from_iter(self.pair[side].texts().take(outer.end).skip(outer.start)).join(" ")
        };
        sites[0].kind == Kind::Pair
            || is_closed(sites.map(|site| &site.outer))
                && is_closed(sites.map(|site| &site.slot))
                && (0..2).all(is_tight)
                && is_faithful([&spaced(0), &spaced(1)])
    }

    fn part(&self, sites: [&Site; 2], places: &[Vec<Places>; 2]) -> Part {
        let is_nominal = |side: usize| {
            let Site { outer, term, .. } = sites[side];
            let mut context = outer.clone().filter(|at| !term.contains(at));
            places[side][outer.start].first
                && places[side][outer.end - 1].last
                && context.all(|at| {
                    NOMINAL_TAGS.iter().any(|tag| self.pair[side].words[at].tag.starts_with(tag))
                })
        };
        let (english, site) = (&self.pair[1], sites[1]);
        let head = english.head(&site.outer);
        match &*english.words[head].tag {
            _ if !is_nominal(0) || !is_nominal(1) => Part::Words,
            _ if site.slot.contains(&head) => Part::Noun,
            "NNS" => Part::Plural,
            "NNP" | "NNPS" => Part::Name,
            _ => Part::Noun,
        }
    }

    /// Of one side's words, given those that they are linked to.
    fn lexical_weight(&self, side: usize, site: &Site) -> f32 {
        let of_word = |at: usize| {
            let links = self.links.iter().filter(|link| link[side] == at);
            let sum: f32 =
                links.clone().map(|&link| self.table.probabilities(self.pair, link)[side]).sum();
            if sum > 0.0 { sum / links.count() as f32 } else { UNLINKED }
        };
        site.fixed_words().map(of_word).product::<f32>().max(LEAST_PROBABILITY)
    }
}
