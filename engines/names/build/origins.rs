//! Which characters spell foreign names, and which make Chinese ones.

use std::collections::{HashMap, HashSet};
use weiyi_chinese::{fold, fold_char};

/// Added to each count, so that a rare character says little.
const SMOOTHING: f32 = 0.5;
/// Transliterations draw on few characters, so one that they lack speaks against them.
const NEVER_FOREIGN: f32 = -2.5;

#[derive(Default)]
pub struct Origins {
    seen: HashSet<String>,
    /// In Chinese names, and in foreign ones.
    counts: HashMap<char, [f32; 2]>,
    totals: [f32; 2],
}

impl Origins {
    pub fn count(&mut self, name: &str, is_foreign: bool) {
        if self.seen.insert(fold(name).into()) {
            for character in fold(name).chars() {
                self.counts.entry(character).or_default()[usize::from(is_foreign)] += 1.0;
                self.totals[usize::from(is_foreign)] += 1.0;
            }
        }
    }

    pub fn log_odds(&self, character: char) -> f32 {
        let counts = self.counts.get(&fold_char(character)).copied().unwrap_or_default();
        let [chinese, foreign] = [0, 1].map(|side| (counts[side] + SMOOTHING) / self.totals[side]);
        let odds = (foreign / chinese).ln();
        if counts[1] == 0.0 { odds.min(NEVER_FOREIGN) } else { odds }
    }
}
