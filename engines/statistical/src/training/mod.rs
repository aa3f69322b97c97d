//! Training, stage by stage. Each reads and writes files in a [`Workspace`], so none holds the corpus.

mod aligned;
mod aligning;
mod extraction;
mod language_model;
mod pairs;
mod pipelines;
mod scoring;
mod smoothing;
mod word_table;
mod workspace;

pub use pipelines::Target;

use pairs::Pairs;
use std::path::{Path, PathBuf};
use weiyi_engine::anyhow::{Context, ensure};
use weiyi_engine::support::extension::{Invocation, Tune};
use weiyi_engine::{Command, Data, Result, log};
use weiyi_fluency::{Casing, pack_text};
use weiyi_tokens::Language;
use workspace::Workspace;

const PHRASES: &str = "phrases.model";
const LANGUAGE_MODEL: &str = "language.model";
const BACKGROUND: &str = "background.model";
/// What the stages leave for one another.
const CHINESE: &str = "chinese.txt";
const ENGLISH: &str = "english.txt";
const SEGMENTED: &str = "segmented.txt";
const ALIGNED: &str = "aligned.txt";
const DEV: &str = "dev.tsv";

/// What to train, and with what means.
pub struct Plan {
    pub corpora: Vec<PathBuf>,
    pub dev: Vec<PathBuf>,
    pub monolingual: Vec<PathBuf>,
    pub pack: Data,
    pub target: Target,
    pub folder: PathBuf,
    pub method: weiyi_alignment::Method,
    pub order: usize,
    /// `None` leaves the weights as they start.
    pub metric: Option<String>,
    pub seed: u64,
    pub memory: usize,
    pub threads: usize,
}

struct Trainer<'a> {
    plan: &'a Plan,
    command: &'a Command<'a>,
    work: &'a Workspace,
    language: Language,
    pairs: Pairs,
}

/// Returns what to tell the user.
pub fn train(plan: &Plan, command: &Command) -> Result<String> {
    let paths = pipelines::FILES.map(|name| plan.folder.join(name));
    for path in &paths {
        ensure!(
            !path.exists() || plan.folder.join(PHRASES).exists(),
            "{}: this is no trained pipeline, and would be replaced; choose another folder",
            path.display()
        );
    }
    let work = Workspace::open(&plan.folder)?;
    let prepare = || -> Result<Pairs> {
        command.progress("reading", 0.0);
        let pairs = pairs::read(plan, &work)?;
        work.resume(&fingerprint(plan, &pairs)?)?;
        Ok(pairs)
    };
    let pairs = prepare().inspect_err(|_| work.remove_if_unused())?;
    let (summary, has_background) =
        Trainer { plan, command, work: &work, language: plan.target.language(), pairs }.run()?;
    // The models go first: any two work together, and with any weights.
    let models = [PHRASES, LANGUAGE_MODEL].into_iter().chain(has_background.then_some(BACKGROUND));
    work.publish(&models.chain(pipelines::FILES).collect::<Vec<_>>())?;
    if !has_background {
        // An earlier run may have made one.
        let _ = std::fs::remove_file(plan.folder.join(BACKGROUND));
    }
    Ok(format!("{summary}\nTranslate with: weiyi translate -p {}", paths[0].display()))
}

/// All that the result depends on.
fn fingerprint(plan: &Plan, pairs: &Pairs) -> Result<String> {
    let Plan { target, method, order, metric, seed, memory, .. } = plan;
    let mut text = format!(
        "{} {:x} {target:?} {method} {order} {metric:?} {seed} {memory}",
        env!("CARGO_PKG_VERSION"),
        pairs.hash
    );
    for path in
        plan.monolingual.iter().cloned().chain(pack_text::file(&plan.pack, target.language()))
    {
        let found = path
            .metadata()
            .with_context(|| format!("{}: cannot read it; check the path", path.display()))?;
        text += &format!(" {path:?} {} {:?}", found.len(), found.modified().ok());
    }
    Ok(text)
}

impl Trainer<'_> {
    /// Returns what to tell the user, and whether there is a background model.
    fn run(&self) -> Result<(String, bool)> {
        let Trainer { plan, work, pairs, .. } = self;
        work.stage("segmenting", || self.segment())?;
        let casing = Casing::learn(aligned::lines(&work.path(ENGLISH))?)?;
        work.stage("aligning", || aligning::align(self, &casing).map(|()| String::new()))?;
        let mut models = self.models(&pairs.held_out, "")?;
        let background = work.stage("estimating the background model", || {
            language_model::of_other_text(self, &casing)
        })?;
        let has_background = !background.is_empty();

        let mut lines = Vec::from_iter(has_background.then_some(background));
        for name in pipelines::FILES {
            lines.push(
                work.stage(&format!("tuning {name}"), || {
                    self.write_pipeline(name, has_background)
                })?,
            );
        }
        if !pairs.held_out.is_empty() {
            models = self.models(&[], ", with the held-out pairs")?;
        }
        let folder = plan.folder.display();
        Ok((
            format!("Trained {folder} on {} pairs: {models}.\n{}", pairs.count, lines.join("\n")),
            has_background,
        ))
    }

    /// By the lexer, as the pipelines will.
    fn segment(&self) -> Result<String> {
        self.progress("segmenting", 0.0);
        let [text, output] = [CHINESE, SEGMENTED].map(|name| self.work.path(name).into());
        let threads = self.plan.threads.to_string();
        let arguments = vec![
            text,
            "--encoding=utf-8".into(),
            "--threads".into(),
            threads.into(),
            "-o".into(),
            output,
        ];
        let ending = self
            .command
            .host
            .call::<Invocation>(&Invocation { name: "segment".into(), arguments })?;
        let ending = ending.context("this host cannot run `segment`; upgrade Weiyi")?;
        ensure!(
            ending.code == 0,
            "cannot segment the corpus: {}",
            ending.message.unwrap_or_default()
        );
        Ok(String::new())
    }

    /// Makes both models from all pairs but some, and says what they hold.
    fn models(&self, left_out: &[usize], note: &str) -> Result<String> {
        let aligned =
            aligned::File { path: self.work.path(ALIGNED), count: self.pairs.count, left_out };
        let phrases = self.work.stage(&format!("extracting phrases{note}"), || {
            let words = word_table::WordTable::count(&aligned)?;
            let instances = extraction::extract(self, &aligned, &words)?;
            let count = scoring::score(self, &aligned, &words, instances)?;
            Ok(format!("{count} phrase pairs"))
        })?;
        let grams = self.work.stage(&format!("estimating the language model{note}"), || {
            language_model::of_corpus(self, &aligned)
        })?;
        Ok(format!("{phrases}, and {grams}"))
    }

    fn write_pipeline(&self, name: &str, has_background: bool) -> Result<String> {
        let (plan, path) = (self.plan, self.work.path(name));
        std::fs::write(
            &path,
            pipelines::text(name, plan.target, self.pairs.count, has_background),
        )?;
        if plan.metric.is_none() || !self.pairs.has_dev {
            return Ok(format!("{name} is not tuned."));
        }
        let request = Tune {
            pipeline: path
                .to_str()
                .context("the folder's name is not Unicode; choose another")?
                .into(),
            dev: self.work.path(DEV),
            output: path.clone(),
            metric: plan.metric.clone(),
            method: None,
            seed: plan.seed,
            threads: Some(plan.threads),
        };
        let tuned = self
            .command
            .host
            .call::<Tune>(&request)?
            .context("this host cannot tune; use --no-tune")?;
        Ok(format!(
            "{name} scores {} {:.2} on the dev set; it began at {:.2}.",
            tuned.metric, tuned.after, tuned.before
        ))
    }

    fn progress(&self, stage: &str, done: f64) {
        self.command.progress(stage, done.min(0.999));
    }

    fn folder(&self) -> &Path {
        self.work.folder()
    }
}

/// Says what was done with a file's dirty rows.
fn report(tally: &weiyi_corpus::Tally) {
    tally.lines().iter().for_each(|line| log::warn!("{line}"));
}
