//! What holds for any text and any value.

use super::Direction::{self, ToChinese, ToEnglish};
use super::{recognize, translate, write};
use fastrand::Rng;
use weiyi_testkit::Sentence;

fn whatever_is_recognized_can_be_written(direction: Direction, pieces: &str, gaps: &[&str]) {
    let pieces: Vec<_> = pieces.split(' ').collect();
    let mut rng = Rng::with_seed(11);
    for _ in 0..40_000 {
        let text: String = (0..rng.usize(..9))
            .flat_map(|_| [pieces[rng.usize(..pieces.len())], gaps[rng.usize(..gaps.len())]])
            .collect();
        for found in recognize(direction, Sentence::new(&text)) {
            assert!(write(direction, &found).is_some(), "{text}: {found:?}");
        }
    }
}

#[test]
fn any_chinese_expression_can_be_written() {
    let pieces = "零 一 二 两 三 八 十 百 千 万 亿 点 分 之 第 多 几 负 上 个 年 月 日 成 到 周 1 9 0 5 12 2019 \
        . , % : - 元 块 毛 折 半 米 度 零下 ℃ $ 美元 比 公元前 民国 世纪 年代 底 初 下午 差 99999999999999";
    whatever_is_recognized_can_be_written(ToEnglish, pieces, &["", "", "", "", "", " "]);
}

#[test]
fn any_english_expression_can_be_written() {
    let pieces = "0 1 5 12 30 2019 99999999999999 one two twenty hundred million trillion a half and to or \
        between the of in - . , : / % $ ' s th m bn pm off March May BC century third thirds dozen \
        millions tens degrees minus late point past quarter dollars é 中";
    whatever_is_recognized_can_be_written(ToChinese, pieces, &["", " ", " "]);
}

/// Many zeros, since they are what is hard.
fn random_value(rng: &mut Rng) -> u64 {
    (0..rng.usize(1..16)).fold(0, |n, _| n * 10 + if rng.bool() { 0 } else { rng.u64(1..10) })
}

/// Spells a number independently of the reader.
fn spell(number: u64, and: &str) -> String {
    let small = "zero one two three four five six seven eight nine ten eleven twelve thirteen \
        fourteen fifteen sixteen seventeen eighteen nineteen";
    let tens = "twenty thirty forty fifty sixty seventy eighty ninety";
    let word = |words: &str, at: u64| words.split(' ').nth(at as usize).unwrap().to_string();
    let scales =
        [(12, "trillion"), (9, "billion"), (6, "million"), (3, "thousand"), (2, "hundred")];
    let scale = scales
        .iter()
        .map(|&(power, name)| (10_u64.pow(power), name))
        .find(|scale| number >= scale.0);
    match scale {
        None if number < 20 => word(small, number),
        None if number.is_multiple_of(10) => word(tens, number / 10 - 2),
        None => format!("{}-{}", word(tens, number / 10 - 2), word(small, number % 10)),
        Some((size, name)) => {
            let head = format!("{} {name}", spell(number / size, and));
            match number % size {
                0 => head,
                rest @ ..100 => format!("{head} {and}{}", spell(rest, and)),
                rest => format!("{head} {}", spell(rest, and)),
            }
        }
    }
}

#[track_caller]
fn assert_reads_as(direction: Direction, text: &str, value: u64) {
    let found = &recognize(direction, Sentence::new(text))[0];
    assert_eq!((&found.text[..], &found.features["value"]), (text, &value.to_string()));
}

#[test]
fn a_value_spelt_in_english_reads_back() {
    let mut rng = Rng::with_seed(12);
    for _ in 0..10_000 {
        let value = random_value(&mut rng);
        assert_reads_as(ToChinese, &spell(value, if rng.bool() { "and " } else { "" }), value);
    }
}

#[test]
fn a_value_survives_translation_there_and_back() {
    let mut rng = Rng::with_seed(13);
    for _ in 0..10_000 {
        let value = random_value(&mut rng).max(1);
        // With no context these are years.
        if (1900..2100).contains(&value) {
            continue;
        }
        let english = if rng.bool() { spell(value, "") } else { value.to_string() };
        let chinese = translate(ToChinese, &english);
        assert_reads_as(ToEnglish, &chinese, value);
        assert_reads_as(ToChinese, &translate(ToEnglish, &chinese), value);
    }
}
