//! Tokenises as each metric and language ask, and counts every segment.

use crate::tokenize::{self, Token};
use crate::{Metric, Statistics, bleu, chrf, nist, ter};
use rayon::prelude::*;
use std::borrow::Cow;
use weiyi_corpus::is_chinese;

/// Measures translations against one test set's references.
#[derive(Clone, Copy)]
pub struct Scorer<'a> {
    references: &'a [Vec<String>],
    chinese: bool,
    lowercase: bool,
}

impl<'a> Scorer<'a> {
    /// Each of `references` is a whole translation of the test set, a segment an item.
    pub fn new(target_language: &str, references: &'a [Vec<String>]) -> Self {
        Scorer { references, chinese: is_chinese(target_language), lowercase: false }
    }

    /// Ignores case in every metric, as TER always does.
    pub fn lowercase(self, lowercase: bool) -> Self {
        Scorer { lowercase, ..self }
    }

    /// The settings behind a metric's scores, in sacreBLEU's notation.
    pub fn signature(&self, metric: Metric) -> String {
        let case = if self.lowercase || metric == Metric::Ter { "lc" } else { "mixed" };
        let (tok, asian) = if self.chinese { ("zh", "yes") } else { ("13a", "no") };
        let settings = match metric {
            Metric::Bleu => format!("eff:no|tok:{tok}|smooth:exp"),
            Metric::Chrf => "eff:yes|nc:6|nw:0|space:no".into(),
            Metric::Ter => format!("tok:tercom|norm:{asian}|punct:yes|asian:{asian}"),
            Metric::Nist => format!("tok:{tok}|n:5"),
        };
        let (count, version) = (self.references.len(), env!("CARGO_PKG_VERSION"));
        format!("nrefs:{count}|case:{case}|{settings}|version:weiyi-{version}")
    }

    /// The statistics of each system's output, counted on all of rayon's threads.
    ///
    /// # Panics
    /// If there is no reference, or the references and outputs are not all of one length.
    pub fn measure(&self, metric: Metric, outputs: &[&[String]]) -> Vec<Statistics> {
        let (segments, width) = (self.references[0].len(), metric.width());
        let mut texts = self.references.iter().map(Vec::as_slice).chain(outputs.iter().copied());
        assert!(texts.all(|text| text.len() == segments), "the texts differ in length");
        if outputs.is_empty() {
            return Vec::new();
        }

        let counter = self.counter(metric);
        let mut table = vec![0.0; segments * outputs.len() * width];
        table.par_chunks_mut(outputs.len() * width).enumerate().for_each(|(segment, rows)| {
            counter.count(segment, outputs.iter().map(|text| text[segment].as_str()), rows);
        });
        let of_system = |system| {
            let rows = table.chunks(width).skip(system).step_by(outputs.len());
            Statistics { metric, values: rows.flatten().copied().collect() }
        };
        (0..outputs.len()).map(of_system).collect()
    }

    /// Tokenises the references once, for measuring many translations of each segment.
    pub fn counter(&self, metric: Metric) -> Counter<'a> {
        let references_of = |segment: usize| -> Vec<_> {
            self.references.iter().map(|text| self.tokens(metric, &text[segment], true)).collect()
        };
        let segments = self.references.first().map_or(0, Vec::len);
        let references: Vec<_> = (0..segments).into_par_iter().map(references_of).collect();
        let informative = if metric == Metric::Nist { &references[..] } else { &[] };
        let information = nist::Information::of(informative.iter().flatten());
        Counter { scorer: *self, metric, references, information }
    }

    fn tokens(&self, metric: Metric, line: &str, is_reference: bool) -> Vec<Token> {
        let lowercase = self.lowercase || metric == Metric::Ter;
        let line: Cow<'_, str> = if lowercase { line.to_lowercase().into() } else { line.into() };
        let spaced = match (metric, self.chinese) {
            (Metric::Chrf, _) => return tokenize::characters(&line),
            (Metric::Ter, false) => return tokenize::tokens(&line),
            // sacreBLEU tokenises a reference twice, and the second pass can find more.
            (Metric::Ter, true) if is_reference => {
                tokenize::tercom_asian(&tokenize::tercom_asian(&line))
            }
            (Metric::Ter, true) => tokenize::tercom_asian(&line),
            (_, true) => tokenize::chinese(&line),
            (_, false) => tokenize::western(&line),
        };
        tokenize::tokens(&spaced)
    }
}

/// One metric with a test set's references, ready for any segment.
pub struct Counter<'a> {
    scorer: Scorer<'a>,
    metric: Metric,
    /// For each segment.
    references: Vec<Vec<Vec<Token>>>,
    information: nist::Information,
}

impl Counter<'_> {
    /// Fills a row of [`Metric::width`] zeros with the counts of each translation of one segment.
    ///
    /// # Panics
    /// If the test set has no such segment.
    pub fn count<'t>(
        &self,
        segment: usize,
        texts: impl Iterator<Item = &'t str>,
        rows: &mut [f64],
    ) {
        let outputs: Vec<_> =
            texts.map(|text| self.scorer.tokens(self.metric, text, false)).collect();
        let references = &self.references[segment];
        match self.metric {
            Metric::Bleu => bleu::measure(references, &outputs, rows),
            Metric::Chrf => chrf::measure(references, &outputs, rows),
            Metric::Ter => ter::measure(references, &outputs, rows),
            Metric::Nist => self.information.measure(references, &outputs, rows),
        }
    }
}
