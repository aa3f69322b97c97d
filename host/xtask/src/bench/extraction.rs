//! Term extraction: each stage's effect on the terms and on word alignment, and what term rules add.

use super::alignment::Task;
use super::{Bench, header, json_of, number};
use crate::checkout::output_of;
use anyhow::{Context, Result};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use weiyi_corpus::{Document, is_han};

const STAGES: [&str; 3] = ["A", "C", "D"];
/// How many pairs of the general corpus are aligned with the gold ones.
const ALIGNED_PAIRS: usize = 20_000;
const ABLATIONS: [&str; 6] = [
    "boundaries=3",
    "boundaries=1",
    "kinds=pair,slot,template",
    "kinds=context,slot,template",
    "kinds=context,pair,template",
    "kinds=context,pair,slot",
];

/// Chinese and English, as they are compared.
type Sides = [String; 2];

/// `models` are folders from `weiyi train`.
pub fn run(bench: &Bench, models: &[PathBuf]) -> Result<()> {
    let whole = bench.data.join("terms/tico19.tsv");
    let lines = Document::read(&whole)?.lines;
    let (first, second) = lines.split_at(lines.len() / 2);
    let first = bench.write("first.tsv", &first.join("\n"))?;
    let second = bench.write("second.tsv", &second.join("\n"))?;
    let list = Document::read(&bench.data.join("terms/tico19-terms.csv"))?.lines;
    let sides = list.iter().skip(1).filter_map(|row| {
        let mut cells = row.rsplit(',');
        Some(comparable(cells.next()?, cells.next()?))
    });
    let list: BTreeSet<_> = sides.filter(|term| term[0].contains(is_han)).collect();

    header(&["Pairs", "Stage", "Terms", "Judged", "Precision", "Recall"]);
    for (name, pairs) in [("All", &whole), ("Second half", &second)] {
        judge_terms(bench, name, pairs, &list)?;
    }
    println!();
    alignment(bench)?;
    println!();
    header(&["Pipeline", "Term rules", "BLEU", "chrF", "Term accuracy"]);
    let stock = ["zh-en", "en-zh"].map(PathBuf::from);
    let mut bases =
        stock.into_iter().chain(models.iter().map(|folder| folder.join("pipeline.toml")));
    bases.try_for_each(|base| translation(bench, &base, [&first, &second], &list))
}

/// Without case, Chinese spaces or English plurals.
fn comparable(chinese: &str, english: &str) -> Sides {
    let english = english.to_lowercase();
    let words = english.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let words: Vec<_> = words.map(|word| word.trim_end_matches('s')).collect();
    [chinese.to_lowercase().replace(' ', ""), format!(" {} ", words.join(" "))]
}

fn pairs_of(text: &str) -> Vec<Sides> {
    let sides = |line: &str| {
        let mut cells = line.split('\t');
        Some(comparable(cells.next()?, cells.next()?))
    };
    text.lines().filter_map(sides).collect()
}

/// The list's terms that a pair has on both sides.
fn used<'a>(list: &'a BTreeSet<Sides>, pair: &'a Sides) -> impl Iterator<Item = &'a Sides> {
    list.iter().filter(|term| pair[0].contains(&term[0]) && pair[1].contains(&term[1]))
}

/// A term is judged if the pairs bear out the list's translation of its English.
fn judge_terms(bench: &Bench, name: &str, file: &Path, list: &BTreeSet<Sides>) -> Result<()> {
    let pairs = pairs_of(&std::fs::read_to_string(file)?);
    let attested: BTreeSet<_> = pairs.iter().flat_map(|pair| used(list, pair)).collect();
    let english: BTreeSet<_> = attested.iter().map(|term| &term[1]).collect();
    for stage in STAGES {
        let mut extract = bench.weiyi_with_pack("terms")?;
        let found =
            pairs_of(&output_of(extract.arg("extract").arg(file).args(["--stage", stage]))?);
        let judged = found.iter().filter(|term| english.contains(&term[1]));
        let right = judged.clone().filter(|term| attested.contains(term));
        let [judged, right] = [
            BTreeSet::from_iter(judged.map(|term| &term[1])).len(),
            BTreeSet::from_iter(right.map(|term| &term[1])).len(),
        ];
        let [precision, recall] =
            [judged, english.len()].map(|all| 100.0 * right as f64 / all as f64);
        println!(
            "| {name} | {stage} | {} | {judged} | {precision:.1} | {recall:.1} |",
            found.len()
        );
    }
    Ok(())
}

fn alignment(bench: &Bench) -> Result<()> {
    let (task, table) = (Task::new(bench)?, bench.home().join("aligned.tsv"));
    let input = task.input("tokenised.txt", ALIGNED_PAIRS)?;
    let row = |name: &str, links: &str| -> Result<()> {
        let links = bench.write("links.txt", links)?;
        let error_rate = |gold| {
            number(
                &json_of(bench.weiyi("align").arg("--links").arg(&links).arg("--gold").arg(gold))?
                    ["aer"],
            )
        };
        println!(
            "| {name} | {:.2} | {:.2} |",
            error_rate(&task.golds[0])?,
            error_rate(&task.golds[1])?
        );
        Ok(())
    };
    let columns = |wanted: std::ops::Range<usize>| -> Result<String> {
        let cut = |line: &str| {
            Vec::from_iter(line.split('\t').take(wanted.end).skip(wanted.start)).join("\t") + "\n"
        };
        Ok(std::fs::read_to_string(&table)?.lines().map(cut).collect())
    };
    header(&["Constraints", "AER", "AER, second half"]);
    for stage in STAGES {
        let mut extract = bench.weiyi_with_pack("terms")?;
        extract.arg("extract").arg(&input).args(["--tokenised", "--stage", stage]);
        output_of(extract.arg("--alignment").arg(&table))?;
        row(&format!("Stage {stage}"), &columns(2..3)?)?;
    }
    // The very pairs that were not skipped.
    row("None", &output_of(bench.weiyi("align").arg(bench.write("kept.tsv", &columns(0..2)?)?))?)
}

fn translation(
    bench: &Bench,
    base: &Path,
    [first, second]: [&Path; 2],
    list: &BTreeSet<Sides>,
) -> Result<()> {
    let (rules, pipeline) = (bench.home().join("first.terms"), bench.home().join("terms.toml"));
    let mut extract = bench.weiyi_with_pack("terms")?;
    extract.arg("extract").arg(first).arg("--rules").arg(&rules).arg("--pipeline").arg(&pipeline);
    output_of(extract.arg("--extends").arg(base))?;
    let shown = output_of(bench.weiyi("pipeline").arg("show").arg(base))?;
    let target = usize::from(shown.lines().any(|line| line == "target = \"en\""));

    let text = std::fs::read_to_string(second)?;
    let column = |side: usize| -> Option<String> {
        text.lines().map(|line| Some(line.split('\t').nth(side)?.to_owned() + "\n")).collect()
    };
    let write = |name, side| bench.write(name, &column(side).context("a pair has one side")?);
    let (sources, references) =
        (write("sources.txt", 1 - target)?, write("references.txt", target)?);
    let pairs = pairs_of(&text);
    for ablation in [None].into_iter().chain(ABLATIONS.map(Some)) {
        let mut translate = bench.weiyi_with_pack("translate")?;
        translate.arg(&sources).arg("-p").arg(if ablation.is_some() { &pipeline } else { base });
        let output =
            output_of(translate.args(ablation.map(|it| format!("--set=term-rules.{it}"))))?;
        let mut score = bench.weiyi("score");
        score.arg(bench.write("output.txt", &output)?).arg("--ref").arg(&references);
        let scores = json_of(score.args(["--to", ["zh", "en"][target]]))?;
        let kept = pairs.iter().zip(output.lines()).flat_map(|(pair, line)| {
            let said = comparable(line, line);
            used(list, pair).map(move |term| said[target].contains(&term[target]))
        });
        let kept: Vec<_> = kept.collect();
        println!(
            "| {} | {} | {:.2} | {:.2} | {:.1} |",
            base.display(),
            ablation.unwrap_or("none"),
            number(&scores["bleu"])?,
            number(&scores["chrf"])?,
            100.0 * kept.iter().filter(|&&is_kept| is_kept).count() as f64 / kept.len() as f64
        );
    }
    Ok(())
}
