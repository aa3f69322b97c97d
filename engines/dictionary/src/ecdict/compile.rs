//! `weiyi ecdict`: keeps the first translations of each single word.

use clap::Parser;
use std::path::PathBuf;
use weiyi_chinese::is_han;
use weiyi_console::output::Output;
use weiyi_engine::anyhow::{Context, Error, anyhow, ensure};
use weiyi_engine::{Command, Result};
use weiyi_entries::{Sense, Table, key};

/// In characters. Anything longer explains the word.
const MAX_GLOSS: usize = 8;

/// Compile ECDICT's table for the `ecdict` engine
#[derive(Parser)]
struct Arguments {
    /// ECDICT's CSV file, in UTF-8, with the columns `word` and `translation`
    file: PathBuf,

    /// The compiled file, which appears only when it is complete
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

pub fn run(command: &Command) -> Result<()> {
    let Arguments { file, output } = weiyi_console::parse(&command.invocation)?;
    let unreadable = |error| anyhow!("{}: {error}; give ECDICT's own ecdict.csv", file.display());
    let mut reader = csv::Reader::from_path(&file).map_err(unreadable)?;
    let header = reader.headers().map_err(unreadable)?.clone();
    let column = |name| {
        let found = header.iter().position(|cell| cell == name);
        found.with_context(|| {
            format!("{}:1: it has no column `{name}`; give ECDICT's own ecdict.csv", file.display())
        })
    };
    let (word, translation) = (column("word")?, column("translation")?);

    let mut table = Table::default();
    for record in reader.records() {
        let record = record.map_err(unreadable)?;
        add(&mut table, &record[word], &record[translation]);
    }
    ensure!(!table.is_empty(), "{}: it has no word with a Chinese translation", file.display());
    let mut output = Output::open(&output, [file.as_path()])?;
    output.write(table.compile(|_| 0.0).map_err(Error::msg)?)?;
    output.finish()
}

fn add(table: &mut Table, word: &str, translation: &str) {
    if word.len() < 2 || !word.chars().all(char::is_alphabetic) {
        return;
    }
    let spelling = format!("spelling={word}");
    for (line, rank) in translation.split("\\n").zip(0_u8..4) {
        let Some((part, text)) = gloss(line) else { continue };
        let is_name = word.starts_with(char::is_uppercase);
        let (part, features) = match part {
            "n" if is_name => ("nz", spelling.as_str()),
            _ if is_name => (part, spelling.as_str()),
            "v" => (part, "frame=vt vi"),
            _ => (part, ""),
        };
        table
            .add(&key(word), Sense { part, text, cost: 0.5 * f32::from(rank), features, cues: "" });
    }
}

/// The part of speech and the first translation in a line such as `vt. 放弃, 抛弃`.
fn gloss(line: &str) -> Option<(&'static str, &str)> {
    let (tag, rest) =
        line.trim().split_once(". ").filter(|(tag, _)| tag.is_ascii()).unwrap_or(("n", line));
    let part = match tag {
        "v" | "vt" | "vi" => "v",
        "a" | "adj" => "a",
        "ad" | "adv" => "d",
        _ => "n",
    };
    // Guesses from the web, and notes such as go的过去式, are no translations.
    let rest = rest.trim_start().strip_prefix("[网络]").map_or(Some(rest), |_| None)?;
    fn bare(gloss: &str) -> Option<&str> {
        let gloss = gloss.trim();
        let noted = gloss.starts_with(['[', '(', '（', '<', '【']);
        let gloss =
            if noted { gloss.split_once([']', ')', '）', '>', '】'])?.1.trim() } else { gloss };
        let gloss = gloss.split(['[', '(', '（']).next()?.trim();
        let is_plain =
            (1..=MAX_GLOSS).contains(&gloss.chars().count()) && gloss.chars().all(is_han);
        is_plain.then(|| {
            gloss.strip_suffix(['的', '地']).filter(|stem| stem.len() > 3).unwrap_or(gloss)
        })
    }
    Some((part, rest.split([',', ';', '，', '；']).find_map(bare)?))
}

#[cfg(test)]
mod tests {
    use super::gloss;

    #[test]
    fn the_first_plain_translation_is_kept() {
        assert_eq!(gloss("vt. 使...吃惊, 惊动"), Some(("v", "惊动")));
        assert_eq!(gloss("a. 陡峭的, 险峻的"), Some(("a", "陡峭")));
        assert_eq!(gloss("[医] 耳蜗(内耳)"), Some(("n", "耳蜗")));
        assert_eq!([gloss("run的过去式"), gloss("[网络] 某某")], [None, None]);
    }
}
