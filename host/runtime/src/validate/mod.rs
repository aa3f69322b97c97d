//! Checks a plugin as its author would want to before publishing it. Every check of an engine runs
//! in a child process of its own, so that a crash or a hang is one more finding.

mod manifest;
mod samples;
mod stage;
mod trial;

pub(crate) use trial::Trial;

use crate::helper::Job;
use crate::pipeline::options::Options;
use crate::{Environment, Error, Library, OptionSetting, Result};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::path::Path;
use std::time::{Duration, Instant};
use std::{fmt, fs};
use weiyi_remote::{Failure, Process};
use weiyi_support::manifest::{EngineInfo, Kind};
use weiyi_support::suggestion;

const MEMORY_MB: u64 = 4096;

/// Something that a sound plugin does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Check {
    /// The library loads, and has this host's ABI.
    AbiVersion,
    /// The engine has a usable name, and describes itself and its options.
    Manifest,
    /// It starts, also with its declared defaults spelt out.
    Start,
    /// It refuses an option that it does not have.
    UnknownOptions,
    /// On ordinary sentences it makes possible nodes, with declared scores, and keeps protected text.
    ValidNodes,
    /// It copes with a bare chart, one section, and nodes that have no translation.
    EmptyInput,
    /// It copes with controls, emoji, other scripts, stray brackets and absurd numbers.
    OddInput,
    /// It copes with thousands of sections, and with one very long section.
    HugeInput,
    /// Its output depends neither on earlier sentences nor on chance.
    Repeatable,
    /// Two threads at once get what one gets.
    TwoThreads,
}

impl Check {
    /// Those that run an engine, in order.
    const TRIALS: [Check; 8] = [
        Check::Start,
        Check::UnknownOptions,
        Check::ValidNodes,
        Check::EmptyInput,
        Check::OddInput,
        Check::HugeInput,
        Check::Repeatable,
        Check::TwoThreads,
    ];

    /// The check without which it would only fail in the same way.
    fn prerequisite(self) -> Check {
        match self {
            Check::Repeatable => Check::ValidNodes,
            Check::TwoThreads => Check::Repeatable,
            _ => Check::Start,
        }
    }
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// How a check came out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "verdict", content = "reason", rename_all = "lowercase")]
pub enum Verdict {
    /// As it should.
    Passed,
    /// With this fault.
    Failed(String),
    /// It could not be made, for this reason.
    Skipped(String),
}

/// One check's outcome.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The engine; `None` for the library as a whole.
    pub engine: Option<String>,
    /// What was checked.
    pub check: Check,
    /// What was found.
    #[serde(flatten)]
    pub verdict: Verdict,
}

/// How to check plugins.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Validator {
    /// Check this engine alone.
    pub engine: Option<String>,
    /// `OPTION=VALUE`, for each engine that has the option.
    pub options: Vec<String>,
    /// Ordinary sentences to try beside the built-in ones.
    pub sentences: Vec<String>,
    /// For each check, the engine's start included.
    pub time_limit: Duration,
}

impl Default for Validator {
    fn default() -> Self {
        let (engine, options, sentences) = Default::default();
        Validator { engine, options, sentences, time_limit: Duration::from_secs(30) }
    }
}

impl Validator {
    /// Checks a library, and gives `report` each finding as it is made. An error means that the
    /// checks could not be run.
    pub fn run(
        &self,
        path: &Path,
        environment: &Environment,
        mut report: impl FnMut(Finding),
    ) -> Result<()> {
        let mut of_library = |check, verdict| report(Finding { engine: None, check, verdict });
        let library = match Library::read(path, environment) {
            Ok(library) => library,
            Err(Error::Library { message, .. }) if path.is_file() => {
                of_library(Check::AbiVersion, Verdict::Failed(message));
                return Ok(());
            }
            Err(error) => return Err(error),
        };
        let mut engines = self.engines_with_options(&library, environment)?;
        of_library(Check::AbiVersion, Verdict::Passed);

        // A transferrer is also tried on the nodes of its library's sound recognizers.
        engines.sort_by_key(|(info, _)| info.kind);
        let mut recognizers = Vec::new();
        let progress = tempfile::NamedTempFile::new()
            .map_err(|error| {
                Error::Request(format!("cannot make a temporary file: {error}; set TMPDIR"))
            })?
            .into_temp_path();
        for (info, options) in engines {
            let mut verdicts = vec![(Check::Manifest, manifest::check(info))];
            let mut finding = |(check, verdict): (Check, Verdict)| {
                report(Finding { engine: Some(info.name.clone()), check, verdict })
            };
            finding(verdicts[0].clone());
            let mut has_hung = false;
            for check in Check::TRIALS {
                let unmet = verdicts.iter().find(|(other, verdict)| {
                    [Check::Start, check.prerequisite()].contains(other)
                        && *verdict != Verdict::Passed
                });
                let verdict = match unmet {
                    Some((other, _)) => Verdict::Skipped(format!("it needs `{other}` to pass")),
                    None if has_hung => Verdict::Skipped("an earlier check ran out of time".into()),
                    None => {
                        let trial = Trial {
                            check,
                            engine: info.clone(),
                            options: options.clone(),
                            recognizers: recognizers.clone(),
                            sentences: self.sentences.clone(),
                            home: environment.home.to_string_lossy().into(),
                            progress: progress.to_path_buf(),
                        };
                        let verdict;
                        (verdict, has_hung) = self.attempt(&trial, &library, environment)?;
                        verdict
                    }
                };
                finding((check, verdict.clone()));
                verdicts.push((check, verdict));
            }
            if info.kind == Kind::Recognizer && verdicts.iter().all(|(_, v)| *v == Verdict::Passed)
            {
                recognizers.push((info.name.clone(), options));
            }
        }
        Ok(())
    }

    /// The engines to check, each with its options as TOML.
    fn engines_with_options<'a>(
        &self,
        library: &'a Library,
        environment: &Environment,
    ) -> Result<Vec<(&'a EngineInfo, String)>> {
        let is_chosen =
            |info: &&EngineInfo| self.engine.as_ref().is_none_or(|name| *name == info.name);
        let engines: Vec<_> = library.engines().iter().filter(is_chosen).collect();
        if let (Some(name), []) = (&self.engine, &engines[..]) {
            let cure = suggestion(name, library.engines().iter().map(|info| info.name.as_str()));
            let message = format!("it has no engine `{name}`; {cure}");
            return Err(Error::Library { path: library.path().into(), message });
        }
        let settings: Vec<_> =
            self.options.iter().map(|text| OptionSetting::parse(text)).collect::<Result<_>>()?;
        let has =
            |info: &EngineInfo, key: &str| info.options.iter().any(|option| option.name == key);
        let with_options = |&info: &&'a EngineInfo| {
            // One that no engine has goes to each, and is refused.
            let own = settings
                .iter()
                .filter(|(key, _)| has(info, key) || !engines.iter().any(|e| has(e, key)));
            let own: BTreeMap<_, _> =
                own.map(|(key, setting)| (key.to_string(), setting.clone())).collect();
            Ok((info, Options::check(&own, info, environment)?.resolved().to_string()))
        };
        engines.iter().map(with_options).collect()
    }

    /// Also says whether it ran out of time.
    fn attempt(
        &self,
        trial: &Trial,
        library: &Library,
        environment: &Environment,
    ) -> Result<(Verdict, bool)> {
        let no_helper = || Error::Request("checking a plugin needs `Environment::helper`".into());
        let helper = environment.helper.as_ref().ok_or_else(no_helper)?;
        let mut command = helper.command(Job::Validate, &library.copy.path);
        let mut child = Process::spawn(&mut command, &trial.engine.name, MEMORY_MB)
            .map_err(|error| Error::Request(format!("cannot start a child process: {error}")))?;
        let _ = fs::write(&trial.progress, "");
        let (how, has_hung) = match child.exchange(trial, Instant::now() + self.time_limit) {
            Ok(verdict) => return Ok((verdict, false)),
            Err(Failure::Broke(how)) => (how, false),
            Err(Failure::TimedOut) => {
                (format!("did not finish within {} seconds", self.time_limit.as_secs_f64()), true)
            }
        };
        let place = fs::read_to_string(&trial.progress).unwrap_or_default();
        Ok((Verdict::Failed(format!("{place}it {how}")), has_hung))
    }
}
