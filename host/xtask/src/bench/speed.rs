//! Words a second, beside jieba-rs in the same run.

use super::{Bench, ROUNDS, best_times, header};
use crate::checkout::output_of;
use anyhow::Result;
use jieba_rs::Jieba;
use std::fs::File;
use std::hint::black_box;
use std::io::BufReader;

const COPIES: usize = 10;

pub fn run(bench: &Bench) -> Result<()> {
    let text = bench.news()?.repeat(COPIES);
    let dictionary = bench.checkout.package_folder("jieba-rs")?.join("src/data/dict.txt");
    let jieba = Jieba::with_dict(&mut BufReader::new(File::open(dictionary)?))?;
    let is_word = |token: &&jieba_rs::Token<'_>| token.word.contains(char::is_alphanumeric);
    let words: usize =
        text.lines().map(|line| jieba.cut(line, false).iter().filter(is_word).count()).sum();

    let input = bench.write("input.txt", &text)?;
    let mut segment = || {
        text.lines().for_each(|line| drop(black_box(jieba.cut(line, false))));
        Ok(())
    };
    let translate = |pipeline, threads| {
        let mut command = bench.translate();
        command.arg(&input).args(["-p", pipeline, "--threads", threads, "-o", "/dev/null"]);
        move || output_of(&mut command).map(drop)
    };
    let [peer, full_one, full_two, gloss_one, gloss_two] = best_times(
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
