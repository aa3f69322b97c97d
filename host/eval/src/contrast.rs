//! What changed between the baseline and another system, and which engines changed it.

use crate::blame::Suspects;
use crate::diff::{self, Hunk, Side};
use crate::run::Output;
use crate::{Cause, Contrast, Difference, Example, TestSet};
use rayon::prelude::*;
use std::collections::BTreeMap;
use weiyi_metrics::{Metric, Scorer, Statistics};

/// Two systems' work on one test set, the baseline first.
pub struct Rivals<'a> {
    pub test: &'a TestSet,
    pub outputs: [&'a Output; 2],
    pub chrf: [&'a Statistics; 2],
}

impl Rivals<'_> {
    /// Keeps up to `examples` segments that gained, and as many that lost.
    pub fn contrast(&self, scorer: Scorer<'_>, examples: usize) -> Contrast {
        let runs = self.outputs[0].run.as_ref().zip(self.outputs[1].run.as_ref());
        let suspects = runs.map(|(old, new)| Suspects::between([&old.translator, &new.translator]));
        let causes = suspects.as_ref().map(|suspects| self.causes(suspects, scorer));
        let suspects = suspects.unwrap_or_default();

        let scores = self.chrf[0].segment_scores().zip(self.chrf[1].segment_scores());
        let is_changed = |(index, _): &(usize, _)| self.texts(*index)[0] != self.texts(*index)[1];
        let mut changed: Vec<_> = scores.enumerate().filter(is_changed).collect();
        let gain = |&(_, (old, new)): &(usize, (f64, f64))| new - old;
        changed.sort_by(|a, b| gain(b).total_cmp(&gain(a)));
        let example = |&(index, (old, new)): &(usize, (f64, f64))| Example {
            line: self.test.lines[index],
            source: self.test.sources[index].clone(),
            references: self.test.references.iter().map(|texts| texts[index].clone()).collect(),
            before: self.texts(index)[0].into(),
            after: self.texts(index)[1].into(),
            chrf_before: old,
            chrf_after: new,
            differences: self.differences(index, &suspects).into_iter().map(|(_, d)| d).collect(),
        };
        let better = changed.iter().filter(|segment| gain(segment) > 0.0);
        let worse = changed.iter().rev().filter(|segment| gain(segment) < 0.0);
        Contrast {
            names_causes: runs.is_some(),
            changed_segments: changed.len(),
            better_segments: better.clone().count(),
            worse_segments: worse.clone().count(),
            gains: changed.iter().map(gain).collect(),
            causes: causes.unwrap_or_default(),
            gained: better.take(examples).map(example).collect(),
            lost: worse.take(examples).map(example).collect(),
            changed_steps: suspects.changed.iter().cloned().collect(),
        }
    }

    fn texts(&self, index: usize) -> [&str; 2] {
        self.outputs.map(|output| output.texts[index].as_str())
    }

    fn differences(&self, index: usize, suspects: &Suspects) -> Vec<(Hunk, Difference)> {
        let sides = self.outputs.map(|output| Side {
            text: &output.texts[index],
            words: output.run.as_ref().map_or(&[], |run| &run.origins[index].0),
            phrases: output.run.as_ref().map_or(&[], |run| &run.origins[index].1),
        });
        if sides[0].text == sides[1].text {
            return Vec::new();
        }
        let explain = |hunk| suspects.explain(&self.test.sources[index], sides, hunk);
        let hunks = diff::hunks(sides);
        hunks.iter().map(|hunk| (hunk.clone(), explain(hunk))).collect()
    }

    /// For each engine, scores the baseline with that engine's differences and no others.
    fn causes(&self, suspects: &Suspects, scorer: Scorer<'_>) -> Vec<Cause> {
        let by_segment = (0..self.test.sources.len()).into_par_iter().map(|index| {
            let mut by_engine: BTreeMap<String, Vec<Hunk>> = BTreeMap::new();
            for (hunk, difference) in self.differences(index, suspects) {
                by_engine.entry(difference.engine.unwrap_or_default()).or_default().push(hunk);
            }
            by_engine
        });

        let baseline = &self.outputs[0].texts;
        let mut patched: BTreeMap<String, (Cause, Vec<String>)> = BTreeMap::new();
        for (index, by_engine) in by_segment.collect::<Vec<_>>().into_iter().enumerate() {
            for (engine, hunks) in by_engine {
                let (cause, texts) = patched.entry(engine).or_insert_with_key(|engine| {
                    (Cause { engine: engine.clone(), ..Cause::default() }, baseline.clone())
                });
                cause.differences += hunks.len();
                cause.segments += 1;
                texts[index] = diff::patch(self.texts(index), hunks.iter());
            }
        }

        let (mut causes, texts): (Vec<_>, Vec<_>) = patched.into_values().unzip();
        let all: Vec<_> = [baseline].into_iter().chain(&texts).map(Vec::as_slice).collect();
        let [bleu, chrf] = [Metric::Bleu, Metric::Chrf].map(|metric| scorer.measure(metric, &all));
        for (cause, at) in causes.iter_mut().zip(1..) {
            cause.bleu = bleu[at].score() - bleu[0].score();
            cause.chrf = chrf[at].score() - chrf[0].score();
        }
        causes.sort_by(|a, b| b.chrf.abs().total_cmp(&a.chrf.abs()));
        causes
    }
}
