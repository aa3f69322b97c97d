//! Words a second, beside jieba-rs in the same run.

use super::{Bench, ROUNDS, best_times, header, jieba_seconds};
use crate::checkout::output_of;
use anyhow::Result;
use std::process::Command;

const COPIES: usize = 10;

pub fn run(bench: &Bench) -> Result<()> {
    let text = bench.news()?.repeat(COPIES);
    let (input, jieba) = (bench.write("input.txt", &text)?, bench.checkout.jieba()?);
    let cut = output_of(Command::new(&jieba).arg("cut").arg(&input))?;
    let words = cut.split_whitespace().filter(|word| word.contains(char::is_alphanumeric)).count();

    let mut peer = f64::INFINITY;
    let mut segment =
        || jieba_seconds(&jieba, "cut", &input).map(|seconds| peer = peer.min(seconds));
    let translate = |pipeline, threads| {
        let mut command = bench.translate();
        command.arg(&input).args(["-p", pipeline, "--threads", threads, "-o", "/dev/null"]);
        move || output_of(&mut command).map(drop)
    };
    let [_, full_one, full_two, gloss_one, gloss_two] = best_times(
        ROUNDS,
        [
            &mut segment,
            &mut translate("zh-en", "1"),
            &mut translate("zh-en", "2"),
            &mut translate("zh-en-gloss", "1"),
            &mut translate("zh-en-gloss", "2"),
        ],
    )?;

    header(&[
        "Work",
        "Threads",
        "Source words a second",
        "Against one thread",
        "Time against jieba-rs",
    ]);
    let speed = |time: f64| format!("{:.0}k", words as f64 / time / 1000.0);
    for (pipeline, one, two) in
        [("zh-en", full_one, full_two), ("zh-en-gloss", gloss_one, gloss_two)]
    {
        println!("| `{pipeline}` | 1 | {} | | {:.1}× |", speed(one), one / peer);
        println!("| `{pipeline}` | 2 | {} | {:.2}× | |", speed(two), one / two);
    }
    println!("| jieba-rs, segmentation alone | 1 | {} | | 1× |", speed(peer));
    Ok(())
}
