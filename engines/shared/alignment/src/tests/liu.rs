//! Each stage of Liu's method.

use super::*;
use crate::liu::{Dictionary, Stage, Study};

fn settings() -> Settings {
    let mut dictionary = Dictionary::default();
    dictionary.add("salute", "n. 敬礼\\nvt. [军] 向...致敬, (正式)迎接");
    dictionary.add("haul down", "拽下来");
    dictionary.add("paragon", "n. 完人");
    let thesaurus = Thesaurus::parse("Xa01A01= 完人 贤哲").ok();
    Settings { dictionary, thesaurus, ..Settings::default() }
}

/// Checks the last line's links, and the stage of each of its decisions.
#[track_caller]
fn check(lines: &[&str], threshold: f32, expected: &str, stages: &[Option<Stage>]) {
    let (bitext, last) = (bitext(lines), lines.len() - 1);
    let study = Study::new(&bitext, &settings(), &mut |_| ());
    assert_eq!(spelled(lines[last], study.alignments(threshold).links(last)), expected);
    assert_eq!(
        study.decisions(last).map(|found| found.stage(threshold)).collect::<Vec<_>>(),
        stages
    );
}

#[test]
fn the_dictionary_takes_lemmas_phrases_and_split_translations() {
    let by_dictionary = [Some(Stage::Dictionary); 2];
    let line = "把 旗子 拽 下来 ||| hauled down the flags";
    check(&[line], 2.0, "旗子=flags 拽=hauled 拽=down 下来=hauled 下来=down", &by_dictionary);
    check(
        &["向 老师 致敬 ||| saluted the teacher"],
        2.0,
        "向=saluted 老师=teacher 致敬=saluted",
        &by_dictionary,
    );
    check(&["致敬 向 ||| salute"], 2.0, "致敬=salute", &by_dictionary[..1]);
}

#[test]
fn the_thesaurus_takes_a_translation_s_synonym() {
    check(&["一 位 贤哲 ||| a paragon"], 2.0, "贤哲=paragon", &[Some(Stage::Thesaurus)]);
}

#[test]
fn the_t_score_refuses_what_is_seen_too_seldom() {
    let mut lines = vec!["的 ||| the"; 91];
    lines.extend(["的 魃 ||| the zorg"; 9]);
    // (9 − 9 × 9 / 100) / √9 = 2.73
    check(&lines, 2.7, "魃=zorg", &[Some(Stage::Statistics)]);
    check(&lines, 2.8, "", &[None]);
}

#[test]
fn a_translation_repairs_the_segmentation() {
    let bitext = bitext(&["勇敢 的 完 人才 会 来 ||| a paragon"]);
    let study = Study::new(&bitext, &settings(), &mut |_| ());
    assert_eq!(study.repaired(0), "勇敢 的 完人 才 会 来");
    assert_eq!(study.alignments(2.0).links(0), [(2, 1), (3, 1)]);
    assert!(study.decisions(0).all(|decision| decision.is_repair()));
}
