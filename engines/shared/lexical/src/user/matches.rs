//! Finds a user's words in a line.

use super::rows::Row;
use super::{UserWords, push_key};
use crate::Tag;
use crate::atoms::shape;
use crate::cost::{Cost, NAT, cost_of};
use crate::graph::{Edge, Origin};
use crate::line::Line;
use crate::model::Tables;
use std::ops::Range;

/// More than this in one window are not all tried, since edges are numbered in 16 bits.
const MAX_MATCHES: usize = 8_000;
/// What the counts of jieba's own dictionary add up to.
const TOTAL_COUNT: f64 = 6e7;
/// A word without a count is as likely as a fairly common one.
const UNCOUNTED: Cost = 9 * NAT;

#[derive(Default)]
pub(crate) struct UserMatches {
    key: String,
    /// Where each atom starts and ends in `key`.
    places: Vec<(usize, usize)>,
    rows: Vec<usize>,
    /// The spans of words with a count of 0, which are to be split. Sorted.
    pub banned: Vec<Range<usize>>,
}

impl UserMatches {
    /// Adds an edge for each that starts and ends with an atom, so never inside an English word.
    pub fn find(
        &mut self,
        words: &UserWords,
        tables: &Tables,
        line: &Line,
        text: &str,
        edges: &mut Vec<Edge>,
    ) {
        self.banned.clear();
        let Some(trie) = &words.trie else { return };
        self.spell(line, text);
        self.rows.clear();
        for (start, &(offset, _)) in self.places.iter().enumerate() {
            for (length, entry) in trie.borrow_dependent().prefixes(&self.key[offset..]) {
                let Ok(last) =
                    self.places.binary_search_by_key(&(offset + length), |place| place.1)
                else {
                    continue;
                };
                let (span, row) = (start..last + 1, &words.rows[entry.score as usize]);
                if row.count == Some(0.0) {
                    self.banned.extend(Some(span).filter(|span| span.len() > 1));
                } else if self.rows.len() < MAX_MATCHES && !span.is_empty() {
                    edges.push(edge(row, tables, line, span, Origin::User(self.rows.len() as u16)));
                    self.rows.push(entry.score as usize);
                }
            }
        }
    }

    /// Any white space is one space, but no word goes on past a tab.
    fn spell(&mut self, line: &Line, text: &str) {
        self.key.clear();
        self.places.clear();
        let mut done = 0;
        for (at, atom) in line.atoms[..line.len()].iter().enumerate() {
            let bytes = line.bytes(at..at + 1);
            self.key.extend(
                atom.is_spaced()
                    .then(|| if text[done..bytes.start].contains('\t') { '\t' } else { ' ' }),
            );
            let start = self.key.len();
            done = bytes.end;
            push_key(&mut self.key, &text[bytes]);
            self.places.push((start, self.key.len()));
        }
    }

    #[inline]
    pub fn is_banned(&self, span: Range<usize>) -> bool {
        self.banned
            .binary_search_by_key(&(span.start, span.end), |own| (own.start, own.end))
            .is_ok()
    }

    pub fn label<'w>(&self, words: &'w UserWords, index: u16) -> Option<&'w str> {
        words.rows[self.rows[usize::from(index)]].label.as_deref()
    }
}

fn edge(row: &Row, tables: &Tables, line: &Line, span: Range<usize>, origin: Origin) -> Edge {
    let cost = row.count.map_or(UNCOUNTED, |count| cost_of(count / TOTAL_COUNT).max(0));
    // Lists are mostly of terms and names.
    let usual =
        if line.atoms[span.end - 1].symbol < shape::COUNT { Tag::OTHER_NAME } else { Tag::NOUN };
    match (row.tag, line.entry_at(span.clone())) {
        (None, Some(found)) => {
            Edge { prior: cost as i16, origin, ..Edge::listed(tables, span, found, cost) }
        }
        (tag, _) => Edge::unlisted(span, tag.unwrap_or(usual), cost, origin),
    }
}
