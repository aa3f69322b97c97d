//! The user's choices.

use std::fmt;
use weiyi_metrics::Metric;

/// What can be tuned for. Each runs to about 100, as the optimisers' constants assume.
pub const METRICS: &[Metric] = &[Metric::Bleu, Metric::Chrf, Metric::Ter];

/// How the next weights are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Batch k-best MIRA (Cherry and Foster 2012).
    Mira,
    /// Minimum error rate training (Och 2003).
    Mert,
}

impl Method {
    /// Every method.
    pub const ALL: &[Method] = &[Method::Mira, Method::Mert];

    /// Its name in flags.
    pub fn key(self) -> &'static str {
        match self {
            Method::Mira => "mira",
            Method::Mert => "mert",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.key().to_uppercase())
    }
}

/// How to tune.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// One of [`METRICS`].
    pub metric: Metric,
    /// The optimiser.
    pub method: Method,
    /// The same seed gives the same weights.
    pub seed: u64,
    /// The most sets of weights to try, from 1.
    pub rounds: usize,
    /// How many candidates each round takes of each segment.
    pub nbest: usize,
    /// With 0, one for each core. Only the time depends on it.
    pub threads: usize,
}

impl Default for Settings {
    fn default() -> Self {
        let (metric, method) = (Metric::Bleu, Method::Mira);
        Settings { metric, method, seed: 1, rounds: 12, nbest: 100, threads: 0 }
    }
}
