//! The override `glossary=PATH`, which works with any pipeline.

use super::merge::new_step;
use super::{Pipeline, Slot, Step, Stop};
use crate::{Origin, Result};

const RECOGNIZER: &str = "glossary";
const TRANSFERRER: &str = "terms";
/// The engine whose words the glossary reads, and the one that reads its terms.
const RUNS_AFTER: &str = "lexer";
const RUNS_BEFORE: &str = "protected";

impl Pipeline {
    /// Puts a file ahead of the glossary step's others.
    pub(super) fn add_glossary(&mut self, path: &str) -> Result<()> {
        let origin = Origin::of_flag("--glossary");
        let at = self.glossary_step()?;
        self.steps[at].prepend_file(path, &origin);
        Ok(())
    }

    /// The place of the glossary step, which is added if there is none.
    pub(super) fn glossary_step(&mut self) -> Result<usize> {
        self.step_using(RECOGNIZER)
            .map_or_else(|| self.add_glossary_step(&Origin::of_flag("--glossary")), Ok)
    }

    /// Returns the new step's place.
    fn add_glossary_step(&mut self, origin: &Origin) -> Result<usize> {
        let terms = self.unused_name(TRANSFERRER);
        self.insert(self.steps.len(), new_step(&terms, Slot::Transfer, TRANSFERRER, origin))?;
        let mut step = new_step(&self.unused_name(RECOGNIZER), Slot::Analysis, RECOGNIZER, origin);
        step.transfer.push((terms, origin.clone()));

        let place_of = |engine| self.steps.iter().position(|step| step.uses(engine));
        let lexer = place_of(RUNS_AFTER);
        // They translate what a term leaves of one of the lexer's words.
        step.transfer.extend(lexer.iter().flat_map(|&at| self.steps[at].transfer.clone()));

        // The first step usually finds the words, and the last covers the sentence.
        let is_analysis = |step: &Step| step.slot == Slot::Analysis;
        let earliest = lexer.or(self.steps.iter().position(is_analysis)).map_or(0, |at| at + 1);
        let last = self.steps.iter().rposition(is_analysis).filter(|&at| Some(at) != lexer);
        let at = [place_of(RUNS_BEFORE), last].into_iter().flatten().fold(earliest, usize::min);
        // Else analysis would end before the glossary in a sentence of one word.
        if self.stop == Stop::First && self.steps[..at].iter().any(is_analysis) {
            self.stop = Stop::End;
        }
        self.insert(at, step).map(|()| at)
    }
}
