//! One check of one engine, as its child process makes it.

use super::stage::{Cast, Setting};
use super::{Check, Verdict, samples};
use crate::{Environment, STACK_BYTES, loader, services};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};
use std::thread;
use weiyi_abi::{EngineBox, PluginRef};
use weiyi_support::manifest::{EngineInfo, Kind, OptionInfo, ValueType};

const UNKNOWN_OPTION: &str = "no-such-option";
/// How often two threads go through the sentences together.
const ROUNDS: usize = 10;
const QUOTED_CHARS: usize = 30;

#[derive(Serialize, Deserialize)]
pub(crate) struct Trial {
    pub check: Check,
    pub engine: EngineInfo,
    pub options: String,
    /// The names and options of the recognizers whose nodes a transferrer also gets.
    pub recognizers: Vec<(String, String)>,
    pub sentences: Vec<String>,
    pub home: String,
    /// A file for the sentence at hand, which tells the parent what caused a crash or a hang.
    pub progress: PathBuf,
}

impl Trial {
    pub fn run(&self, library: &Path) -> Verdict {
        let plugin = match loader::open(library) {
            Ok((plugin, _)) => plugin,
            Err(cause) => return Verdict::Failed(cause),
        };
        match self.start(plugin, &self.options) {
            Ok(engine) => {
                self.check(plugin, &engine).map_or_else(Verdict::Failed, |()| Verdict::Passed)
            }
            Err(cause) if self.asks_for_an_option(&cause) => {
                Verdict::Skipped(format!("it needs options, which --set gives: {cause}"))
            }
            Err(cause) => Verdict::Failed(format!("it cannot start: {cause}")),
        }
    }

    /// Whether a refusal to start names an option that has no default, and was not given.
    fn asks_for_an_option(&self, refusal: &str) -> bool {
        let is_asked_for =
            |option: &OptionInfo| option.default.is_none() && refusal.contains(&option.name);
        self.options.is_empty() && self.engine.options.iter().any(is_asked_for)
    }

    fn check(&self, plugin: PluginRef, engine: &EngineBox) -> Result<(), String> {
        let own = self.sentences.iter().map(String::as_str);
        let ordinary: Vec<&str> = samples::ORDINARY.into_iter().chain(own).collect();
        let cast = || self.cast(plugin, engine);
        match self.check {
            Check::Start => {
                let spelt_out = self.start(plugin, &self.with_defaults());
                spelt_out.map_err(|cause| format!("it refuses its own defaults: {cause}"))?;
                cast().map(drop)
            }
            Check::UnknownOptions => {
                match self.start(plugin, &format!("{UNKNOWN_OPTION} = 1\n{}", self.options)) {
                    Ok(_) => Err(format!(
                        "it started with the option `{UNKNOWN_OPTION}`; refuse what it does not know"
                    )),
                    Err(_) => Ok(()),
                }
            }
            Check::EmptyInput => {
                let (mut cast, texts) = (cast()?, [&samples::SHORT[..], &ordinary[..2]].concat());
                let settings = [Setting::Bare, Setting::Untranslatable, Setting::Words];
                settings
                    .into_iter()
                    .try_for_each(|setting| records(&mut cast, &texts, setting).map(drop))
            }
            Check::OddInput => records(&mut cast()?, &samples::ODD, Setting::Words).map(drop),
            Check::HugeInput => {
                let texts = samples::huge();
                records(&mut cast()?, &texts.each_ref().map(String::as_str), Setting::Words)
                    .map(drop)
            }
            Check::Repeatable => {
                let mut first = cast()?;
                let expected = records(&mut first, &ordinary, Setting::Words)?;
                repeat(&mut first, ordinary.iter().zip(&expected).rev(), "a second time")?;
                let mut restarted = self.cast(plugin, &self.start(plugin, &self.options)?)?;
                repeat(&mut restarted, ordinary.iter().zip(&expected).rev(), "after a restart")
            }
            Check::TwoThreads => {
                let expected = records(&mut cast()?, &ordinary, Setting::Words)?;
                let rounds = ordinary.iter().zip(&expected).cycle().take(ROUNDS * ordinary.len());
                let (mut one, mut other, when) = (cast()?, cast()?, "beside another thread");
                thread::scope(|scope| {
                    let out_of_step = rounds.clone().skip(ordinary.len() / 2);
                    let second = thread::Builder::new().stack_size(STACK_BYTES);
                    let second =
                        second.spawn_scoped(scope, || repeat(&mut other, out_of_step, when));
                    repeat(&mut one, rounds, when)?;
                    let second = second.map_err(|error| error.to_string())?.join();
                    second.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                })
            }
            _ => records(&mut cast()?, &ordinary, Setting::Words).map(drop),
        }
    }

    fn start(&self, plugin: PluginRef, options: &str) -> Result<EngineBox, String> {
        self.create(plugin, &self.engine.name, options)
    }

    fn create(&self, plugin: PluginRef, name: &str, options: &str) -> Result<EngineBox, String> {
        let host = services::host(&Environment::new(&self.home));
        plugin.create()(name.into(), options.into(), host).into_result().map_err(String::from)
    }

    fn cast(&self, plugin: PluginRef, engine: &EngineBox) -> Result<Cast<'_>, String> {
        let worker = |engine: &EngineBox| {
            engine
                .worker()
                .into_result()
                .map_err(|cause| format!("it cannot make a worker: {cause}"))
        };
        let recognizers = self.recognizers.iter().filter(|_| self.engine.kind == Kind::Transferrer);
        let recognizers =
            recognizers.map(|(name, options)| worker(&self.create(plugin, name, options)?));
        Ok(Cast {
            progress: &self.progress,
            engine: &self.engine,
            worker: worker(engine)?,
            recognizers: recognizers.collect::<Result<_, _>>()?,
        })
    }

    fn with_defaults(&self) -> String {
        let options =
            self.engine.options.iter().filter(|option| option.value_type != ValueType::Command);
        let mut table: toml::Table = options
            .filter_map(|option| Some((option.name.clone(), option.default.clone()?)))
            .collect();
        table.extend(self.options.parse::<toml::Table>().unwrap_or_default());
        table.to_string()
    }
}

fn records(cast: &mut Cast<'_>, texts: &[&str], setting: Setting) -> Result<Vec<String>, String> {
    let circumstance = match setting {
        Setting::Words => "",
        Setting::Untranslatable => " with no translations",
        Setting::Bare => " with a bare chart",
    };
    let perform = |text: &&str| {
        let _ = std::fs::write(cast.progress, format!("on {}{circumstance} ", quote(text)));
        cast.perform(text, setting)
            .map_err(|fault| format!("on {}{circumstance}: {fault}", quote(text)))
    };
    texts.iter().map(perform).collect()
}

fn repeat<'a>(
    cast: &mut Cast<'_>,
    mut cases: impl Iterator<Item = (&'a &'a str, &'a String)>,
    when: &str,
) -> Result<(), String> {
    cases.try_for_each(|(text, expected)| match cast.perform(text, Setting::Words) {
        Ok(record) if record == *expected => Ok(()),
        Ok(_) => Err(format!("on {} it gave another result {when}", quote(text))),
        Err(fault) => Err(format!("on {} {when}: {fault}", quote(text))),
    })
}

fn quote(text: &str) -> String {
    match text.char_indices().nth(QUOTED_CHARS) {
        Some((cut, _)) => format!("{:?}… ({} characters)", &text[..cut], text.chars().count()),
        None => format!("{text:?}"),
    }
}
