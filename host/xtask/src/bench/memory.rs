//! What a translation memory adds to the stock pipelines, and how fast it is searched.

use super::{Bench, header, json_of, number, peak_megabytes};
use crate::checkout::output_of;
use anyhow::{Context, Result};
use rapidfuzz::distance::levenshtein::{Args, BatchComparator};
use serde_json::Value;
use std::collections::HashMap;
use std::fs::File;
use std::path::Path;
use std::time::Instant;

pub const MEMORY: &str = "parallel/python-docs.train.tsv.gz";
const TEST_SET: &str = "parallel/python-docs.test.tsv";
const LEAST_REPAIRED: f64 = 70.0;
const CORPORA: [&str; 2] = ["parallel/base.tsv.gz", "parallel/tech.tsv.gz"];
/// Of each kind, in each language.
const QUERIES: usize = 150;

pub type Pair = [String; 2];

pub fn pairs(bench: &Bench, name: &str) -> Result<Vec<Pair>> {
    let rows = weiyi_corpus::lines(File::open(bench.data.join(name))?, name, None);
    let pair = |row: String| row.split_once('\t').map(|(zh, en)| [zh.into(), en.into()]);
    rows.map(|row| pair(row?).context("a row has no tab")).collect()
}

pub fn lines<'a>(all: impl IntoIterator<Item = &'a str>) -> String {
    all.into_iter().flat_map(|line| [line, "\n"]).collect()
}

/// What `memory search` answers to each line.
fn search(bench: &Bench, memory: &Path, queries: &Path, flags: &[&str]) -> Result<Vec<Value>> {
    let mut command = bench.weiyi("memory");
    command.args(["search", "-q", "--json", "-n", "1", "--file"]).arg(queries).args(flags);
    let output = output_of(command.arg("--memory").arg(memory))?;
    output.lines().map(|line| Ok(serde_json::from_str(line)?)).collect()
}

pub fn quality(bench: &Bench) -> Result<()> {
    header(&["Test set", "Into", "Sentences", "System", "BLEU", "TER", "Time"]);
    let memory = bench.data.join(MEMORY);
    let sets = [
        (TEST_SET, "zh"),
        (TEST_SET, "en"),
        ("news/wmt20.en-zh.tsv", "zh"),
        ("news/wmt20.zh-en.tsv", "en"),
    ];
    for (set, to) in sets {
        let (pairs, side) = (pairs(bench, set)?, usize::from(to == "zh"));
        let source = bench.write("source.txt", &lines(pairs.iter().map(|pair| &*pair[side])))?;
        let report = |system: &str, output: Vec<(usize, &str)>, time: &str| {
            let reference = bench.write(
                "reference.txt",
                &lines(output.iter().map(|own| &*pairs[own.0][1 - side])),
            )?;
            let written = bench.write("output.txt", &lines(output.iter().map(|own| own.1)))?;
            let scores = json_of(
                bench.weiyi("score").arg(written).args(["--to", to, "--ref"]).arg(reference),
            )?;
            let (bleu, ter, count) =
                (number(&scores["bleu"])?, number(&scores["ter"])?, output.len());
            println!("| {set} | {to} | {count} | {system} | {bleu:.1} | {ter:.1} | {time} |");
            anyhow::Ok(())
        };
        let translate = |system: &str, flags: Option<&[&str]>| {
            let (mut command, started) = (bench.weiyi_with_pack("translate")?, Instant::now());
            flags.map(|flags| command.arg("--memory").arg(&memory).args(flags));
            let output = output_of(command.args(["--to", to]).arg(&source))?;
            let time = format!("{:.1} s", started.elapsed().as_secs_f64());
            report(system, output.lines().enumerate().collect(), &time).map(|()| output)
        };
        translate("Stock pipeline", None)?;
        let output = translate("With the memory", Some(&[]))?;
        if set != TEST_SET {
            continue;
        }
        translate("The same again", Some(&[]))?;
        translate("No repairs", Some(&["--set", "memory.min-match=100"]))?;
        translate("No fragments", Some(&["--set", "fragments.enabled=false"]))?;
        let answers = search(bench, &memory, &source, &["--from", ["zh", "en"][side]])?;
        let best = |at: usize| &answers[at]["matches"][0];
        let is_near = |&at: &usize| {
            best(at)["percent"].as_f64().is_some_and(|own| LEAST_REPAIRED < own && own < 100.0)
        };
        let unrepaired = (0..answers.len())
            .filter(is_near)
            .map(|at| (at, best(at)["target"].as_str().unwrap_or_default()));
        report("Matches above 70%, unrepaired", unrepaired.collect(), "")?;
        report(
            "The same, repaired",
            output.lines().enumerate().filter(|own| is_near(&own.0)).collect(),
            "",
        )?;
    }
    Ok(())
}

pub fn searching(bench: &Bench) -> Result<()> {
    let all =
        CORPORA.map(|name| pairs(bench, name)).into_iter().collect::<Result<Vec<_>>>()?.concat();
    let (store, unseen) = (bench.home().join("large.db"), pairs(bench, "news/wmt19.zh-en.tsv")?);
    let corpora = CORPORA.map(|name| bench.data.join(name));
    output_of(bench.weiyi("memory").args(["import", "-q", "--memory"]).arg(&store).args(corpora))?;
    for (command, arguments) in
        [("memory", ["search", "-q", "zzz"]), ("translate", ["--to=en", "-q", "/dev/null"])]
    {
        for run in ["first", "second"] {
            let started = Instant::now();
            let mut child =
                bench.weiyi(command).args(arguments).arg("--memory").arg(&store).spawn()?;
            let peak = peak_megabytes(&mut child)?;
            println!(
                "The {run} `{command}` of {} pairs: {:.2} s, {peak:.0} MB\n",
                all.len(),
                started.elapsed().as_secs_f64()
            );
        }
    }

    header(&[
        "Language",
        "Queries",
        "Least",
        "Median",
        "99th percentile",
        "Full scan",
        "Best found",
    ]);
    for (side, language) in ["zh", "en"].into_iter().enumerate() {
        let mut scanner = Scanner::default();
        let units: Vec<_> = all.iter().map(|pair| scanner.ids(&pair[side])).collect();
        let spread = |pairs: &[Pair]| -> Vec<String> {
            pairs
                .iter()
                .step_by(pairs.len() / QUERIES)
                .take(QUERIES)
                .map(|pair| pair[side].clone())
                .collect()
        };
        let edited = spread(&all)
            .iter()
            .zip(spread(&unseen))
            .map(|(own, other)| mixed(own, &other))
            .collect();
        for (kind, queries) in [("Edited units", edited), ("Unseen news", spread(&unseen))] {
            let file = bench.write("queries.txt", &lines(queries.iter().map(String::as_str)))?;
            let started = Instant::now();
            let bests: Vec<_> =
                queries.iter().map(|query| best_unit(&scanner.ids(query), &units)).collect();
            let scan = started.elapsed().as_secs_f64() * 1e3 / queries.len() as f64;
            // The scan cuts a few marks otherwise, so the search itself scores what the scan found.
            let rows: Vec<_> = bests.iter().map(|&unit| all[unit].join("\t")).collect();
            let scanned = bench.write("scanned.tsv", &lines(rows.iter().map(String::as_str)))?;
            let rivals = search(bench, &scanned, &file, &["--from", language, "--min", "1"])?;
            let percent = |answer: &Value| answer["matches"][0]["percent"].as_u64().unwrap_or(0);
            for least in [50, 1] {
                let answers = search(
                    bench,
                    &store,
                    &file,
                    &["--from", language, "--min", &least.to_string()],
                )?;
                let mut times = answers
                    .iter()
                    .map(|own| number(&own["milliseconds"]))
                    .collect::<Result<Vec<_>>>()?;
                times.sort_by(f64::total_cmp);
                let wanted = answers.iter().zip(&rivals).filter(|own| percent(own.1) >= least);
                let found = wanted.clone().filter(|own| percent(own.0) >= percent(own.1)).count();
                let [median, slow] = [50, 99].map(|own| times[times.len() * own / 100]);
                println!(
                    "| {language} | {kind} | {least}% | {median:.2} ms | {slow:.1} ms | {scan:.0} ms | {found} of {} |",
                    wanted.count()
                );
            }
        }
    }
    Ok(())
}

/// Words, Han characters and marks, much as the search counts them.
fn tokens(text: &str) -> Vec<&str> {
    let is_spelt = |c: char| c == '_' || c.is_alphanumeric() && !weiyi_corpus::is_han(c);
    let (mut all, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let is_inner = |at: usize, c: char| {
            let (before, after) = (&rest[..at], &rest[at + c.len_utf8()..]);
            let is_in_number =
                before.ends_with(char::is_numeric) && after.starts_with(char::is_numeric);
            ",:".contains(c) && is_in_number || ".'’".contains(c) && after.starts_with(is_spelt)
        };
        let end = rest.char_indices().find(|&(at, c)| !is_spelt(c) && !is_inner(at, c));
        let length =
            if is_spelt(first) { end.map_or(rest.len(), |own| own.0) } else { first.len_utf8() };
        all.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    all
}

/// A text with every fifth of its tokens from another.
fn mixed(text: &str, other: &str) -> String {
    let mut others = tokens(other).into_iter().cycle();
    let pick = |(at, own)| (at % 5 == 2).then(|| others.next()).flatten().unwrap_or(own);
    tokens(text).into_iter().enumerate().map(pick).collect::<Vec<_>>().join(" ")
}

/// Numbers the tokens for a full scan, which shares no code with the search.
#[derive(Default)]
struct Scanner(HashMap<String, u32>);

impl Scanner {
    fn ids(&mut self, text: &str) -> Vec<u32> {
        let narrow = |c: char| match c {
            '！'..='～' => char::from((u32::from(c) - 0xFEE0) as u8),
            '。' => '.',
            '’' => '\'',
            _ => c,
        };
        let id = |token: &str| {
            let next = self.0.len() as u32;
            *self.0.entry(token.to_lowercase().chars().map(narrow).collect()).or_insert(next)
        };
        tokens(text).into_iter().map(id).collect()
    }
}

fn best_unit(query: &[u32], units: &[Vec<u32>]) -> usize {
    let (comparator, mut best) = (BatchComparator::new(query.iter().copied()), (0.0, 0));
    for (at, unit) in units.iter().enumerate() {
        let longer = query.len().max(unit.len()) as f64;
        let most = Args::default().score_cutoff(((1.0 - best.0) * longer) as usize);
        let edits = comparator.distance_with_args(unit.iter().copied(), &most);
        if let Some(score) =
            edits.map(|edits| 1.0 - edits as f64 / longer).filter(|&own| own > best.0)
        {
            best = (score, at);
        }
    }
    best.1
}
