//! Finds what differs between the sentence and an example, and widens that until the example's
//! translation and the draft can both be cut there.

use crate::aligned::{Aligned, Example};
use crate::sentence::Sentence;
use crate::text::{is_auxiliary, is_content, is_mark, is_numeric, is_pronoun, keys_of};
use similar::{Algorithm, DiffTag, capture_diff_slices};
use std::ops::Range;
use weiyi_tokens::Language;
use weiyi_tokens::fidelity::negations;

/// How many atoms on a verb or a noun may stand, and still agree with what changed.
const AGREEMENT_REACH: usize = 6;

/// Some atoms of the sentence, in place of some of the example's source. Either may be none.
#[derive(Clone)]
pub struct Gap {
    pub new: Range<usize>,
    pub old: Range<usize>,
}

pub struct Difference<'a, 's> {
    pub sentence: &'a Sentence<'s>,
    pub source: Aligned<'a>,
    pub target: Aligned<'a>,
    /// For each atom of the example's source, the same one in the sentence.
    pub ours: Vec<Option<usize>>,
}

/// Each atom of an example's source that the sentence has too, with its place there.
pub fn same_atoms(sentence: &Sentence, example: Example) -> Vec<(usize, usize)> {
    let keys = Vec::from_iter(sentence.atoms.iter().map(|atom| atom.key));
    let old = keys_of(example.aligned(sentence.source).text);
    let steps = capture_diff_slices(Algorithm::Myers, &old, &keys);
    let same = steps.into_iter().filter(|step| step.tag() == DiffTag::Equal);
    same.flat_map(|step| step.old_range().zip(step.new_range())).collect()
}

impl<'a, 's> Difference<'a, 's> {
    pub fn new(sentence: &'a Sentence<'s>, example: Example<'a>) -> Self {
        let [source, target] =
            [sentence.source, sentence.target].map(|language| example.aligned(language));
        let mut own = Difference { sentence, source, target, ours: vec![None; source.len()] };
        for (old, new) in same_atoms(sentence, example) {
            // The translation may have copied the other spelling.
            let (was, is) = (source.text_of(old..old + 1), sentence.text_of(new..new + 1));
            own.ours[old] = Some(new).filter(|_| {
                was == is || !was.is_ascii() || is_mark(was) || !target.text.contains(was)
            });
        }
        for kept in sentence
            .kept
            .iter()
            .filter(|kept| kept.text.is_some() && !kept.is_in(target.text, sentence))
        {
            own.part_new(kept.atoms.clone());
        }
        let mut before = usize::MAX;
        while own.matched() < std::mem::replace(&mut before, own.matched()) {
            own.keep_words_whole();
            own.keep_links_whole();
            for gap in own.gaps() {
                own.add_loose_neighbours(&gap);
                own.add_context(&gap);
            }
        }
        own
    }

    pub fn matched(&self) -> usize {
        self.ours.iter().flatten().count()
    }

    pub fn gaps(&self) -> Vec<Gap> {
        let pairs = self.ours.iter().enumerate().filter_map(|(old, new)| Some((old, (*new)?)));
        let (mut gaps, mut done) = (Vec::new(), (0, 0));
        for (old, new) in pairs.chain([(self.source.len(), self.sentence.atoms.len())]) {
            if (old, new) != done {
                gaps.push(Gap { new: done.1..new, old: done.0..old });
            }
            done = (old + 1, new + 1);
        }
        gaps
    }

    /// The atoms of the example's source that one of its translation is linked to.
    pub fn sources_of(&self, atom: usize) -> impl Iterator<Item = usize> + Clone + use<'a> {
        let source = self.source;
        self.target.places[atom]
            .links()
            .filter(move |&old| source.places[old].links().contains(&atom))
    }

    fn part_new(&mut self, atoms: Range<usize>) {
        self.ours.iter_mut().for_each(|own| *own = own.filter(|new| !atoms.contains(new)));
    }

    fn keep_words_whole(&mut self) {
        for gap in self.gaps() {
            for edge in [gap.new.start, gap.new.end]
                .into_iter()
                .filter(|&at| !self.sentence.is_boundary[at])
            {
                self.part_new(self.sentence.word_around(edge));
            }
            for edge in
                [gap.old.start, gap.old.end].into_iter().filter(|&at| !self.source.is_boundary(at))
            {
                self.ours[self.source.word_around(edge)].fill(None);
            }
        }
    }

    /// A word of the translation goes or stays with all that it is linked to.
    fn keep_links_whole(&mut self) {
        for atom in 0..self.target.len() {
            if self.sources_of(atom).any(|old| self.ours[old].is_none()) {
                self.sources_of(atom).for_each(|old| self.ours[old] = None);
            }
        }
    }

    /// If more words would go than the gap has, and no other is free, one translates a neighbour that
    /// has no link.
    fn add_loose_neighbours(&mut self, gap: &Gap) {
        let (source, target) = (self.source, self.target);
        let goes = |atom: usize| self.sources_of(atom).any(|old| gap.old.contains(&old));
        let content = target.words(0..target.len()).filter(|own| is_content(own.1));
        let content: Vec<_> = content.map(|own| own.0.start).collect();
        let linked = source
            .words(gap.old.clone())
            .filter(|own| is_content(own.1) && source.places[own.0.start].is_linked());
        if content.iter().all(|&atom| target.places[atom].is_linked())
            && content.iter().filter(|&&atom| goes(atom)).count() > linked.count()
        {
            for atom in [gap.old.start.wrapping_sub(1), gap.old.end]
                .into_iter()
                .filter(|&at| at < source.len())
            {
                let word = source.word_around(atom);
                if !source.places[atom].is_linked() && is_content(source.text_of(word.clone())) {
                    self.ours[word].fill(None);
                }
            }
        }
    }

    /// Takes in the neighbours that a gap's translation cannot do without.
    fn add_context(&mut self, gap: &Gap) {
        let (sentence, source) = (self.sentence, self.source);
        let new = |at: usize| {
            if at < sentence.atoms.len() { sentence.text_of(sentence.word_around(at)) } else { "" }
        };
        let old =
            |at: usize| if at < source.len() { source.text_of(source.word_around(at)) } else { "" };
        let edge = |is_last: bool| {
            let end = |own: &Range<usize>| {
                if is_last { own.clone().next_back() } else { own.clone().next() }
            };
            [end(&gap.new).map(new), end(&gap.old).map(old)].into_iter().flatten()
        };
        let (before, after) = (gap.new.start.wrapping_sub(1), gap.new.end);
        let is_number = |word: &str| {
            is_numeric(
                word.get(..word.ceil_char_boundary(1)).filter(|c| !c.is_ascii()).unwrap_or(word),
            )
        };
        let denies = |word: &str| negations(word) > 0;

        // "3 million" against "3" differs in all of the number, and a negation shapes its verb.
        if edge(false).any(is_number) && is_number(new(before))
            || edge(false).any(denies) && is_auxiliary(new(before))
        {
            self.part_new(before..gap.new.start);
        }
        let ends_in_denial =
            edge(true).any(|word| denies(word) && (word.is_ascii() || word.chars().count() <= 2));
        if edge(true).any(is_number) && is_number(new(after))
            || ends_in_denial && !is_mark(new(after))
        {
            self.part_new(after..after + 1);
        }

        if sentence.target == Language::Chinese {
            // A measure word suits its noun, and goes with its number.
            let drafted = sentence.drafted(gap.new.clone());
            let measure = drafted.first().and_then(|at| sentence.draft.get(at.checked_sub(1)?));
            if let Some(measure) = measure.filter(|own| own.is_added && own.word.label() == "q") {
                self.part_new(measure.atoms.clone());
            }
            return;
        }
        // "One" against any other number.
        let is_one = |text: &str| {
            let number: String = text.chars().filter(|&c| is_numeric(&String::from(c))).collect();
            (!number.is_empty()).then(|| ["1", "一"].contains(&&*number))
        };
        let ones =
            is_one(sentence.text_of(gap.new.clone())).zip(is_one(source.text_of(gap.old.clone())));
        let has_noun =
            gap.new.clone().next_back().is_some_and(|at| sentence.tag(at).starts_with('n'));
        let later =
            (after..sentence.atoms.len()).take(AGREEMENT_REACH).take_while(|&at| !is_mark(new(at)));
        let tagged = |kind: char| later.clone().find(|&at| sentence.tag(at).starts_with(kind));
        let agreeing = match () {
            () if edge(true).any(is_pronoun) && new(after) != "的" => tagged('v'),
            () if ones.is_some_and(|(new, old)| new != old) && !has_noun => {
                // A unit such as 天 is said, and a measure word is not.
                let is_said = |&at: &usize| !sentence.drafted(at..at + 1).is_empty();
                let said = later.clone().find(is_said);
                said.filter(|&at| sentence.tag(at).starts_with('q')).or(tagged('n')).or(said)
            }
            () => None,
        };
        if let Some(last) = agreeing {
            self.part_new(after..last + 1);
        }
    }
}
