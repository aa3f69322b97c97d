use super::*;
use weiyi_lexical::{Gold, Tally};

#[test]
fn a_corpus_teaches_its_words_and_tags_and_keeps_the_built_in_ones() {
    let expected = "工人 检修 了 风光储 电站";
    assert_ne!(
        words(&BUILT_IN, &Settings::default(), Standard::Ict, "工人检修了风光储电站").len(),
        5
    );
    check_with(&TRAINED, &Settings::default(), Standard::Ict, expected);
    check_with(&TRAINED, &Settings::default(), Standard::Ict, "风光储/b 项目");
    check_with(&TRAINED, &Settings::default(), Standard::Ict, "记者 邱慕岚/nr 研究 生命 的 起源");
}

#[test]
fn brackets_teach_nested_names_that_no_rule_would_find() {
    let is_whole = |model| {
        words(model, &Settings::default(), Standard::Ict, "他加入了云岭读书小屋")
            .contains(&("云岭读书小屋".into(), "nt".into()))
    };
    let bare = train(&CORPUS.replace('[', "").replace("]nt", "").replace("]ns", "").repeat(20));
    assert!(is_whole(&TRAINED) && !is_whole(&bare));
    check_with(&bare, &Settings::default(), Standard::Ict, "他 在 青岛海洋地质研究所/nt 工作");
}

#[test]
fn training_is_repeatable_and_any_damage_is_refused_by_name() {
    let bytes = TRAINED.to_bytes();
    assert!(bytes == train(&CORPUS.repeat(20)).to_bytes());
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("own.model");
    let open = |bytes: &[u8]| {
        std::fs::write(&path, bytes).unwrap();
        let [read, mapped] = [Model::read, Model::map].map(|open| {
            open(&path).map(|model| model.to_bytes()).map_err(|error| error.to_string())
        });
        assert!(read == mapped);
        read
    };
    assert!(open(&bytes).as_ref() == Ok(&bytes));
    let in_use = Model::read(&path).unwrap();
    assert!(open(b"overwritten").is_err() && in_use.to_bytes() == bytes);
    let mut rng = fastrand::Rng::with_seed(9);
    for at in [0, 10, 21, 25, 33, 100, rng.usize(..bytes.len()), bytes.len() - 1] {
        let mut flipped = bytes.clone();
        flipped[at] ^= 1 << rng.u8(..8);
        for damaged in [&flipped[..], &bytes[..at]] {
            assert!(open(damaged).is_err_and(|error| error.contains("own.model")), "{at}");
        }
    }
}

#[test]
fn scores_count_words_tags_and_names() {
    // The model gives 邱/nr 慕岚/nr 在/p 北京/ns 看/v 电影/n.
    let gold = Gold::new(&corpus("邱/nr 慕岚/nr 在/v 北京/ns 看电影/v"), Standard::Pku);
    let mut differences = 0;
    let scores = gold.score(&BUILT_IN, &Settings::default(), |_| differences += 1);
    assert_eq!(scores.words, Tally { gold: 5, found: 6, right: 4 });
    assert_eq!((scores.tags.right, differences), (3, 2));
    assert_eq!([scores.persons, scores.places], [Tally { gold: 1, found: 1, right: 1 }; 2]);
    assert_eq!(scores.words.f(), Some(8.0 / 11.0));
}

#[test]
fn ictpos_gold_is_converted_to_either_standard() {
    let corpus = corpus("邱慕岚/nr 在/p [青岛/ns 海洋/n 研究所/n]nt 洗/v 了/ule 个/q 澡/n 。/wj");
    for (standard, count) in [(Standard::Ict, 8), (Standard::Pku, 11)] {
        let scores = Gold::new(&corpus, standard).score(&BUILT_IN, &Settings::default(), |_| {});
        assert_eq!(
            [scores.words.gold, scores.tags.right, scores.organisations.right],
            [count, count, 1]
        );
    }
}
