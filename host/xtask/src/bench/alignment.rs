//! Word alignment's accuracy, time and memory, beside eflomal in the same run.

use super::{Bench, header, json_of, number, peak_megabytes};
use crate::checkout::output_of;
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use weiyi::support::text::read_to_string;
use weiyi_corpus::Document;

/// The unit of times in Linux's `/proc`.
const TICKS_A_SECOND: f64 = 100.0;
const CLITICS: [&str; 7] = ["n't", "'s", "'re", "'ve", "'ll", "'d", "'m"];

pub struct Task<'a> {
    bench: &'a Bench,
    /// The tokenised corpus, a line for each pair.
    pub corpus: Vec<String>,
    pub gold_pairs: String,
    /// The gold links, and their second half.
    pub golds: [PathBuf; 2],
    /// Where each run's links go.
    links: PathBuf,
}

pub fn run(bench: &Bench) -> Result<()> {
    let task = Task::new(bench)?;
    let (whole, pack) = (task.input("whole.txt", task.corpus.len())?, &bench.pack()?.0);
    let columns = |first| {
        header(&[
            first,
            "Precision",
            "Recall",
            "AER",
            "AER, second half",
            "CPU time",
            "Peak memory",
        ])
    };
    columns("Method");
    task.row("`joint`", &mut task.align(&whole))?;
    task.eflomal(&whole)?;
    for method in ["anchored", "hmm", "model1"] {
        task.row(&format!("`{method}`"), task.align(&whole).args(["--method", method]))?;
    }
    task.row("`liu`, with no pack", task.align(&whole).arg("--method=liu"))?;
    let mut liu = task.align(&whole);
    liu.args(["--method=liu", "--stages", "--gold"]).arg(&task.golds[0]);
    liu.arg("--dictionary").arg(pack).arg("--thesaurus").arg(pack);
    let stages = bench.home().join("stages.txt");
    task.row("`liu`, with the pack", liu.stdout(fs::File::create(&stages)?))?;

    println!();
    columns("`joint`, trained on");
    for (name, pairs) in [("The gold pairs alone", 0), ("A quarter", task.corpus.len() / 4)] {
        task.row(name, &mut task.align(&task.input("part.txt", pairs)?))?;
    }
    task.row("All, with `--memory 256M`", task.align(&whole).arg("--memory=256M"))?;
    println!("\n```text\n{}```", fs::read_to_string(stages)?);
    Ok(())
}

impl<'a> Task<'a> {
    pub fn new(bench: &'a Bench) -> Result<Self> {
        let pairs = Document::read(&bench.data.join("parallel/base.tsv.gz"))?.lines;
        let sides = pairs.iter().filter_map(|pair| pair.split_once('\t'));
        let chinese: String = sides.clone().flat_map(|sides| [sides.0, "\n"]).collect();
        let words = output_of(bench.weiyi("segment").arg(bench.write("chinese.txt", &chinese)?))?;
        let pair =
            |(words, (_, english))| format!("{words} ||| {}\n", tokenised(english)).to_lowercase();
        let gold = bench.data.join("alignment/tsinghua.gold");
        let gold_text = read_to_string(&gold)?;
        let lines: Vec<_> = gold_text.lines().collect();
        Ok(Task {
            bench,
            corpus: words.lines().zip(sides).map(pair).collect(),
            gold_pairs: read_to_string(&bench.data.join("alignment/tsinghua.src-tgt"))?,
            golds: [gold, bench.write("half.gold", &lines[lines.len() / 2..].join("\n"))?],
            links: bench.home().join("links.txt"),
        })
    }

    /// So many pairs from all over the corpus, and then the gold ones.
    pub fn input(&self, name: &str, pairs: usize) -> Result<PathBuf> {
        let taken = (0..pairs).map(|at| &*self.corpus[at * self.corpus.len() / pairs]);
        self.bench.write(name, &taken.chain([&*self.gold_pairs]).collect::<String>())
    }

    fn align(&self, input: &Path) -> Command {
        let mut command = self.bench.weiyi("align");
        command.arg(input).arg("--output").arg(&self.links);
        command
    }

    fn row(&self, name: &str, command: &mut Command) -> Result<()> {
        let (seconds, peak) = measure(command)?;
        println!("| {name} | {} | {seconds:.1} s | {peak:.0} MB |", self.scores()?);
        Ok(())
    }

    /// Its work is done in a child process, whose memory is not seen.
    fn eflomal(&self, input: &Path) -> Result<()> {
        let program = || Command::new("eflomal-align");
        if program().arg("--help").stdout(Stdio::null()).status().is_err() {
            eprintln!("eflomal-align is not on the path; `pip install eflomal` brings it");
            return Ok(());
        }
        let [forward, reverse] = ["forward", "reverse"].map(|name| self.bench.home().join(name));
        let (seconds, _) = measure(
            program().arg("-i").arg(input).arg("-f").arg(&forward).arg("-r").arg(&reverse),
        )?;
        let mut join = self.bench.weiyi("align");
        output_of(join.arg("--links").args([forward, reverse]).arg("--output").arg(&self.links))?;
        println!("| eflomal | {} | {seconds:.1} s | |", self.scores()?);
        Ok(())
    }

    fn scores(&self) -> Result<String> {
        let score = |gold| {
            json_of(
                self.bench.weiyi("align").arg("--links").arg(&self.links).arg("--gold").arg(gold),
            )
        };
        let (all, half) = (score(&self.golds[0])?, score(&self.golds[1])?);
        let figures = [&all["precision"], &all["recall"], &all["aer"], &half["aer"]];
        let cells = figures.iter().map(|figure| Ok(format!("{:.1}", number(figure)?)));
        Ok(cells.collect::<Result<Vec<_>>>()?.join(" | "))
    }
}

/// Parts marks and clitics from words, as the gold pairs have them.
fn tokenised(english: &str) -> String {
    let mut text = String::new();
    for chunk in english.replace('’', "'").replace("--", " — ").split_whitespace() {
        let is_mark = |c: char| !c.is_alphanumeric();
        let (opening, rest) = chunk.split_at(chunk.len() - chunk.trim_start_matches(is_mark).len());
        let (word, closing) = rest.split_at(rest.trim_end_matches(is_mark).len());
        let stem = CLITICS.iter().find_map(|clitic| word.strip_suffix(clitic)).unwrap_or(word);
        let words = [stem, &word[stem.len()..]].into_iter().filter(|word| !word.is_empty());
        let tokens = opening.matches(is_mark).chain(words).chain(closing.matches(is_mark));
        text.extend(tokens.flat_map(|token| [token, " "]));
    }
    text
}

/// The CPU seconds of a command and its children, and its own peak megabytes.
pub fn measure(command: &mut Command) -> Result<(f64, f64)> {
    let (before, mut child) = (seconds_of_children()?, command.spawn()?);
    let peak = peak_megabytes(&mut child)?;
    ensure!(child.wait()?.success(), "{command:?} failed");
    Ok((seconds_of_children()? - before, peak))
}

fn seconds_of_children() -> Result<f64> {
    let stat = fs::read_to_string("/proc/self/stat")?;
    let fields = stat.rsplit_once(')').context("/proc/self/stat has no name")?.1.split_whitespace();
    let ticks: Result<f64, _> = fields.skip(13).take(2).map(str::parse::<f64>).sum();
    Ok(ticks? / TICKS_A_SECOND)
}
