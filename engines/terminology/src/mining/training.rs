//! Estimates the classifier from natural marks: emphasis, links, headings and quotation marks
//! (Huang 2017, §4.2.3).

use super::brackets::{self, Bracket, CONTEXT_CHARS, Mark, last_chars};
use super::classifier::Classifier;
use super::clues::Case;
use super::context::Context;
use super::english::English;
use super::markup::Paragraph;
use super::seeds::Seeds;
use super::{BATCH, fullest};
use crate::maxent::{self, Event};
use rustc_hash::{FxHashMap, FxHashSet};
use weiyi_engine::log::warn;
use weiyi_engine::{Host, Result};

/// More examples are left out.
const MAX_EXAMPLES: usize = 20_000;
/// How many other mentions of a marked term become examples, and how much they count together.
const MAX_MENTIONS: usize = 12;
const MENTIONS_WEIGHT: f32 = 2.0;
/// One mention in so many gets the initials of its English.
const ABBREVIATED: usize = 3;
/// A feature must be seen with this many terms, so that no term is learned by heart.
const MIN_TERMS: usize = 10;
const ROUNDS: usize = 200;
/// The strength of the Gaussian prior.
const PENALTY: f32 = 2.0;
/// Smaller weights are dropped.
const MIN_WEIGHT: f32 = 0.02;

/// A parenthesis whose mark says where its term starts.
pub struct Labelled {
    bracket: Bracket,
    is_mention: bool,
}

impl Labelled {
    fn term(&self) -> &str {
        last_chars(&self.bracket.before, self.bracket.mark.map_or(0, Mark::chars))
    }
}

/// The marked parentheses of a text. Few terms are marked, but wherever else the text has one, the
/// same English could follow it: that shows its boundary among other words.
pub fn label(paragraphs: &[Paragraph]) -> Vec<Labelled> {
    let marked = brackets::find(paragraphs).into_iter().filter(|bracket| bracket.mark.is_some());
    let mut labelled: Vec<_> =
        marked.map(|bracket| Labelled { bracket, is_mention: false }).collect();
    let wholes = labelled.iter().map(|it| (it.term(), fullest(&it.bracket.glosses)));
    let terms: FxHashMap<_, _> = wholes.clone().flat_map(parts_of_name).chain(wholes).collect();
    let endings: FxHashSet<_> = terms.keys().map(|term| last_chars(term, 2)).collect();
    let (mut mentions, mut leads) = (Vec::new(), FxHashMap::<_, Vec<_>>::default());
    for text in paragraphs.iter().map(|paragraph| &paragraph.text) {
        let heads = text.char_indices().map(|(at, c)| &text[..at + c.len_utf8()]);
        for head in heads.filter(|head| endings.contains(last_chars(head, 2))) {
            let before = last_chars(head, CONTEXT_CHARS);
            let longest =
                before.char_indices().find_map(|(at, _)| terms.get_key_value(&before[at..]));
            let Some((&term, &english)) = longest else { continue };
            let (lead, seen) =
                (last_chars(&head[..head.len() - term.len()], 2), leads.entry(term).or_default());
            let is_own_bracket = text[head.len()..].starts_with(['(', '（']);
            if seen.len() < MAX_MENTIONS
                && !seen.contains(&lead)
                && !lead.is_empty()
                && !is_own_bracket
            {
                seen.push(lead);
                let mark = Some(Mark::Stressed(term.chars().count()));
                let short = English::new(english)
                    .initials()
                    .filter(|_| seen.len().is_multiple_of(ABBREVIATED));
                let glosses = vec![short.unwrap_or_else(|| english.into())];
                let bracket = Bracket { before: before.into(), mark, glosses };
                mentions.push(Labelled { bracket, is_mention: true });
            }
        }
    }
    labelled.append(&mut mentions);
    labelled
}

/// A person is mostly mentioned by one part of the name.
fn parts_of_name<'a>((chinese, english): (&'a str, &'a str)) -> Vec<(&'a str, &'a str)> {
    let (parts, words) = (chinese.split('·'), english.split(' '));
    match parts.clone().count() == words.clone().count() {
        true => parts.zip(words).collect(),
        false => Vec::new(),
    }
}

/// Also says how many examples it learned from.
pub fn train(labelled: &[Labelled], host: &Host) -> Result<(Classifier, usize)> {
    if labelled.len() > MAX_EXAMPLES {
        warn!("only the first {MAX_EXAMPLES} examples are used; put the best files first");
    }
    let labelled = &labelled[..labelled.len().min(MAX_EXAMPLES)];
    let mut mentions = FxHashMap::<_, f32>::default();
    labelled
        .iter()
        .filter(|it| it.is_mention)
        .for_each(|it| *mentions.entry(it.term()).or_default() += 1.0);
    let (mut examples, mut ids, mut terms) =
        (Vec::new(), FxHashMap::<String, usize>::default(), Vec::<Vec<&str>>::new());
    for batch in labelled.chunks(BATCH) {
        // The classifier is for text without marks.
        let unmarked: Vec<_> =
            batch.iter().map(|it| Bracket { mark: None, ..it.bracket.clone() }).collect();
        for (labelled, context) in
            batch.iter().zip(Context::of_each(&Vec::from_iter(&unmarked), host)?)
        {
            let (term, starts) = (labelled.term(), context.starts());
            let start = context.chars.len() - term.chars().count();
            let Some(right) = starts.iter().position(|&own| own == start) else { continue };
            // A mention that starts within a word is mostly chance.
            if labelled.is_mention && !context.words.iter().any(|word| word.chars.start == start) {
                continue;
            }
            let english = English::new(fullest(&labelled.bracket.glosses));
            let links = Seeds::default().link(&context, &english);
            let case = Case { context: &context, english: &english, links };
            let features = |&start: &usize| {
                let mut features = Vec::new();
                case.clues(start, &mut |clue, value| {
                    let id = *ids.entry(clue.into()).or_insert(terms.len());
                    terms.resize(ids.len(), Vec::new());
                    if terms[id].len() < MIN_TERMS && !terms[id].contains(&term) {
                        terms[id].push(term);
                    }
                    features.push((id, value));
                });
                features
            };
            let weight =
                if labelled.is_mention { (MENTIONS_WEIGHT / mentions[term]).min(1.0) } else { 1.0 };
            examples.push(Event {
                candidates: starts.iter().map(features).collect(),
                right,
                weight,
            });
        }
    }
    for features in examples.iter_mut().flat_map(|example| &mut example.candidates) {
        features.retain(|feature| terms[feature.0].len() == MIN_TERMS);
    }
    let weights = maxent::fit(&examples, &vec![0.0; ids.len()], PENALTY, ROUNDS);
    let named = ids.into_iter().map(|(clue, id)| (clue, weights[id]));
    Ok((Classifier(named.filter(|named| named.1.abs() >= MIN_WEIGHT).collect()), examples.len()))
}
