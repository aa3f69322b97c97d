//! `weiyi lexer score`.

use super::{Choices, read_corpus, train};
use clap::Args;
use serde_json::{Value, json};
use std::collections::HashMap;
use std::io::Write;
use std::path::PathBuf;
use weiyi_console::{fraction, output, table};
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Command, Result};
use weiyi_lexical::{Difference, Gold, Layer, Layers, Scores, Tally};

/// The rows of Liu 2004 §3.8.1, and then the rest of the cascade. Each adds layers to the one before.
const STAGES: [(&str, &[Layer]); 6] = [
    ("BASE", &[]),
    ("+PER", &[Layer::Persons]),
    ("+LOC", &[Layer::Places, Layer::NestedPlaces]),
    ("+ORG", &[Layer::Organisations]),
    ("+other words", &[Layer::Others]),
    ("+characters", &[Layer::Characters]),
];

#[derive(Args)]
#[command(after_help = "Examples:
  weiyi lexer score gold.txt --pku --errors 20
  weiyi lexer score corpus.txt --pku --hold-out 0.1 --layers")]
pub struct Arguments {
    /// Words apart by spaces, with or without tags, in any encoding, gzipped or not
    gold: PathBuf,

    /// Train a model on the rest of the corpus, and score it on this share of its last lines
    #[arg(long, value_name = "SHARE", value_parser = fraction, conflicts_with = "model")]
    hold_out: Option<f64>,

    /// Give a row for each stage of the cascade: BASE, +PER, +LOC, +ORG and the rest
    #[arg(long, conflicts_with_all = ["fast", "errors"])]
    layers: bool,

    /// Also list the N commonest differences from the gold words
    #[arg(long, value_name = "N")]
    errors: Option<usize>,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    choices: Choices,
}

pub fn run(arguments: &Arguments, command: &Command) -> Result<()> {
    let Arguments { gold: path, choices, .. } = arguments;
    let (mut corpus, mut settings) = (read_corpus(path)?, choices.settings()?);
    let model = match arguments.hold_out {
        Some(share) => {
            train::require_tags(&corpus, path)?;
            let test = corpus.hold_out(share);
            ensure!(
                corpus.word_count() > 0,
                "{}: no line is left to train on; hold out less",
                path.display()
            );
            train::train(vec![std::mem::replace(&mut corpus, test)], command)?
        }
        None => choices.model(command)?,
    };
    let gold = Gold::new(&corpus, choices.standard());
    let mut out = output::stdout();

    if arguments.layers {
        let asked = settings.layers;
        let stage = |(at, &(name, _)): (usize, &(&'static str, _))| {
            let later = STAGES[at + 1..].iter().map(|stage| stage.1);
            settings.layers = later.fold(asked, Layers::without);
            (name, gold.score(&model, &settings, |_| {}))
        };
        let count = STAGES.len() - usize::from(!model.is_trained());
        let stages: Vec<_> = STAGES[..count].iter().enumerate().map(stage).collect();
        if arguments.json {
            let rows = stages
                .iter()
                .map(|(name, scores)| json!({ "stage": name, "scores": to_json(scores) }));
            return Ok(writeln!(out, "{:#}", json!({ "stages": Value::from_iter(rows) }))?);
        }
        return Ok(table::write(&mut out, "", &stage_rows(&stages))?);
    }

    let mut errors: HashMap<[String; 2], usize> = HashMap::new();
    let scores = gold.score(&model, &settings, |Difference { gold, found }| {
        if arguments.errors.is_some() {
            *errors.entry([gold, found].map(|words| spell(&words))).or_default() += 1;
        }
    });
    let mut errors = Vec::from_iter(errors);
    errors.sort_by(|a, b| (b.1, &a.0).cmp(&(a.1, &b.0)));
    errors.truncate(arguments.errors.unwrap_or(0));
    if arguments.json {
        let mut value = to_json(&scores);
        if arguments.errors.is_some() {
            value["errors"] = errors.iter().map(|([gold, found], count)| json!({ "count": count, "gold": gold, "found": found })).collect();
        }
        return Ok(writeln!(out, "{value:#}")?);
    }
    table::write(&mut out, "", &measure_rows(&scores))?;
    if !errors.is_empty() {
        let mut rows = vec![["COUNT", "GOLD", "FOUND"].map(String::from)];
        rows.extend(
            errors.into_iter().map(|([gold, found], count)| [count.to_string(), gold, found]),
        );
        writeln!(out)?;
        table::write(&mut out, "", &rows)?;
    }
    Ok(())
}

/// Each with its key, and whether it has a precision. What the gold corpus lacks is left out.
fn measures(scores: &Scores) -> impl Iterator<Item = (&'static str, Tally, bool)> {
    let all = [
        ("words", scores.words, true),
        ("unknown_words", scores.unknown, false),
        ("unlisted_words", scores.unlisted, false),
        ("tags", scores.tags, false),
        ("major_tags", scores.major_tags, false),
        ("persons", scores.persons, true),
        ("places", scores.places, true),
        ("organisations", scores.organisations, true),
    ];
    all.into_iter().filter(|measure| measure.1.gold > 0)
}

fn to_json(scores: &Scores) -> Value {
    let entry = |(key, tally, has_precision): (&str, Tally, bool)| {
        let mut value =
            json!({ "gold": tally.gold, "right": tally.right, "recall": tally.recall() });
        if has_precision {
            (value["found"], value["precision"], value["f"]) =
                (tally.found.into(), tally.precision().into(), tally.f().into());
        }
        (key.to_owned(), value)
    };
    measures(scores).map(entry).collect()
}

fn figure(share: Option<f64>) -> String {
    share.map_or("-".into(), |share| format!("{share:.4}"))
}

fn measure_rows(scores: &Scores) -> Vec<[String; 5]> {
    let row = |(key, tally, has_precision): (&str, Tally, bool)| {
        let [precision, f] =
            [tally.precision(), tally.f()].map(|share| figure(share.filter(|_| has_precision)));
        [key.replace('_', " "), tally.gold.to_string(), precision, figure(tally.recall()), f]
    };
    [["", "GOLD", "PRECISION", "RECALL", "F"].map(String::from)]
        .into_iter()
        .chain(measures(scores).map(row))
        .collect()
}

fn stage_rows(stages: &[(&str, Scores)]) -> Vec<Vec<String>> {
    let title = |(key, _, has_precision): (&str, _, bool)| {
        format!(
            "{} {}",
            key.trim_end_matches("_words").replace('_', " "),
            if has_precision { "F" } else { "R" }
        )
        .to_uppercase()
    };
    let cell = |(_, tally, has_precision): (_, Tally, bool)| {
        figure(if has_precision { tally.f() } else { tally.recall() })
    };
    let header = [String::new()].into_iter().chain(measures(&stages[0].1).map(title)).collect();
    let rows = stages.iter().map(|(name, scores)| {
        [name.to_string()].into_iter().chain(measures(scores).map(cell)).collect()
    });
    [header].into_iter().chain(rows).collect()
}

fn spell(words: &[(&str, Option<&str>)]) -> String {
    let spelt =
        words.iter().map(|(word, tag)| tag.map_or(word.to_string(), |tag| format!("{word}/{tag}")));
    spelt.collect::<Vec<_>>().join(" ")
}
