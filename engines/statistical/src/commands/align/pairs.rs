//! Reads tokenised pairs, as many at a time as the memory allows.

use std::io::Read;
use std::path::Path;
use weiyi_alignment::Bitext;
use weiyi_console::input::Input;
use weiyi_engine::Result;
use weiyi_engine::anyhow::Context;
use weiyi_engine::support::text::{Encoding, Lines};

const SEPARATOR: &str = "|||";

/// Pairs that are aligned together.
pub struct Part {
    pub bitext: Bitext,
    /// How many words each pair has on each side.
    pub lengths: Vec<[usize; 2]>,
    /// What the progress bar calls it.
    pub stage: String,
}

pub struct Parts {
    name: String,
    lines: Lines<Box<dyn Read + Send>>,
    memory: usize,
}

impl Parts {
    pub fn open(path: &Path, encoding: Option<&'static Encoding>, memory: usize) -> Result<Self> {
        let Input { name, source, .. } = Input::open(path, "align")?;
        Ok(Parts { lines: Lines::new(source, name.clone(), encoding), name, memory })
    }

    pub fn next(&mut self) -> Result<Option<Part>> {
        let (mut bitext, mut lengths) = (Bitext::default(), Vec::new());
        let first = self.lines.next_number();
        while bitext.memory_to_align() < self.memory {
            let number = self.lines.next_number();
            let Some(line) = self.lines.next().transpose()? else { break };
            let [chinese, english] = sides(&line).with_context(|| {
                format!(
                    "{}:{number}: the line has no ` ||| `; write the Chinese words, then ` ||| ` or a tab, then the English words",
                    self.name
                )
            })?;
            lengths.push([chinese, english].map(|side| side.split_whitespace().count()));
            bitext.push(chinese.split_whitespace(), english.split_whitespace());
        }
        let stage = format!("Aligning lines {first} to {}", self.lines.next_number() - 1);
        Ok((!bitext.is_empty()).then_some(Part { bitext, lengths, stage }))
    }
}

/// A blank line is a pair with no words.
fn sides(line: &str) -> Option<[&str; 2]> {
    let around = |(at, _)| [&line[..at], &line[at + SEPARATOR.len()..]];
    let stands_alone = |[before, after]: &[&str; 2]| {
        let mut neighbours = before.chars().next_back().into_iter().chain(after.chars().next());
        neighbours.all(char::is_whitespace)
    };
    let by_tab = || line.split_once('\t').map(Into::into);
    let blank = || line.trim().is_empty().then_some([""; 2]);
    line.match_indices(SEPARATOR).map(around).find(stands_alone).or_else(by_tab).or_else(blank)
}
