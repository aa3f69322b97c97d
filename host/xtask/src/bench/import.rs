//! How fast a memory is imported, and whether memory stays flat as it grows.

use super::{Bench, header, peak_megabytes};
use crate::checkout::output_of;
use anyhow::{Result, ensure};
use std::fs::{self, File};
use std::path::Path;
use std::time::Instant;

const CORPORA: [&str; 2] = ["parallel/base.tsv.gz", "parallel/tech.tsv.gz"];
const SIZES: [usize; 2] = [70_000, 700_000];

pub fn run(bench: &Bench) -> Result<()> {
    let mut rows = Vec::new();
    for name in CORPORA {
        for row in weiyi_corpus::lines(File::open(bench.data.join(name))?, name, None) {
            rows.push(row? + "\n");
        }
    }
    ensure!(rows.len() >= SIZES[1], "the corpora have only {} pairs", rows.len());

    header(&["Pairs", "File", "Into", "Time", "Pairs a second", "Peak memory", "Store"]);
    let (store, tmx) = (bench.home().join("store.db"), bench.home().join("pairs.tmx"));
    let seed = bench.write("seed.tsv", "猫\tcat\n")?;
    for size in SIZES {
        let tsv = bench.write("pairs.tsv", &rows[..size].concat())?;
        let report = |file: &Path, format, target| {
            let (seconds, peak) = import(bench, file, &store)?;
            let (rate, stored) = (size as f64 / seconds, store.metadata()?.len() as f64 / 1e6);
            println!(
                "| {size} | {format} | {target} | {seconds:.1} s | {rate:.0} | {peak:.0} MB | {stored:.0} MB |"
            );
            anyhow::Ok(())
        };
        report(&tsv, "TSV", "A new store")?;
        report(&tsv, "TSV", "The same again")?;
        output_of(
            bench
                .weiyi("memory")
                .args(["export", "-q", "--memory"])
                .arg(&store)
                .arg("-o")
                .arg(&tmx),
        )?;
        fs::remove_file(&store)?;
        report(&tmx, "TMX", "A new store")?;
        fs::remove_file(&store)?;
        // Then it goes through the write-ahead log.
        import(bench, &seed, &store)?;
        report(&tsv, "TSV", "A store in use")?;
        fs::remove_file(&store)?;
    }
    Ok(())
}

/// Its seconds and its peak megabytes.
fn import(bench: &Bench, file: &Path, store: &Path) -> Result<(f64, f64)> {
    let started = Instant::now();
    let mut child =
        bench.weiyi("memory").args(["import", "-q", "--memory"]).args([store, file]).spawn()?;
    let peak = peak_megabytes(&mut child)?;
    ensure!(child.wait()?.success(), "the import of {} failed", file.display());
    Ok((started.elapsed().as_secs_f64(), peak))
}
