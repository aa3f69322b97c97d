//! Time and memory at start-up, and as the input grows. Memory is read from Linux's `/proc`.

use super::{Bench, header, megabytes};
use anyhow::{Context, Result, ensure};
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::time::Instant;

pub fn run(bench: &Bench) -> Result<()> {
    let news = bench.news()?;
    let first_line = news.split_inclusive('\n').next().unwrap_or_default();
    let unbroken = |bytes: usize| {
        let han = news.chars().filter(|c| ('\u{4E00}'..='\u{9FFF}').contains(c));
        han.cycle().take(bytes / 3).chain(['\n']).collect::<String>()
    };
    let inputs = [
        ("One line: start to first output", first_line.to_owned()),
        ("The same, from English", "We like music.\n".into()),
        ("wmt20", news.clone()),
        ("wmt20 × 10", news.repeat(10)),
        ("One line of 0.1 MB with no punctuation", unbroken(100_000)),
        ("The same, 1 MB", unbroken(1_000_000)),
    ];

    // The first run fills the cache.
    measure(bench, first_line)?;
    header(&["Input", "Time", "Peak memory"]);
    for (name, input) in inputs {
        let (times, peaks) =
            (0..3).map(|_| measure(bench, &input)).collect::<Result<(Vec<_>, Vec<_>)>>()?;
        println!("| {name} | {:.0} ms | {:.0} MB |", median(times) * 1000.0, median(peaks));
    }
    Ok(())
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Seconds until the last line is out, and the peak resident megabytes by then.
fn measure(bench: &Bench, input: &str) -> Result<(f64, f64)> {
    let started = Instant::now();
    let mut child = bench.translate().stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut stdin, stdout) = child.stdin.take().zip(child.stdout.take()).context("no pipes")?;
    let lines = input.lines().count();
    let received = std::thread::scope(|scope| {
        scope.spawn(|| stdin.write_all(input.as_bytes()));
        BufReader::new(stdout).split(b'\n').take(lines).count()
    });
    let time = started.elapsed().as_secs_f64();

    // Its input is still open, so the process is still there to be asked.
    let peak = megabytes(child.id(), "VmHWM:")?;
    drop(stdin);
    ensure!(child.wait()?.success() && received == lines, "the translation failed");
    Ok((time, peak))
}
