//! The stages, on sentences whose tags and first guesses are given.

use super::*;
use crate::spotting::{Words, overlap};

fn corpus(pairs: &[[&str; 2]]) -> Vec<[Sentence; 2]> {
    pairs.iter().map(|pair| pair.map(Sentence::tagged)).collect()
}

fn found(pairs: &[[Sentence; 2]], guesses: [&[Words]; 2], stage: Stage) -> Vec<String> {
    let boundaries = [0, 1].map(|side| Boundaries::sure_of(&pairs[0][side], guesses[side]));
    let terms = Model::new(pairs, &mut |_| ()).terms_of(0, &boundaries, stage);
    let written = |term: &TermPair| [0, 1].map(|side| pairs[0][side].written(&term.words[side]));
    terms.iter().map(|term| written(term).join("=")).collect()
}

/// After the thesis's figure 4.1: one recogniser stops short, and the other runs on.
#[test]
fn the_joint_model_repairs_both_boundaries() {
    let pairs = corpus(&[
        [
            "请/v 修改/v 报告/n 里/f 标头/n 文本/n 。/wj",
            "please/UH edit/VB the/DT header/NN text/NN in/IN the/DT report/NN ./.",
        ],
        ["标头/n 是/vshi 空/a 的/ude1 。/wj", "the/DT header/NN is/VBZ empty/JJ ./."],
        ["我/rr 读/v 了/ule 报告/n 。/wj", "I/PRP read/VBD the/DT report/NN ./."],
        ["标头/n 文本/n 很/d 长/a 。/wj", "the/DT header/NN text/NN is/VBZ long/JJ ./."],
    ]);
    let (run_on, cut_short) = (2..6, [3..4, 7..8]);
    let guesses = [std::slice::from_ref(&run_on), &cut_short];
    assert!(!found(&pairs, guesses, Stage::A).contains(&"标头文本=header text".into()));
    assert_eq!(found(&pairs, guesses, Stage::D), ["标头文本=header text", "报告=report"]);
}

#[test]
fn a_term_that_one_recogniser_misses_is_completed() {
    let pairs =
        corpus(&[["他/rr 有/vyou 显微镜/n 。/wj", "he/PRP has/VBZ a/DT microscope/NN ./."]]);
    let microscope = 3..4;
    assert_eq!(found(&pairs, [&[], &[microscope]], Stage::A), ["显微镜=microscope"]);
}

#[test]
fn terms_never_overlap_and_no_link_crosses_their_edges() {
    let words = [
        ["电池/n", "battery/NN"],
        ["电压/n", "voltage/NN"],
        ["数字/n", "digital/JJ"],
        ["传感器/n", "sensors/NNS"],
        ["测量/v", "measure/VB"],
        ["的/ude1", "of/IN"],
        ["，/wd", ",/,"],
    ];
    let mut rng = fastrand::Rng::with_seed(4);
    let mut pair = || {
        let mut own: Vec<_> =
            (0..rng.usize(1..12)).map(|_| words[rng.usize(..words.len())]).collect();
        own.push(words[0]);
        [0, 1].map(|side| {
            let cut = rng.usize(..own.len());
            own.rotate_left(cut);
            Sentence::tagged(&Vec::from_iter(own.iter().map(|word| word[side])).join(" "))
        })
    };
    let pairs: Vec<_> = (0..150).map(|_| pair()).collect();
    let model = Model::new(&pairs, &mut |_| ());
    let terms = model.terms(&Recognisers::default(), Stage::D);
    let (links, mut bound) = (model.align(&terms, &mut |_| ()), 0);
    for (at, terms) in terms.iter().enumerate() {
        for (index, TermPair { words, quality, .. }) in terms.iter().enumerate() {
            let meets =
                |other: &TermPair| (0..2).any(|side| overlap(&other.words[side], &words[side]));
            assert!(!terms[..index].iter().any(meets));
            if *quality >= LEAST_BINDING {
                let mut links = links.links(at).iter().copied().map(ends);
                assert!(
                    links.all(|link| words[0].contains(&link[0]) == words[1].contains(&link[1]))
                );
                bound += 1;
            }
        }
    }
    assert!(bound > 50, "{bound}");
}
