//! Has `weiyi templates extract` learn from a sample of the corpus.

use super::aligned::lines;
use super::{CHINESE, ENGLISH, TEMPLATES, Trainer};
use std::io::Write;
use weiyi_engine::Result;

/// Parsing is slow beside the other stages, so it gets only about this much text.
const MAX_BYTES: u64 = 8 << 20;
const SAMPLE: &str = "sample.tsv";

/// Says what was extracted. The held-out pairs never take part.
pub fn extract(trainer: &Trainer) -> Result<String> {
    let (Trainer { plan, work, pairs, .. }, sides) = (trainer, [CHINESE, ENGLISH]);
    let [chinese, english] = sides.map(|name| work.path(name));
    let bytes = (chinese.metadata()?.len() + english.metadata()?.len()).max(MAX_BYTES);
    // Evenly through the corpus, whose parts may differ in kind.
    let is_drawn = |at: usize| at as u64 * MAX_BYTES % bytes < MAX_BYTES;
    work.write(SAMPLE, |file| {
        for (at, (chinese, english)) in lines(&chinese)?.zip(lines(&english)?).enumerate() {
            if is_drawn(at) && pairs.held_out.binary_search(&at).is_err() {
                writeln!(file, "{}\t{}", chinese?, english?)?;
            }
        }
        Ok(())
    })?;
    let flags = [
        "--no-language-model".into(),
        format!("--to={}", trainer.language.sides(["zh", "en"])[1]),
        format!("--memory={}K", plan.memory >> 11),
    ];
    trainer.run_command(&["templates", "extract"], SAMPLE, TEMPLATES, &flags)
}
