//! The news text in the standard pack.

use anyhow::{Context, Result};
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use weiyi_support::manifest::Data;
use weiyi_tokens::Language;

/// The pack's file of news in a language, if it has one.
pub fn file(pack: &Data, language: Language) -> Option<PathBuf> {
    let name = if language == Language::English { "english-news.zip" } else { "peoples-daily.txt" };
    pack.file(name).filter(|path| pack.is_folder() && path.exists())
}

/// Reads such a file as plain text.
pub fn each_paragraph(
    path: &Path,
    language: Language,
    visit: impl FnMut(&str) -> Result<()>,
) -> Result<()> {
    let outcome = if language == Language::English {
        articles(path, visit)
    } else {
        tagged_lines(path, visit)
    };
    outcome.with_context(|| {
        format!("{}: install the pack again, or use `--pack built-in`", path.display())
    })
}

/// The column `text` of the one table in an archive.
fn articles(path: &Path, mut visit: impl FnMut(&str) -> Result<()>) -> Result<()> {
    let mut archive = zip::ZipArchive::new(File::open(path)?)?;
    let mut table = csv::Reader::from_reader(archive.by_index(0)?);
    let column = table
        .headers()?
        .iter()
        .position(|name| name == "text")
        .context("it has no column `text`")?;
    table.byte_records().try_for_each(|record| {
        visit(&String::from_utf8_lossy(record?.get(column).unwrap_or_default()))
    })
}

/// Lines of `word/tag`.
fn tagged_lines(path: &Path, mut visit: impl FnMut(&str) -> Result<()>) -> Result<()> {
    for line in BufReader::new(File::open(path)?).lines() {
        let line = line?;
        let words =
            line.split_whitespace().map(|word| word.rsplit_once('/').map_or(word, |own| own.0));
        visit(&words.collect::<String>())?;
    }
    Ok(())
}
