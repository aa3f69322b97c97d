//! `weiyi score`.

use crate::setup::Language;
use anyhow::{Context, Result};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::{Map, json};
use std::collections::BTreeSet;
use std::io::Write;
use std::path::PathBuf;
use weiyi_console::{output, table};
use weiyi_eval::corpus::{Document, han_share, is_chinese};
use weiyi_eval::{Metric, Scorer, TestSet};

/// With a share of Han characters among its letters between these, text may be Chinese that is full
/// of code, or English that is half translated.
const UNCLEAR_HAN_SHARE: [f64; 2] = [0.1, 0.5];

#[derive(Args)]
#[command(after_help = "Example:\n  weiyi translate news.zh | weiyi score - --ref news.en")]
pub struct Arguments {
    /// The translations, one a line; `-` for standard input
    #[arg(value_name = "HYP")]
    output: PathBuf,

    /// The references, line for line, or a file of pairs; repeat for several
    #[arg(long = "ref", value_name = "FILE", required = true)]
    references: Vec<PathBuf>,

    /// The language of both, which chooses the tokeniser [default: told by the script]
    #[arg(long, value_name = "LANGUAGE", ignore_case = true)]
    to: Option<Language>,

    #[command(flatten)]
    measures: Measures,

    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[derive(Args)]
pub struct Measures {
    /// What to measure. In a comparison the first decides, and BLEU and chrF are always added
    #[arg(long, alias = "metric", value_name = "LIST", value_delimiter = ',', ignore_case = true,
        default_value = "bleu,chrf,ter,nist", value_parser = metric())]
    pub metrics: Vec<Metric>,

    /// Ignore case, as TER always does
    #[arg(long)]
    pub lowercase: bool,
}

fn metric() -> impl TypedValueParser<Value = Metric> {
    PossibleValuesParser::new(Metric::ALL.iter().map(|metric| metric.key())).try_map(|key| {
        Metric::ALL
            .iter()
            .copied()
            .find(|m| m.key().eq_ignore_ascii_case(&key))
            .ok_or("no such metric")
    })
}

/// The language that a file of translations is in, if its script shows.
fn language_of(file: &Document) -> Option<&'static str> {
    match han_share(file.lines.iter().map(String::as_str)) {
        share if share < UNCLEAR_HAN_SHARE[0] => Some("en"),
        share => (share > UNCLEAR_HAN_SHARE[1]).then_some("zh"),
    }
}

pub fn guess_target(file: &Document) -> Result<&'static str> {
    language_of(file).with_context(|| {
        format!("{}: it mixes Chinese and English; name the language with --to", file.name)
    })
}

pub fn warn_unless_in(target: &str, file: &Document) {
    if !file.holds_pairs()
        && language_of(file).is_some_and(|language| is_chinese(language) != is_chinese(target))
    {
        log::warn!("{}: this does not look like {target}; check the file, and --to", file.name);
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let output = Document::read(&arguments.output)?;
    let first = Document::read(&arguments.references[0])?;
    let witness = if first.holds_pairs() { &output } else { &first };
    let target = arguments.to.map_or_else(|| guess_target(witness), |to| Ok(to.code()))?;

    let mut test = TestSet::of_references(&first, target, &output)?;
    for path in &arguments.references[1..] {
        test.add_reference(&Document::read(path)?)?;
    }
    let texts = test.line_up(&output)?;
    warn_unless_in(target, witness);
    if arguments.to.is_none() && first.holds_pairs() && texts == test.references[0] {
        log::warn!(
            "{}: this is the {target} side of {} itself, and perhaps the source; check the file",
            output.name,
            first.name
        );
    }

    let scorer = Scorer::new(target, &test.references).lowercase(arguments.measures.lowercase);
    let metrics = BTreeSet::from_iter(arguments.measures.metrics.iter().copied());
    let measured =
        metrics.iter().map(|&metric| (metric, scorer.measure(metric, &[&texts]).remove(0)));
    let mut out = output::stdout();
    if arguments.json {
        let mut object: Map<_, _> =
            measured.map(|(m, found)| (m.key().into(), json!(found.score()))).collect();
        let signatures = metrics.iter().map(|&metric| (metric.key(), scorer.signature(metric)));
        object.insert("signatures".into(), signatures.collect());
        object.insert("segments".into(), texts.len().into());
        return Ok(writeln!(out, "{:#}", json!(object))?);
    }
    let mut details = Vec::new();
    let rows = measured.map(|(metric, found)| {
        details.extend(found.detail().map(|detail| format!("{metric}: {detail}")));
        [metric.to_string(), format!("{:6.2}", found.score()), scorer.signature(metric)]
    });
    table::write(&mut out, "", &rows.collect::<Vec<_>>())?;
    Ok(details.iter().try_for_each(|detail| writeln!(out, "\n{detail}"))?)
}
