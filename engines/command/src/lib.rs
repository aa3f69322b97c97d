//! Engines in any language: each runs a program, and speaks the JSON-lines protocol with it.

use std::path::Path;
use std::process::Command;
use weiyi_engine::anyhow::{Context, Error};
use weiyi_engine::support::manifest::{CommandLine, Kind};
use weiyi_engine::{Answer, Chart, Engine, Host, Request, Result, Target, toml};
use weiyi_engine::{
    Generation, Generator, Recognition, Recognizer, Selection, Selector, Transfer, Transferrer,
};
use weiyi_remote::{Launch, Limits, RemoteEngine};

weiyi_engine::export! {
    /// Has a program in any language add nodes.
    recognizer "command-recognizer" => Program<RECOGNIZER>,
    /// Has a program in any language prune nodes.
    selector "command-selector" => Program<SELECTOR>,
    /// Has a program in any language translate nodes.
    transferrer "command-transferrer" => Program<TRANSFERRER>,
    /// Has a program in any language rewrite the translation.
    generator "command-generator" => Program<GENERATOR>,
}

weiyi_engine::options! {
    pub struct ProgramOptions {
        /// The program and its arguments, such as `["python3", "engine.py"]`. Required.
        /// It runs in the pipeline's folder, with no shell.
        command: Option<CommandLine> = None,
        /// A table that the program gets when it starts.
        settings: toml::Table = toml::Table::new(),
        /// How long one task may take, without the time that it waits for other engines.
        seconds: f64 = Limits::default().seconds,
        /// How long starting may take.
        start_seconds: f64 = Limits::default().start_seconds,
        /// The private memory that each process may use, on Linux. 0 for no limit.
        memory_mb: u64 = Limits::default().memory_mb,
        /// How many copies may run. With 0, one for each thread that needs one.
        processes: usize = Limits::default().processes,
    }
}

/// A program must be told its kind when it starts, and a constant parameter cannot be an enum.
const KINDS: [Kind; 4] = [Kind::Recognizer, Kind::Selector, Kind::Transferrer, Kind::Generator];
const RECOGNIZER: usize = 0;
const SELECTOR: usize = 1;
const TRANSFERRER: usize = 2;
const GENERATOR: usize = 3;

struct Program<const KIND: usize>(RemoteEngine);

impl<const KIND: usize> Engine for Program<KIND> {
    type Options = ProgramOptions;

    fn new(options: ProgramOptions, host: &Host) -> Result<Self> {
        let line = options.command.filter(|line| !line.run.is_empty());
        let line =
            line.context("it has no `command`; add one, such as `[\"python3\", \"engine.py\"]`")?;
        let mut limits = Limits::default();
        (limits.seconds, limits.start_seconds) = (options.seconds, options.start_seconds);
        (limits.memory_mb, limits.processes) = (options.memory_mb, options.processes);
        let host = host.clone();
        let launch = Launch {
            name: line.run.join(" "),
            files: line.possible_files().collect(),
            command: Box::new(move || command(&line)),
            kind: KINDS[KIND],
            settings: serde_json::to_value(options.settings)?,
            limits,
            with_facts: false,
            host: Box::new(move |id, request| host.forward(id, request)),
        };
        RemoteEngine::start(launch).map(Program).map_err(Error::msg)
    }

    fn extension(&self, request: &Request) -> Answer {
        request.forward(|id, request| self.0.extension(id, request))
    }
}

fn command(line: &CommandLine) -> Command {
    let program = Path::new(&line.run[0]);
    // A bare name is sought on the PATH, never in a folder.
    let is_path = line.run[0].contains(std::path::is_separator);
    let mut command =
        Command::new(if is_path { line.folder.join(program) } else { program.into() });
    command.args(&line.run[1..]).current_dir(&line.folder);
    command
}

impl<const KIND: usize> Program<KIND> {
    fn run<'s>(&self, chart: &Chart<'s>) -> Result<Option<Target<'s>>> {
        chart.forward(|task, host| self.0.run(task, host)).map_err(Error::msg)
    }
}

impl Recognizer for Program<RECOGNIZER> {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        self.run(work).map(drop)
    }
}

impl Selector for Program<SELECTOR> {
    fn select(&self, work: &Selection) -> Result<()> {
        self.run(work).map(drop)
    }
}

impl Transferrer for Program<TRANSFERRER> {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        self.run(work).map(drop)
    }
}

impl Generator for Program<GENERATOR> {
    fn generate<'s>(&self, work: &Generation<'s>) -> Result<Target<'s>> {
        self.run(work)?.context("returned no tree")
    }
}
