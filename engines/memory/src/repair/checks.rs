//! What a repair must never do, whatever the links say: keep an old number or name from code, lose
//! one that stays, or lose or gain a negation.

use super::gaps::Difference;
use super::patches::Patch;
use crate::sentence::overlap;
use crate::text::{atoms, is_code, is_numeric};
use std::cmp::Ordering;
use weiyi_candidates::reserved::digit_runs;
use weiyi_chinese::fold;
use weiyi_tokens::fidelity::negations;

impl Difference<'_, '_> {
    /// Why a patched translation cannot be used, if it cannot.
    pub fn fault(&self, patches: &[Patch], text: &str) -> Option<&'static str> {
        let sentence = self.sentence;
        let asks = |text: &str| text.contains(['?', '？']);
        // The example may write a number that has not changed in any way.
        let mut kept = sentence.kept.iter().filter(|own| {
            own.text.is_some() || patches.iter().any(|patch| overlap(&patch.gap.new, &own.atoms))
        });
        Some(match () {
            () if text.is_empty() => "nothing would be left",
            () if asks(sentence.text) != asks(self.source.text) => "only one of them asks",
            () if self.keeps_old_number(patches) => "an old number might stay",
            () if self.miscounts_copies(text) => "the wrong number or name might be replaced",
            () if !patches.iter().all(|patch| self.denies_alike(patch))
                || self.loses_negation(text) =>
            {
                "a negation might be lost or gained"
            }
            () if !kept.all(|own| own.is_in(text, sentence))
                || !sentence.is_protected_in(0..sentence.atoms.len(), text) =>
            {
                "a number, a term or protected text would be lost"
            }
            () => return None,
        })
    }

    /// Once a number has changed, none may stay that is not linked to one that has not.
    fn keeps_old_number(&self, patches: &[Patch]) -> bool {
        let (source, target) = (self.source, self.target);
        let is_old_number = |old: usize| is_numeric(source.text_of(old..old + 1));
        let text = |atom: usize| target.text_of(atom..atom + 1);
        let is_unexplained = |&atom: &usize| {
            // 一些 and "first" may translate any word.
            let is_numeral = |c: char| c != '一' && !c.is_ascii() && is_numeric(&String::from(c));
            let is_plain = text(atom).starts_with(char::is_numeric)
                || target.text_of(target.word_around(atom)).chars().all(is_numeral);
            is_numeric(text(atom))
                && !patches.iter().any(|patch| patch.removed.contains(&atom))
                && !self.sources_of(atom).any(|old| is_old_number(old) || !is_plain)
        };
        patches.iter().filter(|patch| patch.gap.old.clone().any(is_old_number)).any(|patch| {
            let has_digits = source.text_of(patch.gap.old.clone()).contains(char::is_numeric);
            let is_found = patch.removed.iter().any(|&atom| is_numeric(text(atom)));
            let is_suspect = |atom: usize| {
                !is_found
                    || atom + 1 == patch.place.start
                    || atom == patch.place.end
                    || has_digits && text(atom) != "一"
            };
            has_digits && patch.removed.is_empty()
                || (0..target.len()).filter(is_unexplained).any(is_suspect)
        })
    }

    /// Digits and names that the translation copied must be fewer only if the sentence has fewer, and
    /// then they must.
    fn miscounts_copies(&self, text: &str) -> bool {
        let copies = |text: &str| -> Vec<String> {
            let all = atoms(text).into_iter().map(|atom| fold(&text[atom.bytes]).replace(',', ""));
            let parts = |own: String| {
                if is_code(&own) { vec![own] } else { digit_runs(&own).map(String::from).collect() }
            };
            all.flat_map(parts).collect()
        };
        let all = [self.source.text, self.sentence.text, self.target.text, text].map(copies);
        all[0].iter().any(|copy| {
            let [old, new, was, is] =
                all.each_ref().map(|all| all.iter().filter(|own| *own == copy).count());
            new < old && is > new && is + old > was + new || is < new.min(was)
        })
    }

    fn denies_alike(&self, patch: &Patch) -> bool {
        let (sentence, target, gap) = (self.sentence, self.target, &patch.gap);
        let runs = patch.removed.chunk_by(|a, b| a + 1 == *b);
        let removed: usize =
            runs.map(|run| negations(target.text_of(run[0]..run[run.len() - 1] + 1))).sum();
        let drafted: usize =
            patch.drafted.iter().map(|&at| negations(sentence.draft[at].word.text())).sum();
        let [old, new] = [self.source.text_of(gap.old.clone()), sentence.text_of(gap.new.clone())]
            .map(negations);
        // "Invalid" is 无效, so either side may have one within a word.
        let is_removed = match removed.cmp(&old) {
            Ordering::Less => {
                let mut words =
                    self.source.words(gap.old.clone()).filter(|word| negations(word.1) > 0);
                negations(target.text) == removed
                    && words.all(|word| self.source.places[word.0.start].is_linked())
            }
            Ordering::Equal => true,
            Ordering::Greater => patch.removed.iter().all(|&atom| target.places[atom].is_linked()),
        };
        is_removed
            && (drafted >= new || !patch.drafted.is_empty() && !sentence.denies(gap.new.clone()))
    }

    /// A wrong link may have taken one that belongs to the part that stays.
    fn loses_negation(&self, text: &str) -> bool {
        let sentence = self.sentence;
        let [new, was, is] = [sentence.text, self.target.text, text].map(negations);
        sentence.denies(0..sentence.atoms.len()) && is < new.min(was)
    }
}
