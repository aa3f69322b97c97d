//! For each gap: which atoms of the example's translation go, and what of the draft comes, and where.

use super::gaps::{Difference, Gap};
use crate::sentence::{DraftWord, overlap};
use crate::text::{is_auxiliary, is_code, is_content, is_mark, is_numeric};
use std::cmp::Reverse;
use std::ops::Range;
use weiyi_candidates::is_filler;
use weiyi_tokens::fidelity::negations;
use weiyi_tokens::{Language, is_spelt};

/// How many unlinked atoms within what goes may go with it.
const MAX_BRIDGED: usize = 4;

pub struct Patch {
    pub gap: Gap,
    /// In order.
    pub removed: Vec<usize>,
    /// The draft's words stand in place of these atoms, or before their end if there are none.
    pub place: Range<usize>,
    pub drafted: Vec<usize>,
    /// The new text is copied in their place, as the old was.
    pub is_copied: bool,
    /// How many guesses it took.
    pub doubts: usize,
}

impl Patch {
    pub fn adds_text(&self) -> bool {
        self.is_copied || !self.drafted.is_empty()
    }
}

impl Difference<'_, '_> {
    /// `None` if a gap's translation has no place.
    pub fn patches(&self) -> Option<Vec<Patch>> {
        let mut is_taken = vec![false; self.target.len()];
        self.gaps().into_iter().map(|gap| self.patch(gap, &mut is_taken)).collect()
    }

    fn patch(&self, gap: Gap, is_taken: &mut [bool]) -> Option<Patch> {
        let (mut removed, mut doubts) = self.removal(&gap, is_taken);
        removed.iter().for_each(|&atom| is_taken[atom] = true);
        let runs: Vec<_> = removed
            .chunk_by(|a, b| a + 1 == *b)
            .map(|run| run[0]..run[run.len() - 1] + 1)
            .collect();
        let content = |run: &&Range<usize>| {
            self.target.words((*run).clone()).filter(|own| is_content(own.1)).count()
        };
        let mut drafted = self.sentence.drafted(gap.new.clone());
        let place = match runs.iter().rev().max_by_key(content) {
            Some(run) => run.clone(),
            None if drafted.is_empty() => 0..0,
            None => self.opening(&gap, &drafted).map(|at| at..at)?,
        };
        if runs.len() == 1 && self.is_copied(&gap, &place) {
            return Some(Patch {
                gap,
                removed,
                place,
                drafted: Vec::new(),
                is_copied: true,
                doubts,
            });
        }
        self.trim(&mut drafted, &place, &gap);
        let mut place = place;
        for atom in
            self.stutters(&drafted, &place).filter(|&atom| !is_taken[atom]).collect::<Vec<_>>()
        {
            place = place.start.min(atom)..place.end.max(atom + 1);
            removed.insert(removed.partition_point(|&own| own < atom), atom);
            is_taken[atom] = true;
        }
        if !drafted.is_empty() {
            doubts += drafted.chunk_by(|a, b| a + 1 == *b).count() - 1;
            doubts += runs.iter().filter(|run| content(run) > 0).count().abs_diff(1);
        }
        Some(Patch { gap, removed, place, drafted, is_copied: false, doubts })
    }

    /// Where the example left a parameter or a name in English, the new one is left so too.
    fn is_copied(&self, gap: &Gap, place: &Range<usize>) -> bool {
        let sentence = self.sentence;
        let (old, new) = (self.source.text_of(gap.old.clone()), sentence.text_of(gap.new.clone()));
        let is_name = |at: usize| {
            let own = sentence.text_of(at..at + 1);
            is_code(own)
                || at > 0 && own.starts_with(char::is_uppercase)
                || is_mark(own) && at + 1 < gap.new.end
        };
        let is_parameter = gap.new.len() == 1
            && gap.old.len() == 1
            && old.chars().all(|c| c.is_ascii_lowercase())
            && new.chars().all(|c| c.is_ascii_lowercase())
            && (is_content(new) && !sentence.tag(gap.new.start).starts_with("VB")
                || new.len() == 1);
        sentence.target == Language::Chinese
            && old.contains(char::is_alphabetic)
            && old == self.target.text_of(place.clone())
            && (is_parameter
                || !gap.new.is_empty() && gap.new.clone().all(is_name) && gap.new.start > 0)
            && negations(new) == 0
            && !sentence.kept.iter().any(|own| overlap(&own.atoms, &gap.new))
    }

    /// The example's atoms beside a place that the draft's words there start or end with, as 美元
    /// does an amount. A lone character of a longer word counts only if it has no link.
    fn stutters(&self, drafted: &[usize], place: &Range<usize>) -> impl Iterator<Item = usize> {
        let target = self.target;
        let words: Vec<_> = drafted.iter().map(|&at| self.sentence.draft[at].word.text()).collect();
        let (text, edges) = (words.concat(), [words.first(), words.last()]);
        let repeats = |atoms: &Range<usize>, is_after: bool| {
            let own = target.text_of(atoms.clone());
            let rest = if is_after { text.strip_suffix(own) } else { text.strip_prefix(own) };
            let cuts_word = |rest: &str| match is_after {
                true => rest.ends_with(is_spelt) && own.starts_with(is_spelt),
                false => own.ends_with(is_spelt) && rest.starts_with(is_spelt),
            };
            let is_loose = target.links_of(atoms.clone()).is_none()
                || edges[usize::from(is_after)] == Some(&own)
                || is_mark(own)
                || own.chars().count() > 1;
            rest.is_some_and(|rest| !rest.is_empty() && !cuts_word(rest))
                && is_loose
                && target.is_boundary(atoms.start)
                && target.is_boundary(atoms.end)
                && !atoms.clone().any(|atom| is_numeric(target.text_of(atom..atom + 1)))
                && (!is_mark(own) || own.contains(['$', '%']))
        };
        let lengths = (1..=MAX_BRIDGED).rev();
        let before = lengths
            .clone()
            .filter_map(|length| Some(place.start.checked_sub(length)?..place.start))
            .find(|own| repeats(own, false));
        let after = lengths
            .map(|length| place.end..place.end + length)
            .find(|own| own.end <= target.len() && repeats(own, true));
        before.into_iter().chain(after).flatten()
    }

    fn word(&self, atom: usize) -> &str {
        if atom < self.target.len() {
            self.target.text_of(self.target.word_around(atom))
        } else {
            ""
        }
    }

    /// The atoms that say a gap's old text, and how many of its words left none to be found.
    fn removal(&self, gap: &Gap, is_taken: &[bool]) -> (Vec<usize>, usize) {
        let (source, target) = (self.source, self.target);
        let is_free = |atom: usize| {
            atom < target.len() && !target.places[atom].is_linked() && !is_taken[atom]
        };
        let mut goes: Vec<_> = (0..target.len())
            .map(|atom| !is_taken[atom] && self.sources_of(atom).any(|old| gap.old.contains(&old)))
            .collect();
        let take = |goes: &mut [bool], atom: usize| goes[target.word_around(atom)].fill(true);
        let beside = |goes: &[bool], atom: usize| {
            let own = target.word_around(atom);
            [own.start.wrapping_sub(1), own.end].map(|at| goes.get(at) == Some(&true))
        };

        let mut lost = 0;
        for (own, text) in
            source.words(gap.old.clone()).filter(|own| !source.places[own.0.start].is_linked())
        {
            let mut free = (0..target.len()).filter(|&atom| is_free(atom) && !goes[atom]);
            let denies = negations(text) > 0;
            let neighbours = [own.start.wrapping_sub(1), own.end]
                .map(|at| source.places.get(at).map(|own| own.links()));
            let touches = |atom: usize| {
                let own = target.word_around(atom);
                let is_next = |links: &Range<usize>| {
                    !links.is_empty() && (links.end == own.start || links.start == own.end)
                };
                beside(&goes, atom).contains(&true) || neighbours.iter().flatten().any(is_next)
            };
            let is_like = |atom: &usize| match () {
                () if is_mark(text) => is_mark(self.word(*atom)) && touches(*atom),
                () if denies => negations(self.word(*atom)) > 0 && touches(*atom),
                () => is_content(text) && is_content(self.word(*atom)) && touches(*atom),
            };
            let copy = free.clone().find(|&atom| !is_mark(text) && self.word(atom) == text);
            match copy.or_else(|| free.find(is_like)) {
                Some(atom) => take(&mut goes, atom),
                None => lost += usize::from(is_content(text)),
            }
        }

        // A word with no link that only what goes stands beside is part of it, as 功能 is of 功能强大.
        for (own, text) in
            target.words(0..target.len()).filter(|own| is_free(own.0.start) && is_content(own.1))
        {
            let [follows, precedes] = beside(&goes, own.start);
            let other = if precedes { own.start.wrapping_sub(1) } else { own.end };
            let is_copy =
                self.word(if precedes { own.end } else { own.start.wrapping_sub(1) }).is_ascii()
                    && !text.is_ascii();
            if follows != precedes && !is_copy && negations(text) == 0 && is_mark(self.word(other))
            {
                take(&mut goes, own.start);
            }
        }
        let gone: Vec<_> = (0..target.len()).filter(|&atom| goes[atom]).collect();
        for pair in gone.windows(2).filter(|pair| pair[1] - pair[0] <= MAX_BRIDGED + 1) {
            if (pair[0] + 1..pair[1]).all(is_free) {
                goes[pair[0]..pair[1]].fill(true);
            }
        }
        // What served only the old words goes with them: "did" with "not", and an article or 的.
        let denies = negations(source.text_of(gap.old.clone()))
            + negations(self.sentence.text_of(gap.new.clone()))
            > 0;
        let is_deleted = self.sentence.drafted(gap.new.clone()).is_empty();
        for atom in (0..target.len()).rev().filter(|&atom| is_free(atom)) {
            let ([follows, precedes], word) = (beside(&goes, atom), self.word(atom));
            let is_its = match self.sentence.target {
                Language::English if denies && is_auxiliary(word) => precedes,
                Language::English => {
                    is_deleted
                        && precedes
                        && !self.word(atom + 1).is_empty()
                        && self.ends_phrase(&goes, atom + 1)
                        && !is_content(word)
                        && !is_mark(word)
                }
                Language::Chinese => is_deleted && follows && word == "的",
            };
            if is_its {
                take(&mut goes, atom);
            }
        }
        ((0..target.len()).filter(|&atom| goes[atom]).collect(), lost)
    }

    /// Whether no content word stays right after what goes from an atom on.
    fn ends_phrase(&self, goes: &[bool], from: usize) -> bool {
        (from..goes.len()).find(|&atom| !goes[atom]).is_none_or(|atom| !is_content(self.word(atom)))
    }

    /// Where words that replace nothing go: beside what they stand beside in the draft.
    fn opening(&self, gap: &Gap, drafted: &[usize]) -> Option<usize> {
        let draft = &self.sentence.draft;
        let anchor = |at: usize| {
            let own = Some(&draft[at]).filter(|own| !own.is_added)?;
            let old = self.ours.iter().position(|new| *new == Some(own.atoms.start))?;
            let links =
                self.source.links_of(old..(old + own.atoms.len()).min(self.source.len()))?;
            let is_near = own.atoms.end == gap.new.start || own.atoms.start == gap.new.end;
            Some((at, links, (!is_mark(own.word.text()), is_near)))
        };
        let (first, last) = (drafted[0], drafted[drafted.len() - 1]);
        let is_edge = |words: &[DraftWord]| words.iter().all(|own| own.is_added);
        if is_edge(&draft[..first]) && gap.new.start == 0 && is_mark(draft[last].word.text()) {
            return Some(0);
        }
        if is_edge(&draft[last + 1..]) && gap.new.end == self.sentence.atoms.len() {
            return Some(self.target.len());
        }
        let after = (last + 1..draft.len())
            .find_map(anchor)
            .map(|(at, links, fit)| (links.start, at - last, fit));
        let before =
            (0..first).rev().find_map(anchor).map(|(at, links, fit)| (links.end, first - at, fit));
        // A modifier stands before its head in both languages, so the next word wins a tie.
        let sides = [before, after].into_iter().flatten();
        sides.max_by_key(|&(_, distance, fit)| (fit, Reverse(distance))).map(|own| own.0)
    }

    /// Leaves out the added words at the edges that the example's own make needless.
    fn trim(&self, drafted: &mut Vec<usize>, place: &Range<usize>, gap: &Gap) {
        let draft = &self.sentence.draft;
        let denies = negations(self.sentence.text_of(gap.new.clone())) > 0;
        let is_name = gap.old.clone().next().is_some_and(|old| self.source.places[old].is_name());
        let is_article = |atom: usize| self.word(atom).eq_ignore_ascii_case("the");
        let is_function = |atom: usize| !is_content(self.word(atom)) && !is_mark(self.word(atom));
        let is_needless = |at: usize, [inner, outer]: [usize; 2]| {
            let own = &draft[at];
            let is_repeated = own.word.text().eq_ignore_ascii_case(self.word(outer))
                && (!is_content(self.word(outer)) || !self.target.places[outer].is_linked());
            let is_wanted = match () {
                () if denies && is_auxiliary(own.word.text()) => true,
                () if place.is_empty() => !is_function(outer),
                // A name needs no article, but what replaces it may.
                () if is_filler(own.word) && is_name && outer < inner => !is_article(outer),
                () => {
                    is_function(inner)
                        || own.word.label() == "q" && own.word.text() == self.word(inner)
                }
            };
            is_repeated || own.is_added && !is_wanted
        };
        let leading = drafted
            .iter()
            .take_while(|&&at| is_needless(at, [place.start, place.start.wrapping_sub(1)]))
            .count();
        drafted.drain(..leading);
        while drafted
            .pop_if(|at| is_needless(*at, [place.end.wrapping_sub(1), place.end]))
            .is_some()
        {}
    }
}
