//! Word similarity: the published tables, and agreement with people's ratings in each tier of data.

use super::{Bench, ROUNDS, best_times, header, json_of, number};
use crate::checkout::output_of;
use anyhow::{Context, Result};
use std::ffi::OsStr;
use std::process::Command;
use weiyi::support::text::read_to_string;

const TOLERANCE: f64 = 0.001;
/// How often the rated pairs are repeated to time one.
const REPEATS: usize = 1000;

pub fn run(bench: &Bench) -> Result<()> {
    let folder = bench.data.join("semantics");
    let command = |flag: &str, value: &OsStr| {
        let mut command = bench.weiyi("similarity");
        command.arg(flag).arg(value);
        command
    };
    let published = read_to_string(&folder.join("liu_li_2002_tables.tsv"))?;
    tables(&published, || command("--hownet", folder.as_ref()))?;

    println!();
    header(&["Data", "Spearman on mc30", "A run on 30 pairs", "Each further pair"]);
    let rated = folder.join("mc30.tsv");
    let many = bench.write("rated.tsv", &read_to_string(&rated)?.repeat(REPEATS + 1))?;
    for (name, flag, value) in [
        ("HowNet with its tree, and Cilin", "--hownet", folder.as_os_str()),
        ("The standard pack", "--data", bench.pack()?.0.as_os_str()),
        ("Built in", "--data", "built-in".as_ref()),
    ] {
        let correlate =
            |pairs| json_of(command(flag, value).args(["--correlate", "--pairs"]).arg(pairs));
        let result = correlate(&rated)?;
        let [short, long] = best_times(
            ROUNDS,
            [&mut || correlate(&rated).map(drop), &mut || correlate(&many).map(drop)],
        )?;
        let each = (long - short) / (number(&result["pairs"])? * REPEATS as f64);
        let spearman = number(&result["spearman"])?;
        println!("| {name} | {spearman:.3} | {:.0} ms | {:.1} µs |", short * 1e3, each * 1e6);
    }
    Ok(())
}

/// Lists the pairs whose score is not the published one, with the senses that give it.
fn tables(published: &str, command: impl Fn() -> Command) -> Result<()> {
    let rows: Vec<_> = published.lines().filter(|row| !row.starts_with('#')).collect();
    let (mut plain, mut chosen) = (0, 0);
    header(&[
        "Pair that differs",
        "Published",
        "Closest senses",
        "Senses that give the published score",
    ]);
    for row in &rows {
        let cells: Vec<_> = row.split('\t').skip(1).collect();
        let [a, b, expected] = *cells.first_chunk().context("a row of the tables is too short")?;
        let expected: f64 = expected.parse()?;
        let result = json_of(command().args([a, b]))?;
        let score = number(&result["score"])?;
        if (score - expected).abs() <= TOLERANCE {
            plain += 1;
            continue;
        }
        let count = |side: usize| result["words"][side]["senses"].as_array().map_or(0, Vec::len);
        let mut found = None;
        for (i, j) in (1..=count(0)).flat_map(|i| (1..=count(1)).map(move |j| (i, j))) {
            let senses = [format!("{a}#{i}"), format!("{b}#{j}")];
            let score: f64 = output_of(command().args(&senses))?.trim().parse()?;
            if (score - expected).abs() <= TOLERANCE {
                found = Some(format!("`{}`", senses.join(" ")));
                chosen += 1;
                break;
            }
        }
        println!(
            "| {a} {b} | {expected:.3} | {score:.3} | {} |",
            found.as_deref().unwrap_or("None")
        );
    }
    println!(
        "\nOf {} published scores, {plain} are reproduced, and {chosen} more with senses chosen.",
        rows.len()
    );
    Ok(())
}
