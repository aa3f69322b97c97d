//! Weiyi's scores beside sacreBLEU's: how far they differ, and how long a paired test takes.

use super::{Bench, best_times, header, json_of, number};
use crate::checkout::output_of;
use anyhow::{Context, Result, ensure};
use std::path::Path;
use std::process::{Command, Stdio};

const SET: &str = "wmt20.zh-en";
const PIPELINES: [&str; 2] = ["zh-en-gloss", "zh-en"];
const METRICS: [&str; 3] = ["bleu", "chrf", "ter"];

fn sacrebleu(reference: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new("python3");
    command.args(["-m", "sacrebleu"]).arg(reference).args(["--quiet", "--force"]).args(arguments);
    command.stdin(Stdio::null());
    command
}

fn run_sacrebleu(command: &mut Command) -> Result<String> {
    output_of(command).context("install the peer with `pip install sacrebleu==2.6.0`")
}

pub fn speed(bench: &Bench) -> Result<()> {
    let (source, reference) =
        (bench.write("source", &bench.news()?)?, bench.write("reference", &bench.column(SET, 1)?)?);
    let translate =
        |name| bench.write(name, &output_of(bench.translate().arg(&source).args(["-p", name]))?);
    let outputs = [translate(PIPELINES[0])?, translate(PIPELINES[1])?];

    header(&[
        "Metrics",
        "sacreBLEU",
        "Weiyi, 2 threads",
        "Ratio",
        "Weiyi, 1 thread",
        "Ratio",
        "All of `compare`, 2 threads",
    ]);
    // sacreBLEU takes minutes over TER.
    for (name, theirs, ours, rounds) in [
        ("BLEU, chrF", &METRICS[..2], "bleu,chrf", 5),
        ("BLEU, chrF, TER; Weiyi also NIST", &METRICS[..], "bleu,chrf,ter,nist", 1),
    ] {
        let mut peer =
            sacrebleu(&reference, &[&["--paired-bs", "-f", "text", "-m"], theirs].concat());
        peer.arg("-i").args(&outputs);
        let compare = |threads: &str, best: &mut f64| {
            let mut command = bench.weiyi("compare");
            command.args(PIPELINES).args(["--metrics", ours, "--threads", threads, "--test"]);
            *best = best.min(number(&json_of(command.arg(bench.pairs(SET)))?["scoring_seconds"])?);
            Ok(())
        };
        let (mut two, mut one) = (f64::INFINITY, f64::INFINITY);
        let [peer, whole, _] = best_times(
            rounds,
            [
                &mut || run_sacrebleu(&mut peer).map(drop),
                &mut || compare("2", &mut two),
                &mut || compare("1", &mut one),
            ],
        )?;
        let [two, one] = [two, one].map(|time| format!("{time:.3} s | {:.0}×", peer / time));
        println!("| {name} | {peer:.1} s | {two} | {one} | {whole:.2} s |");
    }
    Ok(())
}

pub fn agreement(bench: &Bench) -> Result<()> {
    let (mut files, mut widest) = (0, [0.0_f64; 3]);
    for entry in bench.data.join("news/systems").read_dir()? {
        let path = entry?.path();
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let (set, _) = name.rsplit_once('.').context("a system's file is named SET.SYSTEM.txt")?;
        let (target, options): (_, &[_]) = match set.ends_with("-zh") {
            true => ("zh", &["-tok", "zh", "--ter-normalized", "--ter-asian-support"]),
            false => ("en", &[]),
        };
        let reference =
            bench.write("reference", &bench.column(set, usize::from(target == "en"))?)?;

        let mut peer = sacrebleu(
            &reference,
            &[&["--score-only", "-w", "10", "-m"], &METRICS[..], options].concat(),
        );
        let theirs: [f64; 3] = serde_json::from_str(&run_sacrebleu(peer.arg("-i").arg(&path))?)?;
        let ours = json_of(
            bench.weiyi("score").arg(&path).args(["--to", target, "--ref"]).arg(&reference),
        )?;
        for ((metric, score), gap) in METRICS.iter().zip(theirs).zip(&mut widest) {
            *gap = gap.max((number(&ours[metric])? - score).abs());
        }
        files += 1;
    }
    header(&["Files", "Widest gap in BLEU", "In chrF", "In TER"]);
    println!("| {files} | {:.8} | {:.8} | {:.8} |", widest[0], widest[1], widest[2]);
    ensure!(widest.iter().all(|gap| *gap < 0.01), "the scores differ from sacreBLEU's");
    Ok(())
}
