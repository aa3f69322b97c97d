//! What every method must do, and each one's own cases.

mod anchored;
mod joint;
mod liu;

use crate::*;
use fastrand::Rng;

/// Pairs written as `zh ||| en`.
fn bitext(lines: &[&str]) -> Bitext {
    let mut bitext = Bitext::default();
    for (chinese, english) in lines.iter().map(|line| line.split_once("|||").unwrap()) {
        bitext.push(chinese.split_whitespace(), english.split_whitespace());
    }
    bitext
}

/// A pair's links, as `词=word`.
fn spelled(line: &str, links: &[Link]) -> String {
    let (chinese, english) = line.split_once("|||").unwrap();
    let word = |side: &str, at: u16| side.split_whitespace().nth(at.into()).unwrap().to_owned();
    let links = links.iter().map(|&(c, e)| format!("{}={}", word(chinese, c), word(english, e)));
    links.collect::<Vec<_>>().join(" ")
}

fn align_by(method: Method, bitext: &Bitext) -> Alignments {
    align(bitext, &Settings { method, ..Settings::default() }, &mut |_| ())
}

/// Two made-up languages that no dictionary has, with some neighbours swapped and some articles.
fn cipher(pairs: usize) -> (Bitext, Vec<Gold>) {
    let (mut rng, mut bitext, mut golds) = (Rng::with_seed(11), Bitext::default(), Vec::new());
    for _ in 0..pairs {
        let mut words = rng.choose_multiple(0..120_u32, 9);
        rng.shuffle(&mut words);
        words.truncate(rng.usize(3..10));
        let mut order: Vec<_> = (0..words.len()).collect();
        order.chunks_exact_mut(2).filter(|_| rng.u8(..4) == 0).for_each(<[usize]>::reverse);
        let (mut english, mut gold) = (Vec::new(), String::new());
        for at in order {
            english.extend((rng.u8(..6) == 0).then(|| "the".to_owned()));
            english.push(format!("w{}", words[at]));
            gold += &format!("{}-{} ", at + 1, english.len());
        }
        let chinese: Vec<_> = words.iter().map(|word| format!("ж{word}")).collect();
        bitext.push(chinese.iter().map(String::as_str), english.iter().map(String::as_str));
        golds.push(gold.parse().unwrap());
    }
    (bitext, golds)
}

#[test]
fn every_method_breaks_a_cipher() {
    let (bitext, golds) = cipher(3000);
    for &method in Method::ALL {
        let (found, mut accuracy) = (align_by(method, &bitext), Accuracy::default());
        golds.iter().enumerate().for_each(|(pair, gold)| accuracy.add(found.links(pair), gold));
        // The anchored HMM learns in one pass, and is built to have a dictionary.
        let limit = if method == Method::Anchored { 0.2 } else { 0.08 };
        assert!(accuracy.error_rate() < limit, "{method}: {}", accuracy.error_rate());
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let bitext = cipher(700).0;
    for &method in Method::ALL {
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| align_by(method, &bitext))
        });
        assert!(one == three, "{method}");
    }
}

#[test]
fn links_are_sorted_and_within_any_pair() {
    const WORDS: [&str; 16] = [
        "猫",
        "的",
        "人才",
        "。",
        "…",
        "",
        "\u{200B}",
        "\0",
        "𠮷",
        "9.5万",
        "cat",
        "The",
        "é-é",
        "'s",
        "people",
        "九九九九九九九九九九九九九九九九九九",
    ];
    let (mut rng, mut bitext, mut lengths) = (Rng::with_seed(2), Bitext::default(), Vec::new());
    assert!(Method::ALL.iter().all(|&method| align_by(method, &bitext).links(0).is_empty()));
    for _ in 0..24 {
        let sides = [(); 2].map(|()| {
            let length = rng.choice([0, 1, 2, 8, 9, 30, 255, 256, 600]).unwrap();
            (0..length).map(|_| WORDS[rng.usize(..WORDS.len())]).collect::<Vec<_>>()
        });
        lengths.push(sides.each_ref().map(Vec::len));
        let [chinese, english] = sides;
        bitext.push(chinese, english);
    }
    for &method in Method::ALL {
        let mut shares = vec![0.0];
        let settings = Settings { method, ..Settings::default() };
        let found = align(&bitext, &settings, &mut |done| shares.push(done));
        assert!(shares.is_sorted() && shares.ends_with(&[1.0]), "{method}");
        for (pair, &[chinese, english]) in lengths.iter().enumerate() {
            let links = found.links(pair);
            assert!(links.is_sorted_by(|a, b| a < b), "{method}");
            let fits = |&(c, e): &Link| usize::from(c) < chinese && usize::from(e) < english;
            assert!(links.iter().all(fits), "{method}");
        }
    }
}
