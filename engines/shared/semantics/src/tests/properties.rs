use super::*;
use crate::Class;
use fastrand::Rng;

fn text(rng: &mut Rng, pieces: &[&str], most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

#[track_caller]
fn check(similarity: &Similarity, a: Word, b: Word) {
    let score = similarity.of(a, b);
    assert!((0.0..=1.0).contains(&score), "{a:?} {b:?}: {score}");
    assert_eq!(score, similarity.of(b, a), "{a:?} {b:?}");
    assert_eq!(score, similarity.explain([a, b], [None; 2]).unwrap().score, "{a:?} {b:?}");
    assert_eq!(similarity.of(a, a), 1.0);
}

#[test]
fn scores_are_symmetric_and_in_range() {
    let pieces: Vec<_> =
        "男人 教练 鲤鱼 园丁 因为 北京 王 三 年 们 市 尔 斯 · 7 - ab 😀 魚 \0 \u{200B} 𠮷"
            .split(' ')
            .collect();
    let mut rng = Rng::with_seed(1);
    for similarity in tiers() {
        for round in 0..600 {
            let texts =
                [(); 2].map(|()| text(&mut rng, &pieces, if round % 50 == 0 { 60 } else { 3 }));
            let [a, b] = texts
                .each_ref()
                .map(|text| Word { text, class: Class::ALL.get(rng.usize(..30)).copied() });
            check(&similarity, a, b);
        }
    }
}

#[test]
fn any_definition_is_measured() {
    let pieces: Vec<_> =
        ", , , , , male|男 female|女 old|老 human|人 time fish|鱼 # ^ * = ( ) { } | <> 乱"
            .split(' ')
            .collect();
    let mut rng = Rng::with_seed(2);
    let words: Vec<_> = (0..60).map(|number| format!("词{number}")).collect();
    let mut row = |word| format!("{word} N {}\n", text(&mut rng, &pieces, 24));
    let long = format!("词0 N {}\n", "male|男,".repeat(200));
    let glossary = long
        + &words.iter().chain(&words).map(&mut row).collect::<String>().replace(" N \n", " N x\n");
    let similarity = open(&[("glossary.dat", &glossary), ("WHOLE.DAT", TREE)], &[]).unwrap();
    for (a, b) in words.iter().flat_map(|a| words.iter().take(15).map(move |b| (a, b))) {
        check(&similarity, Word::new(a), Word::new(b));
    }
}

#[test]
fn any_file_is_read_or_refused_by_line() {
    use crate::hownet::{Glossary, Tree};
    let pieces = [
        "\n", " ", "\t", "0", "1", " 0 a 0\n", "鱼", "N", " N x", "DEF=", "W_C=", "G_C=", "NO.=",
        "/", "=",
    ];
    let (mut rng, mut accepted) = (Rng::with_seed(3), 0);
    for _ in 0..5000 {
        let file = text(&mut rng, &pieces, 8);
        let errors = [
            Tree::parse(&file).err(),
            crate::Thesaurus::parse(&file).err(),
            Glossary::parse(file.clone()).err(),
        ];
        accepted += usize::from(errors[2].is_none());
        assert!(
            errors.iter().flatten().all(|line| line.number <= file.lines().count().max(1)),
            "{file:?}"
        );
    }
    assert!(accepted > 100);
}
