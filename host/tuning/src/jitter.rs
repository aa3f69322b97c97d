//! Weights that lie around given ones, for finding candidates that n-best lists never show.
//!
//! An engine that prunes by the weights, as a parser does, lists only variants of its own choice. The
//! scores behind that choice then seem not to matter, until other weights make it choose otherwise.

use crate::weights::Weights;
use fastrand::Rng;

/// The most that a weight moves, as a share of its own size or else of the usual one.
const REACH: f64 = 0.9;

/// `weights` has every one that may move.
pub fn jittered(weights: &Weights, rng: &mut Rng) -> Weights {
    let mut sizes: Vec<_> = weights.values().map(|w| w.abs()).filter(|&size| size > 0.0).collect();
    sizes.sort_by(f64::total_cmp);
    let usual = sizes.get(sizes.len() * 3 / 4).copied().unwrap_or(1.0);
    let jitter = |(name, &weight): (&String, &f64)| {
        (name.clone(), weight + REACH * (2.0 * rng.f64() - 1.0) * weight.abs().max(usual))
    };
    weights.iter().map(jitter).collect()
}
