//! What tuning tells while it runs.

use crate::Flaw;
use std::fmt;
use weiyi_metrics::Metric;

/// One translation of the dev set, or of a part.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Round {
    /// From 1, or 0 for the start.
    pub number: usize,
    /// What the scores are.
    pub metric: Metric,
    /// Its score.
    pub score: f64,
    /// If it took a part: how many segments, and their score at the start.
    pub part: Option<(usize, f64)>,
    /// What became of its weights.
    pub verdict: Verdict,
}

/// What became of a round's weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Tuning goes on from them.
    Kept,
    /// Tuning goes on from earlier ones, with a shorter step.
    Worse,
    /// The same, whatever they scored.
    Refused(Flaw),
}

impl fmt::Display for Round {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.number {
            0 => write!(f, "Start: {} {:.2}", self.metric, self.score)?,
            number => write!(f, "Round {number}: {} {:.2}", self.metric, self.score)?,
        }
        if let Some((segments, start)) = self.part {
            write!(f, " on {segments} segments that started at {start:.2}")?;
        }
        match self.verdict {
            Verdict::Kept => Ok(()),
            Verdict::Worse => write!(f, ", no better"),
            Verdict::Refused(flaw) => write!(f, ", refused: {flaw}"),
        }
    }
}

/// Who is told how tuning goes.
#[derive(Clone, Copy)]
pub struct Audience<'a> {
    pub round: &'a (dyn Fn(&Round) + Sync),
    /// A stage, and the share of it that is done.
    pub progress: &'a (dyn Fn(&str, f64) + Sync),
}
