//! Standard error: the log, and a progress bar that keeps out of its way.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle, WeakProgressBar};
use log::{Level, LevelFilter, Log, Metadata, Record};
use std::io::{self, Write};
use std::sync::OnceLock;

static BAR: OnceLock<WeakProgressBar> = OnceLock::new();

struct Logger;

pub fn start_logging(verbose: u8, quiet: bool) {
    let level = LevelFilter::iter().nth(if quiet { 1 } else { 2 + usize::from(verbose) });
    log::set_max_level(level.unwrap_or(LevelFilter::Trace));
    let _ = log::set_logger(&Logger);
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
    let _ = BAR.set(bar.downgrade());
    bar.with_finish(ProgressFinish::AndClear)
}

/// A control character in users' text could command the terminal.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}

/// Says what has happened, except with `--quiet`.
pub fn status(text: &str) {
    if log::max_level() >= Level::Warn {
        write_line(&format!("{text}\n"));
    }
}

fn write_line(line: &str) {
    let line = printable(line);
    // With standard error closed there is nobody left to tell.
    let write = || drop(io::stderr().write_all(line.as_bytes()));
    match BAR.get().and_then(WeakProgressBar::upgrade) {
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
        let line = match record.target().split("::").next().unwrap_or_default() {
            "weiyi" | "weiyi_corpus" | "weiyi_eval" | "weiyi_runtime" | "weiyi_support" => {
                format!("{level}: {}\n", record.args())
            }
            plugin => format!("{level}: {plugin}: {}\n", record.args()),
        };
        write_line(&line);
    }

    fn flush(&self) {}
}
