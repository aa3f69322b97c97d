//! Extracts templates from a parsed corpus. One pass counts their hashes, and a second prints those
//! that are kept.

mod counting;
mod lexical;
pub mod models;
mod pair;
mod target_side;
#[cfg(test)]
mod tests;

use crate::corpus::{Example, Folder};
use crate::notation::Evidence;
use counting::Chosen;
use lexical::WordLinks;
use pair::Pair;
use std::cmp::Reverse;
use weiyi_engine::Result;
use weiyi_fluency::Casing;
use weiyi_spill::Sorter;
use weiyi_tokens::Language;
use weiyi_trees::Aligner;

pub struct Settings {
    pub target: Language,
    pub is_minimal: bool,
    pub min_frequency: u32,
    pub max_length: usize,
    pub memory: usize,
}

/// The templates' lines. Those of one source stand together, and the commoner come first.
/// `progress` is told how many pairs are done, counting each twice.
pub fn extract(
    folder: &Folder,
    settings: &Settings,
    casing: &Casing,
    progress: impl Fn(usize),
) -> Result<Vec<String>> {
    let (mut records, mut links) = (Sorter::new(&folder.0, settings.memory), WordLinks::default());
    let count = |example: Example| {
        let (pair, mut records) = (cut(&example, settings, casing), Vec::new());
        pair.each_instance(|instance| records.push(counting::record(&instance, example.number)));
        (records, lexical::linked_words(&example, &pair))
    };
    let pairs = folder.map_examples(
        settings.target,
        |_| true,
        count,
        |at, (own, linked)| {
            progress(at);
            linked.into_iter().for_each(|link| links.add(link));
            Ok(own.into_iter().try_for_each(|record| records.push(record))?)
        },
    )?;
    let chosen = counting::choose(records, settings.min_frequency, !settings.is_minimal)?;

    let of_pair = |number: usize| {
        let rest = &chosen[chosen.partition_point(|own| own.pair < number)..];
        &rest[..rest.partition_point(|own| own.pair == number)]
    };
    let print = |example: Example| {
        lines(&cut(&example, settings, casing), of_pair(example.number), &links, settings)
    };
    let mut all = Vec::new();
    folder.map_examples(
        settings.target,
        |number| !of_pair(number).is_empty(),
        print,
        |at, own| {
            progress(pairs + at);
            all.extend(own);
            Ok(())
        },
    )?;
    all.sort_unstable();
    Ok(all.into_iter().map(|own| own.1).collect())
}

fn cut<'a>(example: &'a Example, settings: &Settings, casing: &Casing) -> Pair<'a> {
    let nodes = Aligner::default().align(&example.source, &example.target, &example.links);
    Pair::new(example, &nodes, settings, casing)
}

/// Where a line goes: by its source's frequency and hash, and then by its own frequency.
type Place = (Reverse<u32>, u64, Reverse<u32>);

fn lines(
    pair: &Pair,
    chosen: &[Chosen],
    links: &WordLinks,
    settings: &Settings,
) -> Vec<(Place, String)> {
    let (mut lines, mut wanted) = (Vec::new(), Vec::from_iter(chosen));
    pair.each_instance(|instance| {
        let is_it = |own: &&Chosen| {
            own.source == instance.source.hash
                && own.target == instance.keys()[0]
                && instance.is_sound()
        };
        let Some(Chosen { source, evidence, .. }) =
            wanted.iter().position(is_it).map(|at| wanted.swap_remove(at))
        else {
            return;
        };
        let mut template = instance.template();
        template.evidence = Evidence { lexical: links.score(&instance, pair), ..*evidence };
        if template.length() <= settings.max_length {
            let place = (Reverse(evidence.of), *source, Reverse(evidence.count));
            lines.push((place, template.to_string()));
        }
    });
    lines
}
