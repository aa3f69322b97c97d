//! An explanation as text.

use std::io::Write;
use weiyi_console::{printable, table};
use weiyi_engine::Result;
use weiyi_semantics::explanation::{Comparison, Evidence, Explanation, Method, Part, Sense};

const INDENT: &str = "  ";

pub fn text(explanation: &Explanation) -> Result<String> {
    let Explanation { score, method, words, comparison, evidence } = explanation;
    let method = match method {
        Method::Identity => "the same word",
        Method::HowNet => "Liu's measure on HowNet's closest senses",
        Method::Estimate => "an estimate",
    };
    let mut out = Vec::new();
    writeln!(out, "{score:.3}\n{} and {}: {method}", words[0].word, words[1].word)?;
    let senses = words.iter().flat_map(|word| &word.senses);
    section(&mut out, "Senses in HowNet", senses.map(sense_row).collect())?;
    if let Some(Comparison { senses, parts }) = comparison {
        section(&mut out, "Compared", senses.iter().map(sense_row).collect())?;
        section(&mut out, "Parts", parts.iter().flat_map(part_rows).collect())?;
        if parts.is_empty() {
            writeln!(out, "\nA function word never stands for a content word.")?;
        }
    }
    section(&mut out, "Grounds", evidence.iter().map(evidence_row).collect())?;
    Ok(printable(&String::from_utf8(out)?))
}

fn section(out: &mut Vec<u8>, title: &str, rows: Vec<Vec<String>>) -> Result<()> {
    if !rows.is_empty() {
        writeln!(out, "\n{title}")?;
        table::write(out, INDENT, &rows)?;
    }
    Ok(())
}

fn sense_row(sense: &Sense) -> Vec<String> {
    let name = sense.word.as_ref().map(|word| format!("{word}#{}", sense.number));
    vec![name.unwrap_or("(its class)".into()), sense.tag.clone(), sense.definition.clone()]
}

/// The part's name and score stand before its first match.
fn part_rows(part: &Part) -> Vec<Vec<String>> {
    let mut rows: Vec<_> = (part.matches.iter())
        .map(|found| {
            let joint = if found.attribute.starts_with(char::is_alphabetic) { "=" } else { "" };
            let [a, b] = found.values.each_ref().map(|value| match value {
                Some(value) => format!("{}{joint}{value}", found.attribute),
                None => "-".into(),
            });
            vec![String::new(), String::new(), a, b, format!("{:.3}", found.score)]
        })
        .collect();
    if rows.is_empty() {
        rows.push(vec![String::new(); 5]);
    }
    (rows[0][0], rows[0][1]) = (part.name.into(), format!("{:.3}", part.score));
    rows
}

fn evidence_row(evidence: &Evidence) -> Vec<String> {
    let effect =
        evidence.weight.map_or("of the gap".into(), |weight| format!("weight {weight:.2}"));
    vec![evidence.source.into(), format!("{:.3}", evidence.score), effect, evidence.detail.clone()]
}
