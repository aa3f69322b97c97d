//! What holds for any chart.

use super::organisations::Nest;
use crate::companies::Companies;
use crate::foreign::Foreign;
use crate::organisations::Organisations;
use crate::persons::Persons;
use crate::pinyin::Pinyin;
use crate::places::Places;
use weiyi_chinese::is_han;
use weiyi_testkit::{Sentence, recognizer, transferrer};

const WORDS: &str = "王 欧阳 長 𠀀 葛\u{E0100} 斯基 克 · - （ ） A Cola 42 😀 市 自治州 苗族 江 大学 部 \
                     公安局 科技 集团 有限公司 的 山田 老";
const LABELS: [&str; 12] =
    ["nr", "nr1", "nr2", "nrj", "nrf", "ns", "nsf", "nt", "nz", "n", "v", "m"];

#[test]
fn no_engine_fails_and_every_name_is_tidy() {
    let words: Vec<_> = WORDS.split(' ').collect();
    let engines = [
        transferrer::<Foreign>("").unwrap(),
        transferrer::<Persons>("").unwrap(),
        transferrer::<Places>("").unwrap(),
        transferrer::<Organisations>("").unwrap(),
        transferrer::<Pinyin>("").unwrap(),
    ];
    let nests = ["label = 'ns'", "label = 'nt'"].map(|label| recognizer::<Nest>(label).unwrap());
    let companies = recognizer::<Companies>("").unwrap();
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..3000 {
        let mut word = || -> String {
            let word: String =
                (0..rng.usize(1..4)).map(|_| words[rng.usize(..words.len())]).collect();
            // Letters or digits at the ends of two words would make one section.
            if word.ends_with(|c: char| c.is_ascii() || c == '😀') { word + "市" } else { word }
        };
        let parts = [word(), word(), word()];
        let gap = if rng.u8(..8) == 0 { " " } else { "" };
        let mut sentence = parts.iter().fold(Sentence::new(&parts.join(gap)), |sentence, part| {
            sentence.with(part, LABELS[rng.usize(..LABELS.len())]).translated(&["Word"])
        });
        sentence.recognize(&nests[rng.usize(..2)]).unwrap();
        sentence.recognize(&companies).unwrap();
        for (node, engine) in
            sentence.nodes().iter().flat_map(|n| engines.iter().map(move |e| (n, e)))
        {
            for name in sentence.transfer(engine, &node.text).unwrap() {
                let is_tidy = !name.is_empty() && name.trim() == name && !name.contains("  ");
                assert!(is_tidy && !name.contains(is_han), "{node} gave {name:?}");
            }
        }
    }
}
