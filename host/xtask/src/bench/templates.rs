//! Templates: what extraction costs, what it finds, and what they add to the stock pipeline.

use super::{Bench, best_times, header, json_of, number, peak_megabytes};
use crate::checkout::output_of;
use anyhow::{Result, ensure};
use std::path::{Path, PathBuf};
use std::time::Instant;

pub fn run(bench: &Bench) -> Result<()> {
    let (corpus, kept) = (bench.data.join("parallel/base.tsv.gz"), bench.home().join("parsed"));
    header(&["Extraction", "Time", "Peak memory", "File"]);
    let keep = format!("--keep={}", kept.display());
    let full = extract(bench, "with models", &corpus, &["--to=en", &keep])?;
    let bare = extract(bench, "alone", &kept, &["--to=en", "--no-language-model"])?;
    let chinese = extract(bench, "into Chinese", &kept, &["--to=zh"])?;
    let flags = ["--to=en", "--minimal", "--min-frequency=1", "--no-language-model"];
    let minimal = extract(bench, "minimal", &kept, &flags)?;
    for file in [&minimal, &full] {
        let tables = output_of(bench.weiyi("templates").arg("show").arg(file).arg("--statistics"))?;
        println!("\n{}:\n\n```text\n{tables}```", file.file_name().unwrap_or_default().display());
    }
    println!();
    header(&["Templates", "Stock BLEU", "With them", "p", "Ready in"]);
    [("zh-en", full), ("zh-en", bare), ("en-zh", chinese)]
        .iter()
        .try_for_each(|(stock, file)| measure(bench, stock, file))
}

/// Prints a row of what it took, and returns the file.
fn extract(bench: &Bench, name: &str, input: &Path, flags: &[&str]) -> Result<PathBuf> {
    let (file, mut command) = (bench.home().join(name), bench.weiyi_with_pack("templates")?);
    command.arg("extract").arg(input).args(["--threads=2", "-o"]).arg(&file).args(flags);
    let (started, mut child) = (Instant::now(), command.spawn()?);
    let peak = peak_megabytes(&mut child)?;
    ensure!(child.wait()?.success(), "extraction failed");
    let (seconds, size) = (started.elapsed().as_secs_f64(), file.metadata()?.len() as f64 / 1e6);
    println!("| {name} | {seconds:.0} s | {peak:.0} MB | {size:.0} MB |");
    Ok(file)
}

fn measure(bench: &Bench, stock: &str, file: &Path) -> Result<()> {
    let text = format!(
        "extends = '{stock}'\n[[analysis]]\nname = 'templates'\noptions.files = [{file:?}]\n"
    );
    let pipeline = bench.write("templates.toml", &text)?;
    let mut compare = bench.weiyi_with_pack("compare")?;
    compare.arg(stock).arg(&pipeline).arg("--test").arg(bench.pairs(&format!("wmt20.{stock}")));
    let report = json_of(&mut compare)?;
    let mut translate = bench.weiyi_with_pack("translate")?;
    translate.arg("-p").arg(&pipeline).arg(bench.write("source.txt", "1\n")?);
    let [ready] = best_times(5, [&mut || output_of(&mut translate).map(drop)])?;
    let systems = &report["systems"];
    println!(
        "| {} | {:.2} | {:.2} | {:.3} | {:.0} ms |",
        file.file_name().unwrap_or_default().display(),
        number(&systems[0]["bleu"])?,
        number(&systems[1]["bleu"])?,
        number(&systems[1]["p_value"])?,
        ready * 1000.0
    );
    Ok(())
}
