use super::*;
use crate::text::atoms;

/// Each memory is one shard of English texts, with their dates.
fn memories(all: &[Vec<(String, Option<i64>)>]) -> Memories {
    let folder = tempfile::tempdir().unwrap();
    let shard = |(memory, own): (usize, &Vec<(String, Option<i64>)>)| {
        let unit = |((english, date), id): (&(String, _), _)| Unit {
            id,
            chinese: "文".into(),
            english: english.clone(),
            date: *date,
            ..Unit::default()
        };
        let path = folder.path().join(memory.to_string());
        Texts::write(&path, &own.iter().zip(0..).map(unit).collect::<Vec<_>>()).unwrap();
        Shard { memory, name: String::new(), texts: Texts::open(&path).unwrap(), links: None }
    };
    Memories { stores: Vec::new(), shards: all.iter().enumerate().map(shard).collect() }
}

/// A few words are common, and most are rare.
fn sentence(rng: &mut fastrand::Rng) -> String {
    let length = if rng.u8(..20) == 0 { rng.usize(60..140) } else { rng.usize(1..12) };
    let word = |_| format!("w{}", (rng.f64().powi(5) * 300.0) as u32);
    (0..length).map(word).collect::<Vec<_>>().join(" ")
}

#[test]
fn search_finds_what_a_full_scan_does() {
    let mut rng = fastrand::Rng::with_seed(7);
    let texts = [0, 1].map(|_| (0..300).map(|_| (sentence(&mut rng), None)).collect::<Vec<_>>());
    let memories = memories(&texts);
    for round in 0..60 {
        let (query, least) = (sentence(&mut rng), [0.01, 0.3, 0.5][round % 3]);
        let words = |text: &str| text.split(' ').map(String::from).collect::<Vec<_>>();
        let score = |own: &(String, _)| strsim_score(&words(&query), &words(&own.0));
        let mut scores: Vec<_> =
            texts.iter().flatten().map(score).filter(|&s| s >= least).collect();
        scores.sort_by(|a, b| b.total_cmp(a));
        scores.truncate(4);
        let found = memories.fuzzy(Language::English, &atoms(&query), least, 4);
        assert_eq!(found.iter().map(|own| own.score).collect::<Vec<_>>(), scores, "{query}");

        let phrase = words(&query).into_iter().take(2).collect::<Vec<_>>();
        let holds =
            |own: &&(String, _)| words(&own.0).windows(phrase.len()).any(|run| run == phrase);
        let found = memories.concordance(Language::English, &atoms(&phrase.join(" ")));
        assert_eq!(found.len(), texts.iter().flatten().filter(holds).count(), "{phrase:?}");
    }
}

fn strsim_score(one: &Vec<String>, other: &Vec<String>) -> f64 {
    1.0 - strsim::generic_levenshtein(one, other) as f64 / one.len().max(other.len()) as f64
}

#[test]
fn rivals_go_by_memory_and_then_from_the_newest() {
    let dated =
        |dates: &[Option<i64>]| dates.iter().map(|&date| ("Open  it".into(), date)).collect();
    let memories = memories(&[dated(&[Some(5), Some(9), Some(7)]), dated(&[Some(99), None])]);
    let order = |text| {
        let all = memories.exact(Language::English, text);
        all.iter().map(|own| (own.example.memory(), own.example.record().id)).collect::<Vec<_>>()
    };
    assert_eq!(order("Open it"), [(0, 1), (0, 2), (0, 0), (1, 1), (1, 0)]);
    assert_eq!(order("open it"), []);
}

#[test]
fn shards_cover_a_memory_and_seldom_change_as_it_grows() {
    let mut remade = 0;
    for blocks in 1..3000 {
        let (before, now) = (shards(blocks - 1), shards(blocks));
        assert!(now.iter().cloned().flatten().eq(0..blocks) && now.len() <= 10, "{now:?}");
        remade += now.iter().filter(|own| !before.contains(own)).map(Range::len).sum::<usize>();
    }
    assert!(remade < 30 * 3000, "{remade}");
}

#[test]
fn a_file_that_is_cut_short_does_not_open() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("arrays");
    file::Arrays::write(&path, &[b"abc", b"", b"12345678"]).unwrap();
    assert_eq!(file::Arrays::open(&path).unwrap().get::<u8>(2), b"12345678");
    let whole = std::fs::read(&path).unwrap();
    for length in 0..whole.len() {
        std::fs::write(&path, &whole[..length]).unwrap();
        assert!(file::Arrays::open(&path).is_err(), "{length}");
    }
}
