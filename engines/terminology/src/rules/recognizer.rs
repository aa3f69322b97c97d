//! Matches the rules at the best term boundaries of a sentence.

use super::file::RuleFile;
use super::filling::{self, Filler};
use super::site::{Site, hash, sites};
use super::transferrer::{OFFERS, Offer};
use super::{Kind, Part, Rule, SLOT, TAGS};
use crate::spotting::{Recognisers, Sentence, Words, singular};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::OnceLock;
use weiyi_candidates::first_words;
use weiyi_candidates::reserved::digit_runs;
use weiyi_chinese::features::TERM;
use weiyi_chinese::fold;
use weiyi_engine::anyhow::{Context, ensure};
use weiyi_engine::{Engine, Host, Node, Recognition, Recognizer, Result, keys};
use weiyi_tokens::Language;

weiyi_engine::export! {
    /// Matches the rules of `weiyi terms extract` at the best term boundaries. Pair it with `ruled-terms`.
    ///
    /// Put it after the dictionaries and before the parser. It leaves a glossary's terms alone.
    /// Score: `probability`, what the first recognizer gave the same words.
    recognizer "term-rules" => TermRules,
}

weiyi_engine::options! {
    pub struct TermRuleOptions {
        /// Files from `weiyi terms extract --rules`. The last one's recognisers find the boundaries.
        files: Vec<PathBuf> = Vec::new(),
        /// How many readings of the term boundaries are tried, from 1 to 20.
        boundaries: usize = 3,
        /// The kinds of rule to use.
        kinds: Vec<String> = Kind::ALL.map(|kind| kind.name().into()).into(),
    }
}

const MAX_BOUNDARIES: usize = 20;
/// How many rules are tried for one source, and the share of it that each must have had.
const MAX_RIVALS: usize = 3;
const LEAST_SHARE: f32 = 0.1;

/// The places of the rules by their source, the likeliest first.
type Index = FxHashMap<u64, Vec<usize>>;

pub struct TermRules {
    rules: Vec<Rule>,
    recognisers: Recognisers,
    boundaries: usize,
    /// For each source language. Only a sentence tells which is needed.
    indexes: [OnceLock<Index>; 2],
}

impl Engine for TermRules {
    type Options = TermRuleOptions;
    const SCORES: &[&str] = &["probability"];

    fn new(
        TermRuleOptions { files, boundaries, kinds }: TermRuleOptions,
        _: &Host,
    ) -> Result<Self> {
        ensure!(
            (1..=MAX_BOUNDARIES).contains(&boundaries),
            "`boundaries` must be from 1 to {MAX_BOUNDARIES}"
        );
        let kind = |name: &String| {
            let cure = "choose among context, pair, slot and template";
            Kind::named(name).with_context(|| format!("`kinds` has `{name}`; {cure}"))
        };
        let kinds: Vec<_> = kinds.iter().map(kind).collect::<Result<_>>()?;
        let (mut rules, mut recognisers) = (Vec::new(), Recognisers::default());
        for path in files {
            let file = RuleFile::read(&path)?;
            rules.extend(file.rules.into_iter().filter(|rule| kinds.contains(&rule.kind)));
            recognisers = file.recognisers;
        }
        Ok(TermRules { rules, recognisers, boundaries, indexes: Default::default() })
    }
}

impl Recognizer for TermRules {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        if self.rules.is_empty() {
            return Ok(());
        }
        let source =
            work.feature(keys::SOURCE_LANGUAGE).map_or(Language::Chinese, Language::of_code);
        let index = self.indexes[source as usize].get_or_init(|| self.index(source as usize));
        let (first, words) = (work.sections()[0].bytes().start, first_words(work));
        let bytes = |word: &Node| {
            let start = work.sections()[word.span().range().start].bytes().start - first;
            start..start + word.text().len()
        };
        let tagged = words.iter().map(|word| (bytes(word), word.label()));
        let sentence = Sentence::compounded(source, work.text(work.span()).into(), tagged);
        let matcher = Matcher { rules: &self.rules, index, work, sentence: &sentence, first };

        let [is_reserved, is_protected] = [TERM, keys::PROTECTED].map(|feature| {
            let mut has = vec![false; work.sections().len()];
            let nodes = work.nodes().filter(|node| node.feature(feature).is_some());
            nodes.for_each(|node| has[node.span().range()].fill(true));
            has
        });
        let boundaries = self.recognisers.boundaries(&sentence);
        let mut offers = BTreeMap::<_, String>::new();
        for term in boundaries.best(self.boundaries) {
            let boundary = f64::from(boundaries.probability(&term).max(f32::MIN_POSITIVE).ln());
            for site in sites(&sentence, &term) {
                let span = matcher.sections(&site.outer);
                if !is_reserved[span.clone()].contains(&true) {
                    for offer in matcher.offers(&site, boundary) {
                        offer.encode(offers.entry((span.start, span.end)).or_default());
                    }
                }
            }
        }
        for ((start, end), offers) in offers {
            let from = words.partition_point(|word| word.span().range().start < start);
            let own = words[from..].iter().take_while(|word| word.span().range().end <= end);
            // Protected text costs its rivals nothing either.
            let own = own.filter(|word| !is_protected[word.span().range().start]);
            let mut node = work.node(start..end, "term");
            work.add(
                node.feature(OFFERS, &offers)
                    .score("probability", own.map(|word| word.total()).sum()),
            )?;
        }
        Ok(())
    }
}

impl TermRules {
    fn index(&self, source: usize) -> Index {
        let mut index = Index::default();
        let share = |at: usize| self.rules[at].probabilities[1 - source];
        for at in (0..self.rules.len()).filter(|&at| share(at) >= LEAST_SHARE) {
            index.entry(hash(&self.rules[at].sides[source])).or_default().push(at);
        }
        for rivals in index.values_mut() {
            rivals.sort_by(|&one, &other| share(other).total_cmp(&share(one)));
            rivals.truncate(MAX_RIVALS);
        }
        index
    }
}

struct Matcher<'a, 's> {
    rules: &'a [Rule],
    index: &'a Index,
    work: &'a Recognition<'s>,
    sentence: &'a Sentence,
    /// Where the sentence starts in its paragraph.
    first: usize,
}

impl Matcher<'_, '_> {
    fn target(&self) -> usize {
        1 - self.sentence.language as usize
    }

    fn sections(&self, words: &Words) -> Range<usize> {
        let bytes = self.sentence.bytes(words);
        let at = |byte| {
            self.work.sections().partition_point(|own| own.bytes().start < self.first + byte)
        };
        at(bytes.start)..at(bytes.end)
    }

    fn rules(&self, site: &Site) -> impl Iterator<Item = &Rule> + use<'_> {
        let found = self.index.get(&hash(&site.written(self.sentence)));
        found.into_iter().flatten().map(|&at| &self.rules[at])
    }

    fn offers(&self, site: &Site, boundary: f64) -> Vec<Offer> {
        let (target, written) = (self.target(), fold(self.sentence.written(&site.outer)));
        let offer = |rule: &Rule| {
            let mut text = untagged(&rule.sides[target]);
            let mut filled = 0.0;
            if !site.slot.is_empty() {
                let filler =
                    self.filler(&site.slot, rule.kind == Kind::Slot || text.ends_with(SLOT))?;
                (text, filled) = (text.replace(SLOT, &filler.text), filler.score);
            }
            let part = match (self.sentence.language, rule.part) {
                (Language::Chinese, part) | (_, part @ (Part::Name | Part::Words)) => part,
                _ if self.sentence.is_plural(&site.outer) => Part::Plural,
                _ => Part::Noun,
            };
            let [direct, inverse, lexical, inverse_lexical] = [
                rule.probabilities[target],
                rule.probabilities[1 - target],
                rule.lexical_weights[target],
                rule.lexical_weights[1 - target],
            ]
            .map(|probability| f64::from(probability).ln());
            let rare = -1.0 / f64::from(rule.count);
            let joined = (site.outer.len() - 1) as f64;
            let fragment = if part == Part::Words { -1.0 } else { 0.0 };
            let scores = [
                direct,
                inverse,
                lexical,
                inverse_lexical,
                rare,
                filled,
                boundary,
                joined,
                fragment,
            ];
            let keeps_digits = digit_runs(&written).eq(digit_runs(&fold(&text)));
            keeps_digits.then_some(Offer { kind: rule.kind, part, text, scores })
        };
        self.rules(site).filter_map(offer).collect()
    }

    /// By a term pair, or else by the other engines.
    fn filler(&self, slot: &Words, is_head: bool) -> Option<Filler> {
        let site = Site { kind: Kind::Pair, outer: slot.clone(), term: slot.clone(), slot: 0..0 };
        let target = self.target();
        let paired = self.rules(&site).next().map(|pair| {
            let text = untagged(&pair.sides[target]);
            let text =
                (pair.part == Part::Plural).then(|| singular(&text)).flatten().unwrap_or(text);
            Filler { text, score: pair.probabilities[target].ln().into() }
        });
        // A pair has one form, and a dictionary may have another for a word that modifies.
        if paired.is_some() && (is_head || slot.len() > 1 || target == 0) {
            return paired;
        }
        let other = filling::translate(self.work, self.sections(slot), is_head, ["", " "][target]);
        paired.into_iter().chain(other).max_by(|one, other| one.score.total_cmp(&other.score))
    }
}

fn untagged(side: &str) -> String {
    side.replace(TAGS[0], "").replace(TAGS[1], "")
}
