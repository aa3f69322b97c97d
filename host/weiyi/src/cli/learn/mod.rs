//! `weiyi learn`.

mod lessons;
mod pairs;

use crate::memory::make_folder_for;
use crate::setup::{self, Language, StoreFlag, key_and_value};
use anyhow::{Context, Result, anyhow};
use clap::Args;
use pairs::Source;
pub use pairs::corrections;
use std::fmt::Write as _;
use std::io::Write;
use std::path::PathBuf;
use weiyi::{Catalog, Environment, Pipeline, Translator};
use weiyi_console::output;
use weiyi_eval::corpus::is_chinese;
use weiyi_store::{Correction, Editor, Store};

const EXAMPLES: &str = "\
Examples:
  weiyi learn 'Please open a ticket.' '请提交工单。'
  weiyi learn corrected.tsv --store acme
  weiyi learn --list
  weiyi learn --forget 12";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A text and its translation, or files of pairs [default: lines of TSV on standard input]
    #[arg(value_name = "TEXT|FILE")]
    operands: Vec<String>,

    #[command(flatten)]
    store: StoreFlag,

    /// The language that was translated into [default: the pipeline's, or that of the second text]
    #[arg(long, value_name = "LANGUAGE", ignore_case = true)]
    to: Option<Language>,

    /// The pipeline whose engines learn at once; any other learns when it next starts [default: zh-en or en-zh]
    #[arg(short, long, value_name = "NAME|FILE")]
    pipeline: Option<String>,

    /// Change that pipeline for this run
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = key_and_value)]
    settings: Vec<String>,

    /// Print the lessons, or those that hold a text: number, date, Chinese and English
    #[arg(long, conflicts_with = "forget")]
    list: bool,

    /// Undo lessons: those with some numbers, or those of a text, or of a text and its translation
    #[arg(long, requires = "operands")]
    forget: bool,

    /// Print a JSON object for each lesson
    #[arg(long)]
    json: bool,
}

/// A store, and a pipeline that learns from it.
struct Class {
    environment: Environment,
    pipeline: Pipeline,
    store: PathBuf,
}

impl Class {
    fn new(arguments: &Arguments, target: Option<Language>) -> Result<Self> {
        let environment = setup::personal_environment()?;
        let usual = arguments.to.or(target).unwrap_or(Language::En).pipeline();
        let settings =
            Vec::from_iter(arguments.settings.iter().cloned().chain(arguments.store.setting()));
        let reference = arguments.pipeline.as_deref().unwrap_or(usual);
        let pipeline = Pipeline::load(reference, &settings, &environment)?;
        let store =
            pipeline.store(&environment).context("the store is `none`; name one with --store")?;
        Ok(Class { environment, pipeline, store })
    }

    fn start(&self) -> Result<Translator> {
        Ok(Translator::new(&self.pipeline, &Catalog::scan(&self.environment))?)
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    if arguments.list {
        return lessons::list(&Class::new(arguments, None)?, &arguments.operands, arguments.json);
    }
    if arguments.forget {
        return lessons::forget(&Class::new(arguments, None)?, &arguments.operands, arguments.json);
    }
    let source = Source::of(&arguments.operands)?;
    let class = Class::new(arguments, source.target())?;
    let is_directed = arguments.to.is_some() || arguments.pipeline.is_some();
    let into_chinese = is_directed.then(|| is_chinese(&class.pipeline.target));

    // A store that cannot be used is one error, and no warning before it.
    if class.store.metadata().is_ok_and(|found| found.len() > 0) {
        Store::open(&class.store)?;
    }
    let translator = class.start()?;
    let (mut editor, mut has_warned) = (Editor::new(&class.store), false);
    source.each_batch(into_chinese, |batch: &[Correction]| {
        make_folder_for(&class.store, &class.environment)?;
        let receipts = editor.learn(batch).map_err(|error| match batch.len() {
            1 => anyhow!("{error}. The pair was not learned"),
            count => anyhow!("{error}. These {count} pairs were not learned"),
        })?;
        let complaint = match translator.catch_up() {
            Ok(0) => Some(
                "no engine of this pipeline learns; add the steps `learned` and `memory`".into(),
            ),
            Ok(_) => None,
            Err(error) => Some(error.to_string()),
        };
        if let Some(complaint) = complaint.filter(|_| !std::mem::replace(&mut has_warned, true)) {
            log::warn!("stored, but {complaint}");
        }

        let mut text = String::new();
        for receipt in receipts {
            let outcome = if receipt.is_new { "learned" } else { "known" };
            writeln!(text, "{}", acknowledgement(outcome, receipt.id, arguments.json))?;
        }
        Ok(output::stdout().write_all(text.as_bytes())?)
    })
}

fn acknowledgement(outcome: &str, id: u64, json: bool) -> String {
    match json {
        true => serde_json::json!({ "id": id, "outcome": outcome }).to_string(),
        false => format!("{outcome} {id}"),
    }
}
