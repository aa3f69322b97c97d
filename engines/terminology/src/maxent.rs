//! Maximum-entropy models of a choice among candidates.

const STEP: f32 = 0.3;

/// A choice whose answer is known.
pub struct Event {
    /// The features of each candidate, with their values.
    pub candidates: Vec<Vec<(usize, f32)>>,
    pub right: usize,
    pub weight: f32,
}

/// Maximises the events' likelihood by AdaGrad, less a Gaussian `penalty` for straying from the `priors`.
pub fn fit(events: &[Event], priors: &[f32], penalty: f32, rounds: usize) -> Vec<f32> {
    let (mut weights, mut squares) = (priors.to_vec(), vec![1e-6_f32; priors.len()]);
    let mut shares = Vec::new();
    for _ in 0..rounds {
        let mut gradient: Vec<_> =
            weights.iter().zip(priors).map(|(weight, prior)| -penalty * (weight - prior)).collect();
        for Event { candidates, right, weight } in events {
            let score = |features: &Vec<(usize, f32)>| {
                features.iter().map(|&(id, value)| weights[id] * value).sum::<f32>()
            };
            shares.clear();
            shares.extend(candidates.iter().map(score));
            normalise(&mut shares);
            shares[*right] -= 1.0;
            for (features, share) in candidates.iter().zip(&shares) {
                features.iter().for_each(|&(id, value)| gradient[id] -= weight * share * value);
            }
        }
        for ((weight, square), slope) in weights.iter_mut().zip(&mut squares).zip(gradient) {
            *square += slope * slope;
            *weight += STEP * slope / square.sqrt();
        }
    }
    weights
}

/// Turns scores into probabilities.
pub fn normalise(scores: &mut [f32]) {
    let best = scores.iter().copied().fold(f32::MIN, f32::max);
    scores.iter_mut().for_each(|score| *score = (*score - best).exp());
    let total: f32 = scores.iter().sum();
    scores.iter_mut().for_each(|score| *score /= total);
}
