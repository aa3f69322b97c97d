//! Words a second, beside jieba-rs in the same run.

use super::{Bench, best_times, header, jieba_seconds};
use crate::checkout::output_of;
use anyhow::Result;
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;
use weiyi::Request;

const ROUNDS: usize = 5;

pub fn run(bench: &Bench) -> Result<()> {
    let text = bench.news()?;
    let (input, jieba) = (bench.write("input.txt", &text)?, bench.checkout.jieba()?);
    let cut = output_of(Command::new(&jieba).arg("cut").arg(&input))?;
    let words = cut.split_whitespace().filter(|word| word.contains(char::is_alphanumeric)).count();

    let mut peer = f64::INFINITY;
    let mut segment =
        || jieba_seconds(&jieba, "cut", &input).map(|seconds| peer = peer.min(seconds));
    let english = bench.column("wmt20.en-zh", 1)?;
    let (english_input, english_words) =
        (bench.write("english.txt", &english)?, english.split_whitespace().count());
    let translate = |pipeline: &str, threads| {
        let mut command = bench.translate();
        command.arg(if pipeline == "en-zh" { &english_input } else { &input });
        command.args(["-p", pipeline, "--threads", threads, "-o", "/dev/null"]);
        move || output_of(&mut command).map(drop)
    };
    let [_, times @ ..] = best_times(
        ROUNDS,
        [
            &mut segment,
            &mut translate("zh-en", "1"),
            &mut translate("zh-en", "2"),
            &mut translate("zh-en-gloss", "1"),
            &mut translate("zh-en-gloss", "2"),
            &mut translate("en-zh", "1"),
            &mut translate("en-zh", "2"),
        ],
    )?;

    header(&[
        "Work",
        "Source words a second",
        "On two threads",
        "Time against jieba-rs",
        "Slowest line",
    ]);
    let speed = |words: usize, time: f64| format!("{:.0}k", words as f64 / time / 1000.0);
    let works = [
        ("zh-en", &text, words),
        ("zh-en-gloss", &text, words),
        ("en-zh", &english, english_words),
    ];
    for ((pipeline, text, words), times) in works.into_iter().zip(times.chunks(2)) {
        let ratio =
            if pipeline == "en-zh" { String::new() } else { format!("{:.0}×", times[0] / peer) };
        let slowest = 1000.0 * slowest_line(bench, pipeline, text)?;
        println!(
            "| `{pipeline}` | {} | {:.2}× | {ratio} | {slowest:.1} ms |",
            speed(words, times[0]),
            times[0] / times[1]
        );
    }
    println!("| jieba-rs, segmentation alone | {} | | 1× | |", speed(words, peer));
    Ok(())
}

/// In seconds. Each line counts with the better of two runs, so that a pause of the machine does not.
fn slowest_line(bench: &Bench, pipeline: &str, text: &str) -> Result<f64> {
    let mut worker = bench.translator(pipeline)?.worker();
    let mut time = |line| {
        let started = Instant::now();
        black_box(worker.translate(line, Request::default()));
        started.elapsed().as_secs_f64()
    };
    Ok(text.lines().map(|line| time(line).min(time(line))).fold(0.0, f64::max))
}
