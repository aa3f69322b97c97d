//! What may translate each run of units, with its scores: the table's entries, and other engines' offers.

use super::Decoder;
use super::draft::Draft;
use super::offers::{self, Offer};
use super::scores::{OF_ENTRY, Score, Scores, Weights};
use super::units::Units;
use crate::table::{Entry, Group, MAX_KEY_BYTES, Reordering};
use std::ops::Range;
use weiyi_candidates::reserved::digit_runs;
use weiyi_candidates::{bonus_of, spaced};
use weiyi_engine::{Node, Recognition, Result};
use weiyi_fluency::{self as fluency, Token};
use weiyi_tokens::Key;
use weiyi_tokens::fidelity::is_faithful;

/// The most units in a phrase of the table.
const MAX_PHRASE_UNITS: usize = 10;
/// A word's translation is settled if its best has this probability.
const SETTLED_SHARE: f32 = 0.4;
/// A word may go unsaid if it did that often in training; or less often, if the draft agrees.
const UNSAID_SHARES: [f32; 2] = [0.5, 0.25];
/// No candidate counts as worse than this for each unit, so that one score cannot swamp the rest.
const LEAST_SUPPORT: f32 = -12.0;
/// Brings a glossary's bonus to the scale of the other scores, so that a weight of 1 suits it.
const TERM_SCALE: f32 = 1.0;
/// More than any choice leads its rivals by.
const DISCOURAGEMENT: f32 = 100.0;
/// The label of a node for text that nothing covers.
const UNKNOWN: &str = "x";

#[derive(Clone)]
pub enum Origin<'a, 's> {
    Table(Group<'a>, Entry<'a>),
    /// Some leaves of one of a node's translations, by its rank.
    Candidate(Node<'s>, usize, Range<usize>),
    /// The source text itself.
    Copy,
}

pub struct Choice<'a, 's> {
    /// Counted from the stretch's start.
    pub units: Range<usize>,
    pub origin: Origin<'a, 's>,
    /// Those that no neighbour affects.
    pub scores: Scores,
    /// Their weighted sum.
    pub fixed: f32,
    /// The same, with what the language model says of its words alone.
    pub estimate: f32,
    pub reordering: Reordering,
    pub ids: Range<usize>,
    /// In [`Choices::texts`], as a key.
    text: Range<usize>,
}

pub struct Choices<'a, 's> {
    /// By units, and then the best first.
    pub all: Vec<Choice<'a, 's>>,
    pub stretch: Range<usize>,
    /// Each choice's tokens in the language model.
    pub ids: Vec<Token>,
    texts: String,
}

struct Collector<'a, 'w, 's> {
    decoder: &'a Decoder,
    work: &'w Recognition<'s>,
    units: &'w Units<'s>,
    draft: &'w Draft<'s>,
    weights: &'w mut Weights<'s>,
    choices: Choices<'a, 's>,
    /// The words of the choice at hand, apart by spaces.
    spaced: String,
    /// The draft's tokens for the units at hand.
    drafted: Vec<Token>,
}

impl<'a, 's> Choices<'a, 's> {
    /// Some choices that follow one another cover the whole stretch.
    pub fn new(
        decoder: &'a Decoder,
        work: &Recognition<'s>,
        units: &Units<'s>,
        draft: &Draft<'s>,
        stretch: Range<usize>,
        weights: &mut Weights<'s>,
    ) -> Result<Self> {
        let (all, ids, texts, spaced, drafted) = Default::default();
        let choices = Choices { all, stretch: stretch.clone(), ids, texts };
        let mut collector =
            Collector { decoder, work, units, draft, weights, choices, spaced, drafted };
        let offers = offers::within(work, units, draft, stretch.clone(), decoder.table.target());
        let mut offers = &offers[..];
        for start in stretch.clone() {
            for end in start + 1..=stretch.end {
                let count = offers.iter().take_while(|offer| offer.units == (start..end)).count();
                let own = offers.split_off(..count).unwrap_or_default();
                if end - start <= MAX_PHRASE_UNITS || count > 0 {
                    collector.collect(start..end, own);
                }
            }
        }
        collector.fill_gaps()?;
        Ok(collector.choices)
    }

    pub fn text(&self, choice: &Choice) -> &str {
        &self.texts[choice.text.clone()]
    }

    /// The first neighbours among `taken` that spell something forbidden together.
    pub fn offenders<'t>(&self, taken: &'t [usize], units: &Units) -> Option<&'t [usize]> {
        let (mut text, mut ends) = (String::new(), Vec::new());
        for &at in taken {
            text.extend([self.text(&self.all[at]), " "]);
            ends.push(text.len());
        }
        let span = |&at: &usize| {
            let own = &self.all[at].units;
            units.span(self.stretch.start + own.start..self.stretch.start + own.end)
        };
        units.wishes.forbidden.iter().find_map(|wish| {
            let holder = |byte| ends.partition_point(|&end| end <= byte);
            let mut runs = wish
                .forms
                .find(&text)
                .map(|found| &taken[holder(found.start)..=holder(found.end - 1)]);
            runs.find(|run| run.len() > 1 && run.iter().any(|at| wish.touches(span(at))))
        })
    }

    /// Puts a choice behind all its rivals. It stays, as there may be no other way through.
    pub fn discourage(&mut self, at: usize) {
        self.all[at].fixed -= DISCOURAGEMENT;
        self.all[at].estimate -= DISCOURAGEMENT;
        let rivals =
            self.all[at..].iter().take_while(|own| own.units == self.all[at].units).count();
        self.all[at..at + rivals].sort_by(|a, b| b.estimate.total_cmp(&a.estimate));
    }
}

impl<'a, 's> Collector<'a, '_, 's> {
    /// Adds the best choices for some units.
    fn collect(&mut self, units: Range<usize>, offers: &[Offer<'s>]) {
        let key = Some(self.units.key(units.clone())).filter(|key| key.len() <= MAX_KEY_BYTES);
        let group = key.and_then(|key| self.decoder.table.get(key));
        if group.is_none() && offers.is_empty() {
            return;
        }
        self.draft.ids_of(units.clone(), &mut self.drafted);
        let (first, limit) = (self.choices.all.len(), self.decoder.options.choices);
        if let Some(group) = group {
            // The language model and the weights may prefer some that the table ranks lower.
            group
                .entries()
                .take(limit.saturating_add(limit / 2))
                .for_each(|entry| self.add_entry(units.clone(), group, entry));
        }
        let learned = first..self.choices.all.len();
        offers.iter().for_each(|offer| self.add_offer(offer, group, learned.clone()));

        self.weigh(first);
        let Choices { all, texts, .. } = &mut self.choices;
        all[first..].sort_by(|a, b| b.estimate.total_cmp(&a.estimate));
        let mut kept = first;
        for at in first..all.len() {
            let text = &texts[all[at].text.clone()];
            if kept - first < limit
                && all[first..kept].iter().all(|other| texts[other.text.clone()] != *text)
            {
                all.swap(kept, at);
                kept += 1;
            }
        }
        all.truncate(kept);
    }

    /// Totals the choices from `first` on, once their scores are all known.
    fn weigh(&mut self, first: usize) {
        for choice in &mut self.choices.all[first..] {
            choice.fixed = self.weights.total(&choice.scores);
            choice.estimate += choice.fixed;
        }
    }

    fn add_entry(&mut self, units: Range<usize>, group: Group<'a>, entry: Entry<'a>) {
        self.spaced = self.decoder.table.text(entry);
        let mut scores = Scores::default();
        OF_ENTRY.into_iter().zip(entry.scores()).for_each(|(score, value)| scores[score] = value);
        if self.spaced.is_empty() {
            let least = UNSAID_SHARES[usize::from(self.draft.leaves_unsaid(units.start))];
            if scores[Score::Direct].exp() < least {
                return;
            }
            scores[Score::Unsaid] = -1.0;
        } else if let [_, count @ 1..=u16::MAX] = entry.counts() {
            scores[Score::Rare] = -1.0 / f32::from(count);
        }
        if self.entry_is_sound(units.clone(), group) {
            self.push(units, Origin::Table(group, entry), scores, entry.reordering());
        }
    }

    /// Whether the entry at hand keeps each value, invents none, and has nothing forbidden.
    fn entry_is_sound(&self, units: Range<usize>, group: Group) -> bool {
        let mut reserved =
            self.units.all[units.clone()].iter().filter_map(|unit| unit.reserved.as_ref());
        digit_runs(&self.spaced).all(|digits| reserved.clone().any(|own| own.explains(digits)))
            && reserved.all(|own| own.is_kept_in(&self.spaced))
            && !self.units.wishes.forbid(self.units.span(units), &self.spaced)
            && is_faithful(self.decoder.table.target().sides([group.source(), &self.spaced]))
    }

    /// `learned` are the table's choices for the same units.
    fn add_offer(&mut self, offer: &Offer<'s>, group: Option<Group>, learned: Range<usize>) {
        self.spaced = spaced(&offer.words);
        let (mut scores, length) = (Scores::default(), offer.units.len() as f32);
        for word in offer.words.iter().filter(|word| !word.text().is_empty()) {
            scores.add_for_engine(self.weights.engine(word.original().engine()), -1.0);
        }
        match offer.total {
            Some(total) => {
                let base: f32 =
                    self.units.all[offer.units.clone()].iter().map(|unit| unit.base).sum();
                scores[Score::Support] =
                    (total - base).clamp(LEAST_SUPPORT * length, f32::from(u16::MAX));
            }
            None => scores[Score::Draft] = length,
        }

        // What the corpus says of these words counts as for a learned phrase. The words that a generator
        // added may be missing there.
        let translated: Vec<_> =
            offer.words.iter().copied().filter(|word| word.source().is_some()).collect();
        let Choices { all, texts, .. } = &mut self.choices;
        let find = |words: &str| {
            let key = Key::exact(words).text;
            learned.clone().find(|&at| texts[all[at].text.clone()] == key)
        };
        let twin = find(&self.spaced)
            .or_else(|| find(&spaced(&translated)).filter(|_| !translated.is_empty()));
        let reordering = match twin.map(|at| &mut all[at]) {
            Some(twin) => {
                twin.scores[Score::Confirmed] = 1.0;
                OF_ENTRY
                    .into_iter()
                    .chain([Score::Rare, Score::Confirmed])
                    .for_each(|score| scores[score] = twin.scores[score]);
                twin.reordering
            }
            None => {
                scores[Score::Novel] = -length;
                scores[Score::Unattested] = -self.evidence_against(offer, group);
                let likeliest = group.and_then(|group| group.entries().next());
                likeliest.map_or(self.decoder.table.prior(), Entry::reordering)
            }
        };
        let origin = Origin::Candidate(offer.node, offer.rank, offer.leaves.clone());
        self.push(offer.units.clone(), origin, scores, reordering);
    }

    /// How often the source of the offer at hand was seen with other translations, as a logarithm. If
    /// it never was, a word in it counts that has a settled translation which the offer lacks.
    fn evidence_against(&self, offer: &Offer, group: Option<Group>) -> f32 {
        let (table, evidence) = (&self.decoder.table, |group: Group| (group.count as f32).ln_1p());
        let is_met =
            |entry: Entry| entry.words().all(|(id, _)| self.spaced.contains(table.word(id)));
        let is_settled = |word: &Group| {
            word.entries().next().is_some_and(|best| best.scores()[2].exp() >= SETTLED_SHARE)
        };
        let words =
            offer.units.clone().filter_map(|unit| table.get(self.units.key(unit..unit + 1)));
        let unmet = words.filter(|word| is_settled(word) && !word.entries().any(is_met));
        group.map_or_else(|| unmet.map(evidence).fold(0.0, f32::max), evidence)
    }

    /// What the choice at hand gains by the preferred terms in it, whoever proposed it. A learned phrase
    /// that has one keeps its context (Huang 2017 §4.3).
    fn term_bonus(&self, units: Range<usize>) -> f32 {
        let bonus = |term: Node<'s>| TERM_SCALE * bonus_of(self.work, term).max(0.0) as f32;
        self.units.wishes.granted(self.units.span(units), &self.spaced).map(bonus).sum()
    }

    /// Adds the choice at hand. Its estimate is as yet only the language model's.
    fn push(
        &mut self,
        units: Range<usize>,
        origin: Origin<'a, 's>,
        mut scores: Scores,
        reordering: Reordering,
    ) {
        scores[Score::Term] = self.term_bonus(units.clone());
        let Choices { all, stretch, ids, texts } = &mut self.choices;
        let first_id = ids.len();
        self.decoder.fluency.push_tokens(&self.spaced, ids);
        let (own, mut context) = (&ids[first_id..], fluency::NO_CONTEXT);
        let estimate = self.weights.of_fluency(self.decoder.fluency.score(&mut context, own));
        let count = |all: &[Token], id: Token| all.iter().filter(|&&other| other == id).count();
        let is_agreed = |&at: &usize| count(&own[..at], own[at]) < count(&self.drafted, own[at]);
        if !self.drafted.is_empty() {
            scores[Score::Agreed] = (0..own.len()).filter(is_agreed).count() as f32;
        }
        scores[Score::Unknown] = -(count(own, fluency::UNKNOWN) as f32);
        (scores[Score::Words], scores[Score::Phrases]) = (own.len() as f32, -1.0);
        scores[Score::Split] = -f32::from(u8::from(self.units.all[units.start].is_split));

        let mut key = Key { text: std::mem::take(texts) };
        key.text.push('\n');
        let start = key.text.len();
        self.spaced.split(' ').for_each(|word| _ = key.push_exact(word));
        *texts = key.text;
        all.push(Choice {
            units: units.start - stretch.start..units.end - stretch.start,
            origin,
            scores,
            fixed: 0.0,
            estimate,
            reordering,
            ids: first_id..ids.len(),
            text: start..texts.len(),
        });
    }

    /// Gives a choice to as few units as it takes to have a way through, so that no weights can prefer
    /// such a guess.
    fn fill_gaps(&mut self) -> Result<()> {
        let stretch = self.choices.stretch.clone();
        // From each unit on: the fewest guesses, and where the first step ends unless it is one.
        let mut best = vec![(0, None); stretch.len() + 1];
        let mut choices = self.choices.all.iter().rev().peekable();
        for at in (0..stretch.len()).rev() {
            best[at] = (best[at + 1].0 + 1, None);
            while let Some(end) =
                choices.next_if(|own| own.units.start == at).map(|own| own.units.end)
            {
                if best[end].0 < best[at].0 {
                    best[at] = (best[end].0, Some(end));
                }
            }
        }
        let mut at = 0;
        while at < stretch.len() {
            if best[at].1.is_none() {
                self.guess(stretch.start + at)?;
            }
            at = best[at].1.unwrap_or(at + 1);
        }
        if best[0].0 > 0 {
            self.choices.all.sort_by_key(|choice| (choice.units.start, choice.units.end));
        }
        Ok(())
    }

    /// Asks the step's own transferrers, and copies the text if they decline.
    fn guess(&mut self, unit: usize) -> Result<()> {
        let (units, span) = (unit..unit + 1, self.units.span(unit..unit + 1));
        let node = self.work.add(self.work.node(span, UNKNOWN))?;
        let offer = offers::of_node(self.work, self.units, node, 1).next();
        self.drafted.clear();
        match offer {
            Some(offer) => self.add_offer(&offer, None, 0..0),
            None => {
                self.spaced = self.work.text(span).into();
                self.push(units, Origin::Copy, Scores::default(), self.decoder.table.prior());
            }
        }
        self.weigh(self.choices.all.len() - 1);
        Ok(())
    }
}
