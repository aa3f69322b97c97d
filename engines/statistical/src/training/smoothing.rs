//! Smoothed probabilities for phrase pairs, most of which are seen once or twice.

/// What the discounts are if the counts give none.
const FIXED_DISCOUNTS: [f32; 3] = [0.7, 1.1, 1.4];
/// How many occurrences a broader estimate of orientations is worth.
const PRIOR_WEIGHT: f32 = 4.0;

/// How often something was monotone, swapped and apart, on each side.
pub type Orientations = [[f32; 3]; 2];

/// Kneser-Ney smoothing, as Foster, Kuhn and Johnson (2006) apply it to phrases.
pub struct Discounts {
    by_count: [f32; 3],
    pairs: f32,
    pub are_fixed: bool,
}

/// How often a phrase was seen, and with how many others.
#[derive(Clone, Copy)]
pub struct Totals {
    pub count: u32,
    pub partners: u32,
}

impl Discounts {
    /// From how many of all the pairs were seen once, twice, three times and four.
    pub fn new(counts: [u64; 4], pairs: u64) -> Self {
        let n = counts.map(|count| count as f32);
        let y = n[0] / (n[0] + 2.0 * n[1]);
        let found: [f32; 3] =
            std::array::from_fn(|at| (at + 1) as f32 - (at + 2) as f32 * y * n[at + 1] / n[at]);
        let are_fixed =
            !found.iter().zip(1_u8..).all(|(own, count)| *own > 0.0 && *own < count.into());
        Discounts {
            by_count: if are_fixed { FIXED_DISCOUNTS } else { found },
            pairs: pairs as f32,
            are_fixed,
        }
    }

    /// The log probability of a phrase that was seen `count` times with the one `given`.
    pub fn log_probability(&self, count: u32, own: Totals, given: Totals) -> f32 {
        let kept = count as f32 - self.by_count[count.clamp(1, 3) as usize - 1];
        // The least discount bounds what is left over, so the probabilities never sum to more than 1.
        let spare = self.by_count.into_iter().fold(f32::MAX, f32::min) * given.partners as f32;
        ((kept + spare * own.partners as f32 / self.pairs) / given.count as f32).ln()
    }
}

/// Counts as probabilities, drawn towards a broader estimate.
pub fn towards(counts: Orientations, prior: Orientations) -> Orientations {
    std::array::from_fn(|side| {
        let total = counts[side].iter().sum::<f32>() + PRIOR_WEIGHT;
        std::array::from_fn(|way| (counts[side][way] + PRIOR_WEIGHT * prior[side][way]) / total)
    })
}

pub fn add(sum: &mut Orientations, counts: Orientations) {
    sum.iter_mut().flatten().zip(counts.as_flattened()).for_each(|(sum, count)| *sum += count);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pair_seen_once_is_not_certain() {
        let discounts = Discounts::new([800, 100, 40, 20], 1000);
        let totals = |count, partners| Totals { count, partners };
        let [once, often] = [1, 50].map(|count| {
            discounts.log_probability(count, totals(count, 1), totals(count, 1)).exp()
        });
        assert!(
            !discounts.are_fixed && (once - 0.2).abs() < 0.01 && often > 0.95 && often < 1.0,
            "{once} {often}"
        );
        assert!(Discounts::new([30, 0, 0, 0], 30).are_fixed && Discounts::new([0; 4], 0).are_fixed);
    }
}
