//! What Kneser-Ney smoothing takes from each count.

/// The same as KenLM's.
pub const FALLBACK: [f64; 3] = [0.5, 1.0, 1.5];

#[derive(Clone, Copy)]
pub struct Discounts {
    /// For counts of one, of two, and of more.
    amounts: [f64; 3],
    pub fell_back: bool,
}

impl Discounts {
    /// Chen and Goodman's equation 26, from how many n-grams have each count from 1 to 4.
    pub fn estimate(counts_of_counts: [u64; 4]) -> Self {
        let n = counts_of_counts.map(|count| count as f64);
        let y = n[0] / (n[0] + 2.0 * n[1]);
        let amounts = [1, 2, 3].map(|k| k as f64 - (k + 1) as f64 * y * n[k] / n[k - 1]);
        // A division by zero fails this too. A discount of zero could leave nothing to back off with.
        match amounts.iter().all(|&amount| amount > 0.0) {
            true => Discounts { amounts, fell_back: false },
            false => Discounts { amounts: FALLBACK, fell_back: true },
        }
    }

    /// What is left of a count.
    #[inline]
    pub fn apply(&self, count: u32) -> f64 {
        match count {
            0 => 0.0,
            _ => f64::from(count) - self.amounts[count.min(3) as usize - 1],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_counts_that_thin_out_give_discounts() {
        assert_eq!(Discounts::estimate([12, 6, 4, 2]).amounts, [0.5, 1.0, 2.0]);
        for counts in [[0; 4], [9, 0, 0, 0], [9, 3, 0, 0], [0, 5, 2, 1], [9, 1, 50, 1]] {
            assert!(Discounts::estimate(counts).fell_back, "{counts:?}");
        }
    }
}
