//! `weiyi replay`.

use crate::learn::corrections;
use crate::results::{Faults, Layout};
use crate::setup::{self, Choice, store_setting};
use crate::terminal::{self, count};
use anyhow::{Context, Result, ensure};
use clap::{ArgGroup, Args};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use weiyi::{Request, STACK_BYTES, Translator};
use weiyi_console::STANDARD;
use weiyi_console::output::Output;
use weiyi_eval::corpus::{Document, is_chinese};
use weiyi_eval::{Curve, TestSet};
use weiyi_store::{Correction, Editor};

#[derive(Args)]
#[command(
    after_help = "Example:\n  weiyi replay job.tsv -p en-zh --learn --html curve.html > proposals.txt",
    group = ArgGroup::new("direction").args(["pipeline", "to"]).required(true).multiple(true)
)]
pub struct Arguments {
    /// Pairs in the order in which they were translated: TSV, CSV or TMX
    pairs: PathBuf,

    #[command(flatten)]
    choice: Choice,

    /// Learn each pair once its source is translated, in a store that is then thrown away
    #[arg(long)]
    learn: bool,

    /// Write the translations to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Plot the learning curve as a web page, beside that of a run with no learning
    #[arg(long, visible_alias = "plot", value_name = "FILE")]
    html: Option<PathBuf>,

    #[command(flatten)]
    layout: Layout,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    // The main thread's stack may be too small for a deep tree.
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        let outcome = thread.spawn_scoped(scope, || replay(arguments))?.join();
        outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn replay(arguments: &Arguments) -> Result<()> {
    let file = Document::read(&arguments.pairs)?;
    let open = |path: &Path| Output::open(path, [arguments.pairs.as_path()]);
    let mut output = open(arguments.output.as_deref().unwrap_or(STANDARD.as_ref()))?;
    let page = arguments.html.as_deref().map(open).transpose()?;

    let scratch = tempfile::tempdir().context("cannot make a scratch folder; set TMPDIR")?;
    let store = scratch.path().join("replay.db");
    let mut editor = Editor::of_scratch(&store);
    let earlier =
        arguments.choice.named_store()?.map(|own| weiyi_store::lessons(&own)).transpose()?;
    editor.learn(&Vec::from_iter(earlier.into_iter().flatten().map(Correction::from)))?;
    let setting = store_setting(&store.to_string_lossy());
    let live = arguments.choice.translator_in(&setup::environment()?, None, Some(setting))?;
    let translator = live.current();
    let [_, target] = translator.languages();
    let test = TestSet::of_pairs(&file, target, None)?;
    let lessons = corrections(&file, Some(is_chinese(target)))?;
    ensure!(
        !arguments.learn || translator.catch_up()? > 0,
        "no engine of this pipeline learns; add the steps `learned` and `memory`, or leave out --learn"
    );

    let mut curve = Curve::new(&test);
    if arguments.learn && page.is_some() {
        curve.add("without learning", &translations(&translator, &test));
    }
    let (mut worker, mut faults) = (translator.worker(), Faults::new(&file.name));
    let (mut texts, mut learning) = (Vec::new(), Duration::ZERO);
    let bar = terminal::segment_bar(lessons.len());
    for (at, lesson) in lessons.into_iter().enumerate() {
        let (source, mut text) = (&test.sources[at], String::new());
        let translation = worker.translate(source, arguments.layout.request());
        translation.faults.iter().for_each(|fault| faults.report(test.lines[at] as u64, fault));
        arguments.layout.write(&mut text, at as u64 + 1, source, &translation);
        bar.suspend(|| output.write(text))?;
        texts.push(translation.text().to_owned());
        if arguments.learn {
            let start = Instant::now();
            editor.learn(&[lesson])?;
            translator.catch_up()?;
            learning += start.elapsed();
        }
        bar.inc(1);
    }
    bar.finish_and_clear();
    faults.finish();
    output.finish()?;

    curve.add(if arguments.learn { "learning" } else { "without learning" }, &texts);
    summarise(&curve, arguments.learn.then(|| learning / texts.len() as u32));
    page.map_or(Ok(()), |page| page.write_whole(&weiyi_report::curve(&curve)).map(drop))
}

fn translations(translator: &Translator, test: &TestSet) -> Vec<String> {
    let (mut worker, bar) = (translator.worker(), terminal::segment_bar(test.sources.len()));
    let translate = |source: &String| worker.translate(source, Request::default()).text().into();
    bar.wrap_iter(test.sources.iter()).map(translate).collect()
}

fn summarise(curve: &Curve, learning: Option<Duration>) {
    let (all, repeats) = (curve.segments(), curve.repeats() as u64);
    terminal::status(&format!(
        "{}, with {}",
        count(all as u64, "segment"),
        count(repeats, "exact repeat")
    ));
    for run in curve.runs() {
        let ([bleu, ter], [new_bleu, new_ter]) = (run.all, run.new);
        terminal::status(&format!(
            "{}: BLEU {bleu:.1}, TER {ter:.1}; without the repeats, BLEU {new_bleu:.1}, TER {new_ter:.1}",
            run.name
        ));
    }
    if let Some(time) = learning {
        terminal::status(&format!("{:.1} ms to learn a pair", time.as_secs_f64() * 1e3));
    }
}
