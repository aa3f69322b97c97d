//! The results of a comparison. Their JSON form only ever gains keys.

use serde::Serialize;
use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;
use weiyi_metrics::{Bootstrap, Metric};

/// Several systems on one test set.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The test set's file.
    pub test: String,
    /// How many segments it has.
    pub segments: usize,
    /// The language translated into.
    pub target: String,
    /// The metric that gives each system's `p_value` and `verdict`.
    pub metric: Metric,
    /// The largest p-value that counts as significant.
    pub alpha: f64,
    /// How the test set was resampled.
    #[serde(flatten)]
    pub bootstrap: Bootstrap,
    /// The settings of each metric that was measured.
    pub signatures: BTreeMap<Metric, String>,
    /// How many threads translated and scored.
    pub threads: usize,
    /// The time spent on the metrics and the bootstrap.
    pub scoring_seconds: f64,
    /// In the order given. The first is the baseline.
    pub systems: Vec<System>,
}

impl Comparison {
    /// The metrics that were measured.
    pub fn metrics(&self) -> impl Iterator<Item = Metric> + Clone {
        self.signatures.keys().copied()
    }

    /// Which data the pipelines used, in one line if they all agree.
    pub fn data_used(&self) -> Vec<String> {
        let systems: Vec<_> =
            self.systems.iter().filter(|system| !system.data.is_empty()).collect();
        let list = |system: &System| {
            Vec::from_iter(system.data.iter().map(|(key, value)| format!("{key}={value}")))
                .join(", ")
        };
        match systems.first() {
            Some(first) if systems.iter().all(|other| other.data == first.data) => {
                vec![format!("Data: {}", list(first))]
            }
            _ => systems
                .iter()
                .map(|system| format!("Data of {}: {}", system.name, list(system)))
                .collect(),
        }
    }
}

/// One system's results.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct System {
    /// What it was called.
    pub name: String,
    /// Its score by each metric.
    #[serde(flatten)]
    pub scores: BTreeMap<Metric, f64>,
    /// The 95% confidence interval of each.
    pub intervals: BTreeMap<Metric, [f64; 2]>,
    /// By the deciding metric. `None` for the baseline.
    pub p_value: Option<f64>,
    /// Likewise.
    pub verdict: Option<Verdict>,
    /// Each score against the baseline's. Empty for the baseline.
    pub changes: BTreeMap<Metric, Change>,
    /// For each `step.option` that chooses data: `built-in`, a pack's name or a path.
    pub data: BTreeMap<String, String>,
    /// `None` for a file of output.
    pub speed: Option<Speed>,
    /// `None` for the baseline.
    #[serde(flatten)]
    pub contrast: Option<Contrast>,
}

impl System {
    /// Half the width of a score's confidence interval.
    pub fn margin(&self, metric: Metric) -> f64 {
        self.intervals.get(&metric).map_or(f64::NAN, |[low, high]| (high - low) / 2.0)
    }
}

/// A score against the baseline's.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// The score less the baseline's.
    pub difference: f64,
    /// The 95% confidence interval of that.
    pub interval: [f64; 2],
    /// From the paired bootstrap, two-sided.
    pub p_value: f64,
    /// What that comes to.
    pub verdict: Verdict,
}

/// How a system stands against the baseline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// Significantly better.
    Better,
    /// Significantly worse.
    Worse,
    /// Any difference could be chance.
    Undecided,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Verdict::Better => "significantly better",
            Verdict::Worse => "significantly worse",
            Verdict::Undecided => "no significant difference",
        })
    }
}

/// How quickly a pipeline translated the test set, once it had started.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Speed {
    /// By the clock.
    pub seconds: f64,
    /// On all threads together.
    pub segments_per_second: f64,
    /// Each step, in the pipeline's order.
    pub engines: Vec<EngineUse>,
}

/// One step's part in a run.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct EngineUse {
    /// The step's name.
    pub name: String,
    /// Summed over the threads, without the time that it waited for other steps.
    pub seconds: f64,
    /// On how many segments it failed.
    pub faults: usize,
}

/// How a system's translations differ from the baseline's.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Contrast {
    /// Whether both are pipelines. If not, an engine is named only as the writer of its words.
    pub names_causes: bool,
    /// The steps that differ, if both are pipelines.
    pub changed_steps: Vec<String>,
    /// How many segments read differently.
    pub changed_segments: usize,
    /// How many of them gained chrF.
    pub better_segments: usize,
    /// How many lost.
    pub worse_segments: usize,
    /// The gain of each, highest first.
    #[serde(skip)]
    pub gains: Vec<f64>,
    /// The engines behind the differences, if both are pipelines, by the size of their effect.
    pub causes: Vec<Cause>,
    /// The segments that gained most.
    pub gained: Vec<Example>,
    /// Those that lost most.
    pub lost: Vec<Example>,
}

/// All the differences that are put down to one engine.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Cause {
    /// As in [`Difference::engine`].
    pub engine: String,
    /// How many there are.
    pub differences: usize,
    /// In how many segments.
    pub segments: usize,
    /// What the baseline's BLEU gains from these differences alone.
    pub bleu: f64,
    /// The same for chrF.
    pub chrf: f64,
}

/// One segment, as the baseline and another system translate it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Example {
    /// Its line in the test set's file.
    pub line: usize,
    /// Its source.
    pub source: String,
    /// Its references.
    pub references: Vec<String>,
    /// The baseline's translation.
    pub before: String,
    /// The other system's.
    pub after: String,
    /// The baseline's chrF on this segment.
    pub chrf_before: f64,
    /// The other system's.
    pub chrf_after: f64,
    /// In order.
    pub differences: Vec<Difference>,
}

impl Example {
    /// The differences that have an engine, grouped by it.
    pub fn by_engine(&self) -> BTreeMap<&str, Vec<&Difference>> {
        let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for difference in &self.differences {
            if let Some(engine) = &difference.engine {
                groups.entry(engine.as_str()).or_default().push(difference);
            }
        }
        groups
    }
}

/// A place where two translations differ.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Difference {
    /// The source text there; empty if neither system says.
    pub source: String,
    /// The step behind it, or several joined by "or". Against a file, the step that wrote the
    /// pipeline's words; between two files, `None`.
    pub engine: Option<String>,
    /// Whether no changed step gave these words, so that the cause was inferred: a changed step
    /// beside them, or one that signs no words, such as a selector.
    pub inferred: bool,
    /// The baseline's words.
    pub before: Wording,
    /// The other system's.
    pub after: Wording,
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let inferred = if self.inferred { " (inferred)" } else { "" };
        let shown = |text| if str::is_empty(text) { "∅" } else { text };
        match (self.before.text.as_str(), self.after.text.as_str()) {
            (before, after) if before == after => write!(f, "{}: spacing{inferred}", self.source),
            (before, after) => {
                write!(f, "{}: {} → {}{inferred}", self.source, shown(before), shown(after))
            }
        }
    }
}

/// One side of a [`Difference`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Wording {
    /// Empty where it has no words, and on both sides where only the spacing differs.
    pub text: String,
    /// Where that stands in the translation.
    #[serde(skip)]
    pub bytes: Range<usize>,
    /// The steps that found, wrote and edited the words.
    pub engines: Vec<String>,
}
