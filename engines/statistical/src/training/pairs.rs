//! Reads the user's files into one clean text for each language, and a dev set.

use super::workspace::Workspace;
use super::{CHINESE, DEV, ENGLISH, Plan, report};
use rustc_hash::FxHashMap;
use std::collections::BinaryHeap;
use std::io::Write;
use std::path::PathBuf;
use weiyi_corpus::{Corpus, Pair, is_one_language};
use weiyi_engine::anyhow::{bail, ensure};
use weiyi_engine::{Result, log};
use weiyi_tokens::{Key, Language};
use xxhash_rust::xxh3::{Xxh3, xxh3_64_with_seed};

/// Without a dev set, one pair in this many is held out, up to a limit.
const HELD_OUT_SHARE: usize = 10;
const MAX_HELD_OUT: usize = 2000;
const MAX_DEV: usize = 100_000;

pub struct Pairs {
    pub count: usize,
    /// The places of those that are the dev set too, in order.
    pub held_out: Vec<usize>,
    pub has_dev: bool,
    /// Of them all, and the dev set.
    pub hash: u128,
}

pub fn read(plan: &Plan, work: &Workspace) -> Result<Pairs> {
    let mut dev = Vec::new();
    each_pair(&plan.dev, |pair| {
        dev.push(pair);
        ensure!(
            dev.len() <= MAX_DEV,
            "the dev set has over {MAX_DEV} pairs; a few thousand are enough"
        );
        Ok(())
    })?;
    ensure!(
        plan.dev.is_empty() || !dev.is_empty(),
        "the dev set has no usable pair; mend it, or leave out --dev"
    );
    let language = plan.target.language();
    let mut unseen: FxHashMap<_, _> =
        dev.iter().map(|pair| (source_hash(pair, language), pair.line)).collect();

    let (mut hash, mut count, mut seen, mut drawn) =
        (Xxh3::new(), 0, Vec::new(), BinaryHeap::new());
    work.write(CHINESE, |chinese| {
        work.write(ENGLISH, |english| {
            each_pair(&plan.corpora, |pair| {
                writeln!(chinese, "{}", pair.chinese)?;
                writeln!(english, "{}", pair.english)?;
                let row = row(&pair);
                hash.update(row.as_bytes());
                if plan.dev.is_empty() {
                    drawn.push((xxh3_64_with_seed(row.as_bytes(), plan.seed), count, row));
                    (drawn.len() > MAX_HELD_OUT).then(|| drawn.pop());
                } else {
                    seen.extend(unseen.remove(&source_hash(&pair, language)));
                }
                count += 1;
                Ok(())
            })
        })
    })?;
    ensure!(
        count > 0,
        "the corpus has no usable pair; give Chinese and English side by side, with a tab between"
    );
    warn_of_overlap(seen, dev.len());

    let mut drawn = drawn.into_sorted_vec();
    drawn.truncate(if plan.metric.is_some() { count / HELD_OUT_SHARE } else { 0 });
    drawn.sort_by_key(|own| own.1);
    let (held_out, rows): (Vec<_>, String) = drawn.into_iter().map(|own| (own.1, own.2)).unzip();
    let rows = dev.iter().map(row).fold(rows, |rows, row| rows + &row);
    match held_out.len() {
        0 if rows.is_empty() && plan.metric.is_some() => {
            log::warn!("there are too few pairs to hold some out for tuning; give --dev")
        }
        0 => {}
        held => log::warn!(
            "with no --dev, {held} pairs are held out for tuning, and learned afterwards"
        ),
    }
    hash.update(rows.as_bytes());
    work.write(DEV, |file| Ok(file.write_all(rows.as_bytes())?))?;
    Ok(Pairs { count, held_out, has_dev: !rows.is_empty(), hash: hash.digest128() })
}

fn row(pair: &Pair) -> String {
    format!("{}\t{}\n", pair.chinese, pair.english)
}

fn source_hash(pair: &Pair, target: Language) -> u64 {
    Key::hash(&Key::of(target.sides([&pair.chinese, &pair.english])[0]).text)
}

fn warn_of_overlap(mut lines: Vec<usize>, all: usize) {
    lines.sort_unstable();
    if !lines.is_empty() {
        let first: Vec<_> = lines.iter().take(5).map(usize::to_string).collect();
        log::warn!(
            "{} of the {all} dev sentences are in the corpus too (dev lines {}{}); tuning will trust long phrases too much, so remove them from one",
            lines.len(),
            first.join(", "),
            if lines.len() > first.len() { ", …" } else { "" }
        );
    }
}

/// A file with one language goes line for line with the next.
fn each_pair(paths: &[PathBuf], mut visit: impl FnMut(Pair) -> Result<()>) -> Result<()> {
    let (mut paths, mut earlier) = (paths.iter(), None);
    while let Some(path) = paths.next() {
        let mut corpus = match is_one_language(path)?.then(|| paths.next()) {
            None => Corpus::open(path)?,
            Some(Some(other)) if is_one_language(other)? => Corpus::open_parallel(path, other)?,
            Some(_) => bail!(
                "{}: it has no pairs; put a tab between the two sides of each line, or if it holds one language, name its translation right after it",
                path.display()
            ),
        };
        if let Some(earlier) = earlier {
            corpus = corpus.after(earlier);
        }
        corpus.by_ref().try_for_each(|pair| visit(pair?))?;
        report(corpus.tally());
        earlier = Some(corpus);
    }
    Ok(())
}
