//! The figures of `--gold`.

use super::pair::Aligned;
use crate::corpus::files::read_lines;
use serde_json::json;
use std::path::Path;
use weiyi_alignment::{Accuracy, Gold, Link};
use weiyi_console::{output, table};
use weiyi_engine::Result;
use weiyi_engine::anyhow::{anyhow, ensure};
use weiyi_trees::{NodeLink, WordLink};

#[derive(Default)]
pub struct Judge {
    name: String,
    golds: Vec<Gold>,
    /// The place of the first pair that is judged.
    first: usize,
    before: Accuracy,
    after: Accuracy,
    phrases: usize,
    sound_phrases: usize,
}

impl Judge {
    /// The file judges the last of so many pairs.
    pub fn read(path: &Path, pairs: usize) -> Result<Self> {
        let (name, lines) = read_lines(path, None)?;
        let mut golds: Vec<Gold> = Vec::new();
        for line in &lines {
            golds.push(line.parse().map_err(|why| anyhow!("{name}:{}: {why}", golds.len() + 1))?);
        }
        let has_links = golds.iter().any(|gold| !gold.sure().is_empty());
        ensure!(
            has_links,
            "{name}: it has no sure links; give a line of them for each of the last pairs"
        );
        let count = golds.len();
        ensure!(
            count <= pairs,
            "{name}: it has {count} lines, and the input only {pairs} pairs; append its pairs to the input"
        );
        Ok(Judge { name, golds, first: pairs - count, ..Judge::default() })
    }

    pub fn add(&mut self, at: usize, aligned: Option<&Aligned>) -> Result<()> {
        let Some(line) = at.checked_sub(self.first) else { return Ok(()) };
        let gold = &self.golds[line];
        ensure!(
            gold.fits(aligned.map_or([0; 2], |aligned| aligned.pair.lengths())),
            "{}:{}: a link lies outside its pair; the input must end with this file's pairs, and the Chinese position comes first",
            self.name,
            line + 1
        );
        let Some(aligned) = aligned else { return Ok(()) };
        self.before.add(&narrowed(&aligned.before), gold);
        self.after.add(&narrowed(&aligned.after), gold);
        for link in aligned.phrases().filter(|link| aligned.ends(link)[0].parent.is_some()) {
            self.phrases += 1;
            self.sound_phrases += usize::from(is_sound(aligned, link, gold));
        }
        Ok(())
    }

    pub fn print(&self, as_json: bool) -> Result<()> {
        let [before, after] = [&self.before, &self.after].map(percentages);
        let sound = 100.0 * self.sound_phrases as f64 / self.phrases.max(1) as f64;
        let mut out = output::stdout();
        if as_json {
            let named = |[precision, recall, f]: [f64; 3]| json!({ "precision": precision, "recall": recall, "f": f });
            let phrases = json!({ "count": self.phrases, "precision": sound });
            let figures = json!({ "pairs": self.golds.len(), "before": named(before), "after": named(after), "phrases": phrases });
            return Ok(writeln!(out, "{figures}")?);
        }
        let row = |name: &str, figures: [f64; 3]| {
            let [precision, recall, f] = figures.map(|figure| format!("{figure:.1}"));
            [name.into(), precision, recall, f]
        };
        let header = ["Word links", "Precision", "Recall", "F"].map(String::from);
        table::write(&mut out, "", &[header, row("Before", before), row("After", after)])?;
        Ok(writeln!(
            out,
            "\n{sound:.1}% of {} linked phrases agree with the gold links.",
            self.phrases
        )?)
    }
}

/// Gold links cannot name a later word, so a link to one stays wrong.
fn narrowed(links: &[WordLink]) -> Vec<Link> {
    let narrow = |place| u16::try_from(place).unwrap_or(u16::MAX);
    links.iter().map(|link| (narrow(link.source), narrow(link.target))).collect()
}

/// Whether a sure link joins the two phrases, and none leads from either to elsewhere.
fn is_sound(aligned: &Aligned, link: &NodeLink, gold: &Gold) -> bool {
    let is_within = |side: usize, token: u16| {
        let leaves = &aligned.pair.tokens[side][usize::from(token)].leaves;
        let phrase = &aligned.ends(link)[side].words;
        leaves.start < phrase.end && phrase.start < leaves.end
    };
    let mut ends = gold.sure().iter().map(|&(one, other)| (is_within(0, one), is_within(1, other)));
    ends.clone().all(|(one, other)| one == other) && ends.any(|(one, _)| one)
}

fn percentages(accuracy: &Accuracy) -> [f64; 3] {
    let (precision, recall) = (accuracy.precision(), accuracy.recall());
    let f = 2.0 * precision * recall / (precision + recall).max(f64::MIN_POSITIVE);
    [precision, recall, f].map(|share| 100.0 * share)
}
