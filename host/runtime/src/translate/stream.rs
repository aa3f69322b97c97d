//! Translates a stream of lines on several threads, in order and in bounded memory.

use super::{Translator, Worker};
use crate::{Error, LiveTranslator};
use crossbeam_channel::{Receiver, Sender, bounded};
use std::io::Read;
use std::num::NonZeroUsize;
use std::thread;
use std::time::Duration;
use weiyi_support::text::{Lines, TextError};

/// A batch ends at this size, or as soon as the input is idle.
const BATCH_BYTES: usize = 8 << 10;
const BATCHES_IN_FLIGHT_PER_THREAD: usize = 4;
/// The stack that a translating thread needs for the deepest trees allowed, since transfer recurses
/// through the engines.
pub const STACK_BYTES: usize = 32 << 20;
/// How soon an idle thread lets go of a translator that has been swapped out.
const IDLE_CHECK: Duration = Duration::from_secs(1);

/// Consecutive lines of the input.
#[non_exhaustive]
pub struct LineBatch {
    /// The number of the first, from 1.
    pub first_line: u64,
    /// The lines, without their endings.
    pub lines: Vec<String>,
}

type Job<T> = (LineBatch, Translator, Sender<T>);
type Ticket<T> = Result<Receiver<T>, TextError>;

impl LiveTranslator {
    /// Has `threads` workers run `work` on batches of `lines`, and passes the results to `deliver`
    /// in input order, on the calling thread. No line waits for a later one to arrive.
    ///
    /// Each batch goes to the translator in use when it is read, so no line gets an older one than
    /// the line before it.
    ///
    /// The first error from the input or from `deliver` ends the run. A thread that is then still
    /// waiting for input ends when it gets some.
    pub fn stream<R, T, E>(
        &self,
        lines: Lines<R>,
        threads: NonZeroUsize,
        work: impl Fn(&mut Worker, LineBatch) -> T + Sync,
        mut deliver: impl FnMut(T) -> Result<(), E>,
    ) -> Result<(), E>
    where
        R: Read + Send + 'static,
        T: Send + 'static,
        E: From<Error>,
    {
        let in_flight = threads.get().saturating_mul(BATCHES_IN_FLIGHT_PER_THREAD);
        let (job_sender, jobs) = bounded::<Job<T>>(in_flight);
        let (ticket_sender, tickets) = bounded::<Ticket<T>>(in_flight);
        let (stop_sender, stop) = bounded::<()>(0);
        let no_thread =
            |error| Error::Request(format!("cannot start a thread: {error}; use fewer threads"));

        // Not scoped, because a read cannot be interrupted.
        let live = self.clone();
        let reader = thread::Builder::new()
            .spawn(move || read(lines, &live, &job_sender, &ticket_sender))
            .map_err(no_thread)?;
        let serve = || {
            let mut kept: Option<Worker> = None;
            loop {
                crossbeam_channel::select_biased! {
                    recv(stop) -> _ => return,
                    recv(jobs) -> job => {
                        let Ok((batch, translator, reply)) = job else { return };
                        kept.take_if(|worker| !worker.serves(&translator));
                        let _ = reply.send(work(kept.get_or_insert_with(|| translator.worker()), batch));
                    }
                    default(IDLE_CHECK) => drop(kept.take_if(|worker| !worker.serves(&self.current()))),
                }
            }
        };
        thread::scope(|scope| {
            let _stops_the_workers_when_dropped = stop_sender;
            for _ in 0..threads.get() {
                let builder = thread::Builder::new().stack_size(STACK_BYTES);
                builder.spawn_scoped(scope, serve).map_err(no_thread)?;
            }
            for ticket in tickets {
                // No result means that `work` panicked, which the scope passes on.
                let Ok(result) = ticket.map_err(Error::from)?.recv() else { return Ok(()) };
                deliver(result)?;
            }
            // A panic in the reader must not pass for the end of the input.
            reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            Ok(())
        })
    }
}

fn read<R: Read, T>(
    mut lines: Lines<R>,
    live: &LiveTranslator,
    jobs: &Sender<Job<T>>,
    tickets: &Sender<Ticket<T>>,
) -> Option<()> {
    let mut batch = LineBatch { first_line: lines.next_number(), lines: Vec::new() };
    let mut bytes = 0;
    while let Some(line) = lines.next() {
        match line {
            Ok(line) => {
                bytes += line.len() + 1;
                batch.lines.push(line);
            }
            Err(error) => return tickets.send(Err(error)).ok(),
        }
        if bytes >= BATCH_BYTES || !lines.is_ready() {
            let next = LineBatch {
                first_line: batch.first_line + batch.lines.len() as u64,
                lines: Vec::new(),
            };
            let (reply, result) = bounded(1);
            tickets.send(Ok(result)).ok()?;
            jobs.send((std::mem::replace(&mut batch, next), live.current(), reply)).ok()?;
            bytes = 0;
        }
    }
    Some(())
}
