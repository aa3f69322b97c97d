//! Finds every phrase pair that the links allow (Koehn, Och and Marcu 2003).

use super::word_table::WordTable;
use super::{Trainer, aligned};
use crate::table::{MAX_KEY_BYTES, Orientation};
use bytemuck::{Pod, Zeroable};
use rayon::prelude::*;
use std::ops::Range;
use weiyi_engine::Result;
use weiyi_engine::anyhow::ensure;
use weiyi_spill::Sorter;
use weiyi_tokens::Key;

/// The most words on one side of a phrase.
const MAX_WORDS: usize = 7;
/// A word with no link may stand at a phrase's edge if it has none this often. Else the aligner more
/// likely missed it, and the phrase would drop or invent it.
const LOOSE_SHARE: f32 = 0.25;
/// How many such words one side may have at its edges.
const MAX_LOOSE: usize = 2;

/// One occurrence of a pair, by its sides' hashes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(C)]
pub struct Instance {
    pub target: u64,
    pub source: u64,
    pub place: Place,
}

/// From the top: whether it is doubtful, in one bit; its line's offset in 37; for each side, the
/// first word in 8 and the length in 3; and each orientation in 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(transparent)]
pub struct Place(u64);

impl Place {
    const MAX_OFFSET: u64 = 1 << 37;
    const MAX_LINE_WORDS: usize = 1 << 8;

    fn new(offset: u64, sides: [&Range<usize>; 2], orientations: [Orientation; 2]) -> Self {
        let words =
            sides.iter().fold(offset, |bits, own| bits << 11 | (own.start << 3 | own.len()) as u64);
        Place(orientations.iter().fold(words, |bits, &own| bits << 2 | own as u64))
    }

    fn doubted(self, is_doubtful: bool) -> Self {
        Place(self.0 | u64::from(is_doubtful) << 63)
    }

    /// Whether a word at an edge has no link, or any word lacks one that usually has.
    pub fn is_doubtful(self) -> bool {
        self.0 >> 63 == 1
    }

    pub fn offset(self) -> usize {
        (self.0 >> 26 & (Place::MAX_OFFSET - 1)) as usize
    }

    pub fn sides(self) -> [Range<usize>; 2] {
        [15, 4]
            .map(|shift| (self.0 >> shift) as usize & 0x7FF)
            .map(|bits| bits >> 3..(bits >> 3) + (bits & 7))
    }

    pub fn orientations(self) -> [usize; 2] {
        [2, 0].map(|shift| (self.0 >> shift) as usize & 3)
    }
}

pub fn extract(
    trainer: &Trainer,
    corpus: &aligned::File,
    table: &WordTable,
) -> Result<Sorter<Instance>> {
    let mut instances = Sorter::new(trainer.folder(), trainer.plan.memory / 4);
    corpus.each_batch(|lines, done| {
        trainer.progress("extracting phrases", done);
        ensure!(
            lines.iter().all(|line| line.offset < Place::MAX_OFFSET),
            "the corpus is over 128 GiB; train on a part"
        );
        let found: Vec<_> = lines.par_iter().map(|line| of_line(line, table)).collect();
        Ok(found.into_iter().flatten().try_for_each(|instance| instances.push(instance))?)
    })?;
    Ok(instances)
}

fn of_line(line: &aligned::Line, table: &WordTable) -> Vec<Instance> {
    let (words, mut instances) = (line.words(), Vec::new());
    if words.iter().any(|side| side.len() > Place::MAX_LINE_WORDS) {
        return instances;
    }
    let (mut source, mut target, mut scratch) = <(Key, Key, Key)>::default();
    let source_bytes: Vec<_> = words[0].iter().map(|word| source.push(word)).collect();
    let target_bytes: Vec<_> = words[1].iter().map(|word| target.push_exact(word)).collect();
    let mut grid = Grid::new(words.each_ref().map(Vec::len), line.links());
    for (side, own) in grid.0.iter_mut().enumerate() {
        for (word, text) in
            own.iter_mut().zip(&words[side]).filter(|(word, _)| word.linked.is_none())
        {
            word.is_loose = table.word(side, text, &mut scratch).unlinked_share() >= LOOSE_SHARE;
        }
    }
    grid.each_pair(|sources, targets| {
        let source =
            &source.text[source_bytes[sources.start].start..source_bytes[sources.end - 1].end];
        let target =
            &target.text[target_bytes[targets.start].start..target_bytes[targets.end - 1].end];
        if (1..=MAX_KEY_BYTES).contains(&source.len()) {
            let place = Place::new(
                line.offset,
                [&sources, &targets],
                grid.orientations(&sources, &targets),
            );
            let place = place.doubted(grid.is_doubtful(0, sources) || grid.is_doubtful(1, targets));
            instances.push(Instance {
                target: Key::hash(target),
                source: Key::hash(source),
                place,
            });
        }
    });
    instances
}

#[derive(Clone, Default)]
struct Word {
    /// From the first to the last word that it is linked to.
    linked: Option<Range<usize>>,
    /// It has no link, and may be taken into the phrase beside it.
    is_loose: bool,
}

/// The source's words and the target's.
struct Grid([Vec<Word>; 2]);

fn hull(one: Option<Range<usize>>, other: Range<usize>) -> Option<Range<usize>> {
    Some(one.map_or(other.clone(), |one| one.start.min(other.start)..one.end.max(other.end)))
}

impl Grid {
    fn new(lengths: [usize; 2], links: impl Iterator<Item = [usize; 2]>) -> Self {
        let mut sides = lengths.map(|length| vec![Word::default(); length]);
        for link in links {
            for (side, other) in [(0, link[1]), (1, link[0])] {
                let word = &mut sides[side][link[side]];
                word.linked = hull(word.linked.take(), other..other + 1);
            }
        }
        Grid(sides)
    }

    fn each_pair(&self, mut visit: impl FnMut(Range<usize>, Range<usize>)) {
        let source = &self.0[0];
        for start in (0..source.len()).filter(|&at| source[at].linked.is_some()) {
            let mut targets = None;
            for (last, word) in source.iter().enumerate().skip(start).take(MAX_WORDS) {
                let Some(own) = word.linked.clone() else { continue };
                targets = hull(targets, own);
                let Some(targets) = targets.clone().filter(|own| own.len() <= MAX_WORDS) else {
                    break;
                };
                let mut back =
                    self.0[1][targets.clone()].iter().filter_map(|word| word.linked.as_ref());
                if back.all(|own| start <= own.start && own.end <= last + 1) {
                    for sources in self.widened(0, start..last + 1) {
                        self.widened(1, targets.clone())
                            .for_each(|targets| visit(sources.clone(), targets));
                    }
                }
            }
        }
    }

    /// Some words, alone and with the loose ones around them.
    fn widened(&self, side: usize, own: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let (words, is_loose) = (&self.0[side], |word: &&Word| word.is_loose);
        let before = words[..own.start].iter().rev().take_while(is_loose).count();
        let after = words[own.end..].iter().take_while(is_loose).count();
        let all = (own.start - before..=own.start)
            .flat_map(move |start| (own.end..=own.end + after).map(move |end| start..end));
        let longest = MAX_WORDS.min(own.len() + MAX_LOOSE);
        all.filter(move |own| own.len() <= longest)
    }

    fn is_doubtful(&self, side: usize, words: Range<usize>) -> bool {
        let own = &self.0[side][words];
        [&own[0], &own[own.len() - 1]].iter().any(|word| word.linked.is_none())
            || own.iter().any(|word| word.linked.is_none() && !word.is_loose)
    }

    /// Towards the nearest linked target word on each side, as the decoder would see it: source words
    /// that are translated by then, or never, part nothing.
    fn orientations(&self, sources: &Range<usize>, targets: &Range<usize>) -> [Orientation; 2] {
        let [source, target] = &self.0;
        let towards = |first: &Range<usize>, second: &Range<usize>, done: usize| {
            let is_done = |word: &Word| word.linked.as_ref().is_none_or(|own| own.start < done);
            match () {
                () if first.end <= second.start
                    && source[first.end..second.start].iter().all(is_done) =>
                {
                    Orientation::Monotone
                }
                () if second.end <= first.start
                    && source[second.end..first.start].iter().all(is_done) =>
                {
                    Orientation::Swapped
                }
                () => Orientation::Apart,
            }
        };
        let before = target[..targets.start]
            .iter()
            .rev()
            .find_map(|word| word.linked.clone())
            .unwrap_or(0..0);
        let after = target[targets.end..]
            .iter()
            .find_map(|word| word.linked.clone())
            .unwrap_or(source.len()..source.len());
        [towards(&before, sources, targets.start), towards(sources, &after, targets.end)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Orientation::*;

    #[test]
    fn the_pairs_are_those_that_no_link_leaves() {
        let mut rng = fastrand::Rng::with_seed(3);
        let ranges = |length| {
            (0..length).flat_map(move |start| (start + 1..=length).map(move |end| start..end))
        };
        for _ in 0..100 {
            let lengths = [rng.usize(1..10), rng.usize(1..10)];
            let links: Vec<_> =
                (0..rng.usize(..9)).map(|_| lengths.map(|length| rng.usize(..length))).collect();
            let mut grid = Grid::new(lengths, links.iter().copied());
            grid.0.iter_mut().flatten().for_each(|word| word.is_loose = word.linked.is_none());
            let mut found = Vec::new();
            grid.each_pair(|sources, targets| found.push([sources, targets]));
            found.sort_by_key(|sides| sides.clone().map(|own| (own.start, own.end)));

            let all = ranges(lengths[0])
                .flat_map(|sources| ranges(lengths[1]).map(move |own| [sources.clone(), own]));
            let is_pair = |[sources, targets]: &[Range<usize>; 2]| {
                let loose = |side: usize, own: &Range<usize>| {
                    let linked =
                        || links.iter().map(|link| link[side]).filter(|at| own.contains(at));
                    linked()
                        .max()
                        .zip(linked().min())
                        .map_or(0, |(last, first)| own.len() - (last + 1 - first))
                };
                sources.len().max(targets.len()) <= MAX_WORDS
                    && loose(0, sources).max(loose(1, targets)) <= MAX_LOOSE
                    && links.iter().any(|link| sources.contains(&link[0]))
                    && links
                        .iter()
                        .all(|link| sources.contains(&link[0]) == targets.contains(&link[1]))
            };
            assert_eq!(found, all.filter(is_pair).collect::<Vec<_>>(), "{links:?}");
        }
    }

    #[test]
    fn orientation_looks_past_what_is_done() {
        // 我 昨天 在家 工作 了: I worked at home yesterday
        let grid = Grid::new([5, 4], [[0, 0], [1, 3], [2, 2], [3, 1]].into_iter());
        let of = |source: usize, target: usize| {
            grid.orientations(&(source..source + 1), &(target..target + 1))
        };
        assert_eq!(
            [of(0, 0), of(3, 1), of(2, 2), of(1, 3)],
            [[Monotone, Apart], [Apart, Swapped], [Swapped, Swapped], [Swapped, Monotone]]
        );

        let place = Place::new(Place::MAX_OFFSET - 1, [&(249..256), &(3..4)], [Apart, Swapped]);
        assert_eq!(
            (place.offset() as u64 + 1, place.sides(), place.orientations()),
            (Place::MAX_OFFSET, [249..256, 3..4], [2, 1])
        );
    }
}
