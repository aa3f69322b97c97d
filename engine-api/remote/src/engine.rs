//! Stands in for an engine that runs in other processes.

use crate::changes::Changes;
use crate::pool::{Pool, Shared, lock};
use crate::protocol::{self, Answer, Call, EngineMessage, HostMessage, Start};
use crate::sent::Sent;
use crate::syllabus::Syllabus;
use crate::{Failure, Limits, Process};
use std::path::PathBuf;
use std::process::Command;
use std::sync::Mutex;
use std::time::Instant;
use weiyi_abi::{ChartHost, Node, Task, from_reply};
use weiyi_support::extension::{self, Extension, Learn, Resume, TaskFacts};
use weiyi_support::manifest::Kind;

type HostCall = Box<dyn Fn(&str, &[u8]) -> extension::Answer + Send + Sync>;

/// How to start an engine's processes.
pub struct Launch {
    /// Makes the command.
    pub command: Box<dyn Fn() -> Command + Send + Sync>,
    /// What the log calls them.
    pub name: String,
    /// The engine's kind.
    pub kind: Kind,
    /// What each gets in its `start` message.
    pub settings: serde_json::Value,
    /// The files that each reads when it starts. They need not exist.
    pub files: Vec<PathBuf>,
    /// What each may use.
    pub limits: Limits,
    /// Whether messages carry [`facts`](HostMessage::facts).
    pub with_facts: bool,
    /// Answers their calls to the host's extensions.
    pub host: HostCall,
}

/// An engine in other processes. All threads share it.
pub struct RemoteEngine {
    launch: Launch,
    pool: Pool,
    syllabus: Mutex<Syllabus>,
}

/// One of those processes.
pub(crate) struct Connection {
    pub process: Process,
    /// Why it is gone, if it is.
    pub failure: Option<String>,
    sent: Sent,
    turns: u64,
    /// Its place in the syllabus.
    taught: usize,
}

impl Connection {
    pub fn new(process: Process) -> Self {
        Connection { process, failure: None, sent: Sent::default(), turns: 0, taught: 0 }
    }

    /// `limit` is the key and the value of the limit that gave the deadline.
    fn exchange(
        &mut self,
        message: &mut HostMessage<'_>,
        deadline: Instant,
        (key, seconds): (&str, f64),
    ) -> Result<EngineMessage, String> {
        if let Some(cause) = &self.failure {
            return Err(cause.clone());
        }
        self.turns += 1;
        message.turn = self.turns;
        let in_step = |reply: EngineMessage| match reply.turn {
            Some(turn) if turn != message.turn => Err(Failure::Broke(format!(
                "answered turn {} as if it were turn {turn}",
                message.turn
            ))),
            _ => Ok(reply),
        };
        self.process.exchange(message, deadline).and_then(in_step).map_err(|failure| {
            let cause = match failure {
                Failure::TimedOut => {
                    format!("gave no answer within its limit (`{key} = {seconds}`)")
                }
                Failure::Broke(cause) => cause,
            };
            self.failure.insert(cause).clone()
        })
    }
}

impl RemoteEngine {
    /// Starts the first process. Others follow as threads need them.
    pub fn start(launch: Launch) -> Result<Self, String> {
        launch.limits.check()?;
        let pool = Pool::new(launch.limits, launch.kind, &launch.files);
        let engine = RemoteEngine { launch, pool, syllabus: Mutex::default() };
        engine.pool.lend(None, || engine.connect(), |_| Ok(()))?;
        Ok(engine)
    }

    /// Has a process do a task, and returns a generator's tree.
    pub fn run<'a>(
        &self,
        task: &'a Task<'a>,
        host: &'a dyn ChartHost,
    ) -> Result<Option<&'a Node<'a>>, String> {
        let facts = facts(host)?;
        let sentence = Some(facts.sentence);
        self.pool.lend(
            sentence,
            || self.reconnect(),
            |shared| {
                self.teach(shared)?;
                self.converse(shared, facts, task, host)
            },
        )
    }

    /// Passes an extension call to one of the processes.
    pub fn extension(&self, id: &str, request: &[u8]) -> extension::Answer {
        // One process cannot answer for the others.
        if id == Resume::ID {
            return None;
        }
        let call = |shared: &Shared| {
            self.teach(shared)?;
            let answer = self.call(shared, id, request)?;
            if id == Learn::ID && matches!(answer, Some(Ok(_))) {
                let mut syllabus = lock(&self.syllabus);
                lock(shared).taught = syllabus.add(request);
            }
            Ok(answer)
        };
        self.pool.lend(None, || self.reconnect(), call).unwrap_or_else(|cause| Some(Err(cause)))
    }

    fn call(&self, shared: &Shared, id: &str, request: &[u8]) -> Result<extension::Answer, String> {
        let message = HostMessage { call: Some(Call::new(id, request)?), ..Default::default() };
        let limits = &self.launch.limits;
        // Taking in a store's lessons is a part of starting.
        let (time, limit) = match id {
            Learn::ID => (limits.start_time(), ("start-seconds", limits.start_seconds)),
            _ => (limits.task_time(), self.task_limit()),
        };
        let last = self.ask(&mut lock(shared), message, Instant::now() + time, limit)?;
        Ok(Call::outcome(last.reply, last.error))
    }

    /// Gives a process the lessons that another took in its place.
    fn teach(&self, shared: &Shared) -> Result<(), String> {
        let next = || lock(&self.syllabus).next(&mut lock(shared).taught);
        while let Some(request) = next() {
            self.call(shared, Learn::ID, &request)?.transpose()?;
        }
        Ok(())
    }

    fn connect(&self) -> Result<Connection, String> {
        let Launch { name, kind, settings, limits, .. } = &self.launch;
        let mut command = (self.launch.command)();
        let process = Process::spawn(&mut command, name, limits.memory_mb).map_err(|error| {
            let program = command.get_program().display();
            format!("cannot run `{program}`: {error}; check that it is installed and executable")
        })?;
        let mut connection = Connection::new(process);

        let start = Start { protocol: protocol::VERSION, kind: *kind, settings: settings.clone() };
        let message = HostMessage { start: Some(start), ..HostMessage::default() };
        let (deadline, limit) = (Instant::now() + limits.start_time(), limits.start_seconds);
        let reply = self.ask(&mut connection, message, deadline, ("start-seconds", limit))?;
        match (reply.error, reply.protocol) {
            (Some(error), _) => Err(error),
            (None, Some(protocol::VERSION)) => Ok(connection),
            (None, Some(other)) => Err(format!(
                "speaks protocol {other}, and this Weiyi speaks {}; upgrade the older one",
                protocol::VERSION
            )),
            (None, None) => {
                Err(format!("must answer `start` with {{\"protocol\": {}}}", protocol::VERSION))
            }
        }
    }

    fn reconnect(&self) -> Result<Connection, String> {
        if let Some(file) = self.pool.changed_file() {
            let file = file.display();
            log::warn!(target: &self.launch.name, "starts again with {file}, which has changed");
        }
        self.connect().map_err(|cause| format!("could not start again: {cause}"))
    }

    /// An exchange outside any task, in which the engine may only call the host's extensions.
    fn ask(
        &self,
        connection: &mut Connection,
        mut message: HostMessage<'_>,
        deadline: Instant,
        limit: (&str, f64),
    ) -> Result<EngineMessage, String> {
        loop {
            let reply = connection.exchange(&mut message, deadline, limit)?;
            let Some(call) = &reply.call else { return Ok(reply) };
            let (reply, error) = call.answer(&self.launch.host);
            let answer = Some(Answer { reply, error, ..Answer::default() });
            message = HostMessage { answer, ..HostMessage::default() };
        }
    }

    fn converse<'a>(
        &self,
        shared: &Shared,
        mut facts: TaskFacts,
        task: &'a Task<'a>,
        host: &'a dyn ChartHost,
    ) -> Result<Option<&'a Node<'a>>, String> {
        let mut changes = Changes::new(self.launch.kind, task, host);
        let mut deadline = Instant::now() + self.launch.limits.task_time();
        let mut message = self.opening(&mut lock(shared).sent, &facts, task);
        // The engine is told, but must end its task like any other, or the two would lose step.
        let mut refusal = None;
        loop {
            message.facts = self.launch.with_facts.then(|| facts.clone());
            let reply = lock(shared).exchange(&mut message, deadline, self.task_limit())?;
            let mut answer = Answer::default();
            match changes.apply(&reply) {
                Ok(added) => answer.added = added,
                Err(cause) => answer.error = Some(refusal.get_or_insert(cause).clone()),
            }

            let mut trees: &[&Node<'_>] = &[];
            if let Some(asked) = &reply.translate {
                // This may run another task in the same process, so no lock is held.
                let started = Instant::now();
                trees = host.translations(asked.node, asked.limit.unwrap_or(1)).as_slice();
                deadline += started.elapsed();
                changes.show(trees);
                answer.translations = Some(trees.iter().map(|tree| tree.id).collect());
            } else if let Some(call) = &reply.call {
                let (reply, error) = call.answer(|id, request| {
                    from_reply(host.extension(id.into(), request.into()))
                        .or_else(|| (self.launch.host)(id, request))
                });
                (answer.reply, answer.error) = (reply, answer.error.or(error));
            } else if !reply.more {
                return refusal.or(reply.error.clone()).map_or_else(|| changes.tree(&reply), Err);
            }
            if self.launch.with_facts {
                facts = self::facts(host)?;
            }
            message = lock(shared).sent.update(&facts, &task.chart, None, trees);
            message.answer = Some(answer);
        }
    }

    fn opening<'a>(
        &self,
        sent: &mut Sent,
        facts: &TaskFacts,
        task: &'a Task<'a>,
    ) -> HostMessage<'a> {
        let subject_of = |kind| task.subject.filter(|_| self.launch.kind == kind);
        let (node, tree) = (subject_of(Kind::Transferrer), subject_of(Kind::Generator));
        let mut words = Vec::new();
        tree.inspect(|tree| tree.each_leaf(&mut |word| words.push(word.id)));
        let described = protocol::Task {
            node: node.map(|node| node.id),
            tree: tree.map(|tree| tree.id),
            words,
            wanted: task.wanted,
            weights: task
                .weights
                .iter()
                .map(|weight| (weight.name.as_str(), weight.value))
                .collect(),
        };
        HostMessage {
            task: Some(described),
            ..sent.update(facts, &task.chart, node, tree.as_slice())
        }
    }

    fn task_limit(&self) -> (&'static str, f64) {
        ("seconds", self.launch.limits.seconds)
    }
}

fn facts(host: &dyn ChartHost) -> Result<TaskFacts, String> {
    let reply =
        TaskFacts::call(&(), |id, bytes| from_reply(host.extension(id.into(), bytes.into())));
    reply?.ok_or_else(|| format!("needs a host that offers `{}`", TaskFacts::ID))
}
