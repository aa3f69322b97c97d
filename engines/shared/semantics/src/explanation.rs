//! Why two words have their score.

use crate::Class;
use serde::Serialize;

/// A score and its reasons.
#[derive(Debug, Serialize)]
pub struct Explanation {
    /// From 0 to 1.
    pub score: f64,
    /// What gave it.
    pub method: Method,
    /// What is known of each word.
    pub words: [Reading; 2],
    /// HowNet's closest two senses, if it has or could borrow some for both words.
    pub comparison: Option<Comparison>,
    /// What an estimate was made from.
    pub evidence: Vec<Evidence>,
}

/// What gave a score.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Method {
    /// The words are the same.
    Identity,
    /// Liu's measure, on HowNet's senses of both words.
    HowNet,
    /// An estimate from whatever else is known.
    Estimate,
}

/// What is known of a word.
#[derive(Debug, Serialize)]
pub struct Reading {
    /// The word.
    pub word: String,
    /// Its class, as given or guessed.
    pub class: Option<Class>,
    /// Its senses in HowNet.
    pub senses: Vec<Sense>,
}

/// A sense in HowNet.
#[derive(Debug, Serialize)]
pub struct Sense {
    /// The word that has it, which may stand in for the one compared. None for a class's own sense.
    pub word: Option<String>,
    /// Its place among that word's senses, from 1.
    pub number: usize,
    /// Its part of speech.
    pub tag: String,
    /// Its description.
    pub definition: String,
}

/// The measure on two senses.
#[derive(Debug, Serialize)]
pub struct Comparison {
    /// The senses.
    pub senses: [Sense; 2],
    /// Its four parts, or none if only one sense is a function word's.
    pub parts: Vec<Part>,
}

/// One part of the measure.
#[derive(Debug, Serialize)]
pub struct Part {
    /// What it compares.
    pub name: &'static str,
    /// From 0 to 1.
    pub score: f64,
    /// The values that were paired.
    pub matches: Vec<Match>,
}

/// Two sememes or specific words that were paired.
#[derive(Debug, Serialize)]
pub struct Match {
    /// The role or symbol that both have, or nothing.
    pub attribute: String,
    /// Each sense's value. One that is left over has no partner.
    pub values: [Option<String>; 2],
    /// From 0 to 1.
    pub score: f64,
}

/// One ground of an estimate.
#[derive(Debug, Serialize)]
pub struct Evidence {
    /// `hownet`, `cilin`, `classes`, `glosses`, `characters` or `sememes`.
    pub source: &'static str,
    /// From 0 to 1.
    pub score: f64,
    /// Its weight in the mean. Without one, it closes that share of the gap from the mean to 1.
    pub weight: Option<f64>,
    /// What was found.
    pub detail: String,
}
