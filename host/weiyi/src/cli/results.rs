//! How translations and engines' faults are printed.

use crate::json;
use clap::Args;
use std::collections::BTreeMap;
use std::fmt::Write;
use weiyi::{Fault, MAX_NBEST, Request, Translation};

/// How many of one engine's faults are printed. The rest are counted.
const REPORTED_FAULTS: u64 = 3;

#[derive(Args)]
pub struct Layout {
    /// Print up to N translations of each line, as `index ||| text ||| scores ||| total`
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_NBEST as i64))]
    nbest: Option<u16>,

    /// Print a JSON object for each line, with scores and the origin of each word
    #[arg(long)]
    json: bool,
}

impl Layout {
    pub fn request(&self) -> Request {
        let nbest = self.nbest.map_or(1, usize::from);
        Request::default().nbest(nbest).details(self.json || self.nbest.is_some())
    }

    /// Adds the translation of the line that has some number, from 1.
    pub fn write(&self, out: &mut String, number: u64, line: &str, translation: &Translation) {
        if self.json {
            let _ =
                writeln!(out, "{}", json::line(number, line, translation, self.nbest.is_some()));
        } else if self.nbest.is_some() {
            for candidate in &translation.candidates {
                let scores = candidate.scores.iter();
                let scores: Vec<_> =
                    scores.map(|(name, &v)| format!("{name}= {}", json::round(v))).collect();
                let (index, total) = (number - 1, json::round(candidate.score));
                let (text, scores) = (&candidate.text, scores.join(" "));
                let _ = writeln!(out, "{index} ||| {text} ||| {scores} ||| {total}");
            }
        } else {
            out.extend([translation.text(), "\n"]);
        }
    }
}

/// The faults on one file.
pub struct Faults<'a> {
    name: &'a str,
    counts: BTreeMap<String, u64>,
}

impl<'a> Faults<'a> {
    pub fn new(name: &'a str) -> Self {
        Faults { name, counts: BTreeMap::new() }
    }

    pub fn report(&mut self, line: u64, fault: &Fault) {
        let count = self.counts.entry(fault.engine.clone()).or_default();
        *count += 1;
        if *count <= REPORTED_FAULTS {
            log::warn!("{}:{line}: {fault}; the other engines covered for it", self.name);
        }
    }

    pub fn finish(self) {
        for (engine, count) in self.counts.iter().filter(|(_, count)| **count > REPORTED_FAULTS) {
            log::warn!("{}: the engine `{engine}` failed on {count} lines in all", self.name);
        }
    }
}
