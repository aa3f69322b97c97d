//! Offers the senses of a word that fit where it stands.

use crate::cues::{Context, Cue};
use crate::tags;
use weiyi_chinese::features;
use weiyi_engine::{Result, Transfer};
use weiyi_entries::Sense;

pub const SCORES: &[&str] = &["sense", "tag"];

/// What a sense costs when the context has chosen another of its part of speech.
const PASSED_OVER: f64 = 1.5;
/// What a whole utterance gains by being one, and loses by not.
const UTTERANCE: f64 = 3.0;

/// A sense, and the English form that the word has if it means that.
pub type Reading<'a> = (Sense<'a>, Option<&'a str>);

/// Whether English text can have a sense: with a name's capitals, and in a form of its kind.
pub fn suits(sense: Sense, text: &str, form: Option<&str>) -> bool {
    let has_capitals = |spelling: &str| {
        let mut letters = spelling.chars().zip(text.chars());
        letters.all(|(own, found)| !own.is_uppercase() || found.is_uppercase())
    };
    sense.feature("spelling").is_none_or(has_capitals)
        && match form {
            None => true,
            Some("plural") => sense.is_name() || matches!(sense.part, "n" | "t" | "q"),
            Some("comparative" | "superlative") => matches!(sense.part, "a" | "b" | "d"),
            Some(_) => matches!(sense.part, "v" | "aux"),
        }
}

struct Choice<'a> {
    reading: Reading<'a>,
    cue: Option<Cue>,
    sense: f64,
    tag: f64,
}

pub fn offer<'a>(work: &Transfer, readings: impl Iterator<Item = Reading<'a>>) -> Result<()> {
    let node = work.node();
    let context = Context::new(work, node.span().range());
    let choice = |reading @ (sense, _): Reading<'a>| {
        let cue = if sense.cues.is_empty() { None } else { Some(context.cue(sense.cues)?) };
        let tag = match sense.part {
            "e" if context.stands_alone() => UTTERANCE,
            "e" => -UTTERANCE - tags::cost(node.label(), "e"),
            part => -tags::cost(node.label(), part),
        };
        Some(Choice { reading, cue, sense: -f64::from(sense.cost), tag })
    };
    let mut choices: Vec<_> = readings.filter_map(choice).collect();
    for at in 0..choices.len() {
        let peers =
            choices.iter().filter(|other| other.reading.0.part == choices[at].reading.0.part);
        let nearest = peers.filter(|other| other.cue.is_some()).min_by_key(|other| other.cue);
        if nearest.is_some_and(|nearest| nearest.reading.0.cues != choices[at].reading.0.cues) {
            choices[at].sense -= PASSED_OVER;
        }
    }

    let weights = SCORES.iter().map(|score| work.weight(score)).collect::<Vec<_>>();
    let total = |choice: &Choice| choice.sense * weights[0] + choice.tag * weights[1];
    choices.sort_by(|a, b| total(b).total_cmp(&total(a)));
    for Choice { reading: (sense, form), cue, sense: rank, tag } in
        choices.iter().take(work.wanted())
    {
        let cue = cue.map(|cue| cue.start.to_string());
        let mut word = work.word(sense.text);
        for (key, value) in sense.features() {
            word.feature(key, value);
        }
        form.map(|form| word.feature(features::FORM, form));
        cue.as_ref().map(|start| word.feature(features::CUE, start));
        work.offer(word.label(sense.part).score("sense", *rank).score("tag", *tag))?;
    }
    Ok(())
}
