//! The lexer's accuracy, and its speed beside jieba-rs in the same run.

use super::{Bench, ROUNDS, best_times, header, jieba_seconds, json_of};
use crate::checkout::output_of;
use anyhow::{Context, Result};
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use weiyi_corpus::Document;

const COPIES: usize = 40;

fn score(bench: &Bench, gold: &Path, model: &Path, flags: &[&str]) -> Result<Value> {
    json_of(
        bench.weiyi("lexer").args(["score", "--quiet", "--model"]).arg(model).arg(gold).args(flags),
    )
}

/// Prints a row with each of the figures named as `measure/figure`.
fn row(name: &str, scores: &Value, figures: &[&str]) {
    let cell = |figure: &&str| {
        scores
            .pointer(&format!("/{figure}"))
            .and_then(Value::as_f64)
            .map_or(String::new(), |share| format!("{share:.3}"))
    };
    println!("| {name} | {} |", figures.iter().map(cell).collect::<Vec<_>>().join(" | "));
}

pub fn accuracy(bench: &Bench) -> Result<()> {
    let (pack, seconds) = bench.pack()?;
    println!("`weiyi data install standard` took {seconds:.0} s.\n");
    sighan(bench, pack)?;
    println!();
    peoples_daily(bench)
}

fn sighan(bench: &Bench, pack: &Path) -> Result<()> {
    let whole = bench.data.join("segmentation/pku-gold.txt");
    let lines = Document::read(&whole)?.lines;
    let half = bench.write("half.txt", &lines[lines.len() / 2..].join("\n"))?;
    header(&[
        "Model",
        "Word F",
        "Unknown-word recall",
        "Unlisted-word recall",
        "Word F, second half",
        "Unknown-word recall, second half",
    ]);
    let models: [(_, &Path, &[&str]); 4] = [
        ("The pack's", pack, &["--pku"]),
        ("The pack's, HMMs alone", pack, &["--pku", "--without=characters"]),
        ("The pack's, `--fast`", pack, &["--pku", "--fast"]),
        ("Built-in", "built-in".as_ref(), &["--pku"]),
    ];
    for (name, model, flags) in models {
        let both = Value::from(vec![
            score(bench, &whole, model, flags)?,
            score(bench, &half, model, flags)?,
        ]);
        row(
            name,
            &both,
            &[
                "0/words/f",
                "0/unknown_words/recall",
                "0/unlisted_words/recall",
                "1/words/f",
                "1/unknown_words/recall",
            ],
        );
    }
    Ok(())
}

fn peoples_daily(bench: &Bench) -> Result<()> {
    let mut lines =
        Document::read(&bench.data.join("segmentation/peoples-daily-199801.gbk.txt.gz"))?.lines;
    lines.retain(|line| !line.trim().is_empty());
    let split = |name: &str,
                 has_brackets: bool,
                 is_held_out: &dyn Fn(usize) -> bool|
     -> Result<[PathBuf; 2]> {
        let part = |wanted| {
            lines
                .iter()
                .enumerate()
                .filter(move |line| is_held_out(line.0) == wanted)
                .map(|line| line.1)
        };
        let bare = |line: &String| {
            let words = line.split_whitespace().map(|word| {
                word.strip_prefix('[').filter(|rest| !rest.starts_with('/')).unwrap_or(word)
            });
            words
                .map(|word| {
                    word.rsplit_once(']')
                        .map(|parts| parts.0)
                        .filter(|word| word.contains('/'))
                        .unwrap_or(word)
                })
                .collect::<Vec<_>>()
                .join(" ")
        };
        let training: String = part(false)
            .map(|line| if has_brackets { line.clone() } else { bare(line) } + "\n")
            .collect();
        let model = bench.home().join(format!("{name}.model"));
        output_of(
            bench
                .weiyi("lexer")
                .args(["train", "--quiet", "-o"])
                .arg(&model)
                .arg(bench.write("training.txt", &training)?),
        )?;
        Ok([
            bench.write(name, &part(true).flat_map(|line| [line, "\n"]).collect::<String>())?,
            model,
        ])
    };
    let is_last = |at| at >= lines.len() * 9 / 10;
    let [last, model] = split("last", false, &is_last)?;

    const FIGURES: [&str; 7] = [
        "words/f",
        "unknown_words/recall",
        "tags/recall",
        "major_tags/recall",
        "persons/f",
        "places/f",
        "organisations/f",
    ];
    let columns = |first| {
        header(&[
            first,
            "Word F",
            "Unknown-word recall",
            "Tags",
            "Major tags",
            "Person F",
            "Place F",
            "Organisation F",
        ])
    };
    columns("Stage");
    for stage in score(bench, &last, &model, &["--pku", "--layers"])?["stages"]
        .as_array()
        .context("no stages")?
    {
        row(stage["stage"].as_str().unwrap_or_default(), &stage["scores"], &FIGURES);
    }
    println!();
    columns("All layers");
    let others = [
        ("ICTPOS tags and words", [last.clone(), model], &[][..]),
        ("Trained with brackets", split("brackets", true, &is_last)?, &["--pku"]),
        ("Every tenth line held out", split("tenth", false, &|at| at % 10 == 9)?, &["--pku"]),
        ("The built-in model", [last, "built-in".into()], &["--pku"]),
    ];
    for (name, [gold, model], flags) in others {
        row(name, &score(bench, &gold, &model, flags)?, &FIGURES);
    }
    Ok(())
}

pub fn speed(bench: &Bench) -> Result<()> {
    let (text, pack, jieba) =
        (bench.news()?.repeat(COPIES), &bench.pack()?.0, bench.checkout.jieba()?);
    let (input, empty) = (bench.write("input.txt", &text)?, bench.write("empty.txt", "")?);
    let segment = |model: &Path, flag: &str, input: &Path| {
        let mut command = bench.weiyi("segment");
        command.args([flag, "--threads=1", "--model"]).arg(model).arg(input).stdout(Stdio::null());
        move || output_of(&mut command).map(drop)
    };
    let millions = text.chars().count() as f64 / 1e6;
    header(&[
        "Work",
        "Model",
        "Characters a second",
        "jieba-rs",
        "Speed against it",
        "Against its calls alone",
        "Start-up",
        "jieba-rs",
    ]);
    for (flag, mode) in [("--fast", "cut"), ("--tags", "tag")] {
        let peer = |input: &Path| {
            let mut command = Command::new(&jieba);
            command.arg(mode).arg(input).stdout(Stdio::null());
            move || output_of(&mut command).map(drop)
        };
        for (name, model) in [("Built-in", "built-in".as_ref()), ("The pack's", &**pack)] {
            let mut calls = f64::INFINITY;
            let [ours, our_start, theirs, their_start, _] = best_times(
                ROUNDS,
                [
                    &mut segment(model, flag, &input),
                    &mut segment(model, flag, &empty),
                    &mut peer(&input),
                    &mut peer(&empty),
                    &mut || {
                        jieba_seconds(&jieba, mode, &input)
                            .map(|seconds| calls = calls.min(seconds))
                    },
                ],
            )?;
            let (ours, theirs) = (ours - our_start, theirs - their_start);
            println!(
                "| `{flag}` | {name} | {:.1}M | {:.1}M | {:.2}× | {:.2}× | {:.0} ms | {:.0} ms |",
                millions / ours,
                millions / theirs,
                theirs / ours,
                calls / ours,
                our_start * 1e3,
                their_start * 1e3
            );
        }
    }

    println!();
    header(&["One line of", "0.08 MB", "0.8 MB", "8 MB"]);
    let news = text.replace(|c| !('\u{4E00}'..='\u{9FFF}').contains(&c), "");
    for (name, piece) in [
        ("News with no punctuation", &*news),
        ("One surname", "王"),
        ("Numerals", "一二三"),
        ("Organisations", "中国银行"),
    ] {
        let mut cells = String::new();
        for bytes in [80_000, 800_000, 8_000_000] {
            fs::write(&input, piece.chars().cycle().take(bytes / 3).collect::<String>())?;
            let [time, start] = best_times(
                3,
                [&mut segment(pack, "--tags", &input), &mut segment(pack, "--tags", &empty)],
            )?;
            cells += &format!(" {:.0} ms |", (time - start) * 1e3);
        }
        println!("| {name} |{cells}");
    }
    Ok(())
}
