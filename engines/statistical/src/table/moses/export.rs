//! Writes a table as Moses's text.

use super::{SEPARATOR, escape};
use crate::table::Table;
use std::io::Write;
use weiyi_engine::Result;

/// Returns how many pairs it wrote. Those that leave a word unsaid have no form in Moses.
pub fn export(
    table: &Table,
    phrases: &mut dyn Write,
    reordering: &mut dyn Write,
    progress: &dyn Fn(f64),
) -> Result<u64> {
    let mut written = 0;
    for group in table.groups() {
        let (source, source_bytes) = (escape(group.source()), group.word_bytes());
        for entry in group.entries().filter(|entry| entry.words().len() > 0) {
            let target = escape(&table.text(entry));
            let link = |(at, (_, origin)): (usize, (u32, Option<usize>))| {
                Some(format!(
                    "{}-{at}",
                    source_bytes
                        .iter()
                        .position(|own| origin.is_some_and(|byte| own.contains(&byte)))?
                ))
            };
            let links = entry.words().enumerate().filter_map(link).collect::<Vec<_>>().join(" ");
            let [target_count, count] = entry.counts();
            let (pair, scores) = (
                format!("{source} {SEPARATOR} {target} {SEPARATOR}"),
                probabilities(entry.scores()),
            );
            writeln!(
                phrases,
                "{pair} {scores} {SEPARATOR} {links} {SEPARATOR} {target_count} {} {count}",
                group.count
            )?;
            let ways: [f32; 6] =
                std::array::from_fn(|at| entry.reordering().log_probability(at / 3, at % 3));
            writeln!(reordering, "{pair} {}", probabilities(ways))?;
            written += 1;
            if written % (1 << 16) == 0 {
                progress(written as f64 / table.entry_count() as f64);
            }
        }
    }
    Ok(written)
}

/// To three figures, which is what the table keeps.
fn probabilities<const N: usize>(logarithms: [f32; N]) -> String {
    let rounded = |logarithm: f32| {
        let text = format!("{:.2e}", logarithm.exp());
        text.parse::<f64>()
            .ok()
            .filter(|value| *value >= 1e-4)
            .map_or(text, |value| value.to_string())
    };
    logarithms.map(rounded).join(" ")
}
