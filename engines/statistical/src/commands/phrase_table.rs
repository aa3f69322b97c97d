//! `weiyi phrase-table`.

use super::stream::write;
use crate::table::{Table, moses};
use clap::Parser;
use std::io;
use std::path::PathBuf;
use weiyi_console::output::{Output, stdout};
use weiyi_console::{STANDARD, table};
use weiyi_engine::anyhow::{Context, ensure};
use weiyi_engine::{Command, Result};
use weiyi_tokens::{Key, Language, tokens};

weiyi_engine::export! {
    /// Look up a phrase, or convert a phrase table from or to Moses's text
    command "phrase-table" => run,
}

/// Look up a phrase, or convert a phrase table from or to Moses's text
#[derive(Parser)]
enum Arguments {
    /// List a phrase's translations, the likeliest first
    Show {
        /// A `phrases.model`
        model: PathBuf,
        /// In the source language
        phrase: String,
    },
    /// Compile a Moses table. Its direction is told by its script
    Import {
        /// Lines of `source ||| target ||| four scores`, gzipped or not
        table: PathBuf,
        /// Its reordering table, of the type msd-bidirectional-fe
        #[arg(long, value_name = "FILE")]
        reordering: Option<PathBuf>,
        /// The model's file, which appears only when it is complete
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
        /// The memory to stay within, by spilling to disk
        #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = weiyi_console::size)]
        memory: usize,
    },
    /// Write a table as Moses's text, gzipped if a name ends in .gz
    Export {
        /// A `phrases.model`
        model: PathBuf,
        /// The file to write [default: standard output]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        /// Also write its reordering table here
        #[arg(long, value_name = "FILE")]
        reordering: Option<PathBuf>,
    },
}

fn run(command: &Command) -> Result<()> {
    match weiyi_console::parse(&command.invocation)? {
        Arguments::Show { model, phrase } => show(&Table::open(&model)?, &phrase)?,
        Arguments::Import { table, reordering, output, memory } => {
            let inputs = [Some(&*table), reordering.as_deref()].into_iter().flatten();
            let is_file = matches!(Output::open(&output, inputs)?, Output::File(..));
            ensure!(
                is_file,
                "{}: a model must be a regular file; choose another name",
                output.display()
            );
            let progress = |done| command.progress("importing", done);
            let (pairs, target) =
                moses::import(&table, reordering.as_deref(), &output, memory, &progress)?;
            command.summarise(format!(
                "Wrote {} with {pairs} phrase pairs into {}.",
                output.display(),
                target.name()
            ));
        }
        Arguments::Export { model, output, reordering } => {
            let (table, output) = (Table::open(&model)?, output.unwrap_or_else(|| STANDARD.into()));
            let progress = |done| command.progress("exporting", done);
            let pairs = write(&output, &model, |phrases| match &reordering {
                Some(path) => {
                    write(path, &model, |ways| moses::export(&table, phrases, ways, &progress))
                }
                None => moses::export(&table, phrases, &mut io::sink(), &progress),
            })?;
            command.summarise(format!("Wrote {pairs} phrase pairs."));
        }
    }
    Ok(())
}

fn show(table: &Table, phrase: &str) -> Result<()> {
    let mut key = Key::default();
    match table.target() {
        Language::English => phrase.split_whitespace().for_each(|word| _ = key.push(word)),
        Language::Chinese => tokens(phrase).for_each(|token| _ = key.push(token.text)),
    }
    let group = table
        .get(&key.text)
        .with_context(|| format!("the table has no phrase {phrase:?}; try a shorter one"))?;
    let mut rows = vec![["translation", "count", "direct", "inverse"].map(String::from)];
    for entry in group.entries() {
        let words = table.text(entry);
        let [inverse, _, direct, _] = entry.scores().map(|score| format!("{:.3}", score.exp()));
        rows.push(match words.is_empty() {
            true => ["∅".into(), String::new(), direct, String::new()],
            false => [words, entry.counts()[1].to_string(), direct, inverse],
        });
    }
    Ok(table::write(&mut stdout(), "", &rows)?)
}
