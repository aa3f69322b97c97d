//! The n best ways to pick one item from each of several ranked lists.

/// Returns up to `limit` combinations, best first by summed score. Each is one index per list.
///
/// Every list must be sorted best first. An empty list leaves no combination. Time is linear in
/// the number of lists.
///
/// ```
/// let lists = [[-1.0, -2.0], [-1.0, -5.0]];
/// let best = weiyi_support::best_combinations(&lists, |score| *score, 3);
/// assert_eq!(best, [[0, 0], [1, 0], [0, 1]]);
/// ```
pub fn best_combinations<T>(
    lists: &[impl AsRef<[T]>],
    score: impl Fn(&T) -> f64,
    limit: usize,
) -> Vec<Vec<usize>> {
    #[derive(Clone, Copy)]
    struct Partial {
        score: f64,
        previous: usize,
        item: usize,
    }

    let mut partials = vec![Partial { score: 0.0, previous: 0, item: 0 }];
    let mut beam = 0..limit.min(1);
    for list in lists {
        let start = partials.len();
        for (rank, previous) in beam.enumerate() {
            // The pair at ranks (a, b) is beaten by (a + 1)(b + 1) - 1 others.
            for (item, value) in list.as_ref().iter().enumerate().take(limit / (rank + 1)) {
                let score = partials[previous].score + score(value);
                partials.push(Partial { score, previous, item });
            }
        }
        partials[start..].sort_by(|a, b| b.score.total_cmp(&a.score));
        partials.truncate(start.saturating_add(limit));
        beam = start..partials.len();
    }

    beam.map(|mut at| {
        let mut picks = vec![0; lists.len()];
        for pick in picks.iter_mut().rev() {
            *pick = partials[at].item;
            at = partials[at].previous;
        }
        picks
    })
    .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trying_every_combination() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..300 {
            let mut lists: Vec<Vec<f64>> = (0..rng.usize(..5))
                .map(|_| (0..rng.usize(..5)).map(|_| f64::from(rng.i32(-20..20))).collect())
                .collect();
            lists.iter_mut().for_each(|list| list.sort_by(|a, b| b.total_cmp(a)));
            let limit = rng.usize(..12);

            let mut expected = lists.iter().fold(vec![0.0], |sums, list| {
                sums.iter().flat_map(|sum| list.iter().map(move |x| sum + x)).collect()
            });
            expected.sort_by(|a, b| b.total_cmp(a));
            expected.truncate(limit);

            let sums: Vec<f64> = best_combinations(&lists, |x| *x, limit)
                .iter()
                .map(|picks| picks.iter().zip(&lists).map(|(&i, list)| list[i]).sum())
                .collect();
            assert_eq!(sums, expected);
        }
    }
}
