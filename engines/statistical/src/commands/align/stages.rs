//! Tables 1 and 2 of Liu and others: each stage's share, and the effect of the threshold.

use super::report::{COLUMNS, cells, json_of};
use serde_json::{Value, json};
use weiyi_alignment::liu::{Decision, Stage};
use weiyi_alignment::{Accuracy, Gold};

/// The paper's, and two lower ones.
const THRESHOLDS: [f32; 6] = [0.0, 1.0, 2.0, 2.5, 3.0, 4.0];

type Kind = (&'static str, fn(&Decision, Option<Stage>) -> bool);

/// The first four are the outcomes. The others are among the first three.
const KINDS: [Kind; 7] = [
    ("dictionary", |_, stage| stage == Some(Stage::Dictionary)),
    ("thesaurus", |_, stage| stage == Some(Stage::Thesaurus)),
    ("statistics", |_, stage| stage == Some(Stage::Statistics)),
    ("unaligned", |_, stage| stage.is_none()),
    ("phrases", |decision, stage| stage.is_some() && decision.is_phrase()),
    ("split translations", |decision, _| decision.is_split()),
    ("repairs", |decision, _| decision.is_repair()),
];
const STATISTICS: usize = 2;
const UNALIGNED: usize = 3;

/// English words and phrases. One is right if the gold has any of its links.
#[derive(Clone, Copy, Default)]
struct Tally {
    units: usize,
    right: usize,
}

/// The outcome under one threshold.
struct Trial {
    threshold: f32,
    tallies: [Tally; KINDS.len()],
    accuracy: Accuracy,
}

impl Trial {
    fn new(threshold: f32) -> Self {
        Trial { threshold, tallies: Default::default(), accuracy: Accuracy::default() }
    }

    fn add(&mut self, decisions: &[Decision], gold: Option<&Gold>) {
        for decision in decisions {
            let is_right = gold
                .is_some_and(|gold| decision.links(self.threshold).any(|link| gold.allows(link)));
            for (tally, (_, has)) in self.tallies.iter_mut().zip(KINDS) {
                if has(decision, decision.stage(self.threshold)) {
                    tally.units += 1;
                    tally.right += usize::from(is_right);
                }
            }
        }
        if let Some(gold) = gold {
            let mut links: Vec<_> =
                decisions.iter().flat_map(|found| found.links(self.threshold)).collect();
            links.sort_unstable();
            links.dedup();
            self.accuracy.add(&links, gold);
        }
    }
}

pub struct Stages {
    chosen: Trial,
    sweep: [Trial; THRESHOLDS.len()],
    units: usize,
    has_gold: bool,
}

impl Stages {
    pub fn new(threshold: f32, has_gold: bool) -> Self {
        Stages {
            chosen: Trial::new(threshold),
            sweep: THRESHOLDS.map(Trial::new),
            units: 0,
            has_gold,
        }
    }

    pub fn add(&mut self, decisions: &[Decision], gold: Option<&Gold>) {
        self.units += decisions.len();
        self.sweep
            .iter_mut()
            .chain([&mut self.chosen])
            .for_each(|trial| trial.add(decisions, gold));
    }

    pub fn json(&self) -> Value {
        let of_trial = |trial: &Trial| {
            let mut figures = if self.has_gold { json_of(&trial.accuracy) } else { json!({}) };
            figures["threshold"] = trial.threshold.into();
            for ((name, _), Tally { units, right }) in KINDS.iter().zip(trial.tallies) {
                figures[name] = json!({ "units": units, "right": self.has_gold.then_some(right) });
            }
            figures
        };
        let sweep: Vec<_> = self.sweep.iter().map(of_trial).collect();
        json!({ "units": self.units, "chosen": of_trial(&self.chosen), "sweep": sweep })
    }

    pub fn tables(&self) -> [Vec<Vec<String>>; 2] {
        let judged = |tally: Tally| [tally.right, tally.units - tally.right].map(|n| n.to_string());
        let header = |names: &[&str]| names.iter().map(|&name| name.into()).collect::<Vec<_>>();
        let mut shares = vec![header(&["Stage", "Words and phrases", "Share", "Right", "Wrong"])];
        for (kind, tally) in self.chosen.tallies.into_iter().enumerate() {
            let name =
                format!("{}{}", if kind > UNALIGNED { "of all: " } else { "" }, KINDS[kind].0);
            let share = format!("{:.1}%", 100.0 * tally.units as f64 / self.units.max(1) as f64);
            let verdicts = if kind == UNALIGNED { Default::default() } else { judged(tally) };
            shares
                .push([name, tally.units.to_string(), share].into_iter().chain(verdicts).collect());
        }
        let mut sweep = vec![header(
            &[&["Threshold", "Unaligned", "By statistics", "Right", "Wrong"], &COLUMNS[..]]
                .concat(),
        )];
        for Trial { threshold, tallies, accuracy } in &self.sweep {
            let counts = [UNALIGNED, STATISTICS].map(|kind| tallies[kind].units.to_string());
            let row = [format!("{threshold:.1}")].into_iter().chain(counts);
            sweep.push(row.chain(judged(tallies[STATISTICS])).chain(cells(accuracy)).collect());
        }
        if !self.has_gold {
            shares.iter_mut().chain(&mut sweep).for_each(|row| row.truncate(3));
        }
        [shares, sweep]
    }
}
