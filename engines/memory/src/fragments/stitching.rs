//! Puts fragments into the draft. A beam search walks along its words, and keeps each or replaces it
//! with those that the same source gave. Every score is a gain over the draft.

use super::Fragment;
use super::scores::{Scales, Score, Scores};
use super::wording::{contracted_verb, verb_base};
use crate::sentence::{DraftWord, Sentence, overlap};
use crate::text::{article_before, is_auxiliary, is_content, is_mark, keys_of};
use crate::written::{Maker, Word, text_of};
use smallvec::SmallVec;
use std::ops::Range;
use weiyi_tokens::Language;

const BEAM: usize = 8;
/// How many choices are tried at one word of the draft.
const CHOICES: usize = 24;

/// A language model over the keys of atoms.
pub trait Wording {
    type Id;
    type State: Copy + PartialEq;
    const NO_CONTEXT: Self::State;

    fn start(&self) -> Self::State;

    fn ids(&self, keys: &[u64]) -> Vec<Self::Id>;

    /// The log₁₀ probability of some atoms, past which it moves the state.
    fn score(&self, state: &mut Self::State, ids: &[Self::Id]) -> f64;
}

/// Some text in place of some of the draft's words. It stands where the first did.
struct Choice<'a, M: Wording> {
    /// `None` for the draft's own word.
    fragment: Option<&'a Fragment>,
    replaced: Vec<usize>,
    keys: Vec<u64>,
    ids: Vec<M::Id>,
    scores: Scores,
    total: f64,
}

struct Hypothesis<'a, M: Wording> {
    /// The place of the one before it, and what was chosen there.
    last: Option<(usize, &'a Choice<'a, M>)>,
    state: M::State,
    /// The later words that are replaced already.
    ahead: SmallVec<[usize; 4]>,
    fluency: f64,
    total: f64,
}

pub struct Stitcher<'a, 's, M> {
    sentence: &'a Sentence<'s>,
    model: &'a M,
    /// How far the model is believed, from 0 to 1.
    trust: f64,
    familiarity: f64,
    /// How surely the sentence is from another field. Only a large memory can tell.
    strangeness: f64,
    weights: Scores,
    /// Of each word of the draft: the keys of its atoms, and what the model gives it there.
    draft: Vec<(Vec<u64>, f64)>,
}

impl<'a, 's, M: Wording> Stitcher<'a, 's, M> {
    pub fn new(
        sentence: &'a Sentence<'s>,
        model: &'a M,
        trust: f64,
        familiarity: f64,
        scales: &Scales,
    ) -> Self {
        let mut state = model.start();
        let word = |own: &DraftWord| {
            let keys = keys_of(own.word.text());
            let score = model.score(&mut state, &model.ids(&keys));
            (keys, score)
        };
        let draft = sentence.draft.iter().map(word).collect();
        Stitcher {
            sentence,
            model,
            trust: trust * familiarity,
            familiarity,
            strangeness: (1.0 - familiarity) * trust.powi(8),
            weights: Scores::weights(&sentence.chart, scales),
            draft,
        }
    }

    /// The best few translations that beat the draft.
    pub fn stitch(&self, fragments: &[Fragment], wanted: usize) -> Vec<(Vec<Word>, Scores)> {
        let mut choices: Vec<Vec<Choice<M>>> = self.draft.iter().map(|_| Vec::new()).collect();
        for choice in fragments.iter().flat_map(|fragment| self.choices(fragment)) {
            choices[choice.replaced[0]].push(choice);
        }
        for (at, own) in choices.iter_mut().enumerate() {
            let outlook = |choice: &Choice<M>| {
                let alone = self.model.score(&mut { M::NO_CONTEXT }, &choice.ids);
                ((choice.total + self.weights[Score::Fluency] * self.trust * alone) * -1e6) as i64
            };
            own.sort_by_cached_key(outlook);
            own.truncate(CHOICES);
            own.push(self.choice(None, vec![at], self.draft[at].0.clone(), Scores::default()));
        }

        let start = Hypothesis {
            last: None,
            state: self.model.start(),
            ahead: SmallVec::new(),
            fluency: 0.0,
            total: 0.0,
        };
        let mut stacks: Vec<Vec<Hypothesis<M>>> = (0..=choices.len()).map(|_| Vec::new()).collect();
        let mut settled = Vec::new();
        stacks[0].push(start);
        for (at, choices) in choices.iter().enumerate() {
            let first = settled.len();
            settled.extend(best(std::mem::take(&mut stacks[at])));
            for before in first..settled.len() {
                for choice in choices.iter().filter(|choice| fits(choice, before, &settled)) {
                    let next = self.extend(before, &settled[before], choice);
                    let mut later = (at + 1..).filter(|word| !next.ahead.contains(word));
                    let word = later.next().unwrap_or_default();
                    let ahead = next.ahead.iter().copied().filter(|&own| own > word).collect();
                    stacks[word].push(Hypothesis { ahead, ..next });
                }
            }
        }

        let mut last = stacks.pop().unwrap_or_default();
        last.sort_by(|a, b| b.total.total_cmp(&a.total));
        let gains = last.iter().filter(|own| own.total > 0.0);
        let is_sound = |(words, _): &(Vec<Word>, Scores)| {
            let (sentence, text) = (self.sentence, text_of(words));
            sentence.is_protected_in(0..sentence.atoms.len(), &text) && sentence.is_denied_in(&text)
        };
        gains.map(|own| self.written(own, &settled)).filter(is_sound).take(wanted).collect()
    }

    /// A fragment with and without the added words at the edges of what it replaces.
    fn choices<'f>(&self, fragment: &'f Fragment) -> Vec<Choice<'f, M>> {
        let (draft, mut replaced) =
            (&self.sentence.draft, self.sentence.drafted(fragment.atoms.clone()));
        // Of "is responsible for", the "is" stays before "in charge of".
        if let [first, _, ..] = replaced[..]
            && !draft[first].is_added
            && is_copula(draft[first].word.text())
            && !has_verb(fragment)
        {
            replaced.remove(0);
        }
        let is_added = |at: &&usize| draft[**at].is_added;
        let keys = keys_of(&text_of(&fragment.words));
        let first_run = replaced.chunk_by(|a, b| a + 1 == *b).next().unwrap_or_default();
        // A mark must stay at the edge of its clause.
        if first_run.len() < replaced.len()
            && replaced.iter().any(|&at| is_mark(draft[at].word.text()))
        {
            return Vec::new();
        }
        let leading = first_run.iter().take_while(is_added).count();
        let trailing = first_run[leading..].iter().rev().take_while(is_added).count();
        let mut all: Vec<Choice<M>> = Vec::new();
        for [before, after] in [[0, 0], [leading, 0], [0, trailing], [leading, trailing]] {
            let own = [&first_run[before..first_run.len() - after], &replaced[first_run.len()..]]
                .concat();
            // "Did" makes the clause what it is.
            let is_operator =
                |text: &str| is_auxiliary(text.trim_end_matches("n't")) || text.ends_with("n't");
            let loses_operator = own.first().is_some_and(|&at| {
                is_operator(draft[at].word.text())
                    && (draft[at].is_added || fragment.words[0].text == "not")
                    && !is_operator(&fragment.words[0].text)
            });
            if loses_operator
                || own.iter().all(|at| is_added(&at))
                || all.iter().any(|other| other.replaced == own)
            {
                continue;
            }
            let mut scores = fragment.scores;
            self.score_replacing(&own, fragment, &keys, &mut scores);
            scores[Score::Scattered] = 1.0 - replaced.chunk_by(|a, b| a + 1 == *b).count() as f64;
            all.push(self.choice(Some(fragment), own, keys.clone(), scores));
        }
        all
    }

    fn score_replacing(
        &self,
        replaced: &[usize],
        fragment: &Fragment,
        keys: &[u64],
        scores: &mut Scores,
    ) {
        let mut content = 0_usize;
        for &at in replaced {
            let (own, old) = (&self.sentence.draft[at], &self.draft[at].0);
            let (text, label) = (own.word.text(), own.word.label());
            let is_agreed = old.iter().all(|key| keys.contains(key));
            scores[Score::Length] -= self.trust * old.len() as f64;
            scores[Score::Agreed] += f64::from(is_agreed);
            if own.is_added {
                scores[Score::Dropped] -= f64::from(!is_agreed);
                continue;
            }
            content += usize::from(is_content(text));
            scores[Score::Covered] += 1.0;
            scores[Score::Familiar] += self.familiarity;
            scores[Score::Foreign] -= self.strangeness;
            let mut sayers = fragment
                .words
                .iter()
                .filter(|word| word.maker != Maker::Unlinked && overlap(&word.atoms, &own.atoms));
            scores[Score::Unsaid] -= f64::from(!is_agreed && sayers.clone().next().is_none());
            let is_copied = |word: &Word| {
                word.text.eq_ignore_ascii_case(self.sentence.text_of(own.atoms.clone()))
            };
            scores[Score::Copied] -=
                f64::from(!is_agreed && sayers.any(is_copied)) * (1.0 - self.familiarity);
            let is_copy = text == self.sentence.text_of(own.atoms.clone());
            match label {
                _ if is_agreed => {}
                _ if is_copy || own.word.original().engine() == "pinyin" => {
                    scores[Score::Untranslated] += 1.0
                }
                "n" | "vn" | "nz" => scores[Score::Nouns] += self.familiarity,
                "v" if is_content(text) => scores[Score::Verbs] += self.familiarity,
                _ if !is_content(text) || ["p", "c", "d", "r"].contains(&label) => {
                    scores[Score::Functions] -= 1.0
                }
                _ => scores[Score::Others] += 1.0,
            }
        }
        let said = fragment.words.iter().filter(|word| is_content(&word.text)).count();
        scores[Score::Lost] = -(content.saturating_sub(said) as f64);
        scores[Score::Risk] = scores[Score::Rare]
            * (scores[Score::Unsaid] + scores[Score::Lost] + scores[Score::Functions]).abs();
        scores[Score::Length] += self.trust * keys.len() as f64;
    }

    fn choice<'f>(
        &self,
        fragment: Option<&'f Fragment>,
        replaced: Vec<usize>,
        keys: Vec<u64>,
        mut scores: Scores,
    ) -> Choice<'f, M> {
        // What the draft's words cost is paid back at once, so that all hypotheses can be compared.
        scores[Score::Fluency] =
            -self.trust * replaced.iter().map(|&at| self.draft[at].1).sum::<f64>();
        let (ids, total) = (self.model.ids(&keys), scores.total(&self.weights));
        Choice { fragment, replaced, keys, ids, scores, total }
    }

    fn extend<'c>(
        &self,
        at: usize,
        before: &Hypothesis<M>,
        choice: &'c Choice<M>,
    ) -> Hypothesis<'c, M> {
        let mut state = before.state;
        let fluency = self.trust * self.model.score(&mut state, &choice.ids);
        Hypothesis {
            last: Some((at, choice)),
            state,
            ahead: before.ahead.iter().chain(&choice.replaced[1..]).copied().collect(),
            fluency: before.fluency + fluency,
            total: before.total + choice.total + self.weights[Score::Fluency] * fluency,
        }
    }

    fn written(&self, last: &Hypothesis<M>, settled: &[Hypothesis<M>]) -> (Vec<Word>, Scores) {
        let (mut words, mut scores) = (Vec::<Word>::new(), Scores::default());
        for choice in history(last, settled).collect::<Vec<_>>().into_iter().rev() {
            scores += &choice.scores;
            let own = choice.replaced.iter().map(|&at| Word::of_draft(self.sentence, at));
            let is_same = choice.replaced.iter().flat_map(|&at| &self.draft[at].0).eq(&choice.keys);
            match choice.fragment.filter(|_| !is_same) {
                Some(fragment) => {
                    let verb = contracted_verb(self.sentence, fragment.atoms.clone());
                    if let Some(subject) =
                        words.last_mut().filter(|_| verb.is_some() && has_verb(fragment))
                    {
                        subject
                            .text
                            .truncate(subject.text.find('\'').unwrap_or(subject.text.len()));
                    }
                    words.extend(fragment.words.iter().cloned())
                }
                None => words.extend(own),
            }
        }
        for at in (1..words.len()).filter(|_| self.sentence.target == Language::English) {
            if let Some(article) = article_before(&words[at - 1].text, &words[at].text) {
                words[at - 1].text = article.into();
            }
        }
        scores[Score::Fluency] += last.fluency;
        (words, scores)
    }
}

fn has_verb(fragment: &Fragment) -> bool {
    let first = &fragment.words[0].text;
    is_auxiliary(first) || verb_base(first).is_some()
}

fn is_copula(word: &str) -> bool {
    ["be", "is", "are", "am", "was", "were", "been"].contains(&word)
}

/// Its choices, from the last.
fn history<'a, M: Wording>(
    last: &Hypothesis<'a, M>,
    settled: &[Hypothesis<'a, M>],
) -> impl Iterator<Item = &'a Choice<'a, M>> {
    std::iter::successors(last.last, |&(before, _)| settled[before].last).map(|own| own.1)
}

fn fits<M: Wording>(choice: &Choice<M>, before: usize, settled: &[Hypothesis<M>]) -> bool {
    let before = &settled[before];
    let atoms = |own: &Choice<M>| own.fragment.map_or(Range::default(), |own| own.atoms.clone());
    // 的的, or "the the". The draft's own word always fits after another.
    let stutters = before.last.is_some_and(|(_, last)| {
        last.fragment.or(choice.fragment).is_some() && last.keys.last() == choice.keys.first()
    });
    !stutters
        && !choice.replaced.iter().any(|word| before.ahead.contains(word))
        && (choice.fragment.is_none()
            || !history(before, settled).any(|own| overlap(&atoms(own), &atoms(choice))))
}

/// The best of those with each future.
fn best<M: Wording>(mut stack: Vec<Hypothesis<M>>) -> Vec<Hypothesis<M>> {
    stack.sort_by(|a, b| b.total.total_cmp(&a.total));
    let mut kept: Vec<Hypothesis<M>> = Vec::new();
    for own in stack {
        if kept.len() < BEAM
            && !kept.iter().any(|other| (other.state, &other.ahead) == (own.state, &own.ahead))
        {
            kept.push(own);
        }
    }
    kept
}
