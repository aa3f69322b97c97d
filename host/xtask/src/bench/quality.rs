//! BLEU and chrF of the stock pipelines, by sacreBLEU.

use super::{Bench, header};
use crate::checkout::output_of;
use anyhow::{Context, Result};
use std::process::Command;

const SETS: [&str; 4] = ["wmt20.zh-en", "flores.dev", "tatoeba", "wmt19.zh-en"];
const PIPELINES: [&str; 2] = ["zh-en", "zh-en-gloss"];

pub fn run(bench: &Bench) -> Result<()> {
    header(&["Test set", "Pipeline", "BLEU", "chrF", "Han characters left"]);
    for set in SETS {
        let source = bench.write("source.txt", &bench.column(set, 0)?)?;
        let reference = bench.write("reference.txt", &bench.column(set, 1)?)?;
        for pipeline in PIPELINES {
            let output = output_of(bench.translate().arg(&source).args(["-p", pipeline]))?;
            let mut sacrebleu = Command::new("python3");
            sacrebleu.args([
                "-m",
                "sacrebleu",
                "--score-only",
                "-m",
                "bleu",
                "chrf",
                "-w",
                "2",
                "-i",
            ]);
            sacrebleu.arg(bench.write("output.txt", &output)?).arg("--").arg(&reference);
            let scores = output_of(&mut sacrebleu)
                .context("install the scorer with `pip install sacrebleu==2.6.0`")?;
            let [bleu, chrf]: [f64; 2] = serde_json::from_str(&scores)?;
            let han = output
                .matches(|c| matches!(c, '\u{3400}'..='\u{9FFF}' | '\u{20000}'..='\u{3FFFF}'))
                .count();
            println!("| {set} | `{pipeline}` | {bleu:.1} | {chrf:.1} | {han} |");
        }
    }
    Ok(())
}
