//! The sentence to translate, in atoms, with what the other engines have made of it.

use crate::text::{Atom, atoms, is_code, is_mark, other};
use std::ops::Range;
use weiyi_candidates::reserved::{self, Reserved, digit_runs};
use weiyi_candidates::{Whole, Wishes, attach_added_words, first_words};
use weiyi_chinese::features::TERM;
use weiyi_chinese::fold;
use weiyi_corpus::{Forms, LOCKED};
use weiyi_engine::{Chart, Node, Span, Target, keys};
use weiyi_tokens::Language;
use weiyi_tokens::fidelity::negations;

pub struct Sentence<'s> {
    pub chart: Chart<'s>,
    pub text: &'s str,
    pub source: Language,
    pub target: Language,
    pub atoms: Vec<Atom>,
    /// The sections of each atom.
    sections: Vec<Range<usize>>,
    /// The lexer's or the tagger's words.
    pub words: Vec<Node<'s>>,
    pub whole: Option<Whole<'s>>,
    /// The words of its translation that have text.
    pub draft: Vec<DraftWord<'s>>,
    pub kept: Vec<Kept<'s>>,
    wishes: Wishes<'s>,
    /// Before each atom and after the last: whether the draft can be cut there.
    pub is_boundary: Vec<bool>,
}

pub struct DraftWord<'s> {
    /// Its place among all the draft's leaves, unless it is from another node.
    pub leaf: Option<usize>,
    pub word: Target<'s>,
    pub atoms: Range<usize>,
    /// It translates nothing, and goes with its neighbour.
    pub is_added: bool,
}

/// A number, protected text, or a term with a locked or a forbidden translation.
pub struct Kept<'s> {
    pub atoms: Range<usize>,
    pub reserved: Reserved<'s>,
    /// The very text that a translation must hold, unless it is a number. Empty if it only forbids.
    pub text: Option<String>,
    /// The spellings of a term's translation.
    forms: Forms<'s>,
}

pub fn target_of(chart: &Chart) -> Language {
    Language::of_code(chart.feature(keys::TARGET_LANGUAGE).unwrap_or_default())
}

impl<'s> Sentence<'s> {
    /// This much is quick, and enough for a search.
    pub fn new(chart: &Chart<'s>) -> Self {
        let (text, all) = (chart.text(chart.span()), chart.sections());
        let (atoms, target) = (atoms(text), target_of(chart));
        let offset = all[0].start as usize;
        let touched = |atom: &Atom| {
            let start = all.partition_point(|own| own.bytes().end - offset <= atom.bytes.start);
            let end = all.partition_point(|own| own.bytes().start - offset < atom.bytes.end);
            start.min(end - 1)..end
        };
        let (sections, is_boundary) =
            (atoms.iter().map(touched).collect(), vec![true; atoms.len() + 1]);
        let (words, whole, draft, kept, wishes) = Default::default();
        let (chart, source) = (*chart, other(target));
        Sentence {
            chart,
            text,
            source,
            target,
            atoms,
            sections,
            words,
            whole,
            draft,
            kept,
            wishes,
            is_boundary,
        }
    }

    /// Asks the other engines for their translation.
    pub fn with_draft(mut self) -> Self {
        let chart = self.chart;
        (self.words, self.whole) = (first_words(&chart), best_of_newest(&chart));
        for reserved in reserved::find(&chart, &self.words, self.whole.map(|whole| whole.node)) {
            let feature = |key| reserved.node.and_then(|node| node.feature(key));
            let text = feature(keys::PROTECTED).or_else(|| feature(LOCKED)?.lines().next());
            let (text, forms) =
                (text.map(String::from), Forms::new(feature(LOCKED).unwrap_or_default()));
            self.kept.push(Kept { atoms: self.touched_by(reserved.span), reserved, text, forms });
        }
        self.wishes = Wishes::of(&chart);
        for wish in &self.wishes.forbidden {
            // What is forbidden everywhere belongs to no words that a repair could replace.
            let span = wish.node.span();
            let atoms = if span == chart.span() { 0..0 } else { self.touched_by(span) };
            let (reserved, forms) = (Reserved::of(wish.node), wish.forms.clone());
            self.kept.push(Kept { atoms, reserved, text: Some(String::new()), forms });
        }

        let leaves = self.whole.map(|whole| whole.translation.words()).unwrap_or_default();
        let (places, said): (Vec<_>, Vec<_>) = leaves
            .iter()
            .enumerate()
            .filter(|own| !own.1.text().is_empty())
            .map(|(at, &word)| (at, word))
            .unzip();
        let mut origins: Vec<_> = said.iter().map(|word| self.touched_by(word.span())).collect();
        let mut added = attach_added_words(&said, &mut origins, self.target);
        self.return_negations(&said, &mut origins, &mut added);
        self.return_closing_marks(&said, &mut origins, &mut added);
        let word = |at: usize| DraftWord {
            leaf: Some(places[at]),
            word: said[at],
            atoms: origins[at].clone(),
            is_added: added[at],
        };
        self.draft = (0..said.len()).map(word).collect();

        let unsaid = leaves
            .iter()
            .filter(|word| word.text().is_empty())
            .map(|word| self.touched_by(word.span()));
        let unsaid: Vec<_> = unsaid.filter(|_| self.source == Language::Chinese).collect();
        for own in origins.iter().chain(&unsaid).chain(self.kept.iter().map(|own| &own.atoms)) {
            self.is_boundary[own.start..own.end].iter_mut().skip(1).for_each(|cut| *cut = false);
        }
        self
    }

    /// To the generator that wrote it, "didn't" comes from the verb and "won't" from 会. Each must go
    /// with the negation that it says.
    fn return_negations(&self, words: &[Target], origins: &mut [Range<usize>], added: &mut [bool]) {
        for at in (0..words.len()).filter(|&at| negations(words[at].text()) > 0) {
            let own = origins[at].clone();
            let is_stray = negations(self.text_of(own.clone())) == 0;
            let denials = self.words.iter().filter(|word| is_stray && negations(word.text()) > 0);
            let is_unsaid = |denial: &Range<usize>| !origins.iter().any(|own| overlap(own, denial));
            let denials = denials.map(|word| self.touched_by(word.span())).filter(is_unsaid);
            let Some(nearest) = denials.min_by_key(|denial| denial.start.abs_diff(own.start))
            else {
                continue;
            };
            origins[at] = match std::mem::take(&mut added[at]) {
                true => nearest,
                false => own.start.min(nearest.start)..own.end.max(nearest.end),
            };
        }
    }

    /// A rule writes both quotes or brackets for the opening one. The closing one must go with its own.
    fn return_closing_marks(
        &self,
        words: &[Target],
        origins: &mut [Range<usize>],
        added: &mut [bool],
    ) {
        let closes = |text: &str| ["”", "’", "\"", "'", ")", "）", "》", "」"].contains(&text);
        for at in (0..words.len()).filter(|&at| closes(words[at].text())) {
            let is_twin = |other: usize| {
                is_mark(words[other].text()) && words[other].span() == words[at].span()
            };
            let is_unsaid = |&atom: &usize| {
                closes(self.text_of(atom..atom + 1))
                    && !origins.iter().any(|own| own.contains(&atom))
            };
            if (0..at).any(is_twin)
                && let Some(atom) =
                    (self.touched_by(words[at].span()).end..self.atoms.len()).find(is_unsaid)
            {
                (origins[at], added[at]) = (atom..atom + 1, false);
            }
        }
    }

    pub fn touched_by(&self, span: Span) -> Range<usize> {
        let start = self.sections.partition_point(|own| own.end <= span.range().start);
        start..self.sections.partition_point(|own| own.start < span.range().end).max(start)
    }

    /// The sections of some atoms, or of the sentence if there are none.
    pub fn span(&self, atoms: Range<usize>) -> Span {
        let own = &self.sections[atoms];
        own.first()
            .zip(own.last())
            .map_or(self.chart.span(), |(first, last)| (first.start..last.end).into())
    }

    pub fn text_of(&self, atoms: Range<usize>) -> &'s str {
        let own = &self.atoms[atoms];
        own.first()
            .zip(own.last())
            .map_or("", |(first, last)| &self.text[first.bytes.start..last.bytes.end])
    }

    /// The atoms around one that the draft does not cut.
    pub fn word_around(&self, atom: usize) -> Range<usize> {
        let start = (0..=atom).rfind(|&at| self.is_boundary[at]).unwrap_or(0);
        start..(atom + 1..).find(|&at| self.is_boundary[at]).unwrap_or_default()
    }

    /// The words of some atoms, apart by spaces.
    pub fn spaced(&self, atoms: Range<usize>) -> String {
        let space = |at: usize| self.source == Language::English || self.is_boundary[at];
        let words =
            atoms.flat_map(|at| [if space(at) { " " } else { "" }, self.text_of(at..at + 1)]);
        words.collect::<String>().trim_start().into()
    }

    /// The lexer's or the tagger's word that holds an atom.
    pub fn word(&self, atom: usize) -> Option<Node<'s>> {
        let section = self.sections[atom].start;
        let at = self.words.partition_point(|word| word.span().range().end <= section);
        self.words.get(at).copied()
    }

    /// Its part of speech.
    pub fn tag(&self, atom: usize) -> &'s str {
        self.word(atom).map_or("", |word| word.label())
    }

    /// The places of the draft's words that come from some atoms.
    pub fn drafted(&self, atoms: Range<usize>) -> Vec<usize> {
        (0..self.draft.len()).filter(|&at| overlap(&self.draft[at].atoms, &atoms)).collect()
    }

    /// The score that a translation of the sentence must beat.
    pub fn best_score(&self) -> f64 {
        let rivals = self
            .chart
            .spanning(self.chart.span())
            .flat_map(|node| self.chart.translations(node, 1));
        rivals.map(|rival| rival.total()).reduce(f64::max).unwrap_or_default()
    }

    /// Whether a translation of some atoms has their protected text as often as the host demands.
    pub fn is_protected_in(&self, atoms: Range<usize>, text: &str) -> bool {
        let all = self
            .kept
            .iter()
            .filter(|own| own.reserved.is_protected() && overlap(&own.atoms, &atoms));
        let texts = all.clone().flat_map(|own| &own.text);
        all.zip(texts.clone()).all(|(own, wanted)| {
            let least: usize = texts.clone().map(|other| other.matches(wanted).count()).sum();
            let may_repeat =
                own.reserved.node.is_some_and(|node| node.feature(keys::REPEATABLE).is_some());
            let most = if may_repeat {
                usize::MAX
            } else {
                self.text_of(atoms.clone()).matches(wanted).count()
            };
            (least..=most.max(least)).contains(&text.matches(wanted).count())
        })
    }

    /// Whether some atoms have a negation that is a word of its own, unlike that of 无效 or "unset".
    pub fn denies(&self, atoms: Range<usize>) -> bool {
        let is_plain = |word: Node| {
            self.source == Language::English
                || word.label().starts_with(['d', 'v']) && word.text().chars().count() <= 2
        };
        let words = atoms.clone().filter_map(|atom| self.word(atom));
        negations(self.text_of(atoms)) > 0
            && words
                .filter(|word| negations(word.text()) > 0 || self.source == Language::English)
                .any(is_plain)
    }

    /// Whether a translation has as many negations as both the sentence and the draft.
    pub fn is_denied_in(&self, text: &str) -> bool {
        let drafted: usize = self.draft.iter().map(|own| negations(own.word.text())).sum();
        // Before typography Chinese words stand apart, and " 不 " would pass for the 不 of 好不好.
        let text = if self.target == Language::Chinese { &text.replace(' ', "") } else { text };
        !self.denies(0..self.atoms.len()) || negations(text) >= negations(self.text).min(drafted)
    }

    /// Whether a translation of some atoms has their numbers, terms and names from code, and no others.
    pub fn is_kept_in(&self, atoms: Range<usize>, text: &str) -> bool {
        let source = self.text_of(atoms.clone());
        let mut kept = self.kept.iter().filter(|own| overlap(&own.atoms, &atoms));
        let is_explained = |digits| {
            digit_runs(&fold(source)).any(|own| own == digits)
                || kept.clone().any(|own| own.reserved.explains(digits))
        };
        let has_code = |from: &str, within: &str| {
            let own = crate::text::atoms(from).into_iter().map(|atom| &from[atom.bytes]);
            own.filter(|atom| is_code(atom)).all(|name| within.contains(name))
        };
        // In lower case WeChat is no name from code, so it may be a translation.
        digit_runs(&fold(text)).all(is_explained)
            && self.is_protected_in(atoms.clone(), text)
            && has_code(source, text)
            && has_code(&text.to_lowercase(), &source.to_lowercase())
            && kept.all(|own| own.is_in(text, self))
            && self.keeps_wishes(atoms.clone(), &fold(text))
    }

    /// Whether a translation of some atoms has nothing forbidden, and the draft's preferred terms.
    fn keeps_wishes(&self, atoms: Range<usize>, text: &str) -> bool {
        let span = self.span(atoms.clone());
        let mut words = self.draft.iter().filter(|own| overlap(&own.atoms, &atoms));
        let is_lost = |own: &DraftWord| {
            self.wishes.preferred.iter().any(|wish| wish.touches(own.word.span()))
                && own.word.feature(TERM).is_some()
                && !self
                    .wishes
                    .granted(span, text)
                    .any(|term| term.span().contains(own.word.span()))
        };
        // A fragment beside a term may hold its translation too, as 一项 does in "a study".
        !self.wishes.forbid(self.chart.span(), text)
            && (self.wishes.preferred.is_empty() || !words.any(is_lost))
    }

    /// Whether a translation has one of some forms, other than within a locked term or protected text.
    fn has_unexcused(&self, forms: &Forms, text: &str) -> bool {
        let excused = self.kept.iter().filter(|own| !own.forbids()).flat_map(|own| &own.text);
        forms.are_in(&excused.fold(text.to_owned(), |rest, own| rest.replace(&*fold(own), "\0")))
    }
}

impl Kept<'_> {
    pub fn is_in(&self, text: &str, sentence: &Sentence) -> bool {
        match &self.text {
            Some(own) if self.reserved.is_protected() => text.contains(own),
            Some(_) if self.forbids() => !sentence.has_unexcused(&self.forms, &fold(text)),
            Some(_) => self.forms.are_in(text) || self.forms.are_in(&fold(text)),
            None => {
                let written = sentence.text_of(self.atoms.clone());
                self.reserved.is_kept_in(text)
                    || !written.contains(char::is_alphabetic) && reserved::stands_in(written, text)
            }
        }
    }

    pub fn is_term(&self) -> bool {
        self.forbids() || self.reserved.node.is_some_and(|node| node.feature(TERM).is_some())
    }

    fn forbids(&self) -> bool {
        self.text.as_ref().is_some_and(String::is_empty) && !self.reserved.is_protected()
    }
}

/// For an n-best list a step covers the sentence many times, and its last node is its worst.
fn best_of_newest<'s>(chart: &Chart<'s>) -> Option<Whole<'s>> {
    let newest = Whole::newest(chart)?;
    let is_sibling =
        |node: &Node| node.engine() == newest.node.engine() && node.children().len() > 0;
    let translated = |node| Some(Whole { node, translation: chart.translations(node, 1).next()? });
    let siblings = chart.spanning(chart.span()).filter(is_sibling).filter_map(translated);
    siblings.min_by(|a, b| b.translation.total().total_cmp(&a.translation.total()))
}

pub fn overlap(one: &Range<usize>, other: &Range<usize>) -> bool {
    one.start.max(other.start) < one.end.min(other.end)
}
