//! `weiyi engine check`.

use crate::setup;
use anyhow::{Error, Result, ensure};
use clap::Args;
use std::env::consts::DLL_EXTENSION;
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;
use weiyi::support::text::read_to_string;
use weiyi::{Finding, Validator, Verdict};
use weiyi_console::{output, printable};

#[derive(Args)]
#[command(after_help = "Examples:
  weiyi engine check target/debug/libmine.so
  weiyi engine check command-transferrer --set 'command=python3 engine.py'")]
pub struct Arguments {
    /// A library's path, or the name of one engine on the search path
    #[arg(value_name = "FILE|NAME")]
    plugin: String,

    /// Check only this engine of the library
    #[arg(long, value_name = "NAME")]
    engine: Option<String>,

    /// Give an option to each engine that has it
    #[arg(long = "set", value_name = "OPTION=VALUE", value_parser = setup::key_and_value)]
    options: Vec<String>,

    /// Also try these sentences, one a line
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,

    /// The time limit for each check
    #[arg(long, value_name = "N", default_value_t = Validator::default().time_limit.as_secs(), value_parser = clap::value_parser!(u64).range(1..=86_400))]
    seconds: u64,

    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let mut validator = Validator::default();
    (validator.engine, validator.options) = (arguments.engine.clone(), arguments.options.clone());
    validator.time_limit = Duration::from_secs(arguments.seconds);
    if let Some(file) = &arguments.input {
        let text = read_to_string(file)?;
        validator.sentences = text.split(['\n', '\t']).map(String::from).collect();
    }
    let path = if super::is_path(&arguments.plugin) {
        PathBuf::from(&arguments.plugin)
    } else {
        validator.engine = Some(arguments.plugin.clone());
        setup::catalog()?.find(&arguments.plugin).map_err(Error::msg)?.library.path().into()
    };

    let (mut out, mut findings) = (output::stdout(), Vec::new());
    validator.run(&path, &setup::environment()?, |finding| {
        // The exit code must tell the outcome even if nobody reads this.
        if !arguments.json {
            let _ = write_finding(&mut out, &finding);
        }
        findings.push(finding);
    })?;

    let count = |is: fn(&Verdict) -> bool| findings.iter().filter(|f| is(&f.verdict)).count();
    let (passed, failed) =
        (count(|v| *v == Verdict::Passed), count(|v| matches!(v, Verdict::Failed(_))));
    let skipped = findings.len() - passed - failed;
    let written = if arguments.json {
        let json = serde_json::json!({ "passed": passed, "failed": failed, "skipped": skipped, "checks": findings });
        writeln!(out, "{json:#}")
    } else {
        writeln!(out, "\nChecks: {passed} ok, {failed} failed, {skipped} skipped")
    };
    let hint = match path.extension().is_some_and(|extension| extension == DLL_EXTENSION) {
        true => "",
        false => "; for a program, run `weiyi engine check command-KIND --set 'command=…'`",
    };
    ensure!(failed == 0, "{}: {failed} of its checks failed{hint}", path.display());
    Ok(written?)
}

fn write_finding(out: &mut impl Write, finding: &Finding) -> io::Result<()> {
    let (mark, reason) = match &finding.verdict {
        Verdict::Passed => ("ok", String::new()),
        Verdict::Failed(reason) => ("FAILED", format!(": {reason}")),
        Verdict::Skipped(reason) => ("skipped", format!(": {reason}")),
    };
    let subject = finding.engine.as_deref().unwrap_or("library");
    writeln!(out, "{mark:8} {subject}: {}{}", finding.check, printable(&reason))
}
