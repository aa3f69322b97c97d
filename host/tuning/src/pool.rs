//! The candidates of one segment, gathered over all rounds.

use crate::objective::Meter;
use crate::system::Offer;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

/// Values that differ by less than this share were only summed in another order.
const ROUNDING_NOISE: f64 = 1e-6;

/// One score of every candidate. Only differences decide between them.
#[derive(Clone, Default)]
struct Column {
    /// The first candidate's value.
    origin: f64,
    /// Each candidate's difference from that. Empty while there is none, as for most scores.
    offsets: Vec<f32>,
}

impl Column {
    fn offset(&self, value: f64) -> f32 {
        let offset = value - self.origin;
        if offset.abs() > ROUNDING_NOISE * self.origin.abs() { offset as f32 } else { 0.0 }
    }
}

#[derive(Clone, Default)]
pub struct Pool {
    columns: BTreeMap<String, Column>,
    /// Each candidate's row, end to end.
    rows: Vec<f32>,
    /// A hash of each candidate's text and scores.
    known: FxHashSet<u64>,
    /// Where the row of a text starts, by the text's hash.
    texts: FxHashMap<u64, usize>,
}

impl Pool {
    pub fn len(&self) -> usize {
        self.known.len()
    }

    pub fn rows(&self) -> &[f32] {
        &self.rows
    }

    /// Every score that a candidate has.
    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.columns.keys()
    }

    /// The scores that differ between candidates.
    pub fn columns(&self) -> impl Iterator<Item = (&str, &[f32])> {
        let varying = self.columns.iter().filter(|(_, column)| !column.offsets.is_empty());
        varying.map(|(name, column)| (name.as_str(), &column.offsets[..]))
    }

    /// Adds the candidates that are new, and returns the row of the offer's best.
    pub fn add(&mut self, offer: &Offer, meter: &Meter<'_>, segment: usize) -> Vec<f32> {
        let new = self.add_scores(offer);
        let unmeasured = new.iter().filter(|(hash, _)| !self.texts.contains_key(hash));
        let mut distinct = FxHashSet::default();
        let unmeasured = unmeasured.filter(|(hash, _)| distinct.insert(hash));
        let measured = meter.rows(segment, &Vec::from_iter(unmeasured.map(|&(_, text)| text)));

        let width = meter.width();
        let mut measured = measured.chunks(width);
        self.rows.reserve_exact(new.len() * width);
        for (hash, _) in new {
            match *self.texts.entry(hash).or_insert(self.rows.len()) {
                start if start < self.rows.len() => {
                    self.rows.extend_from_within(start..start + width)
                }
                _ => self.rows.extend(measured.next().into_iter().flatten()),
            }
        }
        meter.rows(segment, &[&offer.candidates[0].0])
    }

    /// Returns the text of each new candidate, with its hash.
    fn add_scores<'o>(&mut self, offer: &'o Offer) -> Vec<(u64, &'o str)> {
        for (name, &value) in offer.names.iter().zip(&offer.candidates[0].1) {
            // Earlier candidates had none of a score that is new.
            let origin = if self.known.is_empty() { value } else { 0.0 };
            self.columns.entry(name.clone()).or_insert(Column { origin, offsets: Vec::new() });
        }
        let locate = |(name, column): (&String, _)| {
            (xxh3_64(name.as_bytes()), offer.names.iter().position(|other| other == name), column)
        };
        let mut columns: Vec<(_, _, &mut Column)> = self.columns.iter_mut().map(locate).collect();

        let (mut new, mut offsets) = (Vec::new(), Vec::new());
        for (text, values) in &offer.candidates {
            offsets.clear();
            let text_hash = xxh3_64(text.as_bytes());
            let mut hash = text_hash;
            for (name_hash, place, column) in &columns {
                let offset = column.offset(place.map_or(0.0, |place| values[place]));
                if offset != 0.0 {
                    hash = xxh3_64_with_seed(&offset.to_le_bytes(), hash ^ name_hash);
                }
                offsets.push(offset);
            }
            let earlier = self.known.len();
            if !offsets.iter().all(|offset| offset.is_finite()) || !self.known.insert(hash) {
                continue;
            }
            for ((.., column), &offset) in columns.iter_mut().zip(&offsets) {
                if offset != 0.0 || !column.offsets.is_empty() {
                    column.offsets.resize(earlier, 0.0);
                    column.offsets.push(offset);
                }
            }
            new.push((text_hash, text.as_str()));
        }
        columns.iter_mut().for_each(|(.., column)| column.offsets.shrink_to_fit());
        new
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use weiyi_metrics::Metric;

    #[test]
    fn rounds_add_up_whatever_scores_each_names() {
        let offer = |names: &[&str], candidates: &[(&str, &[f64])]| Offer {
            names: names.iter().map(|&name| name.into()).collect(),
            candidates: candidates.iter().map(|&(text, own)| (text.into(), own.into())).collect(),
            faults: 0,
        };
        let references = [vec!["a b".to_owned()]];
        let (meter, mut pool) = (Meter::new(Metric::Bleu, "en", &references), Pool::default());
        pool.add(&offer(&["x", "same"], &[("a", &[5.0, 0.3]), ("a b", &[7.0, 0.3])]), &meter, 0);
        let second: [(_, &[f64]); 3] =
            [("a b", &[0.1 + 0.2, 0.0, 7.0]), ("a", &[0.3, 4.0, 5.0]), ("c", &[0.3, 0.0, 1.0])];
        let best = pool.add(&offer(&["same", "y", "x"], &second), &meter, 0);
        pool.add(&offer(&["same"], &[("a b", &[0.3])]), &meter, 0);

        assert_eq!(best, meter.rows(0, &["a b"]));
        assert_eq!(pool.rows(), meter.rows(0, &["a", "a b", "a", "c", "a b"]));
        let (x, y) = ([0.0, 2.0, 0.0, -4.0, -5.0], [0.0, 0.0, 4.0, 0.0, 0.0]);
        assert_eq!(Vec::from_iter(pool.columns()), [("x", &x[..]), ("y", &y[..])]);
    }
}
