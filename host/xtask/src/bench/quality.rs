//! BLEU and chrF of the stock pipelines.

use super::{Bench, header, json_of, number};
use crate::checkout::output_of;
use anyhow::Result;

const SETS: [&str; 4] = ["wmt20.zh-en", "flores.dev", "tatoeba", "wmt19.zh-en"];
/// Each with whether it has the standard pack.
const PIPELINES: [(&str, bool); 3] = [("zh-en", false), ("zh-en", true), ("zh-en-gloss", false)];

pub fn run(bench: &Bench) -> Result<()> {
    header(&["Test set", "Pipeline", "BLEU", "chrF", "Han characters left"]);
    for set in SETS {
        let source = bench.write("source.txt", &bench.column(set, 0)?)?;
        for (pipeline, has_pack) in PIPELINES {
            let mut translate = bench.translate();
            if has_pack {
                translate.arg(format!("--set=lexer.model={}", bench.pack()?.0.display()));
            }
            let output = output_of(translate.arg(&source).args(["-p", pipeline]))?;
            let mut score = bench.weiyi("score");
            score.arg(bench.write("output.txt", &output)?).arg("--ref").arg(bench.pairs(set));
            let scores = json_of(&mut score)?;
            let (bleu, chrf) = (number(&scores["bleu"])?, number(&scores["chrf"])?);
            let han = output
                .matches(|c| matches!(c, '\u{3400}'..='\u{9FFF}' | '\u{20000}'..='\u{3FFFF}'))
                .count();
            let pack = if has_pack { ", with the pack" } else { "" };
            println!("| {set} | `{pipeline}`{pack} | {bleu:.1} | {chrf:.1} | {han} |");
        }
    }
    Ok(())
}
