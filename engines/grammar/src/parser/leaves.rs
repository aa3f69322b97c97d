//! What the parser takes from the chart: words with their categories, and phrases with slots.

use super::items::Item;
use crate::forest::MAX_READINGS;
use crate::rules::{Bits, Grammar, LITERAL, MAX_SYMBOLS, Mother, Rule, Symbol, Test, WORD, WordId};
use weiyi_chinese::features::{ALTERNATIVE, BREAK, LEMMA, PATTERN, SPELLING, TERM, TRANSFER};
use weiyi_engine::{Chart, Class, Node};
use weiyi_entries::push_key;

/// The most phrases with slots in one sentence.
const MAX_PATTERNS: usize = 64;

/// The most tags and emoji in one sentence that rules reach across.
const MAX_MARKS: usize = 64;

pub struct Leaf<'s> {
    pub item: Item,
    pub node: Node<'s>,
    /// Which of the node's translations gave it its category.
    pub reading: Option<usize>,
}

pub struct Neighbours<'s> {
    /// For each gap between sections, what stands before it and after it.
    gaps: Vec<[Side; 2]>,
    chart: Chart<'s>,
}

#[derive(Clone, Default)]
struct Side {
    words: [WordId; 4],
    is_edge: bool,
}

impl<'s> Neighbours<'s> {
    fn new(chart: &Chart<'s>) -> Self {
        let is_edge = |at: usize| {
            chart
                .sections()
                .get(at)
                .is_none_or(|own| matches!(own.class, Class::Mark | Class::Emoji))
        };
        let sides = |gap: usize| {
            [gap.wrapping_sub(1), gap].map(|at| Side { is_edge: is_edge(at), ..Side::default() })
        };
        Neighbours { gaps: (0..=chart.sections().len()).map(sides).collect(), chart: *chart }
    }

    pub fn repeats(&self, first: &Item, second: &Item) -> bool {
        let text = |item: &Item| self.chart.text(item.start as usize..item.end as usize);
        text(second).starts_with(text(first))
    }

    fn add(&mut self, item: &Item) {
        for (gap, side) in [(item.end, 0), (item.start, 1)] {
            let words = &mut self.gaps[gap as usize][side].words;
            if let Some(place) = words.iter_mut().find(|word| [0, item.word].contains(word)) {
                *place = item.word;
            }
        }
    }

    pub fn has(&self, gap: u32, is_after: bool, words: &[WordId], edge: bool) -> bool {
        let side = &self.gaps[gap as usize][usize::from(is_after)];
        (edge && side.is_edge) || side.words.iter().any(|word| *word != 0 && words.contains(word))
    }
}

pub struct Input<'s> {
    /// By end.
    pub leaves: Vec<Leaf<'s>>,
    /// A rule for each phrase with slots, whose pieces are words that only it names.
    pub rules: Vec<Rule>,
    pub neighbours: Neighbours<'s>,
    pub length: usize,
}

impl<'s> Input<'s> {
    pub fn new(grammar: &Grammar, chart: &Chart<'s>) -> Self {
        let (neighbours, length) = (Neighbours::new(chart), chart.sections().len());
        let mut input = Input { leaves: Vec::new(), rules: Vec::new(), neighbours, length };
        let mut key = String::new();
        for node in chart.nodes() {
            match node.feature(PATTERN) {
                Some(pattern) if input.rules.len() < MAX_PATTERNS => {
                    _ = input.add_pattern(grammar, node, pattern)
                }
                Some(_) => {}
                None => input.add_word(grammar, chart, node, &mut key),
            }
        }
        input.step_over_marks(grammar);
        input.leaves.sort_by_key(|leaf| leaf.item.end);
        input
    }

    pub fn rule<'a>(&'a self, grammar: &'a Grammar, id: u32) -> &'a Rule {
        grammar
            .rules
            .get(id as usize)
            .unwrap_or_else(|| &self.rules[id as usize - grammar.rules.len()])
    }

    /// Lets each word take in the tags and emoji on either side of it, so that rules reach across them.
    fn step_over_marks(&mut self, grammar: &Grammar) {
        let mut marks = Vec::new();
        for Leaf { item, node, .. } in self.leaves.iter().filter(|leaf| leaf.item.category == WORD)
        {
            let weight =
                grammar.skipped.get(node.label()).filter(|_| node.feature(BREAK).is_none());
            marks.extend(weight.map(|weight| (item.start..item.end, item.score + weight)));
        }
        marks.truncate(MAX_MARKS);
        let run = |mut at: u32, is_after: bool| {
            let mut score = 0.0;
            while let Some(mark) = marks
                .iter()
                .find(|mark| if is_after { mark.0.start == at } else { mark.0.end == at })
            {
                (at, score) = (if is_after { mark.0.end } else { mark.0.start }, score + mark.1);
            }
            (at, score)
        };
        for at in 0..if marks.is_empty() { 0 } else { self.leaves.len() } {
            let Leaf { item, node, reading } = self.leaves[at];
            if item.category == WORD || marks.iter().any(|mark| mark.0.contains(&item.start)) {
                continue;
            }
            let (before, after) = (run(item.start, false), run(item.end, true));
            let mut sides =
                vec![(before, (item.end, 0.0)), ((item.start, 0.0), after), (before, after)];
            sides.retain(|&((start, _), (end, _))| (start, end) != (item.start, item.end));
            for ((start, first), (end, last)) in sides {
                let item = Item { start, end, score: item.score + first + last, ..item };
                self.leaves.push(Leaf { item, node, reading });
            }
        }
    }

    fn add_word(&mut self, grammar: &Grammar, chart: &Chart<'s>, node: Node<'s>, key: &mut String) {
        let translations = chart.translations(node, MAX_READINGS);
        let Some(best) = translations.clone().next() else { return };
        let spellings = [node.feature(LEMMA), Some(node.feature(SPELLING).unwrap_or(node.text()))];
        // No rule may drop or replace a user's term.
        let [lemma, written] = spellings.map(|text| {
            key.clear();
            push_key(text.filter(|_| node.feature(TERM).is_none())?, key);
            grammar.words.get(key.as_str()).copied()
        });

        let any = item(node, best.total());
        self.leaves.push(Leaf { item: Item { category: WORD, ..any }, node, reading: None });
        for word in [lemma, written.filter(|_| written != lemma)].into_iter().flatten() {
            let item = Item { word, ..item(node, node.total()) };
            self.leaves.push(Leaf { item, node, reading: None });
            if node.feature(ALTERNATIVE).is_none() {
                self.neighbours.add(&item);
            }
        }

        let first = self.leaves.len();
        for (reading, translation) in translations.enumerate() {
            let Some(mothers) = grammar.labels.get(translation.label()) else { continue };
            let own = node.features().filter(|feature| feature.0 != "form");
            let bits = grammar.features.of_word(own.chain(translation.features()));
            for Mother { category, inherited, fixed, word, .. } in mothers {
                let word = word.and(lemma.or(written)).unwrap_or(0);
                let bits = bits.blend(inherited, fixed);
                let item =
                    Item { bits, category: *category, word, ..item(node, translation.total()) };
                if !self.leaves[first..]
                    .iter()
                    .any(|leaf| (leaf.item.category, leaf.item.bits) == (*category, bits))
                {
                    self.leaves.push(Leaf { item, node, reading: Some(reading) });
                }
            }
        }
    }

    fn add_pattern(&mut self, grammar: &Grammar, node: Node<'s>, pattern: &str) -> Option<()> {
        let declared = grammar.phrases.get(node.label())?;
        let fixed =
            grammar.features.of_word(node.features()).blend(&declared.inherited, &declared.fixed);
        let mother = Mother {
            category: declared.category,
            inherited: Bits::default(),
            fixed,
            ..Mother::default()
        };
        let transfers = vec![(node.feature(TRANSFER)?.into(), Vec::new())];
        let mut rule = Rule { name: node.engine().into(), mother, transfers, ..Rule::default() };
        let (mut pieces, mut leaves) = (node.children(), Vec::new());
        for part in pattern.split(' ') {
            rule.symbols.push(match part {
                "_" => {
                    let piece = pieces.next()?;
                    let word =
                        WordId::MAX - (self.rules.len() * MAX_SYMBOLS + leaves.len()) as WordId;
                    leaves.push(Leaf {
                        item: Item { word, ..item(piece, piece.total()) },
                        node: piece,
                        reading: None,
                    });
                    Symbol {
                        category: LITERAL,
                        tests: vec![Test::Word { words: vec![word], holds: true }],
                    }
                }
                slot => grammar.slots.get(slot)?.clone(),
            });
        }
        (2..=MAX_SYMBOLS).contains(&rule.symbols.len()).then(|| {
            self.rules.push(rule);
            self.leaves.append(&mut leaves);
        })
    }
}

fn item(node: Node, score: f64) -> Item {
    let span = node.span();
    Item {
        category: LITERAL,
        start: span.start,
        end: span.end,
        score: score as f32,
        ..Item::default()
    }
}
