//! Probabilities as whole numbers, so that sums are exact and ties fall the same way everywhere.

/// Minus the logarithm of a probability, in sixteenths of a nat.
pub(crate) type Cost = i32;

pub(crate) const NAT: Cost = 16;
/// Dearer than any path, and small enough that a few can be added.
pub(crate) const NEVER: Cost = 1 << 24;

/// Tables of one byte count in these.
pub(crate) const STEP: Cost = 2;
/// In such a table: impossible.
pub(crate) const NO_STEPS: u8 = u8::MAX;

pub(crate) fn cost_of(probability: f64) -> Cost {
    (-probability.ln() * f64::from(NAT)).round().clamp(-1000.0, 1000.0) as Cost
}

pub(crate) fn steps_of(probability: f64) -> u8 {
    (cost_of(probability) / STEP).clamp(0, Cost::from(NO_STEPS - 1)) as u8
}

/// The logarithm of the probability.
pub(crate) fn log_of(cost: Cost) -> f64 {
    f64::from(-cost) / f64::from(NAT)
}
