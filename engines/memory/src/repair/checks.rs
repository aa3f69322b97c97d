//! What a repair must never do, whatever the links say: keep an old number or name from code, or
//! lose or gain a negation.

use super::gaps::Difference;
use super::patches::Patch;
use crate::sentence::overlap;
use crate::text::{atoms, is_code, is_numeric};
use weiyi_chinese::fold;
use weiyi_tokens::fidelity::negations;

impl Difference<'_, '_> {
    /// Why a patched translation cannot be used, if it cannot.
    pub fn fault(&self, patches: &[Patch], text: &str) -> Option<&'static str> {
        let sentence = self.sentence;
        let is_new = |own: &&crate::sentence::Kept| {
            patches.iter().any(|patch| overlap(&patch.gap.new, &own.atoms))
        };
        let asks = |text: &str| text.contains(['?', '？']);
        Some(match () {
            () if text.is_empty() => "nothing would be left",
            () if asks(sentence.text) != asks(self.source.text) => "only one of them asks",
            () if self.keeps_old_number(patches) => "an old number might stay",
            () if self.keeps_old_copy(text) => "an old number or name might stay",
            () if !self.denies_alike(patches, text) => "a negation might be lost or gained",
            () if !sentence
                .kept
                .iter()
                .filter(|own| own.text.is_some() || is_new(own))
                .all(|own| own.is_in(text, sentence)) =>
            {
                "a number, a term or protected text would be lost"
            }
            () => return None,
        })
    }

    /// Once a number has changed, every one that stays must be linked to one that has not.
    fn keeps_old_number(&self, patches: &[Patch]) -> bool {
        let (source, target) = (self.source, self.target);
        let is_old_number = |old: usize| is_numeric(source.text_of(old..old + 1));
        let is_doubtful = |atom: usize| {
            let (text, mut sources) = (target.text_of(atom..atom + 1), self.sources_of(atom));
            let word = target.text_of(target.word_around(atom));
            // 一些 and "the first" may translate any word.
            let is_plain = text.starts_with(char::is_numeric)
                || word.chars().all(|c| c != '一' && !c.is_ascii() && is_numeric(&String::from(c)));
            is_numeric(text) && !sources.any(|old| is_old_number(old) || !is_plain)
        };
        let has_changed = |patch: &&Patch| patch.gap.old.clone().any(is_old_number);
        let is_found = |patch: &Patch| {
            patch.removed.iter().any(|&atom| is_numeric(target.text_of(atom..atom + 1)))
        };
        let stays = |atom: &usize| !patches.iter().any(|patch| patch.removed.contains(atom));
        // An article for "one" is no number, so only one that was not found leaves a doubt.
        let is_lost = |patch: &Patch| patch.removed.is_empty() || !is_found(patch);
        patches.iter().filter(has_changed).any(|patch| {
            let has_digits = source.text_of(patch.gap.old.clone()).contains(char::is_numeric);
            let mut doubtful = (0..target.len()).filter(stays).filter(|&atom| is_doubtful(atom));
            let is_beside = |atom: usize| atom + 1 == patch.place.start || atom == patch.place.end;
            has_digits && patch.removed.is_empty()
                || doubtful.any(|atom| {
                    is_lost(patch)
                        || is_beside(atom)
                        || has_digits && target.text_of(atom..atom + 1) != "一"
                })
        })
    }

    /// Digits and names that the translation copied must be fewer if the sentence has fewer.
    fn keeps_old_copy(&self, text: &str) -> bool {
        let copies = |text: &str| -> Vec<String> {
            let all = atoms(text).into_iter().map(|atom| fold(&text[atom.bytes]).replace(',', ""));
            all.filter(|own| is_code(own) || own.starts_with(|c: char| c.is_ascii_digit()))
                .collect()
        };
        let [old, new, was, is] =
            [self.source.text, self.sentence.text, self.target.text, text].map(copies);
        old.iter().any(|copy| {
            let [old, new, was, is] =
                [&old, &new, &was, &is].map(|all| all.iter().filter(|own| *own == copy).count());
            new < old && is > new && is + old > was + new
        })
    }

    fn denies_alike(&self, patches: &[Patch], text: &str) -> bool {
        let sentence = self.sentence;
        let is_sound = |patch: &Patch| {
            let removed: Vec<_> = patch
                .removed
                .chunk_by(|a, b| a + 1 == *b)
                .map(|run| self.target.text_of(run[0]..run[run.len() - 1] + 1))
                .collect();
            let drafted: Vec<_> =
                patch.drafted.iter().map(|&at| sentence.draft[at].word.text()).collect();
            let (old, new) = (
                self.source.text_of(patch.gap.old.clone()),
                sentence.text_of(patch.gap.new.clone()),
            );
            let [old, new, removed, drafted] =
                [old, new, &removed.join(" "), &drafted.join(" ")].map(negations);
            // "Invalid" is 无效, so one may go with a word of its own.
            let is_linked = |&atom: &usize| self.target.places[atom].is_linked();
            (removed == old
                || removed > old && patch.removed.iter().all(is_linked)
                || negations(self.target.text) == removed && !patch.removed.is_empty())
                && (drafted >= new
                    || new == drafted + 1
                        && patch.drafted.iter().any(|&at| !sentence.draft[at].is_added)
                        && self.drafts_no_stray_negation(patch))
        };
        let [old, new, was, is] =
            [self.source.text, sentence.text, self.target.text, text].map(negations);
        // What the example's translation made of its negations, it still must.
        patches.iter().all(is_sound)
            && !(new > 0 && is == 0 && (was > 0 || old < new) && self.draft_denies())
    }

    /// A gap's negation may be within a word, as in "unable", but not elsewhere in the draft.
    fn drafts_no_stray_negation(&self, patch: &Patch) -> bool {
        let sentence = self.sentence;
        let others = (0..sentence.draft.len()).filter(|at| !patch.drafted.contains(at));
        let drafted: usize = others.map(|at| negations(sentence.draft[at].word.text())).sum();
        drafted + negations(sentence.text_of(patch.gap.new.clone())) <= negations(sentence.text)
    }

    fn draft_denies(&self) -> bool {
        self.sentence.draft.iter().any(|own| negations(own.word.text()) > 0)
    }
}
