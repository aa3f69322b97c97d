//! Whole runs on the toy system.

use crate::objective::Meter;
use crate::report::Audience;
use crate::rounds::{self, Outcome};
use crate::system::Offer;
use crate::toy::{SCORES, Toy};
use crate::tuner::Tuner;
use crate::weights::Weights;
use crate::{Flaw, METRICS, Method, Metric, Settings, Verdict};
use std::sync::Mutex;
use weiyi_metrics::Scorer;

fn settings(method: Method, metric: Metric) -> Settings {
    Settings { method, metric, nbest: 20, rounds: 6, threads: 1, ..Settings::default() }
}

/// Whatever else a test asks, the scores must be real, and the result no worse than the start.
fn tune(toy: &Toy, settings: &Settings) -> (Outcome, Vec<Verdict>) {
    let (mut system, verdicts) = (toy.clone(), Mutex::new(Vec::new()));
    let threads = rayon::ThreadPoolBuilder::new().num_threads(settings.threads).build().unwrap();
    let outcome = threads.install(|| {
        let meter = Meter::new(settings.metric, "en", &toy.references);
        let round = &|round: &crate::Round| verdicts.lock().unwrap().push(round.verdict);
        let audience = Audience { round, progress: &|_, done| assert!((0.0..1.0).contains(&done)) };
        rounds::run(Tuner::new(&mut system, (&toy.sources, &meter), settings, audience)).unwrap()
    });
    let scores = [&Weights::new(), &outcome.weights].map(|own| score(toy, own, settings.metric));
    assert_eq!([outcome.before, outcome.after], scores);
    assert!(settings.metric.gain(outcome.before, outcome.after) >= 0.0);
    (outcome, verdicts.into_inner().unwrap())
}

fn score(toy: &Toy, weights: &Weights, metric: Metric) -> f64 {
    let output = toy.clone().translate(weights);
    Scorer::new("en", &toy.references).measure(metric, &[&output])[0].score()
}

#[test]
fn planted_weights_are_found_at_the_scale_of_the_start() {
    let (dev, other) = (Toy::new(60, 0.0, 1), Toy::new(60, 0.0, 2));
    assert!(score(&other, &Weights::new(), Metric::Bleu) < 40.0);
    for (&method, &metric) in Method::ALL.iter().flat_map(|m| std::iter::repeat(m).zip(METRICS)) {
        let weights = tune(&dev, &settings(method, metric)).0.weights;
        let bleu = score(&other, &weights, Metric::Bleu);
        assert!(bleu > 75.0, "{method} for {metric} gave {bleu} with {weights:?}");
        assert!(weights["a.misleading"] < 0.0 && weights["b"] > 0.0);
        let norm: f64 = weights.values().map(|weight| weight.abs()).sum();
        assert!((norm - SCORES.iter().map(|score| score.2).sum::<f64>()).abs() < 0.1);
    }
}

#[test]
fn threads_change_nothing_and_the_seed_does() {
    // Large enough for the first round to take a part.
    for (toy, method) in
        [(Toy::new(800, 2.0, 3), Method::Mira), (Toy::new(40, 2.0, 3), Method::Mert)]
    {
        let usual = Settings { nbest: 4, rounds: 2, ..settings(method, Metric::Bleu) };
        let [one, three, reseeded] = [(1, 1), (3, 1), (1, 2)].map(|(threads, seed)| {
            tune(&toy, &Settings { threads, seed, ..usual.clone() }).0.weights
        });
        assert_eq!(one, three);
        assert_ne!(one, reseeded);
    }
}

#[test]
fn a_few_noisy_pairs_do_little_harm() {
    let planted: Weights = SCORES.map(|(name, .., planted)| (name.into(), planted)).into();
    let good_start = |mut toy: Toy| {
        // The references agree with the start, but for their noise.
        for choice in toy.choices.iter_mut().flatten().flatten() {
            let liking =
                SCORES.iter().zip(choice.values).map(|(own, value)| planted[own.0] * value);
            choice.values[0] = liking.sum::<f64>() / 10.0;
        }
        toy
    };
    let other = good_start(Toy::new(200, 6.0, 0));
    let before = score(&other, &Weights::new(), Metric::Chrf);
    for (&method, seed) in Method::ALL.iter().cycle().zip(1..9) {
        let dev = good_start(Toy::new(5, 6.0, seed));
        let weights = tune(&dev, &settings(method, Metric::Bleu)).0.weights;
        let after = score(&other, &weights, Metric::Chrf);
        assert!(after > before - 2.5, "{method}: {before} to {after} with {weights:?}");
    }
}

#[test]
fn the_start_stays_when_real_translations_belie_the_lists() {
    fn spoil(offer: &mut Offer, change: fn(&str) -> String) {
        offer.candidates.iter_mut().for_each(|(text, _)| *text = change(text));
    }
    type Quirk = fn(&Weights, usize, &mut Offer);
    let cases: [(Quirk, _); 5] = [
        (
            |w, _, o| {
                if !w.is_empty() {
                    spoil(o, |text| text.replace('x', "y"))
                }
            },
            Verdict::Worse,
        ),
        (
            |w, n, o| {
                if !w.is_empty() && n == 1 {
                    spoil(o, |text| text.replace('x', "y"))
                }
            },
            Verdict::Worse,
        ),
        (
            |w, _, o| {
                if !w.is_empty() {
                    spoil(o, |text| text[..35].into())
                }
            },
            Verdict::Refused(Flaw::Short),
        ),
        (
            |w, _, o| {
                if !w.is_empty() {
                    spoil(o, |text| format!("{text} 猫"))
                }
            },
            Verdict::Refused(Flaw::Untranslated),
        ),
        (|w, _, o| o.faults = w.len(), Verdict::Refused(Flaw::Faults)),
    ];
    for (quirk, verdict) in cases {
        let mut toy = Toy::new(20, 0.0, 4);
        toy.quirk = quirk;
        let (outcome, verdicts) = tune(&toy, &settings(Method::Mira, Metric::Bleu));
        assert_eq!((outcome.weights, verdicts.last()), (Weights::new(), Some(&verdict)));
    }
}

#[test]
fn a_shorter_step_follows_a_worse_round() {
    let mut toy = Toy::new(40, 0.0, 5);
    toy.quirk = |weights, _, offer| {
        if weights.get("b").is_some_and(|&weight| weight > 0.15) {
            offer.candidates = vec![("beyond the beam".into(), vec![0.0; SCORES.len()])];
        }
    };
    let (outcome, verdicts) = tune(&toy, &settings(Method::Mira, Metric::Bleu));
    assert_ne!(verdicts[1], Verdict::Kept);
    assert!(outcome.after > outcome.before + 3.0, "{verdicts:?}");
}

#[test]
fn exploring_finds_what_an_engine_prunes() {
    let mut toy = Toy::new(40, 0.0, 6);
    toy.quirk = |_, _, offer| offer.candidates.truncate(1);
    let (outcome, _) = tune(&toy, &settings(Method::Mira, Metric::Bleu));
    assert!(outcome.after > outcome.before + 20.0, "{} to {}", outcome.before, outcome.after);
}
