//! The best translation on the chart, cut at the nodes of its source tree.

use crate::parsed::{DraftWord, JOINED, Parsed, WORD_FEATURE};
use crate::projection::{self, Spans};
use crate::wording::Wording;
use rustc_hash::FxHashMap;
use std::ops::Range;
use weiyi_candidates::Wishes;
use weiyi_chinese::features::{TERM, TRANSFER};
use weiyi_engine::support::extension::{ParsedLine, ParsedNode, TranslatedWord};
use weiyi_engine::{Chart, Node, Span, Target, keys};
use weiyi_tokens::Language;
use weiyi_tokens::fidelity::NUMBER_LABELS;
use weiyi_trees::Tree;

/// The parser's feature of a node that stands for rival analyses.
const CHOICE: &str = "choice";

pub struct Draft<'s> {
    pub node: Node<'s>,
    pub tree: Tree,
    /// For each source word: its sections, and whether no template may spell it out.
    pub sources: Vec<(Span, bool)>,
    pub words: Vec<Word<'s>>,
    pub spans: Spans,
    pub wishes: Wishes<'s>,
}

pub struct Word<'s> {
    pub target: Target<'s>,
    pub wording: Wording,
    /// Whether a generator added it.
    pub is_added: bool,
}

impl Word<'_> {
    /// A contraction holds a word that the draft shows as unsaid.
    pub fn is_locked(&self) -> bool {
        let text = self.target.text();
        [keys::PROTECTED, TERM].iter().any(|key| self.target.feature(key).is_some())
            || text.contains(char::is_numeric)
            || text.find('\'').is_some_and(|at| at > 0 && self.target.label().len() < 2)
            || text.ends_with("n't")
    }
}

/// The words that have text.
pub fn words_of(translation: Target) -> Vec<Target> {
    translation.words().into_iter().filter(|word| !word.text().is_empty()).collect()
}

impl<'s> Draft<'s> {
    /// `None` if nothing covers the sentence, or the best that does has no parts.
    pub fn new(chart: &Chart<'s>, language: Language) -> Option<Self> {
        let whole = chart.spanning(chart.span()).rev();
        let translated = whole.filter_map(|node| Some((node, chart.translations(node, 1).next()?)));
        let (node, translation) = translated.max_by(|a, b| a.1.total().total_cmp(&b.1.total()))?;
        node.children().next()?;

        let mut reader = Reader::new(chart, translation.original());
        reader.add(node, false);
        let targets = words_of(translation);
        let word = |target: &Target| {
            let is_added = target.original().id() > translation.original().id();
            let origin = (!is_added).then(|| reader.bytes(target.span()));
            TranslatedWord(String::new(), String::new(), origin)
        };
        let line = ParsedLine { words: targets.iter().map(word).collect(), nodes: reader.nodes };
        let Parsed { tree, offsets, draft } = Parsed::new(chart.text(chart.span()), line)?;

        let (sections, first) = (chart.sections(), chart.sections()[0].start as usize);
        let source = |bytes: Range<usize>| {
            let start = sections.partition_point(|own| own.end as usize <= first + bytes.start);
            let end = sections.partition_point(|own| (own.start as usize) < first + bytes.end);
            (Span::from(start..end), reader.is_locked[start..end].contains(&true))
        };
        let origins =
            targets.iter().zip(draft).map(|(own, DraftWord { origin, .. })| (own.text(), origin));
        let origins: Vec<_> = origins.collect();
        let mut spans = projection::project(&tree, &origins);
        spans[tree.root()] = Some(0..targets.len());
        let word = |(&target, (text, origin)): (&Target<'s>, &(&str, Range<usize>))| Word {
            target,
            wording: Wording::new(target.label(), text, language),
            is_added: origin.is_empty(),
        };
        let words = targets.iter().zip(&origins).map(word).collect();
        let sources = offsets.into_iter().map(source).collect();
        Some(Draft { node, tree, sources, words, spans, wishes: Wishes::of(chart) })
    }
}

/// Lists a source tree as the host does for extraction.
struct Reader<'c, 's> {
    chart: &'c Chart<'s>,
    /// By a node's id: the rival of its only child that was translated in that one's place.
    rivals: FxHashMap<usize, Node<'s>>,
    nodes: Vec<ParsedNode>,
    /// By section: whether it is in a number, a term, protected text or another engine's phrase.
    is_locked: Vec<bool>,
}

impl<'c, 's> Reader<'c, 's> {
    fn new(chart: &'c Chart<'s>, transferred: Target<'s>) -> Self {
        let (mut rivals, mut unvisited) = (FxHashMap::default(), vec![transferred]);
        while let Some(target) = unvisited.pop() {
            unvisited.extend(target.children());
            let only = target.children().next().filter(|_| target.children().len() == 1);
            if let (Some(node), Some(taken)) = (target.source(), only.and_then(Target::source))
                && node.children().map(Node::span).eq([taken.span()])
                && taken.id() < node.id()
            {
                rivals.insert(node.id(), taken);
            }
        }
        Reader { chart, rivals, nodes: Vec::new(), is_locked: vec![false; chart.sections().len()] }
    }

    fn bytes(&self, span: Span) -> [usize; 2] {
        let sections = self.chart.sections();
        let own = &sections[span.range()];
        [own[0].start, own[own.len() - 1].end].map(|byte| (byte - sections[0].start) as usize)
    }

    /// Below a word, nodes only lock their text.
    fn add(&mut self, node: Node<'s>, is_in_word: bool) {
        // Another engine's phrase, such as a memory's repaired match, is no work of the rules.
        let is_foreign = !is_in_word
            && node.children().len() > 0
            && node.label() != JOINED
            && [WORD_FEATURE, CHOICE, TRANSFER].iter().all(|key| node.feature(key).is_none());
        if is_foreign
            || NUMBER_LABELS.contains(&node.label())
            || [keys::PROTECTED, TERM].iter().any(|key| node.feature(key).is_some())
        {
            self.is_locked[node.span().range()].fill(true);
        }
        let is_word = is_foreign || node.feature(WORD_FEATURE).is_some();
        match self.rivals.get(&node.id()) {
            Some(&rival) => self.add(rival, is_in_word || is_word),
            None => node.children().for_each(|child| self.add(child, is_in_word || is_word)),
        }
        if !is_in_word {
            // A word's node also spans the tags beside it.
            let word = node.children().next().filter(|_| is_word && !is_foreign);
            let children = if is_word { 0 } else { node.children().len() };
            let bytes = self.bytes(word.unwrap_or(node).span());
            self.nodes.push(ParsedNode(node.label().into(), bytes, children));
        }
    }
}
