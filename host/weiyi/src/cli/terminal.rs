//! Standard error: the log, and a progress bar that keeps out of its way.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle, WeakProgressBar};
use log::{Level, LevelFilter, Log, Metadata, Record};
use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use weiyi::support::extension::Progress;
use weiyi_console::printable;

static BAR: Mutex<Option<WeakProgressBar>> = Mutex::new(None);

struct Logger {
    names_plugins: bool,
}

/// A plugin's own command needs no `names_plugins`.
pub fn start_logging(verbose: u8, quiet: bool, names_plugins: bool) {
    let level = LevelFilter::iter().nth(if quiet { 1 } else { 2 + usize::from(verbose) });
    log::set_max_level(level.unwrap_or(LevelFilter::Trace));
    let _ = log::set_logger(Box::leak(Box::new(Logger { names_plugins })));
}

/// Draws what a plugin or an install reports.
pub fn show_progress(progress: &Progress) {
    const STEPS: u64 = 1000;
    static SHOWN: Mutex<Option<ProgressBar>> = Mutex::new(None);
    let mut shown = lock(&SHOWN);
    if progress.done >= 1.0 {
        return shown.take().iter().for_each(ProgressBar::finish_and_clear);
    }
    let shown = shown.get_or_insert_with(|| {
        let new = bar(STEPS, "{wide_bar} {percent:>3}% {elapsed:>3} {msg:30}");
        new.enable_steady_tick(Duration::from_millis(500));
        new
    });
    shown.set_message(printable(&progress.stage));
    shown.set_position((progress.done * STEPS as f64) as u64);
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A bar over `bytes` of input.
pub fn byte_bar(bytes: u64) -> ProgressBar {
    bar(bytes, "{wide_bar} {bytes}/{total_bytes}, {eta} left")
}

/// A bar over the segments that are to be translated.
pub fn segment_bar(segments: usize) -> ProgressBar {
    bar(segments as u64, "{wide_bar} {pos}/{len} segments, {eta} left")
}

/// It shows only on a terminal, and not with `--quiet`.
fn bar(length: u64, template: &str) -> ProgressBar {
    if log::max_level() < Level::Warn {
        return ProgressBar::hidden();
    }
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(length).with_style(style);
    *lock(&BAR) = Some(bar.downgrade());
    bar.with_finish(ProgressFinish::AndClear)
}

/// Says what has happened, except with `--quiet`.
pub fn status(text: &str) {
    if log::max_level() >= Level::Warn {
        write_line(&format!("{text}\n"));
    }
}

pub fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn write_line(line: &str) {
    let line = printable(line);
    // With standard error closed there is nobody left to tell.
    let write = || drop(io::stderr().write_all(line.as_bytes()));
    let bar = lock(&BAR).as_ref().and_then(WeakProgressBar::upgrade);
    match bar {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}

impl Log for Logger {
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        metadata.level() <= log::max_level()
    }

    fn log(&self, record: &Record<'_>) {
        let level = if record.level() == Level::Warn {
            "warning".into()
        } else {
            record.level().as_str().to_lowercase()
        };
        // The host's own messages name their place already; a plugin's get its crate's name.
        let from = record.target().split("::").next().unwrap_or_default();
        let is_host = [
            "weiyi",
            "weiyi_corpus",
            "weiyi_eval",
            "weiyi_packs",
            "weiyi_runtime",
            "weiyi_store",
            "weiyi_support",
            "weiyi_tuning",
        ]
        .contains(&from);
        let line = match self.names_plugins && !is_host {
            true => format!("{level}: {from}: {}\n", record.args()),
            false => format!("{level}: {}\n", record.args()),
        };
        write_line(&line);
    }

    fn flush(&self) {}
}
