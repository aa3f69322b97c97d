//! Precision, recall and the alignment error rate, as Och and Ney define them.

use crate::alignments::Link;
use std::str::FromStr;

/// The right links of one pair. Its text counts from 1: `i-j` is sure, and `ipj` possible.
#[derive(Debug, Default)]
pub struct Gold {
    sure: Vec<Link>,
    /// The sure ones too.
    possible: Vec<Link>,
}

impl FromStr for Gold {
    type Err = String;

    fn from_str(line: &str) -> Result<Self, String> {
        let mut gold = Gold::default();
        for text in line.split_whitespace() {
            let place = |digits: &str| digits.parse::<u16>().ok()?.checked_sub(1);
            let link = text.split_once(['-', 'p']).and_then(|(c, e)| place(c).zip(place(e)));
            let link = link.ok_or_else(|| {
                let start: String = text.chars().take(20).collect();
                format!("`{start}` is no link; write `2-3`, or `2p3` for a possible one, and count from 1")
            })?;
            gold.sure.extend(text.contains('-').then_some(link));
            gold.possible.push(link);
        }
        for links in [&mut gold.sure, &mut gold.possible] {
            links.sort_unstable();
            links.dedup();
        }
        Ok(gold)
    }
}

impl Gold {
    /// Its sure links, sorted.
    pub fn sure(&self) -> &[Link] {
        &self.sure
    }

    /// Whether a link is sure or possible.
    pub fn allows(&self, link: Link) -> bool {
        self.possible.binary_search(&link).is_ok()
    }

    /// Whether it names no word beyond the lengths of a pair's Chinese and English.
    pub fn fits(&self, [chinese, english]: [usize; 2]) -> bool {
        self.possible.iter().all(|&(c, e)| usize::from(c) < chinese && usize::from(e) < english)
    }
}

/// Counts over some pairs. Its figures are from 0 to 1.
#[derive(Default)]
pub struct Accuracy {
    found: usize,
    sure: usize,
    found_sure: usize,
    found_possible: usize,
}

impl Accuracy {
    /// Counts one pair's links.
    pub fn add(&mut self, links: &[Link], gold: &Gold) {
        self.found += links.len();
        self.sure += gold.sure.len();
        self.found_sure +=
            links.iter().filter(|link| gold.sure.binary_search(link).is_ok()).count();
        self.found_possible += links.iter().filter(|&&link| gold.allows(link)).count();
    }

    /// The share of the links that are sure or possible.
    pub fn precision(&self) -> f64 {
        share(self.found_possible, self.found)
    }

    /// The share of the sure links that were found.
    pub fn recall(&self) -> f64 {
        share(self.found_sure, self.sure)
    }

    /// The alignment error rate.
    pub fn error_rate(&self) -> f64 {
        1.0 - share(self.found_sure + self.found_possible, self.found + self.sure)
    }
}

/// Of nothing, nothing is wrong.
fn share(part: usize, whole: usize) -> f64 {
    if whole == 0 { 1.0 } else { part as f64 / whole as f64 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn possible_links_help_precision_alone() {
        let mut accuracy = Accuracy::default();
        accuracy.add(&[(0, 0), (1, 2), (3, 3), (4, 4)], &"1-1 2-2 2p3 3p3".parse().unwrap());
        assert_eq!([accuracy.precision(), accuracy.recall(), accuracy.error_rate()], [0.5; 3]);
        assert!(["0-1", "1-", "1:2", "70000-1"].iter().all(|line| line.parse::<Gold>().is_err()));
    }
}
