//! `weiyi memory export`.

use super::Memory;
use crate::terminal::{self, count};
use anyhow::{Result, bail, ensure};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use flate2::Compression;
use flate2::write::GzEncoder;
use std::io::Write;
use std::path::{Path, PathBuf};
use weiyi::Environment;
use weiyi_console::STANDARD;
use weiyi_console::output::{self, Output};
use weiyi_store::{Exported, Format};

#[derive(Args)]
pub struct Arguments {
    /// The file to write, gzipped if its name ends in .gz [default: standard output]
    #[arg(short, long, value_name = "FILE", default_value = STANDARD, hide_default_value = true)]
    output: PathBuf,

    #[command(flatten)]
    memory: Memory,

    /// TMX keeps everything, and TSV only the text [default: by the file's name, or else tmx]
    #[arg(long, ignore_case = true, value_parser = PossibleValuesParser::new(["tmx", "tsv"])
        .map(|name| if name.eq_ignore_ascii_case("tsv") { Format::Tsv } else { Format::Tmx }))]
    format: Option<Format>,

    /// Print the counts as one JSON object
    #[arg(long, requires = "output")]
    json: bool,
}

pub fn run(arguments: &Arguments, environment: &Environment) -> Result<()> {
    let (path, memory) = (&arguments.output, arguments.memory.path(environment));
    let format = arguments.format.map_or_else(|| format_of(path), Ok)?;
    ensure!(
        !weiyi_store::is_store(path).unwrap_or(true),
        "{}: the output would replace a database; choose another name",
        path.display()
    );
    let mut out = Output::open(path, [&*memory])?;
    let is_standard = matches!(out, Output::Standard);
    ensure!(!(is_standard && arguments.json), "--json needs standard output; name a file with -o");
    let store = weiyi_store::open_memory(&memory, &environment.home, &terminal::show_progress)?;

    let is_gzipped = path.extension().is_some_and(|end| end.eq_ignore_ascii_case("gz"));
    let mut gzip = is_gzipped.then(|| GzEncoder::new(Vec::new(), Compression::fast()));
    let progress = if is_standard { |_: &_| {} } else { terminal::show_progress };
    let exported = store.export(format, &progress, |text| match &mut gzip {
        Some(gzip) => {
            gzip.write_all(text.as_bytes())?;
            out.write(std::mem::take(gzip.get_mut()))
        }
        None => out.write(text),
    })?;
    if let Some(gzip) = gzip {
        out.write(gzip.finish()?)?;
    }
    out.finish()?;

    warn_of_losses(&exported);
    if arguments.json {
        writeln!(output::stdout(), "{}", serde_json::to_string_pretty(&exported)?)?;
    } else if !is_standard {
        terminal::status(&format!(
            "Wrote {} to {}.",
            count(exported.units, "unit"),
            path.display()
        ));
    }
    Ok(())
}

fn format_of(path: &Path) -> Result<Format> {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    match name.trim_end_matches(".gz").rsplit_once('.') {
        None | Some((_, "tmx" | "xml")) => Ok(Format::Tmx),
        Some((_, "tsv" | "txt" | "tab")) => Ok(Format::Tsv),
        Some((_, other)) => bail!(
            "{}: a memory is not written as .{other}; end the name in .tmx or .tsv, or give --format",
            path.display()
        ),
    }
}

fn warn_of_losses(exported: &Exported) {
    let losses = [
        (exported.lost_tags, "inline tags"),
        (exported.lost_spacing, "tabs, line breaks or outer spaces"),
        (exported.lost_details, "dates, authors, notes or language codes"),
    ];
    let losses = losses.iter().filter(|(units, _)| *units > 0);
    let losses = Vec::from_iter(
        losses.map(|(units, what)| format!("{} lost {what}", count(*units, "unit"))),
    );
    if !losses.is_empty() {
        log::warn!("TSV holds only plain text, so {}; TMX keeps them", losses.join("; "));
    }
}
