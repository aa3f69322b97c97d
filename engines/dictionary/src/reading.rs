//! The best reading that the steps before have found.

use std::ops::Range;
use weiyi_chinese::features;
use weiyi_engine::{Chart, Node};
use weiyi_entries::{key, senses};
use weiyi_lexicon::Lexicon;

/// The doubt of a word for each of its ends that lies inside one of the lexer's.
pub const CUT: f64 = -4.5;

/// Whether a node is part of the best reading.
pub fn is_settled(node: &Node) -> bool {
    node.feature(features::ALTERNATIVE).is_none()
}

/// Whether it is, and is no term. A phrase takes its words' scores, and must not take a term's bonus.
pub fn is_word(node: &Node) -> bool {
    is_settled(node) && node.feature(features::TERM).is_none()
}

/// The first word that was added at a section.
pub fn word_at<'s>(chart: &Chart<'s>, section: usize) -> Option<Node<'s>> {
    chart.starting_at(section).filter(is_word).min_by_key(|node| node.id())
}

#[derive(Default)]
pub struct Reading {
    /// For each gap between sections: how many words end at or before it.
    counts: Vec<usize>,
    /// For each gap: it lies inside a word.
    is_inside: Vec<bool>,
    /// For each gap: the score of the text before it. A word's is shared by its sections.
    sums: Vec<f64>,
}

impl Reading {
    pub fn set(&mut self, chart: &Chart) {
        let Reading { counts, is_inside, sums } = self;
        counts.splice(.., [0]);
        is_inside.splice(.., [false]);
        sums.splice(.., [0.0]);
        while sums.len() <= chart.sections().len() {
            let at = sums.len() - 1;
            let word = word_at(chart, at);
            let (length, score) =
                word.map_or((1, 0.0), |word| (word.span().range().len(), word.total()));
            for part in 1..=length {
                counts.push(counts[at] + usize::from(part == length));
                is_inside.push(part < length);
                sums.push(sums[at] + score * part as f64 / length as f64);
            }
        }
    }

    /// How many ends of a span lie inside a word.
    pub fn cuts(&self, span: &Range<usize>) -> usize {
        usize::from(self.is_inside[span.start]) + usize::from(self.is_inside[span.end])
    }

    /// Whether a span lies within one word, which is no name and which the lexicon lacks, or has only
    /// as a particle for rules to name.
    pub fn is_part(&self, chart: &Chart, span: &Range<usize>, lexicon: &Lexicon) -> bool {
        let start = (0..=span.start).rfind(|&at| !self.is_inside[at]).unwrap_or(0);
        word_at(chart, start).is_some_and(|word| {
            // After 一, 封 is a measure word and no surname.
            let is_counted =
                ["一", "这", "那", "两", "是"].contains(&chart.section_text(start.wrapping_sub(1)));
            let is_name =
                ["nr", "ns", "nt", "nz"].iter().any(|name| word.label().starts_with(name))
                    && !is_counted;
            word.span().range().end >= span.end
                && !is_name
                && lexicon
                    .get(&key(word.text()))
                    .is_none_or(|entry| senses(entry.text).all(|sense| sense.part == "u"))
        })
    }

    /// How many words end in it.
    pub fn words(&self, span: &Range<usize>) -> usize {
        self.counts[span.end] - self.counts[span.start]
    }

    pub fn score(&self, span: &Range<usize>) -> f64 {
        self.sums[span.end] - self.sums[span.start]
    }
}
