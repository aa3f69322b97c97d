//! The statistical translator: what training costs, and what its pipelines score and how fast.

use super::{Bench, best_times, header, json_of, number, peak_megabytes};
use crate::checkout::output_of;
use anyhow::{Result, ensure};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::Instant;

const COLUMNS: [&str; 6] =
    ["Training", "Pairs", "Before tuning", "Tuning both pipelines", "Peak memory", "Models"];

/// Trains on some files of `parallel/`, prints a row of what that took, and returns the folder.
pub fn train(bench: &Bench, corpora: &[&str], to: &str, flags: &[&str]) -> Result<PathBuf> {
    let (folder, log) =
        (bench.home().join(format!("model-{to}")), bench.home().join("training.log"));
    let mut command = bench.weiyi_with_pack("train")?;
    command.args(["-v", "--threads=2", "--to", to, "-o"]).arg(&folder).args(flags);
    command
        .arg("--corpus")
        .args(corpora.iter().map(|name| bench.data.join(format!("parallel/{name}.tsv.gz"))));
    if flags.is_empty() {
        command.arg("--dev").arg(bench.pairs(&format!("wmt19.{}", direction(to))));
    }
    let (started, mut child) = (Instant::now(), command.stderr(File::create(&log)?).spawn()?);
    let peak = peak_megabytes(&mut child)?;
    let (seconds, log) = (started.elapsed().as_secs_f64(), fs::read_to_string(log)?);
    ensure!(child.wait()?.success(), "training failed: {log}");
    eprint!("{log}");

    let time =
        |line: &str| line.strip_prefix("info: tuning ")?.rsplit(' ').nth(1)?.parse::<f64>().ok();
    let tuning: f64 = log.lines().filter_map(time).sum();
    let pairs = log
        .split(" pairs: ")
        .next()
        .and_then(|before| before.rsplit(' ').next())
        .unwrap_or_default();
    let bytes: u64 =
        folder.read_dir()?.map(|entry| Ok(entry?.metadata()?.len())).sum::<Result<_>>()?;
    let tuning_cell = if flags.is_empty() { format!("{tuning:.0} s") } else { String::new() };
    println!(
        "| {} into {to} {} | {pairs} | {:.0} s | {tuning_cell} | {peak:.0} MB | {:.0} MB |",
        corpora.join(" and "),
        flags.get(1..).unwrap_or_default().join(" "),
        seconds - tuning,
        bytes as f64 / 1e6
    );
    Ok(folder)
}

fn direction(to: &str) -> &'static str {
    if to == "en" { "zh-en" } else { "en-zh" }
}

pub fn run(bench: &Bench) -> Result<()> {
    header(&COLUMNS);
    let folders = [train(bench, &["base"], "en", &[])?, train(bench, &["base"], "zh", &[])?];
    println!();
    header(&[
        "Into",
        "Pipeline",
        "wmt20",
        "FLORES",
        "Tatoeba",
        "Source words a second",
        "Time against the rules",
        "Ready in",
    ]);
    for (to, folder) in ["en", "zh"].into_iter().zip(folders) {
        let rules = measure(bench, to, Path::new(direction(to)), None)?;
        for name in ["phrases.toml", "pipeline.toml"] {
            measure(bench, to, &folder.join(name), Some(rules))?;
        }
    }
    Ok(())
}

/// Prints a pipeline's row, and returns its seconds for wmt20 on one thread.
fn measure(bench: &Bench, to: &str, pipeline: &Path, rules: Option<f64>) -> Result<f64> {
    let translate = |text: &str, threads: &str| {
        let source = bench.write("source.txt", text)?;
        output_of(
            bench
                .weiyi_with_pack("translate")?
                .arg(source)
                .args(["--threads", threads, "-p"])
                .arg(pipeline),
        )
    };
    print!("| {to} | `{}` |", pipeline.file_name().unwrap_or_default().display());
    let (news, column) = (format!("wmt20.{}", direction(to)), usize::from(to != "en"));
    let mut seconds = 0.0;
    for set in [&news, "flores.dev", "tatoeba"] {
        let (source, started) = (bench.column(set, column)?, Instant::now());
        let output =
            bench.write("output.txt", &translate(&source, if set == news { "1" } else { "2" })?)?;
        if set == news {
            seconds = started.elapsed().as_secs_f64();
        }
        let scores = json_of(
            bench.weiyi("score").arg(output).arg("--ref").arg(bench.pairs(set)).args(["--to", to]),
        )?;
        print!(" {:.1} / {:.1} |", number(&scores["bleu"])?, number(&scores["chrf"])?);
    }

    let source = bench.column(&news, column)?;
    let words = match to {
        "en" => {
            output_of(bench.weiyi_with_pack("segment")?.arg(bench.write("source.txt", &source)?))?
        }
        _ => source.clone(),
    };
    let first_line = source.lines().next().unwrap_or_default();
    let [ready] = best_times(5, [&mut || translate(first_line, "1").map(drop)])?;
    let speed = words.split_whitespace().count() as f64 / seconds;
    println!(
        " {speed:.0} | {:.1} | {:.0} ms |",
        seconds / rules.unwrap_or(seconds),
        ready * 1000.0
    );
    Ok(seconds)
}

/// More text, and less memory.
pub fn scaling(bench: &Bench) -> Result<()> {
    header(&COLUMNS);
    train(bench, &["base", "tech"], "en", &["--no-tune", "--no-templates"])?;
    train(bench, &["base"], "en", &["--no-tune", "--no-templates", "--memory", "400M"]).map(drop)
}
