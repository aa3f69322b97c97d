//! The search goes from left to right, and at each end from short spans to long ones. A finished
//! item is tried as the last child of each rule, whose other children are then sought backwards.
//! When the steps for one end are spent, only its longest phrases are missing.

use super::ParserOptions;
use super::agenda::Agenda;
use super::items::{Item, Items, Origin, Packed, Way, pack};
use super::leaves::Input;
use crate::rules::{Condition, Grammar, LITERAL, MAX_SYMBOLS, Rule, WORD};

/// Keeps both trees well within the host's limit.
const MAX_DEPTH: u32 = 64;
/// In sections.
const MAX_SPAN: u32 = 400;
/// What rules may cost for each section, beside the margin.
const ALLOWANCE: f32 = 0.6;
/// The price of a section that no piece covers.
const GAP: f32 = -1000.0;

struct Search<'a, 's> {
    grammar: &'a Grammar,
    options: &'a ParserOptions,
    input: &'a Input<'s>,
    agenda: &'a Agenda,
    items: &'a mut Items,
    /// The pipeline's factor for the rules' weights.
    factor: f32,
    /// For each position: the score of the best pieces before it, and the last of them.
    cover: Vec<(f32, Option<u32>)>,
    /// For each position: the score of the best words before it, with no rule.
    words: Vec<f32>,
    steps_left: usize,
}

/// The items that cover the sentence best, in order.
pub fn parse(
    grammar: &Grammar,
    options: &ParserOptions,
    input: &Input,
    agenda: &Agenda,
    items: &mut Items,
    factor: f32,
) -> Vec<u32> {
    items.all.clear();
    items.ways.clear();
    items.sorted.clear();
    items.offsets.splice(.., std::iter::repeat_n(0, grammar.categories.len() + 1));
    items.open.iter_mut().for_each(Vec::clear);
    items.open.resize_with(input.length.max(items.open.len()), Vec::new);
    let mut search = Search {
        grammar,
        options,
        input,
        agenda,
        items,
        factor,
        cover: vec![(0.0, None)],
        words: vec![0.0],
        steps_left: 0,
    };

    let mut leaves = input.leaves.iter().zip(0..).peekable();
    for end in 1..=input.length as u32 {
        let mut first_start = end.saturating_sub(MAX_SPAN);
        let mut words = search.words[end as usize - 1] + GAP;
        while let Some((leaf, at)) = leaves.next_if(|(leaf, _)| leaf.item.end == end) {
            let way = Way { origin: Origin::Leaf(at), score: leaf.item.score, ..Way::default() };
            pack(&mut search.items.open[leaf.item.start as usize], leaf.item, way, 0.0);
            first_start = first_start.min(leaf.item.start);
            if leaf.item.category == WORD {
                words = words.max(search.words[leaf.item.start as usize] + leaf.item.score);
            }
        }
        search.words.push(words);
        search.advance(first_start, end);
    }

    let (mut pieces, mut at) = (Vec::new(), input.length);
    while at > 0 {
        let piece = search.cover[at].1;
        pieces.extend(piece);
        at = piece.map_or(at - 1, |piece| search.items.all[piece as usize].start as usize);
    }
    pieces.reverse();
    pieces
}

impl Search<'_, '_> {
    /// Finds all that ends at `end`.
    fn advance(&mut self, first_start: u32, end: u32) {
        let first = self.items.all.len();
        self.cover.push((self.cover[end as usize - 1].0 + GAP, None));
        self.steps_left = self.options.steps;
        for start in (first_start..end).rev() {
            let finished = self.items.all.len();
            self.finish_cell(start as usize);
            (finished..self.items.all.len()).for_each(|id| self.combine(id as u32));
        }

        let Items { all, sorted, offsets, .. } = &mut *self.items;
        sorted.extend(first as u32..all.len() as u32);
        sorted[first..].sort_by_key(|&id| all[id as usize].category);
        let mut at = first;
        for category in 0..self.grammar.categories.len() {
            at += sorted[at..]
                .iter()
                .take_while(|&&id| usize::from(all[id as usize].category) == category)
                .count();
            offsets.push(at as u32);
        }
    }

    /// Keeps the best items of a span, a category at a time, so that those of unary rules come last.
    fn finish_cell(&mut self, start: usize) {
        let grammar = self.grammar;
        let order =
            |item: &Item| (grammar.categories[usize::from(item.category)].rank, item.category);
        let before = self.cover[start].0;
        let (mut category, mut kept) = (LITERAL, 0);
        loop {
            let cell = &mut self.items.open[start];
            let items = cell.iter().map(|packed| &packed.item).enumerate();
            let next = items
                .min_by(|a, b| order(a.1).cmp(&order(b.1)).then(b.1.score.total_cmp(&a.1.score)));
            let Some((next, _)) = next else { return };
            let Packed { item, ways } = cell.swap_remove(next);
            (category, kept) =
                (item.category, if item.category == category { kept + 1 } else { 1 });
            if category != LITERAL
                && (kept > self.options.width || item.score < self.floor(item.start, item.end))
            {
                continue;
            }

            let id = self.items.all.len() as u32;
            self.items.all.push(item);
            self.items.ways.push(ways);
            let own = &grammar.categories[usize::from(category)];
            let as_piece = before + item.score + own.piece - self.options.cost;
            if category != LITERAL && as_piece > self.cover[item.end as usize].0 {
                self.cover[item.end as usize] = (as_piece, Some(id));
            }
            own.unary.iter().for_each(|&rule| self.try_rule(rule, id));
        }
    }

    /// The least that a phrase may score: that of the best words there, less an allowance for rules.
    fn floor(&self, start: u32, end: u32) -> f32 {
        let allowance = self.options.margin + ALLOWANCE * (end - start) as f32;
        self.words[end as usize] - self.words[start as usize] - allowance
    }

    fn combine(&mut self, last: u32) {
        let (item, categories) = (self.items.all[last as usize], self.grammar.categories.len());
        for candidate in &self.agenda.ending[usize::from(item.category)] {
            if candidate.from <= item.start
                && !self.items.ending(item.start, candidate.before, categories).is_empty()
            {
                self.try_rule(candidate.rule, last);
            }
        }
    }

    fn try_rule(&mut self, id: u32, last: u32) {
        let rule = self.input.rule(self.grammar, id);
        let (at, item) = (rule.symbols.len() - 1, &self.items.all[last as usize]);
        if self.steps_left == 0 && at > 0 {
            return;
        }
        self.steps_left = self.steps_left.saturating_sub(1);
        if item.fits(&rule.symbols[at]) {
            self.extend(id, rule, &mut [last; MAX_SYMBOLS], at);
        }
    }

    /// Seeks the children before `found`.
    fn extend(&mut self, id: u32, rule: &Rule, children: &mut [u32; MAX_SYMBOLS], found: usize) {
        let Some(at) = found.checked_sub(1) else { return self.complete(id, rule, children) };
        let (symbol, end) = (&rule.symbols[at], self.items.all[children[found] as usize].start);
        for place in self.items.ending(end, symbol.category, self.grammar.categories.len()) {
            let Some(left) = self.steps_left.checked_sub(1) else { return };
            (self.steps_left, children[at]) = (left, self.items.sorted[place]);
            if self.items.all[children[at] as usize].fits(symbol) {
                self.extend(id, rule, children, at);
            }
        }
    }

    fn complete(&mut self, id: u32, rule: &Rule, children: &[u32; MAX_SYMBOLS]) {
        let (items, own) = (&*self.items, &children[..rule.symbols.len()]);
        let holds = |condition| items.meet(own, condition, &self.input.neighbours);
        if !rule.constraints.iter().all(holds) {
            return;
        }
        let child = |at: usize| &items.all[own[at] as usize];
        let preferred =
            rule.preferences.iter().filter(|(_, conditions)| conditions.iter().all(holds));
        let weight = rule.weight + preferred.map(|preference| preference.0).sum::<f32>();
        let score = weight * self.factor + (0..own.len()).map(|at| child(at).score).sum::<f32>();
        let (start, end) = (child(0).start, child(own.len() - 1).end);
        let depth = 1 + (0..own.len()).map(|at| child(at).depth).max().unwrap_or(0);
        if score < self.floor(start, end) || depth > MAX_DEPTH || end - start > MAX_SPAN {
            return;
        }

        let mother = &rule.mother;
        let mut bits = rule
            .head
            .map_or(mother.fixed, |head| child(head).bits.blend(&mother.inherited, &mother.fixed));
        for constraint in &rule.constraints {
            if let Condition::Agree { children: [a, b], feature, holds: true } = *constraint
                && [Some(a), Some(b)].contains(&rule.head)
                && mother.inherited.has(feature)
            {
                bits.remove(feature.without(child(a).bits.get(child(b).bits.get(feature))));
            }
        }
        mother.copied.iter().for_each(|&(at, feature)| bits.add(child(at).bits.get(feature)));
        let word = mother.word.map_or(0, |at| child(at).word);
        let item = Item { bits, category: mother.category, word, start, end, score, depth };
        let way = Way { origin: Origin::Rule(id), score, weight, children: *children };
        pack(&mut self.items.open[start as usize], item, way, self.options.rivals);
    }
}
