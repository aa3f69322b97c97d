//! `weiyi terms convert`.

use crate::output::{Format, GlossaryOutput};
use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::path::PathBuf;
use weiyi_corpus::{Glossary, Term};
use weiyi_engine::{Command, Result, log};
use weiyi_glossary::{Role, Source, report, standing};

#[derive(clap::Args)]
#[command(after_help = "\
Rows that say the same become one. Rows that clash are reported, and stay in their order.

Example:
  weiyi terms convert project.xlsx company.tbx -o all.csv")]
pub struct Arguments {
    /// TSV, CSV, xlsx, TBX or TMX files; the earlier one wins a clash
    #[arg(value_name = "GLOSSARY", required = true)]
    glossaries: Vec<PathBuf>,

    /// The file to write
    #[arg(short, long, value_name = "FILE", default_value = weiyi_console::STANDARD)]
    output: PathBuf,

    /// Its format [default: by its extension, or else tsv]
    #[arg(long)]
    format: Option<Format>,
}

pub fn run(arguments: &Arguments, _: &Command) -> Result<()> {
    let inputs = arguments.glossaries.iter().map(PathBuf::as_path);
    let output = match arguments.format {
        Some(format) => GlossaryOutput::open_as(format, &arguments.output, inputs)?,
        None => GlossaryOutput::open(&arguments.output, inputs)?,
    };
    let glossaries = Glossary::read_all(&arguments.glossaries)?;
    let clashes = |source| standing(&glossaries, source, Role::Locked).1;
    report([Source::Chinese, Source::English].into_iter().flat_map(clashes).collect());
    let terms = merged(glossaries);
    log::info!("{} terms", terms.len());
    output.write_terms(&terms)
}

/// A row that repeats an earlier one adds only its note.
fn merged(glossaries: Vec<Glossary>) -> Vec<Term> {
    let (mut terms, mut places) = (Vec::<Term>::new(), HashMap::<_, usize>::new());
    for term in glossaries.into_iter().flat_map(|glossary| glossary.terms) {
        let parts = Vec::from_iter(term.parts.iter().map(|&part| part as u8));
        match places.entry((
            term.chinese.clone(),
            term.english.clone(),
            parts,
            term.is_kept,
            term.status,
        )) {
            Entry::Occupied(place) => terms[*place.get()].add_note(&term.note),
            Entry::Vacant(place) => {
                place.insert(terms.len());
                terms.push(term);
            }
        }
    }
    terms
}
