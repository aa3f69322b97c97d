//! Foreign names, back from their Chinese spellings.

use crate::generic::{Parts, is_misread};
use crate::kind::Kind;
use crate::model::Model;
use crate::name::{GUESSED, LISTED, LONGEST, Name};
use crate::spelling::{self, capitalise};
use crate::wording::{Wording, is_place};
use std::path::PathBuf;
use weiyi_chinese::{fold, is_han};
use weiyi_engine::{Engine, Host, Result, Transfer, Transferrer};

weiyi_engine::export! {
    /// Restores foreign names: each part by a list of usual spellings, or else by a model of transliteration.
    ///
    /// It takes people and places whose characters are those of transliterations, and names with `·`.
    /// Put it before `person-names` and `place-names`. Scores: `guess`, a cost for each character;
    /// `spelling`, how much less likely a spelling is than the model's best.
    transferrer "foreign-names" => Foreign,
}

weiyi_engine::options! {
    pub struct ForeignOptions {
        /// A model from `weiyi names train`, in place of the built-in one.
        model: Option<PathBuf> = None,
    }
}

/// How many spellings of one part are offered at most.
const SPELLINGS: usize = 5;
/// The log odds of being foreign that a name needs, if the lexer thinks it so.
const SOME_EVIDENCE: f32 = 0.0;
/// The same for a place, since the lexer calls many Chinese ones foreign.
const MORE_EVIDENCE: f32 = 2.0;
/// The same if the lexer thinks it Chinese.
const STRONG_EVIDENCE: f32 = 4.5;
/// The same for a person with a Chinese surname, whose given name may have any characters.
const PROOF: f32 = 7.0;

pub struct Foreign(Model);

/// Spellings, best first and each with its doubt, and the cost of each character.
struct Spellings(Vec<(String, f64)>, f64);

impl Spellings {
    fn only(text: &str, cost: f64) -> Self {
        Spellings(vec![(text.into(), 0.0)], cost)
    }
}

impl Engine for Foreign {
    type Options = ForeignOptions;
    const SCORES: &[&str] = &["guess", "spelling"];

    fn new(options: ForeignOptions, _: &Host) -> Result<Self> {
        Ok(Foreign(Model::open(options.model.as_deref())?))
    }
}

impl Transferrer for Foreign {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let (node, label) = (work.node(), work.node().label());
        let length = node.span().range().len();
        let is_meant = matches!(label, "nr" | "nrf" | "ns" | "nsf" | "nz");
        if !is_meant || node.children().len() > 0 || length > LONGEST {
            return Ok(());
        }
        let name = fold(node.text());
        let place = Parts::of(&name, 2).filter(|_| is_place(label) || is_misread(label, &name));
        let found = match &place {
            _ if name.contains('·') => self.full_name(&name),
            _ if is_place(label) && Kind::Place.has(&name) => None,
            Some(parts) => self.stem(work, parts.stem),
            None if is_place(label) => self.stem(work, &name),
            None if label == "nz" => None,
            None => self.person(&name, label),
        };
        let Some(Spellings(spellings, cost)) = found else { return Ok(()) };
        let place = place.filter(|_| !name.contains('·'));
        let label = if place.is_some() || is_place(label) { "ns" } else { "nr" };
        for (spelling, doubt) in spellings.iter().take(work.wanted()) {
            let name = match &place {
                // A foreign 州 is a state, which English seldom says.
                Some(parts) if parts.generic.word != "州" => parts.name(spelling),
                _ => Name::new(spelling),
            };
            let mut word = name.word(work, label);
            work.offer(word.score("guess", cost * length as f64).score("spelling", *doubt))?;
        }
        Ok(())
    }
}

impl Foreign {
    fn person(&self, name: &str, label: &str) -> Option<Spellings> {
        let is_foreign = match label {
            "nrf" => Kind::Foreign.has(name) || evidence(name)? > SOME_EVIDENCE,
            _ if name.chars().count() < 2 => false,
            _ => Kind::Foreign.has(name) || evidence(name)? > PROOF,
        };
        is_foreign.then(|| self.part(name))?
    }

    fn stem(&self, work: &Transfer, stem: &str) -> Option<Spellings> {
        let needed = if work.node().label() == "ns" { STRONG_EVIDENCE } else { MORE_EVIDENCE };
        if Kind::Place.has(stem) || evidence(stem)? <= needed {
            return None;
        }
        let start = work.node().span().range().start;
        let known = Wording::new(work).dictionary_name(start..start + stem.chars().count());
        match Kind::Exonym.get(stem).or(known.as_deref()) {
            Some(english) => Some(Spellings::only(english, LISTED)),
            None => self.part(stem),
        }
    }

    /// The parts between dots and hyphens. Only the last guessed one varies.
    fn full_name(&self, name: &str) -> Option<Spellings> {
        let (mut names, mut cost) = (vec![(String::new(), 0.0)], LISTED);
        for piece in name.split_inclusive(['·', '-']) {
            let part = piece.trim_end_matches(['·', '-']);
            let Spellings(spellings, part_cost) = self.part(part.trim())?;
            let spellings: Vec<_> =
                spellings.into_iter().map(|(text, doubt)| (Name::new(&text).text, doubt)).collect();
            let mark = piece[part.len()..].replace('·', " ");
            if spellings.len() > 1 {
                names.truncate(1);
            }
            let extend = |(before, doubt): &(String, f64)| {
                let longer =
                    |(text, own): &(String, f64)| (format!("{before}{text}{mark}"), doubt + own);
                spellings.iter().map(longer).collect::<Vec<_>>()
            };
            names = names.iter().flat_map(extend).collect();
            cost = cost.min(part_cost);
        }
        names.iter_mut().for_each(|(name, _)| name.truncate(name.trim_end().len()));
        name.contains(is_han).then_some(Spellings(names, cost))
    }

    fn part(&self, part: &str) -> Option<Spellings> {
        if let Some(usual) = Kind::Foreign.get(part).or_else(|| Kind::Exonym.get(part)) {
            return Some(Spellings::only(usual, LISTED));
        }
        if !part.is_empty() && part.chars().all(|c| c.is_ascii_alphabetic() || c == '.') {
            let dot = if part.len() == 1 { "." } else { "" };
            return Some(Spellings::only(&[part, dot].concat(), LISTED));
        }
        let guesses = self.0.spell(part);
        let Some(&(_, best)) = guesses.first() else {
            return Some(Spellings::only(&spelling::proper(part, Kind::Given)?, GUESSED));
        };
        let guesses = guesses.iter().take(SPELLINGS);
        let doubted = guesses.map(|(text, score)| (capitalise(text), f64::from(score - best)));
        Some(Spellings(doubted.collect(), GUESSED))
    }
}

/// The log odds, by its characters, that a name is foreign.
fn evidence(name: &str) -> Option<f32> {
    name.chars().map(|c| Some(Kind::Reading.entry(c.encode_utf8(&mut [0; 4]))?.score)).sum()
}
