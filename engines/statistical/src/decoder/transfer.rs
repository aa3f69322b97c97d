//! Writes the target tree of a translation that the decoder found.

use std::ops::Range;
use weiyi_engine::{Engine, Host, Node, Result, Span, Target, Transfer, Transferrer};

weiyi_engine::export! {
    /// Writes the translations that `decoder` found.
    ///
    /// Another engine's word keeps its origin and features. Its scores are left behind, since the
    /// decoder's own have weighed them.
    transferrer "decoded" => Decoded,
}

pub const SENTENCE: &str = "sentence";
pub const PHRASE: &str = "phrase";
/// On a sentence: the places of its children, in the target's order.
pub const ORDER: &str = "order";
/// On a learned phrase: its words, apart by spaces.
pub const WORDS: &str = "words";
/// The first section that each comes from, and one past the last.
pub const ORIGINS: &str = "origins";
/// On any other phrase but a copy: a node's span and id, the rank of one of its translations, and a
/// range of that one's leaves.
pub const CANDIDATE: &str = "candidate";

pub struct Decoded;

impl Engine for Decoded {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Decoded)
    }
}

impl Transferrer for Decoded {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let (node, mut phrases) = (work.node(), Vec::new());
        let children: Vec<_> = node.children().collect();
        let in_order: Option<Vec<_>> = match node.label() {
            PHRASE => Some(vec![node]),
            _ => node
                .feature(ORDER)
                .and_then(|order| numbers(order).map(|at| children.get(at).copied()).collect()),
        };
        let Some(in_order) = in_order else { return Ok(()) };
        let mut writer = Writer { work, longest: (usize::MAX, Vec::new()), words: Vec::new() };
        for own in in_order {
            let Some(phrase) = writer.phrase(own)? else { return Ok(()) };
            phrases.push(phrase);
        }
        work.offer(work.phrase(phrases))
    }
}

fn numbers(text: &str) -> impl Iterator<Item = usize> {
    text.split(' ').filter_map(|number| number.parse().ok())
}

struct Writer<'w, 's> {
    work: &'w Transfer<'s>,
    /// The id and leaves of the longest translation so far, which many phrases may take from.
    longest: (usize, Vec<Target<'s>>),
    words: Vec<Target<'s>>,
}

impl<'s> Writer<'_, 's> {
    /// `None` if its candidate is gone from the chart.
    fn phrase(&mut self, node: Node<'s>) -> Result<Option<Target<'s>>> {
        let (work, span) = (self.work, node.span());
        let word = |text, origin: Span| work.add(work.word(text).label("").origin(origin));
        self.words.clear();
        if let Some(words) = node.feature(WORDS) {
            let mut edges = numbers(node.feature(ORIGINS).unwrap_or_default());
            for text in words.split(' ') {
                let origin =
                    edges.next().zip(edges.next()).map_or(span, |(start, end)| (start..end).into());
                self.words.push(word(text, origin)?);
            }
        } else if let Some(place) = node.feature(CANDIDATE) {
            let Some(leaves) = self.leaves(place) else { return Ok(None) };
            for leaf in leaves.into_iter().filter(|leaf| !leaf.text().is_empty()) {
                let origin = if span.contains(leaf.span()) { leaf.span() } else { span };
                self.words.push(work.add(work.revise(leaf).origin(origin))?);
            }
        } else {
            self.words.push(word(work.text(span), span)?);
        }
        for unsaid in gaps(span, &self.words) {
            self.words.push(word("", unsaid.into())?);
        }
        work.add(work.phrase(self.words.iter().copied()).label(node.label()).origin(span)).map(Some)
    }

    fn leaves(&mut self, place: &str) -> Option<Vec<Target<'s>>> {
        let [start, end, id, rank, first, last] = numbers(place).collect::<Vec<_>>()[..] else {
            return None;
        };
        let node = self.work.spanning((start..end).into()).find(|node| node.id() == id)?;
        let translation = self.work.translations(node, rank.checked_add(1)?).nth(rank)?;
        if self.longest.0 == translation.id() {
            return self.longest.1.get(first..last).map(<[_]>::to_vec);
        }
        let all = translation.words();
        let own = all.get(first..last)?.to_vec();
        if all.len() > self.longest.1.len() {
            self.longest = (translation.id(), all);
        }
        Some(own)
    }
}

/// The parts of a span that no word comes from.
fn gaps(span: Span, words: &[Target]) -> Vec<Range<usize>> {
    let mut gaps: Vec<Range<usize>> = Vec::new();
    for at in span.range().filter(|at| !words.iter().any(|word| word.span().range().contains(at))) {
        match gaps.last_mut() {
            Some(last) if last.end == at => last.end += 1,
            _ => gaps.push(at..at + 1),
        }
    }
    gaps
}
