//! What it costs to run an engine in another process.

use super::{Bench, best_times, header};
use crate::checkout::output_of;
use anyhow::{Result, ensure};
use weiyi::{Environment, Pipeline};

const ROUNDS: usize = 3;
const LINES: usize = 200;
const STEPS: [(&str, &str); 5] = [
    ("lexer", "a recognizer"),
    ("beam", "a selector"),
    ("english-typography", "a generator"),
    ("core-dictionary", "a transferrer, called for each word"),
    ("parser", "a recognizer that asks for each word's translations"),
];

pub fn run(bench: &Bench) -> Result<()> {
    let news: String = bench.news()?.split_inclusive('\n').take(LINES).collect();
    let (input, lines) = (bench.write("input.txt", &news)?, news.lines().count() as f64);
    let mut environment = Environment::new(bench.home());
    environment.stock = weiyi::stock()?;
    let isolate = |step: &str| format!("--set={step}.isolate=true");
    let every_step = Pipeline::load("zh-en", &[], &environment)?.steps;

    let example = |kind| {
        format!("-p{}", bench.checkout.root.join(format!("examples/python/{kind}.toml")).display())
    };
    let mut cases = Vec::from(
        STEPS.map(|(step, what)| (format!("`{step}`, {what}"), vec![isolate(step)], true)),
    );
    cases.push((
        "Every step".into(),
        every_step.iter().map(|step| isolate(&step.name)).collect(),
        true,
    ));
    cases.extend(
        ["generator", "transferrer"]
            .map(|kind| (format!("The Python {kind}, added"), vec![example(kind)], false)),
    );

    header(&["In another process", "Time against none", "Added to each line"]);
    let translate = |arguments: &[String]| {
        output_of(bench.translate().arg(&input).arg("--threads=1").args(arguments))
    };
    let expected = translate(&[])?;
    for (name, arguments, changes_nothing) in cases {
        let mut remote = || {
            let output = translate(&arguments)?;
            ensure!(!changes_nothing || output == expected, "{name}: wrong output");
            Ok(())
        };
        let [plain, remote] = best_times(ROUNDS, [&mut || translate(&[]).map(drop), &mut remote])?;
        println!(
            "| {name} | {:.1}× | {:.2} ms |",
            remote / plain,
            1000.0 * (remote - plain) / lines
        );
    }
    Ok(())
}
