//! Language models: what training takes, and their scores and speed beside KenLM's.

use super::{Bench, header};
use crate::checkout::output_of;
use anyhow::{Context, Result, ensure};
use std::path::Path;
use std::process::Command;
use weiyi_corpus::Document;

const ROUNDS: usize = 5;
const TEST_SETS: [&str; 4] = ["wmt19.zh-en", "wmt19.en-zh", "wmt20.zh-en", "wmt20.en-zh"];
/// Each language's name, its column in a file of pairs, and its model's order.
const LANGUAGES: [(&str, usize, &str); 2] =
    [("English words", 1, "5"), ("Chinese characters", 0, "6")];

/// Runs a command, and prints its processor seconds and peak megabytes.
const USAGE: &str = "
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print([used.ru_utime + used.ru_stime, used.ru_maxrss * 1024 / 1e6])";

/// Prints the score of each line of one file, and then the best processor seconds for another.
/// `Model.score` adds in single precision, so its sums of long sentences are the less exact.
const PEER: &str = "
import kenlm, sys, time
config = kenlm.Config()
config.show_progress, config.arpa_complain = False, kenlm.ARPALoadComplain.NONE
model = kenlm.Model(sys.argv[1], config)
def seconds(lines):
    started = time.process_time()
    for line in lines: model.score(line)
    return time.process_time() - started
sentences, long_lines = [list(open(path, 'rb')) for path in sys.argv[2:4]]
print([[model.score(line) for line in sentences],
       [sum(word[0] for word in model.full_scores(line)) for line in sentences],
       [min(seconds(long_lines) for _ in range(int(sys.argv[4])))]])";

pub fn run(bench: &Bench) -> Result<()> {
    let corpus = Document::read(&bench.data.join("parallel/base.tsv.gz"))?.lines;
    let [model, arpa] = ["model.lm", "model.arpa"].map(|name| bench.home().join(name));
    let mut comparisons = Vec::new();
    header(&["Text", "Tokens", "Order", "`--memory`", "Processor time", "Peak memory", "File"]);
    for (language, column, order) in LANGUAGES {
        let side = |pair: &String| tokenise(pair.split('\t').nth(column).unwrap_or_default());
        for (share, memory) in [(4, "1G"), (2, "1G"), (1, "32M"), (1, "1G")] {
            let text: String = corpus.iter().step_by(share).map(side).collect();
            let mut train = bench.weiyi("lm");
            train.arg("train").arg(bench.write("text", &text)?).arg("-o").arg(&model);
            let [seconds, peak] = usage(train.args(["--order", order, "--memory", memory, "-q"]))?;
            let tokens = text.split_whitespace().count() as f64 / 1e6;
            let size = model.metadata()?.len() as f64 / 1e6;
            println!(
                "| {language} | {tokens:.1} million | {order} | {memory} | {seconds:.1} s | {peak:.0} MB | {size:.0} MB |"
            );
        }
        output_of(bench.weiyi("lm").arg("export").arg(&model).args(["-q", "-o"]).arg(&arpa))?;
        comparisons.push(format!("| {language} | {} |", compare(bench, column, &model, &arpa)?));
    }
    println!();
    header(&["Text", "Sentences", "Widest gap", "To exact sums", "KenLM", "Weiyi", "Ratio"]);
    println!("{}", comparisons.join("\n"));
    Ok(())
}

fn compare(bench: &Bench, column: usize, model: &Path, arpa: &Path) -> Result<String> {
    let mut text = String::new();
    for set in TEST_SETS {
        text.extend(bench.column(set, column)?.lines().map(tokenise));
    }
    // In a few long lines, Python's share of the peer's time vanishes.
    let long_text = (text.replace('\n', " ") + "\n").repeat(20);
    let (sentences, long_lines) =
        (bench.write("sentences", &text)?, bench.write("long", &long_text)?);

    let mut peer = Command::new("python3");
    peer.args(["-c", PEER]).args([arpa, &sentences, &long_lines]).arg(ROUNDS.to_string());
    let peer = output_of(&mut peer).context("install the peer with `pip install kenlm==0.3.0`")?;
    let (scores, exact_sums, [their_seconds]): (Vec<f64>, Vec<f64>, [f64; 1]) =
        serde_json::from_str(&peer)?;

    let score = |file: &Path| {
        let mut command = bench.weiyi("lm");
        command.args(["score", "-q"]).args([model, file]);
        command
    };
    let ours = output_of(&mut score(&sentences))?;
    let ours = ours.lines().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
    ensure!(ours.len() == scores.len(), "the two scored different numbers of lines");
    let [gap, exact_gap] = [scores, exact_sums]
        .map(|theirs| theirs.iter().zip(&ours).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max));
    ensure!(gap < 0.01 && exact_gap < 1e-4, "the scores differ from KenLM's by {gap}");

    let best = |file: &Path| {
        let round = |best: f64, _| usage(&score(file)).map(|[seconds, _]| best.min(seconds));
        (0..ROUNDS).try_fold(f64::INFINITY, round)
    };
    let our_seconds = best(&long_lines)? - best(&bench.write("empty", "")?)?;
    let tokens = long_text.split_whitespace().count() as f64;
    let [their_time, our_time] = [their_seconds, our_seconds].map(|seconds| seconds / tokens * 1e9);
    Ok(format!(
        "{} | {gap:.6} | {exact_gap:.6} | {their_time:.0} ns | {our_time:.0} ns | {:.2}×",
        ours.len(),
        their_time / our_time
    ))
}

/// A line in lower case, in which only runs of ASCII letters and digits stay together.
fn tokenise(line: &str) -> String {
    let mut spaced = String::new();
    for c in line.chars() {
        match c.is_ascii_alphanumeric() {
            true => spaced.push(c.to_ascii_lowercase()),
            false => spaced.extend([' ', c, ' ']),
        }
    }
    spaced.split_whitespace().collect::<Vec<_>>().join(" ") + "\n"
}

/// Processor seconds and peak megabytes.
fn usage(command: &Command) -> Result<[f64; 2]> {
    let mut timer = Command::new("python3");
    timer.args(["-c", USAGE]).arg(command.get_program()).args(command.get_args());
    for (key, value) in command.get_envs() {
        match value {
            Some(value) => timer.env(key, value),
            None => timer.env_remove(key),
        };
    }
    Ok(serde_json::from_str(&output_of(&mut timer)?)?)
}
