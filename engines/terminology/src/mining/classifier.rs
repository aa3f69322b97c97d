//! The maximum-entropy model of a term's left boundary, and its file.

use super::clues::Case;
use rustc_hash::FxHashMap;
use std::path::Path;
use weiyi_corpus::Document;
use weiyi_engine::Result;
use weiyi_engine::anyhow::{Context, ensure};

/// The first line of a file. Each other line is a feature, a tab and its weight.
const HEADER: &str = "weiyi term boundaries 1";
const BUILT_IN: &str = include_str!("../../data/boundaries.model");
/// No trained weight comes near this, and sums of such stay finite.
const MAX_WEIGHT: f32 = 1e3;

pub struct Classifier(pub FxHashMap<String, f32>);

impl Classifier {
    /// Reads a file, or the built-in weights.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path else { return Self::parse("the built-in model", BUILT_IN.lines()) };
        let Document { name, lines, .. } = Document::read(path)?;
        Self::parse(&name, lines.iter().map(String::as_str))
    }

    fn parse<'a>(name: &str, mut lines: impl Iterator<Item = &'a str>) -> Result<Self> {
        const CURE: &str = "make one with `weiyi terms train`";
        ensure!(
            lines.next() == Some(HEADER),
            "{name}:1: this is no model of term boundaries; {CURE}"
        );
        let weight = |(line, number): (&str, usize)| {
            let parsed = line.split_once('\t').and_then(|(clue, weight)| {
                Some((clue.into(), weight.parse().ok().filter(|it: &f32| it.abs() < MAX_WEIGHT)?))
            });
            parsed
                .with_context(|| format!("{name}:{number}: this is no feature and weight; {CURE}"))
        };
        lines.zip(2..).map(weight).collect::<Result<_>>().map(Classifier)
    }

    pub fn to_text(&self) -> String {
        let mut rows: Vec<_> =
            self.0.iter().map(|(clue, weight)| format!("{clue}\t{weight:.2}\n")).collect();
        rows.sort();
        format!("{HEADER}\n{}", rows.concat())
    }

    /// The logarithm of a boundary's probability, but for a constant.
    pub fn score(&self, case: &Case, start: usize) -> f32 {
        let mut score = 0.0;
        case.clues(start, &mut |clue, value| score += self.0.get(clue).unwrap_or(&0.0) * value);
        score
    }
}
