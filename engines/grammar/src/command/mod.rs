//! `weiyi parse`.

mod examples;
mod print;

use clap::Parser;
use std::path::PathBuf;
use weiyi_console::STANDARD;
use weiyi_console::input::{Input, encoding};
use weiyi_console::output::Output;
use weiyi_engine::anyhow::Context;
use weiyi_engine::support::extension::{Analyse, Analysis};
use weiyi_engine::support::text::{Encoding, Lines};
use weiyi_engine::{Command, Result, log};

weiyi_engine::export! {
    /// Print each sentence's tree, or run a grammar's examples
    command "parse" => run,
}

/// Print each sentence's tree, or run a grammar's examples
#[derive(Parser)]
#[command(after_help = "Example:
  echo '他买了三本书。' | weiyi parse --indent --rules
  weiyi parse --examples my.rules -p mine.toml")]
struct Arguments {
    /// The text to parse [default: standard input]
    file: Option<PathBuf>,

    /// A pipeline's name, or a .toml file [default: zh-en or en-zh, by each line's script]
    #[arg(short, long, value_name = "NAME|FILE")]
    pipeline: Option<String>,

    /// Change the pipeline for this run, as in `parser.rules=my.rules`
    #[arg(long = "set", value_name = "KEY=VALUE")]
    settings: Vec<String>,

    /// Print a phrase on each line, and not a tree
    #[arg(long)]
    indent: bool,

    /// Print each phrase's rule after its category
    #[arg(long)]
    rules: bool,

    /// Print a JSON object for each line, with every node's features
    #[arg(long, conflicts_with_all = ["indent", "rules"])]
    json: bool,

    /// Check that each rule of this file or stock grammar parses and translates its examples
    #[arg(long, value_name = "FILE|GRAMMAR", conflicts_with_all = ["file", "json"])]
    examples: Option<PathBuf>,

    /// The input's encoding, such as utf-8, gb18030, big5 or utf-16le [default: detected]
    #[arg(long, value_parser = encoding)]
    encoding: Option<&'static Encoding>,
}

impl Arguments {
    fn analyse(&self, command: &Command, text: &str) -> Result<Analysis> {
        let by_script =
            || if text.contains(weiyi_chinese::is_han) { "zh-en" } else { "en-zh" }.into();
        let pipeline = self.pipeline.clone().unwrap_or_else(by_script);
        let request = Analyse { pipeline, settings: self.settings.clone(), text: text.into() };
        let analysis =
            command.host.call::<Analyse>(&request)?.context("this host runs no pipeline")?;
        analysis.faults.iter().for_each(|fault| log::warn!("{fault}"));
        Ok(analysis)
    }
}

fn run(command: &Command) -> Result<()> {
    let mut arguments: Arguments = weiyi_console::parse(&command.invocation)?;
    let mut output = Output::open(STANDARD.as_ref(), [])?;
    if let Some(grammar) = &arguments.examples {
        // A file's rules are tried on top of the stock ones, unless the user has placed them.
        if examples::is_file(grammar)
            && arguments.pipeline.is_none()
            && arguments.settings.is_empty()
        {
            let path = weiyi_engine::toml::Value::from(grammar.display().to_string());
            arguments.settings.push(format!("parser.rules=[{path}]"));
        }
        return examples::run(grammar, &arguments, command, output);
    }
    let Input { name, source, .. } =
        Input::open(arguments.file.as_deref().unwrap_or(STANDARD.as_ref()), "parse")?;
    for line in Lines::new(source, name, arguments.encoding) {
        let line = line?;
        let trees = if line.trim().is_empty() {
            Vec::new()
        } else {
            arguments.analyse(command, &line)?.trees
        };
        output.write(match arguments.json {
            true => format!("{}\n", serde_json::json!({ "source": line, "trees": trees })),
            false => print::trees(&trees, &arguments) + "\n",
        })?;
    }
    output.finish()
}
