//! The figures of `--gold` and `--stages`.

use super::stages::Stages;
use serde_json::{Value, json};
use std::collections::VecDeque;
use std::path::Path;
use weiyi_alignment::liu::Decision;
use weiyi_alignment::{Accuracy, Gold, Link};
use weiyi_console::{output, table};
use weiyi_engine::Result;
use weiyi_engine::anyhow::{anyhow, ensure};
use weiyi_engine::support::text::read_to_string;

/// What became of one pair.
#[derive(Default)]
pub struct Aligned {
    pub links: Vec<Link>,
    /// Each link's score, with `--candidates`.
    pub beliefs: Vec<f32>,
    /// How many words its sides have, if they were read.
    pub lengths: Option<[usize; 2]>,
    /// Those of Liu's method.
    pub decisions: Vec<Decision>,
}

pub struct Report {
    gold_name: String,
    /// Empty without `--gold`.
    golds: Vec<Gold>,
    /// As many of the latest pairs as there are gold ones.
    latest: VecDeque<Aligned>,
    stages: Option<Stages>,
}

impl Report {
    /// With a `threshold`, it has the stages of Liu's method.
    pub fn new(gold: Option<&Path>, threshold: Option<f32>) -> Result<Self> {
        let gold_name = gold.map(|path| path.display().to_string()).unwrap_or_default();
        let text = gold.map(read_to_string).transpose()?.unwrap_or_default();
        let parse = |(line, number): (&str, usize)| {
            line.parse().map_err(|error| anyhow!("{gold_name}:{number}: {error}"))
        };
        let golds = text.lines().zip(1..).map(parse).collect::<Result<Vec<_>>>()?;
        ensure!(
            gold.is_none() || !text.trim().is_empty(),
            "{gold_name}: it has no links; give a line of them for each of the last pairs"
        );
        let stages = threshold.map(|threshold| Stages::new(threshold, gold.is_some()));
        Ok(Report { gold_name, golds, latest: VecDeque::new(), stages })
    }

    pub fn add(&mut self, aligned: Aligned) {
        if self.golds.is_empty() {
            self.stages.iter_mut().for_each(|stages| stages.add(&aligned.decisions, None));
            return;
        }
        if self.latest.len() == self.golds.len() {
            self.latest.pop_front();
        }
        self.latest.push_back(aligned);
    }

    pub fn print(mut self, as_json: bool) -> Result<()> {
        let accuracy = self.judge()?;
        let (mut figures, mut tables) = (json!({}), Vec::new());
        if !self.golds.is_empty() {
            figures = json_of(&accuracy);
            figures["pairs"] = self.golds.len().into();
            let row = [self.golds.len().to_string()].into_iter().chain(cells(&accuracy));
            tables.push(vec![
                ["Pairs"].iter().chain(&COLUMNS).map(|&name| name.into()).collect(),
                row.collect(),
            ]);
        }
        if let Some(stages) = &self.stages {
            figures["stages"] = stages.json();
            tables.extend(stages.tables());
        }
        let mut out = output::stdout();
        if as_json {
            return Ok(writeln!(out, "{figures}")?);
        }
        for (at, rows) in tables.iter().enumerate() {
            write!(out, "{}", if at == 0 { "" } else { "\n" })?;
            table::write(&mut out, "", rows)?;
        }
        Ok(())
    }

    fn judge(&mut self) -> Result<Accuracy> {
        let (name, wanted, found) = (&self.gold_name, self.golds.len(), self.latest.len());
        ensure!(
            found == wanted,
            "{name}: it has {wanted} lines, and the input only {found}; append its pairs to the input"
        );
        let mut accuracy = Accuracy::default();
        for ((aligned, gold), number) in self.latest.iter().zip(&self.golds).zip(1..) {
            ensure!(
                aligned.lengths.is_none_or(|lengths| gold.fits(lengths)),
                "{name}:{number}: a link lies outside its pair; the input must end with these {wanted} pairs, and the Chinese position comes first"
            );
            accuracy.add(&aligned.links, gold);
            self.stages.iter_mut().for_each(|stages| stages.add(&aligned.decisions, Some(gold)));
        }
        Ok(accuracy)
    }
}

/// The names of [`cells`].
pub const COLUMNS: [&str; 3] = ["Precision", "Recall", "AER"];

fn percentages(accuracy: &Accuracy) -> [f64; 3] {
    [accuracy.precision(), accuracy.recall(), accuracy.error_rate()].map(|share| 100.0 * share)
}

pub fn cells(accuracy: &Accuracy) -> [String; 3] {
    percentages(accuracy).map(|figure| format!("{figure:.1}"))
}

pub fn json_of(accuracy: &Accuracy) -> Value {
    let [precision, recall, aer] = percentages(accuracy);
    json!({ "precision": precision, "recall": recall, "aer": aer })
}
