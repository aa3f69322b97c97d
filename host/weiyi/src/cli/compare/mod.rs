//! `weiyi compare` and `weiyi ablate`.

mod side;
mod text;

use crate::score::{Measures, guess_target, warn_unless_in};
use crate::setup::{self, Language, Overrides};
use crate::terminal;
use anyhow::{Result, ensure};
use clap::Args;
use serde::Serialize;
use side::Side;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use weiyi::{Pipeline, Translator};
use weiyi_console::output::{self, Output};
use weiyi_console::{Threads, fraction};
use weiyi_eval::corpus::Document;
use weiyi_eval::{
    Ablation, Bootstrap, Comparer, Comparison, Settings, System, TestSet, Variant, Verdict,
};

const MAX_RESAMPLES: i64 = 1_000_000;
/// How many gains and losses are listed on a terminal.
const FEW_EXAMPLES: usize = 3;

#[derive(Args)]
#[command(after_help = "Examples:
  weiyi compare zh-en mine.toml --test news.tsv --html report.html
  weiyi compare zh-en zh-en:beam.width=2:numbers.enabled=false other.txt --test news.tsv")]
pub struct CompareArguments {
    /// Pipelines, each with any `:KEY=VALUE` overrides, or files of output. The first is the baseline
    #[arg(value_name = "SYSTEM", num_args = 2.., required = true)]
    systems: Vec<String>,

    /// The language translated into [default: the pipelines', or else told by the script]
    #[arg(long, value_name = "LANGUAGE", ignore_case = true)]
    to: Option<Language>,

    /// Exit with 1 if a system is significantly worse than the first, or its engines fail more often
    #[arg(long)]
    fail_on_regression: bool,

    #[command(flatten)]
    shared: Shared,
}

#[derive(Args)]
#[command(after_help = "Examples:
  weiyi ablate zh-en --test news.tsv
  weiyi ablate zh-en --test news.tsv --vary numbers,core-dictionary,lexer/cedict")]
pub struct AblateArguments {
    /// A pipeline's name or .toml file, with any `:KEY=VALUE` overrides
    #[arg(value_name = "PIPELINE")]
    pipeline: String,

    /// Try every combination of these parts: STEP, STEP+STEP or RECOGNIZER/TRANSFERRER
    /// [default: leave out each step in turn]
    #[arg(long, value_name = "PARTS", value_delimiter = ',')]
    vary: Vec<String>,

    #[command(flatten)]
    shared: Shared,
}

#[derive(Args)]
struct Shared {
    /// The test set: Chinese-English pairs as TSV, CSV or TMX; or with --ref, the sources alone
    #[arg(long, value_name = "PAIRS")]
    test: PathBuf,

    /// One more reference for each segment, line for line; may be repeated
    #[arg(long = "ref", value_name = "FILE")]
    references: Vec<PathBuf>,

    #[command(flatten)]
    overrides: Overrides,

    #[command(flatten)]
    measures: Measures,

    /// How many test sets the bootstrap draws
    #[arg(long, value_name = "N", default_value_t = Bootstrap::default().resamples as u32,
        value_parser = clap::value_parser!(u32).range(1..=MAX_RESAMPLES))]
    resamples: u32,

    /// The bootstrap's seed
    #[arg(long, value_name = "N", default_value_t = Bootstrap::default().seed)]
    seed: u64,

    /// The largest p-value that counts as significant
    #[arg(long, value_name = "P", default_value_t = Settings::default().alpha, value_parser = fraction)]
    alpha: f64,

    /// How many of the greatest gains and losses to list [default: 3; in JSON and HTML, 10]
    #[arg(long, value_name = "N")]
    examples: Option<usize>,

    #[command(flatten)]
    threads: Threads,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    /// Also write a web page, with plots and word-level differences
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

/// A system that is known to suit the test set.
enum Ready {
    Translator(Translator),
    Texts(Vec<String>),
}

pub fn compare(arguments: &CompareArguments) -> Result<()> {
    let (shared, catalog) = (&arguments.shared, setup::catalog()?);
    let overrides = shared.overrides.settings();
    let read = |name: &String| Side::read(name, &overrides, catalog.environment());
    let sides: Vec<Side> = arguments.systems.iter().map(read).collect::<Result<_>>()?;
    let pipelines = || sides.iter().filter_map(Side::pipeline);
    let first_output = sides.iter().find_map(Side::output);
    let stated = arguments.to.map(Language::code).or(pipelines().next().map(|p| p.target.as_str()));
    let target = stated.map(Ok).or(first_output.map(guess_target)).transpose()?;
    let test = shared.test_set(target.unwrap_or_default(), first_output)?;
    let segments = test.sources.len();
    if arguments.fail_on_regression && shared.bootstrap().least_p_value(segments) > shared.alpha {
        log::warn!(
            "nothing can be significant with {segments} segments and {} resamples; use more",
            shared.resamples
        );
    }
    let page = shared.page(arguments.systems.iter().map(Path::new))?;

    // Whatever is wrong with the last system is said before the first has run.
    let prepare = |(name, side): (&String, &Side)| match side {
        Side::Pipeline(pipeline) => {
            test.check_target(name, &pipeline.target)?;
            Ok(Ready::Translator(Translator::new(pipeline, &catalog)?))
        }
        Side::Output(file) => {
            let texts = test.line_up(file)?;
            warn_unless_in(&test.target, file);
            Ok(Ready::Texts(texts))
        }
    };
    let ready: Vec<_> = arguments.systems.iter().zip(&sides).map(prepare).collect::<Result<_>>()?;

    let mut comparer = shared.comparer(&test)?;
    let bar = terminal::segment_bar(pipelines().count() * segments);
    for (name, system) in arguments.systems.iter().zip(ready) {
        match system {
            Ready::Translator(translator) => {
                comparer.add_pipeline(name, &translator, &|| bar.inc(1))?
            }
            Ready::Texts(texts) => comparer.add_output(name, texts),
        }
    }
    let comparison = comparer.finish();
    bar.finish_and_clear();

    let examples = shared.examples.unwrap_or(FEW_EXAMPLES);
    let printed = shared.deliver(&comparison, page, weiyi_report::comparison, |out| {
        text::comparison(out, &comparison, examples)
    });
    // Before any error in printing, since a closed pipe counts as success.
    if arguments.fail_on_regression {
        refuse_regressions(&comparison)?;
    }
    printed
}

pub fn ablate(arguments: &AblateArguments) -> Result<()> {
    let (shared, catalog, name) = (&arguments.shared, setup::catalog()?, &arguments.pipeline);
    let pipeline: Pipeline =
        side::pipeline(name, &shared.overrides.settings(), catalog.environment())?;
    let varied: Vec<String> = arguments.vary.iter().map(|part| part.trim().into()).collect();
    let variants = Variant::all(&pipeline, &varied)?;
    let test = shared.test_set(&pipeline.target, None)?;
    let page = shared.page([Path::new(name)].into_iter())?;

    let bar = terminal::segment_bar(variants.len() * test.sources.len());
    let ablation =
        Ablation::run(name, variants, &varied, &catalog, shared.comparer(&test)?, &|| bar.inc(1))?;
    bar.finish_and_clear();
    shared.deliver(&ablation, page, weiyi_report::ablation, |out| {
        text::ablation(out, &ablation, shared.examples.unwrap_or(0))
    })
}

fn refuse_regressions(comparison: &Comparison) -> Result<()> {
    let Comparison { metric, systems, .. } = comparison;
    let faults = |system: &System| {
        system.speed.iter().flat_map(|speed| &speed.engines).map(|e| e.faults).sum::<usize>()
    };
    let regression = |system: &System| match system.verdict {
        Some(Verdict::Worse) => {
            Some(format!("`{}` has a significantly worse {metric}", system.name))
        }
        _ => (faults(system) > faults(&systems[0]))
            .then(|| format!("the engines of `{}` fail more often", system.name)),
    };
    let regressions: Vec<_> = systems.iter().filter_map(regression).collect();
    ensure!(
        regressions.is_empty(),
        "a regression from `{}`: {}",
        systems[0].name,
        regressions.join("; ")
    );
    Ok(())
}

impl Shared {
    fn test_set(&self, target: &str, output: Option<&Document>) -> Result<TestSet> {
        let (file, mut references) = (Document::read(&self.test)?, self.references.iter());
        let mut test = match references.as_slice() {
            [first, ..] if !file.holds_pairs() => {
                references.next();
                TestSet::of_two_files(&file, &Document::read(first)?, target)?
            }
            _ => TestSet::of_pairs(&file, target, output)?,
        };
        for path in references {
            test.add_reference(&Document::read(path)?)?;
        }
        Ok(test)
    }

    fn bootstrap(&self) -> Bootstrap {
        Bootstrap { resamples: self.resamples as usize, seed: self.seed }
    }

    fn comparer<'a>(&self, test: &'a TestSet) -> Result<Comparer<'a>> {
        let mut settings = Settings::default();
        (settings.metrics, settings.lowercase) =
            (self.measures.metrics.clone(), self.measures.lowercase);
        settings.bootstrap = self.bootstrap();
        (settings.alpha, settings.threads) = (self.alpha, self.threads.count().get());
        settings.examples = self.examples.unwrap_or(settings.examples);
        Ok(Comparer::new(test, settings)?)
    }

    /// Opened before the work, so that a wrong path does not waste it.
    fn page<'a>(&'a self, systems: impl Iterator<Item = &'a Path>) -> Result<Option<Output>> {
        let inputs =
            systems.chain([&*self.test]).chain(self.references.iter().map(PathBuf::as_path));
        self.html.as_deref().map(|path| Output::open(path, inputs)).transpose()
    }

    fn deliver<T: Serialize>(
        &self,
        result: &T,
        page: Option<Output>,
        draw: fn(&T) -> String,
        write_text: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        if page.map(|page| page.write_whole(&draw(result))).transpose()? == Some(true) {
            return Ok(());
        }
        let mut out = BufWriter::new(output::stdout());
        if self.json {
            writeln!(out, "{}", serde_json::to_string_pretty(result)?)?;
        } else {
            write_text(&mut out)?;
        }
        Ok(out.flush()?)
    }
}
