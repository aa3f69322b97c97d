//! `weiyi explain`.

use crate::setup::Choice;
use crate::{direction, json};
use anyhow::Result;
use clap::Args;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use weiyi::{ChartNode, SentenceExplanation, Tree, Word};
use weiyi_console::output::{self, Output};
use weiyi_console::table;

#[derive(Args)]
#[command(after_help = "Example:\n  weiyi explain '他花了35亿元。' -p zh-en-gloss")]
pub struct Arguments {
    /// The text to translate
    #[arg(allow_hyphen_values = true)]
    text: String,

    #[command(flatten)]
    choice: Choice,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    /// Also write a web page that draws the chart and both trees
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let text = &arguments.text;
    let target = arguments.choice.is_open().then(|| direction::detect(text.lines())).flatten();
    let explanation = arguments.choice.translator(target)?.current().worker().explain(text);
    for fault in &explanation.translation.faults {
        log::warn!("{fault}; the other engines covered for it");
    }

    if let Some(path) = &arguments.html
        && Output::open(path, [])?.write_whole(&weiyi_report::explanation(text, &explanation))?
    {
        return Ok(());
    }
    let mut out = BufWriter::new(output::stdout());
    if arguments.json {
        let sentences = explanation.sentences.iter().map(|sentence| {
            serde_json::json!({
                "source": sentence.text,
                "translation": sentence.candidate.text,
                "notes": sentence.notes,
                "chart": sentence.chart,
                "source_trees": sentence.source_trees,
                "target_tree": sentence.target_tree,
            })
        });
        let mut whole = serde_json::to_value(json::line(1, text, &explanation.translation, false))?;
        whole["sentences"] = sentences.collect();
        writeln!(out, "{whole}")?;
    } else {
        for sentence in &explanation.sentences {
            write_sentence(&mut out, sentence, text)?;
        }
        writeln!(out, "Translation\n  {}", explanation.translation.text())?;
    }
    Ok(out.flush()?)
}

fn write_sentence(
    out: &mut impl Write,
    sentence: &SentenceExplanation,
    text: &str,
) -> io::Result<()> {
    writeln!(out, "Sentence\n  {}\n\nChart (* chosen, - pruned)", sentence.text)?;
    let mut rows = vec![
        ["", "span", "text", "label", "recognizer", "score", "translations"].map(String::from),
    ];
    rows.extend(sentence.chart.iter().map(chart_row));
    table::write(out, "  ", &rows)?;

    for (title, trees) in [
        ("Source tree", &sentence.source_trees[..]),
        ("Target tree", std::slice::from_ref(&sentence.target_tree)),
    ] {
        writeln!(out, "\n{title}")?;
        let mut rows = Vec::new();
        trees.iter().for_each(|tree| tree_rows(tree, "", "", &mut rows));
        table::write(out, "  ", &rows)?;
    }

    if !sentence.notes.is_empty() {
        writeln!(out, "\nNotes")?;
        let rows: Vec<_> = sentence.notes.iter().cloned().map(<[String; 2]>::from).collect();
        table::write(out, "  ", &rows)?;
    }

    writeln!(out, "\nWords")?;
    let row = |word: &Word| {
        let target = shown(&sentence.candidate.text[word.target.clone()]);
        let recognizer = word.recognizer.clone().unwrap_or_default();
        [
            target,
            text[word.source.clone()].into(),
            recognizer,
            word.engine.clone(),
            word.edited_by.join(", "),
        ]
    };
    let mut rows =
        vec![["word", "source", "recognizer", "written by", "edited by"].map(String::from)];
    rows.extend(sentence.candidate.words.iter().map(row));
    table::write(out, "  ", &rows)?;
    writeln!(out)
}

fn chart_row(entry: &ChartNode) -> [String; 7] {
    let node = &entry.node;
    let mark = if entry.chosen {
        "*"
    } else if entry.pruned_by.is_some() {
        "-"
    } else {
        ""
    };
    let mut translations =
        entry.translations.iter().map(|text| shown(text)).collect::<Vec<_>>().join(" | ");
    if let Some(selector) = &entry.pruned_by {
        translations += &format!("  (pruned by {selector})");
    }
    let span = format!("{}-{}", node.span[0], node.span[1]);
    [
        mark.into(),
        span,
        node.text.clone(),
        node.label.clone(),
        node.engine.clone(),
        format!("{:.1}", node.score),
        translations,
    ]
}

fn tree_rows(tree: &Tree, branch: &str, trunk: &str, rows: &mut Vec<[String; 4]>) {
    let text = if tree.children.is_empty() { shown(&tree.text) } else { String::new() };
    let features = tree.features.iter().map(|(key, value)| format!("{key}={value:?}"));
    rows.push([
        format!("{branch}{}", tree.label),
        text,
        tree.engine.clone(),
        features.collect::<Vec<_>>().join(" "),
    ]);
    for (index, child) in tree.children.iter().enumerate() {
        let (branch, below) = if index + 1 == tree.children.len() {
            ("└─ ", "   ")
        } else {
            ("├─ ", "│  ")
        };
        tree_rows(child, &format!("{trunk}{branch}"), &format!("{trunk}{below}"), rows);
    }
}

/// A word that is left unsaid would be invisible.
fn shown(text: &str) -> String {
    if text.is_empty() { "∅" } else { text }.into()
}
