//! Glossaries: how many of a list's terms reach the output, and what that does to BLEU.
//!
//! The count shares no code with the engines, and knows nothing of words or grammar.

use super::{Bench, header, json_of, number, training};
use crate::checkout::output_of;
use anyhow::Result;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use weiyi::support::text::read_to_string;

pub fn run(bench: &Bench, models: &[PathBuf]) -> Result<()> {
    let folders = match models {
        [] => vec![
            training::train(bench, &["base"], "zh", &[])?,
            training::train(bench, &["base"], "en", &[])?,
        ],
        given => given.to_vec(),
    };
    header(&[
        "Into",
        "Pipeline",
        "Terms",
        "Accuracy",
        "BLEU",
        "Accuracy, second half",
        "BLEU, second half",
    ]);
    for ((to, stock), folder) in [("zh", "en-zh"), ("en", "zh-en")].into_iter().zip(folders) {
        for pipeline in [stock.into(), folder.join("pipeline.toml")] {
            for status in [None, Some("preferred"), Some("locked")] {
                measure(bench, to, &pipeline, status)?;
            }
        }
    }
    Ok(())
}

fn measure(bench: &Bench, to: &str, pipeline: &Path, status: Option<&str>) -> Result<()> {
    let list = bench.data.join("terms/tico19-terms.csv");
    let pairs = read_to_string(&bench.data.join("terms/tico19.tsv"))?;
    let side =
        |column| Vec::from_iter(pairs.lines().filter_map(|pair| pair.split('\t').nth(column)));
    let (sources, references) = (side(usize::from(to == "zh")), side(usize::from(to != "zh")));
    let mut translate = bench.weiyi_with_pack("translate")?;
    translate.arg(bench.write("source.txt", &sources.join("\n"))?).args(["-q", "-p"]).arg(pipeline);
    if let Some(status) = status {
        translate.arg(format!("--set=glossary.status={status}")).arg("--glossary").arg(&list);
    }
    let output = output_of(&mut translate)?;
    let (outputs, counter) =
        (Vec::from_iter(output.lines()), Counter::new(&read_to_string(&list)?, to));

    print!(
        "| {to} | `{}` | {} |",
        pipeline.file_name().unwrap_or_default().display(),
        status.unwrap_or("none")
    );
    for start in [0, sources.len() / 2] {
        let counts = sources[start..]
            .iter()
            .zip(&outputs[start..])
            .map(|(source, output)| counter.count(source, output));
        let (met, all) = counts.fold((0, 0), |sum, own| (sum.0 + own.0, sum.1 + own.1));
        let mut score = bench.weiyi("score");
        score
            .arg(bench.write("output.txt", &outputs[start..].join("\n"))?)
            .args(["--to", to, "--ref"]);
        let scores =
            json_of(score.arg(bench.write("reference.txt", &references[start..].join("\n"))?))?;
        print!(
            " {:.1}% ({met} of {all}) | {:.2} |",
            100.0 * met as f64 / all as f64,
            number(&scores["bleu"])?
        );
    }
    println!();
    Ok(())
}

/// Each source term with all its listed translations, the longest term first.
struct Counter(Vec<(String, Vec<String>)>);

impl Counter {
    fn new(list: &str, to: &str) -> Self {
        let mut terms = BTreeMap::<_, Vec<_>>::new();
        for row in list.lines().skip(1) {
            let [.., english, chinese] = Vec::from_iter(row.split(','))[..] else { continue };
            match to {
                "zh" => terms.entry(tokens(english)).or_default().push(tokens(chinese)),
                _ => terms.entry(tokens(chinese)).or_default().push(stem(english)),
            }
        }
        let mut terms = Vec::from_iter(terms);
        terms.sort_by_key(|term| Reverse(term.0.chars().count()));
        Counter(terms)
    }

    /// How many of a source's occurrences of terms have a translation in the output, and how many there are.
    fn count(&self, source: &str, output: &str) -> (usize, usize) {
        let (mut source, output) = (tokens(source), tokens(output));
        let (mut met, mut all) = (0, 0);
        for (term, translations) in &self.0 {
            let wanted = take(&mut source, [term, &format!("{}s ", term.trim_end())]);
            if wanted > 0 {
                (met, all) =
                    (met + wanted.min(take(&mut output.clone(), translations)), all + wanted);
            }
        }
        (met, all)
    }
}

/// Strikes some parts out of a text, and counts them.
fn take<'a>(text: &mut String, parts: impl IntoIterator<Item = &'a String>) -> usize {
    let strike = |part: &String| {
        let count = text.matches(part).count();
        if count > 0 {
            *text = text.replace(part, "\n");
        }
        count
    };
    parts.into_iter().map(strike).sum()
}

/// Each Latin word in lower case and each other character, with a space of its own on either side.
/// Hyphens and web addresses are left out.
fn tokens(text: &str) -> String {
    let text = text.to_lowercase();
    let narrow = |c| match c {
        '（' => '(',
        '）' => ')',
        _ => c,
    };
    let pieces = text
        .split_inclusive(|c: char| !c.is_ascii_graphic())
        .filter(|piece| !piece.contains("://"));
    let characters = Vec::from_iter(pieces.flat_map(str::chars).map(narrow));
    let runs = characters.chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric());
    let runs = runs.filter(|run| run[0] != '-' && !run[0].is_whitespace());
    runs.map(|run| format!(" {} ", String::from_iter(run))).collect()
}

/// With room for any ending.
fn stem(english: &str) -> String {
    let words = tokens(english);
    let whole = words.trim_end();
    let is_long = whole.rsplit(' ').next().is_some_and(|last| last.len() > 3);
    whole.strip_suffix(['e', 's', 'y']).filter(|_| is_long).unwrap_or(whole).into()
}
