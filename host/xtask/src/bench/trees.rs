//! What tree alignment does to word links, and how its time grows with a sentence's length.

use super::alignment::{Task, measure};
use super::{Bench, header, json_of, number};
use crate::checkout::output_of;
use anyhow::Result;
use std::ops::Range;
use std::process::{Command, Stdio};

/// The command that gives some word links, their least posterior, and whether they have scores.
const INPUTS: [(&str, f64, bool); 3] = [
    ("`align`", 0.36, false),
    ("`align --candidates 0.25`", 0.25, true),
    ("`align --candidates 0.05`", 0.05, true),
];
const ROUNDS: usize = 5;
/// Every length is timed on so many words a side.
const WORDS: usize = 200_000;
const SEARCHES: [(&str, &[&str]); 4] = [
    ("`--thesis --no-labels`", &["--thesis", "--no-labels"]),
    ("`--thesis`", &["--thesis"]),
    ("`--no-labels`", &["--no-labels"]),
    ("The default", &[]),
];

pub fn run(bench: &Bench) -> Result<()> {
    accuracy(bench)?;
    println!();
    speed(bench)
}

fn accuracy(bench: &Bench) -> Result<()> {
    let task = Task::new(bench)?;
    let whole = task.input("whole.txt", task.corpus.len())?;
    let pairs = bench.write("gold-pairs.txt", &task.gold_pairs)?;
    header(&["Word links", "Search", "P / R / F", "Second half", "Sound phrases", "Second half"]);
    let all = output_of(bench.weiyi("align").arg(&whole).arg("--candidates=0.05"))?;
    let candidates: String = all.split_inclusive('\n').skip(task.corpus.len()).collect();
    for (name, least, has_scores) in INPUTS {
        let links: String = candidates.lines().map(|line| over(least, has_scores, line)).collect();
        let links = bench.write("gold-pairs.links", &links)?;
        for (at, (search, flags)) in SEARCHES.into_iter().enumerate() {
            let judge = |gold| {
                let mut command = bench.weiyi("align-trees");
                json_of(
                    command
                        .arg(&pairs)
                        .args(flags)
                        .arg("--links")
                        .arg(&links)
                        .arg("--gold")
                        .arg(gold),
                )
            };
            let figures = [judge(&task.golds[0])?, judge(&task.golds[1])?];
            let both = |cell: &dyn Fn(&serde_json::Value) -> Result<String>| -> Result<String> {
                Ok(format!("{} | {}", cell(&figures[0])?, cell(&figures[1])?))
            };
            if at == 0 {
                println!("| {name} | None | {} | | |", both(&|own| words(&own["before"]))?);
            }
            let after = both(&|own| words(&own["after"]))?;
            println!("| | {search} | {after} | {} |", both(&|own| phrases(&own["phrases"]))?);
        }
    }
    Ok(())
}

/// Cutting each input from the same candidates saves aligning the corpus again.
fn over(least: f64, has_scores: bool, candidates: &str) -> String {
    let kept = candidates.split(' ').filter_map(|candidate| {
        let (link, score) = candidate.split_once('/')?;
        (score.parse::<f64>().ok()? > least).then_some(if has_scores { candidate } else { link })
    });
    kept.flat_map(|link| [link, " "]).chain(["\n"]).collect()
}

fn words(figures: &serde_json::Value) -> Result<String> {
    let [precision, recall, f] = ["precision", "recall", "f"].map(|key| number(&figures[key]));
    Ok(format!("{:.1} / {:.1} / {:.1}", precision?, recall?, f?))
}

fn phrases(figures: &serde_json::Value) -> Result<String> {
    Ok(format!("{:.1}% of {}", number(&figures["precision"])?, figures["count"]))
}

/// The whole command on one thread, with its reading and writing.
fn speed(bench: &Bench) -> Result<()> {
    let command = |length: usize| -> Result<Command> {
        let write = |kind: &str, line: String| {
            bench.write(&format!("{length}.{kind}"), &(line + "\n").repeat(WORDS / length))
        };
        // Each word has a sure link and a rival, and the trees agree only in part.
        let link = |at: usize| format!("{at}-{at} {at}-{}/0.3 ", at * 7 % length);
        let mut command = bench.weiyi("align-trees");
        command
            .arg(write("zh", tree("词", 0..length, 2))?)
            .arg(write("en", tree("word", 0..length, 3))?);
        command.arg("--links").arg(write("links", (0..length).map(link).collect())?);
        command.args(["--no-labels", "--threads=1", "--format=links"]);
        Ok(command)
    };
    let lengths = [10, 100, 1_000, 10_000];
    let mut commands = lengths.into_iter().map(command).collect::<Result<Vec<_>>>()?;
    let mut times = lengths.map(|_| f64::INFINITY);
    for _ in 0..ROUNDS {
        for (command, best) in commands.iter_mut().zip(&mut times) {
            *best = best.min(measure(command.stdout(Stdio::null()))?.0);
        }
    }
    header(&["Words a side", "CPU time for each word"]);
    for (length, seconds) in lengths.into_iter().zip(times) {
        println!("| {length} | {:.1} µs |", 1e6 * seconds / WORDS as f64);
    }
    Ok(())
}

/// Long phrases are halved, and short ones cut after `1 / parts` of their words.
fn tree(word: &str, words: Range<usize>, parts: usize) -> String {
    if words.len() == 1 {
        return format!("(n {word})");
    }
    let cut = words.start + words.len().div_ceil(if words.len() > 10 { 2 } else { parts });
    format!("(NP {} {})", tree(word, words.start..cut, parts), tree(word, cut..words.end, parts))
}
