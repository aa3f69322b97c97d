use super::properties::random_text;
use crate::recognizer::Lexer;
use weiyi_chinese::features::{ALTERNATIVE, BASE, HALF, SPELLING, SURNAME};
use weiyi_lexical::is_gap;
use weiyi_testkit::{Found, Sentence, recognizer};

fn nodes(options: &str, text: &str) -> Vec<Found> {
    Sentence::new(text).recognize(&recognizer::<Lexer>(options).unwrap()).unwrap()
}

#[test]
fn close_readings_stay_on_the_chart() {
    let alternatives = |options| -> Vec<_> {
        let found = nodes(options, "我们研究生命，乒乓球拍卖完了")
            .into_iter()
            .filter(|node| node.features.contains_key(ALTERNATIVE));
        found.map(|node| format!("{}/{}", node.text, node.label)).collect()
    };
    let close = alternatives("margin = 9");
    assert!(
        ["拍卖/vn", "研究/vn", "研究生/n"].iter().all(|word| close.contains(&word.to_string())),
        "{close:?}"
    );
    assert_eq!(alternatives("margin = 0"), [""; 0]);
}

#[test]
fn nodes_carry_what_later_engines_need() {
    let found = nodes("", "歐陽慕嵐在青岛海洋地质研究所洗了个澡，很瞭解");
    let node = |text| found.iter().find(|node| node.text == text).unwrap();
    assert_eq!(node("歐陽慕嵐").features[SURNAME], "歐陽");
    assert_eq!(node("青岛海洋地质研究所").children, ["青岛", "海洋", "地质", "研究所"]);
    assert_eq!([&node("澡").features[BASE], &node("澡").features[HALF]], ["洗澡", "second"]);
    assert_eq!(node("瞭解").features[SPELLING], "了解");
}

#[test]
fn the_best_path_through_the_nodes_is_the_best_reading() {
    let (lexer, mut rng) =
        (recognizer::<Lexer>("margin = 9").unwrap(), fastrand::Rng::with_seed(5));
    for _ in 0..1500 {
        let text = random_text(&mut rng, 12);
        let found = Sentence::new(&text).recognize(&lexer).unwrap();
        let settled = found
            .iter()
            .filter(|node| !node.features.contains_key(ALTERNATIVE) && node.children.is_empty());
        let mut settled: Vec<_> = settled.collect();
        settled.sort_by_key(|node| node.span.start);
        let joined: String = settled.iter().map(|node| &*node.text).collect();
        assert_eq!(joined.replace(is_gap, ""), text.replace(is_gap, ""));

        let mut best =
            vec![f64::NEG_INFINITY; settled.last().map_or(0, |last| last.span.range().end) + 1];
        best[0] = 0.0;
        let mut sorted: Vec<_> = found
            .iter()
            .filter(|node| node.children.is_empty())
            .map(|node| (node.span.range(), node.score))
            .collect();
        sorted.sort_by_key(|(span, _)| span.start);
        sorted.into_iter().for_each(|(span, score)| {
            best[span.end] = best[span.end].max(best[span.start] + score)
        });
        let total: f64 = settled.iter().map(|node| node.score).sum();
        assert!((best[best.len() - 1] - total).abs() < 1e-6, "{text:?}");
    }
}

#[test]
fn wrong_options_are_named() {
    let error = |options| recognizer::<Lexer>(options).err().unwrap().to_string();
    assert!(error("without = ['person']").contains("did you mean `persons`?"));
    assert!(error("paths = 0").contains("from 1 to 64"));
    assert!(error("margin = nan").contains("zero or more"));
}
