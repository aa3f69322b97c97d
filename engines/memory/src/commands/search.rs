//! `weiyi memory search`, which the host passes on to here.

use crate::index::{Located, Memories};
use crate::text::{Atom, atoms, other};
use clap::{Parser, ValueEnum};
use serde::Serialize;
use similar::{Algorithm, DiffTag, capture_diff_slices};
use std::io::Write;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::time::Instant;
use weiyi_console::input::Input;
use weiyi_console::output::stdout;
use weiyi_console::{STANDARD, printable};
use weiyi_engine::anyhow::ensure;
use weiyi_engine::support::extension::Invocation;
use weiyi_engine::{Command, Result};
use weiyi_tokens::Language;

weiyi_engine::export! {
    /// Search translation memories; `weiyi memory search` is the usual way here
    command "memory-search" => run,
}

/// Find the pairs that are like a sentence, or that hold a phrase
#[derive(Parser)]
#[command(after_help = "Examples:
  weiyi memory search 'Save the file before you quit.' --memory old.tmx
  weiyi memory search --concordance 缓冲区
  weiyi memory search --json < sentences.txt

A diff shows [-what only the match has-] and {+what only the query has+}.")]
struct Arguments {
    /// What to look for, in either language [default: each line of standard input]
    text: Vec<String>,

    /// A store, its name, or a file of pairs; may be repeated, and the earlier comes first
    #[arg(long = "memory", value_name = "STORE|FILE")]
    memories: Vec<PathBuf>,

    /// Look for each line of this file
    #[arg(long, value_name = "FILE", conflicts_with = "text")]
    file: Option<PathBuf>,

    /// List the pairs that hold the text as a phrase
    #[arg(short, long)]
    concordance: bool,

    /// The least percentage
    #[arg(long, value_name = "PERCENT", default_value_t = 50, conflicts_with = "concordance", value_parser = clap::value_parser!(u32).range(1..=100))]
    min: u32,

    /// The most pairs to show for each query [default: 5, or 20 in a concordance]
    #[arg(short = 'n', long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=100_000))]
    limit: Option<u32>,

    /// The side to search [default: Chinese if the text has a Han character]
    #[arg(long, value_name = "LANGUAGE")]
    from: Option<Side>,

    /// Print a JSON object for each query
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Side {
    En,
    Zh,
}

#[derive(Serialize)]
struct Answer<'a> {
    query: &'a str,
    /// How many pairs hold the phrase, shown or not.
    #[serde(skip_serializing_if = "Option::is_none")]
    total: Option<usize>,
    milliseconds: f64,
    matches: Vec<Found<'a>>,
}

#[derive(Serialize)]
struct Found<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    percent: Option<u32>,
    source: &'a str,
    target: &'a str,
    /// The source with its differences from the query, or with the phrase in brackets.
    diff: String,
    memory: String,
    id: u64,
    date: Option<String>,
    author: Option<String>,
    notes: Vec<String>,
}

/// An example, its percentage, and where it holds the phrase.
type Hit<'a> = (Located<'a>, Option<u32>, Range<usize>);

fn run(command: &Command) -> Result<()> {
    let invocation = Invocation { name: "memory search".into(), ..command.invocation.clone() };
    let arguments: Arguments = weiyi_console::parse(&invocation)?;
    ensure!(!arguments.memories.is_empty(), "name a memory with --memory");
    let memories = Memories::open(&arguments.memories, command.host)?;
    let queries: Box<dyn Iterator<Item = _>> = if arguments.text.is_empty() {
        let path = arguments.file.clone().unwrap_or_else(|| STANDARD.into());
        let input = Input::open(&path, "memory search")?;
        Box::new(weiyi_corpus::lines(input.source, &input.name, None))
    } else {
        Box::new([Ok(arguments.text.join(" "))].into_iter())
    };

    let (mut out, mut has_found) = (stdout(), false);
    for query in queries {
        let query = query?;
        let answer = answer(&query, &arguments, &memories, command)?;
        has_found |= !answer.matches.is_empty();
        if arguments.json {
            writeln!(out, "{}", serde_json::to_string(&answer)?)?;
        } else if !query.trim().is_empty() {
            out.write_all(printable(&as_text(&answer, arguments.text.is_empty())).as_bytes())?;
        }
    }
    if !has_found {
        command.summarise(match arguments.concordance {
            true => "No pair holds that.".into(),
            false => {
                format!("No match reaches {}%; try a lower --min, or --concordance.", arguments.min)
            }
        });
    }
    Ok(())
}

fn answer<'a>(
    query: &'a str,
    arguments: &Arguments,
    memories: &'a Memories,
    command: &Command,
) -> Result<Answer<'a>> {
    let language = match (arguments.from, query.contains(weiyi_chinese::is_han)) {
        (Some(Side::Zh), _) | (None, true) => Language::Chinese,
        _ => Language::English,
    };
    let limit = arguments.limit.map_or(if arguments.concordance { 20 } else { 5 }, |n| n as usize);
    let (started, own) = (Instant::now(), atoms(query));
    let mut hits: Vec<Hit> = Vec::new();
    if arguments.concordance {
        hits.extend(
            memories.concordance(language, &own).into_iter().map(|hit| (hit.0, None, hit.1)),
        );
    } else {
        hits.extend(
            memories.exact(language, query).iter().map(|own| (own.example, Some(100), 0..0)),
        );
        let place = |example: Located| (example.memory(), example.record().id);
        let exact: Vec<_> = hits.iter().map(|hit| place(hit.0)).collect();
        let near = memories.fuzzy(language, &own, f64::from(arguments.min) / 100.0, limit);
        let near = near
            .iter()
            .filter(|own| own.percent() >= arguments.min && !exact.contains(&place(own.example)));
        hits.extend(near.map(|own| (own.example, Some(own.percent()), 0..0)));
    }
    let (total, milliseconds) =
        (arguments.concordance.then_some(hits.len()), started.elapsed().as_secs_f64() * 1e3);

    let found = |(example, percent, phrase): Hit<'a>| {
        let (source, unit) =
            (example.text(language), memories.unit(example, command.host)?.unwrap_or_default());
        Ok(Found {
            percent,
            source,
            target: example.text(other(language)),
            diff: match percent {
                None => bracketed(source, phrase),
                Some(100) => source.into(),
                Some(_) => diff(source, query),
            },
            memory: arguments.memories[example.memory()].display().to_string(),
            id: example.record().id,
            date: unit.date.map(weiyi_corpus::memory::date::to_day),
            author: unit.author,
            notes: unit.notes,
        })
    };
    let matches = hits.into_iter().take(limit).map(found).collect::<Result<_>>()?;
    Ok(Answer { query, total, milliseconds, matches })
}

fn as_text(answer: &Answer, has_heading: bool) -> String {
    let mut text = if has_heading { format!("> {}\n", answer.query) } else { String::new() };
    for found in &answer.matches {
        let percent = found.percent.map(|own| format!("{own}%")).unwrap_or_default();
        let name = Path::new(&found.memory).file_name().unwrap_or_default();
        let name = name.display().to_string();
        let facts = [&name].into_iter().chain(&found.date).chain(&found.author).chain(&found.notes);
        let facts = facts.cloned().collect::<Vec<_>>().join(", ");
        for (head, line) in
            [(&*percent, &*found.diff), ("", found.target), ("", &format!("({facts})"))]
        {
            text += &format!("{head:>4}  {}\n", line.replace('\n', " "));
        }
    }
    if let Some(total) = answer.total.filter(|&total| total > answer.matches.len()) {
        text += &format!("and {} more; raise --limit\n", total - answer.matches.len());
    }
    text
}

fn bytes_of(atoms: &[Atom]) -> Range<usize> {
    atoms.first().zip(atoms.last()).map_or(0..0, |(first, last)| first.bytes.start..last.bytes.end)
}

fn bracketed(text: &str, phrase: Range<usize>) -> String {
    let own = bytes_of(&atoms(text)[phrase]);
    format!("{}[{}]{}", &text[..own.start], &text[own.clone()], &text[own.end..])
}

fn diff(old: &str, new: &str) -> String {
    let [old_atoms, new_atoms] = [old, new].map(atoms);
    let [old_keys, new_keys] = [(old, &old_atoms), (new, &new_atoms)].map(|(text, atoms)| {
        atoms.iter().map(|atom| &text[atom.bytes.clone()]).collect::<Vec<_>>()
    });
    let mut out = String::new();
    for step in capture_diff_slices(Algorithm::Myers, &old_keys, &new_keys) {
        let (tag, gone, come) = step.as_tag_tuple();
        let [gone, come] = [bytes_of(&old_atoms[gone]), bytes_of(&new_atoms[come])];
        let is_spaced = |text: &str, at: usize| text[..at].ends_with(char::is_whitespace);
        let follows_first = out.ends_with([']', '}']) && gone.start + come.start > 0;
        if !out.is_empty()
            && (is_spaced(old, gone.start)
                || (follows_first || gone.is_empty()) && is_spaced(new, come.start))
        {
            out.push(' ');
        }
        out += &match (tag, &old[gone], &new[come]) {
            (DiffTag::Equal, same, _) => same.into(),
            (DiffTag::Delete, gone, _) => format!("[-{gone}-]"),
            (DiffTag::Insert, _, come) => format!("{{+{come}+}}"),
            (DiffTag::Replace, gone, come) => format!("[-{gone}-]{{+{come}+}}"),
        };
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_diff_shows_each_change_in_its_place() {
        assert_eq!(diff("Save 3 files now.", "Save 12 files."), "Save [-3-]{+12+} files [-now-].");
        assert_eq!(diff("Open it", "Now open it"), "[-Open-]{+Now open+} it");
        assert_eq!(diff("files", "old files"), "{+old+} files");
        assert_eq!(diff("李四写的书", "张三写的新书"), "[-李四-]{+张三+}写的{+新+}书");
    }
}
