//! The table with translation probabilities, in Moses's format (Huang 2017, §4.2.4). It keeps
//! the less likely boundaries too, so that a decoder can choose.

use super::Reading;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::fmt::Write;
use weiyi_alignment::{Bitext, Settings, align};

/// A less likely boundary gets no row.
const MIN_PROBABILITY: f32 = 0.05;

struct Row<'a> {
    /// The source's words, and the target's.
    sides: [Vec<&'a str>; 2],
    /// How often the pair was seen, with each boundary counted by its probability.
    count: f64,
    links: Vec<[usize; 2]>,
}

/// Rows of `source ||| target ||| p(s|t) lex(s|t) p(t|s) lex(t|s) ||| links`.
pub fn of(readings: &[Reading], min_score: f64, is_into_chinese: bool) -> String {
    let rows = rows(readings, min_score, is_into_chinese);
    let mut totals = [FxHashMap::<_, f64>::default(), FxHashMap::default()];
    for row in &rows {
        (0..2).for_each(|side| *totals[side].entry(&row.sides[side]).or_default() += row.count);
    }
    let words = [0, 1].map(|side| WordTable::new(&rows, side));
    let line = |row: &Row| {
        let mut line = format!("{} ||| {} |||", escaped(&row.sides[0]), escaped(&row.sides[1]));
        for side in [0, 1] {
            let phrase = row.count / totals[1 - side][&row.sides[1 - side]];
            let _ = write!(line, " {} {}", figure(phrase), figure(words[side].weight(row)));
        }
        let links = row.links.iter().map(|[source, target]| format!(" {source}-{target}"));
        format!("{line} |||{}\n", String::from_iter(links))
    };
    let mut lines: Vec<_> = rows.iter().map(line).collect();
    lines.sort();
    lines.concat()
}

fn rows(readings: &[Reading], min_score: f64, is_into_chinese: bool) -> Vec<Row<'_>> {
    let mut counts = BTreeMap::<[Vec<&str>; 2], f64>::new();
    for Reading { glosses, candidates, confidence, .. } in readings {
        if f64::from(confidence * candidates[0].probability) < min_score {
            continue;
        }
        for candidate in candidates.iter().filter(|it| it.probability >= MIN_PROBABILITY) {
            for english in glosses {
                let chinese = candidate.words.iter().map(String::as_str).collect();
                let sides = [chinese, english.split_whitespace().collect()];
                *counts.entry(sides).or_default() += f64::from(candidate.probability * confidence);
            }
        }
    }
    let mut bitext = Bitext::default();
    for [chinese, english] in counts.keys() {
        bitext.push(chinese.iter().copied(), english.iter().copied());
    }
    let alignments =
        align(&bitext, &Settings { is_dense: true, ..Settings::default() }, &mut |_| ());
    let row = |(at, (mut sides, count)): (usize, ([Vec<_>; 2], f64))| {
        let mut links: Vec<[usize; 2]> = match sides.each_ref().map(Vec::len) {
            // One word stands for all of the other side, as an abbreviation does.
            [1, words] => (0..words).map(|word| [0, word]).collect(),
            [words, 1] => (0..words).map(|word| [word, 0]).collect(),
            _ => alignments.links(at).iter().map(|&(c, e)| [c.into(), e.into()]).collect(),
        };
        if is_into_chinese {
            sides.reverse();
            links.iter_mut().for_each(|link| link.reverse());
            links.sort_unstable();
        }
        Row { sides, count, links }
    };
    counts.into_iter().enumerate().map(row).collect()
}

/// The probability of each word of one side, given a word of the other or none.
struct WordTable<'a> {
    side: usize,
    pairs: FxHashMap<(&'a str, &'a str), f64>,
    totals: FxHashMap<&'a str, f64>,
}

impl<'a> WordTable<'a> {
    fn new(rows: &[Row<'a>], side: usize) -> Self {
        let mut table =
            WordTable { side, pairs: FxHashMap::default(), totals: FxHashMap::default() };
        for row in rows {
            for (at, &word) in row.sides[side].iter().enumerate() {
                for given in table.partners(row, at) {
                    *table.pairs.entry((word, given)).or_default() += row.count;
                    *table.totals.entry(given).or_default() += row.count;
                }
            }
        }
        table
    }

    /// The words that one is linked to, or else the empty word.
    fn partners(&self, row: &Row<'a>, at: usize) -> Vec<&'a str> {
        let other = 1 - self.side;
        let links = row.links.iter().filter(|link| link[self.side] == at);
        let partners: Vec<_> = links.map(|link| row.sides[other][link[other]]).collect();
        if partners.is_empty() { vec![""] } else { partners }
    }

    /// Koehn's lexical weight.
    fn weight(&self, row: &Row<'a>) -> f64 {
        let mean = |(at, &word): (usize, &&'a str)| {
            let partners = self.partners(row, at);
            let each =
                partners.iter().map(|given| self.pairs[&(word, *given)] / self.totals[given]);
            each.sum::<f64>() / partners.len() as f64
        };
        row.sides[self.side].iter().enumerate().map(mean).product()
    }
}

fn figure(probability: f64) -> String {
    if probability < 1e-3 { format!("{probability:.3e}") } else { format!("{probability:.6}") }
}

/// Only these of the characters that Moses's formats reserve would be misread.
fn escaped(words: &[&str]) -> String {
    words
        .join(" ")
        .replace('&', "&amp;")
        .replace('|', "&#124;")
        .replace('[', "&#91;")
        .replace(']', "&#93;")
}
