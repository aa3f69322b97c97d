//! Joins the parentheses that give the same pair, and ranks the pairs.

use super::Reading;
use super::english::is_abbreviation;
use crate::output::Found;
use rustc_hash::{FxHashMap, FxHashSet};

/// How much of the remaining doubt a further parenthesis can remove.
const REPEAT: f64 = 0.5;
/// An alias or abbreviation ranks below the term, since a glossary's earlier row wins.
const ALIAS: f64 = 0.9;
/// A pair that scores this much may put out a longer one.
const SURE: f64 = 0.6;

/// Best first, and in the text's order where scores are equal.
pub fn of(readings: &[Reading], min_score: f64) -> Vec<Found> {
    let (mut terms, mut places) = (Vec::<(Found, Vec<f64>, bool)>::new(), FxHashMap::default());
    for Reading { glosses, candidates, confidence, .. } in readings {
        let (best, main) = (&candidates[0], super::fullest(glosses));
        for english in glosses {
            let at = *places.entry((&best.key, english.to_lowercase())).or_insert(terms.len());
            if at == terms.len() {
                let found =
                    Found { chinese: best.text.clone(), english: english.clone(), score: 0.0 };
                terms.push((found, Vec::new(), false));
            }
            let (found, scores, is_alias) = &mut terms[at];
            // A glossary takes capitals for a name, so the spelling with fewest wins.
            if !is_abbreviation(&found.english) && *english > found.english {
                found.english.clone_from(english);
            }
            scores.push(f64::from(best.probability * confidence));
            *is_alias |= english != main;
        }
    }
    let scored = |(found, mut scores, is_alias): (Found, Vec<f64>, bool)| {
        scores.sort_by(|a, b| b.total_cmp(a));
        let doubt: f64 = scores[1..].iter().map(|score| 1.0 - REPEAT * score).product();
        let score = 1.0 - (1.0 - scores[0]) * doubt;
        Found { score: if is_alias { ALIAS * score } else { score }, ..found }
    };
    let mut terms: Vec<_> =
        terms.into_iter().map(scored).filter(|it| it.score >= min_score).collect();
    terms.sort_by(|a, b| b.score.total_cmp(&a.score));
    without_added_nouns(terms)
}

/// 卷积运算（convolution） says no more than 卷积（convolution） does.
fn without_added_nouns(mut terms: Vec<Found>) -> Vec<Found> {
    let sure = terms.iter().filter(|term| term.score >= SURE);
    let sure: FxHashSet<_> =
        sure.map(|it| (it.chinese.clone(), it.english.to_lowercase())).collect();
    terms.retain(|Found { chinese, english, .. }| {
        let mut heads = chinese.char_indices().skip(2).map(|(at, _)| chinese.split_at(at));
        !heads.any(|(head, rest)| {
            rest.chars().count() <= 2 && sure.contains(&(head.into(), english.to_lowercase()))
        })
    });
    terms
}
