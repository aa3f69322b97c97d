//! The stock pipelines' scores, what each engine adds to them, and a sample of their output.

use super::{Bench, header, json_of, number};
use crate::checkout::output_of;
use anyhow::{Context, Result};
use std::process::Command;

const INTO_ENGLISH: [&str; 4] = ["wmt20.zh-en", "flores.dev", "tatoeba", "wmt19.zh-en"];
const INTO_CHINESE: [&str; 4] = ["wmt20.en-zh", "flores.dev", "tatoeba", "wmt19.en-zh"];
const SAMPLE_LINES: usize = 10;

/// The column of a file of pairs that a pipeline reads, and its target language.
fn sides(pipeline: &str) -> (usize, &'static str) {
    if pipeline.starts_with("zh") { (0, "en") } else { (1, "zh") }
}

fn translate(bench: &Bench, mut command: Command, pipeline: &str, set: &str) -> Result<String> {
    let source = bench.write("source.txt", &bench.column(set, sides(pipeline).0)?)?;
    output_of(command.arg(source).args(["-p", pipeline]))
}

pub fn run(bench: &Bench) -> Result<()> {
    header(&["Test set", "Pipeline", "BLEU", "chrF", "BLEU with the pack", "chrF with the pack"]);
    for (pipeline, sets) in
        [("zh-en", INTO_ENGLISH), ("en-zh", INTO_CHINESE), ("zh-en-gloss", INTO_ENGLISH)]
    {
        for set in sets {
            let mut with_pack = bench.translate();
            let option = if pipeline == "en-zh" { "ecdict.dictionary" } else { "lexer.model" };
            with_pack.arg(format!("--set={option}={}", bench.pack()?.0.display()));
            print!("| {set} | `{pipeline}` |");
            for command in [bench.translate(), with_pack] {
                let output =
                    bench.write("output.txt", &translate(bench, command, pipeline, set)?)?;
                let mut score = bench.weiyi("score");
                score
                    .arg(output)
                    .arg("--ref")
                    .arg(bench.pairs(set))
                    .args(["--to", sides(pipeline).1]);
                let scores = json_of(&mut score)?;
                print!(" {:.1} | {:.1} |", number(&scores["bleu"])?, number(&scores["chrf"])?);
            }
            println!();
        }
    }
    Ok(())
}

pub fn ablation(bench: &Bench) -> Result<()> {
    for (pipeline, set) in [("zh-en", "wmt20.zh-en"), ("en-zh", "flores.dev")] {
        let result = json_of(
            bench.weiyi("ablate").args([pipeline, "--quiet", "--test"]).arg(bench.pairs(set)),
        )?;
        header(&[&format!("`{pipeline}` on {set}"), "BLEU", "chrF", "Change in BLEU", "p"]);
        for system in result["systems"].as_array().context("the result lacks its systems")? {
            let name = system["name"].as_str().unwrap_or_default();
            print!(
                "| {name} | {:.1} | {:.1} |",
                number(&system["bleu"])?,
                number(&system["chrf"])?
            );
            let change = &system["changes"]["bleu"];
            match change["difference"].as_f64().zip(change["p_value"].as_f64()) {
                Some((difference, p)) => println!(" {difference:+.2} | {p:.3} |"),
                None => println!(" | |"),
            }
        }
        println!();
    }
    Ok(())
}

pub fn sample(bench: &Bench) -> Result<()> {
    for pipeline in ["zh-en", "en-zh"] {
        let output = translate(bench, bench.translate(), pipeline, "flores.dev")?;
        output
            .lines()
            .zip(1..=SAMPLE_LINES)
            .for_each(|(line, number)| println!("{number}. {line}"));
        println!();
    }
    Ok(())
}

/// The transliteration model and the English tagger, each on a file that it was not estimated from.
pub fn models(bench: &Bench) -> Result<()> {
    let files = [
        ("names", "names/wikidata.test.tsv"),
        ("tagger", "treebanks/en_ewt-ud-test.conllu.gz"),
        ("tagger", "treebanks/en_pud-ud-test.conllu.gz"),
    ];
    for (command, file) in files {
        let report =
            output_of(bench.weiyi(command).args(["score", "--quiet"]).arg(bench.data.join(file)))?;
        println!("{file}\n{report}");
    }
    Ok(())
}
