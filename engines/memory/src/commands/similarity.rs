//! `weiyi similarity`.

mod correlation;
mod operand;
mod pairs;
mod report;

use clap::{ArgGroup, Parser};
use operand::Operand;
use pairs::{Pair, Pairs};
use std::path::{Path, PathBuf};
use weiyi_console::input::{Input, encoding};
use weiyi_console::output::Output;
use weiyi_engine::anyhow::{Context, anyhow};
use weiyi_engine::support::text::Encoding;
use weiyi_engine::{Command, Data, Result};
use weiyi_semantics::Similarity;
use weiyi_semantics::explanation::Explanation;

weiyi_engine::export! {
    /// Score how alike two Chinese words are
    command "similarity" => run,
}

/// Score how alike two Chinese words are, from 0 to 1
///
/// A word counts by its closest sense. `中国/ns` takes only the senses that fit a tag of the lexer,
/// and `工作#1` only the first that --explain lists.
#[derive(Parser)]
#[command(group = ArgGroup::new("input").args(["a", "pairs"]).required(true), after_help = "Examples:
  weiyi similarity 男人 女人 --hownet hownet/ --explain
  weiyi similarity --pairs pairs.tsv
  weiyi similarity --pairs rated.tsv --correlate")]
struct Arguments {
    /// A word
    #[arg(requires = "b", allow_negative_numbers = true)]
    a: Option<String>,

    /// Another word
    #[arg(allow_negative_numbers = true)]
    b: Option<String>,

    /// Score each line's first two words, which are apart by a tab, a comma or spaces; `-` is
    /// standard input
    #[arg(long, value_name = "FILE")]
    pairs: Option<PathBuf>,

    /// The folder of HowNet's glossary.dat and WHOLE.DAT, and perhaps of Cilin
    #[arg(long, value_name = "DIR")]
    hownet: Option<PathBuf>,

    /// The pack that has what --hownet lacks, or `built-in` for none
    #[arg(long, value_name = "PACK", default_value = Data::AUTO)]
    data: String,

    /// Show the senses, the parts of the measure, and the grounds of an estimate
    #[arg(long)]
    explain: bool,

    /// Print only Spearman's rank correlation with the ratings that follow the pairs
    #[arg(long, conflicts_with_all = ["a", "explain"])]
    correlate: bool,

    /// Print JSON, a line for each pair with all that --explain shows
    #[arg(long)]
    json: bool,

    /// The pairs' encoding, such as utf-8, gb18030, big5 or utf-16le [default: detected]
    #[arg(long, value_parser = encoding, conflicts_with = "a")]
    encoding: Option<&'static Encoding>,
}

fn run(command: &Command) -> Result<()> {
    let arguments: Arguments = weiyi_console::parse(&command.invocation)?;
    let pairs = arguments.pairs.as_deref().map(|path| open(path, &arguments)).transpose()?;
    let similarity =
        Similarity::open(arguments.hownet.as_deref(), &command.data(&arguments.data)?)?;
    if let Some(folder) = arguments.hownet.as_ref().filter(|_| !similarity.has_tree()) {
        weiyi_engine::log::warn!(
            "{}: it has no sememe tree, so every score is an estimate; put WHOLE.DAT there",
            folder.display()
        );
    }
    let Some(pairs) = pairs else {
        let words =
            [&arguments.a, &arguments.b].map(|word| word.as_deref().unwrap_or_default().trim());
        return Output::Standard.write(answer(&similarity, words, &arguments)?);
    };
    if arguments.correlate {
        return Output::Standard.write(correlate(&similarity, pairs, arguments.json)?);
    }
    for (index, pair) in pairs.enumerate() {
        let pair = pair?;
        let text =
            answer(&similarity, pair.words(), &arguments).map_err(|error| pair.blame(error))?;
        let gap = if arguments.explain && !arguments.json && index > 0 { "\n" } else { "" };
        Output::Standard.write(format!("{gap}{text}"))?;
    }
    Ok(())
}

fn open(path: &Path, arguments: &Arguments) -> Result<Pairs> {
    let Input { name, source, .. } = Input::open(path, "similarity --pairs -")?;
    Ok(Pairs::new(source, name, arguments.encoding))
}

/// What is printed for a pair.
fn answer(similarity: &Similarity, words: [&str; 2], arguments: &Arguments) -> Result<String> {
    match arguments {
        Arguments { json: true, .. } => {
            Ok(serde_json::to_string(&explain(similarity, words)?)? + "\n")
        }
        Arguments { explain: true, .. } => report::text(&explain(similarity, words)?),
        _ => Ok(format!("{:.3}\n", score(similarity, words)?)),
    }
}

fn explain(similarity: &Similarity, words: [&str; 2]) -> Result<Explanation> {
    let [a, b] = words.map(Operand::parse);
    Ok(similarity.explain([a.word, b.word], [a.sense, b.sense])?)
}

fn score(similarity: &Similarity, words: [&str; 2]) -> Result<f64> {
    match words.map(Operand::parse) {
        [Operand { word: a, sense: None }, Operand { word: b, sense: None }] => {
            Ok(similarity.of(a, b))
        }
        _ => Ok(explain(similarity, words)?.score),
    }
}

fn correlate(similarity: &Similarity, pairs: Pairs, as_json: bool) -> Result<String> {
    let name = pairs.name.clone();
    let (mut scores, mut ratings) = (Vec::new(), Vec::new());
    for pair in pairs {
        let pair: Pair = pair?;
        let missing = || anyhow!("it has no rating; put a number after the two words");
        ratings.push(pair.rating.ok_or_else(|| pair.blame(missing()))?);
        let score = score(similarity, pair.words()).map_err(|error| pair.blame(error))?;
        // As printed, so that the last bits of equal scores do not rank them.
        scores.push((score * 1000.0).round());
    }
    let spearman = correlation::spearman(&scores, &ratings).with_context(|| {
        format!("{name}: there is nothing to rank; give pairs that differ in rating and in score")
    })?;
    Ok(match as_json {
        true => format!("{}\n", serde_json::json!({ "pairs": scores.len(), "spearman": spearman })),
        false => format!("{spearman:.3}\n"),
    })
}
