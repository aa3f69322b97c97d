//! `translate --watch` under load: that no line is lost, and what memory each swap keeps.

use super::{Bench, header, megabytes};
use crate::checkout::output_of;
use anyhow::{Context, Result, ensure};
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

const SWAPS: usize = 100;
/// Before these, the allocator and the threads' arenas are still growing.
const WARM_UP_SWAPS: usize = 10;

pub fn run(bench: &Bench) -> Result<()> {
    header(&[
        "Each swap brings",
        "Lines translated",
        "Lost or changed",
        "Time to take over",
        "Keeps: private",
        "Keeps: mapped",
    ]);
    measure(bench, "An edited pipeline", None, &[])?;
    measure(bench, "A new build of `search`", Some("search"), &[])?;
    measure(bench, "A new build of `dictionary`", Some("dictionary"), &[])?;
    measure(
        bench,
        "A new build of `english`, isolated",
        Some("english"),
        &[
            "--set=english-structure.isolate=true",
            "--set=english-inflection.isolate=true",
            "--set=english-typography.isolate=true",
        ],
    )
}

/// Every change leaves the translations as they were, so that each line can be checked.
fn measure(bench: &Bench, name: &str, plugin: Option<&str>, arguments: &[&str]) -> Result<()> {
    let (news, home) = (bench.news()?, tempfile::tempdir_in(bench.home())?);
    let expected = output_of(bench.translate().arg(bench.write("input.txt", &news)?))?;
    let (file, original) = match plugin
        .map(|plugin| format!("{DLL_PREFIX}weiyi_{plugin}{DLL_SUFFIX}"))
    {
        Some(file) => {
            (format!("engines/{file}"), fs::read(bench.checkout.target.join("release").join(file))?)
        }
        None => (
            "pipelines/zh-en.toml".into(),
            b"extends = 'zh-en'\n[splitter]\noptions.max-length = 1".into(),
        ),
    };
    let file = home.path().join(file);
    fs::create_dir_all(file.with_file_name(""))?;

    let mut command = bench.weiyi("translate");
    command.args(["--watch", "--threads=2"]).args(arguments).env("WEIYI_HOME", home.path());
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let (mut input, output) = child.stdin.take().zip(child.stdout.take()).context("no pipes")?;
    let mut messages = BufReader::new(child.stderr.take().context("no pipes")?).lines();
    let mut output = BufReader::new(output).lines();
    // Once it answers, it is watching.
    writeln!(input)?;
    output.next();

    let memory =
        || anyhow::Ok([megabytes(child.id(), "RssAnon:")?, megabytes(child.id(), "RssFile:")?]);
    let mut swap = |number: usize| {
        fs::write(&file, [&original[..], format!("{number:04}").as_bytes()].concat())?;
        let message = messages.next().context("weiyi ended")??;
        ensure!(message.starts_with("swapped") && !message.contains("no step"), "{message}");
        Ok(())
    };
    let is_done = AtomicBool::new(false);
    let (figures, sent, right) = std::thread::scope(|scope| {
        let load = scope.spawn(|| {
            let mut input = input;
            let lines = news.lines().cycle().take_while(|_| !is_done.load(Ordering::Relaxed));
            lines.map_while(|line| writeln!(input, "{line}").ok()).count()
        });
        let check = scope.spawn(|| {
            output
                .map_while(Result::ok)
                .zip(expected.lines().cycle())
                .filter(|(a, b)| a == b)
                .count()
        });
        let mut swaps = || {
            (0..WARM_UP_SWAPS).try_for_each(&mut swap)?;
            let (before, started) = (memory()?, Instant::now());
            (WARM_UP_SWAPS..WARM_UP_SWAPS + SWAPS).try_for_each(&mut swap)?;
            anyhow::Ok((before, memory()?, started.elapsed().as_secs_f64()))
        };
        let figures = swaps();
        is_done.store(true, Ordering::Relaxed);
        (figures, load.join().unwrap_or(0), check.join().unwrap_or(0))
    });
    let (before, after, seconds) = figures?;
    ensure!(child.wait()?.success(), "the translation failed");

    let [private, mapped] = [0, 1].map(|kind| 1000.0 * (after[kind] - before[kind]) / SWAPS as f64);
    let (lost, each) = (sent.abs_diff(right), 1000.0 * seconds / SWAPS as f64);
    println!("| {name} | {sent} | {lost} | {each:.0} ms | {private:.0} kB | {mapped:.0} kB |");
    Ok(())
}
