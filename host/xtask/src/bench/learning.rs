//! What learning from corrections gains, and what it costs as the lessons grow.

use super::memory::{MEMORY, Pair, lines, pairs};
use super::{Bench, ROUNDS, best_times, header, json_of, number, training};
use crate::checkout::output_of;
use anyhow::{Context, Result};
use std::collections::HashSet;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::Instant;

const JOB: &str = "cat/gamemaker.by-time.tsv";
/// How many pairs are timed at each size of the store.
const TIMED: usize = 256;

pub fn quality(bench: &Bench, models: &[PathBuf]) -> Result<()> {
    let folder =
        models.first().cloned().map_or_else(|| training::train(bench, &["base"], "zh", &[]), Ok)?;
    let (trained, job) = (folder.join("pipeline.toml"), pairs(bench, JOB)?);
    header(&[
        "Pipeline",
        "Learning",
        "BLEU",
        "TER",
        "TER without repeats",
        "TER, second half",
        "Time",
    ]);
    let runs: [(&Path, _, &[&str]); 8] = [
        (&trained, "None", &[]),
        (&trained, "Online forests", &["--learn"]),
        (&trained, "Batch forests", &["--learn", "--set=learned.model=batch-forest"]),
        (&trained, "Cache", &["--learn", "--set=learned.model=cache"]),
        (&trained, "Online forests, no memory", &["--learn", "--set=memory.enabled=false"]),
        (&trained, "Memory alone", &["--learn", "--set=learned.enabled=false"]),
        ("en-zh".as_ref(), "None", &[]),
        ("en-zh".as_ref(), "Online forests", &["--learn"]),
    ];
    let mut seen = HashSet::new();
    let is_new = Vec::from_iter(job.iter().map(|[_, english]| seen.insert(english)));
    for (pipeline, name, flags) in runs {
        let (mut command, started) = (bench.weiyi_with_pack("replay")?, Instant::now());
        let output = output_of(
            command.arg(bench.data.join(JOB)).args(["-q", "-p"]).arg(pipeline).args(flags),
        )?;
        let (seconds, output) = (started.elapsed().as_secs_f64(), Vec::from_iter(output.lines()));
        let score = |is_counted: &dyn Fn(usize) -> bool| {
            let places = || (0..job.len()).filter(|&at| is_counted(at));
            let reference =
                bench.write("reference.txt", &lines(places().map(|at| &*job[at][0])))?;
            let written = bench.write("output.txt", &lines(places().map(|at| output[at])))?;
            json_of(bench.weiyi("score").arg(written).args(["--to=zh", "--ref"]).arg(reference))
        };
        let [all, new, late] =
            [score(&|_| true)?, score(&|at| is_new[at])?, score(&|at| 2 * at >= job.len())?];
        println!(
            "| {} | {name} | {:.1} | {:.2} | {:.2} | {:.2} | {seconds:.0} s |",
            if pipeline == trained { "Trained" } else { "Stock" },
            number(&all["bleu"])?,
            number(&all["ter"])?,
            number(&new["ter"])?,
            number(&late["ter"])?
        );
    }
    Ok(())
}

pub fn times(bench: &Bench) -> Result<()> {
    header(&[
        "Lessons",
        "A pair: mean",
        "The slowest",
        "A new `learn` for one pair",
        "A new `translate` for one line",
        "Each further line",
    ]);
    let all = pairs(bench, MEMORY)?;
    let (timed, earlier) = all.split_at(3 * TIMED);
    let table = |pairs: &[Pair]| String::from_iter(pairs.iter().map(|pair| pair.join("\t") + "\n"));
    for size in [1, 1000, 10_000] {
        let command = |name| -> Result<_> {
            let mut command = bench.weiyi_with_pack(name)?;
            command.args(["-q", "--to=zh", "--store"]).arg(bench.home().join(format!("{size}.db")));
            Ok(command)
        };
        output_of(command("learn")?.arg(bench.write("earlier.tsv", &table(&earlier[..size]))?))?;

        let sources = |pairs: &[Pair]| lines(pairs.iter().map(|pair| &*pair[1]));
        let one = bench.write("one.txt", &sources(&timed[..1]))?;
        let many = bench.write("many.txt", &sources(&timed[..TIMED + 1]))?;
        let translate =
            |file| output_of(command("translate")?.arg("--threads=1").arg(file)).map(drop);
        let mut singles = timed[2 * TIMED..].iter();
        let mut learn_one = || {
            let [chinese, english] = singles.next().context("too few pairs")?;
            output_of(command("learn")?.args(["--", english, chinese])).map(drop)
        };
        let [first, whole, single] = best_times(
            ROUNDS,
            [&mut || translate(&one), &mut || translate(&many), &mut learn_one],
        )?;

        let mut child = command("learn")?.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (mut input, output) =
            child.stdin.take().zip(child.stdout.take()).context("no pipes")?;
        let (mut answers, mut waits) = (BufReader::new(output).lines(), Vec::new());
        for pair in timed[TIMED - 1..2 * TIMED].chunks(1) {
            let started = Instant::now();
            input.write_all(table(pair).as_bytes())?;
            answers.next().context("`learn` has ended")??;
            waits.push(started.elapsed().as_secs_f64() * 1e3);
        }
        drop(input);
        child.wait()?;
        // The first waits for the start too.
        let waits = &waits[1..];
        println!(
            "| {size} | {:.1} ms | {:.0} ms | {:.0} ms | {:.0} ms | {:.1} ms |",
            waits.iter().sum::<f64>() / waits.len() as f64,
            waits.iter().copied().fold(0.0, f64::max),
            single * 1e3,
            first * 1e3,
            (whole - first) * 1e3 / TIMED as f64
        );
    }
    Ok(())
}
