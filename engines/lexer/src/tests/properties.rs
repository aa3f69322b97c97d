use super::*;
use std::ops::Range;
use weiyi_lexical::{UserWords, is_gap};

#[rustfmt::skip]
const PIECES: [&str; 48] = [
    "中国", "人民", "大學", "研究", "生", "王", "小明", "斯", "克", "·", "公司", "省", "洗", "了", "澡", "高", "兴",
    "三", "万", "年", "𠮷", "𠀀", "\u{E0100}", "１２", "3", ".", "%", "Ａ", "iPhone", "-", "é", "\u{301}", "http://", "@",
    "，", "。", "（", "）", " ", "\u{3000}", "\t", "\u{200B}", "\u{200D}", "👍", "🇨", "\0", "カ", "한\u{600}",
];

pub fn random_text(rng: &mut fastrand::Rng, pieces: usize) -> String {
    (0..pieces).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}

fn spans(
    analyzer: &mut Analyzer,
    model: &Model,
    settings: &Settings,
    standard: Standard,
    text: &str,
) -> Vec<Range<usize>> {
    let mut spans = Vec::new();
    analyzer.analyze(model, settings, text, |analysis| {
        analysis.each_word(standard, |word| {
            let parts = analysis.parts(&word);
            let joined: String = parts.iter().map(|part| &text[part.bytes.clone()]).collect();
            assert!(
                parts.is_empty()
                    || joined.replace(is_gap, "") == text[word.bytes.clone()].replace(is_gap, ""),
                "{text:?}"
            );
            spans.push(word.bytes);
        });
        assert!(
            analysis
                .alternatives(9.0, standard)
                .iter()
                .all(|other| text.get(other.bytes.clone()).is_some() && other.doubt <= 0.0)
        );
    });
    spans
}

#[test]
fn words_and_the_white_space_between_them_are_the_input() {
    let folder = tempfile::tempdir().unwrap();
    let list = folder.path().join("words.txt");
    std::fs::write(&list, "生王\n三 万\n研究 0\niPhone-3 5 nz\n，。\n高 9 brand\n").unwrap();
    let all = [
        Settings::default(),
        Settings { layers: Layers::FAST, ..Settings::default() },
        Settings { paths: 1, ..without(&[Layer::Classes]) },
        Settings { paths: 64, words: UserWords::read(&[list]).unwrap(), ..Settings::default() },
    ];
    let (mut rng, mut analyzer) = (fastrand::Rng::with_seed(6), Analyzer::default());
    for round in 0..6000 {
        // Some are longer than a window.
        let length = if round % 100 == 0 { rng.usize(900..3000) } else { rng.usize(..20) };
        let text = random_text(&mut rng, length);
        let model = if rng.bool() { &*BUILT_IN } else { &*TRAINED };
        let standard = if rng.bool() { Standard::Ict } else { Standard::Pku };
        let mut done = 0;
        for span in spans(&mut analyzer, model, &all[rng.usize(..all.len())], standard, &text) {
            assert!(!span.is_empty() && text[done..span.start].chars().all(is_gap), "{text:?}");
            done = span.end;
        }
        assert!(text[done..].chars().all(is_gap), "{text:?}");
    }
}

#[test]
fn the_quick_cut_finds_the_words_of_the_first_layer() {
    let fast = Settings { layers: Layers::FAST, ..Settings::default() };
    let (mut rng, mut analyzer) = (fastrand::Rng::with_seed(7), Analyzer::default());
    for round in 0..2000 {
        let (text, mut quick) =
            (random_text(&mut rng, if round % 100 == 0 { 2500 } else { 15 }), Vec::new());
        analyzer.cut_roughly(&BUILT_IN, &fast, &text, |start, end| quick.push(start..end));
        assert_eq!(quick, spans(&mut analyzer, &BUILT_IN, &fast, Standard::Ict, &text), "{text:?}");
    }
}

#[test]
fn no_line_depends_on_the_ones_before() {
    let (mut rng, mut used, settings) =
        (fastrand::Rng::with_seed(8), Analyzer::default(), Settings::default());
    for _ in 0..500 {
        let length = rng.usize(..60);
        let text = random_text(&mut rng, length);
        let [kept, fresh] = [&mut used, &mut Analyzer::default()]
            .map(|own| spans(own, &TRAINED, &settings, Standard::Pku, &text));
        assert_eq!(kept, fresh, "{text:?}");
    }
}

#[test]
fn a_long_line_is_cut_as_its_sentences_are() {
    let sentence = "记者邱慕岚在青岛海洋地质研究所洗了个澡，花了3.5万元。";
    let cut = |text: &str| words(&BUILT_IN, &Settings::default(), Standard::Ict, text);
    assert_eq!(cut(&sentence.repeat(300)), vec![cut(sentence); 300].concat());
}

#[test]
fn floods_of_one_thing_come_through_whole_in_a_small_graph() {
    for piece in PIECES.into_iter().chain(["王王小", "中国银行", "一", "哈", "布", "a.", "斯基·"])
    {
        let text = piece.repeat(5000);
        for model in [&*BUILT_IN, &*TRAINED] {
            let settings = Settings { paths: 64, ..Settings::default() };
            Analyzer::default().analyze(model, &settings, &text, |analysis| {
                assert!(
                    analysis.candidate_count() < 20_000,
                    "{piece:?}: {}",
                    analysis.candidate_count()
                );
            });
            let found = words(model, &settings, Standard::Pku, &text);
            let joined: String = found.into_iter().map(|word| word.0).collect();
            assert!(joined.replace(is_gap, "") == text.replace(is_gap, ""), "{piece:?}");
        }
    }
}
