use super::*;
use std::collections::{BTreeMap, BTreeSet};

/// Chen and Goodman's formulas, straight from the counts.
struct Reference<'a> {
    occurrences: BTreeMap<Vec<&'a str>, u64>,
    /// The adjusted count of each word after each context.
    followers: BTreeMap<Vec<&'a str>, BTreeMap<&'a str, u64>>,
    discounts: Vec<[f64; 4]>,
    fallbacks: Vec<usize>,
    settings: Settings,
    /// All that can be predicted.
    words: BTreeSet<&'a str>,
}

impl<'a> Reference<'a> {
    fn new(text: &'a [Sentence], settings: Settings) -> Self {
        let mut occurrences = BTreeMap::<Vec<&str>, u64>::new();
        for sentence in text {
            let words = marked(sentence);
            for gram in (1..=settings.order).flat_map(|length| words.windows(length)) {
                *occurrences.entry(gram.into()).or_default() += 1;
            }
        }
        occurrences.remove(&["<s>"][..]);

        let mut followers = BTreeMap::<Vec<&str>, BTreeMap<&str, u64>>::new();
        let mut add = |gram: &[&'a str], count| {
            if let Some((word, context)) = gram.split_last() {
                *followers.entry(context.into()).or_default().entry(word).or_default() += count;
            }
        };
        for (gram, &count) in &occurrences {
            add(&gram[1..], 1);
            if gram.len() == settings.order || gram[0] == "<s>" {
                add(gram, count);
            }
        }

        let (mut discounts, mut fallbacks) = (Vec::new(), Vec::new());
        for length in 1..=settings.order {
            let contexts = followers.iter().filter(|(context, _)| context.len() == length - 1);
            let counts = contexts.flat_map(|(_, words)| words.values());
            let [n1, n2, n3, n4] =
                [1, 2, 3, 4].map(|k| counts.clone().filter(|&&count| count == k).count() as f64);
            let y = n1 / (n1 + 2.0 * n2);
            let d =
                [0.0, 1.0 - 2.0 * y * n2 / n1, 2.0 - 3.0 * y * n3 / n2, 3.0 - 4.0 * y * n4 / n3];
            let is_usable = n1 * n2 * n3 > 0.0 && d[1..].iter().all(|&d| d > 0.0);
            discounts.push(if is_usable { d } else { [0.0, 0.5, 1.0, 1.5] });
            fallbacks.extend((!is_usable).then_some(length));
        }

        let words = BTreeSet::new();
        let mut all = Reference { occurrences, followers, discounts, fallbacks, settings, words };
        let seen = all.followers[&vec![]].keys().copied();
        all.words = seen.chain(["<unk>"]).filter(|word| all.is_kept(&[word])).collect();
        all
    }

    fn is_kept(&self, gram: &[&str]) -> bool {
        let threshold = self.settings.prune.iter().take(gram.len()).max().unwrap_or(&0);
        matches!(gram, ["<unk>" | "</s>"]) || self.occurrences[gram] > *threshold
    }

    fn probability(&self, context: &[&'a str], word: &str) -> f64 {
        let shorter = match context {
            [] => 1.0 / self.words.len() as f64,
            [_, rest @ ..] => self.probability(rest, word),
        };
        let Some(followers) = self.followers.get(context) else { return shorter };
        let (mut own, mut freed) = (0.0, 0.0);
        for (&follower, &count) in followers {
            let taken = match self.is_kept(&[context, &[follower]].concat()) {
                true => self.discounts[context.len()][count.min(3) as usize],
                false => count as f64,
            };
            freed += taken;
            own += if follower == word { count as f64 - taken } else { 0.0 };
        }
        (own + freed * shorter) / followers.values().sum::<u64>() as f64
    }
}

fn marked(sentence: &Sentence) -> Vec<&str> {
    ["<s>"].into_iter().chain(sentence.iter().map(String::as_str)).chain(["</s>"]).collect()
}

#[test]
fn probabilities_match_the_formulas_and_sum_to_one() {
    let mut random = Rng::with_seed(1);
    let mut estimated = 0;
    for (order, prune) in (1..=6).flat_map(|order| {
        [&[][..], &[0, 0, 1], &[0, 1, 2], &[2], &[0, 9999]].map(|prune| (order, prune))
    }) {
        let size = [1, 20, 500][random.usize(..3)];
        let text = sentences(&mut random, size, 150);
        let (model, report) = train(&text, settings(order, prune));
        let reference = Reference::new(&text, settings(order, prune));
        assert_eq!(report.fallbacks, reference.fallbacks);
        assert_eq!(report.counts[0] as usize, reference.words.len() + 1);
        estimated += order - report.fallbacks.len();

        for sentence in text.iter().take(8).chain(&sentences(&mut random, 8, 150)) {
            let mut words = marked(sentence);
            for word in words[1..].iter_mut().filter(|word| !reference.words.contains(*word)) {
                *word = "<unk>";
            }
            for at in 1..words.len() {
                let (context, word) = (&words[..at], words[at]);
                let expected = reference.probability(context, word).log10();
                let gap = (score(&model, context, word) - expected).abs();
                assert!(gap < 1e-5, "order {order}, {prune:?}: {context:?} {word}");
                let each =
                    reference.words.iter().map(|word| 10_f64.powf(score(&model, context, word)));
                assert!((each.sum::<f64>() - 1.0).abs() < 1e-5, "{prune:?}: {context:?}");
            }
        }
    }
    assert!(estimated > 20, "the texts must not all fall back");
}

#[test]
fn the_file_depends_on_neither_memory_nor_threads() {
    let text = sentences(&mut Rng::with_seed(2), 3000, 400);
    let build = |threads, memory| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| train(&text, Settings { memory, ..settings(5, &[0, 0, 0, 1]) }).0)
    };
    let expected = build(1, 64 << 20);
    for (threads, memory) in [(4, 64 << 20), (1, 20_000), (3, 300_000)] {
        assert!(build(threads, memory).as_bytes() == expected.as_bytes(), "{threads}, {memory}");
    }
}

#[test]
fn marks_blanks_and_spaces_in_the_text_do_no_harm() {
    let model = |lines: &[&[&str]]| {
        let own = |line: &&[&str]| line.iter().map(|&word| word.into()).collect();
        train(&lines.iter().map(own).collect::<Vec<_>>(), settings(3, &[])).0
    };
    let clean = model(&[&["a", "b", "<unk>"], &["b", "a"]]);
    let untidy =
        model(&[&["<s>", "a\tb", "", "<UNK>", "</s>"], &[], &["</s>"], &["b", "<s>", "a"]]);
    assert_eq!(arpa_of(&untidy), arpa_of(&clean));
    assert!(score(&clean, &["a", "b"], "unseen") > score(&clean, &["a", "b"], "b"));
    let each = ["a", "b", "<unk>", "</s>"].map(|word| 10_f64.powf(score(&clean, &["b"], word)));
    assert!((each.iter().sum::<f64>() - 1.0).abs() < 1e-6);
}

#[test]
fn a_state_forgets_words_that_cannot_matter() {
    let lines = ["we saw red cars", "we saw red hats", "they like red cars"];
    let text = lines.map(|line| line.split(' ').map(String::from).collect());
    let (model, _) = train(&text, settings(4, &[]));
    let state = |words: &str| state_after(&model, &words.split(' ').collect::<Vec<_>>());
    assert_eq!(state("hats red"), state("cars red"));
    assert_eq!(state("they saw red"), state("saw red"));
    assert_ne!(state("we saw red"), state("saw red"));
    assert_eq!(state("we saw zebras"), State::EMPTY);
}

#[test]
fn impossible_requests_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    for wrong in [settings(0, &[]), settings(7, &[]), settings(3, &[0, 1, 0])] {
        assert!(Builder::new(wrong, folder.path()).is_err());
    }
    let empty = Builder::new(settings(3, &[]), folder.path()).unwrap();
    assert!(empty.finish(&folder.path().join("model"), &mut |_| {}).is_err());
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}
