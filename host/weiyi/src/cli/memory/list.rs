//! `weiyi memory list` and `info`.

use crate::terminal;
use anyhow::Result;
use serde::Serialize;
use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;
use weiyi::Environment;
use weiyi_console::{output, table};
use weiyi_store::{Store, date};

const AUTHORS_SHOWN: usize = 5;

#[derive(Serialize)]
struct Listing {
    name: String,
    path: String,
    bytes: u64,
    units: u64,
}

#[derive(Default, Serialize)]
struct Contents {
    path: String,
    /// That of the store's format, unless the memory is a plain file.
    version: Option<usize>,
    units: u64,
    with_markup: u64,
    traditional: u64,
    with_notes: u64,
    dated: u64,
    oldest: Option<String>,
    newest: Option<String>,
    /// How many units each has.
    authors: BTreeMap<String, u64>,
}

pub fn stores(json: bool, environment: &Environment) -> Result<()> {
    let entries = environment.memory_folder().read_dir().into_iter().flatten().flatten();
    let mut paths = Vec::from_iter(entries.map(|entry| entry.path()));
    paths.sort();
    let mut listings = Vec::new();
    for path in paths {
        let Some(name) = path.file_stem().filter(|name| environment.named_memory(name) == path)
        else {
            continue;
        };
        match Store::open(&path).and_then(|store| store.count()) {
            Ok(units) => listings.push(Listing {
                name: name.to_string_lossy().into(),
                path: path.display().to_string(),
                bytes: path.metadata().map_or(0, |found| found.len()),
                units,
            }),
            Err(error) => log::warn!("skipped {error}"),
        }
    }
    if json {
        return Ok(writeln!(output::stdout(), "{}", serde_json::to_string_pretty(&listings)?)?);
    }
    if listings.is_empty() {
        terminal::status("There is no store yet; make one with `weiyi memory import FILE`.");
        return Ok(());
    }
    let mut rows = vec![["NAME", "UNITS", "SIZE", "PATH"].map(String::from)];
    rows.extend(listings.into_iter().map(|Listing { name, path, bytes, units }| {
        [name, units.to_string(), format!("{:.1} MB", bytes as f64 / 1e6), path]
    }));
    Ok(table::write(&mut output::stdout(), "", &rows)?)
}

pub fn contents(memory: &Path, json: bool, environment: &Environment) -> Result<()> {
    let store = weiyi_store::open_memory(memory, &environment.home, &terminal::show_progress)?;
    let contents = Contents {
        path: memory.display().to_string(),
        version: (store.path() == memory).then(|| store.version()),
        ..survey(&store)?
    };
    if json {
        return Ok(writeln!(output::stdout(), "{}", serde_json::to_string_pretty(&contents)?)?);
    }
    let mut authors = Vec::from_iter(&contents.authors);
    authors.sort_by_key(|&(_, units)| std::cmp::Reverse(units));
    let shown = authors.iter().take(AUTHORS_SHOWN).map(|(name, units)| format!("{name} ({units})"));
    let shown = Vec::from_iter(shown.chain((authors.len() > AUTHORS_SHOWN).then(|| "…".into())));
    let span =
        contents.oldest.zip(contents.newest).map(|(from, to)| format!(", from {from} to {to}"));
    let kind =
        contents.version.map_or("a file".into(), |version| format!("a store of version {version}"));
    let rows = [
        ("Memory", format!("{}, {kind}", contents.path)),
        ("Units", contents.units.to_string()),
        ("With markup", contents.with_markup.to_string()),
        ("Marked traditional", contents.traditional.to_string()),
        ("With notes", contents.with_notes.to_string()),
        ("Dated", format!("{}{}", contents.dated, span.unwrap_or_default())),
        ("Authors", if shown.is_empty() { "none".into() } else { shown.join(", ") }),
    ];
    Ok(table::write(&mut output::stdout(), "", &rows.map(|(key, value)| [key.into(), value]))?)
}

fn survey(store: &Store) -> Result<Contents> {
    let (mut contents, mut span) = (Contents::default(), None::<[i64; 2]>);
    for block in store.blocks()? {
        for unit in store.units(block.ids[0]..block.ids[1])? {
            contents.units += 1;
            contents.with_markup += u64::from(unit.marked.is_some());
            contents.traditional += u64::from(unit.is_traditional);
            contents.with_notes += u64::from(!unit.notes.is_empty());
            if let Some(date) = unit.date {
                contents.dated += 1;
                span = Some(span.map_or([date; 2], |[from, to]| [from.min(date), to.max(date)]));
            }
            if let Some(author) = unit.author {
                *contents.authors.entry(author).or_default() += 1;
            }
        }
    }
    [contents.oldest, contents.newest] = [0, 1].map(|end| span.map(|span| date::to_day(span[end])));
    Ok(contents)
}
