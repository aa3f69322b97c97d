use super::*;

const SETTINGS: Settings = Settings { trees: 16, alpha: 1, beta: 0.1, gamma: 50 };

/// The word before is 2 or 3, and the one after is noise.
fn samples(count: usize, class_of: impl Fn(u32) -> usize) -> Vec<Sample> {
    let mut random = Rng::with_seed(count as u64);
    let sample = |_| {
        let before = random.u32(2..4);
        Sample { context: Context::of_words(before, random.u32(10..60)), class: class_of(before) }
    };
    (0..count).map(sample).collect()
}

fn online(samples: &[Sample], settings: Settings) -> Forest {
    let mut forest = Forest::new(settings, 1);
    forest.update(samples, settings);
    forest
}

/// Of class 0, after the word 2.
fn belief(forest: &Forest) -> f64 {
    let all = forest.probabilities(&Context::of_words(2, 99), &[0.5, 0.5]);
    assert!((all.iter().sum::<f64>() - 1.0).abs() < 1e-9, "{all:?}");
    all[0]
}

#[test]
fn both_forests_find_the_word_that_decides() {
    let samples = samples(40, |before| before as usize - 2);
    assert!(belief(&online(&samples, SETTINGS)) > 0.75);
    assert!(belief(&Forest::of_batch(&samples, SETTINGS, 1)) > 0.75);
}

#[test]
fn a_leaf_splits_only_past_alpha_and_beta() {
    let samples = samples(40, |before| before as usize - 2);
    let is_flat =
        |settings| online(&samples, settings).trees.iter().all(|own| own.nodes.len() == 1);
    assert!(is_flat(Settings { alpha: 100, ..SETTINGS }));
    assert!(is_flat(Settings { beta: 0.7, ..SETTINGS }));
    assert!(!is_flat(SETTINGS));
}

#[test]
fn trees_that_err_out_of_bag_are_replaced() {
    let mut all = samples(300, |_| 1);
    all.extend(samples(100, |_| 0));
    assert!(belief(&online(&all, Settings { gamma: u32::MAX, ..SETTINGS })) < 0.5);
    assert!(belief(&online(&all, SETTINGS)) > 0.8);
    assert!(online(&all[..300], SETTINGS).trees.iter().all(|tree| tree.age == 300));
}

#[test]
fn a_forest_does_not_depend_on_when_it_is_updated() {
    let all = samples(150, |before| usize::from(before == 2));
    let mut stepwise = Forest::new(SETTINGS, 1);
    [1, 2, 9, 70, 70, 150].into_iter().for_each(|end| stepwise.update(&all[..end], SETTINGS));
    assert_eq!(belief(&stepwise), belief(&online(&all, SETTINGS)));
}

#[test]
fn bagging_draws_a_sample_once_on_average() {
    let mut random = Rng::with_seed(5);
    let draws = Vec::from_iter((0..20_000).map(|_| poisson(&mut random)));
    assert!(draws.iter().sum::<usize>().abs_diff(20_000) < 400);
    assert!(draws.iter().filter(|&&own| own == 0).count().abs_diff(7358) < 200);
}
